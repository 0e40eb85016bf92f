//! Classes of events.
