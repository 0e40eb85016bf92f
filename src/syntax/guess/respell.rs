//! Foreign spellings amid a textbook's: a programmer's `[ab]`, `a{2,3}`, `\d` or `a+ b`, a word such as `null`, and an
//! exponent that a paste has flattened.
//!
//! No single notation reads such a mixed line as it was meant. So to try that meaning for a note, its text is rewritten
//! into the textbook notation. The claim that is decided is never rewritten.

use crate::syntax::{Piece, Span, leading_letters, print_letter};

/// Words that are read as letters, what they may mean, and how that is written.
#[rustfmt::skip]
const WORDS: &[(&[&str], &str, &str)] = &[
    (&["null", "Null", "NULL", "nil", "Nil", "NIL", "Empty", "EMPTY", "PHI", "O"], "the empty set", "∅"),
    (&["Eps", "EPS", "EPSILON", "LAMBDA", "lamda"], "the empty word", "ε"),
    (&["OR", "union", "UNION", "cup", "j"], "union", "+"),
    (&["and", "AND", "intersect", "cap"], "intersection", "&"),
    (&["not", "NOT"], "the complement", "~"),
    (&["x"], "concatenation", "·"),
];

/// Whether `text` has any of the signs that these spellings need. Most lines have none.
pub fn may_be_respelled(text: &str) -> bool {
    let mut before = [b' '; 2];
    text.bytes().any(|byte| {
        let is_doubtful = match byte {
            b'[' | b'{' | b'\\' | b'^' | b'e'..=b'z' | b'E'..=b'Q' => true,
            b'+' => before[1] == b')',
            b' ' => before[1] == b'+' && before[0] != b' ',
            _ => false,
        };
        before = [before[1], byte];
        is_doubtful
    })
}

/// A spelling, and how the textbook notation writes what it may mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Respelling {
    /// Where it stands in its piece's text.
    pub place: Span,
    /// What it may mean, as a clause.
    pub supposition: String,
    /// What to write for that.
    pub written: String,
}

/// The text of `piece` with `respellings`, which are in order.
pub fn respelled(piece: Piece<'_>, respellings: &[Respelling]) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for respelling in respellings {
        text.extend([&piece.text[done..respelling.place.start], &respelling.written, " "]);
        done = respelling.place.end;
    }
    text + &piece.text[done..]
}

/// The classes and counts in `piece`, which is part of `line`; with `all`, also the spellings that are less likely.
pub fn respellings(piece: Piece<'_>, line: &[Piece<'_>], all: bool) -> Vec<Respelling> {
    let (text, mut found) = (piece.text, Vec::<Respelling>::new());
    let may_begin = |c: char| c.is_ascii_alphabetic() || "[{\\+^".contains(c);
    for (at, sign) in text.match_indices(may_begin) {
        let (before, from) = text.split_at(at);
        let bracket = |closer: char| from.find(closer).map(|close| (close + 1, &from[1..close]));
        let touches_operand = before.ends_with(|c: char| c.is_alphanumeric() || ")]}'".contains(c));
        let other = match sign {
            _ if found.last().is_some_and(|last| at < last.place.end) => None,
            "[" if let Some((length, inner)) = bracket(']') => {
                class(inner).map(|set| (length, "a class", set))
            }
            "{" if touches_operand && let Some((length, inner)) = bracket('}') => {
                let touching = found.last().filter(|last| last.place.end == at);
                let base = touching.map_or(operand(before), |last| &last.written);
                count(base, inner).map(|written| (length, "a repetition", written))
            }
            "\\" if from.starts_with("\\O") => Some((2, "the empty set", "∅".into())),
            "\\" if !before.ends_with(['\\', '{', ',']) => {
                shorthand(from).map(|class| (2, "a class", class.into()))
            }
            "+" if all && touches_operand && may_repeat(before, &from[1..], line) => {
                Some((1, "one or more", "^+".into()))
            }
            _ if !all => None,
            "^" if before.ends_with(['0', '1'])
                && let [_, b'2'..=b'9', b'0' | b'1', ..] = from.as_bytes() =>
            {
                Some((3, "a power and then a letter", format!("{} {}", &from[..2], &from[2..3])))
            }
            "c" if is_flattened('c', line) => Some((1, "a complement", "^c".into())),
            "R" if is_flattened('R', line) => Some((1, "a reversal", "^R".into())),
            _ if !before.ends_with(|c: char| c.is_alphabetic() || c == '\\') => word(from),
            _ => None,
        };
        if let Some((length, meaning, written)) = other {
            let supposition = match sign {
                "+" => format!("the `+` after `{}` is {meaning}", operand(before)),
                _ => format!("`{}` is {meaning}", &from[..length]),
            };
            found.push(Respelling { place: at..at + length, supposition, written });
        }
    }
    found
}

