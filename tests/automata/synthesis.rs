use fastrand::Rng;
use rstest::rstest;
use serde_json::json;

use crate::files::after_reading;
use crate::reference::{Table, expression};
use crate::support::{last, objects, transcript};

const METHODS: [&str; 4] = ["derivatives", "position", "thompson", "reverse"];

#[rstest]
fn every_method_gives_havels_table_1(#[values(0, 1, 2, 3)] method: usize) {
    assert_eq!(
        last(&format!(":synth (0+10)*110* --method {}", METHODS[method]))["automaton"],
        json!({"alphabet": ["0", "1"], "start": 0, "accepting": [2], "transitions": [[0, 1], [0, 2], [2, 3], [3, 3]]})
    );
}

#[test]
fn the_position_method_gives_havels_table_2() {
    let text = transcript(":synth (0+10)*110* --method position");
    let table = "
             0     1
  → {ε}      {0₁}  {1₁,1₂}  (1)
    {0₁}     {0₁}  {1₁,1₂}  (1)
    {1₁,1₂}  {0₂}  {1₃}     (2)
    {0₂}     {0₁}  {1₁,1₂}  (1)
  ← {1₃}     {0₃}  ∅        (3)
  ← {0₃}     {0₃}  ∅        (3)
    ∅        ∅     ∅        (4)
";
    assert!(text.contains(table), "{text}");
}

#[test]
fn follow_sets_are_those_of_the_notes() {
    let text = transcript(":synth (a+ba*)*b*(a+b) --method position");
    for row in ["a₁  {a₁,b₁,b₂,a₃,b₃}", "b₁  {a₁,b₁,a₂,b₂,a₃,b₃}", "b₂  {b₂,a₃,b₃}"]
    {
        assert!(text.contains(row), "{text}");
    }
}

#[test]
fn the_working_says_how_other_operators_are_handled() {
    insta::assert_snapshot!(transcript(
        ":synth (a* - aa)^2 b --method position\n:synth a?^R & a* --method thompson\n:synth (a*b*)*"
    ));
}

#[test]
fn every_method_gives_the_same_table_with_the_right_words() {
    let random = &mut Rng::with_seed(91);
    for round in 0..250 {
        let (text, words) = expression(random, 2 + round % 10);
        let script = METHODS.map(|method| format!(":synth {text} --method {method}")).join("\n");
        let tables: Vec<Table> =
            objects(&format!(":alphabet ab\n{script}")).iter().map(Table::of).collect();
        assert_eq!(tables[0].words(), words, "{text}");
        assert!(tables.len() == 4 && tables.iter().all(|table| *table == tables[0]), "{text}");
        let mut met = 1;
        for &target in tables[0].transitions.iter().flatten() {
            assert!(target <= met, "{text} is not numbered breadth first");
            met = met.max(target + 1);
        }
    }
}

#[rstest]
#[case::alone("@m", "(a+b)*ab")]
#[case::inside("(@m b)* + @m^2", "((a+b)*abb)* + ((a+b)*ab)^2")]
#[case::reversed("(@m a)^R", "aba(a+b)*")]
#[case::complemented("a~@m", "a~((a+b)*ab)")]
#[case::divided("(a \\\\ @m) / b", "ε + (a+b)*a")]
fn a_machine_stands_anywhere(#[case] with: &str, #[case] without: &str) {
    let script = METHODS.map(|method| format!(":synth {with} --method {method}")).join("\n");
    let found = after_reading("a b ε\n-> p {p,q} p -\nq - r -\nr - - s\n* s - - -", &script);
    let wanted = Table::of(&last(&format!(":synth {without}")));
    assert!(
        found.len() == 4 && found.iter().all(|object| Table::of(object) == wanted),
        "{found:#?}"
    );
}

#[rstest]
fn a_wide_alphabet_gets_a_column_for_each_class(#[values(0, 1, 2, 3)] method: usize) {
    assert_eq!(
        last(&format!(":notation regex\n:synth [a-z]\\d --method {}", METHODS[method]))["automaton"],
        json!({"alphabet": ["{\\d}", "{a..z}"], "start": 0, "accepting": [3], "transitions": [[1, 2], [1, 1], [3, 1], [1, 1]]})
    );
}

#[rstest]
#[case("∅", json!({"alphabet": [], "start": 0, "accepting": [], "transitions": [[]]}))]
#[case("ε", json!({"alphabet": [], "start": 0, "accepting": [0], "transitions": [[]]}))]
#[case("a^0", json!({"alphabet": ["a"], "start": 0, "accepting": [0], "transitions": [[1], [1]]}))]
#[case("<01>*", json!({"alphabet": ["<01>"], "start": 0, "accepting": [0], "transitions": [[0]]}))]
fn the_smallest_events(#[case] event: &str, #[case] automaton: serde_json::Value) {
    for method in METHODS {
        assert_eq!(
            last(&format!(":synth {event} --method {method}"))["automaton"],
            automaton,
            "{method}"
        );
    }
}
