//! Hypotheses that are a linear system: it is solved by rule R, and the solution is put in everywhere (Havel 1969, 7.3).

use rustc_hash::{FxHashMap, FxHashSet};

use super::argument::{Chain, Known, Link, Reason, Role};
use crate::kernel::{Axiom, Theorem};
use crate::proof::rewriting::Derived;
use crate::proof::solve::{self, LinearForm, Solver, SolvingRule};
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Claim, Node, Relation, Side, Term};

/// A step by the equations at `places`, unless there is none.
fn cited(places: &[usize], to: Term) -> Option<Link> {
    let reason = Reason::Cited(places.into());
    (!places.is_empty()).then_some(Link { relation: Relation::Equal, to, reason })
}

/// The unknowns that a linear system among the facts fixes.
pub struct Solved {
    /// The places of the equations of those unknowns.
    system: FxHashSet<usize>,
    /// Each of them, the place of `X = value` among what is known, and the theorem.
    unknowns: Vec<(Term, usize, Theorem)>,
    /// The subterms in which the values have been put.
    done: FxHashMap<Term, Theorem>,
}

impl Solved {
    /// Solves the largest system that is found at the places `usable`, and adds the working to what is known.
    pub fn of(p: &mut Prover<'_>, known: &mut Known, usable: &[usize]) -> Proved<Option<Solved>> {
        if !p.system.has(Axiom::ArdenRight) {
            return Ok(None);
        }
        let mut usable = usable.to_vec();
        let facts: Vec<Theorem> = known.theorems.iter().map(|fact| fact.theorem.clone()).collect();
        let (solver, rows) = loop {
            let rows = rows(p, &known.theorems, &usable)?;
            if rows.is_empty() {
                return Ok(None);
            }
            let equations: Vec<_> = rows.iter().map(|row| row.1.clone()).collect();
            // An equation that is not linear, or whose coefficient may hold ε, is left to the search. Another
            // for the same unknown may then take its place.
            let left_out = match solve::solved(p, &equations, &facts) {
                Err(Failure::Missing(_)) => return Ok(None),
                Err(failure) => return Err(failure),
                Ok(Err((row, _))) => row,
                Ok(Ok(solver)) => match solver.steps.iter().find(|step| !step.bound.exact) {
                    Some(step) => step.unknown,
                    None => break (solver, rows),
                },
            };
            usable.retain(|&place| place != rows[left_out].0);
        };
        let places = add_working(p, known, &solver, &rows)?;
        let last = |(row, &unknown): (usize, &Term)| {
            let place = places[solver.latest[row]];
            let own = known.theorems[place].theorem.clone();
            (unknown, place, if own.left() == unknown { own } else { own.symmetry() })
        };
        let unknowns: Vec<_> = solver.unknowns.iter().enumerate().map(last).collect();
        let done = unknowns.iter().map(|x| (x.0, x.2.clone())).collect();
        Ok(Some(Solved { system: rows.iter().map(|row| row.0).collect(), unknowns, done }))
    }

    /// Each unknown with its value.
    pub fn values(&self) -> Vec<(Term, Term)> {
        self.unknowns.iter().map(|x| (x.0, x.2.right())).collect()
    }

    /// The places of the facts at `usable` that are not in the system, once the values are put into them.
    pub fn other_facts(
        &mut self,
        p: &mut Prover<'_>,
        known: &mut Known,
        usable: &[usize],
    ) -> Proved<Vec<usize>> {
        let mut others = Vec::new();
        for &place in usable {
            if !self.system.contains(&place) {
                others.push(self.put_into_fact(p, known, place)?);
            }
        }
        others.retain(|place| !self.system.contains(place));
        Ok(others)
    }

    /// `claim` with the values put in.
    pub fn instance(&mut self, p: &mut Prover<'_>, claim: Claim) -> Proved<Claim> {
        let [left, right] = claim.sides().map(|side| self.put_into(p, side));
        Ok(Claim { left: left?.0.right(), right: right?.0.right(), ..claim })
    }

    /// The proof of `claim` from that of its [`Solved::instance`].
    pub fn around(
        &mut self,
        p: &mut Prover<'_>,
        claim: Claim,
        (inner, theorem): (Chain, Theorem),
    ) -> Proved<(Chain, Theorem)> {
        let (left, right) = (self.put_into(p, claim.left)?, self.put_into(p, claim.right)?);
        let instance = self.instance(p, claim)?;
        // The inner chain starts at either side. For an equation it may go on from the other, back to its start.
        let is_turned = inner.claim.left != instance.left;
        let [(near, by_near), (far, by_far)] =
            if is_turned { [&right, &left] } else { [&left, &right] };
        let mut there = inner.links;
        let turning = there.iter().position(|link| link.to == far.right());
        let back = there.split_off(turning.map_or(there.len(), |at| at + 1));
        let mut links = Vec::from_iter(cited(by_near, near.right()));
        links.extend(there.into_iter().chain(cited(by_far, far.left())));
        if let Some(is_home) = back.last().map(|last| last.to == near.right()) {
            links.extend(cited(by_far, far.right()).into_iter().chain(back));
            links.extend(cited(by_near, near.left()).filter(|_| is_home));
        }
        let chain = Chain { claim: if is_turned { claim.turned() } else { claim }, links };
        let between = Derived::equal(left.0).then(p, Derived { claim: instance, theorem })?;
        Ok((chain, between.then(p, Derived::equal(right.0.symmetry()))?.theorem))
    }

