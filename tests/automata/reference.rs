//! What the results are held against: random expressions whose words are found from the definitions, and a plain
//! walk of the tables that JSON gives.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

/// Words are compared up to this length.
pub const LONGEST: usize = 6;

pub type Words = BTreeSet<String>;

/// Every word over {a, b} of at most `longest` letters, the least first.
pub fn all_words(longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for done in 0..(1 << longest) - 1 {
        words.extend(['a', 'b'].map(|letter| format!("{}{letter}", words[done])));
    }
    words
}

fn product(left: &Words, right: &Words) -> Words {
    let pairs = left.iter().flat_map(|x| right.iter().map(move |y| (x, y)));
    pairs.filter(|(x, y)| x.len() + y.len() <= LONGEST).map(|(x, y)| format!("{x}{y}")).collect()
}

fn one(word: &str) -> Words {
    Words::from([word.to_string()])
}

fn star(words: &Words) -> Words {
    (0..LONGEST).fold(one(""), |so_far, _| &so_far | &product(&so_far, words))
}

/// A random expression over {a, b} with about `size` operators, and its short words.
pub fn expression(random: &mut Rng, size: usize) -> (String, Words) {
    if size == 0 {
        return match random.u8(..16) {
            0 => ("∅".into(), Words::new()),
            1 => ("ε".into(), one("")),
            2 => ("Σ".into(), &one("a") | &one("b")),
            3..10 => ("a".into(), one("a")),
            _ => ("b".into(), one("b")),
        };
    }
    let operator = random.u8(..20);
    let left_size = if operator < 12 { random.usize(..size) } else { size - 1 };
    let ((x, xs), (y, ys)) =
        (expression(random, left_size), expression(random, size - 1 - left_size));
    match operator {
        0..4 => (format!("({x}+{y})"), &xs | &ys),
        4..10 => (format!("({x} {y})"), product(&xs, &ys)),
        10 => (format!("({x}&{y})"), &xs & &ys),
        11 => (format!("({x}-{y})"), &xs - &ys),
        12 => (format!("(~{x})"), &Words::from_iter(all_words(LONGEST)) - &xs),
        13 => (format!("({x}^+)"), product(&xs, &star(&xs))),
        14 => (format!("({x}?)"), &xs | &one("")),
        15 => (format!("({x}^3)"), product(&xs, &product(&xs, &xs))),
        16 => (format!("({x}^R)"), xs.iter().map(|word| word.chars().rev().collect()).collect()),
        _ => (format!("({x}*)"), star(&xs)),
    }
}

/// The short words of a printed expression, which must have only a, b, ε, ∅, `+`, `*` and brackets.
pub fn words_of(text: &str) -> Words {
    fn sum(rest: &mut std::str::Chars<'_>) -> Words {
        let (mut total, mut before, mut last) = (Words::new(), one(""), one(""));
        loop {
            let factor = match rest.next() {
                None | Some(')') => return &total | &product(&before, &last),
                Some(' ') => continue,
                Some('*') => {
                    last = star(&last);
                    continue;
                }
                Some('+') => {
                    (total, before, last) = (&total | &product(&before, &last), one(""), one(""));
                    continue;
                }
                Some('(') => sum(rest),
                Some('ε') => one(""),
                Some('∅') => Words::new(),
                Some(letter @ ('a' | 'b')) => one(&letter.to_string()),
                Some(other) => panic!("{other} in a result"),
            };
            (before, last) = (product(&before, &last), factor);
        }
    }
    sum(&mut text.chars())
}

/// An automaton as JSON gives it.
#[derive(serde::Deserialize, Debug, PartialEq)]
pub struct Table {
    pub alphabet: Vec<char>,
    pub start: usize,
    pub accepting: Vec<usize>,
    pub transitions: Vec<Vec<usize>>,
}

impl Table {
    pub fn of(object: &Value) -> Table {
        serde_json::from_value(object["automaton"].clone()).unwrap_or_else(|_| panic!("{object}"))
    }

    pub fn run(&self, from: usize, word: &str) -> usize {
        let column = |letter| self.alphabet.iter().position(|&x| x == letter).unwrap();
        word.chars().fold(from, |state, letter| self.transitions[state][column(letter)])
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.accepting.contains(&self.run(self.start, word))
    }

    pub fn words(&self) -> Words {
        all_words(LONGEST).into_iter().filter(|word| self.accepts(word)).collect()
    }

    /// A random complete automaton over {a, b}.
    pub fn random(random: &mut Rng, states: usize) -> Table {
        Table {
            alphabet: vec!['a', 'b'],
            start: 0,
            accepting: (0..states).filter(|_| random.bool()).collect(),
            transitions: (0..states)
                .map(|_| vec![random.usize(..states), random.usize(..states)])
                .collect(),
        }
    }

    /// As a flow table with states q0, q1, …, its rows in this order.
    pub fn text(&self, order: impl IntoIterator<Item = usize>) -> String {
        let row = |state: usize| {
            let start = if state == self.start { "->" } else { "" };
            let star = if self.accepting.contains(&state) { "*" } else { "" };
            format!(
                "{start}{star} q{state} q{} q{}\n",
                self.transitions[state][0], self.transitions[state][1]
            )
        };
        ["a b\n".to_string()].into_iter().chain(order.into_iter().map(row)).collect()
    }
}
