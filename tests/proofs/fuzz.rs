//! Scripts with random slips in them: nothing panics, and whatever is reported as proved is true.

use crate::support::{last, objects};

const SCRIPT: &str = include_str!("saved/theorems.ka");
const SLIPS: [&str; 16] = [
    "a",
    "b",
    "R",
    "ε",
    "∅",
    "*",
    "+",
    "~",
    "<",
    ">",
    " by ",
    ",",
    ":",
    "(",
    "\n:qed\n",
    "\n:assume a = a\n",
];

#[test]
fn a_mutated_script_proves_nothing_false() {
    let (random, mut checked) = (&mut fastrand::Rng::with_seed(7), 0);
    let theorems: Vec<&str> = SCRIPT
        .split("\n\n")
        .filter(|text| text.contains(":theorem") && !text.contains(":theorem t3"))
        .collect();
    for _ in 0..120 {
        let mut script = theorems[random.usize(..theorems.len())].to_owned();
        let at = script.floor_char_boundary(random.usize(..script.len()));
        let end = script.ceil_char_boundary(at + random.usize(..3));
        script.replace_range(at..end, SLIPS[random.usize(..SLIPS.len())]);
        for object in objects(&script) {
            assert!(
                !object["message"].as_str().is_some_and(|message| message.contains("internal")),
                "{script}"
            );
            if object["verdict"] == "true"
                && object["hypotheses"].as_array().is_some_and(Vec::is_empty)
            {
                assert_ne!(last(object["claim"].as_str().unwrap())["verdict"], "false", "{script}");
                checked += 1;
            }
        }
    }
    assert!(checked > 5);
}
