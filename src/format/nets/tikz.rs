//! A net as a circuit diagram in TikZ, with the usual shapes for gates.

use super::layout::{Layout, Position};
use super::legend;
use crate::budget::Stop;
use crate::format::machines::tikz::{document, text};
use crate::net::{Element, Net};

const MOST_CONNECTIONS: usize = 2000;
/// TeX's largest length is 575 cm.
const WIDEST: f64 = 550.0;
const TOO_LARGE: Stop =
    Stop::Size("the net is too large for a page of TeX; dot and verilog have no such limit");

const STYLES: &str = "\\begin{tikzpicture}[y=-1cm, line cap=rect, font=\\small,
  element/.style={draw, semithick, fill=white},
  gate/.style={element, logic gate inputs=nn, logic gate input sep=2.1mm},
  memory/.style={element, fill=black!10, minimum size=5.5mm, inner sep=0pt},
  wire name/.style={anchor=base west, inner sep=0pt, font=\\scriptsize, black!60}]
";

fn point((x, y): Position) -> String {
    format!("({x:.2},{y:.2})")
}

/// A wire's name as a formula, with its number as a subscript.
fn formula(name: &str) -> String {
    let (stem, number) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let subscript = if number.is_empty() { String::new() } else { format!("_{{{number}}}") };
    format!("$\\mathit{{{}}}{subscript}$", stem.replace('_', "\\_"))
}

/// A LaTeX document of one picture.
pub fn tikz(net: &Net) -> Result<String, Stop> {
    let connections = net.elements().iter().map(|element| element.sources().len().max(1));
    if connections.sum::<usize>() > MOST_CONNECTIONS {
        return Err(TOO_LARGE);
    }
    let layout = Layout::of(net);
    if layout.exit.0.max(layout.depth) > WIDEST {
        return Err(TOO_LARGE);
    }
    let mut picture = String::from(STYLES);
    for line in &layout.lines {
        let points: Vec<String> = line.iter().copied().map(point).collect();
        picture += &format!("  \\draw {};\n", points.join(" -- "));
    }
    for &junction in &layout.junctions {
        picture += &format!("  \\fill {} circle[radius=1.4pt];\n", point(junction));
    }
    for (wire, (element, &(x, y))) in net.elements().iter().zip(&layout.places).enumerate() {
        let name = formula(net.name(wire));
        let (style, label) = match element {
            Element::Input => ("anchor=east", name.as_str()),
            Element::Starter => ("memory", "S"),
            Element::Delay(_) => ("memory", "D"),
            Element::And(_) => ("and gate US, gate", ""),
            Element::Or(_) => ("or gate US, gate", ""),
            Element::Not(_) => ("not gate US, element, minimum size=4mm", ""),
        };
        picture += &format!("  \\node[{style}] at {} {{{label}}};\n", point((x, y)));
        if *element != Element::Input {
            let place = point((x + 0.44, y - 0.13));
            picture += &format!("  \\node[wire name] at {place} {{{name}}};\n");
        }
    }
    picture +=
        &format!("  \\draw[-latex] {} -- +(0.3,0) node[right] {{output}};\n", point(layout.exit));
    if let Some(legend) = legend(&net.code) {
        let (place, legend) = (point((0.0, layout.depth + 0.8)), text(&legend));
        picture += &format!("  \\node[anchor=west] at {place} {{input code: {legend}}};\n");
    }
    Ok(document("shapes.gates.logic.US", &(picture + "\\end{tikzpicture}\n")))
}
