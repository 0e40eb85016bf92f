//! What a session remembers of proofs: the axioms in force, the theorems, and the proof that is open.

use std::rc::Rc;

use crate::fault::Fault;
use crate::kernel::{Axiom, Basis, System};
use crate::proof::Level;
use crate::proof::assistant::{Goal, Line, Record};
use crate::proof::rewriting::Law;
use crate::session::Context;
use crate::syntax::print_letters;
use crate::term::LetterSet;

/// Axioms, theorems and the open proof.
#[derive(Clone, Default)]
pub struct Proofs {
    pub(super) system: System,
    pub(super) course: Option<Rc<Course>>,
    pub(super) records: Log<Rc<Record>>,
    /// The latest theorem of each name.
    pub(super) named: im::HashMap<Rc<str>, Rc<Record>>,
    pub(super) open: Option<Proof>,
}

/// A course's own list of laws.
pub(super) struct Course {
    /// The file, as it was typed.
    pub name: Rc<str>,
    pub laws: Vec<Law>,
    /// The rules for star that it allows.
    pub rules: Vec<Axiom>,
    /// Whether it has all the star-free laws.
    pub semiring: bool,
    /// Whether its laws may be listed. They may not if a sandboxed line named a file outside its folder.
    pub may_quote: bool,
}

/// A theorem that is being proved.
#[derive(Clone)]
pub(super) struct Proof {
    /// The innermost goal.
    pub frame: Frame,
    /// The goals that wait for it, the theorem first.
    pub outer: Rc<Vec<Frame>>,
    pub hypotheses: Rc<Vec<Law>>,
    /// What each `:have` in scope has shown.
    pub results: Rc<Vec<Law>>,
    /// The alphabet that was declared when the proof began.
    pub declared: Option<Rc<LetterSet>>,
    /// What `Σ` is in this proof: the declared letters, or else those of a statement without variables.
    pub alphabet: Option<Rc<LetterSet>>,
    pub working: Log<Line>,
}

/// One goal of an open proof.
#[derive(Clone)]
pub(super) struct Frame {
    pub name: Rc<str>,
    pub goal: Goal,
    /// How many results were in scope when it was stated.
    pub scope: usize,
    /// How many lines of working there were then.
    pub lines: usize,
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

impl Proofs {
    /// What may be done in passing when a law is applied.
    pub(super) fn level(&self) -> Level {
        if self.course.as_ref().is_none_or(|course| course.semiring) {
            Level::Similar
        } else {
            Level::Ac
        }
    }

    /// What a proof may rest on.
    pub(super) fn basis(&self) -> Basis {
        let names = |course: &Course| {
            let laws = course.laws.iter().map(|law| law.name.clone());
            laws.chain(course.rules.iter().map(|rule| rule.name().into())).collect()
        };
        Basis { system: self.system, course: self.course.as_deref().map(names) }
    }

    /// Adds a theorem.
    pub(super) fn record(&mut self, record: Record) {
        let record = Rc::new(record);
        self.named.insert(record.name.clone(), record.clone());
        self.records.push(record);
    }

    /// A name that no theorem has.
    pub(super) fn fresh_name(&self) -> String {
        let mut names = (self.records.iter().len() + 1..).map(|number| format!("t{number}"));
        let is_law = |name: &str| {
            self.course.iter().flat_map(|course| &course.laws).any(|law| *law.name == *name)
        };
        names.find(|name| !self.named.contains_key(&**name) && !is_law(name)).unwrap_or_default()
    }

    /// The same axioms, and nothing proved.
    pub(super) fn cleared(&self) -> Proofs {
        Proofs { system: self.system, course: self.course.clone(), ..Proofs::default() }
    }
}

impl Proof {
    /// A copy of the open proof, to change and then [`Proof::store`].
    pub fn of(cx: &Context<'_>) -> Result<Proof, Fault> {
        let none =
            || Fault::unreadable("no proof is open").help("begin one with `:theorem NAME: CLAIM`");
        let proof = cx.state.proofs.open.as_ref().ok_or_else(none)?;
        if proof.declared != cx.state.alphabet {
            let way_back = proof.declared.as_deref().map_or("--clear".into(), print_letters);
            return Err(Fault::wrong("the alphabet has changed since this proof began").help(
                format!("go back with `:alphabet {way_back}`, or give the proof up with :abort"),
            ));
        }
        Ok(proof.clone())
    }

    /// Makes this the open proof.
    pub fn store(self, cx: &mut Context<'_>) {
        cx.state.to_mut().proofs.open = Some(self);
    }

    /// The goal of the theorem itself.
    pub fn theorem(&self) -> &Frame {
        self.outer.first().unwrap_or(&self.frame)
    }

    /// The hypotheses, then the results.
    pub fn facts(&self) -> Vec<Law> {
        self.hypotheses.iter().chain(&*self.results).cloned().collect()
    }
}
