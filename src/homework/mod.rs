//! Checking sheets and grading answers.
//!
//! Both start from text that was written for a person to read. `markup`, `label` and `prose` find the mathematics in
//! it, and say what they left out.

mod grade;
mod markup;
mod sheet;

pub use grade::{Columns, Grader};
pub use sheet::check;
