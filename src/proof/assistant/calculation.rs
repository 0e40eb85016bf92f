//! Short proofs. What the search finds is taken step by step, as a user's proof is, so what is shown does replay.

use super::{Assistant, OpenProof, Record, Sought, Theory};
use crate::fault::Fault;
use crate::kernel::Accepted;
use crate::proof::rewriting::{Calculation, Derived, Law, LawSet, SideProof, StepChain};
use crate::syntax::Piece;
use crate::term::{Claim, Features};

/// The most nodes on a side of a claim for which a calculation is sought.
const LARGEST: u64 = 3_000;

/// A calculation that has been checked, and what closing its goal gave.
pub type Followed = Sought<(Calculation, Accepted, Option<Record>)>;

impl Assistant<'_> {
    /// The calculations worth trying, the best first.
    pub(super) fn calculations(
        &mut self,
        laws: &[Law],
        claim: Claim,
    ) -> Result<Vec<Calculation>, Fault> {
        if claim.sides().iter().any(|&side| self.terms.size(side) > LARGEST) {
            return Ok(Vec::new());
        }
        let claim = claim.ascending();
        if let Some(why) = self.star_free_reason(laws, claim)? {
            return Ok(vec![Calculation::in_one_step(claim, why)]);
        }
        Ok(LawSet { laws, level: self.theory.level() }.calculate(&mut self.prover(), claim)?)
    }

    /// A theorem by a calculation from the axioms and lemmas alone.
    pub(super) fn calculate_theorem(
        &mut self,
        name: &str,
        claim: Claim,
    ) -> Sought<(Calculation, Record)> {
        let mut laws = self.general_laws()?;
        laws.retain(|law| *law.name != *name);
        if claim.has(self.terms, Features::RELATIVE) {
            laws.extend(self.small_alphabet_law(self.alphabet_for(&claim.sides()).as_deref()));
        }
        let theory = &Theory::of(self.theory.system, self.theory.course.clone());
        let checked = self.first_that_checks(theory, &laws, &self.begin(name, claim))?;
        Ok(checked.and_then(|(calculation, _, record)| Some((calculation, record?))))
    }

    /// A step of `proof`, by a calculation from all that it can cite.
    pub(super) fn calculate_step(&mut self, proof: &OpenProof, claim: Claim) -> Sought<Derived> {
        let (laws, mut inner) = (self.all_laws(Some(proof))?, proof.clone());
        inner.descend("", claim);
        let checked = self.first_that_checks(self.theory, &laws, &inner)?;
        Ok(checked.map(|(_, accepted, _)| Derived { claim, theorem: accepted.theorem().clone() }))
    }

    /// The best calculation for the goal of `proof` whose steps all pass in `theory`.
    pub(super) fn first_that_checks(
        &mut self,
        theory: &Theory,
        laws: &[Law],
        proof: &OpenProof,
    ) -> Followed {
        for calculation in self.calculations(laws, proof.goal.claim)? {
            match self.behind_the_scenes(theory).follow(proof.clone(), calculation) {
                Err(fault) if fault.stop.is_none() => {}
                outcome => return outcome,
            }
        }
        Ok(None)
    }

    fn follow(&mut self, mut proof: OpenProof, calculation: Calculation) -> Followed {
        for (name, result) in &calculation.results {
            self.follow_result(&mut proof, name, result)?;
        }
        let (accepted, record) = self.follow_chain(&mut proof, &calculation.main)?;
        Ok(Some((calculation, accepted, record)))
    }

    /// Proves a result on the way, as `:have` and its lines would.
    pub(super) fn follow_result(
        &mut self,
        proof: &mut OpenProof,
        name: &str,
        result: &SideProof,
    ) -> Result<(), Fault> {
        let name = proof.fact_name(Some(Piece::new(name)))?;
        proof.descend(&name, result.claim());
        match result {
            SideProof::Chain(chain) => self.follow_chain(proof, chain).map(drop),
            SideProof::Derivatives(_, rows) => {
                rows.iter().for_each(|&row| proof.add_equations(row));
                self.arden_on_equations(proof)?;
                self.qed(proof).map(drop)
            }
        }
    }

    /// Takes the steps of `chain`, and closes the innermost goal.
    pub(super) fn follow_chain(
        &mut self,
        proof: &mut OpenProof,
        chain: &StepChain,
    ) -> Result<(Accepted, Option<Record>), Fault> {
        proof.start(chain.claim.left);
        for step in &chain.steps {
            self.step(proof, step.relation, step.term, Some(Piece::new(&step.why)))?;
        }
        self.qed(proof)
    }
}
