//! A proof under hypotheses, in outline: a few results on the way, and a chain that cites them.

use crate::kernel::Theorem;
use crate::proof::rewriting::Derived;
use crate::proof::{MaybeProved, Modulo, Proved, Prover};
use crate::term::{Claim, Relation, Side, Term};

/// Why a link holds. What it cites is given by its place among all that is known: the facts, then the lemmas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It needs no hypothesis.
    Identity,
    /// These are used, as they stand.
    Cited(Vec<usize>),
    /// By induction, with the coefficient on this side, from this premise. The claim is what that gives.
    Induction(Side, usize, Claim),
    /// By rule R, from this equation.
    Arden(usize),
}

impl Reason {
    /// What it cites.
    pub fn cited(&self) -> &[usize] {
        match self {
            Reason::Identity => &[],
            Reason::Cited(all) => all,
            Reason::Induction(_, one, _) | Reason::Arden(one) => std::slice::from_ref(one),
        }
    }
}

/// A step of a chain.
#[derive(Clone, Debug)]
pub struct Link {
    /// How the term before stands to `to`: `=` or `<=`.
    pub relation: Relation,
    /// What is reached.
    pub to: Term,
    /// Why.
    pub reason: Reason,
}

/// Steps from the left side of a claim. For an equation they may climb to the right side and on, back to the left.
#[derive(Clone, Debug)]
pub struct Chain {
    /// What is shown, with `=` or `<=`.
    pub claim: Claim,
    /// The steps.
    pub links: Vec<Link>,
}

/// What a lemma is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is the premise of an induction.
    Invariant,
    /// It is a line in the solution of a linear system.
    Solving,
}

/// All that is known in the course of a proof.
pub struct Known {
    /// The facts that were given, then the lemmas.
    pub theorems: Vec<Derived>,
    /// How each lemma was shown.
    pub lemmas: Vec<(Role, Chain)>,
}

impl Known {
    /// Adds a lemma unless it is known already, and gives its place.
    pub fn add(
        &mut self,
        p: &mut Prover<'_>,
        role: Role,
        chain: Chain,
        theorem: Theorem,
    ) -> Proved<usize> {
        if let Some(place) = self.place_of(p, chain.claim)? {
            return Ok(place);
        }
        self.theorems.push(Derived { claim: chain.claim, theorem });
        self.lemmas.push((role, chain));
        Ok(self.theorems.len() - 1)
    }

    /// The place of `wanted`, which has `=` or `<=`, if it is known up to order, brackets and units.
    pub fn place_of(&self, p: &mut Prover<'_>, wanted: Claim) -> MaybeProved<usize> {
        for (place, known) in self.theorems.iter().enumerate() {
            let claim = known.claim.ascending();
            if claim.relation == wanted.relation
                && p.equal(claim.left, wanted.left, Modulo::Similar)?.is_some()
                && p.equal(claim.right, wanted.right, Modulo::Similar)?.is_some()
            {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// The argument that ends in `main`, without the lemmas that it does not need. If the last of them says the same
    /// as `main`, its chain takes that place.
    pub fn conclude(
        self,
        p: &mut Prover<'_>,
        mut main: Chain,
        theorem: Theorem,
    ) -> Proved<Argument> {
        let stated = self.place_of(p, main.claim)?;
        let facts = self.theorems.len() - self.lemmas.len();
        let mut is_needed = vec![false; self.theorems.len()];
        let mark = |chain: &Chain, is_needed: &mut [bool]| {
            let cited = chain.links.iter().flat_map(|link| link.reason.cited());
            cited.for_each(|&place| is_needed[place] = true);
        };
        mark(&main, &mut is_needed);
        let mut lemmas = Vec::new();
        for (index, (role, chain)) in self.lemmas.into_iter().enumerate().rev() {
            if is_needed[facts + index] {
                mark(&chain, &mut is_needed);
                lemmas.push((facts + index, role, chain));
            }
        }
        lemmas.reverse();
        if let Some((_, _, last)) = lemmas.pop_if(|last| Some(last.0) == stated) {
            main = last;
        }
        Ok(Argument { lemmas, main, theorem })
    }
}

/// A proof of a claim from facts.
pub struct Argument {
    /// The results on the way, each with the place by which it is cited. Each cites only facts and earlier ones.
    pub lemmas: Vec<(usize, Role, Chain)>,
    /// The proof of the claim.
    pub main: Chain,
    /// The kernel's theorem, made along those lines.
    pub theorem: Theorem,
}
