//! Looking for the next step: where one law applies, which laws apply at all, and which law has a pattern.

use rustc_hash::FxHashSet;

use super::theory::axiom_named;
use super::wording::brief;
use super::{Assistant, OpenProof};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::proof::rewriting::{Application, Calculation, Justification, Law, LawSet};
use crate::syntax::Piece;
use crate::term::{Claim, Relation, Term};

/// The most nodes in an expression that is matched against every law.
const LARGEST: u64 = 2_000;

/// The steps that could be taken from a term.
pub struct Applications {
    /// The term.
    pub from: Term,
    /// The laws that the offers refer to.
    pub laws: Vec<Law>,
    /// The steps.
    pub offers: Vec<Application>,
    /// A whole calculation from the term to the goal.
    pub calculation: Option<Calculation>,
}

type Offered = Result<Applications, Fault>;

impl Law {
    /// Whether a search for `text` finds it by its name.
    pub fn is_called(&self, text: &str) -> bool {
        self.name.contains(text) && text.len() != 1
            || *self.name == *text
            || self.axiom.is_some() && self.axiom == axiom_named(text)
    }
}

impl Assistant<'_> {
    /// Each way in which the law `name` applies to the current term. There is at least one.
    pub fn rewrites(&mut self, proof: &OpenProof, name: Piece<'_>) -> Offered {
        let (laws, level) = (self.reasons(proof, name)?.laws, self.theory.level());
        let [law] = &laws[..] else {
            let message = format!("{} is a method, and has no pattern to match", name.text);
            let help = format!("write the step: `= E by {}`", name.text);
            return Err(Fault::unreadable(message).at(name.span()).help(help));
        };
        let aim = proof.goal.target(&mut self.prover())?;
        let offers = LawSet { laws: &laws, level }.applications(&mut self.prover(), aim, true)?;
        if offers.is_empty() {
            let message = format!("{} does not apply to {}", law.name, brief(self.terms, aim.left));
            let fault = Fault::wrong(message).label(format!("it says {}", self.quote(law)));
            return Err(fault.at(name.span()).help("`:hint` lists the laws that do"));
        }
        Ok(Applications { from: aim.left, laws, offers, calculation: None })
    }

    /// Takes one of the steps that [`Assistant::rewrites`] offered for the law `name`.
    pub fn rewrite(
        &mut self,
        proof: &mut OpenProof,
        name: Piece<'_>,
        offer: &Application,
    ) -> Result<(), Fault> {
        let reasons = self.reasons(proof, name)?;
        let Application { relation, result, .. } = *offer;
        let claim = Claim { left: proof.goal.current(), relation, right: result };
        match self.justify(proof, &reasons, claim)? {
            Justification::Follows(shown) => self.extend(proof, shown, name.text),
            Justification::Lacks(_, hypothesis) => {
                Err(self.unsupplied(&reasons.laws[0], hypothesis).at(name.span()))
            }
            Justification::NotFound => Err(Fault::unknown("this step is too large to check")),
        }
    }

    /// The steps from the current term of `proof`, those that come nearest to the goal first.
    pub fn hints(&mut self, proof: &OpenProof) -> Offered {
        let aim = proof.goal.target(&mut self.prover())?;
        let mut found = self.applications(Some(proof), aim, |_, offer| offer.distance.into())?;
        if aim.left != aim.right {
            found.calculation = self.calculations(&found.laws, aim)?.into_iter().next();
        }
        Ok(found)
    }

    /// The steps from `term`, those with the smallest result first.
    pub fn hints_for(&mut self, proof: Option<&OpenProof>, term: Term) -> Offered {
        let size = |this: &Self, offer: &Application| this.terms.size(offer.result);
        self.applications(proof, Claim::equal(term, term), size)
    }

    fn applications(
        &mut self,
        proof: Option<&OpenProof>,
        aim: Claim,
        rank: fn(&Self, &Application) -> u64,
    ) -> Offered {
        self.check_size(&aim.sides())?;
        let mut laws = self.all_laws(proof)?;
        laws.retain(|law| law.hypotheses.is_empty());
        let law_set = LawSet { laws: &laws, level: self.theory.level() };
        let mut offers = law_set.applications(&mut self.prover(), aim, false)?;
        let mut seen = FxHashSet::default();
        offers.sort_by_key(|offer| rank(self, offer));
        offers.retain(|offer| !offer.is_padding && seen.insert(offer.result));
        Ok(Applications { from: aim.left, laws, offers, calculation: None })
    }

    /// The places in `laws` of those that contain `patterns`, or of which they are an instance.
    ///
    /// The patterns are one expression, or the sides of a claim with `relation`.
    pub fn matching_laws(
        &mut self,
        laws: &[Law],
        patterns: &[Term],
        relation: Option<Relation>,
    ) -> Result<Vec<usize>, Fault> {
        self.check_size(patterns)?;
        let (law_set, p) = (LawSet { laws, level: self.theory.level() }, &mut self.prover());
        let mut found = law_set.matching(p, &patterns[..patterns.len().min(2)])?;
        let instances = match (patterns, relation) {
            (&[left, right], Some(relation)) if relation != Relation::Unequal => {
                law_set.candidates(p, Claim { left, relation, right }, false, 1)?.concat()
            }
            _ => {
                let offers =
                    law_set.applications(p, Claim::equal(patterns[0], patterns[0]), true)?;
                offers.iter().filter(|x| x.is_whole && !x.is_padding).map(|x| x.law).collect()
            }
        };
        found.extend(instances.into_iter().filter(|&index| laws[index].hypotheses.is_empty()));
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    fn check_size(&self, terms: &[Term]) -> Result<(), Stop> {
        const LIMIT: &str =
            "an expression of more than 2,000 nodes is not matched against every law";
        let is_large = terms.iter().any(|&term| self.terms.size(term) > LARGEST);
        if is_large { Err(Stop::Size(LIMIT)) } else { Ok(()) }
    }
}
