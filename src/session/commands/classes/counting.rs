//! `:count`, `:words` and `:sample`.

use serde::{Serialize, Serializer};

use super::arguments::{amount, read};
use crate::class::{EventAutomaton, WordCounter};
use crate::fault::Fault;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, ends_in_operand, print_word};
use crate::term::{Word, spell};

/// A count with more digits than this is followed by its number of digits.
const DIGITS_AT_A_GLANCE: usize = 30;

/// Reads the first argument as an event. Warns if it ends in what was probably meant as a second argument.
fn first_event<'a>(cx: &mut Context<'a>, call: &Call<'_>) -> Result<EventAutomaton<'a>, Fault> {
    let (term, alphabet) = read(cx, call.arguments[0])?;
    if let Some((before, last)) = call.body.text.rsplit_once(' ')
        && call.arguments.len() == 1
        && last.bytes().all(|byte| byte.is_ascii_digit())
        && ends_in_operand(before)
    {
        cx.note(format!(
            "{last} is read as letters of the expression; for a number, put a comma before it"
        ));
    }
    Ok(EventAutomaton::or_mirror(cx.terms, cx.budget, term, &alphabet)?)
}

#[derive(Serialize)]
struct WordCount {
    count: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finite: Option<bool>,
}

pub(super) fn count(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let length = call.arguments.get(1).map(|piece| piece.number()).transpose()?;
    let event = first_event(cx, call)?;
    let count = match length {
        Some(length) => Some(WordCounter::new(&event).of_length(length)?),
        None => WordCounter::new(&event).size()?,
    };
    let finite = length.is_none().then_some(count.is_some());
    Ok(Box::new(WordCount { count: count.map(|count| count.to_string()), length, finite }))
}

impl Finding for WordCount {
    fn show(&self, page: &mut Page) {
        let Some(count) = &self.count else {
            page.line("infinitely many words; `:count E, LENGTH` counts those of one length");
            return;
        };
        page.toned(Tone::Strong, count).put(if count == "1" { " word" } else { " words" });
        page.put(self.length.map_or(" in all".into(), |length| format!(" of length {length}")));
        if count.len() > DIGITS_AT_A_GLANCE {
            page.put(format!(" ({} digits)", count.len()));
        }
        page.end();
    }
}

fn spelled<S: Serializer>(words: &[Word], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(words.iter().map(|word| spell(word)))
}

#[derive(Serialize)]
struct FirstWords {
    #[serde(serialize_with = "spelled")]
    words: Vec<Word>,
    complete: bool,
}

pub(super) fn words(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let count = amount(call.arguments.get(1).copied(), 10)?;
    let event = first_event(cx, call)?;
    cx.budget.doing("listing words");
    let mut words = event.first_words(count.saturating_add(1))?;
    let complete = words.len() <= count;
    words.truncate(count);
    Ok(Box::new(FirstWords { words, complete }))
}

impl Finding for FirstWords {
    fn show(&self, page: &mut Page) {
        const WIDTH: usize = 100;
        if self.words.is_empty() && self.complete {
            page.line("the event has no word");
            return;
        }
        let mut column = 0;
        let words = self.words.iter().map(|word| print_word(word));
        let entries = words.chain((!self.complete).then(|| "…".into()));
        for (index, entry) in entries.enumerate() {
            page.put(if index > 0 { ", " } else { "" });
            if index > 0 && column + entry.len() > WIDTH {
                page.end();
                column = 0;
            }
            column += entry.len() + 2;
            page.put(entry);
        }
        page.end();
    }
}

#[derive(Serialize)]
struct Sample {
    #[serde(serialize_with = "spelled")]
    words: Vec<Word>,
    length: usize,
    seed: u64,
}

pub(super) fn sample(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (length, times) = (amount(Some(call.arguments[1]), 0)?, amount(call.value("times"), 1)?);
    if let Some(piece) = call.value("times").filter(|_| times == 0) {
        return Err(Fault::unreadable("--times must be at least 1").at(piece.span()));
    }
    let seed = call.value("seed").map(|piece| piece.number()).transpose()?.unwrap_or(0);
    let event = first_event(cx, call)?;
    let words = WordCounter::new(&event).sample(length, times, seed)?;
    Ok(Box::new(Sample { words, length, seed }))
}

impl Finding for Sample {
    fn show(&self, page: &mut Page) {
        if self.words.is_empty() {
            page.line(format!("the event has no word of length {}", self.length));
        }
        self.words.iter().for_each(|word| _ = page.line(print_word(word)));
    }
}
