//! Laws with hypotheses: in a course's list, and as `:axioms` and `:find` print them.

use rstest::rstest;
use serde_json::Value;

use crate::lines;
use crate::support::{Run, kleenean_in, last, objects};

const BOOK: &str = ":rule semiring
unfold: R* = ε + RR*
arden: X = AX + B, A & ε = ∅ => X = A*B
least: PY + Q <= Y => P*Q <= Y
absorb: AX <= X => A*X <= X
monotone: R <= S => R* <= S*";

/// Runs `script` in a folder where `laws.ka` holds `laws`.
fn run(laws: &str, flags: &[&str], script: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("laws.ka"), laws).unwrap();
    kleenean_in(folder.path(), &[&["--json"], flags].concat(), script.as_bytes())
}

fn under_book(script: &str) -> Vec<Value> {
    run(BOOK, &[], &lines(&format!(":axioms laws.ka; {script}"))).objects()
}

fn field<'v>(laws: &'v Value, name: &str) -> Vec<&'v str> {
    laws.as_array().unwrap().iter().map(|law| law[name].as_str().unwrap()).collect()
}

#[rstest]
#[case("X = aX + b => X = a*b", "arden")]
#[case("X = aX + bY, Y = d + cY => X = a*bc*d", "arden")]
#[case("RS <= SR => R*S <= SR*", "least")]
fn a_stated_rule_serves_prove_and_auto(#[case] claim: &str, #[case] law: &str) {
    let script = under_book(&format!(":prove {claim}"))[0]["script"].take();
    let replay = run(BOOK, &["--strict"], script.as_str().unwrap());
    assert_eq!(replay.code, 0, "{replay:?}");
    let step = &claim[claim.rfind(" => ").unwrap() + 4..];
    let by_auto = under_book(&format!(":theorem t: {claim}; {step} by auto; :qed"));
    for qed in [replay.objects().last().unwrap(), by_auto.last().unwrap()] {
        let used = qed["axioms"].as_array().unwrap();
        assert!(used.contains(&law.into()), "{qed}");
        assert!(!["R", "R_left", "induction_left"].iter().any(|&rule| used.contains(&rule.into())));
    }
}

#[rstest]
#[case(":prove X = Xa + b => X = ba*", "found no proof from the laws of")]
#[case(":prove SR <= S => SR* <= S", "found no proof from the laws of")]
#[case(":theorem t: X = Xa + b => X = ba*; = ba* by auto", "found no proof from the laws of")]
#[case(":theorem t: X = AX + b => X = A*b; = A*b by arden, h1", "needs its hypothesis A & ε = ∅")]
#[case(":theorem t: a* <= b*; <= b* by monotone", "needs its hypothesis a <= b")]
#[case(":theorem t: B + AX <= X => A*B <= X; <= X by induction_left", "is not among the laws")]
fn a_stated_rule_lends_nothing(#[case] script: &str, #[case] message: &str) {
    let said = under_book(script)[0]["message"].take();
    assert!(said.as_str().unwrap().contains(message), "{said}");
}

#[rstest]
#[case::false_("arden: X = AX + B => X = A*B", 1, "arden is false: X = AX + B => X = A*B: with ")]
#[case::unknown(
    "root: RRR = RR, RS = SR => R^R S^R = S^R R^R",
    3,
    "root cannot be taken as an axiom"
)]
#[case::vacuous("swap: ab = ba => a = b", 2, "the hypothesis ab = ba is false")]
#[case::a_method("auto: R <= S => R* <= S*", 2, "the name auto is taken")]
fn a_law_that_is_not_proved_refuses_the_file(
    #[case] laws: &str,
    #[case] status: i32,
    #[case] reason: &str,
) {
    let run = run(laws, &[], ":axioms laws.ka\n:axioms");
    assert!(run.code == status && run.out.contains(reason), "{run:?}");
    assert_eq!(run.objects()[1]["system"], "kleenean");
}

#[test]
fn a_law_must_hold_for_every_alphabet() {
    let run = run("all: R <= a => R + Σ = a", &["--alphabet", "a"], ":axioms laws.ka");
    assert!(run.code == 3 && run.out.contains("cannot be taken"), "{run:?}");
}

#[rstest]
fn what_is_listed_can_be_typed_back(
    #[values("kleenean", "salomaa", "kozen", "laws.ka")] system: &str,
) {
    let listed = run(BOOK, &[], &format!(":axioms {system}\n:axioms\n:find")).objects();
    let mut claims =
        [field(&listed[0]["axioms"], "statement"), field(&listed[1]["laws"], "statement")].concat();
    claims.retain(|&claim| claim != "the star-free laws together");
    assert!(claims.iter().any(|claim| claim.contains("=>")));
    let verdicts = run(BOOK, &[], &format!(":axioms {system}\n{}", claims.join("\n"))).objects();
    assert_eq!(verdicts.len(), claims.len());
    let untrue = Vec::from_iter(verdicts.iter().filter(|object| object["verdict"] != "true"));
    assert!(untrue.is_empty(), "{untrue:#?}");
}

#[test]
fn typing_a_law_back_finds_it_first_and_few_others() {
    let all = last(":find");
    let mut statements = field(&all["laws"], "statement");
    statements.retain(|statement| statement.contains("=>"));
    let script =
        String::from_iter(statements.iter().map(|statement| format!(":find {statement}\n")));
    for (statement, found) in statements.iter().zip(objects(&script)) {
        let found = field(&found["laws"], "statement");
        assert!(found.first() == Some(statement) && found.len() <= 4, "{statement}: {found:?}");
    }
}

#[rstest]
#[case::renamed_and_turned("Q >= P, P >= Q => Q = P", "antisymmetry")]
#[case::an_instance("RS = SR => R*S = SR*", "bisimulation")]
#[case::one_more_hypothesis("T = ε, aR <= S => (aR)* <= S*", "star_monotone")]
#[case::other_hypotheses("RR = SS => R = S", "")]
fn find_counts_the_hypotheses(#[case] pattern: &str, #[case] names: &str) {
    assert_eq!(field(&last(&format!(":find {pattern}"))["laws"], "name").join(" "), names);
}

#[rstest]
fn other_commands_say_that_they_take_none(
    #[values(":dfa", ":reparse", ":simplify", ":incl", ":solve")] command: &str,
    #[values("R <= S => R* <= S*", "R <= S, S <= T, T <= U => R <= U")] claim: &str,
) {
    assert_eq!(
        last(&format!("{command} {claim}"))["message"],
        format!("{command} takes no implication")
    );
}

#[rstest]
fn without_the_sign_commas_part_arguments(
    #[values(":equiv", ":prove", ":theorem", ":find")] command: &str,
) {
    assert_eq!(
        last(&format!("{command} a, b, c"))["message"],
        format!("{command} has too many arguments")
    );
}
