//! The search for a short calculation, as a textbook's solution would give it.
//!
//! Both sides are rewritten, the smallest and most alike forms first, until they meet up to the star-free laws or a
//! chain of inclusions joins them. Effort is counted in steps, so every machine finds the same calculation.

use rustc_hash::FxHashMap;

use super::form::{Form, Forms};
use super::inclusion_chains::{FormLink, LinkReason};
use super::law::Law;
use super::search_tree::{SearchTree, Visit, keeps};
use super::successors::Successors;
use super::suggest::LawSet;
use crate::budget::Stop;
use crate::kernel::Equation;
use crate::proof::Prover;
use crate::term::{Claim, Features, Relation, Term};

/// The most steps in a calculation, those of its side results included.
const LONGEST: usize = 12;
/// The cost of one line.
const LINE: u32 = 4;
/// The steps of the budget given to the search.
const EFFORT: u64 = 7_000_000;
/// The further steps given to the search for a shorter calculation, for each unit of the cost of the one found.
const EFFORT_TO_SHORTEN: u64 = 12_000;
/// How many of the best forms from each end are tried against every later one for a chain of inclusions.
const ANCHORS: usize = 6;

/// A step, as a script has it.
pub struct ChainStep {
    /// How the term before stands to this one.
    pub relation: Relation,
    /// The term reached.
    pub term: Term,
    /// What follows `by`.
    pub why: String,
}

/// A chain from the smaller side of a claim to the larger.
pub struct StepChain {
    /// The claim, with `=` or `<=`.
    pub claim: Claim,
    /// The steps.
    pub steps: Vec<ChainStep>,
}

/// How a result on the way is shown.
pub enum SideProof {
    /// By a chain.
    Chain(StepChain),
    /// It is an identity, whose sides satisfy these derivative equations.
    Derivatives(Claim, Vec<[Equation; 2]>),
}

impl SideProof {
    /// What is shown.
    pub fn claim(&self) -> Claim {
        match self {
            SideProof::Chain(chain) => chain.claim,
            SideProof::Derivatives(claim, _) => *claim,
        }
    }
}

/// A chain, after the named results that its steps cite. The kernel has not seen it.
pub struct Calculation {
    /// The results.
    pub results: Vec<(String, SideProof)>,
    /// The chain.
    pub main: StepChain,
}

impl Calculation {
    /// The calculation whose only step is `claim`.
    pub fn in_one_step(claim: Claim, why: String) -> Calculation {
        let steps = vec![ChainStep { relation: claim.relation, term: claim.right, why }];
        Calculation { results: Vec::new(), main: StepChain { claim, steps } }
    }

    /// How many steps it has in all.
    pub fn steps(&self) -> usize {
        let steps = self.results.iter().map(|(_, proof)| match proof {
            SideProof::Chain(chain) => chain.steps.len(),
            SideProof::Derivatives(..) => 1,
        });
        self.main.steps.len() + steps.sum::<usize>()
    }
}

impl FormLink {
    /// The cost of this step after `before`. Two steps by one law are written as one line, but cost nearly two, as that
    /// line is harder to follow.
    fn cost(&self, before: Option<&FormLink>) -> u32 {
        let own = match self.reason {
            _ if !before.is_some_and(|before| self.joins(before)) => LINE,
            LinkReason::Law(_) => LINE - 1,
            LinkReason::Semiring | LinkReason::Monotonicity => 0,
        };
        own + u32::from(self.is_degenerate) + LINE * self.needed_lines() as u32
    }

    fn needed_lines(&self) -> usize {
        self.needs.iter().map(|need| need.1.len()).sum()
    }

    fn joins(&self, before: &FormLink) -> bool {
        let is_alike = self.reason == before.reason && self.relation == before.relation;
        is_alike && self.needs.is_empty() && before.needs.is_empty()
    }
}

fn cost(links: &[FormLink]) -> u32 {
    links.iter().enumerate().map(|(index, link)| link.cost(links[..index].last())).sum()
}

/// `links`, with each run of steps by one law as one step.
fn joined(links: &[FormLink]) -> Vec<FormLink> {
    let whole = |run: &[FormLink]| run[run.len() - 1].clone();
    links.chunk_by(|before, next| next.joins(before)).map(whole).collect()
}

struct CalculationSearch<'a> {
    successors: Successors<'a>,
    relation: Relation,
    trees: [SearchTree<FormLink>; 2],
    /// For each end, its cheapest visit with each multiplied-out form.
    reached: [FxHashMap<Form, usize>; 2],
    anchors: [Vec<usize>; 2],
    /// The index of the law that makes an equation of two inclusions.
    antisymmetry: Option<usize>,
    best: Option<Vec<FormLink>>,
    /// Only a calculation cheaper than this is of interest.
    bound: u32,
    /// The budget's step count at which to stop looking for a shorter calculation.
    deadline: u64,
}

