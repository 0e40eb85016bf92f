//! Checks of results that are cheap to build but can be too costly to decide.

use crate::session::{Context, Fault};
use crate::term::{Stop, Term};

/// The steps given to the check of a command's main result.
const EFFORT: u64 = 30_000_000;

impl Context<'_> {
    /// [`Context::confirm_within`] the usual effort.
    pub fn confirm_if_feasible(
        &mut self,
        what: &str,
        sides: impl FnOnce(&mut Self) -> Result<[Term; 2], Stop>,
    ) -> Result<bool, Fault> {
        self.confirm_within(EFFORT, what, sides)
    }

    /// As [`Context::confirm`] on what `sides` makes, but gives up after `effort` steps. Tells whether it confirmed.
    pub fn confirm_within(
        &mut self,
        effort: u64,
        what: &str,
        sides: impl FnOnce(&mut Self) -> Result<[Term; 2], Stop>,
    ) -> Result<bool, Fault> {
        if !self.settings.certify {
            return Ok(false);
        }
        let outcome = self.budget.attempt(effort, || {
            let [left, right] = sides(self)?;
            let outcome = self.confirm(left, right, what);
            outcome.as_ref().err().and_then(|fault| fault.stop).map_or(Ok(outcome), Err)
        })?;
        Ok(outcome.transpose()?.is_some())
    }
}
