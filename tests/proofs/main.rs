//! The proof assistant: its language, its library, and its automatic proofs.

mod automatic;
mod axioms;
mod by_hand;
mod fuzz;
mod implications;
mod laws_with_hypotheses;
mod library;
mod simplify;
mod steps;
#[path = "../support/mod.rs"]
mod support;
mod transcripts;
mod unsound;

use serde_json::Value;
use support::Run;

/// Runs a script through the binary with `--strict --json`.
fn strictly(script: &str) -> Run {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    support::kleenean_in(root, &["--strict", "--json"], script.as_bytes())
}

/// The names of the theorems that `:qed` reported as proved. A `:have` is none.
fn proved(objects: &[Value]) -> Vec<&str> {
    let is_proved = |object: &&Value| {
        object["command"] == "qed" && object["verdict"] == "true" && object["within"].is_null()
    };
    objects.iter().filter(is_proved).filter_map(|object| object["theorem"].as_str()).collect()
}

/// Checks that `script` proves so many theorems under `--strict`, and has no fault.
fn assert_replays(script: &str, theorems: usize) {
    let run = strictly(script);
    let objects = run.objects();
    let faults: Vec<_> = objects.iter().filter(|object| object.get("message").is_some()).collect();
    assert_eq!((run.code, proved(&objects).len()), (0, theorems), "{faults:#?}");
}

/// A script whose lines are parted by semicolons.
fn lines(script: &str) -> String {
    script.replace("; ", "\n")
}
