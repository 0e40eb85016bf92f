//! The search: a graph of goals and of the moves that reduce one goal to others, grown where it is cheapest.
//!
//! A goal is `m <= f`, where `m` is a monomial. It is closed if it is an identity, or if all that one of its moves leads
//! to is closed. What a move leads to is taken up one goal at a time, so that a bad guess is soon left behind.

mod lighten;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::invariants::Guesses;
use super::moves::{Fact, Move, Rule};
use super::oracle::Oracle;
use crate::budget::Stop;
use crate::proof::rewriting::{Form, Shape};

/// Which goals come first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Those that are reached by few and cheap moves. This gives the shorter proofs.
    Broad,
    /// Those that look most like their larger side. This reaches further.
    Greedy,
}

/// The kinds of move, in the order in which they are tried on a goal.
#[derive(Clone, Copy)]
enum Stage {
    Hypotheses,
    Residuals,
    /// Invariants that are products of this many parts.
    Guesses(usize),
}

/// Each stage, and what a move of that kind costs.
const STAGES: [(Stage, u32); 4] = [
    (Stage::Hypotheses, 2),
    (Stage::Residuals, 4),
    (Stage::Guesses(2), 6),
    (Stage::Guesses(3), 16),
];
/// The cost of unfolding a star.
const UNFOLDING: u32 = 4;
/// The cost of each further goal that a move leaves open.
const OPEN_GOAL: u32 = 1;
/// How long work is put off when no open goal needs it.
const UNNEEDED: u32 = 12;

/// The priority beyond which work is given up.
const LATEST: u32 = 10_000;
/// The weight of one use of a hypothesis, or of one unfolding.
const USE: u64 = 3;
/// The weight of an induction, before the size of its invariant is counted.
const INDUCTION: u64 = 8;

/// How a goal was closed.
#[derive(Clone, Copy, Default)]
pub struct Closing {
    /// The first move; none for an identity.
    pub first: Option<Move>,
    /// How much a reader has to follow. It is greater than that of each goal that the first move leads to.
    pub weight: u64,
}

struct Goal {
    sides: [Form; 2],
    closing: Option<Closing>,
    /// The cost of the cheapest known way to it.
    distance: u32,
    /// See [`Oracle::misfits`]. Only a greedy search asks.
    misfits: u32,
    /// How many of the stages have been tried.
    stages: usize,
    /// The reductions that wait for it to be closed, or to be closed in a lighter way.
    waiting: Vec<usize>,
}

/// A move from a goal, and the goals that it leads to.
struct Reduction {
    from: usize,
    step: Move,
    cost: u32,
    to: Vec<usize>,
}

enum Task {
    /// Offer the moves of this stage of this goal.
    Expand(usize, usize),
    /// See where this move from this goal leads. It has this cost.
    Try(usize, Move, u32),
}

impl Task {
    fn goal(&self) -> usize {
        let (Task::Expand(goal, _) | Task::Try(goal, ..)) = self;
        *goal
    }
}

/// The state of a search.
pub struct Search<'s, 'a> {
    /// The forms and the tests on them.
    pub oracle: &'s mut Oracle<'a>,
    facts: &'s [Fact],
    order: Order,
    guesses: Guesses,
    goals: Vec<Goal>,
    numbers: FxHashMap<[Form; 2], usize>,
    reductions: Vec<Reduction>,
    tasks: Vec<Task>,
    /// The places of the tasks still to do, each with its priority.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    /// The goals that were closed before the graph was last cleared.
    closed: FxHashMap<[Form; 2], Closing>,
}

impl<'s, 'a> Search<'s, 'a> {
    /// A search from `facts`.
    pub fn new(oracle: &'s mut Oracle<'a>, facts: &'s [Fact], order: Order) -> Self {
        let (guesses, goals, numbers, reductions, tasks, queue, closed) = Default::default();
        Search { oracle, facts, order, guesses, goals, numbers, reductions, tasks, queue, closed }
    }

    /// How `monomial <= target` is closed, once [`Search::lighten`] has run.
    pub fn closing(&self, monomial: Form, target: Form) -> Option<Closing> {
        self.closed.get(&[monomial, target]).copied()
    }

    /// How many goals were looked at, and how many invariants were tried on them.
    pub fn extent(&self) -> [usize; 2] {
        let inductions = self.reductions.iter().filter_map(|reduction| match reduction.step {
            Move::Apply(Rule::Induction(induction), _) => Some(induction),
            _ => None,
        });
        [self.goals.len(), inductions.collect::<FxHashSet<_>>().len()]
    }

