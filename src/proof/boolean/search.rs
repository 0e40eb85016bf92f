//! The top of the search: iterative deepening, and the table of the inclusions tried so far.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::outline::{MaybeOutline, Outline, PLAIN, found};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::{Failure, Modulo, Proved, Prover, attempt};
use crate::term::{LetterSet, Node, Term};

/// The steps that one attempt may take.
const ALLOWANCE: u64 = 500_000;
/// The depth limits of the successive attempts: how often the search may look inside products and stars.
const DEPTHS: [u8; 3] = [1, 2, 4];

/// Searches for a proof of `goal`. The quick search and then the thorough one each rely on `alphabet` only if they
/// find no proof for every alphabet.
pub fn prove(
    p: &mut Prover<'_>,
    goal: Equation,
    alphabet: Option<&LetterSet>,
) -> Proved<Rc<Outline>> {
    prove_from(p, goal, &[], alphabet)
}

/// [`prove`], from `facts`: named equations and inclusions whose variables are fixed. The outline cites them by name.
pub fn prove_from(
    p: &mut Prover<'_>,
    goal: Equation,
    facts: &[(Rc<str>, Theorem)],
    alphabet: Option<&LetterSet>,
) -> Proved<Rc<Outline>> {
    let budget = p.budget;
    budget.doing("searching for a proof");
    let mut known = Vec::new();
    for (name, theorem) in facts {
        known.extend(Fact::all_of(p, &Outline::new(theorem.clone(), name, &[]))?);
    }
    let is_boolean = p.system.has(Axiom::MeetComm);
    for thorough in std::iter::once(false).chain(is_boolean.then_some(true)) {
        for alphabet in std::iter::once(None).chain(alphabet.map(Some)) {
            // The thorough search has one allowance for all its depths.
            let start = budget.steps();
            for depth in thorough.then_some(0).into_iter().chain(DEPTHS) {
                let spent = if thorough { budget.steps() - start } else { 0 };
                let (facts, tried) = (known.clone(), FxHashMap::default());
                let mut search = BooleanSearch { p, alphabet, facts, thorough, depth, tried };
                match attempt(budget, ALLOWANCE.saturating_sub(spent), || search.run(goal))? {
                    Some(Some(outline)) => return outline.tidied(p),
                    Some(None) => {}
                    None => break,
                }
            }
        }
    }
    Err(Failure::NoProof(if is_boolean {
        "Boolean algebra and monotonicity did not give the law"
    } else {
        "the axioms in force say nothing of & or ~"
    }))
}

/// An inclusion between normal forms that the search may use.
#[derive(Clone)]
pub(super) struct Fact {
    pub smaller: Term,
    pub larger: Term,
    /// Its theorem is that inclusion, and it shows the fact as it was stated.
    pub outline: Rc<Outline>,
    /// Whether it only says that a variable holds or lacks ε, for the sake of a case.
    pub is_case: bool,
}

impl Fact {
    /// The one or two inclusions that `stated` comes to.
    pub fn all_of(p: &mut Prover<'_>, stated: &Outline) -> Proved<Vec<Fact>> {
        let theorem = stated.theorem.clone();
        let inclusions = match p.bounds(&theorem) {
            Ok(_) => vec![theorem],
            Err(_) => vec![p.le_of_equal(theorem.clone())?, p.le_of_equal(theorem.symmetry())?],
        };
        let mut facts = Vec::new();
        for le in inclusions {
            let le = p.normalise_le(le)?;
            let (smaller, larger) = p.bounds(&le)?;
            if smaller != Term::EMPTY && smaller != larger {
                facts.push(Fact { smaller, larger, outline: stated.with(le), is_case: false });
            }
        }
        Ok(facts)
    }
}

impl Prover<'_> {
    /// `le` with both of its sides normalised.
    pub(super) fn normalise_le(&mut self, le: Theorem) -> Proved {
        let (x, y) = self.bounds(&le)?;
        let (x, y) = (self.normalise(x, Modulo::Similar)?, self.normalise(y, Modulo::Similar)?);
        let le = self.equal_then_le(x.symmetry(), le)?;
        self.le_then_equal(le, y)
    }
}

pub(super) struct BooleanSearch<'s, 'a> {
    pub p: &'s mut Prover<'a>,
    pub alphabet: Option<&'s LetterSet>,
    pub facts: Vec<Fact>,
    /// Whether it also tests for ε, cancels letters, goes by cases and uses induction.
    pub thorough: bool,
    /// How many more times the search may look inside products and stars.
    pub depth: u8,
    /// Each inclusion between normal forms that was tried: its proof, or the depth at which none was found.
    tried: FxHashMap<(Term, Term), Result<Rc<Outline>, u8>>,
}

