//! How results are given: as JSON together with a writer of their text, and a computed expression whole, or in named
//! parts if it is too long for that.

use serde::Serialize;

use crate::automaton::analysis::{in_parts, length};
use crate::fault::Fault;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::term::Term;

/// The most symbols in an expression that is given whole, as text and as JSON.
const WHOLE_IN_TEXT: u64 = 2_000;
const WHOLE_IN_JSON: u64 = 1_000_000;
/// The most parts that the text lists.
const PARTS_IN_TEXT: usize = 200;

#[derive(Serialize)]
#[serde(transparent)]
struct JsonAndText<T, F> {
    json: T,
    #[serde(skip)]
    show: F,
}

impl<T: Serialize + Send, F: Fn(&T, &mut Page) + Send> Finding for JsonAndText<T, F> {
    fn show(&self, page: &mut Page) {
        (self.show)(&self.json, page);
    }
}

/// The result of a command whose JSON has the fields of `json`, and whose text is written by `show`.
pub fn answer<T: Serialize + Send + 'static>(
    json: T,
    show: impl Fn(&T, &mut Page) + Send + 'static,
) -> Outcome {
    Ok(Box::new(JsonAndText { json, show }))
}

/// An expression in `+`, `.` and `*`.
#[derive(Serialize)]
pub struct Printed {
    /// The expression, in terms of the parts if there are any.
    pub expression: String,
    /// Its number of symbols when written out, as a decimal string. It stops growing at 2^64 - 1.
    size: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parts: Vec<NamedPart>,
}

#[derive(Serialize)]
struct NamedPart {
    name: String,
    expression: String,
}

impl Printed {
    /// Prints `term`. The parts get names that the session does not use.
    pub fn of(cx: &mut Context<'_>, term: Term) -> Result<Printed, Fault> {
        let size = length(cx.terms, term);
        let (mut whole, mut parts) = (term, Vec::new());
        if size > if cx.settings.json { WHOLE_IN_JSON } else { WHOLE_IN_TEXT } {
            let mut stem = String::from("@part");
            while cx.state.names.keys().any(|name| name.starts_with(&stem)) {
                stem.push('_');
            }
            let name = |index: usize| format!("{stem}{}", index + 1);
            let definitions;
            (whole, definitions) = in_parts(cx.terms, cx.budget, term, name)?;
            for (index, part) in definitions.into_iter().enumerate() {
                parts.push(NamedPart { name: name(index), expression: cx.show(part)? });
            }
        }
        Ok(Printed { expression: cx.show(whole)?, size: size.to_string(), parts })
    }

    /// Writes it after `label`, below the definitions of its parts.
    pub fn show(&self, page: &mut Page, label: &str) {
        if !self.parts.is_empty() {
            let at_least = if self.size == u64::MAX.to_string() { "more than " } else { "" };
            let (size, count) = (&self.size, self.parts.len());
            page.put(format!("written out, the expression has {at_least}{size} symbols; "));
            if count > PARTS_IN_TEXT {
                page.line(format!("--json gives it in {count} named parts"));
                return;
            }
            page.line("in named parts:");
            for part in &self.parts {
                page.line(format!("  :let {} = {}", part.name, part.expression));
            }
        }
        page.put(label).toned(Tone::Strong, &self.expression).end();
    }
}
