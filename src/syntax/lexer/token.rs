//! The tokens of the grammar of formulas.

use crate::syntax::tree::Atom;
use crate::term::{Relation, Term};

/// A token. Each has one meaning, in every notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// `^c`, or a bar.
    Complement,
}

impl Token {
    /// `ε`
    pub const EPSILON: Token = Token::Atom(Atom::Constant(Term::EPSILON));
    /// `∅`
    pub const EMPTY: Token = Token::Atom(Atom::Constant(Term::EMPTY));

    /// Whether it is an operator that follows its one operand.
    pub fn is_postfix(self) -> bool {
        use Token::*;
        matches!(self, Star | Plus | Optional | Reverse | Complement | Power(_))
    }
}

/// A token between its offsets in the line.
pub type Spanned = (usize, Token, usize);
