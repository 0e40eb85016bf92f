//! Synthesis and analysis by each method, and the reading of a JFLAP file. Every result is certified.

use divan::Bencher;
use kleenean::{Session, Status};

fn main() {
    divan::main();
}

fn run(session: &mut Session, line: &str) {
    assert!(session.run(line).iter().all(|report| report.status() == Status::Holds), "{line}");
}

/// An automaton of 8,192 states.
#[divan::bench(args = ["derivatives", "position", "thompson", "reverse"], sample_count = 10)]
fn synthesis(method: &str) {
    run(&mut Session::new(), &format!(":synth (a+b)*a(a+b)^12 --method {method}"));
}

/// An automaton of 12 states, each of which leads to every other.
#[divan::bench(
    args = ["arden", "destination", "mcnaughton-yamada", "integral", "elimination"],
    sample_count = 10
)]
fn analysis(method: &str) {
    let event = "((b*a)^3)*b* & ((a*b)^4)*a*";
    run(&mut Session::new(), &format!(":analyse {event} --method {method}"));
}

#[divan::bench]
fn reading_jflap(bencher: Bencher) {
    let line =
        format!(":read @m \"{}/tests/automata/saved/automaton.jff\"", env!("CARGO_MANIFEST_DIR"));
    let mut session = Session::new();
    bencher.bench_local(|| run(&mut session, &line));
}
