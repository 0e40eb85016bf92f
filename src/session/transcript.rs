//! The lines that `:save` writes and the states that `:undo` returns to.

use std::collections::VecDeque;

/// How many changes can be undone.
const UNDO_DEPTH: usize = 1000;
/// Once the transcript has this many bytes, only changes are added, so that a long script runs in flat memory.
const QUESTIONS_KEPT: usize = 256 << 10;

struct Change<State> {
    before: State,
    line: String,
    /// The length of the script before the change.
    length: usize,
}

/// The lines that led to the present state.
#[derive(Default)]
pub struct Transcript<State> {
    script: String,
    changes: VecDeque<Change<State>>,
    dropped_questions: bool,
}

impl<State> Transcript<State> {
    /// Records a line that changed nothing.
    pub fn question(&mut self, line: &str) {
        if self.script.len() < QUESTIONS_KEPT {
            self.append(line);
        } else {
            self.dropped_questions = true;
        }
    }

    /// Records a line that changed the state from `before`, and is to be saved as `saved`.
    pub fn change(&mut self, before: State, line: &str, saved: &str) {
        if self.changes.len() == UNDO_DEPTH {
            self.changes.pop_front();
        }
        self.changes.push_back(Change {
            before,
            line: line.trim().into(),
            length: self.script.len(),
        });
        self.append(saved);
    }

    /// Adds lines that no `:undo` takes back.
    pub fn append(&mut self, lines: &str) {
        self.script.push_str(lines.trim_end());
        self.script.push('\n');
    }

    /// Takes back the last change, and the questions since, which may rest on it. Gives the state before and the line.
    pub fn undo(&mut self) -> Option<(State, String)> {
        let change = self.changes.pop_back()?;
        self.script.truncate(change.length);
        Some((change.before, change.line))
    }

    /// The script that replays the session.
    pub fn script(&self) -> &str {
        &self.script
    }

    /// Whether the script lacks some lines that changed nothing.
    pub fn dropped_questions(&self) -> bool {
        self.dropped_questions
    }
}
