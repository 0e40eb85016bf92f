//! Decisions.
/// V
pub enum Verdict {}
/// D
pub struct Decision {}
