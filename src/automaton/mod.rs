//! Finite automata, built without derivatives.
//!
//! An automaton has four forms. A [`Dfa`] is a complete table, which most algorithms work on. An [`nfa::Nfa`] is the
//! compact form that searches use. A [`Graph`](crate::term::Graph) has ε-moves and stands inside terms. A [`Diagram`]
//! is what a file or a picture holds, with names for its states and perhaps outputs.
//!
//! [`construct`] is the fast way from a term to an automaton, and [`analysis`] the way back. `thompson`, `positions`,
//! `subsets` and `pairs` are the textbook constructions, whose intermediate results the commands show.

pub mod analysis;
pub mod construct;
mod dfa;
mod diagram;
mod graph;
mod minimise;
pub mod nfa;
mod outputs;
mod pairs;
mod positions;
pub mod pumping;
mod subsets;
pub mod thompson;

pub use dfa::Dfa;
pub use diagram::{Arrow, ArrowLabel, Diagram, DiagramState, Kind};
pub use graph::Tree;
pub use outputs::Stuck;
pub use pairs::PairTable;
pub use positions::MarkedExpression;
pub use subsets::{EpsilonNfa, START, SubsetDfa};
