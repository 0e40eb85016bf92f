//! Proofs from hypotheses, and countermodels.

use kleenean::Session;
use rstest::rstest;
use serde_json::{Value, json};

use crate::support::{last, objects, transcript};
use crate::{assert_replays, lines};

/// The name and statement of each lemma with hypotheses that needs no `&` or `~`.
fn conditional_lemmas() -> Vec<(&'static str, String)> {
    let theorems = include_str!("../../axioms/conditional.ka").split("\n:theorem ").skip(1);
    let said = |line: &'static str| line.split_once(": ").unwrap();
    let lemma = |text: &'static str| {
        let (name, conclusion) = said(text.lines().next().unwrap());
        let assumed = text.lines().filter(|line| line.starts_with("  :assume"));
        let hypotheses: Vec<_> = assumed.map(|line| said(line).1).collect();
        (name, format!("{} => {conclusion}", hypotheses.join(", ")))
    };
    theorems.map(lemma).collect()
}

/// Proves `claim` after `preamble`, replays the proof, and gives the answer.
fn proof_of(preamble: &str, claim: &str) -> Value {
    let answer = last(&format!("{preamble}\n:prove {claim}"));
    assert_eq!(answer["verdict"], "true", "{answer}");
    let theorems = 1 + preamble.matches(":theorem").count();
    assert_replays(&format!("{preamble}\n{}", answer["script"].as_str().unwrap()), theorems);
    answer
}

#[rstest]
fn the_method_needs_no_lemma_with_hypotheses(#[values(0, 1, 2, 3)] quarter: usize) {
    let lemmas = conditional_lemmas();
    let hidden = lemmas.iter().map(|(name, _)| format!(":theorem {name}: ε = ε\n:qed\n"));
    let preamble = format!(":axioms kozen\n{}", String::from_iter(hidden));
    let others = include_str!("implications.txt").lines().filter(|line| line.contains("=>"));
    let claims: Vec<&str> = lemmas.iter().map(|lemma| &*lemma.1).chain(others).collect();
    assert!(lemmas.len() > 30 && claims.len() > 50);
    for claim in claims.into_iter().skip(quarter).step_by(4) {
        let answer = proof_of(&preamble, claim);
        assert_eq!(
            (&answer["holds_in"], &answer["style"]),
            (&"kleene algebras".into(), &"calculation".into()),
            "{answer}"
        );
    }
}

#[rstest]
#[case("X = aX + b => X = a*b")]
#[case("X = Xa + b => X = ba*")]
#[case("X = AX + B, A & ε = ∅ => X = A*B")]
#[case("X = 0X + 1Y + ε, Y = 0Y + 1X => X = (0 + 10*1)*")]
#[case("X = Xa + Yb + ε, Y = Xb + Ya => X + Y = (a+b)*")]
#[case("X = aY + ε, Y = aZ, Z = aX => X & (aa)* = (a^6)*")]
#[case("X = aX + Y, Y <= Z => X <= a*Z")]
#[case("X = aX + ε, Y = Yb + X => Y = a*b*")]
#[case("X = aX + b, Y = Ya + b => Y = ba*")]
#[case("X = aX + ε, Y = X - ε => Y = aa*")]
#[case("X = aX + (b - a) => X = a*b")]
#[case("X = AX + B, A = a + b, B = c => X = A*B")]
#[case("X = AX + B, ε ∉ A => X = A*B")]
#[case("X = AX + B, A <= ~ε => X = A*B")]
#[case("X = AX + B, A - ε = A => X = A*B")]
#[case("q1 = q1 0 + q2 1 + ε, q2 = q1 1 => q1 = (0+11)*")]
#[case("X <= aX + b => X <= a*b")]
#[case("X <= XA + B, A & ε = ∅ => X <= BA*")]
#[case("X <= aX + bY, Y <= bY + ε => X <= a*bb*")]
#[case("X & Y = ∅, X + Y = ~∅ => X = ~Y")]
fn some_hold_for_languages_only(#[case] claim: &str) {
    assert_eq!(proof_of("", claim)["holds_in"], "languages");
}

#[test]
fn a_wrong_solution_is_refuted_by_the_right_one_however_long() {
    let answer = last("X = a^9Y + ε, Y = b^9X => X = (a^9b^9)* + a^9");
    assert_eq!(
        (&answer["verdict"], &answer["counterexample"], &answer["side"]),
        (&"false".into(), &"aaaaaaaaa".into(), &"right".into())
    );
    assert_eq!(
        last(&format!("{} = (a^9b^9)*", answer["substitution"]["X"].as_str().unwrap()))["verdict"],
        "true"
    );
}

