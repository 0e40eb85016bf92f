//! Automata as they stand inside terms.

use super::Term;

/// A transition graph (Havel 1969, 8.2 c): nondeterministic, with ε-moves. States are `0..accepting.len()`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    /// How a term prints it, `@` included.
    pub name: String,
    /// The initial states.
    pub starts: Vec<u32>,
    /// For each state, whether it is final.
    pub accepting: Vec<bool>,
    /// Source, label and target. A label is `ε`, a letter or a class.
    pub edges: Vec<(u32, Term, u32)>,
}
