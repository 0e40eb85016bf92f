//! `:classify`: each class of Havel 11.1, with its reason.

use serde::Serialize;
use serde_json::{Map, Value};

use super::arguments::read;
use super::reason::ClassReason;
use crate::automaton::analysis::length;
use crate::budget::Stop;
use crate::class::{Class, ClassAnswer, Classification, EventAutomaton, FormBuilder, Round};
use crate::fault::{Fault, Status};
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, print_letters};
use crate::term::Node;

/// The steps given to finding one form, and again to checking it.
const EFFORT: u64 = 4_000_000;
/// The most symbols in a form that is shown.
const READABLE: u64 = 600;

#[derive(Serialize)]
struct ClassReport {
    classes: Map<String, Value>,
    reasons: Map<String, Value>,
    alphabet: String,
}

pub(super) fn classify(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (term, alphabet) = read(cx, call.body)?;
    let unsettled = || Map::from_iter(Class::ALL.map(|(_, key)| (key.into(), Value::Null)));
    let event = EventAutomaton::or_mirror(cx.terms, cx.budget, term, &alphabet)
        .map_err(|stop| Fault::from(stop).field("classes", unsettled()))?;
    cx.budget.doing("classifying");
    // The form of a class that the event is in, if one is found, is readable, and can be checked.
    let checked_form = |cx: &mut Context<'_>, class| -> Result<Option<String>, Fault> {
        let find = || FormBuilder::new(cx.terms, &event)?.form(class, term);
        let Some(form) = cx.budget.attempt(EFFORT, find)?.flatten() else { return Ok(None) };
        if length(cx.terms, form) > READABLE {
            return Ok(None);
        }
        let is_bound = matches!(class, Class::Bounded | Class::StronglyBounded);
        let is_checked = cx.confirm_within(EFFORT, "the form of a class", |cx| {
            Ok([if is_bound { cx.terms.make(Node::Sum(term, form)) } else { term }, form])
        })?;
        Ok((is_checked || !cx.settings.certify).then(|| cx.show(form)).transpose()?)
    };
    let (mut found, mut forms) = (Classification::new(), Class::ALL.map(|_| None));
    for round in [Round::Quick, Round::Full] {
        // The forms are built after each round, as the next round may use up the command's time.
        for class in found.run(cx.terms, &event, round)? {
            forms[class as usize] = match checked_form(cx, class) {
                Err(fault) if fault.stop.is_some_and(|stop| stop != Stop::Interrupted) => None,
                form => form?,
            };
        }
    }

    let (mut classes, mut reasons) = (Map::new(), Map::new());
    for ((class, key), form) in Class::ALL.into_iter().zip(forms) {
        let answer = found.answer(class);
        let holds = answer.map_or(found.implied(class), |answer| Some(answer.holds()));
        let reason = match (answer.map_err(Fault::from), holds) {
            (Ok(ClassAnswer::No(witness)), _) => ClassReason::against(class, witness),
            (Ok(answer), _) => ClassReason::of_form(class, answer, form),
            (Err(_), Some(false)) => ClassReason::plain("as it counts"),
            (Err(_), Some(true)) => ClassReason::plain("as it is generalized definite"),
            (Err(fault), None) => ClassReason::plain(&fault.under(&cx.settings.limits).message),
        };
        classes.insert(key.into(), holds.into());
        reasons.insert(key.into(), serde_json::to_value(reason).map_err(Fault::internal)?);
    }
    Ok(Box::new(ClassReport { classes, reasons, alphabet: print_letters(&alphabet.letters()) }))
}

impl Finding for ClassReport {
    fn show(&self, page: &mut Page) {
        page.line(format!("over the alphabet {}, the event is", self.alphabet));
        for (key, holds) in &self.classes {
            let (tone, answer) = match holds.as_bool() {
                Some(true) => (Tone::Good, "yes"),
                Some(false) => (Tone::Dim, "no "),
                None => (Tone::Unsure, "?  "),
            };
            let name = key.replace("non_", "non-").replace('_', " ");
            page.put(format!("  {name:22}")).toned(tone, answer).put("  ");
            page.line(self.reasons[key]["text"].as_str().unwrap_or_default());
        }
    }

    fn status(&self) -> Status {
        if self.classes.values().any(Value::is_null) { Status::Unknown } else { Status::Holds }
    }
}
