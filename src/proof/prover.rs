//! The state that all tactics share, and the ways in which one can fail.

use std::fmt;

use super::conversion::Memo;
use crate::budget::{Budget, Stop};
use crate::fault::Fault;
use crate::kernel::{Accepted, Axiom, Basis, Refusal, Statement, System, Theorem};
use crate::term::{Node, Term, Terms};

/// Why a tactic made no theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The budget ran out.
    Stop(Stop),
    /// The kernel refused an inference.
    Refused(Refusal),
    /// The axiom system lacks this axiom or rule, and it cannot be derived here.
    Missing(Axiom),
    /// The method cannot prove the claim; the text says why, as a sentence without its full stop.
    NoProof(&'static str),
}

/// What a tactic gives.
pub type Proved<T = Theorem> = Result<T, Failure>;

/// What a tactic gives that need not apply: `None` is no failure, and the caller tries another way.
pub type MaybeProved<T = Theorem> = Proved<Option<T>>;

impl Failure {
    /// How the complete prover fails on a false claim.
    pub(super) const FALSE: Failure = Failure::NoProof("the two sides differ");

    /// The limit that was hit, if that is the reason.
    pub fn stop(self) -> Option<Stop> {
        if let Failure::Stop(stop) = self { Some(stop) } else { None }
    }

    /// The fault for a method that takes no guidance from the user. The kernel should never refuse one of its steps.
    pub fn unguided(self) -> Fault {
        match self {
            Failure::Stop(stop) => stop.into(),
            Failure::Refused(_) => Fault::internal(format!("the kernel refused a step: {self}")),
            _ => Fault::unknown(format!("no proof: {self}")),
        }
    }
}

/// Where the user's proof guides a tactic, its failure is a wrong step.
impl From<Failure> for Fault {
    fn from(failure: Failure) -> Fault {
        failure.stop().map_or_else(|| Fault::wrong(failure.to_string()), Fault::from)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stop(stop)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Failure {
        Failure::Refused(refusal)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Stop(Stop::Size(text))
            | Failure::Refused(Refusal::Shape(text))
            | Failure::NoProof(text) => f.write_str(text),
            Failure::Stop(_) => f.write_str("the proof was stopped at a limit"),
            Failure::Refused(Refusal::Coefficient(_)) => {
                f.write_str("rule R needs a coefficient without the empty word")
            }
            Failure::Missing(axiom) => {
                write!(f, "this needs `{}`, which the axioms in force do not give", axiom.name())
            }
        }
    }
}

/// [`Budget::attempt`] for a tactic: `None` if `steps` did not suffice.
pub fn attempt<T>(budget: &Budget, steps: u64, f: impl FnOnce() -> Proved<T>) -> MaybeProved<T> {
    let outcome = budget.attempt(steps, || match f() {
        Err(Failure::Stop(stop)) => Err(stop),
        other => Ok(other),
    });
    outcome?.transpose()
}

/// Makes theorems within one axiom system. It remembers what it has proved, so it must not outlive its command.
pub struct Prover<'a> {
    /// The store that the theorems speak of.
    pub terms: &'a mut Terms,
    /// What the command may still use.
    pub budget: &'a Budget,
    /// The axioms in force. What is remembered depends on them: make a new prover for another system.
    pub system: System,
    pub(super) memo: Memo,
}

impl<'a> Prover<'a> {
    /// A prover that knows nothing yet.
    pub fn new(terms: &'a mut Terms, budget: &'a Budget, system: System) -> Prover<'a> {
        Prover { terms, budget, system, memo: Memo::default() }
    }

    /// The term with exactly this node.
    pub fn make(&mut self, node: Node) -> Term {
        self.terms.make(node)
    }

    /// The kernel's final check, for a theorem that was made without the user's guidance and so must pass it.
    pub(super) fn final_check(&mut self, goal: Statement<'_>, proof: Theorem) -> Proved<Accepted> {
        let basis = Basis { system: self.system, course: None };
        let rejected = Refusal::Shape("the theorem is no proof of the statement");
        goal.accept(self.terms, &basis, proof).map_err(|_| rejected.into())
    }

    /// `term` with each operand replaced by what `convert` makes of it.
    pub(super) fn map_operands(
        &mut self,
        term: Term,
        mut convert: impl FnMut(&mut Self, Term) -> Proved<Term>,
    ) -> Proved<Term> {
        let node = self.terms[term];
        let parts = node.operands().map(|operand| self.deep(|p| convert(p, operand)));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?.into_iter();
        Ok(self.make(node.map(|operand| parts.next().unwrap_or(operand))))
    }

    /// Runs one level of a recursion whose depth depends on the input.
    #[inline]
    pub(super) fn deep<T>(&mut self, f: impl FnOnce(&mut Self) -> Proved<T>) -> Proved<T> {
        let budget = self.budget;
        budget.deep(|| f(self))
    }
}
