//! The first words of an event: shorter before longer, and then in the order of the alphabet.
//!
//! For each length that may have a word, the words are walked depth first. A prefix is followed only if it can be
//! completed within that length, so the walk meets only prefixes of words that are listed.

use std::collections::VecDeque;

use super::EventAutomaton;
use crate::budget::Stop;
use crate::term::{LetterSet, Word};

impl EventAutomaton<'_> {
    /// The first `count` words of the event; fewer if it has no more.
    pub fn first_words(&self, count: usize) -> Result<Vec<Word>, Stop> {
        self.first_accepted(self.is_mirrored, count)
    }

    /// The first `count` words that the automaton accepts, or with `mirrored` the first of those words read backwards.
    pub(super) fn first_accepted(&self, mirrored: bool, count: usize) -> Result<Vec<Word>, Stop> {
        let (sources, symbols) = (self.sources()?, self.symbols().len());
        // The mirror image is read along the edges backwards, from the final states to the start.
        let neighbours = |state: u32, symbol: usize, backwards: bool| match backwards {
            true => &sources[state as usize * symbols + symbol][..],
            false => &self.dfa.row(state as usize)[symbol..=symbol],
        };
        let (starts, goals) =
            if mirrored { (self.finals(), vec![0]) } else { (vec![0], self.finals()) };

        let mut distance = vec![None; self.dfa.states()];
        let mut queue: VecDeque<(u32, usize)> = goals.into_iter().map(|goal| (goal, 0)).collect();
        while let Some((state, steps)) = queue.pop_front() {
            self.budget.tick()?;
            if distance[state as usize].is_none() {
                distance[state as usize] = Some(steps);
                let further = self.symbols().flat_map(|s| neighbours(state, s, !mirrored));
                queue.extend(further.map(|&other| (other, steps + 1)));
            }
        }
        let least = |states: &[u32]| states.iter().filter_map(|&at| distance[at as usize]).min();

        // The letters of one symbol need not be adjacent in the alphabet, so sort ranges of letters and not symbols.
        let mut ranges = Vec::new();
        for symbol in self.symbols() {
            for &range in self.dfa.alphabet.class(symbol).ranges() {
                ranges.push((LetterSet::from_ranges([range]), symbol));
            }
        }
        ranges.sort_unstable();

        let (mut words, mut next_length) = (Vec::new(), least(&starts));
        while let Some(length) = next_length.take() {
            // Each entry is a prefix: its length, the letters that may be its last, and the states that it reaches.
            let (mut word, mut pending) = (Word::new(), vec![(0usize, None, starts.clone())]);
            while let Some((depth, letters, states)) = pending.pop() {
                if words.len() == count {
                    return Ok(words);
                }
                if let Some(mut letters) = letters {
                    let Some(letter) = Iterator::next(&mut letters) else { continue };
                    word.truncate(depth - 1);
                    word.push(letter);
                    pending.push((depth, Some(letters), states.clone()));
                }
                if depth == length {
                    self.budget.spend(length)?;
                    words.push(word.clone());
                }
                for (letters, symbol) in ranges.iter().rev() {
                    self.budget.spend(2 + states.len())?;
                    let onward = |&state: &u32| neighbours(state, *symbol, mirrored);
                    let next: Vec<u32> = states.iter().flat_map(onward).copied().collect();
                    let Some(steps) = least(&next) else { continue };
                    let needed = depth + 1 + steps;
                    if needed <= length {
                        pending.push((depth + 1, Some(letters.iter()), next));
                    } else {
                        next_length = Some(needed.min(next_length.unwrap_or(needed)));
                    }
                }
            }
        }
        Ok(words)
    }
}
