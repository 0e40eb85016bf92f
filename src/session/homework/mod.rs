//! Checking sheets and grading answers.
//!
//! Both start from text that was written for a person to read. `markup`, `label` and `prose` find the mathematics in
//! it, and say what they left out.

mod grade;
mod label;
mod mark;
mod markup;
mod prose;
mod sheet;

pub use grade::{Columns, Grader};
pub use label::Labels;
pub(super) use mark::without_asides;
pub(super) use prose::is_instruction;
pub use sheet::check;

/// `text` for one line of a report: without control characters, and cut short if it is long.
pub(super) fn abridged(text: &str) -> String {
    const LONGEST: usize = 72;
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { shown + "…" } else { shown }
}
