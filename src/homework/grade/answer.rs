//! From the text of an answer or a key to its event.

use crate::fault::{Fault, Status};
use crate::format::machines;
use crate::homework::markup;
use crate::homework::sheet::is_name;
use crate::phrase::abridged;
use crate::session::Context;
use crate::syntax::guess::label::Labels;
use crate::syntax::guess::prose;
use crate::syntax::{self, Dialect, Notation, Piece};
use crate::term::{Relation, Term};

/// What people put before their answer.
pub const ANSWER_WORDS: &[&str] = &[
    "answer",
    "answers",
    "ans",
    "expression",
    "expr",
    "regex",
    "regexp",
    "re",
    "pattern",
    "response",
    "solution",
    "submission",
    "antwort",
    "ausdruck",
    "lösung",
    "réponse",
    "respuesta",
    "resposta",
    "risposta",
];

/// An answer or a key, as it was read.
pub struct Read {
    /// Its event.
    pub term: Term,
    /// How a claim prints it.
    pub echo: String,
    /// The expression as it was typed, unless it is an automaton.
    pub typed: Option<String>,
}

/// Reads a JFLAP file, a flow table, or text with one expression in it. An automaton prints as `name`.
pub fn read(cx: &mut Context<'_>, text: &str, name: &str) -> Result<Read, Fault> {
    if machines::recognises(text) {
        let reading = machines::read(cx.terms, cx.budget, text, name)?;
        reading.notes.into_iter().for_each(|note| cx.note(note));
        return Ok(Read { term: reading.term, echo: cx.show(reading.term)?, typed: None });
    }
    let typed = expression_in(cx, text)?;
    expression(cx, &typed)
}

/// Reads an expression that stands for one event.
pub fn expression(cx: &mut Context<'_>, typed: &str) -> Result<Read, Fault> {
    let piece = Piece::new(typed);
    cx.read_together(&[piece]);
    let term = cx.expression(piece).map_err(|fault| {
        let before = fault.span.as_ref().and_then(|span| typed.get(..span.start)).unwrap_or("");
        let message = format!(
            "in `{}`, at character {}: {}",
            abridged(typed),
            before.chars().count() + 1,
            fault.message
        );
        let placed = if fault.status == Status::Unknown {
            Fault::unknown(message)
        } else {
            Fault::unreadable(message)
        };
        fault.help.iter().fold(placed, Fault::help)
    })?;
    if let Some(&variable) = cx.terms.variables(&[term]).first() {
        let name = syntax::print(cx.terms, variable);
        let help = match &*name {
            "U" => "if it is union, put a space on each side or choose --reading signs",
            "E" => "if it is the empty word, choose --reading E",
            _ => "letters are a-z and 0-9; any other letter is quoted, as in 'A'",
        };
        let message =
            format!("{name} in `{}` is a variable, so this is no definite event", abridged(typed));
        return Err(Fault::unreadable(message).help(help));
    }
    Ok(Read { term, echo: cx.echo(piece)?, typed: Some(typed.into()) })
}

/// The expression among a name, a title, comments and the like.
fn expression_in(cx: &mut Context<'_>, text: &str) -> Result<String, Fault> {
    let dialect = cx.state.dialect;
    let is_pattern = dialect.notation == Notation::Regex;
    let mut found = Vec::new();
    for line in text.lines().filter(|line| !(is_pattern && line.starts_with("# "))) {
        cx.budget.spend(line.len() + 1)?;
        let line = if is_pattern { line.into() } else { markup::plain(line) };
        let whole = Piece::new(&line);
        if !whole.text.is_empty() {
            let (rank, part) = if is_pattern { (1, whole) } else { candidate(whole, dialect) };
            found.push((
                (rank, prose::has_operator(part.text)),
                part.text.to_string(),
                whole.text.len() > part.text.len(),
            ));
        }
    }
    let best = found
        .iter()
        .map(|line| line.0)
        .max()
        .ok_or_else(|| Fault::unreadable("the answer is empty"))?;
    let lines = found.len();
    found.retain(|line| line.0 == best);
    match &found[..] {
        [(_, typed, is_part)] => {
            if lines > 1 || *is_part {
                cx.note(format!("only `{}` is read", abridged(typed)));
            }
            Ok(typed.clone())
        }
        _ => Err(Fault::unreadable(format!(
            "this is neither an automaton nor one expression: it has both `{}` and `{}`",
            abridged(&found[0].1),
            abridged(&found[1].1)
        ))
        .help("a text answer has one expression; `#` begins a comment")),
    }
}

/// The part of a line that would be the answer, and how surely it is: 2 if it is announced, 1 if it is all the line.
fn candidate(line: Piece<'_>, dialect: Dialect) -> (u8, Piece<'_>) {
    let labelled = Labels::default().strip(line, false);
    // In an answer, `(a) b*` is more likely a product than a label.
    let rest = if labelled.label.starts_with('(')
        || labelled.label.starts_with(['0', '1']) && labelled.rest.text.starts_with(['0', '1'])
    {
        line
    } else {
        labelled.rest
    };
    if let [(Relation::Equal, sign)] = &syntax::relations(rest, dialect)[..]
        && let [left, right] = rest.parted([sign.clone()])[..]
        && (is_name(prose::last_expression(left, true).1, dialect)
            || prose::mentions(left.text, ANSWER_WORDS))
    {
        return (2, right);
    }
    let (lead, expression) = prose::last_expression(rest, false);
    match lead.text {
        _ if expression.text.is_empty() => (0, line),
        "" => (1, expression),
        lead if prose::mentions(lead, ANSWER_WORDS) => (2, expression),
        _ => (0, line),
    }
}
