//! The successors of a form in an unguided search, where the user has cited no law.

use super::form::{Form, Forms};
use super::inclusion_chains::{FormChain, FormLink, InclusionChains, LinkReason};
use super::law::Law;
use super::rewrite::{RewriteRule, Rewriter};
use crate::budget::Stop;
use crate::proof::Prover;
use crate::term::Relation;

/// In a sum longer than this, a variable is not tried on every subset of the summands.
const WIDEST_CHOICE: usize = 4;
/// The lemmas that are also used in the direction that makes a form larger. For the others, the search from the
/// opposite end finds that step in reverse.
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

/// Generates the steps from a form, by all the laws of a set of laws.
pub struct Successors<'a> {
    /// The store.
    pub forms: Forms<'a>,
    rewriter: Rewriter,
    /// The chains of inclusions found so far.
    pub chains: InclusionChains,
    /// How many laws were given. After them come the distributive laws, which are cited as `semiring`.
    named: usize,
}

impl<'a> Successors<'a> {
    /// Selects the rules that do not make the search branch too widely.
    pub fn new(p: &mut Prover<'a>, laws: &[Law], mut forms: Forms<'a>) -> Result<Self, Stop> {
        let mut distributive = Law::distributive(p);
        distributive.retain(|_| forms.drops_units());
        let (mut rules, named) = (Vec::new(), laws.len());
        for (index, law) in laws.iter().chain(&distributive).enumerate() {
            let is_repeat = index < named && distributive.iter().any(|own| own.axiom == law.axiom);
            // Hypotheses are proved here by chains of inclusions, so a law that assumes an equation is skipped.
            if is_repeat || law.hypotheses.iter().any(|claim| claim.relation == Relation::Equal) {
                continue;
            }
            let may_grow = index >= named
                || law.theorem.is_some()
                || UNFOLDING_LEMMAS.contains(&&*law.name)
                || !forms.drops_units();
            let readings = RewriteRule::all_of(&mut forms, p.terms, law, index)?;
            for (reading, mut rule) in readings.into_iter().enumerate() {
                let grows = forms.size(rule.to) > forms.size(rule.from);
                let (is_as_stated, is_unconditional) = (reading < 2, rule.conditions.is_empty());
                let is_wanted = match (is_as_stated, is_unconditional) {
                    (true, true) => may_grow || !grows,
                    (false, false) => false,
                    _ => !grows && rule.relation == Relation::Equal,
                };
                let applies_everywhere = forms.is_slot(rule.from) && (grows || is_unconditional);
                if is_wanted && !applies_everywhere && !rule.is_trivial() {
                    rule.vanishing &= !grows;
                    rules.push(rule);
                }
            }
        }
        let rewriter = Rewriter::new(rules, Vec::new(), WIDEST_CHOICE);
        Ok(Successors { forms, rewriter, chains: InclusionChains::new(laws), named })
    }

    /// The steps from `form`.
    pub fn links(&mut self, form: Form) -> Result<Vec<FormLink>, Stop> {
        let Successors { forms, rewriter, chains, named } = self;
        let moves = rewriter.moves(forms, form, &mut |forms, rule, values| {
            Ok(needs(forms, chains, rule, values)?.is_some())
        })?;
        let mut links = Vec::with_capacity(moves.len() + 1);
        if forms.drops_units() {
            links.push(FormLink::semiring(forms.expand(form)?));
        }
        for step in moves.iter() {
            let (rule, values) = (&rewriter.rules[step.instance.rule], &step.instance.values);
            let is_named = rule.law < *named;
            links.push(FormLink {
                relation: step.relation,
                to: step.result,
                reason: if is_named { LinkReason::Law(rule.law) } else { LinkReason::Semiring },
                needs: needs(forms, chains, rule, values)?.unwrap_or_default(),
                is_degenerate: is_named
                    && (values.contains(&Form::EMPTY) || values.contains(&Form::EPSILON)),
            });
        }
        Ok(links)
    }
}

/// A chain of inclusions for each condition of `rule` that needs more than monotonicity; `None` if one has no chain.
fn needs(
    forms: &mut Forms<'_>,
    chains: &mut InclusionChains,
    rule: &RewriteRule,
    values: &[Form],
) -> Result<Option<Vec<(Form, FormChain)>>, Stop> {
    let mut needs = Vec::new();
    for &[left, right] in &rule.conditions {
        let (x, y) = (forms.fill(left, values)?, forms.fill(right, values)?);
        let Some(chain) = chains.chain(forms, x, y)? else { return Ok(None) };
        if !chains.order.holds(forms, x, y)? {
            needs.push((x, chain));
        }
    }
    Ok(Some(needs))
}
