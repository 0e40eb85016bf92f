//! The kernel's only kind of formula, and the one translation of a claim into it.

use crate::term::{Claim, LetterSet, Node, Relation, Term, Terms};

/// `left = right`
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Equation {
    /// The left side.
    pub left: Term,
    /// The right side.
    pub right: Term,
}

/// Why the kernel did not make an inference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The premises or arguments do not have the shape that the rule needs; the text says which shape.
    Shape(&'static str),
    /// Rule R was given this coefficient, which may hold ε.
    Coefficient(Term),
}

impl Equation {
    /// The equation that says what `claim` says. There is none for `!=`.
    pub fn of(terms: &mut Terms, claim: Claim) -> Result<Equation, Refusal> {
        let Claim { left, relation, right } = claim;
        match relation {
            Relation::Equal => Ok(Equation { left, right }),
            Relation::Subset => Ok(Equation::inclusion(terms, left, right)),
            Relation::Superset => Ok(Equation::inclusion(terms, right, left)),
            Relation::Unequal => Err(Refusal::Shape("the axioms prove = and <=, and never !=")),
        }
    }

    /// `x <= y`, which is `x + y = y`.
    pub fn inclusion(terms: &mut Terms, x: Term, y: Term) -> Equation {
        Equation { left: terms.make(Node::Sum(x, y)), right: y }
    }

    /// `Σ = a + b`: the hypothesis of a theorem that holds for this alphabet only.
    pub fn alphabet(terms: &mut Terms, letters: &LetterSet) -> Equation {
        Equation { left: Term::ANY, right: terms.sum_of_letters(letters) }
    }

    /// `x` and `y`, if this is `x + y = y`.
    pub fn as_inclusion(self, terms: &Terms) -> Option<(Term, Term)> {
        terms.as_sum(self.left).filter(|sum| sum.1 == self.right)
    }

    /// Both sides with `values` in place of variables or letters.
    pub fn substitute(self, terms: &mut Terms, values: &[(Term, Term)]) -> Equation {
        Equation {
            left: terms.substitute(self.left, values),
            right: terms.substitute(self.right, values),
        }
    }
}
