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

use super::Dfa;
use crate::term::{Alphabet, Budget, Stop, Term, Terms};

impl Dfa {
    /// The reduced automaton of a term without variables.
    pub fn of(
        terms: &Terms,
        budget: &Budget,
        term: Term,
        alphabet: &Alphabet,
    ) -> Result<Dfa, Stop> {
        budget.doing("building the automaton");
        let nfa = graph::Builder::new(terms, budget, alphabet).automaton(term, false)?;
        subsets::determinise(budget, &nfa, alphabet)?.minimised(budget)
    }
}
