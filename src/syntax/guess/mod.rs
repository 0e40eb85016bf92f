//! Every guess at what a spelling means: digits, foreign spellings, and the labels, marks and prose around a formula.

pub mod digits;
pub(super) mod doubts;
pub mod label;
pub mod mark;
pub mod operators;
pub mod prose;
pub(super) mod respell;
pub mod unknowns;
