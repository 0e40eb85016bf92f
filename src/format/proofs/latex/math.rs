//! Terms and users' text in LaTeX. The output is ASCII, so that it compiles whatever fonts are installed.

use std::mem::discriminant;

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
        let (size, mut text) = (self.terms.size(term), String::new());
        if size > LARGEST {
            return Ok(format!(r"\langle\text{{an expression of {size} symbols}}\rangle"));
        }
        self.write(term, MathLevel::Sum, &mut text)?;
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
        let machine = |name| format!(r"\textsf{{{}}}", text(name));
        let is_short = |term| self.terms.size(term) <= BARRED;
        let (level, before, between, after) = match node {
            Node::Empty => (Atom, r"\emptyset ", "", ""),
            Node::Epsilon => (Atom, r"\varepsilon ", "", ""),
            Node::Any => (Atom, r"\Sigma ", "", ""),
            Node::Letter(own) => (Atom, &*letter(own), "", ""),
            Node::Class(class) => (Atom, &*letters(self.terms.class_letters(class)), "", ""),
            Node::Variable(own) => (Atom, &*variable(self.terms.name(own)), "", ""),
            Node::Machine(own) => (Atom, &*machine(&self.terms.graph(own).name), "", ""),
            Node::Sum(..) => (Sum, "", " + ", ""),
            Node::Meet(..) => (Meet, "", r" \cap ", ""),
            Node::Difference(..) => (Meet, "", " - ", ""),
            Node::LeftQuotient(..) => (Meet, "", r" \backslash ", ""),
            Node::RightQuotient(..) => (Meet, "", " / ", ""),
            Node::Product(..) if is_short(term) => (Product, "", "", ""),
            Node::Product(..) => (Product, "", "\\allowbreak\n", ""),
            Node::Complement(x) if is_short(x) => (Atom, r"\overline{", "", r"}\mkern1mu "),
            Node::Complement(_) => (Product, r"\lnot ", "", ""),
            Node::Star(_) => (Postfix, "", "", "^{*}"),
            Node::Plus(_) => (Postfix, "", "", "^{+}"),
            Node::Optional(_) => (Postfix, "", "", "^{?}"),
            Node::Reverse(_) => (Postfix, "", "", r"^{\mathrm{R}}"),
            Node::Power(_, n) => (Postfix, "", "", &*format!("^{{{n}}}")),
        };
        let associates =
            self.flat && matches!(node, Node::Sum(..) | Node::Meet(..) | Node::Product(..));
        out.push_str(if level < least { "(" } else { "" });
        out.push_str(before);
        for (index, operand) in node.operands().enumerate() {
            let alike = discriminant(&self.terms[operand]) == discriminant(&node);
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
        out.push_str(after);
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
    let plain = |c: char| if c.is_ascii_alphanumeric() { c.into() } else { letter(c.into()) };
    let own = |c| symbol(c).unwrap_or_else(|| plain(c));
    let symbols = |part: &str| part.chars().map(own).collect::<String>();
    let Some((stem, index)) = name.split_once('_') else { return symbols(name) };
    format!("{}_{{{}}}", symbols(stem), symbols(index.trim_matches(['{', '}'])))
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
        _ if c.is_ascii() && !c.is_control() && !"^\"`".contains(c) => c.into(),
        _ => format!("${}$", letter(c.into())),
    };
    text.chars().map(escaped).collect()
}
