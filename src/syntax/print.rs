//! The printer. What it prints, in the textbook notation, parses back to the same term.

use std::fmt::Write;

use crate::term::{Claim, Letter, LetterSet, Node, Term, Terms};

/// A term as text. The length is in proportion to [`Terms::size`], which sharing can make huge: check it first.
pub fn print(terms: &Terms, term: Term) -> String {
    let mut printer = Printer::new(terms, false);
    printer.term(term);
    printer.text
}

/// Like [`print`], but without the brackets that only show how a sum, product or intersection associates.
pub fn print_flat(terms: &Terms, term: Term) -> String {
    let mut printer = Printer::new(terms, true);
    printer.term(term);
    printer.text
}

/// A claim as text.
pub fn print_claim(terms: &Terms, claim: Claim) -> String {
    let mut printer = Printer::new(terms, false);
    printer.term(claim.left);
    printer.operator(claim.relation.sign(), true);
    printer.term(claim.right);
    printer.text
}

/// A letter as it is typed in an expression.
pub fn print_letter(letter: Letter) -> String {
    let mut text = String::new();
    write_letter(&mut text, letter);
    text
}

/// A set of letters, `{a, b}`, with long runs as ranges.
pub fn print_letters(letters: &LetterSet) -> String {
    format!("{{{}}}", members(letters, 6).join(", "))
}

/// A word for a reader, in a form that can be typed back: `ε` if it is empty, and long runs as powers.
pub fn print_word(word: &[Letter]) -> String {
    const LONG_RUN: usize = 20;
    if word.is_empty() {
        return "ε".into();
    }
    let mut text = String::new();
    for run in word.chunk_by(|x, y| x == y) {
        if run.len() > LONG_RUN {
            write_letter(&mut text, run[0]);
            _ = write!(text, "^{} ", run.len());
        } else {
            run.iter().for_each(|&letter| write_letter(&mut text, letter));
        }
    }
    if text == "eps" { "e ps".into() } else { text.trim_end().into() }
}

/// The members of a set, with each run of at least `run` letters as a range.
fn members(letters: &LetterSet, run: usize) -> Vec<String> {
    let mut members = Vec::new();
    for &(low, high) in letters.ranges() {
        let range = LetterSet::from_ranges([(low, high)]);
        if range.len() >= run {
            members.push(format!("{}..{}", print_letter(low), print_letter(high)));
        } else {
            members.extend(range.iter().map(print_letter));
        }
    }
    members
}

fn write_letter(text: &mut String, letter: Letter) {
    match letter.as_char() {
        Some(c @ ('a'..='z' | '0'..='9')) => text.push(c),
        Some('"') => text.push_str("'\"'"),
        Some('\0') => text.push_str("'\\u{0}'"),
        Some(c) => _ = write!(text, "'{}'", c.escape_debug()),
        None => _ = write!(text, "{letter}"),
    }
}

/// How tightly a node binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Sum,
    Meet,
    Quotient,
    Product,
    Complement,
    Postfix,
}

fn level(node: Node) -> Level {
    match node {
        Node::Sum(..) => Level::Sum,
        Node::Meet(..) | Node::Difference(..) => Level::Meet,
        Node::LeftQuotient(..) | Node::RightQuotient(..) => Level::Quotient,
        Node::Product(..) => Level::Product,
        Node::Complement(_) => Level::Complement,
        _ => Level::Postfix,
    }
}

