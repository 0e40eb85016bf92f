//! Serial and serio-parallel composition (Havel 1969, 10.2): the outputs of some nets are the inputs of another.

use std::sync::Arc;

use super::builder::NetBuilder;
use super::{Net, Wire};
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};

impl Net {
    /// This net with the outputs of `sources` on its inputs, in order. There is a source for each input, and all have
    /// one code.
    pub fn fed_by(&self, budget: &Budget, sources: &[Arc<Net>]) -> Result<Net, Stop> {
        let mut builder = NetBuilder::new(budget, sources[0].code.clone());
        let inputs: Vec<Wire> = sources[0].inputs().collect();
        let signals = sources.iter().map(|net| builder.embed(net, &inputs));
        let signals: Vec<Wire> = signals.collect::<Result<_, _>>()?;
        let wires = [builder.embed(self, &signals)?, builder.only_letters()?];
        let output = builder.and(wires)?;
        builder.finish(output)
    }
}

/// The reduced automaton of the same composition, built from the events' automata, so that it can check the net.
///
/// The k-th symbol of `last` says that the `sources` accept as the bits of k do, the first giving the highest bit.
pub fn cascade_automaton(budget: &Budget, sources: &[Dfa], last: &Dfa) -> Result<Dfa, Stop> {
    let next = |(states, own): &(Vec<usize>, Option<usize>), symbol| {
        let states: Vec<usize> =
            sources.iter().zip(states).map(|(dfa, &state)| dfa.next(state, symbol)).collect();
        let signal = (sources.iter().zip(&states))
            .fold(0, |bits, (dfa, &state)| 2 * bits + usize::from(dfa.accepting[state]));
        Ok((states, Some(last.next(own.unwrap_or(0), signal))))
    };
    let start = (vec![0; sources.len()], None);
    let accepts = |state: &(_, Option<usize>)| state.1.is_some_and(|own| last.accepting[own]);
    Dfa::explore(budget, &sources[0].alphabet, start, next, accepts)?.0.minimised(budget)
}
