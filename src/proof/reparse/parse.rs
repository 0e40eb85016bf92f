//! How one word is cut into pieces and grouped by an expression.

use rustc_hash::FxHashMap;

use super::MarkedTerm;
use crate::budget::Stop;
use crate::proof::Prover;
use crate::term::{Node, Term};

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

/// A node of the expression as a tree. `after` is where matching goes on once it is matched.
struct Instruction {
    action: Action,
    after: usize,
}

enum Action {
    Accept,
    Fail,
    Skip,
    Either(usize),
    Letter(Term, usize),
    Mark(ParseMark),
}

/// Thompson's construction, with a mark on the way into and out of each round of a star.
struct Program {
    instructions: Vec<Instruction>,
    positions: usize,
    stars: usize,
}

impl Program {
    fn add(&mut self, action: Action, after: usize) -> usize {
        self.instructions.push(Instruction { action, after });
        self.instructions.len() - 1
    }

    /// The place at which `term` begins. Positions and stars are met from right to left, and so are counted down.
    fn compile(&mut self, p: &Prover<'_>, term: Term, after: usize) -> Result<usize, Stop> {
        p.budget.deep(|| {
            Ok(match p.terms[term] {
                Node::Empty => self.add(Action::Fail, after),
                Node::Epsilon => after,
                Node::Sum(x, y) => {
                    let (second, first) = (self.compile(p, y, after)?, self.compile(p, x, after)?);
                    self.add(Action::Either(first), second)
                }
                Node::Product(x, y) => {
                    let middle = self.compile(p, y, after)?;
                    self.compile(p, x, middle)?
                }
                Node::Star(x) => {
                    let again = self.add(Action::Skip, after);
                    let close = self.add(Action::Mark(ParseMark::Close), again);
                    let body = self.compile(p, x, close)?;
                    self.stars += 1;
                    let open = self.add(Action::Mark(ParseMark::Open(self.stars)), body);
                    self.instructions[again].action = Action::Either(open);
                    again
                }
                _ => {
                    self.positions -= 1;
                    self.add(Action::Letter(term, self.positions), after)
                }
            })
        })
    }
}

impl MarkedTerm {
    /// A parse of `word`, a list of letters, if the expression has it. Each star goes round as often as it can.
    pub fn parse(&self, p: &Prover<'_>, word: &[Term]) -> Result<Option<Vec<ParseMark>>, Stop> {
        let accept = Instruction { action: Action::Accept, after: 0 };
        let mut program =
            Program { instructions: vec![accept], positions: self.letters.len(), stars: 0 };
        let start = (program.compile(p, self.term, 0)?, 0);
        // A depth-first search over places and lengths read, which remembers how it came to each.
        let (mut came_from, mut pending) = (FxHashMap::default(), vec![(start, None)]);
        while let Some((here, before)) = pending.pop() {
            p.budget.spend(2)?;
            if came_from.contains_key(&here) {
                continue;
            }
            came_from.insert(here, before);
            let (place, read) = (&program.instructions[here.0], here.1);
            let mut go = |place, read| pending.push(((place, read), Some(here)));
            match place.action {
                Action::Accept if read == word.len() => {
                    let path = std::iter::successors(Some(here), |at| came_from[at]);
                    let mut marks: Vec<ParseMark> =
                        path.filter_map(|at| program.mark(at.0)).collect();
                    marks.reverse();
                    return Ok(Some(marks));
                }
                Action::Letter(letter, _) if word.get(read) == Some(&letter) => {
                    go(place.after, read + 1)
                }
                Action::Either(first) => {
                    go(place.after, read);
                    go(first, read);
                }
                Action::Skip | Action::Mark(_) => go(place.after, read),
                Action::Accept | Action::Fail | Action::Letter(..) => {}
            }
        }
        Ok(None)
    }
}

impl Program {
    fn mark(&self, place: usize) -> Option<ParseMark> {
        match self.instructions[place].action {
            Action::Letter(_, position) => Some(ParseMark::Piece(position)),
            Action::Mark(ParseMark::Open(from_the_right)) => {
                Some(ParseMark::Open(self.stars - from_the_right))
            }
            Action::Mark(mark) => Some(mark),
            _ => None,
        }
    }
}
