//! A best-first search over forms: those reached so far, how they were reached, and which to expand next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, Forms, Shape};
use crate::budget::Stop;
use crate::term::Relation;

/// Whether a `step` taken from `end` (0 is the left side, 1 the right) can be part of a proof of `claimed`. An equation
/// always can. For `<=`, so can a step that enlarges the left side or shrinks the right.
pub fn keeps(claimed: Relation, end: usize, step: Relation) -> bool {
    let inclusion = if end == 0 { Relation::Subset } else { Relation::Superset };
    step == Relation::Equal || claimed == Relation::Subset && step == inclusion
}

/// The heuristic of the searches: how much a form differs from a fixed target.
pub struct Distance {
    size: u32,
    neighbours: FxHashSet<[Form; 2]>,
    foreign: FxHashMap<Form, u32>,
}

impl Distance {
    /// The distance to `target`.
    pub fn to(forms: &Forms<'_>, target: Form) -> Result<Distance, Stop> {
        let (within, mut neighbours) = (forms.subforms(&[target])?, FxHashSet::default());
        for &form in within.iter().filter(|&&form| forms.shape(form) == Shape::Product) {
            neighbours.extend(forms.parts(form).windows(2).map(|pair| [pair[0], pair[1]]));
        }
        let foreign = within.into_iter().map(|form| (form, 0)).collect();
        Ok(Distance { size: forms.size(target), neighbours, foreign })
    }

    /// The difference in size, and one for each part of `form` and each pair of factors that the target lacks.
    pub fn from(&mut self, forms: &Forms<'_>, form: Form) -> Result<u32, Stop> {
        Ok(self.foreign(forms, form)?.saturating_add(self.size.abs_diff(forms.size(form))))
    }

    /// How many parts of `form`, and pairs of adjacent factors, the target lacks.
    pub fn foreign(&mut self, forms: &Forms<'_>, form: Form) -> Result<u32, Stop> {
        if let Some(&known) = self.foreign.get(&form) {
            return Ok(known);
        }
        let (parts, mut count) = (forms.parts(form), 1u32);
        if forms.shape(form) == Shape::Product {
            let is_new = |pair: &&[Form]| !self.neighbours.contains(&[pair[0], pair[1]]);
            count += parts.windows(2).filter(is_new).count() as u32;
        }
        for &part in parts.iter() {
            count = count.saturating_add(forms.budget.deep(|| self.foreign(forms, part))?);
        }
        self.foreign.insert(form, count);
        Ok(count)
    }
}

/// A form that was reached.
pub struct Visit<E> {
    /// The form.
    pub form: Form,
    /// The steps that it took.
    pub cost: u32,
    /// The visit before, and what led from there; none at the start.
    pub origin: Option<(usize, E)>,
}

/// The forms reached from one start by edges of type `E`.
pub struct SearchTree<E> {
    /// In the order in which they were made. The first is the start.
    pub visits: Vec<Visit<E>>,
    /// The distance to the root of the opposite tree.
    pub distance: Distance,
    cheapest: FxHashMap<Form, usize>,
    waiting: BinaryHeap<Reverse<(u32, usize)>>,
}

impl<E> SearchTree<E> {
    /// Both ends of a search between two forms.
    pub fn pair(forms: &Forms<'_>, [left, right]: [Form; 2]) -> Result<[SearchTree<E>; 2], Stop> {
        let end = |form, target| {
            Ok(SearchTree {
                visits: vec![Visit { form, cost: 0, origin: None }],
                distance: Distance::to(forms, target)?,
                cheapest: FxHashMap::from_iter([(form, 0)]),
                waiting: BinaryHeap::from([Reverse((0, 0))]),
            })
        };
        Ok([end(left, right)?, end(right, left)?])
    }

    /// The cheapest visit to `form`.
    pub fn find(&self, form: Form) -> Option<usize> {
        self.cheapest.get(&form).copied()
    }

    /// Whether `form` has not been reached as cheaply as this.
    pub fn improves(&self, form: Form, cost: u32) -> bool {
        self.find(form).is_none_or(|known| cost < self.visits[known].cost)
    }

    /// Adds a visit. The lower its rank, the sooner it is expanded; with no rank, never.
    pub fn add(&mut self, visit: Visit<E>, rank: Option<u32>) -> usize {
        let index = self.visits.len();
        self.cheapest.insert(visit.form, index);
        self.waiting.extend(rank.map(|rank| Reverse((rank, index))));
        self.visits.push(visit);
        index
    }

    /// The visit to expand next. One is skipped if its form has since been reached more cheaply.
    pub fn next(&mut self) -> Option<usize> {
        let mut waiting = std::iter::from_fn(|| self.waiting.pop()).map(|entry| entry.0.1);
        waiting.find(|&index| self.cheapest[&self.visits[index].form] == index)
    }

    /// The edges from the start to a visit, each with the forms before and after it.
    pub fn path(&self, mut index: usize) -> Vec<(Form, &E, Form)> {
        let mut path = Vec::new();
        while let Some((before, edge)) = &self.visits[index].origin {
            path.push((self.visits[*before].form, edge, self.visits[index].form));
            index = *before;
        }
        path.reverse();
        path
    }
}
