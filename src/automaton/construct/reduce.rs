//! Makes automata smaller without changing their words.
//!
//! The search by derivatives uses [`Nfa::merged`] too, so its result is checked here before it is used.

use crate::automaton::nfa::{Edge, Nfa};
use crate::budget::{Budget, Stop};

/// Reducing an automaton with fewer states than this costs more than it saves.
const SMALL: usize = 48;

/// As [`merge`], but skips a huge automaton. That is usually a long text, which is cheaper to search than to reduce.
pub fn merge_unless_huge(budget: &Budget, nfa: Nfa, roots: &mut [u32]) -> Result<Nfa, Stop> {
    if nfa.states() > 30_000 { Ok(nfa) } else { merge(budget, nfa, roots) }
}

/// Merges bisimilar states, and renumbers `roots` to match. State 0 stays state 0.
///
/// Gives `nfa` back unchanged unless each state has the same finality and edges as its image.
pub fn merge(budget: &Budget, nfa: Nfa, roots: &mut [u32]) -> Result<Nfa, Stop> {
    if nfa.states() < SMALL {
        return Ok(nfa);
    }
    let (quotient, images) = nfa.merged(budget)?;
    if quotient.states() == nfa.states() || images[0] != 0 {
        return Ok(nfa);
    }
    let mut mapped = Vec::new();
    for (state, &image) in nfa.numbers().zip(&images) {
        budget.spend(1 + nfa.edges(state).len())?;
        mapped.clear();
        mapped.extend(nfa.edges(state).iter().map(|edge| edge.to(images[edge.target as usize])));
        mapped.sort_unstable();
        mapped.dedup();
        if mapped != quotient.edges(image) || nfa.accepts(state) != quotient.accepts(image) {
            return Ok(nfa);
        }
    }
    roots.iter_mut().for_each(|root| *root = images[*root as usize]);
    Ok(quotient)
}

/// For each state, the length of its shortest word, or `u32::MAX` for none. Takes the [turned](Nfa::turned) automaton.
pub fn shortest_words(budget: &Budget, turned: &Nfa) -> Result<Vec<u32>, Stop> {
    let mut queue: Vec<u32> = turned.finals().collect();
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
    let mut waiting: Vec<usize> = nfa.numbers().map(|state| nfa.edges(state).len()).collect();
    let mut ready: Vec<u32> = nfa.numbers().filter(|&state| waiting[state as usize] == 0).collect();
    let mut lengths = vec![u32::MAX; nfa.states()];
    while let Some(state) = ready.pop() {
        budget.tick()?;
        let through = nfa.edges(state).iter().map(|edge| lengths[edge.target as usize] + 1);
        lengths[state as usize] = through.max().unwrap_or(0);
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
