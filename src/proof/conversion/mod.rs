//! Conversions and derived rules: small tactics that compose, in the manner of HOL Light.
//!
//! A conversion takes a term and proves it equal to another. All are methods of [`Prover`](super::Prover).

mod arden;
mod congruence;
mod guards;
mod inclusion;
mod lattice;
mod laws;
mod memo;
mod merge;
mod mirror;
mod normal;

pub(super) use arden::induction_parts;
pub(super) use lattice::TOP;
pub use memo::Modulo;
pub(super) use memo::{List, Memo};
pub(super) use merge::Distribution;
