//! What the cells of a flow table mean: from its rows to a diagram.

use rustc_hash::FxHashMap;

use super::cells::{self, Marks, NOTHING, members};
use super::header::{Column, Header};
use crate::automaton::{Arrow, ArrowLabel, Diagram, DiagramState, Kind};
use crate::budget::Budget;
use crate::format::machines::error::{FormatError, at_line, cite};
use crate::syntax::nearest;
use crate::term::LetterSet;

/// What a column of final or initial marks may hold for yes and for no, in lower case.
const YES: [&str; 9] = ["x", "*", "✓", "✔", "yes", "y", "true", "1", "accept"];
const NO: [&str; 5] = ["no", "n", "false", "0", "reject"];

/// How a row is written, for a message.
const ROW_FORM: &str =
    "a row begins with its state, after `->` if it is the start and `*` if it is final";

/// A row, with a cell for each column of the header.
pub struct TableRow<'a> {
    pub number: usize,
    pub marks: Marks,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

/// A diagram being filled in.
pub struct TableFiller {
    pub diagram: Diagram,
    /// The index of each state by its name, without white space: `{p, q}` and `{p,q}` are one name.
    names: FxHashMap<String, usize>,
}

fn key(name: &str) -> String {
    let bare = cells::unquoted(name);
    if bare.starts_with('{') { bare.split_whitespace().collect() } else { bare.into() }
}

impl TableFiller {
    /// A state for each row, and no arrow yet.
    pub fn of(rows: &[TableRow<'_>]) -> Result<TableFiller, FormatError> {
        let mut table = TableFiller { diagram: Diagram::default(), names: FxHashMap::default() };
        for (index, row) in rows.iter().enumerate() {
            if let Some(earlier) = table.names.insert(key(row.name), index) {
                let (name, earlier) = (cite(row.name), rows[earlier].number);
                return at_line(row.number, format!("{name} already has a row, on line {earlier}"));
            }
            table.diagram.states.push(DiagramState::named(cells::unquoted(row.name)));
            row.marks.put_on(&mut table.diagram.states[index]);
        }
        Ok(table)
    }

    /// The states that a cell names.
    pub fn targets(&self, number: usize, cell: &str) -> Result<Vec<usize>, FormatError> {
        let named = |name: &str| {
            let found = |name| self.names.get(&key(name)).copied();
            found(name).or_else(|| found(name.trim_matches('*')))
        };
        if let Some(state) = named(cell) {
            return Ok(vec![state]);
        }
        let state = |name: &str| {
            if let Some(state) = named(name) {
                return Ok(state);
            }
            let names = self.diagram.states.iter().map(|state| state.name.as_str());
            let help = match nearest(name, names).filter(|_| name.len() > 2) {
                Some(near) => format!("did you mean {}?", cite(near)),
                None => ROW_FORM.into(),
            };
            at_line(number, format!("the state {} has no row; {help}", cite(name)))
        };
        let names = members(cells::unquoted(cell)).into_iter();
        names.filter(|name| !NOTHING.contains(name)).map(state).collect()
    }

    /// Reads every cell. In a Mealy machine, `before_output` stands between a next state and an output.
    pub fn fill(
        &mut self,
        budget: &Budget,
        header: &Header,
        rows: &[TableRow<'_>],
        before_output: char,
    ) -> Result<(), FormatError> {
        let mut declared = Vec::new();
        for (index, heading) in header.headings.iter().enumerate() {
            let is_tick = |row: &TableRow<'_>| {
                NOTHING.contains(&row.cells[index])
                    || YES[..4].contains(&row.cells[index].to_lowercase().as_str())
            };
            let column = match heading.column {
                Column::Output if heading.title.len() == 1 && rows.iter().all(is_tick) => {
                    &Column::Final
                }
                ref column => column,
            };
            for (state, row) in rows.iter().enumerate() {
                budget.spend(16)?;
                let cell = row.cells[index];
                match column {
                    Column::Input(label) => {
                        self.add_arrows(row.number, state, label, cell, before_output)?
                    }
                    Column::Output => {
                        self.become_a(Kind::Moore, row.number)?;
                        self.diagram.states[state].output = output(cell);
                    }
                    Column::Final => {
                        self.diagram.states[state].accepting |= answer(row.number, cell)?
                    }
                    Column::Initial => {
                        self.diagram.states[state].initial |= answer(row.number, cell)?
                    }
                }
            }
            if let Column::Input(label) = column {
                declared.extend(label.letters().ranges());
            }
        }
        self.diagram.declared = LetterSet::from_ranges(declared);
        let marked = self.diagram.states.iter().position(|state| state.accepting);
        match marked.filter(|_| self.diagram.kind != Kind::Acceptor) {
            Some(state) => {
                at_line(rows[state].number, "a machine with outputs has no final states")
            }
            None => Ok(()),
        }
    }

    fn add_arrows(
        &mut self,
        number: usize,
        from: usize,
        label: &ArrowLabel,
        cell: &str,
        before_output: char,
    ) -> Result<(), FormatError> {
        let has_output = cell.contains(before_output) && !self.names.contains_key(&key(cell));
        let inner = cells::unbraced(cell);
        let has_several = has_output && before_output != ',';
        for part in if has_several { cells::split(inner, |c| c == ',') } else { vec![cell] } {
            let (targets, output) = match cells::split(part, |c| has_output && c == before_output)[..]
            {
                [targets, said] => {
                    self.become_a(Kind::Mealy, number)?;
                    (targets, output(said))
                }
                _ => (part, String::new()),
            };
            for to in self.targets(number, targets)? {
                let (label, output) = (label.clone(), output.clone());
                self.diagram.arrows.push(Arrow { from, label, to, output });
            }
        }
        Ok(())
    }

    fn become_a(&mut self, kind: Kind, number: usize) -> Result<(), FormatError> {
        match std::mem::replace(&mut self.diagram.kind, kind) {
            before if before == kind || before == Kind::Acceptor => Ok(()),
            _ => at_line(number, "outputs stand both in the cells and in a column of their own"),
        }
    }
}

fn output(cell: &str) -> String {
    if NOTHING.contains(&cell) || matches!(cell, "ε" | "λ") {
        String::new()
    } else {
        cells::unquoted(cell).into()
    }
}

fn answer(number: usize, cell: &str) -> Result<bool, FormatError> {
    match cell.to_lowercase().as_str() {
        word if YES.contains(&word) => Ok(true),
        word if NO.contains(&word) || NOTHING.contains(&word) => Ok(false),
        _ => at_line(number, format!("expected yes or no, not {}", cite(cell))),
    }
}
