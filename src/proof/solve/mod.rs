//! Solving a system of linear equations by rule R and substitution (Havel 1969, 7.3 and 9.2).
//!
//! The equations are hypotheses, and each step is a theorem under them. While every coefficient that rule R meets lacks
//! ε, a step is `X = row`, and the solution is the only one. Otherwise induction gives `row <= X`: every solution
//! includes the one found, which is then checked to be a solution.

mod linear;
mod unfold;

use rustc_hash::FxHashMap;

pub use linear::{LinearForm, NotLinear};

use super::{Failure, Level, Proved, Prover};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::term::{Node, Side, Term};

/// Why an unknown equals a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SolvingRule {
    /// It was given, up to collecting the terms of each unknown.
    Given,
    /// Rule R.
    Arden,
    /// It is the least solution, as this coefficient may hold ε.
    Least(Term),
    /// These unknowns were replaced.
    Substitution(Vec<usize>),
}

/// One line of the working.
pub struct SolvingStep {
    /// The number of the unknown on the left.
    pub unknown: usize,
    /// The right side.
    pub row: LinearForm,
    /// How it was reached.
    pub reason: SolvingRule,
}

/// What is known of an unknown: `X = row` if `exact`, and else `row <= X`.
#[derive(Clone)]
struct Fact {
    row: LinearForm,
    theorem: Theorem,
    exact: bool,
}

/// A system on its way to being solved.
pub struct Solver {
    side: Side,
    unknowns: Vec<Term>,
    equations: Vec<Equation>,
    facts: Vec<Fact>,
    /// The working so far.
    pub lines: Vec<SolvingStep>,
}

impl Solver {
    /// Takes `equations`, whose left sides are distinct variables, as linear with their coefficients on `side`.
    pub fn new(
        p: &mut Prover<'_>,
        equations: &[Equation],
        side: Side,
    ) -> Result<Result<Solver, (usize, NotLinear)>, Failure> {
        let unknowns: Vec<Term> = equations.iter().map(|equation| equation.left).collect();
        let numbers: FxHashMap<Term, usize> = unknowns.iter().copied().zip(0..).collect();
        let mut solver = Solver {
            side,
            unknowns,
            equations: equations.to_vec(),
            facts: Vec::new(),
            lines: Vec::new(),
        };
        for (i, &equation) in equations.iter().enumerate() {
            let row =
                match LinearForm::of(p, equation.right, side, &|term| numbers.get(&term).copied())?
                {
                    Ok(row) => row,
                    Err(not_linear) => return Ok(Err((i, not_linear))),
                };
            let collected = solver.term(p, &row);
            let collected = match p.equal(equation.right, collected, Level::Similar)? {
                Some(theorem) => theorem,
                None => p.rearrange(equation.right, collected, Level::Semiring)?,
            };
            let fact =
                Fact { row, theorem: Theorem::assume(equation).then(collected)?, exact: true };
            solver.facts.push(fact.clone());
            solver.record(p, i, fact, SolvingRule::Given)?;
        }
        Ok(Ok(solver))
    }

    /// Removes the unknowns from last to first, which leaves the first one solved.
    fn eliminate(&mut self, p: &mut Prover<'_>) -> Result<(), Failure> {
        for k in (0..self.facts.len()).rev() {
            p.budget.spend(k)?;
            self.remove_loop(p, k)?;
            for i in (0..k).rev() {
                if self.facts[i].row.coefficients.contains_key(&k) {
                    let fact = self.substituted(p, self.facts[i].clone(), k)?;
                    self.record(p, i, fact, SolvingRule::Substitution(vec![k]))?;
                }
            }
        }
        Ok(())
    }

