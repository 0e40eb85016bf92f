//! Verdicts. `decider` is the top: `derivative` finds an answer, `certify` confirms it, and `laws` reduces a claim
//! with variables to claims without.

pub mod certify;
mod decider;
pub mod derivative;
pub mod laws;

pub use decider::{Converse, Decider, Decision, check_letters};
