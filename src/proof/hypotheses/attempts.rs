//! Setting a claim up for the search, and the attempts that are made on each of its inclusions.
//!
//! Variables, and parts that are no sum, product or star, become letters. Hypotheses `r = ∅` have a way of their own,
//! which is taken when the search does not soon find a shorter one.

use super::argument::{Chain, Known};
use super::follow::follow;
use super::models;
use super::moves::{Fact, Rule};
use super::oracle::Oracle;
use super::plan::{HOLE, Plan, PlannedInduction, Planner, Round};
use super::search::{Order, Search};
use crate::budget::Stop;
use crate::decide::countermodel::{Model, Sampler, with_empty_words};
use crate::decide::derivative::compare;
use crate::kernel::Theorem;
use crate::proof::atoms::Atoms;
use crate::proof::rewriting::{Form, Forms, Shape};
use crate::proof::{Modulo, Proved, Prover};
use crate::term::{Claim, Relation, Term};

/// The most nodes in a claim or a fact that the search looks into.
const LARGEST: u64 = 3_000;

/// How hard to search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Briefly, as there is another way.
    Glance,
    /// For some tenths of a second.
    Usual,
    /// For some seconds.
    Utmost,
}

/// How much the searches that failed have looked at.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// The inclusions.
    pub goals: usize,
    /// The invariants.
    pub invariants: usize,
    /// Whether the last ran out of steps, so that a deeper one might succeed.
    pub is_cut_short: bool,
}

/// One run of the search.
#[derive(Clone, Copy)]
struct Attempt {
    order: Order,
    steps: u64,
    /// The probes and the steps by which its models are chosen. With none, it takes them as they come.
    sieve: Option<(usize, u64)>,
}

impl Depth {
    fn attempts(self) -> &'static [Attempt] {
        const ALL: [Attempt; 3] = [
            Attempt { order: Order::Broad, steps: 1_200_000, sieve: None },
            Attempt { order: Order::Greedy, steps: 3_000_000, sieve: Some((384, 1_000_000)) },
            Attempt { order: Order::Greedy, steps: 16_000_000, sieve: Some((3_072, 10_000_000)) },
        ];
        match self {
            Depth::Glance => &[Attempt { order: Order::Broad, steps: 150_000, sieve: None }],
            Depth::Usual => &ALL[..2],
            Depth::Utmost => &ALL,
        }
    }
}

/// Proves `claim`, an equation or `<=`, from what is known at the places `usable`, as far as `depth` allows.
pub fn prove(
    p: &mut Prover<'_>,
    known: &mut Known,
    usable: &[usize],
    claim: Claim,
    depth: Depth,
) -> Proved<Result<(Chain, Theorem), Extent>> {
    let mut inclusions = Vec::new();
    for &source in usable {
        let fact = known.theorems[source].claim;
        if fact.sides().iter().all(|&side| p.terms.size(side) <= LARGEST) {
            inclusions.extend(fact.inclusions().into_iter().map(|sides| (source, sides)));
        }
    }
    let roots = claim.sides().into_iter().chain(inclusions.iter().flat_map(|x| x.1));
    let atoms = Atoms::of(p, &roots.collect::<Vec<_>>())?;
    let on_letters = |sides: [Term; 2]| sides.map(|side| atoms.lettered[&side]);
    let hypotheses: Vec<_> = inclusions.iter().map(|x| on_letters(x.1)).collect();
    let halves: Vec<_> = claim.inclusions().into_iter().map(on_letters).collect();
    let Some(sampler) = Sampler::new(p.terms, &hypotheses, &halves) else {
        return Ok(Err(Extent::default()));
    };
    let budget = p.budget;
    budget.doing("searching for a proof");
    let mut forms = Forms::new(budget, Modulo::Similar);
    // Summands are written in the order in which they are first read, which is best that of the claim.
    forms.of(p.terms, halves[0][0], &[])?;
    forms.of(p.terms, halves[0][1], &[])?;
    let mut facts = Vec::new();
    for (&(source, sides), &[x, y]) in inclusions.iter().zip(&hypotheses) {
        let [smaller, larger] = forms.sides(p.terms, Claim::subset(x, y))?;
        let stated = known.theorems[source].claim;
        let is_equation = stated.relation == Relation::Equal;
        let is_turned = is_equation && sides[0] != stated.left;
        facts.push(Fact { source, is_equation, is_turned, smaller, larger });
    }
    let (facts, hypotheses): (Vec<_>, Vec<_>) =
        facts.into_iter().zip(hypotheses).filter(|x| x.0.smaller != Form::EMPTY).unzip();
    let empties = hypotheses.iter().zip(&facts).filter(|x| x.1.larger == Form::EMPTY);
    let empties: Vec<Term> = empties.map(|x| x.0[0]).collect();
    let oracle = Oracle::new(p.terms, forms, sampler.atoms.clone());
    let (models, inductions, extent) = Default::default();
    let mut problem = Problem { oracle, facts, empties, sampler, models, inductions, extent };
    let mut plans = Vec::new();
    for (&half, typed) in halves.iter().zip(claim.inclusions()) {
        let Some(plan) = problem.plan(half, depth)? else { return Ok(Err(problem.extent)) };
        if plan.is_equation() {
            plans = vec![(typed, plan)];
            break;
        }
        plans.push((typed, plan));
    }
    let inductions = problem.inductions;
    follow(p, known, atoms, inductions, claim, plans).map(Ok)
}

