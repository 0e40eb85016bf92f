//! SVG, drawn by Graphviz's `dot` program within the budget.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use super::{FormatError, invalid};
use crate::budget::{Budget, Stop};

/// The picture of a graph in DOT.
pub fn svg(budget: &Budget, dot: &str) -> Result<String, FormatError> {
    budget.doing("drawing with Graphviz");
    draw(budget, dot).or_else(|error| invalid(format!("cannot run Graphviz: {error}")))?
}

fn draw(budget: &Budget, dot: &str) -> io::Result<Result<String, FormatError>> {
    // Files, unlike pipes, never fill up, so nothing blocks while the clock is watched.
    let (mut input, output, errors) =
        (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    input.write_all(dot.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(input).stdout(output.try_clone()?).stderr(errors.try_clone()?);
    let child = match command.spawn() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Ok(invalid(
                "SVG is drawn by Graphviz, and its program `dot` was not found; install Graphviz, or export dot or tikz, which need nothing",
            ));
        }
        child => child?,
    };
    Ok(match wait(budget, child)? {
        Err(stop) => Err(stop.into()),
        Ok(status) if status.success() => Ok(contents(output)?),
        Ok(status) => invalid(format!("Graphviz failed ({status}): {}", contents(errors)?.trim())),
    })
}

/// Waits for the program, and ends it if the budget runs out first.
fn wait(budget: &Budget, mut child: Child) -> io::Result<Result<ExitStatus, Stop>> {
    const PAUSE: Duration = Duration::from_millis(2);
    const STEPS_IN_A_PAUSE: usize = 20_000;
    loop {
        let status = child.try_wait()?;
        // Ctrl-C reaches the program too, so the budget is asked even when it has ended.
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
