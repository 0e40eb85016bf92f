//! Smaller expressions for the same event.
//!
//! Two methods take turns. Rewriting by the lemmas finds forms that regroup, as `a*b` for `b + aa*b`. Pruning leaves
//! out a part and asks the decision procedure whether anything changed, which also works under `&` and `~`.
//! Both are also run on the star normal form, and on the expression read off the reduced automaton, which does not
//! depend on how the input is written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, Forms, Maybe, Shape};
use super::search_tree::{SearchTree, Visit};
use super::successors::Successors;
use super::suggest::LawSet;
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::decide::{derivative, laws};
use crate::proof::{Modulo, Prover};
use crate::term::{Alphabet, Claim, Features, LetterSet, Node, Relation, Term, Terms};

/// The steps that rewriting may take without finding a smaller form.
const PATIENCE: u64 = 600_000;
/// The steps given to one turn of either method.
const TURN: u64 = 6_000_000;
/// The steps given to one question to the decision procedure.
const QUESTION: u64 = 500_000;
/// The steps given to building an automaton and reading an expression off it.
const ANALYSIS: u64 = 1_000_000;

impl LawSet<'_> {
    /// Expressions equal to `term` over `letters`, the best that each method found. None need be smaller than `term`.
    pub fn simplify(
        self,
        p: &mut Prover<'_>,
        term: Term,
        letters: &LetterSet,
    ) -> Result<Vec<Term>, Stop> {
        p.budget.doing("simplifying");
        let (budget, has_shorthands) = (p.budget, p.terms.has(term, Features::SHORTHAND));
        let improve = |p: &mut Prover<'_>, start| self.improve(p, start, letters, has_shorthands);
        let mut found = improve(p, term)?;
        let unnested = if_cheap(budget, TURN, || star_normal_form(p, term))?;
        if let Some(unnested) = unnested.filter(|&unnested| unnested != term) {
            found.extend(improve(p, unnested)?);
        }
        if !p.terms.has(term, Features::VARIABLE) {
            let alphabet = Alphabet::of(p.terms, &[term], letters);
            let analyse = || Dfa::of(p.terms, budget, term, &alphabet)?.expression(p.terms, budget);
            let analysed = if_cheap(budget, ANALYSIS, analyse)?;
            if let Some(start) = analysed.filter(|&x| p.terms.size(x) / 3 <= p.terms.size(term)) {
                found.extend(improve(p, start)?);
            }
        }
        Ok(found)
    }

    /// Lets the two methods take turns while that helps.
    fn improve(
        self,
        p: &mut Prover<'_>,
        mut start: Term,
        letters: &LetterSet,
        has_shorthands: bool,
    ) -> Result<Vec<Term>, Stop> {
        let mut found = vec![prune(p, start, letters)?];
        loop {
            let mut rewritten = self.shrink(p, start)?;
            if has_shorthands {
                rewritten = abbreviate(p, rewritten)?;
            }
            let pruned = prune(p, rewritten, letters)?;
            found.push(pruned);
            if p.terms.size(pruned) >= p.terms.size(start) {
                return Ok(found);
            }
            start = pruned;
        }
    }

    /// The smallest form that rewriting finds.
    fn shrink(self, p: &mut Prover<'_>, term: Term) -> Result<Term, Stop> {
        let budget = p.budget;
        let mut forms = Forms::new(budget, Modulo::Similar);
        let Some(mut best) = budget.attempt(TURN, || forms.of(p.terms, term, &[]))? else {
            return Ok(term);
        };
        let [mut tree, _] = SearchTree::<()>::pair(&forms, [best, Form::EMPTY])?;
        let mut successors = Successors::new(p, self.laws, forms)?;
        budget.attempt(TURN, || {
            let mut deadline = budget.steps() + PATIENCE;
            while let Some(index) = tree.next().filter(|_| budget.steps() < deadline) {
                let Visit { form, cost, .. } = tree.visits[index];
                for link in successors.links(form)? {
                    let size = successors.forms.size(link.to);
                    if link.relation == Relation::Equal && tree.find(link.to).is_none() {
                        let visit = Visit { form: link.to, cost: cost + 1, origin: None };
                        tree.add(visit, Some(size.saturating_add(cost / 2)));
                        if size < successors.forms.size(best) {
                            (best, deadline) = (link.to, budget.steps() + PATIENCE);
                        }
                    }
                }
            }
            Ok(())
        })?;
        successors.forms.term(p.terms, best)
    }
}

/// The star normal form (Brüggemann-Klein 1993): under a star, no ε, no star and no product that holds ε.
fn star_normal_form(p: &mut Prover<'_>, term: Term) -> Result<Term, Stop> {
    // Charge for the worst case in advance: the walk below visits a shared subterm once for each occurrence.
    p.budget.spend(p.terms.size(term).saturating_pow(2).min(1 << 32) as usize / 16)?;
    Ok(p.terms.rebuild(term, |terms, part| {
        let Node::Star(body) = terms[part] else { return part };
        let (mut pending, mut summands) = (vec![body], Vec::new());
        while let Some(next) = pending.pop() {
            match terms[next] {
                Node::Epsilon | Node::Sum(..) | Node::Star(_) => {
                    pending.extend(terms[next].operands().rev())
                }
                Node::Product(x, y) if terms.nullable(next) == Some(true) => pending.extend([y, x]),
                _ => summands.push(next),
            }
        }
        let body = terms.sum(summands);
        terms.make(Node::Star(body))
    }))
}

