//! The greatest simulation (Henzinger, Henzinger and Kopke 1995), refined a row of bits at a time.
//!
//! If q simulates p, every word of p is a word of q. So p can be added to any set that holds q without changing the
//! set's words, and a search whose sets are closed in this way finds far more of its pairs covered (Abdulla, Chen,
//! Holík, Mayr and Vojnar 2010).

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::Nfa;
use crate::budget::{Budget, Stop};

/// The relation takes a bit for each pair of states, so it is not computed for more states than this.
const MOST_STATES: usize = 30_000;

impl Nfa {
    /// For each state, the states that it simulates, itself among them. None if no state simulates another.
    pub fn simulated(&self, budget: &Budget) -> Result<Option<Vec<FixedBitSet>>, Stop> {
        let states = self.states();
        if states > MOST_STATES {
            return Ok(None);
        }
        budget.spend(states * states / 1024)?;
        budget.reserve(states * states / 4)?;
        let turned = self.turned(budget)?;
        let no_states = || FixedBitSet::with_capacity(states);
        let (mut all, mut finals) = (no_states(), no_states());
        all.insert_range(..);
        finals.extend(self.finals().map(|state| state as usize));
        // For each state, those that may still simulate it.
        let mut above: Vec<FixedBitSet> =
            (0..states).map(|state| if finals[state] { &finals } else { &all }.clone()).collect();

        // Working backwards from the final states settles a chain in one pass.
        let (mut queue, mut queued) = (VecDeque::from_iter(finals.ones()), finals);
        let (mut unvisited, mut sources, mut symbols) = (all, no_states(), Vec::new());
        while let Some(state) = queue.pop_front().or_else(|| unvisited.minimum()) {
            queued.remove(state);
            unvisited.remove(state);
            symbols.clear();
            symbols.extend(turned.edges(state as u32).iter().map(|edge| edge.symbol));
            symbols.sort_unstable();
            symbols.dedup();
            for &symbol in &symbols {
                let into = |state: usize| {
                    let edges = turned.edges(state as u32).iter();
                    edges.filter(|edge| edge.symbol == symbol).map(|edge| edge.target as usize)
                };
                sources.clear();
                let mut work = 0;
                for larger in above[state].ones() {
                    work += 1 + turned.edges(larger as u32).len();
                    sources.extend(into(larger));
                }
                budget.spend(1 + work / 16 + turned.edges(state as u32).len() * states / 4096)?;
                for source in into(state) {
                    if !above[source].is_subset(&sources) {
                        above[source].intersect_with(&sources);
                        queue.extend((!queued.put(source)).then_some(source));
                    }
                }
            }
        }

        let mut below = vec![no_states(); states];
        for (state, larger) in above.iter().enumerate() {
            budget.spend(larger.count_ones(..) / 8)?;
            larger.ones().for_each(|other| below[other].insert(state));
        }
        Ok(below.iter().any(|row| row.count_ones(..) > 1).then_some(below))
    }
}
