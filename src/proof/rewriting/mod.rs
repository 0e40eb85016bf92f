//! The proof assistant's engines (Havel 1969, 8.2 a): rewriting by named laws, and the search for short calculations.
//!
//! Searching is done on [`Forms`](form::Forms), where sums and products are flat. The kernel replays what is found.

mod ascent;
mod calculate;
mod connect;
mod form;
mod frontier;
mod justify;
pub(super) mod law;
mod looped;
mod matching;
mod order;
mod rewrite;
mod simplify;
mod stepper;
mod suggest;

pub use calculate::{Calculation, Step, Working};
pub use justify::{Grounds, Verdict, plainly};
pub use law::{Derived, Law, same_by, upward};
pub use looped::Looped;
pub use suggest::{Offer, Toolbox};