/// `term` with `R^+` for `RR*` and `R*R`, and `R?` for `ε + R`.
fn abbreviate(p: &mut Prover<'_>, term: Term) -> Result<Term, Stop> {
    p.budget.spend(p.terms.size(term).min(TURN) as usize)?;
    Ok(p.terms.rebuild(term, |terms, part| match terms[part] {
        Node::Sum(Term::EPSILON, x) => terms.make(Node::Optional(x)),
        Node::Product(..) => with_plus(terms, part).unwrap_or(part),
        _ => part,
    }))
}

/// A short product that ends in `RR*` or `R*R`, with `R^+` there.
fn with_plus(terms: &mut Terms, product: Term) -> Option<Term> {
    const LONGEST: u64 = 1_000;
    let is_short = terms.size(product) <= LONGEST;
    let factors: Vec<Term> = is_short.then(|| terms.factors(product).collect())?;
    let (front, body) = factors.iter().find_map(|&star| {
        let Node::Star(body) = terms[star] else { return None };
        let once: Vec<Term> = terms.factors(body).collect();
        let endings = [[&once[..], &[star]].concat(), [&[star], &once[..]].concat()];
        Some((endings.iter().find_map(|ending| factors.strip_suffix(&ending[..]))?, body))
    })?;
    let plus = terms.make(Node::Plus(body));
    Some(terms.product(front.iter().copied().chain([plus])))
}

/// Leaves parts out of `term` for as long as its event stays the same.
fn prune(p: &mut Prover<'_>, mut term: Term, letters: &LetterSet) -> Result<Term, Stop> {
    let (budget, original) = (p.budget, term);
    budget.attempt(TURN, || {
        let (forms, known) = (&mut Forms::new(budget, Modulo::Ac), &mut FxHashMap::default());
        let mut form = forms.of(p.terms, term, &[])?;
        let all = p.terms.one_of(letters);
        let all = p.terms.make(Node::Star(all));
        let constants = [Form::EMPTY, Form::EPSILON, forms.of(p.terms, all, &[])?];
        'smaller: loop {
            let mut candidates = forms.subforms(&[form])?.split_off(1);
            candidates.extend(variants(forms, form, &constants, known)?);
            candidates.sort_by_key(|&candidate| forms.size(candidate));
            for candidate in candidates {
                let shorter = forms.term(p.terms, candidate)?;
                let claim = Claim::equal(original, shorter);
                if if_cheap(budget, QUESTION, || is_same(p, claim, letters))? == Some(true) {
                    (form, term) = (candidate, shorter);
                    continue 'smaller;
                }
            }
            return Ok(());
        }
    })?;
    Ok(term)
}

/// Runs `work`, unless it takes more than `steps` or asks for more room than there is.
fn if_cheap<T>(budget: &Budget, steps: u64, work: impl FnOnce() -> Result<T, Stop>) -> Maybe<T> {
    match budget.attempt(steps, work) {
        Err(Stop::Memory | Stop::Size(_)) => Ok(None),
        outcome => outcome,
    }
}

fn is_same(p: &mut Prover<'_>, claim: Claim, letters: &LetterSet) -> Result<bool, Stop> {
    p.budget.spend(200 + p.terms.size(claim.left).min(QUESTION) as usize)?;
    if p.terms.has(claim.left, Features::VARIABLE) {
        let decided = laws::decide_on_letters(p.terms, p.budget, claim)?;
        return Ok(decided.is_some_and(|decided| decided.1.is_none()));
    }
    Ok(derivative::compare(p.terms, p.budget, claim, letters)?.is_none())
}

/// The smaller forms that `form` becomes when one part is dropped, or is replaced by an operand or a constant.
fn variants(
    forms: &mut Forms<'_>,
    form: Form,
    constants: &[Form],
    known: &mut FxHashMap<Form, Vec<Form>>,
) -> Result<Vec<Form>, Stop> {
    if let Some(found) = known.get(&form) {
        return Ok(found.clone());
    }
    let (shape, parts) = (forms.shape(form), forms.parts(form));
    let mut found = [&parts[..], constants].concat();
    for (index, &part) in parts.iter().enumerate() {
        let mut others = parts.to_vec();
        for variant in forms.budget.deep(|| variants(forms, part, constants, known))? {
            others[index] = variant;
            found.push(forms.make(shape, &others)?);
        }
        if shape.unit().is_some() {
            others.remove(index);
            found.push(forms.make(shape, &others)?);
        }
        if forms.shape(part) == Shape::Star {
            found.extend(forms.parts(part).iter());
        }
    }
    let mut seen = FxHashSet::default();
    found.retain(|&variant| forms.size(variant) < forms.size(form) && seen.insert(variant));
    known.insert(form, found.clone());
    Ok(found)
}
