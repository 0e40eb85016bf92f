//! `:export`: writes the last automaton or net, or the theorems, to a file.

use std::sync::Arc;

use super::event::GivenEvent;
use crate::automaton::Diagram;
use crate::automaton::thompson::Restriction;
use crate::fault::Fault;
use crate::format::machines::{dot, jflap, table, tikz};
use crate::format::nets as net_files;
use crate::phrase::nearest;
use crate::session::commands::{derivations, nets};
use crate::session::machines::{Exportable, Machine};
use crate::session::{Command, Completes, Context, Done, Outcome, Switch};
use crate::syntax::{Call, Piece};
use crate::term::{Alphabet, Features};

const FORMATS: &[&str] = &["dot", "svg", "tikz", "jff", "table", "verilog", "net", "coq", "latex"];

pub const COMMAND: Command = Command {
    name: "export",
    usage: "FORMAT \"FILE\" [, E]",
    summary: "write the last automaton or net, or the theorems proved so far",
    details: "`dot`, `svg` (which needs Graphviz) and `tikz` draw the last automaton or net. `jff` writes it for JFLAP, and `table` as a flow table. `verilog` and `net` write a net. After the file, an event or a name that was read can be given in place of the last. `coq` and `latex` write the theorems. The file is replaced whole or not at all.",
    examples: &[
        ":synth (0+10)*110*",
        ":export svg \"automaton.svg\" --trim",
        ":export jff \"even.jff\", (aa)*",
    ],
    arguments: 1..=3,
    switches: &[
        flag("trim", "leave out the states that no accepted word passes"),
        flag("graph", "the nondeterministic graph that the last :synth went by"),
        flag("expression", "with `jff`, an expression and not an automaton"),
    ],
    completes: Completes::Paths(FORMATS),
    ..Command::running(export)
};

const fn flag(name: &'static str, summary: &'static str) -> Switch {
    Switch { name, values: &[], summary }
}

fn export(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (format, file, event) = match (call.arguments[0].split_word(), &call.arguments[1..]) {
        ((format, Piece { text: "", .. }), [file, rest @ ..]) => (format, *file, rest),
        ((format, file), rest) => (format, file, rest),
    };
    let usage = format!("usage: {}; the formats are {}", COMMAND.synopsis(), FORMATS.join(", "));
    let typed = format.text.to_ascii_lowercase();
    let name = if typed == "jflap" { "jff" } else { &typed };
    if !FORMATS.contains(&name) {
        let near = nearest(name, FORMATS.iter().copied());
        let help = near.map_or(usage, |near| format!("did you mean {near}?"));
        let fault = Fault::unreadable(format!("there is no format {}", format.text));
        return Err(fault.at(format.span()).help(help));
    }
    file.path().map_err(|error| Fault::from(error).help(&usage))?;
    let output = cx.output(file)?;
    let is_proofs = matches!(name, "coq" | "latex");
    if let Some(extra) = event.get(usize::from(!is_proofs)) {
        let fault = Fault::unreadable(":export has too many arguments");
        return Err(fault.at(extra.span()).help(usage));
    }
    let is_automaton = !is_proofs && !matches!(name, "verilog" | "net");
    let applies = |option: &str| match option {
        "expression" => name == "jff",
        "graph" => is_automaton && event.is_empty(),
        _ => is_automaton,
    };
    if let Some((option, _)) = call.options.iter().find(|option| !applies(option.0.text)) {
        let fault = Fault::unreadable(format!("--{} does not apply here", option.text));
        return Err(fault.at(option.span()));
    }
    let mut text = if is_proofs {
        derivations::export(cx, name)?
    } else if let Some(&event) = event.first() {
        let term = cx.event(event)?;
        let machine = cx.state.machines.get(&term).cloned();
        written(cx, call, &machine.map_or(Exportable::Expression(term), Exportable::Machine), name)?
    } else {
        let machine = last(cx, call)?;
        written(cx, call, &machine, name)?
    };
    if name == "svg" {
        text = dot::svg(cx.gate, cx.budget, &text)?;
    }
    output.write(&text).map_err(|fault| fault.at(file.span()))?;
    Done::saying(format!("wrote {}", output.path().display()))
}

