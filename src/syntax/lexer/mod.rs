//! From glyphs to tokens. Many signs have several meanings, and the lexer picks one from what stands around them.

mod brackets;
mod cursor;
mod refusal;
mod scripts;
mod token;

use super::glyph::{
    BAR, CLAUSE, Glyph, LEFT_QUOTIENT, NAME, QUOTED, SPACE_OR_MINUS, UNKNOWN, may_be_membership,
};
use super::guess::operators::{self, PlainLetters};
use super::tree::{Atom, SyntaxTree};
use super::{Dialect, Notation, Piece, Reading, Span, SyntaxError, clauses, scanner};
use crate::term::{Relation, Term};
use cursor::Lexer;
pub use cursor::Surroundings;
pub(super) use refusal::misplaced_implication;
pub use token::{Spanned, Token};

/// The tokens of a piece. Their brackets are balanced.
pub struct Lexed {
    /// The names and classes that the atoms refer to.
    pub tree: SyntaxTree,
    /// The tokens, in order.
    pub list: Vec<Spanned>,
    /// The first infix `+` and the first `|` or `∪`, if there are both.
    pub mixed: Option<(Span, Span)>,
    /// What parts the clauses of an implication. Among the tokens, each is an `=`.
    pub joints: Vec<Span>,
}

/// Reads a piece in a notation with operators.
pub fn tokens(
    piece: Piece<'_>,
    dialect: Dialect,
    surroundings: Surroundings<'_>,
) -> Result<Lexed, SyntaxError> {
    let glyphs = &scanner::glyphs(piece, dialect, surroundings.unknowns);
    // An arrow is the cause of whatever else is wrong, such as a comma before it.
    let lexed = Lexer::new(piece, dialect, glyphs, surroundings).run();
    lexed.map_err(|error| refusal::arrow(piece, glyphs).unwrap_or(error))
}

/// [`tokens`] for an implication.
pub fn clause_tokens(
    piece: Piece<'_>,
    dialect: Dialect,
    surroundings: Surroundings<'_>,
) -> Result<Lexed, SyntaxError> {
    let glyphs = &scanner::glyphs(piece, dialect, surroundings.unknowns);
    let lexer = Lexer::new(piece, dialect, glyphs, surroundings);
    let glyphs = &clauses::mark(piece, lexer.glyphs)?;
    clauses::expect_only_claims(piece, glyphs)?;
    Lexer { glyphs, has_clauses: true, ..lexer }.run()
}

