//! `:analyse`: from an event's automaton back to an expression (Havel 1969, 9.2 and 9.3; Smith and Yau 1972).

use std::sync::Arc;

use serde::Serialize;

use super::equations::AnalysisWriter;
use super::event::GivenEvent;
use super::outputs::OutputEvent;
use super::working::{NamedGraph, Working};
use crate::automaton::analysis::{Analysed, FoundExpression, Method, WORKING_KEPT};
use crate::session::commands::printed::{Printed, answer};
use crate::session::machines::Machine;
use crate::session::{Command, Context, Outcome, Switch};
use crate::syntax::Call;

/// The name of each of [`Method::ALL`].
const METHODS: [&str; 5] = ["arden", "destination", "mcnaughton-yamada", "integral", "elimination"];

pub const COMMAND: Command = Command {
    name: "analyse",
    aliases: &["analyze"],
    usage: "E",
    summary: "an expression in +, . and * found from an event's automaton, with the working",
    details: "`arden` solves the derivative equations by rule R, and `destination` the destination equations. `mcnaughton-yamada` fills the tables of R^k_ij. `integral` is Smith and Yau's method. `elimination` removes states in a good order and simplifies as it goes. With no method named, all are tried and the shortest result is shown. An automaton that was read is analysed as it was drawn; anything else by its reduced automaton. A very long result is given in named parts.",
    json: "`method`, `expression`, `size` (its symbols, a decimal string), `certified`; past a million symbols `parts`, each a `name` and an `expression` that the later ones may use; for a Moore or Mealy machine `outputs`, as for `:outputs`",
    examples: &[":analyse (0+10)*110* --method arden", ":analyse (a+b)* - (a+b)*aa(a+b)*"],
    switches: &[Switch { name: "method", values: &METHODS, summary: "the construction" }],
    ..Command::running(analyse)
};

#[derive(Serialize)]
struct AnalysisReport {
    method: &'static str,
    #[serde(flatten)]
    printed: Printed,
    certified: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    outputs: Vec<OutputEvent>,
}

fn analyse(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.body)?;
    let name = call.value("method").map(|name| name.text);
    let asked = Method::ALL.into_iter().find(|&method| name == Some(METHODS[method as usize]));
    let (found, certified) = event.analyse(cx, asked)?;
    let FoundExpression { graph, analysed, method, workings } = found;
    let title = match analysed {
        Analysed::Given => "automaton",
        Analysed::Reduced(_) => "reduced automaton",
        Analysed::Reversed => {
            "reduced automaton of the reverse event, with its arrows turned round"
        }
    };
    let drawn = if matches!(analysed, Analysed::Given) { event.drawn(cx) } else { None };
    let named = drawn.unwrap_or_else(|| NamedGraph::numbered(graph, 1));
    let (mut working, states) = (Working::default(), named.graph.states());
    working.heading(title);
    if states <= WORKING_KEPT {
        working.graph(cx, &named, &event.alphabet);
        let NamedGraph { graph, names } = &named;
        AnalysisWriter { cx, graph, names, method, working: &mut working }.write(&workings)?;
    } else {
        working.aside(format!("{states} states, too many to show the working"));
    }
    let method = METHODS[method as usize];
    if asked.is_none() {
        working.aside(format!("no other method gave a shorter result than {method}"));
    }
    let printed = Printed::of(cx, workings.expression)?;
    let outputs = OutputEvent::all(cx, &event, asked)?;
    let machine = match (cx.state.machines.get(&event.term), analysed) {
        (Some(machine), _) => machine.clone(),
        (None, Analysed::Reduced(dfa)) => Machine::Table(Arc::new(dfa)),
        (None, _) => Machine::Diagram(Arc::new(named.diagram(cx.terms, &event.alphabet))),
    };
    cx.set_last(machine, None);
    answer(AnalysisReport { method, printed, certified, outputs }, move |report, page| {
        working.show(page);
        report.printed.show(page, "expression: ");
        report.outputs.iter().for_each(|output| output.show(page));
    })
}
