//! Commutative, bounded and strongly bounded events (Havel 1969, 11.1, 10 and 11).

use super::{ClassAnswer, ClassWitness, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{LetterSet, Node, Term, Word};

/// The most words in a bounding product that is built.
const MOST_WORDS: usize = 200;

/// The shortest sequence of which `whole` is a power.
pub(super) fn primitive_root<T: PartialEq>(whole: &[T]) -> &[T] {
    let divisors = (1..whole.len()).filter(|&length| whole.len().is_multiple_of(length));
    let mut periods = divisors.filter(|&length| whole[length..] == whole[..whole.len() - length]);
    periods.next().map_or(whole, |length| &whole[..length])
}

impl EventAutomaton<'_> {
    /// Whether the event is commutative. Every permutation is a series of swaps of neighbours, so it is enough that ab
    /// and ba lead from each state to the same state.
    pub fn commutative(&self) -> Result<ClassAnswer, Stop> {
        for state in self.states() {
            let after = |x, y| self.dfa.next(self.dfa.next(state, x), y);
            for a in self.symbols() {
                self.budget.spend(a + 1)?;
                let Some(b) = (0..a).find(|&b| after(a, b) != after(b, a)) else { continue };
                let (first_accepts, ending) = self.separating_word(after(a, b), after(b, a))?;
                let start = self.word_to(state);
                let word = |x, y| [&start[..], &[self.letter(x), self.letter(y)], &ending].concat();
                let (a, b) = if first_accepts { (a, b) } else { (b, a) };
                return Ok(ClassAnswer::no(&[word(a, b)], &[word(b, a)]));
            }
        }
        Ok(ClassAnswer::Yes)
    }

    /// Ginsburg and Spanier (1966): no live state may lie on two different cycles.
    pub(super) fn bounded(&self) -> Result<ClassAnswer, Stop> {
        for state in self.states().filter(|&state| self.is_live(state)) {
            self.budget.spend(self.symbols().len())?;
            let way = |symbol| Some((self.letter(symbol), self.next_in_component(state, symbol)?));
            let mut ways = self.symbols().filter_map(way);
            let (Some(first), Some(second)) = (ways.next(), ways.next()) else { continue };
            let cycle = |(a, next)| Ok([vec![a], self.path(next, |to| to == state)?].concat());
            let (x, y, w) = (cycle(first)?, cycle(second)?, self.least_accepted(state)?);
            return Ok(ClassAnswer::No(ClassWitness::Branches(vec![self.word_to(state), x, y, w])));
        }
        Ok(ClassAnswer::Yes)
    }

    /// The least word of the event other than ε.
    fn least_nonempty(&self) -> Result<Option<Word>, Stop> {
        let step = |now: &Option<usize>, symbol| self.next_live(now.unwrap_or(0), symbol).map(Some);
        let accepts = |state: &Option<usize>| state.is_some_and(|state| self.accepts(state));
        Ok(self.search(None, step, accepts)?.ok())
    }

    /// Every word must be a power of the primitive root of the least nonempty word. The search follows the automaton
    /// together with a position in that root, which is `None` once the word has departed from it.
    pub(super) fn strongly_bounded(&self) -> Result<ClassAnswer, Stop> {
        let Some(first) = self.least_nonempty()? else { return Ok(ClassAnswer::Yes) };
        let root = primitive_root(&first);
        let step = |&(state, place): &(usize, Option<usize>), symbol| {
            let place = place.filter(|&place| root[place] == self.letter(symbol));
            Some((self.next_live(state, symbol)?, place.map(|place| (place + 1) % root.len())))
        };
        let is_no_power = |&(state, place): &(usize, _)| self.accepts(state) && place != Some(0);
        let other = self.search((0, Some(0)), step, is_no_power)?;
        Ok(other.map_or(ClassAnswer::Yes, |other| ClassAnswer::no(&[first, other], &[])))
    }

    /// Words w₁, …, wₛ such that w₁*…wₛ* includes the event, which must be bounded. `None` if they are too many.
    ///
    /// A component's level is the length of the longest path of components to it. A word of the event passes the levels
    /// in order. In each it goes round one cycle some number of times, then part of the way round, and leaves by one
    /// letter. So each level contributes its cycles, their letters and its exit letters.
    fn bounding_words(&self) -> Result<Option<Vec<Word>>, Stop> {
        let mut level = vec![0; self.dfa.states()];
        let mut levels: Vec<(Vec<Word>, LetterSet)> = Vec::new();
        for members in self.components.all().rev().filter(|members| self.is_live(members[0])) {
            let own = members.iter().map(|&state| level[state]).max().unwrap_or(0);
            levels.resize(levels.len().max(own + 1), Default::default());
            let (words, exits) = &mut levels[own];
            for &state in members {
                self.budget.spend(4 * self.symbols().len())?;
                let is_entry = state == 0 || level[state] > 0;
                if is_entry && self.components.is_on_cycle(state) {
                    let cycle = self.cycle([state])?;
                    words.push(primitive_root(&cycle).to_vec());
                    words.extend(cycle[..cycle.len() - 1].iter().map(|&letter| vec![letter]));
                }
                for symbol in self.symbols() {
                    let next = self.dfa.next(state, symbol);
                    if self.is_live(next) && self.next_in_component(state, symbol).is_none() {
                        level[next] = level[next].max(own + 1);
                        *exits = exits.union(&self.dfa.alphabet.class(symbol));
                    }
                }
            }
        }
        let mut all = Vec::new();
        for (words, exits) in levels {
            for word in words.into_iter().chain(exits.iter().map(|letter| vec![letter])) {
                if all.len() > MOST_WORDS {
                    return Ok(None);
                } else if all.last() != Some(&word) {
                    all.push(word);
                }
            }
        }
        Ok(Some(all))
    }
}

impl FormBuilder<'_> {
    fn stars(&mut self, words: &[Word]) -> Term {
        let mut stars: Vec<Term> = words.iter().map(|word| self.terms.word(word)).collect();
        stars.iter_mut().for_each(|word| *word = self.terms.make(Node::Star(*word)));
        self.terms.product(stars)
    }

    /// The w* that holds a strongly bounded event.
    pub(super) fn strongly_bounded(&mut self) -> Result<Term, Stop> {
        let first = self.event.least_nonempty()?.unwrap_or_default();
        Ok(self.stars(&[primitive_root(&first).to_vec()]))
    }

    /// A product w₁*…wₛ* that holds a bounded event, and from which no factor can be left out.
    pub(super) fn bounded(&mut self) -> Result<Option<Term>, Stop> {
        if self.event.strongly_bounded()?.holds() {
            return self.strongly_bounded().map(Some);
        }
        let Some(mut words) = self.event.bounding_words()? else { return Ok(None) };
        for index in (0..words.len()).rev() {
            let fewer = [&words[..index], &words[index + 1..]].concat();
            let product = self.stars(&fewer);
            if self.includes(product, self.whole)? {
                words = fewer;
            }
        }
        Ok(Some(self.stars(&words)))
    }
}
