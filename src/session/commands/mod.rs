//! The table of commands, by topic.

pub mod automata;
pub mod claims;
pub mod classes;
pub mod derivations;
pub mod derivatives;
pub mod housekeeping;
pub mod nets;
mod printed;
pub mod proofs;

use super::{Command, Context, Outcome};
use crate::fault::Fault;
use crate::phrase::nearest;
use crate::syntax::Call;

/// Each topic's title and commands, in the order that `:help` lists them.
pub const TOPICS: &[(&str, &[&[Command]])] = &[
    ("Claims and derivatives", &[claims::COMMANDS, derivatives::COMMANDS]),
    ("Proofs", &[proofs::COMMANDS, derivations::COMMANDS, proofs::SAVED_LINES]),
    ("Automata", &[automata::COMMANDS]),
    ("Nets", &[nets::COMMANDS]),
    ("Classes and counting", &[classes::COMMANDS]),
    ("The session", &[housekeeping::COMMANDS]),
];

/// Every command.
pub fn all() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|topic| topic.1.iter().copied().flatten())
}

/// Every name and alias.
pub fn names() -> impl Iterator<Item = &'static str> {
    all().flat_map(|command| [command.name].into_iter().chain(command.aliases.iter().copied()))
}

/// The command with this name or alias.
pub fn named(name: &str) -> Option<&'static Command> {
    all().find(|command| command.name == name || command.aliases.contains(&name))
}

/// Whether this option of this command is followed by a value.
pub fn takes_value(command: &str, option: &str) -> bool {
    named(command).is_some_and(|command| {
        command.switches.iter().any(|switch| switch.name == option && !switch.values.is_empty())
    })
}

/// The fault for a name that no command has.
pub fn no_such_command(name: &str) -> Fault {
    let help = nearest(name, names())
        .map_or("`:help` lists the commands".into(), |near| format!("did you mean :{near}?"));
    Fault::unreadable(format!("there is no command :{name}")).help(help)
}

/// Runs a line. A bare one is a step of a proof, or else a claim.
pub(super) fn dispatch(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    cx.settle_readings(call);
    let command = match call.command {
        Some(name) => named(name.text).ok_or_else(|| no_such_command(name.text).at(name.span()))?,
        None => match proofs::step(cx, call) {
            Some(outcome) => return outcome,
            None => &claims::COMMANDS[0],
        },
    };
    cx.command = command.name;
    command.call(cx, call)
}
