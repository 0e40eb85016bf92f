//! Logical nets.
