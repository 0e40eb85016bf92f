//! `:monoid`: the syntactic monoid, with its relations and its table.

use serde::Serialize;

use super::arguments::read_event;
use crate::class::Monoid;
use crate::phrase::counted;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, print_word};
use crate::term::{Word, spell};

/// The most elements that are listed and multiplied out in JSON, and in the text.
const LISTED: usize = 1_000;
const MULTIPLIED: usize = 100;
const LISTED_IN_TEXT: usize = 40;
const MULTIPLIED_IN_TEXT: usize = 12;

#[derive(Serialize)]
struct MonoidElement {
    word: String,
    #[serde(skip)]
    name: String,
    action: std::sync::Arc<[u32]>,
    accepting: bool,
    idempotent: bool,
}

#[derive(Serialize)]
struct MonoidReport {
    size: usize,
    aperiodic: bool,
    group: bool,
    commutative: bool,
    idempotents: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    elements: Vec<MonoidElement>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    relations: Vec<[String; 2]>,
    #[serde(skip)]
    equations: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    table: Vec<Vec<usize>>,
}

pub(super) fn monoid(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (_, event) = read_event(cx, call.body)?;
    let monoid = Monoid::of(&event)?;
    let size = monoid.actions.len();
    let idempotents = (0..size).filter(|&element| monoid.is_idempotent(element)).count();
    let up_to = |most| 0..if size <= most { size } else { 0 };
    let elements = up_to(LISTED).map(|element| MonoidElement {
        word: spell(&monoid.word(element)),
        name: print_word(&monoid.word(element)),
        action: monoid.actions[element].clone(),
        accepting: monoid.accepts(element),
        idempotent: monoid.is_idempotent(element),
    });
    let relations = if size <= LISTED { monoid.relations().collect() } else { Vec::new() };
    let equation = |[x, y]: &[Word; 2]| format!("{} = {}", print_word(x), print_word(y));
    let products = |x| (0..size).map(|y| monoid.times(x, &monoid.word(y))).collect();
    Ok(Box::new(MonoidReport {
        size,
        aperiodic: event.non_counting()?.holds(),
        // A finite monoid is a group exactly if the identity is its only idempotent.
        group: idempotents == 1,
        commutative: event.commutative()?.holds(),
        idempotents,
        elements: elements.collect(),
        equations: relations.iter().map(equation).collect(),
        relations: relations.iter().map(|[x, y]| [spell(x), spell(y)]).collect(),
        table: up_to(MULTIPLIED).map(products).collect(),
    }))
}

impl Finding for MonoidReport {
    fn show(&self, page: &mut Page) {
        page.put("the syntactic monoid has ").toned(Tone::Strong, counted(self.size, "element"));
        let MonoidReport { group, commutative, aperiodic, .. } = *self;
        let mut traits =
            [("a group", group), ("commutative", commutative), ("aperiodic", aperiodic)];
        traits.sort_by_key(|&(_, is)| !is);
        let [first, second, third] =
            traits.map(|(name, is)| format!("{}{name}", if is { "" } else { "not " }));
        page.line(format!(", {} of them idempotent", self.idempotents));
        page.line(format!("it is {first}, {second} and {third}"));
        if self.size > LISTED_IN_TEXT {
            page.toned(Tone::Dim, format!("  too many to list; --json lists up to {LISTED}")).end();
            return;
        }
        let identity = &self.elements[0].action;
        let width = (identity.len() - 1).to_string().len();
        let spaced = |states: &[u32]| {
            states.iter().map(|state| format!("{state:>width$}")).collect::<Vec<_>>().join(" ")
        };
        let mut rows = vec![["state".into(), spaced(identity), String::new()]];
        rows.extend(self.elements.iter().map(|element| {
            let marks = [("in the event", element.accepting), ("idempotent", element.idempotent)];
            let marks: Vec<&str> = marks.iter().filter(|mark| mark.1).map(|mark| mark.0).collect();
            [element.name.clone(), spaced(&element.action), marks.join(", ")]
        }));
        page.table(true, &rows);
        if !self.equations.is_empty() {
            page.heading("relations");
            self.equations.chunks(6).for_each(|line| _ = page.put("  ").line(line.join(",  ")));
        }
        if self.size <= MULTIPLIED_IN_TEXT {
            let name = |&element: &usize| self.elements[element].name.as_str();
            let products = |x: usize| self.table[x].iter().map(name).collect();
            let mut rows = vec![[vec!["·"], products(0)].concat()];
            rows.extend((0..self.size).map(|x| [vec![name(&x)], products(x)].concat()));
            page.heading("products").table(true, &rows);
        }
    }
}
