//! Refuting an implication by binary relations, which form a Kleene algebra (Kozen 1994, section 2).
//!
//! Product is composition from left to right, `ε` the identity, and star the reflexive and transitive closure. Whatever
//! a search suggests is confirmed straight from those definitions.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::matrix::Matrix;
use super::sampler::{Model, Sampler};
use crate::budget::{Budget, Stop};
use crate::decide::derivative::compare;
use crate::term::{Claim, Implication, Node, Relation, Side, Term, Terms};

/// The numbers of points that successive draws have. Most countermodels are small.
const SIZES: [usize; 16] = [1, 2, 3, 2, 4, 3, 5, 4, 2, 3, 6, 4, 3, 5, 4, 8];
/// The steps given to finding a countermodel with fewer points than the one at hand.
const EFFORT_TO_SHRINK: u64 = 60_000;
/// The most arrows in a path that is tried under other hypotheses than `r = ∅`.
const LONGEST_PATH: usize = 200;

/// Relations that meet the hypotheses of an implication and fail its conclusion.
#[derive(Clone, Debug)]
pub struct Relations<T = Term> {
    /// How many points there are.
    pub points: usize,
    /// Each variable and letter with its pairs, in order of first occurrence.
    pub values: Vec<(T, Vec<[usize; 2]>)>,
    /// The first pair that one side of the conclusion has and the other should have too.
    pub pair: [usize; 2],
    /// The side that has it.
    pub side: Side,
}

impl Relations {
    /// The same, with `f` applied to each variable and letter.
    pub fn map_terms<T>(self, f: impl Fn(Term) -> T) -> Relations<T> {
        let values = self.values.into_iter().map(|(atom, pairs)| (f(atom), pairs)).collect();
        Relations { points: self.points, values, pair: self.pair, side: self.side }
    }
}

impl Relations<String> {
    /// `X = {0→1, 1→1}` for each variable and letter.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.values.iter().map(|(name, pairs)| {
            let arrows: Vec<String> =
                pairs.iter().map(|[from, to]| format!("{from}→{to}")).collect();
            if arrows.is_empty() {
                format!("{name} = ∅")
            } else {
                format!("{name} = {{{}}}", arrows.join(", "))
            }
        })
    }

    /// `0→1 is in the left side, not in the right`
    pub fn failure(&self) -> String {
        let ([from, to], side, other) = (self.pair, self.side.name(), self.side.other().name());
        format!("{from}→{to} is in the {side} side, not in the {other}")
    }

    /// The JSON object.
    pub fn json(&self) -> Value {
        let values: Map<_, _> =
            self.values.iter().map(|(name, pairs)| (name.clone(), json!(pairs))).collect();
        json!({ "points": self.points, "values": values, "pair": self.pair, "side": self.side })
    }
}

/// Searches for a countermodel, for at most `steps`. If every hypothesis is `r = ∅`, one is found whenever there is one,
/// however many steps that takes.
pub fn refute(
    terms: &mut Terms,
    budget: &Budget,
    claim: &Implication,
    steps: u64,
) -> Result<Option<Relations>, Stop> {
    let hypotheses: Vec<_> = claim.hypotheses.iter().flat_map(|x| x.inclusions()).collect();
    let conclusions = claim.conclusion.inclusions();
    let Some(mut sampler) = Sampler::new(terms, &hypotheses, &conclusions) else { return Ok(None) };
    budget.doing("searching for relations");
    let Some(mut model) = search(&mut sampler, budget, Matrix::POINTS, steps)? else {
        let is_complete = hypotheses.iter().all(|x| x[0] == Term::EMPTY || x[1] == Term::EMPTY);
        let mut along = |longest| along_a_word(terms, budget, claim, &sampler.atoms, longest);
        return match is_complete {
            true => along(usize::MAX),
            false => Ok(budget.attempt(steps, || along(LONGEST_PATH))?.flatten()),
        };
    };
    while let Some(smaller) = search(&mut sampler, budget, model.points - 1, EFFORT_TO_SHRINK)? {
        model = smaller;
    }
    while let Some(thinner) = without_an_arrow(&mut sampler, budget, &model)? {
        model = thinner;
    }
    let pairs = model.values.iter().map(|value| value.arrows().collect());
    confirm(terms, budget, claim, model.points, sampler.atoms.iter().copied().zip(pairs).collect())
}

