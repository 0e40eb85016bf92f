//! Commands on automata and their files.

mod memory;
mod printed;

pub use memory::{Last, Machine, Machines};
pub use printed::Printed;

use crate::format::machines::FormatError;
use crate::session::{Command, Fault};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[];

impl From<FormatError> for Fault {
    fn from(error: FormatError) -> Fault {
        match error {
            FormatError::Invalid(message) => Fault::unreadable(message),
            FormatError::Stop(stop) => stop.into(),
        }
    }
}
