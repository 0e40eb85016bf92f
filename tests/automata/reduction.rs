//! The table of pairs, the Myhill-Nerode classes and pumping.

use fastrand::Rng;
use rstest::rstest;
use serde_json::{Value, json};

use crate::files::after_reading;
use crate::reference::{LONGEST, Table, all_words, words_of};
use crate::support::last;

#[test]
fn real_constants_lose_one_state() {
    let found =
        after_reading(include_str!("../../sessions/machines/real-constants.table"), ":reduce @m")
            .remove(0);
    let pairs = found["pairs"].as_array().unwrap();
    let word = |p: &str, q: &str| {
        &pairs.iter().find(|pair| pair["states"] == json!([p, q])).unwrap()["word"]
    };
    assert_eq!(
        [word("s0", "s1"), word("s3", "s4"), word("s2", "s4")],
        [&json!(""), &json!("#"), &Value::Null]
    );
    // The notes give B#, a bit and then #. The point sorts before the bits.
    assert_eq!(word("s1", "s3"), ".#");
    assert_eq!(found["classes"], json!([["s0"], ["s5"], ["s3"], ["s1"], ["s2", "s4"]]));
}

#[test]
fn each_pair_gets_its_least_distinguishing_word() {
    let random = &mut Rng::with_seed(95);
    for round in 0..100 {
        let table = Table::random(random, 1 + round % 7);
        let found = after_reading(&table.text((0..table.transitions.len()).rev()), ":reduce @m")
            .pop()
            .unwrap();
        let reached = table.transitions.len() - found["unreachable"].as_array().unwrap().len();
        assert_eq!(found["pairs"].as_array().unwrap().len(), reached * (reached - 1) / 2);
        for pair in found["pairs"].as_array().unwrap() {
            let [p, q] =
                [0, 1].map(|side| pair["states"][side].as_str().unwrap()[1..].parse().unwrap());
            let accepts = |state, word: &str| table.accepting.contains(&table.run(state, word));
            let least =
                all_words(LONGEST).into_iter().find(|word| accepts(p, word) != accepts(q, word));
            assert_eq!(pair["word"], json!(least), "{table:?}");
        }
        assert_eq!(Table::of(&found).words(), table.words());
    }
}

#[test]
fn partial_and_nondeterministic_automata_are_completed_first() {
    let partial = after_reading("a b\n-> p q -\n* q r -\n* r q -\nu p p", ":reduce @m").remove(0);
    assert_eq!(
        (&partial["classes"], &partial["unreachable"]),
        (&json!([["p"], ["q", "r"], ["∅"]]), &json!(["u"]))
    );
    assert_eq!(after_reading("a b\n-> p {p,q} p\n* q - -", ":reduce @m")[0]["states"], 2);
}

#[rstest]
#[case::moore("a output\n-> p q 1\nq r 2\nr s 1\ns p 2", json!([["p", "r"], ["q", "s"]]))]
#[case::mealy("a b\n-> p q/0 p/1\nq r/0 q/1\nr r/0 r/2", json!([["p"], ["q"], ["r"]]))]
fn outputs_tell_states_apart(#[case] table: &str, #[case] classes: Value) {
    assert_eq!(after_reading(table, ":reduce @m")[1]["classes"], classes);
}

#[test]
fn nerode_classes_part_all_words_by_their_futures() {
    let random = &mut Rng::with_seed(96);
    for round in 0..40 {
        let table = Table::random(random, 1 + round % 5);
        let found =
            after_reading(&table.text(0..table.transitions.len()), ":nerode @m").pop().unwrap();
        let future = |word: &str| {
            all_words(4)
                .iter()
                .map(|end| table.accepts(&format!("{word}{end}")))
                .collect::<Vec<_>>()
        };
        let mut covered = 0;
        for class in found["classes"].as_array().unwrap() {
            let least = class["word"].as_str().unwrap();
            let members: Vec<String> = all_words(LONGEST)
                .into_iter()
                .filter(|word| future(word) == future(least))
                .collect();
            assert_eq!(
                (members[0].as_str(), &class["accepting"]),
                (least, &json!(table.accepts(least)))
            );
            covered += members.len();
            assert_eq!(
                words_of(class["expression"].as_str().unwrap()),
                members.into_iter().collect()
            );
        }
        assert_eq!(covered, all_words(LONGEST).len());
    }
}

#[rstest]
#[case("0001*", 4)]
#[case("0*1*", 1)]
#[case("001 + 0*1*", 1)]
#[case("0*1^+0^+1* + 10*1", 3)]
#[case("(01)*", 2)]
#[case("ε", 1)]
#[case("∅", 1)]
#[case("1011", 5)]
#[case("1*01*01*", 3)]
#[case("10(11*0)*0", 4)]
fn least_pumping_lengths(#[case] event: &str, #[case] least: usize) {
    assert_eq!(last(&format!(":pump {event}"))["least_pumping_length"], least);
}

#[test]
fn splits_pump_and_the_least_length_is_tight() {
    let random = &mut Rng::with_seed(97);
    for round in 0..60 {
        let table = Table::random(random, 1 + round % 5);
        let pumps = |x: &str, y: &str, z: &str| {
            (0..8).all(|i| table.accepts(&format!("{x}{}{z}", y.repeat(i))))
        };
        let splits_within = |word: &str, length: usize| {
            (1..=length.min(word.len())).any(|end| {
                (0..end).any(|start| pumps(&word[..start], &word[start..end], &word[end..]))
            })
        };
        let words: Vec<String> = table.words().into_iter().step_by(9).collect();
        let script: String = words.iter().map(|word| format!(":pump @m, \"{word}\"\n")).collect();
        let mut found =
            after_reading(&table.text(0..table.transitions.len()), &(script + ":pump @m"));
        let lengths = found.pop().unwrap();
        let least = lengths["least_pumping_length"].as_u64().unwrap() as usize;
        assert!(
            table.words().iter().all(|word| word.len() < least || splits_within(word, least)),
            "{table:?}"
        );
        match lengths["least_witness"].as_str() {
            Some(word) => assert!(
                table.accepts(word) && word.len() + 1 >= least && !splits_within(word, least - 1)
            ),
            None => assert_eq!(least, 1),
        }
        for (word, object) in words.iter().zip(&found) {
            match ["x", "y", "z"].map(|part| object["split"][part].as_str()) {
                [Some(x), Some(y), Some(z)] => {
                    assert!(
                        [x, y, z].concat() == *word && !y.is_empty() && pumps(x, y, z),
                        "{object}"
                    );
                    assert!(
                        x.len() + y.len() <= object["pumping_length"].as_u64().unwrap() as usize
                    );
                }
                _ => assert!(!splits_within(word, word.len()), "{table:?} {word}"),
            }
        }
    }
}

#[test]
fn a_word_outside_the_event_is_not_split() {
    let found = last(":pump (ab)*, aba");
    assert_eq!(
        (&found["verdict"], &found["message"]),
        (&json!("false"), &json!("this word is not in the event"))
    );
}
