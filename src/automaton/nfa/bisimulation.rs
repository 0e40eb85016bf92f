//! Merges bisimilar states.
//!
//! States are parted by their signatures: the symbols and blocks of their edges. Only a state with an edge into a
//! renumbered block is looked at again, and the smaller part of a block is the one renumbered (Hopcroft 1971), so a
//! long chain costs no more than its length.

use super::{Edge, Lists, Nfa, Partition};
use crate::budget::{Budget, Stop};

impl Nfa {
    /// The quotient by the greatest bisimulation, and the image of each state.
    pub fn merged(&self, budget: &Budget) -> Result<(Nfa, Vec<u32>), Stop> {
        let (turned, states) = (self.turned(budget)?, self.states());
        budget.reserve(40 * states)?;
        let mut partition = Partition::new(states);
        (0..states as u32)
            .filter(|&state| self.accepts(state))
            .for_each(|state| partition.mark(state));
        partition.split();

        let (mut stale, mut is_stale): (Vec<u32>, _) =
            ((0..states as u32).collect(), vec![false; states]);
        let (mut signatures, mut signature, mut keyed) = (Lists::default(), Vec::new(), Vec::new());
        while !stale.is_empty() {
            if signatures.count() > 1 << 10 {
                signatures = Lists::default();
            }
            for state in stale.drain(..) {
                is_stale[state as usize] = false;
                if partition.members(partition.number(state) as usize).len() > 1 {
                    budget.spend(1 + self.edges(state).len())?;
                    signature.clear();
                    signature.extend(self.edges(state).iter().map(|edge| {
                        u64::from(edge.symbol) << 32 | u64::from(partition.number(edge.target))
                    }));
                    signature.sort_unstable();
                    signature.dedup();
                    keyed.push((signatures.intern(&signature).0, state));
                }
            }
            keyed.sort_unstable();
            let settled = partition.blocks();
            for alike in keyed.chunk_by(|x, y| x.0 == y.0) {
                alike.iter().for_each(|&(_, state)| partition.mark(state));
                partition.split();
            }
            keyed.clear();
            for &moved in (settled..partition.blocks()).flat_map(|block| partition.members(block)) {
                budget.tick()?;
                let sources = turned.edges(moved).iter().map(|edge| edge.target);
                stale
                    .extend(sources.filter(|&source| {
                        !std::mem::replace(&mut is_stale[source as usize], true)
                    }));
            }
        }

        // Blocks are numbered in the order of their first states, which keeps neighbours near each other.
        let (mut numbers, mut leaders) = (vec![u32::MAX; partition.blocks()], Vec::new());
        let mut images = partition.into_numbers();
        for (state, image) in (0..).zip(&mut images) {
            if numbers[*image as usize] == u32::MAX {
                numbers[*image as usize] = leaders.len() as u32;
                leaders.push(state);
            }
            *image = numbers[*image as usize];
        }
        let (mut quotient, mut edges) = (Nfa::default(), Vec::new());
        for leader in leaders {
            budget.spend(1 + self.edges(leader).len())?;
            edges.extend(
                self.edges(leader)
                    .iter()
                    .map(|edge| Edge { target: images[edge.target as usize], ..*edge }),
            );
            quotient.push(self.accepts(leader), &mut edges);
        }
        Ok((quotient, images))
    }
}
