//! The event that a command is given, and what the commands on automata all do with it.

use std::sync::Arc;

use serde::Serialize;

use super::working::{NamedGraph, ROWS_SHOWN, Working, brief};
use crate::automaton::analysis::{self, FoundExpression, Method};
use crate::automaton::thompson::Restriction;
use crate::automaton::{Dfa, Diagram, EpsilonNfa};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::session::Context;
use crate::session::machines::Machine;
use crate::syntax::{Piece, print_class};
use crate::term::{Alphabet, Graph, Node, Term};

/// A term without variables, with its alphabet.
pub struct GivenEvent {
    pub term: Term,
    pub alphabet: Alphabet,
    /// The automaton as it was drawn, if the term is one that was read.
    pub diagram: Option<Arc<Diagram>>,
}

impl GivenEvent {
    /// Reads an argument.
    pub fn read(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<GivenEvent, Fault> {
        let term = cx.event(piece)?;
        GivenEvent::of(cx, term)
    }

    /// The event of `term` over the alphabet in force.
    pub fn of(cx: &mut Context<'_>, term: Term) -> Result<GivenEvent, Fault> {
        let letters = cx.letters(&[term])?;
        let diagram = match cx.state.machines.get(&term) {
            Some(Machine::Diagram(diagram)) => Some(diagram.clone()),
            _ => None,
        };
        Ok(GivenEvent { term, alphabet: Alphabet::of(cx.terms, &[term], &letters), diagram })
    }

    /// The reduced automaton, checked by the decider.
    pub fn dfa(&self, cx: &mut Context<'_>) -> Result<Dfa, Fault> {
        let dfa = Dfa::of(cx.terms, cx.budget, self.term, &self.alphabet)?;
        self.confirm(cx, &dfa).map(|()| dfa)
    }

    /// The automaton as it was drawn, as an acceptor that reads one letter at a time.
    pub fn drawn(&self, cx: &mut Context<'_>) -> Option<NamedGraph> {
        Some(NamedGraph::of_diagram(cx.terms, &self.diagram.as_ref()?.event().letter_by_letter()))
    }

    /// Indexes a graph over this event's alphabet.
    pub fn nfa<'a>(&'a self, cx: &Context<'a>, graph: &'a Graph) -> Result<EpsilonNfa<'a>, Stop> {
        EpsilonNfa::new(cx.terms, cx.budget, graph, &self.alphabet)
    }

    /// Has the decider check that `dfa` is an automaton of this event.
    pub fn confirm(&self, cx: &mut Context<'_>, dfa: &Dfa) -> Result<(), Fault> {
        if !cx.settings.certify {
            return Ok(());
        }
        let machine = dfa.term(cx.terms, "");
        cx.confirm(self.term, machine, "the automaton")
    }

    /// The event in `+`, `.` and `*`, with machines for what those cannot say. Adds to the working how that was done.
    pub fn restricted(&self, cx: &mut Context<'_>, working: &mut Working) -> Result<Term, Stop> {
        let mut restriction = Restriction::new(cx.terms, cx.budget, &self.alphabet);
        let (term, mut rows) = (restriction.of(self.term)?, Vec::new());
        for (part, machine) in restriction.parts.into_iter().take(ROWS_SHOWN) {
            rows.push(vec![cx.show(machine)?, format!("for {}", brief(cx, part)?)]);
        }
        if !rows.is_empty() {
            let why = "the method knows only +, . and *, so automata stand in for the other parts";
            working.heading(why).rows(rows);
            working.aside("each is built by products, complements and subsets, and reduced");
        }
        let is_rewritten = |&x: &Term| matches!(cx.terms[x], Node::Power(..) | Node::Reverse(_));
        if term != self.term && cx.terms.subterms(&[self.term]).iter().any(is_rewritten) {
            working.heading("with powers and reversals written out").line(brief(cx, term)?);
        }
        Ok(term)
    }

    /// The analysis by `method`, or else the shortest, and whether the decider has confirmed its result.
    pub fn analyse(
        &self,
        cx: &mut Context<'_>,
        method: Option<Method>,
    ) -> Result<(FoundExpression, bool), Fault> {
        let mut drawn = self.drawn(cx).map(|drawn| drawn.graph);
        if let (Some(graph), Some(Method::Integral)) = (&drawn, method)
            && !self.nfa(cx, graph)?.is_deterministic()
        {
            cx.note("integrals need a deterministic automaton, so the reduced one is used");
            drawn = None;
        }
        let found =
            analysis::analyse(cx.terms, cx.budget, self.term, &self.alphabet, drawn, method)?;
        let certified = confirmed(cx, self.term, found.workings.expression)?;
        Ok((found, certified))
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

/// A complete deterministic automaton as JSON gives it.
#[derive(Serialize)]
pub struct DfaJson {
    alphabet: Vec<String>,
    start: usize,
    accepting: Vec<usize>,
    #[serde(serialize_with = "rows")]
    transitions: Arc<Dfa>,
}

impl DfaJson {
    /// A column for a class of letters is headed by the class.
    pub fn of(dfa: &Arc<Dfa>) -> DfaJson {
        let column = |symbol| match dfa.alphabet.class(symbol) {
            class if class.len() == 1 => dfa.alphabet.letter(symbol).to_string(),
            class => print_class(&class),
        };
        DfaJson {
            alphabet: (0..dfa.alphabet.len()).map(column).collect(),
            start: 0,
            accepting: (0..dfa.states()).filter(|&state| dfa.accepting[state]).collect(),
            transitions: dfa.clone(),
        }
    }
}

fn rows<S: serde::Serializer>(dfa: &Dfa, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq((0..dfa.states()).map(|state| dfa.row(state)))
}
