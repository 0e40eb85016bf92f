//! Solving hypotheses for their variables, so that any values for the variables left free are likely to meet them.
//!
//! | Hypothesis | Value of `X`, in which `X` is free again |
//! |---|---|
//! | `AX + XC + B <= X` | `A*(B + X)C*` |
//! | `X = AX + XC + B` | the same; `A*BC*` if neither coefficient can hold ε |
//! | `X <= AX + XC + B` | as for the equation |

use rustc_hash::FxHashMap;

use crate::automaton::analysis::Algebra;
use crate::budget::Stop;
use crate::decide::laws::{self, Refutation, Refuter};
use crate::term::{Claim, Node, Relation, Side, Term, Terms};

/// The most nodes in a value.
const LARGEST: u64 = 2_000;

/// An implication, with terms in place of some of its variables.
pub struct Solved {
    /// The term for each variable of the implication.
    pub values: Vec<Term>,
    /// The variables of those terms.
    pub free: Vec<Term>,
    /// The hypotheses under that substitution, and last the conclusion. None has `>=`.
    pub claims: Vec<Claim>,
}

impl Solved {
    /// The implication as it stands.
    pub fn unsolved(law: &Refuter<'_>) -> Solved {
        let claims = law.hypotheses.iter().chain([&law.claim]).map(|claim| claim.ascending());
        let (values, free) = (law.variables.clone(), law.variables.clone());
        Solved { values, free, claims: claims.collect() }
    }

    /// Eliminates one variable after another: by equations first, then by lower bounds, then by upper bounds.
    pub fn new(law: &Refuter<'_>, terms: &mut Terms) -> Result<Solved, Stop> {
        let mut form = Solved::unsolved(law);
        let mut unused = vec![true; law.hypotheses.len()];
        let algebra = &mut Algebra::new(terms, law.budget, false);
        for relation in [Relation::Equal, Relation::Superset, Relation::Subset] {
            for &x in &law.variables {
                let (mut bound, mut used) = (Linear::ZERO, Vec::new());
                for (index, &claim) in form.claims.iter().enumerate().take(unused.len()) {
                    law.budget.tick()?;
                    let claim = if claim.left == x { claim } else { claim.turned() };
                    // Lower bounds add up. Of the other kinds, one is taken.
                    let has_room = used.is_empty() || relation == Relation::Superset;
                    if (unused[index] && has_room && (claim.left, claim.relation) == (x, relation))
                        && let Some(sum) = bound.plus(algebra, x, claim.right)?
                    {
                        bound = sum;
                        used.push(index);
                    }
                }
                let value = bound.solution(algebra, x, relation == Relation::Superset)?;
                if !used.is_empty() && form.replace(law, algebra.terms, x, value)? {
                    used.into_iter().for_each(|index| unused[index] = false);
                }
            }
        }
        form.free = terms.variables(&form.values);
        Ok(form)
    }

    /// Puts `value` for `x` throughout, unless that makes a value too large.
    fn replace(
        &mut self,
        law: &Refuter<'_>,
        terms: &mut Terms,
        x: Term,
        value: Term,
    ) -> Result<bool, Stop> {
        let values =
            Vec::from_iter(self.values.iter().map(|&y| terms.substitute(y, &[(x, value)])));
        if values.iter().any(|&value| terms.size(value) > LARGEST) {
            return Ok(false);
        }
        self.values = values;
        for claim in &mut self.claims {
            *claim = laws::instance(terms, *claim, &[(x, value)]);
        }
        self.spend(law, terms).map(|()| true)
    }

    /// Pays for one substitution into everything.
    fn spend(&self, law: &Refuter<'_>, terms: &Terms) -> Result<(), Stop> {
        let sides = self.claims.iter().flat_map(|claim| claim.sides());
        let all = sides.chain(self.values.iter().copied());
        law.budget.spend(all.map(|term| 16 + terms.size(term).min(1 << 16) as usize).sum())
    }

    /// Decides the implication's instance in which the free variables have the values `chosen`.
    pub fn test(
        &self,
        law: &Refuter<'_>,
        terms: &mut Terms,
        chosen: &[Term],
    ) -> Result<Option<Refutation>, Stop> {
        self.spend(law, terms)?;
        let chosen = Vec::from_iter(self.free.iter().copied().zip(chosen.iter().copied()));
        let mut values = Vec::new();
        for &value in &self.values {
            let value = terms.substitute(value, &chosen);
            values.push(tidied(&mut Algebra::new(terms, law.budget, false), value)?);
        }
        law.test(terms, &values)
    }
}

