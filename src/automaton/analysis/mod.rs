//! Analysis: from an automaton to an expression in `+`, `.` and `*` (Havel 1969, 9.2 and 9.3).
//!
//! Results can be exponentially long. They are built from shared terms, so the work stays polynomial.

mod algebra;
mod elimination;
mod parts;
mod paths;
mod system;

pub use algebra::length;
pub use elimination::{eliminate, eliminate_stepwise};
pub use parts::in_parts;
pub use paths::{PathTables, paths};
pub use system::{EquationKind, RightSide, Solution, solve};

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Term, Terms};

/// The working of an automaton with more states than this is not kept.
pub const WORKING_KEPT: usize = 40;

impl Dfa {
    /// A small expression for the event, by state elimination.
    pub fn expression(&self, terms: &mut Terms, budget: &Budget) -> Result<Term, Stop> {
        let graph = self.graph(terms, "");
        eliminate(terms, budget, &graph)
    }
}
