//! The steps that a search may take from a form when nothing says which law to use.

use super::form::{Form, Forms};
use super::inclusions::{Ascent, Chain, Link, Reason};
use super::law::Law;
use super::rewrite::{Rewriter, Rule};
use super::suggest::{Toolbox, is_bare};
use crate::budget::Stop;
use crate::kernel::Axiom;
use crate::proof::Prover;
use crate::term::Relation;

/// A variable takes every part only of a sum as short as this.
const WIDEST_CHOICE: usize = 4;
/// The lemmas that are worth using in the direction that makes a form larger. The other end undoes the rest.
const OPENERS: [&str; 8] = [
    "A10",
    "unfold_left",
    "unfold_product",
    "unfold_solution_left",
    "unfold_solution_right",
    "denest_left",
    "denest_right",
    "universe",
];

/// The steps that the laws of a toolbox give, when nothing says which to take.
pub struct Stepper<'a> {
    /// The store.
    pub forms: Forms<'a>,
    rewriter: Rewriter,
    /// The chains of inclusions found so far.
    pub ascent: Ascent,
    /// The laws from this index on are star-free ones.
    named: usize,
}

impl<'a> Stepper<'a> {
    /// Takes the laws that are worth trying blindly.
    pub fn new(
        p: &mut Prover<'a>,
        toolbox: Toolbox<'_>,
        mut forms: Forms<'a>,
    ) -> Result<Stepper<'a>, Stop> {
        let distribution = [Axiom::A4, Axiom::A5]
            .map(|axiom| Law::of_axiom(p, axiom).filter(|_| forms.is_loose()));
        let (mut rules, named) = (Vec::new(), toolbox.laws.len());
        for (index, law) in toolbox.laws.iter().chain(distribution.iter().flatten()).enumerate() {
            let is_twin = index < named
                && forms.is_loose()
                && matches!(law.axiom, Some(Axiom::A4 | Axiom::A5));
            let has_usable_hypotheses =
                law.hypotheses.iter().all(|claim| claim.relation != Relation::Equal);
            if is_twin || !has_usable_hypotheses {
                continue;
            }
            let opens = index >= named
                || law.theorem.is_some()
                || OPENERS.contains(&&*law.name)
                || !forms.is_loose();
            for (reading, mut rule) in
                Rule::all_of(&mut forms, p.terms, law, index)?.into_iter().enumerate()
            {
                let grows = forms.size(rule.to) > forms.size(rule.from);
                let is_blind = is_bare(&forms, rule.from) && (grows || rule.conditions.is_empty());
                let is_wanted = if reading < 2 && rule.conditions.is_empty() {
                    opens || !grows
                } else {
                    !grows && rule.relation == Relation::Equal
                };
                if is_wanted
                    && !is_blind
                    && !rule.is_idle()
                    && (reading < 2 || rule.conditions.is_empty())
                {
                    rule.vanishing &= !grows;
                    rules.push(rule);
                }
            }
        }
        let rewriter = Rewriter::new(rules, WIDEST_CHOICE);
        Ok(Stepper { forms, rewriter, ascent: Ascent::new(toolbox.laws), named })
    }

    /// The steps from `form`.
    pub fn links(&mut self, form: Form) -> Result<Vec<Link>, Stop> {
        let Stepper { forms, rewriter, ascent, named } = self;
        let moves = rewriter.moves(forms, form, &mut |forms, rule, values| {
            Ok(needs(forms, ascent, rule, values)?.is_some())
        })?;
        let mut links = Vec::with_capacity(moves.len() + 1);
        if forms.is_loose() {
            links.push(Link::plain(Relation::Equal, Reason::Semiring, forms.expand(form)?));
        }
        for step in moves.iter() {
            let rule = &rewriter.rules[step.instance.rule];
            let reason = if rule.law < *named { Reason::Law(rule.law) } else { Reason::Semiring };
            let needs = needs(forms, ascent, rule, &step.instance.values)?.unwrap_or_default();
            let is_degenerate = reason != Reason::Semiring
                && step
                    .instance
                    .values
                    .iter()
                    .any(|value| [Form::EMPTY, Form::EPSILON].contains(value));
            links.push(Link {
                relation: step.relation,
                to: step.result,
                reason,
                needs,
                is_degenerate,
            });
        }
        Ok(links)
    }
}

/// A chain for each condition of a rule that is not plain to see, if all have one.
fn needs(
    forms: &mut Forms<'_>,
    ascent: &mut Ascent,
    rule: &Rule,
    values: &[Form],
) -> Result<Option<Vec<(Form, Chain)>>, Stop> {
    let mut needs = Vec::new();
    for &(left, _, right) in &rule.conditions {
        let (x, y) = (forms.fill(left, values)?, forms.fill(right, values)?);
        let Some(chain) = ascent.chain(forms, x, y)? else { return Ok(None) };
        if !ascent.order.holds(forms, x, y)? {
            needs.push((x, chain));
        }
    }
    Ok(Some(needs))
}
