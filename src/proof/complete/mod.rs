//! The complete prover: Salomaa's completeness proof (1966) as an algorithm.
//!
//! Both sides are expanded by their derivatives, pair by pair, until no new pair turns up. They then solve one linear
//! system, and rule R makes them equal (Havel 1969, 7.3). A law is proved with fresh letters for its variables and then
//! generalised. F1 has rule R on the other side, so under `salomaa` the mirror image is proved and then reflected.

mod expansion;
mod induction;
mod system;

pub(super) use expansion::{Expander, Head};
pub(super) use induction::States;
pub use system::{SystemProof, prove, replay};
