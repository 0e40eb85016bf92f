//! The table of cases that regroups one side as the other, and the theorem that it gives.
//!
//! The *rest* of a position is the event of the words that may follow it. It satisfies a linear equation in the rests
//! of the next positions. A case says that the rest of a position of the source is included in the union of the rests
//! of some positions of the target. Each case depends only on other cases, so they form a linear system, and rule R
//! proves them all at once.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::MarkedTerm;
use crate::kernel::{Axiom, Theorem};
use crate::proof::complete::{Expander, Head, States};
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover};
use crate::term::{Node, Side, Term};

/// One row of the table. `None` is the start, before any piece.
pub struct RegroupCase {
    /// The position at which the source matched the last piece.
    pub source: Option<usize>,
    /// The positions at which the target can have matched it.
    pub targets: Vec<Option<usize>>,
    /// The cases that the next piece can lead to.
    pub next: Vec<usize>,
    /// If the source may end here, the position at which the target ends too.
    pub ends: Option<Option<usize>>,
}

/// A position, with one way to write what may follow it.
struct PositionState {
    position: Option<usize>,
    /// `rest = a·rest' + … + ε`
    equation: Theorem,
    /// For each summand `a·rest'` of the equation: the letter `a`, and the state of `rest'`.
    moves: Vec<(Term, usize)>,
    accepts: bool,
}

/// The states of one side. The first is the whole side.
pub(super) struct PositionAutomaton(Vec<PositionState>);

impl PositionAutomaton {
    /// Expands the marked copy, in which each derivative belongs to one position, and then puts the original letters
    /// back.
    pub fn of(p: &mut Prover<'_>, side: &MarkedTerm) -> Proved<PositionAutomaton> {
        let numbers: FxHashMap<_, usize> = side.letters.iter().map(|x| x.0).zip(0..).collect();
        let (mut expander, mut states) = (Expander::new(None), Vec::new());
        let (mut found, mut seen) = (vec![(None, side.marked)], FxHashMap::default());
        while let Some(&(position, rest)) = found.get(states.len()) {
            p.budget.spend(side.letters.len())?;
            let equation = expander.normalise_and_expand(p, rest)?;
            let (head, mut moves) = (Head::of(p.terms, equation.right()), Vec::new());
            for (marked, tail) in head.moves {
                let next = (Some(numbers[&marked]), tail);
                let state = *seen.entry(next).or_insert_with(|| {
                    found.push(next);
                    found.len() - 1
                });
                moves.push((side.letters[numbers[&marked]].1, state));
            }
            let equation = equation.generalise(p.terms, &side.letters)?;
            states.push(PositionState { position, equation, moves, accepts: head.accepts });
        }
        Ok(PositionAutomaton(states))
    }

    fn rest(&self, state: usize) -> Term {
        self.0[state].equation.left()
    }

    fn union(&self, p: &mut Prover<'_>, states: &States) -> Term {
        p.terms.sum(states.iter().map(|&state| self.rest(state)))
    }

    /// `member <= union(all)`, where `member` is a summand in the equation of `state`, which is one of `all`.
    fn member_le(&self, p: &mut Prover<'_>, member: Term, state: usize, all: &States) -> Proved {
        let (le, union) = (p.le_expansion(member, &self.0[state].equation)?, self.union(p, all));
        let part = p.le_summand(self.rest(state), union)?;
        p.le_trans(le, part)
    }
}

/// The cases, and the proof that `source` is included in `target`; none if some word cannot be regrouped.
pub(super) fn regroup(
    p: &mut Prover<'_>,
    source: &PositionAutomaton,
    target: &PositionAutomaton,
) -> MaybeProved<(Vec<RegroupCase>, Theorem)> {
    let (mut pairs, mut cases) = (vec![(0, States::from([0]))], Vec::<RegroupCase>::new());
    let mut by_source = vec![Vec::<usize>::new(); source.0.len()];
    while let Some((state, others)) = pairs.get(cases.len()).cloned() {
        let mut next = Vec::new();
        for &(letter, after) in &source.0[state].moves {
            let moves = others.iter().flat_map(|&other| &target.0[other].moves);
            p.budget.spend(moves.clone().count() + by_source[after].len() * others.len())?;
            let reached: States = moves.filter(|x| x.0 == letter).map(|x| x.1).collect();
            if reached.is_empty() {
                return Ok(None);
            }
            // A known case with fewer positions in the target is stronger, so it can be used for this one.
            let covers = |&case: &usize| pairs[case].1.is_subset(&reached);
            let known = by_source[after].iter().copied().find(covers);
            next.push(known.unwrap_or_else(|| {
                by_source[after].push(pairs.len());
                pairs.push((after, reached));
                pairs.len() - 1
            }));
        }
        let last = others.iter().map(|&other| &target.0[other]).find(|other| other.accepts);
        if source.0[state].accepts && last.is_none() {
            return Ok(None);
        }
        let targets: BTreeSet<_> = others.iter().map(|&other| target.0[other].position).collect();
        let (targets, own) = (targets.into_iter().collect(), &source.0[state]);
        let ends = last.filter(|_| own.accepts).map(|last| last.position);
        cases.push(RegroupCase { source: own.position, targets, next, ends });
    }
    let rows = pairs.iter().zip(&cases).map(|(pair, case)| {
        row(p, [source, target], pair, case.next.iter().map(|&next| &pairs[next].1))
    });
    let rows = rows.collect::<Proved<_>>()?;
    Ok(Some((cases, p.arden_system(Side::Left, rows)?)))
}

/// The two equations of a case, for rule R: `x + y = Σ a(x' + y') + y` and `y = Σ ay' + y`, where `x` is the rest in
/// the source and `y` the union of those in the target.
fn row<'c>(
    p: &mut Prover<'_>,
    [source, target]: [&PositionAutomaton; 2],
    (state, others): &(usize, States),
    next: impl Iterator<Item = &'c States>,
) -> Proved<[Theorem; 2]> {
    let state = &source.0[*state];
    let y = target.union(p, others);
    let (mut smaller, mut larger) = (p.empty_plus(y)?, Theorem::reflexivity(Term::EMPTY));
    for (&(letter, after), next) in state.moves.iter().zip(next) {
        let mut each = Vec::new();
        for &reached in next {
            p.budget.spend(others.len())?;
            let from = others.iter().find(|&&x| target.0[x].moves.contains(&(letter, reached)));
            let from = *from.ok_or(Failure::NoProof("a case has no source"))?;
            let member = p.make(Node::Product(letter, target.rest(reached)));
            each.push(target.member_le(p, member, from, others)?);
        }
        let (step, y_after) = (p.all_scaled_le(Side::Left, each)?, target.union(p, next));
        smaller = p.sum_le(smaller, step)?;
        let opened = p.law(Axiom::A4, &[letter, source.rest(after), y_after])?;
        larger = p.sum(larger, opened)?;
    }
    // `y` absorbs the members of `smaller`, and the source's ε if it has one. What is left is a matter of order.
    let with_end = match others.iter().find(|&&other| state.accepts && target.0[other].accepts) {
        Some(&last) => target.member_le(p, Term::EPSILON, last, others)?.symmetry(),
        None => Theorem::reflexivity(y),
    };
    let expanded = p.sum(state.equation.clone(), smaller.clone().symmetry())?;
    let closed = p.sum(larger, with_end)?;
    let reordered = p.rearrange(expanded.right(), closed.right(), Modulo::Similar)?;
    Ok([expanded.then(reordered)?.then(closed.symmetry())?, smaller.symmetry()])
}
