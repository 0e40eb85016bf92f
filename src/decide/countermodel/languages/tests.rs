use rstest::rstest;

use super::*;
use crate::budget::Budget;
use crate::syntax::{Notation, Piece, Scope, parse_formula, print};
use crate::term::LetterSet;

const QUICK: u64 = 300_000;

fn claim(terms: &mut Terms, text: &str) -> Claim {
    let piece = Piece::new(text);
    let formula = parse_formula(piece, Notation::Textbook).unwrap();
    formula.claim(terms, Scope::default(), piece.span()).unwrap()
}

/// The substitution that refutes `implication`, once each instance has been decided as if it were typed alone.
fn refuted(implication: &str, alphabet: Option<&str>, steps: u64) -> Option<String> {
    let (terms, budget) = (&mut Terms::default(), &Budget::default());
    let (given, conclusion) = implication.split_once(" => ").unwrap();
    let hypotheses: Vec<Claim> = given.split(", ").map(|text| claim(terms, text)).collect();
    let conclusion = claim(terms, conclusion);
    let declared = alphabet.map(|letters| letters.chars().map(Letter::from).collect::<LetterSet>());
    let decider = &mut Decider { terms, budget, declared: declared.as_ref(), certify: true };
    let Some(decision) = refute(decider, &hypotheses, conclusion, steps).unwrap() else {
        assert!(budget.steps() < steps + steps / 10);
        return None;
    };
    let mut alone = |claim| {
        let instance = laws::instance(decider.terms, claim, &decision.substitution);
        assert!(!instance.is_law(decider.terms));
        decider.decide(instance).unwrap().witness
    };
    assert!(hypotheses.into_iter().all(|hypothesis| alone(hypothesis).is_none()));
    assert!(decision.witness.is_some() && alone(conclusion) == decision.witness);
    let pairs = decision.substitution.iter().map(|&(x, value)| [x, value].map(|x| print(terms, x)));
    Some(pairs.map(|pair| pair.join(" = ")).collect::<Vec<_>>().join(", "))
}

#[rstest]
#[case("X* <= Y* => X <= Y", "X = ε, Y = ∅")]
#[case("L = ML + N => L = M*N", "L = ε, M = ε, N = ∅")]
#[case("X* = Y* => ε + X = ε + Y", "X = a*, Y = a")]
#[case("XY <= YX => (X+Y)* = X*Y*", "X = ab*, Y = b*")]
#[case("PR = R => (PQ)*R = Q*R", "P = a*, R = a*, Q = b")]
#[case(
    "X = aY + ε, Y = bZ, Z = cX + dY => X = (abc)*",
    "X = ab((ca+d)b)*c + ε, Y = b((ca+d)b)*c, Z = ((ca+d)b)*c"
)]
#[case("X = abcabcabc + X(ab)^4 => X <= (abc)*", "X = abcabcabc((ab)^4)*")]
#[case("AB = ∅, CD = ∅, EF = ∅ => ADEG = GADE", "A = a, B = ∅, C = ∅, D = b, E = ε, F = ∅, G = a")]
#[case("~X = ∅ => X <= a*", "X = (a+b)*")]
#[case("Σ <= X, Y <= ~X => Y <= ε", "X = a, Y = ~a")]
#[case("X = X^R, Y = Y^R => XY = YX", "X = a, Y = b")]
#[case("X / a = Y / a => X = Y", "X = ε, Y = ∅")]
#[case("a <= a + b => ab = ba", "")]
fn false_implications_get_small_values(#[case] implication: &str, #[case] values: &str) {
    assert_eq!(refuted(implication, None, QUICK).as_deref(), Some(values));
}

#[rstest]
#[case("XZ <= ZY => X*Z <= ZY*")]
#[case("X = aX + B => X = a*B")]
#[case("XY = ∅ => YX = ∅")]
#[case::refuted_on_short_words_only("X^9 = ∅ => X = ∅")]
#[case::needs_two_alphabets("Σ <= a, X = b => X = ∅")]
fn true_implications_are_left_alone(#[case] implication: &str) {
    assert_eq!(refuted(implication, None, QUICK), None);
}

