//! Random expressions, and their meaning as plain sets of words: the reference that shares nothing with the product.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// Words up to this length are compared.
pub const LENGTH: usize = 5;

pub type Words = BTreeSet<String>;

#[derive(Clone, Debug)]
pub enum Expression {
    Atom(&'static str),
    Unary(&'static str, Box<Expression>),
    Binary(&'static str, Box<Expression>, Box<Expression>),
}

use Expression::{Atom, Binary, Unary};

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Atom(atom) => write!(f, "{atom}"),
            Unary("~", x) => write!(f, "(~{x})"),
            Unary(operator, x) => write!(f, "({x}{operator})"),
            Binary(operator, x, y) => write!(f, "({x} {operator} {y})"),
        }
    }
}

/// Every word over a and b up to [`LENGTH`], the least first.
pub fn all_words() -> Vec<String> {
    let spell = |length: usize, bits: usize| {
        (0..length).rev().map(|place| if bits >> place & 1 == 0 { 'a' } else { 'b' }).collect()
    };
    (0..=LENGTH).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

fn product(x: &Words, y: &Words) -> Words {
    x.iter()
        .flat_map(|u| {
            y.iter().filter(move |v| u.len() + v.len() <= LENGTH).map(move |v| format!("{u}{v}"))
        })
        .collect()
}

impl Expression {
    /// Its words up to [`LENGTH`], with `value` for each variable.
    pub fn words(&self, value: &impl Fn(&str) -> Words) -> Words {
        let unit = Words::from([String::new()]);
        match self {
            Atom("∅") => Words::new(),
            Atom("ε") => unit,
            Atom("Σ") => ["a", "b"].map(String::from).into(),
            Atom(letter @ ("a" | "b")) => [letter.to_string()].into(),
            Atom(variable) => value(variable),
            Unary(operator, x) => {
                let x = x.words(value);
                let star = || (0..LENGTH).fold(unit.clone(), |star, _| &unit | &product(&x, &star));
                match *operator {
                    "*" => star(),
                    "^+" => product(&x, &star()),
                    "?" => &unit | &x,
                    "^0" => unit,
                    "^2" => product(&x, &x),
                    "^3" => product(&x, &product(&x, &x)),
                    "^R" => x.iter().map(|word| word.chars().rev().collect()).collect(),
                    _ => all_words().into_iter().filter(|word| !x.contains(word)).collect(),
                }
            }
            Binary(operator, x, y) => {
                let (x, y) = (x.words(value), y.words(value));
                match *operator {
                    "+" => &x | &y,
                    "&" => &x & &y,
                    "-" => &x - &y,
                    _ => product(&x, &y),
                }
            }
        }
    }

    /// The same event as a pattern for the regex crates; it must have no `&`, `-`, `~` or `^R`.
    pub fn pattern(&self) -> String {
        match self {
            Atom("∅") => "[a&&b]".into(),
            Atom("ε") => "(?:)".into(),
            Atom("Σ") => "[ab]".into(),
            Atom(letter) => letter.to_string(),
            Unary("^+", x) => format!("(?:{})+", x.pattern()),
            Unary(power, x) if power.starts_with('^') => {
                format!("(?:{}){{{}}}", x.pattern(), &power[1..])
            }
            Unary(operator, x) => format!("(?:{}){operator}", x.pattern()),
            Binary("+", x, y) => format!("(?:{}|{})", x.pattern(), y.pattern()),
            Binary(_, x, y) => format!("(?:{}{})", x.pattern(), y.pattern()),
        }
    }
}

pub const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "b", "ε", "∅", "Σ"];
pub const PLAIN: [&[&str]; 2] = [&["*", "*", "*", "^+", "?", "^0", "^2", "^3"], &["+", "", ""]];
pub const EXTENDED: [&[&str]; 2] =
    [&["*", "*", "*", "^+", "?", "^2", "^3", "~", "~", "^R"], &["+", "+", "", "", "", "&", "-"]];

/// Expressions from these atoms, and these unary and binary operators.
pub fn expressions(
    atoms: &'static [&'static str],
    [unary, binary]: [&'static [&'static str]; 2],
) -> impl Strategy<Value = Expression> + Clone {
    prop::sample::select(atoms).prop_map(Atom).prop_recursive(5, 24, 2, move |inner| {
        prop_oneof![
            2 => (prop::sample::select(unary), inner.clone()).prop_map(|(operator, x)| Unary(operator, x.into())),
            3 => (prop::sample::select(binary), inner.clone(), inner).prop_map(|(operator, x, y)| Binary(operator, x.into(), y.into())),
        ]
    })
}

/// Runs `test` on the same `cases` values every time.
pub fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value)) {
    let config =
        Config { cases, max_shrink_iters: 64, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let passes = |value| {
        test(value);
        Ok(())
    };
    runner.run(&values, passes).unwrap();
}
