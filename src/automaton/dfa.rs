//! Complete deterministic automata.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Letter};

/// A complete deterministic automaton. State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The columns.
    pub alphabet: Alphabet,
    /// For each state, whether it is final.
    pub accepting: Vec<bool>,
    /// A row for each state, and in it a target for each symbol.
    pub table: Vec<u32>,
}

impl Dfa {
    /// The automaton of all that `next` reaches from `start`, numbered breadth first, and what each state stands for.
    pub fn explore<S: Clone + Eq + Hash>(
        budget: &Budget,
        alphabet: &Alphabet,
        start: S,
        mut next: impl FnMut(&S, usize) -> Result<S, Stop>,
        accepts: impl Fn(&S) -> bool,
    ) -> Result<(Dfa, Vec<S>), Stop> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let (mut states, mut table, mut done) = (vec![start], Vec::new(), 0);
        while done < states.len() {
            for symbol in 0..alphabet.len() {
                budget.tick()?;
                let target = next(&states[done], symbol)?;
                table.push(*numbers.entry(target).or_insert_with_key(|new| {
                    states.push(new.clone());
                    states.len() as u32 - 1
                }));
            }
            done += 1;
        }
        let accepting = states.iter().map(accepts).collect();
        Ok((Dfa { alphabet: alphabet.clone(), accepting, table }, states))
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    /// The targets of a state, one for each symbol.
    pub fn row(&self, state: usize) -> &[u32] {
        &self.table[state * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// The target of a state under a symbol.
    pub fn next(&self, state: usize, symbol: usize) -> usize {
        self.table[state * self.alphabet.len() + symbol] as usize
    }

    /// Whether it accepts `word`. A letter outside the alphabet rejects.
    pub fn accepts(&self, word: &[Letter]) -> bool {
        let step = |state, &letter| Some(self.next(state, self.alphabet.symbol(letter)?));
        word.iter().try_fold(0, step).is_some_and(|state| self.accepting[state])
    }
}
