//! `x <= y` between products and stars that have `&`, `~` or `Σ` inside.
//!
//! The complete prover reads those parts as unrelated letters. So where a part `u` of `x` is proved to lie in a part
//! `v` of `y`, `v` is rewritten to `u + v`, which makes the inclusion visible to it. Failing that, a meet in `x` is
//! enlarged to one of its operands, or each atom `t` of `x` is split into `t & s + t & ~s` for terms `s` from `y`.

use rustc_hash::FxHashMap;

use super::outline::{MaybeOutline, PLAIN, found};
use super::search::BooleanSearch;
use crate::kernel::{Equation, Theorem};
use crate::proof::atoms::is_regular;
use crate::proof::conversion::TOP;
use crate::proof::{MaybeProved, Proved};
use crate::term::{Features, Node, Term};

const MONOTONE: &str = "monotonicity and the laws of sum, product and star";
/// The most terms by which one inclusion is split into cases.
const SPLITS: usize = 4;
/// The most premises of one step that are each tested for whether it needs them.
const PRUNED: usize = 16;

impl BooleanSearch<'_, '_> {
    pub(super) fn by_monotonicity(&mut self, x: Term, y: Term) -> MaybeOutline {
        let goal = Equation::inclusion(self.p.terms, x, y);
        if let Some(theorem) = self.p.prove_on_atoms(goal)? {
            return found(theorem, PLAIN, &[]);
        }
        let terms = &self.p.terms;
        let both_atoms = !is_regular(terms[x]) && terms.summands(y).all(|s| !is_regular(terms[s]));
        let is_boolean = terms.has(goal.left, Features::BOOLEAN | Features::ANY);
        if both_atoms || self.alphabet.is_none() && self.facts.is_empty() && !is_boolean {
            return Ok(None);
        }
        self.deeper(|search| search.by_parts(x, y))
    }

    fn by_parts(&mut self, x: Term, y: Term) -> MaybeOutline {
        // Comparing atoms alone gives the shorter proof, where it is enough.
        for stars in [false, true] {
            if let Some(outline) = self.saturated(Theorem::reflexivity(x), y, stars)? {
                return Ok(Some(outline));
            }
        }
        for meet in self.p.regular_parts(&[x])?.into_iter().filter(|&part| part != x) {
            let Node::Meet(first, second) = self.p.terms[meet] else { continue };
            for operand in [first, second] {
                let part = self.p.conjunct(meet, operand)?;
                let larger = self.at_places(x, FxHashMap::from_iter([(meet, part)]))?;
                self.depth += 1;
                let rest = self.le(larger.right(), y);
                self.depth -= 1;
                let Some(rest) = rest? else { continue };
                let theorem = self.p.le_trans(larger, rest.theorem.clone())?;
                return found(theorem, "monotonicity", &[rest]);
            }
        }
        let mut cases = Theorem::reflexivity(x);
        // Splitting is the dearest step, and the thorough search comes after one that has tried it.
        let splits = if self.thorough { SPLITS / 2 } else { SPLITS };
        for splitter in self.splitters(y)?.into_iter().take(splits) {
            let split =
                self.at_parts(cases.right(), &mut Default::default(), &mut |search, part| {
                    if is_regular(search.p.terms[part]) {
                        return Ok(Theorem::reflexivity(part));
                    }
                    search.p.split_by(part, splitter)
                })?;
            cases = cases.then(split)?;
            if let Some(outline) = self.saturated(cases.clone(), y, true)? {
                return Ok(Some(outline));
            }
        }
        Ok(None)
    }

    /// The terms that the atoms of `y` are Boolean combinations of: first those under a complement.
    fn splitters(&mut self, y: Term) -> Proved<Vec<Term>> {
        let mut pending: Vec<_> = self.atoms(y)?.into_iter().map(|atom| (atom, false)).collect();
        let (mut splitters, mut plain) = (Vec::new(), Vec::new());
        while let Some((term, negated)) = pending.pop() {
            self.p.budget.tick()?;
            match self.p.terms[term] {
                Node::Complement(inner) => pending.push((inner, true)),
                Node::Meet(r, s) | Node::Sum(r, s) => pending.extend([(r, negated), (s, negated)]),
                Node::Empty => {}
                _ if negated && !splitters.contains(&term) => splitters.push(term),
                _ if !plain.contains(&term) => plain.push(term),
                _ => {}
            }
        }
        plain.retain(|term| !splitters.contains(term));
        splitters.extend(plain);
        Ok(splitters)
    }

