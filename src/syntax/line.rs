//! Splits a line into its command, arguments and options.

use lalrpop_util::ParseError;

use super::argument::delimited_letter;
use super::{Notation, Piece, SyntaxError, line_grammar, regex};

/// `--name`, without its dashes, and its value if it has one.
pub type CallOption<'a> = (Piece<'a>, Option<Piece<'a>>);

/// One line, split up. Its arguments are still text.
#[derive(Clone, Debug)]
pub struct Call<'a> {
    /// The command without its colon; none on a bare line.
    pub command: Option<Piece<'a>>,
    /// The arguments: they are separated by commas outside brackets and quotes.
    pub arguments: Vec<Piece<'a>>,
    /// All the arguments as one piece, commas included.
    pub body: Piece<'a>,
    /// The options, before or after the arguments.
    pub options: Vec<CallOption<'a>>,
}

impl<'a> Call<'a> {
    /// Whether the line holds only white space or a comment.
    pub fn is_blank(&self) -> bool {
        self.command.is_none() && self.arguments.is_empty() && self.options.is_empty()
    }

    /// Whether `--name` was given.
    pub fn has(&self, name: &str) -> bool {
        self.options.iter().any(|option| option.0.text == name)
    }

    /// The value of the last `--name`.
    pub fn value(&self, name: &str) -> Option<Piece<'a>> {
        self.options.iter().rfind(|option| option.0.text == name)?.1
    }
}

/// A token of the grammar of lines.
#[derive(Clone, Debug)]
pub enum LineToken<'a> {
    /// `:name`
    Command(Piece<'a>),
    /// An argument.
    Text(Piece<'a>),
    /// `--name`, or `--name value`
    Option(CallOption<'a>),
    /// `,`
    Comma,
}

/// Parses a line. `takes_value` tells, of a command and an option, whether the word after the option belongs to it.
pub fn parse_line<'a>(
    line: &'a str,
    notation: Notation,
    takes_value: impl Fn(&str, &str) -> bool,
) -> Result<Call<'a>, SyntaxError> {
    let (mut rest, mut command) = (Piece::new(line), None);
    let tokens = std::iter::from_fn(|| {
        let (token, length) = match rest.text.chars().next()? {
            '#' if notation != Notation::Regex || command.is_none() || is_apart(rest.text) => {
                return None;
            }
            ',' if notation != Notation::Regex || is_apart(rest.text) => (LineToken::Comma, 1),
            ':' if command.is_none() => {
                let length = 1 + word_length(&rest.text[1..]);
                (LineToken::Command(rest.slice(1..length)), length)
            }
            _ if begins_option(rest.text) => {
                let length = 2 + word_length(&rest.text[2..]);
                let (name, after) = (rest.slice(2..length), rest.after(length));
                let value = match after.text.starts_with('=') {
                    true => Some(after.after(1)),
                    false => takes_value(command.unwrap_or(""), name.text).then_some(after),
                };
                let value = value.map(|value| value.split_word().0);
                let length = value.map_or(length, |value| value.end() - rest.start);
                (LineToken::Option((name, value)), length)
            }
            _ => {
                let length = argument_length(rest.text, notation);
                (LineToken::Text(rest.slice(0..length)), length)
            }
        };
        command.get_or_insert(if let LineToken::Command(name) = token { name.text } else { "" });
        let start = rest.start;
        rest = rest.after(length);
        Some(Ok((start, token, start + length)))
    });
    let parsed = line_grammar::LineParser::new().parse(tokens);
    let (command, arguments, options) = parsed.map_err(complaint)?;
    let start = arguments.first().map_or(command.map_or(0, Piece::end), |first| first.start);
    let end = arguments.last().map_or(start, |last| last.end());
    Ok(Call { command, arguments, body: Piece { text: line, start: 0 }.slice(start..end), options })
}

fn complaint(error: ParseError<usize, LineToken<'_>, SyntaxError>) -> SyntaxError {
    match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            SyntaxError {
                is_unfinished: true,
                ..SyntaxError::new(location - 1..location, "expected an argument after this comma")
            }
        }
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            let message = match token.1 {
                LineToken::Comma => "expected an argument before this comma",
                _ => "options go before or after the arguments, not among them",
            };
            SyntaxError::new(token.0..token.2, message)
        }
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_')).unwrap_or(text.len())
}

fn begins_option(text: &str) -> bool {
    text.strip_prefix("--").is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

/// Whether the one-byte sign that `text` begins with has a space after it, or nothing.
fn is_apart(text: &str) -> bool {
    text[1..].chars().next().is_none_or(char::is_whitespace)
}

/// How far the pattern at the start of `text` runs. A word or a file name between quotes is skipped whole.
fn pattern_length(text: &str) -> usize {
    let quoted = text.strip_prefix('"').and_then(|rest| rest.find('"')).map(|length| length + 2);
    let is_whole = |&end: &usize| is_apart(&text[end - 1..]) || text[end..].starts_with(',');
    let skipped = quoted.filter(is_whole).unwrap_or(0);
    let text = &text[skipped..];
    let ends = |&at: &usize| match text.as_bytes()[at] {
        b',' => is_apart(&text[at..]),
        b' ' | b'\t' => {
            let after = &text[at + 1..];
            begins_option(after) || after.starts_with('#') && is_apart(after)
        }
        _ => false,
    };
    skipped + regex::outside_brackets(text).find(ends).unwrap_or(text.len())
}

/// How far the argument at the start of `text` runs: to a comma outside brackets, an option or a comment.
fn argument_length(text: &str, notation: Notation) -> usize {
    if notation == Notation::Regex {
        return pattern_length(text);
    }
    let (bytes, mut at, mut depth, mut has_clause) = (text.as_bytes(), 0, 0usize, false);
    let begins_clause =
        |after: &str| notation == Notation::Cew && after.trim_start().starts_with("where ");
    let defines = |after: &str| after.split(',').next().is_some_and(|next| next.contains('='));
    while let Some(byte) = bytes.get(at) {
        match byte {
            b'#' => break,
            b',' if begins_clause(&text[at + 1..]) => has_clause = true,
            b',' if depth == 0 && !(has_clause && defines(&text[at + 1..])) => break,
            b'\\' if matches!(bytes.get(at + 1), Some(b',' | b'\\')) => at += 1,
            b' ' | b'\t' if begins_option(&text[at + 1..]) => break,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'\'' => at += delimited_letter(&text[at..]).map_or(0, |(_, length)| length - 1),
            b'"' => at += text[at + 1..].find('"').map_or(0, |length| length + 1),
            _ => {}
        }
        at += 1;
    }
    at
}
