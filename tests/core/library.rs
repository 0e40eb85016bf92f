//! The typed API gives the answers of the commands.

use kleenean::{
    Automaton, Claim, Decision, Engine, Error, ErrorKind, HoldsIn, Notation, Proof, Verdict,
};
use rstest::rstest;

use crate::support::{last, objects};

#[rstest]
fn it_reads_and_decides_as_a_session_does(
    #[values(
        "(ab)* + (aba)* = (ab+aba)*",
        "a^+ != a*",
        "~(a?) & Σ^2 <= {a..f}{a..f} - bb",
        "(ab)^R / a = a \\\\ ab + ∅",
        "L(M & N) = LM & LN",
        "~(R + S) = ~R & ~S",
        "R0 + R1 = R(0+1)",
        "R <= S and S <= T => R <= T",
        "X = AX + B => X = A*B"
    )]
    text: &str,
) {
    let (engine, object) = (Engine::new(), last(text));
    let claim = engine.claim(text).unwrap();
    let Decision { verdict, counterexample, .. } = engine.decide(&claim).unwrap();
    assert_eq!(object["claim"], claim.to_string());
    assert_eq!(object["verdict"], format!("{verdict:?}").to_lowercase());
    assert_eq!(
        object["counterexample"].as_str(),
        counterexample.as_ref().map(|found| &*found.word)
    );
    for (variable, value) in counterexample.iter().flat_map(|found| &found.substitution) {
        assert_eq!(object["substitution"][variable], value.to_string());
    }
}

#[test]
fn a_proof_replays_with_its_alphabet_whatever_notation_it_was_read_in() {
    let engine = Engine::new().notation(Notation::Regex).alphabet("ab".chars());
    let proof = engine.prove(&engine.claim("(a|b)* = (a*b)*a*").unwrap()).unwrap();
    assert!(proof.script().starts_with(":alphabet"));
    assert_eq!(objects(proof.script()).pop().unwrap()["verdict"], "true");
}

#[test]
fn each_failure_has_its_kind() {
    let (engine, narrow) = (Engine::new(), Engine::new().alphabet(['a']));
    let (law, word) = (engine.expression("R*").unwrap(), engine.expression("ab").unwrap());
    let prove = |text| engine.prove(&engine.claim(text).unwrap()).err();
    let inputs = [
        engine.expression("a = b").err(),
        engine.expression("@x").err(),
        engine.claim("a").err(),
        engine.claim("").err(),
        narrow.expression("b").err(),
        narrow.automaton(&word).err(),
        narrow.simplify(&word).err(),
        engine.automaton(&law).err(),
        engine.derivative(&law, "a").err(),
        prove("a != b"),
        Engine::new().alphabet("AB".chars()).claim("(A+B)* = Σ*").err(),
    ];
    assert_eq!(inputs.map(|error| error.map(|x| x.kind())), [Some(ErrorKind::Input); 11]);
    assert_eq!(prove("a^R = a").unwrap().kind(), ErrorKind::NoProof);
}

#[test]
fn a_step_limit_gives_the_right_answer_or_an_error() {
    let claim = Engine::new().claim("~(R + S) = ~R & ~S").unwrap();
    let verdict = |steps| Engine::new().step_limit(steps).decide(&claim).map(|found| found.verdict);
    assert_eq!(verdict(1 << 30), Ok(Verdict::True));
    let error = Engine::new().step_limit(100).expression(&"a".repeat(200)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    for steps in [0, 100, 10_000] {
        assert_eq!(verdict(steps).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn its_values_can_be_shared_among_threads() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug>(value: T) -> T {
        value
    }
    let engine = shared(Engine::new());
    let claim: Claim = shared(engine.claim("a** = a*").unwrap());
    let work = || -> Result<(Decision, Proof, Automaton), Error> {
        Ok((engine.decide(&claim)?, engine.prove(&claim)?, engine.automaton(claim.left())?))
    };
    let found = shared(std::thread::scope(|scope| scope.spawn(work).join().unwrap())).unwrap();
    assert_eq!((found.0.verdict, found.2.states()), (Verdict::True, 1));
}

#[rstest]
fn an_implication_has_the_grounds_that_a_session_gives(
    #[values(
        "RS = SR => R*S = SR*",
        "X = aX + b => X = a*b",
        "RR = ε => R = ε",
        "RR = SS => R = S"
    )]
    text: &str,
    #[values((HoldsIn::Languages, "kleenean"), (HoldsIn::KleeneAlgebras, "kozen"))] setting: (
        HoldsIn,
        &str,
    ),
) {
    let (engine, object) =
        (Engine::new().must_hold_in(setting.0), last(&format!(":axioms {}\n{text}", setting.1)));
    let claim = engine.claim(text).unwrap();
    let Decision { verdict, holds_in, relations, tried, .. } = engine.decide(&claim).unwrap();
    assert_eq!(object["verdict"], format!("{verdict:?}").to_lowercase());
    assert_eq!(object["holds_in"], serde_json::json!(holds_in));
    assert_eq!(object["message"].as_str(), tried.as_deref());
    assert_eq!(object["relations"]["pair"], serde_json::json!(relations.map(|found| found.pair)));
    match engine.prove(&claim) {
        Ok(proof) => assert_eq!(last(proof.script())["holds_in"], object["holds_in"]),
        Err(error) => assert!(verdict != Verdict::True && error.kind() == ErrorKind::NoProof),
    }
}

#[rstest]
#[case("R** = R*", Some(HoldsIn::KleeneAlgebras))]
#[case("a & b = ∅", Some(HoldsIn::Languages))]
#[case("a != b", None)]
#[case("a = b", None)]
fn a_plain_claim_says_where_it_holds(#[case] text: &str, #[case] holds_in: Option<HoldsIn>) {
    let engine = Engine::new();
    assert_eq!(engine.decide(&engine.claim(text).unwrap()).unwrap().holds_in, holds_in);
}

#[test]
fn a_claim_that_could_not_be_typed_is_refused() {
    let engine = Engine::new().must_hold_in(HoldsIn::KleeneAlgebras);
    let claim = |text| engine.claim(text).unwrap();
    for (hypothesis, conclusion) in [
        ("R != S", "R = S"),
        ("R = S", "R != T"),
        ("ab = ba", "a = b"),
        ("R = S => S = R", "R = S"),
        ("R & S = R", "R <= S"),
    ] {
        let claim = claim(conclusion).assuming(claim(hypothesis));
        let errors = [engine.decide(&claim).unwrap_err(), engine.prove(&claim).unwrap_err()];
        assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Input; 2], "{claim}");
    }
}
