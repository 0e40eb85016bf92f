//! Implications in proofs by hand, and the gaps that `:qed` closes.

use serde_json::{Value, json};

use crate::support::{self, last, transcript};
use crate::{assert_replays, lines, proved, strictly};

/// Proves `k`, a result with a hypothesis of its own.
const TWICE: &str = ":have k: X <= Y => XX <= YY; <= YY by h1; :qed";

/// The report on the last line of a script that leaves a proof open.
fn last_open(script: &str) -> Value {
    support::objects(script).into_iter().nth_back(1).unwrap()
}

fn is_proved(script: &str) -> bool {
    !proved(&strictly(&lines(&format!("{script}; :qed"))).objects()).is_empty()
}

#[test]
fn a_theorem_with_hypotheses_is_one_with_assume_lines() {
    let end = "<= ST by h1; <= SU by h2; :qed";
    let stated = last(&lines(&format!(":theorem t: R <= S, T <= U => RT <= SU; {end}")));
    let assumed =
        last(&lines(&format!(":theorem t: RT <= SU; :assume R <= S; :assume T <= U; {end}")));
    assert_eq!(stated["hypotheses"], json!(["R <= S", "T <= U"]));
    for field in ["verdict", "claim", "hypotheses", "axioms"] {
        assert_eq!(stated[field], assumed[field]);
    }
}

#[test]
fn a_result_with_hypotheses_is_cited_with_them_supplied() {
    assert!(is_proved(&format!(":theorem t: aa <= (a+b)(a+b); {TWICE}; <= (a+b)(a+b) by k")));
    assert!(is_proved(&format!(":theorem t: RR <= SS; {TWICE}; :assume R <= S; <= SS by k")));
    let lacking = last_open(&lines(&format!(":theorem t: RR <= SS; {TWICE}; <= SS by k")));
    assert!(lacking["message"].as_str().unwrap().starts_with("k needs its hypothesis R <= S,"));
}

#[test]
fn what_holds_under_a_local_hypothesis_holds_nowhere_else() {
    let arden = ":have k: X = aX + b => X = b + aX; = b + aX by h1; :qed";
    for script in [
        format!(":theorem t: XX <= YY; {TWICE}"),
        format!(":theorem t: XX <= YY; {TWICE}; <= YY by k"),
        format!(":theorem t: X <= Y; {TWICE}; <= Y by h1"),
        format!(":theorem t: (XX)* <= (YY)*; {TWICE}; <= (YY)* by star_monotone"),
        format!(":theorem t: (XX)* <= (YY)*; {TWICE}; <= (YY)* by star_monotone, k"),
        format!(":theorem t: X = a*b; {arden}; :arden k"),
        format!(":theorem t: X = a*b; {arden}; = a*b by R"),
        format!(":theorem t: X = a*b; {arden}; = a*b by R, k"),
        ":theorem t: X <= Y; :have k: X <= Y => Y <= X; :abort".into(),
        ":theorem t: X <= Y; :have k: X <= Y => X <= Y; :have j: X <= Y; :qed; :qed".into(),
        ":theorem t: X = aX; :have k: X & ε = ∅ => ε & X = ∅; :qed; = aX by k".into(),
    ] {
        assert!(!is_proved(&script), "{script}");
    }
}

#[test]
fn only_the_outer_hypotheses_that_were_used_fix_variables() {
    let have = ":have k: X <= Y => XR <= YS; <= YS by h1, h2; :qed";
    assert!(is_proved(&format!(":theorem t: R <= S => aR <= (a+b)S; {have}; <= (a+b)S by k")));
    assert!(!is_proved(&format!(":theorem t: R <= S => aT <= (a+b)U; {have}; <= (a+b)U by k")));
}

#[test]
fn assume_inside_a_have_adds_to_the_theorem() {
    let closed = last(&lines(
        ":theorem t: aR <= (a+b)S; :have k: X <= Y => XR <= YS; :assume g: R <= S; <= YS by h1, g; :qed; \
         <= (a+b)S by k; :qed",
    ));
    assert_eq!((&closed["verdict"], &closed["hypotheses"]), (&json!("true"), &json!(["R <= S"])));
}

#[test]
fn local_names_are_fresh() {
    let goal =
        last_open(&lines(":theorem t: R <= S => R <= T; :have X <= Y, Y <= Z => Z <= X; :goal"));
    assert_eq!(goal["name"], "h2");
    assert_eq!(goal["facts"], json!([["h1", "R <= S"], ["h3", "X <= Y"], ["h4", "Y <= Z"]]));
}

