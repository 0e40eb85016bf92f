//! State and commands. A [`Session`] takes lines and gives [`Report`]s; it never prints.

mod command;
pub mod commands;
mod confirm;
mod context;
mod decision;
pub mod machines;
mod page;
pub mod readings;
mod report;
mod run;
mod state;
mod transcript;

pub use command::{Command, Completes, Outcome, Switch};
pub use context::{Context, ReadClaim};
pub use decision::Decision;
pub use page::{Page, Tone};
pub use report::{Done, Finding, Report};
pub use run::{Request, Session, Settings, Sink};
pub use state::{Scratch, State};
