//! The cycle rank of a graph (Eggan 1963): how deeply its loops are nested.
//!
//! The rank of a graph is the greatest rank of its *balls*, the components with a cycle, or 0 if it has none. The rank
//! of a ball is one more than the least rank that removing one node can leave. Computing it is NP-hard, so a greedy
//! choice gives an upper bound, and an exact search with a fixed number of steps raises the lower bound towards it.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::automaton::sorted_set;
use super::components::Components;
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};

/// The steps given to the exact search on one ball.
const EFFORT: u64 = 10_000_000;
/// How many nodes of a ball the greedy choice compares.
const COMPARED: usize = 12;

/// Finds the ranks of balls in one graph.
pub struct Ranks<'a> {
    budget: &'a Budget,
    /// The successors of each node, each once.
    graph: Vec<Vec<usize>>,
    known: FxHashMap<(Vec<usize>, usize), bool>,
}

impl<'a> Ranks<'a> {
    /// Prepares the graph of `dfa`, with its states as nodes.
    pub fn new(budget: &'a Budget, dfa: &Dfa) -> Ranks<'a> {
        let successors = |state| sorted_set(dfa.row(state).iter().map(|&to| to as usize).collect());
        let graph = (0..dfa.states()).map(successors).collect();
        Ranks { budget, graph, known: FxHashMap::default() }
    }

    /// Bounds on the rank of a ball, whose nodes are sorted.
    pub fn of(&mut self, ball: &[usize]) -> Result<RangeInclusive<usize>, Stop> {
        let (mut lower, mut upper) = (1, self.greedy(ball)?);
        self.budget.attempt(EFFORT, || {
            while lower < upper {
                if self.is_at_most(ball, lower)? { upper = lower } else { lower += 1 }
            }
            Ok(())
        })?;
        Ok(lower..=upper)
    }

    /// The successors of `nodes[place]` that are in `nodes`, as indices into it.
    fn within(&self, nodes: &[usize], place: usize) -> impl Iterator<Item = usize> {
        self.graph[nodes[place]].iter().filter_map(|next| nodes.binary_search(next).ok())
    }

    /// The balls that are left without `node`.
    fn without(&self, ball: &[usize], node: usize) -> Result<Vec<Vec<usize>>, Stop> {
        let nodes: Vec<usize> = ball.iter().copied().filter(|&other| other != node).collect();
        let components = Components::of(self.budget, nodes.len(), |at| self.within(&nodes, at))?;
        let nodes_at = |places: &[usize]| places.iter().map(|&place| nodes[place]).collect();
        Ok(components.balls().map(nodes_at).collect())
    }

    /// The nodes worth removing. A node with only one edge into it is skipped, as removing that edge's source breaks
    /// the same cycles.
    fn candidates(&self, ball: &[usize]) -> Result<Vec<usize>, Stop> {
        self.budget.spend(ball.len())?;
        let mut entering = vec![0; ball.len()];
        let targets = (0..ball.len()).flat_map(|place| self.within(ball, place));
        targets.for_each(|place| entering[place] += 1);
        let places = (0..ball.len()).filter(|&place| entering[place] > 1);
        let joins: Vec<usize> = places.map(|place| ball[place]).collect();
        Ok(if joins.is_empty() { vec![ball[0]] } else { joins })
    }

    fn greedy(&self, ball: &[usize]) -> Result<usize, Stop> {
        let (mut pending, mut rank) = (vec![(ball.to_vec(), 1)], 0);
        while let Some((ball, depth)) = pending.pop() {
            let candidates = self.candidates(&ball)?;
            let compared = candidates.iter().step_by(candidates.len().div_ceil(COMPARED));
            let choices: Result<Vec<_>, _> = compared.map(|&at| self.without(&ball, at)).collect();
            let best = choices?.into_iter().min_by_key(|balls| balls.iter().map(Vec::len).max());
            pending.extend(best.into_iter().flatten().map(|ball| (ball, depth + 1)));
            rank = rank.max(depth);
        }
        Ok(rank)
    }

    fn is_at_most(&mut self, ball: &[usize], rank: usize) -> Result<bool, Stop> {
        if rank == 0 || rank >= ball.len() {
            return Ok(rank > 0);
        }
        let key = (ball.to_vec(), rank);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let mut fits = false;
        for node in self.candidates(ball)? {
            fits = true;
            for inner in self.without(ball, node)? {
                fits = fits && self.budget.deep(|| self.is_at_most(&inner, rank - 1))?;
            }
            if fits {
                break;
            }
        }
        self.known.insert(key, fits);
        Ok(fits)
    }
}
