//! Tactics: everything that drives the kernel.

pub mod assistant;
