//! `:synth`: from an expression to its reduced automaton, by each method of Havel 1969, 9.1, 9.3 and 9.4.

use std::sync::Arc;

use serde::Serialize;

use super::event::{DfaJson, GivenEvent};
use super::positions::NamedPositions;
use super::working::{NamedGraph, ROWS_SHOWN, Working, brief, is_brief, title};
use crate::automaton::{Dfa, Diagram, thompson};
use crate::budget::Stop;
use crate::decide::derivative::Closure;
use crate::fault::Fault;
use crate::phrase::counted;
use crate::session::commands::derivatives::{Equations, sum};
use crate::session::machines::Machine;
use crate::session::{Command, Context, Outcome, Switch};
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
}

fn synthesise(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.body)?;
    let is_machine = matches!(cx.terms[event.term], Node::Machine(_));
    let default = if is_machine { "thompson" } else { "derivatives" };
    let method = call.value("method").map_or(default, |name| name.text);
    let mut run = Synthesiser { cx, event: &event, working: Working::default(), graph: None };
    let dfa = match method {
        "position" => run.by_positions()?,
        "thompson" => run.by_graph()?,
        "reverse" => run.by_reversal()?,
        _ => run.by_derivatives()?,
    };
    let Synthesiser { mut working, graph, .. } = run;
    // A result from a graph method is checked by derivatives, and any other against the position automaton.
    let certified = cx.settings.certify;
    if matches!(method, "position" | "thompson") {
        event.confirm(cx, &dfa)?;
    } else if certified && dfa != Dfa::of(cx.terms, cx.budget, event.term, &event.alphabet)? {
        return Err(Fault::internal("derivatives and positions give different automata"));
    }
    working.reduced(&dfa);
    let (states, dfa) = (dfa.states(), Arc::new(dfa));
    let automaton = DfaJson::of(&dfa);
    cx.set_last(Machine::Table(dfa), graph);
    working.finish(SynthesisJson { method: method.into(), states, automaton, certified })
}

/// Runs one method, and writes its working. Each gives the reduced automaton.
struct Synthesiser<'a, 'c> {
    cx: &'a mut Context<'c>,
    event: &'a GivenEvent,
    working: Working,
    /// The nondeterministic automaton that the method went by, for `:export --graph`.
    graph: Option<Arc<Diagram>>,
}

impl Synthesiser<'_, '_> {
    fn by_derivatives(&mut self) -> Result<Dfa, Stop> {
        let (table, is_shown) = self.closure(self.event.term)?;
        let dfa = table.minimised(self.cx.budget)?;
        if is_shown && dfa.states() < table.states() {
            let mut members = vec![Vec::new(); dfa.states()];
            (1..).zip(table.images_in(&dfa)).for_each(|(x, to)| members[to].push(format!("α_{x}")));
            let rows =
                (1..).zip(members).map(|(x, all)| vec![format!("state {x}"), all.join(" = ")]);
            self.working.heading("equal derivatives make one state").rows(rows.collect());
        }
        Ok(dfa)
    }

    fn by_positions(&mut self) -> Result<Dfa, Stop> {
        let term = self.event.restricted(self.cx, &mut self.working)?;
        let positions = NamedPositions::of(self.cx, self.event, term)?;
        let count = positions.marked.positions.len();
        if count <= ROWS_SHOWN && is_brief(self.cx, term) {
            let automaton = positions.chart(self.cx, &mut self.working)?;
            self.keep(automaton);
        } else {
            let aside = format!("{}, too much to show here", counted(count, "position"));
            self.working.heading("marked expression").aside(aside);
        }
        let subsets = self.event.nfa(self.cx, &positions.marked.graph)?.position_subsets()?;
        let dfa = subsets.0.minimised(self.cx.budget)?;
        self.working.heading("sets of positions").subsets(&subsets, &dfa, |x| positions.set(x));
        Ok(dfa)
    }

    fn by_graph(&mut self) -> Result<Dfa, Stop> {
        let Synthesiser { cx, event, working, .. } = self;
        let named = match (event.drawn(cx), cx.terms[event.term]) {
            (Some(drawn), _) => drawn,
            (None, Node::Machine(x)) => NamedGraph::numbered(Graph::clone(cx.terms.graph(x)), 0),
            (None, _) => {
                let term = event.restricted(cx, working)?;
                NamedGraph::numbered(thompson::graph(cx.terms, cx.budget, term)?, 0)
            }
        };
        working.heading("transition graph").graph(cx, &named, &event.alphabet);
        self.graph = event.diagram.clone();
        self.determinise(named, "subsets")
    }

    fn by_reversal(&mut self) -> Result<Dfa, Stop> {
        let reverse = self.cx.terms.mirror(self.event.term);
        self.working.heading("the reverse event").line(brief(self.cx, reverse)?);
        let (table, is_shown) = self.closure(reverse)?;
        let name = |state: usize| format!("β_{}", state + 1);
        if is_shown {
            let equation = |state: usize| {
                let summand =
                    |x| format!("{} {}", name(table.next(state, x)), title(&table.alphabet, x));
                let mut summands: Vec<String> = (0..table.alphabet.len()).map(summand).collect();
                summands.extend(table.accepting[state].then(|| "ε".into()));
                vec![format!("{} = {}", name(state), sum(&summands))]
            };
            self.working.heading("reversed, they are destination equations, and β_1 is the event");
            self.working.rows((0..table.states()).map(equation).collect());
        }
        let graph = table.graph(self.cx.terms, "").reversed();
        let named = NamedGraph { graph, names: (0..table.states()).map(name).collect() };
        self.determinise(named, "the sets of those that a word is in; no two are equivalent")
    }

    /// The automaton of the dissimilar derivatives of `term`, and whether they were few enough to show.
    fn closure(&mut self, term: Term) -> Result<(Dfa, bool), Stop> {
        let Synthesiser { cx, event, working, .. } = self;
        let closure = Closure::of(cx.terms, cx.budget, term, &event.alphabet)?;
        let is_shown = !cx.settings.json
            && closure.members.len() <= ROWS_SHOWN
            && closure.members.iter().all(|&member| is_brief(cx, member));
        if is_shown {
            let equations = Equations::of(cx, &closure)?;
            working.add(move |page| equations.show(page));
        } else {
            let count = counted(closure.members.len(), "dissimilar derivative");
            let aside = format!("{count}, too much to show here; :deriv lists them");
            working.heading("derivatives").aside(aside);
        }
        Ok((closure.dfa, is_shown))
    }

    /// Shows the subset construction under `heading`, and reduces its result.
    fn determinise(&mut self, named: NamedGraph, heading: &'static str) -> Result<Dfa, Stop> {
        let subsets = self.event.nfa(self.cx, &named.graph)?.subsets()?;
        let dfa = subsets.0.minimised(self.cx.budget)?;
        self.working.heading(heading).subsets(&subsets, &dfa, |set| named.set(set));
        self.keep(named);
        Ok(dfa)
    }

    /// Keeps a graph for `:export --graph`, unless there is one already or it is too large to be of use.
    fn keep(&mut self, named: NamedGraph) {
        if self.graph.is_none() && named.graph.states() <= GRAPH_KEPT {
            self.graph = Some(Arc::new(named.diagram(self.cx.terms, &self.event.alphabet)));
        }
    }
}
