//! Conversions and derived rules: small tactics that compose, in the manner of HOL Light.
//!
//! A conversion takes a term and proves it equal to another. All are methods of [`Prover`](super::Prover).

mod arden;
mod congruence;
mod lattice;
mod laws;
mod merge;
mod mirror;
mod normal;
mod order;

use rustc_hash::FxHashMap;

use laws::Lemma;
pub(super) use merge::{Distribution, List};
pub use normal::Level;

use crate::kernel::Theorem;
use crate::term::Term;

/// What a prover remembers.
#[derive(Default)]
pub(super) struct Memo {
    /// The order of summands: the order in which they were first met, so that it owes nothing to earlier commands.
    ranks: FxHashMap<Term, u32>,
    normal: FxHashMap<(Level, Term), Theorem>,
    merged: FxHashMap<(List, Term, Term), Theorem>,
    appended: FxHashMap<(Term, Term), Theorem>,
    lemmas: FxHashMap<Lemma, Theorem>,
    mirrored: FxHashMap<Term, Term>,
    /// `x x^n = x^n x`, by `x^n`.
    commuted: FxHashMap<Term, Theorem>,
}
