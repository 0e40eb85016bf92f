//! The classes of Havel 1969, 11.1, and for each the test that decides it and the form that shows membership.

use super::{ClassAnswer, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{Node, Side, Term, Terms};

/// The classes of Havel 11.1. In their forms Σ is the alphabet of the event's automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Finitely many words.
    Finite,
    /// Σ*A, with A a set of letters.
    Combinational,
    /// A + Σ*B, with A and B finite.
    Definite,
    /// A + BΣ*, with A and B finite.
    ReverseDefinite,
    /// Built from letters, ∅, ε and Σ* by union and product.
    GeneralizedDefinite,
    /// Built from letters and ∅ by union, product and complement.
    NonCounting,
    /// Σ*A
    UltimateDefinite,
    /// AΣ*B
    SymmetricDefinite,
    /// A*
    Star,
    /// A*B, with A* other than ε.
    Comet,
    /// Closed under permuting the letters of a word.
    Commutative,
    /// Within some w₁*…wₛ*.
    Bounded,
    /// Within some w*.
    StronglyBounded,
    /// A₀*x₁A₁*…xᵣAᵣ*, with each A a set of letters and each x a letter.
    Chain,
}

impl Class {
    /// Every class with its JSON key, in Havel's order, which is also that of the variants.
    pub const ALL: [(Class, &str); 14] = [
        (Class::Finite, "finite"),
        (Class::Combinational, "combinational"),
        (Class::Definite, "definite"),
        (Class::ReverseDefinite, "reverse_definite"),
        (Class::GeneralizedDefinite, "generalized_definite"),
        (Class::NonCounting, "non_counting"),
        (Class::UltimateDefinite, "ultimate_definite"),
        (Class::SymmetricDefinite, "symmetric_definite"),
        (Class::Star, "star"),
        (Class::Comet, "comet"),
        (Class::Commutative, "commutative"),
        (Class::Bounded, "bounded"),
        (Class::StronglyBounded, "strongly_bounded"),
        (Class::Chain, "chain"),
    ];
}

impl EventAutomaton<'_> {
    /// Whether the event is in `class`.
    ///
    /// The tests treat each symbol as one letter. That is right for the symbols from [`EventAutomaton::alphabet`], in
    /// which every set of several letters is split into two symbols.
    pub(super) fn test(&self, terms: &mut Terms, class: Class) -> Result<ClassAnswer, Stop> {
        let answer = match (class, self.is_mirrored) {
            (Class::Finite, _) => self.finite(),
            (Class::Combinational, _) => self.combinational(),
            (Class::Definite, false) | (Class::ReverseDefinite, true) => self.definite(),
            (Class::Definite, true) | (Class::ReverseDefinite, false) => self.reverse_definite(),
            (Class::GeneralizedDefinite, _) => self.generalized_definite(),
            (Class::NonCounting, _) => self.non_counting(),
            (Class::UltimateDefinite, false) => self.ultimate_definite(),
            (Class::UltimateDefinite, true) => self.reverse_ultimate_definite(),
            (Class::SymmetricDefinite, _) => Ok(ClassAnswer::from(self.bottleneck()?.is_some())),
            (Class::Star, _) => self.star(),
            (Class::Comet, false) => self.comet(),
            (Class::Comet, true) => {
                let star = FormBuilder::new(terms, self)?.largest_star(Side::Right)?;
                Ok(ClassAnswer::from(!EventAutomaton::new(self.budget, star)?.is_finite()))
            }
            (Class::Commutative, _) => self.commutative(),
            (Class::Bounded, _) => self.bounded(),
            (Class::StronglyBounded, _) => self.strongly_bounded(),
            (Class::Chain, _) => FormBuilder::new(terms, self)?.is_chain(),
        }?;
        Ok(if self.is_mirrored { answer.mirrored() } else { answer })
    }
}

