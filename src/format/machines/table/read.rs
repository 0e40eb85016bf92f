//! From the rows of a flow table to a diagram. Whatever could be meant in two ways is refused or noted.

use rustc_hash::FxHashMap;

use super::cells::{self, Line, Marks};
use super::header::{Column, Header};
use crate::automaton::{Arrow, Diagram, Kind, Label, State};
use crate::format::machines::{FormatError, cite, invalid};
use crate::syntax::nearest;
use crate::term::{Budget, LetterSet};

/// What a cell may hold to say that there is nothing.
pub const NOTHING: [&str; 13] = ["", "-", "--", "–", "—", "_", ".", "∅", "Ø", "ø", "φ", "ϕ", "{}"];
/// What a column of final or initial marks may hold for yes and for no, in lower case.
const YES: [&str; 9] = ["x", "*", "✓", "✔", "yes", "y", "true", "1", "accept"];
const NO: [&str; 5] = ["no", "n", "false", "0", "reject"];

/// Whether `text` looks like a table: a header, and after it a row with a mark or with a cell for each column.
pub fn recognises(text: &str) -> bool {
    let mut lines = cells::lines(text).take(40).filter(|line| declaration(line).is_none());
    let Some(header) = lines.by_ref().find_map(|line| Header::of(&line)) else { return false };
    lines.any(|line| {
        let (marks, rest) = cells::marks(cells::uncommented(&line.text));
        let cells = cells::split(rest, |c| c.is_whitespace() || "|,;".contains(c));
        let count = cells.iter().filter(|cell| !cell.is_empty()).count();
        marks.initial || (count > header.headings.len().max(2) - 1 && !rest.contains(['+', '(']))
    })
}

/// The marks that a line such as `start: q0` or `F = {q1, q2}` gives, and the states it gives them to.
fn declaration(line: &Line) -> Option<(Marks, Vec<&str>)> {
    let (key, value) = cells::uncommented(&line.text).split_once([':', '='])?;
    let key = key.trim().to_lowercase();
    let marks = match key.trim_end_matches("states").trim_end_matches("state").trim_end() {
        "start" | "initial" | "starting" => Marks { initial: true, accepting: false },
        "final" | "finals" | "accept" | "accepting" | "f" => {
            Marks { initial: false, accepting: true }
        }
        _ => return None,
    };
    Some((marks, members(value.trim())))
}

/// The names in `{p, q}`, `p, q` or `p q`.
fn members(cell: &str) -> Vec<&str> {
    let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
    let mut names = cells::split(inner, |c| c == ',' || c.is_whitespace());
    names.retain(|name| !name.is_empty());
    names
}

/// A row, with a cell for each column of the header.
struct Row<'a> {
    number: usize,
    marks: Marks,
    name: &'a str,
    cells: Vec<&'a str>,
}

fn fault<T>(number: usize, cause: String) -> Result<T, FormatError> {
    invalid(format!("line {number}: {cause}"))
}

/// Reads a flow table.
pub fn read(budget: &Budget, text: &str, notes: &mut Vec<String>) -> Result<Diagram, FormatError> {
    budget.spend(text.len())?;
    let (declarations, lines): (Vec<Line>, Vec<Line>) =
        cells::lines(text).partition(|line| declaration(line).is_some());
    let is_row = |line: &Line| cells::marks(&line.text).0.initial;
    let mut before_rows = lines.iter().take_while(|line| !is_row(line)).enumerate();
    let Some((first, mut header)) =
        before_rows.find_map(|(at, line)| Some((at, Header::of(line)?)))
    else {
        return invalid(match lines.first() {
            None => "the file is empty".into(),
            Some(line) => format!(
                "line {}: this is neither a JFLAP file nor a flow table, which begins with a line of its letters, as in `0 1`",
                line.number
            ),
        });
    };
    if first > 0 {
        let (number, title) = (lines[first].number, cite(lines[0].text.trim()));
        notes.push(format!(
            "the table begins on line {number}; the text from {title} on is skipped"
        ));
    }
    let body = &lines[first + 1..];
    if body.is_empty() {
        return fault(lines[first].number, "the table has no rows".into());
    }
    if body.iter().all(|line| parted(line, &header).1.len() == header.headings.len()) {
        header.drop_corner();
    }
    let has_finals = body.iter().any(|line| parted(line, &header).0.accepting)
        || declarations.iter().filter_map(declaration).any(|(marks, _)| marks.accepting);
    // Smith and Yau head the outputs `z`. Where final states are marked another way, it is a letter.
    if let [_, .., last] = &mut header.headings[..]
        && last.title.eq_ignore_ascii_case("z")
        && !has_finals
    {
        last.column = Column::Output;
    }
    let rows = body.iter().map(|line| row(line, &header, notes)).collect::<Result<Vec<_>, _>>()?;
    let mut table = Table::of(&rows)?;
    for line in &declarations {
        let Some((marks, names)) = declaration(line) else { continue };
        for name in names {
            for state in table.targets(line.number, name)? {
                table.mark(state, marks);
            }
        }
    }
    table.fill(budget, &header, &rows)?;
    if !table.diagram.states.iter().any(|state| state.initial) {
        table.diagram.states[0].initial = true;
        notes.push(format!(
            "no state is marked `->`, so the first, {}, is the start",
            cite(rows[0].name)
        ));
    }
    Ok(table.diagram)
}

