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
fn there_is_no_note_where_no_ordinary_reading_would_differ(#[case] script: &str) {
    assert_eq!(last(script)["notes"].to_string(), "[]");
}

#[test]
fn a_reading_lasts_until_the_next_notation_command() {
    let script = ":notation --reading e\ne* = e\n:notation textbook\ne* = e\n:undo\ne* = e";
    assert_eq!(crate::column(&objects(script), "verdict"), ["true", "false", "true"]);
}
