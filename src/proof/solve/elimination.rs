//! Gaussian elimination on linear equations, with a theorem for each step.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{LinearForm, NotLinear};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Claim, Node, Side, Term, Terms};

/// How a step was reached. Earlier steps are cited by their index.
pub enum SolvingRule {
    /// It was given, up to collecting the terms of each unknown.
    Given,
    /// By rule R from this step.
    Arden(usize),
    /// As the least solution of this step, in which the unknown has this coefficient that may hold ε.
    Least(usize, Term),
    /// By putting these steps into that one.
    Substitution(Vec<usize>, usize),
}

/// One line of the working.
pub struct SolvingStep {
    /// The number of the unknown on the left.
    pub unknown: usize,
    /// What is known of it.
    pub bound: LowerBound,
    /// How that was reached.
    pub rule: SolvingRule,
}

/// `form <= X`, or `X = form` if it is `exact`.
#[derive(Clone)]
pub struct LowerBound {
    /// The right side of the line.
    pub form: LinearForm,
    /// The proof.
    pub theorem: Theorem,
    /// Whether it is an equation.
    pub exact: bool,
}

/// A result, or else the index of an equation that is not linear, and why.
pub type IfLinear<T> = Proved<Result<T, (usize, NotLinear)>>;

/// A system on its way to being solved.
pub struct Solver {
    /// The side of the unknowns on which their coefficients stand.
    pub side: Side,
    /// The unknowns, in the order of their equations.
    pub unknowns: Vec<Term>,
    /// The working.
    pub steps: Vec<SolvingStep>,
    /// For each unknown, the index of the last step about it.
    pub latest: Vec<usize>,
    /// What may say of a variable that it lacks ε.
    facts: Vec<Theorem>,
}

/// Solves `equations`, whose left sides are distinct variables, for all of those. If they are linear neither with their
/// coefficients on the left nor on the right, this gives the index of the equation to blame.
pub fn solved(p: &mut Prover<'_>, equations: &[Theorem], facts: &[Theorem]) -> IfLinear<Solver> {
    let mut solver = match Solver::new(p, equations, Side::Left)? {
        Ok(solver) => solver,
        Err(left) => match Solver::new(p, equations, Side::Right)? {
            Ok(solver) => solver,
            // The side with which more equations could be read is taken to be the one meant.
            Err(right) => return Ok(Err(if right.0 > left.0 { right } else { left })),
        },
    };
    solver.facts = facts.into();
    solver.eliminate(p)?;
    solver.substitute_back(p)?;
    Ok(Ok(solver))
}

impl Solver {
    /// Takes `equations`, whose left sides are distinct variables, as linear with their coefficients on `side`.
    pub fn new(p: &mut Prover<'_>, equations: &[Theorem], side: Side) -> IfLinear<Solver> {
        let unknowns: Vec<Term> = equations.iter().map(Theorem::left).collect();
        let numbers = unknowns.iter().copied().zip(0..).collect();
        let latest = vec![0; equations.len()];
        let mut solver = Solver { side, unknowns, steps: Vec::new(), latest, facts: Vec::new() };
        for (i, given) in equations.iter().enumerate() {
            let equation = given.equation();
            let form = match LinearForm::of(p, equation.right, side, &numbers)? {
                Ok(form) => form,
                Err(not_linear) => return Ok(Err((i, not_linear))),
            };
            let collected = solver.term(p.terms, &form);
            let collected = collect(p, Equation { left: equation.right, right: collected })?;
            let theorem = given.clone().then(collected)?;
            let bound = LowerBound { form, theorem, exact: true };
            solver.record(p, SolvingStep { unknown: i, bound, rule: SolvingRule::Given })?;
        }
        Ok(Ok(solver))
    }

    /// The latest that is known of unknown `i`.
    pub fn bound(&self, i: usize) -> &LowerBound {
        &self.steps[self.latest[i]].bound
    }

    /// What `step` says.
    pub fn claim(&self, terms: &mut Terms, step: &SolvingStep) -> Claim {
        let (unknown, form) = (self.unknowns[step.unknown], self.term(terms, &step.bound.form));
        if step.bound.exact { Claim::equal(unknown, form) } else { Claim::subset(form, unknown) }
    }

