//! A list of transitions, one a line: `p a q`, `p, a -> q`, `p -a-> q` or `δ(p, a) = q`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{self, Marks, NOTHING, TableLine, declaration, keyword, members};

use super::header::{self, Column, Header};

use super::signs;
use crate::automaton::{ArrowLabel, Diagram, DiagramState};
use crate::budget::Budget;
use crate::format::machines::error::{FormatError, at_line, cite};
use crate::term::LetterSet;

/// How a list is written, for a message.
pub const FORM: &str = "a list has the lines `start: p` and `final: q`, and then a state, a letter and the next state on each line, as in `p a q`";

/// The words that a line of headings can have, in lower case.
const TITLES: &str =
    "transitions delta δ from to state next input symbol letter read source target";

struct Transition<'a> {
    from: (Marks, &'a str),
    letter: &'a str,
    label: ArrowLabel,
    to: Vec<(Marks, &'a str)>,
}

enum ListLine<'a> {
    Transition(Transition<'a>),
    Declaration(Marks, Vec<&'a str>),
}

/// A state with the marks that are attached to it.
fn state(typed: &str) -> Option<(Marks, &str)> {
    let (marks, name) = cells::marks(typed);
    let (more, name) = match name.strip_suffix('*') {
        Some(name) => (Marks::FINAL, name),
        None => signs::around(name).unwrap_or((Marks::default(), name)),
    };
    let is_name =
        name.starts_with('"') || name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    (is_name && !name.is_empty()).then_some((marks.with(more), cells::unquoted(name)))
}

/// The state, the letter and the next states of a line, as typed.
fn parts(text: &str) -> Option<[&str; 3]> {
    fn pair(text: &str) -> Option<(&str, &str)> {
        let (from, letter) = text.trim().split_once(|c: char| c == ',' || c.is_whitespace())?;
        Some((from, letter.trim_start_matches([',', ' '])))
    }
    let arrow = ["->", "→", "=>", "="].iter().find_map(|arrow| text.split_once(arrow));
    if let Some((left, to)) = arrow {
        let left = left.trim_end().trim_end_matches('-');
        let applied = left
            .strip_suffix(')')
            .and_then(|left| left.split_once('('))
            .and_then(|call| pair(call.1));
        let drawn =
            left.split_once('-').map(|(from, letter)| (from, letter.trim_start_matches('-')));
        return match applied.or(drawn).or_else(|| pair(left)) {
            Some((from, letter)) => Some([from, letter, to].map(str::trim)),
            // `p -> q: a`
            None => to
                .split_once(':')
                .or_else(|| to.split_once(" on "))
                .map(|(to, letter)| [left, letter, to].map(str::trim)),
        };
    }
    let text = text.trim_end_matches([',', ';', '|', ' ']);
    let tuple = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|inner| !inner.contains(')'));
    let text = tuple.unwrap_or(text);
    let delimited = || cells::split(text, |c| matches!(c, ',' | ';')).try_into().ok();
    cells::words(text).try_into().ok().or_else(delimited)
}

fn edge(line: &TableLine) -> Option<Transition<'_>> {
    let (marks, text) = cells::marks(cells::uncommented(&line.text));
    let [from, letter, to] = parts(text.trim_end())?;
    let Column::Input(label) = header::column(letter)? else { return None };
    let (more, from) = state(from)?;
    let targets = members(to).into_iter().filter(|name| !NOTHING.contains(name));
    let to = targets.map(state).collect::<Option<_>>().filter(|_| !to.is_empty())?;
    Some(Transition { from: (marks.with(more), from), letter, label, to })
}

/// What a line says. `targets` are the states that edges lead to, which may have names such as `final`.
fn entry<'a>(line: &'a TableLine, targets: &FxHashSet<&str>) -> Option<ListLine<'a>> {
    let text = cells::uncommented(&line.text).trim();
    let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let rest =
        ["states ", "state "].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let declared = keyword(first).filter(|_| first.len() > 1);
    let is_title = |word: &str| TITLES.split(' ').any(|title| title == word.to_lowercase());
    let is_heading =
        text.split(|c: char| !c.is_alphanumeric()).all(|x| x.is_empty() || is_title(x));
    match (declaration(line), edge(line), declared) {
        (Some((marks, names)), ..) => Some(ListLine::Declaration(marks, names)),
        (_, Some(edge), _)
            if declared.is_none_or(|marks| marks.initial) || targets.contains(first) =>
        {
            Some(ListLine::Transition(edge))
        }
        (_, _, Some(marks)) => Some(ListLine::Declaration(marks, members(rest.trim()))),
        _ if is_heading || first.eq_ignore_ascii_case("alphabet") => {
            Some(ListLine::Declaration(Marks::default(), Vec::new()))
        }
        _ => None,
    }
}

