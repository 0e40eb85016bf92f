//! The arguments that are not expressions: words, alphabets, numbers, `@names` and file names.

use super::{Notation, Piece, Span, SyntaxError, spelling};
use crate::term::{Letter, LetterSet, Word};

/// The quoted letter (`'A'`, `'\n'`, `'\u{a0}'`) or tuple (`<01>`) that `text` begins with, and its length in bytes.
pub(super) fn delimited_letter(text: &str) -> Option<(Letter, usize)> {
    if let Some(rest) = text.strip_prefix('<') {
        let width = rest.bytes().take_while(|byte| matches!(byte, b'0' | b'1')).count();
        let letter = Letter::tuple(width as u32, u32::from_str_radix(&rest[..width], 2).ok()?)?;
        return rest[width..].starts_with('>').then_some((letter, width + 2));
    }
    if let Some(rest) = text.strip_prefix(['‘', '’']) {
        let c = rest.chars().next()?;
        return rest[c.len_utf8()..].starts_with('’').then_some((c.into(), c.len_utf8() + 6));
    }
    let rest = text.strip_prefix('\'')?;
    let escapes = [("\\n'", '\n'), ("\\t'", '\t'), ("\\r'", '\r'), ("\\\\'", '\\'), ("\\''", '\'')];
    if let Some(&(_, c)) = escapes.iter().find(|escape| rest.starts_with(escape.0)) {
        return Some((c.into(), 4));
    }
    if let Some(code) = rest.strip_prefix("\\u{") {
        let digits = code.bytes().take_while(u8::is_ascii_hexdigit).count();
        let c = char::from_u32(u32::from_str_radix(&code[..digits], 16).ok()?)?;
        return code[digits..].starts_with("}'").then_some((c.into(), digits + 6));
    }
    let c = rest.chars().next()?;
    rest[c.len_utf8()..].starts_with('\'').then_some((c.into(), c.len_utf8() + 2))
}

/// Fails unless `low..high`, typed at `span`, runs upwards through characters, or through tuples of one width.
pub(super) fn expect_range(low: Letter, high: Letter, span: Span) -> Result<(), SyntaxError> {
    let width = |letter: Letter| letter.as_tuple().map(|tuple| tuple.0);
    if low <= high && width(low) == width(high) {
        return Ok(());
    }
    Err(SyntaxError::new(span, "this range does not run upwards through letters of one kind"))
}

/// Each letter with its offset, and its usual spelling if it was typed without quotes. White space is skipped.
fn letters(text: &str) -> impl Iterator<Item = (usize, Letter, Option<char>)> + '_ {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || spelling::is_invisible(c));
        let (at, c) = (text.len() - rest.len(), rest.chars().next()?);
        let quoted = delimited_letter(rest);
        let (letter, length) = quoted.unwrap_or((c.into(), c.len_utf8()));
        let usual = if spelling::level(c).is_some() { c } else { spelling::fold(c) };
        rest = &rest[length..];
        Some((at, letter, quoted.is_none().then_some(usual)))
    })
}