/// The marks of a row, and its cells from the state's name on.
fn parted<'a>(line: &'a Line, header: &Header) -> (Marks, Vec<&'a str>) {
    let (mut marks, rest) = cells::marks(cells::uncommented(&line.text));
    let (wanted, words) = (header.headings.len() + 1, cells::words(rest));
    let mut found = match header.delimiter.filter(|&delimiter| rest.contains(delimiter)) {
        None => words,
        // Several tabs in a row may only line the cells up.
        Some('\t') if words.len() == wanted => words,
        Some(delimiter) => {
            let mut cells = cells::split(rest, |c| c == delimiter);
            while cells.len() > wanted && cells.last() == Some(&"") {
                cells.pop();
            }
            if cells.len() < wanted && words.len() == wanted { words } else { cells }
        }
    };
    if let Some(name) = found.first_mut() {
        let starred = name.strip_suffix('*').map(str::trim_end);
        let ringed = name.strip_prefix("((").and_then(|name| name.strip_suffix("))"));
        if let Some(bare) = starred.or(ringed) {
            (*name, marks.accepting) = (bare, true);
        }
    }
    (marks, found)
}

fn row<'a>(
    line: &'a Line,
    header: &Header,
    notes: &mut Vec<String>,
) -> Result<Row<'a>, FormatError> {
    let (marks, found) = parted(line, header);
    let Some((&name, found)) = found.split_first().filter(|(name, _)| !name.is_empty()) else {
        return fault(line.number, "this row has no state".into());
    };
    let (headings, mut cells) = (&header.headings, found.to_vec());
    let is_input = |column: &Column| matches!(column, Column::Input(_));
    if headings.get(found.len()..).is_some_and(|rest| !rest.iter().any(|x| is_input(&x.column))) {
        cells.resize(headings.len(), "");
    } else if let Some(aligned) = aligned(line, header, found) {
        cells = aligned;
        let note =
            "some rows have blank cells, so their cells are read by the letters they stand under";
        if !notes.iter().any(|known| known == note) {
            notes.push(note.into());
        }
    } else {
        let titles: Vec<&str> =
            headings.iter().take(12).map(|heading| heading.title.as_str()).collect();
        return fault(
            line.number,
            format!(
                "the row of {} does not have one cell for each of the columns {}, but {} in all; write `-` for no state and {{p, q}} for several",
                cite(name),
                cite(&titles.join(" ")),
                found.len()
            ),
        );
    }
    Ok(Row { number: line.number, marks, name, cells })
}

/// A cell for each column, if each of the few that were `found` stands right under one title.
fn aligned<'a>(line: &Line, header: &Header, found: &[&'a str]) -> Option<Vec<&'a str>> {
    if found.len() > header.headings.len() || (line.text.contains('\t') && !found.is_empty()) {
        return None;
    }
    let mut cells = vec![""; header.headings.len()];
    for &cell in found {
        let place = cells::columns(&line.text, cell);
        let mut above = (0..cells.len()).filter(|&column| {
            let title = &header.headings[column].place;
            title.start < place.end && place.start < title.end
        });
        let column =
            above.next().filter(|&column| above.next().is_none() && cells[column].is_empty())?;
        cells[column] = cell;
    }
    Some(cells)
}

