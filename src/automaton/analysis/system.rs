//! The linear equations of an automaton, solved by rule R and substitution (Havel 1969, 7.3, 9.2 and 9.3).
//!
//! Solving for one unknown and substituting it everywhere is also the elimination of one state, and one round of Smith
//! and Yau's rules (1972, 4). The methods differ in the side of the coefficients, the order, and what they show.

use std::collections::BTreeSet;

use super::algebra::Algebra;
use crate::budget::Stop;
use crate::term::{Graph, Term, Terms};

/// The steps are not recorded for an automaton with more states than this.
pub const WORKING_KEPT: usize = 40;

/// The right side of an equation: each unknown with its coefficient. The unknowns are the states, and the number after
/// the last state stands for the term that has no unknown.
pub type RightSide = Vec<(usize, Term)>;

/// What the unknown of a state stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EquationKind {
    /// The words that lead from it to a final state: `α = xβ + …`.
    Derivative,
    /// The words that lead to it from the start: `α = βx + …`.
    Destination,
}

/// The removal of one unknown.
pub struct Removal {
    /// Its state.
    pub state: usize,
    /// Its equation, with the unknowns removed before it substituted.
    pub substituted: RightSide,
    /// Its equation after rule R.
    pub solved: RightSide,
    /// The coefficients that substituting it changed: the equation, the unknown and the new value.
    pub changed: Vec<(usize, usize, Term)>,
}

/// An expression, and how it was found. The working is empty for an automaton of more than [`WORKING_KEPT`] states.
pub struct Workings {
    /// An equation for each state, and last that of the event itself. It is empty for a state that is not reached.
    pub equations: Vec<RightSide>,
    /// The unknowns in the order of their removal.
    pub steps: Vec<Removal>,
    /// In place of those, for McNaughton and Yamada's method: for k from 0 up, R^k_ij row by row.
    pub tables: Vec<Vec<Term>>,
    /// The event.
    pub expression: Term,
}

impl Workings {
    /// An expression without its working.
    pub(super) fn bare(expression: Term) -> Workings {
        Workings { equations: Vec::new(), steps: Vec::new(), tables: Vec::new(), expression }
    }
}

/// Solves the equations of `graph` from the state with the greatest least word to the start. The result does not
/// depend on how the states are numbered.
pub fn solve(algebra: &mut Algebra, graph: &Graph, kind: EquationKind) -> Result<Workings, Stop> {
    let (mut order, useful) = (graph.reachable(), graph.useful());
    let mut system = LinearSystem::of(algebra, graph, &graph.marks(order.clone()), kind)?;
    let equations = system.shown();
    if kind == EquationKind::Destination {
        // Drop the dead states: their unknowns occur in no destination equation of a useful state.
        order.retain(|&state| useful[state]);
        system = LinearSystem::of(algebra, graph, &useful, kind)?;
    }
    order.reverse();
    // Dead states go first: they come out as ∅, and leave the other equations shorter.
    order.sort_by_key(|&state| useful[state]);
    Ok(Workings { equations, ..system.solve(algebra, order)? })
}

/// Equations, some of whose unknowns have been removed.
#[derive(Clone)]
pub(super) struct LinearSystem {
    kind: EquationKind,
    rows: Vec<RightSide>,
    /// For each unknown, the other equations that it occurs in.
    users: Vec<BTreeSet<usize>>,
    /// For each unknown, the total size of its coefficients in those.
    incoming: Vec<u128>,
    /// Where each unknown stands in the row being collected.
    places: Vec<Option<usize>>,
}

impl LinearSystem {
    /// The equations of the states that are `kept`.
    pub fn of(
        algebra: &mut Algebra,
        graph: &Graph,
        kept: &[bool],
        kind: EquationKind,
    ) -> Result<Self, Stop> {
        let outside = graph.states();
        algebra.budget.reserve(200 * outside + 64 * graph.edges.len())?;
        let starts = graph.starts.iter().map(|&start| (outside as u32, Term::EPSILON, start));
        let finals = graph.finals().map(|state| (state, Term::EPSILON, outside as u32));
        let mut rows = vec![RightSide::new(); outside + 1];
        for (from, label, to) in graph.edges.iter().copied().chain(starts).chain(finals) {
            let (from, to) = (from as usize, to as usize);
            match kind {
                _ if [from, to].iter().any(|&state| kept.get(state) == Some(&false)) => {}
                EquationKind::Derivative => rows[from].push((to, label)),
                EquationKind::Destination => rows[to].push((from, label)),
            }
        }
        let mut system = LinearSystem {
            kind,
            rows: vec![RightSide::new(); outside + 1],
            users: vec![BTreeSet::new(); outside + 1],
            incoming: vec![0; outside + 1],
            places: vec![None; outside + 1],
        };
        for (state, row) in rows.into_iter().enumerate() {
            system.put(algebra, state, row)?;
        }
        Ok(system)
    }

