//! Tactics: everything that drives the kernel. Nothing here is trusted.

pub mod assistant;
mod atoms;
mod auto;
pub mod boolean;
mod certificate;
pub mod complete;
mod conversion;
mod graph;
mod open_laws;
mod prover;
pub mod reparse;
pub mod rewriting;
pub mod sketch;
pub mod solve;
#[cfg(test)]
mod tests;

pub use auto::Derivation;
pub use certificate::{Certificate, NumberedInference, rule_name};
pub use conversion::Level;
pub use graph::{Listed, axioms_used, inferences, lines};
pub use open_laws::decide;
pub use prover::{Failure, MaybeProved, Proved, Prover, attempt};
