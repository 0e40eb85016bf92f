//! Writes automata and expressions in the layout of JFLAP 6 and 7, which JFLAP 8 opens too.

use std::fmt::Write;

use super::expression::{EMPTY_SET, EMPTY_WORD};
use crate::automaton::{ArrowLabel, Diagram, Kind};
use crate::budget::{Budget, Stop};
use crate::format::machines::error::{FormatResult, cite, invalid};
use crate::format::machines::layout;
use crate::term::{Letter, LetterSet, Node, Term, Terms, spell};

/// JFLAP has no classes, so each letter of one is written out, up to this many.
const WIDEST_CLASS: usize = 4096;

/// A machine as a JFLAP file. JFLAP allows only one initial state, so if there are several, a new start is added.
pub fn write(budget: &Budget, diagram: &Diagram) -> FormatResult<String> {
    let mut diagram = diagram.clone();
    let starts = diagram.starts();
    if starts.len() != 1 {
        for start in starts {
            diagram.states[start].initial = false;
            diagram.connect(diagram.states.len(), ArrowLabel::EPSILON, start);
        }
        diagram.add_state("start").initial = true;
    }
    let to_pixels = |(x, y)| (80.0 + 140.0 * f64::from(x), 80.0 + 120.0 * f64::from(y));
    let places: Vec<_> = match diagram.states.iter().map(|state| state.place).collect() {
        Some(drawn) => drawn,
        None => layout::cells(budget, &diagram)?.into_iter().map(to_pixels).collect(),
    };
    let mut body = String::from("\t<automaton>\n");
    for (id, (state, (x, y))) in diagram.states.iter().zip(places).enumerate() {
        budget.spend(16)?;
        let name = escaped(&state.name)?;
        _ = write!(body, "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>");
        body += if state.initial { "<initial/>" } else { "" };
        body += if state.accepting { "<final/>" } else { "" };
        if diagram.kind == Kind::Moore {
            body += &element("output", &state.output)?;
        }
        body += "</state>\n";
    }
    for arrow in &diagram.arrows {
        let output = match diagram.kind {
            Kind::Acceptor => String::new(),
            Kind::Moore => element("transout", &diagram.states[arrow.to].output)?,
            Kind::Mealy => element("transout", &arrow.output)?,
        };
        let labels = match &arrow.label {
            ArrowLabel::Word(word) => vec![spell(word)],
            ArrowLabel::Class(letters) => members(letters)?.map(|x| x.to_string()).collect(),
        };
        let ends = format!("<from>{}</from><to>{}</to>", arrow.from, arrow.to);
        for label in labels {
            budget.spend(16)?;
            let read = element("read", &label)?;
            _ = writeln!(body, "\t\t<transition>{ends}{read}{output}</transition>");
        }
    }
    let kind = match diagram.kind {
        Kind::Acceptor => "fa",
        Kind::Moore => "moore",
        Kind::Mealy => "mealy",
    };
    Ok(file(kind, &(body + "\t</automaton>\n")))
}

/// An expression in `+`, `.`, `*`, `^+` and `?` as a JFLAP file. `Σ` stands for `letters`.
pub fn write_expression(
    terms: &Terms,
    budget: &Budget,
    term: Term,
    letters: &LetterSet,
) -> FormatResult<String> {
    budget.reserve(usize::try_from(terms.size(term)).unwrap_or(usize::MAX).saturating_mul(8))?;
    let mut writer = ExpressionWriter { terms, budget, letters, text: String::new() };
    writer.term(term, Binding::Sum)?;
    Ok(file("re", &format!("\t{}\n", element("expression", &writer.text)?)))
}

fn file(kind: &str, body: &str) -> String {
    let declaration = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
    format!("{declaration}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n")
}

fn element(tag: &str, text: &str) -> FormatResult<String> {
    let text = escaped(text)?;
    Ok(if text.is_empty() { format!("<{tag}/>") } else { format!("<{tag}>{text}</{tag}>") })
}

fn escaped(text: &str) -> FormatResult<String> {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => {
                escaped += &format!("&#{};", u32::from(c))
            }
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                return invalid(format!("XML cannot hold the character {}", cite(&c.to_string())));
            }
            _ => escaped.push(c),
        }
    }
    Ok(escaped)
}

fn members(letters: &LetterSet) -> FormatResult<impl Iterator<Item = Letter> + '_> {
    let count = letters.len();
    if count > WIDEST_CLASS {
        let cause = format!("JFLAP has no classes of letters, and this one has {count}");
        return invalid(cause + "; :alphabet can declare fewer");
    }
    Ok(letters.iter())
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

struct ExpressionWriter<'a> {
    terms: &'a Terms,
    budget: &'a Budget,
    letters: &'a LetterSet,
    text: String,
}

impl ExpressionWriter<'_> {
    /// Writes `term`, in brackets if it binds more loosely than `least`.
    fn term(&mut self, term: Term, least: Binding) -> FormatResult<()> {
        let binding = match self.terms[term] {
            Node::Sum(..) | Node::Optional(_) | Node::Class(_) | Node::Any => Binding::Sum,
            Node::Product(..) | Node::Plus(_) | Node::Star(_) => Binding::Product,
            _ => Binding::Atom,
        };
        self.text += if binding < least { "(" } else { "" };
        self.budget.deep(|| self.bare(term))?;
        self.text += if binding < least { ")" } else { "" };
        Ok(())
    }

    fn bare(&mut self, term: Term) -> FormatResult<()> {
        match self.terms[term] {
            Node::Empty => self.text.push(EMPTY_SET[0]),
            Node::Epsilon => self.text.push(EMPTY_WORD[0]),
            Node::Letter(letter) => self.one_of(&[letter].into_iter().collect())?,
            Node::Class(class) => self.one_of(self.terms.class_letters(class))?,
            Node::Any if self.letters.is_empty() => self.text.push(EMPTY_SET[0]),
            Node::Any => self.one_of(self.letters)?,
            Node::Sum(x, y) => self.pair(x, y, Binding::Sum)?,
            Node::Optional(x) => self.pair(x, Term::EPSILON, Binding::Sum)?,
            Node::Product(x, y) => self.pair(x, y, Binding::Product)?,
            node @ (Node::Star(x) | Node::Plus(x)) => {
                if matches!(node, Node::Plus(_)) {
                    self.term(x, Binding::Product)?;
                }
                self.term(x, Binding::Atom)?;
                self.text.push('*');
            }
            _ => return Err(Stop::Size("JFLAP's expressions have only +, . and *").into()),
        }
        Ok(())
    }

    /// Writes a sum or a product.
    fn pair(&mut self, x: Term, y: Term, binding: Binding) -> FormatResult<()> {
        self.term(x, binding)?;
        self.text.extend((binding == Binding::Sum).then_some('+'));
        self.term(y, binding)
    }

    fn one_of(&mut self, letters: &LetterSet) -> FormatResult<()> {
        self.budget.spend(letters.len())?;
        let is_constant = |c| EMPTY_WORD.contains(&c) || EMPTY_SET.contains(&c);
        let is_sign = |c: char| is_constant(c) || c.is_whitespace() || "+*()<".contains(c);
        for (index, letter) in members(letters)?.enumerate() {
            if letter.as_char().is_some_and(is_sign) {
                let letter = cite(&letter.to_string());
                return invalid(format!(
                    "{letter} cannot be a letter in JFLAP's expressions; without --expression, the automaton is written"
                ));
            }
            _ = write!(self.text, "{}{letter}", if index > 0 { "+" } else { "" });
        }
        Ok(())
    }
}