    /// Tries to close each summand of `smaller <= larger`, until the budget stops it or nothing is left to try.
    pub fn close(&mut self, [smaller, larger]: [Form; 2]) -> Result<bool, Stop> {
        if !self.oracle.is_plausible(smaller, larger)? {
            return Ok(false);
        }
        for &summand in self.oracle.forms.members(Shape::Sum, smaller).iter() {
            let root = self.root([summand, larger])?;
            while self.goals[root].closing.is_none() {
                let Some(Reverse((priority, place))) = self.queue.pop() else { return Ok(false) };
                let goal = self.tasks[place].goal();
                if self.goals[goal].closing.is_some() || priority > LATEST {
                    continue;
                }
                match self.is_needed(goal, root)? {
                    true => self.perform(place)?,
                    false => self.queue.push(Reverse((priority + UNNEEDED, place))),
                }
            }
        }
        Ok(true)
    }

    /// Starts from a goal. Here alone it may be a product of sums: one induction may serve all its monomials.
    fn root(&mut self, sides: [Form; 2]) -> Result<usize, Stop> {
        let root = self.goal(sides)?;
        self.reach(root, 0);
        self.try_move(root, Move::Widen(sides[0]), 0).map(|()| root)
    }

    /// The inclusions that are left to prove after `step` towards `target`.
    fn left_by(&mut self, step: Move, target: Form) -> Result<Vec<[Form; 2]>, Stop> {
        let mut inclusions = vec![[self.oracle.result(step)?, target]];
        if let Move::Apply(Rule::Induction(induction), _) = step {
            inclusions
                .extend(self.oracle.premise(induction)?.map(|part| [part, induction.invariant]));
        }
        Ok(inclusions)
    }

    fn perform(&mut self, task: usize) -> Result<(), Stop> {
        match self.tasks[task] {
            Task::Expand(goal, stage) => self.expand(goal, stage),
            Task::Try(goal, step, cost) => self.try_move(goal, step, cost),
        }
    }

    /// What `step` adds to the weight of a proof.
    fn weight(&self, step: Move) -> u64 {
        match step {
            Move::Apply(Rule::Induction(x), _) => {
                INDUCTION + u64::from(self.oracle.forms.size(x.invariant))
            }
            Move::Apply(Rule::Fact(_), _) | Move::Widen(_) => USE,
        }
    }

    /// The number of a goal, which is added if it is new.
    fn goal(&mut self, sides: [Form; 2]) -> Result<usize, Stop> {
        if let Some(&known) = self.numbers.get(&sides) {
            return Ok(known);
        }
        let is_identity = self.oracle.is_identity(sides[0], sides[1])?;
        let closing = is_identity
            .then_some(Closing { first: None, weight: 1 })
            .or(self.closed.get(&sides).copied());
        let misfits = if is_identity || self.order == Order::Broad {
            0
        } else {
            self.oracle.misfits(sides)?
        };
        self.goals.push(Goal {
            sides,
            closing,
            distance: u32::MAX,
            misfits,
            stages: 0,
            waiting: Vec::new(),
        });
        self.numbers.insert(sides, self.goals.len() - 1);
        Ok(self.goals.len() - 1)
    }

    fn schedule(&mut self, priority: u32, task: Task) {
        self.queue.push(Reverse((priority, self.tasks.len())));
        self.tasks.push(task);
    }

    /// Notes a way to `goal`. If it is the cheapest so far, the goal's next stage is brought forward.
    fn reach(&mut self, goal: usize, distance: u32) {
        if distance < self.goals[goal].distance {
            self.goals[goal].distance = distance;
            self.schedule_stage(goal);
        }
    }

    fn schedule_stage(&mut self, goal: usize) {
        let stage = self.goals[goal].stages;
        if let Some(&(_, cost)) = STAGES.get(stage) {
            self.schedule(self.priority(goal, cost), Task::Expand(goal, stage));
        }
    }

    /// When to do work of this cost on `goal`. Small goals come first.
    fn priority(&self, goal: usize, cost: u32) -> u32 {
        let Goal { distance, sides, misfits, .. } = self.goals[goal];
        let outlook = match self.order {
            Order::Broad => distance,
            Order::Greedy => distance / 4 + 4 * misfits,
        };
        outlook.saturating_add(cost).saturating_add(self.oracle.forms.size(sides[0]))
    }