#[test]
fn under_empty_products_a_path_refutes_whatever_has_no_proof() {
    let answer = last(":axioms kozen\nRS = ∅ => SSSSSSRRRRRR = ∅");
    assert_eq!(answer["verdict"], "false", "{answer}");
    assert!(answer["relations"]["points"].is_u64(), "{answer}");
    proof_of(":axioms kozen", "R^5 = ∅ => R* = (ε+R)^4");
    let answer = last(":axioms kozen\nR^12 = ∅ => R^11 = ∅");
    assert_eq!(answer["relations"]["points"], 12, "{answer}");
}

#[rstest]
#[case("RS = ∅ => SR = ∅")]
#[case("RR = ∅ => R = ∅")]
fn relations_refute_only_what_is_asked_of_every_kleene_algebra(#[case] claim: &str) {
    let (general, of_languages) = (last(&format!(":axioms kozen\n{claim}")), last(claim));
    assert_eq!(
        (&general["verdict"], &of_languages["verdict"]),
        (&"false".into(), &"unknown".into())
    );
    assert!(general["relations"].is_object() && general["substitution"].is_null());
    assert_eq!(general["relations"], of_languages["relations"]);
}

#[test]
fn relations_do_not_stand_in_for_letters() {
    let answer = last(":axioms kozen\nX = aX + b => X = a*b");
    assert!(answer["verdict"] == "unknown" && answer["relations"].is_object(), "{answer}");
}

#[test]
fn a_counterexample_meets_the_hypotheses() {
    let answer = last("X = AX + B => X = A*B");
    let values = &answer["substitution"];
    let [x, a, b] = ["X", "A", "B"].map(|name| format!("({})", values[name].as_str().unwrap()));
    assert_eq!(last(&format!("{x} = {a}{x} + {b}"))["verdict"], "true");
    assert_eq!(last(&format!("{x} = {a}*{b}"))["counterexample"], answer["counterexample"]);
}

#[test]
fn what_is_not_settled_says_what_was_tried() {
    // It is true because X can have no shortest word, and no axiom speaks of lengths.
    let answer = last("X^R = aX => X = ∅");
    assert_eq!(answer["verdict"], "unknown");
    assert!(answer["message"].as_str().unwrap().starts_with("no proof was found"), "{answer}");
}

#[test]
fn auto_uses_the_hypotheses_and_the_results_at_hand() {
    let answers = objects(&lines(
        ":theorem t: SR <= T, T <= RS => (R+S)* = R*S*; :have h: SR <= RS; <= RS by auto; :qed; = R*S* by auto; :qed",
    ));
    let qed = answers.last().unwrap();
    assert_eq!(
        json!([qed["verdict"], qed["hypotheses"], qed["holds_in"]]),
        json!(["true", ["SR <= T", "T <= RS"], "kleene algebras"])
    );
}

#[test]
fn a_step_that_is_not_refuted_is_not_called_false() {
    let step = objects(&lines(":theorem t: RS = ∅ => SR = ∅; = ∅ by auto")).remove(0);
    let said = step["message"].as_str().unwrap();
    assert!(!said.contains("false") && step["counterexample"].is_null(), "{step}");
    assert_eq!(step["verdict"], "false");
}

#[rstest]
#[case("X = aX + bX + ε => X = Σ*", "every alphabet")]
#[case("X = 0X + 1Y + ε, Y = 0Y + 1X => Y = ~X", "every alphabet")]
#[case(":axioms kozen\nR <= S => R & T <= R", "say nothing of &")]
#[case(":axioms kozen\n:prove R & S <= R", "say nothing of &")]
fn what_needs_an_alphabet_or_other_axioms_is_unknown(#[case] script: &str, #[case] why: &str) {
    let answer = last(script);
    assert_eq!(answer["verdict"], "unknown", "{answer}");
    assert!(answer["message"].as_str().unwrap().contains(why), "{answer}");
    assert_eq!(
        last(&format!(":alphabet ab01\n{}", script.replace("kozen", "kleenean")))["certified"],
        true
    );
}

