//! The only maker of theorems (Salomaa 1966, system F1; Havel 1969, 7.3 and 8.2; Kozen 1994).
//!
//! A [`Theorem`] is an equation under hypotheses. It means: over every alphabet, and for all languages put in place of
//! the variables, the equation holds if the hypotheses do. A letter outside the alphabet denotes ∅. `R <= S` is written
//! `R + S = S`, and a theorem that holds for one alphabet only has the hypothesis `Σ = a + b`.
//!
//! The fields are private, so the functions of this module and of its children are all that has to be trusted, with
//! [`Terms`] beneath them. No tactic may live here.

mod axiom;
mod inference;
mod star;

use std::rc::Rc;

pub use axiom::{Axiom, System};
use inference::Inference;
pub use inference::{Label, Rule};

use crate::term::{Features, Node, Term, Terms};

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

/// A proved equation, with its proof. Cloning is cheap.
#[derive(Clone)]
pub struct Theorem {
    equation: Equation,
    /// `None` is reflexivity, which is too common to be worth an allocation.
    inference: Option<Rc<Inference>>,
}

impl Theorem {
    /// `term = term`
    pub fn reflexivity(term: Term) -> Theorem {
        Theorem { equation: Equation { left: term, right: term }, inference: None }
    }

    /// An instance of `axiom`, with `values` in place of its parameters.
    pub fn axiom(terms: &mut Terms, axiom: Axiom, values: &[Term]) -> Result<Theorem, Refusal> {
        let Equation { left, right } = axiom.instance(terms, values)?;
        let mut padded = [Term::EMPTY; 4];
        padded.iter_mut().zip(values).for_each(|(slot, &value)| *slot = value);
        Ok(Theorem::infer(left, right, Rule::Axiom(axiom, padded)))
    }

    /// A shorthand equals what it stands for: `R^+ = RR*`, `R? = ε + R`, `R^0 = ε`, `R^(n+1) = R R^n`,
    /// `R - S = R & ~S`, and a class is the sum of its letters.
    pub fn definition(terms: &mut Terms, term: Term) -> Result<Theorem, Refusal> {
        let meaning = match terms[term] {
            Node::Plus(x) => Node::Product(x, terms.make(Node::Star(x))),
            Node::Optional(x) => Node::Sum(Term::EPSILON, x),
            Node::Power(_, 0) => Node::Epsilon,
            Node::Power(x, n) => Node::Product(x, terms.make(Node::Power(x, n - 1))),
            Node::Difference(x, y) => Node::Meet(x, terms.make(Node::Complement(y))),
            Node::Class(class) => {
                let letters = terms.class_letters(class).clone();
                let sum = terms.sum_of_letters(&letters);
                terms[sum]
            }
            _ => return Err(Refusal::Shape("only a shorthand has a definition")),
        };
        Ok(Theorem::infer(term, terms.make(meaning), Rule::Definition))
    }

    /// `equation`, under itself as a hypothesis.
    pub fn assume(equation: Equation) -> Theorem {
        Theorem::record(equation, Rule::Hypothesis, Some(Rc::new(vec![equation])))
    }

    /// From `x = y`, `y = x`.
    pub fn symmetry(self) -> Theorem {
        if self.inference.is_none() {
            return self;
        }
        Theorem::infer(self.right(), self.left(), Rule::Symmetry(self))
    }

    /// Transitivity: from `x = y` and `y = z`, `x = z`.
    pub fn then(self, next: Theorem) -> Result<Theorem, Refusal> {
        if self.right() != next.left() {
            return Err(Refusal::Shape("transitivity needs x = y and y = z"));
        }
        Ok(match (&self.inference, &next.inference) {
            (None, _) => next,
            (_, None) => self,
            _ => Theorem::infer(self.left(), next.right(), Rule::Transitivity([self, next])),
        })
    }

