//! The typed result of a line, and its two forms: text and JSON.

use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde::Serialize;
use serde_json::{Map, Value};

use super::page::{Page, Tone};
use crate::fault::{Fault, Status};

/// What running a command gives.
pub type Outcome = Result<Box<dyn Finding>, Fault>;

/// What a command found. Its serialised fields are its JSON. It is `Send`, so it holds no terms: they are gone when
/// it is shown.
pub trait Finding: erased_serde::Serialize + Send {
    /// Writes it out for a reader.
    fn show(&self, page: &mut Page);

    /// What it does to the exit status.
    fn status(&self) -> Status {
        Status::Holds
    }

    /// Whether it is a result. What is not gives a JSON object only to carry notes.
    fn is_result(&self) -> bool {
        true
    }
}

erased_serde::serialize_trait_object!(Finding);

/// A change that was made, with nothing to report. Its text is shown only at the prompt.
#[derive(Serialize)]
pub struct Done {
    #[serde(skip)]
    text: String,
}

impl Done {
    /// Success, with a line for the prompt.
    pub fn saying(text: impl Into<String>) -> Outcome {
        Ok(Box::new(Done { text: text.into() }))
    }
}

impl Finding for Done {
    fn show(&self, page: &mut Page) {
        if page.is_interactive() && !self.text.is_empty() {
            page.toned(Tone::Dim, &self.text).end();
        }
    }

    fn is_result(&self) -> bool {
        false
    }
}

/// What one line gave.
pub struct Report {
    pub(crate) file: Option<Arc<str>>,
    pub(crate) line: usize,
    /// The line itself; only a fault needs it.
    pub(crate) source: String,
    pub(crate) command: &'static str,
    pub(crate) notes: Vec<String>,
    pub(crate) outcome: Outcome,
}

#[derive(Serialize)]
struct Object<'a> {
    line: usize,
    command: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(flatten)]
    finding: Option<&'a dyn Finding>,
    #[serde(flatten)]
    fault: Option<Map<String, Value>>,
    notes: &'a [String],
}

impl Report {
    /// A report on no line in particular, such as a file that cannot be opened.
    pub(crate) fn new(command: &'static str, outcome: Outcome) -> Report {
        Report { file: None, line: 0, source: String::new(), command, notes: Vec::new(), outcome }
    }

    /// What it does to the exit status.
    pub fn status(&self) -> Status {
        self.outcome.as_ref().map_or_else(|fault| fault.status, |finding| finding.status())
    }

    /// Its JSON object on one line, as `--json` prints it; none for a change with nothing to report.
    pub fn json(&self) -> Option<String> {
        let finding = self.outcome.as_deref().ok();
        if finding.is_some_and(|finding| !finding.is_result()) && self.notes.is_empty() {
            return None;
        }
        let fault = self.outcome.as_ref().err().map(|fault| self.fault_fields(fault));
        let mut json = Vec::with_capacity(512);
        serde_json::to_writer(
            &mut json,
            &Object {
                line: self.line,
                command: self.command,
                file: self.file.as_deref(),
                finding,
                fault,
                notes: &self.notes,
            },
        )
        .ok()?;
        String::from_utf8(json).ok()
    }

    fn fault_fields(&self, fault: &Fault) -> Map<String, Value> {
        let verdict = match fault.status {
            Status::Unreadable => "error",
            Status::Fails => "false",
            Status::Holds | Status::Unknown => "unknown",
        };
        let message = fault
            .label
            .as_ref()
            .map_or_else(|| fault.message.clone(), |label| format!("{}: {label}", fault.message));
        let column = fault
            .span
            .as_ref()
            .and_then(|span| self.source.get(..span.start))
            .map(|before| before.chars().count() + 1);
        let mut fields = Map::from_iter([
            ("verdict".into(), verdict.into()),
            ("message".into(), message.into()),
        ]);
        fields.extend(column.map(|column| ("column".into(), column.into())));
        fields.extend(fault.help.clone().map(|help| ("help".into(), help.into())));
        fields.extend(fault.fields.clone());
        fields
    }

    /// Its text as a script prints it, without colour.
    pub fn text(&self) -> String {
        let mut page = Page::default();
        self.show(&mut page);
        page.into_text()
    }

    pub(crate) fn show(&self, page: &mut Page) {
        match &self.outcome {
            Ok(finding) => finding.show(page),
            Err(fault) => self.show_fault(fault, page),
        }
        for note in &self.notes {
            page.put("  ").toned(Tone::Dim, "note: ").line(note);
        }
    }

    fn show_fault(&self, fault: &Fault, page: &mut Page) {
        let level = if fault.status == Status::Unknown {
            Level::WARNING.with_name("unknown")
        } else {
            Level::ERROR
        };
        let mut group = annotate_snippets::Group::with_title(level.primary_title(&fault.message));
        let whole = (!page.is_interactive() || self.file.is_some())
            .then(|| crate::syntax::Piece::new(&self.source).span());
        let (excerpt, span) = excerpt(&self.source, fault.span.clone().or(whole));
        match span {
            Some(span) => {
                let mark = AnnotationKind::Primary.span(span).label(fault.label.as_deref());
                group = group.element(
                    Snippet::source(&excerpt)
                        .line_start(self.line)
                        .path(self.file.as_deref())
                        .annotation(mark),
                );
            }
            None => {
                group = group.elements(fault.label.iter().map(|label| Level::NOTE.message(label)))
            }
        }
        group = group.elements(fault.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if page.has_color() { Renderer::styled() } else { Renderer::plain() };
        page.line(renderer.term_width(4 * CONTEXT).render(&[group]));
    }
}

/// How many bytes of a long line are shown on each side of a marked place.
const CONTEXT: usize = 100;

/// The part of `line` around `span`, and the span within that part.
fn excerpt(line: &str, span: Option<crate::syntax::Span>) -> (String, Option<crate::syntax::Span>) {
    let Some(span) = span.filter(|span| !line.is_empty() && line.get(span.clone()).is_some())
    else {
        return (String::new(), None);
    };
    let end = line.floor_char_boundary(span.end.min(span.start + CONTEXT));
    let (from, to) = (
        line.floor_char_boundary(span.start.saturating_sub(CONTEXT)),
        line.ceil_char_boundary(end + CONTEXT),
    );
    let (before, after) =
        (if from > 0 { "..." } else { "" }, if to < line.len() { "..." } else { "" });
    (
        format!("{before}{}{after}", &line[from..to]),
        Some(span.start - from + before.len()..end - from + before.len()),
    )
}