/// Whether `lines` are more like a list than like a flow table, and if so whether they mark any state.
pub fn resembles(lines: &[TableLine]) -> Option<bool> {
    let (mut edges, mut others, mut is_marked) = (Vec::new(), 0, false);
    for line in lines.iter().take(40) {
        match entry(line, &FxHashSet::default()) {
            Some(ListLine::Transition(edge)) => edges.push((line, edge)),
            Some(ListLine::Declaration(marks, _)) => is_marked |= marks != Marks::default(),
            None => others += 1,
        }
    }
    let is_marked = is_marked || edges.iter().any(|(_, edge)| edge.from.0 != Marks::default());
    // The rows of a table over two letters have three cells too, but a state in the middle.
    let first = lines.iter().find(|line| declaration(line).is_none())?;
    let header = Header::of(first);
    let is_state = |name: &str| edges.iter().any(|(_, edge)| edge.from.1 == name);
    let is_table = header.is_some_and(|header| {
        let is_narrow = header.headings.len() < 3 || header.has_corner();
        let mut rows = edges.iter().filter(|(line, _)| line.number != first.number);
        edge(first).is_none() && entry(first, &FxHashSet::default()).is_none()
            || rows.any(|(_, edge)| {
                is_state(edge.letter) && (is_narrow || edge.letter.parse::<u8>().is_err())
            })
    });
    (edges.len() > others && !is_table).then_some(is_marked)
}

/// Reads a list of transitions.
pub fn read(
    budget: &Budget,
    lines: &[TableLine],
    notes: &mut Vec<String>,
) -> Result<Diagram, FormatError> {
    budget.reserve(lines.len().saturating_mul(512))?;
    let (mut targets, mut edges, mut declarations) = (FxHashSet::default(), Vec::new(), Vec::new());
    for line in lines {
        budget.spend(line.text.len())?;
        targets.extend(edge(line).into_iter().flat_map(|edge| edge.to).map(|to| to.1));
    }
    for line in lines {
        budget.spend(4 * line.text.len())?;
        match entry(line, &targets) {
            Some(ListLine::Transition(edge)) => edges.push((line.number, edge)),
            Some(ListLine::Declaration(marks, names)) => {
                declarations.push((line.number, marks, names))
            }
            None => {
                let text = cite(line.text.trim());
                return at_line(line.number, format!("{text} is no transition; {FORM}"));
            }
        }
    }
    let (mut diagram, mut names) = (Diagram::default(), FxHashMap::default());
    let mut index = |states: &mut Vec<DiagramState>, (marks, name): (Marks, &str)| {
        let index = *names.entry(name.to_string()).or_insert_with(|| {
            states.push(DiagramState::named(name));
            states.len() - 1
        });
        marks.put_on(&mut states[index]);
        index
    };
    let mut letters = Vec::new();
    for (_, edge) in &edges {
        budget.spend(16 * (1 + edge.to.len()))?;
        let from = index(&mut diagram.states, edge.from);
        letters.extend(edge.label.letters().ranges());
        for &to in &edge.to {
            let to = index(&mut diagram.states, to);
            diagram.connect(from, edge.label.clone(), to);
        }
    }
    diagram.declared = LetterSet::from_ranges(letters);
    // Lines that only list states go first. A start or final state must then be known already.
    declarations.sort_by_key(|declaration| declaration.1 != Marks::default());
    for (number, marks, names) in &declarations {
        for name in names.iter().filter(|name| !NOTHING.contains(name)) {
            let known = diagram.states.len();
            if index(&mut diagram.states, (*marks, cells::unquoted(name))) == known
                && *marks != Marks::default()
            {
                let name = cite(name);
                return at_line(*number, format!("the state {name} is in no transition; {FORM}"));
            }
        }
    }
    check_order(&edges, notes)?;
    if let (Some(first), false) = (edges.first(), diagram.states.iter().any(|state| state.initial))
    {
        diagram.states[0].initial = true;
        let name = cite(first.1.from.1);
        notes.push(format!("there is no line `start:`, so the first state, {name}, is the start"));
    }
    Ok(diagram)
}

/// Refuses a list that has the letter last, or adds a note if states are named like letters and it cannot be told.
fn check_order(
    edges: &[(usize, Transition<'_>)],
    notes: &mut Vec<String>,
) -> Result<(), FormatError> {
    let sources: FxHashSet<&str> = edges.iter().map(|(_, edge)| edge.from.1).collect();
    let ends_in_letter =
        |edge: &Transition| matches!(edge.to[..], [(_, name)] if name.chars().count() == 1);
    let Some((number, _)) = edges.iter().find(|(_, edge)| sources.contains(edge.letter)) else {
        return Ok(());
    };
    if !edges.iter().all(|(_, edge)| ends_in_letter(edge)) {
        return Ok(());
    }
    if !edges.iter().any(|(_, edge)| sources.contains(edge.to[0].1)) {
        return at_line(*number, format!("the letter seems to come last; {FORM}"));
    }
    notes.push("states and letters have the same names; each line is read as a state, a letter and the next state".into());
    Ok(())
}
