//! Derivatives by a word (Havel 1969, 7.1), and the closure with its equations (7.2, 7.3).

use serde::Serialize;
use serde_json::json;

use super::printed::answer;
use crate::budget::Stop;
use crate::decide::derivative::{self, Closure};
use crate::session::{Command, Context, Outcome, Page, Tone};
use crate::syntax::{self, Call, Piece};
use crate::term::{Alphabet, Node, spell};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[Command {
    name: "deriv",
    aliases: &["derivative"],
    usage: "E [, WORD]",
    summary: "the derivative by a word, or all derivatives and their equations",
    details: "The derivative of E by w holds what can follow w in a word of E. `:deriv E by WORD` is the same as `:deriv E, WORD`. With no word, it lists the dissimilar derivatives, each with the least word that gives it, and the equations between them.",
    json: "`word` and `expression`; with no word, `equations`: for each derivative its `name`, `word`, `expression`, `nullable` and `equation`",
    examples: &[":deriv 1(00*+1)*1, 10", ":deriv (0+10)*110*"],
    arguments: 1..=2,
    ..Command::running(derive)
}];

/// How many derivatives the text shows.
const SHOWN: usize = 64;

/// `x + y + …`, or `∅` for no summands.
pub fn sum(summands: &[String]) -> String {
    if summands.is_empty() { "∅".into() } else { summands.join(" + ") }
}

/// A derivative closure and its equations, as text.
#[derive(Serialize)]
#[serde(transparent)]
pub struct Equations {
    rows: Vec<DerivativeRow>,
    #[serde(skip)]
    count: usize,
}

#[derive(Serialize)]
struct DerivativeRow {
    name: String,
    word: String,
    #[serde(skip)]
    printed_word: String,
    expression: String,
    nullable: bool,
    equation: String,
}

impl Equations {
    /// Names the members α_1, α_2, … as Havel does.
    pub fn of(cx: &mut Context<'_>, closure: &Closure) -> Result<Equations, Stop> {
        let (count, name) = (closure.members.len(), |member: usize| format!("α_{}", member + 1));
        let (dfa, mut symbols) = (&closure.dfa, Vec::new());
        for symbol in 0..dfa.alphabet.len() {
            let class = cx.terms.one_of(&dfa.alphabet.class(symbol));
            let (text, is_sum) = (cx.show(class)?, matches!(cx.terms[class], Node::Sum(..)));
            symbols.push(if is_sum { format!("({text})") } else { text });
        }
        let mut rows = Vec::new();
        for member in 0..if cx.settings.json { count } else { count.min(SHOWN) } {
            let summand = |(symbol, &next): (_, &u32)| format!("{symbol}{}", name(next as usize));
            let mut summands: Vec<String> =
                symbols.iter().zip(dfa.row(member)).map(summand).collect();
            summands.extend(dfa.accepting[member].then(|| "ε".into()));
            let word = closure.word(member);
            cx.budget.spend(word.len() + summands.len())?;
            rows.push(DerivativeRow {
                name: name(member),
                word: spell(&word),
                printed_word: syntax::print_word(&word),
                expression: cx.show(closure.members[member])?,
                nullable: dfa.accepting[member],
                equation: format!("{} = {}", name(member), sum(&summands)),
            });
        }
        Ok(Equations { rows, count })
    }

    /// The derivatives, and then the equations.
    pub fn show(&self, page: &mut Page) {
        let shown = &self.rows[..self.rows.len().min(SHOWN)];
        let more = self.count - shown.len();
        let abridge = |page: &mut Page| {
            if more > 0 {
                page.toned(Tone::Dim, format!("  and {more} more; --json gives them all")).end();
            }
        };
        let cells = |row: &DerivativeRow| {
            [row.name.clone(), format!("by {}", row.printed_word), row.expression.clone()]
        };
        page.heading("derivatives").table(false, &shown.iter().map(cells).collect::<Vec<_>>());
        abridge(page);
        page.heading("equations");
        shown.iter().for_each(|row| _ = page.put("  ").line(&row.equation));
        abridge(page);
    }
}

#[derive(Serialize)]
struct AllDerivatives {
    equations: Equations,
}

fn derive(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    // In `ax + by + c`, the `by` is two letters: what stands before it is no expression.
    let by = call.body.split_by().filter(|(event, _)| syntax::ends_in_operand(event.text));
    if let (&[event, word], _) | (_, Some((event, word))) = (&call.arguments[..], by) {
        return by_word(cx, event, word);
    }
    let event = cx.event(call.body)?;
    let letters = cx.letters(&[event])?;
    let alphabet = Alphabet::of(cx.terms, &[event], &letters);
    let closure = Closure::of(cx.terms, cx.budget, event, &alphabet)?;
    let equations = Equations::of(cx, &closure)?;
    answer(AllDerivatives { equations }, |all, page| all.equations.show(page))
}

fn by_word(cx: &mut Context<'_>, typed: Piece<'_>, word: Piece<'_>) -> Outcome {
    let (event, word) = (cx.event(typed)?, cx.word(word)?);
    let spelled = cx.terms.word(&word);
    let letters = cx.letters(&[event, spelled])?;
    let derivative = derivative::by_word(cx.terms, cx.budget, event, &word, &letters)?;
    let (echo, expression) = (cx.echo(typed)?, cx.show(derivative)?);
    answer(json!({"word": spell(&word), "expression": expression}), move |_, page| {
        page.put(format!("the derivative of {echo} by {} is ", syntax::print_word(&word)));
        page.toned(Tone::Strong, &expression).end();
    })
}
