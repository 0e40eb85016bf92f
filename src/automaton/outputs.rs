//! Moore and Mealy machines: their runs, and their reduction (Smith and Yau 1972, 1).
//!
//! Both take a diagram that has been made [letter by letter](Diagram::letter_by_letter).

use super::pairs::{Distinction, PairTable};
use super::{Arrow, ArrowLabel, Dfa, Diagram};
use crate::budget::{Budget, Stop};
use crate::term::Letter;

/// Why a machine has no single run on a word.
pub enum Stuck {
    /// It has ε-moves, or not exactly one initial state.
    Start,
    /// This state has no arrow for this letter.
    NoArrow(usize, Letter),
    /// This state has several.
    Choice(usize, Letter),
}

/// The initial state of a machine, and the arrows that a word takes from there.
pub type Run<'a> = (usize, Vec<&'a Arrow>);

impl Diagram {
    /// The run on `word`.
    pub fn run(&self, budget: &Budget, word: &[Letter]) -> Result<Result<Run<'_>, Stuck>, Stop> {
        let is_silent = |arrow: &Arrow| arrow.label == ArrowLabel::EPSILON;
        let (&[start], false) = (&self.starts()[..], self.arrows.iter().any(is_silent)) else {
            return Ok(Err(Stuck::Start));
        };
        let mut taken: Vec<&Arrow> = Vec::new();
        for &letter in word {
            let state = taken.last().map_or(start, |arrow| arrow.to);
            budget.spend(8 + self.leaving(state).len())?;
            let mut arrows = self.leaving(state).iter().filter(|arrow| arrow.reads(letter));
            match (arrows.next(), arrows.next()) {
                (Some(only), None) => taken.push(only),
                (None, _) => return Ok(Err(Stuck::NoArrow(state, letter))),
                _ => return Ok(Err(Stuck::Choice(state, letter))),
            }
        }
        Ok(Ok((start, taken)))
    }

    /// Reduces a deterministic machine. Gives the reduced one, with its states called 1, 2, …, and the table of pairs.
    ///
    /// `dfa` has the same transitions. `drawn` tells which state of the diagram each of its states is; none for a trap.
    pub fn reduced<'a>(
        &self,
        budget: &Budget,
        dfa: &'a Dfa,
        drawn: &[Option<usize>],
    ) -> Result<(Diagram, PairTable<'a>), Stop> {
        let (mut of_states, mut of_arrows, alphabet) = (Vec::new(), Vec::new(), &dfa.alphabet);
        for &state in drawn {
            let leaving = state.map_or(&[][..], |state| self.leaving(state));
            budget.spend(leaving.len() * alphabet.len())?;
            let arrow = |symbol| leaving.iter().find(|arrow| arrow.reads(alphabet.letter(symbol)));
            let outputs = (0..alphabet.len()).map(|x| arrow(x).map_or("", |arrow| &arrow.output));
            of_arrows.push(outputs.collect::<Vec<_>>());
            of_states.push(state.map_or("", |state| &self.states[state].output));
        }
        let pairs = PairTable::of(budget, dfa, |p, q| {
            let symbol = || (0..alphabet.len()).find(|&x| of_arrows[p][x] != of_arrows[q][x]);
            let at_once = (of_states[p] != of_states[q]).then_some(Distinction::AtOnce);
            at_once.or_else(|| symbol().map(Distinction::By))
        })?;
        let images = pairs.classes();
        let mut reduced =
            Diagram { kind: self.kind, declared: alphabet.letters(), ..Diagram::default() };
        for (state, &from) in images.iter().enumerate() {
            // Each class takes its row from its first state.
            if from < reduced.states.len() {
                continue;
            }
            let added = reduced.add_state((from + 1).to_string());
            (added.initial, added.output) = (from == 0, of_states[state].into());
            for (symbol, &target) in dfa.row(state).iter().enumerate() {
                let label = ArrowLabel::one_of(alphabet.class(symbol));
                let arrow = reduced.connect(from, label, images[target as usize]);
                arrow.output = of_arrows[state][symbol].into();
            }
        }
        Ok((reduced, pairs))
    }
}