    /// Removes the unknowns from last to first, which leaves the first one solved.
    pub fn eliminate(&mut self, p: &mut Prover<'_>) -> Proved<()> {
        for k in (0..self.unknowns.len()).rev() {
            p.budget.spend(k)?;
            self.remove_loop(p, k)?;
            for i in (0..k).rev() {
                self.substitute(p, i, k..k + 1)?;
            }
        }
        Ok(())
    }

    /// After [`Solver::eliminate`], solves the other unknowns from first to last.
    fn substitute_back(&mut self, p: &mut Prover<'_>) -> Proved<()> {
        (1..self.unknowns.len()).try_for_each(|i| self.substitute(p, i, 0..i))
    }

    /// `form` as a term in the unknowns.
    pub fn term(&self, terms: &mut Terms, form: &LinearForm) -> Term {
        form.term(terms, self.side, |j| self.unknowns[j])
    }

    /// Normalises the form of `step`, and adds it to the working.
    fn record(&mut self, p: &mut Prover<'_>, mut step: SolvingStep) -> Proved<()> {
        let bound = &mut step.bound;
        let before = self.term(p.terms, &bound.form);
        for part in bound.form.parts() {
            *part = p.tidy(*part, Modulo::Similar)?.right();
        }
        bound.form.coefficients.retain(|_, coefficient| *coefficient != Term::EMPTY);
        let after = self.term(p.terms, &bound.form);
        let tidied = p.rearrange(before, after, Modulo::Similar)?;
        bound.theorem = bound.rewritten(p, tidied)?;
        self.latest[step.unknown] = self.steps.len();
        self.steps.push(step);
        Ok(())
    }

    /// Takes unknown `k` out of its own equation: by rule R where that applies, and otherwise by induction.
    fn remove_loop(&mut self, p: &mut Prover<'_>, k: usize) -> Proved<()> {
        let (old, from) = (self.bound(k), self.latest[k]);
        let mut form = old.form.clone();
        let Some(a) = form.coefficients.remove(&k) else { return Ok(()) };
        let (before, rest) = (self.term(p.terms, &old.form), self.term(p.terms, &form));
        let looped = p.terms.scaled(self.side, a, self.unknowns[k]);
        let lacks_epsilon = p.terms.nullable(a) == Some(false)
            || !self.facts.is_empty() && p.lacks_epsilon(a, &self.facts)?.is_some();
        let exact = old.exact && lacks_epsilon;
        let shape = p.make(if exact { Node::Sum(looped, rest) } else { Node::Sum(rest, looped) });
        let shaped = p.rearrange(before, shape, Modulo::Ac)?;
        let theorem = if exact {
            let premise = old.rewritten(p, shaped)?;
            p.arden(premise, self.side, &self.facts)?
        } else {
            let premise = old.inclusion(p)?;
            let premise = p.equal_then_le(shaped.symmetry(), premise)?;
            p.induction(premise, self.side)?
        };
        let star = simplified_star(p, a)?;
        // `star · form` is multiplied out as a substitution: `form` is put for `Xₖ` in the linear form `star · Xₖ`.
        let outer = LinearForm { coefficients: [(k, star.right())].into(), constant: Term::EMPTY };
        let simplified =
            if self.side == Side::Left { p.product(star, rest)? } else { p.product(rest, star)? };
        let (form, multiplied) = self.multiply_out(p, [&outer, &form], k)?;
        let padded = p.law_back(Axiom::A9, &[simplified.right()])?;
        let mut bound = LowerBound { form, theorem, exact };
        bound.theorem = bound.rewritten(p, simplified.then(padded)?.then(multiplied)?)?;
        let rule =
            if lacks_epsilon { SolvingRule::Arden(from) } else { SolvingRule::Least(from, a) };
        self.record(p, SolvingStep { unknown: k, bound, rule })
    }

    /// In one step, replaces the unknowns `ks` in the equation of `i`, as far as they occur.
    fn substitute(&mut self, p: &mut Prover<'_>, i: usize, ks: Range<usize>) -> Proved<()> {
        let old = self.bound(i);
        let replaced: Vec<usize> = old.form.coefficients.range(ks).map(|(&k, _)| k).collect();
        if replaced.is_empty() {
            return Ok(());
        }
        let bound = replaced.iter().try_fold(old.clone(), |x, &k| self.substituted(p, x, k))?;
        let used = replaced.iter().map(|&k| self.latest[k]).collect();
        let rule = SolvingRule::Substitution(used, self.latest[i]);
        self.record(p, SolvingStep { unknown: i, bound, rule })
    }

