//! Non-counting events (Havel 1969, 11.1, 6): no word permutes a set of states other than trivially.

use std::sync::Arc;

use super::{ClassAnswer, ClassWitness, EventAutomaton};
use crate::budget::Stop;

/// What a word does within one component: a pair (state, target) for each state that it keeps inside, sorted by state.
type BallAction = Arc<[(u32, u32)]>;

/// A state on a cycle of `action` that is longer than one.
fn state_on_cycle(action: &BallAction) -> Option<usize> {
    let next = |index: usize| action.binary_search_by_key(&action[index].1, |pair| pair.0).ok();
    let mut walk_of = vec![usize::MAX; action.len()];
    (0..action.len()).find_map(|walk| {
        let mut index = walk;
        while walk_of[index] == usize::MAX {
            walk_of[index] = walk;
            index = next(index)?;
        }
        let (from, to) = action[index];
        (walk_of[index] == walk && from != to).then_some(from as usize)
    })
}

impl EventAutomaton<'_> {
    /// Searches the syntactic monoid for a word that permutes some states in a cycle. Such a cycle lies within one
    /// component, so each is searched separately. An action with only one target left has no such cycle, nor has any
    /// extension of it, so it is not followed.
    pub fn non_counting(&self) -> Result<ClassAnswer, Stop> {
        if self.is_definite_either_way()? {
            return Ok(ClassAnswer::Yes);
        }
        let step = |action: &BallAction, symbol| {
            self.budget.charge(4 * action.len());
            let moved = |&(p, q): &_| Some((p, self.next_in_component(q as usize, symbol)? as u32));
            let next: BallAction = action.iter().filter_map(moved).collect();
            next.iter().any(|pair| pair.1 != next[0].1).then_some(next)
        };
        for ball in self.balls() {
            let identity = ball.iter().map(|&state| (state as u32, state as u32)).collect();
            let mut start = None;
            let found = self.search(identity, step, |action| {
                start = state_on_cycle(action);
                start.is_some()
            })?;
            let (Ok(v), Some(start)) = (found, start) else { continue };

            let next = |&state: &usize| Some(self.after(state, &v)).filter(|&next| next != start);
            let orbit: Vec<usize> = std::iter::successors(Some(start), next).collect();
            let (_, w) = self.separating_word(orbit[0], orbit[1])?;
            let has = |&state| self.budget.tick().map(|()| self.accepts(self.after(state, &w)));
            let mut remainders: Vec<bool> = orbit.iter().map(has).collect::<Result<_, _>>()?;
            remainders.truncate(super::bounded::primitive_root(&remainders).len());
            let pattern = vec![self.word_to(start), v, w];
            return Ok(ClassAnswer::No(ClassWitness::Counts { pattern, remainders }));
        }
        Ok(ClassAnswer::Yes)
    }
}
