//! Whether `X0` or `q1` is one variable, on a line where digits are letters too.
//!
//! A doubt is settled for the variable, as hypotheses such as `X 0 = 0X 0 + 1` cannot be met and would make any claim
//! true. If the products give another verdict, a note says so.

use rustc_hash::{FxHashMap, FxHashSet};

use super::digits::Digits;
use crate::syntax::glyph::{CLAUSE, Glyph, Unknown, sign_at};
use crate::syntax::{Dialect, Notation, Piece, Reading, SyntaxError, clauses, scanner, spelling};

/// A stem and its number.
type Name = (char, String);

/// A stem with digits after it.
struct Numbered {
    stem: char,
    digits: String,
    /// The index of its first glyph.
    at: usize,
    /// The index after its last glyph.
    end: usize,
    /// It was typed with a subscript, and so is a variable in any case.
    is_marked: bool,
}

impl Numbered {
    /// The names that it may begin with, longest first.
    fn names(&self) -> impl Iterator<Item = Name> {
        /// No more digits than this are split off a longer run. That keeps a long word after a variable cheap.
        const LONGEST: usize = 8;
        let shorter = 1..if self.is_marked { 1 } else { self.digits.len().min(LONGEST + 1) };
        shorter.chain([self.digits.len()]).rev().map(|length| self.name(length))
    }

    fn name(&self, length: usize) -> Name {
        (self.stem, self.digits[..length].into())
    }

    /// The place of `name`, with which it begins.
    fn unknown(&self, glyphs: &[Glyph], (stem, number): Name) -> Unknown {
        let span = glyphs[self.at].start..glyphs[self.at + number.len()].end;
        Unknown { span, variable: spelling::subscripted(&stem.to_string(), &number) }
    }
}

/// The numbered stems among `glyphs`, and the stems that stand without a number.
fn stems(glyphs: &[Glyph]) -> (Vec<Numbered>, FxHashSet<char>) {
    let (mut numbered, mut bare) = (Vec::new(), FxHashSet::default());
    for (at, glyph) in glyphs.iter().enumerate() {
        let is_script = matches!(sign_at(glyphs, at.wrapping_sub(1)), '^' | '_');
        // Small letters before k are nearly always letters of the alphabet.
        if is_script || !glyph.is_variable() && !matches!(glyph.sign, 'k'..='z') {
            continue;
        }
        let is_marked = sign_at(glyphs, at + 1) == '_';
        let is_braced = is_marked && sign_at(glyphs, at + 2) == '{';
        let first = at + 1 + usize::from(is_marked) + usize::from(is_braced);
        let run = glyphs[first..].iter().take_while(|x| x.sign.is_ascii_digit() && !x.spaced);
        let digits: String = run.map(|digit| digit.sign).collect();
        let end = first + digits.len() + usize::from(is_braced);
        if !digits.is_empty() {
            numbered.push(Numbered { stem: glyph.sign, digits, at, end, is_marked });
        } else if !is_marked {
            bare.insert(glyph.sign);
        }
    }
    (numbered, bare)
}

/// The glyphs of `piece`, if it has digits and those that touch a variable would be read as letters.
fn with_digit_letters(piece: Piece<'_>, dialect: Dialect) -> Option<Vec<Glyph>> {
    let is_open = dialect.notation == Notation::Textbook && !dialect.has(Reading::Powers);
    let has_digit = piece.text.bytes().any(|byte| byte.is_ascii_digit());
    let glyphs = (is_open && has_digit).then(|| scanner::glyphs(piece, dialect, &[]))?;
    (!Digits::default().with(&glyphs).are_subscripts(dialect)).then_some(glyphs)
}

/// The numbered name that `hypothesis` is about: its first side that is one name. In `B = A1` that is B, so there is none.
fn subject(hypothesis: &[Glyph]) -> Option<Name> {
    for side in hypothesis.split(|glyph| glyph.relation().is_some()) {
        match (side, &stems(side).0[..]) {
            ([only], _) if only.is_variable() => return None,
            (_, [own]) if own.at == 0 && own.end == side.len() => {
                return Some(own.name(own.digits.len()));
            }
            _ => {}
        }
    }
    None
}

