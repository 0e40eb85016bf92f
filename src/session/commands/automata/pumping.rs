//! `:pump`: the pumping length of an event, and a split `xyz` of one of its words.

use serde::Serialize;

use super::event::GivenEvent;
use crate::automaton::Dfa;
use crate::automaton::pumping::{self, Pumpable};
use crate::fault::Fault;
use crate::phrase::counted;
use crate::session::{Command, Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, Piece, print_word};
use crate::term::{Node, Word, spell};

pub const COMMAND: Command = Command {
    name: "pump",
    aliases: &["pumping"],
    usage: "E [, WORD]",
    summary: "the pumping length, and a split xyz of a word that can be pumped",
    details: "Every word of E with at least n letters, n the number of states of the reduced automaton, splits as xyz with |xy| <= n, y not empty, and every x y^i z in E. The least such n is given too, unless the search for it gives up. With a word, y is the first loop that the automaton makes on it, or else the first part that can be pumped.",
    json: "`pumping_length`, `least_pumping_length` (null if not settled) and `least_witness`, a word with no split within one letter less; with a word, `split`: its `x`, `y` and `z`, or null",
    examples: &[":pump 0001*", ":pump (0+10)*110*, 10110"],
    arguments: 1..=2,
    ..Command::running(pump)
};

/// The steps that the search for the least pumping length may take.
const EFFORT: u64 = 10_000_000;

#[derive(Serialize)]
struct Pumping {
    pumping_length: usize,
    least_pumping_length: Option<usize>,
    #[serde(serialize_with = "optional_word")]
    least_witness: Option<Word>,
    /// `None` if no word was given; `Some(None)` if the word has no split.
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<Option<Split>>,
}

#[derive(Serialize)]
struct Split {
    #[serde(serialize_with = "word")]
    x: Word,
    #[serde(serialize_with = "word")]
    y: Word,
    #[serde(serialize_with = "word")]
    z: Word,
    /// The state that y leads from and back to, if it is a loop.
    #[serde(skip)]
    state: Option<usize>,
}

fn word<S: serde::Serializer>(word: &Word, serializer: S) -> Result<S::Ok, S::Error> {
    spell(word).serialize(serializer)
}

fn optional_word<S: serde::Serializer>(
    word: &Option<Word>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    word.as_deref().map(spell).serialize(serializer)
}

impl Finding for Pumping {
    fn show(&self, page: &mut Page) {
        page.put("pumping length ").toned(Tone::Strong, self.pumping_length.to_string());
        page.line(", the number of states of the reduced automaton");
        if let Some(least) = self.least_pumping_length {
            page.put("  the least that will do is ").toned(Tone::Strong, least.to_string());
            if let Some(witness) = &self.least_witness {
                let (word, letters) = (print_word(witness), counted(least - 1, "letter"));
                page.put(format!(": {word} cannot be pumped within its first {letters}"));
            }
            page.end();
        }
        match &self.split {
            None => {}
            Some(None) => _ = page.line(
                "no part of the word can be pumped; it is shorter than the least pumping length",
            ),
            Some(Some(Split { x, y, z, state })) => {
                let [x, y, z] = [x, y, z].map(|part| print_word(part));
                page.heading(format!("x = {x}, y = {y}, z = {z}")).put("  ");
                if let Some(state) = state {
                    page.put(format!("y leads from state {} back to it, so ", state + 1));
                }
                page.line("every x y^i z is in the event");
            }
        }
    }
}

fn pump(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.arguments[0])?;
    let dfa = event.dfa(cx)?;

    let split = call.arguments.get(1).map(|&word| split(cx, &event, &dfa, word)).transpose()?;
    let least = cx.budget.attempt(EFFORT, || pumping::least_length(cx.budget, &dfa))?;
    if least.is_none() {
        cx.note("the search for the least pumping length gave up");
    }
    let (least_pumping_length, witness) = least.unzip();
    let (pumping_length, least_witness) = (dfa.states(), witness.flatten());
    Ok(Box::new(Pumping { pumping_length, least_pumping_length, least_witness, split }))
}

fn split(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    dfa: &Dfa,
    typed: Piece<'_>,
) -> Result<Option<Split>, Fault> {
    let word = cx.word(typed)?;
    if !dfa.accepts(&word) {
        let fault = Fault::wrong("this word is not in the event").at(typed.span());
        return Err(fault.help("the pumping lemma speaks only of the event's own words"));
    }
    let Some(Pumpable { y, state }) = pumping::split(cx.budget, dfa, &word)? else {
        return Ok(None);
    };
    let split =
        Split { x: word[..y.start].into(), z: word[y.end..].into(), y: word[y].into(), state };
    let [x, y, z] = [&split.x, &split.y, &split.z].map(|part| cx.terms.word(part));
    let repeated = cx.terms.make(Node::Star(y));
    let pumped = cx.terms.product([x, repeated, z]);
    let both = cx.terms.sum([event.term, pumped]);
    cx.confirm(event.term, both, "the split")?;
    Ok(Some(split))
}
