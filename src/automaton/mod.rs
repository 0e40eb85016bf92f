//! Finite automata, built without derivatives.

pub mod certify;
mod dfa;
mod minimise;

pub use dfa::Dfa;
