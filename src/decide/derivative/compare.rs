//! The decision procedure for claims without variables (Havel 1969, 8.1).
//!
//! It first searches among partial derivatives as they are met, which settles most claims after a few of them. If the
//! search grows faster than the derivatives do, it takes them all and hands them to a [`race`].

use super::events::{EMPTY, Event, Events, Shape};
use super::search::{Found, Goal, Refuting, Search};
use super::sets::Sets;
use super::{least, race};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Claim, Letter, LetterSet, Relation, Side, Term, Terms, Word};

/// A word that one side of a claim has and the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// The side that has it.
    pub side: Side,
}

/// The least counterexample to a claim without variables, over `letters`. `!=` is read as `=`.
pub fn compare(
    terms: &Terms,
    budget: &Budget,
    claim: Claim,
    letters: &LetterSet,
) -> Result<Option<Witness>, Stop> {
    let alphabet = Alphabet::of(terms, &claim.sides(), letters);
    Comparison::new(terms, budget, claim.sides(), &alphabet)?.refute(claim.relation)
}

/// Whether a term without variables holds `word`: whether its derivative by the word holds ε.
pub fn holds_word(
    terms: &Terms,
    budget: &Budget,
    term: Term,
    alphabet: &Alphabet,
    word: &[Letter],
) -> Result<bool, Stop> {
    let (mut events, mut sets) = (Events::new(budget, alphabet.len()), Sets::new(alphabet.len()));
    let [event] = events.convert(terms, alphabet, [term])?;
    let mut set = sets.single(budget, &events, event);
    for &letter in word {
        let Some(symbol) = alphabet.symbol(letter) else { return Ok(false) };
        budget.tick()?;
        set = sets.step(budget, &mut events, set, symbol as u32)?;
    }
    Ok(sets.has_final(set))
}

/// How many goals one inclusion may be split into.
const MOST_GOALS: usize = 8;

/// With more letters than this to improve, the least word is first sought by a race.
const MANY_LETTERS: usize = 24;

/// Two events, ready to be compared.
pub struct Comparison<'a> {
    events: Events<'a>,
    alphabet: &'a Alphabet,
    sides: [Event; 2],
    /// The last search, if it ended among the derivatives: the next one meets many of the same sets.
    last: Option<Search<'a>>,
}

