//! Verdicts: `derivative` finds them, `certify` confirms them, and `laws` reduces laws to claims without variables.

pub mod certify;
pub mod derivative;
pub mod laws;
