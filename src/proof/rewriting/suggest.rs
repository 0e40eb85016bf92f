//! Questions put to a whole collection of laws: which applies here, which gives this step, which has this pattern.

use rustc_hash::FxHashSet;

use super::bidirectional::BidirectionalSearch;
use super::form::{Form, Forms};
use super::law::Law;
use super::matching::{Matcher, WIDEST_CHOICE};
use super::rewrite::{RewriteRule, Rewriter};
use super::search_tree::Distance;
use crate::budget::Stop;
use crate::proof::{Modulo, Prover};
use crate::term::{Claim, Relation, Term};

/// The steps given to finding where one law of many applies.
const EFFORT: u64 = 40_000;
/// The steps given to one law to lead from one side of a claim to the other, for each of its symbols.
const EFFORT_PER_SYMBOL: u64 = 250;

/// Laws to choose from. They need no proofs.
#[derive(Clone, Copy)]
pub struct LawSet<'t> {
    /// The laws, the preferred ones first.
    pub laws: &'t [Law],
    /// The laws modulo which one of them is applied.
    pub level: Modulo,
}

/// What one application of a law makes of a term.
pub struct Application {
    /// The law's index in the set of laws.
    pub law: usize,
    /// How the term stands to the result.
    pub relation: Relation,
    /// The result.
    pub result: Term,
    /// How unlike the target the result is.
    pub distance: u32,
    /// Whether the law matched all of the term.
    pub is_whole: bool,
    /// Whether it was read from a side that matches anything, as in `R = R + R`.
    pub is_padding: bool,
}

