//! What is known: the axioms or the course in force, and the theorems proved so far.

use std::rc::Rc;

use super::record::{Log, Record};
use crate::fault::Fault;
use crate::kernel::{Axiom, Basis, System};
use crate::proof::Modulo;
use crate::proof::rewriting::Law;

/// The reasons after `by` that are no laws.
pub const METHODS: [&str; 7] =
    ["semiring", "monotonicity", "definition", "alphabet", "arden", "reparse", "auto"];
/// The other name of A10.
pub const UNFOLD_RIGHT: &str = "unfold_right";

/// The axioms whose names saved scripts may have given to theorems. Such a theorem hides the axiom, as it would a lemma.
const HIDEABLE: [Axiom; 3] = [Axiom::SameLastLetter, Axiom::OtherLastLetter, Axiom::EpsilonComm];

/// The axiom or rule of this name, in any system.
pub fn axiom_named(name: &str) -> Option<Axiom> {
    let name = if name == UNFOLD_RIGHT { Axiom::A10.name() } else { name };
    Axiom::ALL.into_iter().find(|axiom| axiom.name() == name)
}

/// What a rule for star says; none for an axiom.
pub fn rule_text(rule: Axiom) -> Option<&'static str> {
    Some(match rule {
        Axiom::ArdenRight => "X = XA + B, A & ε = ∅ => X = BA*",
        Axiom::ArdenLeft => "X = AX + B, A & ε = ∅ => X = A*B",
        Axiom::InductionLeft => "B + AX <= X => A*B <= X",
        Axiom::InductionRight => "B + XA <= X => BA* <= X",
        _ => return None,
    })
}

/// The axioms and the theorems. It is cheap to clone.
#[derive(Clone, Default)]
pub struct Theory {
    /// The axiom system. A course's laws rest on the default one.
    pub system: System,
    /// The course whose laws take the place of the axioms and the library.
    pub course: Option<Rc<Course>>,
    records: Log<Rc<Record>>,
    /// The latest theorem of each name.
    named: im::HashMap<Rc<str>, Rc<Record>>,
}

/// A course's own list of laws.
#[derive(Default)]
pub struct Course {
    /// The file, as it was typed.
    pub name: Rc<str>,
    /// Its laws, each with its proof from the default system.
    pub laws: Vec<Law>,
    /// The rules for star that it allows.
    pub rules: Vec<Axiom>,
    /// Whether it has all the star-free laws.
    pub semiring: bool,
    /// Whether its laws may be listed. They may not if a sandboxed line named a file outside its folder.
    pub may_quote: bool,
}

impl Course {
    /// The names of its laws and rules.
    pub(super) fn names(&self) -> impl Iterator<Item = Rc<str>> {
        let laws = self.laws.iter().map(|law| law.name.clone());
        laws.chain(self.rules.iter().map(|rule| rule.name().into()))
    }
}

impl Theory {
    /// `system` or `course` alone, with nothing proved.
    pub(super) fn of(system: System, course: Option<Rc<Course>>) -> Theory {
        Theory { system, course, ..Theory::default() }
    }

    /// The theorems, in order. A name can occur twice: the later theorem hides the earlier.
    pub fn records(&self) -> impl ExactSizeIterator<Item = &Rc<Record>> + DoubleEndedIterator {
        self.records.iter()
    }

    /// The latest theorem of this name.
    pub(super) fn named(&self, name: &str) -> Option<&Rc<Record>> {
        self.named.get(name)
    }

    /// The law of this name in the course, if one is in force.
    pub(super) fn course_law(&self, name: &str) -> Option<&Law> {
        Law::find(&self.course.as_ref()?.laws, name)
    }

    /// Adds a theorem.
    pub fn add(&mut self, record: Record) {
        let record = Rc::new(record);
        self.named.insert(record.name.clone(), record.clone());
        self.records.push(record);
    }

    /// A name that no theorem or law has.
    pub fn fresh_name(&self) -> String {
        let mut names = (self.records().len() + 1..).map(|number| format!("t{number}"));
        names.find(|x| self.named(x).is_none() && self.course_law(x).is_none()).unwrap_or_default()
    }

    /// Refuses the name of an axiom or a method. The name of a lemma or of one of [`HIDEABLE`] may be reused.
    pub fn check_name(&self, name: &str) -> Result<(), Fault> {
        let is_axiom = match &self.course {
            Some(_) => self.course_law(name).is_some(),
            None => Axiom::ALL.into_iter().any(|axiom| {
                axiom.name() == name && self.system.has(axiom) && !HIDEABLE.contains(&axiom)
            }),
        };
        if is_axiom || METHODS.contains(&name) {
            let kind = if is_axiom { "an axiom" } else { "a method of proof" };
            let fault = Fault::unreadable(format!("{name} is the name of {kind}"));
            return Err(fault.help("choose another"));
        }
        Ok(())
    }

    /// What the final check lets a proof rest on.
    pub(super) fn basis(&self) -> Basis {
        let course = self.course.as_ref().map(|course| course.names().collect());
        Basis { system: self.system, course }
    }

    /// Which rearrangements need no mention when a law is applied.
    pub(super) fn level(&self) -> Modulo {
        let has_semiring = self.course.as_ref().is_none_or(|course| course.semiring);
        if has_semiring { Modulo::Similar } else { Modulo::Ac }
    }

    /// Refuses `what` under a course, as it goes beyond the course's laws.
    pub fn check_no_course(&self, what: &str) -> Result<(), Fault> {
        let Some(course) = &self.course else { return Ok(()) };
        Err(Fault::wrong(format!("{what} is not among the laws of {}", course.name))
            .help("`:axioms` lists what can be cited"))
    }

    /// Refuses a rule for star that the course lacks.
    pub(super) fn check_rule(&self, rule: Axiom) -> Result<(), Fault> {
        if self.course.as_ref().is_some_and(|course| course.rules.contains(&rule)) {
            return Ok(());
        }
        self.check_no_course(&format!("the rule {}", rule.name()))
    }
}
