//! Inclusions that need no law of star: a summand is part of its sum, and every operator but `~` is monotone.

use rustc_hash::FxHashMap;

use super::form::{Form, Forms, Maybe, Shape};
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

/// Decides inclusions from the shapes of two forms, and remembers the answers. It is sound but not complete.
#[derive(Default)]
pub struct SyntacticOrder(FxHashMap<(Form, Form), Option<OrderRule>>);

impl SyntacticOrder {
    /// Whether `x <= y` can be seen from their shapes.
    pub fn holds(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Result<bool, Stop> {
        Ok(self.reason(forms, x, y)?.is_some())
    }

    fn reason(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Maybe<OrderRule> {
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

    fn compare(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Maybe<OrderRule> {
        let (xs, ys) = (forms.parts(x), forms.parts(y));
        let shapes = (forms.shape(x), forms.shape(y));
        let rule = match shapes {
            _ if x == Form::EMPTY => Some(OrderRule::Least),
            _ if y == Form::ALL => Some(OrderRule::Greatest),
            (Shape::Sum, _) => {
                let fails = self.first(forms, &xs, |part| (part, y), false)?;
                fails.is_none().then_some(OrderRule::Summands)
            }
            (_, Shape::Meet) => {
                let fails = self.first(forms, &ys, |part| (x, part), false)?;
                return Ok(fails.is_none().then_some(OrderRule::Members));
            }
            (_, Shape::Sum) if ys.binary_search(&x).is_ok() => Some(OrderRule::Summand(x)),
            (_, Shape::Sum) => self.first(forms, &ys, |y| (x, y), true)?.map(OrderRule::Summand),
            (_, Shape::Product) => self.split(forms, x, &ys)?,
            (Shape::Complement, Shape::Complement) => {
                self.holds(forms, ys[0], xs[0])?.then_some(OrderRule::Operand)
            }
            (Shape::Star | Shape::Other(Node::Power(..)), shape) if shape == shapes.0 => {
                self.holds(forms, xs[0], ys[0])?.then_some(OrderRule::Operand)
            }
            _ => None,
        };
        if rule.is_some() || shapes.0 != Shape::Meet {
            return Ok(rule);
        }
        Ok(self.first(forms, &xs, |part| (part, y), true)?.map(OrderRule::Member))
    }

    /// Cuts `x` into a part of the first of the factors `ys` and a part of the others.
    fn split(&mut self, forms: &mut Forms<'_>, x: Form, ys: &[Form]) -> Maybe<OrderRule> {
        let factors = forms.members(Shape::Product, x);
        let tail = forms.make(Shape::Product, &ys[1..])?;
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
        Ok(None)
    }

    /// The first `part` for which [`SyntacticOrder::holds`] gives `answer` on `pair(part)`.
    fn first(
        &mut self,
        forms: &mut Forms<'_>,
        parts: &[Form],
        pair: impl Fn(Form) -> (Form, Form),
        answer: bool,
    ) -> Maybe<Form> {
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
        const UNSEEN: Failure = Failure::NoProof("one side is not plainly part of the other");
        let reason = self.reason(forms, x, y)?.ok_or(UNSEEN)?;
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
                let add = |all, &part| inner(p, forms, part, y).and_then(|x| p.sum_le(all, x));
                xs[1..].iter().try_fold(first, add)?
            }
            OrderRule::Members => {
                let first = inner(p, forms, x, ys[0])?;
                let add = |all, &part| inner(p, forms, x, part).and_then(|x| p.le_meet(all, x));
                ys[1..].iter().try_fold(first, add)?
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
                let (x, y) = if shape == Shape::Complement { (ys, xs) } else { (xs, ys) };
                let operand = inner(p, forms, x[0], y[0])?;
                p.le_compound(shape.node(), &[operand])?
            }
        };
        let shown = Derived::subset(p, theorem)?;
        Ok(shown.fitted(p, Claim::subset(small, large), Modulo::Similar)?.theorem)
    }
}
