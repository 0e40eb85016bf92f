//! Laws that rest on whether a variable holds ε, or on cancelling a letter.

use rstest::rstest;

use crate::proofs::prove_and_replay;
use crate::support::{kleenean_in, last, objects};

/// Between them these use the axioms on last letters and on guards, and each operator within a case.
const LAWS: [&str; 4] =
    ["(R&S)a = Ra & Sa", "Ra & Rb = ∅", "RΣ & ε = ∅", "(R&ε)(R & ~((R-ε)*)) = (R&ε)R - R*"];

#[rstest]
fn saved_proofs_replay(#[values(0, 1, 2, 3)] index: usize) {
    prove_and_replay("", LAWS[index], "");
}

#[test]
fn a_reader_is_shown_the_cases_and_the_letters() {
    let script = ":prove (R&ε)a = a(R&ε) --system\n:prove (~R)a = Σ*a - Ra --system";
    insta::assert_snapshot!(crate::support::transcript(script));
}

#[rstest]
fn a_theorem_hides_an_axiom_whose_name_it_takes(
    #[values("same_last_letter", "other_last_letter", "epsilon_comm")] name: &str,
) {
    let script = format!(":prove {name}: R** = R*\n:theorem t: a** = a*\n= a* by {name}\n:qed");
    assert_eq!(objects(&script).last().unwrap()["verdict"], "true");
    assert_eq!(last(":theorem same_letter: R** = R*")["verdict"], "error");
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_the_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let laws = LAWS.into_iter().chain(["epsilon_comm: R** = R*"]);
    let script: String = laws.rev().map(|law| format!(":prove {law} --system\n")).collect();
    let run = kleenean_in(folder.path(), &[], (script + ":export coq \"laws.v\"").as_bytes());
    assert_eq!(run.code, 0, "{run:?}");
    let checked = std::process::Command::new("coqc").arg("laws.v").current_dir(&folder).output();
    assert!(checked.as_ref().unwrap().status.success(), "{checked:?}");
}
