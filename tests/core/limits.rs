//! Large and hostile input gets an answer or a refusal that names the flag.

use rstest::rstest;

use crate::support::{kleenean, last};

/// Its least counterexample has 10^15 letters.
const ENDLESS: &str = "((a^99999)^99999)^99999 = ∅";

#[rstest]
#[case(&["--timeout", "0.2"], "out of time after 0.2 s; --timeout raises the limit")]
#[case(&["--max-memory", "8"], "out of memory at 8 MiB; --max-memory raises the limit")]
fn a_limit_gives_unknown_and_the_script_goes_on(#[case] flag: &[&str], #[case] message: &str) {
    let run = kleenean(&[flag, &["--json", "-e", ENDLESS, "-e", "a* = a*a*"]].concat());
    let answers = run.objects();
    assert_eq!(
        (run.code, &answers[0]["verdict"], &answers[0]["message"]),
        (3, &"unknown".into(), &message.into())
    );
    assert_eq!(answers[1]["verdict"], "true");
}

#[rstest]
#[case::brackets(format!("{}a{} = a", "(".repeat(100_000), ")".repeat(100_000)))]
#[case::stars(format!("{}a{} <= (a+b)*", "(".repeat(500), "b)*".repeat(500)))]
#[case::complements(format!("{}a = a", "~".repeat(20_000)))]
#[case::word(format!("{} = (ab)^10000", "ab".repeat(10_000)))]
#[case::optional(format!("{} = (a?)^1000 b", "a?".repeat(1000) + "b"))]
#[case::optional_mirrored(format!("(b{})^R = (a?)^1000 b", "a?".repeat(1000)))]
#[case::right_nested(format!("{}{} = a^10000", "a(".repeat(10_000), ")".repeat(10_000)))]
#[case::sum(format!("{} <= Σ^4", (1000..9999).map(|n| n.to_string()).collect::<Vec<_>>().join("+")))]
fn deep_and_long_terms_are_decided(#[case] claim: String) {
    assert_eq!(last(&claim)["verdict"], "true");
}

#[test]
fn shared_names_are_not_written_out() {
    let doubling = ":let @x = a+b\n".to_owned() + &":let @x = @x + @x\n".repeat(80);
    assert_eq!(last(&format!("{doubling}@x = a"))["counterexample"], "b");
    assert_eq!(last(&format!("{doubling}@x = b + a"))["verdict"], "true");
    assert_eq!(last(&format!("{doubling}:let"))["verdict"], "unknown");
}

#[test]
fn an_exponent_beyond_the_limit_is_refused() {
    assert_eq!(
        last("a^99999999999999999999 = a")["message"],
        "an exponent can be at most 4294967295"
    );
}
