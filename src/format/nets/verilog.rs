//! A net as a synthesizable Verilog module.

use super::legend;
use crate::budget::{Budget, Stop};
use crate::net::{Element, Net, Wire};

/// The module `net`. After a rising edge of `clk` with `rst` high it is time 1, and each later rising edge is a tick.
pub fn verilog(net: &Net, budget: &Budget) -> Result<String, Stop> {
    let width = net.code.width();
    // The prefix keeps a wire's name apart from the ports and from Verilog's keywords.
    let name = |wire: Wire| match wire < width {
        true => format!("x[{}]", width - 1 - wire),
        false => format!("n_{}", net.name(wire)),
    };
    let (mut registers, mut gates, mut updates) = (String::new(), String::new(), String::new());
    for (wire, element) in net.elements().iter().enumerate().skip(width) {
        budget.spend(8)?;
        let own = name(wire);
        let sources: Vec<String> = element.sources().iter().map(|&source| name(source)).collect();
        let value = match element {
            Element::Input | Element::Starter => "rst".into(),
            Element::Delay(_) => format!("~rst & {}", sources[0]),
            Element::And(_) => sources.join(" & "),
            Element::Or(_) => sources.join(" | "),
            Element::Not(_) => format!("~{}", sources[0]),
        };
        if element.remembers() {
            registers += &format!("  reg {own};\n");
            updates += &format!("    {own} <= {value};\n");
        } else {
            gates += &format!("  wire {own} = {value};\n");
        }
    }
    let legend = legend(&net.code).map(|legend| format!("// The letters on x: {legend}.\n"));
    let (legend, top, output) = (legend.unwrap_or_default(), width - 1, name(net.output()));
    Ok(format!(
        "// A logical net. After a rising edge with rst high it is time 1; each later rising edge is a tick.\n\
         // y is high while the letter on x completes a word of the event.\n\
         {legend}module net(input clk, input rst, input [{top}:0] x, output y);\n\
         {registers}{gates}  assign y = {output};\n\n  always @(posedge clk) begin\n{updates}  end\nendmodule\n"
    ))
}
