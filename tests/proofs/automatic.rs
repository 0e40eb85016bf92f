//! `:prove` and `by auto`: every true claim gets a script that replays, and most get a short calculation.

use rstest::rstest;
use serde_json::Value;

use crate::support::{last, objects};
use crate::{assert_replays, lines, proved};

const CLAIMS: &str = include_str!("claims.txt");
const EXERCISES: &str = include_str!("exercises.txt");

fn claims(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.starts_with('#'))
}

fn is_plain(claim: &&str) -> bool {
    !claim.contains(['&', '~'])
}

/// Proves each claim after `preamble`, replays the scripts, and gives the answers.
fn prove_all<'c>(
    preamble: &str,
    claims: impl Iterator<Item = &'c str>,
    switch: &str,
) -> Vec<Value> {
    let commands: String = claims.map(|claim| format!(":prove {claim} {switch}\n")).collect();
    let answers = objects(&format!("{preamble}\n{commands}"));
    let script =
        |answer: &Value| answer["script"].as_str().unwrap_or_else(|| panic!("{answer}")).to_owned();
    assert_replays(&answers.iter().map(script).collect::<String>(), commands.lines().count());
    answers
}

fn is_short(answer: &&Value) -> bool {
    answer["style"] == "calculation" && answer["steps"].as_u64().unwrap() <= 12
}

#[rstest]
#[case::posed(CLAIMS, 100)]
#[ignore = "needs a release build to be quick"]
#[case::exercises(EXERCISES, 90)]
fn plain_claims_get_short_calculations(#[case] file: &str, #[case] percent: usize) {
    let answers = prove_all("", claims(file).filter(is_plain), "");
    assert!(answers.iter().filter(is_short).count() * 100 >= answers.len() * percent);
}

#[test]
fn claims_with_boolean_operators_are_proved() {
    let answers = prove_all("", claims(CLAIMS).filter(|claim| !is_plain(claim)), "");
    assert!(answers.iter().any(|answer| answer["style"] == "system"));
}

#[rstest]
fn the_search_can_be_turned_off(#[values("kleenean", "salomaa", "kozen")] system: &str) {
    let answers = prove_all(
        &format!(":axioms {system}"),
        claims(CLAIMS).filter(is_plain).step_by(3),
        "--system",
    );
    assert!(answers.iter().all(|answer| answer["style"] == "system"));
}

#[rstest]
fn calculations_stay_within_each_system(#[values("salomaa", "kozen")] system: &str) {
    let answers =
        prove_all(&format!(":axioms {system}"), claims(CLAIMS).filter(is_plain).step_by(4), "");
    assert!(answers.iter().all(|answer| is_short(&answer)));
}

#[rstest]
fn a_full_proof_has_only_inferences(#[values("--full", "--full --system")] switch: &str) {
    let answers = prove_all("", ["a(ba)* = (ab)*a", "R*R* <= R*"].into_iter(), switch);
    let script = answers[0]["script"].as_str().unwrap();
    assert_eq!(script.matches(":infer").count() as u64, answers[0]["steps"].as_u64().unwrap());
    assert!(!script.contains(" by ") && !script.contains("system"));
}

#[rstest]
#[case::a_declared_alphabet(":alphabet abc", "~(a*) = a*(b+c)Σ*")]
#[case::names(":let @x = ab", "@x*a = a(ba)*")]
#[case::a_lemma_hidden_by_a_theorem(":prove slide: a = a", "(ab)*a = a(ba)*")]
#[case::a_descending_claim("", "(a+b)* >= a*b")]
#[case::variables_and_digits("", "(R 0)*R = R(0R)*")]
#[case::letters_that_spell_by("", "x + by + (yb)*y = y(by)* + by + x")]
fn a_script_stands_alone(#[case] preamble: &str, #[case] claim: &str) {
    assert_replays(last(&format!("{preamble}\n:prove {claim}"))["script"].as_str().unwrap(), 1);
}

#[test]
fn a_false_claim_is_refuted_and_not_recorded() {
    let objects =
        objects(&lines(":prove wrong: a* = aa*; :theorem t: a* = aa*; = aa* by wrong; :abort"));
    assert_eq!(
        (&objects[0]["verdict"], &objects[0]["counterexample"]),
        (&"false".into(), &"".into())
    );
    assert_eq!(objects[1]["message"], "there is no law, theorem or hypothesis wrong");
}

#[test]
fn a_recorded_theorem_can_be_cited() {
    let script =
        ":prove even: (aa)*(ε+a) = a*; :theorem t: (bcbc)*(bc+ε) = (bc)*; = (bc)* by even; :qed";
    assert_eq!(proved(&objects(&lines(script))), ["t"]);
}

#[test]
fn auto_draws_on_hypotheses() {
    let script = ":theorem t: (AB)*A = C*A; :assume h: AB = C; A(BA)* = C*A by auto; (AB)*A = A(BA)* by auto; :qed";
    assert_eq!(proved(&objects(&lines(script))), ["t"]);
}

#[test]
fn a_proof_does_not_depend_on_earlier_commands() {
    let prove = ":prove p: (b+aa*b)+(b+aa*b)(a+ba*b)*(a+ba*b) = a*b(a+ba*b)*";
    assert_eq!(
        last(prove)["script"],
        last(&format!(":prove (c+b+a)** = (a+b+c)*\n{prove}"))["script"]
    );
}
