//! The second witness: automata built from a term's positions, with products and complements for `&` and `~`.
//!
//! Nothing here takes a derivative or applies a law, and the search is its own, so a fault in the decision procedure
//! is not repeated here.

mod goals;
mod inclusion;
mod reduce;
mod run;

pub use goals::holds;
pub use run::accepts;
