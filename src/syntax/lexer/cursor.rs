//! The lexer's place among the glyphs, what it has made so far, and how it looks around.

use super::token::{Spanned, Token};
use crate::syntax::argument::delimited_letter;
use crate::syntax::glyph::{self, Glyph, QUOTED, Unknown};
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::tree::SyntaxTree;
use crate::syntax::{Dialect, Notation, Piece, Span, SyntaxError};
use crate::term::Letter;

/// What is known about a piece from outside it.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'a> {
    /// The letters that the rest of the line, or the declared alphabet, rules out as operators.
    pub letters: PlainLetters,
    /// The names in the line that are variables whatever they look like, in order.
    pub unknowns: &'a [Unknown],
}

/// The state of the lexer. The other files of this folder each add the methods for some kind of sign.
#[derive(Default)]
pub struct Lexer<'a> {
    pub piece: Piece<'a>,
    pub dialect: Dialect,
    pub glyphs: &'a [Glyph],
    /// The next glyph to take.
    pub next: usize,
    /// The first glyph of the token being read.
    pub first: usize,
    pub tree: SyntaxTree,
    pub list: Vec<Spanned>,
    /// The brackets that are open.
    pub open: Vec<Glyph>,
    /// The first infix `+` outside `L(..)`, and the first inside. Books write `+` in expressions and `∪` between sets.
    pub plus: [Option<Span>; 2],
    /// Likewise the first `|` or `∪`.
    pub bar: [Option<Span>; 2],
    /// Inside `L(..)`, how many brackets are open around it.
    pub language: Option<usize>,
    /// Whether `L1` has a subscript, worked out when first needed.
    pub subscripts: Option<bool>,
    pub surroundings: Surroundings<'a>,
    /// The letters that stand for no operator in this piece, worked out when first needed.
    pub plain_letters: Option<PlainLetters>,
    /// Whether the piece is an implication.
    pub has_clauses: bool,
    /// What parts the clauses of an implication, as far as they are read.
    pub joints: Vec<Span>,
    /// The letters that `where A = {0}` gives to capitals.
    pub units: Vec<(char, Letter)>,
}

impl Lexer<'_> {
    /// The sign of a glyph; a space past the end.
    pub fn sign(&self, at: usize) -> char {
        glyph::sign_at(self.glyphs, at)
    }

    pub fn is_spaced(&self, at: usize) -> bool {
        self.glyphs.get(at).is_none_or(|glyph| glyph.spaced)
    }

    pub fn eat(&mut self, sign: char) -> bool {
        let found = self.sign(self.next) == sign;
        self.next += usize::from(found);
        found
    }

    /// Where the token being read stands.
    pub fn span(&self) -> Span {
        self.glyphs[self.first].start..self.glyphs[self.next - 1].end
    }

    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.span(), message)
    }

    pub fn push(&mut self, token: Token) {
        let span = self.span();
        self.list.push((span.start, token, span.end));
    }

    pub fn follows_operand(&self) -> bool {
        self.list.last().is_some_and(|last| {
            matches!(last.1, Token::Atom(_) | Token::Close) || last.1.is_postfix()
        })
    }

    /// Whether an operand begins at a glyph that comes after an operator.
    pub fn begins_operand(&self, at: usize) -> bool {
        glyph::begins_operand(self.glyphs, at)
    }

    pub fn star(&self) -> Token {
        if self.dialect.notation == Notation::Cew { Token::Plus } else { Token::Star }
    }

    /// The letter that a glyph is by itself.
    pub fn letter_at(&self, at: usize) -> Option<Letter> {
        match self.sign(at) {
            sign @ ('a'..='z' | '0'..='9') => Some(sign.into()),
            QUOTED => Some(delimited_letter(self.piece.at(self.glyphs[at].span()))?.0),
            _ => None,
        }
    }
}
