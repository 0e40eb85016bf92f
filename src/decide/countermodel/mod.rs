//! Countermodels to an implication: values for its variables under which the hypotheses hold and the conclusion fails.

mod bits;
pub mod languages;
mod matrix;
pub mod relations;
mod sampler;

pub use bits::ones;
pub use matrix::Matrix;
pub use relations::{Relations, with_empty_words};
pub use sampler::{Model, Sampler};
