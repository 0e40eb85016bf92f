//! Checking sheets and grading answers.
