//! Why a piece of work gave no result, and the exit status that follows.

use std::ops::Deref;

use serde_json::{Map, Value};

use crate::budget::{Budget, Limits, Stop};
use crate::syntax::{Span, SyntaxError};

/// How a line or a whole run ended. The greater of two is the one that sets the exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All holds.
    #[default]
    Holds,
    /// A verdict is unknown, or a limit was hit.
    Unknown,
    /// A claim is false, a proof step is wrong, or a proof is left open.
    Fails,
    /// A line or a file could not be read.
    Unreadable,
}

impl Status {
    /// The exit status: 0, 3, 1 or 2.
    pub fn code(self) -> u8 {
        match self {
            Status::Holds => 0,
            Status::Unknown => 3,
            Status::Fails => 1,
            Status::Unreadable => 2,
        }
    }
}

/// A line that could not be read, a step that is wrong, or a limit that was hit. The state stays as it was.
#[derive(Clone, Debug)]
pub struct Fault(Box<Details>);

/// What a [`Fault`] says.
#[derive(Clone, Debug, Default)]
pub struct Details {
    /// Whether the line is unreadable, wrong or unsettled.
    pub status: Status,
    /// The cause, in lower case and without a full stop.
    pub message: String,
    /// The place in the line.
    pub span: Option<Span>,
    /// What is said at that place.
    pub label: Option<String>,
    /// The way out.
    pub help: Option<String>,
    /// Further JSON fields.
    pub fields: Map<String, Value>,
    /// The limit, if it was the budget's.
    pub stop: Option<Stop>,
    /// Whether the line is only incomplete, so that more text could make it readable.
    pub is_unfinished: bool,
    /// Whether it is kleenean's own fault.
    pub is_internal: bool,
}

impl Deref for Fault {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Fault {
    fn new(status: Status, message: String) -> Fault {
        Fault(Box::new(Details { status, message, ..Details::default() }))
    }

    /// A line or file that cannot be read, or that makes no sense here. JSON's verdict is `error`.
    pub fn unreadable(message: impl Into<String>) -> Fault {
        Fault::new(Status::Unreadable, message.into())
    }

    /// A proof step that is wrong. JSON's verdict is `false`.
    pub fn wrong(message: impl Into<String>) -> Fault {
        Fault::new(Status::Fails, message.into())
    }

    /// Something that could not be settled. JSON's verdict is `unknown`.
    pub fn unknown(message: impl Into<String>) -> Fault {
        Fault::new(Status::Unknown, message.into())
    }

    /// Two engines disagree. That is never reported as a verdict.
    pub fn internal(what: impl std::fmt::Display) -> Fault {
        let mut fault = Fault::unreadable(format!("internal error: {what}"));
        fault.0.is_internal = true;
        fault.help("this is a fault in kleenean, not in your input; please report the line")
    }

    /// [`Budget::attempt`] for work that gives faults: `None` if `steps` did not suffice.
    pub fn attempt<T>(
        budget: &Budget,
        steps: u64,
        work: impl FnOnce() -> Result<Option<T>, Fault>,
    ) -> Result<Option<T>, Fault> {
        let outcome = budget.attempt(steps, || {
            let outcome = work();
            outcome.as_ref().err().and_then(|fault| fault.stop).map_or(Ok(outcome), Err)
        });
        outcome?.unwrap_or(Ok(None))
    }

    /// Prefixes the message with `place`, in another file, and drops the span. A stop of the budget is left as it is.
    pub fn within(mut self, place: &str) -> Fault {
        if self.stop.is_none() {
            self.0.message = format!("{place}: {}", self.message);
            (self.0.span, self.0.is_unfinished) = (None, false);
        }
        self
    }

    /// Marks the place, unless one is marked already.
    pub fn or_at(self, span: Span) -> Fault {
        if self.span.is_some() { self } else { self.at(span) }
    }

    /// Marks the place.
    pub fn at(mut self, span: Span) -> Fault {
        self.0.span = Some(span);
        self
    }

    /// Says something at the marked place.
    pub fn label(mut self, label: impl Into<String>) -> Fault {
        self.0.label = Some(label.into());
        self
    }

    /// Offers the way out.
    pub fn help(mut self, help: impl Into<String>) -> Fault {
        self.0.help = Some(help.into());
        self
    }

    /// Adds a JSON field.
    pub fn field(mut self, name: &str, value: impl Into<Value>) -> Fault {
        self.0.fields.insert(name.into(), value.into());
        self
    }

    /// Adds to a stop of the budget the limit that was in force, and the flag that raises it.
    pub fn under(mut self, limits: &Limits) -> Fault {
        let (seconds, mebibytes) = (limits.time.as_secs_f64(), limits.memory >> 20);
        self.0.message += &match self.0.stop {
            Some(Stop::Time) => format!(" after {seconds} s; --timeout raises the limit"),
            Some(Stop::Memory) => format!(" at {mebibytes} MiB; --max-memory raises the limit"),
            _ => String::new(),
        };
        self
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        let mut fault = Fault::unknown(match stop {
            Stop::Time => "out of time",
            Stop::Memory => "out of memory",
            Stop::Interrupted => "interrupted",
            Stop::Effort => "the search gave up",
            Stop::Size(limit) => limit,
        });
        fault.0.stop = Some(stop);
        fault
    }
}

impl From<SyntaxError> for Fault {
    fn from(error: SyntaxError) -> Fault {
        let status = if error.is_limit { Status::Unknown } else { Status::Unreadable };
        let mut fault = Fault::new(status, error.message).at(error.span);
        (fault.0.help, fault.0.is_unfinished) = (error.help, error.is_unfinished);
        fault
    }
}
