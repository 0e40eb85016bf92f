//! Checks one step of a proof: finds how the cited laws lead from one side to the other, and has the kernel follow.

use super::bidirectional::{BidirectionalSearch, RewritePath};
use super::form::Forms;
use super::law::{Derived, Law, equal_modulo};
use super::matching::WIDEST_CHOICE;
use super::rewrite::{Instance, RewriteRule, Rewriter};
use super::syntactic_order::SyntacticOrder;
use crate::kernel::Equation;
use crate::proof::{Failure, MaybeProved, Modulo, Prover, attempt};
use crate::term::{Claim, Node, Relation, Term};

/// The steps that one search may take. Saved proofs rely on it: it may be raised, but never lowered.
const EFFORT: u64 = 600_000;
/// The further steps allowed for each node of the claim.
const EFFORT_PER_NODE: u64 = 2_000;
/// How many instances with an unmet hypothesis are tried before giving up.
const TRIES: usize = 40;
/// A law's hypothesis may be proved by another law, and so on to this depth.
const NESTING: usize = 2;

/// What a step may draw on.
#[derive(Clone, Copy)]
pub struct Citations<'g> {
    /// The laws that were cited, with their proofs.
    pub laws: &'g [Law],
    /// The hypotheses and results of the open proof. They can supply the hypotheses of a law without being cited.
    pub facts: &'g [Law],
    /// Whether the star-free laws were cited.
    pub semiring: bool,
    /// The laws modulo which a cited law is applied: [`Modulo::Ac`] or [`Modulo::Similar`].
    pub level: Modulo,
}

/// What came of checking a step.
pub enum Justification {
    /// It follows.
    Follows(Derived),
    /// It would follow, had this hypothesis of the law at this index been supplied.
    Lacks(usize, Claim),
    /// No way was found.
    NotFound,
}

impl Justification {
    /// The theorem, if the step follows.
    pub fn derived(self) -> Option<Derived> {
        if let Justification::Follows(shown) = self { Some(shown) } else { None }
    }
}

fn effort_for(p: &Prover<'_>, claim: Claim) -> u64 {
    let [left, right] = claim.sides().map(|side| p.terms.size(side));
    EFFORT + EFFORT_PER_NODE * left.saturating_add(right).min(100_000)
}

impl Citations<'_> {
    /// Checks that `claim` follows. A law must really be used, unless both sides are written alike.
    pub fn justify(self, p: &mut Prover<'_>, claim: Claim) -> Result<Justification, Failure> {
        let effort = effort_for(p, claim);
        let mut checker = StepChecker::new(p, self, effort, 0);
        Ok(match (checker.claim(claim)?, checker.lacking) {
            (Some(shown), _) => Justification::Follows(shown),
            (None, Some((law, hypothesis))) => Justification::Lacks(law, hypothesis),
            (None, None) => Justification::NotFound,
        })
    }

    /// [`Citations::justify`] with less effort. Whatever this accepts, that accepts too.
    pub fn justify_quickly(self, p: &mut Prover<'_>, claim: Claim) -> MaybeProved<Derived> {
        StepChecker::new(p, self, EFFORT / 60, 0).claim(claim)
    }
}

impl Law {
    /// Whether this law alone gives `claim` with little effort, modulo AC.
    pub fn gives(&self, p: &mut Prover<'_>, claim: Claim) -> Result<bool, Failure> {
        let laws = std::slice::from_ref(self);
        let grounds = Citations { laws, facts: &[], semiring: false, level: Modulo::Ac };
        Ok(grounds.justify_quickly(p, claim)?.is_some())
    }
}

struct StepChecker<'g, 'a> {
    p: &'g mut Prover<'a>,
    grounds: Citations<'g>,
    /// The steps that one search may take.
    effort: u64,
    /// How many hypotheses of laws are being proved around this claim.
    nesting: usize,
    /// The first hypothesis that could not be supplied, with the index of its law.
    lacking: Option<(usize, Claim)>,
}

impl<'g, 'a> StepChecker<'g, 'a> {
    fn new(p: &'g mut Prover<'a>, grounds: Citations<'g>, effort: u64, nesting: usize) -> Self {
        StepChecker { p, grounds, effort, nesting, lacking: None }
    }

    fn claim(&mut self, claim: Claim) -> MaybeProved<Derived> {
        if claim.relation == Relation::Superset {
            return Ok(self.claim(claim.turned())?.map(Derived::turned));
        }
        if claim.left == claim.right {
            return Derived::same(claim.left).restated(self.p, claim, Modulo::Ac);
        }
        if self.grounds.semiring
            && let Some(shown) = star_free(self.p, claim, self.effort)?
        {
            return Ok(Some(shown));
        }
        match self.rewrite(claim)? {
            None if claim.relation == Relation::Subset => {
                let Equation { left, right } = Equation::of(self.p.terms, claim)?;
                Ok(self.rewrite(Claim::equal(left, right))?.map(|shown| Derived { claim, ..shown }))
            }
            None => self.both_ways(claim),
            found => Ok(found),
        }
    }

