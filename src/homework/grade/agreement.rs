//! How far an answer agrees with the key, and which answers are the same event.

use rustc_hash::FxHashMap;

use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::LetterSet;

/// The share of the words over `letters`, up to `length` letters long, on which two automata with one alphabet agree.
pub fn share(
    budget: &Budget,
    [answer, key]: [&Dfa; 2],
    letters: &LetterSet,
    length: usize,
) -> Result<f64, Stop> {
    let alphabet = &key.alphabet;
    let next = |&(x, y): &_, symbol| Ok((answer.next(x, symbol), key.next(y, symbol)));
    let differs = |&(x, y): &(usize, usize)| answer.accepting[x] != key.accepting[y];
    let (product, _) = Dfa::explore(budget, alphabet, (0, 0), next, differs)?;
    let weight = |symbol| {
        let class = alphabet.class(symbol);
        (class.len() - class.minus(letters).len()) as f64
    };
    let weights: Vec<f64> = (0..alphabet.len()).map(weight).collect();
    // `words`: how many words of the present length reach each state. `all` and `differing` are totals so far.
    let mut words = vec![0.0; product.states()];
    words[0] = 1.0;
    let (mut all, mut differing) = (0.0, 0.0);
    for _ in 0..=length {
        budget.spend(product.table.len() + 1)?;
        let mut longer = vec![0.0; words.len()];
        // To avoid overflow, huge counts are all scaled down, by a power of two so that this adds no rounding.
        let scale = if all > 1e100 { 0.5f64.powi(256) } else { 1.0 };
        for (state, &count) in words.iter().enumerate() {
            all += count;
            differing += if product.accepting[state] { count } else { 0.0 };
            for (&target, weight) in product.row(state).iter().zip(&weights) {
                longer[target as usize] += count * weight * scale;
            }
        }
        (words, all, differing) = (longer, all * scale, differing * scale);
    }
    Ok((all - differing) / all)
}

/// A reduced automaton without its trap state: for each state, whether it is final, and its edges.
///
/// Two are equal exactly when their events are, even if they were built over different alphabets.
#[derive(PartialEq, Eq, Hash)]
pub struct CanonicalDfa(Vec<(bool, Vec<(LetterSet, usize)>)>);

impl CanonicalDfa {
    /// The canonical form of a reduced automaton.
    pub fn of(budget: &Budget, dfa: &Dfa) -> Result<CanonicalDfa, Stop> {
        let classes = Vec::from_iter((0..dfa.alphabet.len()).map(|at| dfa.alphabet.class(at)));
        let traps: Vec<usize> = (0..dfa.states()).filter(|&state| dfa.is_trap(state)).collect();
        let mut states = Vec::new();
        for state in (0..dfa.states()).filter(|state| !traps.contains(state)) {
            let mut edges: FxHashMap<usize, Vec<_>> = FxHashMap::default();
            for (&target, class) in dfa.row(state).iter().zip(&classes) {
                budget.spend(class.ranges().len())?;
                // Leaving out the trap keeps the others in breadth-first order.
                let target = target as usize;
                if !traps.contains(&target) {
                    let number = target - traps.iter().filter(|&&trap| trap < target).count();
                    edges.entry(number).or_default().extend(class.ranges());
                }
            }
            let edge = |(target, ranges)| (LetterSet::from_ranges(ranges), target);
            let mut edges: Vec<_> = edges.into_iter().map(edge).collect();
            edges.sort_unstable();
            states.push((dfa.accepting[state], edges));
        }
        Ok(CanonicalDfa(states))
    }
}
