//! A finished theorem, with its proof as a reader saw it.

use std::rc::Rc;

use crate::kernel::Theorem;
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
    /// The file of the course whose laws were in force. Each loading of it has a pointer of its own.
    pub course: Option<Rc<str>>,
}

/// A line of a proof, for a reader.
#[derive(Clone)]
pub enum Line {
    /// A result on the way is stated.
    Have(Rc<str>, Claim),
    /// A chain begins.
    Start(Term),
    /// It goes on, for this reason.
    Step(Relation, Term, String),
    /// Anything else that was done, in words.
    Remark(String),
    /// An automatic proof of the goal.
    Derived(Rc<Sketch>),
    /// The result on the way is proved.
    Qed,
}
