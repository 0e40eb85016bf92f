//! The top of the thorough search: simplify the meets and complements of the goal, and if that leaves it open, go by
//! cases on whether a variable holds ε.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::outline::{MaybeOutline, Outline, found};
use super::search::{BooleanSearch, Fact};
use super::sequent::without;
use crate::kernel::{Equation, Theorem};
use crate::proof::{Failure, MaybeProved, Modulo, Proved};
use crate::term::{Features, Node, Side, Term};

/// The parts that were simplified so far, and the steps that show it.
#[derive(Default)]
struct Simplified {
    done: FxHashMap<Term, Theorem>,
    steps: Vec<Rc<Outline>>,
}

impl BooleanSearch<'_, '_> {
    /// Proves `goal`. While it tests a variable for ε whose case is open, the search does not go deep.
    pub(super) fn by_cases(&mut self, goal: Equation) -> MaybeOutline {
        let tests = self.tests(goal)?;
        let tested = self.undecided(&tests)?;
        let direct = match tested {
            Some(_) => self.at_once(|search| search.by_simplifying(goal))?,
            None => self.by_simplifying(goal)?,
        };
        if direct.is_some() {
            return Ok(direct);
        }
        let stated = self.facts.iter().flat_map(|fact| [fact.smaller, fact.larger]);
        let all: Vec<_> = tested.into_iter().chain([goal.left, goal.right]).chain(stated).collect();
        let Some(variable) = self.undecided(&all)? else { return Ok(None) };
        let Node::Variable(name) = self.p.terms[variable] else { return Ok(None) };
        let (name, mut proofs) = (self.p.terms.name(name).to_owned(), Vec::new());
        for (case, verb) in self.p.epsilon_cases(variable).into_iter().zip(["lacks", "holds"]) {
            let reason = format!("assumption, for the case that {name} {verb} ε");
            let assumed = Fact::all_of(self.p, &Outline::new(Theorem::assume(case), &reason, &[]))?;
            let mut within = self.assuming(assumed)?;
            let proof = within.p.budget.deep(|| within.by_cases(goal))?;
            match proof {
                Some(proof) if proof.theorem.hypotheses().contains(&case) => proofs.push(proof),
                settled => return Ok(settled),
            }
        }
        match self.p.join_epsilon_cases(variable, &proofs[0].theorem, &proofs[1].theorem) {
            Err(Failure::NoProof(_)) => Ok(None),
            joined => found(joined?, &format!("the two cases for {name}"), &proofs),
        }
    }

    /// The parts of `goal` that ask whether a term holds ε: `t & ε` and `t - ε`.
    fn tests(&mut self, goal: Equation) -> Proved<Vec<Term>> {
        let not_epsilon = self.p.make(Node::Complement(Term::EPSILON));
        let mut parts = self.p.terms.subterms(&[goal.left, goal.right]);
        self.p.budget.spend(parts.len())?;
        parts.retain(|&part| {
            let node = self.p.terms[part];
            matches!(node, Node::Meet(..) | Node::Difference(..))
                && node.operands().any(|x| x == Term::EPSILON || x == not_epsilon)
        });
        Ok(parts)
    }

    /// The first variable in `roots` of which the facts do not say whether it holds ε.
    fn undecided(&mut self, roots: &[Term]) -> MaybeProved<Term> {
        for variable in self.p.terms.variables(roots) {
            let guard = self.p.guard(variable);
            if self.at_once(|search| search.le(guard, Term::EMPTY))?.is_none()
                && self.at_once(|search| search.le(Term::EPSILON, variable))?.is_none()
            {
                return Ok(Some(variable));
            }
        }
        Ok(None)
    }

