//! The marked expression of the position method, and its position automaton (Havel 1969, 9.4).

use rustc_hash::FxHashMap;

use super::subsets::{EpsilonNfa, START};
use super::thompson;
use crate::budget::{Budget, Stop};
use crate::term::{Graph, Term, Terms};

/// An expression in which the occurrences of letters are told apart.
pub struct MarkedExpression {
    /// Thompson's graph of the expression.
    pub graph: Graph,
    /// The edges that are positions, from left to right.
    pub positions: Vec<u32>,
    /// For each of those, its letter or class and which occurrence of that it is, from 1.
    pub marks: Vec<(Term, usize)>,
}

impl MarkedExpression {
    /// Marks a [restricted](thompson::Restriction) expression.
    pub fn of(terms: &Terms, budget: &Budget, term: Term) -> Result<Self, Stop> {
        let graph = thompson::graph(terms, budget, term)?;
        let (mut positions, mut marks, mut counts) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (edge, &(_, label, _)) in (0..).zip(&graph.edges).filter(|x| x.1.1 != Term::EPSILON) {
            positions.push(edge);
            marks.push((label, *counts.entry(label).and_modify(|count| *count += 1).or_insert(1)));
        }
        Ok(MarkedExpression { graph, positions, marks })
    }

    /// The place of a position from the left; none for [`START`].
    pub fn place(&self, position: u32) -> Option<usize> {
        self.positions.binary_search(&position).ok()
    }

    /// The position automaton: the start, and then a state for each position. `nfa` must index this graph.
    pub fn automaton(&self, nfa: &mut EpsilonNfa<'_>) -> Result<Graph, Stop> {
        let (last, mut graph) = (nfa.last()?, Graph { starts: vec![0], ..Graph::default() });
        for (from, &position) in (0..).zip([START].iter().chain(&self.positions)) {
            graph.accepting.push(last.contains(&position));
            for next in nfa.follow(position)? {
                let to = self.positions.partition_point(|&edge| edge <= next) as u32;
                graph.edges.push((from, self.graph.edges[next as usize].1, to));
            }
        }
        Ok(graph)
    }
}
