//! Checks a command's result against the decision procedure. A result can be cheap to build and too costly to check.

use super::Context;
use crate::budget::Stop;
use crate::fault::Fault;
use crate::term::Term;

/// The steps given to the check of a command's main result.
const EFFORT: u64 = 30_000_000;

impl Context<'_> {
    /// Checks by derivatives that a computed result is the event it should be. `what` names it for the error.
    pub fn confirm(&mut self, left: Term, right: Term, what: &str) -> Result<(), Fault> {
        self.decider().confirm(left, right, what)
    }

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
        let confirmed = self.attempt(effort, |cx| {
            let [left, right] = sides(cx)?;
            cx.confirm(left, right, what).map(Some)
        })?;
        Ok(confirmed.is_some())
    }
}
