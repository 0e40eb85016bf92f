//! The last step of a complete proof under `kozen`, which has induction in place of rule R (Kozen 1994).
//!
//! The derivative equations are an automaton. State elimination gives a term `Pq` for the words that lead to each
//! state `q`, and each side is proved equal to the sum of the `Pq` over the final states. That it includes this sum
//! follows from `Pq·q <= side`, which elimination keeps true. That it is included follows by running the side through
//! the automaton, operator by operator, with induction at each star.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::{Expander, Head};
use crate::kernel::Axiom::*;
use crate::kernel::Theorem;
use crate::proof::{Failure, Proved, Prover};
use crate::term::{Node, Side, Term};

type States = BTreeSet<usize>;

/// An edge from `i` to `j` with `label`, and for each side the proof of `label·xj <= xi`, where `xq` is that side's
/// derivative in state `q`.
#[derive(Clone)]
struct ProvedEdge {
    label: Term,
    backward: [Theorem; 2],
}

/// State 0 stands before the first pair, with an edge ε to it. State `q + 1` is row `q`.
type Edges = BTreeMap<(usize, usize), ProvedEdge>;

/// What is known of the words that lead to each state.
struct StateTerms {
    /// `Pq`
    terms: Vec<Term>,
    /// For each side, `Pq·xq <= x0`.
    bounded: Vec<[Theorem; 2]>,
    /// `Pi·label <= Pj` for each edge.
    forward: BTreeMap<(usize, usize), Theorem>,
}

/// Proves the first pair of `rows` equal. `rows` must hold every pair that they mention.
pub(super) fn conclude(
    p: &mut Prover<'_>,
    expander: &mut Expander<'_>,
    rows: &[[Theorem; 2]],
) -> Proved {
    let numbers: FxHashMap<_, _> =
        rows.iter().zip(1..).map(|([x, y], q)| ([x.left(), y.left()], q)).collect();
    let start = both(|side| {
        let unit = p.law(A7, &[rows[0][side].left()])?;
        p.le_of_equal(unit)
    })?;
    let mut edges =
        Edges::from([((0, 1), ProvedEdge { label: Term::EPSILON, backward: start.clone() })]);
    let (mut moves, mut finals) = (BTreeMap::new(), States::new());
    for (row, q) in rows.iter().zip(1..) {
        let heads = row.each_ref().map(|expansion| Head::of(p.terms, expansion.right()));
        finals.extend(heads[0].accepts.then_some(q));
        for (&(letter, x), &(_, y)) in heads[0].moves.iter().zip(&heads[1].moves) {
            let next = *numbers.get(&[x, y]).ok_or(Failure::FALSE)?;
            let backward = both(|side| {
                let member = p.make(Node::Product(letter, [x, y][side]));
                p.le_expansion(member, &row[side])
            })?;
            add(p, &mut edges, (q, next), ProvedEdge { label: letter, backward })?;
            moves.insert((q, letter), next);
        }
    }
    let paths = eliminate(p, edges, rows.len(), &start)?;
    let mut runner = TermRunner { paths: &paths, moves, expander, done: FxHashMap::default() };
    let [left, right] = both(|side| {
        let whole = rows[0][side].left();
        let mut below = p.empty_plus(whole)?;
        for (index, &q) in finals.iter().enumerate() {
            let accepts = p.le_expansion(Term::EPSILON, &rows[q - 1][side])?;
            let ends = p.le_times(paths.terms[q], accepts)?;
            let ends = p.le_trans(ends, paths.bounded[q][side].clone())?;
            below = if index == 0 { ends } else { p.sum_le(below, ends)? };
        }
        let above = runner.covers(p, whole, &finals)?;
        p.antisymmetry(above, below)
    })?;
    Ok(left.then(right.symmetry())?)
}

fn both(mut prove: impl FnMut(usize) -> Proved) -> Result<[Theorem; 2], Failure> {
    Ok([prove(0)?, prove(1)?])
}

/// Adds an edge, as a summand of the one that is there.
fn add(
    p: &mut Prover<'_>,
    edges: &mut Edges,
    ends: (usize, usize),
    mut edge: ProvedEdge,
) -> Result<(), Failure> {
    if let Some(old) = edges.remove(&ends) {
        let backward = both(|side| {
            p.sum_scaled_le(Side::Right, old.backward[side].clone(), edge.backward[side].clone())
        })?;
        edge = ProvedEdge { label: p.make(Node::Sum(old.label, edge.label)), backward };
    }
    edges.insert(ends, edge);
    Ok(())
}

/// From `u·xj <= xi` and `v·xk <= xj`, `(uv)·xk <= xi`.
fn concatenate(
    p: &mut Prover<'_>,
    first: &ProvedEdge,
    second: &ProvedEdge,
) -> Result<ProvedEdge, Failure> {
    let backward = both(|side| {
        let inner = p.le_scaled(Side::Left, first.label, second.backward[side].clone())?;
        let le = p.le_trans(inner, first.backward[side].clone())?;
        p.le_regrouped(le)
    })?;
    Ok(ProvedEdge { label: p.make(Node::Product(first.label, second.label)), backward })
}

