//! Logical nets: conjunctions, disjunctions, negations and delays (Copi, Elgot and Wright 1958, section 4).
//!
//! Time runs from 1. A net *realizes* the event of the words whose last letter turns its output on, so that event
//! never holds ε.

mod analysis;
mod behaviour;
mod builder;
mod code;
mod composition;
mod synthesis;

use rustc_hash::FxHashSet;

pub use analysis::Transitions;
pub use code::Code;
pub use composition::cascade_automaton;

/// The output of an element, identified by the element's index in its net.
pub type Wire = usize;

/// A net input or an element, with the wires that feed it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    /// A net input. The `k` inputs are a net's first wires, the highest bit first.
    Input,
    /// The S-unit of theorem 2, on at time 1 only. It abbreviates a delay, a negation and a disjunction.
    Starter,
    /// On when all its inputs are.
    And(Vec<Wire>),
    /// On when one of its inputs is.
    Or(Vec<Wire>),
    /// On when its input is off.
    Not(Wire),
    /// Off at time 1, and then what its input was a moment before.
    Delay(Wire),
}

impl Element {
    /// The wires that feed it.
    pub fn sources(&self) -> &[Wire] {
        match self {
            Element::Input | Element::Starter => &[],
            Element::And(wires) | Element::Or(wires) => wires,
            Element::Not(wire) | Element::Delay(wire) => std::slice::from_ref(wire),
        }
    }

    /// Whether it carries one bit from each moment to the next.
    pub fn remembers(&self) -> bool {
        matches!(self, Element::Starter | Element::Delay(_))
    }

    /// The wires that determine its state at the same moment. A delay has none.
    fn immediate_sources(&self) -> &[Wire] {
        if self.remembers() { &[] } else { self.sources() }
    }

    /// The same element, fed by other wires.
    pub fn rewired(&self, to: impl Fn(Wire) -> Wire) -> Element {
        let all = |wires: &[Wire]| wires.iter().map(|&wire| to(wire)).collect();
        match self {
            Element::Input | Element::Starter => self.clone(),
            Element::And(wires) => Element::And(all(wires)),
            Element::Or(wires) => Element::Or(all(wires)),
            Element::Not(wire) => Element::Not(to(*wire)),
            Element::Delay(wire) => Element::Delay(to(*wire)),
        }
    }
}

/// A net with one designated output. Each switching element comes after the wires that feed it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Net {
    /// How letters are put on the inputs.
    pub code: Code,
    elements: Vec<Element>,
    names: Vec<String>,
    output: Wire,
}

/// An element, with its name if it has one.
type Part = (Element, Option<String>);

/// A loop that has no delay: its wires, each feeding the next and the last the first.
#[derive(Debug)]
pub struct Loop(pub Vec<Wire>);

impl Net {
    /// Builds a net from elements and their optional names. The inputs come first, and the rest in any order. Unnamed
    /// elements get fresh names.
    pub fn assemble(code: Code, parts: &[Part], output: Wire) -> Result<Net, Loop> {
        let order = evaluation_order(parts)?;
        let mut place = vec![0; parts.len()];
        order.iter().enumerate().for_each(|(index, &wire)| place[wire] = index);

        let taken: FxHashSet<&str> = parts.iter().filter_map(|part| part.1.as_deref()).collect();
        let numbered = |stem: &'static str| {
            (1..).map(move |n| format!("{stem}{n}")).filter(|name| !taken.contains(name.as_str()))
        };
        let plain = |name: &str, wanted| (wanted && !taken.contains(name)).then(|| name.into());
        let mut inputs = plain("x", code.width() == 1).into_iter().chain(numbered("x"));
        let mut starters = plain("s", true).into_iter().chain(numbered("s"));
        let (mut delays, mut gates) = (numbered("d"), numbered("g"));
        let names = order.iter().filter_map(|&wire| match &parts[wire] {
            (_, Some(name)) => Some(name.clone()),
            (Element::Input, _) => inputs.next(),
            (Element::Starter, _) => starters.next(),
            (Element::Delay(_), _) => delays.next(),
            _ => plain("y", wire == output).or_else(|| gates.next()),
        });
        let rewired = |&wire: &Wire| parts[wire].0.rewired(|from| place[from]);
        let elements = order.iter().map(rewired).collect();
        Ok(Net { code, elements, names: names.collect(), output: place[output] })
    }

    /// The inputs and then the elements, indexed by wire.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The name of a wire: ASCII letters, digits and `_`.
    pub fn name(&self, wire: Wire) -> &str {
        &self.names[wire]
    }

    /// The net inputs.
    pub fn inputs(&self) -> std::ops::Range<Wire> {
        0..self.code.width()
    }

    /// The designated output.
    pub fn output(&self) -> Wire {
        self.output
    }

    /// The delays and starters, whose states with those of the inputs make a complete state.
    pub fn memory(&self) -> Vec<Wire> {
        (0..self.elements.len()).filter(|&wire| self.elements[wire].remembers()).collect()
    }

    /// How many switching elements there are, the two in a starter included.
    pub fn gates(&self) -> usize {
        let gates = |element: &Element| match element {
            Element::Input | Element::Delay(_) => 0,
            Element::Starter => 2,
            Element::And(_) | Element::Or(_) | Element::Not(_) => 1,
        };
        self.elements.iter().map(gates).sum()
    }

    /// How many delays there are, the one in a starter included.
    pub fn delays(&self) -> usize {
        self.memory().len()
    }
}

/// The wires in their given order, except that each switching element follows what feeds it.
fn evaluation_order(parts: &[Part]) -> Result<Vec<Wire>, Loop> {
    let (mut entered, mut placed) = (vec![false; parts.len()], vec![false; parts.len()]);
    let (mut order, mut path) = (Vec::with_capacity(parts.len()), Vec::new());
    for root in 0..parts.len() {
        if !std::mem::replace(&mut entered[root], true) {
            path.push((root, parts[root].0.immediate_sources().iter()));
        }
        while let Some((wire, sources)) = path.last_mut() {
            match sources.next() {
                None => {
                    placed[*wire] = true;
                    order.push(*wire);
                    path.pop();
                }
                Some(&source) if placed[source] => {}
                Some(&source) if entered[source] => {
                    let others = path.iter().rev().map(|step| step.0).take_while(|&w| w != source);
                    return Err(Loop([source].into_iter().chain(others).collect()));
                }
                Some(&source) => {
                    entered[source] = true;
                    path.push((source, parts[source].0.immediate_sources().iter()));
                }
            }
        }
    }
    Ok(order)
}
