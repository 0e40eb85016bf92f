//! Languages cut to their short words, as sets of bits.
//!
//! Whether a term holds a word depends only on the factors of that word and their mirror images, so cutting commutes
//! with every operator but the quotients. A claim that fails on cut languages is false. One that holds may still fail.

use crate::budget::{Budget, Stop};
use crate::decide::countermodel::ones;
use crate::term::{Letter, Node, Term, Terms, Word};

/// The short words of a language: a bit for each, the shortest first, and those of one length in alphabet order.
pub type Cut = u128;

/// The cut of `ε`.
const EPSILON: Cut = 1;

/// All words over some letters, up to the greatest length that a [`Cut`] has room for.
pub struct ShortWords {
    /// The letters.
    pub letters: Vec<Letter>,
    words: Vec<Word>,
    /// For each length: the place of its first word, and how many words have it.
    lengths: Vec<(usize, usize)>,
    /// The place of each word's mirror image.
    mirrors: Vec<usize>,
}

impl ShortWords {
    /// The most letters with which words of two letters still fit.
    pub const MOST_LETTERS: usize = 10;
    const LONGEST: usize = 6;

    /// The short words over at most [`ShortWords::MOST_LETTERS`] letters.
    pub fn new(letters: &[Letter]) -> ShortWords {
        let (mut words, mut lengths, mut mirrors) = (vec![Word::new()], vec![(0, 1)], vec![0]);
        while let Some(&(first, count)) = lengths.last()
            && lengths.len() <= Self::LONGEST
            && (1..=Cut::BITS as usize - words.len()).contains(&(count * letters.len()))
        {
            let start = words.len();
            lengths.push((start, count * letters.len()));
            for place in first..first + count {
                for (index, &letter) in letters.iter().enumerate() {
                    words.push([&words[place][..], &[letter]].concat());
                    mirrors.push(start + index * count + mirrors[place] - first);
                }
            }
        }
        ShortWords { letters: letters.into(), words, lengths, mirrors }
    }

    /// The cut of a term with this `node`, whose operands have the cuts `x` and `y`. A variable, a machine and a
    /// quotient count as empty.
    pub fn apply(&self, terms: &Terms, budget: &Budget, node: Node, [x, y]: [Cut; 2]) -> Cut {
        let one_of = |matches: &dyn Fn(Letter) -> bool| {
            let places = self.letters.iter().zip(1..).filter(|(letter, _)| matches(**letter));
            places.map(|(_, place)| 1 << place).sum()
        };
        match node {
            Node::Epsilon => EPSILON,
            Node::Any => one_of(&|_| true),
            Node::Letter(own) => one_of(&|letter| letter == own),
            Node::Class(class) => one_of(&|letter| terms.class_letters(class).contains(letter)),
            Node::Sum(..) => x | y,
            Node::Meet(..) => x & y,
            Node::Difference(..) => x & !y,
            Node::Complement(_) => !x & Cut::MAX >> (Cut::BITS as usize - self.words.len()),
            Node::Optional(_) => x | EPSILON,
            Node::Product(..) => self.product(budget, x, y),
            Node::Star(_) => self.repeat(budget, EPSILON, x),
            Node::Plus(_) => self.repeat(budget, x, x),
            // On words of k letters, all powers above the kth agree.
            Node::Power(_, n) => (0..self.lengths.len().min(n as usize))
                .fold(EPSILON, |power, _| self.product(budget, power, x)),
            Node::Reverse(_) => ones(x).map(|place| 1 << self.mirrors[place]).sum(),
            _ => 0,
        }
    }

    /// The cut of each of `parts`, which have no variables and list operands before their terms.
    pub fn of_all(&self, terms: &Terms, budget: &Budget, parts: &[Term]) -> Result<Vec<Cut>, Stop> {
        let mut cuts = Vec::with_capacity(parts.len());
        for (&part, operands) in parts.iter().zip(operand_places(terms, parts)) {
            budget.tick()?;
            let operands = operands.map(|place| cuts.get(place).copied().unwrap_or_default());
            cuts.push(self.apply(terms, budget, terms[part], operands));
        }
        Ok(cuts)
    }

    /// The word at `place`, followed by any word of `y`.
    fn after(&self, place: usize, y: Cut) -> Cut {
        let length = self.words[place].len();
        let rank = place - self.lengths[length].0;
        let mut all = 0;
        for (&(from, count), &(to, _)) in self.lengths.iter().zip(&self.lengths[length..]) {
            all |= (y >> from & ((1 << count) - 1)) << (to + rank * count);
        }
        all
    }

    fn product(&self, budget: &Budget, x: Cut, y: Cut) -> Cut {
        if y <= EPSILON {
            return x * y;
        }
        budget.charge(x.count_ones() as usize / 4);
        ones(x).fold(0, |all, place| all | self.after(place, y))
    }

    /// `xy*`. Appending a word leads to a later place or the same, so one pass is enough.
    fn repeat(&self, budget: &Budget, mut x: Cut, y: Cut) -> Cut {
        let mut done = 0;
        while let Some(place) = ones(x & !done).next() {
            x |= self.after(place, y);
            done |= 1 << place;
        }
        budget.charge(x.count_ones() as usize / 4);
        x
    }
}

/// For each of `parts`, where its operands stand among them; 0 for an operand that it lacks.
pub fn operand_places(terms: &Terms, parts: &[Term]) -> Vec<[usize; 2]> {
    let places: rustc_hash::FxHashMap<Term, usize> = parts.iter().copied().zip(0..).collect();
    let of_part = |&part: &Term| {
        let mut operands = terms[part].operands().map(|operand| places[&operand]);
        [(); 2].map(|()| operands.next().unwrap_or(0))
    };
    parts.iter().map(of_part).collect()
}
