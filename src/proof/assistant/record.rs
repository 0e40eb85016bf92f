//! A finished theorem, with its proof as a reader saw it.

use std::rc::Rc;

use crate::kernel::{Accepted, Label, Rule, Theorem};
use crate::proof::sketch::Sketch;
use crate::term::{Claim, LetterSet, Relation, Term};

/// A theorem that was proved.
#[derive(Clone)]
pub struct Record {
    /// Its name.
    pub name: Rc<str>,
    /// What it says.
    pub claim: Claim,
    /// What was assumed, with the names.
    pub hypotheses: Vec<(Rc<str>, Claim)>,
    /// The alphabet, if it is proved for that one only.
    pub alphabet: Option<Rc<LetterSet>>,
    /// Its proof, labelled with its name.
    pub theorem: Theorem,
    /// The proof as a reader saw it.
    pub working: Vec<Line>,
    /// The file of the course in force. It is compared by pointer, so a file loaded again counts as another course.
    pub course: Option<Rc<str>>,
    /// Leaves [`Record::new`] as the only way to make one.
    _accepted: (),
}

impl Record {
    /// The record of a theorem that has passed the final check.
    pub(super) fn new(
        name: Rc<str>,
        accepted: &Accepted,
        hypotheses: Vec<(Rc<str>, Claim)>,
        working: Vec<Line>,
        course: Option<Rc<str>>,
    ) -> Record {
        let (label, mut theorem) = (Label::Theorem(name.clone()), accepted.theorem().clone());
        if !matches!(theorem.rule(), Rule::Labelled(_, own) if **own == label) {
            theorem = theorem.labelled(label);
        }
        let (claim, alphabet) = (accepted.claim(), accepted.alphabet().cloned().map(Rc::new));
        Record { name, claim, hypotheses, alphabet, theorem, working, course, _accepted: () }
    }
}

/// A line of a proof, for a reader.
#[derive(Clone)]
pub enum Line {
    /// A result on the way is stated: its name, its own hypotheses with theirs, and its conclusion.
    Have(Rc<str>, Vec<(Rc<str>, Claim)>, Claim),
    /// A chain begins.
    Start(Term),
    /// It goes on, for this reason.
    Step(Relation, Term, String),
    /// Anything else that was done, in words.
    Remark(String),
    /// An automatic proof of the goal.
    Derived(Rc<Sketch>),
    /// The goal is reached by `:infer` lines, which gave this.
    Inferred(Theorem),
    /// The result on the way is proved.
    Qed,
}

/// A list that is cheap to clone.
#[derive(Clone)]
pub(super) struct Log<T>(im::HashMap<usize, T>);

impl<T> Default for Log<T> {
    fn default() -> Log<T> {
        Log(im::HashMap::new())
    }
}

impl<T: Clone> Log<T> {
    pub fn push(&mut self, item: T) {
        self.0.insert(self.0.len(), item);
    }

    pub fn truncate(&mut self, length: usize) {
        (length..self.0.len()).for_each(|index| _ = self.0.remove(&index));
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> + DoubleEndedIterator {
        (0..self.0.len()).map(|index| &self.0[&index])
    }
}
