//! How letters are put on a net's inputs. Copi, Elgot and Wright (1958, section 3) have only tuples of bits.

use crate::term::{Letter, LetterSet};

/// An alphabet with a number for each letter. If all letters are tuples of one width, the number is the tuple's bits.
/// Otherwise it is the letter's index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    letters: LetterSet,
    /// The number of the first letter in each range of `letters`.
    firsts: Vec<u32>,
    width: usize,
}

fn length(low: Letter, high: Letter) -> u32 {
    LetterSet::from_ranges([(low, high)]).len() as u32
}

impl Code {
    /// The code of an alphabet. It has at least one bit.
    pub fn of(letters: &LetterSet) -> Code {
        let ranges = letters.ranges();
        let width = |letter: Letter| letter.as_tuple().map(|tuple| tuple.0 as usize);
        let widest = ranges.last().and_then(|last| width(last.1));
        let shared = letters.first().and_then(width).filter(|&first| Some(first) == widest);
        let (mut firsts, mut index) = (Vec::new(), 0);
        for &(low, high) in ranges {
            firsts.push(low.as_tuple().filter(|_| shared.is_some()).map_or(index, |tuple| tuple.1));
            index += length(low, high);
        }
        let width = shared.unwrap_or(letters.len().max(2).next_power_of_two().ilog2() as usize);
        Code { letters: letters.clone(), firsts, width }
    }

    /// The code of a net that names no alphabet: `0` and `1` for one input, and else all the tuples.
    pub fn of_width(width: usize) -> Option<Code> {
        let width = u32::try_from(width).ok()?;
        let range = match width {
            1 => ('0'.into(), '1'.into()),
            _ => (Letter::tuple(width, 0)?, Letter::tuple(width, (1 << width) - 1)?),
        };
        Some(Code::of(&LetterSet::from_ranges([range])))
    }

    /// The alphabet.
    pub fn letters(&self) -> &LetterSet {
        &self.letters
    }

    /// How many inputs it needs.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of a letter of the alphabet.
    pub fn number(&self, letter: Letter) -> u32 {
        let range = self.letters.ranges().partition_point(|range| range.1 < letter);
        self.firsts[range] + length(self.letters.ranges()[range].0, letter) - 1
    }

    /// The states of the inputs for a letter of the alphabet.
    pub fn bits(&self, letter: Letter) -> impl Iterator<Item = bool> + use<> {
        let number = self.number(letter);
        (0..self.width).rev().map(move |bit| number >> bit & 1 == 1)
    }

    /// The numbers of those of `letters` that are in the alphabet, as sorted ranges that do not touch.
    pub(super) fn numbers(&self, letters: &LetterSet) -> Vec<std::ops::Range<u32>> {
        let mut numbers: Vec<std::ops::Range<u32>> = Vec::new();
        for &(low, high) in letters.minus(&letters.minus(&self.letters)).ranges() {
            let (low, end) = (self.number(low), self.number(high) + 1);
            match numbers.last_mut() {
                Some(last) if last.end == low => last.end = end,
                _ => numbers.push(low..end),
            }
        }
        numbers
    }
}
