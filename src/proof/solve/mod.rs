//! Solving a system of linear equations by rule R and substitution (Havel 1969, 7.3 and 9.2).
//!
//! The equations are hypotheses, and each step is a theorem under them. While every coefficient that rule R meets lacks
//! ε, a step is `X = form`, and the solution is the only one. Otherwise induction gives `form <= X`: every solution
//! includes the one found, which is then checked to be a solution.

mod elimination;
mod linear;
mod solution;
mod unfold;

pub use elimination::{Solver, SolvingRule, solved};
pub use linear::{LinearForm, NotLinear};
pub use solution::LeastSolution;
