//! The last word on a law that letters cannot decide and no substitution refutes: it is true if it has a proof.

use super::boolean;
use super::prover::{Failure, Prover};
use crate::decide::{Decider, Decision};
use crate::fault::Fault;
use crate::kernel::{Basis, Equation, Statement, Theorem};
use crate::term::{Claim, Relation, Verdict};

/// [`Decider::decide`], with a proof sought for a law that it leaves unknown. That search has a fixed number of steps.
pub fn decide(decider: &mut Decider<'_>, claim: Claim) -> Result<Decision, Fault> {
    let mut decision = decider.decide(claim)?;
    if decision.verdict == Verdict::Unknown && is_provable(decider, claim)? {
        decision.verdict = Verdict::of(claim.relation, true);
        decision.certified = decider.certify;
    }
    Ok(decision)
}

fn is_provable(decider: &mut Decider<'_>, claim: Claim) -> Result<bool, Fault> {
    let is_denial = claim.relation == Relation::Unequal;
    let law = if is_denial { Claim::equal(claim.left, claim.right) } else { claim };
    let (basis, alphabet) = (Basis::default(), decider.declared);
    let p = &mut Prover::new(decider.terms, decider.budget, basis.system);
    let goal = Equation::of(p.terms, law).map_err(Failure::from)?;
    let proved = match law.relation {
        Relation::Equal if law.left == law.right => Ok(Theorem::reflexivity(law.left)),
        _ if law.left == law.right => p.le_of_equal(Theorem::reflexivity(law.left)),
        _ => boolean::prove(p, goal, alphabet).map(|outline| outline.theorem.clone()),
    };
    match proved {
        Ok(theorem) => Ok(Statement::plain(law, alphabet).accept(p.terms, &basis, theorem).is_ok()),
        Err(Failure::NoProof(_)) => Ok(false),
        Err(failure) => Err(failure.unguided()),
    }
}
