//! What the line editor asks of us as the user types: completions, hints and colours.

use std::borrow::Cow;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter, HistoryHinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::{complete, highlight};
use crate::session::{State, Tone, commands};

/// Helps with one line, in the state that the session is in.
pub struct LineHelper {
    state: State,
    color: bool,
}

impl LineHelper {
    pub fn new(state: &State, color: bool) -> LineHelper {
        LineHelper { state: state.clone(), color }
    }
}

impl Helper for LineHelper {}

// The editor validates nothing: an unfinished line is detected by running it.
impl Validator for LineHelper {}

impl Completer for LineHelper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(complete::candidates(&self.state, &line[..cursor]))
    }
}

/// Grey text after the cursor.
pub enum Suggestion {
    /// The rest of an earlier line, which the right arrow accepts.
    Rest(String),
    /// What a command expects, which is only to be read.
    Usage(String),
}

impl Hint for Suggestion {
    fn display(&self) -> &str {
        let (Suggestion::Rest(text) | Suggestion::Usage(text)) = self;
        text
    }

    fn completion(&self) -> Option<&str> {
        matches!(self, Suggestion::Rest(_)).then(|| self.display())
    }
}

impl Hinter for LineHelper {
    type Hint = Suggestion;

    fn hint(&self, line: &str, cursor: usize, context: &Context<'_>) -> Option<Suggestion> {
        // Without colour, a hint could not be told from what was typed.
        if !self.color || cursor < line.len() {
            return None;
        }
        match line.trim().strip_prefix(':').and_then(commands::named) {
            Some(command) => {
                let space = if line.ends_with(' ') { "" } else { " " };
                Some(Suggestion::Usage(format!("{space}{}   {}", command.usage, command.summary)))
            }
            None => HistoryHinter::new().hint(line, cursor, context).map(Suggestion::Rest),
        }
    }
}

impl Highlighter for LineHelper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        highlight::paint(line, cursor, self.state.dialect.notation).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Tone::Dim.paint(hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, _: CmdKind) -> bool {
        self.color
    }
}