    /// `term = term'`, where `term'` has the values in place of the unknowns, and the places of the equations used.
    fn put_into(&mut self, p: &mut Prover<'_>, term: Term) -> Proved<(Theorem, Vec<usize>)> {
        let own = p.terms.variables(&[term]);
        let used = self.unknowns.iter().filter(|x| own.contains(&x.0)).map(|x| x.1).collect();
        Ok((p.bottom_up(term, &mut self.done, &|_, part| Ok(Theorem::reflexivity(part)))?, used))
    }

    /// The place of the fact at `place`, with the values in place of the unknowns.
    fn put_into_fact(
        &mut self,
        p: &mut Prover<'_>,
        known: &mut Known,
        place: usize,
    ) -> Proved<usize> {
        let fact = known.theorems[place].clone();
        let fact = if fact.claim.relation == Relation::Superset { fact.turned() } else { fact };
        let (left, right) =
            (self.put_into(p, fact.claim.left)?, self.put_into(p, fact.claim.right)?);
        if left.1.is_empty() && right.1.is_empty() {
            return Ok(place);
        }
        let Claim { relation, right: to, .. } = fact.claim;
        let own = Link { relation, to, reason: Reason::Cited(vec![place]) };
        let links = cited(&left.1, fact.claim.left).into_iter().chain([own]);
        let links = links.chain(cited(&right.1, right.0.right())).collect();
        let shown =
            Derived::equal(left.0.symmetry()).then(p, fact)?.then(p, Derived::equal(right.0))?;
        known.add(p, Role::Solving, Chain { claim: shown.claim, links }, shown.theorem)
    }
}

/// For each variable that is a side of an equation which is linear in it, the first such equation as `X = …`, and its
/// place.
fn rows(p: &mut Prover<'_>, facts: &[Derived], usable: &[usize]) -> Proved<Vec<(usize, Theorem)>> {
    let (mut rows, mut unknowns) = (Vec::new(), FxHashSet::default());
    let is_variable = |p: &Prover<'_>, term| matches!(p.terms[term], Node::Variable(_));
    let mut equations: Vec<_> = usable.iter().map(|&place| (place, &facts[place])).collect();
    equations.retain(|x| x.1.claim.relation == Relation::Equal);
    // An equation with another unknown to spare, such as `X = Y`, gets its turn last.
    equations.sort_by_key(|x| x.1.claim.sides().into_iter().all(|side| is_variable(p, side)));
    for (place, fact) in equations {
        for way in [fact.theorem.clone(), fact.theorem.clone().symmetry()] {
            let own = &[(way.left(), 0)].into_iter().collect();
            if is_variable(p, way.left())
                && (LinearForm::of(p, way.right(), Side::Left, own)?.is_ok()
                    || LinearForm::of(p, way.right(), Side::Right, own)?.is_ok())
                && unknowns.insert(way.left())
            {
                rows.push((place, way));
                break;
            }
        }
    }
    rows.sort_by_key(|row| row.0);
    Ok(rows)
}

/// Adds each step of `solver` as a lemma, and gives the place of each.
fn add_working(
    p: &mut Prover<'_>,
    known: &mut Known,
    solver: &Solver,
    rows: &[(usize, Theorem)],
) -> Proved<Vec<usize>> {
    let (mut places, mut rights) = (Vec::new(), Vec::<Term>::new());
    let equal = |to, reason| Link { relation: Relation::Equal, to, reason };
    for step in &solver.steps {
        let (unknown, mut links) = (solver.unknowns[step.unknown], Vec::new());
        let theorem = step.bound.theorem.clone();
        let theorem = theorem.clone().then(p.tidy(theorem.right(), Modulo::Similar)?)?;
        match &step.rule {
            SolvingRule::Given | SolvingRule::Least(..) => {
                places.push(rows[step.unknown].0);
                rights.push(rows[step.unknown].1.right());
                continue;
            }
            &SolvingRule::Arden(from) => {
                let mut rest = solver.steps[from].bound.form.clone();
                let coefficient = rest.coefficients.remove(&step.unknown).unwrap_or(Term::EMPTY);
                let (star, rest) = (p.make(Node::Star(coefficient)), solver.term(p.terms, &rest));
                let solution = p.terms.scaled(solver.side, star, rest);
                let solution = p.tidy(solution, Modulo::Similar)?.right();
                links.push(equal(solution, Reason::Arden(places[from])));
            }
            SolvingRule::Substitution(used, from) => {
                let value = |&at: &usize| (solver.unknowns[solver.steps[at].unknown], rights[at]);
                let values: Vec<_> = used.iter().map(value).collect();
                links.push(equal(rights[*from], Reason::Cited(vec![places[*from]])));
                let used = used.iter().map(|&at| places[at]).collect();
                links.push(equal(p.terms.substitute(rights[*from], &values), Reason::Cited(used)));
            }
        }
        links.push(equal(theorem.right(), Reason::Identity));
        let chain = Chain { claim: Claim::equal(unknown, theorem.right()), links };
        let place = known.add(p, Role::Solving, chain, theorem)?;
        rights.push(known.theorems[place].claim.right);
        places.push(place);
    }
    Ok(places)
}
