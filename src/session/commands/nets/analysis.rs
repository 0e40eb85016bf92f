//! `:behaviour`: the analysis theorem, with the working of Copi, Elgot and Wright's example 6B.

use serde::Serialize;
use serde_json::{Map, Value};

use super::lookup::{known_net, realize};
use crate::automaton::Dfa;
use crate::net::Transitions;
use crate::phrase::counted;
use crate::session::commands::printed::Printed;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::Call;
use crate::term::{Alphabet, Node, Term};

/// The most complete states in a relation that is shown.
const LISTED: usize = 64;

#[derive(Serialize)]
struct StateRow {
    state: String,
    initial: bool,
    output: bool,
    successors: Vec<String>,
}

#[derive(Serialize)]
struct Behaviour {
    #[serde(flatten)]
    expression: Printed,
    complete_states: usize,
    /// The wires whose states are the bits of a complete state.
    #[serde(skip)]
    wires: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    relation: Vec<StateRow>,
    #[serde(skip_serializing_if = "Map::is_empty")]
    sequences: Map<String, Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derived: Option<String>,
}

pub(super) fn analyse(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let term = cx.event(call.body)?;
    let letters = cx.letters(&[term])?;
    let net = match known_net(cx, term) {
        Some(net) => net,
        None => realize(cx, term, &letters)?.0,
    };
    let alphabet = Alphabet::of(cx.terms, &[term], net.code.letters());
    cx.budget.doing("exploring the net");
    let transitions = Transitions::of(cx.budget, &net, &alphabet)?;
    let realized = net.event(cx.terms, cx.budget, &alphabet, "@net")?;
    let dfa = Dfa::of(cx.terms, cx.budget, realized, &alphabet)?;
    let mut expression = dfa.shorter_expression(cx.terms, cx.budget)?;

    let (mut relation, mut sequences, mut derived) = (Vec::new(), Map::new(), None);
    let nonempty = cx.terms.make(Node::Difference(term, Term::EPSILON));
    let states = &transitions.states;
    if states.len() <= LISTED {
        relation.extend(states.iter().enumerate().map(|(index, state)| StateRow {
            state: state.bits.clone(),
            initial: transitions.initial().contains(&index),
            output: state.is_on,
            successors: state.successors.clone().map(|next| states[next].bits.clone()).collect(),
        }));
        if let Some((parts, whole)) = transitions.by_lemmas(cx.terms, cx.budget)? {
            cx.confirm(nonempty, whole, "the expression from lemmas 1 and 2")?;
            for (row, part) in relation.iter().zip(parts) {
                sequences.insert(row.state.clone(), cx.show(part)?.into());
            }
            derived = Some(cx.show(whole)?);
            expression = std::cmp::min_by_key(whole, expression, |&term| cx.terms.size(term));
        }
    }
    cx.confirm(nonempty, expression, "the expression of the net")?;
    Ok(Box::new(Behaviour {
        expression: Printed::of(cx, expression)?,
        complete_states: states.len(),
        wires: net.inputs().chain(net.memory()).map(|wire| net.name(wire).into()).collect(),
        relation,
        sequences,
        derived,
    }))
}

impl Finding for Behaviour {
    fn show(&self, page: &mut Page) {
        page.put("the net can assume ").put(counted(self.complete_states, "complete state"));
        if self.complete_states > LISTED {
            page.line(", too many to list");
        } else {
            page.line(format!(" of ({})", self.wires.join(", ")));
            let mut rows = vec![["", "state", "output", "direct transitions"].map(String::from)];
            for row in &self.relation {
                let arrow = if row.initial { "→" } else { "" };
                let output = if row.output { "on" } else { "" };
                rows.push(
                    [arrow, &row.state, output, &row.successors.join("  ")].map(String::from),
                );
            }
            rows[1..].sort_by(|x, y| x[1].cmp(&y[1]));
            page.table(true, &rows);
        }
        if let Some(derived) = &self.derived {
            page.heading("lemma 1: the transition sequences that end with the output on");
            for (state, sequences) in &self.sequences {
                page.line(format!("  from {state}:  {}", sequences.as_str().unwrap_or_default()));
            }
            page.heading("lemma 2: the input sequences derived from them").put("  ").line(derived);
        } else {
            let instead = "lemma 1 would be too long to read, so equivalent states are merged and the rest eliminated";
            page.toned(Tone::Dim, instead).end();
        }
        self.expression.show(page, "the net realizes ");
    }
}
