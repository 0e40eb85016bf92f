//! `:root` and `:factor`: the decompositions of Havel 10.3.

use serde::Serialize;

use super::arguments::{amount, read_event};
use super::reason::ClassReason;
use crate::automaton::analysis::length;
use crate::class::{Class, ClassAnswer, FormBuilder, StarFactor};
use crate::fault::Fault;
use crate::phrase::counted;
use crate::session::commands::printed::Printed;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::Call;
use crate::term::{Node, Side};

/// The most symbols in a factor that is listed.
const READABLE: u64 = 2_000;

#[derive(Serialize)]
struct Root(Printed);

pub(super) fn root(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (term, event) = read_event(cx, call.body)?;
    if let ClassAnswer::No(witness) = event.star()? {
        let reason = ClassReason::against(Class::Star, &witness);
        let message = format!("this is not a star event, so it has no root: {}", reason.text);
        let fault = Fault::wrong(message).at(call.body.span()).field("witness", reason.witness);
        return Err(fault.help(
            "`:root (E)*` gives the root of its star, and `:factor E` its largest star factors",
        ));
    }
    let mut forms = FormBuilder::new(cx.terms, &event)?;
    let root = forms.root(forms.whole)?;
    let star = cx.terms.make(Node::Star(root));
    cx.confirm(term, star, "the root")?;
    Ok(Box::new(Root(Printed::of(cx, root)?)))
}

impl Finding for Root {
    fn show(&self, page: &mut Page) {
        self.0.show(page, "the minimal root is ");
    }
}

#[derive(Serialize)]
struct Factorisations {
    left: StarFactor<String>,
    right: StarFactor<String>,
    factorisations: Vec<[String; 2]>,
    complete: bool,
}

pub(super) fn factor(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let most = amount(call.value("most"), 20)?;
    let (term, event) = read_event(cx, call.body)?;
    cx.budget.doing("factoring");
    let mut forms = FormBuilder::new(cx.terms, &event)?;
    let (left, right) = (forms.star_factor(Side::Left)?, forms.star_factor(Side::Right)?);
    let (pairs, mut complete) = forms.factorisations(most)?;

    let mut factorisations = Vec::new();
    for [a, b] in pairs {
        if length(cx.terms, a).max(length(cx.terms, b)) > READABLE {
            complete = false;
            continue;
        }
        let product = cx.terms.product([a, b]);
        cx.confirm(term, product, "a factorisation")?;
        factorisations.push([cx.show(a)?, cx.show(b)?]);
    }
    let mut checked = |factor: StarFactor| -> Result<_, Fault> {
        let (root, rest) = (cx.show(factor.root)?, cx.show(factor.rest)?);
        let expression = cx.show(factor.expression)?;
        cx.confirm(term, factor.expression, "a star factor")?;
        Ok(StarFactor { root, rest, expression })
    };
    let (left, right) = (checked(left)?, checked(right)?);
    Ok(Box::new(Factorisations { left, right, factorisations, complete }))
}

impl Finding for Factorisations {
    fn show(&self, page: &mut Page) {
        for (side, shape, star) in [("left", "A*B", &self.left), ("right", "BA*", &self.right)] {
            let StarFactor { root, rest, expression } = star;
            page.put(format!("the largest star factor on the {side}"));
            if root == "∅" {
                page.line(" is only ε");
            } else if expression.len() as u64 > READABLE {
                page.line(" is too long to show; --json gives it");
            } else {
                page.put(": ").toned(Tone::Strong, expression).end();
                page.line(format!("  that is {shape}, with A = {root} and B = {rest}"));
            }
        }
        let count = counted(self.factorisations.len(), "maximal factorisation");
        let caveat = if self.complete { "" } else { "; there may be more, or longer ones" };
        page.line(format!("{count} AB{caveat}"));
        if !self.factorisations.is_empty() {
            let header = ["A", "B"].map(String::from);
            page.table(true, &[&[header], &self.factorisations[..]].concat());
        }
    }
}