    /// An equation from two inclusions, of which at least one must use a cited law.
    fn both_ways(&mut self, claim: Claim) -> MaybeProved<Derived> {
        if self.grounds.laws.iter().all(|law| law.claim.relation == Relation::Equal) {
            return Ok(None);
        }
        let mut uses_law = false;
        let mut half = |x, y| {
            let shown = self.rewrite(Claim::subset(x, y))?;
            uses_law |= shown.is_some();
            match shown {
                None => by_monotonicity(self.p, Claim::subset(x, y), self.grounds.level),
                found => Ok(found),
            }
        };
        let halves = half(claim.left, claim.right)?.zip(half(claim.right, claim.left)?);
        let Some((up, down)) = halves.filter(|_| uses_law) else { return Ok(None) };
        Ok(Some(Derived::equal(self.p.antisymmetry(up.theorem, down.theorem)?)))
    }

    /// Searches modulo similarity if that is allowed, and then modulo AC. The second search is for laws such as
    /// `εR = R`, which change nothing modulo similarity.
    fn rewrite(&mut self, claim: Claim) -> MaybeProved<Derived> {
        if self.grounds.laws.is_empty() {
            return Ok(None);
        }
        if self.grounds.level > Modulo::Ac
            && let Some(shown) = self.rewrite_at(claim, Modulo::Similar)?
        {
            return Ok(Some(shown));
        }
        self.rewrite_at(claim, Modulo::Ac)
    }

    fn rewrite_at(&mut self, claim: Claim, level: Modulo) -> MaybeProved<Derived> {
        let semiring = self.grounds.semiring && level > Modulo::Ac;
        let level = if semiring { Modulo::Semiring } else { level };
        let mut search = BidirectionalSearch::new(self.p, claim, level)?;
        let (forms, ends) = (&mut search.forms, search.ends);
        let is_trivial = ends[0] == ends[1];
        if is_trivial && forms.drops_units() {
            return Ok(None);
        }
        let mut laws = self.grounds.laws.to_vec();
        if semiring {
            laws.extend(Law::distributive(self.p));
        }
        let rewriter = &mut Rewriter::new(Vec::new(), forms.subforms(&ends)?, WIDEST_CHOICE);
        for (index, law) in laws.iter().enumerate() {
            rewriter.rules.extend(RewriteRule::all_of(forms, self.p.terms, law, index)?);
        }
        if laws.iter().any(|law| !law.hypotheses.is_empty()) {
            for claim in laws.iter().chain(self.grounds.facts).map(|fact| fact.claim.ascending()) {
                let [left, right] = forms.sides(self.p.terms, claim)?;
                rewriter.facts.push([left, right]);
                rewriter.facts.extend((claim.relation == Relation::Equal).then_some([right, left]));
            }
        }
        // Of the distributive laws only factoring is kept, which can expose the pattern of a cited law. The search
        // multiplies out by itself.
        let is_factoring = |rule: &RewriteRule| forms.size(rule.to) < forms.size(rule.from);
        rewriter.rules.retain(|rule| {
            rule.is_trivial() == is_trivial
                && (rule.law < self.grounds.laws.len() || is_factoring(rule))
        });
        let (budget, deadline) = (self.p.budget, self.p.budget.steps() + self.effort);
        while search.barred.len() < TRIES {
            let effort = deadline.saturating_sub(budget.steps());
            let paths = budget.attempt(effort, || search.run(rewriter, u32::MAX))?;
            let Some([first, second]) = paths.flatten() else { break };
            let forms = &mut search.forms;
            let from = self.follow(forms, rewriter, &laws, claim.left, &first);
            let to = self.follow(forms, rewriter, &laws, claim.right, &second);
            let (from, to) = match (from?, to?) {
                (Ok(from), Ok(to)) => (from, to),
                (Err(instance), _) | (_, Err(instance)) => {
                    search.barred.insert(instance);
                    continue;
                }
            };
            let gap = Claim { left: from.claim.right, right: to.claim.right, ..claim };
            let bridge = match bridge(self.p, forms, gap, forms.level)? {
                None if semiring => bridge(self.p, forms, gap, level)?,
                found => found,
            };
            let bridge = bridge.ok_or(Failure::NoProof("the two walks do not meet"))?;
            return from.then(self.p, bridge)?.then(self.p, to.turned()).map(Some);
        }
        Ok(None)
    }