/// A claim and its facts, on letters.
struct Problem<'a> {
    oracle: Oracle<'a>,
    facts: Vec<Fact>,
    /// Each `r` of a fact `r = ∅`.
    empties: Vec<Term>,
    sampler: Sampler,
    /// The models of each attempt so far.
    models: Vec<Vec<Model>>,
    inductions: Vec<PlannedInduction>,
    /// What the attempts that failed have looked at.
    extent: Extent,
}

impl Problem<'_> {
    /// The plan for an inclusion, if there is one.
    fn plan(&mut self, [smaller, larger]: [Term; 2], depth: Depth) -> Result<Option<Plan>, Stop> {
        let Oracle { terms, forms, .. } = &mut self.oracle;
        let (budget, over) = (forms.budget, terms.letters(&self.sampler.atoms));
        let sides = forms.sides(terms, Claim::subset(smaller, larger))?;
        // These tests are not cut short, which makes the method complete for hypotheses `r = ∅`.
        let wider = with_empty_words(terms, larger, &self.empties, &self.sampler.atoms);
        let lies_in =
            |x, y| compare(terms, budget, Claim::subset(x, y), &over).map(|x| x.is_none());
        if lies_in(smaller, larger)? {
            let last = if lies_in(larger, smaller)? { Relation::Equal } else { Relation::Subset };
            return Ok(Some(Plan {
                rounds: Vec::new(),
                last: (sides[0] != sides[1]).then_some(last),
            }));
        }
        let is_within_reach = wider != larger && lies_in(smaller, wider)?;
        let is_hopeless = !is_within_reach && self.empties.len() == self.facts.len();
        if !is_hopeless && terms.size(smaller).max(terms.size(larger)) <= LARGEST {
            let depth = if is_within_reach { Depth::Glance } else { depth };
            if let found @ Some(_) = self.search(sides, depth)? {
                return Ok(found);
            }
        }
        is_within_reach.then(|| self.by_empty_words(sides[1])).transpose()
    }

    /// Makes the attempts in turn, until one succeeds or shows that more steps would not help.
    fn search(&mut self, sides: [Form; 2], depth: Depth) -> Result<Option<Plan>, Stop> {
        let budget = self.oracle.forms.budget;
        for (index, attempt) in depth.attempts().iter().enumerate() {
            if index == self.models.len() {
                self.models.push(match attempt.sieve {
                    None => models::first(&mut self.sampler, budget)?,
                    Some((probes, steps)) => {
                        models::telling(&mut self.sampler, budget, probes, steps)?
                    }
                });
            }
            self.oracle.set_models(self.models[index].clone());
            let search = &mut Search::new(&mut self.oracle, &self.facts, attempt.order);
            let closed = budget.attempt(attempt.steps, || search.close(sides))?;
            if closed == Some(true) {
                search.lighten(sides, attempt.steps / 2)?;
                let summands = search.oracle.forms.members(Shape::Sum, sides[0]);
                return Planner { search, inductions: &mut self.inductions }
                    .plan(&summands, sides[1])
                    .map(Some);
            }
            let [goals, invariants] = search.extent();
            self.extent.goals += goals;
            self.extent.invariants += invariants;
            self.extent.is_cut_short = closed.is_none();
            if closed.is_some() {
                break;
            }
        }
        Ok(None)
    }

    /// Adds to `larger` all the words that have a factor in an `r` with `r = ∅`, and takes them away again.
    fn by_empty_words(&mut self, larger: Form) -> Result<Plan, Stop> {
        let Oracle { terms, forms, .. } = &mut self.oracle;
        let (larger, mut rounds) = (forms.term(terms, larger)?, Vec::new());
        let mut wider =
            |empties: &[Term]| with_empty_words(terms, larger, empties, &self.sampler.atoms);
        for (index, &fact) in
            self.facts.iter().filter(|fact| fact.larger == Form::EMPTY).enumerate()
        {
            let later = &self.empties[index + 1..];
            let (context, after) = (wider(&[&[HOLE], later].concat()), wider(later));
            let (rule, before) = (Rule::Fact(fact), (index == 0).then(|| wider(&self.empties)));
            rounds.push(Round { rule, context, before, after, relation: Relation::Subset });
        }
        Ok(Plan { rounds, last: None })
    }
}
