//! `:axioms`: the three systems, and a course's own list of laws.

use rstest::rstest;
use serde_json::{Value, json};

use crate::support::{kleenean_in, last, objects};
use crate::{assert_replays, lines, proved};

const COURSE: &str =
    concat!(":axioms \"", env!("CARGO_MANIFEST_DIR"), "/tests/proofs/saved/course.ka\"");
const SLIDE: &str = ":theorem t: a(ba)* = (ab)*a; :have loop: a(ba)* = ab a(ba)* + a; = a(ε + ba(ba)*) by unfold_left; = ab a(ba)* + a by semiring; :qed; :arden loop; :qed";

fn names(listed: &Value) -> Vec<&str> {
    listed["axioms"]
        .as_array()
        .unwrap()
        .iter()
        .map(|axiom| axiom["name"].as_str().unwrap())
        .collect()
}

#[rstest]
fn a_proof_names_only_the_axioms_in_force(#[values("kleenean", "salomaa", "kozen")] system: &str) {
    let objects = objects(&lines(&format!(":axioms {system}; :axioms; {SLIDE}")));
    let used = objects[2]["axioms"].as_array().unwrap();
    assert!(
        used.len() > 3
            && used.iter().all(|axiom| names(&objects[0]).contains(&axiom.as_str().unwrap()))
    );
}

#[test]
fn salomaa_is_f1() {
    assert_eq!(
        names(&last(":axioms salomaa\n:axioms")).join(" "),
        "A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 R"
    );
}

#[test]
fn a_theorem_does_not_cross_into_a_system_that_lacks_its_axioms() {
    let objects = objects(&lines(&format!(
        "{SLIDE}; :axioms kozen; :theorem u: a(ba)* = (ab)*a; = (ab)*a by t; :qed"
    )));
    assert_eq!(objects[2]["message"], "t was proved from other axioms than those in force");
}

#[test]
fn a_course_gives_its_own_laws() {
    assert_eq!(
        names(&last(&format!("{COURSE}\n:axioms"))),
        ["commute", "unit", "L3", "unfold", "R_left"]
    );
    let proof = ":theorem t: a*b = b + aa*b; = (ε + aa*)b by unfold; = b + aa*b by L3, unit; :qed";
    let used = last(&lines(&format!("{COURSE}; {proof}")))["axioms"].take();
    assert_eq!(used, json!(["L3", "unfold", "unit", "A2", "A3"]));
    assert_replays(
        &lines(&format!("{COURSE}; :theorem t: X = a*b; :assume h: X = aX + b; :arden h; :qed")),
        1,
    );
}

#[rstest]
#[case::an_axiom("a + a = a; = a by A6")]
#[case::a_lemma("a** = a*; = a* by star_star")]
#[case::semiring("a + a = a; = a by semiring")]
#[case::reparse("a** = a*; = a* by reparse")]
#[case::auto("a + a = a; = a by auto")]
#[case::no_reason("a + a = a; = a")]
#[case::a_repeat_dropped_in_passing("εa + a = a; = a by unit")]
#[case::the_other_rule("X = ba*; :assume h: X = Xa + b; :arden h")]
#[case::induction("A*B <= B; :assume h: B + AB <= B; <= B by induction_left")]
#[case::a_system("a + a = a; :arden")]
#[case::an_earlier_theorem("b + b = b; = b by before")]
fn a_course_gives_nothing_else(#[case] proof: &str) {
    let objects =
        objects(&lines(&format!(":prove before: a + a = a; {COURSE}; :theorem t: {proof}; :qed")));
    assert!(proved(&objects).is_empty() && objects[1]["verdict"] != "error");
}

#[test]
fn prove_keeps_to_a_course() {
    let objects = objects(&lines(&format!("{COURSE}; :prove a*b = b + aa*b; :prove a + a = a")));
    assert_replays(objects[0]["script"].as_str().unwrap(), 1);
    assert_eq!(objects[1]["verdict"], "unknown");
    assert!(objects[1]["message"].as_str().unwrap().starts_with("found no proof from the laws of"));
}

#[rstest]
#[case::a_false_law(
    "swap: R + S = S + R\nflip: RS = SR",
    1,
    "laws.ka, line 2: flip is false: RS = SR: with R = a, S = b, ab is in the left side"
)]
#[case::a_law_of_one_alphabet("all: Σ = a", 3, "not known to hold for every alphabet")]
#[case::a_name_twice("x: a = a\nx: b = b", 2, "line 2: the name x is taken")]
#[case::an_unknown_rule(":rule magic", 2, "there is no rule magic")]
#[case::a_command(":load laws.ka", 2, "a list of laws has no :load")]
#[case::bad_syntax("x: (a = a", 2, "laws.ka, line 1")]
#[case::nothing("# none", 2, "laws.ka has no law")]
fn a_bad_file_is_refused_whole(#[case] file: &str, #[case] status: i32, #[case] reason: &str) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("laws.ka"), file).unwrap();
    let run = kleenean_in(folder.path(), &["--json"], b":axioms laws.ka\n:axioms");
    assert!(run.code == status && run.out.contains(reason), "{run:?}");
    assert_eq!(run.objects()[1]["system"], "kleenean");
}

#[test]
fn the_numbers_of_a_list_are_no_part_of_its_laws() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("laws.txt"), "1. R + S = S + R\n(2) R** = R*\n").unwrap();
    let script = ":axioms \"laws.txt\"\n:theorem t: a** + b = b + a*\n= b + a* by L1, L2\n:qed\n";
    let run = kleenean_in(folder.path(), &["--strict"], script.as_bytes());
    assert_eq!(run.code, 0, "{run:?}");
}
