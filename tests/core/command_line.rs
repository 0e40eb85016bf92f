//! Scripts, `-e`, pipes, JSON and exit codes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use rstest::rstest;
use serde_json::json;

use crate::support::{kleenean, kleenean_in};

#[rstest]
#[case("a = a\n:let @x = a\n# done", 0)]
#[case("a = b\na = a", 1)]
#[case(":member a, b", 1)]
#[case(":theorem open: a = a", 1)]
#[case("a = b\na = (", 2)]
#[case(":alphabet a\nRS = SR", 3)]
#[case(":alphabet a\nRS = SR\na = ε", 1)]
#[case("a = a\n:quit\na = b", 0)]
fn the_first_status_that_applies_is_the_exit_code(#[case] script: &str, #[case] code: i32) {
    assert_eq!(kleenean_in(Path::new("."), &[], script.as_bytes()).code, code);
    assert_eq!(
        kleenean(&script.lines().flat_map(|line| ["-e", line]).collect::<Vec<_>>()).code,
        code
    );
}

#[test]
fn json_is_one_object_for_each_result() {
    let run = kleenean(&[
        "--json",
        "-e",
        ":let @x = a",
        "-e",
        "a^+ = a*",
        "-e",
        "",
        "-e",
        "a = (b",
        "-e",
        ":deriv ab, a",
    ]);
    let expected = [
        json!({"line": 2, "command": "equiv", "claim": "a^+ = a*", "verdict": "false", "certified": true, "counterexample": "", "side": "right", "includes": "right", "notes": []}),
        json!({"line": 4, "command": "equiv", "verdict": "error", "message": "this `(` is never closed", "column": 5, "notes": []}),
        json!({"line": 5, "command": "deriv", "word": "a", "expression": "b", "notes": []}),
    ];
    assert_eq!((run.objects(), run.err), (expected.to_vec(), String::new()));
}

#[test]
fn no_certify_says_so() {
    assert_eq!(
        kleenean(&["--json", "--no-certify", "-e", "a* = a**"]).objects()[0]["certified"],
        false
    );
}

#[test]
fn a_missing_file_is_named_and_the_rest_still_runs() {
    let run = kleenean(&["nowhere.ka", "-e", "a = a"]);
    assert!(
        run.code == 2 && run.err.contains("nowhere.ka") && run.out == "true: a = a\n",
        "{run:?}"
    );
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    assert!(!kleenean(&["-e", "a = a"]).out.contains('\x1b'));
    assert!(kleenean(&["--color", "always", "-e", "a = a"]).out.contains('\x1b'));
}

#[test]
fn a_pipe_is_answered_line_by_line_and_may_be_closed() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleenean"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "a = a").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "true: a = a\n");
    while writeln!(input, "a = a").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn each_file_has_its_own_session_and_lines_go_on_from_the_last() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("first.ka"), ":alphabet ab\n").unwrap();
    std::fs::write(folder.path().join("second.ka"), ":let @all = a*\n").unwrap();
    assert_eq!(
        kleenean_in(folder.path(), &["first.ka", "second.ka", "-e", "~@all = ∅"], b"").code,
        0
    );
}
