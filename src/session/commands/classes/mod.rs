//! Commands on classes.

use crate::session::Command;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[];
