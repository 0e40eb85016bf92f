//! `:export coq` and `:export latex`

use std::path::Path;
use std::process::{Command, Output};

use rstest::rstest;

use crate::support::{kleenean_in, last};

/// Theorems that between them use every rule of the kernel, and names and letters that need escaping.
const THEOREMS: &str = r#"
:prove slide: R(SR)* = (RS)*R
:prove fun: (a+b)* >= (a*b)^2 a? --system
:prove trans: ~(a*) = Σ*bΣ* - ε --system
:prove meet: (L&M)* <= L* & M* --system
:prove odd: '"'^+ '%' '\\' 'é' <01> = '"'*'"' '%' '\\' 'é' <01> + ∅{c..h} --system
:prove full: α* = (ε+α)(αα)* --system --full
:prove backwards: (L_1^R + L_1^R)^R = L_1^R^R --system
:prove begins: RS & ε + a <= R + Σ --system
:theorem solved: X = A*B
  :assume loop: X = AX + B
  :assume n: A & ε = ∅
  :arden loop
:qed
:theorem bigger: S* >= R*
  :assume h: R <= S
     R*
  <= S*   by h
:qed
:theorem applied: (ab)* <= (a+ab)*
  :have part: ab <= a + ab
       ab
    <= a + ab   by semiring
  :qed
     (ab)*
  <= (a+ab)*   by bigger
:qed
:theorem Kozen: K*(S + 0)^2 <= O?^+
  :assume closed: (S + 0)^2 + K(O?^+) <= O?^+
  :assume unused: K & ε = ∅
  <= O?^+   by induction_left, closed
:qed
:theorem staged: XY <= Y, Z = ∅ => (X + Z)*Y <= Y
  :have same: X + Z = X
    :infer 1 hypothesis: Z = ∅
    :infer 2 congruence 1: X + Z = X + ∅
    :infer 3 A9: X + ∅ = X
    :infer 4 transitivity 2 3: X + Z = X
  :qed
  = X*Y   by same
  :have idle: a(ba)* = (ab)*a
    :equation a(ba)* = a(ba)*, (ab)*a = a(b(ab)*a + ε)
    :equation (ba)* = ba(ba)* + ε, b(ab)*a + ε = b(ab)*a + ε
    :arden
  :qed
  :have kept: RS <= S => R*S <= S
    :have again: RS <= S
    :qed
    <= S   by star_invariant_left
  :qed
  <= Y   by kept
:qed
:prove sorted: SR <= RS => (R+S)* = R*S*
:prove system: X = aX + bY, Y = bX + ε => X = (a+bb)*b
:axioms salomaa
:prove f1: a*a = aa* --system
:axioms kozen
:prove least: a*a* = a* --system
"#;

fn exported(folder: &Path, format: &str, file: &str) -> String {
    let run = kleenean_in(folder, &[], format!("{THEOREMS}:export {format} \"{file}\"").as_bytes());
    assert_eq!(run.code, 0, "{run:?}");
    std::fs::read_to_string(folder.join(file)).unwrap()
}

fn theorems() -> usize {
    THEOREMS.matches(":prove").count() + THEOREMS.matches(":theorem").count()
}

/// The theorems of `THEOREMS` that hold in every Kleene algebra.
const GENERAL: usize = 11;

fn run(folder: &Path, program: &str, arguments: &[&str]) -> Output {
    Command::new(program).args(arguments).current_dir(folder).output().unwrap()
}

#[test]
fn coq_is_given_readable_statements_and_nothing_to_assume() {
    let file = exported(tempfile::tempdir().unwrap().path(), "coq", "proofs.v");
    assert_eq!(file.matches("Print Assumptions").count(), theorems() + GENERAL);
    for word in ["Admitted", "admit", "Axiom", "Parameter", "Hypothesis", "Conjecture"] {
        assert!(!file.contains(word), "{word}");
    }
    let starts =
        ["Theorem", "Module Theorems", "Module KleeneAlgebras", "  Γ ⊨", "  K ⊨", "  K_2 ⊨"];
    let statements = file.lines().filter(|line| starts.iter().any(|start| line.starts_with(start)));
    insta::assert_snapshot!(statements.collect::<Vec<_>>().join("\n"));
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_the_proofs_and_refuses_tampered_ones() {
    let folder = tempfile::tempdir().unwrap();
    let file = exported(folder.path(), "coq", "proofs.v");
    let checked = run(folder.path(), "coqc", &["proofs.v"]);
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));
    assert_eq!(
        String::from_utf8_lossy(&checked.stdout),
        "Closed under the global context\n".repeat(theorems() + GENERAL)
    );
    for (sound, tampered) in [
        ("== (R · S)⋆ · R.", "== (R · S)⋆."),
        ("K ⊨ R⋆ ≤ S⋆.", "K ⊨ S⋆ ≤ R⋆."),
        (":= A3 m t", ":= meet_comm m t"),
        (":= Star t", ":= Plus t"),
    ] {
        std::fs::write(folder.path().join("tampered.v"), file.replacen(sound, tampered, 1))
            .unwrap();
        assert!(!run(folder.path(), "coqc", &["tampered.v"]).status.success(), "{tampered}");
    }
}