/// `term` with its sums, products and stars made anew by `algebra`.
pub fn tidied(algebra: &mut Algebra<'_>, term: Term) -> Result<Term, Stop> {
    let mut done = FxHashMap::default();
    for part in algebra.terms.subterms(&[term]) {
        let rebuilt = match algebra.terms[part].map(|operand| done[&operand]) {
            Node::Sum(x, y) => algebra.sum(x, y)?,
            Node::Product(x, y) => algebra.product(x, y)?,
            Node::Star(x) => algebra.star(x)?,
            other => algebra.terms.make(other),
        };
        done.insert(part, rebuilt);
    }
    Ok(done[&term])
}

/// `AX + XC + B`, for some variable `X`.
#[derive(Clone, Copy)]
struct Linear {
    before: Term,
    after: Term,
    rest: Term,
}

impl Linear {
    const ZERO: Linear = Linear { before: Term::EMPTY, after: Term::EMPTY, rest: Term::EMPTY };

    /// This plus `term`, if that is linear in `x`.
    fn plus(
        mut self,
        algebra: &mut Algebra<'_>,
        x: Term,
        term: Term,
    ) -> Result<Option<Self>, Stop> {
        if algebra.terms.size(term) > LARGEST {
            return Ok(None);
        }
        for summand in algebra.terms.summands(term).collect::<Vec<_>>() {
            let rest = if let Some((a, b)) = split(algebra, x, Side::Left, summand)? {
                self.before = algebra.sum(self.before, a)?;
                b
            } else if let Some((c, b)) = split(algebra, x, Side::Right, summand)? {
                self.after = algebra.sum(self.after, c)?;
                b
            } else {
                return Ok(None);
            };
            self.rest = algebra.sum(self.rest, rest)?;
        }
        Ok(Some(self))
    }

    /// The values of `x` that equal this, or that include it.
    fn solution(self, algebra: &mut Algebra<'_>, x: Term, includes: bool) -> Result<Term, Stop> {
        let lacks_epsilon = |term| algebra.terms.nullable(term) == Some(false);
        let is_unique = !includes && lacks_epsilon(self.before) && lacks_epsilon(self.after);
        let middle = algebra.sum(self.rest, if is_unique { Term::EMPTY } else { x })?;
        let (before, after) = (algebra.star(self.before)?, algebra.star(self.after)?);
        let front = algebra.product(before, middle)?;
        algebra.product(front, after)
    }
}

/// `A` and `B` without `x`, if `term` multiplies out to `B` plus `x` with `A` on `side`.
fn split(
    algebra: &mut Algebra<'_>,
    x: Term,
    side: Side,
    term: Term,
) -> Result<Option<(Term, Term)>, Stop> {
    let budget = algebra.budget;
    budget.spend(algebra.terms.size(term) as usize)?;
    let has_x = |terms: &Terms, term| terms.variables(&[term]).contains(&x);
    if term == x {
        return Ok(Some((Term::EPSILON, Term::EMPTY)));
    }
    if !has_x(algebra.terms, term) {
        return Ok(Some((Term::EMPTY, term)));
    }
    if let Some((u, v)) = algebra.terms.as_sum(term) {
        let mut split = |part| budget.deep(|| split(algebra, x, side, part));
        let Some((u, v)) = split(u)?.zip(split(v)?) else { return Ok(None) };
        return Ok(Some((algebra.sum(u.0, v.0)?, algebra.sum(u.1, v.1)?)));
    }
    let product = algebra.terms.unscaled(side, term).filter(|pair| !has_x(algebra.terms, pair.0));
    let Some((factor, inner)) = product else { return Ok(None) };
    let Some((a, b)) = budget.deep(|| split(algebra, x, side, inner))? else { return Ok(None) };
    let mut scaled = |part| match side {
        Side::Left => algebra.product(factor, part),
        Side::Right => algebra.product(part, factor),
    };
    Ok(Some((scaled(a)?, scaled(b)?)))
}
