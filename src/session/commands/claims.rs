//! Deciding claims (Havel 1969, 8.1), and membership.

use serde::Serialize;

use super::derivatives::Equations;
use crate::decide::derivative::Closure;
use crate::decide::laws;
use crate::fault::{Fault, Status};
use crate::session::{
    Command, Context, Finding, Outcome, Page, PrintedDecision, ReadClaim, ReadImplication, Switch,
    readings,
};
use crate::syntax::{self, Call};
use crate::term::{Alphabet, Claim, Node, Relation, Verdict, spell};

const EXPLAIN: Switch = Switch {
    name: "explain",
    values: &[],
    summary: "show the derivative closure of the symmetric difference",
};

/// The commands of this topic. A bare claim runs the first.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "equiv",
        usage: "CLAIM | E, F",
        summary: "decide a claim; a bare claim does the same",
        details: "A claim joins two expressions by `=`, `<=`, `>=` or `!=`. A false one gets the least counterexample: the shortest, and among those the first in alphabet order. A claim with variables is a law, and is true only if it holds for all languages; `!=` denies the law. A law with `&`, `-`, `~` or `Σ` is false with a substitution, true with a proof, or unknown. So is an implication, `H1, H2 => CLAIM`, whose substitution meets the hypotheses. Under `:axioms kozen` it is about every Kleene algebra, and relations can refute it too.",
        json: "`claim`, `verdict`, `certified`; where the sides differ `counterexample` and `side`, and once settled `includes` (`left`, `right` or `neither`) with `converse_counterexample`; for a law `substitution`; for an implication `holds_in` if true, `relations` if they refute it, and `message` if unknown; with `--explain`, `equations`",
        examples: &[
            "(a+b)* = (a*b)*a*",
            "(ab)* = a*b*",
            "L(M & N) = LM & LN",
            ":equiv a(aa)*, (aa)*a --explain",
        ],
        arguments: 1..=2,
        takes_implication: true,
        switches: &[EXPLAIN],
        ..Command::running(|cx, call| decide(cx, call, Relation::Equal))
    },
    Command {
        name: "incl",
        usage: "E, F",
        summary: "decide whether every word of E is in F",
        details: "The same as the claim `E <= F`.",
        json: "as `:equiv`",
        examples: &[":incl 11*0, 1*0", ":incl 1*0, 11*0"],
        arguments: 1..=2,
        switches: &[EXPLAIN],
        ..Command::running(|cx, call| decide(cx, call, Relation::Subset))
    },
    Command {
        name: "member",
        usage: "E, WORD",
        summary: "decide whether a word is in an event",
        details: "A word is a run of letters, or `ε`. Between double quotes, every character is a letter. A word that is not in the event counts as a false claim.",
        json: "`expression`, `word`, `verdict`, `certified`",
        examples: &[":member (0+10)*110*, 10110", ":member a^+, ε"],
        arguments: 2..=2,
        ..Command::running(member)
    },
];

#[derive(Serialize)]
struct Decided {
    claim: String,
    #[serde(flatten)]
    decision: PrintedDecision,
    #[serde(flatten)]
    working: Option<EmptinessTest>,
}

/// Havel's test: an event is empty exactly when none of its derivatives holds ε.
#[derive(Serialize)]
struct EmptinessTest {
    #[serde(skip)]
    opening: String,
    equations: Equations,
    #[serde(skip)]
    closing: String,
}

impl Finding for Decided {
    fn show(&self, page: &mut Page) {
        self.decision.show(page, &self.claim);
        if let Some(working) = &self.working {
            page.line(&working.opening);
            working.equations.show(page);
            page.line(&working.closing);
        }
    }

    fn status(&self) -> Status {
        self.decision.verdict.status()
    }
}

/// Decides a claim, or two expressions that are claimed to stand in `relation`.
fn decide(cx: &mut Context<'_>, call: &Call<'_>, relation: Relation) -> Outcome {
    let is_implication = || syntax::split_implication(call.body, cx.dialect()).is_some();
    let ReadImplication { implication, echo } = match call.arguments[..] {
        [left, right] if call.command.is_some() && !is_implication() => ReadImplication {
            implication: Claim {
                left: cx.expression(left)?,
                relation,
                right: cx.expression(right)?,
            }
            .into(),
            echo: format!("{} {} {}", cx.echo(left)?, relation.sign(), cx.echo(right)?),
        },
        _ if relation == Relation::Subset => {
            let ReadClaim { claim, echo } = cx.claim(call.body)?;
            ReadImplication { implication: claim.into(), echo }
        }
        _ => cx.implication(call.body)?,
    };
    let claim = implication.conclusion;
    let is_inclusion = matches!(claim.relation, Relation::Subset | Relation::Superset);
    if relation == Relation::Subset && !is_inclusion {
        let fault = Fault::unreadable("this claim is no inclusion").at(call.body.span());
        return Err(fault.help("write `:incl E, F` or `E <= F`, or use :equiv"));
    }
    if !implication.hypotheses.is_empty() {
        if call.has("explain") {
            cx.note("derivatives do not settle an implication, so there is no closure to show; :prove shows a proof");
        }
        let decision = cx.decide_implication(&implication)?;
        readings::note_on_implication(cx, call.body, &[], &implication, decision.verdict)?;
        note_open_hypotheses(cx, decision.verdict);
        return Ok(Box::new(Decided { claim: echo, decision, working: None }));
    }
    let decision = cx.decide(claim)?;
    readings::note_other_readings(cx, &call.arguments, claim, &decision);
    note_open_hypotheses(cx, decision.verdict);
    let working = if call.has("explain") { explain(cx, claim)? } else { None };
    Ok(Box::new(Decided { claim: echo, decision, working }))
}