/// A diagram being filled in.
struct Table {
    diagram: Diagram,
    /// The index of each state by its name, without white space: `{p, q}` and `{p,q}` are one name.
    names: FxHashMap<String, usize>,
}

fn key(name: &str) -> String {
    let bare = cells::unquoted(name);
    if bare.starts_with('{') { bare.split_whitespace().collect() } else { bare.into() }
}

impl Table {
    fn of(rows: &[Row<'_>]) -> Result<Table, FormatError> {
        let mut table = Table { diagram: Diagram::default(), names: FxHashMap::default() };
        for (index, row) in rows.iter().enumerate() {
            if let Some(earlier) = table.names.insert(key(row.name), index) {
                let (name, earlier) = (cite(row.name), rows[earlier].number);
                return fault(row.number, format!("{name} already has a row, on line {earlier}"));
            }
            table.diagram.states.push(State::named(cells::unquoted(row.name)));
            table.mark(index, row.marks);
        }
        Ok(table)
    }

    fn mark(&mut self, state: usize, marks: Marks) {
        self.diagram.states[state].initial |= marks.initial;
        self.diagram.states[state].accepting |= marks.accepting;
    }

    /// The states that a cell names.
    fn targets(&self, number: usize, cell: &str) -> Result<Vec<usize>, FormatError> {
        let named = |name: &str| {
            let found = |name| self.names.get(&key(name)).copied();
            found(name).or_else(|| found(name.trim_matches('*')))
        };
        if let Some(state) = named(cell) {
            return Ok(vec![state]);
        }
        let state = |name: &str| {
            named(name).map(Ok).unwrap_or_else(|| {
                let near =
                    nearest(name, self.diagram.states.iter().map(|state| state.name.as_str()));
                let help = near
                    .filter(|_| name.len() > 2)
                    .map(|near| format!("; did you mean {}?", cite(near)));
                fault(
                    number,
                    format!("the state {} has no row{}", cite(name), help.unwrap_or_default()),
                )
            })
        };
        members(cells::unquoted(cell))
            .into_iter()
            .filter(|name| !NOTHING.contains(name))
            .map(state)
            .collect()
    }

    fn fill(
        &mut self,
        budget: &Budget,
        header: &Header,
        rows: &[Row<'_>],
    ) -> Result<(), FormatError> {
        let mut declared = Vec::new();
        for (index, heading) in header.headings.iter().enumerate() {
            let is_tick = |row: &Row<'_>| {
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
                    Column::Input(label) => self.add_arrows(row.number, state, label, cell)?,
                    Column::Output => {
                        self.become_a(Kind::Moore, row.number)?;
                        self.diagram.states[state].output = output(cell);
                    }
                    Column::Final | Column::Initial => {
                        let (yes, accepting) =
                            (answer(row.number, cell)?, *column == Column::Final);
                        self.mark(
                            state,
                            Marks { initial: yes && !accepting, accepting: yes && accepting },
                        );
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
                fault(rows[state].number, "a machine with outputs has no final states".into())
            }
            None => Ok(()),
        }
    }

    fn add_arrows(
        &mut self,
        number: usize,
        from: usize,
        label: &Label,
        cell: &str,
    ) -> Result<(), FormatError> {
        let has_output = cell.contains('/') && !self.names.contains_key(&key(cell));
        let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
        for part in if has_output { cells::split(inner, |c| c == ',') } else { vec![cell] } {
            let (targets, output) = match cells::split(part, |c| has_output && c == '/')[..] {
                [targets, said] => {
                    self.become_a(Kind::Mealy, number)?;
                    (targets, output(said))
                }
                _ => (part, String::new()),
            };
            for to in self.targets(number, targets)? {
                self.diagram.arrows.push(Arrow {
                    from,
                    label: label.clone(),
                    to,
                    output: output.clone(),
                });
            }
        }
        Ok(())
    }

    fn become_a(&mut self, kind: Kind, number: usize) -> Result<(), FormatError> {
        match std::mem::replace(&mut self.diagram.kind, kind) {
            before if before == kind || before == Kind::Acceptor => Ok(()),
            _ => {
                fault(number, "outputs stand both in the cells and in a column of their own".into())
            }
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
        _ => fault(number, format!("expected yes or no, not {}", cite(cell))),
    }
}
