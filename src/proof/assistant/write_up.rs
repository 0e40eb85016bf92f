//! Writing an [`Argument`] as a calculation that a student could have typed, and that replays without a search.
//!
//! A use of a hypothesis cites it by name. An identity is taken along by the step next to it, or gets its own short
//! calculation from the laws without hypotheses, or else is shown by derivatives as a result on the way.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::calculation::Followed;
use super::goal::is_same;
use super::{Assistant, OpenProof, Sought};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation};
use crate::proof::hypotheses::{Argument, Chain, Link, Reason, Role};
use crate::proof::rewriting::{Calculation, ChainStep, Law, LawSet, SideProof, StepChain};
use crate::proof::{Failure, Modulo, complete};
use crate::syntax::Piece;
use crate::term::{Claim, Relation, Term};

/// The steps allowed for checking that one step can do the work of several.
const JOINING_EFFORT: u64 = 40_000;
/// The steps given to the calculation for one identity.
const IDENTITY_EFFORT: u64 = 300_000;
/// The most nodes on a side of an identity for which a calculation is sought.
const LARGEST: u64 = 400;
/// The most laws that one step cites for an identity, and the most steps that an identity takes within a chain.
const INLINE: usize = 3;

impl Assistant<'_> {
    /// [`Assistant::write_up`] for a step of `proof`, by the laws in force.
    pub(super) fn written_step(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        argument: &Argument,
    ) -> Followed {
        let (mut inner, mut laws, theory) = (proof.clone(), self.general_laws()?, self.theory);
        laws.retain(|law| proof.citable().all(|fact| fact.name != law.name));
        inner.descend("", claim);
        self.behind_the_scenes(theory).write_up(&inner, argument, laws)
    }

    /// Follows `argument`, which is from the facts of `proof` to its goal, by steps that cite those facts and `laws`.
    /// There is no result if a step cannot be written so.
    pub(super) fn write_up(
        &mut self,
        proof: &OpenProof,
        argument: &Argument,
        mut laws: Vec<Law>,
    ) -> Followed {
        let is_course = self.theory.course.is_some();
        let conditional = laws.extract_if(.., |law| !law.hypotheses.is_empty());
        let rules = conditional.filter(|_| is_course).map(|law| law.name).collect();
        let names = proof.facts().iter().map(|fact| fact.name.to_string()).enumerate().collect();
        let writer = Writer {
            assistant: self,
            proof: proof.clone(),
            laws,
            rules,
            names,
            results: Vec::new(),
        };
        match writer.write(argument) {
            Err(fault) if fault.stop.is_none() && !fault.is_internal => Ok(None),
            outcome => outcome,
        }
    }
}

struct Writer<'w, 'a> {
    assistant: &'w mut Assistant<'a>,
    /// The proof so far, which has each of `results`.
    proof: OpenProof,
    laws: Vec<Law>,
    /// A course's laws with hypotheses, which may state induction or rule R.
    rules: Vec<Rc<str>>,
    /// The name of each fact and lemma, by the place that the argument cites it by.
    names: FxHashMap<usize, String>,
    results: Vec<(String, SideProof)>,
}

impl Writer<'_, '_> {
    fn write(mut self, argument: &Argument) -> Followed {
        for (place, role, chain) in &argument.lemmas {
            let chain = self.chain(chain)?;
            let stem = if *role == Role::Invariant { "invariant" } else { "h" };
            let name = self.add(stem, SideProof::Chain(chain))?;
            self.names.insert(*place, name);
        }
        let main = self.chain(&argument.main)?;
        let (accepted, record) = self.assistant.follow_chain(&mut self.proof, &main)?;
        Ok(Some((Calculation { results: self.results, main }, accepted, record)))
    }

    /// Proves a result under a new name that begins with `stem`, and gives that name.
    fn add(&mut self, stem: &str, result: SideProof) -> Result<String, Fault> {
        let is_taken = |name: &str| {
            self.proof.citable().chain(&self.laws).any(|law| *law.name == *name)
                || self.proof.goals().any(|goal| *goal.name == *name)
        };
        let numbered = |n| if n == 1 && stem != "h" { stem.into() } else { format!("{stem}{n}") };
        let name = (1u64..).map(numbered).find(|name| !is_taken(name)).unwrap_or_default();
        self.assistant.follow_result(&mut self.proof, &name, &result)?;
        self.results.push((name.clone(), result));
        Ok(name)
    }

