//! The answer for one class, and the words that show an event to be outside it.

use crate::term::Word;

/// Whether an event is in a class.
#[derive(Debug)]
pub enum ClassAnswer {
    /// It is.
    Yes,
    /// It is (reverse) definite, with this depth: the fewest last (first) letters that decide whether a word belongs.
    Depth(usize),
    /// It is not.
    No(ClassWitness),
}

/// A family of words u vⁿ w …: the pieces in order, with those at odd indices repeated n times.
pub type Pattern = Vec<Word>;

/// Why an event is not in a class.
#[derive(Debug)]
pub enum ClassWitness {
    /// No event of the class has the words `inside` and lacks those `outside`. Both are empty if the test gives no
    /// witness.
    Words {
        /// In the event, for every n.
        inside: Vec<Pattern>,
        /// Outside it, for every n.
        outside: Vec<Pattern>,
    },
    /// Whether u vⁿ w is in the event depends on n modulo a period, so the event counts.
    Counts {
        /// u, v and w.
        pattern: Pattern,
        /// For each remainder of n, whether the word is in the event. Its length is the period.
        remainders: Vec<bool>,
    },
    /// u(x+y)*w is in the event, and x and y do not commute. The words are u, x, y and w.
    Branches(Pattern),
}

/// An answer without a witness.
impl From<bool> for ClassAnswer {
    fn from(holds: bool) -> ClassAnswer {
        if holds { ClassAnswer::Yes } else { ClassAnswer::no(&[], &[]) }
    }
}

impl ClassAnswer {
    /// No, because the event has the words `inside` and lacks those `outside`.
    pub(super) fn no(inside: &[Word], outside: &[Word]) -> ClassAnswer {
        let plain = |words: &[Word]| words.iter().map(|word| vec![word.clone()]).collect();
        ClassAnswer::No(ClassWitness::Words { inside: plain(inside), outside: plain(outside) })
    }

    /// No, because for every n the event has the word of `inside` and lacks that of `outside`.
    pub(super) fn pumped(inside: Pattern, outside: Option<Pattern>) -> ClassAnswer {
        let (inside, outside) = (vec![inside], Vec::from_iter(outside));
        ClassAnswer::No(ClassWitness::Words { inside, outside })
    }

    /// Whether the event is in the class.
    pub fn holds(&self) -> bool {
        !matches!(self, ClassAnswer::No(_))
    }

    /// The answer for the mirror image: each word of the witness is reversed.
    pub(super) fn mirrored(mut self) -> ClassAnswer {
        let ClassAnswer::No(witness) = &mut self else { return self };
        let patterns = match witness {
            ClassWitness::Words { inside, outside } => {
                inside.reverse();
                inside.iter_mut().chain(outside).collect()
            }
            ClassWitness::Counts { pattern, .. } | ClassWitness::Branches(pattern) => vec![pattern],
        };
        for pieces in patterns {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| piece.reverse());
        }
        self
    }
}
