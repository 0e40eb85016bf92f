//! A theorem, and each inference behind it, kept for printing and export. Premises are shared, so a proof is a graph.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::axiom::{Axiom, Axioms, System};
use super::equation::Equation;
use crate::term::{Side, Term};

/// A proved equation, with its proof. Cloning is cheap.
#[derive(Clone)]
pub struct Theorem {
    pub(super) equation: Equation,
    /// `None` is reflexivity, which is too common to be worth an allocation.
    pub(super) inference: Option<Rc<Inference>>,
}

/// Sorted and without repeats; `None` when there is none.
type Hypotheses = Option<Rc<Vec<Equation>>>;

pub(super) struct Inference {
    rule: Rule,
    hypotheses: Hypotheses,
    /// What the whole proof rests on.
    axioms: Axioms,
}

/// The name under which a theorem is cited.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    /// A lemma or theorem.
    Theorem(Rc<str>),
    /// A law that a course takes as an axiom. It is proved all the same, but reports do not look beneath it.
    Postulate(Rc<str>),
}

/// The last step of a proof. Making one of these makes no theorem.
#[derive(Clone, Debug)]
pub enum Rule {
    /// `x = x`
    Reflexivity,
    /// An axiom, and the values of its parameters, padded with ∅.
    Axiom(Axiom, [Term; 4]),
    /// The left side is a shorthand for the right.
    Definition,
    /// The equation is assumed.
    Hypothesis,
    /// The premise, turned round.
    Symmetry(Theorem),
    /// `x = y` and `y = z`.
    Transitivity([Theorem; 2]),
    /// An equation for each operand, and how many operands there are.
    Congruence([Theorem; 2], u8),
    /// Terms in place of variables.
    #[allow(clippy::box_collection, reason = "keeps every inference small")]
    Instantiation(Theorem, Box<Vec<(Term, Term)>>),
    /// Terms in place of letters.
    #[allow(clippy::box_collection, reason = "keeps every inference small")]
    Generalisation(Theorem, Box<Vec<(Term, Term)>>),
    /// A theorem, and the proof of one of its hypotheses.
    Discharge([Theorem; 2]),
    /// Rule R with the coefficient on this side: the equation, then `A & ε = ∅` if it was needed.
    Arden(Side, Box<[Theorem]>),
    /// Rule R for a system with its coefficients on this side: for each unknown, the equations of its two solutions.
    System(Side, Box<[Theorem]>),
    /// Kozen's induction with the coefficient on this side.
    Induction(Side, Theorem),
    /// The premise under a name.
    Labelled(Theorem, Box<Label>),
}

impl Rule {
    /// The theorems that the step starts from.
    pub fn premises(&self) -> &[Theorem] {
        use Rule::*;
        match self {
            Reflexivity | Axiom(..) | Definition | Hypothesis => &[],
            Symmetry(one)
            | Instantiation(one, _)
            | Generalisation(one, _)
            | Induction(_, one)
            | Labelled(one, _) => std::slice::from_ref(one),
            Transitivity(two) | Discharge(two) => two,
            Congruence(parts, count) => &parts[..usize::from(*count).min(2)],
            Arden(_, many) | System(_, many) => many,
        }
    }

    /// The axiom or rule of a system that this step uses.
    pub fn axiom(&self) -> Option<Axiom> {
        match *self {
            Rule::Axiom(axiom, _) => Some(axiom),
            Rule::Arden(side, _) | Rule::System(side, _) => Some(Axiom::arden(side)),
            Rule::Induction(side, _) => Some(Axiom::induction(side)),
            _ => None,
        }
    }
}

pub(super) fn set(mut hypotheses: Vec<Equation>) -> Hypotheses {
    hypotheses.sort_unstable();
    hypotheses.dedup();
    (!hypotheses.is_empty()).then(|| Rc::new(hypotheses))
}