    fn by_simplifying(&mut self, goal: Equation) -> MaybeOutline {
        let inclusion = goal.as_inclusion(self.p.terms);
        let (x, y) = inclusion.unwrap_or((goal.left, goal.right));
        if let Some(outline) = self.at_once(|search| search.equation(goal))? {
            return Ok(Some(outline));
        }
        let mut work = Simplified::default();
        let (left, right) = (self.simplify(x, &mut work)?, self.simplify(y, &mut work)?);
        let simpler = match inclusion {
            Some(_) => Equation::inclusion(self.p.terms, left.right(), right.right()),
            None => Equation { left: left.right(), right: right.right() },
        };
        let Some(rest) = self.equation(simpler)? else { return Ok(None) };
        let before = if inclusion.is_some() { self.p.sum(left, right.clone())? } else { left };
        let theorem = before.then(rest.theorem.clone())?.then(right.symmetry())?;
        if work.steps.is_empty() {
            return found(theorem, &rest.reason, &rest.premises);
        }
        let is_evident = self.p.equal(simpler.left, simpler.right, Modulo::Similar)?.is_some();
        work.steps.extend((!is_evident).then_some(rest));
        found(theorem, "substitution", &work.steps)
    }

    /// `term` with powers written out, and each meet and complement as simple as a quick search can make it.
    fn simplify(&mut self, term: Term, work: &mut Simplified) -> Proved {
        let unfolded = self.p.unfold_shorthands(term)?;
        let normal = self.p.normalise(unfolded.right(), Modulo::Similar)?;
        let simple = self.simplify_parts(normal.right(), work)?;
        Ok(unfolded.then(normal)?.then(simple)?)
    }

    fn simplify_parts(&mut self, term: Term, work: &mut Simplified) -> Proved {
        if !self.p.terms.has(term, Features::BOOLEAN | Features::STAR) {
            return Ok(Theorem::reflexivity(term));
        }
        if let Some(known) = work.done.get(&term) {
            return Ok(known.clone());
        }
        let (node, budget) = (self.p.terms[term], self.p.budget);
        let parts = node.operands().map(|x| budget.deep(|| self.simplify_parts(x, work)));
        let parts = parts.collect::<Proved<Vec<_>>>()?;
        let mut so_far = self.p.operands(term, |_, index, _| Ok(parts[index].clone()))?;
        loop {
            so_far = so_far.clone().then(self.p.normalise(so_far.right(), Modulo::Similar)?)?;
            let Some(step) = self.simpler(so_far.right())? else { break };
            so_far = so_far.then(step.theorem.clone())?;
            work.steps.push(step);
        }
        work.done.insert(term, so_far.clone());
        Ok(so_far)
    }

    /// A meet or complement as ∅, or without one of its conjuncts, or with a common letter taken out; `∅*` and `ε*`
    /// as ε.
    fn simpler(&mut self, term: Term) -> MaybeOutline {
        match self.p.terms[term] {
            Node::Meet(..) | Node::Complement(_) => {}
            Node::Star(Term::EMPTY | Term::EPSILON) => {
                return self.equation(Equation { left: term, right: Term::EPSILON });
            }
            _ => return Ok(None),
        }
        let (conjuncts, mut guesses) = (self.conjuncts(term), vec![Term::EMPTY]);
        guesses.extend((0..conjuncts.len()).map(|index| self.meet_of(without(&conjuncts, index))));
        for side in [Side::Left, Side::Right] {
            guesses.extend(self.letter_taken_out(side, &conjuncts)?);
        }
        for guess in guesses {
            let right = self.p.normalise(guess, Modulo::Similar)?.right();
            let goal = Equation { left: term, right };
            if right != term
                && let Some(step) = self.at_once(|search| search.both_inclusions(goal))?
            {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }

    /// `a(R & ~S)` for the conjuncts `aR` and `~(aS)`, with the letter on `side`.
    fn letter_taken_out(&mut self, side: Side, conjuncts: &[Term]) -> MaybeProved<Term> {
        let (mut ends, mut rests) = (Vec::new(), Vec::new());
        for &conjunct in conjuncts {
            let node = self.p.terms[conjunct];
            let inner = if let Node::Complement(inner) = node { inner } else { conjunct };
            let (end, rest) = self.p.split_off(side, inner)?;
            ends.push(end);
            rests.push(if inner == conjunct { rest } else { self.p.make(Node::Complement(rest)) });
        }
        ends.dedup();
        let rest = self.meet_of(rests.into_iter());
        let is_common =
            ends.len() == 1 && matches!(self.p.terms[ends[0]], Node::Letter(_) | Node::Any);
        Ok(is_common.then(|| self.p.terms.scaled(side, ends[0], rest)))
    }
}
