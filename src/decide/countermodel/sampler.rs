//! Drawing small relations that meet given hypotheses.
//!
//! Random relations seldom meet them. So a draw starts from a few arrows and mends one violation at a time: where
//! `l <= r` fails for a pair of points, a word of `r` is laid between them, or an arrow that `l` may use is removed.

use rustc_hash::FxHashMap;

use super::matrix::Matrix;
use crate::budget::{Budget, Stop};
use crate::term::{Node, Term, Terms};

/// The most violations that one draw mends.
const REPAIRS: usize = 48;
/// The most atoms in a word that is laid.
const LONGEST_WORD: usize = 12;

/// A relation for each atom.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Model {
    /// How many points there are.
    pub points: usize,
    /// In the order of [`Sampler::atoms`].
    pub values: Vec<Matrix>,
}

/// A subterm. Its operands are places in the list of subterms.
#[derive(Clone, Copy)]
enum Part {
    Empty,
    Epsilon,
    Atom(usize),
    Sum(usize, usize),
    Product(usize, usize),
    Star(usize),
    Power(usize, u32),
}

/// Draws models of some inclusions, and tests others in them. The draws are the same on every run.
pub struct Sampler {
    /// The variables and letters, in order of first occurrence.
    pub atoms: Vec<Term>,
    parts: Vec<Part>,
    hypotheses: Vec<[usize; 2]>,
    conclusions: Vec<[usize; 2]>,
    /// The value of each part in the model that was last evaluated.
    values: Vec<Matrix>,
    random: fastrand::Rng,
}

impl Sampler {
    /// A sampler for inclusions, each given as its smaller and its larger side. There is none if they have an
    /// operator that Kleene algebras lack.
    pub fn new(terms: &Terms, hypotheses: &[[Term; 2]], conclusions: &[[Term; 2]]) -> Option<Self> {
        let (mut atoms, mut parts, mut places) = (Vec::new(), Vec::new(), FxHashMap::default());
        for term in terms.subterms([hypotheses, conclusions].concat().as_flattened()) {
            let mut add = |part| {
                parts.push(part);
                parts.len() - 1
            };
            let part = match terms[term] {
                Node::Empty => Part::Empty,
                Node::Epsilon => Part::Epsilon,
                Node::Letter(_) | Node::Variable(_) => {
                    atoms.push(term);
                    Part::Atom(atoms.len() - 1)
                }
                Node::Sum(x, y) => Part::Sum(places[&x], places[&y]),
                Node::Product(x, y) => Part::Product(places[&x], places[&y]),
                Node::Star(x) => Part::Star(places[&x]),
                Node::Plus(x) => Part::Product(places[&x], add(Part::Star(places[&x]))),
                Node::Optional(x) => Part::Sum(add(Part::Epsilon), places[&x]),
                Node::Power(x, n) => Part::Power(places[&x], n),
                _ => return None,
            };
            places.insert(term, add(part));
        }
        let placed = |all: &[[Term; 2]]| all.iter().map(|x| x.map(|side| places[&side])).collect();
        let (hypotheses, conclusions) = (placed(hypotheses), placed(conclusions));
        let random = fastrand::Rng::with_seed(1994);
        Some(Sampler { atoms, parts, hypotheses, conclusions, values: Vec::new(), random })
    }

    /// A model of the hypotheses on `points` points, unless this draw could not be mended.
    pub fn draw(&mut self, budget: &Budget, points: usize) -> Result<Option<Model>, Stop> {
        let mut model = Model { points, values: vec![Matrix::default(); self.atoms.len()] };
        self.scatter(&mut model);
        let removals_in_ten = [0, 0, 1, 5][self.random.usize(..4)];
        for _ in 0..REPAIRS {
            self.evaluate(budget, &model)?;
            let (count, values) = (self.hypotheses.len(), &self.values);
            let first = self.random.usize(..count.max(1));
            let mut hypotheses = self.hypotheses.iter().cycle().skip(first).take(count);
            let Some(&[smaller, larger]) =
                hypotheses.find(|x| !values[x[0]].is_within(values[x[1]]))
            else {
                return Ok(Some(model));
            };
            let Some(pair) = self.pick(values[smaller].minus(values[larger])) else { continue };
            let adds = self.random.u8(..10) >= removals_in_ten;
            let word = (0..3).filter_map(|_| self.word_of(larger)).find(|word| !word.is_empty());
            match word.filter(|_| adds) {
                Some(word) => self.lay(&mut model, &word, pair),
                None => self.remove_arrow(&mut model, smaller, pair),
            }
        }
        Ok(None)
    }

    /// Whether `model` meets the hypotheses and fails a conclusion.
    pub fn refutes(&mut self, budget: &Budget, model: &Model) -> Result<bool, Stop> {
        self.evaluate(budget, model)?;
        let holds = |&[x, y]: &[usize; 2]| self.values[x].is_within(self.values[y]);
        Ok(self.hypotheses.iter().all(holds) && !self.conclusions.iter().all(holds))
    }