/// Reads a word: `abba`, `ε`, `a^3b`, `'#'<01>`, or any characters between double quotes.
pub fn parse_word(piece: Piece<'_>) -> Result<Word, SyntaxError> {
    /// The longest word that exponents may spell.
    const LONGEST: u64 = 10_000_000;
    let opened = piece.text.strip_prefix(['"', '“']);
    if let Some(inner) = opened.and_then(|rest| rest.strip_suffix(['"', '”'])) {
        return Ok(inner.chars().map(Letter::from).collect());
    }
    if matches!(piece.text, "eps" | "()" | "\\epsilon" | "\\varepsilon" | "\\lambda" | "\\Lambda") {
        return Ok(Word::new());
    }
    let (mut word, mut resume) = (Word::new(), 0);
    for (at, letter, bare) in letters(piece.text) {
        match bare {
            _ if at < resume => {}
            Some('ε' | 'Λ' | '∈') => {}
            Some('^') if !word.is_empty() && piece.text[at..].starts_with('^') => {
                let digits = piece.text[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
                resume = at + 1 + digits;
                let exponent = piece.slice(at + 1..resume);
                let length = exponent.number()?.saturating_add(word.len() as u64 - 1);
                if length > LONGEST {
                    let message = format!("a word can have at most {LONGEST} letters");
                    return Err(SyntaxError::limit(exponent.span(), message));
                }
                word.resize(length as usize, word[word.len() - 1]);
            }
            Some(sign @ ('a'..='z' | '0'..='9')) => word.push(sign.into()),
            Some(_) => {
                let (c, quoted) = (letter.as_char().unwrap_or(' '), super::print_letter(letter));
                let span = piece.slice(at..at + c.len_utf8()).span();
                let message = format!("`{}` cannot stand bare in a word", c.escape_debug());
                return Err(SyntaxError::new(span, message).help(format!(
                    "a word is a run of letters, or ε; as a letter this one is written {quoted}, or the whole word goes between double quotes"
                )));
            }
            None => word.push(letter),
        }
    }
    Ok(word)
}

impl Notation {
    /// Reads a word that goes with an expression in this notation: what is a letter there needs no quotes here.
    pub(crate) fn word(self, piece: Piece<'_>) -> Result<Word, SyntaxError> {
        let is_bare = match self {
            Notation::Regex => !piece.text.starts_with('"') && piece.text != "ε",
            Notation::Cew => piece.text.bytes().all(|byte| byte.is_ascii_uppercase()),
            Notation::Textbook | Notation::Algebra => false,
        };
        if is_bare { Ok(piece.text.chars().map(Letter::from).collect()) } else { parse_word(piece) }
    }
}

/// Reads an alphabet: `ab`, `{a, b}`, `a..z`, `<00><01>`. Commas and braces are letters only in quotes.
pub fn parse_letters(piece: Piece<'_>) -> Result<LetterSet, SyntaxError> {
    let mut all = Vec::from_iter(letters(piece.text));
    all.retain(|letter| !matches!(letter.2, Some(',' | '{' | '}' | '"')));
    let (mut ranges, mut rest) = (Vec::new(), &all[..]);
    while let [(at, low, bare), after @ ..] = rest {
        let (high, after) = match after {
            [(_, _, Some('.')), (_, _, Some('.')), (_, high, _), after @ ..] => (high, after),
            [(_, _, Some('-')), (_, high, Some(c)), after @ ..]
                if c.is_alphanumeric() && bare.is_some_and(char::is_alphanumeric) =>
            {
                (high, after)
            }
            _ => (low, after),
        };
        let span = piece.slice(*at..after.first().map_or(piece.text.len(), |next| next.0)).span();
        if bare.is_some() && low.as_char().is_some_and(|c| "εϵλΛ∅Σ".contains(c)) {
            return Err(SyntaxError::new(span, format!("{low} is not a letter"))
                .help(format!("to make it one, write '{low}'")));
        }
        expect_range(*low, *high, span)?;
        ranges.push((*low, *high));
        rest = after;
    }
    Ok(LetterSet::from_ranges(ranges))
}

impl<'a> Piece<'a> {
    /// Reads a whole number; `_` may separate its digits.
    pub fn number(self) -> Result<u64, SyntaxError> {
        let digits = self.text.replace('_', "");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(SyntaxError::new(self.span(), "expected a whole number"));
        }
        digits.parse().map_err(|_| SyntaxError::limit(self.span(), "this number is too large"))
    }

    /// Reads `@name`, and gives it with its `@`.
    pub fn name(self) -> Result<&'a str, SyntaxError> {
        match self.text.strip_prefix('@') {
            Some(name) if !name.is_empty() && name.chars().all(spelling::is_name_character) => {
                Ok(self.text)
            }
            _ => Err(SyntaxError::new(self.span(), "expected a name")
                .help("a name is `@` and then letters, digits or `_`, as in @even")),
        }
    }

    /// Reads a file name, with or without double quotes around it.
    pub fn path(self) -> Result<&'a str, SyntaxError> {
        let path = match self.text.strip_prefix(['"', '“']) {
            Some(rest) => {
                rest.strip_suffix(['"', '”']).ok_or("this file name has no closing quote")
            }
            None => Ok(self.text),
        };
        path.and_then(|path| if path.is_empty() { Err("expected a file name") } else { Ok(path) })
            .map_err(|cause| SyntaxError::new(self.span(), cause))
    }
}

/// Whether an expression could end where `text` does, so that what follows may be no part of it.
pub fn ends_in_operand(text: &str) -> bool {
    let text = text.trim_end();
    text.ends_with("^+")
        || !text.is_empty() && !text.ends_with(['+', '|', '∪', '&', '∩', '-', '(', '='])
}
