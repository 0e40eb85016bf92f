//! Each spelling has one reading, or is refused with its cause.

use rstest::rstest;

use crate::support::last;

#[rstest]
#[case(r"(\in+S)^{*}=S^{*}", "(ε+S)* = S*", "true")]
#[case("(CD + D) = (C + ^)D", "CD + D = (C+ε)D", "true")]
#[case("^R = R^", "εR = Rε", "true")]
#[case("∧* + ∅* + b* = b*", "ε* + ∅* + b* = b*", "true")]
#[case("ϵ + ɛ + Ɛ + Є + Ε + ∈ = λ", "ε + ε + ε + ε + ε + ε = ε", "true")]
#[case("Ø∪Φ∪ϕ∗={ε}", "∅ + ∅ + ∅* = ε", "true")]
#[case("epsilon + a lambda = a + phi*", "ε + aε = a + ∅*", "true")]
#[case("steps = s t e p s", "steps = steps", "true")]
#[case("𝑎∗(𝑏𝑎⋆)∗ = (𝑎 + 𝑏)∗", "a*(ba*)* = (a+b)*", "true")]
#[case("a⋅b◦c•d°a;b = a.b·c∘dab", "abcdab = abcdab", "true")]
#[case("a\u{a0}+\u{200b}b\u{2009}=\u{feff} b+a", "a + b = b + a", "true")]
#[case("（а＋b）＊ ＝ (b+a)*", "(a+b)* = (b+a)*", "true")]
#[case("(1 U ε)0* = 10* U 0*", "(1+ε)0* = 10* + 0*", "true")]
#[case("(ba)* u (bab)* = (ba u bab)*", "(ba)* + (bab)* = (ba+bab)*", "false")]
#[case("~L1 n ~L2 = ~(L1 U L2)", "~L_1 & ~L_2 = ~(L_1+L_2)", "true")]
#[case("R o ε = R", "Rε = R", "true")]
#[case("a n d = a.n.d", "and = and", "true")]
#[case("L∗1L∗1 = L∗1", "L_1*L_1* = L_1*", "true")]
#[case("a∗ 6= a+", "a* != a^+", "true")]
#[case("a \u{338}= b", "a != b", "true")]
#[case("x u v = xuv", "xuv = xuv", "true")]
#[case("a+ U b = b U aa*", "a^+ + b = b + aa*", "true")]
#[case("R + U = U + R", "R + U = U + R", "true")]
#[case("y+ = y*y+", "y^+ = y*y^+", "true")]
#[case("(a+)+ + b = b + a+", "(a^+)^+ + b = b + a^+", "true")]
#[case("y^+ = y^+ y^(*+)", "y^+ = y^+ y*^+", "true")]
#[case("a²b⁺ = a^{2} b^{+}", "a^2 b^+ = a^2 b^+", "true")]
#[case("a^12 = a¹²", "a^12 = a^12", "true")]
#[case("a²3 = a^2 3", "a^2 3 = a^2 3", "true")]
#[case(r"$(a+b)^\star \not\equiv a^\ast+b^\star$", "(a+b)* != a* + b*", "true")]
#[case(r"$a^*$ = $\epsilon + aa^*$.", "a* = ε + aa*", "true")]
#[case(r"\(\left(\left(10\right)^*0^*\right)^* \leq (10 + 0)^*\)", "((10)*0*)* <= (10+0)*", "true")]
#[case("(b+$)*(b+$) = b*", "(b+ε)*(b+ε) = b*", "true")]
#[case("$+a = a+$", "ε + a = a + ε", "true")]
#[case(r"\lbrace b ∪ c\rbrace^{**} = \{ b, c \}^*", "(b+c)** = (b+c)*", "true")]
#[case("{ab, ε}{c} = abc + c", "(ab+ε)c = abc + c", "true")]
#[case("{0, 1, ..., 9} = [0-9]", "{0..9} = {0..9}", "true")]
#[case("[a(b+c)]* = (ab+ac)*", "(a(b+c))* = (ab+ac)*", "true")]
#[case(r"\mathtt{ab}^* = \texttt{a}\,\mathrm{b}^*", "ab* = ab*", "true")]
#[case(r"(\alpha+\beta)^* &= (\beta+\alpha)^* \\", "(α+β)* = (β+α)*", "true")]
#[case("L1L2 = L2L1", "L_1L_2 = L_2L_1", "false")]
#[case("L∗1∩L∗2 ⊇(L1∩L2)∗", "L_1* & L_2* >= (L_1&L_2)*", "true")]
#[case("R(0+1) = R0 + R1", "R(0+1) = R 0 + R 1", "true")]
#[case("R01 = R01", "R 01 = R 01", "true")]
#[case("L₁^* = L^*_{1}", "L_1* = L_1*", "true")]
#[case("r_1 + r_2 = r₂ + r₁", "r_1 + r_2 = r_2 + r_1", "true")]
#[case(r"(L_1\cap L_2)L_3\subseteq L_1L_3\cap L_2L_3", "(L_1&L_2)L_3 <= L_1L_3 & L_2L_3", "true")]
#[case(r"\overline{a+b}^* = ((a+b)^c)^*", "(~(a+b))* = (~(a+b))*", "true")]
#[case(r"\bar{L}_1 = L_1ᶜ", "~L_1 = ~L_1", "true")]
#[case("a\u{305}b\u{305} = āb\u{304}", "~(ab) = ~a~b", "false")]
#[case(r"a* \ a = a*\setminus a", "a* - a = a* - a", "true")]
#[case(r"Σ*\{a} = Σ*\a", "Σ* - a = Σ* - a", "true")]
#[case(r"a \\ ab = ba / a", r"a \\ ab = ba / a", "true")]
#[case("(ab)^R = (ab)^{rev}", "(ab)^R = (ab)^R", "true")]
#[case("b.(a+c) === (b.a)+(b.c)", "b(a+c) = ba + bc", "true")]
#[case("a+b !== a", "a + b != a", "true")]
#[case("a =? b", "a = b", "false")]
#[case(r"a \stackrel{?}{=} a", "a = a", "true")]
#[case("a?=a+ε", "a? = a + ε", "true")]
#[case("a =\u{338} b", "a != b", "true")]
#[case("y^+ ⋅ y^+ ≦ y^+", "y^+ y^+ <= y^+", "true")]
#[case("abb ∈ (a+b)*", "abb <= (a+b)*", "true")]
#[case("<01>=<01>", "<01> = <01>", "true")]
fn a_claim_is_read_as_it_was_meant(#[case] typed: &str, #[case] read: &str, #[case] verdict: &str) {
    let object = last(typed);
    assert_eq!((&object["claim"], &object["verdict"]), (&read.into(), &verdict.into()), "{object}");
}