impl CalculationSearch<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        let budget = self.successors.forms.budget;
        (0..2).try_for_each(|end| self.look_for_meeting(end, 0))?;
        let mut is_exhausted = [false; 2];
        for end in [0, 1].into_iter().cycle() {
            if self.bound <= LINE || budget.steps() > self.deadline || is_exhausted == [true; 2] {
                break;
            }
            match self.trees[end].next() {
                Some(index) => self.expand(end, index)?,
                None => is_exhausted[end] = true,
            }
        }
        Ok(())
    }

    fn expand(&mut self, end: usize, index: usize) -> Result<(), Stop> {
        let Visit { form, cost, ref origin } = self.trees[end].visits[index];
        if cost >= self.bound {
            return Ok(());
        }
        let before = origin.as_ref().map(|origin| origin.1.clone());
        if self.anchors[end].len() < ANCHORS {
            self.anchors[end].push(index);
        }
        for anchor in self.anchors[1 - end].clone() {
            self.join_by_inclusions(if end == 0 { [index, anchor] } else { [anchor, index] })?;
        }
        for link in self.successors.links(form)? {
            let (forms, tree) = (&mut self.successors.forms, &mut self.trees[end]);
            let cost = cost + link.cost(before.as_ref());
            forms.budget.spend(4)?;
            let is_better = cost < self.bound && tree.improves(link.to, cost);
            if !is_better || !keeps(self.relation, end, link.relation) {
                continue;
            }
            let foreign = tree.distance.foreign(forms, link.to)?;
            let rank = forms.size(link.to).saturating_add(foreign).saturating_add(2 * cost / LINE);
            // An inclusion may overshoot the other side, so the search does not go on from one.
            let rank = (link.relation == Relation::Equal).then_some(rank);
            let visit = tree.add(Visit { form: link.to, cost, origin: Some((index, link)) }, rank);
            self.look_for_meeting(end, visit)?;
        }
        Ok(())
    }

    /// Checks whether the other end has reached the form of a new visit, up to the star-free laws.
    fn look_for_meeting(&mut self, end: usize, index: usize) -> Result<(), Stop> {
        let (forms, visits) = (&mut self.successors.forms, &self.trees[end].visits);
        let form = visits[index].form;
        let key = if forms.drops_units() { forms.expand(form)? } else { form };
        let cheapest = self.reached[end].entry(key).or_insert(index);
        if visits[index].cost < visits[*cheapest].cost {
            *cheapest = index;
        }
        let others = [self.trees[1 - end].find(form), self.reached[1 - end].get(&key).copied()];
        for other in others.into_iter().flatten() {
            let pair = if end == 0 { [index, other] } else { [other, index] };
            let [from, to] = self.forms_of(pair);
            let bridge = (from != to).then_some(FormLink::semiring(to));
            self.keep_if_shorter(pair, bridge.as_slice());
        }
        Ok(())
    }

    fn forms_of(&self, pair: [usize; 2]) -> [Form; 2] {
        [0, 1].map(|end| self.trees[end].visits[pair[end]].form)
    }

    /// Tries to join two visits by a chain of inclusions, or for an equation by one each way.
    fn join_by_inclusions(&mut self, pair: [usize; 2]) -> Result<(), Stop> {
        let [x, y] = self.forms_of(pair);
        let Successors { forms, chains, .. } = &mut self.successors;
        let Some(up) = chains.chain(forms, x, y)? else { return Ok(()) };
        if self.relation == Relation::Subset {
            self.keep_if_shorter(pair, &up);
        } else if let Some((law, down)) = self.antisymmetry.zip(chains.chain(forms, y, x)?) {
            let mut needs = vec![(x, up), (y, down)];
            needs.retain(|need| need.1.iter().any(|link| link.reason != LinkReason::Monotonicity));
            let equal = FormLink::plain(Relation::Equal, LinkReason::Law(law), y);
            self.keep_if_shorter(pair, &[FormLink { needs, ..equal }]);
        }
        Ok(())
    }

    /// Keeps the calculation through two visits and the `bridge` between them, if it is the shortest so far.
    fn keep_if_shorter(&mut self, pair: [usize; 2], bridge: &[FormLink]) {
        let [left, right] = [0, 1].map(|end| self.trees[end].visits[pair[end]].cost);
        if left + right > self.bound + LINE {
            return;
        }
        let turned = |(from, link, _): (Form, &FormLink, Form)| {
            let relation =
                if link.relation == Relation::Equal { link.relation } else { Relation::Subset };
            FormLink { relation, to: from, ..link.clone() }
        };
        let forward = self.trees[0].path(pair[0]).into_iter().map(|edge| edge.1.clone());
        let backward = self.trees[1].path(pair[1]).into_iter().rev().map(turned);
        let links: Vec<FormLink> = forward.chain(bridge.iter().cloned()).chain(backward).collect();
        let lines = || joined(&links).iter().map(|link| 1 + link.needed_lines()).sum::<usize>();
        if cost(&links) < self.bound && lines() <= LONGEST {
            self.bound = cost(&links);
            let effort = EFFORT_TO_SHORTEN * u64::from(self.bound);
            self.deadline = self.successors.forms.budget.steps() + effort;
            self.best = Some(links);
        }
    }
}

