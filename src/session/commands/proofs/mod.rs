//! The proof assistant's commands. The assistant itself is in `proof::assistant`.

mod axioms;
mod certificate;
mod explore;
mod listing;
mod prove;
mod step;
mod table;
mod theorem;
mod view;

pub use prove::establish;
pub use step::step;
pub use table::COMMANDS;
pub use theorem::left_open;
pub use view::goal_text;

use crate::fault::Fault;
use crate::session::{Command, Context, State};
use crate::term::{Claim, Term};

/// The commands in which automatic proofs are saved.
pub const SAVED_LINES: &[Command] = &[certificate::EQUATION, certificate::INFER];

/// The sides of the goals and hypotheses of the open proof, if there is one.
pub fn stated(state: &State) -> Vec<Term> {
    state.proof.iter().flat_map(|proof| proof.stated()).collect()
}

/// The name of the open goal, for the prompt.
pub fn prompt(state: &State) -> Option<String> {
    state.proof.as_ref().map(|proof| proof.goal().name.to_string())
}

/// The law, or the two, by which a true step follows.
pub fn name_step(cx: &mut Context<'_>, claim: Claim) -> Result<Option<String>, Fault> {
    Ok(cx.assistant().find_reason(None, claim)?.map(|found| found.0))
}