impl<'a> Lexer<'a> {
    fn new(
        piece: Piece<'a>,
        dialect: Dialect,
        glyphs: &'a [Glyph],
        surroundings: Surroundings<'a>,
    ) -> Lexer<'a> {
        let list = Vec::with_capacity(glyphs.len());
        let mut lexer = Lexer { piece, dialect, glyphs, list, surroundings, ..Lexer::default() };
        if dialect.notation == Notation::Cew {
            lexer.take_where_clause();
        }
        lexer
    }

    fn run(mut self) -> Result<Lexed, SyntaxError> {
        while let Some(&glyph) = self.glyphs.get(self.next) {
            self.first = self.next;
            self.next += 1;
            match self.plain(glyph) {
                Some(token) => self.list.push((glyph.start, token, glyph.end)),
                None => self.read(glyph)?,
            }
        }
        self.expect_closed().map_err(|error| SyntaxError { is_unfinished: true, ..error })?;
        if self.dialect.notation == Notation::Algebra {
            self.expect_one_case()?;
        }
        let mixed = self.plus.into_iter().zip(self.bar).find_map(|(plus, bar)| plus.zip(bar));
        Ok(Lexed { tree: self.tree, list: self.list, mixed, joints: self.joints })
    }

    /// A fast path past [`Lexer::read`] for the commonest signs, in their usual meaning.
    #[inline]
    fn plain(&self, glyph: Glyph) -> Option<Token> {
        match (glyph.sign, self.sign(self.next)) {
            _ if self.dialect.notation != Notation::Textbook => None,
            ('a'..='d', next) if next != '_' && !next.is_ascii_digit() => {
                Some(Token::Atom(Atom::Letter(glyph.sign.into())))
            }
            ('*', _) => Some(Token::Star),
            _ => None,
        }
    }

    fn read(&mut self, glyph: Glyph) -> Result<(), SyntaxError> {
        let (sign, dialect, notation) = (glyph.sign, self.dialect, self.dialect.notation);
        let token = match sign {
            'o' if dialect.has(Reading::Signs)
                && self.follows_operand()
                && !self.is_spaced(self.next)
                && self.eat('r') =>
            {
                Token::Union
            }
            '/' if dialect.has(Reading::Signs) => Token::Union,
            'U' | 'u' | 'V' | 'v' | 'n' | 'o' | '∧'
                if self.follows_operand()
                    && let Some(operator) = self.operator_at(self.first) =>
            {
                operator
            }
            'e' if dialect.has(Reading::SmallE) => Token::EPSILON,
            'E' if dialect.has(Reading::CapitalE) => Token::EPSILON,
            'L' if dialect.has(Reading::Language) && self.sign(self.next) == '(' => {
                if self.sign(self.next + 1) != ')' {
                    self.language.get_or_insert(self.open.len());
                }
                return Ok(());
            }
            'a'..='z' if notation == Notation::Algebra => self.variable(sign.to_ascii_uppercase()),
            'a'..='z' if self.has_subscript() => self.variable(sign),
            'a'..='z' => Token::Atom(Atom::Letter(sign.into())),
            '0'..='9' => return self.digit(glyph),
            '(' | '[' | '{' => self.opening(glyph)?,
            ')' | ']' | '}' => self.closing(glyph)?,
            ',' if self.open.last().is_some_and(|open| open.sign == '{') => self.comma()?,
            '+' => self.plus_sign(glyph),
            '*' => self.star(),
            '|' => {
                self.bar[usize::from(self.language.is_some())].get_or_insert(glyph.span());
                Token::Union
            }
            '∨' => Token::Union,
            '&' => Token::Meet,
            '-' => Token::Minus,
            '/' => Token::RightQuotient,
            LEFT_QUOTIENT => Token::LeftQuotient,
            ';' if let Some(error) = self.entity(glyph) => return Err(error),
            '.' | ';' if self.follows_operand() && self.begins_operand(self.next) => Token::Dot,
            '~' => Token::Not,
            '?' => Token::Optional,
            BAR => Token::Complement,
            '^' => return self.caret(),
            '_' => return self.marked_subscript(),
            'Λ' if notation == Notation::Cew => Token::EMPTY,
            '∈' if self.is_membership() => Token::Relation(Relation::Subset),
            // The reader of an implication tells this from `∈` by its text.
            '∉' if self.has_clauses && self.is_membership() => Token::Relation(Relation::Subset),
            'ε' | 'Λ' | '∈' | '∧' | '$' => Token::EPSILON,
            '!' if !self.begins_operand(self.next) => Token::EPSILON,
            '∅' => Token::EMPTY,
            'Σ' => Token::Atom(Atom::Constant(Term::ANY)),
            QUOTED if let Some(letter) = self.letter_at(self.first) => {
                Token::Atom(Atom::Letter(letter))
            }
            NAME if glyph.span().len() > 1 => {
                Token::Atom(Atom::Name(self.tree.name(self.piece.at(glyph.span()).into())))
            }
            UNKNOWN => {
                let unknowns = self.surroundings.unknowns;
                let at = unknowns.partition_point(|unknown| unknown.span.start < glyph.start);
                Token::Atom(Atom::Unknown(self.tree.name(unknowns[at].variable.clone())))
            }
            SPACE_OR_MINUS if !self.begins_operand(self.next) => return Ok(()),
            'A'..='Z' if notation == Notation::Cew && !self.has_subscript() => {
                let unit = self.units.iter().find(|unit| unit.0 == sign);
                Token::Atom(Atom::Letter(unit.map_or(sign.into(), |unit| unit.1)))
            }
            _ if glyph.is_variable() => self.variable(sign),
            _ if let Some(relation) = glyph.relation() => {
                self.expect_closed()?;
                Token::Relation(relation)
            }
            CLAUSE => {
                self.expect_closed()?;
                self.joints.push(glyph.span());
                Token::Relation(Relation::Equal)
            }
            _ => return Err(self.refusal(glyph)),
        };
        self.push(token);
        Ok(())
    }

    fn variable(&mut self, base: char) -> Token {
        Token::Atom(Atom::Variable(self.tree.name(base.into())))
    }

    /// The operator that a letter such as `U` stands in for, given that an operand comes before it.
    fn operator_at(&mut self, at: usize) -> Option<Token> {
        let (sign, glyphs, dialect) = (self.sign(at), self.glyphs, self.dialect);
        let operator = match sign {
            'U' | 'u' | 'V' | 'v' => Token::Union,
            'n' | '∧' => Token::Meet,
            'o' => Token::Dot,
            _ => return None,
        };
        if dialect.has(Reading::Signs) && sign != 'V' {
            return self.begins_operand(at + 1).then_some(operator);
        }
        if !operators::is_placed_as_operator(glyphs, at, dialect) {
            return None;
        }
        let own = *self.plain_letters.get_or_insert_with(|| PlainLetters::among(glyphs, dialect));
        (!(own | self.surroundings.letters).contains(sign)).then_some(operator)
    }

    /// `+` is union if an operand follows, and else one or more.
    fn plus_sign(&mut self, glyph: Glyph) -> Token {
        let is_postfix = self.dialect.has(Reading::Plus)
            || !self.begins_operand(self.next)
            || !glyph.spaced
                && self.sign(self.next) != '∧'
                && self.operator_at(self.next).is_some();
        if is_postfix {
            return Token::Plus;
        }
        self.plus[usize::from(self.language.is_some())].get_or_insert(glyph.span());
        Token::Union
    }

    /// Whether this `∉` or spaced `∈` stands between a word and an expression, in a clause with no other relation.
    fn is_membership(&self) -> bool {
        let is_word = |token| matches!(token, Token::Atom(Atom::Letter(_)) | Token::EPSILON);
        let clause = self.joints.last().map_or(0, |joint| joint.end);
        may_be_membership(self.glyphs, self.first)
            && self.follows_operand()
            && self.begins_operand(self.next)
            && (self.glyphs[self.next..].iter().take_while(|glyph| glyph.sign != CLAUSE))
                .all(|glyph| glyph.relation().is_none() && !(glyph.sign == '∈' && glyph.spaced))
            && (self.list.iter().rev().take_while(|token| token.0 >= clause))
                .all(|token| is_word(token.1))
    }

    fn digit(&mut self, glyph: Glyph) -> Result<(), SyntaxError> {
        if !glyph.spaced && self.bare_subscript() {
            return Ok(());
        }
        let token = match (glyph.sign, self.dialect.notation) {
            ('2'..='9', _) if self.dialect.has(Reading::Powers) && self.follows_operand() => {
                self.next = self.first;
                self.exponent()?
            }
            ('0', Notation::Algebra) => Token::EMPTY,
            ('1', Notation::Algebra) => Token::EPSILON,
            (digit, Notation::Algebra) => {
                return Err(self
                    .error(format!("`{digit}` has no meaning in the algebra notation"))
                    .help(format!("a power is written x^{digit}, and a letter '{digit}'")));
            }
            (digit, _) => Token::Atom(Atom::Letter(digit.into())),
        };
        self.push(token);
        Ok(())
    }

    /// The algebra notation prints `x` as `X`, so a line with both would silently make them one.
    fn expect_one_case(&self) -> Result<(), SyntaxError> {
        let mut typed = rustc_hash::FxHashMap::default();
        for &(start, token, end) in &self.list {
            let Token::Atom(Atom::Variable(name)) = token else { continue };
            let (name, text) = (&self.tree.names[name as usize], self.piece.at(start..end));
            let is_small = text.starts_with(char::is_lowercase);
            if text.is_ascii() && *typed.entry(name).or_insert(is_small) != is_small {
                let small = name.to_lowercase();
                let message =
                    format!("{small} and {name} are one variable in the algebra notation");
                return Err(SyntaxError::new(start..end, message).help("rename one of them"));
            }
        }
        Ok(())
    }
}
