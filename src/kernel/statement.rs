//! The final check: whether a theorem proves what the user stated. Nothing else yields "proved".

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::axiom::System;
use super::equation::Equation;
use super::theorem::{Theorem, steps};
use crate::term::{Claim, Letter, LetterSet, Terms};

/// What is to be proved.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    /// The conclusion.
    pub claim: Claim,
    /// What may be assumed.
    pub hypotheses: &'a [Claim],
    /// The alphabet that the proof may rest on. With none, it must hold for every alphabet.
    pub alphabet: Option<&'a LetterSet>,
}

/// What a proof may rest on.
#[derive(Clone, Default)]
pub struct Basis {
    /// The axioms and rules.
    pub system: System,
    /// Under a course, the names of its laws and rules. They are themselves theorems of `system`.
    pub course: Option<Vec<Rc<str>>>,
}

/// A theorem that has passed the final check. Only [`Statement::accept`] makes one.
#[derive(Clone)]
pub struct Accepted {
    claim: Claim,
    theorem: Theorem,
    alphabet: Option<LetterSet>,
}

/// Why a theorem is no proof of a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// It proves another equation.
    OtherEquation,
    /// It uses an axiom, a rule or a course's law that is not in force.
    OutsideBasis,
    /// It assumes these equations, which the statement does not.
    Unassumed(Vec<Equation>),
    /// It rests on the alphabet, and the statement has this letter from outside it.
    ForeignLetter(Letter),
}

impl Statement<'_> {
    /// A claim without hypotheses.
    pub fn plain(claim: Claim, alphabet: Option<&LetterSet>) -> Statement<'_> {
        Statement { claim, hypotheses: &[], alphabet }
    }

    /// Takes `theorem` as the proof, if it has the claim's equation, stays within `basis` and assumes nothing more.
    pub fn accept(
        self,
        terms: &mut Terms,
        basis: &Basis,
        theorem: Theorem,
    ) -> Result<Accepted, Rejection> {
        if Equation::of(terms, self.claim) != Ok(theorem.equation()) {
            return Err(Rejection::OtherEquation);
        }
        if !basis.covers(&theorem) {
            return Err(Rejection::OutsideBasis);
        }
        let assumed = self.hypotheses.iter().flat_map(|&claim| Equation::of(terms, claim));
        let assumed: FxHashSet<Equation> = assumed.collect();
        let mut unassumed = theorem.hypotheses().to_vec();
        unassumed.retain(|needed| !assumed.contains(needed));
        let alphabet = self.alphabet.filter(|_| !unassumed.is_empty());
        if let Some(letters) = alphabet {
            let assumed = Equation::alphabet(terms, letters);
            unassumed.retain(|&needed| needed != assumed);
        }
        if !unassumed.is_empty() {
            return Err(Rejection::Unassumed(unassumed));
        }
        // The kernel reads a letter outside the alphabet as ∅. No user means that, so such a statement is rejected.
        let foreign = alphabet.and_then(|letters| {
            let claims = self.hypotheses.iter().chain([&self.claim]);
            let sides: Vec<_> = claims.flat_map(|claim| claim.sides()).collect();
            terms.letters(&sides).minus(letters).first()
        });
        match foreign {
            Some(letter) => Err(Rejection::ForeignLetter(letter)),
            None => Ok(Accepted { claim: self.claim, theorem, alphabet: alphabet.cloned() }),
        }
    }
}

impl Basis {
    /// Whether every axiom and rule in the proof is the system's, and every law of a course is this course's.
    pub fn covers(&self, theorem: &Theorem) -> bool {
        let has_all_laws = |names: &Vec<Rc<str>>| {
            let steps = steps(theorem, |step| step.postulate().is_none());
            steps.into_iter().filter_map(Theorem::postulate).all(|law| names.contains(law))
        };
        theorem.is_within(self.system) && self.course.as_ref().is_none_or(has_all_laws)
    }
}

impl Accepted {
    /// What is proved.
    pub fn claim(&self) -> Claim {
        self.claim
    }

    /// The proof.
    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }

    /// The alphabet, if the proof holds for that one only.
    pub fn alphabet(&self) -> Option<&LetterSet> {
        self.alphabet.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Axiom, Label};
    use crate::term::{Node, Relation, Term};

    fn letter(terms: &mut Terms, letter: char) -> Term {
        terms.make(Node::Letter(letter.into()))
    }

    fn claim_of(theorem: &Theorem) -> Claim {
        Claim::equal(theorem.left(), theorem.right())
    }

    #[test]
    fn a_theorem_proves_its_own_claim_only() {
        let terms = &mut Terms::default();
        let (a, b) = (letter(terms, 'a'), letter(terms, 'b'));
        let twice = Theorem::axiom(terms, Axiom::A6, &[a]).unwrap();
        let mut rejection = |left, relation, right| {
            let statement = Statement::plain(Claim { left, relation, right }, None);
            statement.accept(terms, &Basis::default(), twice.clone()).err()
        };
        assert_eq!(rejection(twice.left(), Relation::Equal, a), None);
        assert_eq!(rejection(a, Relation::Subset, a), None);
        assert_eq!(rejection(twice.left(), Relation::Unequal, a), Some(Rejection::OtherEquation));
        assert_eq!(rejection(b, Relation::Subset, a), Some(Rejection::OtherEquation));
    }

    #[test]
    fn a_proof_stays_within_the_system_and_the_course() {
        let terms = &mut Terms::default();
        let axiom = Theorem::axiom(terms, Axiom::A11, &[Term::ANY]).unwrap();
        let law = axiom.labelled(Label::Postulate("L1".into()));
        let mut rejection = |system, course: Option<&str>| {
            let basis = Basis { system, course: course.map(|name| vec![name.into()]) };
            Statement::plain(claim_of(&law), None).accept(terms, &basis, law.clone()).err()
        };
        assert_eq!(rejection(System::Salomaa, None), None);
        assert_eq!(rejection(System::Kozen, None), Some(Rejection::OutsideBasis));
        assert_eq!(rejection(System::Kleenean, Some("L1")), None);
        assert_eq!(rejection(System::Kleenean, Some("L2")), Some(Rejection::OutsideBasis));
    }

    #[test]
    fn a_proof_assumes_only_the_hypotheses_and_the_alphabet() {
        let terms = &mut Terms::default();
        let only_a: LetterSet = [Letter::from('a')].into_iter().collect();
        let equation = Equation::alphabet(terms, &only_a);
        let assumed = Theorem::assume(equation);
        let claim = claim_of(&assumed);
        let with_b = [Claim::equal(letter(terms, 'b'), Term::EMPTY)];
        let mut check = |hypotheses: &[Claim], alphabet| {
            let statement = Statement { claim, hypotheses, alphabet };
            let accepted = statement.accept(terms, &Basis::default(), assumed.clone());
            accepted.map(|accepted| accepted.alphabet().is_some())
        };
        assert_eq!(check(&[], None), Err(Rejection::Unassumed(vec![equation])));
        assert_eq!(check(&[claim], Some(&only_a)), Ok(false));
        assert_eq!(check(&[], Some(&only_a)), Ok(true));
        assert_eq!(check(&with_b, Some(&only_a)), Err(Rejection::ForeignLetter('b'.into())));
    }
}
