//! Classes of events, their decomposition and their counting.

mod counting;
mod decomposition;
mod definitions;
#[path = "../support/events.rs"]
mod events;
mod examples;
#[path = "../support/mod.rs"]
mod support;
