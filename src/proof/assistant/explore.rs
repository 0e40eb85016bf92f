//! Looking for the next step: where one law applies, which laws apply at all, and which law has a pattern.

use rustc_hash::FxHashSet;

use super::goal::is_same;
use super::implications::Found;
use super::theory::axiom_named;
use super::wording::brief;
use super::{Assistant, OpenProof, Sought};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::proof::Modulo;
use crate::proof::hypotheses::Depth;
use crate::proof::rewriting::{Application, Calculation, Justification, Law, LawSet};
use crate::syntax::Piece;
use crate::term::{Claim, Implication, Node, Relation, Term, Terms};

/// The most nodes in an expression that is matched against every law.
const LARGEST: u64 = 2_000;

/// The steps that could be taken from a term.
pub struct Applications {
    /// The term.
    pub from: Term,
    /// The laws that the offers refer to.
    pub laws: Vec<Law>,
    /// The steps.
    pub offers: Vec<Application>,
    /// A whole calculation from the term to the goal.
    pub calculation: Option<Calculation>,
}

type Offered = Result<Applications, Fault>;

impl Law {
    /// Whether a search for `text` finds it by its name.
    pub fn is_called(&self, text: &str) -> bool {
        self.name.contains(text) && text.len() != 1
            || *self.name == *text
            || self.axiom.is_some() && self.axiom == axiom_named(text)
    }
}