impl<'a> BooleanSearch<'_, 'a> {
    fn run(&mut self, goal: Equation) -> MaybeOutline {
        if self.thorough
            && let Some(outline) = self.by_cases(goal)?
        {
            return Ok(Some(outline));
        }
        // Simplifying can hide a proof, so the thorough search tries the goal as it stands too.
        self.equation(goal)
    }

    /// The search within a case. It keeps what is proved, and tries the rest anew.
    pub(super) fn assuming(&mut self, case: Vec<Fact>) -> Proved<BooleanSearch<'_, 'a>> {
        self.p.budget.spend(self.tried.len())?;
        let (mut facts, mut tried) = (self.facts.clone(), self.tried.clone());
        facts.extend(case.into_iter().map(|fact| Fact { is_case: true, ..fact }));
        tried.retain(|_, outcome| outcome.is_ok());
        Ok(BooleanSearch { p: self.p, facts, tried, ..*self })
    }

    pub(super) fn equation(&mut self, goal: Equation) -> MaybeOutline {
        if let Some(theorem) = self.p.prove_on_atoms(goal)? {
            return found(theorem, PLAIN, &[]);
        }
        if !self.p.system.has(Axiom::MeetComm) {
            return Ok(None);
        }
        if let Some((x, y)) = goal.as_inclusion(self.p.terms) {
            let Some(outline) = self.le(x, y)? else { return Ok(None) };
            return found(outline.theorem.clone(), &outline.reason, &outline.premises);
        }
        self.both_inclusions(goal)
    }

    pub(super) fn both_inclusions(&mut self, goal: Equation) -> MaybeOutline {
        let Some(up) = self.le(goal.left, goal.right)? else { return Ok(None) };
        let Some(down) = self.le(goal.right, goal.left)? else { return Ok(None) };
        let equal = self.p.antisymmetry(up.theorem.clone(), down.theorem.clone())?;
        match (self.thorough, up.is_evident(), down.is_evident()) {
            (true, true, _) => found(equal, &down.reason, &down.premises),
            (true, _, true) => found(equal, &up.reason, &up.premises),
            _ => found(equal, "both inclusions", &[up, down]),
        }
    }

    /// `x <= y`, for terms in any form.
    pub(super) fn le(&mut self, x: Term, y: Term) -> MaybeOutline {
        let from = self.p.normalise(x, Modulo::Similar)?;
        let to = self.p.normalise(y, Modulo::Similar)?;
        let key = (from.right(), to.right());
        let outline = match self.tried.get(&key) {
            Some(Ok(outline)) => outline.clone(),
            Some(&Err(depth)) if depth >= self.depth => return Ok(None),
            _ => {
                self.tried.insert(key, Err(self.depth));
                let outline = self.p.budget.deep(|| self.sequent(key.0, key.1))?;
                let Some(outline) = outline else { return Ok(None) };
                let outline = if self.facts.is_empty() && !self.thorough {
                    outline
                } else {
                    outline.condensed()
                };
                self.tried.insert(key, Ok(outline.clone()));
                outline
            }
        };
        let theorem = self.p.equal_then_le(from, outline.theorem.clone())?;
        let theorem = self.p.le_then_equal(theorem, to.symmetry())?;
        Ok(Some(outline.with(theorem)))
    }

    /// Runs a part of the search that looks inside products and stars, if the depth allows it.
    pub(super) fn deeper(
        &mut self,
        search: impl FnOnce(&mut Self) -> MaybeOutline,
    ) -> MaybeOutline {
        if self.depth == 0 {
            return Ok(None);
        }
        self.depth -= 1;
        let outline = search(self);
        self.depth += 1;
        outline
    }

    /// Runs a part of the search without looking inside products and stars.
    pub(super) fn at_once(
        &mut self,
        search: impl FnOnce(&mut Self) -> MaybeOutline,
    ) -> MaybeOutline {
        let depth = std::mem::take(&mut self.depth);
        let outline = search(self);
        self.depth = depth;
        outline
    }

    /// The members of `x`, read as a meet.
    pub(super) fn conjuncts(&self, x: Term) -> Vec<Term> {
        self.p.terms.chain(x, |node| matches!(node, Node::Meet(..))).collect()
    }
}
