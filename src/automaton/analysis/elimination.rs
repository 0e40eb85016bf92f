//! State elimination (Brzozowski and McCluskey; the matrix rule of Havel 1969, 9.2), in an order that keeps the
//! expression short: always the state whose removal adds least, and on a small automaton a search from there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::algebra::Algebra;
use super::system::{EquationKind, LinearSystem, Workings};
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Graph, Term, Terms};

/// With at most this many useful states, the greedy order is improved by the search in [`improved`].
const SEARCHED: usize = 10;

/// A way to eliminate the states: their order, and the expression that it gives.
type Way = (Vec<usize>, Term);

impl Dfa {
    /// A short expression for the event, by state elimination.
    pub fn expression(&self, terms: &mut Terms, budget: &Budget) -> Result<Term, Stop> {
        let graph = self.graph(terms, "");
        eliminate(terms, budget, &graph)
    }
}

/// A short expression for the event of `graph`, whose labels may be any terms.
pub fn eliminate(terms: &mut Terms, budget: &Budget, graph: &Graph) -> Result<Term, Stop> {
    Ok(eliminate_stepwise(&mut Algebra::new(terms, budget, true), graph)?.expression)
}

/// As [`eliminate`], with the working. There the number after the last state stands for both the start state and the
/// final state that the method adds.
pub fn eliminate_stepwise(algebra: &mut Algebra, graph: &Graph) -> Result<Workings, Stop> {
    let useful = graph.useful();
    let system = LinearSystem::of(algebra, graph, &useful, EquationKind::Derivative)?;
    let states: Vec<usize> = graph.reachable().into_iter().filter(|&state| useful[state]).collect();
    let mut best = greedily(algebra, system.clone(), &states)?;
    if states.len() <= SEARCHED {
        best = improved(algebra, system.clone(), best)?;
    } else if !system.is_shown() {
        return Ok(Workings::bare(best.1));
    }
    system.solve(algebra, best.0)
}

/// Removes the states that are `left` by least weight, and on a tie the later one first.
fn greedily(algebra: &mut Algebra, mut system: LinearSystem, left: &[usize]) -> Result<Way, Stop> {
    // The place in `left` of each state that is still to be removed.
    let mut ranks = vec![None; left.iter().max().map_or(0, |last| last + 1)];
    let mut queue = BinaryHeap::new();
    for (rank, &state) in left.iter().enumerate() {
        ranks[state] = Some(rank);
        queue.push((Reverse(system.weight(algebra.terms, state)), rank));
    }
    let mut order = Vec::with_capacity(left.len());
    while let Some((Reverse(weight), rank)) = queue.pop() {
        algebra.budget.spend(4)?;
        let state = left[rank];
        if ranks[state].is_none() || weight != system.weight(algebra.terms, state) {
            continue;
        }
        let neighbours = system.neighbours(state);
        system.remove(algebra, state)?;
        ranks[state] = None;
        order.push(state);
        for neighbour in neighbours {
            if let Some(&Some(rank)) = ranks.get(neighbour) {
                queue.push((Reverse(system.weight(algebra.terms, neighbour)), rank));
            }
        }
    }
    Ok((order, system.result()))
}

/// Improves the order of `best`. At each position it tries each remaining state there, removes the rest greedily, and
/// keeps the choice that gives the shortest expression.
fn improved(algebra: &mut Algebra, mut system: LinearSystem, best: Way) -> Result<Way, Stop> {
    let (mut order, mut shortest) = best;
    for place in 0..order.len() {
        let left = order[place..].to_vec();
        for &state in &left[1..] {
            let mut trial = system.clone();
            trial.remove(algebra, state)?;
            let rest: Vec<usize> = left.iter().rev().copied().filter(|&x| x != state).collect();
            let (rest, result) = greedily(algebra, trial, &rest)?;
            if algebra.length(result) < algebra.length(shortest) {
                shortest = result;
                order.splice(place.., [state].into_iter().chain(rest));
            }
        }
        system.remove(algebra, order[place])?;
    }
    Ok((order, shortest))
}
