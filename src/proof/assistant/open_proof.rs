//! A theorem that is being proved: its goals, what it has assumed and shown, and its lines so far.

use std::rc::Rc;

use super::Assistant;
use super::goal::Goal;
use super::record::{Line, Log};
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::proof::rewriting::Law;
use crate::syntax::Piece;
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

impl Assistant<'_> {
    /// What `Σ` is in a proof of `claim`.
    pub(super) fn alphabet_for(&self, claim: Claim) -> Option<Rc<LetterSet>> {
        let own = || (!claim.is_law(self.terms)).then(|| self.terms.letters(&claim.sides()).into());
        self.alphabet.clone().or_else(own)
    }

    /// Begins the proof of a theorem.
    pub fn begin(&self, name: &str, claim: Claim) -> OpenProof {
        let (declared, alphabet) = (self.alphabet.clone(), self.alphabet_for(claim));
        let goal = Goal::new(name, claim);
        let (outer, hypotheses, results, working) = Default::default();
        OpenProof { goal, outer, hypotheses, results, declared, alphabet, working }
    }
}

impl OpenProof {
    /// The name for a new hypothesis or result: the one given, or else `h1`, `h2` and so on.
    pub fn fact_name(&self, given: Option<Piece<'_>>) -> Result<String, Fault> {
        let has = |laws: &[Law], name: &str| Law::find(laws, name).is_some();
        let Some(given) = given else {
            let is_free = |name: &String| !has(&self.hypotheses, name) && !has(&self.results, name);
            return Ok((1..).map(|n| format!("h{n}")).find(is_free).unwrap_or_default());
        };
        if has(&self.hypotheses, given.text) {
            let message = format!("{} is the name of a hypothesis already", given.text);
            return Err(Fault::unreadable(message).at(given.span()));
        }
        Ok(given.text.into())
    }

    /// Adds a pair of derivative equations, for [`Assistant::arden_on_equations`].
    pub fn add_equations(&mut self, equations: [Equation; 2]) {
        self.goal.certificate.equation(equations);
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
