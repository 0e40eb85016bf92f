//! `:analyse`: from an event's automaton back to an expression (Havel 1969, 9.2 and 9.3; Smith and Yau 1972).

use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;

use super::equations::AnalysisWriter;
use super::event::{GivenEvent, NamedGraph};
use super::outputs::OutputEvent;
use super::working::Working;
use crate::automaton::analysis::{self, EquationKind, PathTables, Solution, WORKING_KEPT, length};
use crate::automaton::{Dfa, Diagram, EpsilonNfa};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::session::commands::printed::Printed;
use crate::session::machines::Machine;
use crate::session::{Command, Context, Finding, Outcome, Page, Switch};
use crate::syntax::Call;
use crate::term::{Graph, Node, Term};

pub const COMMAND: Command = Command {
    name: "analyse",
    aliases: &["analyze"],
    usage: "E",
    summary: "an expression in +, . and * found from an event's automaton, with the working",
    details: "`arden` solves the derivative equations by rule R, and `destination` the destination equations. `mcnaughton-yamada` fills the tables of R^k_ij. `integral` is Smith and Yau's method. `elimination` removes states in a good order and simplifies as it goes. With no method named, all are tried and the shortest result is shown. An automaton that was read is analysed as it was drawn; anything else by its reduced automaton. A very long result is given in named parts.",
    json: "`method`, `expression`, `size` (its symbols, a decimal string), `certified`; past a million symbols `parts`, each a `name` and an `expression` that the later ones may use; for a Moore or Mealy machine `outputs`, as for `:outputs`",
    examples: &[":analyse (0+10)*110* --method arden", ":analyse (a+b)* - (a+b)*aa(a+b)*"],
    switches: &[Switch { name: "method", values: &Method::NAMES, summary: "the construction" }],
    ..Command::running(analyse)
};

/// The steps that one of several tries may take.
const EFFORT: u64 = 4_000_000;
/// A table of paths is quadratic in size however sparse the automaton is, so unasked it is tried up to so many states.
const PATHS_TRIED: usize = 500;

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Arden,
    Destination,
    Paths,
    Integral,
    Elimination,
}

impl Method {
    const ALL: [Method; 5] =
        [Method::Arden, Method::Destination, Method::Paths, Method::Integral, Method::Elimination];
    const NAMES: [&'static str; 5] =
        ["arden", "destination", "mcnaughton-yamada", "integral", "elimination"];

    fn name(self) -> &'static str {
        Method::NAMES[self as usize]
    }

    fn apply(self, cx: &mut Context<'_>, graph: &Graph) -> Result<Found, Stop> {
        cx.budget.doing("analysing the automaton");
        let (terms, budget) = (&mut *cx.terms, cx.budget);
        Ok(match self {
            Method::Arden | Method::Integral => {
                Found::Solved(analysis::solve(terms, budget, graph, EquationKind::Derivative)?)
            }
            Method::Destination => {
                Found::Solved(analysis::solve(terms, budget, graph, EquationKind::Destination)?)
            }
            Method::Paths => Found::Tabled(analysis::paths(terms, budget, graph)?),
            Method::Elimination => {
                Found::Solved(analysis::eliminate_stepwise(terms, budget, graph)?)
            }
        })
    }
}

/// An expression with its working.
pub enum Found {
    Solved(Solution),
    Tabled(PathTables),
}

impl Found {
    fn expression(&self) -> Term {
        match self {
            Found::Solved(solution) => solution.expression,
            Found::Tabled(paths) => paths.expression,
        }
    }
}

/// An automaton of the event.
struct Subject {
    title: &'static str,
    named: NamedGraph,
    machine: Machine,
}

impl Subject {
    fn drawn(cx: &mut Context<'_>, event: &GivenEvent) -> Option<Subject> {
        let machine = Machine::Diagram(event.diagram.clone()?);
        Some(Subject { title: "automaton", named: event.drawn(cx)?, machine })
    }

    fn reduced(cx: &mut Context<'_>, event: &GivenEvent) -> Result<Subject, Stop> {
        let dfa = event.dfa(cx)?;
        cx.budget.spend(4 * dfa.table.len())?;
        let named = NamedGraph::numbered(dfa.graph(cx.terms, ""), 1);
        Ok(Subject { title: "reduced automaton", named, machine: Machine::Table(Arc::new(dfa)) })
    }

    /// It is nondeterministic, and can be exponentially smaller than the reduced one, as for `Σ*aΣ^n`.
    fn from_the_reverse(cx: &mut Context<'_>, event: &GivenEvent) -> Result<Subject, Stop> {
        let reverse = cx.terms.make(Node::Reverse(event.term));
        let dfa = Dfa::of(cx.terms, cx.budget, reverse, &event.alphabet)?;
        cx.budget.spend(32 * dfa.table.len())?;
        let mut graph = dfa.graph(cx.terms, "").reversed();
        graph.edges.retain(|edge| !dfa.is_trap(edge.0 as usize));
        let named = NamedGraph::numbered(graph, 1);
        let diagram = Diagram::of_graph(cx.terms, &named.graph, &event.alphabet.letters())
            .renamed(named.names.clone());
        let title = "reduced automaton of the reverse event, with its arrows turned round";
        Ok(Subject { title, named, machine: Machine::Diagram(Arc::new(diagram)) })
    }
}

