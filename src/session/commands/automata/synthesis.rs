//! `:synth`: from an expression to its reduced automaton, by each method of Havel 1969, 9.1, 9.3 and 9.4.

use std::sync::Arc;

use serde::Serialize;

use super::event::{DfaJson, GivenEvent, NamedGraph};
use super::positions;
use super::working::{ROWS_SHOWN, Working, brief, is_brief, title};
use crate::automaton::{Dfa, Diagram, EpsilonNfa, SubsetDfa, thompson};
use crate::budget::Stop;
use crate::decide::derivative::Closure;
use crate::fault::Fault;
use crate::phrase::counted;
use crate::session::commands::derivatives::Equations;
use crate::session::machines::Machine;
use crate::session::{Command, Context, Finding, Outcome, Page, Switch};
use crate::syntax::Call;
use crate::term::{Graph, Node, Term};

pub const COMMAND: Command = Command {
    name: "synth",
    aliases: &["synthesise", "synthesize", "dfa"],
    usage: "E",
    summary: "the reduced automaton of an event, with the working",
    details: "`derivatives`, the default, makes a state of each derivative. `position` shows the marked expression, FIRST, LAST and FOLLOW, and makes states of sets of positions. `thompson` shows the transition graph and the subset construction, and is the default for an automaton that was read. `reverse` turns round the derivative equations of the reverse event. All four take every operator and end with the same table, in which → marks the start and ← a final state.",
    json: "`method`, `states`, `certified`, and `automaton`: its `alphabet`, `start` (0), `accepting` and `transitions`, a row for each state and a column for each letter. States are numbered breadth first, from 0 here and from 1 in the text",
    examples: &[":synth (0+10)*110*", ":synth (0+10)*110* --method position"],
    switches: &[Switch {
        name: "method",
        values: &["derivatives", "position", "thompson", "reverse"],
        summary: "the construction",
    }],
    ..Command::running(synthesise)
};

/// The most states of a transition graph that is kept for `:export --graph`.
const GRAPH_KEPT: usize = 10_000;

#[derive(Serialize)]
struct SynthesisJson {
    method: String,
    states: usize,
    automaton: DfaJson,
    certified: bool,
    #[serde(skip)]
    working: Working,
}

impl Finding for SynthesisJson {
    fn show(&self, page: &mut Page) {
        self.working.show(page);
    }
}

/// What a method gives: the reduced automaton, and the nondeterministic one that it went by, if that is small.
pub struct Built {
    pub dfa: Dfa,
    pub graph: Option<Arc<Diagram>>,
}

fn synthesise(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.body)?;
    let default =
        if matches!(cx.terms[event.term], Node::Machine(_)) { "thompson" } else { "derivatives" };
    let (method, mut working) =
        (call.value("method").map_or(default, |x| x.text), Working::default());
    let Built { dfa, graph } = match method {
        "position" => positions::synthesise(cx, &event, &mut working)?,
        "thompson" => by_graph(cx, &event, &mut working)?,
        "reverse" => from_the_reverse(cx, &event, &mut working)?,
        _ => by_derivatives(cx, &event, &mut working)?,
    };
    // Each result is checked by the route that did not make it.
    if matches!(method, "position" | "thompson") {
        event.confirm(cx, &dfa)?;
    } else if cx.settings.certify && dfa != event.dfa(cx)? {
        return Err(Fault::internal("derivatives and positions give different automata"));
    }
    working.reduced(&dfa);
    let (states, dfa) = (dfa.states(), Arc::new(dfa));
    let (automaton, certified) = (DfaJson::of(&dfa), cx.settings.certify);
    cx.set_last(Machine::Table(dfa), graph);
    Ok(Box::new(SynthesisJson { method: method.into(), states, automaton, certified, working }))
}

/// The automaton of the dissimilar derivatives of `term`. Adds them to the working, and tells whether it did.
fn derivatives(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    term: Term,
    working: &mut Working,
) -> Result<(Dfa, bool), Stop> {
    let closure = Closure::of(cx.terms, cx.budget, term, &event.alphabet)?;
    let is_shown = !cx.settings.json
        && closure.members.len() <= ROWS_SHOWN
        && closure.members.iter().all(|&member| is_brief(cx, member));
    if is_shown {
        working.equations(Equations::of(cx, &closure)?);
    } else {
        let count = counted(closure.members.len(), "dissimilar derivative");
        working
            .heading("derivatives")
            .aside(format!("{count}, too much to show here; :deriv lists them"));
    }
    Ok((closure.dfa, is_shown))
}

fn by_derivatives(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    working: &mut Working,
) -> Result<Built, Fault> {
    let (table, is_shown) = derivatives(cx, event, event.term, working)?;
    let dfa = table.minimised(cx.budget)?;
    if is_shown && dfa.states() < table.states() {
        let mut rows: Vec<_> =
            (1..=dfa.states()).map(|x| vec![format!("state {x}"), String::new()]).collect();
        for (member, state) in merged_into(&table, &dfa).into_iter().enumerate() {
            let cell = &mut rows[state][1];
            *cell += &format!("{}α_{}", if cell.is_empty() { "" } else { " = " }, member + 1);
        }
        working.heading("equal derivatives make one state").rows(rows);
    }
    Ok(Built { dfa, graph: None })
}

