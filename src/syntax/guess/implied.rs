//! What a whole line implies about how each argument is read, so that `R0` or a spaced `u` means the same in all.

use super::digits::joint_reading;
use super::operators::{self, PlainLetters};
use crate::syntax::{Call, Dialect, Reading, split_implication};
use crate::term::LetterSet;

/// The guesses that are made once for a line.
#[derive(Clone, Copy, Default)]
pub struct Implied {
    /// The reading that makes digits mean the same in each argument, if one is needed.
    pub digits: Option<Reading>,
    /// The letters that stand for no operator.
    pub letters: PlainLetters,
}

impl Implied {
    /// What a line implies. `in_use` gives the letters of the open proof, and is called only if they could matter.
    pub fn by(call: &Call<'_>, dialect: Dialect, in_use: impl FnOnce() -> LetterSet) -> Implied {
        let has_digit = call.body.text.bytes().any(|byte| byte.is_ascii_digit());
        if !has_digit && !operators::may_occur(call.body.text) {
            return Implied::default();
        }
        // The parser makes the same guesses by itself for a single argument, and for all of an implication.
        let is_whole = call.arguments.len() < 2 || split_implication(call.body, dialect).is_some();
        // Nor do the commas among the reasons of a step part expressions, and the digit of `h1` is no letter.
        let is_step = call.command.is_none()
            && call.arguments.first().is_some_and(|x| x.split_by().is_some());
        let (in_use, has_several) = (in_use(), !is_whole && !is_step);
        let mut letters = PlainLetters::declared(&in_use);
        // The names of theorems, rules and files are no expressions. They stand before a colon, or in the first
        // argument of `:export`.
        if has_several && call.command.is_some_and(|name| name.text != "export") {
            let mut pieces = call.arguments.clone();
            let named = pieces[0].split_once(':').filter(|(name, _)| !name.text.ends_with('\''));
            pieces[0] = named.map_or(pieces[0], |(_, rest)| rest);
            letters = letters | PlainLetters::of(&pieces, dialect, &[]);
        }
        let digits = match has_digit {
            true if in_use.has_digit() => Some(Reading::Digits),
            true if has_several => joint_reading(&call.arguments, dialect),
            _ => None,
        };
        Implied { digits, letters }
    }
}
