//! Inclusions that need no law of star: a summand is part of its sum, and every operator but `~` is monotone.

use rustc_hash::FxHashMap;

use super::form::{Form, Forms, Shape};
use super::law::Derived;
use crate::budget::Stop;
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Claim, Node};

/// Why one form is part of another.
#[derive(Clone, Copy)]
enum OrderRule {
    Same,
    Least,
    Greatest,
    /// Each summand of the smaller is part of the larger.
    Summands,
    /// The smaller is part of each member of the larger, a meet.
    Members,
    /// The smaller is part of this summand of the larger.
    Summand(Form),
    /// This member of the smaller, a meet, is part of the larger.
    Member(Form),
    /// The smaller is the product of these two, which are parts of the first factor of the larger and of the rest.
    Split(Form, Form),
    /// Both have the same operator on one operand.
    Operand,
}

/// Why `x <= y`, if that can be seen.
type Compared = Result<Option<OrderRule>, Stop>;

/// Decides inclusions from the shapes of two forms, and remembers the answers. It is sound but not complete.
#[derive(Default)]
pub struct SyntacticOrder(FxHashMap<(Form, Form), Option<OrderRule>>);

impl SyntacticOrder {
    /// Whether `x <= y` can be seen from their shapes.
    pub fn holds(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Result<bool, Stop> {
        Ok(self.reason(forms, x, y)?.is_some())
    }

    fn reason(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Compared {
        if x == y {
            return Ok(Some(OrderRule::Same));
        }
        if let Some(&known) = self.0.get(&(x, y)) {
            return Ok(known);
        }
        let reason = forms.budget.deep(|| self.compare(forms, x, y))?;
        self.0.insert((x, y), reason);
        Ok(reason)
    }

    fn compare(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Compared {
        let (xs, ys) = (forms.parts(x), forms.parts(y));
        let shapes = (forms.shape(x), forms.shape(y));
        match shapes {
            _ if x == Form::EMPTY => return Ok(Some(OrderRule::Least)),
            _ if y == Form::ALL => return Ok(Some(OrderRule::Greatest)),
            (Shape::Sum, _) => {
                let fails = self.first(forms, &xs, |part| (part, y), false)?;
                return Ok(fails.is_none().then_some(OrderRule::Summands));
            }
            (_, Shape::Meet) => {
                let fails = self.first(forms, &ys, |part| (x, part), false)?;
                return Ok(fails.is_none().then_some(OrderRule::Members));
            }
            (_, Shape::Sum) if ys.binary_search(&x).is_ok() => {
                return Ok(Some(OrderRule::Summand(x)));
            }
            (_, Shape::Sum) => {
                if let Some(part) = self.first(forms, &ys, |part| (x, part), true)? {
                    return Ok(Some(OrderRule::Summand(part)));
                }
            }
            (_, Shape::Product) => {
                let (factors, tail) =
                    (forms.members(Shape::Product, x), forms.make(Shape::Product, &ys[1..])?);
                let least = usize::from(!forms.drops_units());
                for cut in least..=factors.len() - least {
                    let front = forms.make(Shape::Product, &factors[..cut])?;
                    if self.holds(forms, front, ys[0])? {
                        let back = forms.make(Shape::Product, &factors[cut..])?;
                        if self.holds(forms, back, tail)? {
                            return Ok(Some(OrderRule::Split(front, back)));
                        }
                    }
                }
            }
            (Shape::Complement, Shape::Complement) => {
                return Ok(self.holds(forms, ys[0], xs[0])?.then_some(OrderRule::Operand));
            }
            (Shape::Star | Shape::Other(Node::Power(..)), shape) if shape == shapes.0 => {
                return Ok(self.holds(forms, xs[0], ys[0])?.then_some(OrderRule::Operand));
            }
            _ => {}
        }
        if shapes.0 != Shape::Meet {
            return Ok(None);
        }
        Ok(self.first(forms, &xs, |part| (part, y), true)?.map(OrderRule::Member))
    }

    /// The first of `parts` for whose `pair` [`SyntacticOrder::holds`] gives `answer`.
    fn first(
        &mut self,
        forms: &mut Forms<'_>,
        parts: &[Form],
        pair: impl Fn(Form) -> (Form, Form),
        answer: bool,
    ) -> Result<Option<Form>, Stop> {
        for &part in parts {
            let (x, y) = pair(part);
            if self.holds(forms, x, y)? == answer {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }

    /// The kernel's proof of an inclusion that [`SyntacticOrder::holds`] has seen.
    pub fn prove(&mut self, p: &mut Prover<'_>, forms: &mut Forms<'_>, x: Form, y: Form) -> Proved {
        let reason = self
            .reason(forms, x, y)?
            .ok_or(Failure::NoProof("one side is not plainly part of the other"))?;
        let (small, large) = (forms.term(p.terms, x)?, forms.term(p.terms, y)?);
        let (xs, ys) = (forms.parts(x), forms.parts(y));
        let mut inner = |p: &mut Prover<'_>, forms: &mut Forms<'_>, x, y| {
            p.deep(|p| self.prove(p, forms, x, y))
        };
        let theorem = match reason {
            OrderRule::Same => p.le_refl(small)?,
            OrderRule::Least => p.empty_plus(large)?,
            OrderRule::Greatest => p.sum_top(small)?,
            OrderRule::Summands => {
                let first = inner(p, forms, xs[0], y)?;
                xs[1..].iter().try_fold(first, |all, &part| {
                    inner(p, forms, part, y).and_then(|next| p.sum_le(all, next))
                })?
            }
            OrderRule::Members => {
                let first = inner(p, forms, x, ys[0])?;
                ys[1..].iter().try_fold(first, |all, &part| {
                    inner(p, forms, x, part).and_then(|next| p.le_meet(all, next))
                })?
            }
            OrderRule::Summand(part) => {
                let within = inner(p, forms, x, part)?;
                let summand = p.le_summand(within.right(), large)?;
                p.le_trans(within, summand)?
            }
            OrderRule::Member(part) => {
                let (within, member) = (inner(p, forms, part, y)?, forms.term(p.terms, part)?);
                let member = p.meet_le_right(small, member)?;
                p.le_trans(member, within)?
            }
            OrderRule::Split(front, back) => {
                let tail = forms.make(Shape::Product, &ys[1..])?;
                let (front, back) = (inner(p, forms, front, ys[0])?, inner(p, forms, back, tail)?);
                p.le_product(front, back)?
            }
            OrderRule::Operand => {
                let shape = forms.shape(x);
                let (x, y) =
                    if shape == Shape::Complement { (ys[0], xs[0]) } else { (xs[0], ys[0]) };
                let operand = inner(p, forms, x, y)?;
                p.le_compound(shape.node(), &[operand])?
            }
        };
        Ok(Derived::subset(p, theorem)?
            .fitted(p, Claim::subset(small, large), Modulo::Similar)?
            .theorem)
    }
}
