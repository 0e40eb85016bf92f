//! The proof assistant's engines (Havel 1969, 8.2 a): rewriting by named laws, and the search for short calculations.
//!
//! Searching is done on [`Forms`](form::Forms), where sums and products are flat. The kernel replays what is found.

mod arden_form;
mod calculate;
mod connect;
mod form;
mod frontier;
mod inclusions;
mod justify;
pub(super) mod law;
mod matching;
mod order;
mod rewrite;
mod simplify;
mod stepper;
mod suggest;

pub use arden_form::ArdenForm;
pub use calculate::{Calculation, Chain, ChainStep};
pub use justify::{Grounds, Justification, plainly};
pub use law::{Derived, Law, same_by, upward};
pub use suggest::{Offer, Toolbox};
