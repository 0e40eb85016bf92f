//! Each class against its definition, on random small events. The references share no code with the classifier: they
//! ask the decider, or search a small table or monoid exhaustively.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::Value;

use crate::events::{Over, Table, expression};

type Action = Vec<usize>;

/// All that `step` reaches from `starts` by some letters.
fn closure<S: Ord + Clone>(
    table: &Table,
    starts: Vec<S>,
    step: impl Fn(&S, usize) -> S,
) -> BTreeSet<S> {
    let (mut seen, mut pending) = (BTreeSet::new(), starts);
    while let Some(next) = pending.pop() {
        if seen.insert(next.clone()) {
            pending.extend((0..table.letters.len()).map(|letter| step(&next, letter)));
        }
    }
    seen
}

/// What the words other than ε do.
fn semigroup(table: &Table) -> BTreeSet<Action> {
    let step = |action: &Action, letter: usize| {
        action.iter().map(|&state| table.rows[state][letter]).collect()
    };
    let identity: Action = (0..table.rows.len()).collect();
    closure(table, (0..table.letters.len()).map(|letter| step(&identity, letter)).collect(), step)
}

fn times(x: &Action, y: &Action) -> Action {
    x.iter().map(|&state| y[state]).collect()
}

/// u e w in the event gives u e y e w, for each idempotent e.
fn allows_insertion(table: &Table, actions: &BTreeSet<Action>) -> bool {
    let includes = |pair: (usize, usize)| {
        let pairs = closure(table, vec![pair], |&(p, q), a| (table.rows[p][a], table.rows[q][a]));
        pairs.iter().all(|(p, q)| !table.finals.contains(p) || table.finals.contains(q))
    };
    let idempotents = actions.iter().filter(|&e| times(e, e) == *e);
    let pairs = idempotents
        .flat_map(|e| actions.iter().flat_map(move |y| e.iter().map(move |&p| (p, e[y[p]]))));
    pairs.collect::<BTreeSet<_>>().into_iter().all(includes)
}

/// Tries for AΣ* the words that lead to each set of states, and for Σ*B all that can follow them.
fn is_symmetric_definite(table: &Table) -> bool {
    let states = 0..table.rows.len();
    (0..1u32 << states.len()).any(|mask| {
        let set: BTreeSet<usize> = states.clone().filter(|state| mask >> state & 1 == 1).collect();
        if set.iter().flat_map(|&state| &table.rows[state]).any(|next| !set.contains(next)) {
            return false;
        }
        let split = |state: usize, mut runs: BTreeSet<BTreeSet<usize>>| {
            runs.extend(set.contains(&state).then(|| set.clone()));
            (state, runs)
        };
        let all = closure(table, vec![split(0, BTreeSet::new())], |(state, runs), a| {
            let moved = runs.iter().map(|run| run.iter().map(|&q| table.rows[q][a]).collect());
            split(table.rows[*state][a], moved.collect())
        });
        let is_final = |state: &usize| table.finals.contains(state);
        all.iter()
            .all(|(state, runs)| is_final(state) == runs.iter().any(|run| run.iter().all(is_final)))
    })
}