    fn chain(&mut self, chain: &Chain) -> Result<StepChain, Fault> {
        let mut steps: Vec<ChainStep> = Vec::new();
        let end = |steps: &[ChainStep]| steps.last().map_or(chain.claim.left, |step| step.term);
        let (mut links, mut after_citing) = (chain.links.iter().peekable(), false);
        while let Some(link) = links.next() {
            let from = end(&steps);
            if link.reason != Reason::Identity {
                let step = self.checked(from, link)?;
                steps.push(step);
                after_citing = true;
                continue;
            }
            let own = ChainStep { relation: link.relation, term: link.to, why: String::new() };
            let is_turning = |term| chain.claim.sides().contains(&term);
            if let Some(next) =
                links.peek().filter(|next| next.reason != Reason::Identity && !is_turning(link.to))
                && let next = self.cited(link.to, next)?
                && let Some(joined) = self.joined(from, [&own, &next], &next.why)?
            {
                links.next();
                steps.push(joined);
                after_citing = true;
            } else if let Some((last, earlier)) =
                steps.split_last().filter(|_| after_citing && !is_turning(from))
                && let Some(joined) = self.joined(end(earlier), [last, &own], &last.why)?
            {
                steps.pop();
                steps.push(joined);
            } else if from != link.to || steps.is_empty() {
                steps.extend(self.identity(Claim {
                    left: from,
                    relation: link.relation,
                    right: link.to,
                })?);
                after_citing = false;
            }
        }
        Ok(StepChain { claim: chain.claim, steps })
    }

    /// [`Writer::cited`] for a step from `from`. Induction is hard to see where it is used at several places, so its
    /// conclusion is then stated first.
    fn checked(&mut self, from: Term, link: &Link) -> Result<ChainStep, Fault> {
        let step = self.cited(from, link)?;
        let Reason::Induction(_, premise, claim) = link.reason else { return Ok(step) };
        if let Some((name, _)) = self.results.iter().find(|result| result.1.claim() == claim) {
            return Ok(ChainStep { why: name.clone(), ..step });
        }
        if self.joined(from, [&step], &step.why)?.is_some() {
            return Ok(step);
        }
        let steps = vec![ChainStep { relation: claim.relation, term: claim.right, why: step.why }];
        let number = self.names[&premise].strip_prefix("invariant").unwrap_or_default();
        let why =
            self.add(&format!("bound{number}"), SideProof::Chain(StepChain { claim, steps }))?;
        // It needs nothing but its premise, and reads best right after that.
        let after = self.results.iter().position(|result| result.0 == self.names[&premise]);
        self.results[after.map_or(0, |at| at + 1)..].rotate_right(1);
        Ok(ChainStep { why, ..step })
    }

    /// The step from `from` for a link that is no identity. Where a course's law does the work of a rule, it is cited.
    fn cited(&mut self, from: Term, link: &Link) -> Result<ChainStep, Fault> {
        let names = link.reason.cited().iter().map(|place| self.names[place].as_str());
        let names = Vec::from_iter(names).join(", ");
        let step = |why| ChainStep { relation: link.relation, term: link.to, why };
        let (rule, gives) = match link.reason {
            Reason::Induction(side, _, claim) => (Axiom::induction(side), claim),
            Reason::Arden(_) => {
                (Axiom::ArdenRight, Claim { left: from, relation: link.relation, right: link.to })
            }
            Reason::Identity | Reason::Cited(_) => return Ok(step(names)),
        };
        let whole = ChainStep { relation: gives.relation, term: gives.right, why: String::new() };
        for why in Vec::from_iter(self.rules.iter().map(|law| format!("{law}, {names}"))) {
            if self.joined(gives.left, [&whole], &why)?.is_some() {
                return Ok(step(why));
            }
        }
        Ok(step(format!("{}, {names}", rule.name())))
    }

