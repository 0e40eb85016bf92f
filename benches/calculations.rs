//! How long `:prove` takes to find and check a short calculation, and `:simplify` to answer.

use kleenean::{Session, Status};

fn main() {
    divan::main();
}

/// Runs `command` on each line of `file` in one session.
fn run_each(command: &str, file: &str) {
    let mut session = Session::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        assert_eq!(session.run(&format!("{command} {line}"))[0].status(), Status::Holds);
    }
}

#[divan::bench(sample_count = 3)]
fn posed_claims() {
    run_each(":prove", include_str!("../tests/proofs/claims.txt"));
}

#[divan::bench(sample_count = 3)]
fn exercises() {
    run_each(":prove", include_str!("../tests/proofs/exercises.txt"));
}

/// The slowest case: the search spends all its effort, and the complete prover takes over.
#[divan::bench(sample_count = 5)]
fn no_calculation() {
    run_each(":prove", "(a+b)*ab(a+b)* + b*a* = (a+b)*");
}

/// A first use of the library: its statements are read, and one lemma is checked with all that it rests on.
#[divan::bench]
fn first_lemma() {
    run_each(":prove", "(a+b)* = (a*b*)*");
}

#[divan::bench(sample_count = 10)]
fn simplify() {
    run_each(":simplify", "(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)");
}

#[divan::bench(sample_count = 3)]
fn implications() {
    run_each(":prove", include_str!("../tests/proofs/implications.txt"));
}

/// Back's atomicity refinement, which takes the longest of the search's attempts.
#[divan::bench(sample_count = 1)]
fn atomicity_refinement() {
    run_each(
        ":prove",
        "S <= SQ, A <= QA, QB = ∅, RB <= BR, (A+R+B)L <= L(A+R+B), RQ <= QR, QL <= LQ, Q <= ε \
         => S(A+B+R+L)*Q <= S(AB*Q+R+L)*",
    );
}
