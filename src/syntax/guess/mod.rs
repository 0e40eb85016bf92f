//! Every guess at what a spelling means.
//!
//! - While a formula is read: whether `digits` are subscripts, whether letters are `operators`, where the
//!   `unknowns` of a system stand, and whether `X0` is a `numbered` variable beside digit letters. `implied` settles the
//!   first two for all the arguments of a line.
//! - Around a formula: its `label`, a `mark` beside it and the `prose` that it stands in, with the tests on `words`.
//! - After a verdict: `other_readings` tries what `ambiguity` and `respell` suggest, and words the notes.

mod ambiguity;
pub mod digits;
pub(super) mod implied;
pub mod label;
pub mod mark;
pub mod numbered;
pub mod operators;
pub mod other_readings;
pub mod prose;
pub(super) mod respell;
pub mod unknowns;
pub mod words;
