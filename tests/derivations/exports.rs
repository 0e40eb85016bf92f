//! `:export coq` and `:export latex`

use std::path::Path;
use std::process::{Command, Output};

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

fn run(folder: &Path, program: &str, arguments: &[&str]) -> Output {
    Command::new(program).args(arguments).current_dir(folder).output().unwrap()
}

#[test]
fn coq_is_given_readable_statements_and_nothing_to_assume() {
    let file = exported(tempfile::tempdir().unwrap().path(), "coq", "proofs.v");
    assert_eq!(file.matches("Print Assumptions").count(), theorems());
    for word in ["Admitted", "admit", "Axiom", "Parameter", "Hypothesis", "Conjecture"] {
        assert!(!file.contains(word), "{word}");
    }
    let statements =
        file.lines().filter(|line| line.starts_with("Theorem") || line.starts_with("  Γ"));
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
        "Closed under the global context\n".repeat(theorems())
    );
    for (sound, tampered) in [
        ("== (R · S)⋆ · R.", "== (R · S)⋆."),
        (":= A3 m t", ":= meet_comm m t"),
        (":= Star t", ":= Plus t"),
    ] {
        std::fs::write(folder.path().join("tampered.v"), file.replacen(sound, tampered, 1))
            .unwrap();
        assert!(!run(folder.path(), "coqc", &["tampered.v"]).status.success(), "{tampered}");
    }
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
