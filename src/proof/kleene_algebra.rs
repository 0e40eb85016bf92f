//! Whether a theorem holds in every Kleene algebra, and the proof from Kozen's axioms that shows it.
//!
//! A proof can be carried over to those axioms if it goes beyond them only by A11, within the proof of an identity of
//! sum, product and star (Kozen 1994: all those follow), or within a derivation of induction. Letters then count as
//! arbitrary elements.

use rustc_hash::FxHashSet;

use super::conversion::induction_parts;
use super::{Failure, Proved, Prover, complete};
use crate::decide::HoldsIn;
use crate::kernel::{Axiom, Equation, System, Theorem, steps};
use crate::term::{Features, Node, Side, Term, Terms};

/// Where the proof of `theorem` shows it to hold. This proves nothing, and takes time linear in the proof.
///
/// What has `&`, `-`, `~`, `Σ`, a machine, a quotient or reversal, or assumes something that has, is about languages.
pub fn holds_in(terms: &Terms, theorem: &Theorem) -> HoldsIn {
    let is_open = |step: &Theorem| !step.is_within(System::Kozen) && !is_known(terms, step);
    let is_carried = |step: &Theorem| is_kozen_step(step) || !is_open(step);
    let mut statement = theorem.hypotheses().iter().copied().chain([theorem.equation()]);
    if statement.all(|equation| is_algebraic(terms, equation))
        && steps(theorem, is_open).into_iter().all(is_carried)
    {
        HoldsIn::KleeneAlgebras
    } else {
        HoldsIn::Languages
    }
}

impl Terms {
    /// Whether `term` has a meaning in every Kleene algebra. A class is the sum of its letters.
    pub fn is_algebraic(&self, term: Term) -> bool {
        let opaque = Features::MACHINE | Features::QUOTIENT | Features::REVERSE;
        !self.has(term, Features::BOOLEAN | Features::ANY | opaque)
    }
}

fn is_algebraic(terms: &Terms, equation: Equation) -> bool {
    terms.is_algebraic(equation.left) && terms.is_algebraic(equation.right)
}

/// Whether Kozen's system has, or derives, the last step of `theorem`.
fn is_kozen_step(theorem: &Theorem) -> bool {
    theorem.rule().axiom().is_none_or(|axiom| axiom == Axiom::A11 || System::Kozen.has(axiom))
}

/// Whether `theorem` follows from Kozen's axioms however it was proved: it is an identity, or it states induction.
fn is_known(terms: &Terms, theorem: &Theorem) -> bool {
    let is_identity = theorem.hypotheses().is_empty() && is_algebraic(terms, theorem.equation());
    is_identity || as_induction(terms, theorem).is_some()
}

/// The premise and the side of the coefficient, if `theorem` is `A*B <= X` under `B + AX <= X` alone, or its mirror image.
fn as_induction(terms: &Terms, theorem: &Theorem) -> Option<(Equation, Side)> {
    let &[premise] = theorem.hypotheses() else { return None };
    let (least, bound) = theorem.equation().as_inclusion(terms)?;
    [Side::Left, Side::Right].into_iter().find_map(|side| {
        let ([a, b, x], (star, rest)) =
            (induction_parts(terms, side, premise)?, terms.unscaled(side, least)?);
        (terms[star] == Node::Star(a) && (rest, bound) == (b, x)).then_some((premise, side))
    })
}

impl Prover<'_> {
    /// `theorem` with a proof from Kozen's axioms, whichever system is in force. There is one exactly if [`holds_in`]
    /// says so, but it can be exponentially larger than the proof at hand.
    pub fn in_kozen(&mut self, theorem: &Theorem) -> Proved {
        if holds_in(self.terms, theorem) == HoldsIn::Languages {
            return Err(Failure::NoProof("this proof holds for languages only"));
        }
        // As much as possible is carried over step by step, so that the identities to be proved anew are small.
        let (mut stepwise, mut carried) = (FxHashSet::default(), FxHashSet::default());
        for step in steps(theorem, |step| !step.is_within(System::Kozen)) {
            self.budget.tick()?;
            let mut premises = step.rule().premises().iter();
            let is_stepwise = !step.is_within(System::Kozen)
                && is_kozen_step(step)
                && premises.all(|premise| carried.contains(&premise.identity()));
            stepwise.extend(is_stepwise.then(|| step.identity()));
            if is_stepwise || step.is_within(System::Kozen) || is_known(self.terms, step) {
                carried.insert(step.identity());
            }
        }
        let needed = steps(theorem, |step| stepwise.contains(&step.identity()));
        let needed: FxHashSet<_> = needed.into_iter().map(Theorem::identity).collect();

        Prover::new(self.terms, self.budget, System::Kozen).map_proof(
            theorem,
            |p, step, premises| {
                if !needed.contains(&step.identity()) || step.is_within(System::Kozen) {
                    Ok(step.clone())
                } else if stepwise.contains(&step.identity()) {
                    p.apply_rule(step.rule(), step.equation(), premises)
                } else if let Some((premise, side)) = as_induction(p.terms, step) {
                    p.induction(Theorem::assume(premise), side)
                } else {
                    let (left, right) =
                        (p.spell_classes(step.left())?, p.spell_classes(step.right())?);
                    let spelled = Equation { left: left.right(), right: right.right() };
                    Ok(left
                        .then(complete::prove(p, spelled, None)?.theorem)?
                        .then(right.symmetry())?)
                }
            },
        )
    }

    /// `term` equals itself with a sum of letters for each class, which the complete prover does not take in a law.
    fn spell_classes(&mut self, term: Term) -> Proved {
        match self.terms[term] {
            _ if !self.terms.has(term, Features::CLASS) => Ok(Theorem::reflexivity(term)),
            Node::Class(class) => {
                self.budget.spend(16 * self.terms.class_letters(class).len())?;
                Ok(Theorem::definition(self.terms, term)?)
            }
            _ => self.operands(term, |p, _, operand| p.deep(|p| p.spell_classes(operand))),
        }
    }
}
