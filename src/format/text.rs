//! The one place where bytes become text.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// Text that could not be read; the message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct TextError(String);

fn cannot_read(name: impl std::fmt::Display, error: &io::Error) -> TextError {
    TextError(format!("cannot read {name}: {error}"))
}

/// A whole file.
pub fn read_file(path: &Path) -> Result<String, TextError> {
    std::fs::read_to_string(path).map_err(|error| cannot_read(path.display(), &error))
}

/// The lines of a file, read as they are asked for, so that a long script runs in flat memory.
pub fn lines_of_file(
    path: &Path,
) -> Result<impl Iterator<Item = Result<String, TextError>> + use<>, TextError> {
    let file = std::fs::File::open(path).map_err(|error| cannot_read(path.display(), &error))?;
    Ok(lines(file, path.display().to_string()))
}

/// The lines of a stream, each given as soon as it has arrived. They end after a failure to read.
pub fn lines(stream: impl Read, name: String) -> impl Iterator<Item = Result<String, TextError>> {
    BufReader::new(stream).lines().scan(false, move |failed, line| {
        (!std::mem::replace(failed, line.is_err()))
            .then(|| line.map_err(|error| cannot_read(&name, &error)))
    })
}
