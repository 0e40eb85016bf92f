//! `:outputs`: the event of each output of a Moore or Mealy machine (Smith and Yau 1972, 1), and its run on a word.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::event::GivenEvent;
use super::working::{Working, row};
use crate::automaton::analysis::Method;
use crate::automaton::{Diagram, Kind, Stuck};
use crate::fault::Fault;
use crate::session::commands::printed::{Printed, answer};
use crate::session::{Command, Completes, Context, Outcome, Page};
use crate::syntax::{Call, Piece, print_letter};

pub const COMMAND: Command = Command {
    name: "outputs",
    usage: "@name [, WORD]",
    summary: "the event of each output of a Moore or Mealy machine, or its outputs on a word",
    details: "The event of an output holds the words that end with it: those that lead a Moore machine to a state with that output, or whose last transition in a Mealy machine gives it. The machine comes from `:read`, which also names each of these events.",
    json: "`outputs`: for each its `output`, and `expression`, `size` and `certified` as for `:analyse`; with a word, `states` and `emitted`, the states passed and the outputs given",
    examples: &[
        ":read @m \"sessions/machines/remainder.table\"",
        ":outputs @m",
        ":outputs @m, 1101",
    ],
    arguments: 1..=2,
    completes: Completes::Paths(&[]),
    ..Command::running(outputs)
};

/// The most steps of a run that the text shows.
const STEPS_SHOWN: usize = 40;

/// An output and its event.
#[derive(Serialize)]
pub struct OutputEvent {
    output: String,
    #[serde(flatten)]
    printed: Printed,
    certified: bool,
}

impl OutputEvent {
    /// The event of each output of a Moore or Mealy machine, by `method` or else the shortest. Other events have none.
    pub fn all(
        cx: &mut Context<'_>,
        event: &GivenEvent,
        method: Option<Method>,
    ) -> Result<Vec<OutputEvent>, Fault> {
        let Some(diagram) = &event.diagram else { return Ok(Vec::new()) };
        let analyse = |output: &str| {
            cx.budget.spend(16 * diagram.arrows.len())?;
            let acceptor = diagram.acceptor(|said| said == output);
            let term = acceptor.term(cx.terms, "");
            let (alphabet, diagram) = (event.alphabet.clone(), Some(Arc::new(acceptor)));
            let (found, certified) = GivenEvent { term, alphabet, diagram }.analyse(cx, method)?;
            let printed = Printed::of(cx, found.workings.expression)?;
            Ok(OutputEvent { output: output.into(), printed, certified })
        };
        diagram.outputs().into_iter().map(analyse).collect()
    }

    /// Writes it on a line.
    pub fn show(&self, page: &mut Page) {
        self.printed.show(page, &format!("output {}: ", self.output));
    }
}

fn outputs(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.arguments[0])?;
    let Some(diagram) = event.diagram.as_ref().filter(|x| x.kind != Kind::Acceptor) else {
        let fault = Fault::unreadable("this is not a Moore or Mealy machine");
        let help = ":read takes one from a JFLAP file or a flow table; :analyse takes any event";
        return Err(fault.at(call.arguments[0].span()).help(help));
    };
    if let Some(&word) = call.arguments.get(1) {
        return run(cx, &diagram.letter_by_letter(), word);
    }
    let outputs = OutputEvent::all(cx, &event, None)?;
    answer(json!({"outputs": outputs}), move |_, page| {
        if outputs.is_empty() {
            page.line("the machine never gives an output");
        }
        outputs.iter().for_each(|output| output.show(page));
    })
}

fn run(cx: &mut Context<'_>, diagram: &Diagram, typed: Piece<'_>) -> Outcome {
    let word = cx.word(typed)?;
    let state = |index: usize| &diagram.states[index];
    let (start, arrows) = diagram.run(cx.budget, &word)?.map_err(|stuck| {
        let has = |at, what, x| format!("{} has {what} on {}", state(at).name, print_letter(x));
        let cause = match stuck {
            Stuck::Start => "it has ε-moves or several initial states".into(),
            Stuck::NoArrow(at, letter) => has(at, "no transition", letter),
            Stuck::Choice(at, letter) => has(at, "several transitions", letter),
        };
        Fault::unreadable(format!("the machine has no single run: {cause}")).at(typed.span())
    })?;
    let steps = [(start, "")].into_iter().chain(arrows.iter().map(|x| (x.to, x.output.as_str())));
    let step = |(to, output)| (state(to).name.clone(), format!("{output}{}", state(to).output));
    let (states, mut emitted): (Vec<_>, Vec<_>) = steps.map(step).unzip();
    let inputs = row("", word.iter().take(STEPS_SHOWN).map(|&letter| print_letter(letter)));
    let rows = [("input", &inputs), ("state", &states), ("output", &emitted)];
    let mut working = Working::default();
    working.rows(rows.map(|(title, cells)| row(title, cells[..inputs.len()].to_vec())).into());
    if let more @ 1.. = word.len().saturating_sub(STEPS_SHOWN) {
        working.aside(format!("and {more} more steps; --json gives them all"));
    }
    // A Mealy machine says nothing before its first letter.
    emitted.drain(..usize::from(diagram.kind == Kind::Mealy));
    working.finish(json!({"states": states, "emitted": emitted}))
}
