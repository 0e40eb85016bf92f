//! The rules of equational logic, and the instances of axioms and definitions.

use std::rc::Rc;

use super::axiom::Axiom;
use super::equation::{Equation, Refusal};
use super::theorem::{Label, Rule, Theorem, set};
use crate::term::{Features, Node, Term, Terms};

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
        Ok(Theorem::record(equation, rule, set(hypotheses)))
    }

    /// Whether it stays true with any terms in place of its letters. An identity between plain regular expressions
    /// does, as substitution commutes with sum, product and star. It does not commute with `&`, `~` or `Σ`.
    pub fn can_generalise(&self, terms: &Terms) -> bool {
        let opaque = Features::CLASS | Features::MACHINE | Features::QUOTIENT | Features::REVERSE;
        let barred = Features::VARIABLE | Features::BOOLEAN | Features::ANY | opaque;
        self.hypotheses().is_empty()
            && !terms.has(self.left(), barred)
            && !terms.has(self.right(), barred)
    }

    /// Puts terms in place of letters, if [`Theorem::can_generalise`] allows it.
    pub fn generalise(
        self,
        terms: &mut Terms,
        values: &[(Term, Term)],
    ) -> Result<Theorem, Refusal> {
        if !self.can_generalise(terms)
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
        let hypotheses = set(others.chain(proof.hypotheses()).copied().collect());
        Theorem::record(self.equation, Rule::Discharge([self, proof]), hypotheses)
    }

    /// The same theorem, with a label that listings and exports show.
    pub fn labelled(self, label: Label) -> Theorem {
        Theorem::infer(self.left(), self.right(), Rule::Labelled(self, Box::new(label)))
    }
}
