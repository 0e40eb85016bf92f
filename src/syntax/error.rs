//! Why text could not be read, in words a student can act on.

use lalrpop_util::ParseError;

use super::{Lexer, Notation, Piece, Span, Token};

/// Text that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    /// The place in the line.
    pub span: Span,
    /// The cause.
    pub message: String,
    /// The way out.
    pub help: Option<String>,
    /// The text is well formed, but passes a fixed limit.
    pub is_limit: bool,
    /// More text could mend it, so the REPL asks for another line.
    pub is_unfinished: bool,
}

impl SyntaxError {
    /// An error at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError {
            span,
            message: message.into(),
            help: None,
            is_limit: false,
            is_unfinished: false,
        }
    }

    /// Well-formed text that passes a fixed limit.
    pub fn limit(span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { is_limit: true, ..SyntaxError::new(span, message) }
    }

    /// Adds the way out.
    pub fn help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

/// Puts a parser's complaint into words.
pub(super) fn explain(
    error: ParseError<usize, Token, SyntaxError>,
    piece: Piece<'_>,
    notation: Notation,
) -> SyntaxError {
    let text = |span: &Span| &piece.text[span.start - piece.start..span.end - piece.start];
    let before = |end: usize| {
        Lexer::new(piece, notation).map_while(Result::ok).take_while(move |token| token.2 <= end)
    };
    let unclosed = |end: usize| {
        let mut open = Vec::new();
        for (start, token, stop) in before(end) {
            match token {
                Token::Open => open.push(start..stop),
                Token::Close => _ = open.pop(),
                _ => {}
            }
        }
        open.pop()
    };
    let never_closed = |span: Span| {
        SyntaxError::new(span.clone(), format!("this `{}` is never closed", text(&span)))
    };
    match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
            let end = piece.span().end;
            let error = match (unclosed(end), before(end).last()) {
                (Some(open), _) => never_closed(open),
                (_, Some((start, _, stop))) => SyntaxError::new(
                    start..stop,
                    format!("expected an expression after `{}`", text(&(start..stop))),
                ),
                _ => return SyntaxError::new(piece.span(), "expected an expression"),
            };
            SyntaxError { is_unfinished: true, ..error }
        }
        ParseError::UnrecognizedToken { token: (start, token, end), .. }
        | ParseError::ExtraToken { token: (start, token, end) } => {
            let span = start..end;
            match (token, unclosed(start)) {
                (Token::Close, None) => {
                    SyntaxError::new(span.clone(), format!("this `{}` closes nothing", text(&span)))
                }
                (Token::Relation(_), Some(open)) => never_closed(open),
                _ => SyntaxError::new(
                    span.clone(),
                    format!("expected an expression before `{}`", text(&span)),
                ),
            }
        }
    }
}
