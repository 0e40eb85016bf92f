//! `:reparse`

use rstest::rstest;
use serde_json::json;

use crate::support::{last, transcript};

#[rstest]
#[case::havel_8_2("R(SR)* = (RS)*R", "u0 (v1 u1) … (vn un)", "(u0 v1) … (un-1 vn) un")]
#[case("R*R* <= R*", "(u1) … (un) (un+1) … (un+m)", "(u1) … (un+m)")]
#[case("(RR)* <= R*", "(u1 u2) … (u2n-1 u2n)", "(u1) … (u2n)")]
#[case("ab(cab)* = (abc)*ab", "a b (c a b) … (c a b)", "(a b c) … (a b c) a b")]
#[case("RS <= R*S*", "u1 v1", "(u1) (v1)")]
fn a_general_word_is_regrouped(
    #[case] claim: &str,
    #[case] general: &str,
    #[case] regrouped: &str,
) {
    let first = &last(&format!(":reparse {claim}"))["regroupings"][0];
    assert_eq!((&first["general"], &first["regrouped"]), (&json!(general), &json!(regrouped)));
}

#[rstest]
#[case("(R+S)* = (R*S*)*")]
#[case("a* = (ε+a)(aa)*")]
#[case("Σ* = (a*b)*a*")]
fn without_a_general_word_there_is_a_table(#[case] claim: &str) {
    let answer = last(&format!(":reparse {claim}"));
    assert!(answer["verdict"] == "true" && answer["inferences"].as_u64() > Some(0));
    assert!(
        answer["regroupings"][0]["cases"].is_array() && answer["regroupings"][1]["from"] == "right"
    );
}

#[rstest]
#[case("a(ba)* = (ab)*a, aba", json!({"word": "aba", "left": "a (b a)", "right": "(a b) a"}))]
#[case("R(SR)* = (RS)*R, rsr", json!({"word": "RSR", "left": "R (S R)", "right": "(R S) R"}))]
#[case("R(SR)* = (RS)*R, aba", json!({"word": "RSR", "left": "R (S R)", "right": "(R S) R"}))]
#[case("R* = R**, ε", json!({"word": "ε", "left": "ε", "right": "ε"}))]
#[case("aR* = aR*R*, ab", json!({"word": "aR", "left": "a (R)", "right": "a (R)"}))]
#[case("a* = a*a*, b", json!({"word": "b", "left": null, "right": null}))]
#[case("R* = R*R*, x", json!({"word": "x", "left": null, "right": null}))]
#[case("(R+S)* = R* + S*", json!({"word": "RS", "left": "(R) (S)", "right": null}))]
fn a_word_is_parsed_on_each_side(#[case] arguments: &str, #[case] parses: serde_json::Value) {
    assert_eq!(last(&format!(":reparse {arguments}"))["parses"], parses);
}

#[test]
fn regroupings_are_shown() {
    insta::assert_snapshot!(transcript(
        ":reparse R(SR)* = (RS)*R\n:reparse (a+b)* >= (a*b)*a*\n:reparse (RS)* = R*S*\n:reparse a*&(aa)* = (aa)*\n:reparse a != b"
    ));
}