/// A countermodel on at most `most` points.
fn search(
    sampler: &mut Sampler,
    budget: &Budget,
    most: usize,
    steps: u64,
) -> Result<Option<Model>, Stop> {
    let sizes: Vec<usize> = SIZES.into_iter().filter(|&points| points <= most).collect();
    let found = budget.attempt(steps, || {
        for &points in sizes.iter().cycle() {
            if let Some(model) = sampler.draw(budget, points)?
                && sampler.refutes(budget, &model)?
            {
                return Ok(Some(model));
            }
        }
        Ok(None)
    });
    Ok(found?.flatten())
}

/// The countermodel with one arrow fewer, if one can be spared.
fn without_an_arrow(
    sampler: &mut Sampler,
    budget: &Budget,
    model: &Model,
) -> Result<Option<Model>, Stop> {
    for (atom, value) in model.values.iter().enumerate() {
        for [from, to] in value.arrows() {
            let mut thinner = model.clone();
            thinner.values[atom] = value.minus(Matrix::arrow(from, to));
            if sampler.refutes(budget, &thinner)? {
                return Ok(Some(thinner));
            }
        }
    }
    Ok(None)
}

/// `larger + UrU` for the sum `r` of `empties`, where `U` has every word in `atoms`. Under the hypothesis `r = ∅` alone,
/// a term lies in `larger` in every Kleene algebra exactly if its words lie in this (Cohen 1994).
pub fn with_empty_words(terms: &mut Terms, larger: Term, empties: &[Term], atoms: &[Term]) -> Term {
    let atom = terms.sum(atoms.iter().copied());
    let anything = terms.make(Node::Star(atom));
    let around = |&empty| terms.product([anything, empty, anything]);
    let summands: Vec<Term> = [larger].into_iter().chain(empties.iter().map(around)).collect();
    terms.sum(summands)
}

/// The path that spells a word of the smaller side which is not in the larger and has no factor that is assumed empty.
fn along_a_word(
    terms: &mut Terms,
    budget: &Budget,
    claim: &Implication,
    atoms: &[Term],
    longest: usize,
) -> Result<Option<Relations>, Stop> {
    let inclusions = claim.hypotheses.iter().flat_map(|hypothesis| hypothesis.inclusions());
    let empties: Vec<Term> = inclusions.filter(|x| x[1] == Term::EMPTY).map(|x| x[0]).collect();
    let letters: Vec<_> = terms.letters(&[]).fresh().take(atoms.len()).collect();
    let lettered = atoms.iter().zip(&letters).map(|(&atom, &letter)| (atom, terms.word(&[letter])));
    let lettered: Vec<_> = lettered.collect();
    for [smaller, larger] in claim.conclusion.inclusions() {
        let larger = with_empty_words(terms, larger, &empties, atoms);
        let [x, y] = [smaller, larger].map(|side| terms.substitute(side, &lettered));
        let over = letters.iter().copied().collect();
        let witness = compare(terms, budget, Claim::subset(x, y), &over)?;
        let Some(witness) = witness.filter(|x| x.word.len() <= longest) else { continue };
        let steps_by = |letter| {
            let places = witness.word.iter().zip(0..).filter(|place| place.0 == letter);
            places.map(|(_, from)| [from, from + 1]).collect()
        };
        let values = atoms.iter().copied().zip(letters.iter().map(steps_by)).collect();
        if let found @ Some(_) = confirm(terms, budget, claim, witness.word.len() + 1, values)? {
            return Ok(found);
        }
    }
    Ok(None)
}

