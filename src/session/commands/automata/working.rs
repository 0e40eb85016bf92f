//! The working that a command shows before its result: headings, lines and tables, ready to be written.

use serde::Serialize;

use crate::automaton::{Dfa, Diagram, SubsetDfa};
use crate::budget::Stop;
use crate::phrase::counted;
use crate::session::commands::printed::answer;
use crate::session::{Context, Outcome, Page, Tone};
use crate::syntax::{print_class, print_letter};
use crate::term::{Alphabet, Graph, Term, Terms};

/// The most rows of a table that are shown.
pub const ROWS_SHOWN: usize = 64;
/// The most nodes of an expression that is shown in the working.
const LONGEST_SHOWN: u64 = 400;

/// A transition graph with a name for each state.
pub struct NamedGraph {
    pub graph: Graph,
    pub names: Vec<String>,
}

impl NamedGraph {
    /// The graph of a diagram whose arrows read at most one letter.
    pub fn of_diagram(terms: &mut Terms, diagram: &Diagram) -> NamedGraph {
        let names = diagram.states.iter().map(|state| state.name.clone()).collect();
        NamedGraph { graph: diagram.graph(terms, ""), names }
    }

    /// A graph with its states called by numbers from `first` on.
    pub fn numbered(graph: Graph, first: usize) -> NamedGraph {
        let names = (first..first + graph.states()).map(|number| number.to_string()).collect();
        NamedGraph { graph, names }
    }

    /// The same automaton as a diagram. `Σ` stands for the letters of `alphabet`.
    pub fn diagram(self, terms: &Terms, alphabet: &Alphabet) -> Diagram {
        Diagram::of_graph(terms, &self.graph, self.names, &alphabet.letters())
    }

    /// A set of states: `{q0,q1}`.
    pub fn set(&self, states: &[u32]) -> String {
        set(states.iter().map(|&state| &self.names[state as usize]))
    }
}

type Paragraph = Box<dyn Fn(&mut Page) + Send>;

/// The text of a command's working. It is not part of the JSON.
#[derive(Default)]
pub struct Working(Vec<Paragraph>);

impl Working {
    /// The result of a command whose text is this working, and whose JSON has the fields of `json`.
    pub fn finish(self, json: impl Serialize + Send + 'static) -> Outcome {
        answer(json, move |_, page| self.show(page))
    }

    /// Adds whatever `write` puts on the page.
    pub fn add(&mut self, write: impl Fn(&mut Page) + Send + 'static) -> &mut Working {
        self.0.push(Box::new(write));
        self
    }

    /// Begins a section.
    pub fn heading(&mut self, text: impl AsRef<str> + Send + 'static) -> &mut Working {
        self.add(move |page| _ = page.heading(&text))
    }

    /// Adds a remark.
    pub fn aside(&mut self, text: impl AsRef<str> + Send + 'static) {
        self.add(move |page| _ = page.put("  ").toned(Tone::Dim, &text).end());
    }

    /// Adds an indented line.
    pub fn line(&mut self, text: impl Into<String>) {
        self.rows(vec![vec![text.into()]]);
    }

    /// Adds rows in aligned columns.
    pub fn rows(&mut self, rows: Vec<Vec<String>>) {
        if rows.is_empty() {
            self.aside("none");
        }
        self.add(move |page| _ = page.table(false, &rows));
    }

    /// Adds rows under a header, and says how many of the `total` are left out.
    pub fn table(&mut self, rows: Vec<Vec<String>>, total: usize) {
        let left_out = total - (rows.len() - 1);
        self.add(move |page| _ = page.table(true, &rows));
        if left_out > 0 {
            self.aside(format!("and {left_out} more"));
        }
    }

    /// Adds a state table as Havel writes them, with perhaps a further cell after each row.
    pub fn states(
        &mut self,
        dfa: &Dfa,
        name: impl Fn(usize) -> String,
        remark: impl Fn(usize) -> Option<String>,
    ) {
        let mut rows = vec![header(&dfa.alphabet)];
        for state in 0..dfa.states().min(ROWS_SHOWN) {
            let first = marked(&name(state), state == 0, dfa.accepting[state]);
            let targets = dfa.row(state).iter().map(|&target| name(target as usize));
            rows.push(row(first, targets.chain(remark(state))));
        }
        self.table(rows, dfa.states());
    }

