//! Tests an event for every class. Each test has a fixed number of steps, so the same tests give up on every machine.

use super::{Class, ClassAnswer, EventAutomaton};
use crate::budget::Stop;
use crate::term::Terms;

const GAVE_UP: Stop = Stop::Size("the test gave up after its fixed number of steps");

/// The tests run in two rounds, so that the easy ones are answered before a hard one can use up the command's time.
#[derive(Clone, Copy, PartialEq)]
pub enum Round {
    /// Every test, for a few steps.
    Quick,
    /// The tests that gave up, again, with all their steps.
    Full,
}

/// For each class, the answer or the limit that stopped its test.
pub struct Classification([Result<ClassAnswer, Stop>; Class::ALL.len()]);

impl Classification {
    /// No class is settled yet.
    pub fn new() -> Classification {
        Classification(Class::ALL.map(|_| Err(GAVE_UP)))
    }

    /// Runs one round, and gives the classes that it found the event to be in. A limit ends only the test that hit it;
    /// the one error is an interrupt.
    pub fn run(
        &mut self,
        terms: &mut Terms,
        event: &EventAutomaton<'_>,
        round: Round,
    ) -> Result<Vec<Class>, Stop> {
        let mut open = Class::ALL.map(|(class, _)| class).to_vec();
        open.retain(|&class| matches!(self.answer(class), Err(GAVE_UP)));
        if round == Round::Full {
            // This puts last the two tests that most often take long: non-counting and generalized definite.
            open.reverse();
        }
        for &class in &open {
            // The steps of the full round take some ten seconds. A step of the test for generalized definite events,
            // which walks a graph of pairs of states, costs about five times as much as one of the others.
            let steps = match (round, class) {
                (Round::Quick, _) => 5_000_000,
                (Round::Full, Class::GeneralizedDefinite) => 500_000_000,
                (Round::Full, _) => 3_000_000_000,
            };
            match event.budget.attempt(steps, || event.test(terms, class)) {
                Err(Stop::Interrupted) => return Err(Stop::Interrupted),
                answer => self.0[class as usize] = answer.and_then(|answer| answer.ok_or(GAVE_UP)),
            }
        }
        open.retain(|&class| self.answer(class).is_ok_and(ClassAnswer::holds));
        Ok(open)
    }

    /// What the test of `class` found.
    pub fn answer(&self, class: Class) -> Result<&ClassAnswer, Stop> {
        self.0[class as usize].as_ref().map_err(|&stop| stop)
    }

    /// Whether the event is in `class`, if that follows from another answer: every generalized definite event is
    /// non-counting.
    pub fn implied(&self, class: Class) -> Option<bool> {
        let holds = |other| self.answer(other).ok().map(ClassAnswer::holds);
        match class {
            Class::GeneralizedDefinite => holds(Class::NonCounting).filter(|&holds| !holds),
            Class::NonCounting => holds(Class::GeneralizedDefinite).filter(|&holds| holds),
            _ => None,
        }
    }
}
