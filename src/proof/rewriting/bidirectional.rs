//! The search behind one step of a proof: rewrites by the cited laws, from both ends, until the two meet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, Forms};
use super::rewrite::{Instance, Move, Rewriter};
use super::search_tree::{SearchTree, Visit};
use super::syntactic_order::SyntacticOrder;
use crate::budget::Stop;
use crate::term::Relation;

/// How one end got to the meeting place: each move, with the form that it was made from.
pub type RewritePath = Vec<(Form, Option<Move>)>;

/// What is searched for, and with what.
pub struct BidirectionalSearch<'s, 'a> {
    /// The store.
    pub forms: &'s mut Forms<'a>,
    /// The rules.
    pub rewriter: &'s mut Rewriter,
    /// The plain inclusions seen so far.
    pub order: &'s mut SyntacticOrder,
    /// `=` or `<=`.
    pub relation: Relation,
    /// Whether products may be multiplied out. That is a step of a [`RewritePath`] without a move.
    pub semiring: bool,
    /// The most moves from each end.
    pub depth: u32,
    /// Instances whose hypotheses could not be supplied.
    pub barred: &'s FxHashSet<Instance>,
}

impl BidirectionalSearch<'_, '_> {
    /// The walks from the two ends. They stop at one form, or for `<=` at two of which the first is plainly part of
    /// the second; with `semiring`, that is so once both are multiplied out. At least one move is made.
    pub fn between(&mut self, ends: [Form; 2]) -> Result<Option<[RewritePath; 2]>, Stop> {
        let mut trees: [SearchTree<Option<Move>>; 2] = SearchTree::pair(self.forms, ends)?;
        let keys = [self.key(ends[0])?, self.key(ends[1])?];
        let mut reached = keys.map(|key| FxHashMap::from_iter([(key, 0)]));
        let mut is_exhausted = [false; 2];
        // A law such as R* = R** would otherwise lead on for ever.
        let largest = self
            .forms
            .size(ends[0])
            .saturating_add(self.forms.size(ends[1]))
            .saturating_mul(3)
            .saturating_add(32);
        for end in [0, 1].into_iter().cycle() {
            let Some(index) = trees[end].next() else {
                is_exhausted[end] = true;
                if is_exhausted == [true; 2] {
                    break;
                }
                continue;
            };
            let Visit { form, cost, .. } = trees[end].visits[index];
            for (result, step) in self.steps(form, end)? {
                self.forms.budget.spend(8)?;
                let (is_move, key) = (step.is_some(), self.key(result)?);
                let cost = cost + u32::from(is_move);
                let pair = if end == 0 { [key, keys[1]] } else { [keys[0], key] };
                let met = match reached[1 - end].get(&key) {
                    _ if !is_move => None,
                    Some(&other) => Some(other),
                    None if self.relation == Relation::Equal => None,
                    None => self.order.holds(self.forms, pair[0], pair[1])?.then_some(0),
                };
                if let Some(other) = met {
                    let mut walks = [walk(&trees[end], index), walk(&trees[1 - end], other)];
                    walks[0].push((form, step));
                    walks.rotate_left(end);
                    return Ok(Some(walks));
                }
                let tree = &mut trees[end];
                if tree.find(result).is_none() && self.forms.size(result) <= largest {
                    let rank = tree.distance.from(self.forms, result)?.saturating_add(cost);
                    let visit = Visit { form: result, cost, origin: Some((index, step)) };
                    let visit = tree.add(visit, (cost < self.depth).then_some(rank));
                    reached[end].entry(key).or_insert(visit);
                }
            }
        }
        Ok(None)
    }

    /// What two forms must share to count as met.
    pub fn key(&mut self, form: Form) -> Result<Form, Stop> {
        if self.semiring { self.forms.expand(form) } else { Ok(form) }
    }

    /// The steps that keep the relation: upward from the first end, downward from the second.
    fn steps(&mut self, form: Form, end: usize) -> Result<Vec<(Form, Option<Move>)>, Stop> {
        let way = if end == 1 && self.relation == Relation::Subset {
            Relation::Superset
        } else {
            self.relation
        };
        let moves = self.rewriter.moves(self.forms, form, &mut |_, _, _| Ok(true))?;
        let is_open = |step: &&Move| {
            [Relation::Equal, way].contains(&step.relation) && !self.barred.contains(&step.instance)
        };
        let mut steps: Vec<_> =
            moves.iter().filter(is_open).map(|step| (step.result, Some(step.clone()))).collect();
        steps.push((self.key(form)?, None));
        Ok(steps)
    }
}

fn walk(tree: &SearchTree<Option<Move>>, index: usize) -> RewritePath {
    tree.path(index).into_iter().map(|(form, step, _)| (form, step.clone())).collect()
}
