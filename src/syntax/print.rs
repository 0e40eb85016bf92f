//! The printer. What it prints, in the textbook notation, parses back to the same term.

use std::fmt::Write;
use std::mem::discriminant;

use super::guess::numbered;
use super::regex::named_classes;
use super::spelling::WORDS;
use super::{Dialect, Piece};
use crate::budget::{Budget, Stop};
use crate::term::{Claim, Implication, Letter, LetterSet, Node, Term, Terms};

/// A term as text. The length is in proportion to [`Terms::size`], which sharing can make huge: check it first.
pub fn print(terms: &Terms, term: Term) -> String {
    Printer::new(terms, false).term(term).text
}

/// Like [`print()`], but without the brackets that only show how a sum, product or intersection associates.
pub fn print_flat(terms: &Terms, term: Term) -> String {
    Printer::new(terms, true).term(term).text
}

/// [`print_flat`] for a computed term, which can be huge. It is charged to the budget, and refused past a fixed size.
pub fn print_within(terms: &Terms, budget: &Budget, term: Term) -> Result<String, Stop> {
    const LIMIT: &str = "the expression has more than ten million symbols, too many to print";
    match terms.size(term) {
        size @ ..=10_000_000 => budget.spend(size as usize).map(|()| print_flat(terms, term)),
        _ => Err(Stop::Size(LIMIT)),
    }
}

/// A claim as text.
pub fn print_claim(terms: &Terms, claim: Claim) -> String {
    let mut printer = Printer::new(terms, false).term(claim.left);
    printer.operator(claim.relation.sign(), true);
    printer.term(claim.right).text
}

/// An implication, or the plain claim if it has no hypotheses.
pub fn print_implication(terms: &Terms, implication: &Implication) -> String {
    let hypotheses = Vec::from_iter(implication.hypotheses.iter().map(|&x| print_claim(terms, x)));
    let arrow = if hypotheses.is_empty() { "" } else { " => " };
    let mut text = hypotheses.join(", ") + arrow + &print_claim(terms, implication.conclusion);
    if !hypotheses.is_empty() {
        // A word such as `q1` gets a space where it would be read back as a variable.
        let misread = numbered::in_implication(Piece::new(&text), Dialect::default());
        misread.iter().flatten().rev().for_each(|word| text.insert(word.span.start + 1, ' '));
    }
    text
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
    let (mut text, mut letters) = (String::new(), 0);
    for run in word.chunk_by(|x, y| x == y) {
        let is_long = run.len() > LONG_RUN;
        for &letter in if is_long { &run[..1] } else { run } {
            if matches!(letter.as_char(), Some('a'..='z')) {
                letters += 1;
            } else {
                break_word(&mut text, &mut letters);
            }
            write_letter(&mut text, letter);
        }
        if is_long {
            break_word(&mut text, &mut letters);
            _ = write!(text, "^{} ", run.len());
        }
    }
    break_word(&mut text, &mut letters);
    text.trim_end().into()
}

/// Ends the run of `letters` letters at the end of `text`. If it spells a symbol, as `eps` does, a space breaks it.
#[inline]
fn break_word(text: &mut String, letters: &mut usize) {
    let start = text.len() - std::mem::take(letters);
    if text.len() - start > 2
        && !matches!(text.as_bytes()[start], b'a'..=b'd')
        && WORDS.iter().any(|word| word.0 == &text[start..])
    {
        text.insert(start + 1, ' ');
    }
}

