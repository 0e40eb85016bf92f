//! Random implications. Each verdict is checked in relations and in languages, which are evaluated here.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rstest::rstest;
use serde_json::Value;

use crate::expression::Expression::{self, Atom, Binary, Unary};
use crate::expression::Words;
use crate::support::last;

const VARIABLES: [&str; 3] = ["R", "S", "T"];

type Pairs = BTreeSet<(usize, usize)>;

fn expression(random: &mut Rng, atoms: &[&'static str], size: usize) -> Expression {
    if size == 0 {
        return Atom(random.choice(atoms).unwrap());
    }
    let (choice, split) = (random.u8(..7), random.usize(..size));
    let mut part = |size| Box::new(expression(random, atoms, size));
    match choice {
        0 | 1 => Unary("*", part(size - 1)),
        2 | 3 => Binary("+", part(split), part(size - 1 - split)),
        _ => Binary("", part(split), part(size - 1 - split)),
    }
}

fn compose(x: &Pairs, y: &Pairs) -> Pairs {
    x.iter().flat_map(|a| y.iter().filter(|b| a.1 == b.0).map(|b| (a.0, b.1))).collect()
}

fn pairs(expression: &Expression, points: usize, values: &BTreeMap<&str, Pairs>) -> Pairs {
    let identity: Pairs = (0..points).map(|point| (point, point)).collect();
    match expression {
        Atom("∅") => Pairs::new(),
        Atom("ε") => identity,
        Atom(variable) => values[variable].clone(),
        Unary(_, x) => {
            let step = &identity | &pairs(x, points, values);
            (0..points).fold(identity, |all, _| compose(&all, &step))
        }
        Binary("+", x, y) => &pairs(x, points, values) | &pairs(y, points, values),
        Binary(_, x, y) => compose(&pairs(x, points, values), &pairs(y, points, values)),
    }
}

struct Claim(Expression, &'static str, Expression);

impl Claim {
    fn random(random: &mut Rng, largest: usize) -> Claim {
        let atoms = ["R", "R", "R", "R", "S", "S", "S", "S", "T", "ε", "∅"];
        let sizes = [random.usize(1..=largest), random.usize(..=largest)];
        let [left, right] = sizes.map(|size| expression(random, &atoms, size));
        Claim(left, if random.u8(..4) == 0 { "=" } else { "<=" }, right)
    }

    fn holds<T: Ord>(&self, meaning: impl Fn(&Expression) -> BTreeSet<T>) -> bool {
        let (left, right) = (meaning(&self.0), meaning(&self.2));
        left.is_subset(&right) && (self.1 == "<=" || right.is_subset(&left))
    }

    /// As it is typed, with `value` for each variable.
    fn typed(&self, value: impl Fn(&str) -> String) -> String {
        let put = |c: char| if c.is_ascii_uppercase() { value(&c.to_string()) } else { c.into() };
        format!("{} {} {}", self.0, self.1, self.2).chars().map(put).collect()
    }
}

/// An implication, and the answer that it got.
struct Asked {
    hypotheses: Vec<Claim>,
    conclusion: Claim,
    answer: Value,
}

impl Asked {
    /// Asks an implication whose conclusion needs its hypotheses. Most such are plainly false, and are drawn again.
    fn random(random: &mut Rng, system: &str) -> Asked {
        loop {
            let hypotheses = (0..random.usize(1..=2)).map(|_| Claim::random(random, 2)).collect();
            let (conclusion, answer) = (Claim::random(random, 3), Value::Null);
            let asked = Asked { hypotheses, conclusion, answer };
            let (outcomes, plain) =
                (asked.in_random_relations(random, 30), asked.conclusion.typed(str::to_owned));
            if outcomes.len() > 2
                && !outcomes.contains(&false)
                && last(&plain)["verdict"] == "false"
            {
                let typed = Vec::from_iter(asked.hypotheses.iter().map(|x| x.typed(str::to_owned)));
                let answer = last(&format!(":axioms {system}\n{} => {plain}", typed.join(", ")));
                return Asked { answer, ..asked };
            }
        }
    }

    /// Whether the conclusion holds in these relations, if they meet the hypotheses.
    fn in_relations(&self, points: usize, values: &BTreeMap<&str, Pairs>) -> Option<bool> {
        let holds = |claim: &Claim| claim.holds(|side| pairs(side, points, values));
        self.hypotheses.iter().all(holds).then(|| holds(&self.conclusion))
    }

    fn check_relations(&self, shown: &Value) {
        let value =
            |name| serde_json::from_value(shown["values"][name].clone()).unwrap_or_default();
        let values = VARIABLES.map(|name| (name, value(name))).into();
        let points = shown["points"].as_u64().unwrap() as usize;
        assert_eq!(self.in_relations(points, &values), Some(false), "{}", self.answer);
    }

    /// The claims without variables go to the decider, which has property tests of its own.
    fn check_substitution(&self) {
        let answer = &self.answer;
        let value = |name: &str| format!("({})", answer["substitution"][name].as_str().unwrap());
        for hypothesis in &self.hypotheses {
            assert_eq!(last(&hypothesis.typed(value))["verdict"], "true", "{answer}");
        }
        let again = last(&self.conclusion.typed(value));
        for field in ["verdict", "counterexample", "side"] {
            assert_eq!(again[field], answer[field], "{answer}");
        }
    }

    /// Whether the conclusion holds, in each of so many draws of relations that meets the hypotheses.
    fn in_random_relations(&self, random: &mut Rng, draws: usize) -> Vec<bool> {
        let draw = |round: usize| {
            let points = 1 + round % 3;
            let mut relation = || {
                let arrows = 0..random.usize(..=points * points);
                arrows.map(|_| (random.usize(..points), random.usize(..points))).collect()
            };
            self.in_relations(points, &VARIABLES.map(|name| (name, relation())).into())
        };
        (0..draws).filter_map(draw).collect()
    }

    /// Checks a true verdict in random languages, and counts those whose short words meet the hypotheses. The decider
    /// has the last say on a hypothesis.
    fn confirm_in_languages(&self, random: &mut Rng) -> usize {
        let mut met = 0;
        for round in 0..30 {
            let language = |name| (name, expression(random, &["a", "a", "b", "ε", "∅"], round % 4));
            let values = BTreeMap::from(VARIABLES.map(language));
            let words = |name: &str| values[name].words(&|_| Words::new());
            let holds = |claim: &Claim| claim.holds(|side| side.words(&words));
            if self.hypotheses.iter().all(holds) {
                let is_true = |claim: &Claim| {
                    last(&claim.typed(|x| values[x].to_string()))["verdict"] == "true"
                };
                assert!(
                    holds(&self.conclusion) || !self.hypotheses.iter().all(is_true),
                    "{} with {values:?}",
                    self.answer
                );
                met += 1;
            }
        }
        met
    }
}

#[rstest]
fn every_verdict_stands_in_relations_and_languages(#[values("kozen", "kleenean")] system: &str) {
    let (random, mut seen) = (&mut Rng::with_seed(system.len() as u64), BTreeMap::new());
    let mut count = |what, more| *seen.entry(what).or_insert(0) += more;
    for _ in 0..80 {
        let asked = Asked::random(random, system);
        let answer = &asked.answer;
        if answer["relations"].is_object() {
            asked.check_relations(&answer["relations"]);
        }
        match answer["verdict"].as_str().unwrap() {
            "true" => {
                if system == "kozen" || answer["holds_in"] == "kleene algebras" {
                    let outcomes = asked.in_random_relations(random, 150);
                    assert!(!outcomes.contains(&false), "{answer}");
                    count("relations that confirm", outcomes.len());
                }
                count("languages that confirm", asked.confirm_in_languages(random));
                count("true", 1);
            }
            "false" if answer["relations"].is_object() => assert_eq!(system, "kozen", "{answer}"),
            "false" => {
                asked.check_substitution();
                count("false", 1);
            }
            "unknown" => assert!(answer["message"].is_string(), "{answer}"),
            _ => assert!(answer["message"].as_str().unwrap().contains("is false"), "{answer}"),
        }
    }
    assert!(seen.len() == 4 && seen.values().all(|&count| count >= 10), "{seen:?}");
}