    /// Whether `root` waits for `goal`, through open goals.
    fn is_needed(&self, goal: usize, root: usize) -> Result<bool, Stop> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![goal]);
        while let Some(next) = pending.pop() {
            self.oracle.forms.budget.tick()?;
            if next == root {
                return Ok(true);
            }
            let above = self.goals[next].waiting.iter().rev().map(|&x| self.reductions[x].from);
            pending.extend(above.filter(|&x| self.goals[x].closing.is_none() && seen.insert(x)));
        }
        Ok(false)
    }

    fn expand(&mut self, goal: usize, stage: usize) -> Result<(), Stop> {
        if self.goals[goal].stages != stage {
            return Ok(());
        }
        let (sides, (kind, cost)) = (self.goals[goal].sides, STAGES[stage]);
        let (oracle, facts) = (&mut *self.oracle, self.facts);
        let mut moves = Vec::new();
        match kind {
            Stage::Hypotheses => {
                for (fact, place) in oracle.rewritings(facts, sides[0])? {
                    let step = Move::Apply(Rule::Fact(fact), place);
                    let result = oracle.result(step)?;
                    let growth =
                        oracle.forms.size(result).saturating_sub(oracle.forms.size(sides[0]));
                    let penalty = if self.order == Order::Greedy { 2 * growth.min(3) } else { 0 };
                    moves.push((step, cost + penalty));
                }
                let unfolded = oracle.unfoldings(facts, sides[0])?.into_iter();
                moves.extend(unfolded.map(|form| (Move::Widen(form), UNFOLDING)));
            }
            Stage::Residuals => {
                let inductions = oracle.residual_inductions(sides[0], sides[1])?;
                moves.extend(inductions.into_iter().map(|step| (step, cost)));
            }
            Stage::Guesses(length) => {
                for step in oracle.guessed_inductions(facts, &mut self.guesses, sides, length)? {
                    let Move::Apply(rule, _) = step else { continue };
                    let [replaced, invariant] = oracle.sides(rule)?.map(|x| oracle.forms.size(x));
                    moves.push((step, cost + invariant.saturating_sub(replaced)));
                }
            }
        }
        for (step, cost) in moves {
            self.schedule(self.priority(goal, cost), Task::Try(goal, step, cost));
        }
        self.goals[goal].stages += 1;
        self.schedule_stage(goal);
        Ok(())
    }

    /// Adds the reduction that `step` gives, unless it leads to something false or gains nothing.
    fn try_move(&mut self, from: usize, step: Move, cost: u32) -> Result<(), Stop> {
        let (inclusions, oracle) =
            (self.left_by(step, self.goals[from].sides[1])?, &mut *self.oracle);
        for &[smaller, larger] in &inclusions {
            if !oracle.is_plausible(smaller, larger)? {
                return Ok(());
            }
        }
        if let Move::Apply(rule @ Rule::Induction(_), _) = step
            && let [replaced, invariant] = oracle.sides(rule)?
            && oracle.is_identity(replaced, invariant)?
        {
            return Ok(());
        }
        let mut to = Vec::new();
        for [smaller, larger] in inclusions {
            for monomial in self.oracle.monomials(&[smaller])? {
                to.push(self.goal([monomial, larger])?);
            }
        }
        if !to.contains(&from) {
            self.reductions.push(Reduction { from, step, cost, to });
            self.advance(self.reductions.len() - 1);
        }
        Ok(())
    }

    /// Lets a reduction wait for its next open goal. If it has none, it closes its own goal, unless that is closed in a
    /// lighter way. The reductions that wait for that goal then advance too.
    fn advance(&mut self, reduction: usize) {
        let mut pending = vec![reduction];
        while let Some(next) = pending.pop() {
            let Reduction { from, step, cost, ref to } = self.reductions[next];
            self.oracle.forms.budget.charge(to.len());
            let is_open = |&goal: &usize| self.goals[goal].closing.is_none();
            let open = to.iter().position(is_open);
            let weights = to.iter().filter_map(|&goal| self.goals[goal].closing).map(|x| x.weight);
            let weight = weights.fold(self.weight(step), u64::saturating_add);
            let cost =
                cost + OPEN_GOAL * to.iter().filter(|goal| is_open(goal)).skip(1).count() as u32;
            for at in 0..open.map_or(to.len(), |at| at + 1) {
                let goal = self.reductions[next].to[at];
                let waiting = &mut self.goals[goal].waiting;
                waiting.extend((!waiting.contains(&next)).then_some(next));
                // A closed goal is reached too, as it may yet be closed in a lighter way.
                self.reach(goal, self.goals[from].distance + cost);
            }
            if open.is_none() && self.goals[from].closing.is_none_or(|x| weight < x.weight) {
                self.goals[from].closing = Some(Closing { first: Some(step), weight });
                pending.extend(&self.goals[from].waiting);
            }
        }
    }
}
