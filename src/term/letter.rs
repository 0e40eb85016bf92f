//! Letters, words, and sets of letters kept as ranges.

use std::fmt;

/// A character, or a tuple of bits such as `<01>`. Characters sort by code point, and tuples after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(u32);

/// A tuple is stored above the characters, as its bits behind a leading 1 that marks its width.
const TUPLES: u32 = 0x11_0000;

impl Letter {
    /// The most bits in a tuple.
    pub const MAX_WIDTH: u32 = 24;

    /// The tuple of `width` bits whose first is the highest of `bits`, if there is one.
    pub fn tuple(width: u32, bits: u32) -> Option<Letter> {
        ((1..=Self::MAX_WIDTH).contains(&width) && bits >> width == 0)
            .then(|| Letter(TUPLES + (1 << width | bits)))
    }

    /// The character, unless this is a tuple.
    pub fn as_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// The width and the bits, if this is a tuple.
    pub fn as_tuple(self) -> Option<(u32, u32)> {
        let marked = self.0.checked_sub(TUPLES)?;
        let width = marked.checked_ilog2()?;
        Some((width, marked ^ 1 << width))
    }

    /// Letters to stand in for variables, the most readable first: `a` to `z`, digits, then other scripts.
    pub fn supply() -> impl Iterator<Item = Letter> {
        ('a'..='z')
            .chain('0'..='9')
            .chain('а'..='я')
            .chain('一'..='鿿')
            .chain('\u{20000}'..=char::MAX)
            .map(Letter::from)
    }
}

impl From<char> for Letter {
    fn from(c: char) -> Letter {
        Letter(c.into())
    }
}

/// The letter as it stands in a word: bare, without the quotes an expression may need.
impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_tuple() {
            Some((width, bits)) => write!(f, "<{bits:0width$b}>", width = width as usize),
            None => write!(f, "{}", self.as_char().unwrap_or(char::REPLACEMENT_CHARACTER)),
        }
    }
}

/// A finite sequence of letters.
pub type Word = Vec<Letter>;

/// A word as a plain string, as JSON gives it. The empty word is the empty string.
pub fn spell(word: &[Letter]) -> String {
    let mut text = String::with_capacity(word.len());
    for letter in word {
        match letter.as_char() {
            Some(c) => text.push(c),
            None => text.push_str(&letter.to_string()),
        }
    }
    text
}

/// A set of letters, as sorted inclusive ranges that neither touch nor overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LetterSet(Vec<(Letter, Letter)>);

impl LetterSet {
    /// The union of inclusive ranges, given in any order. Surrogate code points are left out.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Letter, Letter)>) -> LetterSet {
        let mut parts = Vec::new();
        for (low, high) in ranges {
            let halves = [(low, high.min(Letter(0xD7FF))), (low.max(Letter(0xE000)), high)];
            parts.extend(halves.into_iter().filter(|half| half.0 <= half.1));
        }
        parts.sort_unstable();
        parts.dedup_by(|next: &mut (Letter, Letter), kept| {
            let joins = next.0.0 <= kept.1.0 + 1;
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        LetterSet(parts)
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(Letter, Letter)] {
        &self.0
    }

    /// The letters, in order.
    pub fn iter(&self) -> impl Iterator<Item = Letter> + Clone + '_ {
        self.0.iter().flat_map(|&(low, high)| (low.0..=high.0).map(Letter))
    }

    /// The least letter.
    pub fn first(&self) -> Option<Letter> {
        self.0.first().map(|range| range.0)
    }

    /// How many letters there are.
    pub fn len(&self) -> usize {
        self.0.iter().map(|(low, high)| (high.0 - low.0) as usize + 1).sum()
    }

    /// Whether there is no letter.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `letter` is a member.
    pub fn contains(&self, letter: Letter) -> bool {
        let index = self.0.partition_point(|range| range.1 < letter);
        self.0.get(index).is_some_and(|range| range.0 <= letter)
    }

    /// The letters of [`Letter::supply`] that are not in the set.
    pub fn fresh(&self) -> impl Iterator<Item = Letter> + '_ {
        Letter::supply().filter(|&letter| !self.contains(letter))
    }

    /// Whether one of 0 to 9 is a member.
    pub fn has_digit(&self) -> bool {
        ('0'..='9').any(|digit| self.contains(digit.into()))
    }

    /// The letters of either set.
    pub fn union(&self, other: &LetterSet) -> LetterSet {
        LetterSet::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    /// The letters that `other` lacks.
    pub fn minus(&self, other: &LetterSet) -> LetterSet {
        let mut rest = Vec::new();
        for &(Letter(mut low), high) in &self.0 {
            let first = other.0.partition_point(|hole| hole.1.0 < low);
            for hole in other.0[first..].iter().take_while(|hole| hole.0 <= high) {
                if low < hole.0.0 {
                    rest.push((Letter(low), Letter(hole.0.0 - 1)));
                }
                low = hole.1.0 + 1;
            }
            if low <= high.0 {
                rest.push((Letter(low), high));
            }
        }
        LetterSet(rest)
    }

    /// This set's ranges, split at both ends of each range in `cutters`, so that no piece straddles such an end.
    pub(super) fn pieces<'a>(
        &self,
        cutters: impl Iterator<Item = &'a (Letter, Letter)>,
    ) -> Vec<(Letter, Letter)> {
        let mut cuts: Vec<u32> = cutters.flat_map(|(low, high)| [low.0, high.0 + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut pieces = Vec::with_capacity(cuts.len());
        for &(mut low, high) in &self.0 {
            let first = cuts.partition_point(|&cut| cut <= low.0);
            for &cut in cuts[first..].iter().take_while(|&&cut| cut <= high.0) {
                pieces.push((low, Letter(cut - 1)));
                low = Letter(cut);
            }
            pieces.push((low, high));
        }
        pieces
    }
}

impl FromIterator<Letter> for LetterSet {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> LetterSet {
        LetterSet::from_ranges(letters.into_iter().map(|letter| (letter, letter)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(text: &str) -> LetterSet {
        text.chars().map(Letter::from).collect()
    }

    #[test]
    fn tuples_keep_their_width_and_sort_as_numbers() {
        let [low, high] = [1, 2].map(|bits| Letter::tuple(3, bits).unwrap());
        assert_eq!(spell(&[low, 'x'.into(), high]), "<001>x<010>");
        assert!(Letter::from(char::MAX) < low && low < high);
        assert_eq!(Letter::tuple(2, 4), None);
    }

    #[test]
    fn sets_join_and_split_ranges() {
        assert_eq!(set("cabx").ranges().len(), 2);
        assert_eq!(set("abcdefx").minus(&set("acdxz")), set("bef"));
        assert_eq!(
            LetterSet::from_ranges([('\0'.into(), char::MAX.into())]).len(),
            0x11_0000 - 0x800
        );
    }
}
