//! Scripts that must fail: each ends with status 1, gives its reason, and proves no theorem `t`.

use rstest::rstest;

use crate::support::{kleenean_in, objects};
use crate::{lines, proved, strictly};

const SWAP: &str = ":theorem swap: R*R + S = S + RR*; :assume h: R*R = RR*; = S + RR* by h; :qed";
const ONLY_A: &str = ":theorem only: ~(a*) = ∅; = ∅ by auto; :qed";

#[rstest]
#[case::a_coefficient_with_epsilon(
    "",
    "X = a**b; :assume h: X = a*X + b; :arden h; :qed",
    "and a* contains ε"
)]
#[case::a_variable_coefficient(
    "",
    "X = A*B; :assume h: X = AX + B; :arden h; :qed",
    "and A may contain ε"
)]
#[case::a_variable_coefficient_on_the_right(
    "",
    "X = BA*; :assume h: X = XA + B; = BA* by R, h; :qed",
    "and A may contain ε"
)]
#[case::one_of_two_coefficients(
    "",
    "X = (A+B)*C; :assume h: X = AX + BX + C; :assume n: A & ε = ∅; :arden h; :qed",
    "A + B may contain ε"
)]
#[case::another_solution(
    "",
    "X = ba*; :assume h: X = aX + b; :arden h; :qed",
    "rule R gives X = a*b"
)]
#[case::rule_r_on_an_inclusion(
    "",
    "X = a*b; :assume h: aX + b <= X; :arden h; :qed",
    "rule R needs an equation"
)]
#[case::an_instantiated_hypothesis(
    "",
    "aa = a; :assume h: RR = R; = a by h; :qed",
    "cannot be instantiated"
)]
#[case::a_hypothesis_on_letters(
    "",
    "cd = dc; :assume h: ab = ba; = dc by h; :qed",
    "does not follow by h"
)]
#[case::a_result_of_a_hypothesis(
    "",
    "a = ε; :assume h: R = ε; :have k: R = ε; :qed; = ε by k; :qed",
    "cannot be instantiated"
)]
#[case::citing_itself("", "a = b; = b by t; :qed", "t is still being proved")]
#[case::citing_an_open_result(
    "",
    "a = b; :have h: a = b; = b by h; :qed; :qed",
    "h is still being proved"
)]
#[case::citing_an_aborted_result(
    "",
    "a = b; :have h: a = b; :abort; = b by h; :qed",
    "there is no law"
)]
#[case::citing_an_earlier_hypothesis(SWAP, "R*R = RR*; = RR* by h; :qed", "there is no law")]
#[case::a_hypothesis_not_supplied(
    SWAP,
    "a*a + b = b + aa*; = b + aa* by swap; :qed",
    "swap needs its hypothesis a*a = aa*"
)]
#[case::a_lemma_without_its_hypothesis(
    "",
    "a* <= b*; <= b* by star_monotone; :qed",
    "needs its hypothesis a <= b"
)]
#[case::another_alphabet(
    ONLY_A,
    "~(a*) + b = b; = b by only; :qed",
    "proved for the alphabet {a} only"
)]
#[case::another_declared_alphabet(
    ":prove only: ~(a*) = ∅; :alphabet ab",
    "~(a*) = ∅; = ∅ by only; :qed",
    "proved for the alphabet {a} only"
)]
#[case::an_alphabet_in_a_law(
    "",
    "X~(a*) = ∅; :have h: ~(a*) = ∅; = ∅ by auto; :qed",
    "holds only if Σ = a"
)]
#[case::a_hypothesis_outside_the_alphabet(
    "",
    "Σ = a; :assume h: Σ = a + b; = a by alphabet; :qed",
    "which lacks b"
)]
#[case::such_a_hypothesis_added_late(
    "",
    "Σ = a; = a by alphabet; :assume h: Σ = a + b; :qed",
    "which lacks b"
)]
#[case::a_changed_alphabet(
    "",
    "Σ = a; :alphabet ab; = a by alphabet; :qed",
    "the alphabet has changed"
)]
#[case::letters_generalised_under_meet(
    ":prove apart: a & b = ∅",
    "X & Y = ∅; = ∅ by apart; :qed",
    "this step is false"
)]
#[case::under_a_complement(
    "",
    "~R <= ~S; :assume h: R <= S; <= ~S by h; :qed",
    "~ turns an inclusion round"
)]
#[case::an_inclusion_as_an_equation(
    "",
    "R = S; :assume h: R <= S; = S by h; :qed",
    "gives only <="
)]
#[case::one_inclusion_of_two("", "a = a*; <= a* by le_star; :qed", "and a* <= a is not")]
#[case::up_and_down("", "a <= b; <= a + b by semiring; >= b by semiring; :qed", "both <= and >=")]
#[case::a_false_step("", "a = b; = b by A3; :qed", "a is in the left side")]
#[case::a_false_step_by_auto("", "a* = aa*; = aa* by auto; :qed", "ε is in the left side")]
#[case::a_false_step_by_reparse(
    "",
    "(ab)* = (ba)*; = (ba)* by reparse; :qed",
    "ab is in the left side"
)]
#[case::the_wrong_law("", "a* = ε + a*a; = ε + a*a by A4; :qed", "it follows by A10")]
#[case::a_law_that_is_not_used("", "a + b = b + a; = b + a by A10; :qed", "it follows by A3")]
#[case::star_by_semiring("", "a** = a*; = a* by semiring; :qed", "it follows by star_star")]
#[case::a_chain_that_stops_short(
    "",
    "a*** = a*; = a** by star_star; :qed",
    "the chain has come to a*** = a**"
)]
#[case::a_chain_about_something_else("", "a = b; c + c; = c by A6; :qed", "t is not proved")]
#[case::no_step("", "a + a = a; :qed", "no step has been taken")]
#[case::no_qed("", "a** = a*; = a* by star_star", "left open")]
#[case::no_qed_before_the_next(
    "",
    "a** = a*; = a* by star_star; :theorem u: a = a; :qed",
    "left open"
)]
#[case::no_qed_for_a_result("", "a = a; :have h: b = b; :qed", "left open")]
fn it_fails_with_its_reason(#[case] before: &str, #[case] proof: &str, #[case] reason: &str) {
    let run = kleenean_in(
        &std::env::temp_dir(),
        &["--json"],
        lines(&format!("{before}; :theorem t: {proof}")).as_bytes(),
    );
    assert!(run.code == 1 && run.out.contains(reason), "{run:?}");
    assert!(!proved(&run.objects()).contains(&"t"));
}

#[test]
fn a_theorem_cannot_cite_the_lemma_whose_name_it_takes() {
    let objects = objects(&lines(":theorem slide: (ab)*a = a(ba)*; = a(ba)* by slide; :qed"));
    assert!(proved(&objects).is_empty());
}

#[rstest]
fn strict_refuses_a_search(
    #[values("", " by auto", " by reparse", " by slide, auto")] reason: &str,
) {
    let script = format!(":theorem t: (ab)*a = a(ba)*\n= a(ba)*{reason}\n:qed");
    let run = strictly(&script);
    assert!(run.code == 1 && run.out.contains("--strict refuses"));
    assert_eq!(proved(&objects(&script)), ["t"]);
}

#[test]
fn a_false_step_has_its_counterexample_in_fields() {
    let fault = objects(&lines(":theorem t: R* = RR*; = RR* by A10")).remove(0);
    assert_eq!(
        (&fault["verdict"], &fault["counterexample"], &fault["side"]),
        (&"false".into(), &"".into(), &"left".into())
    );
    assert!(fault["substitution"]["R"].is_string());
}
