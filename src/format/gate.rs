//! The one gate to the file system and to other programs.
//!
//! Only a [`Gate`] makes a [`Readable`] or a [`Writable`], and only those open files. A gate is open, or it is a
//! sandbox for lines that were handed in: they write nothing, start nothing, and read only within their own file's
//! folder. Paths are compared after links and `..` have been resolved.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use super::text::{self, TextError};
use crate::budget::{Budget, Stop};
use crate::fault::Fault;

/// What the running lines may do with files and programs. The default gate is open.
#[derive(Clone, Default)]
pub struct Gate {
    /// The real path of the folder that holds the lines' own file.
    folder: Option<PathBuf>,
    /// In a sandbox, the sentence that tells the user how to lift it.
    way_out: Option<&'static str>,
    /// The folder that all the paths on the command line begin with. Links in it are the user's own.
    common: PathBuf,
}

/// A file or folder that may be read.
pub struct Readable {
    path: PathBuf,
    /// The path with links and `..` resolved, as far as it exists.
    real: PathBuf,
    gate: Gate,
}

/// A file that may be written.
pub struct Writable(PathBuf);

/// How a program ended, and what it printed.
pub struct Finished {
    /// Its exit status.
    pub status: ExitStatus,
    /// Its standard output.
    pub output: String,
    /// Its standard error.
    pub errors: String,
}

/// A typed path, with `~/` as the home directory.
pub fn with_home(path: &str) -> PathBuf {
    let in_home = path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    in_home.unwrap_or_else(|| path.into())
}

/// The real path of the folder in which `path` is listed. `/dev/stdin` and its like have none.
fn folder_of(path: &Path) -> Option<PathBuf> {
    let folder = Path::new(".").join(path).parent()?.canonicalize().ok()?;
    let of_process = folder.parent().and_then(Path::parent) == Some(Path::new("/proc"));
    let lists_streams = of_process || ["/dev", "/dev/fd"].map(Path::new).contains(&&*folder);
    (!lists_streams).then_some(folder)
}

fn is_within(path: &Path, folder: &Path) -> bool {
    path.canonicalize().is_ok_and(|real| real.starts_with(folder))
}

impl Gate {
    /// A sandbox for the paths `handed_in`. Lines that come from no file may read within the working directory.
    pub fn sandbox(way_out: &'static str, handed_in: &[PathBuf]) -> Gate {
        let is_common = |x: &&Path| x.is_dir() && handed_in.iter().all(|path| path.starts_with(x));
        let common = handed_in.first().and_then(|first| first.ancestors().find(is_common));
        let common = common.map(PathBuf::from).unwrap_or_default();
        Gate { folder: Path::new(".").canonicalize().ok(), way_out: Some(way_out), common }
    }

    /// Whether it is a sandbox.
    pub fn is_sandbox(&self) -> bool {
        self.way_out.is_some()
    }

    fn input(&self, path: PathBuf) -> Readable {
        let real = path.canonicalize().unwrap_or_else(|_| path.clone());
        // `/dev/stdin` can resolve to a redirected file. In a sandbox, its lines still get no folder to read in.
        let folder = folder_of(&real).filter(|_| !self.is_sandbox() || folder_of(&path).is_some());
        Readable { path, real, gate: Gate { folder, ..self.clone() } }
    }

    /// A path from the command line, or an entry of such a folder. A sandbox follows no link out of its folder.
    pub fn given(&self, path: &Path) -> Result<Readable, Fault> {
        // `components` drops a trailing slash, with which `is_symlink` would follow the link and so miss it.
        let mut steps = path.components().as_path().ancestors();
        let leads_out = |step: &&Path| {
            let is_foreign_link = !self.common.starts_with(step) && step.is_symlink();
            is_foreign_link && folder_of(step).is_some_and(|folder| !is_within(step, &folder))
        };
        if let Some(link) = steps.find(leads_out).filter(|_| self.is_sandbox()) {
            let message = format!("{} is a link that leads out of its folder", link.display());
            return Err(
                Fault::unreadable(message).help("to read it all the same, name what it points to")
            );
        }
        Ok(self.input(path.into()))
    }

    /// A file that a line names. It is sought beside the line's own file, then in the working directory.
    pub fn find(&self, typed: &str) -> Result<Readable, Fault> {
        let Some(way_out) = self.way_out else { return Ok(self.find_anywhere(typed)) };
        let path = with_home(typed);
        let found = self.folder.iter().find_map(|folder| {
            let places = [folder.join(&path), path.clone()];
            // A pipe or a device could block for ever.
            places.into_iter().find(|place| is_within(place, folder) && place.is_file())
        });
        // One message serves a missing file and a barred one, so that it tells nothing of what lies outside.
        let message = format!(
            "the sandbox lets a line read only within its own folder, and {typed} is no file there"
        );
        found.map(|path| self.input(path)).ok_or_else(|| Fault::unreadable(message).help(way_out))
    }

    fn find_anywhere(&self, typed: &str) -> Readable {
        let path = with_home(typed);
        let beside = self.folder.as_ref().map(|folder| folder.join(&path));
        self.input(beside.filter(|beside| beside.exists()).unwrap_or(path))
    }

    /// A course's list of laws, which even a sandbox may read elsewhere. Tells too whether errors may quote from it.
    pub fn find_laws(&self, typed: &str) -> Result<(Readable, bool), Fault> {
        self.find(typed).map(|input| (input, true)).or_else(|refusal| {
            let input = self.find_anywhere(typed);
            if input.path.is_file() { Ok((input, false)) } else { Err(refusal) }
        })
    }

