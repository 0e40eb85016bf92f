//! Merges bisimilar states by partition refinement.
//!
//! Blocks are split by signature: the symbols and target blocks of a state's edges. A split renumbers the smaller part
//! (Hopcroft 1971), and only states with an edge into a renumbered block are examined again. So a long chain of states
//! takes linear time.

use super::{Edge, Lists, Nfa, Partition};
use crate::budget::{Budget, Stop};

impl Nfa {
    /// The quotient by the greatest bisimulation, and the image of each state.
    pub fn merged(&self, budget: &Budget) -> Result<(Nfa, Vec<u32>), Stop> {
        let (turned, states) = (self.turned(budget)?, self.states());
        budget.reserve(40 * states)?;
        let mut partition = Partition::new(states);
        self.finals().for_each(|state| partition.mark(state));
        partition.split();

        let (mut stale, mut is_stale) = (Vec::from_iter(self.numbers()), vec![false; states]);
        let (mut signatures, mut signature, mut keyed) = (Lists::default(), Vec::new(), Vec::new());
        while !stale.is_empty() {
            if signatures.count() > 1 << 10 {
                signatures = Lists::default();
            }
            for state in stale.drain(..) {
                is_stale[state as usize] = false;
                let block = |state: u32| partition.block_of[state as usize];
                if partition.members(block(state) as usize).len() > 1 {
                    budget.spend(1 + self.edges(state).len())?;
                    signature.clear();
                    let key = |x: &Edge| u64::from(x.symbol) << 32 | u64::from(block(x.target));
                    signature.extend(self.edges(state).iter().map(key));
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
                for edge in turned.edges(moved) {
                    if !std::mem::replace(&mut is_stale[edge.target as usize], true) {
                        stale.push(edge.target);
                    }
                }
            }
        }

        // Blocks are numbered in the order of their first states, which keeps neighbours near each other.
        let (mut numbers, mut leaders) = (vec![u32::MAX; partition.blocks()], Vec::new());
        let mut images = partition.block_of;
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
            edges.extend(self.edges(leader).iter().map(|x| x.to(images[x.target as usize])));
            quotient.push(self.accepts(leader), &mut edges);
        }
        Ok((quotient, images))
    }
}
