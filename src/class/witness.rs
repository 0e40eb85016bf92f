//! The answer for one class, and the words that show an event to be outside it.

use crate::term::Word;

/// Whether an event is in a class.
#[derive(Debug)]
pub enum Verdict {
    /// It is.
    Yes,
    /// It is, as its last (or first) so many letters settle whether a word belongs, and fewer do not.
    Depth(usize),
    /// It is not.
    No(Witness),
}

/// A word for each n: the pieces in order, with every second one repeated n times, as in u vⁿ w.
#[derive(Debug)]
pub struct Pattern(pub Vec<Word>);

/// Why an event is not in a class.
#[derive(Debug)]
pub enum Witness {
    /// Words that the event has and lacks, as no event of the class does. There may be none to show.
    Words {
        /// In the event, for every n.
        inside: Vec<Pattern>,
        /// Outside it, for every n.
        outside: Vec<Pattern>,
    },
    /// u vⁿ w is in the event just when n leaves one of some remainders.
    Counts {
        /// u, v and w.
        pattern: Pattern,
        /// For each remainder, whether it is one of them.
        remainders: Vec<bool>,
    },
    /// u(x+y)*w is in the event, and x and y do not commute. The words are u, x, y and w.
    Branches(Pattern),
}

impl From<Word> for Pattern {
    fn from(word: Word) -> Pattern {
        Pattern(vec![word])
    }
}

impl<const N: usize> From<[&Word; N]> for Pattern {
    fn from(pieces: [&Word; N]) -> Pattern {
        Pattern(pieces.into_iter().cloned().collect())
    }
}

/// A verdict with nothing to show.
impl From<bool> for Verdict {
    fn from(holds: bool) -> Verdict {
        if holds { Verdict::Yes } else { Verdict::no::<Word>([], []) }
    }
}

impl Verdict {
    /// No, because the event has the words `inside` and lacks those `outside`.
    pub(super) fn no<P: Into<Pattern>>(
        inside: impl IntoIterator<Item = P>,
        outside: impl IntoIterator<Item = P>,
    ) -> Verdict {
        Verdict::No(Witness::Words {
            inside: inside.into_iter().map(P::into).collect(),
            outside: outside.into_iter().map(P::into).collect(),
        })
    }

    /// Whether the event is in the class.
    pub fn holds(&self) -> bool {
        !matches!(self, Verdict::No(_))
    }

    /// The same verdict, with each word read backwards.
    pub(super) fn mirrored(mut self) -> Verdict {
        let patterns = match &mut self {
            Verdict::Yes | Verdict::Depth(_) => Vec::new(),
            Verdict::No(Witness::Words { inside, outside }) => {
                inside.reverse();
                inside.iter_mut().chain(outside).collect()
            }
            Verdict::No(Witness::Counts { pattern, .. } | Witness::Branches(pattern)) => {
                vec![pattern]
            }
        };
        for Pattern(pieces) in patterns {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| piece.reverse());
        }
        self
    }
}
