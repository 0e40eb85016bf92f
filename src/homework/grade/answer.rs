//! From the text of an answer or a key to its event.

use super::answer_line;
use crate::fault::{Fault, Status};
use crate::format::machines;
use crate::phrase::abridged;
use crate::session::Context;
use crate::syntax::{self, Piece};
use crate::term::Term;

/// An answer or a key, as it was read.
pub struct ReadEvent {
    /// Its event.
    pub term: Term,
    /// How a claim prints it.
    pub echo: String,
    /// The expression as it was typed, unless it is an automaton.
    pub typed: Option<String>,
}

/// Reads a JFLAP file, a flow table, or text with one expression in it. An automaton prints as `name`.
pub fn read(cx: &mut Context<'_>, text: &str, name: &str) -> Result<ReadEvent, Fault> {
    if machines::recognises(text) {
        let reading = machines::read(cx.terms, cx.budget, text, name).map_err(|error| {
            let fault = Fault::from(error);
            match fault.status {
                Status::Unreadable => answer_line::refuse_pair(text, cx.dialect()).unwrap_or(fault),
                _ => fault,
            }
        })?;
        reading.notes.into_iter().for_each(|note| cx.note(note));
        return Ok(ReadEvent { term: reading.term, echo: cx.show(reading.term)?, typed: None });
    }
    let typed = answer_line::find(cx, text)?;
    expression(cx, &typed)
}

/// Reads an expression that stands for one event.
pub fn expression(cx: &mut Context<'_>, typed: &str) -> Result<ReadEvent, Fault> {
    let piece = Piece::new(typed);
    let term = cx.expression(piece).map_err(|fault| {
        let before = fault.span.as_ref().and_then(|span| typed.get(..span.start)).unwrap_or("");
        let (shown, place) = (abridged(typed), before.chars().count() + 1);
        let message = format!("in `{shown}`, at character {place}: {}", fault.message);
        let new = if fault.status == Status::Unknown { Fault::unknown } else { Fault::unreadable };
        fault.help.iter().fold(new(message), Fault::help)
    })?;
    if let Some(&variable) = cx.terms.variables(&[term]).first() {
        let name = syntax::print(cx.terms, variable);
        let help = match &*name {
            "U" => {
                "if it is union, put a space on each side and use no other sign for union, or choose --reading signs"
            }
            "E" => "if it is the empty word, choose --reading E",
            _ => "letters are a-z and 0-9; any other letter is quoted, as in 'A'",
        };
        let message =
            format!("{name} in `{}` is a variable, so this is no definite event", abridged(typed));
        return Err(Fault::unreadable(message).help(help));
    }
    Ok(ReadEvent { term, echo: cx.echo(piece)?, typed: Some(typed.into()) })
}
