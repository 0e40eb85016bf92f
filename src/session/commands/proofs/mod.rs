//! The proof assistant's commands.

use crate::session::{Command, Context, Fault, Outcome, State};
use crate::syntax::Call;
use crate::term::Terms;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[];

/// Axioms, theorems and the open proof.
#[derive(Clone, Default)]
pub struct Proofs {}

/// What has been checked once and need not be again.
#[derive(Default)]
pub struct Cache {}

/// Runs a bare line as a step of a proof; `None` leaves it to be read as a claim.
pub fn step(_cx: &mut Context<'_>, _call: &Call<'_>) -> Option<Outcome> {
    None
}

/// At the end of a script: drops the proof that was left open, and gives the fault for it.
pub fn close_open_proof(_state: &mut State) -> Option<Fault> {
    None
}

/// The name of the open proof, for the prompt.
pub fn prompt(_state: &State) -> Option<String> {
    None
}

/// The goal of the open proof, to show after `:undo`.
pub fn goal(_state: &State, _terms: &Terms) -> Option<String> {
    None
}

/// The names that can follow `by`, for completion.
pub fn law_names(_state: &State) -> Vec<String> {
    Vec::new()
}
