//! The ways to make a term larger by a hypothesis, and to unfold a star so that a hypothesis applies.

use std::ops::Range;

use super::oracle::Oracle;
use crate::budget::Stop;
use crate::proof::rewriting::{Form, Shape};
use crate::term::Side;

/// An inclusion that is known. An equation gives two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fact {
    /// The place of its hypothesis or result among those that the search was given.
    pub source: usize,
    /// Whether that is an equation.
    pub is_equation: bool,
    /// Whether it runs from the right side of that equation to the left.
    pub is_turned: bool,
    /// The smaller side.
    pub smaller: Form,
    /// The larger side.
    pub larger: Form,
}

/// One use of Kozen's induction: from `B + AX <= X`, `A*B <= X`, or the mirror image.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Induction {
    /// The side on which `A` stands.
    pub side: Side,
    /// `A*`
    pub star: Form,
    /// `B`
    pub base: Form,
    /// `X`
    pub invariant: Form,
}

/// What lets a part be replaced by a larger one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// A hypothesis or result.
    Fact(Fact),
    /// An induction, whose premise is to be proved too.
    Induction(Induction),
}

/// A step from a term to a larger one.
#[derive(Clone, Copy)]
pub enum Move {
    /// To this form, by an identity.
    Widen(Form),
    /// The term lies in the context with the rule's smaller side in its hole. The larger side is put there instead.
    Apply(Rule, Form),
}

impl Oracle<'_> {
    /// What marks the place in a context.
    pub fn hole(&mut self) -> Result<Form, Stop> {
        self.forms.make(Shape::Slot(0), &[])
    }

    /// The smaller and the larger side of what `rule` gives.
    pub fn sides(&mut self, rule: Rule) -> Result<[Form; 2], Stop> {
        Ok(match rule {
            Rule::Fact(fact) => [fact.smaller, fact.larger],
            Rule::Induction(x) => [self.scaled(x.side, x.star, x.base)?, x.invariant],
        })
    }

    /// The smaller side of the premise of an induction, as its two summands.
    pub fn premise(&mut self, induction: Induction) -> Result<[Form; 2], Stop> {
        let body = self.forms.parts(induction.star)[0];
        Ok([induction.base, self.scaled(induction.side, body, induction.invariant)?])
    }

    /// The product with `coefficient` on `side` of `rest`.
    pub fn scaled(&mut self, side: Side, coefficient: Form, rest: Form) -> Result<Form, Stop> {
        let factors = if side == Side::Left { [coefficient, rest] } else { [rest, coefficient] };
        self.product(&[&factors])
    }

    /// What `step` leads to.
    pub fn result(&mut self, step: Move) -> Result<Form, Stop> {
        match step {
            Move::Widen(wider) => Ok(wider),
            Move::Apply(rule, context) => {
                let [_, larger] = self.sides(rule)?;
                self.forms.fill(context, &[larger])
            }
        }
    }

    /// The uses of `facts` anywhere in `form`, outermost first.
    pub fn rewritings(&mut self, facts: &[Fact], form: Form) -> Result<Vec<(Fact, Form)>, Stop> {
        let (factors, hole) = (self.forms.members(Shape::Product, form), self.hole()?);
        let mut found = Vec::new();
        for (fact, run) in self.matches(facts, &factors)? {
            found.push((
                fact,
                self.product(&[&factors[..run.start], &[hole], &factors[run.end..]])?,
            ));
        }
        for (at, &factor) in factors.iter().enumerate() {
            let (shape, budget) = (self.forms.shape(factor), self.forms.budget);
            let mut parts = self.forms.parts(factor).to_vec();
            for index in 0..parts.len() {
                let part = parts[index];
                for (fact, context) in budget.deep(|| self.rewritings(facts, part))? {
                    parts[index] = context;
                    let inner = self.forms.make(shape, &parts)?;
                    found.push((
                        fact,
                        self.product(&[&factors[..at], &[inner], &factors[at + 1..]])?,
                    ));
                }
                parts[index] = part;
            }
        }
        Ok(found)
    }

    /// Each run of `factors` whose product lies in the smaller side of a fact, and not already in the larger.
    fn matches(
        &mut self,
        facts: &[Fact],
        factors: &[Form],
    ) -> Result<Vec<(Fact, Range<usize>)>, Stop> {
        let mut found = Vec::new();
        for start in 0..=factors.len() {
            for end in (start..=factors.len()).rev() {
                let run = self.product(&[&factors[start..end]])?;
                self.forms.budget.spend(facts.len())?;
                for &fact in facts {
                    if self.is_identity(run, fact.smaller)?
                        && !self.is_identity(run, fact.larger)?
                    {
                        found.push((fact, start..end));
                    }
                }
            }
        }
        Ok(found)
    }

    /// `monomial` with one star unfolded, in each way after which a fact applies to what came out of the star.
    pub fn unfoldings(&mut self, facts: &[Fact], monomial: Form) -> Result<Vec<Form>, Stop> {
        let (factors, mut found) = (self.forms.members(Shape::Product, monomial), Vec::new());
        for (at, &star) in factors.iter().enumerate() {
            if self.forms.shape(star) != Shape::Star {
                continue;
            }
            let (before, after, body) =
                (&factors[..at], &factors[at + 1..], self.forms.parts(star)[0]);
            for side in [Side::Left, Side::Right] {
                let mut helps = false;
                for piece in self.monomials(&[body])? {
                    let piece = self.forms.members(Shape::Product, piece);
                    let (head, tail) = match side {
                        Side::Left => ([before, &piece].concat(), [&[star], after].concat()),
                        Side::Right => ([before, &[star]].concat(), [&piece, after].concat()),
                    };
                    // The gap between the piece and its neighbour outside the star.
                    let gap = if side == Side::Left { at } else { at + 1 + piece.len() };
                    let matches = self.matches(facts, &[head, tail].concat())?;
                    helps |= matches.iter().any(|(_, run)| run.start < gap && gap < run.end);
                }
                if helps {
                    let once_more = self.scaled(side, body, star)?;
                    let unfolded = self.forms.make(Shape::Sum, &[Form::EPSILON, once_more])?;
                    found.push(self.product(&[before, &[unfolded], after])?);
                }
            }
        }
        Ok(found)
    }
}