/// What a script prints, and the Coq file of its theorems.
fn in_coq(folder: &Path, script: &str) -> (String, String) {
    let run = kleenean_in(folder, &[], format!("{script}\n:export coq \"proofs.v\"").as_bytes());
    assert_eq!(run.code, 0, "{run:?}");
    (format!("{run:?}"), std::fs::read_to_string(folder.join("proofs.v")).unwrap())
}

/// The library's laws with hypotheses, typed under `system`, and how many they are.
fn conditional_laws(system: &str) -> (String, usize) {
    let laws = include_str!("../../axioms/conditional.ka");
    (format!(":axioms {system}\n{laws}"), laws.matches("\n:theorem ").count())
}

#[test]
fn laws_proved_by_induction_are_stated_for_every_kleene_algebra() {
    let (script, count) = conditional_laws("kleenean");
    let (_, file) = in_coq(tempfile::tempdir().unwrap().path(), &script);
    assert_eq!(file.matches(" : Kozen.algebra)").count(), count);
}

#[rstest]
#[ignore = "needs Coq"]
fn coq_accepts_the_laws_with_hypotheses(#[values("kleenean", "kozen")] system: &str) {
    let (folder, (script, count)) = (tempfile::tempdir().unwrap(), conditional_laws(system));
    in_coq(folder.path(), &script);
    let checked = run(folder.path(), "coqc", &["proofs.v"]);
    let closed = "Closed under the global context\n".repeat(2 * count);
    assert_eq!(String::from_utf8_lossy(&checked.stdout), closed, "{checked:?}");
}

#[test]
fn a_proof_too_large_for_kozens_axioms_is_kept_for_languages() {
    let script = ":prove big: (a+b)*a(a+b)^4 <= (a*b)*a*a(b+a)^4 + b --system";
    let (said, file) = in_coq(tempfile::tempdir().unwrap().path(), script);
    assert!(said.contains("big is stated for languages only"), "{said}");
    assert!(file.contains("Theorem big : forall (Γ") && !file.contains("Module KleeneAlgebras"));
}

#[test]
fn latex_sets_results_on_the_way_apart_and_says_where_a_theorem_holds() {
    let file = exported(tempfile::tempdir().unwrap().path(), "latex", "proofs.tex");
    assert_eq!(file.matches("This holds in every Kleene algebra.").count(), GENERAL);
    assert_eq!(file.matches("This is proved for languages.").count(), theorems() - GENERAL);
    let staged = file.split(r"\begin{theorem}").find(|part| part.starts_with("[{staged}]"));
    insta::assert_snapshot!(staged.unwrap());
}

#[test]
fn latex_is_ascii_and_has_every_step() {
    let file = exported(tempfile::tempdir().unwrap().path(), "latex", "proofs.tex");
    assert!(file.is_ascii() && file.contains(r"\law{A2}{$R(ST) = RST$}"));
    assert_eq!(file.matches(r"\begin{proof}").count(), theorems());
    assert!(
        file.contains(r"\step{$\subseteq$}{S^{*}}{by h}") && file.contains(r"\texttt{\symbol{37}}"),
        "{file}"
    );
}

#[test]
#[ignore = "needs LaTeX"]
fn latex_compiles_within_the_margins() {
    let folder = tempfile::tempdir().unwrap();
    exported(folder.path(), "latex", "proofs.tex");
    let compiled = run(folder.path(), "pdflatex", &["-interaction=nonstopmode", "proofs.tex"]);
    let log = String::from_utf8_lossy(&compiled.stdout);
    assert!(compiled.status.success() && !log.contains("Overfull"), "{log}");
}

#[test]
fn there_must_be_a_theorem_to_export() {
    assert_eq!(last(":export coq \"unwritten.v\"")["message"], "there is no theorem to export yet");
}
