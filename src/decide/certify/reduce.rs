//! Simulation and reversal, which the inclusion search turns to when it does not end soon.

use fixedbitset::FixedBitSet;

use crate::automaton::construct::reduce::merge;
use crate::automaton::nfa::{Edge, Nfa, reading};
use crate::budget::{Budget, Stop};

/// For each state, those that it simulates. Empty if there are none, or if the shared algorithm's result fails the
/// check that it is a simulation.
pub fn simulated(budget: &Budget, nfa: &Nfa) -> Result<Vec<FixedBitSet>, Stop> {
    let below = nfa.simulated(budget)?.unwrap_or_default();
    for (large, row) in (0..).zip(&below) {
        for small in row.ones().map(|small| small as u32) {
            budget.spend(1 + nfa.edges(small).len() / 4)?;
            let targets = |edge: &Edge| reading(nfa.edges(large), edge.symbol);
            let is_matched = |edge| targets(edge).any(|x| below[x as usize][edge.target as usize]);
            let keeps_final = nfa.accepts(large) || !nfa.accepts(small);
            if !keeps_final || !nfa.edges(small).iter().all(is_matched) {
                return Ok(Vec::new());
            }
        }
    }
    Ok(below)
}

/// An automaton for the mirror image of each root's words, with its states merged, and where each root went.
pub fn mirror(budget: &Budget, nfa: &Nfa, roots: &[u32]) -> Result<(Nfa, Vec<u32>), Stop> {
    // Each root has a copy of the states, in which it is the only final one. `None` is where that copy starts.
    let tagged: Vec<(u32, u32)> = roots.iter().map(|&root| (root, root)).collect();
    let mut keys = Vec::new();
    let (copies, _) = Nfa::explore(budget, &tagged, |(root, state), moves| {
        keys.push((root, state));
        moves.extend(nfa.edges(state).iter().map(|edge| (edge.symbol, (root, edge.target))));
        Ok(nfa.accepts(state))
    })?;
    let turned = copies.turned(budget)?;
    let starts: Vec<(u32, Option<u32>)> = roots.iter().map(|&root| (root, None)).collect();
    let (mirrored, mut roots) = Nfa::explore(budget, &starts, |(root, copy), moves| {
        let finals = || copies.finals().filter(|&copy| keys[copy as usize].0 == root).collect();
        let states: Vec<u32> = copy.map_or_else(finals, |copy| vec![copy]);
        let edges = states.iter().flat_map(|&state| turned.edges(state));
        moves.extend(edges.map(|edge| (edge.symbol, (root, Some(edge.target)))));
        Ok(states.iter().any(|&state| keys[state as usize] == (root, root)))
    })?;
    Ok((merge(budget, mirrored, &mut roots)?, roots))
}