    /// One step from `from` in place of `steps`, if it is soon seen to follow by `why`.
    fn joined<'s>(
        &mut self,
        from: Term,
        steps: impl IntoIterator<Item = &'s ChainStep>,
        why: &str,
    ) -> Sought<ChainStep> {
        let mut claim = Claim::equal(from, from);
        for step in steps {
            let relation =
                if step.relation == Relation::Equal { claim.relation } else { step.relation };
            claim = Claim { relation, right: step.term, ..claim };
        }
        let (proof, reasons) = (&self.proof, self.assistant.reasons(&self.proof, Piece::new(why))?);
        let check = |this: &mut Assistant<'_>| match this.justify(proof, &reasons, claim) {
            Err(fault) if fault.stop.is_none() => Ok(None),
            outcome => Ok(outcome?.derived()),
        };
        let shown = self.assistant.attempt(JOINING_EFFORT, check)?;
        Ok(shown.map(|_| ChainStep {
            relation: claim.relation,
            term: claim.right,
            why: why.into(),
        }))
    }

    /// The steps for `claim`, which needs no hypothesis.
    fn identity(&mut self, claim: Claim) -> Result<Vec<ChainStep>, Fault> {
        let step = |why| vec![ChainStep { relation: claim.relation, term: claim.right, why }];
        if let Some(why) = self.assistant.star_free_reason(&self.laws, claim)? {
            return Ok(step(why));
        }
        for fact in self.proof.facts() {
            if is_same(&mut self.assistant.prover(), fact.claim, claim)? {
                return Ok(step(fact.name.to_string()));
            }
        }
        let calculated = self.calculation(claim)?;
        if calculated.as_ref().is_none_or(|chain| chain.steps.len() > 1)
            && let Some(step) = self.by_one_law(claim)?
        {
            return Ok(vec![step]);
        }
        let result = match calculated {
            Some(chain) => {
                let mut cited: Vec<&str> = Vec::new();
                for step in chain.steps.iter().filter(|step| step.why != "monotonicity") {
                    cited.extend((!cited.contains(&&*step.why)).then_some(&*step.why));
                }
                if chain.steps.len() > 1
                    && cited.len() <= INLINE
                    && let Some(joined) =
                        self.joined(claim.left, &chain.steps, &cited.join(", "))?
                {
                    return Ok(vec![joined]);
                }
                if chain.steps.len() <= INLINE {
                    return Ok(chain.steps);
                }
                SideProof::Chain(chain)
            }
            None => {
                let (alphabet, p) = (self.proof.alphabet.as_deref(), &mut self.assistant.prover());
                let goal = Equation::of(p.terms, claim).map_err(Failure::from)?;
                SideProof::Derivatives(claim, complete::prove(p, goal, alphabet)?.equations(p)?)
            }
        };
        self.add("identity", result).map(step)
    }

    /// One step for `claim`, by a law or two and the star-free ones.
    fn by_one_law(&mut self, claim: Claim) -> Sought<ChainStep> {
        let (this, step) = (
            &mut *self.assistant,
            ChainStep { relation: claim.relation, term: claim.right, why: String::new() },
        );
        let law_set = LawSet { laws: &self.laws, level: this.theory.level() };
        if law_set.level == Modulo::Ac {
            return Ok(None);
        }
        let found = this.attempt(IDENTITY_EFFORT, |this| {
            Ok(Some(law_set.candidates(&mut this.prover(), claim, true, 2)?))
        })?;
        for cited in found.unwrap_or_default().into_iter().take(INLINE) {
            let names = cited.iter().map(|&law| &*self.laws[law].name).chain(["semiring"]);
            let why = Vec::from_iter(names).join(", ");
            if let found @ Some(_) = self.joined(claim.left, [&step], &why)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// A chain of laws for `claim` whose steps pass.
    fn calculation(&mut self, claim: Claim) -> Sought<StepChain> {
        let this = &mut *self.assistant;
        if claim.sides().iter().any(|&side| this.terms.size(side) > LARGEST) {
            return Ok(None);
        }
        let law_set = LawSet { laws: &self.laws, level: this.theory.level() };
        // A course has no derivatives to fall back on.
        let effort =
            if this.theory.course.is_some() { 10 * IDENTITY_EFFORT } else { IDENTITY_EFFORT };
        for Calculation { main, .. } in
            law_set.calculate_within(&mut this.prover(), claim, effort)?
        {
            let mut trial = self.proof.clone();
            trial.descend("", claim);
            match this.follow_chain(&mut trial, &main) {
                Ok(_) => return Ok(Some(main)),
                Err(fault) if fault.stop.is_some() => return Err(fault),
                Err(_) => {}
            }
        }
        Ok(None)
    }
}
