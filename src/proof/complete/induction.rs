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

/// A set of states of an automaton.
pub type States = BTreeSet<usize>;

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
    /// For each state `q`, an edge to it from state 0 with the label `Pq`.
    paths: Vec<ProvedEdge>,
    /// `Pi·label <= Pj` for each edge.
    forward: BTreeMap<(usize, usize), Theorem>,
}

/// Proves the first pair of `rows` equal. `rows` must hold every pair that they mention.
pub fn conclude(p: &mut Prover<'_>, expander: &mut Expander<'_>, rows: &[[Theorem; 2]]) -> Proved {
    let numbers: FxHashMap<_, _> =
        rows.iter().zip(1..).map(|([x, y], q)| ([x.left(), y.left()], q)).collect();
    let backward = both(|side| p.law(A7, &[rows[0][side].left()]).and_then(|x| p.le_of_equal(x)))?;
    let start = ProvedEdge { label: Term::EPSILON, backward };
    let mut edges = Edges::from([((0, 1), start.clone())]);
    let (mut moves, mut finals) = (BTreeMap::new(), States::new());
    for (row, q) in rows.iter().zip(1..) {
        let heads = row.each_ref().map(|expansion| Head::of(p.terms, expansion.right()));
        finals.extend(heads[0].accepts.then_some(q));
        for (&(letter, x), &(_, y)) in heads[0].moves.iter().zip(&heads[1].moves) {
            let next = *numbers.get(&[x, y]).ok_or(Failure::FALSE)?;
            let members = [x, y].map(|tail| p.make(Node::Product(letter, tail)));
            let backward = both(|side| p.le_expansion(members[side], &row[side]))?;
            ProvedEdge { label: letter, backward }.add(p, &mut edges, (q, next))?;
            moves.insert((q, letter), next);
        }
    }
    let mut known = StateTerms { paths: vec![start], forward: BTreeMap::new() };
    known.eliminate(p, edges, rows.len())?;
    let mut runner = TermRunner { known: &known, moves, expander, done: FxHashMap::default() };
    let [left, right] = both(|side| {
        let whole = rows[0][side].left();
        let mut below = p.empty_plus(whole)?;
        for (index, &q) in finals.iter().enumerate() {
            let accepts = p.le_expansion(Term::EPSILON, &rows[q - 1][side])?;
            let ends = p.le_times(known.paths[q].label, accepts)?;
            let ends = p.le_trans(ends, known.paths[q].backward[side].clone())?;
            below = if index == 0 { ends } else { p.sum_le(below, ends)? };
        }
        let above = runner.covers(p, whole, &finals)?;
        p.antisymmetry(above, below)
    })?;
    Ok(left.then(right.symmetry())?)
}

fn both(mut prove: impl FnMut(usize) -> Proved) -> Proved<[Theorem; 2]> {
    Ok([prove(0)?, prove(1)?])
}

impl ProvedEdge {
    /// Adds this edge, as a summand of the one that is there.
    fn add(mut self, p: &mut Prover<'_>, edges: &mut Edges, ends: (usize, usize)) -> Proved<()> {
        if let Some(old) = edges.remove(&ends) {
            self = ProvedEdge::sum(p, &[old, self])?;
        }
        edges.insert(ends, self);
        Ok(())
    }

    /// One edge for several with the same ends.
    fn sum(p: &mut Prover<'_>, parts: &[Self]) -> Proved<Self> {
        let each = |side: usize| parts.iter().map(move |part| part.backward[side].clone());
        let backward = both(|side| p.all_scaled_le(Side::Right, each(side)))?;
        Ok(ProvedEdge { label: p.terms.sum(parts.iter().map(|part| part.label)), backward })
    }

    /// From `u·xj <= xi` and `v·xk <= xj`, `(uv)·xk <= xi`.
    fn then(&self, p: &mut Prover<'_>, next: &Self) -> Proved<Self> {
        let backward = both(|side| {
            let inner = p.le_scaled(Side::Left, self.label, next.backward[side].clone())?;
            let le = p.le_trans(inner, self.backward[side].clone())?;
            p.le_regrouped(le)
        })?;
        Ok(ProvedEdge { label: p.make(Node::Product(self.label, next.label)), backward })
    }

    /// From `e·x <= x`, `e*·x <= x`.
    fn star(&self, p: &mut Prover<'_>) -> Proved<Self> {
        let backward = both(|side| {
            let same = p.le_refl(self.backward[side].right())?;
            let closed = p.sum_le(same, self.backward[side].clone())?;
            p.induction(closed, Side::Left)
        })?;
        Ok(ProvedEdge { label: p.make(Node::Star(self.label)), backward })
    }
}

