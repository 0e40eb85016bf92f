//! Known events, corner cases and limits, and what a reader sees.

use rstest::rstest;

use crate::support::{kleenean, last, transcript};

/// The keys of the classes that an event is in.
fn classes_of(script: &str) -> String {
    let found = last(script);
    let classes = found["classes"].as_object().unwrap_or_else(|| panic!("{found}"));
    assert!(classes.len() == 14 && classes.values().all(|holds| holds.is_boolean()), "{found}");
    classes
        .iter()
        .filter(|class| class.1 == true)
        .map(|class| class.0.as_str())
        .collect::<Vec<_>>()
        .join(" ")
}

const DEFINITE: &str = "definite reverse_definite generalized_definite non_counting";

#[rstest]
#[case::counts(":classify (aa)*", "star comet commutative bounded strongly_bounded")]
#[case::does_not_count(":classify (ab)*", "non_counting star comet bounded strongly_bounded")]
#[case::nothing(
    ":alphabet ab\n:classify ∅",
    "finite combinational # ultimate_definite symmetric_definite comet commutative bounded strongly_bounded"
)]
#[case::nothing_without_letters(
    ":classify ∅",
    "finite combinational # ultimate_definite symmetric_definite commutative bounded strongly_bounded"
)]
#[case::epsilon(
    ":alphabet ab\n:classify ε",
    "finite # star commutative bounded strongly_bounded chain"
)]
#[case::epsilon_is_everything(
    ":classify ε",
    "finite # ultimate_definite symmetric_definite star commutative bounded strongly_bounded chain"
)]
#[case::everything(
    ":classify (a+b)*",
    "# ultimate_definite symmetric_definite star comet commutative chain"
)]
#[case::one_letter(
    ":classify a*",
    "# ultimate_definite symmetric_definite star comet commutative bounded strongly_bounded chain"
)]
#[case::a_larger_alphabet(
    ":alphabet ab\n:classify a*",
    "non_counting star comet commutative bounded strongly_bounded chain"
)]
#[case::subsequences(
    ":classify Σ*aΣ*bΣ*aΣ*",
    "generalized_definite non_counting ultimate_definite symmetric_definite comet chain"
)]
#[case::loop_on_a_class(
    ":classify {'一'..'鿿'}*",
    "# ultimate_definite symmetric_definite star comet commutative chain"
)]
#[case::a_class_is_many_words(":classify {'一'..'鿿'}", "finite # commutative bounded")]
#[case::a_long_word(":classify (ab)^2000", "finite # bounded strongly_bounded chain")]
fn the_classes_of(#[case] script: &str, #[case] expected: &str) {
    assert_eq!(classes_of(script), expected.replace('#', DEFINITE));
}

#[rstest]
#[case("(a+b)*abb", "definite", "Σ*abb")]
#[case("b + (a+b)*(aa+ba)", "definite", "b + Σ*(a+b)a")]
#[case("(ab)*", "non_counting", "~(b~∅+~∅a+~∅(aa+bb)~∅)")]
#[case("(ab)*c(ba)*", "bounded", "(ab)*c*(ba)*")]
#[case("aa*(a+b)*b", "chain", "a(a+b)*b")]
#[case("(abab)*ab", "strongly_bounded", "(ab)*")]
fn the_form_of(#[case] event: &str, #[case] class: &str, #[case] form: &str) {
    assert_eq!(last(&format!(":classify {event}"))["reasons"][class]["form"], form);
}

#[test]
fn a_class_that_runs_out_of_memory_leaves_the_others_answered() {
    let run = kleenean(&["--json", "--max-memory", "48", "-e", ":classify (a+b)*a^900(a+b)*"]);
    let classes = &run.objects()[0]["classes"];
    assert!(classes["generalized_definite"].is_null(), "{}", run.out);
    assert_eq!((&classes["comet"], &classes["finite"], run.code), (&true.into(), &false.into(), 3));
}

/// The test for generalized definite events would walk 23,000² pairs of states, and counts them before it starts.
#[test]
fn a_test_gives_up_after_its_steps_however_much_time_is_left() {
    let mut random = fastrand::Rng::with_seed(1);
    let word: String = (0..23_000).map(|_| random.char('a'..='d')).collect();
    let line = format!(":classify ~(({word})*)");
    let run = kleenean(&["--json", "--timeout", "100000", "-e", &line]);
    let found = &run.objects()[0];
    let open = found["classes"].as_object().unwrap().iter().filter(|class| class.1.is_null());
    assert_eq!(open.map(|class| class.0).collect::<Vec<_>>(), ["generalized_definite"]);
    assert_eq!(
        found["reasons"]["generalized_definite"]["text"],
        "the test gave up after its fixed number of steps"
    );
    assert_eq!((&found["classes"]["non_counting"], run.code), (&true.into(), 3));
}

/// The budget first reads the clock after a fixed number of steps, so a nanosecond runs out at the same place everywhere.
#[test]
fn the_classes_settled_before_the_time_runs_out_are_reported() {
    let run = kleenean(&["--json", "--timeout", "0.000000001", "-e", ":classify (a^30b)*"]);
    let found = &run.objects()[0];
    assert_eq!((&found["classes"]["finite"], run.code), (&false.into(), 3), "{found}");
    let text = found["reasons"]["non_counting"]["text"].as_str().unwrap();
    assert!(
        found["classes"]["non_counting"].is_null() && text.starts_with("out of time"),
        "{found}"
    );
}

#[test]
fn an_event_without_an_automaton_has_every_class_unsettled() {
    let found = last(":classify ((a^99999)^99999)^99999");
    assert_eq!(found["verdict"], "unknown");
    assert!(found["classes"].as_object().unwrap().values().all(|class| class.is_null()));
}

#[test]
fn what_a_reader_sees() {
    let text = transcript(
        ":classify a*b(aa)*\n:root ab*\n:root a* + b*\n:factor ab\n:height ~(Σ*aaΣ*) & (a+b)*\n:height a+b\n:monoid (aa)*\n\
         :count a*\n:count a+b+ab\n:count (a+b)*, 200\n:count a*, ten\n:words ∅\n:words a+bb\n:sample (aa)*, 3\n:classify X*",
    );
    insta::assert_snapshot!(text);
}
