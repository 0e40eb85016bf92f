//! Where another ordinary reading would change a verdict, a note says so, and the flags that it names do change it.

use rstest::rstest;

use crate::support::{kleenean, last, objects};

#[rstest]
#[case("(a U b)*(a U e)b* U (a U b)*(b U e)a* = (a U b)*", "--reading e")]
#[case("E + aa* = a*", "--reading E")]
#[case("(1+b)* ==? b*", "--notation algebra")]
#[case("v^* ≡ (1+v);(v;v)^*", "--notation algebra")]
#[case(r"1 + b + bbb^* \leq b^*", "--notation algebra")]
#[case("R0 = 0", "--notation algebra")]
#[case("r(s & t) = rs & rt", "--notation algebra")]
#[case("r1*r1* = r1*", "--reading subscripts")]
#[case("(a/b)* = (a*b*)*", "--reading signs")]
#[case("(a or b)* = (a*b*)*", "--reading signs")]
#[case("a u b = a + b", "--reading signs")]
#[case("aUb = bUa", "--reading signs")]
#[case("(ØuØ*)n(¬Ø) = Ø", "--reading signs")]
#[case("(aUe)* = a*", "--reading e --reading signs")]
#[case("T U V = T(UV)", "--reading literal")]
#[case("(a+b)2 = (a+b)(a+b)", "--reading powers")]
#[case("a+b+ = aa*bb*", "--reading plus")]
#[case("L(a)L(b) = L(ab)", "--reading language")]
#[case("[ab]c = (a|b)c", "--notation regex")]
#[case("a{2,3} = aaa?", "--notation regex")]
fn a_note_names_flags_that_change_the_verdict(#[case] claim: &str, #[case] flags: &str) {
    let object = last(claim);
    let advice = format!("choose that with {flags}");
    let notes = object["notes"].as_array().unwrap();
    assert!(notes.iter().any(|note| note.as_str().unwrap().ends_with(&advice)), "{object}");
    let arguments: Vec<&str> = flags.split(' ').chain(["--json", "-e", claim]).collect();
    let other = if object["verdict"] == "true" { "false" } else { "true" };
    assert_eq!(kleenean(&arguments).objects()[0]["verdict"], other);
}

#[rstest]
#[case("~a = ε + aaa*", "over the larger alphabet {a, b} it is false")]
#[case("a* ⊂ a**", "proper inclusions")]
#[case("ab = ab ?", "without it, it reads ab = ab, which is true")]
#[case(":notation regex\n\\d = [0-9]", "--reading ascii")]
#[case(":notation regex\n/a|b/ = /b|a/", "without those around it")]
#[case(
    "[ab]* = (a+b)*",
    "if `[ab]` is a class, it reads (a+b)* = (a+b)*, which is true; write `{a,b}`"
)]
#[case("[ab]c = ac+bc", "(a+b)c = ac + bc, which is true")]
#[case("[a-cx] = a+b+c+x", "write `{a..c,x}`")]
#[case("a{2,3} = aa+aaa", "if `{2,3}` is a repetition, it reads a^2 a? = aa + aaa, which is true")]
#[case("a{2,3} = a", "a^2 a? = a, which is false")]
#[case("(ab){1,3} = ab+abab+ababab", "which is true")]
#[case("[ab]{1,2} = (a+b)(ε+a+b)", "which is true")]
#[case(r"a\d = a[0-9]", "write `{0..9}`")]
#[case("(a+b)+ a = (a+b)(a+b)*a", "the `+` after `(a+b)` is one or more")]
#[case("(a+b)+a = (a+b)(a+b)*a", "write `^+`")]
#[case(":equiv [ab]+ a, (a+b)(a+b)*a", "(a+b)^+ a = (a+b)(a+b)*a, which is true")]
#[case("Is (a+b)* = (a*b*)*?", "without them, it reads (a+b)* = (a*b*)*, which is true")]
#[case("Is (a+b)* = a*b*?", "without them, it reads (a+b)* = a*b*, which is false")]
#[case("a* = a*a* (True)", "`(True)` is read as part of the claim")]
#[case("a* = a*a* T", "`T` is read as part of the claim")]
#[case("a+b = b+a A3", "`A3` is read as part of the claim")]
#[case("(a) a* = a**", "`(a)` is read as part of the claim")]
#[case("a + null = a", "if `null` is the empty set")]
#[case(r"a + \O = a", "write `∅`")]
#[case("a* = EPS + aa*", "if `EPS` is the empty word")]
#[case("a AND b = b AND a", "write `&`")]
#[case("(a j b) = (b j a)", "if `j` is union")]
#[case("0^21 = 001", "write `^2 1`")]
#[case("(L1 ∪ L2)c = L1c ∩ L2c", "if `c` is a complement")]
#[case("(L1L2)R = L2R L1R", "if `R` is a reversal")]
#[case("T a* = a**", "`T` is read as part of the claim")]
fn other_doubts_are_noted(#[case] script: &str, #[case] note: &str) {
    assert!(last(script)["notes"].to_string().contains(note), "{}", last(script));
}

#[rstest]
#[case("(0+1)* = 0*1*")]
#[case("(00)* = 0*")]
#[case("(a+e)b = ab + eb")]
#[case("ε U a* = a*")]
#[case("(R1+R2)* = (R1*R2*)*")]
#[case("L1*L1* = L1*")]
#[case("[a(b+c)]* = (ab+ac)*")]
#[case(":alphabet ae\n(a+e)* = a*")]
#[case("R = R S")]
#[case("R T = S T")]
#[case("L1 = L1 L2")]
#[case("a+ b = b+ a")]
#[case("(a+b)+c = a+b")]
#[case("1{0,1}* = 1(0+1)0")]
fn there_is_no_note_where_no_ordinary_reading_would_differ(#[case] script: &str) {
    assert_eq!(last(script)["notes"].to_string(), "[]");
}

#[rstest]
#[case("L(a+b) = L(a) ∪ L(b)", "true")]
#[case("L((a+b)c) ∪ L(a) = L(ac+bc+a)", "true")]
#[case("L(a|b) = L(a) + L(b)", "true")]
#[case("L(a+b|c) = L(a)", "error")]
#[case("L(a) + L(b) = L(a) ∪ L(b)", "error")]
fn expressions_and_their_languages_each_have_a_sign_for_union(
    #[case] claim: &str,
    #[case] verdict: &str,
) {
    assert_eq!(last(&format!(":notation --reading language\n{claim}"))["verdict"], verdict);
}

#[rstest]
#[case("L(a+b) = L(a) ∪ L(b)", "--reading language")]
#[case("[^a]* = b*", "(Σ - {a})")]
#[case("[^a-c0] = d", "(Σ - {a..c,0})")]
#[case("a{2,} = aaa*", "R^2 R*")]
#[case("a{,12} = a", "R?^12")]
#[case("a &cup; b = a", "as it is shown")]
fn a_refusal_tells_how_to_write_it(#[case] claim: &str, #[case] way: &str) {
    let run = kleenean(&["-e", claim]);
    assert!(run.code == 2 && run.err.contains(way), "{run:?}");
}

#[test]
fn a_reading_lasts_until_the_next_notation_command() {
    let script = ":notation --reading e\ne* = e\n:notation textbook\ne* = e\n:undo\ne* = e";
    assert_eq!(crate::column(&objects(script), "verdict"), ["true", "false", "true"]);
}