    /// From an equation for each operand, the equation between their compounds. Only the operator of `shape` counts.
    pub fn congruence<const N: usize>(
        terms: &mut Terms,
        shape: Node,
        parts: [Theorem; N],
    ) -> Result<Theorem, Refusal> {
        if shape.operands().count() != N {
            return Err(Refusal::Shape("congruence needs one equation for each operand"));
        }
        let mut compound = |side: fn(&Theorem) -> Term| {
            let mut sides = parts.iter().map(side);
            terms.make(shape.map(|operand| sides.next().unwrap_or(operand)))
        };
        let left = compound(Theorem::left);
        if parts.iter().all(|part| part.inference.is_none()) {
            return Ok(Theorem::reflexivity(left));
        }
        let right = compound(Theorem::right);
        let mut parts = parts.into_iter();
        let operands = [(); 2].map(|()| parts.next().unwrap_or(Theorem::reflexivity(left)));
        Ok(Theorem::infer(left, right, Rule::Congruence(operands, N as u8)))
    }

    /// Puts terms in place of variables, in the equation **and in its hypotheses**.
    pub fn instantiate(
        self,
        terms: &mut Terms,
        values: &[(Term, Term)],
    ) -> Result<Theorem, Refusal> {
        if !values.iter().all(|value| matches!(terms[value.0], Node::Variable(_))) {
            return Err(Refusal::Shape("only variables can be instantiated"));
        }
        let hypotheses = self.hypotheses().iter().map(|h| h.substitute(terms, values)).collect();
        let equation = self.equation.substitute(terms, values);
        let rule = Rule::Instantiation(self, Box::new(values.to_vec()));
        Ok(Theorem::record(equation, rule, inference::set(hypotheses)))
    }

    /// Puts terms in place of letters. An identity between plain regular expressions survives that, as substitution
    /// is a homomorphism for sum, product and star; it is none for `&`, `~` or `Σ`.
    pub fn generalise(
        self,
        terms: &mut Terms,
        values: &[(Term, Term)],
    ) -> Result<Theorem, Refusal> {
        let opaque = Features::CLASS | Features::MACHINE | Features::QUOTIENT | Features::REVERSE;
        let barred = Features::VARIABLE | Features::BOOLEAN | Features::ANY | opaque;
        if !self.hypotheses().is_empty()
            || terms.has(self.left(), barred)
            || terms.has(self.right(), barred)
            || !values.iter().all(|value| matches!(terms[value.0], Node::Letter(_)))
        {
            return Err(Refusal::Shape(
                "only letters can be generalised, in a theorem without hypotheses, variables, &, ~ or Σ",
            ));
        }
        let Equation { left, right } = self.equation.substitute(terms, values);
        Ok(Theorem::infer(left, right, Rule::Generalisation(self, Box::new(values.to_vec()))))
    }

    /// Replaces the hypothesis that `proof` proves by the hypotheses of `proof`.
    pub fn discharge(self, proof: Theorem) -> Theorem {
        if !self.hypotheses().contains(&proof.equation) {
            return self;
        }
        let others = self.hypotheses().iter().filter(|&&h| h != proof.equation);
        let hypotheses = inference::set(others.chain(proof.hypotheses()).copied().collect());
        Theorem::record(self.equation, Rule::Discharge([self, proof]), hypotheses)
    }

    /// The same theorem, with a label that listings and exports show.
    pub fn labelled(self, label: Label) -> Theorem {
        Theorem::infer(self.left(), self.right(), Rule::Labelled(self, Box::new(label)))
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

    /// The final check: whether this is `goal`, with no hypothesis but those `allowed`.
    pub fn proves(&self, goal: Equation, allowed: &[Equation]) -> bool {
        self.equation == goal && self.hypotheses().iter().all(|h| allowed.contains(h))
    }
}

impl Equation {
    /// Both sides with `values` in place of variables or letters.
    pub fn substitute(self, terms: &mut Terms, values: &[(Term, Term)]) -> Equation {
        Equation {
            left: terms.substitute(self.left, values),
            right: terms.substitute(self.right, values),
        }
    }
}
