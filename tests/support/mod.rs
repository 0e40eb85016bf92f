//! What the test suites share: running lines in a session, and running the binary.
#![allow(dead_code, reason = "each suite uses its own part")]

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use kleenean::Session;
use serde_json::Value;

/// The JSON objects that `script` gives in a fresh session.
pub fn objects(script: &str) -> Vec<Value> {
    let mut session = Session::new();
    let mut reports = session.run(script);
    reports.extend(session.finish());
    reports
        .iter()
        .filter_map(|report| report.json())
        .map(|json| serde_json::from_str(&json).unwrap())
        .collect()
}

/// The last JSON object that `script` gives.
pub fn last(script: &str) -> Value {
    objects(script).pop().unwrap_or_else(|| panic!("no result from: {script}"))
}

/// Each line of `script` after a prompt, followed by the text it gives.
pub fn transcript(script: &str) -> String {
    let mut session = Session::new();
    let answer = |line: &str| {
        format!(
            "> {line}\n{}",
            session.run(line).iter().map(|report| report.text()).collect::<String>()
        )
    };
    script.lines().map(answer).collect()
}

/// How a run of the binary ended.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard output as JSON objects.
    pub fn objects(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}")))
            .collect()
    }
}

/// Runs the binary in the project's root.
pub fn kleenean(arguments: &[&str]) -> Run {
    kleenean_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments, b"")
}

/// Runs the binary in `folder`, with `input` piped in.
pub fn kleenean_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleenean"));
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().expect("killed by a signal"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}