/// The analysis of one automaton by one method.
struct Try {
    subject: Rc<Subject>,
    method: Method,
    found: Found,
}

fn by_method(cx: &mut Context<'_>, event: &GivenEvent, method: Method) -> Result<Try, Stop> {
    let mut drawn = Subject::drawn(cx, event);
    if let Some(subject) = drawn.as_ref().filter(|_| method == Method::Integral)
        && !EpsilonNfa::new(cx.terms, cx.budget, &subject.named.graph, &event.alphabet)?
            .is_deterministic()
    {
        cx.note("integrals need a deterministic automaton, so the reduced one is used");
        drawn = None;
    }
    let subject = drawn.map_or_else(|| Subject::reduced(cx, event), Ok)?;
    Ok(Try { found: method.apply(cx, &subject.named.graph)?, subject: Rc::new(subject), method })
}

/// The shortest result of every method on every automaton that can be had with a fixed effort.
fn shortest(cx: &mut Context<'_>, event: &GivenEvent) -> Result<Try, Stop> {
    let budget = cx.budget;
    let mut subjects = Vec::from_iter(Subject::drawn(cx, event));
    subjects.extend(budget.attempt(4 * EFFORT, || Subject::reduced(cx, event))?);
    let forwards = subjects.len();
    subjects.extend(budget.attempt(EFFORT, || Subject::from_the_reverse(cx, event))?);
    let mut best: Option<(u64, Try)> = None;
    for (index, subject) in subjects.into_iter().map(Rc::new).enumerate() {
        let graph = &subject.named.graph;
        // Integrals come to the same result as rule R.
        let is_tried = |&method: &Method| match method {
            Method::Integral => false,
            Method::Paths => index < forwards && graph.states() <= PATHS_TRIED,
            Method::Arden | Method::Destination => index < forwards,
            Method::Elimination => true,
        };
        for method in Method::ALL.into_iter().filter(is_tried) {
            let effort = EFFORT + 40 * graph.edges.len() as u64;
            let Some(found) = budget.attempt(effort, || method.apply(cx, graph))? else { continue };
            let length = length(cx.terms, found.expression());
            if best.as_ref().is_none_or(|best| length < best.0) {
                best = Some((length, Try { subject: subject.clone(), method, found }));
            }
        }
    }
    best.map_or_else(|| by_method(cx, event, Method::Elimination), |best| Ok(best.1))
}

/// An expression for `event` by this method, or else the shortest, and whether the decider has confirmed it.
pub fn expression(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    method: Option<Method>,
) -> Result<(Term, bool), Fault> {
    let term = best(cx, event, method)?.found.expression();
    Ok((term, confirmed(cx, event.term, term)?))
}

fn best(cx: &mut Context<'_>, event: &GivenEvent, method: Option<Method>) -> Result<Try, Stop> {
    match method {
        Some(method) => by_method(cx, event, method),
        None => shortest(cx, event),
    }
}

/// Has the decider check an expression, and tells whether it could. Deciding is exponential at worst, so on a huge
/// expression the check gives up, with a note.
pub fn confirmed(cx: &mut Context<'_>, event: Term, expression: Term) -> Result<bool, Fault> {
    let certified = cx.confirm_if_feasible("the expression", |_| Ok([event, expression]))?;
    if cx.settings.certify && !certified {
        cx.note("the result is too large for the decider to check");
    }
    Ok(certified)
}

#[derive(Serialize)]
struct AnalysisJson {
    method: &'static str,
    #[serde(flatten)]
    printed: Printed,
    certified: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    outputs: Vec<OutputEvent>,
    #[serde(skip)]
    working: Working,
}

impl Finding for AnalysisJson {
    fn show(&self, page: &mut Page) {
        self.working.show(page);
        self.printed.show(page, "expression: ");
        self.outputs.iter().for_each(|output| output.show(page));
    }
}

fn analyse(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.body)?;
    let asked = call
        .value("method")
        .and_then(|name| Method::ALL.into_iter().find(|x| x.name() == name.text));
    let Try { subject, method, found } = best(cx, &event, asked)?;
    let certified = confirmed(cx, event.term, found.expression())?;
    let (mut working, states) = (Working::default(), subject.named.graph.states());
    working.heading(subject.title);
    if states <= WORKING_KEPT {
        working.graph(cx, &subject.named, &event.alphabet);
        AnalysisWriter { cx, named: &subject.named, working: &mut working }
            .write(method, &found)?;
    } else {
        working.aside(format!("{states} states, too many to show the working"));
    }
    if asked.is_none() {
        working.aside(format!("no other method gave a shorter result than {}", method.name()));
    }
    let (printed, outputs) =
        (Printed::of(cx, found.expression())?, OutputEvent::all(cx, &event, asked)?);
    let machine = cx.state.machines.get(&event.term).unwrap_or(&subject.machine).clone();
    cx.set_last(machine, None);
    Ok(Box::new(AnalysisJson { method: method.name(), printed, certified, outputs, working }))
}
