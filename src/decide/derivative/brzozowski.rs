//! Brzozowski's derivatives (Havel 1969, 7.1) as terms, up to similarity (7.2).
//!
//! Summands stay in the order in which the definition gives them, so the results read as they do in the paper.

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{self, Expr, Exprs};
use crate::automaton::nfa::Lists;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Node, Term, Terms};

/// Takes derivatives of terms without variables. Similar results are the same term.
pub struct Derivatives<'a> {
    terms: &'a mut Terms,
    budget: &'a Budget,
    alphabet: &'a Alphabet,
    normal: FxHashMap<(Term, bool), Term>,
    derived: FxHashMap<(Term, usize), Term>,
    nullable: FxHashMap<Term, bool>,
    /// Sorted lists of operands, and for each the first intersection and the first sum made of them.
    operand_sets: Lists<Term>,
    joined: Vec<[Option<Term>; 2]>,
    /// Machines and quotients have no derivatives that can be written more simply than `w \\ E`. Their partial
    /// derivatives tell when two of those are the same.
    exprs: Exprs<'a>,
    /// For each such term: its partial derivatives, and its w and E.
    opaque: FxHashMap<Term, (Expr, Term, Term)>,
    by_expr: FxHashMap<Expr, Term>,
}

impl<'a> Derivatives<'a> {
    /// Derivatives by the symbols of `alphabet`.
    pub fn new(
        terms: &'a mut Terms,
        budget: &'a Budget,
        alphabet: &'a Alphabet,
    ) -> Derivatives<'a> {
        Derivatives {
            terms,
            budget,
            alphabet,
            normal: FxHashMap::default(),
            derived: FxHashMap::default(),
            nullable: FxHashMap::default(),
            operand_sets: Lists::default(),
            joined: Vec::new(),
            exprs: Exprs::new(budget, alphabet.len()),
            opaque: FxHashMap::default(),
            by_expr: FxHashMap::from_iter([
                (store::EMPTY, Term::EMPTY),
                (store::EPSILON, Term::EPSILON),
            ]),
        }
    }

    /// The term that stands for all those similar to `term`. The other methods take only such terms.
    pub fn similar(&mut self, term: Term) -> Result<Term, Stop> {
        self.normalise(term, false)
    }

    fn normalise(&mut self, term: Term, mirrored: bool) -> Result<Term, Stop> {
        if let Some(&normal) = self.normal.get(&(term, mirrored)) {
            return Ok(normal);
        }
        let normal = self.budget.deep(|| match self.terms[term] {
            Node::Sum(..) | Node::Meet(..) => {
                let is_sum = matches!(self.terms[term], Node::Sum(..));
                let parts = self
                    .operands(term, is_sum)?
                    .into_iter()
                    .map(|part| self.normalise(part, mirrored))
                    .collect::<Result<Vec<_>, _>>()?;
                self.set(is_sum, &parts)
            }
            Node::Product(..) => {
                let mut factors = self.factors(term)?;
                if !mirrored {
                    factors.reverse();
                }
                factors.into_iter().try_fold(Term::EPSILON, |rest, factor| {
                    self.normalise(factor, mirrored).and_then(|factor| self.product(factor, rest))
                })
            }
            Node::Reverse(x) => self.normalise(x, !mirrored),
            Node::Machine(_) | Node::LeftQuotient(..) | Node::RightQuotient(..) => {
                let whole = if mirrored { self.terms.make(Node::Reverse(term)) } else { term };
                let [expr] = self.exprs.convert(self.terms, self.alphabet, [whole])?;
                Ok(self.opaque(expr, Term::EPSILON, whole))
            }
            node => {
                let mut operands = node
                    .operands()
                    .map(|x| self.normalise(x, mirrored))
                    .collect::<Result<Vec<_>, _>>()?
                    .into_iter();
                Ok(self.simplified(node.map(|x| operands.next().unwrap_or(x))))
            }
        })?;
        self.normal.insert((term, mirrored), normal);
        Ok(normal)
    }

    /// The derivative of `term` by a symbol.
    pub fn by(&mut self, term: Term, symbol: usize) -> Result<Term, Stop> {
        if let Some(&known) = self.derived.get(&(term, symbol)) {
            return Ok(known);
        }
        let derivative = self.budget.deep(|| self.derive(term, symbol))?;
        self.derived.insert((term, symbol), derivative);
        Ok(derivative)
    }

    fn derive(&mut self, term: Term, symbol: usize) -> Result<Term, Stop> {
        let letter = self.alphabet.letter(symbol);
        let unit_if = |matches| if matches { Term::EPSILON } else { Term::EMPTY };
        if let Some(&(expr, word, whole)) = self.opaque.get(&term) {
            let (expr, last) = (
                self.exprs.derivative(expr, symbol as u32)?,
                self.terms.make(Node::Letter(letter)),
            );
            let word = if word == Term::EPSILON {
                last
            } else {
                self.terms.make(Node::Product(word, last))
            };
            return Ok(self.opaque(expr, word, whole));
        }
        let passes = if let Node::Product(head, _) = self.terms[term] {
            self.holds_epsilon(head)?
        } else {
            false
        };
        let (inner, rest) = match self.terms[term] {
            Node::Any => return Ok(Term::EPSILON),
            Node::Letter(own) => return Ok(unit_if(own == letter)),
            Node::Class(class) => {
                return Ok(unit_if(self.terms.class_letters(class).contains(letter)));
            }
            Node::Sum(..) | Node::Meet(..) => {
                let is_sum = matches!(self.terms[term], Node::Sum(..));
                let parts = self
                    .operands(term, is_sum)?
                    .into_iter()
                    .map(|part| self.by(part, symbol))
                    .collect::<Result<Vec<_>, _>>()?;
                return self.set(is_sum, &parts);
            }
            Node::Product(head, tail) if passes => {
                let first = self.by(head, symbol)?;
                let parts = [self.product(first, tail)?, self.by(tail, symbol)?];
                return self.set(true, &parts);
            }
            Node::Difference(x, y) => {
                let node = Node::Difference(self.by(x, symbol)?, self.by(y, symbol)?);
                return Ok(self.simplified(node));
            }
            Node::Complement(x) => {
                return self.by(x, symbol).map(|x| self.simplified(Node::Complement(x)));
            }
            Node::Product(head, tail) => (head, tail),
            Node::Star(x) => (x, term),
            Node::Plus(x) => (x, self.terms.make(Node::Star(x))),
            Node::Optional(x) => (x, Term::EPSILON),
            Node::Power(x, n) => (x, self.simplified(Node::Power(x, n.saturating_sub(1)))),
            _ => return Ok(Term::EMPTY),
        };
        let first = self.by(inner, symbol)?;
        self.product(first, rest)
    }

    /// Havel's ρ: whether `term` holds the empty word.
    pub fn holds_epsilon(&mut self, term: Term) -> Result<bool, Stop> {
        if let Some(known) = self.terms.nullable(term).or_else(|| self.nullable.get(&term).copied())
        {
            return Ok(known);
        }
        let holds = self.budget.deep(|| match self.terms[term] {
            Node::Sum(x, y) => Ok(self.holds_epsilon(x)? || self.holds_epsilon(y)?),
            Node::Product(x, y) | Node::Meet(x, y) => {
                Ok(self.holds_epsilon(x)? && self.holds_epsilon(y)?)
            }
            Node::Difference(x, y) => Ok(self.holds_epsilon(x)? && !self.holds_epsilon(y)?),
            Node::Complement(x) => self.holds_epsilon(x).map(|holds| !holds),
            Node::Plus(x) | Node::Power(x, _) => self.holds_epsilon(x),
            _ => Err(Stop::Size("a variable has no derivatives")),
        })?;
        self.nullable.insert(term, holds);
        Ok(holds)
    }

    /// The term for the derivative of `whole` by `word`, whose partial derivatives sum to `event`.
    fn opaque(&mut self, expr: Expr, word: Term, whole: Term) -> Term {
        *self.by_expr.entry(expr).or_insert_with(|| {
            let term = if word == Term::EPSILON {
                whole
            } else {
                self.terms.make(Node::LeftQuotient(word, whole))
            };
            self.opaque.insert(term, (expr, word, whole));
            self.nullable.insert(term, self.exprs.nullable(expr));
            term
        })
    }

    fn simplified(&mut self, node: Node) -> Term {
        match node {
            Node::Power(_, 0) => Term::EPSILON,
            Node::Power(x, 1) | Node::Difference(x, Term::EMPTY) => x,
            Node::Difference(x, y) if x == y || x == Term::EMPTY => Term::EMPTY,
            _ => self.terms.make(node),
        }
    }

    fn factors(&self, term: Term) -> Result<Vec<Term>, Stop> {
        self.terms.factors(term).map(|factor| self.budget.tick().map(|()| factor)).collect()
    }

    /// The summands of a term, or the operands of its intersection.
    fn operands(&self, term: Term, of_sum: bool) -> Result<Vec<Term>, Stop> {
        let opens = if of_sum {
            |node| matches!(node, Node::Sum(..))
        } else {
            |node| matches!(node, Node::Meet(..))
        };
        self.terms.chain(term, opens).map(|part| self.budget.tick().map(|()| part)).collect()
    }

    /// `xy`, bracketed to the right, so that the rest of a long word is at hand.
    fn product(&mut self, x: Term, y: Term) -> Result<Term, Stop> {
        Ok(match (x, y) {
            (Term::EMPTY, _) | (_, Term::EMPTY) => Term::EMPTY,
            (Term::EPSILON, other) | (other, Term::EPSILON) => other,
            _ => self
                .factors(x)?
                .into_iter()
                .rev()
                .fold(y, |rest, factor| self.terms.make(Node::Product(factor, rest))),
        })
    }

    /// The sum or the intersection of `parts`.
    fn set(&mut self, is_sum: bool, parts: &[Term]) -> Result<Term, Stop> {
        let (mut seen, mut kept) = (FxHashSet::from_iter([Term::EMPTY]), Vec::new());
        for &part in parts {
            kept.extend(
                self.operands(part, is_sum)?.into_iter().filter(|&operand| seen.insert(operand)),
            );
        }
        if kept.is_empty() || !is_sum && parts.contains(&Term::EMPTY) {
            return Ok(Term::EMPTY);
        }
        let mut sorted = kept.clone();
        sorted.sort_unstable();
        let join = if is_sum { Node::Sum } else { Node::Meet };
        let number = self.operand_sets.intern(&sorted).0 as usize;
        self.joined.resize(self.operand_sets.count(), [None; 2]);
        Ok(*self.joined[number][usize::from(is_sum)].get_or_insert_with(|| {
            kept[1..].iter().fold(kept[0], |x, &y| self.terms.make(join(x, y)))
        }))
    }
}
