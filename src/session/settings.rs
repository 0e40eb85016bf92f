//! The flags of a run.

use crate::budget::Limits;
use crate::format::gate::Gate;
use crate::syntax::Dialect;
use crate::term::LetterSet;

/// The flags of a run.
#[derive(Clone)]
pub struct Settings {
    /// The budget of each command.
    pub limits: Limits,
    /// Refuse proof steps that search.
    pub strict: bool,
    /// Confirm each verdict by automata.
    pub certify: bool,
    /// Output is JSON, so working that only the text shows can be left out.
    pub json: bool,
    /// The notation and readings at the start.
    pub dialect: Dialect,
    /// The alphabet at the start.
    pub alphabet: Option<LetterSet>,
    /// What lines may do with files and programs.
    pub gate: Gate,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            limits: Limits::default(),
            strict: false,
            certify: true,
            json: false,
            dialect: Dialect::default(),
            alphabet: None,
            gate: Gate::default(),
        }
    }
}
