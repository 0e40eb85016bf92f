//! Classes of events, their decomposition and their counting (Havel 1969, 10.3 and 11).
//!
//! Everything here starts from the reduced automaton, so it speaks of the event and not of how it was written. A class
//! is decided by a walk over that automaton, which gives a witness when it fails. The form that shows membership is
//! built apart, in [`FormBuilder`], as it may be far larger.

mod automaton;
mod bounded;
mod chain;
mod classes;
mod classify;
mod components;
mod count;
mod cycle_rank;
mod definite;
mod factor;
mod forms;
mod generalized_definite;
mod membership;
mod monoid;
mod non_counting;
mod recurrence;
mod star;
mod star_free;
mod star_height;
mod ultimate_definite;
mod words;

pub use automaton::EventAutomaton;
pub use classes::Class;
pub use classify::{Classification, Round};
pub use count::WordCounter;
pub use factor::StarFactor;
pub use forms::FormBuilder;
pub use membership::{ClassWitness, Membership, Pattern};
pub use monoid::Monoid;
pub use star_height::{Basis, Bound, Height, expression_height};
