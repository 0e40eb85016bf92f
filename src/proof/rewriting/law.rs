//! Laws that a step can cite, and claims that come with their theorem.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{LONGEST_POWER, SMALL_POWER};
use crate::kernel::{Axiom, Equation, Refusal, Theorem};
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover};
use crate::term::{Claim, Features, Node, Relation, Term, Terms};

/// An axiom, lemma, theorem or hypothesis.
#[derive(Clone)]
pub struct Law {
    /// The name by which it is cited.
    pub name: Rc<str>,
    /// What it says.
    pub claim: Claim,
    /// The conditions that must be proved at each use.
    pub hypotheses: Vec<Claim>,
    /// The variables or letters that may be replaced.
    pub slots: Vec<Term>,
    /// The axiom that it is, if it is one.
    pub axiom: Option<Axiom>,
    /// Its proof. A search needs none, so a lemma gets one only when it is used.
    pub theorem: Option<Theorem>,
}

impl Law {
    /// A law in all its variables, as yet without a proof.
    pub fn stated(terms: &Terms, name: &str, claim: Claim, hypotheses: Vec<Claim>) -> Law {
        let sides = [&claim].into_iter().chain(&hypotheses).flat_map(|claim| claim.sides());
        let slots = terms.variables(&sides.collect::<Vec<_>>());
        Law { name: name.into(), claim, hypotheses, slots, axiom: None, theorem: None }
    }

    /// The first of `laws` that has this name.
    pub fn find<'l>(laws: &'l [Law], name: &str) -> Option<&'l Law> {
        laws.iter().find(|law| *law.name == *name)
    }

    /// An axiom, whether or not the system has it; none for a rule.
    pub fn of_axiom(p: &mut Prover<'_>, axiom: Axiom) -> Option<Law> {
        let slots = p.parameters(axiom);
        let equation = axiom.instance(p.terms, &slots).ok()?;
        let claim = match axiom {
            Axiom::AnyLetter => Claim::subset(slots[0], equation.right),
            _ => Claim::equal(equation.left, equation.right),
        };
        let name = axiom.name().into();
        Some(Law { name, claim, hypotheses: Vec::new(), slots, axiom: Some(axiom), theorem: None })
    }

    /// The two distributive laws.
    pub(super) fn distributive(p: &mut Prover<'_>) -> Vec<Law> {
        [Axiom::A4, Axiom::A5].into_iter().filter_map(|axiom| Law::of_axiom(p, axiom)).collect()
    }

    /// `shown` as a law. A variable that occurs in the theorem's assumptions belongs to the open proof, and cannot be
    /// replaced. In an identity between plain expressions the letters can be.
    pub fn proved(terms: &Terms, name: &str, shown: Derived) -> Law {
        let mut law = Law::stated(terms, name, shown.claim, Vec::new());
        let assumed = shown.theorem.hypotheses().iter().flat_map(|h| [h.left, h.right]);
        let fixed = terms.variables(&assumed.collect::<Vec<_>>());
        law.slots.retain(|slot| !fixed.contains(slot));
        if shown.theorem.can_generalise(terms) {
            law.slots = terms.subterms(&law.claim.sides());
            law.slots.retain(|&part| matches!(terms[part], Node::Letter(_)));
        }
        Law { theorem: Some(shown.theorem), ..law }
    }

    /// [`Law::proved`], where each use must supply `hypotheses`. Only the theorem's other assumptions fix a variable.
    pub fn proved_from(
        terms: &mut Terms,
        name: &str,
        hypotheses: Vec<Claim>,
        shown: Derived,
    ) -> Law {
        if hypotheses.is_empty() {
            return Law::proved(terms, name, shown);
        }
        let own: FxHashSet<_> = hypotheses.iter().flat_map(|&h| Equation::of(terms, h)).collect();
        let others = shown.theorem.hypotheses().iter().filter(|h| !own.contains(h));
        let fixed = terms.variables(&others.flat_map(|h| [h.left, h.right]).collect::<Vec<_>>());
        let mut law = Law::stated(terms, name, shown.claim, hypotheses);
        law.slots.retain(|slot| !fixed.contains(slot));
        Law { theorem: Some(shown.theorem), ..law }
    }

    /// Its claim and theorem, if it has been proved and has no hypothesis to supply.
    pub fn derived(&self) -> Option<Derived> {
        let theorem = self.theorem.clone().filter(|_| self.hypotheses.is_empty())?;
        Some(Derived { claim: self.claim, theorem })
    }

    /// The law with `values` in its slots. Its hypotheses are not discharged.
    pub(super) fn instance(&self, p: &mut Prover<'_>, values: &[Term]) -> Proved {
        if let Some(axiom) = self.axiom {
            return p.law(axiom, values);
        }
        const UNCHECKED: Failure = Failure::NoProof("a lemma was used before it was checked");
        let theorem = self.theorem.clone().ok_or(UNCHECKED)?;
        let pairs: Vec<_> = self.slots.iter().copied().zip(values.iter().copied()).collect();
        let has_letters = pairs.first().is_some_and(|x| matches!(p.terms[x.0], Node::Letter(_)));
        Ok(match has_letters {
            _ if self.slots == values => theorem,
            true => theorem.generalise(p.terms, &pairs)?,
            false => theorem.instantiate(p.terms, &pairs)?,
        })
    }
}

