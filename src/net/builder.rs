//! Builds a net element by element. Equal elements are shared, constants are folded, and elements that the output does
//! not depend on are dropped at the end.

use rustc_hash::FxHashMap;

use super::{Code, Element, Net, Wire};
use crate::budget::{Budget, Stop};
use crate::term::LetterSet;

/// Stands for a wire that is always off.
pub const OFF: Wire = Wire::MAX;
/// Stands for a wire that is always on.
pub const ON: Wire = Wire::MAX - 1;
const MOST_ELEMENTS: usize = 2_000_000;

/// A net under construction.
pub struct NetBuilder<'a> {
    pub budget: &'a Budget,
    pub code: Code,
    /// The output of the one starter.
    pub starter: Wire,
    elements: Vec<Element>,
    made: FxHashMap<Element, Wire>,
}

impl<'a> NetBuilder<'a> {
    /// Starts with the inputs and the starter.
    pub fn new(budget: &'a Budget, code: Code) -> NetBuilder<'a> {
        let mut elements = vec![Element::Input; code.width()];
        elements.push(Element::Starter);
        NetBuilder { budget, starter: code.width(), code, elements, made: FxHashMap::default() }
    }

    /// How many elements there are so far.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// Fails if `more` further elements would exceed the limit on a net's size.
    pub fn ensure_room(&self, more: usize) -> Result<(), Stop> {
        if self.size().saturating_add(more) > MOST_ELEMENTS {
            return Err(Stop::Size("the net would have more than two million elements"));
        }
        Ok(())
    }

    fn add(&mut self, element: Element) -> Result<Wire, Stop> {
        self.budget.spend(1 + element.sources().len())?;
        self.ensure_room(1)?;
        self.elements.push(element);
        Ok(self.elements.len() - 1)
    }

    fn make(&mut self, element: Element) -> Result<Wire, Stop> {
        if let Some(&known) = self.made.get(&element) {
            return Ok(known);
        }
        let wire = self.add(element.clone())?;
        self.made.insert(element, wire);
        Ok(wire)
    }

    /// An and-gate if `neutral` is `ON`, an or-gate if it is `OFF`. Inputs equal to `neutral` are dropped, and if an
    /// input is the other constant, that constant is the result.
    fn gate(&mut self, neutral: Wire, wires: impl IntoIterator<Item = Wire>) -> Result<Wire, Stop> {
        let decisive = if neutral == ON { OFF } else { ON };
        let mut wires: Vec<Wire> = wires.into_iter().filter(|&wire| wire != neutral).collect();
        wires.sort_unstable();
        wires.dedup();
        match wires[..] {
            [] => Ok(neutral),
            [only] => Ok(only),
            [.., last] if last == decisive => Ok(decisive),
            _ => self.make(if neutral == ON { Element::And(wires) } else { Element::Or(wires) }),
        }
    }

    /// A conjunction.
    pub fn and(&mut self, wires: impl IntoIterator<Item = Wire>) -> Result<Wire, Stop> {
        self.gate(ON, wires)
    }

    /// A disjunction.
    pub fn or(&mut self, wires: impl IntoIterator<Item = Wire>) -> Result<Wire, Stop> {
        self.gate(OFF, wires)
    }

    /// A negation.
    pub fn not(&mut self, wire: Wire) -> Result<Wire, Stop> {
        match wire {
            OFF => Ok(ON),
            ON => Ok(OFF),
            _ => self.make(Element::Not(wire)),
        }
    }

    /// A delay.
    pub fn delay(&mut self, wire: Wire) -> Result<Wire, Stop> {
        match wire {
            OFF => Ok(OFF),
            ON => self.not(self.starter),
            _ => self.make(Element::Delay(wire)),
        }
    }

    /// A delay whose input is given later, by [`NetBuilder::close`]. It is the only way to make a loop.
    pub fn open_delay(&mut self) -> Result<Wire, Stop> {
        self.add(Element::Delay(OFF))
    }

    /// Connects the input of an open delay.
    pub fn close(&mut self, delay: Wire, input: Wire) -> Result<(), Stop> {
        self.elements[delay] = Element::Delay(self.materialize(input)?);
        self.made.entry(self.elements[delay].clone()).or_insert(delay);
        Ok(())
    }

    /// A wire that exists in the net: `wire` itself, or for a constant new gates that compute it from the starter.
    fn materialize(&mut self, wire: Wire) -> Result<Wire, Stop> {
        let kind = match wire {
            OFF => Element::And,
            ON => Element::Or,
            _ => return Ok(wire),
        };
        let later = self.not(self.starter)?;
        self.make(kind(vec![self.starter, later]))
    }

    /// A wire that is on while one of `letters` is on the inputs. Each range is covered by blocks of numbers that
    /// share their high bits, so a class costs at most two conjunctions a bit for each of its ranges.
    pub fn decoder(&mut self, letters: &LetterSet) -> Result<Wire, Stop> {
        let (width, mut blocks) = (self.code.width(), Vec::new());
        for mut range in self.code.numbers(letters) {
            while !range.is_empty() {
                let free = range.start.trailing_zeros().min(range.len().ilog2()) as usize;
                let is_on = |input| range.start >> (width - 1 - input) & 1 == 1;
                let literal = |input| if is_on(input) { Ok(input) } else { self.not(input) };
                let literals: Result<Vec<Wire>, _> = (0..width - free).map(literal).collect();
                blocks.push(self.and(literals?)?);
                range.start += 1 << free;
            }
        }
        self.or(blocks)
    }

    /// A wire that is on until the inputs first carry a number that is the code of no letter.
    pub fn only_letters(&mut self) -> Result<Wire, Stop> {
        let letter = self.decoder(&self.code.letters().clone())?;
        if letter == ON {
            return Ok(ON);
        }
        let before = self.open_delay()?;
        let so_far = self.or([self.starter, before])?;
        let now = self.and([so_far, letter])?;
        self.close(before, now)?;
        Ok(now)
    }

    /// A copy of `net` with `inputs` in place of its own. Gives its output.
    pub fn embed(&mut self, net: &Net, inputs: &[Wire]) -> Result<Wire, Stop> {
        let mut copy = inputs.to_vec();
        for element in &net.elements[inputs.len()..] {
            copy.push(match element {
                Element::Input | Element::Starter => self.starter,
                Element::And(wires) => self.and(wires.iter().map(|&wire| copy[wire]))?,
                Element::Or(wires) => self.or(wires.iter().map(|&wire| copy[wire]))?,
                Element::Not(wire) => self.not(copy[*wire])?,
                Element::Delay(_) => self.open_delay()?,
            });
        }
        for (element, &wire) in net.elements.iter().zip(&copy) {
            if let Element::Delay(input) = *element {
                self.close(wire, copy[input])?;
            }
        }
        Ok(copy[net.output])
    }

    /// The net of the inputs and all that `output` depends on.
    pub fn finish(mut self, output: Wire) -> Result<Net, Stop> {
        let output = self.materialize(output)?;
        self.budget.spend(4 * self.elements.len())?;
        let mut needed = vec![false; self.elements.len()];
        let mut pending: Vec<Wire> = (0..self.code.width()).chain([output]).collect();
        while let Some(wire) = pending.pop() {
            if !std::mem::replace(&mut needed[wire], true) {
                pending.extend(self.elements[wire].sources());
            }
        }
        let kept: Vec<Wire> = (0..needed.len()).filter(|&wire| needed[wire]).collect();
        let place = |wire: Wire| kept.partition_point(|&other| other < wire);
        let part = |&wire: &Wire| (self.elements[wire].rewired(place), None);
        let net = Net::assemble(self.code, &Vec::from_iter(kept.iter().map(part)), place(output));
        Ok(net.expect("a switching element is made after the wires that feed it"))
    }
}
