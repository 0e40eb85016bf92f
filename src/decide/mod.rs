//! Verdicts. `decider` is the top: `derivative` finds an answer, `certify` confirms it, and `laws` reduces a claim
//! with variables to claims without.

pub mod certify;
pub mod countermodel;
mod decider;
pub mod derivative;
pub mod laws;

pub use decider::{Conditional, Converse, Decider, Decision, HoldsIn, check_letters};