    /// `bound`, with the form of unknown `k` in place of that unknown.
    fn substituted(&self, p: &mut Prover<'_>, bound: LowerBound, k: usize) -> Proved<LowerBound> {
        let (known, before) = (self.bound(k), self.term(p.terms, &bound.form));
        // The path to unknown `k` in `before`, which is a sum bracketed to the left.
        let later = bound.form.coefficients.range(k + 1..).count();
        let mut path = vec![0; later + 1];
        path.extend(bound.form.coefficients.range(..k).next().map(|_| 1));
        path.push(usize::from(self.side == Side::Left));
        let exact = bound.exact && known.exact;
        let theorem = if exact {
            p.then_at(bound.theorem, &path, known.theorem.clone())?
        } else {
            let (inner, outer) = (known.inclusion(p)?, bound.inclusion(p)?);
            let smaller = p.monotone(before, &path, inner)?;
            p.le_trans(smaller, outer)?
        };
        let (form, multiplied) = self.multiply_out(p, [&bound.form, &known.form], k)?;
        let mut bound = LowerBound { form, theorem, exact };
        bound.theorem = bound.rewritten(p, multiplied)?;
        Ok(bound)
    }

    /// What the first of `forms` becomes with the second in place of unknown `k`, and the proof of that. It is
    /// proved on variables and then instantiated, so that the coefficients are not themselves multiplied out.
    fn multiply_out(
        &self,
        p: &mut Prover<'_>,
        forms: [&LinearForm; 2],
        k: usize,
    ) -> Proved<(LinearForm, Theorem)> {
        let (mut values, mut forms) = (Vec::new(), forms.map(LinearForm::clone));
        let mut variable = |p: &mut Prover<'_>, value| {
            let variable = p.terms.variable(&format!("C_{}", values.len()));
            values.push((variable, value));
            variable
        };
        let mut unknowns = FxHashMap::default();
        for form in &mut forms {
            for &j in form.coefficients.keys() {
                unknowns.entry(j).or_insert_with(|| variable(p, self.unknowns[j]));
            }
            form.parts().for_each(|part| *part = variable(p, *part));
        }
        let [mut outer, inner] = forms;
        let replacement = inner.term(p.terms, self.side, |j| unknowns[&j]);
        let unknown = |j| if j == k { replacement } else { unknowns[&j] };
        let before = outer.term(p.terms, self.side, unknown);
        let factor = outer.coefficients.remove(&k).unwrap_or(Term::EMPTY);
        let inner = inner.scaled(p.terms, self.side, factor);
        let mut form = outer.plus(p.terms, &inner);
        let after = form.term(p.terms, self.side, |j| unknowns[&j]);
        let theorem = p.rearrange(before, after, Modulo::Semiring)?;
        let theorem = theorem.instantiate(p.terms, &values)?;
        p.budget.spend(values.len() * values.len())?;
        form.parts().for_each(|part| *part = p.terms.substitute(*part, &values));
        Ok((form, theorem))
    }
}

impl LowerBound {
    /// The theorem, with its form rewritten by `equal`.
    fn rewritten(&self, p: &mut Prover<'_>, equal: Theorem) -> Proved {
        let own = self.theorem.clone();
        if self.exact { Ok(own.then(equal)?) } else { p.equal_then_le(equal.symmetry(), own) }
    }

    /// `form <= X`
    fn inclusion(&self, p: &mut Prover<'_>) -> Proved {
        let theorem = self.theorem.clone();
        if self.exact { p.le_of_equal(theorem.symmetry()) } else { Ok(theorem) }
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

/// Proves that a right side equals its terms collected by unknown. The normal form alone can miss that, as it lets
/// `~∅` absorb the other members of a sum before it multiplies out.
fn collect(p: &mut Prover<'_>, goal: Equation) -> Proved {
    for level in [Modulo::Similar, Modulo::Semiring] {
        if let Some(theorem) = p.equal(goal.left, goal.right, level)? {
            return Ok(theorem);
        }
    }
    p.prove_on_atoms(goal)?.ok_or(Failure::NoProof("the terms cannot be collected"))
}
