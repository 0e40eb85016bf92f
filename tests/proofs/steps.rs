//! Steps as people write them: whatever really follows is accepted, without a search.

use rstest::rstest;

use crate::support::{kleenean, kleenean_in, last, objects};
use crate::{assert_replays, lines, proved};

#[rstest]
#[case::a_summand_that_serves_twice(
    "a* + b* = ε + aa* + bb*; ε + aa* + bb* = a* + b* by unfold_left"
)]
#[case::a_hypothesis_hidden_by_distribution(
    "XA + XB = XC + XD; :assume h: A + B = C + D; = XC + XD by h, semiring"
)]
#[case::from_the_right_side("(ab)*ab = a(ba)*b; a(ba)*b; = (ab)*ab by slide")]
#[case::reversed_under_complement("~(a+b) <= ~a; <= ~a by semiring")]
#[case::a_chain_that_descends("(R+S)* >= R*; >= R* by monotonicity")]
#[case::an_equation_from_two_results(
    "R*R* = R*; :have le: R*R* <= R*; <= R* by star_square; :qed; :have ge: R* <= R*R*; = εR* by A7; <= R*R* by epsilon_le_star; :qed"
)]
#[case::an_equation_from_two_hypotheses("A = B; :assume p: A <= B; :assume q: A >= B; = B by p, q")]
#[case::a_sum_in_another_order("a* = (a+ε)*; = (a+ε)* by A11")]
#[case::rule_r_on_the_right("X = BA*; :assume h: X = B + XA; :assume n: ε & A = ∅; :arden h")]
#[case::rule_r_collects_coefficients("X = (a+b)*c; :assume h: X = aX + c + bX; :arden h")]
#[case::rule_r_without_a_constant_factor("X = a*; :assume h: aX + ε = X; :arden h")]
#[case::a_coefficient_with_a_letter("X = (aA)*B; :assume h: X = aAX + B; :arden h")]
#[case::a_system_by_substitution(
    "X = (a+bc)*; :assume h1: X = aX + bY + ε; :assume h2: Y = cX; :have e: X = (a+bc)X + ε; = aX + bY + ε by h1; = aX + bcX + ε by h2; = (a+bc)X + ε by A5; :qed; :arden e"
)]
#[case::rule_r_without_a_constant("X = ∅; :assume h: X = aX; :arden h")]
#[case::a_shorthand("a^+ = a*a; = aa* by definition; = a*a by star_commute")]
#[case::an_inclusion_by_an_equation("a + a + b <= a + b; = a + b by A6")]
#[case::an_inclusion_as_its_equation("a <= a + b; a + (a+b) = a + b by A6")]
#[case::a_longer_sum("a(b+c+d) = ab+ac+ad; = ab+ac+ad by A4")]
#[case::two_laws("(a+b)(c+d) = ac+ad+bc+bd; = ac+ad+bc+bd by A4, A5")]
#[case::a_law_and_a_unit("a(b+ε) = ab+a; = ab + a by A4, unit_right")]
#[case::laws_read_backwards("ε = ∅*; = ε + ∅ by A9; = ε + ∅∅* by A8; = ∅* by unfold_left")]
#[case::the_alphabet("Σ = a + b; = b + a by alphabet")]
#[case::rule_r_within_a_product("cX = ca*b; :assume h: X = aX + b; = ca*b by R, h")]
#[case::left_of_a_difference("A - C <= B - C; :assume h: A <= B; <= B - C by h")]
#[case::right_of_a_difference("C - B <= C - A; :assume h: A <= B; <= C - A by h")]
#[case::under_shorthands("A^+ A^3 <= B^+ B^3; :assume h: A <= B; <= B^+ B^3 by h")]
#[case::by_as_two_letters("ax + by = by + ax; ax + by; = by + ax by A3")]
#[case::one_law_many_times_deep(
    "a* = ε + a + aa + aaaa*; = ε + a + aa + aaaa* by unfold_left, semiring"
)]
#[case::a_reason_in_brackets("a*a = aa*; = aa* by (star_commute)")]
#[case::a_reason_without_by("a + b + a = b + a; = b + a (A3, A6)")]
#[case::a_capital_by("a* = ε + aa*; = ε + aa* By unfold_left")]
#[case::by_and_a_bracket_as_letters(
    "a + by(c+d) = by(d+c) + a; = a + by (d+c) by A3; = by(d+c) + a by A3"
)]
#[case::a_meet("a & b = b & a; = b & a by meet_comm")]
#[case::an_axiom_about_letters("ab & ac = a(b&c); = a(b&c) by same_letter")]
#[case::an_axiom_about_two_letters("a & b = ∅; = ∅ by other_letter")]
#[case::two_chains_that_meet(
    "(ab)* = ε + a(ba)*b; = ε + ab(ab)* by unfold_left; ε + a(ba)*b; = ε + ab(ab)* by slide"
)]
#[case::brackets_of_a_product("R(ST) = (RS)T; = (RS)T by A2")]
#[case::brackets_of_a_sum("R+(S+T) = (R+S)+T; = (R+S)+T by A1")]
#[case::a_result_on_letters_generalised(
    "R* = R*R*; :have l: a* = a*a*; = a*a* by star_square; :qed; = R*R* by l"
)]
#[case::rule_r_on_a_side_of_the_goal(
    "a(ba)* = (ab)*a; :have loop: (ab)*a = (ab)*a ba + a; = (ε + (ab)*ab)a by unfold_right; = (ab)*aba + a by A5, A7; :qed; :arden loop"
)]
#[case::two_coefficients_that_lack_epsilon(
    "X = (A+B)*C; :assume h: X = AX + BX + C; :assume n: A & ε = ∅; :assume m: B & ε = ∅; :arden h"
)]
#[case::three_structural_laws("a + b + a = b + a; = b + a by A1, A3, A6")]
#[case::a_variable_that_is_epsilon("aa* = a*a; = a*a by slide, A7, unit_right")]
#[case::an_inclusion_that_absorbs("(a+b)* + a = (a+b)*; = (a+b)* by le_star")]
#[case::a_large_power("(a^100)* = ε + a^100 (a^100)*; = ε + a^100 (a^100)* by unfold_left")]
#[case::a_variable_only_in_hypotheses(
    "A <= C; :assume p: A <= B; :assume q: B <= C; <= C by transitivity, p, q"
)]
#[case::two_steps_on_one_line(
    "(a+b)(a+b) = aa + ab + ba + bb; = (a+b)a + (a+b)b = aa + ab + ba + bb by A4, A5"
)]
#[case::units_and_zeros("∅ + a∅ + εa = a; = a by A8, A9, A7, zero_right")]
#[case::a_hypothesis_on_part_of_a_sum("Y + B = Y + A; :assume h: A + Y = B + Y; = Y + A by h")]
#[case::hypotheses_that_overlap(
    "A + B + C = D + E; :assume h: A + B = D; :assume k: B + C = E; = D + E by h, k"
)]
#[case::several_places("a*b*c* = (ε+aa*)(bb*+ε)(ε+cc*); = (ε+aa*)(bb*+ε)(ε+cc*) by unfold_left")]
#[case::a_stretch_of_a_product("x(abc)*aby = xab(cab)*y; = xab(cab)*y by slide")]
#[case::a_hypothesis_backwards("cBd = cAd; :assume h: A = B; = cAd by h")]
#[case::around_a_huge_power(
    "(a+b)^40(c+d) = (a+b)^40 d + (a+b)^40 c; = (a+b)^40 d + (a+b)^40 c by semiring"
)]
#[case::a_hypothesis_that_a_law_supplies(
    "(a+aa*)* = a*; = a* by star_absorb_summand, star_step_left"
)]
fn a_loose_proof_is_accepted(#[case] proof: &str) {
    assert_replays(&lines(&format!(":theorem t: {proof}; :qed")), 1);
}

