//! How long it takes to grade a class of JFLAP files, as the whole `kleenean grade` process.

use std::fmt::Write;
use std::process::Command;

use divan::Bencher;

fn main() {
    divan::main();
}

/// An automaton for `(a+b)*abb` with each state split in three, as JFLAP saves it. Most get one arrow wrong.
fn answer(random: &mut fastrand::Rng) -> String {
    const NEXT: [[usize; 2]; 4] = [[1, 0], [1, 2], [1, 3], [1, 0]];
    const STATES: usize = 12;
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><structure><type>fa</type><automaton>\n",
    );
    let slip = random.usize(..3 * STATES);
    for state in 0..STATES {
        let initial = if state == 0 { "<initial/>" } else { "" };
        let accepting = if state % 4 == 3 { "<final/>" } else { "" };
        _ = writeln!(
            text,
            "<state id=\"{state}\" name=\"q{state}\"><x>80.0</x><y>90.0</y>{initial}{accepting}</state>"
        );
    }
    for arrow in 0..2 * STATES {
        let (from, letter) = (arrow / 2, arrow % 2);
        let to = if arrow == slip {
            random.usize(..STATES)
        } else {
            NEXT[from % 4][letter] + 4 * random.usize(..3)
        };
        let letter = ["a", "b"][letter];
        _ = writeln!(
            text,
            "<transition><from>{from}</from><to>{to}</to><read>{letter}</read></transition>"
        );
    }
    text + "</automaton></structure>\n"
}

#[divan::bench(args = [1_000], sample_count = 10)]
fn jflap_answers(bencher: Bencher, count: usize) {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    for index in 0..count {
        std::fs::write(folder.path().join(format!("{index}.jff")), answer(&mut random)).unwrap();
    }
    bencher.bench_local(|| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kleenean"));
        let output =
            command.args(["grade", "--json", "(a+b)*abb"]).arg(folder.path()).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).matches("\"certified\":true").count(),
            count
        );
    });
}
