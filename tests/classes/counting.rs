//! Counting, listing and drawing words.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigUint;
use rstest::rstest;
use serde_json::Value;

use crate::events::{Over, expression};
use crate::support::last;

fn words(found: &Value) -> Vec<String> {
    serde_json::from_value(found["words"].clone()).unwrap_or_else(|_| panic!("{found}"))
}

#[test]
fn counts_words_and_samples_agree_with_plain_word_sets() {
    let (mut random, mut over) = (Rng::with_seed(1), Over::new("ab"));
    for round in 0..150 {
        let e = expression(&mut random, &["a", "b"], 1 + round % 8, round % 2 == 0);
        let (table, length) = (over.table(&e), round % 7);
        let (all, of_length): (Vec<String>, _) =
            ((0..=7).flat_map(|n| table.words(n)).collect(), table.words(length));
        assert_eq!(
            over.ask(&format!(":count {e}, {length}"))["count"],
            of_length.len().to_string(),
            "{e}"
        );
        assert_eq!(words(&over.ask(&format!(":words {e}, {}", all.len()))), all, "{e}");
        let size = over.ask(&format!(":count {e}"));
        if over.holds(&format!("{e} <= (ε+Σ)^7")) {
            assert_eq!(size["count"], all.len().to_string(), "{e}");
        } else if table.rows.len() <= 8 {
            assert_eq!(size["finite"], false, "{e}");
        }
        let drawn = words(&over.ask(&format!(":sample {e}, {length} --times 5 --seed {round}")));
        assert!(
            drawn.len() == 5 * of_length.len().min(1)
                && drawn.iter().all(|word| of_length.contains(word)),
            "{e}"
        );

        // A far count comes from a recurrence; the reference takes every step.
        let far = 300 + round;
        let mut paths: Vec<BigUint> =
            (0..table.rows.len()).map(|state| table.finals.contains(&state).into()).collect();
        for _ in 0..far {
            paths =
                table.rows.iter().map(|row| row.iter().map(|&next| &paths[next]).sum()).collect();
        }
        assert_eq!(over.ask(&format!(":count {e}, {far}"))["count"], paths[0].to_string(), "{e}");
    }
}

#[rstest]
#[case("(a+b)*, 100_000", BigUint::from(2u8).pow(100_000))]
#[case("(a+a+aa)*, 50", 1u8.into())]
#[case("a*b*c*, 1000000000000", BigUint::from(1_000_000_000_001u64) * 500_000_000_001u64)]
#[case("(aa)*, 18446744073709551615", 0u8.into())]
#[case("ab, 1000000000000", 0u8.into())]
#[case("(a+b)*a(a+b)^40, 5000", BigUint::from(2u8).pow(4999))]
#[case("({'一'..'鿿'}^9)*, 900", BigUint::from(20_992u32).pow(900))]
#[case("{'一'..'鿿'}(a+b+ε)", (3 * 20_992u32).into())]
#[case("(a+b)^200", BigUint::from(2u8).pow(200))]
fn the_count_of(#[case] arguments: &str, #[case] count: BigUint) {
    assert_eq!(last(&format!(":count {arguments}"))["count"], count.to_string());
}

#[rstest]
#[case(":sample a*, 100000000000000")]
#[case(":sample a*, 5 --times 100000000000000")]
#[case(":count (a+b)*, 1000000000000000000")]
fn the_absurd_is_refused(#[case] line: &str) {
    assert_eq!(last(line)["verdict"], "unknown");
}

#[rstest]
#[case("{'一'..'鿿'}* - '丁'Σ*, 4", &["", "一", "丂", "七"])]
#[case("(aaa)*b + (aaaaa)*, 4", &["", "b", "aaab", "aaaaa"])]
#[case("(a+b)*a(a+b)^40 / b^38, 3", &["aaa", "aab", "aba"])]
fn the_first_words_of(#[case] arguments: &str, #[case] expected: &[&str]) {
    assert_eq!(words(&last(&format!(":words {arguments}"))), expected);
}

#[test]
fn words_and_samples_come_the_right_way_round_from_a_mirror_image() {
    let listed = words(&last(":words b(a+b)*a(a+b)^40, 2"));
    assert_eq!(listed, [format!("b{}", "a".repeat(41)), format!("b{}b", "a".repeat(40))]);
    let drawn = words(&last(":sample c(a+b)*a(a+b)^40, 60 --times 9"));
    assert!(drawn.iter().all(|word| word.starts_with('c') && word.as_bytes()[19] == b'a'));
}

#[test]
fn samples_are_uniform_and_follow_their_seed() {
    // A walk that chose each letter by a coin would give bbbbb half of the time.
    let line = ":sample a(a+b)^4 + bbbbb, 5 --times 17000";
    let mut tally = BTreeMap::new();
    words(&last(line)).into_iter().for_each(|word| *tally.entry(word).or_insert(0) += 1);
    assert!(
        tally.len() == 17 && tally.values().all(|count| (850..1150).contains(count)),
        "{tally:?}"
    );

    let draw = |seed| words(&last(&format!(":sample {{'一'..'鿿'}}*, 40 --seed {seed}"))).remove(0);
    assert!(draw(1) == draw(1) && draw(1) != draw(2));
    assert!(draw(1).chars().collect::<std::collections::BTreeSet<_>>().len() > 35);
}

#[test]
fn a_forgotten_comma_is_noted() {
    assert_eq!(
        last(":count (0+1)* 10")["notes"][0],
        "10 is read as letters of the expression; for a number, put a comma before it"
    );
    assert_eq!(last(":count 0 + 10")["notes"], serde_json::json!([]));
}