#[rstest]
#[case("a|b+c = a", "as union it reads `a + b + c = a`, and as one or more `a + b^+ c = a`")]
#[case("a ∪ b = a+b", "its `+` is ambiguous")]
#[case("a^n = a", "an exponent is a number")]
#[case("a^{2+3} = a", "an exponent is a number")]
#[case("a^ + b = a", "could be the empty word")]
#[case("L ^ M = L", "an exponent is a number")]
#[case(r"a \cupp b = a", "names no symbol")]
#[case(r"a\ b \cup c = a", "LaTeX's space")]
#[case("(a+b)' = a", "neither a quoted letter nor an operator")]
#[case("a < a*", "proper inclusion")]
#[case(r"a \not\subseteq b", "denies an inclusion")]
#[case("a + aa + ... = a", "dots")]
#[case("a.* = a", "needs an expression on each side")]
#[case("(a,b)* = a", "members of a set")]
#[case("!a = a", "could be a complement")]
#[case("(a] = a", "does not match")]
#[case("(a = a)", "never closed")]
#[case(r"a = a \text{ for all } a", "this is text")]
#[case("{z..a} = a", "does not run upwards")]
fn what_has_no_one_reading_is_refused(#[case] typed: &str, #[case] cause: &str) {
    let object = last(typed);
    assert_eq!(object["verdict"], "error", "{object}");
    assert!(object["message"].as_str().unwrap().contains(cause), "{object}");
}

#[rstest]
#[case(":equiv R(0+1), R0 + R1")]
#[case(":alphabet 01\nR0 = R 0")]
#[case(":theorem t: R(0+1) = R0 + R1\nR(0+1)\n= R0 + R1 by A4\n:qed")]
fn a_digit_is_a_letter_wherever_its_surroundings_say_so(#[case] script: &str) {
    assert_eq!(last(script)["verdict"], "true");
}

#[rstest]
#[case("t u e s d a y + m o n d a y = a", "tuesday + monday = a")]
#[case("a u b = a | b", "aub = a + b")]
#[case("a u b = a ∨ b", "aub = a + b")]
#[case("a U b = a + b", "aUb = a + b")]
#[case("a u b U c = c", "aub + c = c")]
#[case("0 n 1 = 0 ∩ 1", "0n1 = 0 & 1")]
#[case("0 o 1 = 0·1", "0o1 = 01")]
#[case(":equiv a u b, a + b", "aub = a + b")]
#[case(":incl a + b, a u b", "a + b <= aub")]
#[case(":equiv x u v, xuv", "xuv = xuv")]
#[case(":alphabet abu\na u b = a", "aub = a")]
#[case(":alphabet 01no\n0 n 1 = 0 o 1", "0n1 = 0o1")]
#[case(":notation cew\na v b = a ∨ b", "avb = a + b")]
#[case(":notation cew\n:alphabet abv\na v b = a", "avb = a")]
#[case(":theorem t: t u e + a = a + t u e\nt u e = a", "tue = a")]
#[case("a^+ u b⁺ = (a+) u b", "a^+ + b^+ = a^+ + b")]
#[case("{a,b} U c = c", "a + b + c = c")]
#[case("0 n 1 + 1 = 1", "0 & 1 + 1 = 1")]
#[case(":alphabet ab\n:equiv a u b, b u a", "a + b = b + a")]
#[case(":prove sum: a u b, b u a", "a + b = b + a")]
#[case(":notation --reading signs\n:alphabet abu\na u b = a + b", "a + b = a + b")]
#[case(":notation --reading plus\na+b U b = b", "a^+ b + b = b")]
#[case(":notation --reading language\nL(a+b) = L(a) U L(b)", "a + b = a + b")]
fn a_letter_is_an_operator_only_if_nothing_rules_that_out(
    #[case] script: &str,
    #[case] read: &str,
) {
    let objects = crate::support::objects(script);
    assert_eq!(crate::column(&objects, "claim").last().unwrap(), read, "{objects:?}");
}

#[test]
fn deep_brackets_and_long_sums_are_read() {
    let nested = format!("{}a{} = a", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(last(&nested)["claim"], "a = a");
    let sum = format!(":let @x = {}a", "L1 u {a,b} u ".repeat(20_000));
    assert!(crate::support::objects(&sum).is_empty());
}