    fn atoms(&self, term: Term) -> Proved<Vec<Term>> {
        let mut parts = self.p.regular_parts(&[term])?;
        parts.retain(|&part| !is_regular(self.p.terms[part]));
        Ok(parts)
    }

    /// Whether `term` is an atom to the complete prover, but one that the Boolean axioms say something about.
    fn is_opaque(&self, term: Term) -> bool {
        matches!(self.p.terms[term], Node::Meet(..) | Node::Complement(_) | Node::Any)
    }

    /// `x <= y`, where `cases` is `x = x'`. Drops the parts of `x'` that are empty, adds to each part of `y` the parts
    /// of `x'` that lie in it, and calls the complete prover. Only the atoms of `y` are added to, unless `stars` is
    /// set.
    fn saturated(&mut self, cases: Theorem, y: Term, stars: bool) -> MaybeOutline {
        let mut barred = Vec::new();
        let Some(mut best) = self.saturated_without(&barred, cases.clone(), y, stars)? else {
            return Ok(None);
        };
        // A reader should not be shown a fact or a case that plays no part.
        if !self.facts.is_empty() && best.premises.len() <= PRUNED {
            for premise in best.premises.clone() {
                barred.push(premise.theorem.equation());
                match self.saturated_without(&barred, cases.clone(), y, stars)? {
                    Some(shorter) => best = shorter,
                    None => _ = barred.pop(),
                }
            }
        }
        Ok(Some(best))
    }

    /// [`Self::le`], unless that inclusion is `barred`.
    fn le_unless(&mut self, barred: &[Equation], x: Term, y: Term) -> MaybeOutline {
        if barred.contains(&Equation::inclusion(self.p.terms, x, y)) {
            Ok(None)
        } else {
            self.le(x, y)
        }
    }

