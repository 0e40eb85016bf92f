//! Whatever the kernel derives is true: random derivations, held against plain sets of words.
//!
//! A language is cut off at a length. Every operator commutes with that cut, and so do rule R and induction, so the cut
//! languages are a model in which hypotheses and conclusions can be checked exactly.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rstest::rstest;
use rustc_hash::FxHashMap;

use super::{equation, random_term, shown, term, with_prover};
use crate::kernel::{Axiom, Equation, Refusal, System, Theorem};
use crate::proof::{Prover, rule_name};
use crate::term::{Node, Side, Term};

/// The words over `a` and `b` up to length 3. Bit `2^n + k` is the `k`th word of length `n`.
type Language = u16;
const EPSILON: Language = 1 << 1;

fn product(x: Language, y: Language) -> Language {
    let pairs = (1..16u32).flat_map(|u| (1..16u32).map(move |v| (u, v)));
    let pairs = pairs.filter(|&(u, v)| x >> u & y >> v & 1 == 1);
    let words = pairs.map(|(u, v)| u << v.ilog2() | v ^ 1 << v.ilog2());
    words.filter(|&word| word < 16).fold(0, |all, word| all | 1 << word)
}

fn star(x: Language) -> Language {
    (0..3).fold(EPSILON, |all, _| all | product(all, x))
}

/// An alphabet and a language for each variable, with the meanings worked out so far.
struct Model {
    letters: Language,
    meanings: FxHashMap<Term, Language>,
}

impl Model {
    fn meaning(&mut self, p: &Prover<'_>, term: Term) -> Language {
        if let Some(&known) = self.meanings.get(&term) {
            return known;
        }
        let parts: Vec<_> = p.terms[term].operands().map(|x| self.meaning(p, x)).collect();
        let meaning = match p.terms[term] {
            Node::Empty => 0,
            Node::Epsilon => EPSILON,
            Node::Any => self.letters,
            Node::Letter(letter) if letter == 'a'.into() => self.letters & 1 << 2,
            Node::Letter(_) => self.letters & 1 << 3,
            Node::Sum(..) => parts[0] | parts[1],
            Node::Product(..) => product(parts[0], parts[1]),
            Node::Meet(..) => parts[0] & parts[1],
            Node::Difference(..) => parts[0] & !parts[1],
            Node::Complement(_) => star(self.letters) & !parts[0],
            Node::Star(_) => star(parts[0]),
            Node::Plus(_) => product(star(parts[0]), parts[0]),
            Node::Optional(_) => parts[0] | EPSILON,
            Node::Power(_, n) => (0..n).fold(EPSILON, |all, _| product(all, parts[0])),
            other => panic!("{other:?} is not generated"),
        };
        self.meanings.insert(term, meaning);
        meaning
    }

    fn satisfies(&mut self, p: &Prover<'_>, equation: Equation) -> bool {
        self.meaning(p, equation.left) == self.meaning(p, equation.right)
    }
}

struct Derivations<'d, 'a> {
    p: &'d mut Prover<'a>,
    rng: Rng,
    /// Two letters, three variables, and the constants.
    leaves: [Term; 8],
    pool: Vec<Theorem>,
}

impl Derivations<'_, '_> {
    fn term(&mut self) -> Term {
        let (size, plain) = (self.rng.usize(..3), self.rng.bool());
        random_term(self.p, &mut self.rng, size, &self.leaves[..if plain { 2 } else { 8 }], !plain)
    }

    fn any(&mut self) -> Theorem {
        self.pool[self.rng.usize(..self.pool.len())].clone()
    }

    /// A theorem that `fits`, or failing that any theorem, which the kernel must then refuse.
    fn fitting(&mut self, fits: impl Fn(&Theorem) -> bool) -> Theorem {
        let start = self.rng.usize(..self.pool.len());
        let found = self.pool[start..].iter().chain(&self.pool).find(|theorem| fits(theorem));
        found.cloned().unwrap_or_else(|| self.any())
    }

    /// `AX + B` or `B + AX`, on either side, with any coefficient, and now and then with the wrong `X`.
    fn looped(&mut self, x: Term, a: Term, b: Term, constant_first: bool) -> Term {
        let (x, side) = (if self.rng.u8(..6) == 0 { self.term() } else { x }, self.side());
        let product = self.p.terms.scaled(side, a, x);
        self.p.make(if constant_first { Node::Sum(b, product) } else { Node::Sum(product, b) })
    }

    fn side(&mut self) -> Side {
        if self.rng.bool() { Side::Left } else { Side::Right }
    }

