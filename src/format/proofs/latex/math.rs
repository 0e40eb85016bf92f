//! Terms and users' text in LaTeX. The output is ASCII, so that it compiles whatever fonts are installed.

use std::fmt::Write;

use crate::budget::{Budget, Stop};
use crate::kernel::Equation;
use crate::term::{Claim, Letter, LetterSet, Node, Relation, Term, Terms};

/// The most nodes in an expression that is written out: about two pages.
const LARGEST: u64 = 10_000;
/// The most nodes under a bar. A bar cannot be broken across lines.
const BARRED: u64 = 24;
/// The names of `α` to `ω`.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
                     varsigma sigma tau upsilon phi chi psi omega";

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum MathLevel {
    Sum,
    Meet,
    Product,
    Postfix,
    Atom,
}

/// Writes the terms of one store for math mode.
#[derive(Clone, Copy)]
pub struct Math<'a> {
    /// Whether to leave out the brackets that only show how a sum, product or intersection associates.
    pub flat: bool,
    pub terms: &'a Terms,
    pub budget: &'a Budget,
}

impl Math<'_> {
    /// A term, which may be broken across lines after any factor.
    pub fn term(&self, term: Term) -> Result<String, Stop> {
        let mut text = String::new();
        match self.terms.size(term) {
            size if size > LARGEST => {
                _ = write!(text, r"\langle\text{{an expression of {size} symbols}}\rangle")
            }
            _ => self.write(term, MathLevel::Sum, &mut text)?,
        }
        Ok(text)
    }

    /// Both sides and their relation.
    pub fn claim(&self, claim: Claim) -> Result<String, Stop> {
        let (left, right) = (self.term(claim.left)?, self.term(claim.right)?);
        Ok(format!("{left} {} {right}", relation(claim.relation)))
    }

    /// An equation, as an inclusion if it is one.
    pub fn equation(&self, equation: Equation) -> Result<String, Stop> {
        self.claim(match equation.as_inclusion(self.terms) {
            Some((smaller, larger)) if smaller != larger => Claim::subset(smaller, larger),
            _ => Claim::equal(equation.left, equation.right),
        })
    }

    fn write(&self, term: Term, least: MathLevel, out: &mut String) -> Result<(), Stop> {
        use MathLevel::*;
        let node = self.terms[term];
        let atom = |text: String| (Atom, text, "", String::new());
        let infix = |level, sign| (level, String::new(), sign, String::new());
        let postfix = |sign: &str| (Postfix, String::new(), "", format!("^{{{sign}}}"));
        let (level, before, between, after) = match node {
            Node::Empty => atom(r"\emptyset ".into()),
            Node::Epsilon => atom(r"\varepsilon ".into()),
            Node::Any => atom(r"\Sigma ".into()),
            Node::Letter(own) => atom(letter(own)),
            Node::Class(class) => atom(letters(self.terms.class_letters(class))),
            Node::Variable(own) => atom(variable(self.terms.name(own))),
            Node::Machine(machine) => {
                atom(format!(r"\textsf{{{}}}", text(&self.terms.graph(machine).name)))
            }
            Node::Sum(..) => infix(Sum, " + "),
            Node::Meet(..) => infix(Meet, r" \cap "),
            Node::Difference(..) => infix(Meet, " - "),
            Node::LeftQuotient(..) => infix(Meet, r" \backslash "),
            Node::RightQuotient(..) => infix(Meet, " / "),
            Node::Product(..) => {
                infix(Product, if self.terms.size(term) > BARRED { "\\allowbreak\n" } else { "" })
            }
            Node::Complement(x) if self.terms.size(x) <= BARRED => {
                (Atom, r"\overline{".into(), "", r"}\mkern1mu ".into())
            }
            Node::Complement(_) => (Product, r"\lnot ".into(), "", String::new()),
            Node::Star(_) => postfix("*"),
            Node::Plus(_) => postfix("+"),
            Node::Optional(_) => postfix("?"),
            Node::Reverse(_) => postfix(r"\mathrm{R}"),
            Node::Power(_, n) => postfix(&n.to_string()),
        };
        let associates =
            self.flat && matches!(node, Node::Sum(..) | Node::Meet(..) | Node::Product(..));
        out.push_str(if level < least { "(" } else { "" });
        out.push_str(&before);
        for (index, operand) in node.operands().enumerate() {
            let alike =
                std::mem::discriminant(&self.terms[operand]) == std::mem::discriminant(&node);
            let least = match (level, node) {
                (Atom, _) => Sum,
                (Postfix, _) | (_, Node::Complement(_)) => Atom,
                _ if alike && (index == 0 || associates) => level,
                (Sum, _) => Meet,
                (Meet, _) => Product,
                _ => Postfix,
            };
            out.push_str(if index == 0 { "" } else { between });
            self.budget.deep(|| self.write(operand, least, out))?;
        }
        out.push_str(&after);
        out.push_str(if level < least { ")" } else { "" });
        Ok(())
    }
}

