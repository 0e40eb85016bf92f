use fastrand::Rng;
use rstest::rstest;
use serde_json::Value;

use crate::files::{after_reading, assert_all_hold};
use crate::reference::{Table, expression, words_of};
use crate::support::{kleenean, last, objects};

const METHODS: [&str; 5] = ["arden", "destination", "mcnaughton-yamada", "integral", "elimination"];

/// `:analyse` with no method, and then by each.
fn by_every_method(event: &str) -> String {
    let named = METHODS.map(|method| format!(":analyse {event} --method {method}"));
    format!(":analyse {event}\n{}", named.join("\n"))
}

fn text(object: &Value) -> &str {
    object["expression"].as_str().unwrap_or_else(|| panic!("{object}"))
}

#[rstest]
fn havels_example_comes_back_as_it_was(
    #[values("arden", "destination", "integral", "elimination")] method: &str,
) {
    assert_eq!(text(&last(&format!(":analyse (0+10)*110* --method {method}"))), "(0+10)*110*");
}

#[test]
fn smith_and_yaus_result_does_not_depend_on_the_numbering() {
    let rows = [(5, 1), (2, 3), (1, 5), (4, 3), (5, 3), (5, 5)];
    let random = &mut Rng::with_seed(1972);
    for _ in 0..20 {
        let mut names = [0, 1, 2, 3, 4, 5];
        random.shuffle(&mut names);
        let row = |state: usize| {
            let (start, output) =
                (if state == 0 { "->" } else { "" }, if state == 3 { "x" } else { "" });
            format!(
                "{start} q{} q{} q{} {output}",
                names[state], names[rows[state].1], names[rows[state].0]
            )
        };
        let mut lines: Vec<String> = (0..6).map(row).collect();
        random.shuffle(&mut lines);
        let found =
            after_reading(&format!("1 0 z\n{}", lines.join("\n")), ":analyse @m --method integral");
        assert_eq!(text(&found[0]), "1(00)*1(01+1)*");
    }
}

#[test]
fn every_method_keeps_the_words_and_the_default_is_the_shortest() {
    let random = &mut Rng::with_seed(92);
    for round in 0..120 {
        let (event, words) = expression(random, 2 + round % 7);
        let found = objects(&format!(":alphabet ab\n{}", by_every_method(&event)));
        let length = |object| text(object).chars().filter(|&c| c != ' ').count();
        for object in found.iter().filter(|object| object["parts"].is_null()) {
            assert_eq!(words_of(text(object)), words, "{event}: {object}");
            assert_eq!(object["size"], length(object).to_string());
            assert!(
                length(&found[0]) <= length(object) && object["certified"] == true,
                "{event}: {object}"
            );
        }
        assert_eq!(found.len(), 6);
    }
}

#[test]
fn random_tables_come_back_through_every_method() {
    let random = &mut Rng::with_seed(93);
    for round in 0..60 {
        let table = Table::random(random, 1 + round % 5);
        let found = after_reading(&table.text(0..table.transitions.len()), &by_every_method("@m"));
        for object in &found[found.len() - 6..] {
            assert_eq!(words_of(text(object)), table.words(), "{table:?}: {object}");
        }
    }
}

#[test]
fn graphs_with_cycles_of_empty_moves_come_back_through_every_method() {
    let random = &mut Rng::with_seed(94);
    for _ in 0..60 {
        let mut table = String::from("a b ε\n");
        for state in 0..4 {
            let mut cell = || {
                (0..4)
                    .filter(|_| random.u8(..4) == 0)
                    .map(|x| format!("q{x}"))
                    .collect::<Vec<_>>()
                    .join(",")
            };
            let cells = format!("{{{}}} {{{}}} {{{}}}", cell(), cell(), cell());
            table += &format!(
                "{} q{state} {cells}\n",
                ["->", "*", "", "->*"][if state == 0 { 0 } else { random.usize(..4) }]
            );
        }
        let found = after_reading(&table, &format!("{}\n:synth @m", by_every_method("@m")));
        let words = Table::of(found.last().unwrap()).words();
        for object in &found[found.len() - 7..found.len() - 1] {
            assert_eq!(words_of(text(object)), words, "{table}: {object}");
        }
    }
}

#[rstest]
#[case("(a+b)*abb", "(a+b)*abb")]
#[case("(a*b*)*", "(a+b)*")]
#[case("a* & (aaa)*", "(aaa)*")]
#[case("a & b", "∅")]
#[case("a* - aa*", "ε")]
#[case("(a+b)*a(a+b)^2", "(a+b)*a(a+b)(a+b)")]
fn the_default_is_what_a_person_would_write(#[case] event: &str, #[case] wanted: &str) {
    assert_eq!(text(&last(&format!(":analyse {event}"))), wanted);
}

#[test]
fn the_parts_of_a_long_result_can_be_typed_back() {
    let event = "(a+b)*a(a+b)^3";
    let found = last(&format!(":let @part1 = a\n:analyse {event} --method arden"));
    let parts = found["parts"].as_array().unwrap_or_else(|| panic!("{found}"));
    assert!(parts.iter().all(|part| part["name"] != "@part1"));
    let define =
        |part: &Value| format!(":let {} = {}\n", part["name"].as_str().unwrap(), text(part));
    assert_all_hold(&objects(&format!(
        "{}{} = {event}",
        parts.iter().map(define).collect::<String>(),
        text(&found)
    )));

    let whole = kleenean(&["--json", "-e", &format!(":analyse {event} --method arden")])
        .objects()
        .remove(0);
    assert!(whole["parts"].is_null() && whole["size"] == found["size"]);
}

#[test]
fn each_output_has_its_event() {
    let moore = include_str!("../../sessions/machines/remainder.table")
        .replace("0   1   output", "a   b   output");
    let found = after_reading(&moore, ":outputs @m\n:outputs @m, bbab");
    for (remainder, output) in found[1]["outputs"].as_array().unwrap().iter().enumerate() {
        let value =
            |word: &String| word.chars().fold(0, |value, bit| 2 * value + usize::from(bit == 'b'));
        let wanted =
            crate::reference::all_words(6).into_iter().filter(|word| value(word) % 3 == remainder);
        assert_eq!(
            (&output["output"], words_of(text(output))),
            (&remainder.to_string().into(), wanted.collect())
        );
    }
    assert_eq!(found[2]["emitted"], serde_json::json!(["0", "1", "0", "0", "1"]));

    let mealy = include_str!("../../sessions/machines/change.table");
    let found = after_reading(
        mealy,
        ":outputs @m, aabba\n:analyse @m\n@m = @m_1\n@m_0 = a + b + (a+b)*(aa+bb)",
    );
    assert_eq!(found[1]["emitted"], serde_json::json!(["0", "0", "1", "0", "1"]));
    assert_eq!(words_of(text(&found[2]["outputs"][1])), words_of("(a+b)*(ab+ba)"));
    assert_all_hold(&found);
}

#[rstest]
#[case("a\n-> p p", "not a Moore or Mealy machine")]
#[case("a b\n-> p p/0 -", "p has no transition on b")]
#[case("a b\n-> p p/0 {p/0,p/1}", "p has several transitions on b")]
fn a_run_that_cannot_be_made_says_why(#[case] table: &str, #[case] cause: &str) {
    let found = after_reading(table, ":outputs @m, ab");
    assert!(found.last().unwrap()["message"].as_str().unwrap().contains(cause), "{found:?}");
}
