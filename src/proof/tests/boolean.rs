//! The Boolean search, with and without facts, against truth tables and on worked examples.

use std::rc::Rc;

use fastrand::Rng;
use rstest::rstest;

use super::{equation, shown, term, with_prover};
use crate::kernel::{Equation, System, Theorem};
use crate::proof::boolean::{Outline, prove_from};
use crate::proof::{Failure, Prover};
use crate::term::{Node, Term};

/// The proof of `goal` from `given`, which are named `h1`, `h2` and so on.
fn search(p: &mut Prover<'_>, given: &[Equation], goal: Equation) -> Option<Rc<Outline>> {
    let named = |(n, &fact)| (format!("h{n}").into(), Theorem::assume(fact));
    let facts: Vec<_> = (1..).zip(given).map(named).collect();
    match prove_from(p, goal, &facts, None) {
        Ok(outline) => {
            assert!(outline.theorem.states(goal, given), "{}", shown(p, goal));
            Some(outline)
        }
        Err(Failure::NoProof(_)) => None,
        Err(failure) => panic!("{}: {failure}", shown(p, goal)),
    }
}

#[rstest]
#[case("R <= S => ~S <= ~R", "h1")]
#[case("R <= S, R <= U, R <= T => R <= S & T", "h1 h3")]
#[case("R & S = ∅ => R <= ~S", "h1")]
#[case("R - S = ∅ => R <= S", "h1")]
#[case("R <= S => (R & T)* <= S*", "h1")]
#[case("R <= S => ~(S*) <= ~(R*)", "h1")]
#[case("R <= S => RRS & T <= RSS", "h1")]
#[case("R <= S + T => RU - SU <= TU", "h1")]
#[case("AB <= C, D <= A => DBE & F <= CE", "h1 h2")]
#[case("AB = ∅ => ~(CABD) = ~∅", "h1")]
#[case("A & ε = ∅ => AB & ε = ∅", "h1")]
#[case("A & ε = ∅ => A* & ε = ε", "")]
#[case("ε <= R => R & ε = ε", "h1")]
#[case("ε <= RS => ε <= S", "h1")]
#[case("RS & ε = ∅ => SR & ε = ∅", "h1")]
#[case("ε <= RS => T - U <= RT", "h1")]
#[case("Ra <= S, T <= U => Ra & Tb <= ∅", "")]
#[case("R & S = ∅ => Ra & Sa = ∅", "h1")]
#[case("R <= ε => RS = SR", "h1")]
#[case("ε <= ∅ => R <= S", "h1")]
fn a_proof_cites_the_facts_that_it_needs(#[case] implication: &str, #[case] cited: &str) {
    with_prover(System::Kleenean, |p| {
        let (given, goal) = implication.split_once(" => ").unwrap();
        let given: Vec<_> = given.split(", ").map(|fact| equation(p, fact)).collect();
        let goal = equation(p, goal);
        let outline = search(p, &given, goal).unwrap();
        let mut names: Vec<_> = outline.steps().iter().map(|step| &*step.reason).collect();
        names.retain(|name| name.starts_with('h'));
        names.sort();
        assert_eq!(names.join(" "), cited);
    });
}

#[rstest]
#[case("(R&ε)* & ST <= TS")]
#[case("R - ε <= ΣΣ*")]
#[case("RS & ε <= SR")]
#[case("(B&ε)(C&ε) = (C&ε)(B&ε)")]
#[case("(R&ε)(R&ε) = R&ε")]
#[case("(R&ε)* = ε")]
#[case("(R&ε)(S&ε)T = T(S&ε)(R&ε)")]
#[case("RS & ε = SR & ε")]
#[case("R*S & ε = S & ε")]
#[case("R^3 & ε = R & ε")]
#[case("RΣ & ε = ∅")]
#[case("(R&ε)(S&T) = (R&ε)S & T")]
#[case("(R&ε)~S = (R&ε)Σ* - S")]
#[case("((R&ε)S + (~R&ε)T)* = (R&ε)S* + (~R&ε)T*")]
#[case("RS - ε = (R-ε)S + (R&ε)(S-ε)")]
#[case("RR* - ε = R* - ε")]
#[case("(R&S)a = Ra & Sa")]
#[case("Ra & Sb = ∅")]
#[case("(R-S)ab = Rab - Sab")]
#[case("(~R)a = Σ*a - Ra")]
#[case("a(R&S)b = aRb & aSb")]
#[case("(Ra & Sa)T = (R&S)aT")]
#[case("(Ra)* & Sb = ∅")]
#[case("(R&b)S & a(S&a) = ∅")]
#[case("(R&S)(aa+ab) = R(aa+ab) & S(aa+ab)")]
#[case("~εR = (R+ε)~εR")]
#[case("(RS)* = (RS-ε)*")]
fn laws_on_the_empty_word_and_on_letters_are_proved(#[case] law: &str) {
    with_prover(System::Kleenean, |p| {
        let goal = equation(p, law);
        assert!(search(p, &[], goal).is_some());
    });
}

#[rstest]
#[case("(R&S)Σ = RΣ & SΣ")]
#[case("~(Ra) = ε + (~R)a + Σ*b")]
fn any_letter_is_cancelled_over_a_declared_alphabet(#[case] law: &str) {
    with_prover(System::Kleenean, |p| {
        let (goal, letters) = (equation(p, law), "ab".chars().map(Into::into).collect());
        let outline = prove_from(p, goal, &[], Some(&letters)).unwrap();
        assert!(outline.theorem.states(goal, &[Equation::alphabet(p.terms, &letters)]));
    });
}

/// A Boolean combination of four variables, with its truth table.
fn combination(p: &mut Prover<'_>, rng: &mut Rng, size: usize) -> (Term, u16) {
    if size == 0 {
        let (name, table) =
            [("R", 0xff00), ("S", 0xf0f0), ("T", 0xcccc), ("U", 0xaaaa)][rng.usize(..4)];
        return (term(p, name), table);
    }
    let left = rng.usize(..size);
    let ((x, s), (y, t)) = (combination(p, rng, left), combination(p, rng, size - 1 - left));
    let choices = [
        (Node::Sum(x, y), s | t),
        (Node::Meet(x, y), s & t),
        (Node::Difference(x, y), s & !t),
        (Node::Complement(x), !s),
    ];
    let (node, table) = choices[rng.usize(..4)];
    (p.make(node), table)
}

#[test]
fn boolean_implications_are_proved_just_if_truth_tables_confirm_them() {
    let (mut rng, mut proved) = (Rng::with_seed(1847), 0);
    for round in 0..150 {
        with_prover(System::Kleenean, |p| {
            let mut claim = || {
                let [(x, s), (y, t)] = [round % 3, round % 4].map(|n| combination(p, &mut rng, n));
                match rng.u8(..3) {
                    0 => (Equation { left: x, right: y }, !(s ^ t)),
                    _ => (Equation::inclusion(p.terms, x, y), !s | t),
                }
            };
            let (goal, wanted) = claim();
            let (given, tables): (Vec<_>, Vec<u16>) = (0..=round % 5).map(|_| claim()).unzip();
            let follows = tables.iter().fold(!wanted, |rows, table| rows & table) == 0;
            assert_eq!(search(p, &given, goal).is_some(), follows, "round {round}");
            proved += usize::from(follows);
        });
    }
    assert!(proved > 40);
}
