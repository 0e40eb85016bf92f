//! Tactics: everything that drives the kernel. Nothing here is trusted.

pub mod assistant;
mod conversion;
mod graph;
mod prover;

pub use conversion::Level;
pub use graph::{axioms_used, inferences, steps};
pub use prover::{Failure, Proved, Prover};