#[test]
fn saved_scripts_of_the_first_release_replay() {
    let run = kleenean(&["--strict", "--json", "tests/proofs/saved/theorems.ka"]);
    let objects = run.objects();
    assert_eq!((run.code, proved(&objects)), (0, vec!["slide", "swap", "t3", "t4", "t5"]));
    let swap = objects.iter().find(|object| object["theorem"] == "swap").unwrap();
    assert_eq!(swap["axioms"], serde_json::json!(["A3"]));
}

#[rstest]
#[case("a(bc) = (ab)c", "A2")]
#[case("a + (b + c) = a + b + c", "A1")]
#[case("a + b = b + a", "A3")]
#[case("εa + εb = a + b", "A7")]
#[case("a(b + c) = ab + ac", "A4")]
#[case("(a + ε)(b + ε) = ab + a + b + ε", "semiring")]
#[case("a? = ε + a", "definition")]
#[case("ab <= a(b + c)", "monotonicity")]
#[case("c(ab)*a = ca(ba)*", "slide")]
#[case("a**b**c** = a*b*c*", "star_star")]
#[case("a*a* + b** = a* + b*", "star_star, star_square")]
#[case("(aa)* & (aaa)* = (a^6)*", "auto")]
fn a_step_without_a_reason_gets_one(#[case] step: &str, #[case] reason: &str) {
    let objects = objects(&format!(":theorem t: {step}\n{step}\n:qed"));
    assert_eq!((objects[0]["by"].as_str(), proved(&objects)), (Some(reason), vec!["t"]));
}