    fn refuse_in_sandbox(&self, action: &str) -> Result<(), Fault> {
        let refusal = || Fault::unreadable(format!("the sandbox lets no line {action}"));
        self.way_out.map_or(Ok(()), |way_out| Err(refusal().help(way_out)))
    }

    /// A file that a line is to write.
    pub fn output(&self, typed: &str) -> Result<Writable, Fault> {
        self.refuse_in_sandbox("write a file").map(|()| Writable(with_home(typed)))
    }

    /// Where the program may keep a file of its own, such as the history. `folder` is made if need be.
    pub fn own_file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        (!self.is_sandbox() && fs::create_dir_all(folder).is_ok()).then(|| folder.join(name))
    }

    /// Runs a program on `input`, and ends it if the budget runs out. `None` if it is not installed.
    pub fn run(
        &self,
        budget: &Budget,
        program: &str,
        arguments: &[&str],
        input: &str,
    ) -> Result<Option<Finished>, Fault> {
        self.refuse_in_sandbox("start a program")?;
        let finished = run(budget, Command::new(program).args(arguments), input)
            .map_err(|error| Fault::unreadable(format!("cannot run {program}: {error}")))?;
        Ok(finished.transpose()?)
    }
}

impl Readable {
    /// The path as it was typed or found.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The path that is the same for every way of naming the file.
    pub fn identity(&self) -> &Path {
        &self.real
    }

    /// The gate for the lines of this file.
    pub fn gate(&self) -> &Gate {
        &self.gate
    }

    /// Whether anything has this path.
    pub fn exists(&self) -> bool {
        self.path.exists()
    }

    /// Whether it is an ordinary file.
    pub fn is_file(&self) -> bool {
        self.path.is_file()
    }

    /// Whether it is a symbolic link.
    pub fn is_link(&self) -> bool {
        self.path.is_symlink()
    }

    /// Whether it, or a folder on its path, is a symbolic link.
    pub fn is_behind_link(&self) -> bool {
        self.path.ancestors().any(Path::is_symlink)
    }

    /// Whether it is a folder.
    pub fn is_folder(&self) -> bool {
        self.path.is_dir()
    }

    /// The paths in this folder, sorted. Each has to pass [`Gate::given`] to be read.
    pub fn entries(&self) -> Result<Vec<PathBuf>, TextError> {
        let listing = self.path.read_dir();
        let mut paths: Vec<PathBuf> = listing
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
            .map_err(|error| TextError::new(self.path.display(), &error))?;
        paths.sort();
        Ok(paths)
    }

    /// The lines, read as they are asked for, so that a long script runs in flat memory.
    pub fn lines(
        &self,
    ) -> Result<impl Iterator<Item = Result<String, TextError>> + use<>, TextError> {
        let name = self.path.display().to_string();
        let file = File::open(&self.path).map_err(|error| TextError::new(&name, &error))?;
        Ok(text::lines(file, name))
    }

    /// The whole text, each line ended by LF.
    pub fn text(&self) -> Result<String, TextError> {
        text::joined(self.lines()?, self.path.display())
    }
}

impl Writable {
    /// The path, with `~/` resolved.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Replaces the file whole or not at all. A link is followed, and permissions are kept.
    pub fn write(&self, text: &str) -> Result<(), Fault> {
        replace(&self.0, text.as_bytes()).map_err(|error| {
            Fault::unreadable(format!("cannot write {}: {error}", self.0.display()))
        })
    }
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe cannot be replaced, and a folder gives the right error.
        return fs::write(path, contents);
    }
    if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    folder.metadata()?;
    let mut draft = tempfile::Builder::new()
        .prefix(".kleenean")
        .make_in(folder, |path| File::create_new(path))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}

fn run(
    budget: &Budget,
    command: &mut Command,
    text: &str,
) -> io::Result<Option<Result<Finished, Stop>>> {
    // Temporary files stand in for pipes, which could fill up and block while the budget is being polled.
    let (mut input, output, errors) =
        (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    input.write_all(text.as_bytes())?;
    input.rewind()?;
    let child =
        command.stdin(input).stdout(output.try_clone()?).stderr(errors.try_clone()?).spawn();
    if child.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::NotFound) {
        return Ok(None);
    }
    Ok(Some(match wait(budget, child?)? {
        Ok(status) => Ok(Finished { status, output: contents(output)?, errors: contents(errors)? }),
        Err(stop) => Err(stop),
    }))
}

/// Waits for the program, and ends it if the budget runs out first.
fn wait(budget: &Budget, mut child: Child) -> io::Result<Result<ExitStatus, Stop>> {
    const PAUSE: Duration = Duration::from_millis(2);
    const STEPS_IN_A_PAUSE: usize = 20_000;
    loop {
        let status = child.try_wait()?;
        // Ctrl-C also ends the child, so the budget is checked first: an interrupt must not pass for a normal exit.
        match (budget.spend(STEPS_IN_A_PAUSE), status) {
            (Err(stop), _) => {
                _ = child.kill();
                child.wait()?;
                return Ok(Err(stop));
            }
            (Ok(()), Some(status)) => return Ok(Ok(status)),
            (Ok(()), None) => std::thread::sleep(PAUSE),
        }
    }
}

fn contents(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into())
}