impl<'a> Comparison<'a> {
    /// Takes two terms without variables.
    pub fn new(
        terms: &Terms,
        budget: &'a Budget,
        sides: [Term; 2],
        alphabet: &'a Alphabet,
    ) -> Result<Comparison<'a>, Stop> {
        budget.doing("taking derivatives");
        let mut events = Events::new(budget, alphabet.len());
        let sides = events.convert(terms, alphabet, sides)?;
        Ok(Comparison { events, alphabet, sides, last: None })
    }

    /// The least word against this relation between the sides. `!=` is read as `=`.
    pub fn refute(&mut self, relation: Relation) -> Result<Option<Witness>, Stop> {
        let ([left, right], mut goals) = (self.sides, Vec::with_capacity(MOST_GOALS));
        if left == right {
            return Ok(None);
        }
        if relation != Relation::Superset {
            self.add_goals(
                Goal { inner: left, outer: right, side: Side::Left },
                MOST_GOALS,
                &mut goals,
            )?;
        }
        if relation != Relation::Subset {
            self.add_goals(
                Goal { inner: right, outer: left, side: Side::Right },
                MOST_GOALS,
                &mut goals,
            )?;
        }
        let alphabet = self.alphabet;
        let letter = |symbol: u32| alphabet.letter(symbol as usize);
        Ok(self.search(&goals)?.map(|(symbols, side)| Witness {
            word: symbols.into_iter().map(letter).collect(),
            side,
        }))
    }

    /// Adds up to `room` goals that together are refuted by the same words as `goal`.
    ///
    /// A complement at the top crosses to the other side, where it needs no subset construction of its own.
    fn add_goals(&mut self, goal: Goal, room: usize, goals: &mut Vec<Goal>) -> Result<(), Stop> {
        let events = &mut self.events;
        let is_complement = |&event: &Event| matches!(events.shape(event), Shape::Complement(_));
        let conjuncts = if let Shape::Meet(list) = events.shape(goal.inner) {
            &events.lists[list]
        } else {
            std::slice::from_ref(&goal.inner)
        };
        let disjuncts = if let Shape::Sum(list) = events.shape(goal.outer) {
            &events.lists[list]
        } else {
            std::slice::from_ref(&goal.outer)
        };
        let parts: Vec<Goal> = match (events.shape(goal.inner), events.shape(goal.outer)) {
            _ if conjuncts.iter().chain(disjuncts).any(is_complement) => {
                let (leaving, mut inner): (Vec<_>, Vec<_>) =
                    conjuncts.iter().copied().partition(is_complement);
                let (entering, mut outer): (Vec<_>, Vec<_>) =
                    disjuncts.iter().copied().partition(is_complement);
                inner.extend(entering.into_iter().map(|event| events.complement(event)));
                outer.extend(leaving.into_iter().map(|event| events.complement(event)));
                vec![Goal { inner: events.meet_of(&inner), outer: events.sum_of(&outer), ..goal }]
            }
            (_, Shape::Meet(list)) if events.lists[list].len() <= room => {
                events.lists[list].iter().map(|&outer| Goal { outer, ..goal }).collect()
            }
            (Shape::Sum(list), _)
                if events.lists[list].len() <= room
                    && events.lists[list].iter().any(is_complement) =>
            {
                events.lists[list].iter().map(|&inner| Goal { inner, ..goal }).collect()
            }
            _ => {
                goals.extend((goal.inner != EMPTY).then_some(goal));
                return Ok(());
            }
        };
        let budget = events.budget;
        parts
            .iter()
            .try_for_each(|&part| budget.deep(|| self.add_goals(part, room / parts.len(), goals)))
    }

    fn search(&mut self, goals: &[Goal]) -> Result<Option<Refuting>, Stop> {
        let (budget, symbols, start) =
            (self.events.budget, self.alphabet.len(), self.events.budget.steps());
        let mut search = self.last.take().unwrap_or_else(|| {
            Search::new(budget, &self.events, Sets::new(symbols), Some(self.events.all), &[])
        });
        search.aim(&self.events, goals);
        let mut slack = 512;
        loop {
            match search
                .run(&mut self.events, |search, known| search.pairs() > slack + 4 * known)?
            {
                Found::Nothing => return Ok(None),
                Found::Word(word) => {
                    // Each letter that may be too large costs a search from the front. From the back, one does for all.
                    if !search.is_orderly
                        && word.0.iter().filter(|&&symbol| symbol != 0).count() > MANY_LETTERS
                    {
                        let effort = 1_000_000 + 64 * (budget.steps() - start);
                        if let Some(answer) = self.race_for(effort, goals)? {
                            return Ok(answer);
                        }
                    }
                    let least = least::forwards(&mut search, &mut self.events, word)?;
                    self.last = Some(search);
                    return Ok(Some(least));
                }
                Found::NotYet => slack = 4 * search.pairs(),
            }
            let spent = budget.steps() - start;
            // A narrow search is as good as any unless a short cut shows itself, so it only lends the race some steps.
            if search.is_narrow() {
                if let Some(answer) = self.race_for(spent / 4, goals)? {
                    return Ok(answer);
                }
            } else if let Some((automaton, roots)) =
                budget.attempt(32 * spent, || self.events.automaton(&Goal::roots(goals)))?
            {
                drop(search);
                return race::run(budget, &automaton, symbols, &Goal::moved(goals, &roots));
            }
        }
    }

    /// The answer of a race, if it takes at most `steps`.
    fn race_for(&mut self, steps: u64, goals: &[Goal]) -> Result<Option<Option<Refuting>>, Stop> {
        let budget = self.events.budget;
        budget.attempt(steps, || {
            let (automaton, roots) = self.events.automaton(&Goal::roots(goals))?;
            race::run(budget, &automaton, self.alphabet.len(), &Goal::moved(goals, &roots))
        })
    }
}
