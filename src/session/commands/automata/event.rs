//! The event that a command is given, and the automata that it has.

use std::sync::Arc;

use serde::Serialize;

use crate::automaton::{Dfa, Diagram};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::session::Context;
use crate::session::machines::Machine;
use crate::syntax::{Piece, print_class};
use crate::term::{Alphabet, Graph, Term};

/// A term without variables, with its alphabet.
pub struct GivenEvent {
    pub term: Term,
    pub alphabet: Alphabet,
    /// The automaton as it was drawn, if the term is one that was read.
    pub diagram: Option<Arc<Diagram>>,
}

/// A transition graph with a name for each state.
pub struct NamedGraph {
    pub graph: Graph,
    pub names: Vec<String>,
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

    /// The reduced automaton.
    pub fn dfa(&self, cx: &Context<'_>) -> Result<Dfa, Stop> {
        Dfa::of(cx.terms, cx.budget, self.term, &self.alphabet)
    }

    /// The automaton as it was drawn, as an acceptor that reads one letter at a time.
    pub fn drawn(&self, cx: &mut Context<'_>) -> Option<NamedGraph> {
        Some(NamedGraph::of_diagram(cx, &self.diagram.as_ref()?.event().letter_by_letter()))
    }

    /// Has the decider check that `dfa` is an automaton of this event.
    pub fn confirm(&self, cx: &mut Context<'_>, dfa: &Dfa) -> Result<(), Fault> {
        if !cx.settings.certify {
            return Ok(());
        }
        let machine = dfa.term(cx.terms, "");
        cx.confirm(self.term, machine, "the automaton")
    }
}

impl NamedGraph {
    /// The graph of a diagram whose arrows read at most one letter.
    pub fn of_diagram(cx: &mut Context<'_>, diagram: &Diagram) -> NamedGraph {
        let names = diagram.states.iter().map(|state| state.name.clone()).collect();
        NamedGraph { graph: diagram.graph(cx.terms, ""), names }
    }

    /// A graph with its states called by numbers from `first` on.
    pub fn numbered(graph: Graph, first: usize) -> NamedGraph {
        NamedGraph {
            names: (first..first + graph.states()).map(|x| x.to_string()).collect(),
            graph,
        }
    }

    /// A set of states: `{q0,q1}`.
    pub fn set(&self, states: &[u32]) -> String {
        super::working::set(states.iter().map(|&state| self.names[state as usize].as_str()))
    }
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
