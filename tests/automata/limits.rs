//! Large arguments are answered, and hopeless ones end in `unknown`.

use rstest::rstest;

use crate::support::{kleenean, last, transcript};

#[rstest]
fn a_hopeless_event_ends_in_unknown(
    #[values(
        ":synth",
        ":synth --method position",
        ":synth --method thompson",
        ":synth --method reverse",
        ":reduce",
        ":nerode",
        ":pump",
        ":analyse --method arden"
    )]
    command: &str,
    #[values("((a^99999)^99999)^99999", "(a+b)*a(a+b)^40")] event: &str,
) {
    let run = kleenean(&["--timeout", "0.1", "--json", "-e", &format!("{command} {event}")]);
    assert_eq!((run.code, &run.objects()[0]["verdict"]), (3, &"unknown".into()), "{run:?}");
}

#[rstest]
fn a_long_word_is_answered_briefly(
    #[values(":synth --method position", ":synth --method thompson", ":reduce")] command: &str,
) {
    let text = transcript(&format!(":let @w = {}\n{command} @w", "ab".repeat(10_000)));
    assert!(
        text.contains("reduced automaton, 20002 states") && text.lines().count() < 250,
        "{text}"
    );
}

#[test]
fn a_long_word_is_its_own_analysis() {
    let word = "ab".repeat(5_000);
    assert_eq!(last(&format!(":analyse {word}"))["expression"], word);
}

#[test]
fn an_astronomical_expression_is_measured_and_not_printed() {
    let run = kleenean(&["--no-certify", "-e", ":analyse (a+b)*a(a+b)^6 --method arden"]);
    assert!(run.code == 0 && run.out.contains("named parts") && run.out.len() < 1000, "{run:?}");
}
