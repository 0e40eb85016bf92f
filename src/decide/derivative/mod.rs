//! Derivatives (Havel 1969, 7) and the decision procedure that rests on them (8.1).
//!
//! There are two kinds. [`Derivatives`] and [`Closure`] give Brzozowski's, as terms for a reader. The decision
//! procedure works on partial derivatives (Antimirov 1996) in a store of its own, since they are exponentially fewer.

mod brzozowski;
mod closure;
mod compare;
mod convert;
mod least;
mod partial;
mod race;
mod search;
mod sets;
mod store;

pub use brzozowski::Derivatives;
pub use closure::Closure;
pub use compare::{Comparison, Witness, compare, holds_word};