/// A class as an atom. A large one is given by the names of the well-known classes in it, where that is shorter.
pub fn print_class(letters: &LetterSet) -> String {
    /// Classes of up to so many letters are always spelled out, which saves building the named ones.
    const SMALL: usize = 20;
    let (mut rest, mut names) = (letters.clone(), Vec::new());
    for (name, named) in if letters.len() > SMALL { named_classes() } else { &[] } {
        let without = rest.minus(named);
        if named.minus(letters).is_empty() && without.ranges().len() < rest.ranges().len() {
            rest = without;
            names.push(name.to_string());
        }
    }
    names.extend(members(&rest, 3));
    format!("{{{}}}", names.join(","))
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
enum Precedence {
    Sum,
    Meet,
    Quotient,
    Product,
    Complement,
    Postfix,
    Atom,
}

fn precedence(node: Node) -> Precedence {
    match node {
        Node::Sum(..) => Precedence::Sum,
        Node::Meet(..) | Node::Difference(..) => Precedence::Meet,
        Node::LeftQuotient(..) | Node::RightQuotient(..) => Precedence::Quotient,
        Node::Product(..) => Precedence::Product,
        Node::Complement(_) => Precedence::Complement,
        Node::Star(_) | Node::Plus(_) | Node::Optional(_) | Node::Reverse(_) | Node::Power(..) => {
            Precedence::Postfix
        }
        _ => Precedence::Atom,
    }
}

/// What remains to be printed. An explicit stack of these allows any depth of nesting.
enum Pending {
    /// A term, in brackets if it binds more loosely than this.
    Term(Term, Precedence),
    Infix(&'static str),
    Optional,
    Raised(&'static str),
    Star,
    Exponent(u32),
    Close,
}

/// The characters that would be read as part of the last token, such as a digit after `L_1`, and so need a space first.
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
    /// How many ASCII letters, each an atom, stand at the end of the text.
    letters: usize,
}

impl Printer<'_> {
    fn new(terms: &Terms, flat: bool) -> Printer<'_> {
        let text = String::with_capacity(96);
        Printer { terms, flat, text, depth: 0, sticky: Sticky::Nothing, letters: 0 }
    }

    fn term(mut self, term: Term) -> Self {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Pending::Term(term, Precedence::Sum));
        while let Some(task) = tasks.pop() {
            match task {
                Pending::Term(term, least) => self.open(term, least, &mut tasks),
                Pending::Infix(sign) => self.operator(sign, self.depth == 0),
                Pending::Star => self.symbol("*"),
                Pending::Optional => self.symbol("?"),
                Pending::Raised(sign) => self.raised(sign),
                Pending::Exponent(n) => self.raised(&format!("^{n}")),
                Pending::Close => {
                    self.depth -= 1;
                    self.symbol(")");
                }
            }
        }
        self.symbol("");
        self
    }

    fn raised(&mut self, exponent: &str) {
        self.symbol(exponent);
        self.sticky = Sticky::Alphanumeric;
    }

    fn open(&mut self, term: Term, least: Precedence, tasks: &mut Vec<Pending>) {
        let node = self.terms[term];
        let own = precedence(node);
        if own < least {
            self.depth += 1;
            self.symbol("(");
            tasks.push(Pending::Close);
        }
        // A difference or a quotient inside a sum is always bracketed, so that no reader needs to know its precedence.
        let operand = |x: Term, least| match self.terms[x] {
            Node::Difference(..) | Node::LeftQuotient(..) | Node::RightQuotient(..)
                if own == Precedence::Sum =>
            {
                Pending::Term(x, Precedence::Product)
            }
            _ => Pending::Term(x, least),
        };
        let mut infix = |x, sign, y, tighter| {
            let regroups = self.flat
                && matches!(node, Node::Sum(..) | Node::Product(..) | Node::Meet(..))
                && discriminant(&node) == discriminant(&self.terms[y]);
            tasks.push(operand(y, if regroups { own } else { tighter }));
            tasks.extend(Option::map(sign, Pending::Infix));
            tasks.push(operand(x, own));
        };
        match node {
            Node::Sum(x, y) => infix(x, Some("+"), y, Precedence::Meet),
            Node::Meet(x, y) => infix(x, Some("&"), y, Precedence::Quotient),
            Node::Difference(x, y) => infix(x, Some("-"), y, Precedence::Quotient),
            Node::LeftQuotient(x, y) => infix(x, Some("\\\\"), y, Precedence::Product),
            Node::RightQuotient(x, y) => infix(x, Some("/"), y, Precedence::Product),
            Node::Product(x, y) => infix(x, None, y, Precedence::Complement),
            Node::Star(x) => tasks.extend([Pending::Star, self.base(x)]),
            Node::Plus(x) => tasks.extend([Pending::Raised("^+"), self.base(x)]),
            Node::Optional(x) => tasks.extend([Pending::Optional, self.base(x)]),
            Node::Reverse(x) => tasks.extend([Pending::Raised("^R"), self.base(x)]),
            Node::Power(x, n) => tasks.extend([Pending::Exponent(n), self.base(x)]),
            Node::Complement(x) => {
                self.symbol("~");
                // `~a*` would leave a reader to guess which operator is the outer one.
                let is_double = matches!(self.terms[x], Node::Complement(_));
                let least = if is_double { Precedence::Complement } else { Precedence::Atom };
                tasks.push(Pending::Term(x, least));
            }
            Node::Empty => self.symbol("∅"),
            Node::Epsilon => self.symbol("ε"),
            Node::Any => self.symbol("Σ"),
            Node::Class(class) => self.symbol(&print_class(self.terms.class_letters(class))),
            Node::Letter(letter) => self.letter(letter),
            Node::Variable(variable) => self.name(self.terms.name(variable)),
            Node::Machine(machine) => self.name(&self.terms.graph(machine).name),
        }
    }

    /// The operand of a postfix operator. One that ends in an exponent is bracketed: `(a^4)*`, not `a^4*`.
    fn base(&self, x: Term) -> Pending {
        let is_raised = matches!(self.terms[x], Node::Plus(_) | Node::Reverse(_) | Node::Power(..));
        Pending::Term(x, if is_raised { Precedence::Atom } else { Precedence::Postfix })
    }

    fn letter(&mut self, letter: Letter) {
        match letter.as_char() {
            Some(c @ 'a'..='z') => return self.alphabetic(c),
            // A `U` with a space on each side would be a union.
            Some('0'..='9') if self.text.ends_with(" U") => self.symbol("·"),
            Some('0'..='9') if self.sticky != Sticky::Nothing => self.symbol(" "),
            _ => self.symbol(""),
        }
        write_letter(&mut self.text, letter);
    }

    /// Adds an ASCII letter that is an atom.
    fn alphabetic(&mut self, c: char) {
        if self.sticky == Sticky::Alphanumeric {
            self.symbol(" ");
        }
        self.text.push(c);
        (self.letters, self.sticky) = (self.letters + 1, Sticky::Nothing);
    }

    fn name(&mut self, name: &str) {
        if let [byte @ b'A'..=b'Z'] = name.as_bytes() {
            self.alphabetic(char::from(*byte));
        } else {
            self.symbol(if self.sticky == Sticky::Alphanumeric { " " } else { "" });
            self.text.push_str(name);
        }
        self.sticky = if name.starts_with('@') { Sticky::Alphanumeric } else { Sticky::Digit };
    }

    fn operator(&mut self, sign: &str, spaced: bool) {
        self.symbol("");
        self.text.extend(spaced.then_some(' '));
        self.text.push_str(sign);
        self.text.extend(spaced.then_some(' '));
    }

    /// Adds text that ends a run of letters.
    #[inline(always)]
    fn symbol(&mut self, symbol: &str) {
        if self.letters > 0 {
            break_word(&mut self.text, &mut self.letters);
        }
        self.text.push_str(symbol);
        self.sticky = Sticky::Nothing;
    }
}
