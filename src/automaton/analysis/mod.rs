//! Analysis: from an automaton to an expression in `+`, `.` and `*` (Havel 1969, 9.2 and 9.3).
//!
//! Results can be exponentially long. They are built from shared terms, so the work stays polynomial.

mod algebra;
mod elimination;
mod method;
mod parts;
mod paths;
mod system;

pub use algebra::{Algebra, length};
pub use elimination::eliminate;
pub use method::{Analysed, FoundExpression, Method, analyse};
pub use parts::in_parts;
pub use system::{RightSide, WORKING_KEPT, Workings};
