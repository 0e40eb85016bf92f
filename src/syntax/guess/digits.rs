//! Whether the digits in `L1` are a subscript or letters. That is settled once for a whole line.

use crate::syntax::glyph::{BAR, Glyph};
use crate::syntax::scanner::glyphs;
use crate::syntax::{Dialect, Notation, Piece, Reading};

/// Where the digits of some expressions stand. Those after `^` or `_` are left out, as their meaning is clear.
#[derive(Clone, Copy, Default)]
pub(in crate::syntax) struct Digits {
    /// How many there are.
    pub count: usize,
    /// A run of them touches a variable before it, as in `L1`.
    pub on_variable: bool,
    /// A run touches a small letter before it, as in `r1`.
    pub on_letter: bool,
    /// A run touches neither.
    pub free: bool,
    /// A run has more than one digit.
    pub long: bool,
    /// One of them is neither 0 nor 1.
    pub above_one: bool,
}

impl Digits {
    /// The same, with the digits among `glyphs` too.
    pub fn with(mut self, glyphs: &[Glyph]) -> Digits {
        let is_digit = |glyph: &Glyph| glyph.sign.is_ascii_digit();
        let mut subscripted: Vec<char> = (glyphs.windows(2))
            .filter(|pair| is_digit(&pair[1]) && !pair[1].spaced && !is_digit(&pair[0]))
            .map(|pair| pair[0].sign)
            .collect();
        subscripted.sort_unstable();
        let mut at = 0;
        for run in glyphs.chunk_by(|x, y| is_digit(x) && is_digit(y) && !y.spaced) {
            let before = &glyphs[..at];
            at += run.len();
            let base = match before {
                _ if !is_digit(&run[0]) => continue,
                [.., mark] | [.., mark, _] if is_marked(*mark, before) => continue,
                _ if run[0].spaced => None,
                [.., base, Glyph { sign: BAR, .. }] => Some(base),
                // `L*₁` copied from a PDF comes out as `L∗1`, so the digits may belong to the variable before the star.
                [.., base, star @ Glyph { sign: '*', .. }] => {
                    let is_typeset = base.is_variable() && star.span().len() > 1;
                    (is_typeset || subscripted.binary_search(&base.sign).is_ok()).then_some(base)
                }
                _ => before.last(),
            };
            match base {
                Some(base) if base.is_variable() => self.on_variable = true,
                Some(base) if base.sign.is_ascii_lowercase() => self.on_letter = true,
                _ => self.free = true,
            }
            self.count += run.len();
            self.long |= run.len() > 1;
            self.above_one |= run.iter().any(|digit| digit.sign > '1');
        }
        self
    }

    /// Whether digits that touch a variable are its subscript.
    pub fn are_subscripts(self, dialect: Dialect) -> bool {
        match dialect.notation {
            _ if dialect.has(Reading::Subscripts) => true,
            _ if dialect.has(Reading::Digits) || dialect.has(Reading::Powers) => false,
            // They are subscripts unless the line shows that digits are letters: a run stands free, follows a small
            // letter, or has several digits in a line whose only digits are 0 and 1, as in `R01`.
            Notation::Textbook => !(self.free || self.on_letter || self.long && !self.above_one),
            Notation::Algebra => self.above_one,
            Notation::Regex | Notation::Cew => false,
        }
    }
}

/// Whether `before` ends in `mark`, or in it and a bracket, and that mark is `^` or `_`.
fn is_marked(mark: Glyph, before: &[Glyph]) -> bool {
    matches!(mark.sign, '^' | '_')
        && before.last().is_some_and(|last| matches!(last.sign, '^' | '_' | '{' | '('))
}

/// The reading under which each of `pieces`, read alone, has its digits read as if they all were one line.
pub fn joint_reading(pieces: &[Piece<'_>], dialect: Dialect) -> Option<Reading> {
    let scanned = pieces.iter().map(|&piece| glyphs(piece, dialect, &[]));
    let digits = scanned.fold(Digits::default(), |digits, own| digits.with(&own));
    match (dialect.notation, digits.are_subscripts(dialect)) {
        (Notation::Textbook, false) if digits.on_variable => Some(Reading::Digits),
        (Notation::Algebra, true) => Some(Reading::Subscripts),
        _ => None,
    }
}
