//! What a reader is shown of an automatic proof, before it is put into text or LaTeX.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::boolean::Outline;
use super::{lines, rule_name};
use crate::kernel::{Equation, Theorem};
use crate::term::{Side, Term, Terms};

/// An automatic proof in outline.
pub enum Sketch {
    /// Derivative equations that both sides satisfy. There is none if the sides are similar.
    System(Vec<Pair>),
    /// Numbered steps, of which the last is the claim.
    Steps(Vec<Deduction>),
}

/// A derivative of each side by one word, and the equation that both satisfy.
pub struct Pair {
    /// That of the left side, then that of the right.
    pub derivatives: [Term; 2],
    /// The summands of the equation.
    pub members: Vec<Member>,
}

/// A summand of a derivative equation.
pub enum Member {
    /// `aαₙ` or `αₙa`: the side on which the letter stands, the letter, and the number n of a pair, counted from 1.
    Unknown(Side, Term, usize),
    /// What is the same on both sides.
    Constant(Term),
}

/// One step.
pub struct Deduction {
    /// What it concludes.
    pub equation: Equation,
    /// The kind of step or the name of a fact, as it is said after "by".
    pub reason: Rc<str>,
    /// The steps that it starts from, counted from 1.
    pub premises: Vec<usize>,
}

impl Sketch {
    /// The system that both sides of `rows` have in common.
    pub fn of_equations(terms: &Terms, rows: &[[Equation; 2]]) -> Sketch {
        let lefts = rows.iter().map(|[x, y]| (x.left, y.left));
        let numbers: FxHashMap<_, _> = lefts.zip(1..).collect();
        let member = |(x, y)| {
            let unknown = |side| {
                let ((a, x), (b, y)) = (terms.unscaled(side, x)?, terms.unscaled(side, y)?);
                (a == b).then_some(Member::Unknown(side, a, *numbers.get(&(x, y))?))
            };
            let unknown = [Side::Left, Side::Right].into_iter().find_map(unknown);
            unknown.unwrap_or(Member::Constant(terms.without_unit(x)))
        };
        let pair = |[x, y]: &[Equation; 2]| Pair {
            derivatives: [x.left, y.left],
            members: terms.summands(x.right).zip(terms.summands(y.right)).map(member).collect(),
        };
        Sketch::System(rows.iter().map(pair).collect())
    }

    /// The kernel's own inferences.
    pub fn of_inferences(theorem: &Theorem) -> Sketch {
        let steps = lines(theorem).into_iter().map(|line| Deduction {
            equation: line.theorem.equation(),
            reason: rule_name(line.theorem.rule()).into(),
            premises: line.premises.iter().map(|premise| premise + 1).collect(),
        });
        Sketch::Steps(steps.collect())
    }

    /// The steps of a proof by Boolean algebra.
    pub fn of_outline(outline: &Outline) -> Sketch {
        let steps = outline.steps();
        let numbers: FxHashMap<_, usize> = steps.iter().map(|step| step.key()).zip(1..).collect();
        let deduction = |step: &&Outline| Deduction {
            equation: step.shown,
            reason: step.reason.clone(),
            premises: step.premises.iter().map(|premise| numbers[&premise.key()]).collect(),
        };
        Sketch::Steps(steps.iter().map(deduction).collect())
    }
}

impl Deduction {
    /// `by transitivity, from 3, 4`
    pub fn justification(&self) -> String {
        let premises: Vec<String> = self.premises.iter().map(usize::to_string).collect();
        let from = if premises.is_empty() { "" } else { ", from " };
        format!("by {}{from}{}", self.reason, premises.join(", "))
    }
}

impl Terms {
    /// `a` for `aε` or `εa`, and any other term as it is.
    pub fn without_unit(&self, term: Term) -> Term {
        let unit_on = |side| self.unscaled(side, term).filter(|factors| factors.0 == Term::EPSILON);
        unit_on(Side::Left).or(unit_on(Side::Right)).map_or(term, |factors| factors.1)
    }
}