/// For each state of `table`, which is numbered breadth first, the state of its `reduced` form that it becomes.
pub fn merged_into(table: &Dfa, reduced: &Dfa) -> Vec<usize> {
    let mut images = vec![0; table.states()];
    for state in 0..table.states() {
        for (&target, &image) in table.row(state).iter().zip(reduced.row(images[state])) {
            images[target as usize] = image as usize;
        }
    }
    images
}

/// Reduces a table of sets, and adds it to the working with the reduced state of each row, as in Havel's Table 2.
pub fn reduce_sets(
    cx: &Context<'_>,
    subsets: &SubsetDfa,
    name: impl Fn(&[u32]) -> String,
    working: &mut Working,
) -> Result<Dfa, Stop> {
    let dfa = subsets.dfa.minimised(cx.budget)?;
    let images = merged_into(&subsets.dfa, &dfa);
    let image = |state: usize| Some(format!("({})", images[state] + 1));
    working.states(&subsets.dfa, |state| name(&subsets.sets[state]), image);
    Ok(dfa)
}

/// The event in `+`, `.` and `*`, with machines for what those cannot say. Adds to the working how that was done.
pub fn restricted(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    working: &mut Working,
) -> Result<Term, Stop> {
    let restricted = thompson::restrict(cx.terms, cx.budget, event.term, &event.alphabet)?;
    let mut rows = Vec::new();
    for &(part, machine) in restricted.parts.iter().take(ROWS_SHOWN) {
        rows.push(vec![cx.show(machine)?, format!("for {}", brief(cx, part)?)]);
    }
    if !rows.is_empty() {
        working
            .heading("the method knows only +, . and *, so automata stand in for the other parts")
            .rows(rows);
        working.aside("each is built by products, complements and subsets, and reduced");
    }
    let is_rewritten = |&part: &Term| matches!(cx.terms[part], Node::Power(..) | Node::Reverse(_));
    if restricted.term != event.term && cx.terms.subterms(&[event.term]).iter().any(is_rewritten) {
        working.heading("with powers and reversals written out").line(brief(cx, restricted.term)?);
    }
    Ok(restricted.term)
}

/// The diagram of a graph for `:export --graph`, unless it is too large to be of use.
pub fn kept(cx: &Context<'_>, event: &GivenEvent, graph: &Graph) -> Option<Diagram> {
    (graph.states() <= GRAPH_KEPT)
        .then(|| Diagram::of_graph(cx.terms, graph, &event.alphabet.letters()))
}

fn by_graph(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    working: &mut Working,
) -> Result<Built, Fault> {
    let named = match (event.drawn(cx), cx.terms[event.term]) {
        (Some(drawn), _) => drawn,
        (None, Node::Machine(machine)) => {
            NamedGraph::numbered(Graph::clone(cx.terms.graph(machine)), 0)
        }
        (None, _) => {
            let term = restricted(cx, event, working)?;
            NamedGraph::numbered(thompson::graph(cx.terms, cx.budget, term)?, 0)
        }
    };
    working.heading("transition graph").graph(cx, &named, &event.alphabet);
    let subsets = EpsilonNfa::new(cx.terms, cx.budget, &named.graph, &event.alphabet)?.subsets()?;
    let dfa = reduce_sets(cx, &subsets, |set| named.set(set), working.heading("subsets"))?;
    let graph = event.diagram.clone().or_else(|| kept(cx, event, &named.graph).map(Arc::new));
    Ok(Built { dfa, graph })
}

fn from_the_reverse(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    working: &mut Working,
) -> Result<Built, Fault> {
    let reverse = cx.terms.mirror(event.term);
    working.heading("the reverse event").line(brief(cx, reverse)?);
    let (table, is_shown) = derivatives(cx, event, reverse, working)?;
    let name = |state: usize| format!("β_{}", state + 1);
    if is_shown {
        let equation = |state: usize| {
            let summand = |(symbol, &target): (usize, &u32)| {
                format!("{} {}", name(target as usize), title(&event.alphabet, symbol))
            };
            let mut summands: Vec<String> =
                table.row(state).iter().enumerate().map(summand).collect();
            summands.extend(table.accepting[state].then(|| "ε".into()));
            let sum = if summands.is_empty() { "∅".into() } else { summands.join(" + ") };
            vec![format!("{} = {sum}", name(state))]
        };
        working.heading("reversed, they are destination equations, and β_1 is the event");
        working.rows((0..table.states()).map(equation).collect());
    }
    let named = NamedGraph {
        graph: table.graph(cx.terms, "").reversed(),
        names: (0..table.states()).map(name).collect(),
    };
    let subsets = EpsilonNfa::new(cx.terms, cx.budget, &named.graph, &event.alphabet)?.subsets()?;
    working.heading("the sets of those that a word is in; no two are equivalent");
    let dfa = reduce_sets(cx, &subsets, |set| named.set(set), working)?;
    let graph = kept(cx, event, &named.graph).map(|diagram| Arc::new(diagram.renamed(named.names)));
    Ok(Built { dfa, graph })
}
