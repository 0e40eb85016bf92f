//! The search behind one step of a proof: rewrites by the cited laws, from both ends, until the two meet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, Forms, Maybe};
use super::rewrite::{Instance, Move, Rewriter};
use super::search_tree::{SearchTree, Visit, keeps};
use super::syntactic_order::SyntacticOrder;
use crate::budget::Stop;
use crate::proof::{Modulo, Prover};
use crate::term::{Claim, Relation};

/// How one end got to the meeting place: each move, with the form that it was made from.
pub type RewritePath = Vec<(Form, Option<Move>)>;

/// What is searched for. One search can be run several times, with other rules or fewer instances.
pub struct BidirectionalSearch<'a> {
    /// The store.
    pub forms: Forms<'a>,
    /// The forms of the two sides.
    pub ends: [Form; 2],
    /// Instances that may not be used, as their hypotheses could not be supplied.
    pub barred: FxHashSet<Instance>,
    order: SyntacticOrder,
    /// `=` or `<=`.
    relation: Relation,
    /// Whether products may be multiplied out. That is a step of a [`RewritePath`] without a move.
    semiring: bool,
}

impl<'a> BidirectionalSearch<'a> {
    /// A search between the sides of `claim`, modulo the laws of `level`.
    pub fn new(p: &mut Prover<'a>, claim: Claim, level: Modulo) -> Result<Self, Stop> {
        let mut forms = Forms::new(p.budget, level.min(Modulo::Similar));
        let ends = forms.sides(p.terms, claim)?;
        let (relation, semiring) = (claim.relation, level == Modulo::Semiring);
        let (barred, order) = Default::default();
        Ok(BidirectionalSearch { forms, ends, barred, order, relation, semiring })
    }

    /// The paths from the two ends, of at most `depth` moves each and at least one in all. They stop at one form, or
    /// for `<=` at two that [`SyntacticOrder`] relates; with `semiring`, that is so once both are multiplied out.
    pub fn run(&mut self, rewriter: &mut Rewriter, depth: u32) -> Maybe<[RewritePath; 2]> {
        let ends = self.ends;
        let mut trees = SearchTree::pair(&self.forms, ends)?;
        let keys = [self.key(ends[0])?, self.key(ends[1])?];
        let mut reached = keys.map(|key| FxHashMap::from_iter([(key, 0)]));
        let mut is_exhausted = [false; 2];
        // The size of forms is bounded, as a law such as R* = R** could otherwise be applied for ever.
        let [left, right] = ends.map(|end| self.forms.size(end));
        let largest = left.saturating_add(right).saturating_mul(3).saturating_add(32);
        for end in [0, 1].into_iter().cycle() {
            let Some(index) = trees[end].next() else {
                is_exhausted[end] = true;
                if is_exhausted == [true; 2] {
                    break;
                }
                continue;
            };
            let Visit { form, cost, .. } = trees[end].visits[index];
            let moves = rewriter.moves(&mut self.forms, form, &mut |_, _, _| Ok(true))?;
            let usable = |step: &&Move| {
                keeps(self.relation, end, step.relation) && !self.barred.contains(&step.instance)
            };
            let mut steps: Vec<_> =
                moves.iter().filter(usable).map(|step| (step.result, Some(step.clone()))).collect();
            steps.push((self.key(form)?, None));
            for (result, step) in steps {
                self.forms.budget.spend(8)?;
                let (is_move, key) = (step.is_some(), self.key(result)?);
                let cost = cost + u32::from(is_move);
                let pair = if end == 0 { [key, keys[1]] } else { [keys[0], key] };
                let met = match reached[1 - end].get(&key) {
                    _ if !is_move => None,
                    Some(&other) => Some(other),
                    None if self.relation == Relation::Equal => None,
                    None => self.order.holds(&mut self.forms, pair[0], pair[1])?.then_some(0),
                };
                if let Some(other) = met {
                    let mut paths = [path(&trees[end], index), path(&trees[1 - end], other)];
                    paths[0].push((form, step));
                    paths.rotate_left(end);
                    return Ok(Some(paths));
                }
                let tree = &mut trees[end];
                if tree.find(result).is_none() && self.forms.size(result) <= largest {
                    let rank = tree.distance.from(&self.forms, result)?.saturating_add(cost);
                    let visit = Visit { form: result, cost, origin: Some((index, step)) };
                    let visit = tree.add(visit, (cost < depth).then_some(rank));
                    reached[end].entry(key).or_insert(visit);
                }
            }
        }
        Ok(None)
    }

    /// Two forms count as met if they have the same key.
    fn key(&mut self, form: Form) -> Result<Form, Stop> {
        if self.semiring { self.forms.expand(form) } else { Ok(form) }
    }
}

fn path(tree: &SearchTree<Option<Move>>, index: usize) -> RewritePath {
    tree.path(index).into_iter().map(|(form, step, _)| (form, step.clone())).collect()
}
