//! The lexer for expressions. It gives each spelling its one reading.

use super::piece::is_name_character;
use super::tree::Atom;
use super::{Notation, Piece, SyntaxError};
use crate::term::{Letter, LetterSet, Relation, Term};

/// What the grammar of formulas sees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A letter, variable, name or constant.
    Atom(Atom),
    /// `=`, `<=`, `>=`, `!=`
    Relation(Relation),
    /// `^12`
    Power(u32),
    /// `(`
    Open,
    /// `)`
    Close,
    /// `+`
    Union,
    /// `&`
    Meet,
    /// `-`
    Minus,
    /// `/`
    RightQuotient,
    /// `\\`
    LeftQuotient,
    /// `.`
    Dot,
    /// `~`
    Not,
    /// `*`
    Star,
    /// `^+`
    Plus,
    /// `?`
    Optional,
    /// `^R`
    Reverse,
}

/// Gives the tokens of a piece, each between its offsets in the line.
pub struct Lexer<'a> {
    piece: Piece<'a>,
    notation: Notation,
    rest: &'a str,
    token_start: usize,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

fn constant(term: Term) -> Token {
    Token::Atom(Atom::Constant(term))
}

impl<'a> Lexer<'a> {
    /// Starts at the beginning of `piece`.
    pub fn new(piece: Piece<'a>, notation: Notation) -> Lexer<'a> {
        Lexer { piece, notation, rest: piece.text, token_start: piece.start }
    }

    fn offset(&self) -> usize {
        self.piece.span().end - self.rest.len()
    }

    fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.token_start..self.offset(), message)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Takes `prefix`, after any spaces.
    fn eat_spaced(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !accept(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// Takes raised or lowered digits, and gives them as plain ones.
    fn take_digits(&mut self, digits: &str) -> String {
        let plain = |c| digits.chars().zip('0'..='9').find(|pair| pair.0 == c).map(|pair| pair.1);
        self.take_while(|c| plain(c).is_some()).chars().filter_map(plain).collect()
    }

    /// Takes the rest of a keyword whose first letter was just taken, if no letter touches it.
    fn keyword(&mut self, tail: &str) -> bool {
        let touches = |c: char| c.is_ascii_alphabetic();
        self.rest.strip_prefix(tail).is_some_and(|after| !after.starts_with(touches))
            && !self.piece.text[..self.token_start - self.piece.start].ends_with(touches)
            && self.eat(tail)
    }

    fn token(&mut self, c: char) -> Result<Token, SyntaxError> {
        Ok(match c {
            'e' if self.keyword("ps") => constant(Term::EPSILON),
            'e' if self.keyword("mpty") => constant(Term::EMPTY),
            'a'..='z' | '0'..='9' => Token::Atom(Atom::Letter(c.into())),
            '(' if self.eat_spaced(")") => constant(Term::EPSILON),
            '(' => Token::Open,
            ')' => Token::Close,
            '+' | '|' | '∪' => Token::Union,
            '*' | '∗' => Token::Star,
            '&' | '∩' => Token::Meet,
            '-' => Token::Minus,
            '.' | '·' | '∘' => Token::Dot,
            '~' | '¬' => Token::Not,
            '?' => Token::Optional,
            '⁺' => Token::Plus,
            '/' => Token::RightQuotient,
            '\\' if self.eat("\\") => Token::LeftQuotient,
            '\\' if self.eat("Sigma") => constant(Term::ANY),
            'ε' | 'λ' | 'Λ' => constant(Term::EPSILON),
            '∅' | 'φ' => constant(Term::EMPTY),
            'Σ' => constant(Term::ANY),
            '{' if self.eat_spaced("}") => constant(Term::EMPTY),
            '{' => Token::Atom(Atom::Class(self.class()?)),
            '=' | '≡' => {
                self.eat("=");
                Token::Relation(Relation::Equal)
            }
            '<' if self.eat("=") => Token::Relation(Relation::Subset),
            '>' if self.eat("=") => Token::Relation(Relation::Superset),
            '!' if self.eat("=") => Token::Relation(Relation::Unequal),
            '⊆' | '≤' => Token::Relation(Relation::Subset),
            '⊇' | '≥' => Token::Relation(Relation::Superset),
            '≠' => Token::Relation(Relation::Unequal),
            '\'' | '<' => Token::Atom(Atom::Letter(self.letter(c)?)),
            '^' => self.raised()?,
            '@' => match self.take_while(is_name_character) {
                "" => return Err(self.error("expected a name after `@`")),
                name => Token::Atom(Atom::Name(format!("@{name}"))),
            },
            'A'..='Z' | 'α'..='ω' => self.variable(c)?,
            _ if SUPERSCRIPTS.contains(c) => {
                self.rest = &self.piece.text[self.token_start - self.piece.start..];
                let digits = self.take_digits(SUPERSCRIPTS);
                self.exponent(&digits)?
            }
            _ => {
                let quoted = super::print_letter(c.into());
                return Err(self
                    .error(format!("`{}` has no meaning in an expression", c.escape_debug()))
                    .help(format!("as a letter, it is written {quoted}")));
            }
        })
    }

    /// The letter that begins with `c`: quoted, a tuple, or `c` itself.
    fn letter(&mut self, c: char) -> Result<Letter, SyntaxError> {
        match c {
            '\'' | '<' => {
                let from = &self.piece.text[self.offset() - 1 - self.piece.start..];
                let (letter, length) =
                    super::word::delimited_letter(from).ok_or_else(|| match c {
                        '<' => self
                            .error("`<` begins neither `<=` nor a tuple of bits")
                            .help("inclusion is `<=`; a tuple is written <01>"),
                        _ => self
                            .error("expected one character between quotes")
                            .help("quote each letter by itself: 'A''B'"),
                    })?;
                self.rest = &from[length..];
                Ok(letter)
            }
            _ => Ok(c.into()),
        }
    }

    /// The rest of `{a..z, '_'}`.
    fn class(&mut self) -> Result<LetterSet, SyntaxError> {
        let member = |lexer: &mut Lexer| {
            lexer.rest = lexer.rest.trim_start();
            match lexer.take() {
                Some(c @ ('a'..='z' | '0'..='9' | '\'' | '<')) => lexer.letter(c),
                _ => Err(lexer.error("expected a letter or a range such as a..z in this class")),
            }
        };
        let mut ranges = Vec::new();
        loop {
            let low = member(self)?;
            let high = if self.eat_spaced("..") { member(self)? } else { low };
            if high < low
                || low.as_tuple().map(|tuple| tuple.0) != high.as_tuple().map(|tuple| tuple.0)
            {
                return Err(
                    self.error("this range does not run upwards through letters of one kind")
                );
            }
            ranges.push((low, high));
            if self.eat_spaced("}") {
                return Ok(LetterSet::from_ranges(ranges));
            }
            if !self.eat_spaced(",") {
                return Err(self.error("expected `,` or `}` in this class"));
            }
        }
    }

    /// What follows `^`.
    fn raised(&mut self) -> Result<Token, SyntaxError> {
        let braced = self.eat("{");
        let token = match self.take_while(|c| c.is_ascii_digit()) {
            "" if self.eat("*") || self.eat("∗") => Token::Star,
            "" if self.eat("+") => Token::Plus,
            "" if self.eat("R") => Token::Reverse,
            "" => return Err(self.error("expected a number, `*`, `+` or `R` after `^`")),
            digits => self.exponent(digits)?,
        };
        if braced && !self.eat_spaced("}") {
            Err(self.error("expected `}` after this exponent"))
        } else {
            Ok(token)
        }
    }

    fn exponent(&self, digits: &str) -> Result<Token, SyntaxError> {
        let too_large = |_| {
            SyntaxError::limit(
                self.token_start..self.offset(),
                format!("an exponent can be at most {}", u32::MAX),
            )
        };
        digits.parse().map(Token::Power).map_err(too_large)
    }

    fn variable(&mut self, c: char) -> Result<Token, SyntaxError> {
        let mut index = self.take_digits(SUBSCRIPTS);
        if index.is_empty() && self.eat("_") {
            let braced = self.eat("{");
            index.push_str(self.take_while(|c| c.is_ascii_digit()));
            if index.is_empty() || braced && !self.eat("}") {
                return Err(self.error("expected a number as the subscript, as in L_1 or L_{12}"));
            }
        }
        Ok(Token::Atom(Atom::Variable(if index.is_empty() {
            c.to_string()
        } else {
            format!("{c}_{index}")
        })))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Result<(usize, Token, usize), SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest = self.rest.trim_start();
        self.token_start = self.offset();
        let c = self.take()?;
        Some(self.token(c).map(|token| (self.token_start, token, self.offset())))
    }
}
