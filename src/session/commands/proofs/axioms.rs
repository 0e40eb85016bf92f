//! `:axioms`: lists the axioms in force, switches to another system, or loads a course's own list of laws.

use std::rc::Rc;

use serde::Serialize;

use crate::fault::Fault;
use crate::kernel::{Axiom, System};
use crate::phrase::nearest;
use crate::proof::assistant::wording::implication;
use crate::proof::assistant::{Course, rule_text, split_name};
use crate::proof::rewriting::Law;
use crate::session::commands::housekeeping::NOTATION;
use crate::session::{Context, Done, Finding, Outcome, Page};
use crate::syntax::guess::label::Labels;
use crate::syntax::{self, Call, Piece};

const LIST_ELSEWHERE: &str =
    "the list lies in another folder; to see more, use `check --trust`, or leave out --sandbox";

#[derive(Serialize)]
struct AxiomList {
    system: String,
    axioms: Vec<NamedLaw>,
}

/// A law, or a rule, for a listing.
#[derive(Serialize)]
pub struct NamedLaw {
    /// The name by which it is cited.
    pub name: String,
    /// What it says.
    pub statement: String,
}

/// Names and statements in two columns.
pub fn show_laws(page: &mut Page, laws: &[NamedLaw]) {
    page.table(false, &laws.iter().map(|law| [&law.name, &law.statement]).collect::<Vec<_>>());
}

impl Finding for AxiomList {
    fn show(&self, page: &mut Page) {
        page.heading(format!("the axioms of {}", self.system));
        show_laws(page, &self.axioms);
    }
}

/// `:axioms`
pub fn axioms(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    if call.arguments.is_empty() {
        check_may_quote(cx)?;
        return Ok(Box::new(list(cx)));
    }
    if let Some(proof) = &cx.state.proof {
        let message = format!("the axioms cannot change while {} is being proved", proof.name());
        return Err(Fault::wrong(message).help("finish it with :qed, or give it up with :abort"));
    }
    let system = System::ALL.into_iter().find(|system| system.name() == call.body.text);
    let course = system.is_none().then(|| load(cx, call.body)).transpose()?;
    let theory = &mut cx.state.to_mut().theory;
    (theory.system, theory.course) = (system.unwrap_or_default(), course.map(Rc::new));
    Done::saying(format!("the axioms are those of {}", call.body.path()?))
}

/// Refuses to list the laws of a course that lies outside the sandbox.
pub fn check_may_quote(cx: &Context<'_>) -> Result<(), Fault> {
    let Some(course) = cx.state.theory.course.as_ref().filter(|x| !x.may_quote) else {
        return Ok(());
    };
    let message = format!("the sandbox quotes nothing from {}", course.name);
    Err(Fault::unreadable(message).help(LIST_ELSEWHERE))
}

/// The text of a built-in system's axiom file. A test checks it against the kernel's table.
fn file_of(system: System) -> &'static str {
    match system {
        System::Kleenean => include_str!("../../../../axioms/kleenean.ka"),
        System::Salomaa => include_str!("../../../../axioms/salomaa.ka"),
        System::Kozen => include_str!("../../../../axioms/kozen.ka"),
    }
}

fn list(cx: &Context<'_>) -> AxiomList {
    let named = |(name, says): (&str, &str)| NamedLaw { name: name.into(), statement: says.into() };
    let rule = |rule: Axiom| Some(named((rule.name(), rule_text(rule)?)));
    let Some(course) = &cx.state.theory.course else {
        let system = cx.state.theory.system;
        let laws = file_of(system).lines().filter_map(|line| line.strip_prefix(":axiom "));
        let rules = Axiom::ALL.into_iter().filter(|&axiom| system.has(axiom)).filter_map(rule);
        let axioms = laws.filter_map(|law| law.split_once(": ")).map(named).chain(rules).collect();
        return AxiomList { system: system.name().into(), axioms };
    };
    let says = |law: &Law| implication(cx.terms, &law.hypotheses, law.claim);
    let laws = course.laws.iter().map(|law| named((&law.name, &says(law))));
    let rules = course.rules.iter().copied().filter_map(rule);
    let semiring = course.semiring.then(|| named(("semiring", "the star-free laws together")));
    let axioms = laws.chain(rules).chain(semiring).collect();
    AxiomList { system: course.name.to_string(), axioms }
}

/// Reads a file of laws. One that is false, or unreadable, refuses the whole file.
fn load(cx: &mut Context<'_>, argument: Piece<'_>) -> Result<Course, Fault> {
    let (name, systems) = (argument.path()?, System::ALL.map(System::name));
    let near = nearest(name, systems).map(|near| format!("did you mean {near}?"));
    let refused = |fault| near.iter().fold(fault, Fault::help).at(argument.span());
    let (file, may_quote) = cx.gate.find_laws(name).map_err(refused)?;
    let contents = file.text().map_err(|error| {
        let help = near.unwrap_or(format!("the built-in systems are {}", systems.join(", ")));
        Fault::from(error).at(argument.span()).help(help)
    })?;
    let mut course = Course { name: name.into(), may_quote, ..Course::default() };
    let (dialect, notes, labels) = (cx.state.dialect, cx.notes.len(), Labels::of(contents.lines()));
    for (line, number) in contents.lines().zip(1..) {
        cx.budget.spend(line.len())?;
        let read = read_line(cx, &mut course, &labels, line);
        cx.notes.truncate(notes);
        read.map_err(|fault| {
            let unquoted = Fault::unreadable("this line is no law that can be used");
            let is_told = may_quote || fault.stop.is_some();
            let fault = if is_told { fault } else { unquoted.help(LIST_ELSEWHERE) };
            fault.within(&format!("{name}, line {number}")).at(argument.span())
        })?;
    }
    cx.state.to_mut().dialect = dialect;
    if course.laws.is_empty() && course.rules.is_empty() && !course.semiring {
        let fault = Fault::unreadable(format!("{name} has no law")).at(argument.span());
        return Err(fault.help("write one a line: `NAME: CLAIM`"));
    }
    course.semiring |= cx.assistant().has_star_free_laws(&course.laws)?;
    Ok(course)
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
            let (name, rest) = match split_name(call.body) {
                (None, _) => split_name(labels.strip(call.body, true).rest),
                named => named,
            };
            let stated = cx.provable_implication(rest)?;
            let name = course.law_name(name.map(|name| name.text), &stated)?;
            course.laws.push(cx.assistant().admit(&name, &stated)?);
        }
        Some("notation") => _ = NOTATION.call(cx, &call)?,
        Some("rule") => course.allow(call.body.text)?,
        Some(other) => {
            return Err(Fault::unreadable(format!("a list of laws has no :{other}"))
                .help("its lines are `NAME: CLAIM`, `:rule NAME` and `:notation NAME`"));
        }
    }
    Ok(())
}
