//! The complete prover and the Boolean laws, and the scripts that they are saved as.

use fastrand::Rng;
use rstest::rstest;

use crate::support::{kleenean_in, last, objects, transcript};

/// Proves `claim` after `setup`, and replays the script under `--strict`.
pub fn prove_and_replay(setup: &str, claim: &str, option: &str) {
    let proved = last(&format!("{setup}\n:prove {claim} --system {option}"));
    let script = proved["script"].as_str().unwrap_or_else(|| panic!("{claim}: {proved}"));
    let run = kleenean_in(".".as_ref(), &["--strict", "--json"], script.as_bytes());
    assert!(
        run.code == 0 && run.objects().last().unwrap()["verdict"] == "true",
        "{script}\n{run:?}"
    );
}

#[rstest]
fn identities_are_proved_in_each_system(
    #[values("kleenean", "salomaa", "kozen")] system: &str,
    #[values("", "--full")] option: &str,
) {
    for claim in [
        "a(ba)* = (ab)*a",
        "(R+S)* = (R*S*)*",
        "(0+1)* >= (0*1)^2 0?",
        "R^+ = R*R",
        "(ε+a)^2(a^3)* = a*",
        "Σ* = (a*b)*a*",
        "a + ∅ = a",
        "∅* = ε",
        "a∅^2 = ∅",
    ] {
        prove_and_replay(&format!(":axioms {system}"), claim, option);
    }
}

#[rstest]
#[case("", "~(a*) = Σ*bΣ*")]
#[case("", "(aa)* & (aaa)* = (a^6)*")]
#[case("", "a(a* & b^+) = ∅")]
#[case("", "~∅ = ε")]
#[case("", "{a..e}* = (a+b+c+d+e)**")]
#[case("", "(a^R)*(a^R)* = (a^R)*")]
#[case(":alphabet ab", "~(Σ*aΣ*) = b*")]
#[case(":alphabet a", "(RS)*R = R(SR)*")]
#[case(":alphabet ab", "R <= (a+b)*")]
#[case("", "(L&M)* <= L* & M*")]
#[case(":axioms salomaa", "(L&M)** = (L&M)*")]
#[case::reversal_is_mirrored_twice(":axioms salomaa", "c(ab)^R + ∅ = c(ab)^R")]
#[case::reversal_is_an_atom(":axioms salomaa", "((ab)^R)** = ((ab)^R)*")]
fn saved_proofs_replay(
    #[case] setup: &str,
    #[case] claim: &str,
    #[values("", "--full")] option: &str,
) {
    prove_and_replay(setup, claim, option);
}

#[rstest]
#[case("R(S&T) <= RS & RT")]
#[case("(L&M)N <= LN & MN")]
#[case("~(R+S) = ~R & ~S")]
#[case("R - (S+T) = (R-S) & (R-T)")]
#[case("R <= Σ*")]
#[case("(R-ε)* = R*")]
#[case("R(S&(T+U)) = R(S&T) + R(S&U)")]
#[case("R~(S&T) = R~S + R~T")]
#[case("(L*&M*)* = L* & M*")]
#[case("RΣ* + Σ*R <= Σ*RΣ*")]
#[case("a(R&S) = aR & aS")]
#[case("(R&S)(R&S) <= RS")]
#[case("(RS & T)U <= RSU")]
#[case("R* & ε = ε")]
#[case("RS & ε = (R&ε)(S&ε)")]
#[case("a <= R + Σ")]
#[case("(~R S)*~R = ~R(S~R)*")]
fn boolean_laws_are_true(#[case] law: &str) {
    let answer = last(law);
    assert!(answer["verdict"] == "true" && answer["certified"] == true, "{answer}");
}

#[rstest]
#[case(":prove (ab)^R = ba", "reversal")]
#[case(":axioms salomaa\n:prove a & b = ∅", "& or ~")]
fn what_the_axioms_do_not_reach_has_no_proof(#[case] script: &str, #[case] cause: &str) {
    let answer = last(script);
    assert!(
        answer["verdict"] == "unknown" && answer["message"].as_str().unwrap().contains(cause),
        "{answer}"
    );
}