/// The sign of a relation.
pub fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::Subset => r"\subseteq",
        Relation::Superset => r"\supseteq",
        Relation::Unequal => r"\neq",
    }
}

/// A set of letters, with each long run as a range.
pub fn letters(set: &LetterSet) -> String {
    let run = |&(low, high): &(Letter, Letter)| match LetterSet::from_ranges([(low, high)]) {
        run if run.len() > 4 => format!(r"{}, \ldots, {}", letter(low), letter(high)),
        run => run.iter().map(letter).collect::<Vec<_>>().join(", "),
    };
    format!(r"\{{{}\}}", set.ranges().iter().map(run).collect::<Vec<_>>().join(",\\allowbreak\n"))
}

fn letter(letter: Letter) -> String {
    match (letter.as_char(), letter.as_tuple()) {
        (Some(c @ ('a'..='z' | '0'..='9')), _) => c.into(),
        (Some(c), _) if c.is_ascii_graphic() => format!(r"\texttt{{\symbol{{{}}}}}", u32::from(c)),
        (Some(c), _) => format!(r"\langle\texttt{{U+{:04X}}}\rangle ", u32::from(c)),
        (None, tuple) => {
            let (width, bits) = tuple.unwrap_or_default();
            format!(r"\langle {bits:0width$b}\rangle ", width = width as usize)
        }
    }
}

fn variable(name: &str) -> String {
    let symbols = |part: &str| -> String {
        let own = |c: char| {
            symbol(c).unwrap_or_else(|| {
                if c.is_ascii_alphanumeric() { c.into() } else { letter(c.into()) }
            })
        };
        part.chars().map(own).collect()
    };
    match name.split_once('_') {
        Some((stem, index)) => {
            format!("{}_{{{}}}", symbols(stem), symbols(index.trim_matches(['{', '}'])))
        }
        None => symbols(name),
    }
}

/// The LaTeX math symbol for a Greek letter or a sign of kleenean's notation.
fn symbol(c: char) -> Option<String> {
    let name = match c {
        'α'..='ω' => GREEK.split(' ').nth(c as usize - 'α' as usize)?,
        '∅' => "emptyset",
        'Σ' => "Sigma",
        '…' => "ldots",
        '~' => "sim",
        '<' => "mathord<",
        '>' => "mathord>",
        '|' => "vert",
        '\\' => "backslash",
        _ => return None,
    };
    Some(format!("\\{name} "))
}

/// Any text, for text mode.
pub fn text(text: &str) -> String {
    let escaped = |c: char| match (c, symbol(c)) {
        (_, Some(symbol)) => format!("${symbol}$"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        _ if !c.is_ascii() || c.is_control() || "^\"`".contains(c) => {
            format!("${}$", letter(c.into()))
        }
        _ => c.into(),
    };
    text.chars().map(escaped).collect()
}
