//! Counting, drawing and classifying, each as one line in a fresh session, its text included.

use kleenean::{Session, Status};

fn main() {
    divan::main();
}

fn run(line: &str) -> String {
    let report = Session::new().run(line).remove(0);
    assert_eq!(report.status(), Status::Holds, "{line}");
    report.text()
}

const EVENTS: [&str; 5] = [
    "(a+ba)*",
    "(0+10)*110*",
    "(a+b+c)* - Σ*(abcab+bbcca+cacbb+aaabc)Σ*",
    "(a+b)*a(a+b)^8",
    "({a..z}+{0..9}{0..9})*",
];

#[divan::bench(args = EVENTS, sample_count = 10)]
fn count_of_length_100_000(event: &str) -> String {
    run(&format!(":count {event}, 100000"))
}

#[divan::bench(args = EVENTS, sample_count = 10)]
fn sample_of_length_1_000(event: &str) -> String {
    run(&format!(":sample {event}, 1000"))
}

#[divan::bench(args = EVENTS, sample_count = 10)]
fn classify(event: &str) -> String {
    run(&format!(":classify {event}"))
}