impl Assistant<'_> {
    /// Each way in which the law `name` applies to the current term. There is at least one.
    pub fn rewrites(&mut self, proof: &OpenProof, name: Piece<'_>) -> Offered {
        let (laws, level) = (self.reasons(proof, name)?.laws, self.theory.level());
        let [law] = &laws[..] else {
            let message = format!("{} is a method, and has no pattern to match", name.text);
            let help = format!("write the step: `= E by {}`", name.text);
            return Err(Fault::unreadable(message).at(name.span()).help(help));
        };
        let aim = proof.goal.target(&mut self.prover())?;
        let offers = LawSet { laws: &laws, level }.applications(&mut self.prover(), aim, true)?;
        if offers.is_empty() {
            let message = format!("{} does not apply to {}", law.name, brief(self.terms, aim.left));
            let fault = Fault::wrong(message).label(format!("it says {}", self.quote(law)));
            return Err(fault.at(name.span()).help("`:hint` lists the laws that do"));
        }
        Ok(Applications { from: aim.left, laws, offers, calculation: None })
    }

    /// Takes one of the steps that [`Assistant::rewrites`] offered for the law `name`.
    pub fn rewrite(
        &mut self,
        proof: &mut OpenProof,
        name: Piece<'_>,
        offer: &Application,
    ) -> Result<(), Fault> {
        let reasons = self.reasons(proof, name)?;
        let Application { relation, result, .. } = *offer;
        let claim = Claim { left: proof.goal.current(), relation, right: result };
        match self.justify(proof, &reasons, claim)? {
            Justification::Follows(shown) => self.extend(proof, shown, name.text),
            Justification::Lacks(_, hypothesis) => {
                Err(self.unsupplied(&reasons.laws[0], hypothesis).at(name.span()))
            }
            Justification::NotFound => Err(Fault::unknown("this step is too large to check")),
        }
    }

    /// The steps from the current term of `proof`, those that come nearest to the goal first.
    pub fn hints(&mut self, proof: &OpenProof) -> Offered {
        let target = proof.goal.target(&mut self.prover())?;
        // Once one inclusion of an equation is shown, the chain can go on from its end to the other.
        let other_half = self.goal_status(proof)?.1.filter(|half| half.left == target.left);
        let aim = other_half.unwrap_or(target);
        let mut found = self.applications(Some(proof), aim, |_, offer| offer.distance.into())?;
        if aim.left == aim.right {
            return Ok(found);
        }
        found.calculation = self.calculations(&found.laws, aim)?.into_iter().next();
        if found.calculation.is_none() && !proof.hypotheses.is_empty() {
            found.calculation = self.hint_from_hypotheses(proof, aim)?;
        }
        Ok(found)
    }

    /// A calculation for `aim`, or one step by `auto` if that is all there is to show.
    fn hint_from_hypotheses(&mut self, proof: &OpenProof, aim: Claim) -> Sought<Calculation> {
        let mut written = match self.find_proof(proof, aim, Depth::Usual)? {
            Ok(Found::Argument(argument)) => self.written_step(proof, aim, &argument)?.map(|x| x.0),
            Ok(_) => None,
            Err(_) => return Ok(None),
        };
        // To begin with a goal that is open already would lead in a circle.
        for goal in proof.goals() {
            if let Some((_, first)) = written.as_ref().and_then(|x| x.results.first())
                && is_same(&mut self.prover(), first.claim(), goal.claim)?
            {
                written = None;
            }
        }
        let by_auto = || Calculation::in_one_step(aim, "auto".into());
        Ok(written.or_else(|| self.theory.course.is_none().then(by_auto)))
    }

    /// The steps from `term`, those with the smallest result first.
    pub fn hints_for(&mut self, proof: Option<&OpenProof>, term: Term) -> Offered {
        let size = |this: &Self, offer: &Application| this.terms.size(offer.result);
        self.applications(proof, Claim::equal(term, term), size)
    }

    fn applications(
        &mut self,
        proof: Option<&OpenProof>,
        aim: Claim,
        rank: fn(&Self, &Application) -> u64,
    ) -> Offered {
        self.check_size(&aim.sides())?;
        let mut laws = self.all_laws(proof)?;
        laws.retain(|law| law.hypotheses.is_empty());
        let law_set = LawSet { laws: &laws, level: self.theory.level() };
        let mut offers = law_set.applications(&mut self.prover(), aim, false)?;
        let mut seen = FxHashSet::default();
        offers.sort_by_key(|offer| rank(self, offer));
        offers.retain(|offer| !offer.is_padding && seen.insert(offer.result));
        Ok(Applications { from: aim.left, laws, offers, calculation: None })
    }

    /// The places in `laws` of those that contain `patterns`, or of which they are an instance.
    ///
    /// The patterns are one expression, or the sides of a claim with `relation`.
    pub fn matching_laws(
        &mut self,
        laws: &[Law],
        patterns: &[Term],
        relation: Option<Relation>,
    ) -> Result<Vec<usize>, Fault> {
        self.check_size(patterns)?;
        let (law_set, p) = (LawSet { laws, level: self.theory.level() }, &mut self.prover());
        let mut found = law_set.matching(p, &patterns[..patterns.len().min(2)])?;
        let instances = match (patterns, relation) {
            (&[left, right], Some(relation)) if relation != Relation::Unequal => {
                law_set.candidates(p, Claim { left, relation, right }, false, 1)?.concat()
            }
            _ => {
                let offers =
                    law_set.applications(p, Claim::equal(patterns[0], patterns[0]), true)?;
                offers.iter().filter(|x| x.is_whole && !x.is_padding).map(|x| x.law).collect()
            }
        };
        found.extend(instances.into_iter().filter(|&index| laws[index].hypotheses.is_empty()));
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// The places in `laws` of the implications that are an instance of `stated`, or of which it is one. The instance
    /// may have more hypotheses. A law that is both, and so says the same, comes first.
    pub fn matching_implications(
        &mut self,
        laws: &[Law],
        stated: &Implication,
    ) -> Result<Vec<usize>, Fault> {
        self.check_size(&stated.sides())?;
        let (asked, mut found) =
            (as_terms(self.terms, &stated.hypotheses, stated.conclusion), Vec::new());
        self.check_size(&asked)?;
        for (index, law) in laws.iter().enumerate().filter(|(_, law)| !law.hypotheses.is_empty()) {
            let own = as_terms(self.terms, &law.hypotheses, law.claim);
            match [self.is_instance(own, asked)?, self.is_instance(asked, own)?] {
                [false, false] => {}
                [is_narrower, is_wider] => found.push((!is_wider, !is_narrower, index)),
            }
        }
        found.sort_unstable();
        Ok(found.into_iter().map(|(.., index)| index).collect())
    }

    /// Whether `special` is an instance of `general`, perhaps with more hypotheses. Both come from [`as_terms`].
    fn is_instance(&mut self, special: [Term; 2], general: [Term; 2]) -> Result<bool, Stop> {
        let law = Law::stated(self.terms, "", Claim::equal(special[0], special[1]), Vec::new());
        let (law_set, [hypotheses, conclusion]) =
            (LawSet { laws: &[law], level: Modulo::Ac }, general);
        let others = self.terms.variable("other hypotheses");
        for hypotheses in [hypotheses, self.terms.make(Node::Sum(hypotheses, others))] {
            if !law_set.matching(&mut self.prover(), &[hypotheses, conclusion])?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn check_size(&self, terms: &[Term]) -> Result<(), Stop> {
        const LIMIT: &str =
            "an expression of more than 2,000 nodes is not matched against every law";
        let is_large = terms.iter().any(|&term| self.terms.size(term) > LARGEST);
        if is_large { Err(Stop::Size(LIMIT)) } else { Ok(()) }
    }
}

/// The hypotheses and the conclusion as two terms whose shape alone matters, so that they can be matched as terms are.
///
/// Where order does not count, among the hypotheses and the sides of an equation, there is a sum. Stars keep the parts
/// from running together.
fn as_terms(terms: &mut Terms, hypotheses: &[Claim], conclusion: Claim) -> [Term; 2] {
    let shape = |terms: &mut Terms, claim: Claim| {
        let [x, y] = claim.ascending().sides().map(|side| terms.make(Node::Star(side)));
        let is_equation = claim.relation == Relation::Equal;
        let both = terms.make(if is_equation { Node::Sum(x, y) } else { Node::Product(x, y) });
        terms.make(Node::Star(both))
    };
    let shapes: Vec<Term> = hypotheses.iter().map(|&claim| shape(terms, claim)).collect();
    let all = shapes.into_iter().reduce(|x, y| terms.make(Node::Sum(x, y))).unwrap_or(Term::EMPTY);
    let conclusion = shape(terms, conclusion);
    [all, terms.make(Node::Star(conclusion))]
}
