//! The second witness: automata built from a term's positions, with products and complements for `&` and `~`.
//!
//! Nothing here takes a derivative or applies a law, and the search is its own, so a fault in the decision procedure
//! is not repeated here.

mod boolean;
mod goals;
mod graph;
mod inclusion;
mod reduce;
mod run;
mod subsets;

pub use goals::holds;
pub use run::accepts;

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
        graph::Builder::new(terms, budget, alphabet).automaton(term, mirrored)
    }
}
