//! The syntactic monoid of an event: what words do to the states of its reduced automaton.

use std::sync::Arc;

use super::EventAutomaton;
use crate::automaton::{Dfa, Tree};
use crate::budget::Stop;
use crate::term::{Letter, Word};

/// A monoid whose elements are numbered in the order of their least words. Element 0 is the identity.
pub struct Monoid {
    /// For each element, where it takes each state.
    pub actions: Vec<Arc<[u32]>>,
    /// The product of each element with each symbol. An element is final if its words are in the event.
    cayley: Dfa,
    tree: Tree,
}

impl Monoid {
    /// Enumerates the monoid of an event.
    pub fn of(event: &EventAutomaton<'_>) -> Result<Monoid, Stop> {
        let EventAutomaton { budget, dfa, .. } = event;
        budget.doing("enumerating the monoid");
        let next = |action: &Arc<[u32]>, symbol| {
            budget.spend(action.len())?;
            Ok(action.iter().map(|&state| dfa.row(state as usize)[symbol]).collect())
        };
        let identity = (0..dfa.states() as u32).collect();
        let accepts = |action: &Arc<[u32]>| dfa.accepting[action[0] as usize];
        let (cayley, actions) = Dfa::explore(budget, &dfa.alphabet, identity, next, accepts)?;
        Ok(Monoid { tree: cayley.tree(budget)?, cayley, actions })
    }

    /// The least word of an element.
    pub fn word(&self, element: usize) -> Word {
        self.cayley.least_word(&self.tree, element)
    }

    /// Whether the words of an element are in the event.
    pub fn accepts(&self, element: usize) -> bool {
        self.cayley.accepting[element]
    }

    /// The product of an element with that of `word`.
    pub fn times(&self, element: usize, word: &[Letter]) -> usize {
        let symbols = word.iter().filter_map(|&letter| self.cayley.alphabet.symbol(letter));
        symbols.fold(element, |product, symbol| self.cayley.next(product, symbol))
    }

    /// Whether an element is its own square.
    pub fn is_idempotent(&self, element: usize) -> bool {
        let action = &self.actions[element];
        action.iter().all(|&state| action[state as usize] == state)
    }

    /// The defining relations, each as a word and the least word of its element. A word is listed if it is not the
    /// least of its element, but each of its proper factors is the least of theirs.
    pub fn relations(&self) -> impl Iterator<Item = [Word; 2]> {
        let symbols = self.cayley.alphabet.len();
        let is_least = |x, symbol| self.tree[self.cayley.next(x, symbol)] == Some((x, symbol));
        (0..self.cayley.table.len()).filter_map(move |cell| {
            let (element, symbol) = (cell / symbols, cell % symbols);
            if is_least(element, symbol) {
                return None;
            }
            let mut word = self.word(element);
            let is_needed = word.is_empty() || is_least(self.times(0, &word[1..]), symbol);
            word.push(self.cayley.alphabet.letter(symbol));
            is_needed.then(|| [word, self.word(self.cayley.next(element, symbol))])
        })
    }
}