/// For each point, the points that it is related to.
type Rows = Vec<FixedBitSet>;

/// `values` as a countermodel, if they are one.
fn confirm(
    terms: &Terms,
    budget: &Budget,
    claim: &Implication,
    points: usize,
    values: Vec<(Term, Vec<[usize; 2]>)>,
) -> Result<Option<Relations>, Stop> {
    let (parts, algebra) = (terms.subterms(&claim.sides()), Algebra { budget, points });
    budget.reserve(parts.len().saturating_mul(points).saturating_mul(32 + points / 8))?;
    let mut rows: FxHashMap<Term, Rows> = FxHashMap::default();
    rows.extend(values.iter().map(|(atom, pairs)| (*atom, algebra.of(pairs.iter().copied()))));
    for part in parts {
        let value = match terms[part] {
            Node::Empty => algebra.of([]),
            Node::Epsilon => algebra.identity(),
            Node::Sum(x, y) => algebra.union(&rows[&x], &rows[&y]),
            Node::Product(x, y) => algebra.compose(&rows[&x], &rows[&y])?,
            Node::Star(x) => algebra.star(&rows[&x])?,
            Node::Plus(x) => algebra.compose(&rows[&x], &algebra.star(&rows[&x])?)?,
            Node::Optional(x) => algebra.union(&algebra.identity(), &rows[&x]),
            Node::Power(x, n) => algebra.power(&rows[&x], n)?,
            _ if rows.contains_key(&part) => continue,
            _ => return Ok(None),
        };
        rows.insert(part, value);
    }
    let failure = |claim: Claim| {
        let (left, right) = (&rows[&claim.left], &rows[&claim.right]);
        let pairs = (0..points).flat_map(|from| {
            let side = move |to| if left[from].contains(to) { Side::Left } else { Side::Right };
            left[from].symmetric_difference(&right[from]).map(move |to| ([from, to], side(to)))
        });
        pairs.filter(|found| claim.relation != Relation::includes(found.1)).min_by_key(|x| x.0)
    };
    let is_model = claim.hypotheses.iter().all(|&hypothesis| failure(hypothesis).is_none());
    let failure = failure(claim.conclusion).filter(|_| is_model);
    Ok(failure.map(|(pair, side)| Relations { points, values, pair, side }))
}

/// The relations on any number of points.
struct Algebra<'a> {
    budget: &'a Budget,
    points: usize,
}

impl Algebra<'_> {
    fn of(&self, pairs: impl IntoIterator<Item = [usize; 2]>) -> Rows {
        let mut rows = vec![FixedBitSet::with_capacity(self.points); self.points];
        pairs.into_iter().for_each(|[from, to]| rows[from].insert(to));
        rows
    }

    fn identity(&self) -> Rows {
        self.of((0..self.points).map(|point| [point, point]))
    }

    fn union(&self, x: &Rows, y: &Rows) -> Rows {
        x.iter().zip(y).map(|(x, y)| x | y).collect()
    }

    fn compose(&self, x: &Rows, y: &Rows) -> Result<Rows, Stop> {
        let mut rows = self.of([]);
        for (row, middles) in rows.iter_mut().zip(x) {
            self.budget.spend((1 + middles.count_ones(..)) * (1 + self.points / 256))?;
            middles.ones().for_each(|middle| row.union_with(&y[middle]));
        }
        Ok(rows)
    }

    fn star(&self, x: &Rows) -> Result<Rows, Stop> {
        let mut paths = self.union(&self.identity(), x);
        loop {
            let longer = self.compose(&paths, &paths)?;
            if longer == paths {
                return Ok(paths);
            }
            paths = longer;
        }
    }

    fn power(&self, x: &Rows, n: u32) -> Result<Rows, Stop> {
        if n == 0 {
            return Ok(self.identity());
        }
        let half = self.power(x, n / 2)?;
        let even = self.compose(&half, &half)?;
        if n.is_multiple_of(2) { Ok(even) } else { self.compose(&even, x) }
    }
}
