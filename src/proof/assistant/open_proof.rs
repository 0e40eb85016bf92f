//! A theorem that is being proved: its goals, what it has assumed and shown, and its lines so far.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Assistant;
use super::goal::Goal;
use super::record::{Line, Log};
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::proof::rewriting::Law;
use crate::syntax::Piece;
use crate::term::{Claim, Features, LetterSet, Term};

/// A theorem that is being proved. It is cheap to clone.
#[derive(Clone)]
pub struct OpenProof {
    /// The innermost goal.
    pub(super) goal: Goal,
    /// The goals that wait for it, the theorem first.
    outer: Rc<Vec<Waiting>>,
    /// What is assumed here: by the theorem, and by each open `:have` for itself.
    pub(super) hypotheses: Rc<Vec<Law>>,
    /// What each `:have` in scope has shown.
    pub(super) results: Rc<Vec<Law>>,
    /// Whether the theorem was stated with `=>`.
    pub is_implication: bool,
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
    /// Which of the hypotheses are those of the `:have`.
    local: Range<usize>,
}

impl Assistant<'_> {
    /// What `Σ` is in the proof of a statement with these sides.
    pub(super) fn alphabet_for(&self, sides: &[Term]) -> Option<Rc<LetterSet>> {
        let is_law = sides.iter().any(|&side| self.terms.has(side, Features::VARIABLE));
        let own = || (!is_law).then(|| self.terms.letters(sides).into());
        self.alphabet.clone().or_else(own)
    }

    /// Begins the proof of a theorem.
    pub fn begin(&self, name: &str, claim: Claim) -> OpenProof {
        let (declared, alphabet) = (self.alphabet.clone(), self.alphabet_for(&claim.sides()));
        let goal = Goal::new(name, claim);
        let (outer, hypotheses, results, is_implication, working) = Default::default();
        OpenProof { goal, outer, hypotheses, results, is_implication, declared, alphabet, working }
    }
}

impl OpenProof {
    /// The name for a new hypothesis or result: the one given, or else `h1`, `h2` and so on.
    pub fn fact_name(&self, given: Option<Piece<'_>>) -> Result<String, Fault> {
        let Some(given) = given else { return Ok(self.free_names().next().unwrap_or_default()) };
        if Law::find(&self.hypotheses, given.text).is_some() {
            let message = format!("{} is the name of a hypothesis already", given.text);
            return Err(Fault::unreadable(message).at(given.span()));
        }
        Ok(given.text.into())
    }

    /// Those of `h1`, `h2` and so on that no hypothesis or result has.
    pub(super) fn free_names(&self) -> impl Iterator<Item = String> + use<> {
        let taken: FxHashSet<Rc<str>> = self.citable().map(|law| law.name.clone()).collect();
        (1u64..).map(|n| format!("h{n}")).filter(move |name| !taken.contains(name.as_str()))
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

    /// What is assumed here: by the theorem, and by each open `:have` for itself.
    pub fn hypotheses(&self) -> Vec<Claim> {
        self.hypotheses.iter().map(|law| law.claim).collect()
    }

    /// The hypotheses with their names.
    pub fn named_hypotheses(&self) -> Vec<(Rc<str>, Claim)> {
        self.hypotheses.iter().map(|law| (law.name.clone(), law.claim)).collect()
    }

    /// The hypotheses that hold only until the innermost `:have` ends.
    pub fn local_hypotheses(&self) -> &[Law] {
        self.outer.last().map_or(&[], |waiting| &self.hypotheses[waiting.local.clone()])
    }

    /// The hypotheses, then the results.
    pub fn citable(&self) -> impl DoubleEndedIterator<Item = &Law> {
        self.hypotheses.iter().chain(&*self.results)
    }

    /// What is known to hold here: the hypotheses, then the results that have none of their own.
    pub fn facts(&self) -> Vec<Law> {
        self.citable().filter(|law| law.hypotheses.is_empty()).cloned().collect()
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
        self.descend_under(name, Vec::new(), claim);
    }

    /// [`OpenProof::descend`], with `hypotheses` that hold for just as long.
    pub(super) fn descend_under(&mut self, name: &str, hypotheses: Vec<Law>, claim: Claim) {
        let (results, lines) = (self.results.len(), self.working.iter().len());
        let local = self.hypotheses.len()..self.hypotheses.len() + hypotheses.len();
        let named = hypotheses.iter().map(|law| (law.name.clone(), law.claim)).collect();
        if !local.is_empty() {
            Rc::make_mut(&mut self.hypotheses).extend(hypotheses);
        }
        let goal = std::mem::replace(&mut self.goal, Goal::new(name, claim));
        Rc::make_mut(&mut self.outer).push(Waiting { goal, results, lines, local });
        self.working.push(Line::Have(name.into(), named, claim));
    }

    /// Goes back to the goal that waits, if one does. Gives the number of lines from before the inner goal.
    pub(super) fn ascend(&mut self) -> Option<usize> {
        let waiting = Rc::make_mut(&mut self.outer).pop()?;
        Rc::make_mut(&mut self.results).truncate(waiting.results);
        if !waiting.local.is_empty() {
            Rc::make_mut(&mut self.hypotheses).drain(waiting.local);
        }
        self.goal = waiting.goal;
        Some(waiting.lines)
    }

    /// Gives up the innermost `:have`. Tells whether there was one.
    pub fn abandon_inner_goal(&mut self) -> bool {
        self.ascend().map(|lines| self.working.truncate(lines)).is_some()
    }
}
