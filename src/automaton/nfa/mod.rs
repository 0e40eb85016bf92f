//! Nondeterministic automata without ε-moves, and the reductions that keep a search on them small.
//!
//! Both witnesses of a verdict use this module. The certifier therefore checks the results of [`Nfa::merged`] and
//! [`Nfa::simulated`] before it relies on them.

mod bisimulation;
mod lists;
mod partition;
mod simulation;

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
pub use lists::Lists;
pub use partition::Partition;

/// A move out of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// What it reads.
    pub symbol: u32,
    /// Where it leads.
    pub target: u32,
}

impl Edge {
    /// The edge with the same symbol and another target.
    pub fn to(self, target: u32) -> Edge {
        Edge { target, ..self }
    }
}

/// The targets of those of the sorted `edges` that read `symbol`.
#[inline]
pub fn reading(edges: &[Edge], symbol: u32) -> impl Iterator<Item = u32> + Clone + '_ {
    let from = if edges.len() > 8 {
        edges.partition_point(|edge| edge.symbol < symbol)
    } else {
        edges.iter().take_while(|edge| edge.symbol < symbol).count()
    };
    edges[from..].iter().take_while(move |edge| edge.symbol == symbol).map(|edge| edge.target)
}

/// A nondeterministic automaton without ε-moves. It does not record a start: callers keep their own roots.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The offset in `edges` of each state's first edge, and then the total.
    first: Vec<u32>,
    edges: Vec<Edge>,
    accepting: Vec<bool>,
}

impl Default for Nfa {
    fn default() -> Nfa {
        let mut first = Vec::with_capacity(32);
        first.push(0);
        Nfa { first, edges: Vec::with_capacity(96), accepting: Vec::with_capacity(32) }
    }
}

impl Nfa {
    /// All that can be reached from `roots`, and the state of each root.
    ///
    /// `visit` lists the symbols and targets of a state's edges, and tells whether the state is final.
    pub fn explore<K: Copy + Eq + Hash>(
        budget: &Budget,
        roots: &[K],
        mut visit: impl FnMut(K, &mut Vec<(u32, K)>) -> Result<bool, Stop>,
    ) -> Result<(Nfa, Vec<u32>), Stop> {
        let mut numbers = FxHashMap::with_capacity_and_hasher(32, Default::default());
        let mut number = |keys: &mut Vec<K>, key| {
            *numbers.entry(key).or_insert_with(|| {
                keys.push(key);
                keys.len() as u32 - 1
            })
        };
        let (mut nfa, mut keys) = (Nfa::default(), Vec::with_capacity(32));
        let (mut moves, mut edges) = (Vec::with_capacity(16), Vec::with_capacity(16));
        let roots = roots.iter().map(|&root| number(&mut keys, root)).collect();
        while let Some(&key) = keys.get(nfa.states()) {
            let accepting = visit(key, &mut moves)?;
            budget.spend(1 + moves.len())?;
            let edge = |(symbol, key)| Edge { symbol, target: number(&mut keys, key) };
            edges.extend(moves.drain(..).map(edge));
            nfa.push(accepting, &mut edges);
        }
        Ok((nfa, roots))
    }

    /// Adds a state, and takes its edges out of `edges`, where they may stand in any order and more than once.
    pub fn push(&mut self, accepting: bool, edges: &mut Vec<Edge>) {
        edges.sort_unstable();
        edges.dedup();
        self.edges.append(edges);
        self.first.push(self.edges.len() as u32);
        self.accepting.push(accepting);
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    /// The numbers of the states.
    pub fn numbers(&self) -> Range<u32> {
        0..self.states() as u32
    }

    /// How many states and edges there are.
    pub fn size(&self) -> usize {
        self.states() + self.edges.len()
    }

    /// The edges of a state, sorted.
    #[inline]
    pub fn edges(&self, state: u32) -> &[Edge] {
        &self.edges[self.first[state as usize] as usize..self.first[state as usize + 1] as usize]
    }

    /// Whether a state is final.
    #[inline]
    pub fn accepts(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    /// The final states, in order.
    pub fn finals(&self) -> impl Iterator<Item = u32> + '_ {
        self.numbers().filter(|&state| self.accepts(state))
    }

    /// The same states with each edge turned round. A state's edges are in the order of their targets, not symbols.
    pub fn turned(&self, budget: &Budget) -> Result<Nfa, Stop> {
        budget.reserve(8 * self.size())?;
        budget.spend(self.size() / 4)?;
        let mut turned = self.clone();
        turned.first.fill(0);
        self.edges.iter().for_each(|edge| turned.first[edge.target as usize] += 1);
        for index in 1..turned.first.len() {
            turned.first[index] += turned.first[index - 1];
        }
        for state in self.numbers().rev() {
            for edge in self.edges(state) {
                let slot = &mut turned.first[edge.target as usize];
                *slot -= 1;
                turned.edges[*slot as usize] = edge.to(state);
            }
        }
        Ok(turned)
    }
}
