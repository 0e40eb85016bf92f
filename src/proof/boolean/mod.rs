//! Laws with variables and `&`, `~` or `Σ`: what Boolean algebra and monotonicity give.
//!
//! Letters do not decide such a law, so this is a search, and it can fail on a true one. An inclusion is taken apart
//! at the top as in Gentzen's sequent calculus, which is complete for Boolean algebra. What is left is an inclusion
//! between products and stars; see [`monotonicity`] for those, and [`facts`] for hypotheses.
//!
//! If that quick search fails, a thorough one follows. It also tests for ε ([`empty_word`]), cancels first and last
//! letters ([`cancel`]), compares factors and uses induction ([`products`]), and goes by [`cases`].

mod cancel;
mod cases;
mod empty_word;
mod facts;
mod monotonicity;
mod outline;
mod products;
mod search;
mod sequent;

pub use outline::Outline;
pub use search::{prove, prove_from};
