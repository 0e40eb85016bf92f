//! Random events, and their tables as `:synth` gives them: the reference for the tests of classes and nets.
#![allow(dead_code, reason = "each suite uses its own part")]

use fastrand::Rng;
use kleenean::Session;
use serde_json::Value;

/// A random expression of about `size` operators over `letters`; with `extended`, in every operator.
pub fn expression(random: &mut Rng, letters: &[&str], size: usize, extended: bool) -> String {
    if size == 0 {
        return match random.u8(..16) {
            0 => "ε",
            1 => "Σ",
            2..=4 => "(Σ*)",
            5 if extended => "∅",
            _ => letters[random.usize(..letters.len())],
        }
        .into();
    }
    let (choice, split) = (random.u8(..if extended { 16 } else { 10 }), random.usize(..size));
    let mut part = |size| expression(random, letters, size, extended);
    let sign = match choice {
        0..=3 => " ",
        4..=6 => "+",
        7..=9 => return format!("({}*)", part(size - 1)),
        10 => "&",
        11 => "-",
        12 | 13 => return format!("(~{})", part(size - 1)),
        14 => return format!("({}{})", part(size - 1), ["^+", "?", "^2", "^R"][split % 4]),
        _ => ["/", "\\\\", "&"][split % 3],
    };
    format!("({}{sign}{})", part(split), part(size - 1 - split))
}

/// A session over a declared alphabet.
pub struct Over(Session);

impl Over {
    pub fn new(letters: &str) -> Over {
        let mut session = Session::new();
        session.run(&format!(":alphabet {letters}"));
        Over(session)
    }

    /// The JSON of a line, or null if it gives none. An error fails the test.
    pub fn ask(&mut self, line: &str) -> Value {
        let json = self.0.run(line).pop().and_then(|report| report.json());
        let answer = json.map_or(Value::Null, |json| serde_json::from_str(&json).unwrap());
        assert!(answer["verdict"] != "error" && answer["verdict"] != "unknown", "{line}: {answer}");
        answer
    }

    /// The decider's verdict.
    pub fn holds(&mut self, claim: &str) -> bool {
        self.ask(claim)["verdict"] == "true"
    }

    /// The reduced automaton.
    pub fn table(&mut self, event: &str) -> Table {
        let automaton = &self.ask(&format!(":synth {event}"))["automaton"];
        let field = |name: &str| automaton[name].clone();
        Table {
            letters: serde_json::from_value(field("alphabet")).unwrap(),
            finals: serde_json::from_value(field("accepting")).unwrap(),
            rows: serde_json::from_value(field("transitions")).unwrap(),
        }
    }
}

/// A complete automaton that starts in state 0.
pub struct Table {
    pub letters: Vec<String>,
    pub finals: Vec<usize>,
    pub rows: Vec<Vec<usize>>,
}

impl Table {
    pub fn accepts(&self, mut word: &str) -> bool {
        let mut state = 0;
        while !word.is_empty() {
            let column = self.letters.iter().position(|letter| word.starts_with(letter)).unwrap();
            (state, word) = (self.rows[state][column], &word[self.letters[column].len()..]);
        }
        self.finals.contains(&state)
    }

    /// The accepted words of one length, in order.
    pub fn words(&self, length: usize) -> Vec<String> {
        let longer = |words: Vec<String>, _| {
            let extend = |word: &String| {
                self.letters.iter().map(|letter| format!("{word}{letter}")).collect::<Vec<_>>()
            };
            words.iter().flat_map(extend).collect()
        };
        let mut words = (0..length).fold(vec![String::new()], longer);
        words.retain(|word| self.accepts(word));
        words
    }
}
