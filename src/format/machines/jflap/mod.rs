//! JFLAP's files: finite automata, regular expressions, and Moore and Mealy machines.
//!
//! Versions 4 to 7 name the kind in a `<type>` element, and from 6 on put states and transitions inside `<automaton>`.
//! Version 8 nests `<structure type="…">` elements instead. A file means what JFLAP makes of it when it runs it.

mod expression;
mod label;
mod machine;
mod write;

pub use write::{write, write_expression};

use roxmltree::{Document, Node};

use super::{FormatError, cite, invalid};
use crate::automaton::{Diagram, Kind};
use crate::budget::Budget;
use crate::term::{Term, Terms};

/// The XML parser recurses, so deeper files are refused. JFLAP's own nest less than ten deep.
const DEEPEST: usize = 64;

/// What a JFLAP file holds.
pub(super) enum Contents {
    Machine(Diagram),
    Expression(Term),
}

/// The text without the padding that mail and archives leave around it.
fn unpadded(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'))
}

pub(super) fn recognises(text: &str) -> bool {
    let opens = |c: char| c.is_ascii_alphabetic() || matches!(c, '?' | '!');
    unpadded(text).strip_prefix('<').is_some_and(|rest| rest.starts_with(opens))
}

pub(super) fn read(
    terms: &mut Terms,
    budget: &Budget,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<Contents, FormatError> {
    let text = unpadded(text);
    budget.spend(text.len() / 4)?;
    if !text.contains("<structure") {
        return invalid("this is XML or a web page, but no JFLAP file: it has no <structure>");
    }
    if depth(text) > DEEPEST {
        return invalid(format!("the XML is nested more than {DEEPEST} deep, as no JFLAP file is"));
    }
    let document = Document::parse(text).or_else(|error| {
        let is_whole = text.contains("</structure>");
        let cause = if is_whole { "is not well-formed XML" } else { "is cut short" };
        invalid(format!("the file {cause}: {error}"))
    })?;
    let (root, kind, version) = structure(&document)?;
    let kind = match kind.to_ascii_lowercase().as_str() {
        "fa" | "fsa" => Kind::Acceptor,
        "moore" | "moore_machine" => Kind::Moore,
        "mealy" | "mealy_machine" => Kind::Mealy,
        "re" | "regex" => {
            let found = root.descendants().find(|&node| matches!(role(node), "expression" | "exp"));
            let text = found.map(content).unwrap_or_default();
            return Ok(Contents::Expression(expression::read(terms, budget, &text, notes)?));
        }
        other => {
            let what = match other {
                "pda" => "a pushdown automaton".into(),
                "turing" | "turingbb" | "block_tm" => "a Turing machine".into(),
                "grammar" => "a grammar".into(),
                "lsystem" => "an L-system".into(),
                _ => format!("a structure of type {}", cite(other)),
            };
            return invalid(format!(
                "the file holds {what}, not a finite automaton or a regular expression"
            ));
        }
    };
    Ok(Contents::Machine(machine::read(budget, root, kind, version, notes)?))
}

/// Which of the two layouts a file has.
#[derive(Clone, Copy, PartialEq)]
enum Version {
    UpTo7,
    Eight,
}

/// The element that holds the automaton or expression, and the name of its kind.
fn structure<'a>(
    document: &'a Document<'a>,
) -> Result<(Node<'a, 'a>, String, Version), FormatError> {
    for node in document.descendants().filter(|node| node.has_tag_name("structure")) {
        match (child(node, "type"), node.attribute("type")) {
            (Some(kind), _) => return Ok((node, content(kind).trim().into(), Version::UpTo7)),
            (_, None | Some("editor_panel" | "transition_graph" | "block_tm_graph")) => {}
            (_, Some(kind)) => return Ok((node, kind.into(), Version::Eight)),
        }
    }
    invalid("the file does not say what it holds: its <structure> has no <type>")
}

/// What an element is: its tag, or for a `<structure>` its type.
fn role<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("type")
        .filter(|_| node.has_tag_name("structure"))
        .unwrap_or(node.tag_name().name())
}

fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|&child| role(child) == name)
}

/// All the text inside an element.
fn content(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

/// A bound on how deeply the elements of well-formed XML nest.
fn depth(text: &str) -> usize {
    let (mut depth, mut deepest, mut rest) = (0usize, 0, text);
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        rest = match skipped.iter().find(|(open, _)| tag.starts_with(open)) {
            Some((open, close)) => tag[open.len()..].split_once(close).map_or("", |parts| parts.1),
            None => {
                let mut quote = None;
                let end = tag.bytes().position(|byte| {
                    if matches!(byte, b'"' | b'\'') && quote.is_none_or(|open| open == byte) {
                        quote = quote.xor(Some(byte));
                    }
                    quote.is_none() && byte == b'>'
                });
                let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
                if inside.starts_with('/') {
                    depth = depth.saturating_sub(1);
                } else if !inside.ends_with('/') {
                    depth += 1;
                }
                after
            }
        };
        deepest = deepest.max(depth);
    }
    deepest
}
