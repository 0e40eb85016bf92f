//! Finding the law by which a step follows.

use super::wording::brief;
use super::{Assistant, OpenProof, Sought};
use crate::kernel::Axiom;
use crate::proof::rewriting::{Derived, Law, LawSet, by_monotonicity};
use crate::proof::{Failure, Modulo};
use crate::syntax::Piece;
use crate::term::{Claim, Features, Relation};

/// The steps given to the search for the reason of one step.
pub const NAMING_EFFORT: u64 = 20_000_000;
/// The steps given to the check of one likely reason, for each node of the step.
const CONFIRMING_EFFORT: u64 = 1_000;
/// How many likely laws are put to the kernel.
const CANDIDATES: usize = 6;
/// How many of the latest facts are tried together as the reason.
const FACTS: usize = 8;

impl Assistant<'_> {
    /// What could follow `by` in a step, and the step proved so. Outside a proof, a lemma is named but not checked.
    pub fn find_reason(
        &mut self,
        proof: Option<&OpenProof>,
        claim: Claim,
    ) -> Sought<(String, Option<Derived>)> {
        let (laws, level) = (self.all_laws(proof)?, self.theory.level());
        let [left, right] = claim.sides().map(|side| self.terms.size(side));
        let nodes = left.saturating_add(right).saturating_add(50);
        let law_set = LawSet { laws: &laws, level };
        let is_conditional = |cited: &[usize]| !laws[cited[0]].hypotheses.is_empty();
        let facts = proof.map(OpenProof::facts).unwrap_or_default();
        let has_facts = !facts.is_empty();
        let confirmed = |this: &mut Self, why: String| -> Sought<_> {
            let Some(proof) = proof else { return Ok(Some((why, None))) };
            let reasons = this.reasons(proof, Piece::new(&why))?;
            let check = |this: &mut Self| Ok(this.justify(proof, &reasons, claim)?.derived());
            let shown = this.attempt(nodes.saturating_mul(CONFIRMING_EFFORT), check)?;
            Ok(shown.map(|shown| (why, Some(shown))))
        };
        let by_facts = |this: &mut Self| -> Sought<_> {
            let mut names = Vec::from_iter(facts.iter().rev().take(FACTS).map(|fact| &*fact.name));
            names.reverse();
            let mut found = if has_facts { confirmed(this, names.join(", "))? } else { None };
            for at in (0..names.len()).rev() {
                let fewer = [&names[..at], &names[at + 1..]].concat();
                if found.is_some()
                    && !fewer.is_empty()
                    && let shown @ Some(_) = confirmed(this, fewer.join(", "))?
                {
                    (names, found) = (fewer, shown);
                }
            }
            Ok(found)
        };
        self.attempt(NAMING_EFFORT, |this| {
            if let Some(why) = this.star_free_reason(&laws, claim)?
                && let Some(found) = confirmed(this, why)?
            {
                return Ok(Some(found));
            }
            for (semiring, depth) in [(false, 1), (false, 4), (true, 2)] {
                if semiring && level == Modulo::Ac {
                    break;
                }
                let mut found = law_set.candidates(&mut this.prover(), claim, semiring, depth)?;
                found.retain(|cited| proof.is_some() || !is_conditional(cited));
                // A law with hypotheses matches by conclusion alone, so the one whose hypotheses hold may come late.
                let (likely, others) = found.split_at(found.len().min(CANDIDATES));
                let conditional = others.iter().filter(|cited| has_facts && is_conditional(cited));
                for cited in likely.iter().chain(conditional) {
                    let mut names: Vec<_> = cited.iter().map(|&index| &*laws[index].name).collect();
                    names.extend(semiring.then_some("semiring"));
                    if let Some(found) = confirmed(this, names.join(", "))? {
                        // Laws such as `transitivity` fit any step that the facts give, and hide which facts those are.
                        let plainer = if is_conditional(cited) { by_facts(this)? } else { None };
                        return Ok(plainer.or(Some(found)));
                    }
                }
            }
            for fact in facts.iter().filter(|fact| fact.claim.relation == Relation::Equal) {
                match confirmed(this, format!("R, {}", fact.name)) {
                    Ok(None) => {}
                    Err(fault) if fault.stop.is_none() => {}
                    outcome => return outcome,
                }
            }
            Ok(None)
        })
    }

    /// The reason for a step that needs no law of star: one of `laws` if that is enough.
    pub(super) fn star_free_reason(&mut self, laws: &[Law], claim: Claim) -> Sought<String> {
        let (level, p) = (self.theory.level(), &mut self.prover());
        let mut holds = |level| match by_monotonicity(p, claim, level) {
            Err(Failure::Missing(_)) => Ok(false),
            outcome => outcome.map(|shown| shown.is_some()),
        };
        let (is_plain, is_star_free) = (holds(level)?, holds(Modulo::Semiring)?);
        if !(is_plain || is_star_free && level > Modulo::Ac) {
            return Ok(None);
        }
        if claim.relation != Relation::Equal && is_plain {
            return Ok(Some("monotonicity".into()));
        }
        // Each of A1, A2 and A3 gives any step that only moves brackets or summands, so the apt one is tried first.
        let [left, right] = claim.sides().map(|side| p.bracket_left(side, &mut Default::default()));
        let [shown_left, shown_right] = claim.sides().map(|side| brief(p.terms, side));
        let apt = if left? == right? {
            Axiom::A2
        } else if shown_left == shown_right {
            Axiom::A1
        } else {
            Axiom::A3
        };
        let is_simple = |law: &&Law| {
            let has_star = law.claim.has(p.terms, Features::STAR);
            !has_star && law.hypotheses.is_empty() && (law.axiom.is_some() || law.theorem.is_some())
        };
        let mut simple: Vec<&Law> = laws.iter().filter(is_simple).collect();
        let apt = Law::of_axiom(p, apt).map(|law| law.claim);
        simple.sort_by_key(|law| Some(law.claim) != apt);
        for law in simple {
            if law.gives(p, claim)? {
                return Ok(Some(law.name.to_string()));
            }
        }
        let [left, right] = claim.sides().map(|side| p.unfold_shorthands(side));
        let unfolded = Claim { left: left?.right(), right: right?.right(), ..claim };
        if unfolded != claim && by_monotonicity(p, unfolded, Modulo::Ac)?.is_some() {
            return Ok(Some("definition".into()));
        }
        Ok((level > Modulo::Ac).then(|| "semiring".into()))
    }
}
