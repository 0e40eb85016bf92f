//! Work done on a copy of the state, within the budget of the running command: lemmas and found proofs are run so.

use std::borrow::Cow;

use crate::fault::Fault;
use crate::session::{Context, Settings, State, commands};
use crate::syntax::{self, Notation};

/// Whether the steps of a rehearsal may search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// They may.
    Searching,
    /// They are run as under `--strict`.
    Strict,
}

/// Runs `work` on `state`, and leaves the session's own state and notes alone.
pub fn aside<T>(
    cx: &mut Context<'_>,
    state: State,
    manner: Manner,
    work: impl FnOnce(&mut Context<'_>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    work(&mut Context {
        terms: cx.terms,
        budget: cx.budget,
        settings: &Settings { strict: manner == Manner::Strict, json: true, ..cx.settings.clone() },
        state: Cow::Owned(state),
        scratch: cx.scratch.part(|all| all),
        implied: None,
        gate: cx.gate,
        request: None,
        notes: Vec::new(),
        saved_as: None,
        command: cx.command,
    })
}

/// The state after `script`, which is in the textbook notation, or the fault of its first line that fails.
pub fn rehearse(
    cx: &mut Context<'_>,
    state: State,
    manner: Manner,
    script: &str,
) -> Result<State, Fault> {
    let outer = cx.scratch.proofs.is_rehearsing;
    cx.scratch.edit(|scratch| scratch.proofs.is_rehearsing = true);
    let after = aside(cx, State { dialect: Default::default(), ..state }, manner, |cx| {
        for line in script.lines() {
            let call = syntax::parse_line(line, Notation::Textbook, commands::takes_value)?;
            if !call.is_blank() {
                cx.budget.deep(|| commands::dispatch(cx, &call))?;
            }
        }
        Ok(cx.state.clone().into_owned())
    });
    cx.scratch.edit(move |scratch| scratch.proofs.is_rehearsing = outer);
    after
}
