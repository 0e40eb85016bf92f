//! The worked examples of Havel 1969, 7.1 and 9.1.

use rstest::rstest;

use crate::support::last;

#[rstest]
#[case("0", "∅")]
#[case("1", "(00*+1)*1")]
#[case("10", "0*(00*+1)*1")]
#[case("11", "(00*+1)*1 + ε")]
#[case("ε", "1(00*+1)*1")]
fn the_derivatives_of_section_7_1(#[case] word: &str, #[case] derivative: &str) {
    assert_eq!(last(&format!(":deriv 1(00*+1)*1, {word}"))["expression"], derivative);
    assert_eq!(last(&format!(":deriv 1(00*+1)*1 by {word}"))["expression"], derivative);
}

#[test]
fn the_equations_of_section_9_1() {
    let closure = last(":deriv (0+10)*110*");
    let column = |field: &str| {
        closure["equations"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row[field].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(column("expression"), ["(0+10)*110*", "0(0+10)*110* + 10*", "0*", "∅"]);
    assert_eq!(
        column("equation"),
        ["α_1 = 0α_1 + 1α_2", "α_2 = 0α_1 + 1α_3", "α_3 = 0α_3 + 1α_4 + ε", "α_4 = 0α_4 + 1α_4"]
    );
}

#[rstest]
#[case(":deriv ax + by + c, b", "y")]
#[case(":deriv ax + by by b", "y")]
#[case(":deriv ~a, b", "~∅")]
#[case(":deriv a^1000000, aaa", "a^999997")]
#[case(":deriv (abc)^R, c", "ba")]
fn other_derivatives(#[case] line: &str, #[case] derivative: &str) {
    assert_eq!(last(line)["expression"], derivative);
}

#[test]
fn by_between_operators_is_two_letters() {
    assert_eq!(last(":deriv ax + by + c")["equations"][0]["expression"], "ax + by + c");
}
