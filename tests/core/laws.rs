//! Claims with variables.

use proptest::prelude::*;
use rstest::rstest;
use serde_json::Value;

use crate::expression::{EXTENDED, Words, all_words, check, expressions};
use crate::support::last;

/// Checks that the substitution, typed back in, is refuted by the same word.
fn assert_refuted(preamble: &str, answer: &Value) {
    assert_eq!(
        (&answer["verdict"], &answer["certified"]),
        (&"false".into(), &true.into()),
        "{answer}"
    );
    let value = |c: char| {
        answer["substitution"][c.to_string()]
            .as_str()
            .map_or(c.into(), |value| format!("({value})"))
    };
    let instance: String =
        answer["claim"].as_str().unwrap().replace("^R", "ᴿ").chars().map(value).collect();
    let again = last(&format!("{preamble}\n{}", instance.replace('ᴿ', "^R")));
    assert_eq!(
        (&again["counterexample"], &again["side"]),
        (&answer["counterexample"], &answer["side"]),
        "{answer}"
    );
}

#[rstest]
#[case("(R+S)* = (R*S)*R*")]
#[case("R(SR)* = (RS)*R")]
#[case("aR + aS = a(R+S)")]
#[case("R^+ R^+ <= R^+")]
#[case("(R & S)* <= R* & S*")]
#[case("R(S & T) <= RS & RT")]
#[case("~(R+S) = ~R & ~S")]
#[case("RS != SR")]
#[case("(RS*)^R = (S^R)* R^R")]
fn true_laws(#[case] law: &str) {
    let answer = last(law);
    assert_eq!(
        (&answer["verdict"], &answer["certified"]),
        (&"true".into(), &true.into()),
        "{answer}"
    );
}

#[rstest]
#[case("RS = SR")]
#[case("(R+S)* = R* + S*")]
#[case("aR = Ra")]
#[case::holds_on_letters("L(M & N) = LM & LN")]
#[case::holds_on_letters("(L & M)* = L* & M*")]
#[case::holds_on_letters("L & M = ∅")]
#[case::holds_on_letters("L - M = L")]
#[case::holds_on_letters("LL & L = ∅")]
#[case::holds_on_letters("(L - M)N = LN - MN")]
#[case::holds_on_letters("L <= Σ")]
#[case::holds_on_letters("L^R = L")]
#[case::needs_a_long_word("L & abababababab = ∅")]
#[case::needs_a_letter_of_no_variable("Σ* = L + ~L & a*")]
fn false_laws_come_with_a_substitution(#[case] law: &str) {
    assert_refuted("", &last(law));
}

#[test]
fn a_declared_alphabet_bounds_the_substitution() {
    assert_refuted(":alphabet ab", &last(":alphabet ab\nRST = RTS"));
    assert_refuted(":alphabet a", &last(":alphabet a\n(R+S)* = R* + S*"));
    assert_eq!(last(":alphabet a\nRS = SR")["verdict"], "unknown");
}

#[test]
fn no_law_called_true_has_a_counterexample() {
    let side = || expressions(&["L", "L", "M", "M", "a", "ε"], EXTENDED);
    let language =
        || prop::sample::subsequence(all_words()[..15].to_vec(), 0..8).prop_map(Words::from_iter);
    check(
        120,
        (side(), side(), prop::collection::vec((language(), language()), 6)),
        |(left, right, values)| {
            let answer = last(&format!("{left} <= {right}"));
            if answer["verdict"] == "false" {
                return assert_refuted("", &answer);
            }
            for (l, m) in values {
                let value = |variable: &str| if variable == "L" { l.clone() } else { m.clone() };
                assert!(
                    left.words(&value).is_subset(&right.words(&value)),
                    "{answer} with L = {l:?}, M = {m:?}"
                );
            }
        },
    );
}
