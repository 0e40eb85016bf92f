//! Why a file could not be read or written, and helpers for saying so. A file that is only doubtful gets notes.

use crate::budget::{Budget, Stop};
use crate::fault::Fault;

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    /// The place and the cause, without the file's name.
    #[error("{0}")]
    Invalid(String),
    /// The budget ran out.
    #[error("the file is too large")]
    Stop(Stop),
}

/// The result of reading or writing.
pub type FormatResult<T> = Result<T, FormatError>;

/// What the reading of one file may spend, and what it has remarked.
pub struct FileReader<'a> {
    pub budget: &'a Budget,
    /// Where the file was read in a way that its author may not have meant.
    pub notes: Vec<String>,
}

impl From<Stop> for FormatError {
    fn from(stop: Stop) -> FormatError {
        FormatError::Stop(stop)
    }
}

impl From<FormatError> for Fault {
    fn from(error: FormatError) -> Fault {
        match error {
            FormatError::Invalid(message) => Fault::unreadable(message),
            FormatError::Stop(stop) => stop.into(),
        }
    }
}

/// An error with this message.
pub fn invalid<T>(message: impl Into<String>) -> FormatResult<T> {
    Err(FormatError::Invalid(message.into()))
}

/// An error on the line with this number.
pub fn at_line<T>(number: usize, cause: impl std::fmt::Display) -> FormatResult<T> {
    invalid(format!("line {number}: {cause}"))
}

/// Text from a file as a message quotes it: on one line, and cut short if it is long.
pub fn cite(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut cited = String::from("`");
    for c in text.chars().take(LONGEST) {
        if c.is_control() { cited.extend(c.escape_debug()) } else { cited.push(c) }
    }
    cited + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}
