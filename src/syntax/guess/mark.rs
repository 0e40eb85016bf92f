//! What is written beside a claim and could be read as part of it: a mark such as `T`, a reason such as `A3`, a label.

use super::words;
use crate::syntax::Piece;

/// What a mark can be, without its brackets. Anything else with only capitals and digits can be one too.
const MARKS: &[&str] =
    &["t", "f", "n", "T/F", "Ax", "Thm", "Th", "Eq", "Pf", "Df", "*", "✗", "✘", "❌", "✅"];

pub(super) fn bare(token: &str) -> &str {
    token.trim_start_matches(['(', '[']).trim_end_matches([')', ']', '.', ',', ';', ':', '!'])
}

/// Whether `token` is `A3`, or `A3,A4`.
fn is_axiom(token: &str) -> bool {
    let is_number = |text: &str| text.strip_prefix('x').unwrap_or(text).parse::<u8>().is_ok();
    bare(token).split([',', '/']).all(|name| name.strip_prefix('A').is_some_and(is_number))
}

/// Whether `token` is how a claim is numbered, to be cited: `(2)`, `[b]`, `(ii)`, `(h1)`.
pub fn is_label(token: &str) -> bool {
    let name = bare(token);
    let is_count = match name.as_bytes() {
        [b'1'..=b'9' | b'a'..=b'h'] | [b'h' | b'H', b'0'..=b'9'] => true,
        other => !other.is_empty() && other.iter().all(|byte| b"iv".contains(byte)),
    };
    is_count && token.starts_with(['(', '['])
}

/// Whether `token` is `T` or `F`, with or without brackets.
pub fn is_verdict(token: &str) -> bool {
    matches!(token, "T" | "F" | "(T)" | "(F)" | "[T]" | "[F]" | "T." | "F.")
}

/// The length of the checkbox or the verdict, `T` or `F`, that `text` begins with, if it is clearly no part of the
/// claim. Otherwise 0.
pub fn leading_length(text: Piece<'_>) -> usize {
    let (token, rest) = text.split_word();
    let gap = text.at(token.end()..rest.start.max(token.end()));
    let is_apart = gap.len() > 1 || gap == "\t" || token.text.len() > 1;
    // Whether the mark's letter is absent from the claim. A second mark at the end of the line does not count.
    let is_foreign =
        || !rest.text.trim_end_matches("  T").trim_end_matches("  F").contains(bare(token.text));
    match token.text {
        _ if text.text.starts_with("[ ] ") => 3,
        _ if rest.text.is_empty() || !words::are_apart(token.text, rest.text) => 0,
        "[x]" | "[X]" if is_foreign() => 3,
        token if is_verdict(token) && is_apart && is_foreign() => token.len(),
        _ => 0,
    }
}

/// Whether `token` has the shape of a mark or a reason.
pub(super) fn is_mark(token: &str) -> bool {
    let name = bare(token);
    let is_bracketed = token.starts_with(['(', '[']) && token.contains([')', ']', ',']);
    let is_part =
        matches!(name.as_bytes(), [b'a'..=b'z']) || name.bytes().all(|byte| b"iv".contains(&byte));
    let is_code = name.bytes().all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'.' | b'/'));
    !name.is_empty()
        && token != "*"
        && (is_bracketed || !token.contains(['(', '[', ')', ']']))
        && (MARKS.contains(&name) || is_axiom(token) || is_code || is_bracketed && is_part)
}

/// Whether `rest`, which stands after `formula` and a `gap`, plainly begins with a mark.
pub fn is_set_apart(formula: &str, gap: &str, rest: Piece<'_>) -> bool {
    /// How much of the formula is searched for the mark's letters, which keeps the search linear.
    const NEAR: usize = 400;
    let (token, after) = rest.split_word();
    let (token, name) = (token.text, bare(token.text));
    if rest.text == "T / F" || token.starts_with("___") || token.starts_with("....") {
        return true;
    }
    if !is_mark(token) || !after.text.is_empty() && !words::are_apart(token, after.text) {
        return false;
    }
    let near = &formula[formula.floor_char_boundary(formula.len().saturating_sub(NEAR))..];
    let is_foreign = !near.contains(|c: char| c.is_alphabetic() && name.contains(c));
    // A run of 0 and 1 is far more often a word of the event than a score.
    let is_word = token.bytes().all(|byte| b"01.".contains(&byte));
    let is_short = name.len() == 1 || is_axiom(token) || token.starts_with(['(', '[']);
    match gap.chars().count() {
        _ if is_word => false,
        _ if !name.is_ascii() || matches!(name, "TRUE" | "FALSE") => true,
        width if width > 2 || gap.contains('\t') => is_foreign || is_short,
        2 => is_foreign,
        _ if formula.ends_with('.') && is_verdict(token) => is_foreign,
        _ => is_foreign && (is_axiom(token) || token.starts_with(['(', '[']) && is_verdict(token)),
    }
}