impl LawSet<'_> {
    /// A calculation of at most [`LONGEST`] steps, if one is found. Consecutive uses of one law are joined into one
    /// step. As such a step may be too hard to check, a second version with the uses apart then follows.
    pub fn calculate(self, p: &mut Prover<'_>, claim: Claim) -> Result<Vec<Calculation>, Stop> {
        self.calculate_within(p, claim, EFFORT)
    }

    /// [`LawSet::calculate`], searching for at most `effort` steps.
    pub fn calculate_within(
        self,
        p: &mut Prover<'_>,
        claim: Claim,
        effort: u64,
    ) -> Result<Vec<Calculation>, Stop> {
        let (claim, budget) = (claim.ascending(), p.budget);
        budget.doing("searching for a calculation");
        let mut search = None;
        // The lemmas say little about `&` and `~` on letters, so give up early and let the complete prover try.
        let is_boolean = claim.has(p.terms, Features::BOOLEAN);
        budget.attempt(if is_boolean { effort / 8 } else { effort }, || {
            let mut forms = Forms::new(budget, self.level);
            let ends = forms.sides(p.terms, claim)?;
            let found = CalculationSearch {
                trees: SearchTree::pair(&forms, ends)?,
                successors: Successors::new(p, self.laws, forms)?,
                relation: claim.relation,
                reached: Default::default(),
                anchors: Default::default(),
                antisymmetry: self.laws.iter().position(|law| *law.name == *"antisymmetry"),
                best: None,
                bound: LINE * 2 * LONGEST as u32,
                deadline: u64::MAX,
            };
            search.insert(found).run()
        })?;
        let Some(CalculationSearch { best: Some(links), mut successors, .. }) = search else {
            return Ok(Vec::new());
        };
        let mut variants = vec![joined(&links), links];
        variants.dedup_by_key(|links| links.len());
        let calculation = |links: Vec<FormLink>| {
            let mut results = Vec::new();
            let main = self.chain(p, &mut successors.forms, claim, &links, &mut results)?;
            Ok(Calculation { results, main })
        };
        variants.into_iter().map(calculation).collect()
    }

    /// `links` in terms and names. The inclusions that they need are added to `results`, as `h1`, `h2`, ….
    fn chain(
        self,
        p: &mut Prover<'_>,
        forms: &mut Forms<'_>,
        claim: Claim,
        links: &[FormLink],
        results: &mut Vec<(String, SideProof)>,
    ) -> Result<StepChain, Stop> {
        let mut steps = Vec::new();
        for link in links {
            let mut why = match link.reason {
                LinkReason::Semiring => "semiring".to_string(),
                LinkReason::Monotonicity => "monotonicity".to_string(),
                LinkReason::Law(index) => self.laws[index].name.to_string(),
            };
            for (from, chain) in &link.needs {
                let to = chain.last().map_or(*from, |last| last.to);
                let need = Claim::subset(forms.term(p.terms, *from)?, forms.term(p.terms, to)?);
                let chain = self.chain(p, forms, need, chain, results)?;
                let names = (1..).map(|number| format!("h{number}"));
                let mut unused = names.filter(|name| results.iter().all(|named| named.0 != *name));
                let name = unused.find(|x| Law::find(self.laws, x).is_none()).unwrap_or_default();
                why += &format!(", {name}");
                results.push((name, SideProof::Chain(chain)));
            }
            let term = forms.term(p.terms, link.to)?;
            steps.push(ChainStep { relation: link.relation, term, why });
        }
        steps.last_mut().into_iter().for_each(|last| last.term = claim.right);
        Ok(StepChain { claim, steps })
    }
}
