//! SVG, drawn by Graphviz's `dot` program within the budget.

use crate::budget::Budget;
use crate::fault::Fault;
use crate::format::gate::Gate;

/// The picture of a graph in DOT.
pub fn svg(gate: &Gate, budget: &Budget, dot: &str) -> Result<String, Fault> {
    const MISSING: &str = "SVG is drawn by Graphviz, and its program `dot` was not found; install Graphviz, or export dot or tikz, which need nothing";
    budget.doing("drawing with Graphviz");
    let run =
        gate.run(budget, "dot", &["-Tsvg"], dot)?.ok_or_else(|| Fault::unreadable(MISSING))?;
    if !run.status.success() {
        let message = format!("Graphviz failed ({}): {}", run.status, run.errors.trim());
        return Err(Fault::unreadable(message));
    }
    Ok(run.output)
}
