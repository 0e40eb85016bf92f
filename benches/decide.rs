//! How long verdicts take, certified, on many small claims and on families that defeat one method or another.

use divan::Bencher;
use kleenean::{Session, Status};

fn main() {
    divan::main();
}

/// Times a script in a fresh session, and checks that its status is the one expected.
fn time(bencher: Bencher, script: &str, expected: Status) {
    bencher.bench_local(|| {
        assert_eq!(
            Session::new().run(script).iter().map(|report| report.status()).max(),
            Some(expected)
        )
    });
}

/// A random expression with this many letters.
fn expression(random: &mut fastrand::Rng, letters: usize, boolean: bool) -> String {
    if letters == 1 {
        return random.char('a'..='c').into();
    }
    let left = random.usize(1..letters);
    let (x, y) = (expression(random, left, boolean), expression(random, letters - left, boolean));
    match random.u8(..if boolean { 8 } else { 6 }) {
        0 => format!("({x}{y})*"),
        1 | 2 => format!("({x}+{y})"),
        6 => format!("({x}&{y})"),
        7 => format!("{x}(~({y}))"),
        _ => format!("{x}{y}"),
    }
}

/// Instances of denesting, every other one with a star missing.
fn denestings(count: usize, letters: usize, boolean: bool) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let claim = |index| {
        let [x, y] = [(); 2].map(|()| expression(&mut random, letters, boolean));
        format!("({x}+{y})* = (({x})*{y})*({x}){}\n", if index % 2 == 0 { "*" } else { "" })
    };
    (0..count).map(claim).collect()
}

/// Each script has about 200,000 letters.
#[divan::bench(sample_count = 5, args = [4, 40, 400])]
fn random_claims(bencher: Bencher, letters: usize) {
    time(bencher, &denestings(40_000 / letters, letters, false), Status::Fails);
}

#[divan::bench(sample_count = 5)]
fn random_boolean_claims(bencher: Bencher) {
    time(bencher, &denestings(1000, 5, true), Status::Fails);
}

/// The subset construction needs 2^n states from the front.
#[divan::bench(sample_count = 5, args = [256, 1024])]
fn letter_far_from_the_end(bencher: Bencher, n: usize) {
    time(bencher, &format!("(a+b)*a(a+b)^{n} = b*a(b*a)*(aa+ab+ba+bb)^{}", n / 2), Status::Holds);
}

/// The least counterexample is long, and 2^n words come before it.
#[divan::bench(sample_count = 5, args = [256, 1024])]
fn off_by_one(bencher: Bencher, n: usize) {
    time(bencher, &format!("(a+b)*a(a+b)^{n} = (a+b)*a(a+b)^{}", n - 1), Status::Fails);
}

/// It needs 2^n states from either end.
#[divan::bench(sample_count = 5, args = [64, 256])]
fn hard_from_both_ends(bencher: Bencher, n: usize) {
    let around = |letter, any| format!("(a+b)*{letter}{any}^{n} c{any}^{n} {letter}(a+b)*");
    time(
        bencher,
        &format!(
            "{} <= {} + {}",
            around('a', "(a+b)"),
            around('a', "(a+b+d)"),
            around('b', "(a+b)")
        ),
        Status::Holds,
    );
}

/// Every length from (p-1)(q-1) on is a sum of p's and q's.
#[divan::bench(sample_count = 5, args = [47, 199])]
fn coins(bencher: Bencher, p: usize) {
    let q = p + 12;
    time(bencher, &format!("a^{} a* <= (a^{p}+a^{q})*", (p - 1) * (q - 1)), Status::Holds);
}

#[divan::bench(sample_count = 3, args = [5_000, 50_000])]
fn sum_of_words(bencher: Bencher, count: usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words: Vec<String> =
        (0..count).map(|_| (0..7).map(|_| random.lowercase()).collect()).collect();
    let left = words.join("+");
    random.shuffle(&mut words);
    time(bencher, &format!("{left} = {}", words.join("+")), Status::Holds);
}
