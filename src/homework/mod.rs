//! Checking sheets and grading answers.
//!
//! Both start from text that was written for a person to read. `markup` blanks out its layout, and
//! `syntax::guess` finds the mathematics in what is left. What is not read is reported.

mod grade;
mod markup;
mod sheet;

pub use grade::{Columns, Grader};
pub use sheet::check;