    /// The solution, or the least one, for each unknown.
    pub fn solve(&mut self, p: &mut Prover<'_>) -> Result<Vec<Term>, Failure> {
        self.eliminate(p)?;
        for i in 1..self.facts.len() {
            let solved: Vec<usize> = self.facts[i].row.coefficients.keys().copied().collect();
            if !solved.is_empty() {
                let fact = solved
                    .iter()
                    .try_fold(self.facts[i].clone(), |fact, &k| self.substituted(p, fact, k))?;
                self.record(p, i, fact, SolvingRule::Substitution(solved))?;
            }
        }
        let solutions: Vec<Term> = self.facts.iter().map(|fact| fact.row.constant).collect();
        if self.facts.iter().any(|fact| !fact.exact) {
            let values: Vec<_> =
                self.unknowns.iter().copied().zip(solutions.iter().copied()).collect();
            for equation in &self.equations {
                let satisfied = equation.substitute(p.terms, &values);
                p.prove_on_atoms(satisfied)?.map_or_else(|| p.auto(satisfied, None), Ok)?;
            }
        }
        Ok(solutions)
    }

    fn term(&self, p: &mut Prover<'_>, row: &LinearForm) -> Term {
        row.term(p.terms, self.side, |j| self.unknowns[j])
    }

    /// Tidies the row of `fact`, and makes it what is known of unknown `i`.
    fn record(
        &mut self,
        p: &mut Prover<'_>,
        i: usize,
        mut fact: Fact,
        reason: SolvingRule,
    ) -> Result<(), Failure> {
        let before = self.term(p, &fact.row);
        for part in fact.row.parts() {
            *part = p.tidy(*part, Level::Similar)?.right();
        }
        fact.row.coefficients.retain(|_, coefficient| *coefficient != Term::EMPTY);
        let after = self.term(p, &fact.row);
        let tidied = p.rearrange(before, after, Level::Similar)?;
        fact.theorem = fact.rewritten(p, tidied)?;
        self.lines.push(SolvingStep { unknown: i, row: fact.row.clone(), reason });
        self.facts[i] = fact;
        Ok(())
    }

    /// Takes unknown `k` out of its own equation.
    fn remove_loop(&mut self, p: &mut Prover<'_>, k: usize) -> Result<(), Failure> {
        let Fact { row: whole, exact, .. } = self.facts[k].clone();
        let mut row = whole.clone();
        let Some(a) = row.coefficients.remove(&k) else { return Ok(()) };
        let (before, rest) = (self.term(p, &whole), self.term(p, &row));
        let looped = p.terms.scaled(self.side, a, self.unknowns[k]);
        let lacks_epsilon = p.terms.nullable(a) == Some(false);
        let exact = exact && lacks_epsilon;
        let shape = p.make(if exact { Node::Sum(looped, rest) } else { Node::Sum(rest, looped) });
        let shaped = p.rearrange(before, shape, Level::Ac)?;
        let theorem = if exact {
            let premise = self.facts[k].rewritten(p, shaped)?;
            p.arden(premise, self.side, &[])?
        } else {
            let premise = self.facts[k].inclusion(p)?;
            let premise = p.equal_then_le(shaped.symmetry(), premise)?;
            p.induction(premise, self.side)?
        };
        let star = simplified_star(p, a)?;
        let factor = star.right();
        let simplified =
            if self.side == Side::Left { p.product(star, rest)? } else { p.product(rest, star)? };
        // Multiplying out is substitution into the row that has only `k`, with the star as its coefficient.
        let outer = LinearForm { coefficients: [(k, factor)].into(), constant: Term::EMPTY };
        let (row, multiplied) = self.multiply_out(p, &outer, k, &row)?;
        let padded = p.law_back(Axiom::A9, &[simplified.right()])?;
        let mut fact = Fact { row, theorem, exact };
        fact.theorem = fact.rewritten(p, simplified.then(padded)?.then(multiplied)?)?;
        self.record(
            p,
            k,
            fact,
            if lacks_epsilon { SolvingRule::Arden } else { SolvingRule::Least(a) },
        )
    }

