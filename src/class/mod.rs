//! Classes of events, their decomposition and their counting (Havel 1969, 10.3 and 11).
//!
//! Everything here starts from the reduced automaton, an [`EventAutomaton`], so no answer depends on how the event was
//! written. `classes.rs` lists the classes and leads to the file for each. Such a file has the test, which walks the
//! automaton and gives a witness when the answer is no. It also has a method of [`FormBuilder`] that writes a member in
//! the form that defines the class. The two are separate because the form can be far larger than the automaton.

mod answer;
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
mod monoid;
mod non_counting;
mod recurrence;
mod star;
mod star_free;
mod star_height;
mod ultimate_definite;
mod words;

pub use answer::{ClassAnswer, ClassWitness, Pattern};
pub use automaton::EventAutomaton;
pub use classes::Class;
pub use classify::{Classification, Round};
pub use count::WordCounter;
pub use factor::StarFactor;
pub use forms::FormBuilder;
pub use monoid::Monoid;
pub use star_height::{Bound, BoundReason, Height, expression_height};
