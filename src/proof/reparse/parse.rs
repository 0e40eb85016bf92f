//! How one word is cut into pieces and grouped by an expression.

use rustc_hash::FxHashMap;

use super::Positions;
use crate::budget::Stop;
use crate::proof::Prover;
use crate::term::{Node, Term};

/// One sign of a parse. A star is known by its place among the stars of the expression, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A round of this star begins.
    Open(usize),
    /// The round ends.
    Close,
    /// The next letter of the word is matched at this position.
    Piece(usize),
}

/// A node of the expression as a tree. `after` is where matching goes on once it is matched.
struct Place {
    step: Step,
    after: usize,
}

enum Step {
    Accept,
    Fail,
    Skip,
    Either(usize),
    Letter(Term, usize),
    Mark(Mark),
}

/// Thompson's construction, with a mark on the way into and out of each round of a star.
struct Program {
    places: Vec<Place>,
    positions: usize,
    stars: usize,
}

impl Program {
    fn add(&mut self, step: Step, after: usize) -> usize {
        self.places.push(Place { step, after });
        self.places.len() - 1
    }

    /// The place at which `term` begins. Positions and stars are met from right to left, and so are counted down.
    fn compile(&mut self, p: &Prover<'_>, term: Term, after: usize) -> Result<usize, Stop> {
        p.budget.deep(|| {
            Ok(match p.terms[term] {
                Node::Empty => self.add(Step::Fail, after),
                Node::Epsilon => after,
                Node::Sum(x, y) => {
                    let (second, first) = (self.compile(p, y, after)?, self.compile(p, x, after)?);
                    self.add(Step::Either(first), second)
                }
                Node::Product(x, y) => {
                    let middle = self.compile(p, y, after)?;
                    self.compile(p, x, middle)?
                }
                Node::Star(x) => {
                    let again = self.add(Step::Skip, after);
                    let close = self.add(Step::Mark(Mark::Close), again);
                    let body = self.compile(p, x, close)?;
                    self.stars += 1;
                    let open = self.add(Step::Mark(Mark::Open(self.stars)), body);
                    self.places[again].step = Step::Either(open);
                    again
                }
                _ => {
                    self.positions -= 1;
                    self.add(Step::Letter(term, self.positions), after)
                }
            })
        })
    }
}

impl Positions {
    /// A parse of `word`, a list of letters, if the expression has it. Each star goes round as often as it can.
    pub fn parse(&self, p: &Prover<'_>, word: &[Term]) -> Result<Option<Vec<Mark>>, Stop> {
        let accept = Place { step: Step::Accept, after: 0 };
        let mut program = Program { places: vec![accept], positions: self.letters.len(), stars: 0 };
        let start = (program.compile(p, self.term, 0)?, 0);
        // A depth-first search over places and lengths read, which remembers how it came to each.
        let (mut came_from, mut pending) = (FxHashMap::default(), vec![(start, None)]);
        while let Some((here, before)) = pending.pop() {
            p.budget.spend(2)?;
            if came_from.contains_key(&here) {
                continue;
            }
            came_from.insert(here, before);
            let (place, read) = (&program.places[here.0], here.1);
            let mut go = |place, read| pending.push(((place, read), Some(here)));
            match place.step {
                Step::Accept if read == word.len() => {
                    let path = std::iter::successors(Some(here), |at| came_from[at]);
                    let mut marks: Vec<Mark> = path.filter_map(|at| program.mark(at.0)).collect();
                    marks.reverse();
                    return Ok(Some(marks));
                }
                Step::Letter(letter, _) if word.get(read) == Some(&letter) => {
                    go(place.after, read + 1)
                }
                Step::Either(first) => {
                    go(place.after, read);
                    go(first, read);
                }
                Step::Skip | Step::Mark(_) => go(place.after, read),
                Step::Accept | Step::Fail | Step::Letter(..) => {}
            }
        }
        Ok(None)
    }
}

impl Program {
    fn mark(&self, place: usize) -> Option<Mark> {
        match self.places[place].step {
            Step::Letter(_, position) => Some(Mark::Piece(position)),
            Step::Mark(Mark::Open(from_the_right)) => Some(Mark::Open(self.stars - from_the_right)),
            Step::Mark(mark) => Some(mark),
            _ => None,
        }
    }
}
