//! The automatic provers against the decider, and the derived rules in each system.

use fastrand::Rng;
use rstest::rstest;

use super::{equation, random_term, shown, term, with_prover};
use crate::decide::laws::{self, Judgement};
use crate::kernel::{Axiom, Equation, Refusal, Rule, System, Theorem, steps};
use crate::proof::{Failure, Modulo, Prover, axioms_used, complete, inferences};
use crate::term::{Claim, LetterSet, Node, Side};

fn alphabet() -> LetterSet {
    "ab".chars().map(Into::into).collect()
}

fn judge(p: &mut Prover<'_>, goal: Equation, alphabet: Option<&LetterSet>) -> Judgement {
    laws::decide(p.terms, p.budget, Claim::equal(goal.left, goal.right), alphabet).unwrap()
}

/// Calls `test` on random equations and inclusions, many of them true, and tells it which are.
fn random_claims(
    system: System,
    leaves: &[&str],
    boolean: bool,
    count: usize,
    mut test: impl FnMut(&mut Prover<'_>, Equation, bool),
) {
    let (mut rng, mut true_ones) = (Rng::with_seed(1966), 0);
    for round in 0..count {
        with_prover(system, |p| {
            let leaves: Vec<_> = leaves.iter().map(|leaf| term(p, leaf)).collect();
            let [x, y] = [1 + round % 5, 1 + round % 8]
                .map(|size| random_term(p, &mut rng, size, &leaves, boolean));
            let left = if round % 4 == 0 { x } else { p.make(Node::Sum(x, y)) };
            let goal = Equation { left, right: y };
            let holds = matches!(judge(p, goal, boolean.then(alphabet).as_ref()), Judgement::Holds);
            true_ones += usize::from(holds);
            test(p, goal, holds);
        });
    }
    assert!(true_ones > count / 8, "only {true_ones} of the claims are true");
}

#[rstest]
#[case(System::Kleenean, &["a", "b", "a", "b", "ε", "∅", "Σ"], true)]
#[case(System::Kleenean, &["a", "R", "S", "ε"], false)]
#[case(System::Salomaa, &["a", "R", "a", "R", "ε", "∅"], false)]
#[case(System::Kozen, &["a", "R", "a", "R", "ε", "∅"], false)]
fn the_complete_prover_proves_just_the_true_claims(
    #[case] system: System,
    #[case] leaves: &[&str],
    #[case] boolean: bool,
) {
    random_claims(system, leaves, boolean, 600, |p, goal, holds| {
        let (letters, claim) = (alphabet(), shown(p, goal));
        let proof = match complete::prove(p, goal, Some(&letters)) {
            Ok(proof) => proof,
            Err(why) => return assert!(!holds && why == Failure::FALSE, "{claim}: {why}"),
        };
        let allowed = [Equation::alphabet(p.terms, &letters)];
        assert!(holds && proof.theorem.states(goal, &allowed[..usize::from(boolean)]), "{claim}");
        assert!(proof.theorem.is_within(system));
        let equations = proof.equations(p).unwrap();
        let fresh = &mut Prover::new(p.terms, p.budget, system);
        let again = complete::replay(fresh, goal, &equations, Some(&letters)).map(|x| x.theorem);
        assert!(again.unwrap().states(goal, &allowed));
    });
}

#[rstest]
fn a_system_unfolds_to_single_equations(
    #[values(System::Kleenean, System::Salomaa)] system: System,
) {
    random_claims(system, &["a", "b", "R"], false, 300, |p, goal, holds| {
        if holds {
            let theorem = p.auto(goal, None).unwrap();
            let unfolded = p.unfold_systems(&theorem).unwrap();
            assert!(unfolded.states(goal, &[]) && unfolded.is_within(system));
            let is_system = |step: &Theorem| matches!(step.rule(), Rule::System(..));
            assert!(!steps(&unfolded, |_| true).into_iter().any(is_system));
        }
    });
}

#[rstest]
fn reparsing_proves_just_the_true_claims(
    #[values(System::Kleenean, System::Salomaa, System::Kozen)] system: System,
) {
    random_claims(system, &["a", "R", "a", "R", "ε", "∅"], false, 200, |p, goal, holds| {
        let claim = shown(p, goal);
        match p.reparse(goal, None) {
            Ok(theorem) => assert!(holds && theorem.states(goal, &[]) && theorem.is_within(system)),
            Err(why) => assert!(!holds && matches!(why, Failure::NoProof(_)), "{claim}: {why}"),
        }
    });
}

#[test]
fn boolean_laws_that_are_not_refuted_are_nearly_all_proved() {
    let (mut rng, mut proved, mut open) = (Rng::with_seed(1969), 0, Vec::new());
    for round in 0..600 {
        with_prover(System::Kleenean, |p| {
            let leaves = ["R", "S", "R", "S", "a"].map(|leaf| term(p, leaf));
            let [x, y] = [1 + round % 3, 1 + round % 4]
                .map(|size| random_term(p, &mut rng, size, &leaves, true));
            let goal = Equation::inclusion(p.terms, x, y);
            // Most false laws are refuted at once, whereas a true one would use up the whole search.
            let (claim, budget) = (Claim::equal(goal.left, goal.right), p.budget);
            let quick = budget.attempt(20_000, || laws::decide(p.terms, budget, claim, None));
            if !p.is_boolean_law(goal) || matches!(quick, Ok(Some(Judgement::Refuted))) {
                return;
            }
            match p.auto(goal, None) {
                Ok(theorem) => proved += usize::from(theorem.states(goal, &[])),
                Err(Failure::NoProof(_)) if matches!(judge(p, goal, None), Judgement::Refuted) => {}
                Err(Failure::NoProof(_)) => open.push(shown(p, goal)),
                Err(failure) => panic!("{}: {failure}", shown(p, goal)),
            }
        });
    }
    assert!(proved > 50 && open.len() * 20 < proved, "{proved} proved, but not {open:#?}");
}

#[rstest]
#[case(Modulo::Ac, "(a+b)+(c(de))* + R&(S&T)", "T&S&R + (cde)*+(b+a)", true)]
#[case(Modulo::Ac, "a+a", "a", false)]
#[case(Modulo::Ac, "ab", "ba", false)]
#[case(Modulo::Similar, "(a+εa+∅b)* + R? + ~~S&S", "S + ε + a* + R", true)]
#[case(Modulo::Similar, "a(b+c)", "ab+ac", false)]
#[case(Modulo::Semiring, "((a+b)^2 c)*", "(bbc+a(a+b)c+bac)*", true)]
#[case(Modulo::Semiring, "aa*", "a*a", false)]
fn normal_forms_take_in_the_laws_of_their_level(
    #[case] level: Modulo,
    #[case] x: &str,
    #[case] y: &str,
    #[case] equal: bool,
) {
    with_prover(System::Kleenean, |p| {
        let (left, right) = (term(p, x), term(p, y));
        let theorem = p.equal(left, right, level).unwrap();
        assert_eq!(theorem.is_some_and(|x| x.states(Equation { left, right }, &[])), equal);
    });
}

#[test]
fn a_long_sum_is_sorted_in_few_steps() {
    with_prover(System::Kleenean, |p| {
        let a = term(p, "a");
        let mut parts: Vec<_> = (2..5000).map(|n| p.make(Node::Power(a, n))).collect();
        let ordered = p.terms.sum(parts.clone());
        Rng::with_seed(7).shuffle(&mut parts);
        let shuffled = p.terms.sum(parts);
        let theorem = p.rearrange(ordered, shuffled, Modulo::Similar).unwrap();
        assert!(inferences(&theorem) < 500_000);
    });
}

#[rstest]
fn every_system_has_the_laws_of_the_others(
    #[values(System::Salomaa, System::Kozen)] system: System,
) {
    with_prover(system, |p| {
        for axiom in Axiom::ALL.into_iter().filter(|&axiom| axiom <= Axiom::UnfoldLeft) {
            let parameters = p.parameters(axiom);
            let (theorem, stated) =
                (p.axiom_law(axiom).unwrap(), axiom.instance(p.terms, &parameters).unwrap());
            assert!(theorem.states(stated, &[]) && theorem.is_within(system), "{axiom:?}");
        }
        assert_eq!(p.axiom_law(Axiom::MeetComm).unwrap_err(), Failure::Missing(Axiom::MeetComm));
    });
}

#[rstest]
#[case(System::Kleenean, include_str!("../../../axioms/kleenean.ka"))]
#[case(System::Salomaa, include_str!("../../../axioms/salomaa.ka"))]
#[case(System::Kozen, include_str!("../../../axioms/kozen.ka"))]
fn each_axiom_file_states_its_part_of_the_table(#[case] system: System, #[case] file: &str) {
    with_prover(system, |p| {
        let mut names = Vec::new();
        for line in file.lines().filter(|line| line.starts_with(':')) {
            let (_, rest) = line.split_once(' ').unwrap();
            let (name, law) = rest.split_once(": ").unwrap_or((rest, ""));
            if !law.is_empty() {
                let law = equation(p, law);
                let theorem = p.admit(name, law).unwrap();
                assert!(matches!(theorem.rule(), Rule::Axiom(x, _) if x.name() == name), "{name}");
            }
            names.push(name);
        }
        let own = Axiom::ALL.into_iter().filter(|&axiom| system.has(axiom));
        assert!(own.map(Axiom::name).eq(names));
    });
}

#[test]
fn a_law_of_a_course_is_proved_and_then_hides_its_proof() {
    with_prover(System::Kleenean, |p| {
        let (law, wrong) = (equation(p, "R** = R*"), equation(p, "RS = SR"));
        assert_eq!(axioms_used(&p.admit("twice", law).unwrap()), ["twice"]);
        assert_eq!(p.admit("swap", wrong).unwrap_err(), Failure::FALSE);
    });
}

#[rstest]
#[case(System::Kleenean, Side::Left, "B + AX <= X", "A*B <= X")]
#[case(System::Kleenean, Side::Right, "B + X(ε+a) <= X", "B(ε+a)* <= X")]
#[case(System::Salomaa, Side::Right, "B + X(aA) <= X", "B(aA)* <= X")]
#[case(System::Kozen, Side::Left, "B + AX <= X", "A*B <= X")]
fn induction_holds_for_any_coefficient(
    #[case] system: System,
    #[case] side: Side,
    #[case] given: &str,
    #[case] wanted: &str,
) {
    with_prover(system, |p| {
        let (given, wanted) = (equation(p, given), equation(p, wanted));
        let theorem = p.induction(Theorem::assume(given), side).unwrap();
        assert!(theorem.states(wanted, &[given]) && theorem.is_within(system));
        let [given, wanted] = [given, wanted].map(|x| p.mirror_equation(x).unwrap());
        let has_dual = p.mirror(&theorem).is_ok_and(|dual| dual.states(wanted, &[given]));
        assert_eq!(has_dual, system != System::Salomaa);
    });
}

#[rstest]
#[case("A", true)]
#[case("(AB + a)", true)]
#[case("(B&A)", true)]
#[case("A^+", true)]
#[case("B", false)]
#[case("(A + B)", false)]
#[case("A*", false)]
fn rule_r_draws_its_side_condition_from_facts(#[case] coefficient: &str, #[case] applies: bool) {
    with_prover(System::Kleenean, |p| {
        let fact = equation(p, "A & ε = ∅");
        let given = equation(p, &format!("X = C + {coefficient} X"));
        let goal = equation(p, &format!("{coefficient}* C = X"));
        match p.arden_for(Theorem::assume(given), goal, &[Theorem::assume(fact)]) {
            Ok(theorem) => assert!(applies && theorem.unwrap().states(goal, &[fact, given])),
            Err(Failure::Refused(Refusal::Coefficient(_))) => assert!(!applies),
            Err(failure) => panic!("{failure}"),
        }
    });
}

#[rstest]
#[case("a + (bR)*", &[1, 0, 1], "a + (bR)* <= a + (bS)*")]
#[case("~R & T", &[0, 0], "~S & T <= ~R & T")]
#[case("T - R^3", &[1, 0], "T - S^3 <= T - R^3")]
#[case("(S^+)?", &[0, 0], "(R^+)? <= (S^+)?")]
fn monotonicity_turns_round_under_a_complement(
    #[case] whole: &str,
    #[case] path: &[usize],
    #[case] wanted: &str,
) {
    with_prover(System::Kleenean, |p| {
        let (whole, given, wanted) = (term(p, whole), equation(p, "R <= S"), equation(p, wanted));
        assert!(p.monotone(whole, path, Theorem::assume(given)).unwrap().states(wanted, &[given]));
    });
}