impl FormBuilder<'_> {
    /// The event in the form that defines `class`, if one is found. The event must be in the class. The form equals the
    /// event, or for the two bounded classes includes it. `written` is the event as it was typed.
    pub fn form(&mut self, class: Class, written: Term) -> Result<Option<Term>, Stop> {
        let mirrored = self.event.is_mirrored;
        let written = if mirrored { self.terms.mirror(written) } else { written };
        let side = if mirrored { Side::Right } else { Side::Left };
        let form = match (class, mirrored) {
            (Class::Finite, _) => Some(self.expression(self.whole)?),
            (Class::Combinational | Class::UltimateDefinite, _) => {
                self.through(if mirrored { self.event.full } else { Some(0) })?
            }
            (Class::Definite, false) | (Class::ReverseDefinite, true) => Some(self.definite()?),
            (Class::Definite | Class::ReverseDefinite, _) => Some(self.reverse_definite()?),
            (Class::GeneralizedDefinite, _) => Some(self.generalized_definite()?),
            (Class::NonCounting, _) => self.star_free(written)?,
            (Class::SymmetricDefinite, _) => self.through(self.event.bottleneck()?)?,
            (Class::Star, _) => {
                Some(self.root(self.whole)?).map(|root| self.terms.make(Node::Star(root)))
            }
            (Class::Comet, _) => Some(self.star_factor(side)?.expression),
            (Class::Commutative, _) => None,
            (Class::Bounded, _) => self.bounded()?,
            (Class::StronglyBounded, _) => Some(self.strongly_bounded()?),
            (Class::Chain, _) => self.chain()?,
        };
        let form = form.map(|form| if mirrored { self.terms.mirror(form) } else { form });
        form.map(|form| self.with_powers(form)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Dfa;
    use crate::budget::Budget;
    use crate::class::ClassAnswer::No;
    use crate::class::{ClassWitness, Pattern};
    use crate::term::{Alphabet, Letter};

    /// The class tests can also work on the automaton of the reversed event. Commands do that only when the forward
    /// automaton is huge, so this test forces it on small random events.
    #[test]
    fn the_mirror_image_gives_the_same_answers_and_true_reasons() -> Result<(), Stop> {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = Alphabet::of_letters(&['a', 'b'].map(Letter::from).into_iter().collect());
        for _ in 0..150 {
            let (mut terms, budget) = (Terms::default(), Budget::default());
            let states = random.u32(2..5);
            let dfa = Dfa {
                alphabet: alphabet.clone(),
                accepting: (0..states).map(|_| random.bool()).collect(),
                table: (0..2 * states).map(|_| random.u32(..states)).collect(),
            };
            let event = EventAutomaton::new(&budget, dfa.minimised(&budget)?)?;
            let term = dfa.term(&mut terms, "");
            let reversed = terms.make(Node::Reverse(term));
            let reversed = Dfa::of(&terms, &budget, reversed, &alphabet)?;
            let mut mirror = EventAutomaton::new(&budget, reversed)?;
            mirror.is_mirrored = true;
            for (class, key) in Class::ALL {
                match (event.test(&mut terms, class)?, mirror.test(&mut terms, class)?) {
                    (No(_), No(ClassWitness::Words { inside, outside })) => {
                        let accepts = |pattern: &Pattern| dfa.accepts(&pattern.concat());
                        assert!(inside.iter().all(accepts), "{key}: {dfa:?}");
                        assert!(!outside.iter().any(accepts), "{key}: {dfa:?}");
                    }
                    (No(_), No(_)) => {}
                    (own, other) => {
                        assert_eq!(format!("{own:?}"), format!("{other:?}"), "{key}: {dfa:?}");
                        let mut forms = FormBuilder::new(&mut terms, &mirror)?;
                        let Some(form) = forms.form(class, term)? else { continue };
                        let union = terms.make(Node::Sum(form, term));
                        let automaton = |term| Dfa::of(&terms, &budget, term, &alphabet);
                        let is_bound = key.ends_with("bounded");
                        let expected = if is_bound { automaton(union)? } else { event.dfa.clone() };
                        assert_eq!(automaton(form)?, expected, "{key}");
                    }
                }
            }
        }
        Ok(())
    }
}
