//! The marked expression of the position method, and its position automaton (Havel 1969, 9.4).

use rustc_hash::FxHashMap;

use super::subsets::{EpsilonNfa, START};
use super::thompson;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Term, Terms};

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

    /// FIRST and LAST of the subexpression `part`, whose first position is at `offset` from the left. Both hold
    /// [`START`] if the part holds ε.
    pub fn ends(
        &self,
        terms: &Terms,
        budget: &Budget,
        alphabet: &Alphabet,
        part: Term,
        offset: usize,
    ) -> Result<[Vec<u32>; 2], Stop> {
        let own = MarkedExpression::of(terms, budget, part)?;
        let mut nfa = EpsilonNfa::new(terms, budget, &own.graph, alphabet)?;
        let (mut first, last) = (nfa.follow(START)?, nfa.last()?);
        first.extend(last.last().filter(|&&position| position == START));
        let in_whole =
            |edge| own.positions.binary_search(&edge).map_or(START, |x| self.positions[offset + x]);
        Ok([first, last].map(|set| set.into_iter().map(in_whole).collect()))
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
