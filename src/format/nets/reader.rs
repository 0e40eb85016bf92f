//! Reads a net from text.
//!
//! ```text
//! inputs x                 # first; the highest bit first
//! alphabet {a, b}          # optional
//! d = delay (not x or d)   # in any order; `;` parts statements as a line break does
//! output x and not d
//! ```

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::fault::Fault;
use crate::net::{Code, Element, Loop, Net, Wire};
use crate::phrase::nearest;
use crate::syntax::{Piece, Span, parse_letters};
use crate::term::Letter;

/// The error for a mistake at `span`, counted in bytes of the net's text. `help` may be empty.
fn malformed<T>(span: Span, message: impl Into<String>, help: &str) -> Result<T, Fault> {
    let fault = Fault::unreadable(message).at(span);
    Err(if help.is_empty() { fault } else { fault.help(help) })
}

const KEYWORDS: &[&str] = &["inputs", "alphabet", "output", "and", "or", "not", "delay", "start"];
const ELEMENTS: &str =
    "wires are joined by `and`, `or`, `not` and `delay`; `start` is on at time 1";

/// Whether `text` is meant as a net: its first statement is `inputs`.
pub fn is_net(text: &str) -> bool {
    NetLexer::new(text).skip_breaks().word == "inputs"
}

/// Reads a net. One with a loop that has no delay is refused.
pub fn read(text: &str, budget: &Budget) -> Result<Net, Fault> {
    let (tokens, named) = (NetLexer::new(text), FxHashMap::default());
    NetParser { budget, tokens, named, wires: Vec::new(), starter: None, defined: Vec::new() }.net()
}

/// Holds the current token in `word`. A sign such as `&` is given as its keyword, a line break as `;`, and the end of
/// the text as the empty string.
struct NetLexer<'a> {
    text: &'a str,
    word: &'a str,
    span: Span,
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl<'a> NetLexer<'a> {
    fn new(text: &'a str) -> NetLexer<'a> {
        let mut tokens = NetLexer { text, word: "", span: 0..0 };
        tokens.advance();
        tokens
    }

    fn advance(&mut self) {
        let is_blank = |c: char| c.is_whitespace() && c != '\n';
        let mut rest = self.text[self.span.end..].trim_start_matches(is_blank);
        if rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n');
        }
        let length = match rest.chars().next() {
            Some(c) if !is_name_character(c) => c.len_utf8(),
            _ => rest.find(|c| !is_name_character(c)).unwrap_or(rest.len()),
        };
        self.span = self.text.len() - rest.len()..self.text.len() - rest.len() + length;
        self.word = match &rest[..length] {
            "\n" => ";",
            "&" | "∧" => "and",
            "|" | "∨" => "or",
            "~" | "!" | "¬" => "not",
            word => word,
        };
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.word == word;
        if found {
            self.advance();
        }
        found
    }

    fn skip_breaks(&mut self) -> &mut Self {
        while self.eat(";") {}
        self
    }

    fn ends_statement(&self) -> bool {
        matches!(self.word, ";" | "")
    }

    /// Takes the text up to the end of the statement, passing over quoted letters such as `';'`.
    fn take_letters(&mut self) -> Piece<'a> {
        let (start, mut end) = (self.span.start, self.text.len());
        let mut chars = self.text[start..].char_indices();
        while let Some((at, c)) = chars.next() {
            if matches!(c, ';' | '#' | '\n') {
                end = start + at;
                break;
            } else if c == '\'' {
                if chars.next().is_some_and(|first| first.1 == '\\') {
                    chars.next();
                }
                chars.find(|next| next.1 == '\'');
            }
        }
        self.span.end = end;
        self.advance();
        Piece { text: self.text, start: 0 }.slice(start..end)
    }

    fn unexpected<T>(&self, wanted: &str, help: &str) -> Result<T, Fault> {
        let found = match self.ends_statement() {
            true => " before the end of the statement".into(),
            false => format!(", but found `{}`", self.text[self.span.clone()].escape_debug()),
        };
        malformed(self.span.clone(), format!("expected {wanted}{found}"), help)
    }
}

