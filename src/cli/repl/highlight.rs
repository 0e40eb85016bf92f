//! Colours for the line being typed.

use colored::{ColoredString, Colorize};

use crate::session::commands;
use crate::syntax::{self, Notation};

/// A longer line is left plain, as it is painted again at each key.
const LONGEST: usize = 2000;

/// Where the comment of a line begins, or its length if it has none.
pub fn comment_start(line: &str, notation: Notation) -> usize {
    let call = syntax::parse_line(line, notation, commands::takes_value);
    let body_end = call.map_or(0, |call| call.body.span().end);
    let rest = &line[body_end..];
    let leading = rest.find('#').filter(|&at| rest[..at].trim().is_empty());
    rest.find(" #").or(leading).map_or(line.len(), |at| body_end + at)
}

/// The line in colour: command, operators, variables, names, comment, and the partner of a bracket at the cursor.
pub fn paint(line: &str, cursor: usize, notation: Notation) -> String {
    if line.len() > LONGEST {
        return line.into();
    }
    let (code, comment) = line.split_at(comment_start(line, notation));
    let partner = partner(code, cursor);
    let (mut painted, mut at) = (String::new(), 0);
    while let Some(c) = code[at..].chars().next() {
        let rest = &code[at..];
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let word = |from: usize| rest.len() - rest[from..].trim_start_matches(is_in_word).len();
        let (length, color): (usize, fn(&str) -> ColoredString) = match c {
            ':' if code[..at].trim().is_empty() => {
                let name = &rest[1..word(1)];
                let known = commands::names().any(|known| known.starts_with(name));
                (word(1), if known { |text| text.cyan().bold() } else { |text| text.red() })
            }
            '-' if rest.starts_with("--") => (word(2), |text| text.cyan()),
            '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), |text| text.green()),
            '@' => (word(1), |text| text.green()),
            _ if partner == Some(at) => (1, |text| text.bold().underline()),
            '=' | '<' | '>' | '!' | '≡' | '⊆' | '⊇' | '≤' | '≥' | '≠' => {
                (c.len_utf8(), |text| text.bold())
            }
            '+' | '|' | '∪' | '&' | '∩' | '-' | '~' | '¬' | '*' | '∗' | '?' | '^' => {
                (c.len_utf8(), |text| text.yellow())
            }
            'ε' | 'λ' | 'Λ' | '∅' | 'φ' | 'Σ' => (c.len_utf8(), |text| text.magenta()),
            'A'..='Z' | 'α'..='ω' if notation == Notation::Textbook => {
                (c.len_utf8(), |text| text.blue().bold())
            }
            _ => (c.len_utf8(), |text| text.normal()),
        };
        painted += &color(&rest[..length]).to_string();
        at += length;
    }
    if comment.is_empty() { painted } else { painted + &comment.dimmed().to_string() }
}

/// The bracket that matches the one under the cursor, or just before it.
fn partner(code: &str, cursor: usize) -> Option<usize> {
    let mut open = Vec::new();
    for (at, byte) in code.bytes().enumerate() {
        match byte {
            b'(' => open.push(at),
            b')' => match open.pop() {
                Some(start) if at == cursor || at + 1 == cursor => return Some(start),
                Some(start) if start == cursor => return Some(at),
                _ => {}
            },
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("a(b(c))", 7, Some(1))]
    #[case("a(b(c))", 3, Some(5))]
    #[case("a(b", 3, None)]
    fn a_bracket_finds_its_partner(
        #[case] code: &str,
        #[case] cursor: usize,
        #[case] expected: Option<usize>,
    ) {
        assert_eq!(partner(code, cursor), expected);
    }

    #[rstest]
    #[case("a = b # why", " # why")]
    #[case("a '#' = b", "")]
    #[case("# all", "# all")]
    fn a_comment_is_found_outside_quotes(#[case] line: &str, #[case] comment: &str) {
        assert_eq!(&line[comment_start(line, Notation::Textbook)..], comment);
    }
}
