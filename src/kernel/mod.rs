//! The only maker of theorems, and the one final check (Salomaa 1966, system F1; Havel 1969, 7.3 and 8.2; Kozen 1994).
//!
//! A [`Theorem`] is an equation under hypotheses. It means: over every alphabet, and for all languages put in place of
//! the variables, the equation holds if the hypotheses do. A letter outside the alphabet denotes ∅. A claim counts as
//! proved only when [`Statement::accept`] has taken a theorem as its proof.
//!
//! The fields of [`Theorem`] and [`Accepted`] are private to this folder, so the truth of a theorem rests only on this
//! folder and on the store of terms. No tactic may live here.

mod axiom;
mod equation;
mod rules;
mod star;
mod statement;
mod theorem;

pub use axiom::{Axiom, System};
pub use equation::{Equation, Refusal};
pub use statement::{Accepted, Basis, Rejection, Statement};
pub use theorem::{Label, Rule, Theorem, steps};
