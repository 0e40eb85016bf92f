//! `kleenean check` and `kleenean grade`.

use super::output::Output;
use crate::session::Session;

/// Homework to check or grade.
#[derive(clap::Subcommand)]
pub enum Task {}

/// Does the task, and prints its reports.
pub fn run(_task: &Task, _session: &mut Session, _output: &mut Output) {}
