//! Finding the law by which a step follows.

use super::Assistant;
use super::open_proof::OpenProof;
use super::wording::brief;
use crate::fault::Fault;
use crate::kernel::Axiom;
use crate::proof::Modulo;
use crate::proof::rewriting::{Citations, Derived, Law, LawSet, by_monotonicity};
use crate::syntax::Piece;
use crate::term::{Claim, Features, Relation};

/// The steps given to the search for the reason of one step.
pub const NAMING_EFFORT: u64 = 20_000_000;
/// The steps given to the check of one likely reason, for each node of the step.
const CONFIRMING_EFFORT: u64 = 1_000;
/// How many likely laws are put to the kernel.
const CANDIDATES: usize = 6;

impl Assistant<'_> {
    /// What could follow `by` in a step, and the step proved so. Outside a proof, a lemma is named without being checked.
    pub fn find_reason(
        &mut self,
        proof: Option<&OpenProof>,
        claim: Claim,
    ) -> Result<Option<(String, Option<Derived>)>, Fault> {
        let (laws, level) = (self.all_laws(proof)?, self.theory.level());
        let nodes = claim
            .sides()
            .iter()
            .fold(50u64, |sum, &side| sum.saturating_add(self.terms.size(side)));
        let effort = nodes.saturating_mul(CONFIRMING_EFFORT);
        let confirmed = |this: &mut Self, why: String| -> Result<_, Fault> {
            let Some(proof) = proof else { return Ok(Some((why, None))) };
            let reasons = this.reasons(proof, Piece::new(&why))?;
            let shown =
                this.attempt(effort, |this| Ok(this.justify(proof, &reasons, claim)?.derived()))?;
            Ok(shown.map(|shown| (why, Some(shown))))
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
                let mut candidates = LawSet { laws: &laws, level }.candidates(
                    &mut this.prover(),
                    claim,
                    semiring,
                    depth,
                )?;
                candidates.retain(|cited| proof.is_some() || laws[cited[0]].hypotheses.is_empty());
                // A law with hypotheses matches by its conclusion alone, so the one whose hypotheses hold may come late.
                let has_facts = proof.is_some_and(|proof| !proof.facts().is_empty());
                let (likely, others) = candidates.split_at(candidates.len().min(CANDIDATES));
                let conditional = others
                    .iter()
                    .filter(|cited| has_facts && !laws[cited[0]].hypotheses.is_empty());
                for cited in likely.iter().chain(conditional) {
                    let names = cited
                        .iter()
                        .map(|&index| &*laws[index].name)
                        .chain(semiring.then_some("semiring"));
                    if let Some(found) = confirmed(this, names.collect::<Vec<_>>().join(", "))? {
                        return Ok(Some(found));
                    }
                }
            }
            Ok(None)
        })
    }

    /// The reason for a step that needs no law of star: one of `laws` if that is enough.
    pub(super) fn star_free_reason(
        &mut self,
        laws: &[Law],
        claim: Claim,
    ) -> Result<Option<String>, Fault> {
        let level = self.theory.level();
        let p = &mut self.prover();
        if by_monotonicity(p, claim, level)?
            .or(by_monotonicity(p, claim, Modulo::Semiring)?.filter(|_| level > Modulo::Ac))
            .is_none()
        {
            return Ok(None);
        }
        if claim.relation != Relation::Equal && by_monotonicity(p, claim, level)?.is_some() {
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
            let grounds = Citations {
                laws: std::slice::from_ref(law),
                facts: &[],
                semiring: false,
                level: Modulo::Ac,
            };
            if grounds.justify_quickly(p, claim)?.is_some() {
                return Ok(Some(law.name.to_string()));
            }
        }
        let [left, right] =
            claim.sides().map(|side| p.unfold_shorthands(side).map(|unfolded| unfolded.right()));
        let unfolded = Claim { left: left?, right: right?, ..claim };
        let is_definition =
            unfolded != claim && by_monotonicity(p, unfolded, Modulo::Ac)?.is_some();
        Ok(if is_definition {
            Some("definition".into())
        } else {
            (level > Modulo::Ac).then(|| "semiring".into())
        })
    }
}