/// Tries every choice of letters for the gaps of a shortest word.
fn is_chain(table: &Table) -> bool {
    let Some(spine) = (0..table.rows.len()).find_map(|length| table.words(length).pop()) else {
        return false;
    };
    let column = |c: char| table.letters.iter().position(|letter| letter.starts_with(c)).unwrap();
    let (spine, width): (Vec<usize>, _) =
        (spine.chars().map(column).collect(), table.letters.len());
    (0..1u32 << (width * (spine.len() + 1))).any(|choice| {
        let all = closure(table, vec![(0, 1u32)], |&(state, gaps), a| {
            let active = (0..=spine.len()).filter(|gap| gaps >> gap & 1 == 1);
            let moves = active.map(|gap| {
                (choice >> (gap * width + a) & 1) << gap
                    | u32::from(spine.get(gap) == Some(&a)) << (gap + 1)
            });
            (table.rows[state][a], moves.fold(0, |all, next| all | next))
        });
        all.iter().all(|(state, gaps)| table.finals.contains(state) == (gaps >> spine.len() == 1))
    })
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The words of a witness are where it says, for several n.
fn check_witness(table: &Table, witness: &Value, context: &str) {
    for n in 0..6 {
        for (side, wanted) in [("inside", true), ("outside", false)] {
            for pattern in witness[side].as_array().into_iter().flatten() {
                let pieces = pattern.as_array().unwrap().iter().enumerate();
                let word: String = pieces
                    .map(|(i, piece)| text(piece).repeat(if i % 2 == 1 { n } else { 1 }))
                    .collect();
                assert_eq!(table.accepts(&word), wanted, "{context}: {witness}");
            }
        }
        if let Some(period) = witness["period"].as_u64() {
            let word =
                [text(&witness["u"]), &text(&witness["v"]).repeat(n), text(&witness["w"])].concat();
            let remainders = witness["remainders"].as_array().unwrap();
            assert!(!remainders.is_empty() && remainders.len() < period as usize, "{context}");
            assert_eq!(
                table.accepts(&word),
                remainders.contains(&(n as u64 % period).into()),
                "{context}"
            );
        }
    }
}

/// The classes that the definitions put within others.
const INCLUSIONS: &[(&str, &str)] = &[
    ("finite", "definite"),
    ("finite", "reverse_definite"),
    ("finite", "bounded"),
    ("combinational", "definite"),
    ("combinational", "ultimate_definite"),
    ("definite", "generalized_definite"),
    ("reverse_definite", "generalized_definite"),
    ("generalized_definite", "non_counting"),
    ("ultimate_definite", "symmetric_definite"),
    ("ultimate_definite", "comet"),
    ("strongly_bounded", "bounded"),
    ("chain", "non_counting"),
];

/// The answers by definition, but for `bounded`, whose form and witness are each a proof by themselves.
fn by_definition(
    over: &mut Over,
    e: &str,
    table: &Table,
) -> (Vec<(&'static str, bool)>, Option<usize>) {
    let (n, actions) = (table.rows.len(), semigroup(table));
    let power = |x: &Action, n| (1..n).fold(x.clone(), |product, _| times(&product, x));
    let depth = (0..=n).find(|k| over.holds(&format!("{e} & Σ^{k} Σ* = Σ*({e} & Σ^{k})")));
    let first = (1..=n).find_map(|length| table.words(length).pop()).unwrap_or("a".into());
    let answers = vec![
        ("finite", over.holds(&format!("{e} & Σ^{n} Σ* = ∅"))),
        ("combinational", over.holds(&format!("{e} = Σ*({e} & Σ)"))),
        ("definite", depth.is_some()),
        ("reverse_definite", over.holds(&format!("{e} & Σ^{n} Σ* = ({e} & Σ^{n})Σ*"))),
        ("generalized_definite", allows_insertion(table, &actions)),
        ("non_counting", actions.iter().all(|x| power(x, n) == power(x, n + 1))),
        ("ultimate_definite", over.holds(&format!("{e} = Σ*{e}"))),
        ("symmetric_definite", is_symmetric_definite(table)),
        ("star", over.holds(&format!("{e} = {e}*"))),
        ("comet", !over.holds(&format!("~(~{e} / {e}) <= ε"))),
        ("commutative", actions.iter().all(|x| actions.iter().all(|y| times(x, y) == times(y, x)))),
        (
            "strongly_bounded",
            (1..=first.len()).any(|end| over.holds(&format!("{e} <= ({})*", &first[..end]))),
        ),
        ("chain", is_chain(table)),
    ];
    (answers, depth)
}

/// A form is the event, or bounds it, and has the shape that defines its class.
fn check_form(over: &mut Over, e: &str, key: &str, form: &str) {
    let relation = if key.ends_with("bounded") { "<=" } else { "=" };
    assert!(over.holds(&format!("{e} {relation} {form}")), "{e}: {key}: {form}");
    let in_shape = match key {
        "finite" | "non_counting" => !form.contains('*') && !form.contains("^+"),
        "definite" | "reverse_definite" => {
            form.matches('*').count() == form.matches("Σ*").count().min(1)
        }
        "generalized_definite" => !form.replace("Σ*", "").contains(['*', '~', '&']),
        "combinational" | "ultimate_definite" => form.starts_with("Σ*"),
        "symmetric_definite" => form.contains("Σ*"),
        "bounded" | "strongly_bounded" => {
            form.ends_with('*')
                && !form.contains(['+', 'Σ', '{'])
                && form.split('*').all(|word| {
                    word.chars().count() < 2 || word.starts_with('(') && word.ends_with(')')
                })
        }
        _ => true,
    };
    assert!(in_shape, "{e}: {key}: {form}");
}

#[test]
fn every_class_agrees_with_its_definition() {
    let (mut random, mut seen) = (Rng::with_seed(11), BTreeMap::new());
    for (declared, letters, rounds) in [
        ("ab", &["a", "b"][..], 400),
        ("a", &["a"], 60),
        ("abc", &["a", "b"], 60),
        ("abc", &["a", "b", "c"], 60),
    ] {
        let (mut over, mut tables) = (Over::new(declared), BTreeSet::new());
        for round in 0..rounds {
            let e =
                format!("({})", expression(&mut random, letters, 1 + round % 8, round % 3 == 0));
            let table = over.table(&e);
            let is_long =
                (0..4).all(|length| table.words(length).is_empty()) && !table.finals.is_empty();
            if table.rows.len() > 6
                || is_long
                || !tables.insert((table.rows.clone(), table.finals.clone()))
            {
                continue;
            }
            let found = over.ask(&format!(":classify {e}"));
            let (classes, reasons) = (&found["classes"], &found["reasons"]);
            let (answers, depth) = by_definition(&mut over, &e, &table);
            for (key, answer) in answers {
                assert_eq!(classes[key], answer, "{e} over {declared}: {key}");
            }
            assert_eq!(
                reasons["definite"]["depth"].as_u64(),
                depth.map(|depth| depth as u64),
                "{e}"
            );
            for (key, reason) in reasons.as_object().unwrap() {
                *seen.entry((key.clone(), classes[key] == true)).or_insert(0) += 1;
                check_witness(&table, &reason["witness"], &format!("{e}: {key}"));
                match reason["form"].as_str() {
                    Some(form) => check_form(&mut over, &e, key, form),
                    None => assert!(
                        classes[key] == false || key == "commutative",
                        "{e}: {key} has no form"
                    ),
                }
            }
            if classes["bounded"] == false {
                let [u, x, y, w] =
                    ["u", "x", "y", "w"].map(|name| text(&reasons["bounded"]["witness"][name]));
                assert_ne!([x, y].concat(), [y, x].concat(), "{e}");
                assert!(over.holds(&format!("{u}({x}+{y})*{w} <= {e}")), "{e}");
            }
            for (narrow, wide) in INCLUSIONS {
                assert!(
                    classes[narrow] == false || classes[wide] == true,
                    "{e}: {narrow} but not {wide}"
                );
            }
            assert!(
                classes["star"] == false || classes["comet"] == true || classes["finite"] == true,
                "{e}"
            );
        }
    }
    assert!(seen.len() == 28 && seen.values().all(|&count| count >= 5), "{seen:?}");
}

/// An event whose own automaton is huge is classified through its mirror image.
#[test]
fn the_mirror_image_gives_the_answers_of_a_smaller_twin() {
    let mut over = Over::new("ab");
    for shape in ["Σ*aΣ^N", "bΣ*aΣ^N + a"] {
        let [large, small] =
            ["40", "3"].map(|n| over.ask(&format!(":classify {}", shape.replace('N', n))));
        assert_eq!(large["classes"], small["classes"], "{shape}");
    }
    assert_eq!(over.ask(":classify Σ*aΣ^40")["reasons"]["definite"]["depth"], 41);
}
