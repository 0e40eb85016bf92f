//! `:nerode`: the classes of the Myhill-Nerode relation. They are the destination sets of the reduced automaton.

use std::sync::Arc;

use serde_json::json;

use super::event::{GivenEvent, confirmed};
use super::working::{ROWS_SHOWN, Working};
use crate::automaton::analysis::{eliminate, length};
use crate::session::machines::Machine;
use crate::session::{Command, Context, Outcome};
use crate::syntax::{Call, print_word};
use crate::term::{Graph, spell};

pub const COMMAND: Command = Command {
    name: "nerode",
    aliases: &["myhill-nerode"],
    usage: "E",
    summary: "the Myhill-Nerode classes, each with its least word and an expression",
    details: "Two words are in one class if the same endings complete both to words of E. Each class is the set of words that lead to one state of the reduced automaton, and has that state's number. An expression that would be very long is left out.",
    json: "`index` (the number of classes), and the first 1,000 `classes`, each with its least `word`, `accepting` and `expression` (null if it was left out)",
    examples: &[":nerode (a+b)*ab"],
    ..Command::running(classes)
};

/// The most classes that JSON lists.
const LISTED: usize = 1000;
/// The steps that all the expressions together may take.
const EFFORT: u64 = 30_000_000;
/// The most symbols in an expression that is given, as text and as JSON.
const LONGEST_IN_TEXT: u64 = 400;
const LONGEST_IN_JSON: u64 = 20_000;

fn classes(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.body)?;
    let dfa = event.dfa(cx)?;

    let (index, tree, graph) = (dfa.states(), dfa.tree(cx.budget)?, dfa.graph(cx.terms, ""));
    let (listed, longest) =
        if cx.settings.json { (LISTED, LONGEST_IN_JSON) } else { (ROWS_SHOWN, LONGEST_IN_TEXT) };
    let (budget, end) = (cx.budget, cx.budget.steps() + EFFORT);
    let header = ["class", "least word", "in the event", "words"].map(String::from);
    let (mut rows, mut classes) = (vec![header.to_vec()], Vec::new());
    for state in 0..index.min(listed) {
        let found = budget.attempt(end.saturating_sub(budget.steps()), || {
            budget.spend(4 * graph.edges.len())?;
            let leading = Graph { accepting: graph.marks([state]), ..graph.clone() };
            Ok((eliminate(cx.terms, budget, &leading)?, leading))
        })?;
        let mut expression = None;
        if let Some((term, leading)) = found.filter(|found| length(cx.terms, found.0) <= longest) {
            let machine = cx.terms.machine(leading);
            confirmed(cx, machine, term)?;
            expression = Some(cx.show(term)?);
        }
        let (word, accepting) = (dfa.least_word(&tree, state), dfa.accepting[state]);
        budget.spend(word.len())?;
        let is_in = if accepting { "yes" } else { "no" };
        let words = expression.clone().unwrap_or("[…]".into());
        rows.push(vec![(state + 1).to_string(), print_word(&word), is_in.into(), words]);
        let word = spell(&word);
        classes.push(json!({"word": word, "accepting": accepting, "expression": expression}));
    }
    if classes.iter().any(|class| class["expression"].is_null()) {
        cx.note("the expressions that are too long, or too costly to find, are left out");
    }
    let mut working = Working::default();
    let noun = if index == 1 { "class" } else { "classes" };
    working.heading(format!("{index} Myhill-Nerode {noun}")).table(rows, index);
    cx.set_last(Machine::Table(Arc::new(dfa)), None);
    working.finish(json!({"index": index, "classes": classes}))
}
