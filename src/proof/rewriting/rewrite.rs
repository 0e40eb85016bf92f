//! Every way a set of laws applies to a form: in either direction, at any depth, within longer sums and products.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, Forms, Shape, compound};
use super::law::{Derived, Law};
use super::matching::{Matched, Matcher, OnMatch, Remainder};
use crate::budget::Stop;
use crate::kernel::Theorem;
use crate::proof::{Failure, Prover};
use crate::term::{Claim, Node, Relation, Term, Terms};

/// A law, read as an equation or as an inclusion, in one direction.
#[derive(Clone)]
pub struct RewriteRule {
    /// The law's place in the list that the rule was made from.
    pub law: usize,
    /// What it matches.
    pub from: Form,
    /// What it gives.
    pub to: Form,
    /// How `from` stands to `to`.
    pub relation: Relation,
    /// The sides of each hypothesis, the smaller first.
    pub conditions: Vec<[Form; 2]>,
    /// Whether a variable may be `ε` or `∅`.
    pub vanishing: bool,
    /// For each slot, whether only a letter fits it.
    letters: Rc<[bool]>,
    /// Whether it runs against the law's equation, or from larger to smaller.
    reversed: bool,
}

impl RewriteRule {
    /// The rules for the law at `index`. The first two are the law as it is stated, forwards and backwards. Two more
    /// follow where `x <= y` can be read as the equation `x + y = y`, or the other way round.
    pub fn all_of(
        forms: &mut Forms<'_>,
        terms: &mut Terms,
        law: &Law,
        index: usize,
    ) -> Result<Vec<RewriteRule>, Stop> {
        let sides = |claim: &Claim| forms.patterns(terms, claim.ascending(), &law.slots);
        let conditions = law.hypotheses.iter().map(sides).collect::<Result<Vec<_>, _>>()?;
        let is_letter = |&x: &Term| law.axiom.is_some() && matches!(terms[x], Node::Letter(_));
        let letters: Rc<[bool]> = law.slots.iter().map(is_letter).collect();
        let claim = law.claim.ascending();
        let other = match (claim.relation, terms.as_sum(claim.left)) {
            (Relation::Subset, _) => {
                Some(Claim::equal(terms.make(Node::Sum(claim.left, claim.right)), claim.right))
            }
            (_, Some((x, y))) if y == claim.right => Some(Claim::subset(x, y)),
            _ => None,
        };
        let mut rules = Vec::new();
        for reading in [Some(claim), other].into_iter().flatten() {
            let [left, right] = forms.patterns(terms, reading, &law.slots)?;
            for (from, to, reversed) in [(left, right, false), (right, left, true)] {
                rules.push(RewriteRule {
                    law: index,
                    from,
                    to,
                    relation: if reversed { reading.turned() } else { reading }.relation,
                    conditions: conditions.clone(),
                    vanishing: forms.drops_units(),
                    letters: letters.clone(),
                    reversed,
                });
            }
        }
        Ok(rules)
    }

    /// Whether both sides have one form, so that it changes nothing.
    pub fn is_trivial(&self) -> bool {
        self.from == self.to
    }
}

/// A rule with a value for each of its slots.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    /// The rule's place in its rewriter.
    pub rule: usize,
    /// The values.
    pub values: Rc<[Form]>,
}

/// One application of a rule.
#[derive(Clone)]
pub struct Move {
    /// What the form becomes.
    pub result: Form,
    /// How the form stands to that.
    pub relation: Relation,
    /// What was applied.
    pub instance: Instance,
    site: Site,
}

impl Move {
    /// Whether the rule matched all of the form.
    pub fn is_whole(&self) -> bool {
        matches!(&self.site, Site::Here(around) if around.others.is_empty())
    }
}

#[derive(Clone)]
enum Site {
    Here(Rc<Remainder>),
    /// Inside an operand: its index, and the index of the move among that operand's own moves.
    Within(usize, usize),
}

