//! Substrings of a line that remember where they stand, so that an error can mark the place.

use std::ops::Range;

use super::is_invisible;
use crate::term::Relation;

/// Byte offsets into a line.
pub type Span = Range<usize>;

/// Part of a line, without white space at either end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece<'a> {
    /// The text.
    pub text: &'a str,
    /// Its offset in the line.
    pub start: usize,
}

impl<'a> Piece<'a> {
    /// A whole line.
    pub fn new(line: &'a str) -> Piece<'a> {
        let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
        let text = line.trim_start_matches(is_blank);
        Piece { text: text.trim_end_matches(is_blank), start: line.len() - text.len() }
    }

    /// The offset in the line after it.
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// Where it stands in the line.
    pub fn span(self) -> Span {
        self.start..self.end()
    }

    /// The part at these offsets of `text`, trimmed.
    pub fn slice(self, range: Span) -> Piece<'a> {
        let text = self.text[range.clone()].trim_start();
        Piece { text: text.trim_end(), start: self.start + range.end - text.len() }
    }

    /// The text at these offsets of the line.
    pub fn at(self, span: Span) -> &'a str {
        &self.text[span.start - self.start..span.end - self.start]
    }

    /// What stands before, between and after `gaps`, which are offsets of the line.
    pub fn parted(self, gaps: impl IntoIterator<Item = Span>) -> Vec<Piece<'a>> {
        let (mut parts, mut from) = (Vec::new(), self.start);
        for gap in gaps {
            parts.push(self.between(from, gap.start));
            from = gap.end;
        }
        parts.push(self.onward(from));
        parts
    }

    /// What stands before, between and after `relations`.
    pub fn sides(self, relations: &[(Relation, Span)]) -> Vec<Piece<'a>> {
        self.parted(relations.iter().map(|relation| relation.1.clone()))
    }

    /// The part from this offset of `text` to its end, trimmed.
    pub fn after(self, offset: usize) -> Piece<'a> {
        self.slice(offset..self.text.len())
    }

    /// The part from this offset of the line to its end, trimmed.
    pub fn onward(self, start: usize) -> Piece<'a> {
        self.after(start - self.start)
    }

    /// The part between two offsets of the line, trimmed.
    pub fn between(self, start: usize, end: usize) -> Piece<'a> {
        self.slice(start - self.start..end - self.start)
    }

    /// What stands before and after these offsets of `text`.
    pub fn around(self, range: Span) -> (Piece<'a>, Piece<'a>) {
        (self.slice(0..range.start), self.after(range.end))
    }

    /// Splits at the first `separator`.
    pub fn split_once(self, separator: char) -> Option<(Piece<'a>, Piece<'a>)> {
        self.text.find(separator).map(|at| self.around(at..at + separator.len_utf8()))
    }

    /// The first word, and the rest.
    pub fn split_word(self) -> (Piece<'a>, Piece<'a>) {
        let at = self.text.find(char::is_whitespace).unwrap_or(self.text.len());
        self.around(at..at)
    }

    /// Splits at the last `by` that has a space on each side.
    pub fn split_by(self) -> Option<(Piece<'a>, Piece<'a>)> {
        let spaced = |at: &usize| {
            self.text[..*at].ends_with(char::is_whitespace)
                && self.text[at + 2..].starts_with(char::is_whitespace)
        };
        let at = self.text.rmatch_indices("by").map(|(at, _)| at).find(spaced)?;
        Some(self.around(at..at + 2))
    }
}
