//! Which other readings a line leaves open: those whose spellings occur in it, in places where they make sense.

use super::digits::Digits;
use crate::syntax::glyph::{Glyph, sign_at};
use crate::syntax::{Dialect, Notation, Piece, Reading, leading_letters, scanner};

/// Another way to read a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// One spelling has another reading.
    Reading(Reading),
    /// `0` and `1` may be ∅ and ε.
    Units,
    /// Brackets, braces or dots may be a programmer's.
    Pattern,
    /// `⊂` or `⊃` may mean a proper inclusion.
    Proper,
}

impl Ambiguity {
    /// The dialect that takes the other reading, and what it supposes, as a clause. No dialect has proper inclusions.
    pub fn other_dialect(self, dialect: Dialect) -> Option<(Dialect, &'static str)> {
        let algebra = Dialect { notation: Notation::Algebra, ..dialect };
        Some(match self {
            Ambiguity::Reading(reading) => (dialect.with(reading), reading.meaning()),
            Ambiguity::Units => (algebra, "0 and 1 are ∅ and ε"),
            Ambiguity::Pattern => (Notation::Regex.into(), "these are a programmer's patterns"),
            Ambiguity::Proper => return None,
        })
    }
}

/// The other ordinary ways to read the pieces of one line.
pub fn ambiguities(pieces: &[Piece<'_>], dialect: Dialect) -> Vec<Ambiguity> {
    if dialect.notation == Notation::Regex {
        let has_escape = pieces.iter().any(|piece| piece.text.contains('\\'));
        let is_open = has_escape && !dialect.has(Reading::Ascii);
        return Vec::from_iter(is_open.then_some(Ambiguity::Reading(Reading::Ascii)));
    }
    if pieces.iter().all(|piece| is_plain(piece.text)) {
        return Vec::new();
    }
    let (mut glyphs, mut digits) = (Vec::new(), Digits::default());
    let mut spells_symbol = false;
    for piece in pieces {
        let own = scanner::glyphs(*piece, dialect, &[]);
        digits = digits.with(&own);
        let is_spelled = |glyph: &Glyph| leading_letters(piece.at(glyph.span())).len() > 2;
        spells_symbol |= own.iter().any(is_spelled);
        glyphs.extend(own);
        glyphs.push(Glyph { sign: '=', spaced: true, start: piece.start, end: piece.start });
    }
    let line = LineGlyphs(&glyphs);
    let is_textbook = dialect.notation == Notation::Textbook;
    let has_symbols = glyphs.iter().any(|own| own.is_variable() || own.sign.is_ascii_lowercase());
    // This leaves out the `+` of `^+`, as the `^` before it does not end an operand.
    let is_plus = |at| line.sign(at) == '+' && line.closes_before(at);
    let has_postfix_plus = line.any(|at| is_plus(at) && !line.opens(at + 1));
    let has_tight_plus = line.any(|at| is_plus(at) && !glyphs[at].spaced && line.opens(at + 1));
    let is_spaced_infix = |at: usize| glyphs[at].spaced && line.is_infix(at);
    let has_spaced_sign = line.any(|at| "Uuno∧".contains(line.sign(at)) && is_spaced_infix(at));
    let has_index = digits.on_letter || digits.on_variable;
    let readings = [
        (Reading::SmallE, line.has('e')),
        (Reading::CapitalE, line.has('E')),
        (Reading::Dollar, pieces.iter().any(|piece| piece.text.contains('$'))),
        (Reading::Signs, "Uuvno∧/".chars().any(|sign| line.only(sign, |at| line.is_infix(at)))),
        (Reading::Literal, has_spaced_sign || spells_symbol),
        (Reading::Digits, digits.on_variable && digits.are_subscripts(dialect)),
        (Reading::Subscripts, has_index && (!digits.free || digits.above_one)),
        (Reading::Powers, digits.above_one && !digits.long),
        (Reading::Plus, has_tight_plus && (has_postfix_plus || has_spaced_sign)),
        (Reading::Language, line.only('L', |at| line.sign(at + 1) == '(')),
    ];
    let has_count =
        |at| line.sign(at) == '{' && line.sign(at + 1).is_ascii_digit() && line.closes_before(at);
    let is_member =
        |at: &usize| matches!(line.sign(*at), 'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '^');
    let has_class = |at| {
        line.sign(at) == '[' && line.sign(at + 1 + (at + 1..).take_while(is_member).count()) == ']'
    };
    let are_bits = digits.count > 0 && !digits.above_one;
    let are_few = digits.count <= 3 && !digits.long;
    let others = [
        (Ambiguity::Units, is_textbook && are_bits && (has_symbols || are_few)),
        (Ambiguity::Pattern, is_textbook && (line.any(has_class) || line.any(has_count))),
        (Ambiguity::Proper, line.has('⊂') || line.has('⊃')),
    ];
    let unchosen = readings.into_iter().filter(|&(reading, _)| !dialect.has(reading));
    let all =
        unchosen.map(|(reading, is_open)| (Ambiguity::Reading(reading), is_open)).chain(others);
    all.filter_map(|(ambiguity, is_open)| is_open.then_some(ambiguity)).collect()
}

/// Whether `text` has only spellings with one reading. Most lines do, and this test spares them a scan.
fn is_plain(text: &str) -> bool {
    let mut after_plus = false;
    text.chars().all(|c| match c {
        ' ' => true,
        'a'..='d' | 'A'..='D' | 'R'..='T' | '(' | '~' | 'ε' | '∅' | 'Σ' => {
            after_plus = false;
            true
        }
        '+' => !std::mem::replace(&mut after_plus, true),
        ')' | '*' | '?' | '&' | '-' | '=' | '<' | '>' | '!' => !after_plus,
        _ => false,
    }) && !after_plus
}

/// The glyphs of all the pieces of a line, with a `=` after each piece.
struct LineGlyphs<'a>(&'a [Glyph]);

impl LineGlyphs<'_> {
    fn sign(&self, at: usize) -> char {
        sign_at(self.0, at)
    }

    fn any(&self, test: impl Fn(usize) -> bool) -> bool {
        (0..self.0.len()).any(test)
    }

    fn has(&self, sign: char) -> bool {
        self.any(|at| self.sign(at) == sign)
    }

    /// Whether `sign` occurs, and only in places that pass `test`.
    fn only(&self, sign: char, test: impl Fn(usize) -> bool) -> bool {
        self.has(sign) && !self.any(|at| self.sign(at) == sign && !test(at))
    }

    fn opens(&self, at: usize) -> bool {
        self.0.get(at).is_some_and(|glyph| glyph.opens())
    }

    fn closes_before(&self, at: usize) -> bool {
        at > 0 && self.0[at - 1].closes()
    }

    fn is_infix(&self, at: usize) -> bool {
        (self.closes_before(at) || self.sign(at.wrapping_sub(1)) == '+') && self.opens(at + 1)
    }
}
