//! Tactics: everything that drives the kernel. Nothing here is trusted.
//!
//! A [`Prover`] holds the axioms in force, and `conversion` gives it the derived rules. On those rest three automatic
//! methods ([`complete`], [`boolean`], [`reparse`]), the solver of linear systems ([`solve`]), the search for proofs
//! under [`hypotheses`], and the checking of and search for calculations ([`rewriting`]).

pub mod assistant;
mod atoms;
mod auto;
pub mod boolean;
mod certificate;
pub mod complete;
mod conversion;
mod graph;
pub mod hypotheses;
mod kleene_algebra;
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
pub use conversion::Modulo;
pub use graph::{Listed, axioms_used, inferences, lines};
pub use kleene_algebra::holds_in;
pub use open_laws::decide;
pub use prover::{Failure, MaybeProved, Proved, Prover, attempt};