/// Whether a `+` is spaced as a postfix is, or follows a bracket that the line also stars.
fn may_repeat(before: &str, after: &str, line: &[Piece<'_>]) -> bool {
    let opens = |c: char| c.is_alphanumeric() || "([{~'@".contains(c);
    let is_starred = || {
        let stars = ["*", "∗", "^"].map(|star| format!("{}{star}", operand(before)));
        line.iter().any(|piece| stars.iter().any(|starred| piece.text.contains(starred)))
    };
    after.trim_start().starts_with(opens)
        && (after.starts_with(' ')
            || before.ends_with(']')
            || before.ends_with(')') && is_starred())
}

/// The length, meaning and spelling of the word that `text` begins with, if it is one of [`WORDS`].
fn word(text: &str) -> Option<(usize, &'static str, String)> {
    let typed = leading_letters(text);
    let &(_, meaning, written) = WORDS.iter().find(|entry| entry.0.contains(&typed))?;
    // One small letter is an operator only with a space after it.
    let is_apart = typed.len() > 1 || typed == "O" || text[1..].starts_with(' ');
    is_apart.then(|| (typed.len(), meaning, written.into()))
}

/// Whether `sign` may be an exponent that a paste has flattened, as in `L1c`: the line has an `L`, and each `sign`
/// directly follows a variable or a bracket.
fn is_flattened(sign: char, line: &[Piece<'_>]) -> bool {
    let is_base = |c: char| c.is_ascii_uppercase() || c.is_numeric() || ")*∗".contains(c);
    line.iter().any(|piece| piece.text.contains('L'))
        && line.iter().all(|piece| {
            piece.text.match_indices(sign).all(|(at, _)| piece.text[..at].ends_with(is_base))
        })
}

/// The letter or the bracket that `text` ends with.
fn operand(text: &str) -> &str {
    let mut depth = 0;
    let start = text.char_indices().rev().find(|&(_, c)| {
        depth += i32::from(")]}".contains(c)) - i32::from("([{".contains(c));
        depth <= 0
    });
    &text[start.map_or(0, |start| start.0)..]
}

/// The set that `[inner]` is to a programmer, if it has more than one member.
fn class(inner: &str) -> Option<String> {
    let set = members(inner)?;
    let has_no_variable = !inner.contains(char::is_uppercase) || inner.contains("A-Z");
    (set.len() > 1 && has_no_variable).then(|| format!("{{{}}}", set.join(",")))
}

/// The letters and ranges of a programmer's class, as the members of a set.
pub fn members(inner: &str) -> Option<Vec<String>> {
    let letter = |byte: u8| print_letter(char::from(byte).into());
    let (mut rest, mut members) = (inner.as_bytes(), Vec::new());
    loop {
        let (member, after) = match *rest {
            [] => return (!members.is_empty()).then_some(members),
            [low, b'-', high, ref after @ ..] if low.is_ascii_alphanumeric() && low < high => {
                (format!("{}..{}", letter(low), letter(high)), after)
            }
            [only, ref after @ ..] if only.is_ascii_alphanumeric() => (letter(only), after),
            _ => return None,
        };
        members.push(member);
        rest = after;
    }
}

/// What to put after `base` for a programmer's `{inner}`.
fn count(base: &str, inner: &str) -> Option<String> {
    let number = |text: &str| text.trim().parse::<u32>().ok().filter(|_| !text.starts_with("00"));
    let (low, high) = inner.split_once(',').unwrap_or((inner, inner));
    let (low, high) = (number(low)?, number(high)?);
    Some(match (low, high.checked_sub(low)?) {
        (_, 0) => format!("^{low}"),
        (0, 1) => "?".into(),
        (0, more) => format!("?^{more}"),
        (_, 1) => format!("^{low} {base}?"),
        (_, more) => format!("^{low} {base}?^{more}"),
    })
}

/// The class of the `\d` or `\w` that `text` begins with, which the textbook notation takes for a difference.
fn shorthand(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [_, _, next, ..] if next.is_ascii_alphabetic() => None,
        [_, b'd', ..] => Some("{0..9}"),
        [_, b'w', ..] => Some("{0..9,'A'..'Z','_',a..z}"),
        _ => None,
    }
}
