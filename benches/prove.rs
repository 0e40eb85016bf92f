//! The complete prover with the kernel's check, from the text of a claim to its script. The short search is off.

use divan::Bencher;
use divan::counter::ItemsCount;
use fastrand::Rng;
use kleenean::{Session, Status};

fn main() {
    divan::main();
}

fn prove(bencher: Bencher, system: &str, claims: &[String]) {
    let lines: String = claims.iter().map(|claim| format!(":prove {claim} --system\n")).collect();
    let script = format!(":axioms {system}\n{lines}");
    bencher.counter(ItemsCount::new(claims.len())).bench_local(|| {
        assert!(Session::new().run(&script).iter().all(|report| report.status() == Status::Holds));
    });
}

/// A random expression of `size` operators, and the same with some of them rewritten by laws.
fn twins(rng: &mut Rng, size: usize, operators: u8) -> [String; 2] {
    if size == 0 {
        let letter = rng.char('a'..='c').to_string();
        return [letter.clone(), letter];
    }
    let left = rng.usize(..size);
    let ([x, u], [y, v]) = (twins(rng, left, operators), twins(rng, size - 1 - left, operators));
    match rng.u8(..operators) {
        0 | 1 => [format!("({x}+{y})"), format!("({v}+{u})")],
        2..=4 => [format!("{x}{y}"), format!("{u}{v}")],
        5 => [format!("({x}+{y})*"), format!("({u})*({v}({u})*)*")],
        6 => [format!("({x}{y})*"), format!("(ε+{u}({v}{u})*{v})")],
        _ => [format!("({x}&~({y}))"), format!("~(~({u})+{v})")],
    }
}

fn identities(operators: u8) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    (0..200).map(|_| twins(&mut rng, 7, operators).join(" = ")).collect()
}

#[divan::bench(args = ["kleenean", "salomaa", "kozen"], sample_count = 5)]
fn small(bencher: Bencher, system: &str) {
    prove(bencher, system, &identities(7));
}

#[divan::bench(sample_count = 5)]
fn boolean(bencher: Bencher) {
    prove(bencher, "kleenean", &identities(9));
}

#[divan::bench(args = [8, 100], sample_count = 5)]
fn counting(bencher: Bencher, n: usize) {
    prove(bencher, "kleenean", &[format!("(ε+a)^{} (a^{n})* = a*", n - 1)]);
}
