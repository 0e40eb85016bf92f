//! Roots, factors, star height and the syntactic monoid.

use fastrand::Rng;
use rstest::rstest;

use crate::events::{Over, expression};
use crate::support::last;

#[rstest]
#[case("(a+aa+b)*", "a + b")]
#[case("(aa+aaa)*", "aa + aaa")]
#[case("ε + (a+b)*a", "b*a")]
#[case("ε", "∅")]
fn the_root_of(#[case] star: &str, #[case] root: &str) {
    let found = last(&format!(":root {star}"));
    assert_eq!(
        last(&format!("{} = {root}", found["expression"].as_str().unwrap()))["verdict"],
        "true"
    );
}

#[test]
fn roots_and_factors_agree_with_their_definitions() {
    let (mut random, mut over) = (Rng::with_seed(3), Over::new("ab"));
    for round in 0..50 {
        let e =
            format!("({})", expression(&mut random, &["a", "b"], 1 + round % 6, round % 2 == 0));
        let root = over.ask(&format!(":root {e}*"))["expression"].take();
        assert!(over.holds(&format!("{} = ({e}*-ε) - ({e}*-ε)^2", root.as_str().unwrap())), "{e}");

        let found = over.ask(&format!(":factor {e}"));
        let before = |b: &str| format!("~(~{e} / ({b}))");
        let after = |a: &str| format!("~(({a}) \\\\ ~{e})");
        for (side, largest) in [("left", before(&e)), ("right", after(&e))] {
            assert!(
                over.holds(&format!("({})* = {largest}", found[side]["root"].as_str().unwrap())),
                "{e}"
            );
        }
        let pairs: Vec<[String; 2]> =
            serde_json::from_value(found["factorisations"].clone()).unwrap();
        for [a, b] in &pairs {
            let claims = [
                format!("({a})({b}) = {e}"),
                format!("{a} = {}", before(b)),
                format!("{b} = {}", after(a)),
            ];
            assert!(claims.iter().all(|claim| over.holds(claim)), "{e}: {a}, {b}");
        }

        let [x, y] = [2, 2].map(|size| expression(&mut random, &["a", "b"], size, false));
        let found = over.ask(&format!(":factor {x}{y} --most 200"));
        let pairs: Vec<[String; 2]> =
            serde_json::from_value(found["factorisations"].clone()).unwrap();
        let covers = |[a, b]: &[String; 2]| {
            over.holds(&format!("{x} <= {a}")) && over.holds(&format!("{y} <= {b}"))
        };
        assert!(found["complete"] == true && pairs.iter().any(covers), "{x}{y}");
    }
}

#[rstest]
#[case("ab + ∅* + ε*", 1, 0)]
#[case("(a*b*)*", 2, 1)]
#[case("(a(ab)*b)*", 2, 1)]
#[case("(a(a(ab)*b)*b)*", 3, 2)]
#[case("~(~∅aa~∅) & ~(~∅bb~∅)", 0, 1)]
#[case("(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", 2, 2)]
#[case("(b*ab*a)*b*", 2, 2)]
#[case("(a+b)*a(a+b)^40", 1, 1)]
fn the_height_of(#[case] event: &str, #[case] written: u64, #[case] height: u64) {
    let found = last(&format!(":height {event}"));
    assert_eq!(
        (found["expression_height"].as_u64(), found["height"].as_u64()),
        (Some(written), Some(height))
    );
}

/// The words in which the a's outnumber the b's by one of some remainders. With remainder 0 modulo 2ⁿ they are Dejean
/// and Schützenberger's events of height n. The last is a union of events of heights 1 and 2, on an automaton of rank 3.
#[rstest]
#[case(4, &[0], 2)]
#[case(8, &[0], 3)]
#[case(32, &[0], 5)]
#[case(6, &[1], 3)]
#[case(6, &[1, 3, 4, 5], 2)]
fn the_height_of_a_pure_group_event(
    #[case] modulus: usize,
    #[case] remainders: &[usize],
    #[case] height: u64,
) {
    let mut table = String::from("a b\n");
    for state in 0..modulus {
        table += if state == 0 { "→" } else { "" };
        table += if remainders.contains(&state) { "*" } else { "" };
        table +=
            &format!("q{state} q{} q{}\n", (state + 1) % modulus, (state + modulus - 1) % modulus);
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let found = last(&format!(":read @m \"{}\"\n:height @m", file.path().display()));
    assert_eq!(found["height"], height, "{found}");
}

#[test]
fn no_expression_is_lower_than_the_lower_bound() {
    let (mut random, mut over, mut above_one, mut open) =
        (Rng::with_seed(5), Over::new("ab"), 0, 0);
    for round in 0..600 {
        let e = expression(&mut random, &["a", "b", "(ab)", "(bb)"], 4 + round % 6, false)
            .replace("(Σ*)", "a");
        let written = over.ask(&format!(":height {e}"))["expression_height"].as_u64().unwrap();
        // Behind a double complement, the expression's own height gives no bound.
        let found = over.ask(&format!(":height ~~{e}"));
        let [lower, upper] = ["lower", "upper"].map(|bound| found[bound].as_u64().unwrap());
        assert!(lower <= written && lower <= upper, "{e}: {found}");
        assert_eq!(found["height"].as_u64(), (lower == upper).then_some(lower), "{e}");
        (above_one, open) = (above_one + u32::from(lower > 1), open + u32::from(lower < upper));
    }
    assert!(above_one > 0 && open > 0, "{above_one} {open}");
}

#[test]
fn the_monoid_multiplies_as_words_do() {
    let (mut random, mut over) = (Rng::with_seed(8), Over::new("ab"));
    for _ in 0..60 {
        let e = expression(&mut random, &["a", "b"], 4, true);
        let (found, table) = (over.ask(&format!(":monoid {e}")), over.table(&e));
        let action = |word: &str| -> Vec<usize> {
            (0..table.rows.len())
                .map(|from| word.bytes().fold(from, |q, c| table.rows[q][usize::from(c - b'a')]))
                .collect()
        };
        let words: Vec<&str> = found["elements"]
            .as_array()
            .unwrap()
            .iter()
            .map(|x| x["word"].as_str().unwrap())
            .collect();
        let actions: std::collections::BTreeSet<_> =
            words.iter().map(|word| action(word)).collect();
        assert_eq!(found["size"], actions.len(), "{e}");
        for (x, row) in words.iter().zip(found["table"].as_array().unwrap()) {
            assert!(
                ["a", "b"].iter().all(|letter| actions.contains(&action(&format!("{x}{letter}")))),
                "{e}"
            );
            for (y, cell) in words.iter().zip(row.as_array().unwrap()) {
                assert_eq!(
                    action(&format!("{x}{y}")),
                    action(words[cell.as_u64().unwrap() as usize]),
                    "{e}"
                );
            }
        }
        // The relations rewrite any word to the least of its element.
        let relations: Vec<[String; 2]> =
            serde_json::from_value(found["relations"].clone()).unwrap();
        let word: String = (0..12).map(|_| random.char('a'..='b')).collect();
        let mut reduced = word.clone();
        while let Some([from, to]) = relations.iter().find(|[from, _]| reduced.contains(from)) {
            reduced = reduced.replacen(from, to, 1);
        }
        assert!(words.contains(&reduced.as_str()) && action(&reduced) == action(&word), "{e}");
    }
}