/// What was made or read last.
fn last(cx: &Context<'_>, call: &Call<'_>) -> Result<Exportable, Fault> {
    let last = &cx.scratch.last;
    if call.has("graph") {
        let cause = "the last automaton came from no transition graph, or from a huge one";
        let help = ":synth makes one with --method thompson, position or reverse";
        let graph = last.graph.clone().ok_or_else(|| Fault::unreadable(cause).help(help))?;
        return Ok(Exportable::Machine(Machine::Diagram(graph)));
    }
    let cause = "there is no automaton or net to export yet";
    let help =
        "make one with :synth, :net or :read, or put a comma and an expression after the file";
    last.subject.clone().ok_or_else(|| Fault::unreadable(cause).help(help))
}

/// The text of the file; for SVG, the DOT that it is drawn from.
fn written(
    cx: &mut Context<'_>,
    call: &Call<'_>,
    machine: &Exportable,
    format: &str,
) -> Result<String, Fault> {
    if call.has("expression") {
        return expression(cx, machine);
    }
    let holds_nets = !matches!(format, "jff" | "table");
    let net = match (machine, format) {
        (Exportable::Machine(Machine::Net(net)), _) if holds_nets => net.clone(),
        (_, "verilog" | "net") => {
            let event = event(cx, machine)?;
            nets::realize(cx, event.term, &event.alphabet.letters())?.0
        }
        _ => {
            let mut diagram = diagram(cx, machine)?;
            if call.has("trim") {
                diagram = Arc::new(diagram.trimmed(cx.terms));
            }
            return Ok(match format {
                "dot" | "svg" => dot::write(cx.budget, &diagram)?,
                "tikz" => tikz::write(cx.budget, &diagram)?,
                "jff" => jflap::write(cx.budget, &diagram)?,
                _ => table::write(cx.budget, &diagram)?,
            });
        }
    };
    Ok(match format {
        "dot" | "svg" => net_files::dot(&net, cx.budget)?,
        "tikz" => net_files::tikz(&net)?,
        "verilog" => net_files::verilog(&net, cx.budget)?,
        _ => net_files::write(&net, cx.budget)?,
    })
}

/// The event of a machine.
fn event(cx: &mut Context<'_>, machine: &Exportable) -> Result<GivenEvent, Fault> {
    let (term, diagram) = match machine {
        Exportable::Machine(Machine::Table(dfa)) => (dfa.term(cx.terms, ""), None),
        Exportable::Machine(Machine::Diagram(x)) => (x.term(cx.terms, ""), Some(x.clone())),
        Exportable::Machine(Machine::Net(net)) => (nets::event_of(cx, net, "")?, None),
        Exportable::Expression(term) => return GivenEvent::of(cx, *term),
    };
    // A machine keeps the alphabet that it was made over.
    let alphabet = Alphabet::of(cx.terms, &[term], &cx.terms.letters(&[term]));
    Ok(GivenEvent { term, alphabet, diagram })
}

fn diagram(cx: &mut Context<'_>, machine: &Exportable) -> Result<Arc<Diagram>, Fault> {
    let dfa = match machine {
        Exportable::Machine(Machine::Diagram(diagram)) => return Ok(diagram.clone()),
        Exportable::Machine(Machine::Table(dfa)) => dfa.clone(),
        _ => Arc::new(event(cx, machine)?.dfa(cx)?),
    };
    // Room for the diagram, a working copy of it and the text.
    cx.budget.reserve(400 * (dfa.table.len() + dfa.states()))?;
    Ok(Arc::new(Diagram::of_dfa(&dfa)))
}

/// A JFLAP expression: the one given if JFLAP has its operators, and else one found by analysis.
fn expression(cx: &mut Context<'_>, machine: &Exportable) -> Result<String, Fault> {
    let event = event(cx, machine)?;
    let beyond = Features::BOOLEAN | Features::QUOTIENT | Features::MACHINE;
    let term = match cx.terms.has(event.term, beyond) {
        true => event.analyse(cx, None)?.0.workings.expression,
        false => Restriction::new(cx.terms, cx.budget, &event.alphabet).of(event.term)?,
    };
    Ok(jflap::write_expression(cx.terms, cx.budget, term, &event.alphabet.letters())?)
}
