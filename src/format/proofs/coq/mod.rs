//! One self-contained Coq file: languages and the rules (`prelude.v`), each inference, and then the theorems.

mod replay;
mod statement;

use std::rc::Rc;

use replay::Replay;

use crate::budget::{Budget, Stop};
use crate::proof::assistant::Record;
use crate::term::{Features, Letter, Terms};

const PRELUDE: &str = include_str!("prelude.v");

/// The file, and the names of the theorems left out because Coq's languages here have no quotients.
pub fn coq(
    terms: &mut Terms,
    budget: &Budget,
    records: &[Rc<Record>],
) -> Result<(String, Vec<String>), Stop> {
    let (mut replay, mut left_out) = (Replay::new(terms, budget), Vec::new());
    let (mut statements, mut names) =
        (String::from(statement::NOTATIONS), statement::Names::default());
    for record in records {
        let lines = crate::proof::lines(&record.theorem, |_| true);
        let has_quotient = |line: &crate::proof::Listed<'_>| {
            [line.theorem.left(), line.theorem.right()]
                .iter()
                .any(|&side| replay.terms.has(side, Features::QUOTIENT))
        };
        if lines.iter().any(has_quotient) {
            left_out.push(record.name.to_string());
            continue;
        }
        let step = replay.proof(&lines)?;
        statements += &statement::theorem(&mut replay, &names.fresh(&record.name), record, step)?;
    }
    Ok((format!("{PRELUDE}{}\nEnd Rules.\n{statements}\nEnd Theorems.\n", replay.text), left_out))
}

/// A letter as a Coq string. What is not plain ASCII is spelled by its code point.
fn quoted(letter: Letter) -> String {
    match letter.as_char() {
        Some(c) if c == '"' || !c.is_ascii_graphic() => format!("\"U+{:04X}\"", u32::from(c)),
        _ => format!("\"{letter}\""),
    }
}
