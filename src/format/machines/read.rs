//! Reads an automaton or expression, in whichever format the text has.

use super::error::{FileReader, FormatResult};
use super::jflap::{self, Contents};
use super::table;
use crate::automaton::{Diagram, Kind};
use crate::budget::Budget;
use crate::term::{Term, Terms};

/// What a file holds.
pub struct MachineFile {
    /// Its event.
    pub term: Term,
    /// Where the file was read in a way that its author may not have meant.
    pub notes: Vec<String>,
    /// The automaton as it was drawn; none for an expression.
    pub diagram: Option<Diagram>,
}

/// Whether `text` is meant as a JFLAP file or a flow table, be it a faulty one.
pub fn recognises(text: &str) -> bool {
    jflap::recognises(text) || table::recognises(text)
}

/// Reads a JFLAP file or a flow table. An automaton's term prints as `name`.
pub fn read(
    terms: &mut Terms,
    budget: &Budget,
    text: &str,
    name: &str,
) -> FormatResult<MachineFile> {
    // A syntax tree and a diagram take some tens of bytes of memory for each byte of the text.
    budget.reserve(text.len().saturating_mul(32))?;
    let mut reader = FileReader { budget, notes: Vec::new() };
    let contents = match jflap::recognises(text) {
        true => jflap::read(terms, &mut reader, text)?,
        false => Contents::Machine(table::read(&mut reader, text)?),
    };
    let mut notes = reader.notes;
    let diagram = match contents {
        Contents::Expression(term) => return Ok(MachineFile { term, notes, diagram: None }),
        Contents::Machine(diagram) => diagram,
    };
    if diagram.kind == Kind::Acceptor && !diagram.states.iter().any(|state| state.accepting) {
        notes.push("no state is final, so the automaton accepts nothing".into());
    }
    Ok(MachineFile { term: diagram.term(terms, name), notes, diagram: Some(diagram) })
}
