//! Nets as text: typed, read from files, and damaged.

use fastrand::Rng;
use rstest::rstest;

use crate::support::{last, objects, transcript};

const COUNTER: &str = include_str!("files/counter.net");

/// The results of `:read @n` on a file of `text`, and of the lines after it.
fn reading(text: &str, lines: &str) -> Vec<serde_json::Value> {
    let file = tempfile::Builder::new().suffix(".net").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    objects(&format!(":read @n \"{}\"\n{lines}", file.path().display()))
}

#[rstest]
#[case::as_saved(COUNTER.into())]
#[case::from_windows(format!("\u{feff}{}", COUNTER.replace('\n', "\r\n")))]
#[case::with_signs(COUNTER.replace(" and ", "∧").replace(" or ", " | ").replace("not ", "~"))]
fn a_net_file_stands_for_its_event(#[case] text: String) {
    assert_eq!(reading(&text, "@n = ((a*b)^4)^+").pop().unwrap()["verdict"], "true");
}

#[rstest]
#[case("inputs x, y; output x and not y", "(<00>+<01>+<10>+<11>)*<10>")]
#[case("inputs x; output x", "(0+1)*1")]
#[case("inputs x; y = start; output = y", "0 + 1")]
#[case("inputs x; d = delay d; output d", "∅")]
#[case("inputs h l; alphabet ';', '#', z; output start and l", "';'")]
fn a_typed_net_realizes(#[case] net: &str, #[case] event: &str) {
    assert_eq!(last(&format!(":wire @n = {net}\n@n = {event}"))["verdict"], "true");
}

#[test]
fn a_loop_without_a_delay_is_named_with_its_place() {
    let found =
        &reading("inputs x\nd = delay p\np = x and q\nq = not (r or d)\nr = p\noutput r", "")[0];
    let message = found["message"].as_str().unwrap();
    assert!(
        message.ends_with("line 3, column 1: the loop p → r → q → p has no delay"),
        "{message}"
    );
}

#[test]
fn each_fault_names_its_place_and_cause() {
    let nets = [
        "y = x",
        "inputs; output x",
        "inputs x",
        "inputs x; y = y; output y",
        "inputs x; carry = x; output cary",
        "inputs x; x = not x; output x",
        "inputs x; output x; output x",
        "inputs x; output (x and",
        "inputs x; output (x",
        "inputs x; output x xor x",
        "inputs x; alphabet abc; output x",
        "inputs x; delay = x; output x",
    ];
    let text = transcript(&nets.map(|net| format!(":wire {net}")).join("\n"));
    insta::assert_snapshot!(text);
}

#[test]
fn deep_nesting_is_read() {
    let found =
        last(&format!(":wire inputs x; output {}x{}", "not (".repeat(50_000), ")".repeat(50_000)));
    assert_eq!(found["gates"], 50_000);
}

/// Whatever is made of a damaged net, it is an error that points into the line, or a net that reads back as itself.
#[test]
fn damaged_nets_are_refused_or_read_back() {
    let original =
        "inputs x, z; alphabet {a, ';', c}; p = delay (p ∧ ¬x or start); q = p and z; output not q";
    let scraps = [
        "'",
        "'\\",
        "(",
        ")",
        ";",
        "=",
        "é",
        "<01>",
        " p ",
        " q ",
        " not ",
        " delay ",
        " or ",
        "alphabet ",
        "..",
        "9",
    ];
    let (mut random, mut read) = (Rng::with_seed(9), 0);
    for _ in 0..3000 {
        let mut text: Vec<char> = original.chars().collect();
        for _ in 0..random.usize(1..3) {
            let at = random.usize(..text.len());
            let scrap = if random.bool() { scraps[random.usize(..scraps.len())] } else { "" };
            text.splice(at..text.len().min(at + random.usize(..4)), scrap.chars());
        }
        let line = format!(":wire {}", String::from_iter(text));
        let found = last(&line);
        match found["net"].as_str() {
            Some(net) => {
                assert_eq!(
                    last(&format!(":wire {}", net.replace('\n', ";")))["net"],
                    net,
                    "{line}"
                );
                read += 1;
            }
            None => {
                assert!(found["verdict"] == "error" && found["column"].is_u64(), "{line}: {found}")
            }
        }
    }
    assert!(read > 100, "{read}");
}
