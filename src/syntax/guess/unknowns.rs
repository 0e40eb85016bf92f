//! Finds the unknowns of a system of equations in its text.
//!
//! Textbooks call them `q1` or `α₁`, which elsewhere would be letters and digits. The places found here are handed to
//! the lexer, which reads each as one variable.

use crate::syntax::argument::delimited_letter;
use crate::syntax::glyph::Unknown;
use crate::syntax::{Dialect, Piece, SyntaxError, spelling};

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The name of an unknown, split into its letters and its index: `q1`, `q_1`, `q_{1}` and `q₁` are the same.
#[derive(PartialEq, Eq)]
pub struct UnknownName<'a> {
    stem: &'a str,
    index: String,
}

impl<'a> UnknownName<'a> {
    /// Reads the left side of an equation.
    pub fn of(text: &'a str) -> Option<UnknownName<'a>> {
        let (stem, rest) = text.split_at(run(text, |c| c.is_alphabetic() || c == '\''));
        let rest = rest.strip_prefix('_').unwrap_or(rest);
        let index = rest.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(rest);
        let plain = |c: char| match SUBSCRIPTS.iter().position(|&subscript| subscript == c) {
            Some(digit) => char::from_digit(digit as u32, 10),
            None => c.is_ascii_alphanumeric().then_some(c),
        };
        let is_constant = ["ε", "λ", "Λ", "Σ", "φ", "eps", "empty"].contains(&text);
        let index = index.chars().map(plain).collect::<Option<String>>()?;
        (stem.starts_with(char::is_alphabetic) && !is_constant).then_some(Self { stem, index })
    }

    /// The name of its variable. The lexer names variables alike, so `\alpha_1` is the unknown `α₁` too.
    pub fn variable(&self) -> String {
        spelling::subscripted(self.stem, &self.index)
    }

    fn spellings(&self) -> Vec<String> {
        let Self { stem, index } = self;
        if index.is_empty() {
            return vec![stem.to_string()];
        }
        let lower = |c: char| c.to_digit(10).map_or(c, |digit| SUBSCRIPTS[digit as usize]);
        let lowered: String = index.chars().map(lower).collect();
        [index, &format!("_{index}"), &format!("_{{{index}}}"), &lowered]
            .map(|index| format!("{stem}{index}"))
            .into()
    }
}

/// Where `names` occur in `sides`, in order. Where one name begins another, the longer is meant.
pub fn find_unknowns(
    sides: &[Piece<'_>],
    names: &[UnknownName<'_>],
    dialect: Dialect,
) -> Result<Vec<Unknown>, SyntaxError> {
    let is_subscript = |c: char| c == '_' || SUBSCRIPTS.contains(&c);
    let mut spellings: Vec<(String, &UnknownName)> = (names.iter())
        .flat_map(|name| name.spellings().into_iter().map(move |spelling| (spelling, name)))
        .collect();
    spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.0.len()));
    let mut found = Vec::new();
    for side in sides {
        let (mut at, mut after_unknown) = (0, 0);
        while let Some(first) = side.text[at..].chars().next() {
            let (before, rest) = side.text.split_at(at);
            let span = |length| side.start + at..side.start + at + length;
            let reserved = reserved_length(before, rest, at == after_unknown, dialect);
            let is_here = |(spelling, _): &&(String, _)| {
                spelling.len() >= reserved
                    && rest.strip_prefix(spelling).is_some_and(|on| !on.starts_with(is_subscript))
            };
            if let Some((spelling, name)) = spellings.iter().find(is_here) {
                found.push(Unknown { span: span(spelling.len()), variable: name.variable() });
                at += spelling.len();
                after_unknown = at;
                continue;
            }
            // If `q1` is an unknown, `q3` is taken for one whose equation is missing, not for the letters q and 3.
            let mut indexed = names.iter().filter(|name| reserved == 0 && !name.index.is_empty());
            let forgotten = indexed.find_map(|name| {
                let is_index = |c: char| c.is_ascii_digit() || is_subscript(c) || "{}".contains(c);
                let index = run(rest.strip_prefix(name.stem)?, is_index);
                (index > 0).then_some(name.stem.len() + index)
            });
            if let Some(length) = forgotten {
                let message = format!("{} has no equation", &rest[..length]);
                return Err(SyntaxError::new(span(length), message)
                    .help("give each unknown an equation, parted by commas"));
            }
            at += reserved.max(first.len_utf8());
        }
    }
    Ok(found)
}

/// The length of the run of characters at the start of `text` that pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

/// The length of what `text` begins with, if no unknown can be inside it: a word such as `eps`, a `\command`, an
/// `@name`, a quoted letter, an exponent or a subscript. Otherwise 0.
fn reserved_length(before: &str, text: &str, follows_unknown: bool, dialect: Dialect) -> usize {
    let follows_operand = || before.trim_end().ends_with(|c: char| !"+|∪&∩-~([{,".contains(c));
    match text.as_bytes() {
        _ if let Some((_, length)) = delimited_letter(text) => length,
        [b'\\', ..] => 1 + run(&text[1..], |c| c.is_ascii_alphabetic()),
        [b'@', ..] => 1 + run(&text[1..], spelling::is_name_character),
        [b'^' | b'_', b'{', ..] => 2 + run(&text[2..], |c| c.is_ascii_alphanumeric()),
        [b'^', b'R' | b'r' | b'C' | b'c', ..] if follows_operand() => 2,
        [b'_', index, ..] if index.is_ascii_alphabetic() => 2,
        _ if !follows_unknown && before.ends_with(|c: char| c.is_ascii_alphabetic()) => 0,
        _ => {
            let ends = |on: &str| !on.starts_with(|c: char| c.is_ascii_lowercase());
            let mut words = spelling::words(dialect).iter().map(|word| word.0);
            words.find(|word| text.strip_prefix(word).is_some_and(ends)).map_or(0, str::len)
        }
    }
}