#[test]
fn more_steps_refute_newmans_lemma_without_termination() {
    assert!(refuted("YX <= X*Y* => Y*X* <= X*Y*", None, 10 * QUICK).is_some());
}

/// Draws values and claims, and takes those that hold as hypotheses and one that fails as the conclusion.
#[test]
fn a_planted_countermodel_is_not_missed() {
    let mut random = fastrand::Rng::with_seed(1994);
    let (terms, budget) = (&mut Terms::default(), &Budget::default());
    let decider = &mut Decider { terms, budget, declared: None, certify: false };
    let shapes =
        ["XY <= YZ", "X = YX + Z", "XX <= X", "X* = Y*", "XY = ∅", "X & Y <= Z", "XY = ZX"];
    for _ in 0..40 {
        let mut planted = Vec::new();
        for name in ["W", "X", "Y", "Z"] {
            let value = random.choice(["∅", "ε", "a", "b", "a*", "ε + a", "ab", "a*b"]).unwrap();
            let defined = claim(decider.terms, &format!("{name} = {value}"));
            planted.push((defined.left, defined.right));
        }
        let [mut holding, mut failing] = [Vec::new(), Vec::new()];
        while holding.len() < 3 || failing.is_empty() {
            let mut names = ['W', 'X', 'Y', 'Z'];
            random.shuffle(&mut names);
            let renamed = |c| "XYZ".find(c).map_or(c, |place| names[place]);
            let is_stuck = holding.len() + failing.len() > 100;
            let shape = if is_stuck {
                ["X <= X*", "X* = ∅"][random.usize(..2)]
            } else {
                random.choice(shapes).unwrap()
            };
            let text: String = shape.chars().map(renamed).collect();
            let drawn = claim(decider.terms, &text);
            let instance = laws::instance(decider.terms, drawn, &planted);
            let holds = decider.decide(instance).unwrap().witness.is_none();
            if holds { &mut holding } else { &mut failing }.push(text);
        }
        let implication = format!("{} => {}", holding[..3].join(", "), failing[0]);
        assert!(refuted(&implication, None, QUICK).is_some(), "{implication}");
    }
}

#[test]
fn values_keep_to_a_declared_alphabet() {
    assert_eq!(refuted("X <= Y => XY = YX", Some("01"), QUICK).unwrap(), "X = 0, Y = 0 + 1");
    assert_eq!(refuted("X <= Y => XY = YX", Some("0"), QUICK), None);
}

#[rstest]
#[case("a")]
#[case("ab")]
#[case("abc")]
fn short_words_agree_with_the_decider(#[case] letters: &str) {
    let letters: Vec<Letter> = letters.chars().map(Letter::from).collect();
    let (terms, budget) = (&mut Terms::default(), &Budget::default());
    let sides =
        claim(terms, "(ab* + ba?)^+ - (Σa)^2 = (~(ab*c?) & (a + {b..e}^9 + ba)*b?)^R").sides();
    let parts = terms.subterms(&sides);
    let cuts = ShortWords::new(&letters).of_all(terms, budget, &parts).unwrap();
    let decider = Decider { terms, budget, declared: None, certify: false };
    let mut words = vec![Vec::new()];
    for place in 0..[7, 127, 121][letters.len() - 1] {
        let word: Vec<Letter> = words[place].clone();
        for (&part, cut) in parts.iter().zip(&cuts) {
            let holds = decider.member(part, &word, &"abcde".chars().map(Letter::from).collect());
            assert_eq!(cut >> place & 1 == 1, holds.unwrap());
        }
        words.extend(letters.iter().map(|&letter| [&word[..], &[letter]].concat()));
    }
}
