//! Chain events, A₀*x₁A₁*…xᵣAᵣ* (Havel 1969, 11.1, 12).
//!
//! The *spine* x₁…xᵣ must be the event's only shortest word. A letter can be in Aᵢ only if the spine with that letter
//! inserted in gap i is in the event. Such a letter must be in Aᵢ, unless it equals xᵢ or xᵢ₊₁: then the same word can
//! come from a neighbouring gap. A backtracking search decides those *doubtful* letters, and may give up.

use super::{ClassAnswer, FormBuilder};
use crate::budget::Stop;
use crate::term::{LetterSet, Node, Term, Word};

/// The steps given to the search.
const EFFORT: u64 = 40_000_000;

/// The shortest word, and for each of its gaps the symbols that may be repeated there.
#[derive(Clone)]
struct ChainShape {
    spine: Word,
    gaps: Vec<Vec<usize>>,
}

impl FormBuilder<'_> {
    pub(super) fn is_chain(&mut self) -> Result<ClassAnswer, Stop> {
        match &self.event.first_accepted(false, 2)?[..] {
            [] => Ok(false.into()),
            [_] => Ok(ClassAnswer::Yes),
            words @ [x, y] if x.len() == y.len() => Ok(ClassAnswer::no(words, &[])),
            _ => {
                let decided = self.event.budget.attempt(EFFORT, || {
                    let widest = self.chain_term(&self.widest_chain()?)?;
                    Ok(self.includes(widest, self.whole)?
                        && (self.includes(self.whole, widest)? || self.chain()?.is_some()))
                })?;
                decided.map(ClassAnswer::from).ok_or(Stop::Size("the search for a chain gave up"))
            }
        }
    }

    /// The chain that equals the event, with no letter that it can do without.
    pub(super) fn chain(&mut self) -> Result<Option<Term>, Stop> {
        let (mut chain, mut doubtful) = (self.widest_chain()?, Vec::new());
        for (gap, symbols) in chain.gaps.iter().enumerate() {
            let neighbours = &chain.spine[gap.saturating_sub(1)..chain.spine.len().min(gap + 1)];
            let is_alike = |&&symbol: &&usize| neighbours.contains(&self.event.letter(symbol));
            doubtful.extend(symbols.iter().filter(is_alike).map(|&symbol| (gap, symbol)));
        }
        self.resolve_doubtful(&mut chain, &doubtful)
    }

    /// The chain with every letter that can be in each gap.
    fn widest_chain(&self) -> Result<ChainShape, Stop> {
        let event = self.event;
        let spine = event.least_accepted(0)?;
        let mut gaps: Vec<Vec<usize>> = Vec::new();
        for (gap, state) in event.run(0, &spine).enumerate() {
            event.budget.spend(event.symbols().len())?;
            let fits = |&symbol: &usize| match gaps.last() {
                Some(before) if spine[gap - 1] == event.letter(symbol) => before.contains(&symbol),
                _ => {
                    let trail = event.run(event.dfa.next(state, symbol), &spine[gap..]);
                    let mut live = trail.take_while(|&state| event.is_live(state));
                    live.nth(spine.len() - gap).is_some_and(|state| event.accepts(state))
                }
            };
            gaps.push(event.symbols().filter(fits).collect());
        }
        Ok(ChainShape { spine, gaps })
    }

    /// Tries each doubtful letter left out, and then kept, until the chain equals the event. A branch ends once the
    /// chain lacks words of the event, or has too many even without the remaining doubtful letters.
    fn resolve_doubtful(
        &mut self,
        chain: &mut ChainShape,
        doubtful: &[(usize, usize)],
    ) -> Result<Option<Term>, Stop> {
        let mut narrowest = chain.clone();
        for &(gap, symbol) in doubtful {
            narrowest.gaps[gap].retain(|&kept| kept != symbol);
        }
        let (wide, narrow) = (self.chain_term(chain)?, self.chain_term(&narrowest)?);
        if !self.includes(wide, self.whole)? || !self.includes(self.whole, narrow)? {
            return Ok(None);
        }
        let Some((&(gap, symbol), rest)) = doubtful.split_first() else { return Ok(Some(wide)) };
        self.event.budget.deep(|| {
            chain.gaps[gap].retain(|&kept| kept != symbol);
            let without = self.resolve_doubtful(chain, rest)?;
            chain.gaps[gap].push(symbol);
            if without.is_some() { Ok(without) } else { self.resolve_doubtful(chain, rest) }
        })
    }

    fn chain_term(&mut self, chain: &ChainShape) -> Result<Term, Stop> {
        let mut factors = Vec::new();
        for (gap, symbols) in chain.gaps.iter().enumerate() {
            self.event.budget.spend(4 + 4 * symbols.len())?;
            let classes = symbols.iter().map(|&symbol| self.event.dfa.alphabet.class(symbol));
            let letters = classes.fold(LetterSet::default(), |all, class| all.union(&class));
            if !letters.is_empty() {
                let root = self.terms.one_of(&letters);
                factors.push(self.terms.make(Node::Star(root)));
            }
            factors.extend(chain.spine.get(gap).map(|&letter| self.terms.word(&[letter])));
        }
        Ok(self.product(factors))
    }
}
