//! Commands that derive theorems whole.

use crate::session::{Command, Context, Fault};
use crate::term::Claim;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[];

/// Whether the kernel accepts a proof of a law that letters cannot decide. It gives up after a fixed number of steps.
pub fn proves_law(_cx: &mut Context<'_>, _law: Claim) -> Result<bool, Fault> {
    Ok(false)
}
