//! Proofs under hypotheses. What follows from hypotheses is undecidable in general, so this is a search.
//!
//! Every step is an identity, one use of a hypothesis, or Kozen's induction with a guessed invariant. Two cases are
//! complete: hypotheses `r = ∅` (Cohen 1994), and linear systems whose coefficients lack ε (Havel 1969, 7.3).
//!
//! `strategy` is the top. It has `linear` solve the systems among the hypotheses, adds the `greatest` solution of each
//! linear inclusion, and hands the rest to `attempts`. There `search` finds a proof from the `moves` and `invariants`
//! that the `oracle` and its `models` do not rule out. `plan` lays it out, and `follow` has the kernel follow it and
//! gives the `argument`.

mod argument;
mod attempts;
mod follow;
mod greatest;
mod invariants;
mod linear;
mod models;
mod moves;
mod oracle;
mod plan;
mod search;
mod strategy;

pub use argument::{Argument, Chain, Link, Reason, Role};
pub use attempts::Depth;
pub use strategy::{Effort, prove};
