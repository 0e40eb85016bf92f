//! Derivatives (Havel 1969, 7) and the decision procedure that rests on them (8.1).
//!
//! There are two kinds. `brzozowski` gives Brzozowski's as terms, for a reader. The decision procedure uses partial
//! derivatives (Antimirov 1996), which are exponentially fewer:
//!
//! - `convert` copies terms into the `store`, and `partial` derives them there;
//! - `compare` is the entry point, and runs a `search` over `sets` of derivatives;
//! - `race` takes over if the search grows large, and `least` makes the word found the least one.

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

pub use brzozowski::by_word;
pub use closure::Closure;
pub use compare::{Comparison, Witness, compare, holds_word};