/// Where an implication has numbered variables that are typed without a subscript.
///
/// One is the subject of a hypothesis and occurs again. If its stem also stands bare, that hypothesis must be an
/// equation, and the conclusion does not count: `R0 = 0R => R00 = 00R` is about R. Once there is one, so is every
/// capital with a number that never stands bare.
pub fn in_implication(piece: Piece<'_>, dialect: Dialect) -> Result<Vec<Unknown>, SyntaxError> {
    let Some(glyphs) = with_digit_letters(piece, dialect) else { return Ok(Vec::new()) };
    let glyphs = &clauses::mark(piece, &glyphs)?;
    let conclusion = glyphs.iter().rposition(|glyph| glyph.sign == CLAUSE).unwrap_or(0);
    let (numbered, bare) = stems(glyphs);
    let mut counts = FxHashMap::<Name, usize>::default();
    for telling in numbered.iter().filter(|x| x.at < conclusion || !bare.contains(&x.stem)) {
        telling.names().for_each(|name| *counts.entry(name).or_default() += 1);
    }
    let recurs = |name: &Name| counts.get(name).is_some_and(|&count| count > 1);
    // Each subject, and whether it has an equation.
    let mut subjects = FxHashMap::<Name, bool>::default();
    for hypothesis in glyphs[..conclusion].split(|glyph| glyph.sign == CLAUSE) {
        let is_equation = hypothesis.iter().any(|glyph| glyph.sign == '=');
        if let Some(name) = subject(hypothesis).filter(|x| is_equation || !bare.contains(&x.0)) {
            *subjects.entry(name).or_default() |= is_equation;
        }
    }
    let named: FxHashSet<char> = subjects.keys().filter(|x| recurs(x)).map(|name| name.0).collect();
    // A `U` may be a union.
    let follows_suit = |stem: char| !matches!(stem, 'a'..='z' | 'U') && !bare.contains(&stem);
    let is_variable =
        |x: &&Numbered| named.contains(&x.stem) || !named.is_empty() && follows_suit(x.stem);
    let short: FxHashSet<Name> =
        numbered.iter().filter(|x| x.digits.len() == 1).map(|x| x.name(1)).collect();
    let unknown = |own: &Numbered| {
        let known =
            Vec::from_iter(own.names().filter(|x| subjects.contains_key(x) || short.contains(x)));
        // Beside `X1`, `X10` is a name only if it has an equation. Unless it occurs again, even that leaves a doubt.
        let is_own =
            |name: &&Name| subjects.get(name) == Some(&true) || Some(*name) == known.last();
        let name = known.iter().find(is_own).filter(|&x| known.len() == 1 || recurs(x)).cloned();
        name.map(|name| own.unknown(glyphs, name)).ok_or_else(|| {
            let (stem, (first, rest)) = (own.stem, own.digits.split_at(1));
            let message =
                format!("{stem}{first}{rest} could be one variable, or one and then letters");
            SyntaxError::new(glyphs[own.at].start..glyphs[own.end - 1].end, message)
                .help(format!("write `{stem}_{first}{rest}`, or `{stem}_{first} {rest}`"))
        })
    };
    numbered.iter().filter(is_variable).filter(|x| !x.is_marked).map(unknown).collect()
}

/// Where `piece` has, without its subscript, a numbered variable of the open proof.
///
/// `symbols` gives the names of that proof's variables and letters. A stem stays what it is if it is one of those
/// letters, or if it stands bare in `piece` and is new to the proof.
pub fn in_proof(
    piece: Piece<'_>,
    dialect: Dialect,
    symbols: impl FnOnce() -> FxHashSet<String>,
) -> Vec<Unknown> {
    let Some(glyphs) = with_digit_letters(piece, dialect) else { return Vec::new() };
    let (mut numbered, bare) = stems(&glyphs);
    numbered.retain(|own| !own.is_marked);
    let symbols = if numbered.is_empty() { FxHashSet::default() } else { symbols() };
    numbered.retain(|own| match symbols.contains(&own.stem.to_string()) {
        true => !own.stem.is_ascii_lowercase(),
        false => !bare.contains(&own.stem),
    });
    let known = |own: &Numbered| {
        let mut unknowns = own.names().map(|name| own.unknown(&glyphs, name));
        unknowns.find(|unknown| symbols.contains(&unknown.variable))
    };
    numbered.iter().filter_map(known).collect()
}
