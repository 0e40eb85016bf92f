//! State and commands. A [`Session`] takes lines and gives [`Report`]s; it never prints.

mod command;
pub mod commands;
mod confirm;
mod context;
mod decision;
mod fault;
pub mod homework;
mod page;
mod readings;
mod report;
mod run;
mod state;
mod transcript;

pub use command::{Command, Completes, Outcome, Switch};
pub use context::{Context, ReadClaim};
pub use decision::{Converse, Decision, Verdict};
pub use fault::Fault;
pub use page::{Page, Tone, counted};
pub use report::{Done, Finding, Report, Status};
pub use run::{Request, Session, Settings, Sink};
pub use state::{Scratch, State};
