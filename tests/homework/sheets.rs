//! `kleenean check`.

use rstest::rstest;
use serde_json::Value;

use crate::support::kleenean;
use crate::{column, run_among};

fn check(sheet: &str) -> Vec<Value> {
    run_among(&[("sheet", sheet)], &["check", "--json", "sheet"]).objects()
}

#[rstest]
#[case::text("txt", 2)]
#[case::latex("tex", 0)]
fn a_whole_sheet(#[case] extension: &str, #[case] code: i32) {
    let run = kleenean(&["check", &format!("tests/homework/sheet.{extension}")]);
    assert_eq!(run.code, code);
    insta::assert_snapshot!(extension, run.out + &run.err);
}

#[rstest]
fn a_label_is_no_part_of_the_claim(
    #[values(
        "1. ", "10. ", "1) ", "1)", "(1) ", "[1] ", "1: ", "2.", "2 ", "2.1 ", "1.2. ", "1a. ",
        "1(a) ", "1. (a) "
    )]
    number: &str,
) {
    let others = [
        "(a) ",
        "a) ",
        "b. ",
        "(A)\t",
        "(iv) ",
        "ii. ",
        "Q3: ",
        "Q3 ",
        "#3 ",
        "Part (b): ",
        "Problem 1 ",
        "- ",
        "• ",
    ];
    let sheet: String =
        [number].iter().chain(&others).map(|label| format!("{label}(0+1)* = 0*\n")).collect();
    assert_eq!(column(&check(&sheet), "claim"), ["(0+1)* = 0*"; 14]);
}

#[rstest]
#[case("(a) + b = b + a", &["a + b = b + a"])]
#[case("(a)* = a*", &["a* = a*"])]
#[case("(a)(b) = ab", &["ab = ab"])]
#[case("(R) S = RS", &["RS = RS"])]
#[case("1.0 = 10\n0.1 = 01", &["10 = 10", "01 = 01"])]
#[case("1.(0+1) = 10+11", &["1(0+1) = 10 + 11"])]
#[case("1.(0+1) = 1+0\n2.0 = 0", &["0 + 1 = 1 + 0", "0 = 0"])]
#[case("(a)a* = a*\n(b)b = b", &["a* = a*", "b = b"])]
#[case("aR₁\n= e", &["aR_1 = e"])]
#[case("1 + a = a + 1", &["1 + a = a + 1"])]
#[case("ax + by = by + ax", &["ax + by = by + ax"])]
#[case("Show that cat + dog = dog + cat by A3.", &["cat + dog = dog + cat"])]
#[case("Is a* = a**?", &["a* = a**"])]
#[case("a + ε = a?", &["a + ε = a?"])]
#[case("a + a = a since R + R = R", &["a + a = a"])]
#[case("a = a, b = b and c = c; d = d", &["a = a", "b = b", "c = c", "d = d"])]
#[case("Use + for union and = for equality.\nSolve X = aX + b.\nfor all n >= 0", &[])]
fn only_the_mathematics_is_read(#[case] sheet: &str, #[case] claims: &[&str]) {
    assert_eq!(column(&check(sheet), "claim"), claims);
}

#[rstest]
#[case("a(b+c) = ab+ac = ab = ab+ab")]
#[case("1. a(b+c)\n   = ab+ac\n\n   = ab\n   = ab+ab")]
#[case("a(b+c) = ab+ac =\nab =\nab+ab")]
#[case("a(b+c) = ab+ac   (distributivity)\nand so\n= ab = ab+ab")]
fn a_worked_solution_is_checked_step_by_step(#[case] sheet: &str) {
    let objects = check(sheet);
    assert_eq!(column(&objects, "step"), ["1", "2", "3"]);
    assert_eq!(column(&objects, "verdict"), ["true", "false", "true"]);
    assert_eq!(column(&objects, "law"), ["A4", "A6"]);
    assert_eq!(column(&objects, "counterexample"), ["ac"]);
}

#[test]
fn a_bad_line_loses_only_its_own_steps() {
    let objects = check("a+a = a\n= (a\n= aε\n= a\n2. = \n3. b = b");
    assert_eq!(column(&objects, "verdict"), ["true", "error", "true", "error", "true"]);
    assert_eq!(column(&objects, "line"), ["1", "2", "3", "4", "5", "6", "6"]);
}

#[test]
fn every_line_that_is_not_checked_is_listed() {
    let objects = check("Sheet 1\n\nab*\n1. a = a\n# done");
    assert_eq!(column(&objects, "skipped"), ["Sheet 1", "ab*", "# done"]);
    assert_eq!(objects[4]["summary"]["skipped"], 3);
}

#[test]
fn commands_run_and_one_sheet_does_not_reach_the_next() {
    let files = [("one", ":notation algebra\n(a) 1 + x* = x*"), ("two", "1 + x* = x*")];
    let run = run_among(&files, &["check", "--json", "one", "missing", "two"]);
    assert_eq!(column(&run.objects(), "verdict"), ["true", "error", "false"]);
}
