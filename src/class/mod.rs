//! Classes of events, their decomposition and their counting (Havel 1969, 10.3 and 11).
//!
//! Everything here starts from the reduced automaton, so it speaks of the event and not of how it was written. A class
//! is decided by a walk over that automaton, which gives a witness when it fails. The form that shows membership is
//! built apart, in [`FormBuilder`], as it may be far larger.

mod automaton;
mod bounded;
mod chain;
mod components;
mod count;
mod cycle_rank;
mod definite;
mod factor;
mod forms;
mod generalized_definite;
mod membership;
mod monoid;
mod non_counting;
mod recurrence;
mod star;
mod star_free;
mod star_height;
mod words;

pub use automaton::EventAutomaton;
pub use count::WordCounter;
pub use factor::StarFactor;
pub use forms::FormBuilder;
pub use membership::{ClassWitness, Membership, Pattern};
pub use monoid::Monoid;
pub use star_height::{Basis, Bound, Height, expression_height};
pub use words::first_words;

use crate::budget::Stop;
use crate::term::{Side, Terms};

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
    /// Every class with its key, in Havel's order.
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
    /// Whether the event is in `class`. With `mirrored`, the question is about its mirror image.
    ///
    /// Each symbol is taken for one letter. That is right if every class of several letters has a second symbol
    /// that acts alike, as in the alphabet from [`EventAutomaton::alphabet`].
    pub fn test(
        &self,
        terms: &mut Terms,
        class: Class,
        mirrored: bool,
    ) -> Result<Membership, Stop> {
        let verdict = match (class, mirrored) {
            (Class::Finite, _) => self.finite(),
            (Class::Combinational, false) => self.combinational(),
            (Class::Combinational, true) => self.reverse_combinational(),
            (Class::Definite, false) | (Class::ReverseDefinite, true) => self.definite(),
            (Class::Definite, true) | (Class::ReverseDefinite, false) => self.reverse_definite(),
            (Class::GeneralizedDefinite, _) => self.generalized_definite(),
            (Class::NonCounting, _) => self.non_counting(),
            (Class::UltimateDefinite, false) => self.ultimate_definite(),
            (Class::UltimateDefinite, true) => self.reverse_ultimate_definite(),
            (Class::SymmetricDefinite, _) => Ok(Membership::from(self.bottleneck()?.is_some())),
            (Class::Star, _) => self.star(),
            (Class::Comet, false) => self.comet(),
            (Class::Comet, true) => {
                let star = FormBuilder::new(terms, self)?.largest_star(Side::Right)?;
                Ok(Membership::from(!EventAutomaton::new(self.budget, star)?.is_finite()))
            }
            (Class::Commutative, _) => self.commutative(),
            (Class::Bounded, _) => self.bounded(),
            (Class::StronglyBounded, _) => self.strongly_bounded(),
            (Class::Chain, _) => FormBuilder::new(terms, self)?.is_chain(),
        }?;
        Ok(if mirrored { verdict.mirrored() } else { verdict })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Dfa;
    use crate::budget::Budget;
    use crate::term::{Alphabet, Letter, Node};

    /// A session turns to the mirror image only for huge automata, so random events reach that way only from here.
    #[test]
    fn the_mirror_image_gives_the_same_answers_and_true_reasons() -> Result<(), Stop> {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = Alphabet::of_letters(&['a', 'b'].map(Letter::from).into_iter().collect());
        for _ in 0..150 {
            let (mut terms, budget, states) =
                (Terms::default(), Budget::default(), random.u32(2..5));
            let dfa = Dfa {
                alphabet: alphabet.clone(),
                accepting: (0..states).map(|_| random.bool()).collect(),
                table: (0..2 * states).map(|_| random.u32(..states)).collect(),
            };
            let event = EventAutomaton::new(&budget, dfa.minimised(&budget)?)?;
            let term = dfa.term(&mut terms, "");
            let reversed = terms.make(Node::Reverse(term));
            let mirror =
                EventAutomaton::new(&budget, Dfa::of(&terms, &budget, reversed, &alphabet)?)?;
            for (class, key) in Class::ALL {
                match (event.test(&mut terms, class, false)?, mirror.test(&mut terms, class, true)?)
                {
                    (
                        Membership::No(_),
                        Membership::No(ClassWitness::Words { inside, outside }),
                    ) => {
                        let accepts = |pattern: &Pattern| dfa.accepts(&pattern.0.concat());
                        assert!(
                            inside.iter().all(accepts) && !outside.iter().any(accepts),
                            "{key}: {dfa:?}"
                        );
                    }
                    (Membership::No(_), Membership::No(_)) => {}
                    (own, other) => {
                        assert_eq!(format!("{own:?}"), format!("{other:?}"), "{key}: {dfa:?}");
                        let Some(form) =
                            FormBuilder::new(&mut terms, &mirror)?.of(class, term, true)?
                        else {
                            continue;
                        };
                        let union = terms.make(Node::Sum(form, term));
                        let [form, union] =
                            [form, union].map(|x| Dfa::of(&terms, &budget, x, &alphabet));
                        assert_eq!(
                            form?,
                            if key.ends_with("bounded") { union? } else { event.dfa.clone() },
                            "{key}"
                        );
                    }
                }
            }
        }
        Ok(())
    }
}