/// Solves for the states up to `last`: removes `last`, solves the rest, and then puts it back.
fn eliminate(
    p: &mut Prover<'_>,
    mut edges: Edges,
    last: usize,
    start: &[Theorem; 2],
) -> Result<StateTerms, Failure> {
    if last == 0 {
        return Ok(StateTerms {
            terms: vec![Term::EPSILON],
            bounded: vec![start.clone()],
            forward: BTreeMap::new(),
        });
    }
    p.budget.spend(edges.len())?;
    let own = edges.remove(&(last, last));
    let ins: Vec<_> = edges.extract_if(.., |ends, _| ends.1 == last).collect();
    let outs: Vec<_> = edges.extract_if(.., |ends, _| ends.0 == last).collect();
    let around = own.as_ref().map(|own| iterate(p, own)).transpose()?;
    let mut arrivals = Vec::new();
    for ((i, _), edge) in &ins {
        let arrival =
            around.as_ref().map_or(Ok(edge.clone()), |around| concatenate(p, edge, around))?;
        for ((_, j), out) in &outs {
            p.budget.spend(32)?;
            let through = concatenate(p, &arrival, out)?;
            add(p, &mut edges, (*i, *j), through)?;
        }
        arrivals.push((*i, edge.label, arrival));
    }
    let mut paths = p.deep(|p| eliminate(p, edges, last - 1, start))?;

    // P = Σ Pi·arrival, where an arrival is an edge into `last` and then its loop any number of times.
    let mut parts = Vec::new();
    for (i, _, arrival) in &arrivals {
        let before = ProvedEdge { label: paths.terms[*i], backward: paths.bounded[*i].clone() };
        parts.push(concatenate(p, &before, arrival)?);
    }
    let whole = p.terms.sum(parts.iter().map(|part| part.label));
    let bounded = both(|side| {
        p.all_scaled_le(Side::Right, parts.iter().map(|part| part.backward[side].clone()))
    })?;
    for ((_, j), out) in &outs {
        let mut each = Vec::new();
        for (i, _, arrival) in &arrivals {
            let through = p.make(Node::Product(arrival.label, out.label));
            let le = narrow(p, &paths.forward[&(*i, *j)], through)?;
            each.push(p.le_regrouped(le)?);
        }
        paths.forward.insert((last, *j), p.all_scaled_le(Side::Right, each)?);
    }
    let mut looped = Vec::new();
    for ((i, label, _), part) in arrivals.iter().zip(&parts) {
        let (from, mut enters) = (paths.terms[*i], p.le_summand(part.label, whole)?);
        if let Some(own) = &own {
            // With `e` the loop, `(Pi·(label·e*))·e <= Pi·(label·e*)` and `Pi·label <= Pi·(label·e*)`.
            let mut closed = p.star_closed(own.label, Side::Right)?;
            for factor in [*label, from] {
                let scaled = p.le_scaled(Side::Left, factor, closed)?;
                closed = p.le_regrouped(scaled)?;
            }
            looped.push(p.le_trans(closed, enters.clone())?);
            let has_epsilon = p.epsilon_le_star(own.label)?;
            let direct = p.le_times(*label, has_epsilon)?;
            let direct = p.le_scaled(Side::Left, from, direct)?;
            enters = p.le_trans(direct, enters)?;
        }
        paths.forward.insert((*i, last), enters);
    }
    if own.is_some() {
        paths.forward.insert((last, last), p.all_scaled_le(Side::Right, looped)?);
    }
    paths.terms.push(whole);
    paths.bounded.push(bounded);
    Ok(paths)
}

/// From `e·x <= x`, `e*·x <= x`.
fn iterate(p: &mut Prover<'_>, own: &ProvedEdge) -> Result<ProvedEdge, Failure> {
    let backward = both(|side| {
        let same = p.le_refl(own.backward[side].right())?;
        let closed = p.sum_le(same, own.backward[side].clone())?;
        p.induction(closed, Side::Left)
    })?;
    Ok(ProvedEdge { label: p.make(Node::Star(own.label)), backward })
}

/// From `P·(… + part + …) <= Q`, `P·part <= Q`.
fn narrow(p: &mut Prover<'_>, forward: &Theorem, part: Term) -> Proved {
    let (from, label) = p.scaled_bound(Side::Left, forward)?;
    let inside = p.le_summand(part, label)?;
    let inside = p.le_scaled(Side::Left, from, inside)?;
    p.le_trans(inside, forward.clone())
}

/// `U(from)·term <= U(reached)`, and the states reached.
type Reached = (Theorem, States);

/// Runs terms through the automaton. `U(S)` is the sum of the `Pq` for `q` in `S`.
struct TermRunner<'r, 'l> {
    paths: &'r StateTerms,
    moves: BTreeMap<(usize, Term), usize>,
    expander: &'r mut Expander<'l>,
    done: FxHashMap<(Term, States), Reached>,
}