    /// `fact`, with the row of unknown `k` in place of that unknown.
    fn substituted(&self, p: &mut Prover<'_>, fact: Fact, k: usize) -> Result<Fact, Failure> {
        let (known, before) = (&self.facts[k], self.term(p, &fact.row));
        let later = fact.row.coefficients.range(k + 1..).count();
        let mut path = vec![0; later + 1];
        path.extend(fact.row.coefficients.range(..k).next().map(|_| 1));
        path.push(usize::from(self.side == Side::Left));
        let exact = fact.exact && known.exact;
        let theorem = if exact {
            p.then_at(fact.theorem, &path, known.theorem.clone())?
        } else {
            let (inner, outer) = (known.inclusion(p)?, fact.inclusion(p)?);
            let smaller = p.monotone(before, &path, inner)?;
            p.le_trans(smaller, outer)?
        };
        let (row, multiplied) = self.multiply_out(p, &fact.row, k, &known.row)?;
        let mut fact = Fact { row, theorem, exact };
        fact.theorem = fact.rewritten(p, multiplied)?;
        Ok(fact)
    }

    /// The row that `outer` becomes with `inner` in place of unknown `k`, and the proof of that. It is proved on
    /// variables and then instantiated, so that the coefficients are not themselves multiplied out.
    fn multiply_out(
        &self,
        p: &mut Prover<'_>,
        outer: &LinearForm,
        k: usize,
        inner: &LinearForm,
    ) -> Result<(LinearForm, Theorem), Failure> {
        let (mut values, mut rows) = (Vec::new(), [outer.clone(), inner.clone()]);
        let mut variable = |p: &mut Prover<'_>, value| {
            let variable = p.terms.variable(&format!("C_{}", values.len()));
            values.push((variable, value));
            variable
        };
        let mut unknowns = FxHashMap::default();
        for row in &mut rows {
            for &j in row.coefficients.keys() {
                unknowns.entry(j).or_insert_with(|| variable(p, self.unknowns[j]));
            }
            row.parts().for_each(|part| *part = variable(p, *part));
        }
        let [mut outer, inner] = rows;
        let replacement = inner.term(p.terms, self.side, |j| unknowns[&j]);
        let before =
            outer.term(p.terms, self.side, |j| if j == k { replacement } else { unknowns[&j] });
        let factor = outer.coefficients.remove(&k).unwrap_or(Term::EMPTY);
        let inner = inner.scaled(p.terms, self.side, factor);
        let mut row = outer.plus(p.terms, &inner);
        let after = row.term(p.terms, self.side, |j| unknowns[&j]);
        let theorem = p.rearrange(before, after, Level::Semiring)?.instantiate(p.terms, &values)?;
        p.budget.spend(values.len() * values.len())?;
        row.parts().for_each(|part| *part = p.terms.substitute(*part, &values));
        Ok((row, theorem))
    }
}

impl Fact {
    /// The theorem, with its row rewritten by `equal`.
    fn rewritten(&self, p: &mut Prover<'_>, equal: Theorem) -> Proved {
        if self.exact {
            return Ok(self.theorem.clone().then(equal)?);
        }
        p.equal_then_le(equal.symmetry(), self.theorem.clone())
    }

    /// `row <= X`
    fn inclusion(&self, p: &mut Prover<'_>) -> Proved {
        if self.exact {
            p.le_of_equal(self.theorem.clone().symmetry())
        } else {
            Ok(self.theorem.clone())
        }
    }
}

/// `body*` without the ε and the stars at the top of `body`: `(ε + x* + y)* = (x + y)*`, and `ε* = ε`.
fn simplified_star(p: &mut Prover<'_>, body: Term) -> Proved {
    let (star, summands) = (p.make(Node::Star(body)), p.terms.summands(body).collect::<Vec<_>>());
    let (mut values, mut before, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for summand in summands {
        p.budget.tick()?;
        let variable = p.terms.variable(&format!("C_{}", values.len()));
        let (value, pattern) = match p.terms[summand] {
            Node::Epsilon => {
                before.push(summand);
                continue;
            }
            Node::Star(inner) => (inner, p.make(Node::Star(variable))),
            _ => (summand, variable),
        };
        values.push((variable, value));
        before.push(pattern);
        after.push(variable);
    }
    if before == after {
        return Ok(Theorem::reflexivity(star));
    }
    let [left, right] = [before, after].map(|summands| {
        let sum = p.terms.sum(summands);
        if sum == Term::EMPTY { Term::EPSILON } else { p.make(Node::Star(sum)) }
    });
    Ok(p.auto(Equation { left, right }, None)?.instantiate(p.terms, &values)?)
}
