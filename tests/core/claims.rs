//! Claims without variables: exercises, and inputs on which deciders are known to go wrong.

use rstest::rstest;

use crate::support::{last, transcript};

#[rstest]
#[case("a*(ba*)* = b*(ab*)*")]
#[case("(ab)*a(ab)*a = a(ba)*a(ba)*")]
#[case("a* + a*b(ba*b+ab*a)*ba* = (a+b(ab*a)*b)*")]
#[case("11(0+1)* & (0+1)*11 = 11(0+1)*11 + 111 + 11")]
#[case("(ab)* = ~(b~∅) & ~(~∅a) & ~(~∅aa~∅) & ~(~∅bb~∅)")]
#[case("~0 = ε + (1+0(0+1))(0+1)*")]
#[case("abc + aac + acc = aΣc")]
#[case("a^2 & a^4 = ∅")]
#[case("~(Σ*) = ∅ + a & b")]
#[case("ccccc <= a*b*c*")]
#[case("zzz <= z^+ Σw?")]
#[case("a* >= (aa)*")]
#[case("a != b")]
#[case("(a?)^2 + b((a?)^2)^3 = a?a? + b(a?)^6")]
#[case("<01><10>* = <01>(<10><10>)*<10>?")]
#[case("{a..z}* & ~(Σ*{c..z}Σ*) = (a+b)*")]
#[case("(a+b)*a(a+b)^200 = b*a(b*a)*(aa+ab+ba+bb)^100")]
#[case("(a+b)*a(a+b)^100 + (a+b)*b(aa+ab+ba+bb)^50 = (a+b)*(a+b)^101")]
#[case("~((a+b)*a(a+b)^100) = (a+b)*b(a+b)^100 + (ε+a+b)^100")]
#[case("(a+b)*a(a+b)^100 & (a+b)*b(a+b)^100 = ∅")]
#[case("c~((a+b)*a(a+b)^100) + b = b + c~((a+b)*a(a+b)^100)")]
#[case(
    "(a+b)*a(a+b)^40 c(a+b)^40 a(a+b)* <= (a+b)*a(a+b+d)^40 c(a+b+d)^40 a(a+b)* + (a+b)*b(a+b)^40 c(a+b)^40 b(a+b)*"
)]
fn true_claims(#[case] claim: &str) {
    let answer = last(claim);
    assert_eq!(
        (&answer["verdict"], &answer["certified"]),
        (&"true".into(), &true.into()),
        "{answer}"
    );
}

#[rstest]
#[case("(ab)* + (aba)* = (ab+aba)*", "abaab", "right")]
#[case("(1+01*0)* = 1*(01*0)*1*", "00100", "left")]
#[case("bb <= (ab*)*", "bb", "left")]
#[case("Σ* & sΣ* = ∅", "s", "left")]
#[case("ba* + a = b(a*+a)", "a", "left")]
#[case("a* = (a+b)*", "b", "right")]
#[case("(a*)^0 = a*", "a", "right")]
#[case("(a+ε)(a+ε)* = aa*", "", "left")]
#[case("a >= a + b + 'B'", "B", "right")]
#[case("~((a+b)*a(a+b)^100) = a", "", "left")]
#[case("((a^99999)^99999)^99999 = a", "a", "right")]
#[case("a* = ε + (a+aa)(a^3)* + a(aa)* + (a+aa+a^3+a^4)(a^5)*", &"a".repeat(30), "left")]
#[case("(a+b)*a(a+b)^40 = (a+b)*a(a+b)^39", &"a".repeat(40), "right")]
#[case("(a+b)*a(a+b)^500 = (a+b)*a(a+b)^499", &"a".repeat(500), "right")]
#[case("(a+b)*b(a+b)^60 <= (a+b)*b(a+b)^59", &format!("b{}", "a".repeat(60)), "left")]
#[case("(a+b)*a(a+b)^40 = (a+b)*a(aa+ab+ba+bb)^19 (aa+ab+bb)", &format!("{}ba", "a".repeat(39)), "left")]
fn false_claims_get_the_least_counterexample(
    #[case] claim: &str,
    #[case] word: &str,
    #[case] side: &str,
) {
    let answer = last(claim);
    assert_eq!(
        (&answer["verdict"], &answer["certified"]),
        (&"false".into(), &true.into()),
        "{answer}"
    );
    assert_eq!((&answer["counterexample"], &answer["side"]), (&word.into(), &side.into()));
}

#[test]
fn what_a_student_sees() {
    insta::assert_snapshot!(transcript(
        "(a|b)* == (a*b*)*\n(ab)* = a*b*\n:incl 1*0, 11*0\na* != a^+\na != a\n(R+S)* = R*+S*\nL(M&N) = LM & LN\n~a = Σ*\n\
         :member (0+10)*110*, 10110\n:member a^+, eps\n(aa)* <= a* --explain\n:equiv a^+, a* --explain"
    ));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    insta::assert_snapshot!(transcript(
        "a(b+c = a\na = b)\na & = b\n(a+b)*\na = b = c\n:equv a = b\n:equiv a = b --explan\n:incl a = b\n:member a\n:deriv aR, a\n@evn = a\n:deriv a, a+b"
    ));
}
