//! The decision procedure and derivatives against plain word sets, and against the regex-automata crate.

use std::collections::{HashSet, VecDeque};

use proptest::prelude::*;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, MatchKind, util::start};
use serde_json::Value;

use crate::expression::{
    EXTENDED, Expression, LENGTH, LETTERS, PLAIN, Words, all_words, check, expressions,
};
use crate::support::last;

fn over_ab(line: &str) -> Value {
    last(&format!(":alphabet ab\n{line}"))
}

fn words(expression: &Expression) -> Words {
    expression.words(&|_| unreachable!())
}

/// Pairs that share most of their structure, so that their differences are few and long.
fn near_pairs(
    operators: [&'static [&'static str]; 2],
) -> impl Strategy<Value = (Expression, Expression)> {
    let part = expressions(LETTERS, operators);
    (part.clone(), part.clone(), part, 0..4).prop_map(|(x, y, z, shape)| {
        let join = |operator, x: &Expression, y: &Expression| {
            Expression::Binary(operator, x.clone().into(), y.clone().into())
        };
        let star = |x: &Expression| Expression::Unary("*", x.clone().into());
        match shape {
            0 => (x, y),
            1 => (join("", &x, &y), join("", &x, &join("+", &y, &z))),
            2 => (star(&join("+", &x, &y)), join("", &star(&x), &star(&join("", &y, &star(&x))))),
            _ => (star(&join("+", &x, &y)), star(&join("+", &join("", &x, &star(&z)), &y))),
        }
    })
}

#[test]
fn verdicts_and_least_counterexamples_agree_with_word_sets() {
    check(
        1500,
        (near_pairs(EXTENDED), prop::sample::select(&["=", "<=", ">="][..])),
        |((left, right), relation)| {
            let (in_left, in_right) = (words(&left), words(&right));
            let side = |word: &String| match (in_left.contains(word), in_right.contains(word)) {
                (true, false) if relation != ">=" => Some("left"),
                (false, true) if relation != "<=" => Some("right"),
                _ => None,
            };
            let answer = over_ab(&format!("{left} {relation} {right}"));
            assert_eq!(answer["certified"], true, "{answer}");
            match all_words().into_iter().find_map(|word| Some((side(&word)?, word))) {
                Some((side, word)) => assert_eq!(
                    (&answer["counterexample"], &answer["side"]),
                    (&word.into(), &side.into())
                ),
                None => assert!(
                    answer["verdict"] == "true"
                        || answer["counterexample"].as_str().unwrap().len() > LENGTH,
                    "{answer}"
                ),
            }
            if answer["includes"] == "left" {
                assert!(in_left.is_superset(&in_right));
            }
        },
    );
}

/// The least word on which two patterns differ, found in the product of regex-automata's automata.
fn least_difference(patterns: [String; 2]) -> Option<String> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    let automata = patterns.map(|pattern| {
        dense::Builder::new().configure(config.clone()).build(&format!("{pattern}$")).unwrap()
    });
    let starts = [0, 1].map(|side| {
        automata[side].start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap()
    });
    let (mut queue, mut seen) =
        (VecDeque::from([(String::new(), starts)]), HashSet::from([starts]));
    while let Some((word, states)) = queue.pop_front() {
        let accepts = |side: usize| {
            automata[side].is_match_state(automata[side].next_eoi_state(states[side]))
        };
        if accepts(0) != accepts(1) {
            return Some(word);
        }
        for letter in ['a', 'b'] {
            let next = [0, 1].map(|side| automata[side].next_state(states[side], letter as u8));
            queue.extend(seen.insert(next).then(|| (format!("{word}{letter}"), next)));
        }
    }
    None
}

#[test]
fn verdicts_and_least_counterexamples_agree_with_regex_automata() {
    check(300, near_pairs(PLAIN), |(left, right)| {
        let (answer, expected) = (
            over_ab(&format!("{left} = {right}")),
            least_difference([left.pattern(), right.pattern()]),
        );
        assert_eq!(answer["verdict"], expected.is_none().to_string());
        assert_eq!(answer["counterexample"].as_str(), expected.as_deref());
    });
}

#[test]
fn claims_that_defeat_the_plain_search_agree_with_regex_automata() {
    let blocks = prop::sample::select(
        &[
            "(a+b)(a+b)",
            "(aa+ab+ba+bb)",
            "(a(a+b)+(a+b)a+bb)",
            "(aa+ab+ba+bb)",
            "(ab+ba+bb)",
            "(aa+ab+b(a+b)?)",
        ][..],
    );
    let ends = prop::sample::select(&["", "a", "b(a+b)*", "a*"][..]);
    check(30, (prop::collection::vec(blocks, 5), ends), |(blocks, end)| {
        let sides = [
            format!("(a+b)*a{}{end}", "(a+b)".repeat(10)),
            format!("b*a(b*a)*{}{end}", blocks.concat()),
        ];
        let answer = over_ab(&sides.join(" = "));
        let expected = least_difference(sides.map(|side| side.replace('+', "|")));
        assert_eq!(answer["verdict"], expected.is_none().to_string());
        assert_eq!(answer["counterexample"].as_str(), expected.as_deref());
    });
}

#[test]
fn membership_agrees_with_word_sets() {
    check(
        500,
        (expressions(LETTERS, EXTENDED), prop::sample::select(all_words())),
        |(expression, word)| {
            assert_eq!(
                over_ab(&format!(":member {expression}, \"{word}\""))["verdict"],
                words(&expression).contains(&word).to_string()
            );
        },
    );
}

#[test]
fn a_derivative_is_the_left_quotient() {
    check(400, (expressions(LETTERS, EXTENDED), "[ab]{1,3}"), |(expression, word)| {
        let derivative = over_ab(&format!(":deriv {expression}, {word}"))["expression"]
            .as_str()
            .unwrap()
            .to_owned();
        let claim = format!("{word}({derivative}) = {expression} & {word}Σ*");
        assert_eq!(over_ab(&claim)["verdict"], "true", "{claim}");
        assert_eq!(over_ab(&format!("{derivative} = {word} \\\\ {expression}"))["verdict"], "true");
    });
}

#[test]
fn quotients_mirror_each_other() {
    check(300, (expressions(LETTERS, EXTENDED), expressions(LETTERS, EXTENDED)), |(x, y)| {
        assert_eq!(over_ab(&format!("{x} / {y} = (({y})^R \\\\ ({x})^R)^R"))["verdict"], "true");
        let derivative =
            over_ab(&format!(":deriv ({x} / {y})*, a"))["expression"].as_str().unwrap().to_owned();
        assert_eq!(over_ab(&format!("{derivative} = a \\\\ ({x} / {y})*"))["verdict"], "true");
    });
}

#[test]
fn the_derivative_equations_hold() {
    check(120, expressions(LETTERS, EXTENDED), |expression| {
        let closure = over_ab(&format!(":deriv {expression}"));
        let rows = closure["equations"].as_array().unwrap();
        for row in rows.iter().take(8) {
            let mut equation = row["equation"].as_str().unwrap().to_owned();
            for other in rows.iter().rev() {
                equation = equation.replace(
                    other["name"].as_str().unwrap(),
                    &format!("({})", other["expression"].as_str().unwrap()),
                );
            }
            assert_eq!(over_ab(&equation)["verdict"], "true", "{equation}");
        }
    });
}
