//! Inclusion between states of one automaton, by antichains (De Wulf, Doyen, Henzinger and Raskin 2006).
//!
//! A pair (p, S) claims that each word of p is a word of some state in S. It follows from a pair (p, S') with S' inside
//! S. No counterexample is wanted here, so the pairs with the smallest sets, which cover the most, are followed first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::subsets::Subsets;
use crate::nfa::Nfa;
use crate::term::{Budget, Stop};

/// How many of a state's sets are tried as covers, before any has proved useful.
const TRIED: usize = 32;

struct Relation<'a> {
    nfa: &'a Nfa,
    budget: &'a Budget,
    subsets: Subsets<'a>,
    /// Every pair that has been put forward.
    seen: FxHashSet<(u32, u32)>,
    /// For each state, the sets it has been followed with, each behind a digest; and how often one of them was a cover.
    followed: Vec<(Vec<(u64, u32)>, usize)>,
    /// The size of a set, the set, and a state.
    waiting: BinaryHeap<Reverse<(u32, u32, u32)>>,
}

/// Whether, of each two of `roots`, the first state's words are all the second's.
pub fn included(budget: &Budget, nfa: &Nfa, roots: &[u32]) -> Result<bool, Stop> {
    let mut relation = Relation {
        nfa,
        budget,
        subsets: Subsets::new(budget, nfa),
        seen: FxHashSet::with_capacity_and_hasher(96, Default::default()),
        followed: vec![Default::default(); nfa.states()],
        waiting: BinaryHeap::with_capacity(32),
    };
    for goal in roots.chunks_exact(2) {
        let set = relation.subsets.single(goal[1]);
        relation.put_forward(goal[0], set);
    }
    while let Some(Reverse((_, set, state))) = relation.waiting.pop() {
        if nfa.accepts(state) && !relation.subsets.accepts(set) {
            return Ok(false);
        }
        relation.follow(state, set)?;
    }
    Ok(true)
}

impl Relation<'_> {
    fn put_forward(&mut self, state: u32, set: u32) {
        let members = &self.subsets.members[set];
        if members.binary_search(&state).is_err() && self.seen.insert((state, set)) {
            self.waiting.push(Reverse((members.len() as u32, set, state)));
        }
    }

    fn follow(&mut self, state: u32, set: u32) -> Result<(), Stop> {
        let (members, (earlier, covers)) =
            (&self.subsets.members[set], &mut self.followed[state as usize]);
        self.budget
            .spend(1 + self.nfa.edges(state).len() + (members.len() + earlier.len()) / 16)?;
        let digest = members.iter().fold(0u64, |digest, member| digest | 1 << (member % 64));
        let is_inside = |other: u32| {
            let mut rest = members.iter();
            self.subsets.members[other]
                .iter()
                .all(|member| rest.find(|&own| own >= member) == Some(member))
        };
        if earlier.iter().any(|&(small, other)| small & !digest == 0 && is_inside(other)) {
            *covers += 1;
            return Ok(());
        }
        if earlier.len() < TRIED * (1 + *covers) {
            earlier.push((digest, set));
        }
        for edges in self.nfa.edges(state).chunk_by(|x, y| x.symbol == y.symbol) {
            let next = self.subsets.next(set, edges[0].symbol)?;
            edges.iter().for_each(|edge| self.put_forward(edge.target, next));
        }
        Ok(())
    }
}
