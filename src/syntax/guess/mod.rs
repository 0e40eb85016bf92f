//! Every guess at what a spelling means: digits, foreign spellings, and the labels, marks and prose around a formula.

pub(super) mod ambiguity;
pub mod digits;
pub mod label;
pub mod mark;
pub mod operators;
pub mod prose;
pub(super) mod respell;
pub mod unknowns;
pub mod words;
