//! Brackets, and what else they can hold: nothing, a class of letters, or one of Copi, Elgot and Wright's unit sets.

use super::cursor::Lexer;
use super::token::Token;
use crate::syntax::glyph::Glyph;
use crate::syntax::guess::respell;
use crate::syntax::tree::Atom;
use crate::syntax::{Notation, SyntaxError, argument, regex};
use crate::term::{Letter, LetterSet, Term};

impl Lexer<'_> {
    pub(super) fn opening(&mut self, glyph: Glyph) -> Result<Token, SyntaxError> {
        let atom = match glyph.sign {
            '(' => self.eat(')').then_some(Atom::Constant(Term::EPSILON)),
            '[' if self.sign(self.next) == '^'
                && let Some(error) = self.negated_class() =>
            {
                return Err(error);
            }
            '[' => self.ranges().map(|letters| self.tree.class(letters)),
            _ if self.eat('}') => Some(Atom::Constant(Term::EMPTY)),
            _ if self.dialect.notation == Notation::Cew
                && let Some((letter, after)) = self.unit_set(self.first) =>
            {
                self.next = after;
                Some(Atom::Letter(letter))
            }
            _ => self.class()?.map(|letters| self.tree.class(letters)),
        };
        if atom.is_none() {
            self.next = self.first + 1;
            self.open.push(glyph);
        }
        Ok(atom.map_or(Token::Open, Token::Atom))
    }

    pub(super) fn closing(&mut self, glyph: Glyph) -> Result<Token, SyntaxError> {
        let typed = self.piece.at(glyph.span());
        match self.open.pop() {
            Some(open)
                if matches!([open.sign, glyph.sign], ['(', ')'] | ['[', ']'] | ['{', '}']) =>
            {
                self.language.take_if(|depth| *depth == self.open.len());
                Ok(Token::Close)
            }
            Some(open) => {
                let open = self.piece.at(open.span());
                Err(self.error(format!("this `{typed}` does not match the `{open}` before it")))
            }
            None => Err(self.error(format!("this `{typed}` closes nothing"))),
        }
    }

    /// The error for a programmer's `[^ab]`, which would otherwise be read as εab, since a lone `^` is the empty word.
    fn negated_class(&self) -> Option<SyntaxError> {
        let signs = self.glyphs[self.next + 1..].iter().map(|glyph| glyph.sign);
        let inner: String = signs.take_while(|&c| c.is_ascii_alphanumeric() || c == '-').collect();
        let close = self.glyphs.get(self.next + 1 + inner.len()).filter(|end| end.sign == ']')?;
        let members = respell::members(&inner)?.join(",");
        let span = self.span().start..close.end;
        let message = "this is a programmer's negated class, and here `^` would be the empty word";
        Some(SyntaxError::new(span, message).help(format!(
            "any other letter is written (Σ - {{{members}}}); `--notation regex` reads patterns as programmers write them"
        )))
    }

    /// A comma between braces is union. In `{2,}` and `{,2}` it is a programmer's count, which is refused.
    pub(super) fn comma(&self) -> Result<Token, SyntaxError> {
        let is_digit = |glyph: &&Glyph| glyph.sign.is_ascii_digit();
        let before = self.glyphs[..self.first].iter().rev().take_while(is_digit).count();
        let after = self.glyphs[self.next..].iter().take_while(is_digit).count();
        let (open, close) = (self.first - before - 1, self.next + after);
        if (before == 0) == (after == 0) || self.sign(open) != '{' || self.sign(close) != '}' {
            return Ok(Token::Union);
        }
        let signs = (open + 1..close).map(|at| self.sign(at));
        let n: String = signs.filter(char::is_ascii_digit).collect();
        let way = match after {
            0 => format!("{n} or more of R is written R^{n} R*"),
            _ => format!("up to {n} of R is written R?^{n}"),
        };
        let span = self.glyphs[open].start..self.glyphs[close].end;
        Err(SyntaxError::new(span, "this is a programmer's repetition, and here braces hold a set")
            .help(format!("{way}; `--notation regex` reads patterns as programmers write them")))
    }

    /// Fails if a bracket is open.
    pub(super) fn expect_closed(&self) -> Result<(), SyntaxError> {
        let Some(open) = self.open.last() else { return Ok(()) };
        let message = format!("this `{}` is never closed", self.piece.at(open.span()));
        Err(SyntaxError::new(open.span(), message))
    }

    /// The rest of `[a-z0-9]`. Square brackets that hold anything but ranges only group.
    fn ranges(&mut self) -> Option<LetterSet> {
        let (mut ranges, mut has_letters) = (Vec::new(), false);
        while !self.eat(']') {
            let (low, high) = match [0, 1, 2].map(|n| self.sign(self.next + n)) {
                [low @ 'a'..='z', '-', high @ 'a'..='z']
                | [low @ 'A'..='Z', '-', high @ 'A'..='Z']
                | [low @ '0'..='9', '-', high @ '0'..='9'] => (low, high),
                _ => return None,
            };
            if high <= low || self.is_spaced(self.next + 1) {
                return None;
            }
            // `[A-B]` alone is a difference of variables.
            has_letters |= !low.is_ascii_uppercase() || (low, high) == ('A', 'Z');
            ranges.push((low.into(), high.into()));
            self.next += 3;
        }
        (has_letters && self.dialect.notation == Notation::Textbook)
            .then(|| LetterSet::from_ranges(ranges))
    }

    /// The rest of `{a..z, '_'}`, `{0, 1, ..., 9}` or `{\w}`. Braces without a range in them hold a sum.
    fn class(&mut self) -> Result<Option<LetterSet>, SyntaxError> {
        let (mut ranges, mut has_range) = (Vec::new(), false);
        loop {
            if let Some(named) = self.named_class() {
                ranges.extend(named.ranges());
                has_range = true;
            } else {
                let Some(low) = self.member() else { return Ok(None) };
                let is_range = self.ellipsis();
                let high = if is_range { self.member() } else { Some(low) };
                let Some(high) = high else { return Ok(None) };
                argument::expect_range(low, high, self.span())?;
                ranges.push((low, high));
                has_range |= is_range;
            }
            if self.eat('}') {
                return Ok(has_range.then(|| LetterSet::from_ranges(ranges)));
            }
            if !self.eat(',') {
                return Ok(None);
            }
        }
    }

    fn member(&mut self) -> Option<Letter> {
        let letter = self.letter_at(self.next)?;
        self.next += 1;
        Some(letter)
    }

    fn named_class(&mut self) -> Option<&'static LetterSet> {
        let [backslash, name, ..] = self.glyphs.get(self.next..)? else { return None };
        let typed = (backslash.sign == '-').then(|| self.piece.at(backslash.start..name.end))?;
        let named = regex::named_classes().iter().find(|named| named.0 == typed)?;
        self.next += 2;
        Some(&named.1)
    }

    /// Takes `..`, or `, ...,`. Tells whether it was there.
    fn ellipsis(&mut self) -> bool {
        let from = self.next;
        self.eat(',');
        if self.eat('…') || self.eat('.') && self.eat('.') {
            self.eat('.');
            self.eat(',');
            return true;
        }
        self.next = from;
        false
    }

    /// The letter of `{1}` or the tuple of `{10}` that begins at a glyph, and the glyph after it.
    fn unit_set(&self, at: usize) -> Option<(Letter, usize)> {
        let signs = (at + 1..).map(|at| self.sign(at));
        let bits: String = signs.take_while(|sign| matches!(sign, '0' | '1')).collect();
        let letter = match bits.len() {
            1 => bits.chars().next()?.into(),
            width => Letter::tuple(width as u32, u32::from_str_radix(&bits, 2).ok()?)?,
        };
        let end = at + 1 + bits.len();
        (self.sign(at) == '{' && self.sign(end) == '}').then_some((letter, end + 1))
    }

    /// Removes a closing `, where A = {0} and B = {1}` (Copi, Elgot and Wright 1958, 6A), and records its letters.
    pub(super) fn take_where_clause(&mut self) {
        let spells = |at, word: &str| word.chars().zip(at..).all(|(c, at)| self.sign(at) == c);
        let Some(clause) = (1..self.glyphs.len()).rfind(|&at| spells(at, "where")) else { return };
        let (mut at, mut units) = (clause + "where".len(), Vec::new());
        while at < self.glyphs.len() {
            let capital = self.sign(at);
            let Some((letter, after)) = self.unit_set(at + 2) else { return };
            if !capital.is_ascii_uppercase() || self.sign(at + 1) != '=' {
                return;
            }
            units.push((capital, letter));
            at = after + usize::from(spells(after, ","));
            at += if spells(at, "and") { "and".len() } else { 0 };
        }
        if !units.is_empty() {
            self.glyphs = &self.glyphs[..clause - usize::from(self.sign(clause - 1) == ',')];
            self.units = units;
        }
    }
}
