//! `by auto`: chooses between the complete prover and the Boolean search.

use std::rc::Rc;

use super::{Failure, Proved, Prover, boolean, complete};
use crate::kernel::{Axiom, Equation, Label, Theorem};
use crate::term::{Claim, Features, LetterSet};

/// An automatic proof.
pub enum Derivation {
    /// By derivative equations.
    System(complete::SystemProof),
    /// By Boolean algebra and monotonicity.
    Outline(Rc<boolean::Outline>),
}

impl Derivation {
    /// What is proved.
    pub fn theorem(&self) -> &Theorem {
        match self {
            Derivation::System(proof) => &proof.theorem,
            Derivation::Outline(outline) => &outline.theorem,
        }
    }
}

impl Prover<'_> {
    /// Whether `goal` has variables as well as `&`, `~` or `Σ`, so that letters do not decide it.
    pub fn is_boolean_law(&self, goal: Equation) -> bool {
        let claim = Claim::equal(goal.left, goal.right);
        claim.is_law(self.terms) && claim.has(self.terms, Features::BOOLEAN | Features::ANY)
    }

    /// Proves `goal` by the complete prover, or by Boolean algebra and monotonicity where that does not apply.
    ///
    /// The theorem may have the hypothesis `Σ = a + b` for `alphabet`; with none given and no variable in `goal`, for
    /// the letters of `goal`.
    pub fn auto(&mut self, goal: Equation, alphabet: Option<&LetterSet>) -> Proved {
        Ok(self.derive(goal, alphabet)?.theorem().clone())
    }

    /// [`Prover::auto`] where no `alphabet` means every alphabet, even if `goal` has no variable.
    pub fn auto_as_law(&mut self, goal: Equation, alphabet: Option<&LetterSet>) -> Proved {
        let is_relative = Claim::equal(goal.left, goal.right).has(self.terms, Features::RELATIVE);
        match alphabet {
            None if is_relative => Ok(boolean::prove(self, goal, None)?.theorem.clone()),
            _ => self.auto(goal, alphabet),
        }
    }

    /// [`Prover::auto`], with what a reader is shown of the proof.
    pub fn derive(&mut self, goal: Equation, alphabet: Option<&LetterSet>) -> Proved<Derivation> {
        if self.is_boolean_law(goal) {
            return boolean::prove(self, goal, alphabet).map(Derivation::Outline);
        }
        let failure = match complete::prove(self, goal, alphabet) {
            Err(failure @ Failure::NoProof(_)) => failure,
            other => return other.map(Derivation::System),
        };
        // The Boolean search may still succeed in two cases. A law that fails on fresh letters may hold over a given
        // alphabet, as `R <= (a+b)*` does. And a part that the axioms say nothing of can be treated as a letter, as in
        // `@m*@m* = @m*`.
        let is_law = Claim::equal(goal.left, goal.right).is_law(self.terms);
        if failure == Failure::FALSE && !(is_law && alphabet.is_some()) {
            return Err(failure);
        }
        match boolean::prove(self, goal, alphabet) {
            Err(Failure::NoProof(_)) if failure != Failure::FALSE => Err(failure),
            other => other.map(Derivation::Outline),
        }
    }

    /// The theorem for a line of an axiom file. A law that is not the kernel's is proved, so a file cannot add to what
    /// is trusted.
    pub fn admit(&mut self, name: &str, law: Equation) -> Proved {
        let label = Label::Postulate(name.into());
        for axiom in Axiom::ALL {
            if let Ok(theorem) = self.axiom_law(axiom)
                && theorem.equation() == law
            {
                return Ok(if name == axiom.name() { theorem } else { theorem.labelled(label) });
            }
        }
        Ok(self.auto(law, None)?.labelled(label))
    }
}
