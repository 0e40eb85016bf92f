//! State and commands. A [`Session`] takes lines and gives [`Report`]s; it never prints.

mod command;
pub mod commands;
mod confirm;
mod context;
mod decision;
mod help;
pub mod machines;
mod page;
mod proving;
pub mod readings;
mod report;
mod run;
mod settings;
mod state;
mod transcript;

pub use command::{Command, Completes, Switch};
pub use context::{Context, ReadClaim, ReadImplication, Request};
pub use decision::PrintedDecision;
pub use page::{Page, Tone};
pub use report::{Done, Finding, Outcome, Report};
pub use run::{Session, Sink};
pub use settings::Settings;
pub use state::State;
