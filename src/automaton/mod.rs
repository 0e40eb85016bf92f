//! Finite automata, built without derivatives: synthesis, reduction and analysis.
//!
//! An automaton has three forms. A [`Dfa`] is a complete table, which the algorithms work on. A
//! [`Graph`](crate::term::Graph) is nondeterministic and stands inside terms. A [`Diagram`] is what a file or a picture
//! holds, with names for its states and perhaps outputs.

pub mod analysis;
pub mod construct;
mod dfa;
mod diagram;
mod graph;
mod minimise;
pub mod nfa;
mod pairs;
pub mod pumping;
mod subsets;
pub mod thompson;

pub use dfa::Dfa;
pub use diagram::{Arrow, ArrowLabel, Diagram, DiagramState, Kind};
pub use graph::Tree;
pub use pairs::{Distinction, PairTable};
pub use subsets::{EpsilonNfa, START, SubsetDfa};
