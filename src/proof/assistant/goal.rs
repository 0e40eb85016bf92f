//! A claim that is being proved, and the chains written towards it.

use std::rc::Rc;

use crate::kernel::Theorem;
use crate::proof::rewriting::{Derived, equal_modulo};
use crate::proof::{Certificate, Failure, Modulo, Prover};
use crate::term::{Claim, Term};

/// A theorem or a `:have` that is open.
#[derive(Clone)]
pub struct Goal {
    /// The name by which it will be cited.
    pub name: Rc<str>,
    /// What is to be shown.
    pub claim: Claim,
    /// The chain that is being written: how its first term stands to its last.
    pub chain: Option<Derived>,
    /// The lines of a saved automatic proof.
    pub certificate: Certificate,
    /// What earlier chains have shown. A chain is also cut here whenever it passes a side of the goal.
    shown: Vec<Derived>,
}

impl Goal {
    /// A goal towards which nothing is done.
    pub fn new(name: &str, claim: Claim) -> Goal {
        let (chain, certificate, shown) = Default::default();
        Goal { name: name.into(), claim, chain, certificate, shown }
    }

    /// The term that the next step starts from: the last of the chain, or else the left side.
    pub fn current(&self) -> Term {
        self.chain.as_ref().map_or(self.claim.left, |chain| chain.claim.right)
    }

    /// The side that the chain is heading for.
    pub fn target(&self, p: &mut Prover<'_>) -> Result<Claim, Failure> {
        let start = self.chain.as_ref().map_or(self.claim.left, |chain| chain.claim.left);
        let is_backward = start != self.claim.left && is_among(p, start, &[self.claim.right])?;
        let claim = if is_backward { self.claim.turned() } else { self.claim };
        Ok(Claim { left: self.current(), ..claim })
    }

    /// Begins another chain.
    pub fn start(&mut self, term: Term) {
        let done = self.chain.replace(Derived::same(term));
        self.shown.extend(done.filter(|chain| chain.claim.left != chain.claim.right));
    }

    /// Adds a step that starts from the current term.
    pub fn extend(&mut self, p: &mut Prover<'_>, step: Derived) -> Result<(), Failure> {
        if self.chain.is_none() || is_among(p, self.current(), &self.claim.sides())? {
            self.start(self.current());
        }
        self.chain = self.chain.take().map(|chain| chain.then(p, step)).transpose()?;
        Ok(())
    }

    /// Takes `theorem`, which is the goal's equation, as the proof.
    pub fn settle(&mut self, theorem: Theorem) {
        self.shown.push(Derived { claim: self.claim, theorem });
    }

    /// What the chains have shown.
    pub fn chains(&self) -> impl Iterator<Item = &Derived> {
        self.shown.iter().chain(&self.chain).filter(|x| x.claim.left != x.claim.right)
    }
}

/// Whether `term` is one of `places`, up to order and brackets.
pub fn is_among(p: &mut Prover<'_>, term: Term, places: &[Term]) -> Result<bool, Failure> {
    let mut equal = places.iter().map(|&place| equal_modulo(p, term, place, Modulo::Ac));
    Ok(equal.find_map(Result::transpose).transpose()?.is_some())
}

/// Whether two claims are the same, up to order and brackets.
pub fn is_same(p: &mut Prover<'_>, x: Claim, y: Claim) -> Result<bool, Failure> {
    Ok(x.relation == y.relation
        && is_among(p, x.left, &[y.left])?
        && is_among(p, x.right, &[y.right])?)
}
