//! `holds_in` and `in_kozen` agree, and the kernel accepts what the latter makes.

use rstest::rstest;

use super::*;
use crate::decide::HoldsIn::{self, *};
use crate::kernel::Rule;
use crate::proof::{Certificate, NumberedInference, holds_in, lines, rule_name};
use crate::term::Side;

/// Where `theorem` holds, once that has been held against its translation.
fn checked(p: &mut Prover<'_>, theorem: &Theorem) -> HoldsIn {
    let (said, carried) = (holds_in(p.terms, theorem), p.in_kozen(theorem));
    assert_eq!(said == KleeneAlgebras, carried.is_ok(), "{}", shown(p, theorem.equation()));
    if let Ok(carried) = carried {
        assert!(carried.is_within(System::Kozen));
        assert!(carried.states(theorem.equation(), theorem.hypotheses()));
    }
    said
}

fn assumed(p: &mut Prover<'_>, text: &str) -> Theorem {
    Theorem::assume(equation(p, text))
}

/// `theorem` as its `:infer` lines give it back, without labels.
fn replayed(p: &mut Prover<'_>, theorem: &Theorem) -> Theorem {
    let mut certificate = Certificate::default();
    let inferred = lines(theorem).into_iter().zip(0..).map(|(line, number)| {
        let (rule, conclusion) = (line.theorem.rule(), line.theorem.equation());
        let values = match rule {
            Rule::Instantiation(_, values) | Rule::Generalisation(_, values) => values.to_vec(),
            _ => Vec::new(),
        };
        let premises = line.premises.iter().map(|&premise| premise as u64).collect();
        let step =
            NumberedInference { number, rule: rule_name(rule), premises, conclusion, values };
        certificate.infer(p, &step).unwrap()
    });
    inferred.reduce(|_, later| later).unwrap()
}

#[rstest]
#[case("(R+S)* = (R*S)*R*", KleeneAlgebras)]
#[case("(a+b)*ab(a+b)* + b*a* = (a+b)*", KleeneAlgebras)]
#[case("{a..e}^+ a? <= ({a..e}^2)* {a..e}?", KleeneAlgebras)]
#[case("Σ* = (a+b)*", Languages)]
#[case("(R&S)* <= R*", Languages)]
#[case("~R + ~R = ~R", Languages)]
fn identities_without_boolean_operators_hold_everywhere(
    #[case] text: &str,
    #[case] holds: HoldsIn,
) {
    with_prover(System::Kleenean, |p| {
        let goal = equation(p, text);
        let theorem = p.auto(goal, None).unwrap();
        assert_eq!(checked(p, &theorem), holds);
    });
}

#[rstest]
#[case(System::Kleenean, Side::Left, "T + (S+R)(TR) <= TR")]
#[case(System::Kleenean, Side::Right, "B + Xa* <= X")]
#[case(System::Kleenean, Side::Left, "B + aX <= X")]
#[case(System::Salomaa, Side::Right, "B + Xa <= X")]
fn derived_induction_is_known_by_its_shape(
    #[case] system: System,
    #[case] side: Side,
    #[case] premise: &str,
) {
    with_prover(system, |p| {
        let premise = assumed(p, premise);
        // With a second hypothesis, the whole is not itself of that shape.
        let (left, other) = (premise.left(), p.terms.variable("Z"));
        let named = Theorem::assume(Equation { left, right: other });
        let premise = named.then(Theorem::assume(Equation { left: other, right: premise.right() }));
        let theorem = p.induction(premise.unwrap(), side).unwrap();
        assert!(!theorem.is_within(System::Kozen));
        assert_eq!(checked(p, &theorem), KleeneAlgebras);
        let theorem = replayed(p, &theorem);
        assert_eq!(checked(p, &theorem), KleeneAlgebras);
    });
}

#[test]
fn rule_r_under_a_hypothesis_holds_for_languages_only() {
    with_prover(System::Kleenean, |p| {
        let looped = assumed(p, "X = aX + b");
        let solved = p.arden(looped, Side::Left, &[]).unwrap();
        assert_eq!(checked(p, &solved), Languages);

        // Once its hypothesis is proved, it is an identity like any other.
        let values = [(term(p, "X"), term(p, "a*b"))];
        let goal = equation(p, "a*b = a(a*b) + b");
        let given = p.auto(goal, None).unwrap();
        let identity = solved.instantiate(p.terms, &values).unwrap().discharge(given);
        assert_eq!(checked(p, &identity), KleeneAlgebras);
    });
}

#[test]
fn a_detour_through_letters_that_differ_holds_for_languages_only() {
    with_prover(System::Kleenean, |p| {
        // From a = b it follows that a = a & a = a & b = ∅, which fails where a and b are one element.
        let (same, a) = (assumed(p, "a = b"), term(p, "a"));
        let [twice, apart] = ["a = a & a", "a & b = ∅"].map(|text| {
            let goal = equation(p, text);
            p.auto(goal, None).unwrap()
        });
        let theorem = twice.then(p.meet(a, same).unwrap()).unwrap().then(apart).unwrap();
        assert_eq!(checked(p, &theorem), Languages);
    });
}

#[test]
fn random_identities_are_carried_over() {
    let mut rng = Rng::with_seed(1994);
    for system in [System::Kleenean, System::Salomaa] {
        with_prover(system, |p| {
            let leaves = ["R", "S", "a", "ε"].map(|text| term(p, text));
            for _ in 0..12 {
                let [x, y] = [3, 2].map(|size| random_term(p, &mut rng, size, &leaves, false));
                let values = [(leaves[0], x), (leaves[1], y)];
                let goal = equation(p, "(RS)*R = R(SR)*").substitute(p.terms, &values);
                let theorem = p.auto(goal, None).unwrap();
                assert_eq!(checked(p, &theorem), KleeneAlgebras);
            }
        });
    }
}
