//! Logical nets: synthesis, runs, analysis, composition and files.

mod behaviour;
#[path = "../support/events.rs"]
mod events;
mod exports;
mod files;
#[path = "../support/mod.rs"]
mod support;