    /// Adds a table of sets, with the state of the `reduced` automaton that each becomes, as in Havel's Table 2.
    pub fn subsets(&mut self, subsets: &SubsetDfa, reduced: &Dfa, name: impl Fn(&[u32]) -> String) {
        let (dfa, sets) = subsets;
        let images = dfa.images_in(reduced);
        let image = |state: usize| Some(format!("({})", images[state] + 1));
        self.states(dfa, |state| name(&sets[state]), image);
    }

    /// Adds the table of a reduced automaton, with its states numbered from 1.
    pub fn reduced(&mut self, dfa: &Dfa) {
        self.heading(format!("reduced automaton, {}", counted(dfa.states(), "state")));
        self.states(dfa, |state| (state + 1).to_string(), |_| None);
    }

    /// Adds the table of a transition graph, with a column for ε if it has such moves.
    pub fn graph(&mut self, cx: &Context<'_>, named: &NamedGraph, alphabet: &Alphabet) {
        let (graph, silent) = (&named.graph, alphabet.len());
        let mut cells = vec![vec![Vec::new(); silent + 1]; graph.states().min(ROWS_SHOWN)];
        for &(from, label, to) in graph.edges.iter().filter(|edge| (edge.0 as usize) < ROWS_SHOWN) {
            let mut symbols = alphabet.symbols_of(cx.terms, label);
            symbols.extend((label == Term::EPSILON).then_some(silent));
            symbols.into_iter().for_each(|symbol| cells[from as usize][symbol].push(to));
        }
        let mut rows = vec![header(alphabet)];
        rows[0].extend(cells.iter().any(|row| !row[silent].is_empty()).then(|| "ε".into()));
        for (state, mut targets) in cells.into_iter().enumerate() {
            let initial = graph.starts.contains(&(state as u32));
            let first = marked(&named.names[state], initial, graph.accepting[state]);
            targets.iter_mut().for_each(|cell| cell.sort_unstable());
            let cell = |targets: &Vec<u32>| match targets[..] {
                [] => "-".into(),
                [only] => named.names[only as usize].clone(),
                _ => named.set(targets),
            };
            rows.push(row(first, targets[..rows[0].len() - 1].iter().map(cell)));
        }
        self.table(rows, graph.states());
    }

    /// Writes it out.
    pub fn show(&self, page: &mut Page) {
        self.0.iter().for_each(|write| write(page));
    }
}

/// The letter or class of a column.
pub fn title(alphabet: &Alphabet, symbol: usize) -> String {
    match alphabet.class(symbol) {
        class if class.len() == 1 => print_letter(alphabet.letter(symbol)),
        class => print_class(&class),
    }
}

/// A row of a table.
pub fn row(first: impl Into<String>, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.into()].into_iter().chain(rest).collect()
}

fn header(alphabet: &Alphabet) -> Vec<String> {
    row("", (0..alphabet.len()).map(|symbol| title(alphabet, symbol)))
}

/// A state's name after Havel's mark: → for initial and ← for final.
fn marked(name: &str, initial: bool, accepting: bool) -> String {
    let mark = match (initial, accepting) {
        (true, true) => '↔',
        (true, false) => '→',
        (false, true) => '←',
        (false, false) => ' ',
    };
    format!("{mark} {name}")
}

/// `{p,q}`, cut short if it is long, or `∅`.
pub fn set<S: AsRef<str>>(members: impl ExactSizeIterator<Item = S>) -> String {
    const MOST: usize = 24;
    let count = members.len();
    let shown: Vec<String> = members.take(MOST).map(|member| member.as_ref().into()).collect();
    match count {
        0 => "∅".into(),
        1..=MOST => format!("{{{}}}", shown.join(",")),
        _ => format!("{{{},… {count} in all}}", shown.join(",")),
    }
}

/// An expression within the working, or a mark in its place if it is long.
pub fn brief(cx: &Context<'_>, term: Term) -> Result<String, Stop> {
    if is_brief(cx, term) { cx.show(term) } else { Ok("[…]".into()) }
}

/// Whether an expression is short enough for the working.
pub fn is_brief(cx: &Context<'_>, term: Term) -> bool {
    cx.terms.size(term) <= LONGEST_SHOWN
}