#[test]
fn the_digits_in_reasons_are_no_letters() {
    assert!(is_proved(":theorem t1: X1 <= Y1, X2 <= Y2 => X1 X2 <= Y1 Y2; <= Y1 Y2 by h1, h2"));
}

#[test]
fn an_implication_inside_a_proof_is_a_question() {
    let asked = last_open(&lines(":theorem t: R <= S; R <= S => R <= S"));
    assert_eq!(asked["command"], "equiv");
}

#[test]
fn qed_knows_the_bounds() {
    for script in [
        ":theorem t: RS <= U, UT = ∅ => RST = ∅; <= UT by h1; = ∅ by h2",
        ":theorem t: RS <= U, UT = ∅ => ∅ = RST; RST <= UT by h1; = ∅ by h2",
        ":theorem t: RS <= U, UT = ∅ => RST <= X; <= UT by h1; = ∅ by h2",
        ":theorem t: ~∅ <= R, R <= S => S = ~∅",
        ":theorem t: Σ* <= R, R <= S => S = Σ*",
        ":theorem t: Σ* <= R => S <= R",
        ":theorem t: Y <= X => X = X + Y; X + Y <= X by h1",
        ":theorem t: R <= S => RT <= (S + U)T + V; <= ST by h1",
        ":theorem t: R <= S => (R & U)T <= ST; ST >= RT by h1",
        ":theorem t: R <= S => (S + U)T >= RT; RT <= ST by h1",
        ":theorem t: R* + ε = R*; <= R* by epsilon_le_star",
        ":axioms kozen; :theorem t: RS <= U, UT = ∅ => RST = ∅; <= UT by h1; = ∅ by h2",
    ] {
        assert_replays(&lines(&format!("{script}; :qed")), 1);
    }
}

#[test]
fn qed_closes_no_other_gap() {
    for script in [
        ":theorem t: R <= R + S",
        ":theorem t: R <= S => R = S",
        ":theorem t: R <= S + T => R <= S",
        ":theorem t: ∅ <= R => R = ∅",
        ":theorem t: R <= Σ* => R = Σ*",
        ":theorem t: R <= S => R <= S*",
        ":theorem t: ε(R + S) = S + R; = ε(S + R) by A3",
        ":axioms kozen; :theorem t: ~∅ <= R => R = ~∅",
        ":axioms kozen; :theorem t: Σ* <= R => R = Σ*",
    ] {
        let refusal = last_open(&lines(&format!("{script}; :qed")));
        assert!(refusal["message"].as_str().unwrap().starts_with("t is not proved"), "{script}");
    }
}

#[test]
fn a_course_is_lent_no_law_by_qed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("laws.ka"), "commute: R + S = S + R\n").unwrap();
    for (claim, code) in [
        ("R <= S, S = ∅ => R = ∅", 0),
        ("R <= S => R <= S + T", 0),
        ("R <= εS => R <= S", 1),
        ("R <= ∅S => R = ∅", 1),
        ("Σ* <= R => R = Σ*", 1),
    ] {
        let script = lines(&format!(":axioms \"laws.ka\"; :theorem t: {claim}; :qed"));
        assert_eq!(
            support::kleenean_in(folder.path(), &[], script.as_bytes()).code,
            code,
            "{claim}"
        );
    }
}

#[test]
fn a_saved_proof_replays_and_its_export_states_the_hypotheses() {
    let folder = tempfile::tempdir().unwrap();
    let script = lines(&format!(
        ":theorem t: aa <= (a+b)(a+b); {TWICE}; <= (a+b)(a+b) by k; :qed; :save \"t.ka\"; :export latex \"t.tex\""
    ));
    assert_eq!(support::kleenean_in(folder.path(), &[], script.as_bytes()).code, 0);
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert_replays(&read("t.ka"), 1);
    assert!(read("t.tex").contains("~(h1), then $"), "{}", read("t.tex"));
}

#[test]
fn find_takes_an_implication() {
    let found = last(":find AC <= CB, A <= ε => A*C <= CB*")["laws"].to_string();
    assert!(found.contains("simulation_left") && !found.contains("de_morgan"), "{found}");
}

#[test]
fn what_a_student_reads() {
    insta::assert_snapshot!(transcript(&lines(
        ":theorem t: R <= S, S <= T => RR = TT; :have k: X <= Y => XX <= YY; :goal; <= YY by h3; :qed; :undo; :qed; \
         <= TT by k; :goal; :qed; :abort"
    )));
}