/// Tells whether the conditions of a rule hold for these values.
pub type ConditionTest<'f> =
    &'f mut dyn FnMut(&mut Forms<'_>, &RewriteRule, &[Form]) -> Result<bool, Stop>;

/// Rules, and the moves that they were found to give.
#[derive(Default)]
pub struct Rewriter {
    /// The rules.
    pub rules: Vec<RewriteRule>,
    /// A variable that occurs only in the result of a rule gets its value by matching the result against these.
    targets: Vec<Form>,
    /// The sides of the known facts. A variable of a condition gets its value by matching the condition against these.
    pub facts: Vec<[Form; 2]>,
    widest: usize,
    known: FxHashMap<Form, Rc<[Move]>>,
}

impl Rewriter {
    /// A rewriter by these rules. For `widest`, see [`Matcher::widest`].
    pub fn new(rules: Vec<RewriteRule>, targets: Vec<Form>, widest: usize) -> Rewriter {
        Rewriter { rules, targets, widest, ..Rewriter::default() }
    }

    /// The moves from `form`, outermost first.
    pub fn moves(
        &mut self,
        forms: &mut Forms<'_>,
        form: Form,
        admits: ConditionTest<'_>,
    ) -> Result<Rc<[Move]>, Stop> {
        if let Some(known) = self.known.get(&form) {
            return Ok(known.clone());
        }
        let mut moves = self.moves_here(forms, form, admits)?;
        let (shape, mut parts) = (forms.shape(form), forms.parts(form).to_vec());
        for index in 0..parts.len() {
            let part = parts[index];
            let inner = forms.budget.deep(|| self.moves(forms, part, admits))?;
            for (which, step) in inner.iter().enumerate() {
                let Some(relation) = lifted(shape, index, step.relation) else { continue };
                parts[index] = step.result;
                let (result, site) = (forms.make(shape, &parts)?, Site::Within(index, which));
                moves.push(Move { result, relation, instance: step.instance.clone(), site });
            }
            parts[index] = part;
        }
        Ok(self.known.entry(form).or_insert(moves.into()).clone())
    }

    fn moves_here(
        &self,
        forms: &mut Forms<'_>,
        form: Form,
        admits: ConditionTest<'_>,
    ) -> Result<Vec<Move>, Stop> {
        let (mut moves, mut seen, widest) = (Vec::new(), FxHashSet::default(), self.widest);
        let mut matcher = Matcher { forms, values: Vec::new(), vanishing: false, widest };
        for (index, rule) in self.rules.iter().enumerate() {
            matcher.values.resize(rule.letters.len(), None);
            matcher.vanishing = rule.vanishing;
            let mut found = |m: &mut Matcher<'_, '_>, around: Remainder| {
                let around = Rc::new(around);
                self.complete(m, rule, 0, &mut |m, values| {
                    if !fits(m.forms, rule, &values)
                        || !rule.conditions.is_empty() && !admits(m.forms, rule, &values)?
                    {
                        return Ok(());
                    }
                    let part = m.forms.fill(rule.to, &values)?;
                    let result = around.plug(m.forms, part)?;
                    let is_new = seen.insert((index, result)) || !rule.conditions.is_empty();
                    if is_new && (result != form || rule.is_trivial()) {
                        let (instance, site) =
                            (Instance { rule: index, values }, Site::Here(around.clone()));
                        moves.push(Move { result, relation: rule.relation, instance, site });
                    }
                    Ok(())
                })
            };
            matcher.part(rule.from, form, &mut found)?;
            // A rule that rewrites ε also applies between any two factors, and at both ends.
            if rule.from == Form::EPSILON && rule.vanishing && !self.targets.is_empty() {
                let factors = matcher.forms.members(Shape::Product, form);
                for gap in 0..=factors.len() {
                    matcher.forms.budget.spend(factors.len())?;
                    found(&mut matcher, Remainder::without(Shape::Product, &factors, gap..gap))?;
                }
            }
        }
        Ok(moves)
    }

