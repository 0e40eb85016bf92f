//! The proof assistant (Havel 1969, 8.2 a).

mod goal;
mod record;

pub use goal::Goal;
pub use record::{Line, Record};
