//! The pumping lemma on a reduced automaton: a split `xyz` of a word such that every `x y^i z` is accepted, and the
//! least length from which every word has one. The private functions take words as lists of symbols.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Letter, Word};

/// The state that `word` leads to from the state `from`.
fn run(dfa: &Dfa, from: usize, word: &[usize]) -> usize {
    word.iter().fold(from, |state, &symbol| dfa.next(state, symbol))
}

fn sorted_set<T: Ord>(mut members: Vec<T>) -> Vec<T> {
    members.sort_unstable();
    members.dedup();
    members
}

/// The part y of the lemma's proof: the letters between the first two visits to one state.
fn first_loop(dfa: &Dfa, word: &[usize]) -> Option<Range<usize>> {
    let (mut visited, mut state) = (vec![None; dfa.states()], 0);
    visited[0] = Some(0);
    (1..).zip(word).find_map(|(end, &symbol)| {
        state = dfa.next(state, symbol);
        visited[state].replace(end).map(|start| start..end)
    })
}

/// The states that `x y^i z` leads to for all i, in order, where y is this part of `word`.
fn pumped(budget: &Budget, dfa: &Dfa, word: &[usize], y: Range<usize>) -> Result<Vec<usize>, Stop> {
    let (mut seen, mut ends) = (FxHashSet::default(), Vec::new());
    let mut state = run(dfa, 0, &word[..y.start]);
    while seen.insert(state) {
        budget.spend(word.len())?;
        ends.push(run(dfa, state, &word[y.end..]));
        state = run(dfa, state, &word[y.clone()]);
    }
    Ok(sorted_set(ends))
}

/// Every nonempty part of a word of this length, by where it ends and then the shortest first.
fn parts(length: usize) -> impl Iterator<Item = Range<usize>> {
    (1..=length).flat_map(|end| (0..end).rev().map(move |start| start..end))
}

/// A part y of a word such that every `x y^i z` is accepted.
pub struct Pumpable {
    /// Where it stands in the word.
    pub y: Range<usize>,
    /// The state that y leads from and back to, if it is a loop.
    pub state: Option<usize>,
}

/// The first loop in an accepted word, or else its first part that can be pumped.
pub fn split(budget: &Budget, dfa: &Dfa, word: &[Letter]) -> Result<Option<Pumpable>, Stop> {
    let word: Vec<usize> = word.iter().filter_map(|&letter| dfa.alphabet.symbol(letter)).collect();
    if let Some(y) = first_loop(dfa, &word) {
        return Ok(Some(Pumpable { state: Some(run(dfa, 0, &word[..y.start])), y }));
    }
    for y in parts(word.len()) {
        if pumped(budget, dfa, &word, y.clone())?.iter().all(|&state| dfa.accepting[state]) {
            return Ok(Some(Pumpable { y, state: None }));
        }
    }
    Ok(None)
}

/// The least pumping length n > 0. If n > 1, also an accepted word that cannot be pumped in its first n - 1 letters.
///
/// It searches the prefixes within which some accepted word cannot be pumped. They have no loops, and there can be
/// exponentially many.
pub fn least_length(budget: &Budget, dfa: &Dfa) -> Result<(usize, Option<Word>), Stop> {
    let (mut best, mut pending) = ((1, None), vec![Vec::new()]);
    while let Some(prefix) = pending.pop() {
        let Some(suffix) = hard_suffix(budget, dfa, &prefix)? else { continue };
        if prefix.len() >= best.0 {
            let word = prefix.iter().chain(&suffix).map(|&symbol| dfa.alphabet.letter(symbol));
            best = (prefix.len() + 1, Some(word.collect()));
        }
        let longer = |symbol| [&prefix[..], &[symbol]].concat();
        pending.extend((0..dfa.alphabet.len()).rev().map(longer));
    }
    Ok(best)
}

/// The least suffix that makes `prefix` an accepted word with no split inside the prefix.
fn hard_suffix(budget: &Budget, dfa: &Dfa, prefix: &[usize]) -> Result<Option<Vec<usize>>, Stop> {
    budget.spend(dfa.states() / 8 + prefix.len())?;
    let end = run(dfa, 0, prefix);
    if dfa.is_trap(end) || first_loop(dfa, prefix).is_some() {
        return Ok(None);
    }
    // The suffix must be accepted from `end`, and be rejected from some member of each of these sets.
    let sets = parts(prefix.len()).map(|y| pumped(budget, dfa, prefix, y));
    let start = (end, tidied(dfa, sets.collect::<Result<_, _>>()?));
    let (mut seen, mut queue) = (FxHashSet::from_iter([start.clone()]), vec![(start, Vec::new())]);
    let mut done = 0;
    while let Some(((state, sets), suffix)) = queue.get(done).cloned() {
        done += 1;
        let rejects = |set: &Vec<usize>| set.iter().any(|&member| !dfa.accepting[member]);
        if dfa.accepting[state] && sets.iter().all(rejects) {
            return Ok(Some(suffix));
        }
        if dfa.is_trap(state) || sets.iter().any(|set| set[..] == [state]) {
            continue;
        }
        for symbol in 0..dfa.alphabet.len() {
            budget.spend(8 + suffix.len() + sets.iter().map(|set| set.len() + 4).sum::<usize>())?;
            let step = |set: &Vec<usize>| set.iter().map(|&x| dfa.next(x, symbol)).collect();
            let next = (dfa.next(state, symbol), tidied(dfa, sets.iter().map(step).collect()));
            if seen.insert(next.clone()) {
                queue.push((next, [&suffix[..], &[symbol]].concat()));
            }
        }
    }
    Ok(None)
}

/// The sets in order, without those that hold the trap and so reject every suffix.
fn tidied(dfa: &Dfa, sets: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let kept = sets.into_iter().filter(|set| !set.iter().any(|&state| dfa.is_trap(state)));
    sorted_set(kept.map(sorted_set).collect())
}