impl TermRunner<'_, '_> {
    fn union(&self, p: &mut Prover<'_>, states: &States) -> Term {
        p.terms.sum(states.iter().map(|&q| self.paths.terms[q]))
    }

    /// From `x <= U(small)`, `x <= U(large)`.
    fn widen(&self, p: &mut Prover<'_>, le: Theorem, small: &States, large: &States) -> Proved {
        let whole = self.union(p, large);
        let mut parts = small.iter().map(|&q| self.paths.terms[q]);
        let mut inside = p.le_summand(parts.next().unwrap_or(Term::EMPTY), whole)?;
        for part in parts {
            let next = p.le_summand(part, whole)?;
            inside = p.sum_le(inside, next)?;
        }
        p.le_trans(le, inside)
    }

    /// `term <= U(finals)`
    fn covers(&mut self, p: &mut Prover<'_>, term: Term, finals: &States) -> Proved {
        let (le, reached) = self.run(p, term, &States::from([1]))?;
        let (le, unit) = (self.widen(p, le, &reached, finals)?, p.law_back(A7, &[Term::EPSILON])?);
        let start = p.equal_then_le(unit, self.paths.forward[&(0, 1)].clone())?;
        let (start, unit) = (p.le_scaled(Side::Right, term, start)?, p.law_back(A7, &[term])?);
        let start = p.equal_then_le(unit, start)?;
        p.le_trans(start, le)
    }

    fn run(&mut self, p: &mut Prover<'_>, term: Term, from: &States) -> Result<Reached, Failure> {
        let key = (term, from.clone());
        if let Some(known) = self.done.get(&key) {
            return Ok(known.clone());
        }
        let result = p.deep(|p| self.run_node(p, term, from))?;
        self.done.insert(key, result.clone());
        Ok(result)
    }

    fn run_node(
        &mut self,
        p: &mut Prover<'_>,
        term: Term,
        from: &States,
    ) -> Result<Reached, Failure> {
        let before = self.union(p, from);
        match p.terms[term] {
            _ if from.is_empty() => {
                let nothing = p.law(A8, &[term])?;
                Ok((p.le_of_equal(nothing)?, States::new()))
            }
            Node::Empty | Node::Epsilon => {
                let (axiom, reached) = if term == Term::EMPTY {
                    (ZeroRight, States::new())
                } else {
                    (UnitRight, from.clone())
                };
                let equal = p.law(axiom, &[before])?;
                Ok((p.le_of_equal(equal)?, reached))
            }
            Node::Letter(_) => {
                let targets: Option<Vec<usize>> =
                    from.iter().map(|&q| self.moves.get(&(q, term)).copied()).collect();
                let targets = targets.ok_or(Failure::FALSE)?;
                let (reached, mut each) = (targets.iter().copied().collect(), Vec::new());
                for (&q, next) in from.iter().zip(targets) {
                    let step = narrow(p, &self.paths.forward[&(q, next)], term)?;
                    each.push(self.widen(p, step, &States::from([next]), &reached)?);
                }
                Ok((p.all_scaled_le(Side::Right, each)?, reached))
            }
            Node::Sum(x, y) => {
                let ((x, xs), (y, ys)) = (self.run(p, x, from)?, self.run(p, y, from)?);
                let reached = &xs | &ys;
                let (x, y) = (self.widen(p, x, &xs, &reached)?, self.widen(p, y, &ys, &reached)?);
                Ok((p.sum_scaled_le(Side::Left, x, y)?, reached))
            }
            Node::Product(x, y) => {
                let (first, middle) = self.run(p, x, from)?;
                let ((second, reached), first) =
                    (self.run(p, y, &middle)?, p.le_scaled(Side::Right, y, first)?);
                let (le, regrouped) = (p.le_trans(first, second)?, p.law(A2, &[before, x, y])?);
                Ok((p.equal_then_le(regrouped, le)?, reached))
            }
            Node::Star(x) => {
                let mut closed = from.clone();
                let (step, reached) = loop {
                    let (step, reached) = self.run(p, x, &closed)?;
                    if reached.is_subset(&closed) {
                        break (step, reached);
                    }
                    closed.extend(reached);
                };
                let same = p.le_refl(before)?;
                let (base, step) =
                    (self.widen(p, same, from, &closed)?, self.widen(p, step, &reached, &closed)?);
                let premise = p.sum_le(base, step)?;
                Ok((p.induction(premise, Side::Right)?, closed))
            }
            _ => {
                let unfolded = match term {
                    Term::ANY => self.expander.expand(p, term)?,
                    _ => Theorem::definition(p.terms, term)?,
                };
                let ((le, reached), unfolded) =
                    (self.run(p, unfolded.right(), from)?, p.product(before, unfolded)?);
                Ok((p.equal_then_le(unfolded, le)?, reached))
            }
        }
    }
}
