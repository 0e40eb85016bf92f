//! `:simplify`

use rstest::rstest;

use crate::assert_replays;
use crate::steps::expression;
use crate::support::last;

#[rstest]
#[case("b+aa*b", "a*b")]
#[case("(a+ba*)*", "(a+b)*")]
#[case("(a+b)b*(b+ε)", "(a+b)b*")]
#[case("R*R* + R", "R*")]
#[case("ab + ac + ad", "a(b+c+d)")]
#[case("(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)", "0*1(0+10*1)*")]
#[case("a^+ a*b + a^+ b", "a^+ b")]
#[case("(a+b)* & ~((a+b)*a(a+b)*)", "b*")]
#[case("L & M + L", "L")]
#[case("a^100", "a^100")]
#[case("(R*S*T*)*", "(R+S+T)*")]
#[case("(a*b*c*)*", "(a+b+c)*")]
fn it_finds_the_smaller_expression(#[case] typed: &str, #[case] smaller: &str) {
    assert_eq!(last(&format!(":simplify {typed}"))["expression"], smaller);
}

#[test]
fn the_result_is_equal_and_never_longer() {
    let random = &mut fastrand::Rng::with_seed(5);
    let length = |text: &str| text.chars().filter(|&c| c != ' ').count();
    for _ in 0..6 {
        let typed = expression(random, 4);
        let answer = last(&format!(":simplify {typed} --proof"));
        let result = answer["expression"].as_str().unwrap();
        assert!(length(result) <= length(&typed), "{typed} became {result}");
        assert_eq!(last(&format!("{typed} = {result}"))["verdict"], "true");
        assert_replays(answer["script"].as_str().unwrap(), 1);
    }
}
