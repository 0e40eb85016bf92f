//! `:axioms`: lists the axioms in force, switches to another system, or loads a course's own list of laws.

use std::rc::Rc;

use serde::Serialize;

use super::citing::{METHODS, axiom_named};
use super::state::Course;
use super::view::statement;
use super::{feedback, theorem};
use crate::fault::{Fault, Status};
use crate::kernel::Equation;
use crate::kernel::{Axiom, System};
use crate::proof::Failure;
use crate::proof::rewriting::{Derived, Grounds, Law};
use crate::proof::{Level, Prover};
use crate::session::{Context, Done, Finding, Outcome, Page, commands};
use crate::syntax::guess::label::Labels;
use crate::syntax::{self, Call, Piece, nearest};
use crate::term::{Side, Verdict};

const LIST_ELSEWHERE: &str =
    "the list lies in another folder; to see more, use `check --trust`, or leave out --sandbox";

#[derive(Serialize)]
struct Listed {
    system: String,
    axioms: Vec<Named>,
}

/// A law, or a rule, for a listing.
#[derive(Serialize)]
pub struct Named {
    /// The name by which it is cited.
    pub name: String,
    /// What it says.
    pub statement: String,
}

/// Names and statements in two columns.
pub fn show_named(page: &mut Page, laws: &[Named]) {
    page.table(false, &laws.iter().map(|law| [&law.name, &law.statement]).collect::<Vec<_>>());
}

impl Finding for Listed {
    fn show(&self, page: &mut Page) {
        page.heading(format!("the axioms of {}", self.system));
        show_named(page, &self.axioms);
    }
}

/// `:axioms`
pub fn axioms(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    if call.arguments.is_empty() {
        if let Some(course) = cx.state.proofs.course.as_ref().filter(|course| !course.may_quote) {
            let message = format!("the sandbox quotes nothing from {}", course.name);
            return Err(Fault::unreadable(message).help(LIST_ELSEWHERE));
        }
        return Ok(Box::new(list(cx)));
    }
    if let Some(proof) = &cx.state.proofs.open {
        return Err(Fault::wrong(format!(
            "the axioms cannot change while {} is being proved",
            proof.theorem().name
        ))
        .help("finish it with :qed, or give it up with :abort"));
    }
    let (system, course) =
        match System::ALL.into_iter().find(|system| system.name() == call.body.text) {
            Some(system) => (system, None),
            None => (System::default(), Some(Rc::new(load(cx, call.body)?))),
        };
    let proofs = &mut cx.state.to_mut().proofs;
    (proofs.system, proofs.course) = (system, course);
    Done::saying(format!("the axioms are those of {}", call.body.path()?))
}

/// The built-in systems as their files state them, which a test of the kernel holds against its table.
fn file_of(system: System) -> &'static str {
    match system {
        System::Kleenean => include_str!("../../../../axioms/kleenean.ka"),
        System::Salomaa => include_str!("../../../../axioms/salomaa.ka"),
        System::Kozen => include_str!("../../../../axioms/kozen.ka"),
    }
}

fn list(cx: &Context<'_>) -> Listed {
    let named =
        |(name, statement): (&str, &str)| Named { name: name.into(), statement: statement.into() };
    let rule = |rule: Axiom| Some(named((rule.name(), rule_text(rule)?)));
    let Some(course) = &cx.state.proofs.course else {
        let system = cx.state.proofs.system;
        let laws = file_of(system)
            .lines()
            .filter_map(|line| line.strip_prefix(":axiom ")?.split_once(": "));
        let rules = Axiom::ALL.into_iter().filter(|&axiom| system.has(axiom)).filter_map(rule);
        return Listed {
            system: system.name().into(),
            axioms: laws.map(named).chain(rules).collect(),
        };
    };
    let laws = course.laws.iter().map(|law| named((&law.name, &statement(cx.terms, law.claim))));
    let semiring = course.semiring.then(|| named(("semiring", "the star-free laws together")));
    let axioms =
        laws.chain(course.rules.iter().copied().filter_map(rule)).chain(semiring).collect();
    Listed { system: course.name.to_string(), axioms }
}

fn rule_text(rule: Axiom) -> Option<&'static str> {
    Some(match rule {
        Axiom::ArdenRight => "X = XA + B, A & ε = ∅ => X = BA*",
        Axiom::ArdenLeft => "X = AX + B, A & ε = ∅ => X = A*B",
        Axiom::InductionLeft => "B + AX <= X => A*B <= X",
        Axiom::InductionRight => "B + XA <= X => BA* <= X",
        _ => return None,
    })
}

/// Reads a file of laws. One that is false, or unreadable, refuses the whole file.
fn load(cx: &mut Context<'_>, argument: Piece<'_>) -> Result<Course, Fault> {
    let (name, systems) = (argument.path()?, System::ALL.map(System::name));
    let near = nearest(name, systems).map(|near| format!("did you mean {near}?"));
    let (file, may_quote) = cx
        .gate
        .find_laws(name)
        .map_err(|refusal| near.iter().fold(refusal, Fault::help).at(argument.span()))?;
    let contents = file.text().map_err(|error| {
        let help = near.unwrap_or(format!("the built-in systems are {}", systems.join(", ")));
        Fault::from(error).at(argument.span()).help(help)
    })?;
    let notes = cx.notes.len();
    let mut course = Course {
        name: name.into(),
        laws: Vec::new(),
        rules: Vec::new(),
        semiring: false,
        may_quote,
    };
    let (before, labels) =
        ((cx.state.dialect.notation, cx.state.dialect.readings), Labels::of(contents.lines()));
    for (line, number) in contents.lines().zip(1..) {
        cx.budget.spend(line.len())?;
        let read = read_line(cx, &mut course, &labels, line);
        if !may_quote {
            cx.notes.truncate(notes);
        }
        read.map_err(|fault| {
            let fault = if may_quote || fault.stop.is_some() { fault } else { unquoted() };
            fault.within(&format!("{name}, line {number}")).at(argument.span())
        })?;
    }
    let state = cx.state.to_mut();
    (state.dialect.notation, state.dialect.readings) = before;
    if course.laws.is_empty() && course.rules.is_empty() && !course.semiring {
        return Err(Fault::unreadable(format!("{name} has no law"))
            .at(argument.span())
            .help("write one a line: `NAME: CLAIM`"));
    }
    course.semiring |=
        has_star_free_laws(&mut Prover::new(cx.terms, cx.budget, System::default()), &course.laws)?;
    Ok(course)
}

