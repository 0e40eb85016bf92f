//! The algebra, regex and cew notations.

use regex_automata::meta::Regex;
use rstest::rstest;

use crate::support::{last, objects};

#[rstest]
#[case("algebra", "1 + xx* = x*", "ε + XX* = X*", "true")]
#[case("algebra", "x1 + y0 = x", "Xε + Y∅ = X", "true")]
#[case("algebra", "x1x2 = x2x1", "X_1X_2 = X_2X_1", "false")]
#[case("algebra", "x(y & z) = xy & xz", "X(Y&Z) = XY & XZ", "false")]
#[case("cew", "{1} ∨ {1}*·{1} = {1}*", "1 + 1^+ 1 = 1^+", "true")]
#[case("cew", "{10}·Λ = Λ*", "<10>∅ = ∅^+", "true")]
#[case("cew", "[A v B]* = B, where A = {0} and B = {1}", "(0+1)^+ = 1", "false")]
#[case("cew", "Ω* = Ω ∨ Ω·Ω*", "Ω^+ = Ω + ΩΩ^+", "true")]
#[case("regex", "[a-c]+ = [a-c][a-c]*", "{a..c}^+ = {a..c}{a..c}*", "true")]
#[case("regex", ":equiv a{2,3}, aaa?? # lazy", "a^2 a? = aaa?", "true")]
#[case("regex", r"^k=1,#$ == k\=1[,]\#", "k'='1',''#' = k'='1',''#'", "true")]
#[case("regex", r"a b[ ]  != a\x20b", "a' 'b' ' != a' 'b", "true")]
#[case("regex", r"\d <= \w", r"{\d} <= {\w}", "true")]
#[case("regex", r". >= \s", r"{\N} >= {\s}", "false")]
#[case("regex", "(?i)a = A|a", "'A' + a = 'A' + a", "true")]
fn a_claim_is_echoed_in_the_textbook_notation(
    #[case] notation: &str,
    #[case] typed: &str,
    #[case] read: &str,
    #[case] verdict: &str,
) {
    for object in [last(&format!(":notation {notation}\n{typed}")), last(read)] {
        assert_eq!(
            (&object["claim"], &object["verdict"]),
            (&read.into(), &verdict.into()),
            "{object}"
        );
    }
}

#[rstest]
#[case("regex", r"(a)\1 = aa", "back-references")]
#[case("regex", r"(?P<x>a)\k<x> = aa", "back-references")]
#[case("regex", "(?=a)a = a", "look-around")]
#[case("regex", "(?<!b)a = a", "look-around")]
#[case("regex", r"\ba = a", "word boundaries")]
#[case("regex", "a^b = ab", "anchors")]
#[case("regex", "(a$)* = a", "anchors")]
#[case("regex", "a*+ = a*", "possessive")]
#[case("regex", "(?>a) = a", "atomic")]
#[case("algebra", "x + X = x", "one variable")]
#[case("algebra", "2 = x", "no meaning")]
fn what_is_refused_is_named(#[case] notation: &str, #[case] typed: &str, #[case] name: &str) {
    let object = last(&format!(":notation {notation}\n{typed}"));
    assert!(object["message"].as_str().is_some_and(|message| message.contains(name)), "{object}");
}

/// Copi, Elgot and Wright 1958, example 6A.
#[test]
fn the_synthesis_example_is_typed_as_printed() {
    let printed = "[(A ∨ (B·B)) ∨ ((B·A*)·B)]*, where A = {0} and B = {1}";
    let object =
        last(&format!(":notation cew\n:let @e = {printed}\n:notation textbook\n@e = (0 + 10*1)^+"));
    assert_eq!(object["verdict"], "true");
}

fn pattern(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return random
            .choice(["a", "b", ".", "[^a]", "[a-c]", r"\d", r"\W", "=", "#", "é", "()"])
            .unwrap()
            .into();
    }
    let [x, y] = [(); 2].map(|()| pattern(random, depth - 1));
    match random.u8(..4) {
        0 => format!("(?:{x}|{y})"),
        1 => format!(
            "({x}){}",
            random.choice(["*", "+", "?", "{2}", "{0,2}", "{2,}", "*?"]).unwrap()
        ),
        _ => x + &y,
    }
}

#[test]
fn patterns_match_what_the_regex_crate_matches() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut matches = 0;
    for _ in 0..60 {
        let pattern = pattern(&mut random, 2);
        let reference = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for _ in 0..8 {
            let length = random.usize(..4);
            let word: String =
                (0..length).map(|_| random.choice(['a', 'b', '1', '=', 'é']).unwrap()).collect();
            let found = objects(&format!(":notation regex\n:member (?:{pattern}), \"{word}\""));
            assert_eq!(
                found[0]["verdict"],
                reference.is_match(&word).to_string(),
                "{pattern} on {word}"
            );
            matches += usize::from(reference.is_match(&word));
        }
    }
    assert!(matches > 20, "only {matches} words matched");
}
