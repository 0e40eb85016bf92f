//! Commands on automata and their files.

mod analysis;
mod equations;
mod event;
mod export;
mod memory;
mod nerode;
mod outputs;
mod positions;
mod printed;
mod pumping;
mod read;
mod reduction;
mod synthesis;
mod working;

pub use memory::{Last, Machine, Machines};
pub use printed::Printed;

use crate::format::machines::FormatError;
use crate::session::{Command, Fault};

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

impl From<FormatError> for Fault {
    fn from(error: FormatError) -> Fault {
        match error {
            FormatError::Invalid(message) => Fault::unreadable(message),
            FormatError::Stop(stop) => stop.into(),
        }
    }
}
