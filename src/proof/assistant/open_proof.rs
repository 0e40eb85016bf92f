//! A theorem that is being proved: its goals, what it has assumed and shown, and its lines so far.

use std::rc::Rc;

use super::goal::Goal;
use super::record::{Line, Log};
use crate::proof::rewriting::Law;
use crate::term::{Claim, LetterSet, Term};

/// A theorem that is being proved. It is cheap to clone.
#[derive(Clone)]
pub struct OpenProof {
    /// The innermost goal.
    pub(super) goal: Goal,
    /// The goals that wait for it, the theorem first.
    outer: Rc<Vec<Waiting>>,
    pub(super) hypotheses: Rc<Vec<Law>>,
    /// What each `:have` in scope has shown.
    pub(super) results: Rc<Vec<Law>>,
    /// The alphabet that was declared when the proof began.
    pub declared: Option<Rc<LetterSet>>,
    /// What `Σ` is in this proof: the declared letters, or else those of a statement without variables.
    pub(super) alphabet: Option<Rc<LetterSet>>,
    pub(super) working: Log<Line>,
}

/// A goal that waits for a `:have`, and how many results and lines the proof had then.
#[derive(Clone)]
struct Waiting {
    goal: Goal,
    results: usize,
    lines: usize,
}

impl OpenProof {
    pub(super) fn new(
        goal: Goal,
        declared: Option<Rc<LetterSet>>,
        alphabet: Option<Rc<LetterSet>>,
    ) -> OpenProof {
        let (outer, hypotheses, results, working) = Default::default();
        OpenProof { goal, outer, hypotheses, results, declared, alphabet, working }
    }

    /// The innermost goal.
    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    /// The open goals, the theorem first.
    pub fn goals(&self) -> impl Iterator<Item = &Goal> {
        self.outer.iter().map(|waiting| &waiting.goal).chain([&self.goal])
    }

    /// The theorem's name.
    pub fn name(&self) -> &Rc<str> {
        &self.goals().next().unwrap_or(&self.goal).name
    }

    /// What is assumed.
    pub fn hypotheses(&self) -> Vec<Claim> {
        self.hypotheses.iter().map(|law| law.claim).collect()
    }

    /// The hypotheses, then the results.
    pub fn facts(&self) -> Vec<Law> {
        self.hypotheses.iter().chain(&*self.results).cloned().collect()
    }

    /// The sides of the goals and the hypotheses.
    pub fn stated(&self) -> Vec<Term> {
        let goals = self.goals().map(|goal| goal.claim);
        goals.chain(self.hypotheses()).flat_map(Claim::sides).collect()
    }

    /// Begins a chain.
    pub fn start(&mut self, term: Term) {
        self.goal.start(term);
        self.working.push(Line::Start(term));
    }

    /// Makes `claim` the goal, until it is proved or given up.
    pub fn descend(&mut self, name: &str, claim: Claim) {
        let (results, lines) = (self.results.len(), self.working.iter().len());
        let goal = std::mem::replace(&mut self.goal, Goal::new(name, claim));
        Rc::make_mut(&mut self.outer).push(Waiting { goal, results, lines });
        self.working.push(Line::Have(name.into(), claim));
    }

    /// Goes back to the goal that waits, if one does. Gives the number of lines from before the inner goal.
    pub(super) fn ascend(&mut self) -> Option<usize> {
        let waiting = Rc::make_mut(&mut self.outer).pop()?;
        Rc::make_mut(&mut self.results).truncate(waiting.results);
        self.goal = waiting.goal;
        Some(waiting.lines)
    }

    /// Gives up the innermost `:have`. Tells whether there was one.
    pub fn abandon_inner_goal(&mut self) -> bool {
        self.ascend().map(|lines| self.working.truncate(lines)).is_some()
    }
}
