//! Checks of results that are cheap to build but can be too costly to decide.

use crate::session::{Context, Fault};
use crate::term::{Stop, Term};

/// The steps given to one check.
const EFFORT: u64 = 30_000_000;

impl Context<'_> {
    /// As [`Context::confirm`] on what `sides` makes, but gives up after a fixed effort. Tells whether it confirmed.
    pub fn confirm_if_feasible(
        &mut self,
        what: &str,
        sides: impl FnOnce(&mut Self) -> Result<[Term; 2], Stop>,
    ) -> Result<bool, Fault> {
        if !self.settings.certify {
            return Ok(false);
        }
        let outcome = self.budget.attempt(EFFORT, || {
            let [left, right] = sides(self)?;
            let outcome = self.confirm(left, right, what);
            outcome.as_ref().err().and_then(|fault| fault.stop).map_or(Ok(outcome), Err)
        })?;
        Ok(outcome.transpose()?.is_some())
    }
}