    /// Whether it is small enough for its working to be kept.
    pub fn is_shown(&self) -> bool {
        self.rows.len() - 1 <= WORKING_KEPT
    }

    fn shown(&self) -> Vec<RightSide> {
        if self.is_shown() { self.rows.clone() } else { Vec::new() }
    }

    /// Removes the unknowns in this order, which must hold all that the event depends on.
    pub fn solve(mut self, algebra: &mut Algebra, order: Vec<usize>) -> Result<Workings, Stop> {
        let (equations, mut steps) = (self.shown(), Vec::new());
        for state in order {
            let step = self.remove(algebra, state)?;
            steps.extend(self.is_shown().then_some(step));
        }
        Ok(Workings { equations, steps, ..Workings::bare(self.result()) })
    }

    /// The event, once every unknown has been removed.
    pub fn result(&self) -> Term {
        self.rows[self.rows.len() - 1].first().map_or(Term::EMPTY, |constant| constant.1)
    }

    /// Solves the equation of `state` by rule R, and substitutes the solution in the others.
    pub fn remove(&mut self, algebra: &mut Algebra, state: usize) -> Result<Removal, Stop> {
        let substituted = self.take(algebra.terms, state);
        let (own, others): (RightSide, _) = substituted.iter().partition(|entry| entry.0 == state);
        let star = algebra.star(own.first().map_or(Term::EMPTY, |entry| entry.1))?;
        let solved = self.times(algebra, star, &others)?;
        let mut changed = Vec::new();
        for user in self.users[state].clone() {
            let mut row = RightSide::new();
            for entry in self.take(algebra.terms, user) {
                if entry.0 == state {
                    row.extend(self.times(algebra, entry.1, &solved)?);
                } else {
                    row.push(entry);
                }
            }
            self.put(algebra, user, row)?;
            if self.is_shown() {
                let new = self.rows[user].iter().filter(|x| solved.iter().any(|y| x.0 == y.0));
                changed.extend(new.map(|&(unknown, value)| (user, unknown, value)));
            }
        }
        Ok(Removal { state, substituted, solved, changed })
    }

    /// How much longer the equations grow if `state` is removed next (Delgado and Morais's weight).
    pub fn weight(&self, terms: &Terms, state: usize) -> u128 {
        let (mut own, mut outgoing, mut targets) = (0, 0, 0u128);
        for &(unknown, coefficient) in &self.rows[state] {
            let total = if unknown == state { &mut own } else { &mut outgoing };
            *total += u128::from(terms.size(coefficient));
            targets += u128::from(unknown != state);
        }
        let (incoming, sources) = (self.incoming[state], self.users[state].len() as u128);
        let copies = [(incoming, targets), (outgoing, sources), (own, sources * targets)];
        let growth = copies.map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
        growth.into_iter().fold(0, u128::saturating_add)
    }

    /// The states whose weight changes when `state` is removed.
    pub fn neighbours(&self, state: usize) -> Vec<usize> {
        self.rows[state].iter().map(|entry| entry.0).chain(self.users[state].clone()).collect()
    }

    /// `row` with each coefficient multiplied by the term `by`, on the side away from the unknown.
    fn times(&self, algebra: &mut Algebra, by: Term, row: &RightSide) -> Result<RightSide, Stop> {
        let multiply = |&(unknown, coefficient): &(usize, Term)| match self.kind {
            EquationKind::Derivative => Ok((unknown, algebra.product(by, coefficient)?)),
            EquationKind::Destination => Ok((unknown, algebra.product(coefficient, by)?)),
        };
        row.iter().map(multiply).collect()
    }

    /// Takes the equation of `state` out of the system.
    fn take(&mut self, terms: &Terms, state: usize) -> RightSide {
        let row = std::mem::take(&mut self.rows[state]);
        for &(unknown, coefficient) in row.iter().filter(|entry| entry.0 != state) {
            self.users[unknown].remove(&state);
            self.incoming[unknown] -= u128::from(terms.size(coefficient));
        }
        row
    }

    /// Puts in the equation of `state`, with the coefficients of each unknown collected where it first occurs.
    fn put(&mut self, algebra: &mut Algebra, state: usize, row: RightSide) -> Result<(), Stop> {
        algebra.budget.spend(2 * row.len())?;
        let mut collected = RightSide::with_capacity(row.len());
        for (unknown, coefficient) in row {
            if let Some(place) = self.places[unknown] {
                collected[place].1 = algebra.sum(collected[place].1, coefficient)?;
            } else {
                self.places[unknown] = Some(collected.len());
                collected.push((unknown, coefficient));
            }
        }
        for &(unknown, coefficient) in &collected {
            self.places[unknown] = None;
            if unknown != state {
                self.users[unknown].insert(state);
                self.incoming[unknown] += u128::from(algebra.terms.size(coefficient));
            }
        }
        self.rows[state] = collected;
        Ok(())
    }
}
