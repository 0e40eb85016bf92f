//! Counting the words of an event exactly, and drawing one of them uniformly.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::EventAutomaton;
use super::recurrence::far_term;
use crate::budget::Stop;
use crate::term::{LetterSet, Word};

/// The live states that the words of one length reach, each with the number of words that reach it.
type Layer = Vec<(usize, BigUint)>;

/// A word being drawn: the state and rank of the part still to decode, and the letters found, last first.
type Draw = (usize, BigUint, Word);

/// Counts paths in an event's automaton. A symbol counts for as many letters as it has.
pub struct WordCounter<'a> {
    event: &'a EventAutomaton<'a>,
    classes: Vec<LetterSet>,
    sizes: Vec<u32>,
    /// Scratch space for `next`, indexed by state. It is all zero between calls.
    sums: Vec<BigUint>,
}

impl<'a> WordCounter<'a> {
    /// A counter for an event.
    pub fn new(event: &'a EventAutomaton<'a>) -> WordCounter<'a> {
        event.budget.doing("counting");
        let classes = Vec::from_iter(event.symbols().map(|s| event.dfa.alphabet.class(s)));
        let sizes = classes.iter().map(|class| class.len() as u32).collect();
        WordCounter { event, classes, sizes, sums: vec![BigUint::zero(); event.dfa.states()] }
    }

    fn first(&self) -> Layer {
        Vec::from_iter(self.event.is_live(0).then(|| (0, BigUint::one())))
    }

    fn next(&mut self, layer: &Layer) -> Result<Layer, Stop> {
        let mut reached = Vec::new();
        for (state, count) in layer {
            self.event.budget.spend((1 + self.sizes.len()) * (1 + count.bits() as usize / 1024))?;
            for (symbol, &size) in self.sizes.iter().enumerate() {
                let Some(target) = self.event.next_live(*state, symbol) else { continue };
                if self.sums[target].is_zero() {
                    reached.push(target);
                }
                match size {
                    1 => self.sums[target] += count,
                    _ => self.sums[target] += count * size,
                }
            }
        }
        let take = |state: usize| (state, std::mem::take(&mut self.sums[state]));
        Ok(reached.into_iter().map(take).collect())
    }

    fn total(&self, layer: &Layer) -> BigUint {
        layer.iter().filter(|entry| self.event.accepts(entry.0)).map(|entry| &entry.1).sum()
    }

    /// How many words have exactly `length` letters.
    pub fn of_length(&mut self, length: u64) -> Result<BigUint, Stop> {
        // The counts obey a linear recurrence whose order is at most the number of states, so twice that many counts
        // determine it. For a far length, the recurrence is quicker than going layer by layer.
        let enough = 2 * self.event.dfa.states() as u64 + 2;
        let (mut layer, mut first) = (self.first(), Vec::new());
        let is_far = length > 4 * enough && !self.event.is_finite();
        for _ in 0..if is_far { enough } else { length } {
            if layer.is_empty() {
                break;
            }
            first.extend(is_far.then(|| BigInt::from(self.total(&layer))));
            layer = self.next(&layer)?;
        }
        if is_far {
            return Ok(far_term(self.event.budget, &first, length)?.into_parts().1);
        }
        Ok(self.total(&layer))
    }

    /// How many words there are in all, if finitely many.
    pub fn size(&mut self) -> Result<Option<BigUint>, Stop> {
        if !self.event.is_finite() {
            return Ok(None);
        }
        let (mut layer, mut size) = (self.first(), BigUint::zero());
        while !layer.is_empty() {
            size += self.total(&layer);
            layer = self.next(&layer)?;
        }
        Ok(Some(size))
    }

    /// Draws `times` words of `length` letters, independently and uniformly. Gives none if there is no such word.
    ///
    /// Each draw is a random rank among the words, which is decoded from the last letter to the first. That needs the
    /// layers in reverse order. Keeping them all would take memory quadratic in the length, so only every √length-th is
    /// kept, and those between are computed again.
    pub fn sample(&mut self, length: usize, times: usize, seed: u64) -> Result<Vec<Word>, Stop> {
        let budget = self.event.budget;
        budget.reserve(length.saturating_add(16).saturating_mul(times).saturating_mul(16))?;
        let (stride, mut layer, mut kept) = (length.isqrt() + 1, self.first(), Vec::new());
        for step in 0..length {
            if layer.is_empty() {
                break;
            }
            kept.extend(step.is_multiple_of(stride).then(|| (step, layer.clone())));
            layer = self.next(&layer)?;
        }
        let (total, mut random) = (self.total(&layer), fastrand::Rng::with_seed(seed));
        if total.is_zero() {
            return Ok(Vec::new());
        }
        let mut draws = Vec::new();
        while draws.len() < times {
            budget.spend(layer.len() + total.bits() as usize / 64)?;
            let mut rank = below(&total, &mut random);
            let mut accepted = layer.iter().filter(|entry| self.event.accepts(entry.0));
            let last = accepted.find(|(_, count)| falls_within(&mut rank, count));
            draws.extend(last.map(|&(state, _)| (state, rank, Word::new())));
        }
        for (step, layer) in kept.into_iter().rev() {
            let mut layers = vec![layer];
            while layers.len() < stride.min(length - step) {
                layers.push(self.next(&layers[layers.len() - 1])?);
            }
            for layer in layers.iter().rev() {
                draws.iter_mut().try_for_each(|draw| self.step_back(layer, draw))?;
            }
        }
        if !self.event.is_mirrored {
            draws.iter_mut().for_each(|(_, _, word)| word.reverse());
        }
        Ok(draws.into_iter().map(|(_, _, word)| word).collect())
    }

    /// Decodes one more letter of a draw, given the layer before its state.
    fn step_back(&self, before: &Layer, (state, rank, word): &mut Draw) -> Result<(), Stop> {
        for (source, count) in before {
            self.event.budget.spend(self.sizes.len() + count.bits() as usize / 1024)?;
            for (symbol, &size) in self.sizes.iter().enumerate() {
                let is_edge = self.event.dfa.next(*source, symbol) == *state;
                if is_edge && falls_within(rank, &(count * size)) {
                    *state = *source;
                    if size == 1 {
                        word.push(self.event.letter(symbol));
                        return Ok(());
                    }
                    let index = (&*rank % size).to_usize().unwrap_or_default();
                    *rank /= size;
                    word.extend(self.classes[symbol].iter().nth(index));
                    return self.event.budget.spend(index / 16);
                }
            }
        }
        Ok(())
    }
}

/// Whether `rank < count`. If not, `count` is subtracted from it, ready for the next group of words.
fn falls_within(rank: &mut BigUint, count: &BigUint) -> bool {
    let is_within = *rank < *count;
    if !is_within {
        *rank -= count;
    }
    is_within
}

/// A number below `bound`, each with equal chance.
fn below(bound: &BigUint, random: &mut fastrand::Rng) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let words = BigUint::new((0..digits).map(|_| random.u32(..)).collect());
        let number = words >> (32 * digits - bound.bits());
        if number < *bound {
            return number;
        }
    }
}
