//! Laying out what the search found as rounds of rewriting, still on letters.
//!
//! The search closes each monomial on its own. A plan works on their sum: each of its rounds applies one rule, to every
//! monomial whose next move is by that rule, and identities lead from one round to the next.

use super::moves::{Induction, Move, Rule};
use super::oracle::Oracle;
use super::search::{Closing, Search};
use crate::budget::Stop;
use crate::proof::rewriting::{Form, Shape};
use crate::term::{Relation, Term};

/// What stands in the hole of a context. Terms on letters do not have it otherwise.
pub const HOLE: Term = Term::ANY;

/// One use of a rule, in terms on letters.
pub struct Round {
    /// The rule.
    pub rule: Rule,
    /// Where the rule is used.
    pub context: Term,
    /// The context with the rule's smaller side, if an identity is needed to get there.
    pub before: Option<Term>,
    /// The context with its larger side.
    pub after: Term,
    /// How what came before stands to the start of this round.
    pub relation: Relation,
}

/// The rounds from a smaller side to a larger.
pub struct Plan {
    /// The rounds, in order.
    pub rounds: Vec<Round>,
    /// How the last round's result stands to the larger side; none if they have one form.
    pub last: Option<Relation>,
}

impl Plan {
    /// Whether each step is an equation, so that the plan can be read backwards too.
    pub fn is_equation(&self) -> bool {
        let keeps = |round: &Round| {
            matches!(round.rule, Rule::Fact(fact) if fact.is_equation)
                && round.relation == Relation::Equal
        };
        self.rounds.iter().all(keeps) && self.last != Some(Relation::Subset)
    }
}

/// An induction, in terms on letters, and the plan for its premise.
pub struct PlannedInduction {
    /// The same in forms.
    pub induction: Induction,
    /// `A`, `B` and `X`.
    pub parts: [Term; 3],
    /// The smaller side of the premise, as it is best written.
    pub premise: Term,
    /// The plan for the premise.
    pub plan: Plan,
}

/// A sum whose summands are written in a given order.
struct OrderedSum {
    summands: Vec<Form>,
    form: Form,
    term: Term,
}

/// Makes plans from a search that has succeeded.
pub struct Planner<'p, 's, 'a> {
    /// The search.
    pub search: &'p mut Search<'s, 'a>,
    /// The inductions that the plans use, each after those that it needs.
    pub inductions: &'p mut Vec<PlannedInduction>,
}

impl Planner<'_, '_, '_> {
    /// The plan from the sum of `summands` to `larger`, once the search has closed them. They keep their order from
    /// round to round, so that a reader sees what changes.
    pub fn plan(&mut self, summands: &[Form], larger: Form) -> Result<Plan, Stop> {
        let (mut rounds, mut current) = (Vec::new(), summands.to_vec());
        let mut reached = self.search.oracle.forms.make(Shape::Sum, summands)?;
        // The summands that the search closed without multiplying them out, until their first move.
        let mut whole = current.clone();
        whole.retain(|&summand| match self.search.closing(summand, larger) {
            Some(Closing { first: Some(Move::Widen(wider)), .. }) => wider != summand,
            closing => closing.is_some(),
        });
        loop {
            current = self.goals_in(&current, &whole)?;
            let closing = |&monomial| self.search.closing(monomial, larger).unwrap_or_default();
            let closings: Vec<_> = current.iter().map(closing).collect();
            // The longest way goes first, so that shorter ones can join it later.
            let longest = closings.iter().rev().max_by_key(|closing| closing.weight);
            let Some(next) = longest.and_then(|closing| closing.first) else { break };
            for (part, closing) in current.iter_mut().zip(closings) {
                let moved = match (closing.first, next) {
                    (Some(Move::Widen(wider)), Move::Widen(_)) => wider,
                    (Some(Move::Apply(own, context)), Move::Apply(rule, _)) if own == rule => {
                        context
                    }
                    _ => continue,
                };
                whole.retain(|summand| summand != part);
                *part = moved;
            }
            let Move::Apply(rule, _) = next else { continue };
            if let Rule::Induction(induction) = rule {
                self.search.oracle.forms.budget.deep(|| self.plan_induction(induction))?;
            }
            let oracle = &mut *self.search.oracle;
            let ([from, to], hole) =
                (oracle.sides(rule)?, oracle.forms.of(oracle.terms, HOLE, &[])?);
            let [before, context, after] = [from, hole, to].map(|x| self.filled(&current, x));
            let (before, context, after) = (before?, context?.term, after?);
            let relation = self.relation(reached, before.form)?;
            let before = (before.form != reached).then_some(before.term);
            rounds.push(Round { rule, context, before, after: after.term, relation });
            (reached, current) = (after.form, after.summands);
        }
        Ok(Plan { rounds, last: (reached != larger).then_some(self.relation(reached, larger)?) })
    }

    /// The monomials of `summands`, but for those in `whole`, which stay as they are.
    fn goals_in(&mut self, summands: &[Form], whole: &[Form]) -> Result<Vec<Form>, Stop> {
        let mut goals = Vec::new();
        for &summand in summands {
            match whole.contains(&summand) {
                true => goals.push(summand),
                false => goals.extend(self.search.oracle.monomials(&[summand])?),
            }
        }
        Ok(goals)
    }

    /// The sum of `contexts`, with `value` in their holes.
    fn filled(&mut self, contexts: &[Form], value: Form) -> Result<OrderedSum, Stop> {
        let (Oracle { terms, forms, .. }, mut summands) = (&mut *self.search.oracle, Vec::new());
        for &context in contexts {
            let filled = forms.fill(context, &[value])?;
            for &summand in forms.members(Shape::Sum, filled).iter() {
                forms.budget.spend(1 + summands.len() / 16)?;
                summands.extend((!summands.contains(&summand)).then_some(summand));
            }
        }
        let written = forms.terms(terms, &summands)?;
        Ok(OrderedSum {
            form: forms.make(Shape::Sum, &summands)?,
            term: terms.sum(written),
            summands,
        })
    }

    fn plan_induction(&mut self, induction: Induction) -> Result<(), Stop> {
        if self.inductions.iter().any(|planned| planned.induction == induction) {
            return Ok(());
        }
        let oracle = &mut *self.search.oracle;
        let (summands, body) = (oracle.premise(induction)?, oracle.forms.parts(induction.star)[0]);
        let plan = self.plan(&summands, induction.invariant)?;
        let parts = self.terms([body, induction.base, induction.invariant])?;
        let summands = self.terms(summands)?;
        let premise = self.search.oracle.terms.sum(summands);
        self.inductions.push(PlannedInduction { induction, parts, premise, plan });
        Ok(())
    }

    /// `=` or `<=`, for a form that lies in another by an identity.
    fn relation(&mut self, smaller: Form, larger: Form) -> Result<Relation, Stop> {
        let is_equal = self.search.oracle.is_identity(larger, smaller)?;
        Ok(if is_equal { Relation::Equal } else { Relation::Subset })
    }

    fn terms<const N: usize>(&mut self, forms: [Form; N]) -> Result<[Term; N], Stop> {
        let oracle = &mut *self.search.oracle;
        let terms = oracle.forms.terms(oracle.terms, &forms)?;
        Ok(std::array::from_fn(|index| terms[index]))
    }
}