#[rstest]
#[case("X = aX + b, X = ba* => X = b", "true", "contradict each other")]
#[case("R = a, R = b => S = T", "unknown", "contradict each other")]
#[case("A = 0, A1 = B, C = A1* => C = B*", "true", "false; choose that with --reading digits")]
#[case("R1 = S, R1 <= T => S <= Σ*1", "false", "--reading digits")]
#[case("L0 = 1, L1 = 0 => L0 + L = 0", "unknown", "--reading subscripts")]
#[case("X = aX + e => X = a*", "false", "--reading e")]
#[case("1 + XY <= Y => X* <= Y", "false", "--notation algebra")]
#[case("if R <= S => R* <= S*", "false", "`if` is read as letters")]
#[case(r"if \alpha <= S => \alpha* <= S*", "false", "`if` is read as letters")]
#[case("R <= S and also S <= T => R <= T", "false", "`also` is read as letters")]
#[case("R <= S for all R => R <= R", "true", "`for` is read as letters")]
fn a_verdict_that_may_mislead_has_a_note(
    #[values("", ":prove ")] command: &str,
    #[case] claim: &str,
    #[case] verdict: &str,
    #[case] note: &str,
) {
    let answer = last(&format!("{command}{claim}"));
    assert!(answer["verdict"] == verdict && answer["notes"].to_string().contains(note), "{answer}");
}

#[test]
fn the_hypotheses_of_the_open_proof_must_be_met_too() {
    let reports = objects(":theorem ε <= A => A <= A\n:prove ε ∉ A => A = B\n:abort");
    assert!(reports[0]["notes"].to_string().contains("contradict each other"), "{}", reports[0]);
}

#[test]
fn a_question_within_a_proof_says_that_it_leaves_its_hypotheses_out() {
    let answer = objects(":theorem R <= S => R* <= S*\nS <= T => R <= T\n:abort").remove(0);
    assert_eq!(answer["verdict"], "false");
    assert!(answer["notes"].to_string().contains(":prove uses them"), "{answer}");
}

#[test]
fn an_equation_that_fixes_nothing_gives_way_to_the_next() {
    assert_eq!(last("X = X + a, X = aX + a => X = aa*")["verdict"], "true");
}

#[test]
fn hypotheses_that_can_be_met_get_no_note() {
    for claim in [
        "R = cat + dog and S = R, T = S => T = dog + cat",
        "RS = SR => R*S = SR*",
        "X = aY + ε, Y = bX => X = (ab)*",
        "R^9000 = S => S = R^9000",
    ] {
        assert_eq!(last(claim)["notes"], json!([]), "{claim}");
    }
}

#[test]
fn a_hypothesis_that_a_result_hides_still_counts() {
    let answers = objects(&lines(
        ":theorem t: R* <= S*; :have x: T = T; :qed; :assume x: R <= S; :prove R* <= S*",
    ));
    assert_eq!((&answers[1]["command"], &answers[1]["verdict"]), (&"prove".into(), &"true".into()));
}

#[rstest]
#[case("R <= S, S <= T => R <= T", "<= T", "h1, h2")]
#[case("X = aX + b => X = a*b", "= a*b", "R, h1")]
fn a_step_is_named_by_its_hypotheses(#[case] claim: &str, #[case] step: &str, #[case] why: &str) {
    assert_eq!(objects(&format!(":theorem t: {claim}\n{step}"))[0]["by"], why);
}

#[rstest]
#[case("X = aX + bY + ε, Y = bX + aY => X = (a+ba*b)*")]
#[case("XX <= X => X* = ε + X")]
#[case("R & S = ∅ => R <= ~S")]
#[case("X <= aX + b => X <= a*b")]
fn the_hints_lead_to_the_end(#[case] claim: &str) {
    let mut session = Session::new();
    let mut ask = |line: &str| {
        let json = session.run(line).pop().and_then(|report| report.json());
        json.map_or(Value::Null, |json| serde_json::from_str(&json).unwrap())
    };
    ask(&format!(":theorem t: {claim}"));
    for _ in 0..20 {
        let qed = ask(":qed");
        if qed["verdict"] != "true" {
            let hint = ask(":hint");
            let taken = ask(hint["next"].as_str().unwrap().trim_matches('`'));
            assert!(taken["message"].is_null(), "{hint}: {taken}");
        } else if qed["within"].is_null() {
            return;
        }
    }
    panic!("the hints for {claim} lead in a circle");
}

#[test]
fn what_a_reader_is_shown() {
    insta::assert_snapshot!(transcript(&lines(
        ":prove SR = ∅ => (R+S)* = R*S*; R* <= S* => R <= S; RS = ∅ => SR = ∅; \
         :theorem t: RT <= TS => R*T <= TS*; :hint; :prove RTS* <= TS*; <= T by auto; :abort; \
         :axioms kozen; RS = ∅ => SR = ∅; :axioms salomaa; :prove RS <= S => R*S <= S"
    )));
}

#[test]
fn the_manual_shows_what_the_program_says() {
    let blocks = include_str!("../../docs/implications.md").split("```text\n").skip(1);
    let shown: String = blocks.filter_map(|block| block.split("```").next()).collect();
    let typed: Vec<&str> = shown.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    assert_eq!(transcript(&typed.join("\n")), shown);
}
