//! The first proof is often roundabout, so its goals are searched again, and each keeps the lightest way to close it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Closing, Goal, INDUCTION, Order, Search, Task, USE};
use crate::budget::Stop;
use crate::proof::rewriting::{Form, Shape};

/// The weight above which a goal within a proof is worth another search.
const HEAVY: u64 = 30;
/// The steps given to that search.
const EFFORT_TO_LIGHTEN: u64 = 400_000;

impl Search<'_, '_> {
    /// Looks, for at most `steps`, for a lighter proof of what [`Search::close`] has closed. Each heavy goal in the
    /// proof, from the top down, gets a broad search of its own.
    pub fn lighten(&mut self, [smaller, larger]: [Form; 2], steps: u64) -> Result<(), Stop> {
        let (budget, summands) =
            (self.oracle.forms.budget, self.oracle.forms.members(Shape::Sum, smaller));
        let mut pending = VecDeque::from_iter(summands.iter().map(|&summand| [summand, larger]));
        let (mut seen, deadline) = (FxHashSet::default(), budget.steps() + steps);
        self.clear();
        while let Some(sides) = pending.pop_front().filter(|_| budget.steps() < deadline) {
            let least = if summands.contains(&sides[0]) { USE + 1 } else { HEAVY };
            if self.closed[&sides].weight <= least || !seen.insert(sides) {
                continue;
            }
            budget.attempt(EFFORT_TO_LIGHTEN, || self.improve(sides))?;
            self.clear();
            let Some(step) = self.closed[&sides].first else { continue };
            for [smaller, larger] in self.left_by(step, sides[1])? {
                pending.extend(self.oracle.monomials(&[smaller])?.into_iter().map(|x| [x, larger]));
            }
        }
        Ok(())
    }

    /// Does the tasks that might close a goal in a lighter way.
    fn improve(&mut self, sides: [Form; 2]) -> Result<(), Stop> {
        let root = self.root(sides)?;
        while let Some(Reverse((_, place))) = self.queue.pop() {
            self.oracle.forms.budget.tick()?;
            let Goal { distance, closing, .. } = self.goals[self.tasks[place].goal()];
            let least = match self.tasks[place] {
                Task::Try(_, step, _) => self.weight(step),
                Task::Expand(_, 0) => USE,
                Task::Expand(..) => INDUCTION,
            };
            let is_below =
                |weight, closing: Option<Closing>| closing.is_none_or(|x| weight < x.weight);
            if is_below(u64::from(distance) + least, self.goals[root].closing)
                && is_below(least, closing)
            {
                self.perform(place)?;
            }
        }
        Ok(())
    }

    /// Forgets the graph, but not what is closed. From here on the order is broad.
    fn clear(&mut self) {
        self.closed
            .extend(self.goals.drain(..).filter_map(|goal| Some((goal.sides, goal.closing?))));
        (self.numbers, self.reductions, self.tasks, self.queue) = Default::default();
        self.order = Order::Broad;
    }
}
