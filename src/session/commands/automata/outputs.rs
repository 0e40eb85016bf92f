//! `:outputs`: the event of each output of a Moore or Mealy machine (Smith and Yau 1972, 1), and its run on a word.

use std::sync::Arc;

use serde::Serialize;

use super::analysis::{Method, expression};
use super::event::GivenEvent;
use super::working::Working;
use crate::automaton::{ArrowLabel, Diagram, Kind};
use crate::fault::Fault;
use crate::session::commands::printed::Printed;
use crate::session::{Command, Completes, Context, Finding, Outcome, Page};
use crate::syntax::{Call, Piece, print_letter};
use crate::term::Word;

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
    /// Those of a Moore or Mealy machine, by this method or else the shortest. Any other event has none.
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
            let own = GivenEvent {
                term,
                alphabet: event.alphabet.clone(),
                diagram: Some(Arc::new(acceptor)),
            };
            let (term, certified) = expression(cx, &own, method)?;
            Ok(OutputEvent { output: output.into(), printed: Printed::of(cx, term)?, certified })
        };
        diagram.outputs().into_iter().map(analyse).collect()
    }

    /// Writes it on a line.
    pub fn show(&self, page: &mut Page) {
        self.printed.show(page, &format!("output {}: ", self.output));
    }
}

#[derive(Serialize)]
struct OutputEvents {
    outputs: Vec<OutputEvent>,
}

impl Finding for OutputEvents {
    fn show(&self, page: &mut Page) {
        if self.outputs.is_empty() {
            page.line("the machine never gives an output");
        }
        self.outputs.iter().for_each(|output| output.show(page));
    }
}

#[derive(Serialize)]
struct Run {
    states: Vec<String>,
    emitted: Vec<String>,
    #[serde(skip)]
    working: Working,
}

impl Finding for Run {
    fn show(&self, page: &mut Page) {
        self.working.show(page);
    }
}

fn outputs(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.arguments[0])?;
    let Some(diagram) = event.diagram.as_ref().filter(|diagram| diagram.kind != Kind::Acceptor)
    else {
        let fault =
            Fault::unreadable("this is not a Moore or Mealy machine").at(call.arguments[0].span());
        return Err(fault
            .help(":read takes one from a JFLAP file or a flow table; :analyse takes any event"));
    };
    match call.arguments.get(1) {
        Some(&word) => run(cx, &diagram.letter_by_letter(), word),
        None => Ok(Box::new(OutputEvents { outputs: OutputEvent::all(cx, &event, None)? })),
    }
}

fn run(cx: &mut Context<'_>, diagram: &Diagram, typed: Piece<'_>) -> Outcome {
    let word = cx.word(typed)?;
    let stuck = |cause: String| {
        Fault::unreadable(format!("the machine has no single run: {cause}")).at(typed.span())
    };
    let starts: Vec<usize> =
        (0..diagram.states.len()).filter(|&state| diagram.states[state].initial).collect();
    let silent = ArrowLabel::Word(Word::new());
    let (&[mut state], false) =
        (&starts[..], diagram.arrows.iter().any(|arrow| arrow.label == silent))
    else {
        return Err(stuck("it has ε-moves or several initial states".into()));
    };
    let (mut states, mut emitted) =
        (vec![diagram.states[state].name.clone()], vec![diagram.states[state].output.clone()]);
    for &letter in &word {
        cx.budget.spend(8 + diagram.leaving(state).len())?;
        let mut arrows =
            diagram.leaving(state).iter().filter(|arrow| arrow.label.letters().contains(letter));
        let arrow = match (arrows.next(), arrows.next()) {
            (Some(only), None) => only,
            (first, _) => {
                let (name, count) = (
                    &diagram.states[state].name,
                    if first.is_some() { "several transitions" } else { "no transition" },
                );
                return Err(stuck(format!("{name} has {count} on {}", print_letter(letter))));
            }
        };
        state = arrow.to;
        states.push(diagram.states[state].name.clone());
        emitted.push(format!("{}{}", arrow.output, diagram.states[state].output));
    }
    let inputs: Vec<String> = [String::new()]
        .into_iter()
        .chain(word.iter().take(STEPS_SHOWN).map(|&x| print_letter(x)))
        .collect();
    let row = |title: &str, cells: &[String]| {
        [title.into()].iter().chain(&cells[..inputs.len()]).cloned().collect()
    };
    let mut working = Working::default();
    working.rows(vec![row("input", &inputs), row("state", &states), row("output", &emitted)]);
    if word.len() > STEPS_SHOWN {
        working
            .aside(format!("and {} more steps; --json gives them all", word.len() - STEPS_SHOWN));
    }
    // A Mealy machine says nothing before its first letter.
    emitted.drain(..usize::from(diagram.kind == Kind::Mealy));
    Ok(Box::new(Run { states, emitted, working }))
}
