//! Commands on automata and their files.

mod analysis;
mod equations;
mod event;
mod export;
mod nerode;
mod outputs;
mod positions;
mod pumping;
mod read;
mod reduction;
mod synthesis;
mod working;

use crate::session::Command;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    synthesis::COMMAND,
    reduction::COMMAND,
    nerode::COMMAND,
    pumping::COMMAND,
    analysis::COMMAND,
    outputs::COMMAND,
    read::COMMAND,
    export::COMMAND,
];