/// A claim with the theorem that says it.
#[derive(Clone)]
pub struct Derived {
    /// An equation, or an inclusion either way round.
    pub claim: Claim,
    /// The proof of the claim's equation.
    pub theorem: Theorem,
}

impl Derived {
    /// `theorem`, read as an equation.
    pub fn equal(theorem: Theorem) -> Derived {
        Derived { claim: Claim::equal(theorem.left(), theorem.right()), theorem }
    }

    /// `x + y = y`, read as `x <= y`.
    pub fn subset(p: &Prover<'_>, theorem: Theorem) -> Result<Derived, Failure> {
        let (x, y) = p.bounds(&theorem)?;
        Ok(Derived { claim: Claim::subset(x, y), theorem })
    }

    /// `term = term`
    pub fn same(term: Term) -> Derived {
        Derived::equal(Theorem::reflexivity(term))
    }

    /// The same, with its sides exchanged.
    pub fn turned(self) -> Derived {
        let is_equation = self.claim.relation == Relation::Equal;
        let theorem = if is_equation { self.theorem.symmetry() } else { self.theorem };
        Derived { claim: self.claim.turned(), theorem }
    }

    /// Transitivity.
    pub fn then(self, p: &mut Prover<'_>, next: Derived) -> Result<Derived, Failure> {
        use Relation::*;
        let (left, right) = (self.claim.left, next.claim.right);
        let theorem = match (self.claim.relation, next.claim.relation) {
            (Equal, Equal) => return Ok(Derived::equal(self.theorem.then(next.theorem)?)),
            (Equal, Subset) => p.equal_then_le(self.theorem, next.theorem)?,
            (Subset, Equal) => p.le_then_equal(self.theorem, next.theorem)?,
            (Subset, Subset) => p.le_trans(self.theorem, next.theorem)?,
            (Superset | Equal, Superset | Equal) => {
                return Ok(next.turned().then(p, self.turned())?.turned());
            }
            _ => return Err(Refusal::Shape("a chain cannot go both up and down").into()),
        };
        Ok(Derived { claim: Claim::subset(left, right), theorem })
    }

