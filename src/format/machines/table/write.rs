//! Writes a machine as a flow table that reads back as the same machine.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::cells::NOTHING;
use crate::automaton::{ArrowLabel, Diagram, DiagramState, Kind};
use crate::budget::Budget;
use crate::format::machines::error::{FormatResult, cite, invalid};
use crate::phrase::aligned;
use crate::syntax::print_letter;
use crate::term::LetterSet;

/// Letters as the title of a column: `a`, `'#'` or `{a..z,'_'}`.
fn title(letters: &LetterSet) -> String {
    let range = |&(low, high)| match low == high {
        true => print_letter(low),
        false => format!("{}..{}", print_letter(low), print_letter(high)),
    };
    let members = letters.ranges().iter().map(range).collect::<Vec<_>>().join(",");
    if letters.len() == 1 { members } else { format!("{{{members}}}") }
}

/// A machine as a flow table. An arrow that reads a word gets a state after each inner letter.
pub fn write(budget: &Budget, diagram: &Diagram) -> FormatResult<String> {
    let diagram = diagram.letter_by_letter();
    let names = distinct_names(&diagram);
    let mut labels = BTreeSet::from_iter(diagram.arrows.iter().map(|arrow| arrow.label.clone()));
    let unread = diagram.declared.minus(&ArrowLabel::all_letters(&labels));
    labels.extend((!unread.is_empty()).then(|| ArrowLabel::one_of(unread)));
    if labels.is_empty() && diagram.kind == Kind::Moore {
        labels.insert(ArrowLabel::EPSILON);
    }
    budget.reserve(names.len().saturating_mul(labels.len() + 1).saturating_mul(64))?;

    let mut targets: BTreeMap<(usize, &ArrowLabel), Vec<String>> = BTreeMap::new();
    for arrow in &diagram.arrows {
        budget.spend(16)?;
        let mut target = names[arrow.to].clone();
        if diagram.kind == Kind::Mealy {
            target = format!("{target}/{}", output(&arrow.output)?);
        }
        targets.entry((arrow.from, &arrow.label)).or_default().push(target);
    }
    let heading = |label: &ArrowLabel| match title(&label.letters()).as_str() {
        "{}" => "ε".into(),
        // Quoted, as a bare `z` could be read back as the title of the output column.
        "z" => "'z'".into(),
        title => title.to_string(),
    };
    let mut rows = vec![vec![String::new(), "state".into()]];
    rows[0].extend(labels.iter().map(heading));
    rows[0].extend((diagram.kind == Kind::Moore).then(|| "output".into()));
    for (index, state) in diagram.states.iter().enumerate() {
        budget.spend(4 * labels.len())?;
        let marks = [if state.initial { "->" } else { "" }, if state.accepting { "*" } else { "" }];
        let mut row = vec![marks.concat(), names[index].clone()];
        let cell = |label| match targets.get(&(index, label)).map(Vec::as_slice) {
            None => "-".into(),
            Some([only]) => only.clone(),
            Some(several) => format!("{{{}}}", several.join(",")),
        };
        row.extend(labels.iter().map(cell));
        if diagram.kind == Kind::Moore {
            row.push(output(&state.output)?);
        }
        rows.push(row);
    }
    Ok(aligned(&rows, usize::MAX).join("\n") + "\n")
}

fn is_plain(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || "_.'".contains(c))
        && !NOTHING.contains(&text)
        && !matches!(text, "ε" | "λ")
}

/// What cannot stand even between quotes.
fn is_unquotable(c: char) -> bool {
    c.is_control() || "\"{}\\&│┃║".contains(c)
}

/// A name for each state that a table can hold. Names mean nothing, so awkward and repeated ones are changed.
fn distinct_names(diagram: &Diagram) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let name = |(index, state): (usize, &DiagramState)| {
        let mut name = state.name.replace(|c| is_unquotable(c) || ":=".contains(c), "_");
        while name.is_empty() || NOTHING.contains(&name.as_str()) || !taken.insert(name.clone()) {
            name += &format!("_{index}");
        }
        if is_plain(&name) { name } else { format!("\"{name}\"") }
    };
    diagram.states.iter().enumerate().map(name).collect()
}

fn output(text: &str) -> FormatResult<String> {
    match text {
        "" => Ok("-".into()),
        _ if is_plain(text) => Ok(text.into()),
        _ if text.contains(is_unquotable) => {
            invalid(format!("a flow table cannot hold the output {}", cite(text)))
        }
        _ => Ok(format!("\"{text}\"")),
    }
}