    /// How many subterms the inclusions have.
    pub fn subterms(&self) -> usize {
        self.parts.len()
    }

    /// The value of each subterm in `model`.
    pub fn evaluate(&mut self, budget: &Budget, model: &Model) -> Result<&[Matrix], Stop> {
        budget.spend(4 + self.parts.len() / 2)?;
        let values = &mut self.values;
        values.clear();
        for &part in &self.parts {
            values.push(match part {
                Part::Empty => Matrix::default(),
                Part::Epsilon => Matrix::identity(model.points),
                Part::Atom(atom) => model.values[atom],
                Part::Sum(x, y) => values[x] | values[y],
                Part::Product(x, y) => values[x] * values[y],
                Part::Star(x) => values[x].star(model.points),
                Part::Power(x, n) => values[x].power(n, model.points),
            });
        }
        Ok(values)
    }

    /// The first arrows: a path for a word of a conclusion's smaller side, a path for any word, or loose arrows.
    fn scatter(&mut self, model: &mut Model) {
        let (points, atoms, random) = (model.points, self.atoms.len(), &mut self.random);
        if atoms == 0 {
            return;
        }
        let (kind, any) = (random.u8(..4), random.choice(&self.conclusions).copied());
        let word = match any {
            Some([smaller, _]) if kind < 2 => self.word_of(smaller).unwrap_or_default(),
            _ if kind == 2 => {
                (0..random.usize(1..=points)).map(|_| random.usize(..atoms)).collect()
            }
            _ => Vec::new(),
        };
        let random = &mut self.random;
        let mut from = 0;
        for (&atom, next) in word.iter().zip(1..) {
            let to = if next < points { next } else { random.usize(..points) };
            model.values[atom] = model.values[atom] | Matrix::arrow(from, to);
            from = to;
        }
        let most = if word.is_empty() { points * atoms.min(3) } else { usize::from(kind == 1) * 2 };
        for _ in 0..random.usize(..=most) {
            let value = &mut model.values[random.usize(..atoms)];
            *value = *value | Matrix::arrow(random.usize(..points), random.usize(..points));
        }
    }

    /// A random word of a part, as atoms. There is none if the choices lead to `∅` or go on for too long.
    fn word_of(&mut self, part: usize) -> Option<Vec<usize>> {
        let (mut word, mut pending) = (Vec::new(), vec![part]);
        for _ in 0..8 * LONGEST_WORD {
            let Some(next) = pending.pop() else { return Some(word) };
            match self.parts[next] {
                Part::Epsilon => {}
                Part::Atom(atom) if word.len() < LONGEST_WORD => word.push(atom),
                Part::Sum(x, y) => pending.push(if self.random.bool() { x } else { y }),
                Part::Product(x, y) => pending.extend([y, x]),
                Part::Star(x) if self.random.u8(..5) < 3 => pending.extend([next, x]),
                Part::Star(_) => {}
                Part::Power(x, n) if n as usize <= LONGEST_WORD => {
                    pending.extend((0..n).map(|_| x))
                }
                Part::Empty | Part::Atom(_) | Part::Power(..) => break,
            }
        }
        None
    }

    /// Adds a path that spells `word`. It goes along arrows that are there, through unused points, or anywhere.
    fn lay(&mut self, model: &mut Model, word: &[usize], [mut from, end]: [usize; 2]) {
        for (&atom, number) in word.iter().zip(1..) {
            let all = model.values.iter().fold(Matrix::default(), |all, &value| all | value);
            let moves = all.minus(Matrix::identity(model.points));
            let is_unused = |point: &usize| moves.arrows().all(|ends| !ends.contains(point));
            let unused = (0..model.points).filter(|&x| x != from && x != end).find(is_unused);
            let known = self.pick(Matrix::arrow(from, from) * model.values[atom]).map(|x| x[1]);
            let to = match self.random.u8(..8) {
                _ if number == word.len() => Some(end),
                0..3 => known.or(unused),
                3..6 => unused.or(known),
                6 => Some(if self.random.bool() { from } else { end }),
                _ => None,
            };
            let to = to.unwrap_or_else(|| self.random.usize(..model.points));
            model.values[atom] = model.values[atom] | Matrix::arrow(from, to);
            from = to;
        }
    }

    /// Removes an arrow by which a word of `part` may leave `from` or arrive at `to`.
    fn remove_arrow(&mut self, model: &mut Model, part: usize, [from, to]: [usize; 2]) {
        let word = self.word_of(part).unwrap_or_default();
        let leaves = self.random.bool();
        let Some(&atom) = (if leaves { word.first() } else { word.last() }) else { return };
        let value = model.values[atom];
        let near = match leaves {
            true => Matrix::arrow(from, from) * value,
            false => value * Matrix::arrow(to, to),
        };
        if let Some([from, to]) = self.pick(near) {
            model.values[atom] = value.minus(Matrix::arrow(from, to));
        }
    }

    /// A random arrow.
    fn pick(&mut self, among: Matrix) -> Option<[usize; 2]> {
        among.arrows().nth(self.random.usize(..among.count().max(1)))
    }
}