#[rstest]
#[case::wrong_expansion("a* = (aa)*", ":equation a* = aa* + ε, (aa)* = a(aa)* + ε\n:arden")]
#[case::missing_pair("a* = (aa)*", ":equation a* = aa* + ε, (aa)* = aa(aa)* + ε\n:arden")]
#[case::other_goal("a* = b*", ":equation a* = aa* + ε, a** = aa*a** + ε\n:arden")]
#[case::nothing("a* = b*", ":arden")]
#[case::boolean_law("R & S = ∅", ":equation R & S = ∅, ∅ = ∅\n:arden")]
#[case::wrong_instance("ab = ba", ":infer 1 A3: ab = ba")]
#[case::assumed("a = b", ":infer 1 hypothesis: a = b")]
#[case::itself("a = b", ":infer 1 symmetry 1: a = b")]
#[case::letters_only(
    "RR & SS = ∅",
    ":infer 1 other_letter: aa & bb = ∅\n:infer 2 generalise 1: RR & SS = ∅, a = R, b = S"
)]
fn unsound_certificates_are_refused(#[case] claim: &str, #[case] lines: &str) {
    let answers = objects(&format!(":theorem t: {claim}\n{lines}\n:qed"));
    assert!(
        !answers.is_empty() && answers.iter().all(|answer| answer["verdict"] != "true"),
        "{answers:?}"
    );
}

#[rstest]
fn a_damaged_script_never_proves_a_false_claim(#[values("", "--full")] option: &str) {
    let proved = last(&format!(":prove a*a* = a* --system {option}"));
    let (script, mut rng, mut refused) = (proved["script"].as_str().unwrap(), Rng::with_seed(4), 0);
    for _ in 0..120 {
        // The same change everywhere keeps more of the lines in step with each other.
        let part = rng.choice(["a*a*", "a*", "ε", "aa*", " 1", "= a"]).unwrap();
        let damaged = script.replace(part, &crate::mutated(&mut rng, part, "ab*+ε∅R(2:,"));
        let answers = objects(&damaged);
        assert!(
            answers
                .iter()
                .all(|answer| !answer["message"].as_str().unwrap_or("").contains("internal")),
            "{damaged}"
        );
        match answers.iter().any(|answer| answer["command"] == "qed" && answer["verdict"] == "true")
        {
            true => assert_eq!(
                last(damaged.lines().next().unwrap().split_once(": ").unwrap().1)["verdict"],
                "true"
            ),
            false => refused += 1,
        }
    }
    assert!(refused > 60);
}

#[test]
fn a_saved_proof_of_the_first_release_replays() {
    let run = crate::support::kleenean(&["--strict", "tests/derivations/saved.ka"]);
    assert_eq!(run.code, 0, "{run:?}");
}

/// Normalising turns `-` into `&` and `~`, so these solutions are checked by derivatives, or by Boolean algebra where the
/// alphabet is too large for those. The final check admits only the alphabet in force.
#[rstest]
fn a_least_solution_is_checked_over_the_alphabet_in_force(
    #[values("", ":alphabet abcde", ":alphabet {a..ӿ}")] setup: &str,
) {
    let solved = last(&format!("{setup}\n:solve X = dY, Y = (a* - b)Y + c"));
    assert!(solved["expression"] == "d(a*&~b)*c" && solved["unique"] == false, "{solved}");
}

#[test]
fn proofs_are_shown() {
    insta::assert_snapshot!(transcript(
        ":prove (R+S)* = (R*S)*R* --system\n:prove (aa)* <= ~(a(aa)*) --system\n:prove (L&M)* <= L*&M* --system\n\
         :prove ∅* = ε --system --full\n:axioms salomaa\n:prove a(ba)* = (ab)*a --system"
    ));
}
