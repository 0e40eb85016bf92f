//! One self-contained Coq file: languages and the rules (`prelude.v`), each inference, and then the theorems.

mod replay;
mod statement;

use std::rc::Rc;

use replay::Replay;
use statement::{NOTATIONS, Names};

use crate::budget::{Budget, Stop};
use crate::proof::assistant::Record;
use crate::proof::lines;
use crate::term::{Features, Terms};

const PRELUDE: &str = include_str!("prelude.v");

/// The file, and the names of the theorems left out because Coq's languages here have no quotients.
pub fn coq(
    terms: &mut Terms,
    budget: &Budget,
    records: &[Rc<Record>],
) -> Result<(String, Vec<String>), Stop> {
    let (mut replay, mut left_out) = (Replay::new(terms, budget), Vec::new());
    let (mut statements, mut names) = (String::from(NOTATIONS), Names::default());
    for record in records {
        let lines = lines(&record.theorem);
        let mut sides = lines.iter().flat_map(|line| [line.theorem.left(), line.theorem.right()]);
        if sides.any(|side| replay.terms.has(side, Features::QUOTIENT)) {
            left_out.push(record.name.to_string());
            continue;
        }
        let step = replay.proof(&lines)?;
        statements += &replay.theorem(&names.fresh(&record.name), record, step)?;
    }
    Ok((format!("{PRELUDE}{}\nEnd Rules.\n{statements}\nEnd Theorems.\n", replay.text), left_out))
}
