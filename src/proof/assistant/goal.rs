//! A claim that is being proved, and the chains written towards it.

use std::rc::Rc;

use crate::kernel::{Equation, Theorem};
use crate::proof::rewriting::{Derived, Law, equal_modulo};
use crate::proof::{Certificate, Failure, MaybeProved, Modulo, Prover};
use crate::term::{Claim, Relation, Term};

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

    /// The goal's proof, if the chains and `facts` lead from one side to the other, or for `=` both ways by `<=`.
    pub fn close(&self, p: &mut Prover<'_>, facts: &[Law]) -> MaybeProved {
        if self.claim.left == self.claim.right {
            let same = Derived::same(self.claim.left).restated(p, self.claim, Modulo::Ac)?;
            return Ok(same.map(|shown| shown.theorem));
        }
        let links = self.links(p, facts)?;
        let equation @ Equation { left, right } = Equation::of(p.terms, self.claim)?;
        let inclusion = equation.as_inclusion(p.terms).map(|(x, y)| Claim::subset(x, y));
        let readings = [self.claim.ascending(), Claim::equal(left, right)];
        for reading in readings.into_iter().chain(inclusion) {
            if let Some(theorem) = route(p, &links, reading)? {
                return Ok(Some(theorem));
            }
        }
        let Some(up) = route(p, &links, Claim::subset(left, right))? else { return Ok(None) };
        let down = route(p, &links, Claim::subset(right, left))?;
        down.map(|down| p.antisymmetry(up, down)).transpose()
    }

    /// For an equation of which one inclusion is shown, the other.
    pub fn missing_half(&self, p: &mut Prover<'_>, facts: &[Law]) -> MaybeProved<Claim> {
        let (links, [x, y]) = (self.links(p, facts)?, self.claim.sides());
        let is_equation = self.claim.relation == Relation::Equal;
        for (x, y) in [(x, y), (y, x)] {
            if is_equation && route(p, &links, Claim::subset(x, y))?.is_some() {
                return Ok(Some(Claim::subset(y, x)));
            }
        }
        Ok(None)
    }

    /// All that is known, read from smaller to larger, with the normal forms of its sides.
    fn links(&self, p: &mut Prover<'_>, facts: &[Law]) -> Result<Vec<KnownStep>, Failure> {
        let chains = self.shown.iter().chain(&self.chain).filter(|x| x.claim.left != x.claim.right);
        let mut links = Vec::new();
        for shown in chains.cloned().chain(facts.iter().filter_map(Law::derived)) {
            for shown in [shown.clone(), shown.turned()] {
                if shown.claim.relation != Relation::Superset {
                    links.push((normal_sides(p, shown.claim)?, shown));
                }
            }
        }
        Ok(links)
    }
}

type KnownStep = ([Term; 2], Derived);

fn normal_sides(p: &mut Prover<'_>, claim: Claim) -> Result<[Term; 2], Failure> {
    let mut normal = |side| p.normalise(side, Modulo::Ac).map(|theorem| theorem.right());
    Ok([normal(claim.left)?, normal(claim.right)?])
}

/// Whether `term` is one of `places`, up to order and brackets.
pub fn is_among(p: &mut Prover<'_>, term: Term, places: &[Term]) -> Result<bool, Failure> {
    let mut equal = places.iter().map(|&place| equal_modulo(p, term, place, Modulo::Ac));
    Ok(equal.find_map(Result::transpose).transpose()?.is_some())
}

/// Proves `claim` by one link or more, end to end.
fn route(p: &mut Prover<'_>, links: &[KnownStep], claim: Claim) -> MaybeProved {
    let [start, end] = normal_sides(p, claim)?;
    let (mut reached, mut next) = (vec![(start, Derived::same(claim.left))], 0);
    while let Some((at, so_far)) = reached.get(next).cloned() {
        if at == end && next > 0 {
            return Ok(Some(so_far.fitted(p, claim, Modulo::Ac)?.theorem));
        }
        for ([from, to], link) in links {
            p.budget.tick()?;
            let is_usable = [Relation::Equal, claim.relation].contains(&link.claim.relation);
            if *from == at && is_usable && reached[1..].iter().all(|known| known.0 != *to) {
                let wanted = Claim { left: so_far.claim.right, ..link.claim };
                let link = link.clone().fitted(p, wanted, Modulo::Ac)?;
                reached.push((*to, so_far.clone().then(p, link)?));
            }
        }
        next += 1;
    }
    Ok(None)
}
