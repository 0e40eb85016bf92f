//! Rule R for a system, reduced to rule R for single equations.
//!
//! The system is solved once, on fresh variables. Putting each of the two solutions in their place shows both equal to
//! what was found.

use rustc_hash::FxHashMap;

use super::elimination::Solver;
use crate::kernel::{Equation, Refusal, Rule, Theorem, steps};
use crate::proof::{Proved, Prover};
use crate::term::{Node, Side, Term};

const NOT_LINEAR: Refusal = Refusal::Shape("the equations are not linear");

impl Prover<'_> {
    /// A proof of the same theorem in which rule R is only ever applied to one equation.
    pub fn unfold_systems(&mut self, theorem: &Theorem) -> Proved {
        if !steps(theorem, |_| true).iter().any(|step| matches!(step.rule(), Rule::System(..))) {
            return Ok(theorem.clone());
        }
        self.map_proof(theorem, |p, step, premises| match step.rule() {
            Rule::System(side, _) => p.unfold_system(*side, premises.as_chunks().0),
            rule => p.apply_rule(rule, step.equation(), premises),
        })
    }

    fn unfold_system(&mut self, side: Side, rows: &[[Theorem; 2]]) -> Proved {
        let sides = rows.as_flattened().iter().flat_map(|row| [row.left(), row.right()]);
        let taken = self.terms.variables(&sides.collect::<Vec<_>>());
        let fresh = (0..).map(|i| self.terms.variable(&format!("X_{i}")));
        let unknowns: Vec<Term> = fresh.filter(|x| !taken.contains(x)).take(rows.len()).collect();
        let pairs = rows.iter().map(|[x, y]| (x.left(), y.left()));
        let pairs = pairs.zip(unknowns.iter().copied()).collect();
        let (mut shared, mut equations) = (FxHashMap::default(), Vec::new());
        for ([x, y], &unknown) in rows.iter().zip(&unknowns) {
            let right = self.common_form(side, (x.right(), y.right()), &pairs, &mut shared)?;
            equations.push(Theorem::assume(Equation { left: unknown, right }));
        }
        let mut solver = Solver::new(self, &equations, side)?.map_err(|_| NOT_LINEAR)?;
        solver.eliminate(self)?;
        let first = solver.bound(0);
        let mut solved = |which: usize| -> Proved {
            let solution = rows.iter().map(|row| row[which].left());
            let values: Vec<_> = unknowns.iter().copied().zip(solution).collect();
            self.budget.spend(rows.len() * rows.len())?;
            let instance = first.theorem.clone().instantiate(self.terms, &values)?;
            Ok(rows.iter().fold(instance, |theorem, row| theorem.discharge(row[which].clone())))
        };
        Ok(solved(0)?.then(solved(1)?.symmetry())?)
    }

    /// The term of which both of `pair` are instances, with an unknown where they differ.
    fn common_form(
        &mut self,
        side: Side,
        pair: (Term, Term),
        unknowns: &FxHashMap<(Term, Term), Term>,
        done: &mut FxHashMap<(Term, Term), Term>,
    ) -> Proved<Term> {
        if let Some(&known) = done.get(&pair).or((pair.0 == pair.1).then_some(&pair.0)) {
            return Ok(known);
        }
        let form = if let Some((x, y)) = self.terms.as_sum(pair.0).zip(self.terms.as_sum(pair.1)) {
            let first = self.deep(|p| p.common_form(side, (x.0, y.0), unknowns, done))?;
            let second = self.deep(|p| p.common_form(side, (x.1, y.1), unknowns, done))?;
            self.make(Node::Sum(first, second))
        } else {
            let both = self.terms.unscaled(side, pair.0).zip(self.terms.unscaled(side, pair.1));
            let ((coefficient, x), (_, y)) = both.ok_or(NOT_LINEAR)?;
            self.terms.scaled(side, coefficient, *unknowns.get(&(x, y)).ok_or(NOT_LINEAR)?)
        };
        done.insert(pair, form);
        Ok(form)
    }
}
