//! The typed API for Rust programs. Every public item here is a promise to keep, so there are few.
//!
//! `Claim`, `Decision` and `Relations` wrap the inner types of the same names, whose terms belong to a store.

mod convert;
mod engine;
mod error;
mod values;

pub use engine::Engine;
pub use error::{Error, ErrorKind};
pub use values::{Automaton, Claim, Counterexample, Decision, Expression, Proof, Relations};
