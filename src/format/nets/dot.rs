//! A net for Graphviz: gates are circles with their sign, and delays and the starter are boxes.

use super::legend;
use crate::budget::{Budget, Stop};
use crate::format::machines::dot::quoted;
use crate::net::{Element, Net};

/// The net in the DOT language. Signals run from left to right, and only what feeds a loop's delay runs back.
pub fn dot(net: &Net, budget: &Budget) -> Result<String, Stop> {
    let mut text = String::from(
        "digraph net {\n  rankdir=LR; nodesep=0.3; ranksep=0.35; fontname=Helvetica; fontsize=12;\n  \
         node [fontname=Helvetica, fontsize=12, width=0.36, height=0.36, margin=0.04];\n  \
         edge [arrowsize=0.6];\n",
    );
    if let Some(legend) = legend(&net.code) {
        text += &format!("  label={};\n", quoted(&format!("input code: {legend}")));
    }
    let mut edges = String::new();
    for (wire, element) in net.elements().iter().enumerate() {
        budget.spend(8)?;
        let gate = |sign| format!("shape=circle, fixedsize=true, label=\"{sign}\"");
        let boxed = |text| format!("shape=box, style=filled, fillcolor=gray90, label=\"{text}\"");
        let look = match element {
            Element::Input => format!("shape=plaintext, label={}", quoted(net.name(wire))),
            Element::Starter => boxed("start".into()),
            Element::Delay(_) => boxed(format!("delay\\n{}", net.name(wire))),
            Element::And(_) => gate('∧'),
            Element::Or(_) => gate('∨'),
            Element::Not(_) => gate('¬'),
        };
        text += &format!("  n{wire} [{look}];\n");
        for &source in element.sources() {
            edges += &match source >= wire {
                true => format!("  n{wire} -> n{source} [dir=back];\n"),
                false => format!("  n{source} -> n{wire};\n"),
            };
        }
    }
    let inputs: String = net.inputs().map(|wire| format!(" n{wire};")).collect();
    text += &format!("  output [shape=plaintext];\n  {{ rank=source;{inputs} }}\n");
    Ok(format!("{text}  {{ rank=sink; output; }}\n{edges}  n{} -> output;\n}}\n", net.output()))
}
