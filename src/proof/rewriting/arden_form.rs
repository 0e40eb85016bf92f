//! Reads an equation as `X = AX + B` or `X = XA + B`, for rule R (Havel 1969, 7.3).

use super::form::{Form, Forms, Shape};
use super::law::Derived;
use crate::budget::Stop;
use crate::kernel::{Equation, Theorem};
use crate::proof::{Failure, Modulo, Prover};
use crate::term::{Claim, Node, Side, Term};

/// One way to read an equation as a premise of rule R.
pub struct ArdenForm {
    /// `X = AX + B` or `X = XA + B`, exactly.
    pub theorem: Theorem,
    /// Where `A` stands.
    pub side: Side,
    /// `A*B` or `BA*`, without needless units.
    pub solution: Term,
}

impl ArdenForm {
    /// The readings of `theorem`, either way round, in which `X` really occurs on both sides.
    pub fn readings(p: &mut Prover<'_>, theorem: &Theorem) -> Result<Vec<ArdenForm>, Failure> {
        let (forms, mut readings) = (&mut Forms::new(p.budget, Modulo::Similar), Vec::new());
        for theorem in [theorem.clone(), theorem.clone().symmetry()] {
            let x = theorem.left();
            let [unknown, sum] = forms.sides(p.terms, Claim::equal(x, theorem.right()))?;
            for (sum, level) in [(sum, Modulo::Similar), (forms.expand(sum)?, Modulo::Semiring)] {
                for side in [Side::Left, Side::Right] {
                    let [a, b] = collect(forms, unknown, sum, side)?;
                    if a == Form::EMPTY {
                        continue;
                    }
                    let star = forms.make(Shape::Star, &[a])?;
                    let factors = if side == Side::Left { [star, b] } else { [b, star] };
                    let solution = forms.make(Shape::Product, &factors)?;
                    let [a, b, solution] = [a, b, solution].map(|form| forms.term(p.terms, form));
                    let (looped, solution) = (p.terms.scaled(side, a?, x), solution?);
                    let wanted = Equation { left: x, right: p.make(Node::Sum(looped, b?)) };
                    let restated = match p.restate(theorem.clone(), wanted, level)? {
                        None => p.restate(theorem.clone(), wanted, Modulo::Semiring)?,
                        found => found,
                    };
                    readings.extend(restated.map(|theorem| ArdenForm { theorem, side, solution }));
                }
            }
        }
        Ok(readings)
    }

    /// `X = A*B` or `X = BA*`. `facts` may say of variables that they lack ε.
    pub fn solve(&self, p: &mut Prover<'_>, facts: &[Theorem]) -> Result<Derived, Failure> {
        let solved = Derived::equal(p.arden(self.theorem.clone(), self.side, facts)?);
        solved.fitted(p, Claim::equal(self.theorem.left(), self.solution), Modulo::Similar)
    }
}

/// The sum of what stands on `side` of `unknown` in the summands of `sum`, and the sum of the summands without it.
fn collect(forms: &mut Forms<'_>, unknown: Form, sum: Form, side: Side) -> Result<[Form; 2], Stop> {
    let wanted = forms.members(Shape::Product, unknown);
    let (mut coefficients, mut rest) = (Vec::new(), Vec::new());
    for &summand in forms.members(Shape::Sum, sum).iter() {
        let factors = forms.members(Shape::Product, summand);
        let coefficient = match side {
            Side::Left => factors.strip_suffix(&wanted[..]),
            Side::Right => factors.strip_prefix(&wanted[..]),
        };
        match coefficient {
            Some(factors) => coefficients.push(forms.make(Shape::Product, factors)?),
            None => rest.push(summand),
        }
    }
    Ok([forms.make(Shape::Sum, &coefficients)?, forms.make(Shape::Sum, &rest)?])
}