enum Task {
    /// A term, in brackets if it binds more loosely than this.
    Term(Term, Level),
    Infix(&'static str),
    Postfix(&'static str),
    Exponent(u32),
    Close,
}

/// What would run into the text so far if it came next.
#[derive(Clone, Copy, PartialEq)]
enum Sticky {
    Nothing,
    Digit,
    Alphanumeric,
}

struct Printer<'a> {
    terms: &'a Terms,
    flat: bool,
    text: String,
    depth: usize,
    sticky: Sticky,
}

impl Printer<'_> {
    fn new(terms: &Terms, flat: bool) -> Printer<'_> {
        Printer { terms, flat, text: String::with_capacity(96), depth: 0, sticky: Sticky::Nothing }
    }

    fn term(&mut self, term: Term) {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task::Term(term, Level::Sum));
        while let Some(task) = tasks.pop() {
            match task {
                Task::Term(term, least) => self.open(term, least, &mut tasks),
                Task::Infix(sign) => self.operator(sign, self.depth == 0),
                Task::Postfix(sign) => {
                    self.symbol(sign);
                    self.sticky =
                        if sign.starts_with('^') { Sticky::Alphanumeric } else { Sticky::Nothing };
                }
                Task::Exponent(n) => {
                    self.symbol(&format!("^{n}"));
                    self.sticky = Sticky::Alphanumeric;
                }
                Task::Close => {
                    self.depth -= 1;
                    self.symbol(")");
                }
            }
        }
        self.symbol("");
    }

    fn open(&mut self, term: Term, least: Level, tasks: &mut Vec<Task>) {
        let node = self.terms[term];
        if level(node) < least {
            self.depth += 1;
            self.symbol("(");
            tasks.push(Task::Close);
        }
        let mut infix = |x, sign, y, tighter| {
            let alike = matches!(
                (node, self.terms[y]),
                (Node::Sum(..), Node::Sum(..))
                    | (Node::Product(..), Node::Product(..))
                    | (Node::Meet(..), Node::Meet(..))
            );
            tasks.push(Task::Term(y, if self.flat && alike { level(node) } else { tighter }));
            tasks.extend(Option::map(sign, Task::Infix));
            tasks.push(Task::Term(x, level(node)));
        };
        match node {
            Node::Sum(x, y) => infix(x, Some("+"), y, Level::Meet),
            Node::Meet(x, y) => infix(x, Some("&"), y, Level::Quotient),
            Node::Difference(x, y) => infix(x, Some("-"), y, Level::Quotient),
            Node::LeftQuotient(x, y) => infix(x, Some("\\\\"), y, Level::Product),
            Node::RightQuotient(x, y) => infix(x, Some("/"), y, Level::Product),
            Node::Product(x, y) => infix(x, None, y, Level::Complement),
            Node::Star(x) => tasks.extend([Task::Postfix("*"), Task::Term(x, Level::Postfix)]),
            Node::Plus(x) => tasks.extend([Task::Postfix("^+"), Task::Term(x, Level::Postfix)]),
            Node::Optional(x) => tasks.extend([Task::Postfix("?"), Task::Term(x, Level::Postfix)]),
            Node::Reverse(x) => tasks.extend([Task::Postfix("^R"), Task::Term(x, Level::Postfix)]),
            Node::Power(x, n) => tasks.extend([Task::Exponent(n), Task::Term(x, Level::Postfix)]),
            Node::Complement(x) => {
                self.symbol("~");
                tasks.push(Task::Term(x, Level::Complement));
            }
            Node::Empty => self.symbol("∅"),
            Node::Epsilon => self.symbol("ε"),
            Node::Any => self.symbol("Σ"),
            Node::Class(class) => self
                .symbol(&format!("{{{}}}", members(self.terms.class_letters(class), 3).join(","))),
            Node::Letter(letter) => self.letter(letter),
            Node::Variable(variable) => self.name(self.terms.name(variable)),
            Node::Machine(machine) => self.name(&self.terms.graph(machine).name),
        }
    }

    fn letter(&mut self, letter: Letter) {
        match letter.as_char() {
            Some('a'..='z') if self.sticky == Sticky::Alphanumeric => self.text.push(' '),
            Some('a'..='z') => {}
            Some('0'..='9') if self.sticky != Sticky::Nothing => self.text.push(' '),
            _ => self.symbol(""),
        }
        write_letter(&mut self.text, letter);
        self.sticky = Sticky::Nothing;
    }

    fn name(&mut self, name: &str) {
        let space = self.sticky == Sticky::Alphanumeric;
        self.symbol(if space { " " } else { "" });
        self.text.push_str(name);
        self.sticky = match name {
            _ if name.starts_with('@') => Sticky::Alphanumeric,
            _ if name.contains('_') => Sticky::Digit,
            _ => Sticky::Nothing,
        };
    }

    fn operator(&mut self, sign: &str, spaced: bool) {
        let space = if spaced { " " } else { "" };
        self.symbol(space);
        self.text.push_str(sign);
        self.text.push_str(space);
    }

    /// Adds text that ends a run of letters. A run that spells a keyword is broken by a space.
    fn symbol(&mut self, symbol: &str) {
        if self.text.ends_with(['s', 'y']) {
            for keyword in ["eps", "empty"] {
                if self.text.strip_suffix(keyword).is_some_and(|before| {
                    !before.ends_with(|c: char| c.is_ascii_lowercase() || c == '@' || c == '_')
                }) {
                    self.text.insert(self.text.len() - keyword.len() + 1, ' ');
                }
            }
        }
        self.text.push_str(symbol);
        self.sticky = Sticky::Nothing;
    }
}