    fn step(&mut self) -> Result<Theorem, Refusal> {
        let ([a, b, c, d], side, theorem) =
            ([(); 4].map(|()| self.term()), self.side(), self.any());
        let [x, y] = [(); 2].map(|()| self.leaves[self.rng.usize(2..5)]);
        let key = self.leaves[self.rng.usize(..6)];
        let assume = |left, right| Theorem::assume(Equation { left, right });
        match self.rng.usize(..16) {
            0..3 => {
                let axiom = Axiom::ALL[self.rng.usize(..Axiom::ALL.len())];
                Theorem::axiom(self.p.terms, axiom, &[a, b, c, d][..axiom.parameters().len()])
            }
            3 => Theorem::definition(self.p.terms, a),
            4 => Ok(assume(x, a)),
            5 => Ok(theorem.symmetry()),
            6 => self.fitting(|other| other.right() == theorem.left()).then(theorem),
            7 => Theorem::congruence(self.p.terms, self.p.terms[a], [theorem]),
            8 => {
                let other = self.any();
                Theorem::congruence(self.p.terms, self.p.terms[a], [theorem, other])
            }
            9 => theorem.instantiate(self.p.terms, &[(key, a), (y, b)]),
            10 => theorem.generalise(self.p.terms, &[(key, a)]),
            11 => {
                let assumed = assume(theorem.left(), theorem.right()).symmetry();
                Ok(if self.rng.bool() { assumed } else { self.any() }.discharge(theorem))
            }
            12 | 13 => {
                let (coefficient, nothing) =
                    (if self.rng.bool() { a } else { c }, [Term::EMPTY, d][self.rng.usize(..2)]);
                let lacks = assume(self.p.make(Node::Meet(coefficient, Term::EPSILON)), nothing);
                let premise = assume(x, self.looped(x, a, b, false));
                premise.arden(self.p.terms, side, self.rng.bool().then_some(lacks))
            }
            14 => {
                let other = if self.rng.u8(..4) == 0 { c } else { a };
                let row = [(x, a), (y, other)].map(|(x, a)| assume(x, self.looped(x, a, b, false)));
                Theorem::system(self.p.terms, side, vec![row])
            }
            _ => {
                let smaller = self.looped(x, a, b, true);
                assume(self.p.make(Node::Sum(smaller, x)), x).induction(self.p.terms, side)
            }
        }
    }

    fn model(&mut self) -> Model {
        let letters = [0b1100, 0b1100, 0b0100][self.rng.usize(..3)];
        let mut language = || {
            let dense = self.rng.u16(..);
            let sparse = dense & self.rng.u16(..) & self.rng.u16(..);
            star(letters) & [0, EPSILON, !0, dense, sparse][self.rng.usize(..5)]
        };
        let values = [language(), language(), language()];
        Model { letters, meanings: self.leaves[2..5].iter().copied().zip(values).collect() }
    }
}

#[test]
fn random_derivations_are_true_under_random_substitutions() {
    let mut checked = BTreeMap::<&str, usize>::new();
    for seed in 0..12 {
        with_prover(System::Kleenean, |p| {
            let leaves = ["a", "b", "R", "S", "T", "ε", "∅", "Σ"].map(|leaf| term(p, leaf));
            let pool = vec![Theorem::reflexivity(leaves[0])];
            let mut run = Derivations { p, rng: Rng::with_seed(seed), leaves, pool };
            let mut models: Vec<Model> = (0..40).map(|_| run.model()).collect();
            for _ in 0..1000 {
                let Ok(theorem) = run.step() else { continue };
                let (rule, result) = (rule_name(theorem.rule()), theorem.equation());
                for model in &mut models {
                    if theorem.hypotheses().iter().all(|&given| model.satisfies(run.p, given)) {
                        assert!(
                            model.satisfies(run.p, result),
                            "{rule} gave {}",
                            shown(run.p, result)
                        );
                        *checked.entry(rule).or_default() += 1;
                    }
                }
                if run.p.terms.size(theorem.left()) + run.p.terms.size(theorem.right()) < 40 {
                    run.pool.push(theorem);
                }
            }
        });
    }
    let logic = ["symmetry", "transitivity", "congruence", "instance", "generalise", "discharge"];
    let others = ["definition", "system", "system_left"];
    let rules = Axiom::ALL.map(Axiom::name).into_iter().chain(logic).chain(others);
    let seldom: BTreeSet<_> = rules.filter(|rule| checked.get(rule) < Some(&20)).collect();
    assert!(seldom.is_empty(), "hardly tested: {seldom:?}");
}

#[rstest]
#[case::nullable("X = a*X + b")]
#[case::variable("X = AX + b")]
#[case::complement("X = ~aX + b")]
#[case::other_unknown("X = aY + b")]
#[case::other_side("X = Xa + b")]
fn rule_r_refuses(#[case] premise: &str) {
    with_prover(System::Kleenean, |p| {
        assert!(Theorem::assume(equation(p, premise)).arden(p.terms, Side::Left, None).is_err());
    });
}

#[test]
fn what_holds_of_letters_only_is_not_generalised() {
    with_prover(System::Kleenean, |p| {
        let values = [(term(p, "a"), term(p, "R"))];
        for claim in ["a & b = ∅", "a <= Σ", "aR + R = (a+ε)R", "a <= ~b"] {
            let goal = equation(p, claim);
            assert!(p.auto(goal, None).unwrap().generalise(p.terms, &values).is_err(), "{claim}");
        }
        assert!(Theorem::assume(equation(p, "a = b")).generalise(p.terms, &values).is_err());
    });
}

#[test]
fn instantiating_a_hypothesis_changes_what_is_assumed() {
    with_prover(System::Kleenean, |p| {
        let (assumed, wanted, values) =
            (equation(p, "R = ε"), equation(p, "a = ε"), [(term(p, "R"), term(p, "a"))]);
        let instance = Theorem::assume(assumed).instantiate(p.terms, &values).unwrap();
        assert!(instance.states(wanted, &[wanted]) && !instance.states(wanted, &[assumed]));
    });
}

#[test]
fn a_proof_a_million_steps_deep_is_freed() {
    with_prover(System::Kleenean, |p| {
        let first = p.axiom_law(Axiom::A3).unwrap();
        let last = (0..1_000_000).fold(first.clone(), |theorem, _| theorem.symmetry());
        assert_eq!(last.equation(), first.equation());
    });
}