/// Notes that the hypotheses of the open proof were not used, unless the claim holds without them.
fn note_open_hypotheses(cx: &mut Context<'_>, verdict: Verdict) {
    let is_assuming = cx.state.proof.as_ref().is_some_and(|proof| !proof.hypotheses().is_empty());
    if is_assuming && verdict != Verdict::True {
        cx.note("this leaves out the hypotheses of the open proof; :prove uses them");
    }
}

/// The most steps spent on a closure that is only to be shown.
const EXPLAINED: u64 = 2_000_000;

fn explain(cx: &mut Context<'_>, mut claim: Claim) -> Result<Option<EmptinessTest>, Fault> {
    let mut opening = String::new();
    if claim.is_law(cx.terms) {
        let declared = cx.state.alphabet.clone();
        claim = match laws::refute(cx.terms, cx.budget, claim, declared.as_deref())? {
            Some(refutation) => refutation.instance,
            None => match laws::decide_on_letters(cx.terms, cx.budget, claim)? {
                Some((instance, None)) => instance,
                _ => {
                    cx.note("derivatives cannot settle this law, so there is no closure to show");
                    return Ok(None);
                }
            },
        };
        opening = format!("on letters it reads {}\n", syntax::print_claim(cx.terms, claim));
    }
    let [only_left, only_right] =
        [Node::Difference(claim.left, claim.right), Node::Difference(claim.right, claim.left)]
            .map(|node| cx.terms.make(node));
    let (difference, name) = match claim.relation {
        Relation::Subset => (only_left, "difference"),
        Relation::Superset => (only_right, "difference"),
        Relation::Equal | Relation::Unequal => {
            (cx.terms.make(Node::Sum(only_left, only_right)), "symmetric difference")
        }
    };
    let declared = cx.state.alphabet.as_deref().cloned().unwrap_or_default();
    let letters = cx.terms.letters(&claim.sides()).union(&declared);
    let alphabet = Alphabet::of(cx.terms, &[difference], &letters);
    let closure = || Closure::of(cx.terms, cx.budget, difference, &alphabet);
    let Some(closure) = cx.budget.attempt(EXPLAINED, closure)? else {
        cx.note(format!("the closure of the {name} is too large to show"));
        return Ok(None);
    };
    opening += &format!("the {name} α_1 is empty exactly when none of its derivatives holds ε");
    let closing = match closure.dfa.accepting.iter().position(|&holds| holds) {
        Some(member) => {
            let word = syntax::print_word(&closure.word(member));
            format!("α_{} holds ε, so {word} is in the {name}", member + 1)
        }
        None => format!("no derivative holds ε, so the {name} is empty"),
    };
    Ok(Some(EmptinessTest { opening, equations: Equations::of(cx, &closure)?, closing }))
}

#[derive(Serialize)]
struct Membership {
    expression: String,
    word: String,
    #[serde(skip)]
    printed: String,
    verdict: Verdict,
    certified: bool,
}

impl Finding for Membership {
    fn show(&self, page: &mut Page) {
        let stands = if self.verdict == Verdict::True { " is in " } else { " is not in " };
        self.verdict.show(page).put(": ").put(&self.printed).put(stands).line(&self.expression);
    }

    fn status(&self) -> Status {
        self.verdict.status()
    }
}

fn member(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (event, word) = (cx.event(call.arguments[0])?, cx.word(call.arguments[1])?);
    let spelled = cx.terms.class(&word.iter().copied().collect());
    let letters = cx.letters(&[event, spelled])?;
    let holds = cx.decider().member(event, &word, &letters)?;
    Ok(Box::new(Membership {
        expression: cx.echo(call.arguments[0])?,
        word: spell(&word),
        printed: syntax::print_word(&word),
        verdict: if holds { Verdict::True } else { Verdict::False },
        certified: cx.settings.certify,
    }))
}
