//! Theorems as files: for Coq to check, and for LaTeX to print.

mod coq;
mod latex;

pub use coq::coq;
pub use latex::latex;