/// A wire while the text is read. It may be used before it is defined.
struct DraftWire<'a> {
    name: Option<&'a str>,
    element: Option<Element>,
    /// Where it is defined, or until then where it is first used.
    span: Span,
}

struct NetParser<'a> {
    budget: &'a Budget,
    tokens: NetLexer<'a>,
    wires: Vec<DraftWire<'a>>,
    named: FxHashMap<&'a str, Wire>,
    starter: Option<Wire>,
    /// The wires in the order of their definitions, which the net keeps.
    defined: Vec<Wire>,
}

impl NetParser<'_> {
    fn net(mut self) -> Result<Net, Fault> {
        let (mut code, mut output) = (self.inputs()?, None);
        while !self.tokens.skip_breaks().word.is_empty() {
            let span = self.tokens.span.clone();
            if self.tokens.eat("alphabet") {
                code = self.alphabet(code.width())?;
            } else if self.tokens.eat("output") {
                self.tokens.eat("=");
                let value = self.joined("or")?;
                if output.replace(self.wire(value)).is_some() {
                    return malformed(span, "a net has one designated output", "");
                }
            } else {
                let wire = self.name()?;
                if !self.tokens.eat("=") {
                    return self.tokens.unexpected("`=`", "a wire is defined as in `d = delay x`");
                }
                let element = self.joined("or")?;
                self.define(wire, element, span)?;
            }
            if !self.tokens.ends_statement() {
                return self.tokens.unexpected("`and`, `or` or the end of the statement", ELEMENTS);
            }
        }
        let end = self.tokens.span.clone();
        let Some(output) = output else {
            return malformed(end, "the net has no output", "add `output WIRE`");
        };
        self.assemble(code, output)
    }

    fn inputs(&mut self) -> Result<Code, Fault> {
        let keyword = self.tokens.skip_breaks().span.clone();
        if !self.tokens.eat("inputs") {
            let help = "write `inputs x`, or `inputs x1, x2`";
            return malformed(keyword, "a net begins with its inputs", help);
        }
        while !self.tokens.ends_statement() {
            let span = self.tokens.span.clone();
            let wire = self.name()?;
            self.define(wire, Element::Input, span)?;
            self.tokens.eat(",");
        }
        let message = format!("a net has from 1 to {} inputs", Letter::MAX_WIDTH);
        Code::of_width(self.wires.len()).map_or_else(|| malformed(keyword, message, ""), Ok)
    }

    fn alphabet(&mut self, inputs: usize) -> Result<Code, Fault> {
        let piece = self.tokens.take_letters();
        let code = Code::of(&parse_letters(piece).or_else(|error| {
            malformed(error.span, error.message, &error.help.unwrap_or_default())
        })?);
        let width = code.width();
        if width == inputs {
            return Ok(code);
        }
        let message = format!("this alphabet needs {width} inputs, and the net has {inputs}");
        let help = "a tuple has an input for each bit; other letters are numbered in binary";
        malformed(piece.span(), message, help)
    }

    fn name(&mut self) -> Result<Wire, Fault> {
        self.budget.tick()?;
        let name = self.tokens.word;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
        if !is_name || KEYWORDS.contains(&name) {
            return self.tokens.unexpected("the name of a wire", ELEMENTS);
        }
        let wire = *self.named.entry(name).or_insert_with(|| {
            let span = self.tokens.span.clone();
            self.wires.push(DraftWire { name: Some(name), element: None, span });
            self.wires.len() - 1
        });
        self.tokens.advance();
        Ok(wire)
    }

    fn define(&mut self, wire: Wire, element: Element, span: Span) -> Result<(), Fault> {
        if element == Element::Starter {
            self.starter.get_or_insert(wire);
        }
        let draft = &mut self.wires[wire];
        if draft.element.replace(element).is_some() {
            let message = format!("{} is defined twice", draft.name.unwrap_or_default());
            return malformed(span, message, "two outputs cannot be joined, except through `or`");
        }
        draft.span = span;
        self.defined.push(wire);
        Ok(())
    }

    /// The wire for the value of a formula. It is new, unless the formula is a name or a second `start`.
    fn wire(&mut self, element: Element) -> Wire {
        let wire = self.wires.len();
        match (&element, self.starter) {
            (Element::Or(sources), _) if sources.len() == 1 => return sources[0],
            (Element::Starter, Some(starter)) => return starter,
            (Element::Starter, None) => self.starter = Some(wire),
            _ => {}
        }
        self.defined.push(wire);
        self.wires.push(DraftWire { name: None, element: Some(element), span: 0..0 });
        wire
    }

    /// Reads conjunctions joined by `or`, or operands joined by `and`. The result has no wire yet, so that a definition
    /// can give it a named one. A lone name is read as an `or` of one wire.
    fn joined(&mut self, sign: &str) -> Result<Element, Fault> {
        let is_or = sign == "or";
        let part = |parser: &mut Self| if is_or { parser.joined("and") } else { parser.operand() };
        let first = part(self)?;
        if self.tokens.word != sign {
            return Ok(first);
        }
        let mut wires = vec![self.wire(first)];
        while self.tokens.eat(sign) {
            let next = part(self)?;
            wires.push(self.wire(next));
        }
        Ok(if is_or { Element::Or(wires) } else { Element::And(wires) })
    }

    fn operand(&mut self) -> Result<Element, Fault> {
        let (word, span) = (self.tokens.word, self.tokens.span.clone());
        if !matches!(word, "not" | "delay" | "start" | "(") {
            return Ok(Element::Or(vec![self.name()?]));
        }
        self.tokens.advance();
        self.budget.deep(|| match word {
            "start" => Ok(Element::Starter),
            "(" => {
                let value = self.joined("or")?;
                if self.tokens.ends_statement() {
                    return malformed(span, "this `(` is never closed", "");
                } else if !self.tokens.eat(")") {
                    return self.tokens.unexpected("`and`, `or` or `)`", ELEMENTS);
                }
                Ok(value)
            }
            _ => {
                let value = self.operand()?;
                let kind = if word == "not" { Element::Not } else { Element::Delay };
                Ok(kind(self.wire(value)))
            }
        })
    }

    fn assemble(self, code: Code, output: Wire) -> Result<Net, Fault> {
        let defined = || self.defined.iter().map(|&wire| &self.wires[wire]);
        if let Some(draft) = self.wires.iter().find(|draft| draft.element.is_none()) {
            let name = draft.name.unwrap_or_default();
            let known = defined().filter_map(|other| other.name).chain(KEYWORDS.iter().copied());
            let help = match nearest(name, known).filter(|_| name.len() > 1) {
                Some(near) => format!("did you mean {near}?"),
                None => format!("define it with `{name} = ...`, or list it after `inputs`"),
            };
            return malformed(draft.span.clone(), format!("the wire {name} is not defined"), &help);
        }
        let mut place = vec![0; self.wires.len()];
        self.defined.iter().enumerate().for_each(|(index, &wire)| place[wire] = index);
        let part = |draft: &DraftWire| {
            let element = draft.element.as_ref()?.rewired(|wire| place[wire]);
            Some((element, draft.name.map(String::from)))
        };
        let parts: Vec<_> = defined().filter_map(part).collect();
        Net::assemble(code, &parts, place[output]).or_else(|Loop(places)| {
            // An unnamed wire feeds only the formula that contains it, so every loop has a named wire.
            let drafts = places.iter().map(|&place| &self.wires[self.defined[place]]);
            let mut named: Vec<&DraftWire> = drafts.filter(|draft| draft.name.is_some()).collect();
            let first = (0..named.len()).min_by_key(|&index| named[index].span.start);
            named.rotate_left(first.unwrap_or(0));
            let mut names: Vec<&str> = named.iter().filter_map(|draft| draft.name).collect();
            if names.len() > 20 {
                names.splice(10..names.len() - 9, ["…"]);
            }
            let message = format!("the loop {} → {} has no delay", names.join(" → "), names[0]);
            let help = "its wires would have no definite state; put `delay` on one of them";
            malformed(named[0].span.clone(), message, help)
        })
    }
}