/// The fault for a list that lies outside the sandbox. It tells nothing of what the line says.
fn unquoted() -> Fault {
    Fault::unreadable("this line is no law that can be used").help(LIST_ELSEWHERE)
}

fn read_line(
    cx: &mut Context<'_>,
    course: &mut Course,
    labels: &Labels,
    line: &str,
) -> Result<(), Fault> {
    let call = syntax::parse_line(line, cx.state.dialect.notation, |_, _| false)?;
    match call.command.map(|command| command.text) {
        _ if call.is_blank() => {}
        None | Some("axiom") => {
            // `Q3:` would pass for a label, but here it is the law's name.
            let is_named = theorem::split_name(call.body).0.is_some();
            let law = read_law(cx, course, if is_named { call.body } else { labels.strip(call.body, true).rest })?;
            course.laws.push(law);
        }
        Some("notation") => _ = commands::dispatch(cx, &call)?,
        Some("rule") if call.body.text == "semiring" => course.semiring = true,
        Some("rule") if call.body.text == "arden" => course.rules.extend([Side::Right, Side::Left].map(Axiom::arden)),
        Some("rule") => course.rules.push(axiom_named(call.body.text).filter(|&rule| rule_text(rule).is_some()).ok_or_else(|| {
            Fault::unreadable(format!("there is no rule {}", call.body.text))
                .help("the rules are R, R_left, arden (both), induction_left, induction_right and semiring")
        })?),
        Some(other) => {
            return Err(Fault::unreadable(format!("a list of laws has no :{other}")).help("its lines are `NAME: CLAIM`, `:rule NAME` and `:notation NAME`"));
        }
    }
    cx.command = "axioms";
    Ok(())
}

fn read_law(cx: &mut Context<'_>, course: &Course, body: Piece<'_>) -> Result<Law, Fault> {
    let (name, rest) = theorem::split_name(body);
    let name = name.map_or(format!("L{}", course.laws.len() + 1), |name| name.text.into());
    if METHODS.contains(&&*name) || course.laws.iter().any(|law| *law.name == *name) {
        return Err(Fault::unreadable(format!("the name {name} is taken")));
    }
    let claim = theorem::provable(cx, rest)?;
    let p = &mut Prover::new(cx.terms, cx.budget, System::default());
    // The axioms about letters hold for any letters, which a claim cannot say.
    if let Some(law) = axiom_named(&name)
        .and_then(|axiom| Law::of_axiom(p, axiom))
        .filter(|law| law.claim == claim)
    {
        return Ok(Law { name: name.into(), ..law });
    }
    let decision = cx.decide(claim)?;
    if decision.verdict == Verdict::False {
        let message = format!("{name} is false: {}", statement(cx.terms, claim));
        return Err(feedback::false_step(cx, claim, &decision, message));
    }
    let p = &mut Prover::new(cx.terms, cx.budget, System::default());
    let unproved =
        |why: String| Fault::unknown(format!("{name} cannot be taken as an axiom: {why}"));
    let admitted = Equation::of(p.terms, claim)
        .map_err(Failure::from)
        .and_then(|equation| p.admit(&name, equation));
    let theorem = admitted.map_err(|failure| {
        failure.stop().map_or_else(|| unproved(failure.to_string()), Fault::from)
    })?;
    if !theorem.hypotheses().is_empty() {
        return Err(unproved("it is not known to hold for every alphabet".into()));
    }
    let mut law = Law::proved(p.terms, &name, Derived { claim, theorem }, Vec::new());
    // A course's law says no more than is written, so its letters stay letters.
    law.slots = p.terms.variables(&claim.sides());
    Ok(law)
}

/// Whether `laws` give the distributive laws and those of repeats, `ε` and `∅`, each in one step.
fn has_star_free_laws(p: &mut Prover<'_>, laws: &[Law]) -> Result<bool, Fault> {
    use Axiom::*;
    for axiom in [A4, A5, A6, A7, A8, A9, UnitRight, ZeroRight] {
        let (Some(wanted), mut is_given) = (Law::of_axiom(p, axiom), false) else { continue };
        for law in laws.chunks(1) {
            let grounds = Grounds { laws: law, facts: &[], semiring: false, level: Level::Ac };
            is_given = is_given || grounds.justify_at_once(p, wanted.claim)?.is_some();
        }
        if !is_given {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Fault {
    /// The same fault, said of a place in another file.
    fn within(self, place: &str) -> Fault {
        let message = format!("{place}: {}", self.message);
        let fault = match self.status {
            _ if self.stop.is_some() => return self,
            Status::Fails => Fault::wrong(message),
            Status::Unreadable => Fault::unreadable(message),
            _ => Fault::unknown(message),
        };
        let fault = self.help.iter().fold(self.label.iter().fold(fault, Fault::label), Fault::help);
        self.fields.iter().fold(fault, |fault, (name, value)| fault.field(name, value.clone()))
    }
}