impl Theorem {
    /// Concludes `left = right` under the hypotheses of all the premises.
    pub(super) fn infer(left: Term, right: Term, rule: Rule) -> Theorem {
        let mut all: Hypotheses = None;
        for premise in rule.premises() {
            let Some(more) = premise.inference.as_ref().and_then(|i| i.hypotheses.as_ref()) else {
                continue;
            };
            match &all {
                None => all = Some(more.clone()),
                Some(known) if known == more => {}
                Some(known) => all = set([&known[..], &more[..]].concat()),
            }
        }
        Theorem::record(Equation { left, right }, rule, all)
    }

    pub(super) fn record(equation: Equation, rule: Rule, hypotheses: Hypotheses) -> Theorem {
        let own = Axioms::of(rule.axiom());
        let axioms =
            rule.premises().iter().fold(own, |all, premise| all.union(premise.axiom_set()));
        Theorem { equation, inference: Some(Rc::new(Inference { rule, hypotheses, axioms })) }
    }

    fn axiom_set(&self) -> Axioms {
        self.inference.as_ref().map_or(Axioms::default(), |inference| inference.axioms)
    }

    /// What is proved.
    pub fn equation(&self) -> Equation {
        self.equation
    }

    /// The left side.
    pub fn left(&self) -> Term {
        self.equation.left
    }

    /// The right side.
    pub fn right(&self) -> Term {
        self.equation.right
    }

    /// What the theorem assumes. The order depends on the store: do not let it reach the output.
    pub fn hypotheses(&self) -> &[Equation] {
        self.inference.as_ref().and_then(|i| i.hypotheses.as_deref()).map_or(&[], Vec::as_slice)
    }

    /// The last step of the proof.
    pub fn rule(&self) -> &Rule {
        self.inference.as_ref().map_or(&Rule::Reflexivity, |inference| &inference.rule)
    }

    /// The axioms and rules that the proof rests on, in the order of their table.
    pub fn axioms(&self) -> impl Iterator<Item = Axiom> + use<> {
        let used = self.axiom_set();
        Axiom::ALL.into_iter().filter(move |&axiom| used.contains(axiom))
    }

    /// Whether the proof stays within `system`.
    pub fn is_within(&self, system: System) -> bool {
        self.axioms().all(|axiom| system.has(axiom))
    }

    /// The name of the course's law that this step cites, if it cites one.
    pub fn postulate(&self) -> Option<&Rc<str>> {
        let Rule::Labelled(_, label) = self.rule() else { return None };
        if let Label::Postulate(name) = &**label { Some(name) } else { None }
    }

    /// A key for this proof step, shared by its clones. It holds an address, so it is valid only while the step lives.
    pub fn identity(&self) -> (usize, Term) {
        (self.inference.as_ref().map_or(0, |inference| Rc::as_ptr(inference).addr()), self.left())
    }
}

/// Each distinct inference behind `root` once, premises first. The premises of a step that `opens` rejects are skipped.
pub fn steps(root: &Theorem, opens: impl Fn(&Theorem) -> bool) -> Vec<&Theorem> {
    let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
    let mut pending = vec![(root, false)];
    while let Some((theorem, opened)) = pending.pop() {
        if opened {
            order.push(theorem);
        } else if seen.insert(theorem.identity()) {
            pending.push((theorem, true));
            if opens(theorem) {
                pending
                    .extend(theorem.rule().premises().iter().rev().map(|premise| (premise, false)));
            }
        }
    }
    order
}

/// Shows the conclusion only, as a proof can be exponentially larger as a tree than as a graph.
impl fmt::Debug for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ⊢ {:?}", self.hypotheses(), self.equation)
    }
}

/// A proof can be millions of steps deep, so it is freed in a loop.
impl Drop for Inference {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let mut rule = std::mem::replace(&mut self.rule, Rule::Reflexivity);
        loop {
            pending.extend(rule.premises().iter().filter_map(|premise| premise.inference.clone()));
            drop(rule);
            let mut last_owned = std::iter::from_fn(|| pending.pop()).filter_map(Rc::into_inner);
            let Some(mut next) = last_owned.next() else { return };
            rule = std::mem::replace(&mut next.rule, Rule::Reflexivity);
        }
    }
}
