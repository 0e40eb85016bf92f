//! The automaton of a term, built without derivatives. The certifier, the classes and the nets all start here.
//!
//! `builder` follows the syntax of the term, `boolean` has products and quotients, `subsets` determinises, and `reduce`
//! keeps the intermediate automata small.

pub mod boolean;
mod builder;
mod nullable;
pub mod reduce;
mod subsets;

pub use builder::{FINAL, NfaBuilder};
pub use subsets::{LazySubsets, Targets};

use std::rc::Rc;

use crate::automaton::Dfa;
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Term, Terms};

impl Dfa {
    /// The reduced automaton of a term without variables.
    pub fn of(
        terms: &Terms,
        budget: &Budget,
        term: Term,
        alphabet: &Alphabet,
    ) -> Result<Dfa, Stop> {
        budget.doing("building the automaton");
        let nfa = Nfa::of(terms, budget, term, alphabet, false)?;
        subsets::determinise(budget, &nfa, alphabet)?.minimised(budget)
    }
}

impl Nfa {
    /// An automaton that starts in state 0, for a term without variables or for its mirror image.
    pub fn of(
        terms: &Terms,
        budget: &Budget,
        term: Term,
        alphabet: &Alphabet,
        mirrored: bool,
    ) -> Result<Rc<Nfa>, Stop> {
        NfaBuilder::new(terms, budget, alphabet).automaton(term, mirrored)
    }
}
