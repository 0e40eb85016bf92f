//! The proof assistant's engines (Havel 1969, 8.2 a): rewriting by named laws, and the search for short calculations.
//!
//! Searching is done on [`Forms`](form::Forms), where sums and products are flat. The kernel replays what is found.
//! `justify` checks a step, `calculate` finds a calculation, `suggest` finds laws, and `simplify` finds a smaller term.

mod arden_form;
mod bidirectional;
mod calculate;
mod form;
mod inclusion_chains;
mod justify;
mod law;
mod matching;
mod rewrite;
mod search_tree;
mod simplify;
mod successors;
mod suggest;
mod syntactic_order;

pub use arden_form::ArdenForm;
pub use calculate::{Calculation, ChainStep, SideProof, StepChain};
pub(super) use form::{Form, Forms, Shape};
pub use justify::{Citations, Justification, by_monotonicity};
pub use law::{Derived, Law, equal_modulo};
pub use suggest::{Application, LawSet};
