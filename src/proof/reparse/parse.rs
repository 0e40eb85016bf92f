//! An expression with its positions marked (Havel 1969, 9.4), and how it cuts one word into pieces and groups them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::budget::Stop;
use crate::proof::{Proved, Prover};
use crate::term::{Letter, Node, Term};

/// The most nodes in a side, once its powers are written out.
const LARGEST: u64 = 1_000_000;

/// A plain regular expression, and a copy in which each occurrence of a letter is a letter of its own.
pub struct MarkedTerm {
    /// The expression.
    pub term: Term,
    /// The copy.
    pub marked: Term,
    /// For each position from left to right, its letter in the copy and in the expression.
    pub letters: Vec<(Term, Term)>,
}

/// One sign of a parse. A star is known by its place among the stars of the expression, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseMark {
    /// A round of this star begins.
    Open(usize),
    /// The round ends.
    Close,
    /// The next letter of the word is matched at this position.
    Piece(usize),
}

/// An instruction of a [`Program`]. Its last field is the index of the instruction that follows.
#[derive(Clone, Copy)]
enum Instruction {
    Accept,
    Fail,
    /// Tries this instruction first.
    Either(usize, usize),
    /// Reads this letter, which is at this position.
    Letter(Term, usize, usize),
    Mark(ParseMark, usize),
}

/// Thompson's construction, with a mark on the way into and out of each round of a star.
struct Program {
    instructions: Vec<Instruction>,
    positions: usize,
    stars: usize,
}

impl Program {
    fn add(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Adds the instructions that match `term` and go on at `after`, and gives the first. It works from right to left,
    /// so positions are counted down and stars are numbered from the right.
    fn compile(&mut self, p: &Prover<'_>, term: Term, after: usize) -> Result<usize, Stop> {
        p.budget.deep(|| match p.terms[term] {
            Node::Empty => Ok(self.add(Instruction::Fail)),
            Node::Epsilon => Ok(after),
            Node::Sum(x, y) => {
                let (second, first) = (self.compile(p, y, after)?, self.compile(p, x, after)?);
                Ok(self.add(Instruction::Either(first, second)))
            }
            Node::Product(x, y) => self.compile(p, y, after).and_then(|y| self.compile(p, x, y)),
            Node::Star(x) => {
                // The loop's first instruction is filled in once its body is there.
                let again = self.add(Instruction::Fail);
                let close = self.add(Instruction::Mark(ParseMark::Close, again));
                let body = self.compile(p, x, close)?;
                self.stars += 1;
                let open = self.add(Instruction::Mark(ParseMark::Open(self.stars), body));
                self.instructions[again] = Instruction::Either(open, after);
                Ok(again)
            }
            _ => {
                self.positions -= 1;
                Ok(self.add(Instruction::Letter(term, self.positions, after)))
            }
        })
    }

    /// What the instruction at `index` adds to a parse.
    fn mark(&self, index: usize) -> Option<ParseMark> {
        match self.instructions[index] {
            Instruction::Letter(_, position, _) => Some(ParseMark::Piece(position)),
            Instruction::Mark(ParseMark::Open(star), _) => Some(ParseMark::Open(self.stars - star)),
            Instruction::Mark(mark, _) => Some(mark),
            _ => None,
        }
    }
}

impl MarkedTerm {
    /// Marks `term`, which has only letters, constants, sums, products and stars.
    pub(super) fn of(p: &mut Prover<'_>, term: Term) -> Proved<MarkedTerm> {
        if p.terms.size(term) > LARGEST {
            let why = "a side has more than a million symbols, too many to reparse";
            return Err(Stop::Size(why).into());
        }
        let mut side = MarkedTerm { term, marked: term, letters: Vec::new() };
        side.marked = side.mark(p, term, &mut Letter::supply())?;
        Ok(side)
    }

    fn mark(
        &mut self,
        p: &mut Prover<'_>,
        term: Term,
        fresh: &mut impl Iterator<Item = Letter>,
    ) -> Proved<Term> {
        let Node::Letter(_) = p.terms[term] else {
            return p.map_operands(term, |p, operand| self.mark(p, operand, fresh));
        };
        let letter = fresh.next().ok_or(Stop::Size("a side has too many positions to reparse"))?;
        let marked = p.make(Node::Letter(letter));
        self.letters.push((marked, term));
        Ok(marked)
    }

    /// A parse of `word`, a list of letters, if the expression has it. Each star goes round as often as it can.
    pub fn parse(&self, p: &Prover<'_>, word: &[Term]) -> Result<Option<Vec<ParseMark>>, Stop> {
        let instructions = vec![Instruction::Accept];
        let mut program = Program { instructions, positions: self.letters.len(), stars: 0 };
        let start = (program.compile(p, self.term, 0)?, 0);
        // A depth-first search over pairs of an instruction and a length read, which remembers how it came to each.
        let (mut came_from, mut pending) = (FxHashMap::default(), vec![(start, None)]);
        while let Some((here @ (index, read), before)) = pending.pop() {
            p.budget.spend(2)?;
            let Entry::Vacant(slot) = came_from.entry(here) else { continue };
            slot.insert(before);
            let mut go = |next, read| pending.push(((next, read), Some(here)));
            match program.instructions[index] {
                Instruction::Accept if read == word.len() => {
                    let path = std::iter::successors(Some(here), |at| came_from[at]);
                    let mut marks: Vec<_> = path.filter_map(|at| program.mark(at.0)).collect();
                    marks.reverse();
                    return Ok(Some(marks));
                }
                Instruction::Letter(a, _, next) if word.get(read) == Some(&a) => go(next, read + 1),
                Instruction::Either(first, second) => {
                    go(second, read);
                    go(first, read);
                }
                Instruction::Mark(_, next) => go(next, read),
                Instruction::Accept | Instruction::Fail | Instruction::Letter(..) => {}
            }
        }
        Ok(None)
    }
}