impl StateTerms {
    /// Solves for the states up to `last`: removes `last`, solves the rest, and then puts it back.
    fn eliminate(&mut self, p: &mut Prover<'_>, mut edges: Edges, last: usize) -> Proved<()> {
        if last == 0 {
            return Ok(());
        }
        p.budget.spend(edges.len())?;
        let own = edges.remove(&(last, last));
        let ins: Vec<_> = edges.extract_if(.., |ends, _| ends.1 == last).collect();
        let outs: Vec<_> = edges.extract_if(.., |ends, _| ends.0 == last).collect();
        let around = own.as_ref().map(|own| own.star(p)).transpose()?;
        let mut arrivals = Vec::new();
        for ((i, _), edge) in &ins {
            let arrival =
                around.as_ref().map_or(Ok(edge.clone()), |around| edge.then(p, around))?;
            for ((_, j), out) in &outs {
                p.budget.spend(32)?;
                arrival.then(p, out)?.add(p, &mut edges, (*i, *j))?;
            }
            arrivals.push((*i, edge.label, arrival));
        }
        p.deep(|p| self.eliminate(p, edges, last - 1))?;

        // P = Σ Pi·arrival, where an arrival is an edge into `last` and then its loop any number of times.
        let parts = arrivals.iter().map(|(i, _, arrival)| self.paths[*i].then(p, arrival));
        let parts = parts.collect::<Proved<Vec<_>>>()?;
        let whole = ProvedEdge::sum(p, &parts)?;
        for ((_, j), out) in &outs {
            let mut each = Vec::new();
            for (i, _, arrival) in &arrivals {
                let through = p.make(Node::Product(arrival.label, out.label));
                let le = narrow(p, &self.forward[&(*i, *j)], through)?;
                each.push(p.le_regrouped(le)?);
            }
            self.forward.insert((last, *j), p.all_scaled_le(Side::Right, each)?);
        }
        let mut looped = Vec::new();
        for ((i, label, _), part) in arrivals.iter().zip(&parts) {
            let (from, mut enters) = (self.paths[*i].label, p.le_summand(part.label, whole.label)?);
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
            self.forward.insert((*i, last), enters);
        }
        if own.is_some() {
            self.forward.insert((last, last), p.all_scaled_le(Side::Right, looped)?);
        }
        self.paths.push(whole);
        Ok(())
    }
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
    known: &'r StateTerms,
    moves: BTreeMap<(usize, Term), usize>,
    expander: &'r mut Expander<'l>,
    done: FxHashMap<(Term, States), Reached>,
}

impl TermRunner<'_, '_> {
    fn union(&self, p: &mut Prover<'_>, states: &States) -> Term {
        p.terms.sum(states.iter().map(|&q| self.known.paths[q].label))
    }

    /// From `x <= U(small)`, `x <= U(large)`.
    fn widen(&self, p: &mut Prover<'_>, le: Theorem, small: &States, large: &States) -> Proved {
        let whole = self.union(p, large);
        let mut parts = small.iter().map(|&q| self.known.paths[q].label);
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
        let start = p.equal_then_le(unit, self.known.forward[&(0, 1)].clone())?;
        let (start, unit) = (p.le_scaled(Side::Right, term, start)?, p.law_back(A7, &[term])?);
        let start = p.equal_then_le(unit, start)?;
        p.le_trans(start, le)
    }

    fn run(&mut self, p: &mut Prover<'_>, term: Term, from: &States) -> Proved<Reached> {
        let key = (term, from.clone());
        if let Some(known) = self.done.get(&key) {
            return Ok(known.clone());
        }
        let result = p.deep(|p| self.run_node(p, term, from))?;
        self.done.insert(key, result.clone());
        Ok(result)
    }

    fn run_node(&mut self, p: &mut Prover<'_>, term: Term, from: &States) -> Proved<Reached> {
        let (node, before) = (p.terms[term], self.union(p, from));
        let mut by_axiom = |axiom, value, reached| {
            let equal = p.law(axiom, &[value])?;
            Ok((p.le_of_equal(equal)?, reached))
        };
        match node {
            _ if from.is_empty() => by_axiom(A8, term, States::new()),
            Node::Empty => by_axiom(ZeroRight, before, States::new()),
            Node::Epsilon => by_axiom(UnitRight, before, from.clone()),
            Node::Letter(_) => {
                let targets = from.iter().map(|&q| self.moves.get(&(q, term)).copied());
                let targets: Vec<usize> = targets.collect::<Option<_>>().ok_or(Failure::FALSE)?;
                let (reached, mut each) = (targets.iter().copied().collect(), Vec::new());
                for (&q, next) in from.iter().zip(targets) {
                    let step = narrow(p, &self.known.forward[&(q, next)], term)?;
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
                let (second, reached) = self.run(p, y, &middle)?;
                let first = p.le_scaled(Side::Right, y, first)?;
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
                let base = self.widen(p, same, from, &closed)?;
                let step = self.widen(p, step, &reached, &closed)?;
                let premise = p.sum_le(base, step)?;
                Ok((p.induction(premise, Side::Right)?, closed))
            }
            _ => {
                let unfolded = match term {
                    Term::ANY => self.expander.expand(p, term)?,
                    _ => Theorem::definition(p.terms, term)?,
                };
                let (le, reached) = self.run(p, unfolded.right(), from)?;
                let unfolded = p.product(before, unfolded)?;
                Ok((p.equal_then_le(unfolded, le)?, reached))
            }
        }
    }
}
