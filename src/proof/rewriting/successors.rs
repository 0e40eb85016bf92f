//! The steps that a search may take from a form when nothing says which law to use.

use super::form::{Form, Forms};
use super::inclusion_chains::{FormChain, FormLink, InclusionChains, LinkReason};
use super::law::Law;
use super::rewrite::{RewriteRule, Rewriter};
use super::suggest::{Toolbox, is_variable};
use crate::budget::Stop;
use crate::kernel::Axiom;
use crate::proof::Prover;
use crate::term::Relation;

/// A variable takes every part only of a sum as short as this.
const WIDEST_CHOICE: usize = 4;
/// The lemmas that are worth using in the direction that makes a form larger. The other end undoes the rest.
const UNFOLDING_LEMMAS: [&str; 8] = [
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
pub struct Successors<'a> {
    /// The store.
    pub forms: Forms<'a>,
    rewriter: Rewriter,
    /// The chains of inclusions found so far.
    pub chains: InclusionChains,
    /// The laws from this index on are star-free ones.
    named: usize,
}

impl<'a> Successors<'a> {
    /// Takes the laws that are worth trying blindly.
    pub fn new(
        p: &mut Prover<'a>,
        toolbox: Toolbox<'_>,
        mut forms: Forms<'a>,
    ) -> Result<Successors<'a>, Stop> {
        let distribution = [Axiom::A4, Axiom::A5]
            .map(|axiom| Law::of_axiom(p, axiom).filter(|_| forms.drops_units()));
        let (mut rules, named) = (Vec::new(), toolbox.laws.len());
        for (index, law) in toolbox.laws.iter().chain(distribution.iter().flatten()).enumerate() {
            let is_twin = index < named
                && forms.drops_units()
                && matches!(law.axiom, Some(Axiom::A4 | Axiom::A5));
            let has_usable_hypotheses =
                law.hypotheses.iter().all(|claim| claim.relation != Relation::Equal);
            if is_twin || !has_usable_hypotheses {
                continue;
            }
            let opens = index >= named
                || law.theorem.is_some()
                || UNFOLDING_LEMMAS.contains(&&*law.name)
                || !forms.drops_units();
            for (reading, mut rule) in
                RewriteRule::all_of(&mut forms, p.terms, law, index)?.into_iter().enumerate()
            {
                let grows = forms.size(rule.to) > forms.size(rule.from);
                let is_blind =
                    is_variable(&forms, rule.from) && (grows || rule.conditions.is_empty());
                let is_wanted = if reading < 2 && rule.conditions.is_empty() {
                    opens || !grows
                } else {
                    !grows && rule.relation == Relation::Equal
                };
                if is_wanted
                    && !is_blind
                    && !rule.is_trivial()
                    && (reading < 2 || rule.conditions.is_empty())
                {
                    rule.vanishing &= !grows;
                    rules.push(rule);
                }
            }
        }
        let rewriter = Rewriter::new(rules, WIDEST_CHOICE);
        Ok(Successors { forms, rewriter, chains: InclusionChains::new(toolbox.laws), named })
    }

    /// The steps from `form`.
    pub fn links(&mut self, form: Form) -> Result<Vec<FormLink>, Stop> {
        let Successors { forms, rewriter, chains, named } = self;
        let moves = rewriter.moves(forms, form, &mut |forms, rule, values| {
            Ok(needs(forms, chains, rule, values)?.is_some())
        })?;
        let mut links = Vec::with_capacity(moves.len() + 1);
        if forms.drops_units() {
            links.push(FormLink::plain(Relation::Equal, LinkReason::Semiring, forms.expand(form)?));
        }
        for step in moves.iter() {
            let rule = &rewriter.rules[step.instance.rule];
            let reason =
                if rule.law < *named { LinkReason::Law(rule.law) } else { LinkReason::Semiring };
            let needs = needs(forms, chains, rule, &step.instance.values)?.unwrap_or_default();
            let is_degenerate = reason != LinkReason::Semiring
                && step
                    .instance
                    .values
                    .iter()
                    .any(|value| [Form::EMPTY, Form::EPSILON].contains(value));
            links.push(FormLink {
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
    chains: &mut InclusionChains,
    rule: &RewriteRule,
    values: &[Form],
) -> Result<Option<Vec<(Form, FormChain)>>, Stop> {
    let mut needs = Vec::new();
    for &(left, _, right) in &rule.conditions {
        let (x, y) = (forms.fill(left, values)?, forms.fill(right, values)?);
        let Some(chain) = chains.chain(forms, x, y)? else { return Ok(None) };
        if !chains.order.holds(forms, x, y)? {
            needs.push((x, chain));
        }
    }
    Ok(Some(needs))
}