impl LawSet<'_> {
    /// The applications of each law to the left side of `aim` that give an equation or the relation of `aim`. With
    /// `inclusions`, an equation as `aim` admits both inclusions too. The hypotheses of a law are not checked.
    pub fn applications(
        self,
        p: &mut Prover<'_>,
        aim: Claim,
        inclusions: bool,
    ) -> Result<Vec<Application>, Stop> {
        let mut offers = Vec::new();
        for (index, law) in self.laws.iter().enumerate() {
            // A law whose sides are similar, such as `εR = R`, would change nothing, so it is applied modulo AC only.
            let forms = &mut Forms::new(p.budget, self.level);
            let [left, right] = forms.sides(p.terms, law.claim)?;
            if left == right {
                *forms = Forms::new(p.budget, Modulo::Ac);
            }
            let [from, target] = forms.sides(p.terms, aim)?;
            let mut rules = RewriteRule::all_of(forms, p.terms, law, index)?;
            // Only the law as it is stated, in both directions.
            rules.truncate(2);
            rules.iter_mut().for_each(|rule| rule.vanishing = false);
            let mut rewriter = Rewriter::new(rules, forms.subforms(&[target])?, WIDEST_CHOICE);
            let mut distance = Distance::to(forms, target)?;
            let mut seen = FxHashSet::from_iter([from]);
            let moves = p.budget.attempt(100 * EFFORT / self.laws.len() as u64 + EFFORT, || {
                rewriter.moves(forms, from, &mut |_, _, _| Ok(true))
            })?;
            for step in moves.iter().flat_map(|moves| moves.iter()) {
                let is_allowed = [Relation::Equal, aim.relation].contains(&step.relation)
                    || inclusions && aim.relation == Relation::Equal;
                if is_allowed && seen.insert(step.result) {
                    let pattern = rewriter.rules[step.instance.rule].from;
                    offers.push(Application {
                        law: index,
                        relation: step.relation,
                        result: forms.term(p.terms, step.result)?,
                        distance: distance.from(forms, step.result)?,
                        is_whole: step.is_whole(),
                        is_padding: forms.is_slot(pattern)
                            || pattern == Form::EPSILON && !step.is_whole(),
                    });
                }
            }
        }
        Ok(offers)
    }

    /// The sets of laws that may give `claim` in at most `depth` moves from each end. First come single laws, those
    /// without hypotheses and with fewer moves first. At depth 1 a pair of laws that gives it together may follow.
    pub fn candidates(
        self,
        p: &mut Prover<'_>,
        claim: Claim,
        semiring: bool,
        depth: u32,
    ) -> Result<Vec<Vec<usize>>, Stop> {
        let level = if semiring { Modulo::Semiring } else { self.level };
        let search = &mut BidirectionalSearch::new(p, claim.ascending(), level)?;
        let [left, right] = search.ends.map(|end| u64::from(search.forms.size(end)));
        let (budget, effort) = (p.budget, EFFORT_PER_SYMBOL * (8 + left + right));
        let (mut found, mut together) = (Vec::new(), Vec::new());
        let laws_used = |search: &mut BidirectionalSearch<'_>, rules, effort| {
            let targets = search.forms.subforms(&search.ends)?;
            let rewriter = &mut Rewriter::new(rules, targets, WIDEST_CHOICE);
            let paths = budget.attempt(effort, || search.run(rewriter, depth))?.flatten();
            let steps = paths.iter().flatten().flatten().filter_map(|step| step.1.as_ref());
            Ok(steps.map(|step| rewriter.rules[step.instance.rule].law).collect::<Vec<_>>())
        };
        for (index, law) in self.laws.iter().enumerate() {
            let mut rules = RewriteRule::all_of(&mut search.forms, p.terms, law, index)?;
            // In a deeper search an equation is not offered for an inclusion, nor the reverse: after several steps and
            // monotonicity, a reader could not see where the law was used.
            let is_alike =
                (claim.relation == Relation::Equal) == (law.claim.relation == Relation::Equal);
            let is_apt = depth == 1 || law.hypotheses.is_empty() && (semiring || is_alike);
            rules.retain(|rule| is_apt && !rule.is_trivial());
            if law.hypotheses.is_empty() {
                together.extend(rules.iter().take(2).cloned());
            }
            found.push(laws_used(search, rules, effort)?);
        }
        found.retain(|laws| !laws.is_empty());
        found.sort_by_key(|laws| (!self.laws[laws[0]].hypotheses.is_empty(), laws.len()));
        found.iter_mut().for_each(Vec::dedup);
        if depth == 1 {
            together.retain(|rule| !search.forms.is_slot(rule.from));
            let both = laws_used(search, together, 25 * effort)?;
            found.extend((both.len() == 2 && both[0] != both[1]).then_some(both));
        }
        Ok(found)
    }

    /// The laws that have `patterns` within a side; two patterns must be in different sides. Variables match anything.
    pub fn matching(self, p: &mut Prover<'_>, patterns: &[Term]) -> Result<Vec<usize>, Stop> {
        let (forms, slots) = (&mut Forms::new(p.budget, Modulo::Ac), p.terms.variables(patterns));
        let patterns = patterns.iter().map(|&term| forms.of(p.terms, term, &slots));
        let patterns = patterns.collect::<Result<Vec<_>, _>>()?;
        let mut found = Vec::new();
        for (index, law) in self.laws.iter().enumerate() {
            let [left, right] = forms.sides(p.terms, law.claim)?;
            let (parts, mut matches) = (forms.subforms(&[left, right])?, false);
            let values = vec![None; slots.len()];
            let mut matcher = Matcher { forms, values, vanishing: false, widest: WIDEST_CHOICE };
            let mut note = || {
                matches = true;
                Ok(())
            };
            if let [pattern] = patterns[..] {
                for part in parts {
                    matcher.part(pattern, part, &mut |_, _| note())?;
                }
            } else {
                matcher.each(&patterns, &[left, right], &mut |_, ()| note())?;
                matcher.each(&patterns, &[right, left], &mut |_, ()| note())?;
            }
            found.extend(matches.then_some(index));
        }
        Ok(found)
    }
}
