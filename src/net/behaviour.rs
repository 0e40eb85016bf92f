//! What a net does: its run on a word, and the event that it realizes (Copi, Elgot and Wright 1958, lemma 3).

use fixedbitset::FixedBitSet;

use super::{Element, Net, Wire};
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Letter, Term, Terms};

/// The steps given to exploring the states of a linear net, before `graph_of_wires` is used instead.
const EXPLORING: u64 = 200_000;

/// The states of all the wires of a net at one moment.
type Moment = Vec<bool>;

impl Net {
    /// The state of every wire while `letter` is on the inputs and the delays give `delays`. A starter is on while its
    /// delay is off, which is at time 1 only.
    pub(super) fn evaluate(&self, letter: Letter, delays: &FixedBitSet) -> Moment {
        let mut on: Moment = Vec::with_capacity(self.elements.len());
        on.extend(self.code.bits(letter));
        let mut delays = (0..).map(|index| delays.contains(index));
        for element in &self.elements[on.len()..] {
            on.push(match element {
                Element::Input | Element::Delay(_) => delays.next() == Some(true),
                Element::Starter => delays.next() == Some(false),
                Element::And(wires) => wires.iter().all(|&wire| on[wire]),
                Element::Or(wires) => wires.iter().any(|&wire| on[wire]),
                Element::Not(wire) => !on[*wire],
            });
        }
        on
    }

    /// The outputs of the delays at the moment after this one.
    pub(super) fn delayed(&self, moment: &Moment) -> FixedBitSet {
        let inputs = self.elements.iter().filter_map(|element| match *element {
            Element::Starter => Some(true),
            Element::Delay(wire) => Some(moment[wire]),
            _ => None,
        });
        inputs.enumerate().filter_map(|(index, is_on)| is_on.then_some(index)).collect()
    }

    /// Runs the net on `word`, whose letters must be in its alphabet. Gives a digit per moment for each of `wires`.
    pub fn run(
        &self,
        budget: &Budget,
        word: &[Letter],
        wires: &[Wire],
    ) -> Result<Vec<String>, Stop> {
        let (mut delays, mut rows) = (FixedBitSet::new(), vec![String::new(); wires.len()]);
        for &letter in word {
            budget.spend(self.elements.len())?;
            let moment = self.evaluate(letter, &delays);
            for (row, &wire) in rows.iter_mut().zip(wires) {
                row.push(if moment[wire] { '1' } else { '0' });
            }
            delays = self.delayed(&moment);
        }
        Ok(rows)
    }

    /// The event the net realizes, as a machine called `name`. The least letter of each symbol stands for the rest.
    pub fn event(
        &self,
        terms: &mut Terms,
        budget: &Budget,
        alphabet: &Alphabet,
        name: &str,
    ) -> Result<Term, Stop> {
        budget.doing("exploring the net");
        let Some(stateful) = self.stateful_if_linear() else {
            return Ok(self.automaton(budget, alphabet)?.term(terms, name));
        };
        let graph = match budget.attempt(EXPLORING, || self.automaton(budget, alphabet))? {
            Some(dfa) => dfa.graph(terms, name),
            None => self.graph_of_wires(terms, budget, alphabet, &stateful)?,
        };
        Ok(terms.machine(Graph { name: name.into(), ..graph }))
    }

    /// The reduced automaton, from the states that the delays can assume.
    fn automaton(&self, budget: &Budget, alphabet: &Alphabet) -> Result<Dfa, Stop> {
        let next = |(delays, _): &(FixedBitSet, bool), symbol| {
            budget.spend(self.elements.len())?;
            let moment = self.evaluate(alphabet.letter(symbol), delays);
            Ok((self.delayed(&moment), moment[self.output]))
        };
        let start = (FixedBitSet::new(), false);
        Dfa::explore(budget, alphabet, start, next, |state| state.1)?.0.minimised(budget)
    }

    /// For each wire, whether it depends on a delay. `None` if such a wire is negated or two of them are conjoined;
    /// otherwise the net is disjunctively linear (Havel 1969, 10.1).
    fn stateful_if_linear(&self) -> Option<Vec<bool>> {
        let mut stateful: Vec<bool> = Vec::with_capacity(self.elements.len());
        for element in &self.elements {
            let count = element.immediate_sources().iter().filter(|&&wire| stateful[wire]).count();
            match element {
                Element::Not(_) if count > 0 => return None,
                Element::And(_) if count > 1 => return None,
                _ => stateful.push(count > 0 || element.remembers()),
            }
        }
        Some(stateful)
    }

    /// A linear net as a nondeterministic transition graph. Pulses in such a net do not interact, so a run of the graph
    /// follows one pulse from wire to wire. The graph has the size of the net times the number of symbols, while the
    /// delays may have exponentially many states.
    ///
    /// The states are in layers, with one state for each wire. The first layer is for the time between two moments, and
    /// each symbol has one for the time while it is applied. A wire that the inputs alone turn on gets its pulse from
    /// the state `idle`, which is always active.
    fn graph_of_wires(
        &self,
        terms: &mut Terms,
        budget: &Budget,
        alphabet: &Alphabet,
        stateful: &[bool],
    ) -> Result<Graph, Stop> {
        let (size, idle) = (self.elements.len(), 0);
        budget.reserve(32 * size * (alphabet.len() + 1))?;
        let starters = (0..size as u32).filter(|&w| self.elements[w as usize] == Element::Starter);
        let starts = [idle].into_iter().chain(starters).collect();
        let (mut accepting, mut edges) = (vec![false; size * (alphabet.len() + 1)], Vec::new());
        for symbol in 0..alphabet.len() {
            let on = self.evaluate(alphabet.letter(symbol), &FixedBitSet::new());
            let class = terms.one_of(&alphabet.class(symbol));
            let read = |from, to| terms.summands(class).map(move |label| (from, label, to));
            let during = |wire: Wire| ((symbol + 1) * size + wire) as u32;
            accepting[during(self.output) as usize] = true;
            edges.extend(read(idle, idle));
            for (wire, element) in self.elements.iter().enumerate() {
                budget.spend(1 + element.sources().len())?;
                let sources = element.sources().iter().copied();
                match element {
                    _ if !stateful[wire] && on[wire] => edges.extend(read(idle, during(wire))),
                    _ if !stateful[wire] => {}
                    Element::Starter | Element::Delay(_) => {
                        edges.extend(read(wire as u32, during(wire)));
                        edges.extend(sources.map(|w| (during(w), Term::EPSILON, wire as u32)));
                    }
                    Element::And(_) if sources.clone().any(|w| !stateful[w] && !on[w]) => {}
                    _ => {
                        let is_or = matches!(element, Element::Or(_));
                        let carriers = sources.filter(|&w| is_or || stateful[w]);
                        edges.extend(carriers.map(|w| (during(w), Term::EPSILON, during(wire))));
                    }
                }
            }
        }
        Ok(Graph { starts, accepting, edges, ..Graph::default() })
    }
}
