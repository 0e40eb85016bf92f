//! `:solve`

use fastrand::Rng;
use rstest::rstest;
use serde_json::{Value, json};

use crate::support::{last, objects, transcript};

#[rstest]
#[case::havel_9_2("α1 = 0α1 + 1α2, α2 = 0α1 + 1α3, α3 = 0α3 + 1α4 + ε, α4 = 0α4 + 1α4", "(0+10)*110*", json!(true))]
#[case::right("q1 = q1 0 + q2 1 + ε, q2 = q1 1", "(0+11)*", json!(true))]
#[case::unspaced("q1=q10+q21+ε; q2=q11", "(0+11)*", json!(true))]
#[case::spellings("q_1 = a q₂ + ε, q2 = b q_{1}", "(ab)*", json!(true))]
#[case::longest_name("q1 = a q10, q10 = b", "ab", json!(true))]
#[case::keyword("e = ae + eps, p = empty", "a*", json!(true))]
#[case::brackets("X = a(X + b(Y + c)), Y = ε", "a*(abc+ab)", json!(true))]
#[case::no_exit("X = aX", "∅", json!(true))]
#[case::boolean("X = (a* - ε)X + b", "(a*&~ε)*b", json!(true))]
#[case::parameter("X = aAX + B", "(aA)*B", json!(true))]
#[case::nullable("X = (ε+a)X + b", "a*b", json!(false))]
#[case::starred("X = (a* + b)X + c", "(b+a)*c", json!(false))]
#[case::cycle("X = Y + a, Y = X + b", "a + b", json!(false))]
#[case::everything("X = (~∅)X + aX + b", "(~∅)*b", json!(false))]
#[case::bare_variable("X = XA + B", "BA*", Value::Null)]
#[case::large_subscript("q1 = a q1 + b Z_900000000", "a*bZ_900000000", json!(true))]
#[case::large_subscripts("X = aY + Z_{900000001}, Y = b", "Z_900000001 + ab", json!(true))]
#[case::latex(r"α₁ = a\alpha_1 + b", "a*b", json!(true))]
#[case::primes("X = aX' + b, X' = c", "b + ac", json!(true))]
#[case::digit_after("X = X0 + 1", "10*", json!(true))]
#[case::spelled_symbol("d = ad + lambda", "a*", json!(true))]
#[case::subscript("i = ai + L_i", "a*L_{i}", json!(true))]
#[case::exponent("R = aR + (bc)^{R}", "a*(bc)^R", json!(true))]
#[case::letter_for_union("out = a out u b, q = c", "a*b", json!(true))]
#[case::letter_beside_plus("X = a u Y; Y = b + c", "au(b+c)", json!(true))]
#[case::every_word("X = X + ~∅", "~∅", json!(true))]
#[case::every_word_after_a_loop("X = a*X + Σ*", "a*Σ*", json!(true))]
#[case::every_word_of_its_own_letters("X = X + (a+b)*", "(a+b)*", json!(false))]
fn systems_are_solved(#[case] system: &str, #[case] expression: &str, #[case] unique: Value) {
    let solved = last(&format!(":solve {system}"));
    assert_eq!(
        (&solved["expression"], &solved["unique"]),
        (&json!(expression), &unique),
        "{solved}"
    );
}

#[rstest]
#[case("X = aXb + c", "not linear")]
#[case("X = aY, Y = Xb", "not linear")]
#[case("X = XX + a", "not linear")]
#[case("X = aX*", "not linear")]
#[case("q1 = a q2", "q2 has no equation")]
#[case("q1 = a, q_1 = b", "two equations")]
#[case("aX + b = X", "one unknown on its left")]
#[case(";", "one unknown on its left")]
fn what_is_no_linear_system_is_refused(#[case] system: &str, #[case] cause: &str) {
    let refusal = last(&format!(":solve {system}"));
    assert!(
        refusal["verdict"] == "error" && refusal["message"].as_str().unwrap().contains(cause),
        "{refusal}"
    );
}

#[test]
fn an_error_marks_its_own_place() {
    let text = transcript(":solve q1 = a q1 + (b");
    let column = |sign| text.lines().rev().find_map(|line| line.find(sign).filter(|&at| at > 20));
    assert!(column("^").is_some() && column("^") == column("(b"), "{text}");
}

#[test]
fn patterns_have_no_unknowns() {
    assert_eq!(last(":notation regex\n:solve X = aX|b")["verdict"], "error");
}

#[test]
fn the_decider_agrees_that_solutions_satisfy_their_equations() {
    let (mut rng, names) = (Rng::with_seed(92), ["X", "Y", "Z"]);
    for round in 0..60 {
        let member = |rng: &mut Rng| {
            let (coefficient, name) = (
                rng.choice(["a", "b", "ab", "(a+b)", "ba*", "a*", "ε"]).unwrap(),
                rng.choice(names).unwrap(),
            );
            if round % 2 == 0 {
                format!("{coefficient}{name}")
            } else {
                format!("{name}{coefficient}")
            }
        };
        let equations = names.map(|name| {
            format!(
                "{name} = {} + {} + {}",
                member(&mut rng),
                member(&mut rng),
                rng.choice(["ε", "b", "∅"]).unwrap()
            )
        });
        let solved = last(&format!(":solve {}", equations.join(", ")));
        let put = |text: String, name: &&str| {
            text.replace(name, &format!("({})", solved["solutions"][name].as_str().unwrap()))
        };
        let checks = objects(&names.iter().fold(equations.join("\n"), put));
        assert!(
            checks.len() == 3 && checks.iter().all(|check| check["verdict"] == "true"),
            "{equations:?}"
        );
    }
}

#[test]
fn damaged_systems_get_an_answer_or_a_plain_error() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let mut system = "q1 = q1 0 + q₂ 'A' + eps; q_{2} = q1(1+ε), α = ∅".to_owned();
        for _ in 0..3 {
            system = crate::mutated(&mut rng, &system, "q12_{}₁'=,;+*()εα\\@^R ");
        }
        let answer = last(&format!(":solve {system}"));
        assert!(
            answer["solutions"].is_object()
                || !answer["message"].as_str().unwrap().contains("internal"),
            "{system}"
        );
    }
}

#[test]
fn the_working_is_shown() {
    insta::assert_snapshot!(transcript(
        ":solve q1 = q1 a + q2 b + ε, q2 = q1 a + q2 b + q3 a, q3 = q2 a\n:solve X = a*X + b\n:solve X = AX + B\n:solve X = aXb + c"
    ));
}
