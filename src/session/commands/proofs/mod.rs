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

pub use prove::{establish, settle};
pub use step::step;
pub use table::COMMANDS;
pub use theorem::left_open;
pub use view::goal_text;

use crate::session::Command;

/// The commands in which automatic proofs are saved.
pub const SAVED_LINES: &[Command] = &[certificate::EQUATION, certificate::INFER];
