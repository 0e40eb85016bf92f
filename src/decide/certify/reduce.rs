//! Smaller automata with the same words. What the shared reductions give is checked here before it is used.

use fixedbitset::FixedBitSet;

use crate::automaton::nfa::{Edge, Nfa, reading};
use crate::budget::{Budget, Stop};

/// Reducing an automaton with fewer states than this costs more than it saves.
const SMALL: usize = 48;

/// As [`merge`], but for an automaton so large that it is likely a long text, on which one search costs less.
pub fn merge_unless_huge(budget: &Budget, nfa: Nfa, roots: &mut [u32]) -> Result<Nfa, Stop> {
    if nfa.states() > 30_000 { Ok(nfa) } else { merge(budget, nfa, roots) }
}

/// Merges bisimilar states, and moves `roots` along. State 0 stays state 0.
pub fn merge(budget: &Budget, nfa: Nfa, roots: &mut [u32]) -> Result<Nfa, Stop> {
    if nfa.states() < SMALL {
        return Ok(nfa);
    }
    let (quotient, images) = nfa.merged(budget)?;
    if quotient.states() == nfa.states() {
        return Ok(nfa);
    }
    let mut mapped = Vec::new();
    for (state, &image) in (0..nfa.states() as u32).zip(&images) {
        budget.spend(1 + nfa.edges(state).len())?;
        mapped.clear();
        mapped.extend(
            nfa.edges(state)
                .iter()
                .map(|edge| Edge { symbol: edge.symbol, target: images[edge.target as usize] }),
        );
        mapped.sort_unstable();
        mapped.dedup();
        if mapped != quotient.edges(image)
            || nfa.accepts(state) != quotient.accepts(image)
            || images[0] != 0
        {
            return Ok(nfa);
        }
    }
    roots.iter_mut().for_each(|root| *root = images[*root as usize]);
    Ok(quotient)
}

/// For each state, those that it simulates; empty if that is of no use.
pub fn simulated(budget: &Budget, nfa: &Nfa) -> Result<Vec<FixedBitSet>, Stop> {
    let below = nfa.simulated(budget)?.unwrap_or_default();
    for (large, row) in (0..).zip(&below) {
        for small in row.ones().map(|small| small as u32) {
            budget.spend(1 + nfa.edges(small).len() / 4)?;
            let is_matched = |edge: &Edge| {
                reading(nfa.edges(large), edge.symbol)
                    .any(|target| below[target as usize][edge.target as usize])
            };
            if nfa.accepts(small) && !nfa.accepts(large) || !nfa.edges(small).iter().all(is_matched)
            {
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
        let finals = || {
            (0..copies.states() as u32)
                .filter(|&copy| copies.accepts(copy) && keys[copy as usize].0 == root)
                .collect()
        };
        let states: Vec<u32> = copy.map_or_else(finals, |copy| vec![copy]);
        moves.extend(
            states
                .iter()
                .flat_map(|&state| turned.edges(state))
                .map(|edge| (edge.symbol, (root, Some(edge.target)))),
        );
        Ok(states.iter().any(|&state| keys[state as usize] == (root, root)))
    })?;
    Ok((merge(budget, mirrored, &mut roots)?, roots))
}

/// For each state, the length of its shortest word; `u32::MAX` if it has none.
pub fn shortest_words(budget: &Budget, turned: &Nfa) -> Result<Vec<u32>, Stop> {
    let mut queue: Vec<u32> =
        (0..turned.states() as u32).filter(|&state| turned.accepts(state)).collect();
    let mut lengths = vec![u32::MAX; turned.states()];
    queue.iter().for_each(|&state| lengths[state as usize] = 0);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        budget.tick()?;
        for edge in turned.edges(state) {
            if lengths[edge.target as usize] == u32::MAX {
                lengths[edge.target as usize] = lengths[state as usize] + 1;
                queue.push(edge.target);
            }
        }
        done += 1;
    }
    Ok(lengths)
}

/// For each state, a bound on the length of its words: that of its longest path, or `u32::MAX` if it reaches a cycle.
pub fn longest_words(budget: &Budget, nfa: &Nfa, turned: &Nfa) -> Result<Vec<u32>, Stop> {
    let mut waiting: Vec<usize> =
        (0..nfa.states() as u32).map(|state| nfa.edges(state).len()).collect();
    let mut ready: Vec<u32> =
        (0..nfa.states() as u32).filter(|&state| waiting[state as usize] == 0).collect();
    let mut lengths = vec![u32::MAX; nfa.states()];
    while let Some(state) = ready.pop() {
        budget.tick()?;
        lengths[state as usize] = nfa
            .edges(state)
            .iter()
            .map(|edge| lengths[edge.target as usize] + 1)
            .max()
            .unwrap_or(0);
        for edge in turned.edges(state) {
            waiting[edge.target as usize] -= 1;
            ready.extend((waiting[edge.target as usize] == 0).then_some(edge.target));
        }
    }
    Ok(lengths)
}

/// Drops the edges into states that have no word.
pub fn trim(budget: &Budget, nfa: Nfa) -> Result<Nfa, Stop> {
    let lengths = shortest_words(budget, &nfa.turned(budget)?)?;
    if !lengths.contains(&u32::MAX) {
        return Ok(nfa);
    }
    let live = |edge: &&Edge| lengths[edge.target as usize] != u32::MAX;
    let visit = |state, moves: &mut Vec<_>| {
        moves.extend(nfa.edges(state).iter().filter(live).map(|edge| (edge.symbol, edge.target)));
        Ok(nfa.accepts(state))
    };
    Ok(Nfa::explore(budget, &[0], visit)?.0)
}