    /// Fills the slots that matching left open, from the conditions after the first `skip` or from the result.
    fn complete(
        &self,
        m: &mut Matcher<'_, '_>,
        rule: &RewriteRule,
        skip: usize,
        found: OnMatch<'_, Rc<[Form]>>,
    ) -> Matched {
        if let Some(values) = m.values.iter().copied().collect() {
            return found(m, values);
        }
        let unbound = |m: &Matcher<'_, '_>| m.values.iter().filter(|x| x.is_none()).count();
        let (budget, open) = (m.forms.budget, unbound(m));
        let mut go_on = |m: &mut Matcher<'_, '_>, skip| {
            let has_gained = unbound(m) < open;
            if has_gained { budget.deep(|| self.complete(m, rule, skip, found)) } else { Ok(()) }
        };
        for (index, condition) in rule.conditions.iter().enumerate().skip(skip) {
            for fact in &self.facts {
                m.each(condition, fact, &mut |m, ()| go_on(m, index + 1))?;
            }
        }
        self.targets.iter().try_for_each(|&x| m.part(rule.to, x, &mut |m, _| go_on(m, skip)))
    }

    /// Has the kernel make `step` from `form`. `theorem` is the instance of the law, with its hypotheses discharged.
    /// The left side of the result has the form `form`, but need not be written as it was typed.
    pub fn replay(
        &self,
        p: &mut Prover<'_>,
        forms: &mut Forms<'_>,
        form: Form,
        step: &Move,
        theorem: Theorem,
    ) -> Result<Derived, Failure> {
        let (inner, shape, mut operands, at) = match &step.site {
            Site::Here(around) => {
                let rule = &self.rules[step.instance.rule];
                let used = match rule.relation {
                    Relation::Equal => Derived::equal(theorem),
                    _ => Derived::subset(p, theorem)?,
                };
                let used = if rule.reversed { used.turned() } else { used };
                (used, around.shape, forms.terms(p.terms, &around.others)?, around.at)
            }
            Site::Within(index, which) => {
                let mut parts = forms.parts(form).to_vec();
                let part = parts.remove(*index);
                let inner =
                    p.deep(|p| self.replay(p, forms, part, &self.known[&part][*which], theorem))?;
                (inner, forms.shape(form), forms.terms(p.terms, &parts)?, *index)
            }
        };
        operands.insert(at, inner.claim.left);
        let whole = compound(p.terms, shape, &operands);
        // A list is bracketed to the left, so the way to a member goes left past each later one.
        let in_list = std::iter::repeat_n(0, operands.len() - 1 - at).chain((at > 0).then_some(1));
        let path = if shape.unit().is_some() { in_list.collect() } else { vec![at] };
        if inner.claim.relation == Relation::Equal {
            return Ok(Derived::equal(p.at_path(whole, &path, inner.theorem)?));
        }
        let theorem = p.monotone(whole, &path, inner.theorem)?;
        let shown = Derived::subset(p, theorem)?;
        Ok(if step.relation == Relation::Subset { shown } else { shown.turned() })
    }
}

/// Whether the slots that are for letters hold distinct letters.
fn fits(forms: &Forms<'_>, rule: &RewriteRule, values: &[Form]) -> bool {
    let is_letter = |at: usize| forms.is_letter(values[at]) && !values[..at].contains(&values[at]);
    (0..values.len()).all(|slot| !rule.letters[slot] || is_letter(slot))
}

/// How a compound changes when its operand at `index` changes by `relation`, if the axioms tell.
fn lifted(shape: Shape, index: usize, relation: Relation) -> Option<Relation> {
    match (shape.node(), relation) {
        (_, Relation::Equal) => Some(relation),
        (Node::Reverse(_) | Node::LeftQuotient(..) | Node::RightQuotient(..), _) => None,
        (Node::Difference(..), _) if index == 0 => Some(relation),
        (Node::Complement(_) | Node::Difference(..), Relation::Subset) => Some(Relation::Superset),
        (Node::Complement(_) | Node::Difference(..), _) => Some(Relation::Subset),
        _ => Some(relation),
    }
}
