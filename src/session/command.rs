//! How a command is declared. Dispatch, `:help`, completion and the manual's reference all read this one declaration.

use std::ops::RangeInclusive;

use super::context::Context;
use super::report::Outcome;
use crate::fault::{Fault, Status};
use crate::phrase::nearest;
use crate::syntax::{self, Call, Notation, Piece};

/// A command's option, such as `--method`.
#[derive(Clone, Copy)]
pub struct Switch {
    /// The name without its dashes.
    pub name: &'static str,
    /// Empty for a plain switch. Else the values it accepts, or one placeholder in capitals (`["N"]`) for any value.
    pub values: &'static [&'static str],
    /// What it does, as a phrase.
    pub summary: &'static str,
}

impl Switch {
    /// The values that it accepts, unless it accepts any.
    pub fn choices(&self) -> &'static [&'static str] {
        match self.values {
            [placeholder] if placeholder.chars().all(|c| c.is_ascii_uppercase()) => &[],
            values => values,
        }
    }
}

/// What Tab offers for a command's arguments, besides `@names`, `\symbols` and options.
#[derive(Clone, Copy)]
pub enum Completes {
    /// Nothing more.
    Nothing,
    /// The names of commands.
    Commands,
    /// The names of laws.
    Laws,
    /// These words.
    Words(&'static [&'static str]),
    /// These words as the first argument, and paths. `:help` shows such a command's examples without running them.
    Paths(&'static [&'static str]),
}

/// One command.
pub struct Command {
    /// The name without its colon.
    pub name: &'static str,
    /// Other names.
    pub aliases: &'static [&'static str],
    /// What follows the name, options aside: `E, WORD`.
    pub usage: &'static str,
    /// What it does, as a phrase in lower case.
    pub summary: &'static str,
    /// More for `:help NAME` and the manual, in sentences.
    pub details: &'static str,
    /// The JSON fields it gives, for the manual.
    pub json: &'static str,
    /// Lines that `:help NAME` runs, in order, in one fresh session. None may be unreadable.
    pub examples: &'static [&'static str],
    /// How many arguments it takes; checked before it runs.
    pub arguments: RangeInclusive<usize>,
    /// Whether an implication can stand in place of its arguments, however many commas that has.
    pub takes_implication: bool,
    /// Its options; checked before it runs.
    pub switches: &'static [Switch],
    /// What Tab offers.
    pub completes: Completes,
    /// Does the work.
    pub run: fn(&mut Context<'_>, &Call<'_>) -> Outcome,
}

impl Command {
    /// A command of one argument and no options. Declarations use it for their defaults: `..Command::running(f)`.
    pub const fn running(run: fn(&mut Context<'_>, &Call<'_>) -> Outcome) -> Command {
        Command {
            name: "",
            aliases: &[],
            usage: "",
            summary: "",
            details: "",
            json: "",
            examples: &[],
            arguments: 1..=1,
            takes_implication: false,
            switches: &[],
            completes: Completes::Nothing,
            run,
        }
    }

    /// The name and its arguments: `:member E, WORD`.
    pub fn synopsis(&self) -> String {
        format!(":{} {}", self.name, self.usage).trim_end().into()
    }

    /// Checks the arguments and options of `call`, and runs it.
    pub fn call(&self, cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
        self.check_options(call)?;
        let dialect = cx.dialect();
        let parts = || syntax::split_implication(call.body, dialect);
        // After an arrow that is no implication sign, the parser's complaint helps more than a count.
        let has_arrow = || {
            let is_typed = |arrow| call.body.text.contains(arrow);
            dialect.notation != Notation::Regex
                && ["->", "→", "\\to", "\\rightarrow"].into_iter().any(is_typed)
        };
        let outcome = match self.check_count(call) {
            Err(fault) if !self.takes_implication || parts().is_none() && !has_arrow() => {
                Err(fault)
            }
            _ => (self.run)(cx, call),
        };
        // The command has its turn first, as a path or a word may look like an implication.
        let is_claim = |part: Piece<'_>| !syntax::relations(part, dialect).is_empty();
        outcome.map_err(|fault| {
            let may_be_cause = fault.status == Status::Unreadable && !self.takes_implication;
            match may_be_cause.then(parts).flatten() {
                Some((before, after)) if is_claim(before) && is_claim(after) => {
                    self.no_implication(call, call.body.between(before.end(), after.start))
                }
                _ => fault,
            }
        })
    }

    /// The fault for the implication that `sign` makes.
    fn no_implication(&self, call: &Call<'_>, sign: Piece<'_>) -> Fault {
        let typed = call.command.map_or(self.name, |name| name.text);
        Fault::unreadable(format!(":{typed} takes no implication")).at(sign.span()).help(format!(
            "usage: {}; :equiv decides an implication, and :prove proves it",
            self.synopsis()
        ))
    }

    /// Refuses an option that the command lacks.
    fn check_options(&self, call: &Call<'_>) -> Result<(), Fault> {
        let command = self.name;
        for &(name, value) in &call.options {
            let option = name.text;
            let Some(switch) = self.switches.iter().find(|switch| switch.name == option) else {
                let help = match nearest(option, self.switches.iter().map(|switch| switch.name)) {
                    Some(near) => format!("did you mean --{near}?"),
                    None => format!("`:help {command}` lists its options"),
                };
                let fault = Fault::unreadable(format!(":{command} has no option --{option}"));
                return Err(fault.at(name.span()).help(help));
            };
            let (Some(value), choices) = (value, switch.choices()) else { continue };
            if switch.values.is_empty() {
                return Err(
                    Fault::unreadable(format!("--{option} takes no value")).at(value.span())
                );
            }
            if value.text.is_empty() || !(choices.is_empty() || choices.contains(&value.text)) {
                let message = format!("--{option} takes {}", switch.values.join(" or "));
                return Err(Fault::unreadable(message).at(name.start..value.span().end));
            }
        }
        Ok(())
    }

    /// Refuses a call with the wrong number of arguments.
    fn check_count(&self, call: &Call<'_>) -> Result<(), Fault> {
        let (complaint, place) = match call.arguments.get(*self.arguments.end()) {
            Some(extra) => ("has too many arguments", extra),
            None if self.arguments.contains(&call.arguments.len()) => return Ok(()),
            None => ("lacks an argument", &call.body),
        };
        let fault = Fault::unreadable(format!(":{} {complaint}", self.name)).at(place.span());
        Err(fault.help(format!("usage: {}", self.synopsis())))
    }
}
