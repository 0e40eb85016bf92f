//! `:pump`: the pumping length of an event, and a split `xyz` of one of its words.

use serde_json::json;

use super::event::GivenEvent;

use crate::automaton::Dfa;
use crate::automaton::pumping::{self, Pumpable};
use crate::fault::Fault;
use crate::phrase::counted;
use crate::session::commands::printed::answer;
use crate::session::{Command, Context, Outcome, Tone};
use crate::syntax::{Call, Piece, print_word};
use crate::term::{Node, Term, Word, spell};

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

/// The parts x, y and z of a word, and the state that y leads from and back to if it is a loop. `None` if the word
/// has no split.
type Split = Option<([Word; 3], Option<usize>)>;

fn pump(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let event = GivenEvent::read(cx, call.arguments[0])?;
    let dfa = event.dfa(cx)?;

    let split = call.arguments.get(1).map(|&word| split(cx, event.term, &dfa, word)).transpose()?;
    let least = cx.budget.attempt(EFFORT, || pumping::least_length(cx.budget, &dfa))?;
    if least.is_none() {
        cx.note("the search for the least pumping length gave up");
    }
    let (least, witness) = least.unzip();
    let (length, witness) = (dfa.states(), witness.flatten());
    let mut json = json!({"pumping_length": length, "least_pumping_length": least});
    json["least_witness"] = witness.as_deref().map(spell).into();
    if let Some(split) = &split {
        let parts = split.as_ref().map(|(parts, _)| parts.each_ref().map(|part| spell(part)));
        json["split"] = parts.map(|[x, y, z]| json!({"x": x, "y": y, "z": z})).into();
    }
    answer(json, move |_, page| {
        page.put("pumping length ").toned(Tone::Strong, length.to_string());
        page.line(", the number of states of the reduced automaton");
        if let Some(least) = least {
            page.put("  the least that will do is ").toned(Tone::Strong, least.to_string());
            if let Some(witness) = &witness {
                let (word, letters) = (print_word(witness), counted(least - 1, "letter"));
                page.put(format!(": {word} cannot be pumped within its first {letters}"));
            }
            page.end();
        }
        if let Some(Some((parts, state))) = &split {
            let [x, y, z] = parts.each_ref().map(|part| print_word(part));
            page.heading(format!("x = {x}, y = {y}, z = {z}")).put("  ");
            if let Some(state) = state {
                page.put(format!("y leads from state {} back to it, so ", state + 1));
            }
            page.line("every x y^i z is in the event");
        } else if split.is_some() {
            page.put("no part of the word can be pumped; ");
            page.line("it is shorter than the least pumping length");
        }
    })
}

fn split(cx: &mut Context<'_>, event: Term, dfa: &Dfa, typed: Piece<'_>) -> Result<Split, Fault> {
    let word = cx.word(typed)?;
    if !dfa.accepts(&word) {
        let fault = Fault::wrong("this word is not in the event").at(typed.span());
        return Err(fault.help("the pumping lemma speaks only of the event's own words"));
    }
    let Some(Pumpable { y, state }) = pumping::split(cx.budget, dfa, &word)? else {
        return Ok(None);
    };
    let parts = [&word[..y.start], &word[y.clone()], &word[y.end..]];
    let [x, y, z] = parts.map(|part| cx.terms.word(part));
    let repeated = cx.terms.make(Node::Star(y));
    let pumped = cx.terms.product([x, repeated, z]);
    let both = cx.terms.sum([event, pumped]);
    cx.confirm(event, both, "the split")?;
    Ok(Some((parts.map(Word::from), state)))
}