    /// This as `claim`, if their sides are the same by the laws of `level` and the relation is no stronger.
    pub fn restated(self, p: &mut Prover<'_>, claim: Claim, level: Modulo) -> MaybeProved<Derived> {
        if ![Relation::Equal, claim.relation].contains(&self.claim.relation) {
            return Ok(None);
        }
        let Some(before) = equal_modulo(p, claim.left, self.claim.left, level)? else {
            return Ok(None);
        };
        let Some(after) = equal_modulo(p, self.claim.right, claim.right, level)? else {
            return Ok(None);
        };
        let shown = Derived::equal(before).then(p, self)?.then(p, Derived::equal(after))?;
        let theorem = match (shown.claim.relation, claim.relation) {
            (Relation::Equal, Relation::Subset) => p.le_of_equal(shown.theorem)?,
            (Relation::Equal, Relation::Superset) => p.le_of_equal(shown.theorem.symmetry())?,
            _ => shown.theorem,
        };
        Ok(Some(Derived { claim, theorem }))
    }

    /// [`Derived::restated`], where it is known to succeed.
    pub fn fitted(self, p: &mut Prover<'_>, claim: Claim, level: Modulo) -> Result<Self, Failure> {
        const MISMATCH: &str = "the axioms in force cannot rearrange one side into the other";
        self.restated(p, claim, level)?.ok_or(Failure::NoProof(MISMATCH))
    }
}

/// `x = y`, if the laws of `level` make them so. Beyond [`Modulo::Ac`], small powers are written out.
pub fn equal_modulo(p: &mut Prover<'_>, x: Term, y: Term, level: Modulo) -> MaybeProved {
    let has_shorthand = Claim::equal(x, y).has(p.terms, Features::SHORTHAND);
    if level == Modulo::Semiring
        && has_shorthand
        && let Some(theorem) = around_powers(p, x, y)?
    {
        return Ok(Some(theorem));
    }
    let direct = p.equal(x, y, level)?;
    if direct.is_some() || level != Modulo::Similar || !has_shorthand {
        return Ok(direct);
    }
    let done = &mut Default::default();
    let (x, y) = (p.bottom_up(x, done, &write_out)?, p.bottom_up(y, done, &write_out)?);
    let Some(between) = p.equal(x.right(), y.right(), level)? else { return Ok(None) };
    Ok(Some(x.then(between)?.then(y.symmetry())?))
}

/// `x = y` by the star-free laws with each large power left whole, as `(a + b)^40` cannot be multiplied out.
fn around_powers(p: &mut Prover<'_>, x: Term, y: Term) -> MaybeProved {
    let (taken, mut stand_ins) = (p.terms.variables(&[x, y]), FxHashMap::default());
    let (mut values, mut numbers) = (Vec::new(), 1u64..);
    for part in p.terms.subterms(&[x, y]) {
        p.budget.tick()?;
        let stand_in = match p.terms[part] {
            Node::Power(_, n) if n > SMALL_POWER => {
                let mut fresh = numbers.by_ref().map(|n| p.terms.variable(&format!("P_{n}")));
                let variable = fresh.find(|variable| !taken.contains(variable)).unwrap_or(part);
                values.push((variable, part));
                variable
            }
            node => p.make(node.map(|operand| stand_ins[&operand])),
        };
        stand_ins.insert(part, stand_in);
    }
    if values.is_empty() {
        return Ok(None);
    }
    let general = p.equal(stand_ins[&x], stand_ins[&y], Modulo::Semiring)?;
    Ok(general.map(|theorem| theorem.instantiate(p.terms, &values)).transpose()?)
}

/// Writes out a small power. Every power that [`Forms`](super::form::Forms) writes out must be among them, so the limit
/// on the size is wider: a term has several nodes for each symbol of its form.
fn write_out(p: &mut Prover<'_>, term: Term) -> Proved {
    let is_short = |x, n| p.terms.size(x).saturating_mul(n) <= 8 * u64::from(LONGEST_POWER);
    let (x, n) = match p.terms[term] {
        Node::Power(x, n @ 1..=SMALL_POWER) if is_short(x, n.into()) => (x, n),
        _ => return Ok(Theorem::reflexivity(term)),
    };
    let (unfolded, shorter) = (Theorem::definition(p.terms, term)?, p.make(Node::Power(x, n - 1)));
    let rest = write_out(p, shorter)?;
    p.then_at(unfolded, &[1], rest)
}
