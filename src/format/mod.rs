//! Files in and out.

pub mod machines;
pub mod nets;
pub mod proofs;
pub mod text;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A typed path, with `~/` as the home directory.
pub fn with_home(path: &str) -> PathBuf {
    path.strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or_else(|| path.into())
}

/// Replaces the file at `path` whole or not at all. A link is followed, and permissions are kept.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe cannot be replaced, and a folder gives the right error.
        return std::fs::write(path, contents);
    }
    if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    folder.metadata()?;
    let mut draft = tempfile::Builder::new()
        .prefix(".kleenean")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}
