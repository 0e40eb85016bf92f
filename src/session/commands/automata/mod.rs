//! Commands on automata and their files.

use crate::session::Command;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[];

/// What is known of the automata and nets that were read, beyond their events.
#[derive(Clone, Default)]
pub struct Machines {}

/// The last automaton or net.
#[derive(Default)]
pub struct Last {}
