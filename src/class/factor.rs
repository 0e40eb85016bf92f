//! Decomposition into a product (Havel 1969, 10.3): the largest star factors of Brzozowski and Cohen, and the
//! maximal factorisations of Conway (1971, chapter 6).

use std::rc::Rc;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{EventAutomaton, FormBuilder};
use crate::automaton::Dfa;
use crate::budget::Stop;
use crate::term::{Node, Side, Term};

/// The steps given to each factorisation that is asked for.
const EFFORT: u64 = 3_000_000;

/// An event as A*B or BA*, with A* largest and B least. The parts are terms, or their text.
#[derive(Serialize)]
pub struct StarFactor<T = Term> {
    /// The minimal root of the star; `∅` if the star is only ε.
    pub root: T,
    /// The other factor.
    pub rest: T,
    /// Their product, in order.
    pub expression: T,
}

impl EventAutomaton<'_> {
    /// Visits the *closed* subsets of the closed set `top`, while `visit` gives true. For a word w, take the set of the
    /// states that accept w. The closed sets are the intersections of such sets. The set of all states is closed, and
    /// so is that of the final states.
    pub(super) fn closed_sets(
        &self,
        top: Vec<u32>,
        mut visit: impl FnMut(&[u32]) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        let (sources, symbols) = (self.sources()?, self.symbols().len());
        let before = |states: &Rc<[u32]>, symbol| {
            let cells = states.iter().map(|&state| &sources[state as usize * symbols + symbol]);
            let mut before: Vec<u32> = cells.flatten().copied().collect();
            self.budget.spend(states.len() + before.len())?;
            before.sort_unstable();
            Ok(before.into())
        };
        let (_, of_words) =
            Dfa::explore(self.budget, &self.dfa.alphabet, self.finals().into(), before, |_| false)?;
        let mut sets: Vec<Rc<[u32]>> = vec![top.into()];
        let (mut seen, mut done) = (FxHashSet::from_iter(sets.clone()), 0);
        if !visit(&sets[0])? {
            return Ok(());
        }
        while let Some(set) = sets.get(done).cloned() {
            for other in &of_words {
                self.budget.spend(4 + other.len())?;
                let is_in_set = |state: &u32| set.binary_search(state).is_ok();
                let both: Rc<[u32]> = other.iter().copied().filter(is_in_set).collect();
                if seen.insert(both.clone()) {
                    if !visit(&both)? {
                        return Ok(());
                    }
                    sets.push(both);
                }
            }
            done += 1;
        }
        Ok(())
    }

    /// The words that all of `states` accept.
    fn common_words(&self, states: &[u32]) -> Result<Dfa, Stop> {
        let next = |states: &Vec<u32>, symbol| {
            let image = self.image(states, symbol);
            let dead = image.iter().copied().find(|&state| !self.is_live(state as usize));
            Ok(dead.map_or(image, |trap| vec![trap]))
        };
        let accepts = |states: &Vec<u32>| states.iter().all(|&state| self.accepts(state as usize));
        let (budget, alphabet) = (self.budget, &self.dfa.alphabet);
        Dfa::explore(budget, alphabet, states.to_vec(), next, accepts)?.0.minimised(budget)
    }
}

impl FormBuilder<'_> {
    /// The words w with wE ⊆ E (on the left) or Ew ⊆ E (on the right). They form a star event.
    pub(super) fn largest_star(&mut self, side: Side) -> Result<Dfa, Stop> {
        let event = self.event;
        if event.is_finite() && event.is_live(0) {
            return self.dfa(Term::EPSILON);
        } else if side == Side::Right {
            return event.common_words(&event.finals());
        }
        let absorbs = event.states().map(|state| Ok(event.word_missing(0, state)?.is_none()));
        let absorbs: Vec<bool> = absorbs.collect::<Result<_, Stop>>()?;
        self.with_finals(|state| absorbs[state])
    }

    /// The event as A*B or as BA*, with A* largest and B least.
    pub fn star_factor(&mut self, side: Side) -> Result<StarFactor, Stop> {
        let star = self.largest_star(side)?.term(self.terms, "");
        let in_order = |star, rest| if side == Side::Left { [star, rest] } else { [rest, star] };
        let proper = self.terms.make(Node::Difference(star, Term::EPSILON));
        let longer = self.product(in_order(proper, self.whole));
        let (root, rest) = (self.root(star)?, self.difference(self.whole, longer)?);
        let star =
            if root == Term::EMPTY { Term::EPSILON } else { self.terms.make(Node::Star(root)) };
        Ok(StarFactor { root, rest, expression: self.product(in_order(star, rest)) })
    }

    /// Up to `most` pairs with AB = E in which neither A nor B can grow, and whether those are all.
    pub fn factorisations(&mut self, most: usize) -> Result<(Vec<[Term; 2]>, bool), Stop> {
        let (budget, mut found) = (self.event.budget, Vec::new());
        let effort = EFFORT.saturating_mul(most.max(10) as u64);
        let ended = budget.attempt(effort, || self.find_factorisations(most, &mut found))?;
        let is_complete = ended.is_some() && found.len() <= most;
        found.truncate(most);
        Ok((found, is_complete))
    }

    /// Adds factorisations to `found` until it has more than `most`. Where AB ⊆ E and neither factor can grow, A is the
    /// words that lead into a closed set of states, and B is the words that all those states accept.
    fn find_factorisations(&mut self, most: usize, found: &mut Vec<[Term; 2]>) -> Result<(), Stop> {
        let event = self.event;
        let least: Vec<usize> = event.run(0, &event.least_accepted(0)?).collect();
        event.closed_sets(event.states().map(|state| state as u32).collect(), |states| {
            let is_member = |state: usize| states.binary_search(&(state as u32)).is_ok();
            // A quick filter: the least word of the event must have a prefix in A.
            event.budget.spend(least.len())?;
            if !event.is_live(0) || least.iter().any(|&state| is_member(state)) {
                let sides = [self.with_finals(is_member)?, event.common_words(states)?];
                let machines = sides.each_ref().map(|side| side.term(self.terms, ""));
                let product = self.product(machines);
                if self.dfa(product)? == event.dfa {
                    found.push([self.expression_of(&sides[0])?, self.expression_of(&sides[1])?]);
                }
            }
            Ok(found.len() <= most)
        })
    }
}
