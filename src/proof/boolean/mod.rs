//! Laws with variables and `&`, `~` or `Σ`: what Boolean algebra and monotonicity give.
//!
//! Letters do not decide such a law, so this is a search, and it can fail on a true one. An inclusion is taken apart
//! at the top as in Gentzen's sequent calculus, which is complete for Boolean algebra. What is left is an inclusion
//! between products and stars; see [`monotonicity`] for those.

mod monotonicity;
mod search;
mod sequent;

pub use search::{Outline, prove};