    fn saturated_without(
        &mut self,
        barred: &[Equation],
        cases: Theorem,
        y: Term,
        stars: bool,
    ) -> MaybeOutline {
        let (whole, mut used) = (cases.left(), Vec::new());
        let pruned =
            self.at_parts(cases.right(), &mut Default::default(), &mut |search, part| {
                if search.is_opaque(part)
                    && part != whole
                    && let Some(empty) = search.le_unless(barred, part, Term::EMPTY)?
                {
                    used.push(empty.clone());
                    return search.p.empty_of_le(empty.theorem.clone());
                }
                Ok(Theorem::reflexivity(part))
            })?;
        let x = pruned.right();
        let (mut parts, atoms) = (self.p.regular_parts(&[x])?, self.atoms(x)?);
        for part in self.facts.iter().map(|fact| fact.smaller).chain([Term::EPSILON]) {
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        let letters = self.p.terms.sum(atoms);
        let [anything, top] = [Node::Star(letters), TOP].map(|node| self.p.make(node));
        let widened = self.at_parts(y, &mut Default::default(), &mut |search, v| {
            if search.may_be_everything(v)
                && let Some(everything) = search.le_unless(barred, top, v)?
            {
                let all = search.p.sum_top(anything)?;
                used.extend((v != top).then(|| everything.clone()));
                return Ok(search.p.le_trans(all, everything.theorem.clone())?.symmetry());
            }
            let mut widened = Theorem::reflexivity(v);
            if !stars && is_regular(search.p.terms[v]) {
                return Ok(widened);
            }
            for &u in &parts {
                if u != v
                    && (u, v) != (whole, y)
                    && search.is_worth_comparing(u, v)
                    && let Some(included) = search.le_unless(barred, u, v)?
                {
                    let added = search.p.sum(u, widened)?;
                    widened = included.theorem.clone().symmetry().then(added)?;
                    used.push(included);
                }
            }
            Ok(widened)
        })?;
        let Some(theorem) = self.le_on_atoms(x, widened.right())? else { return Ok(None) };
        let theorem = self.p.equal_then_le(cases.then(pruned)?, theorem)?;
        found(self.p.le_then_equal(theorem, widened.symmetry())?, MONOTONE, &used)
    }

    /// `x <= y` by the complete prover. If that fails, it is tried again with each atom `… & ε` of `x` enlarged to ε.
    fn le_on_atoms(&mut self, x: Term, y: Term) -> MaybeProved {
        let goal = Equation::inclusion(self.p.terms, x, y);
        if let Some(theorem) = self.p.prove_on_atoms(goal)? {
            return Ok(Some(theorem));
        }
        let mut units = FxHashMap::default();
        for atom in self.atoms(x)? {
            if let Node::Meet(_, Term::EPSILON) = self.p.terms[atom] {
                units.insert(atom, self.p.conjunct(atom, Term::EPSILON)?);
            }
        }
        if units.is_empty() {
            return Ok(None);
        }
        let larger = self.at_places(x, units)?;
        let goal = Equation::inclusion(self.p.terms, larger.right(), y);
        self.p.prove_on_atoms(goal)?.map(|rest| self.p.le_trans(larger, rest)).transpose()
    }

    fn may_be_everything(&self, v: Term) -> bool {
        let terms = &self.p.terms;
        terms.nullable(v) != Some(false)
            && (terms.has(v, Features::RELATIVE)
                || self.alphabet.is_some() && !terms.has(v, Features::VARIABLE))
    }

    /// Whether `u <= v` might hold without the complete prover seeing it.
    fn is_worth_comparing(&self, u: Term, v: Term) -> bool {
        let terms = &self.p.terms;
        let closed = !terms.has(u, Features::VARIABLE) && !terms.has(v, Features::VARIABLE);
        let is_compound = matches!(terms[v], Node::Product(..) | Node::Sum(..));
        let are_atoms = !is_regular(terms[u]) && !is_regular(terms[v]);
        self.is_opaque(v)
            || u == Term::EPSILON && !is_regular(terms[v]) && !self.facts.is_empty()
            || self.is_opaque(u) && (closed || !is_compound)
            || self
                .facts
                .iter()
                .any(|fact| are_atoms && !fact.is_case || (fact.smaller, fact.larger) == (u, v))
    }

    /// Rewrites each part of `term` down to its atoms. `convert` gives `v = v`, or `v = … + v` for a part that is no
    /// atom: the last `v` is rewritten further.
    fn at_parts(
        &mut self,
        term: Term,
        done: &mut FxHashMap<Term, Theorem>,
        convert: &mut dyn FnMut(&mut Self, Term) -> Proved,
    ) -> Proved {
        if let Some(known) = done.get(&term) {
            return Ok(known.clone());
        }
        let (node, mut theorem) = (self.p.terms[term], convert(self, term)?);
        if is_regular(node) {
            let budget = self.p.budget;
            let parts = node.operands().map(|x| budget.deep(|| self.at_parts(x, done, convert)));
            let parts = parts.collect::<Proved<Vec<_>>>()?;
            let inner = self.p.operands(term, |_, index, _| Ok(parts[index].clone()))?;
            let (mut path, mut last) = (Vec::new(), theorem.right());
            while let (true, Some((_, next))) = (last != term, self.p.terms.as_sum(last)) {
                path.push(1);
                last = next;
            }
            theorem = self.p.then_at(theorem, &path, inner)?;
        }
        done.insert(term, theorem.clone());
        Ok(theorem)
    }

    /// `term <= term'` or `term' <= term`, given in `done` such an inclusion for some of its parts.
    pub(super) fn at_places(&mut self, term: Term, mut done: FxHashMap<Term, Theorem>) -> Proved {
        for part in self.p.regular_parts(&[term])? {
            let node = self.p.terms[part];
            let changes = |x| self.p.bounds(&done[&x]) != Ok((x, x));
            let theorem = if is_regular(node) && node.operands().any(changes) {
                let operands: Vec<_> = node.operands().map(|x| done[&x].clone()).collect();
                self.p.le_compound(node, &operands)?
            } else {
                self.p.le_refl(part)?
            };
            done.entry(part).or_insert(theorem);
        }
        Ok(done[&term].clone())
    }
}
