//! Commands that derive theorems whole, and the text of automatic proofs.

mod regrouping;
mod reparse;
mod solve;
mod unknowns;

use crate::fault::Fault;
use crate::format::proofs::{coq, latex};
use crate::session::{Command, Context};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[solve::SOLVE, reparse::REPARSE];

/// The theorems proved so far as the text of a file, in the `format` `coq` or `latex`.
pub fn export(cx: &mut Context<'_>, format: &str) -> Result<String, Fault> {
    let records = Vec::from_iter(cx.state.theory.records().cloned());
    if records.is_empty() {
        return Err(Fault::unreadable("there is no theorem to export yet")
            .help("prove one with :prove or :theorem; :equiv records none"));
    }
    if format == "latex" {
        return Ok(latex(cx.terms, cx.budget, &records)?);
    }
    let (text, notes) = coq(cx.terms, cx.budget, &records)?;
    notes.into_iter().for_each(|note| cx.note(note));
    Ok(text)
}