    /// The kernel's proof of `path` from `start`, or else the instance whose hypotheses cannot be supplied.
    fn follow(
        &mut self,
        forms: &mut Forms<'_>,
        rewriter: &Rewriter,
        laws: &[Law],
        start: Term,
        path: &RewritePath,
    ) -> Result<Result<Derived, Instance>, Failure> {
        let (mut so_far, mut level) = (Derived::same(start), forms.level);
        for (form, step) in path {
            let Some(step) = step else {
                level = Modulo::Semiring;
                continue;
            };
            let index = rewriter.rules[step.instance.rule].law;
            let values = forms.terms(self.p.terms, &step.instance.values)?;
            let Some(theorem) = self.supplied(index, &laws[index], &values)? else {
                return Ok(Err(step.instance.clone()));
            };
            let next = rewriter.replay(self.p, forms, *form, step, theorem)?;
            let wanted = Claim { left: so_far.claim.right, ..next.claim };
            let next = next.fitted(self.p, wanted, std::mem::replace(&mut level, forms.level))?;
            so_far = so_far.then(self.p, next)?;
        }
        Ok(Ok(so_far))
    }

    /// An instance of a law, with each of its hypotheses proved.
    fn supplied(&mut self, index: usize, law: &Law, values: &[Term]) -> MaybeProved {
        let mut theorem = law.instance(self.p, values)?;
        let pairs: Vec<_> = law.slots.iter().copied().zip(values.iter().copied()).collect();
        for hypothesis in &law.hypotheses {
            let [left, right] = hypothesis.sides().map(|x| self.p.terms.substitute(x, &pairs));
            let wanted = Claim { left, right, ..*hypothesis };
            let Some(shown) = self.supply(index, wanted)? else {
                self.lacking.get_or_insert((index, wanted));
                return Ok(None);
            };
            theorem = theorem.discharge(shown.theorem);
        }
        Ok(Some(theorem))
    }

    /// Proves a hypothesis of the law at `index`: from a fact, by the star-free laws, or by the other cited laws.
    fn supply(&mut self, index: usize, wanted: Claim) -> MaybeProved<Derived> {
        let (p, Citations { laws, facts, level, .. }) = (&mut *self.p, self.grounds);
        for fact in facts.iter().filter_map(Law::derived).flat_map(|x| [x.clone(), x.turned()]) {
            if let Some(shown) = fact.restated(p, wanted, level)? {
                return Ok(Some(shown));
            }
        }
        if let Some(shown) = by_monotonicity(p, wanted, level)? {
            return Ok(Some(shown));
        }
        let known: Vec<_> = facts.iter().filter_map(|fact| fact.theorem.clone()).collect();
        if let Node::Meet(coefficient, _) = p.terms[wanted.left]
            && let Some(lacks) = p.lacks_epsilon(coefficient, &known)?
            && let Some(shown) = Derived::equal(lacks).restated(p, wanted, level)?
        {
            return Ok(Some(shown));
        }
        if self.nesting == NESTING {
            return Ok(None);
        }
        let mut others = laws.to_vec();
        others.remove(index);
        others.extend(facts.iter().filter(|fact| Law::find(laws, &fact.name).is_none()).cloned());
        let grounds = Citations { laws: &others, facts, semiring: level > Modulo::Ac, level };
        StepChecker::new(p, grounds, self.effort / 10, self.nesting + 1).claim(wanted)
    }
}

/// Proves `claim` if its sides have one form, or for `<=` if [`SyntacticOrder`] relates them.
fn bridge(
    p: &mut Prover<'_>,
    forms: &mut Forms<'_>,
    claim: Claim,
    level: Modulo,
) -> MaybeProved<Derived> {
    let [mut x, mut y] = forms.sides(p.terms, claim)?;
    if level == Modulo::Semiring {
        (x, y) = (forms.expand(x)?, forms.expand(y)?);
    }
    let order = &mut SyntacticOrder::default();
    if x == y {
        Derived::same(claim.left).restated(p, claim, level)
    } else if claim.relation == Relation::Subset && order.holds(forms, x, y)? {
        let theorem = order.prove(p, forms, x, y)?;
        Derived::subset(p, theorem)?.restated(p, claim, level)
    } else {
        Ok(None)
    }
}

/// Proves what needs no law beyond those of `level` and monotonicity.
pub fn by_monotonicity(p: &mut Prover<'_>, claim: Claim, level: Modulo) -> MaybeProved<Derived> {
    if claim.relation == Relation::Superset {
        return Ok(by_monotonicity(p, claim.turned(), level)?.map(Derived::turned));
    }
    let forms = &mut Forms::new(p.budget, level.min(Modulo::Similar));
    Ok(attempt(p.budget, 5 * effort_for(p, claim), || bridge(p, forms, claim, level))?.flatten())
}

/// Proves `claim` by the star-free laws and monotonicity. Multiplying out can be costly, so it is tried last.
fn star_free(p: &mut Prover<'_>, claim: Claim, effort: u64) -> MaybeProved<Derived> {
    for level in [Modulo::Similar, Modulo::Semiring] {
        if let Some(shown) = by_monotonicity(p, claim, level)? {
            return Ok(Some(shown));
        }
    }
    let Equation { left, right } = Equation::of(p.terms, claim)?;
    let effort = effort.saturating_mul(20);
    let theorem = attempt(p.budget, effort, || equal_modulo(p, left, right, Modulo::Semiring))?;
    Ok(theorem.flatten().map(|theorem| Derived { claim, theorem }))
}
