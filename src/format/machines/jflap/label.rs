//! The labels of JFLAP's transitions, and notes on those that JFLAP does not run as their authors expect.

use super::xml::Version;
use crate::automaton::ArrowLabel;
use crate::format::machines::error::cite;
use crate::term::{Letter, LetterSet, Word};

/// The letter that `text` begins with, and what follows it. A tuple such as `<01>` is one letter.
pub(super) fn first_letter(text: &str) -> Option<(Letter, &str)> {
    let tuple = text.strip_prefix('<').and_then(|rest| {
        let width = rest.bytes().take_while(|byte| matches!(byte, b'0' | b'1')).count();
        let letter = Letter::tuple(width as u32, u32::from_str_radix(&rest[..width], 2).ok()?)?;
        Some((letter, rest[width..].strip_prefix('>')?))
    });
    let mut chars = text.chars();
    tuple.or_else(|| Some((chars.next()?.into(), chars.as_str())))
}

/// The text of a label or an output as JFLAP holds it.
pub(super) fn as_held(text: &str, version: Version) -> String {
    match version {
        // Version 8 separates symbols by spaces, and writes the empty word as a letter.
        Version::Eight if matches!(text.trim(), "λ" | "ε") => String::new(),
        Version::Eight => text.split_whitespace().collect(),
        // A line break cannot be typed into a label, so it comes from a tool that indented the XML.
        Version::UpTo7 if text.contains('\n') && text.len() > 1 => text.trim().into(),
        Version::UpTo7 => text.into(),
    }
}

/// What a label reads, and what to tell its author, if anything.
pub(super) fn read(text: &str) -> (ArrowLabel, Option<String>) {
    // JFLAP 7 takes the first and third characters after a `[` for the ends of a range, and ignores the rest.
    let after_bracket: Vec<char> = text.chars().skip_while(|&c| c != '[').skip(1).take(3).collect();
    if let [low, _, high] = after_bracket[..]
        && low <= high
    {
        let note = format!("is any one letter from {low} to {high}, as JFLAP 7 runs it");
        let range = LetterSet::from_ranges([(low.into(), high.into())]);
        return (ArrowLabel::one_of(range), Some(note));
    }
    let letters = std::iter::successors(first_letter(text), |&(_, rest)| first_letter(rest));
    let word: Word = letters.map(|(letter, _)| letter).collect();
    let as_run = match word.len() {
        1 => "is a letter like any other".into(),
        length => format!("is one word of {length} characters"),
    };
    let grounds = if text.contains('[') { "since it is no range" } else { "as JFLAP runs it" };
    let note = intent(text, &word).map(|intent| format!("{as_run}, {grounds}; {intent}"));
    (ArrowLabel::Word(word), note)
}

/// What the author of an odd label is likely to have wanted.
fn intent(text: &str, word: &[Letter]) -> Option<String> {
    const EMPTY_WORDS: [&str; 11] =
        ["λ", "ε", "ϵ", "Λ", "ɛ", "!", "eps", "epsilon", "lambda", "\"\"", "\\epsilon"];
    let bare = text.trim();
    let separates = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '+' | '/' | '∪');
    let inner = bare.trim_matches(['{', '}', '(', ')', '[', ']']);
    let choices: Vec<String> =
        inner.split(separates).filter(|x| !matches!(*x, "" | "or")).take(8).map(cite).collect();
    let is_empty_word = EMPTY_WORDS.iter().any(|empty| empty.eq_ignore_ascii_case(bare));
    let each = |what: &str| format!("probably {what} was meant, which takes a transition for each");
    Some(match (word.len(), &choices[..]) {
        (0, _) => return None,
        _ if bare.is_empty() || is_empty_word => {
            "probably the empty word was meant, for which the label is left blank".into()
        }
        _ if bare == "Σ" => each("any letter"),
        (1, _) => return None,
        (_, [others @ .., last]) if !others.is_empty() => {
            each(&format!("{} or {last}", others.join(", ")))
        }
        _ if bare != text => format!("probably {} was meant, without the space", cite(bare)),
        (_, [only]) if bare.contains(separates) => format!("probably {only} was meant"),
        _ if bare.contains(['*', '(', '[', '^', '?', '-']) || bare.contains("..") => {
            "probably an expression or a range was meant, which a label cannot hold".into()
        }
        _ => return None,
    })
}