#[test]
fn a_theorem_is_applied_with_its_hypothesis_supplied() {
    let swap = ":theorem swap: R*R + S = S + RR*; :assume h: R*R = RR*; = S + RR* by h; :qed";
    let user = ":theorem t: b*b + c = c + bb*; :have k: b*b = bb*; = bb* by slide; :qed; = c + bb* by swap; :qed";
    assert_replays(&lines(&format!("{swap}; {user}")), 2);
}

#[test]
fn a_claim_within_a_proof_is_still_decided() {
    assert_eq!(last(&lines(":theorem t: a = a; b* = bb*; :abort"))["counterexample"], "");
}

#[test]
fn undo_and_abort_go_back() {
    let script = ":theorem t: a** = a*; = a*** by star_star; :undo; :have h: a = b; :abort; :goal";
    let goal = objects(&lines(script)).remove(0);
    assert_eq!((goal["name"].as_str(), goal.get("chain")), (Some("t"), None));
}

#[rstest]
#[case::textbook("textbook", "a*b* = a* + a*bb*", "a* + a*bb*", "(a+ba*)* = (a+b)*")]
#[case::algebra("algebra", "x*y* = x* + x*yy*", "x* + x*yy*", "1 + xx* = x*")]
fn a_saved_session_replays_strictly(
    #[case] notation: &str,
    #[case] goal: &str,
    #[case] end: &str,
    #[case] claim: &str,
) {
    let folder = tempfile::tempdir().unwrap();
    let script = lines(&format!(
        ":notation {notation}; :theorem t: {goal}; :rewrite unfold_left, 2; = {end}; :qed; :prove {claim}; :prove {claim} --system; :save \"saved.ka\""
    ));
    assert_eq!(kleenean_in(folder.path(), &[], script.as_bytes()).code, 0);
    assert_replays(&std::fs::read_to_string(folder.path().join("saved.ka")).unwrap(), 3);
}

/// A random expression, in brackets.
pub fn expression(random: &mut fastrand::Rng, depth: u32) -> String {
    let choice = if depth == 0 { 0 } else { random.u8(..6) };
    let mut part = || expression(random, depth - 1);
    match choice {
        0 | 1 => ["a", "b", "c", "X", "ε"][random.usize(..5)].into(),
        2 => format!("({})*", part()),
        3 => format!("({}+{})", part(), part()),
        _ => format!("({}{})", part(), part()),
    }
}

#[test]
fn any_instance_of_a_law_follows_in_any_context() {
    let laws = [
        ("A4", "R(S+T)", "RT+RS"),
        ("A6", "R+R", "R"),
        ("A8", "∅R", "∅"),
        ("A11", "R*", "(R+ε)*"),
        ("unfold_right", "R*", "R*R+ε"),
        ("slide", "(RS)*R", "R(SR)*"),
        ("denest_left", "(S+R)*", "(R*S)*R*"),
    ];
    let (random, mut script) = (&mut fastrand::Rng::with_seed(3), String::new());
    for (name, left, right) in laws.into_iter().cycle().take(140) {
        let mut sides = [left, right].map(String::from);
        for variable in ["R", "S", "T"] {
            let value = expression(random, 2);
            sides = sides.map(|side| side.replace(variable, &value));
        }
        for _ in 0..random.u8(..4) {
            let (other, context) = (
                expression(random, 2),
                ["(_)*", "(_)#", "#(_)", "_+#", "#+(_)", "~(_)"][random.usize(..6)],
            );
            sides = sides.map(|side| context.replace('#', &other).replace('_', &side));
        }
        sides.rotate_left(random.usize(..2));
        let [from, to] = sides;
        script += &format!(":theorem t: {from} = {to}\n= {to} by {name}\n:qed\n");
    }
    assert_replays(&script, 140);
}
