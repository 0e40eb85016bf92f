//! Alphabets as classes of letters, so that an automaton has a column for `\w` and not one for each of its letters.

use rustc_hash::FxHashMap;

use super::{Letter, LetterSet, Node, Term, Terms};

/// The letters in play, parted into *symbols*: classes that no term at hand tells apart.
///
/// Symbols are numbered in the order of their least letters, so the least word of symbols spells the least word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// Sorted, disjoint ranges with their symbols.
    pieces: Vec<(Letter, Letter, u32)>,
    least: Vec<Letter>,
}

impl Alphabet {
    /// Alphabets up to this size get a symbol for each letter from [`Alphabet::of`].
    pub const SPELLED_OUT: usize = 256;

    /// One symbol for each letter.
    pub fn of_letters(letters: &LetterSet) -> Alphabet {
        let least: Vec<Letter> = letters.iter().collect();
        let pieces = least.iter().zip(0..).map(|(&x, symbol)| (x, x, symbol)).collect();
        Alphabet { pieces, least }
    }

    /// The symbols for a table that is shown: one for each letter, or [`Alphabet::classes`] if the letters are many.
    pub fn of(terms: &Terms, roots: &[Term], letters: &LetterSet) -> Alphabet {
        if letters.len() <= Self::SPELLED_OUT {
            Self::of_letters(letters)
        } else {
            Self::classes(terms, roots, letters)
        }
    }

    /// The fewest symbols that tell apart all the letters and classes in `roots`.
    pub fn classes(terms: &Terms, roots: &[Term], letters: &LetterSet) -> Alphabet {
        let sets: Vec<LetterSet> = (terms.subterms(roots).into_iter())
            .filter_map(|term| match terms[term] {
                Node::Letter(letter) => Some([letter].into_iter().collect()),
                Node::Class(class) => Some(terms.class_letters(class).clone()),
                _ => None,
            })
            .collect();
        let ranges = letters.pieces(sets.iter().flat_map(LetterSet::ranges));
        let (mut blocks, mut count) = (vec![0u32; ranges.len()], 0);
        for set in &sets {
            let mut split = FxHashMap::default();
            for &(low, high) in set.ranges() {
                let inside =
                    ranges.partition_point(|r| r.0 < low)..ranges.partition_point(|r| r.0 <= high);
                for block in &mut blocks[inside] {
                    *block = *split.entry(*block).or_insert_with(|| {
                        count += 1;
                        count
                    });
                }
            }
        }
        let (mut alphabet, mut symbols) = (Alphabet::default(), FxHashMap::default());
        for ((low, high), block) in ranges.into_iter().zip(blocks) {
            let symbol = *symbols.entry(block).or_insert_with(|| {
                alphabet.least.push(low);
                alphabet.least.len() as u32 - 1
            });
            alphabet.pieces.push((low, high, symbol));
        }
        alphabet
    }

    /// How many symbols there are.
    pub fn len(&self) -> usize {
        self.least.len()
    }

    /// The least letter of `symbol`.
    pub fn letter(&self, symbol: usize) -> Letter {
        self.least[symbol]
    }

    /// All the letters of `symbol`.
    pub fn class(&self, symbol: usize) -> LetterSet {
        let from = self.pieces.partition_point(|piece| piece.0 < self.least[symbol]);
        let to = if self.pieces.len() == self.len() { from + 1 } else { self.pieces.len() };
        let own = self.pieces[from..to].iter().filter(|piece| piece.2 as usize == symbol);
        LetterSet::from_ranges(own.map(|piece| (piece.0, piece.1)))
    }

    /// All the letters.
    pub fn letters(&self) -> LetterSet {
        LetterSet::from_ranges(self.pieces.iter().map(|piece| (piece.0, piece.1)))
    }

    /// The symbol that holds `letter`.
    pub fn symbol(&self, letter: Letter) -> Option<usize> {
        let index = self.pieces.partition_point(|piece| piece.1 < letter);
        self.pieces.get(index).filter(|piece| piece.0 <= letter).map(|piece| piece.2 as usize)
    }

    /// The symbols that a letter, a class or `Σ` matches, in order. Any other term matches none.
    pub fn symbols_of(&self, terms: &Terms, atom: Term) -> Vec<usize> {
        match terms[atom] {
            Node::Letter(letter) => self.symbol(letter).into_iter().collect(),
            Node::Class(class) => (0..self.len())
                .filter(|&s| terms.class_letters(class).contains(self.least[s]))
                .collect(),
            Node::Any => (0..self.len()).collect(),
            _ => Vec::new(),
        }
    }
}
