//! Deciding claims.
use crate::session::{Command, Done};

/// The commands of this topic. A bare claim runs the first.
pub const COMMANDS: &[Command] = &[Command {
    name: "equiv",
    ..Command::running(|cx, call| Done::saying(cx.claim(call.body)?.echo))
}];
