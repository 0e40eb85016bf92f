//! The reasons after `by`, and the check of a step against them.

use super::Assistant;
use super::open_proof::OpenProof;
use super::theory::{METHODS, axiom_named};
use crate::fault::Fault;
use crate::kernel::Axiom;
use crate::proof::Modulo;
use crate::proof::rewriting::{Citations, Derived, Justification, Law, by_monotonicity};
use crate::syntax::Piece;
use crate::term::{Claim, Features, Relation};

/// What was cited after `by`.
#[derive(Default)]
pub struct Reasons {
    /// The laws.
    pub laws: Vec<Law>,
    /// The names from [`METHODS`], with `arden` for rule R by any of its names.
    methods: Vec<&'static str>,
}

impl Reasons {
    /// Whether this method was cited.
    pub fn has(&self, method: &str) -> bool {
        self.methods.contains(&method)
    }
}

impl Assistant<'_> {
    /// Looks up names that commas or spaces part.
    pub(super) fn reasons(&mut self, proof: &OpenProof, text: Piece<'_>) -> Result<Reasons, Fault> {
        let (mut reasons, facts, mut at) = (Reasons::default(), proof.facts(), 0);
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        while at < text.text.len() {
            let end = text.text[at..].find(is_gap).map_or(text.text.len(), |length| at + length);
            let name = text.slice(at..end);
            at = text.text.len() - text.text[end..].trim_start_matches(is_gap).len();
            let is_rule =
                matches!(axiom_named(name.text), Some(Axiom::ArdenLeft | Axiom::ArdenRight));
            let method = METHODS.into_iter().find(|&x| x == name.text && x != "alphabet");
            let is_fact = facts.iter().any(|fact| *fact.name == *name.text);
            match method.or(is_rule.then_some("arden")).filter(|_| !is_fact) {
                Some(method) => reasons.methods.push(method),
                None if !is_fact && ["and", "rule"].contains(&name.text) => {}
                None => {
                    let law = self.cite(proof, name.text).map_err(|fault| fault.at(name.span()))?;
                    reasons.laws.push(law);
                }
            }
            self.budget.spend(100)?;
        }
        Ok(reasons)
    }

    /// Checks a step by the cited laws and the methods that do not search.
    pub(super) fn justify(
        &mut self,
        proof: &OpenProof,
        reasons: &Reasons,
        claim: Claim,
    ) -> Result<Justification, Fault> {
        let (level, semiring) = (self.theory.level(), reasons.has("semiring"));
        if semiring && level == Modulo::Ac {
            self.theory.check_no_course("semiring")?;
        }
        let (facts, mut laws) = (proof.facts(), reasons.laws.clone());
        if reasons.has("arden") {
            laws.extend(self.arden_solutions(proof, &reasons.laws, claim)?);
        }
        let p = &mut self.prover();
        if reasons.has("monotonicity")
            && claim.relation != Relation::Equal
            && let Some(shown) = by_monotonicity(p, claim, level)?
        {
            return Ok(Justification::Follows(shown));
        }
        let shorthands = Features::SHORTHAND | Features::DIFFERENCE | Features::CLASS;
        if reasons.has("definition") && claim.has(p.terms, shorthands) {
            let [left, right] = claim.sides().map(|x| p.unfold_shorthands(x).map(Derived::equal));
            let (left, right) = (left?, right?.turned());
            let unfolded = Claim { left: left.claim.right, right: right.claim.left, ..claim };
            if let Some(between) = by_monotonicity(p, unfolded, level)? {
                return Ok(Justification::Follows(left.then(p, between)?.then(p, right)?));
            }
        }
        let grounds = Citations { laws: &laws, facts: &facts, semiring, level };
        if let Some(shown) = grounds.justify_quickly(p, claim)? {
            return Ok(Justification::Follows(shown));
        }
        // A counterexample spares the long search, unless that search could name a missing hypothesis.
        if laws.iter().all(|law| law.hypotheses.is_empty()) && self.refuted(proof, claim)?.is_some()
        {
            return Ok(Justification::NotFound);
        }
        Ok(grounds.justify(&mut self.prover(), claim)?)
    }
}
