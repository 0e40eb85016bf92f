//! `:height`: star height (Havel 1969, 11.2). A value is given only if the lower and upper bounds meet.

use serde::Serialize;

use super::arguments::read;
use crate::class::{Bound, BoundReason, Height, expression_height};
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::Call;
use crate::term::Features;

#[derive(Serialize)]
struct HeightReport {
    expression_height: Option<usize>,
    #[serde(skip)]
    is_extended: bool,
    lower: usize,
    upper: Option<usize>,
    height: Option<usize>,
    lower_reason: &'static str,
    upper_reason: Option<&'static str>,
}

fn explain(Bound(_, reason): Bound) -> &'static str {
    match reason {
        BoundReason::Finite => "the event is finite",
        BoundReason::Infinite => "the event is infinite",
        BoundReason::Expression => "this expression has that height",
        BoundReason::GeneralizedDefinite => {
            "the event is generalized definite, so Σ* is the only star it needs"
        }
        BoundReason::Rank => {
            "the reduced automaton of the event, or of its mirror image, has loops nested no deeper"
        }
        BoundReason::FiniteIntersections => {
            "loops are nested so deep among derivatives that share only finitely many words with any other"
        }
        BoundReason::PureGroup => "by McNaughton's algorithm, as every letter permutes the states",
    }
}

pub(super) fn height(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (term, alphabet) = read(cx, call.body)?;
    let height = Height::of(cx.terms, cx.budget, term, &alphabet)?;
    Ok(Box::new(HeightReport {
        expression_height: expression_height(cx.terms, term),
        is_extended: cx.terms.has(term, Features::BOOLEAN | Features::QUOTIENT),
        lower: height.lower.0,
        upper: height.upper.map(|upper| upper.0),
        height: height.exact(),
        lower_reason: explain(height.lower),
        upper_reason: height.upper.map(explain),
    }))
}

impl Finding for HeightReport {
    fn show(&self, page: &mut Page) {
        if let Some(height) = self.expression_height {
            page.put(format!("the expression has star height {height}"));
            let aside = ", but with its further operators that bounds nothing";
            page.line(if self.is_extended { aside } else { "" });
        }
        let (lead, tone, answer) = match self.height {
            Some(height) => ("the event has star height ", Tone::Strong, height.to_string()),
            None => ("the star height of the event is ", Tone::Unsure, "not settled".into()),
        };
        page.put(lead).toned(tone, answer).end();
        if self.height.is_some() && self.upper_reason == Some(self.lower_reason) {
            page.put("  ").line(self.lower_reason);
            return;
        }
        page.line(format!("  at least {}: {}", self.lower, self.lower_reason));
        if let Some((upper, reason)) = self.upper.zip(self.upper_reason) {
            page.line(format!("  at most {upper}: {reason}"));
        }
    }
}
