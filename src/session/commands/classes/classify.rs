//! `:classify`: each class of Havel 11.1, with its reason.

use serde::Serialize;
use serde_json::{Map, Value};

use super::arguments::read;
use super::reason::ClassReason;
use crate::automaton::analysis::length;
use crate::budget::Stop;
use crate::class::{Class, EventAutomaton, FormBuilder, Membership};
use crate::fault::{Fault, Status};
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, print_letters};
use crate::term::{Node, Term};

/// The steps given to finding one form and to checking it, and the most symbols in one that is shown.
const EFFORT: u64 = 4_000_000;
const READABLE: u64 = 600;
/// A class may take one in so many parts of the time that is left.
const SHARE: u32 = 3;

#[derive(Serialize)]
struct Classification {
    classes: Map<String, Value>,
    reasons: Map<String, Value>,
    alphabet: String,
}

pub(super) fn classify(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (term, alphabet) = read(cx, call.body)?;
    let event =
        EventAutomaton::or_mirror(cx.terms, cx.budget, term, &alphabet).map_err(|stop| {
            let unsettled = Class::ALL.map(|(_, key)| (key.into(), Value::Null));
            Fault::from(stop).field("classes", Map::from_iter(unsettled))
        })?;
    cx.budget.doing("classifying");
    let budget = cx.budget;
    let mut verdicts = Vec::new();
    for (class, _) in Class::ALL {
        let verdict = budget.share(SHARE, || event.test(cx.terms, class));
        verdicts.push(unless_limited(verdict.map_err(Fault::from))?);
    }

    let (mut classes, mut reasons) = (Map::new(), Map::new());
    for ((class, key), verdict) in Class::ALL.into_iter().zip(&verdicts) {
        let (holds, reason) = match verdict {
            Ok(Membership::No(witness)) => (Some(false), ClassReason::against(class, witness)),
            Ok(verdict) => {
                let form = budget.share(SHARE, || checked_form(cx, &event, class, term));
                (
                    Some(true),
                    ClassReason::of_form(class, verdict, unless_limited(form)?.unwrap_or_default()),
                )
            }
            Err(limit) => match implied(class, &verdicts) {
                Some((holds, because)) => (Some(holds), ClassReason::plain(because)),
                None => {
                    (None, ClassReason::plain(&limit.clone().under(&cx.settings.limits).message))
                }
            },
        };
        classes.insert(key.into(), holds.into());
        reasons.insert(key.into(), serde_json::to_value(reason).map_err(Fault::internal)?);
    }
    Ok(Box::new(Classification { classes, reasons, alphabet: print_letters(&alphabet.letters()) }))
}

/// Sets apart a limit that was hit, which ends only the work on one class.
fn unless_limited<T>(result: Result<T, Fault>) -> Result<Result<T, Fault>, Fault> {
    match result {
        Err(fault) if matches!(fault.stop, None | Some(Stop::Interrupted)) => Err(fault),
        other => Ok(other),
    }
}

/// What the other verdicts settle about one of the two classes that can be costly.
fn implied(class: Class, verdicts: &[Result<Membership, Fault>]) -> Option<(bool, &'static str)> {
    let holds = |other| {
        let (_, verdict) = Class::ALL.iter().zip(verdicts).find(|pair| pair.0.0 == other)?;
        verdict.as_ref().ok().map(Membership::holds)
    };
    match class {
        Class::GeneralizedDefinite if !holds(Class::NonCounting)? => Some((false, "as it counts")),
        Class::NonCounting if holds(Class::GeneralizedDefinite)? => {
            Some((true, "as it is generalized definite"))
        }
        _ => None,
    }
}

/// The form of a class that the event is in, if one is found, is readable, and can be checked.
fn checked_form(
    cx: &mut Context<'_>,
    event: &EventAutomaton<'_>,
    class: Class,
    term: Term,
) -> Result<Option<String>, Fault> {
    let form =
        cx.budget.attempt(EFFORT, || FormBuilder::new(cx.terms, event)?.form(class, term))?;
    let Some(form) = form.flatten().filter(|&form| length(cx.terms, form) <= READABLE) else {
        return Ok(None);
    };
    let is_bound = matches!(class, Class::Bounded | Class::StronglyBounded);
    let is_checked = cx.confirm_within(EFFORT, "the form of a class", |cx| {
        Ok([if is_bound { cx.terms.make(Node::Sum(term, form)) } else { term }, form])
    })?;
    Ok((is_checked || !cx.settings.certify).then(|| cx.show(form)).transpose()?)
}

impl Finding for Classification {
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
