//! What the project says of itself is what the product does.

use std::fs;
use std::path::{Path, PathBuf};

use kleenean::Session;
use rstest::rstest;

use crate::support::kleenean;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

#[rstest]
fn each_session_replays(#[files("sessions/*.ka")] script: PathBuf) {
    let name = script.file_stem().unwrap().to_str().unwrap();
    let run = kleenean(&[&format!("sessions/{name}.ka")]);
    assert_eq!((run.code, &run.err[..]), (0, ""));
    insta::assert_snapshot!(name, run.out);
}

#[test]
fn the_reference_is_what_help_prints() {
    assert!(
        read("docs/commands.md") == kleenean(&["-e", ":help --manual"]).out,
        "run: cargo run -q -- -e ':help --manual' > docs/commands.md"
    );
}

#[test]
fn the_transcript_in_the_readme_is_real() {
    let readme = read("README.md");
    let shown = readme.split("```\n").find(|block| block.starts_with("ka> ")).unwrap();
    let mut session = Session::new();
    let answer = |line: &str| {
        format!(
            "ka> {line}\n{}",
            session.run(line).iter().map(|report| report.text()).collect::<String>()
        )
    };
    assert_eq!(
        shown.lines().filter_map(|line| line.strip_prefix("ka> ")).map(answer).collect::<String>(),
        shown
    );
}
