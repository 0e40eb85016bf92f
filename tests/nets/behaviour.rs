//! What nets do, against the decider and against plain word sets.

use fastrand::Rng;
use rstest::rstest;
use serde_json::json;

use crate::events::{Over, Table, expression};
use crate::support::{last, objects, transcript};

/// A net with the table of Copi, Elgot and Wright's example 6B.
const SIX_B: &str = ":wire @n = inputs x; d = delay (not x or d); output x and not d";

fn word(random: &mut Rng, letters: &[&str], length: usize) -> Vec<String> {
    (0..length).map(|_| letters[random.usize(..letters.len())].into()).collect()
}

/// For each prefix of a word, whether it is accepted, as a digit.
fn signal(table: &Table, word: &[String]) -> String {
    (1..=word.len())
        .map(|end| if table.accepts(&word[..end].concat()) { '1' } else { '0' })
        .collect()
}

#[rstest]
#[case(&["a"])]
#[case(&["0", "1"])]
#[case(&["a", "b", "c"])]
#[case(&["<00>", "<10>", "<11>"])]
fn a_net_realizes_its_event_and_is_analysed_back(#[case] letters: &[&str]) {
    let (mut random, mut over) = (Rng::with_seed(2), Over::new(&letters.concat()));
    for round in 0..80 {
        let e = expression(&mut random, letters, 1 + round % 7, true);
        let (net, table) = (over.ask(&format!(":net @n = {e}")), over.table(&e));
        assert_eq!(
            (&net["certified"], &net["drops_epsilon"]),
            (&true.into(), &table.accepts("").into()),
            "{e}"
        );
        for _ in 0..4 {
            let word = word(&mut random, letters, 7);
            assert_eq!(
                over.ask(&format!(":run @n, {}", word.concat()))["output"],
                signal(&table, &word),
                "{e}"
            );
        }
        let found = over.ask(":behaviour @n");
        assert!(over.holds(&format!("{} = {e} - ε", found["expression"].as_str().unwrap())), "{e}");

        let text = net["net"].as_str().unwrap();
        assert_eq!(
            over.ask(&format!(":wire @m = {}", text.replace('\n', ";")))["net"],
            text,
            "{e}"
        );
        assert!(over.holds(&format!("@m = {e} - ε")), "{e}");
    }
}

#[test]
fn without_boolean_operators_a_net_is_linear_in_its_expression() {
    let (mut random, mut over) = (Rng::with_seed(4), Over::new("ab"));
    let mut events: Vec<String> =
        (0..20).map(|_| expression(&mut random, &["a", "b"], 60, false)).collect();
    events.extend([
        format!("(a+b)*a{}", "(a+b)".repeat(60)),
        "(a+ε)".repeat(80),
        format!("{}a{}", "(".repeat(90), "+b)*".repeat(90)),
    ]);
    for e in events {
        let net = over.ask(&format!(":net {e}"));
        let size = e.chars().filter(|&c| !"()".contains(c)).count() as u64;
        assert!(
            net["gates"].as_u64().unwrap() <= 2 * size && net["delays"].as_u64().unwrap() <= size,
            "{e}"
        );
        assert_eq!(net["certified"], true, "{e}");
    }
}

#[test]
fn a_boolean_part_that_is_started_once_takes_only_gates() {
    let net = last(":alphabet ab\n:net (~(Σ*aΣ^6) & Σ*bΣ^5)a");
    assert!(net["delays"].as_u64().unwrap() < 20 && net["certified"] == true, "{net}");
}

#[test]
fn a_shift_register_stands_as_an_event_without_its_states_being_listed() {
    let found =
        last(&format!(":wire @late = inputs x; output {}x\n@late = Σ*1Σ^40", "delay ".repeat(40)));
    assert_eq!(found["verdict"], "true", "{found}");
}

#[test]
fn example_6b_comes_out_as_in_the_paper() {
    let found = last(&format!("{SIX_B}\n:behaviour @n"));
    let rows = found["relation"].as_array().unwrap().iter();
    let mut rows: Vec<_> = rows
        .map(|row| json!([row["state"], row["successors"], row["initial"], row["output"]]))
        .collect();
    rows.sort_by_key(|row| row.to_string());
    let table = json!([
        ["00", ["01", "11"], true, false],
        ["01", ["01", "11"], false, false],
        ["10", ["00", "10"], true, true],
        ["11", ["01", "11"], false, false]
    ]);
    assert_eq!(json!(rows), table);
    assert_eq!(found["sequences"], json!({ "00": "∅", "10": "<10>*<10>" }));
    assert_eq!(found["derived"], "1*1");
}

#[rstest]
#[case("@n + @m")]
#[case("@n & ~@m")]
#[case("@n @m")]
#[case("(@m @n)*")]
#[case("@m^R 0")]
fn named_nets_compose(#[case] composition: &str) {
    let parity = ":wire @m = inputs x; y = x and not d or d and not x; d = delay y; output y";
    let plain = composition.replace("@n", "(1^+)").replace("@m", "(0*1(0+10*1)*)");
    let found = objects(&format!("{SIX_B}\n{parity}\n:net @c = {composition}\n@c = ({plain}) - ε"));
    assert_eq!((&found[2]["certified"], &found[3]["verdict"]), (&true.into(), &"true".into()));
}

#[test]
fn serial_and_serio_parallel_compositions_pass_the_signals_on() {
    let (mut random, mut over) = (Rng::with_seed(6), Over::new("abc"));
    for round in 0..60 {
        let signals = &["0", "1", "2", "3"][..2 + round % 2 * 2];
        let sources: Vec<String> =
            (0..=round % 2).map(|_| expression(&mut random, &["a", "b", "c"], 3, true)).collect();
        let reader = expression(&mut random, signals, 4, true);
        let net = over.ask(&format!(":compose @c = {}, {reader}", sources.join(", ")));
        assert_eq!(net["certified"], true);
        let word = word(&mut random, &["a", "b", "c"], 6);
        let outputs: Vec<String> =
            sources.iter().map(|source| signal(&over.table(source), &word)).collect();
        let number = |time: usize| {
            outputs.iter().rev().fold(0, |bits, output| 2 * bits + output.as_bytes()[time] - b'0')
        };
        let passed: Vec<String> = (0..word.len()).map(|time| number(time).to_string()).collect();
        let expected = signal(&Over::new(&signals.concat()).table(&reader), &passed);
        assert_eq!(
            over.ask(&format!(":run @c, {}", word.concat()))["output"],
            expected,
            "{sources:?} {reader}"
        );
    }
}

#[test]
fn signals_as_tuples_have_the_first_net_first() {
    assert_eq!(last(":compose @c = a+b, b+c, <10>\n@c = a")["verdict"], "true");
}

#[test]
fn a_huge_net_is_refused() {
    assert_eq!(last(":net ((a^99999)^99999)^99999")["verdict"], "unknown");
    assert_eq!(last(":net a(ε^4000000000)")["delays"], 1);
}

#[test]
fn what_a_reader_sees() {
    let text = transcript(&format!(
        ":net (ab)*\n:run (a+b)*ab, abb --all\n:run 1*, ε\n:run a^+, a^100\n{SIX_B}\n:behaviour @n\n:run @n, 12\n\
         :compose 1, 0, Σ*12\n:compose a, 2*\n:behaviour (0+1)*1(0+1)^3\n:net a^70"
    ));
    insta::assert_snapshot!(text);
}
