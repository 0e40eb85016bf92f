//! Brzozowski's derivatives (Havel 1969, 7.1) as terms, up to similarity (7.2).
//!
//! Summands stay in the order in which the definition gives them, so the results read as they do in the paper.

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{EMPTY, EPSILON, Expr, Exprs};
use crate::automaton::nfa::Lists;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Letter, LetterSet, Node, Term, Terms};

/// The derivative of a term without variables by `word`, over `letters`. It is ∅ if the word has any other letter.
pub fn by_word(
    terms: &mut Terms,
    budget: &Budget,
    term: Term,
    word: &[Letter],
    letters: &LetterSet,
) -> Result<Term, Stop> {
    let spelled = terms.word(word);
    let alphabet = Alphabet::of(terms, &[term, spelled], letters);
    let mut derivatives = Derivatives::new(terms, budget, &alphabet);
    word.iter().try_fold(derivatives.normalise(term, false)?, |derivative, &letter| {
        budget.tick()?;
        alphabet.symbol(letter).map_or(Ok(Term::EMPTY), |x| derivatives.by(derivative, x))
    })
}

/// Takes derivatives of terms without variables. Similar results are the same term.
pub struct Derivatives<'a> {
    terms: &'a mut Terms,
    budget: &'a Budget,
    alphabet: &'a Alphabet,
    normal: FxHashMap<(Term, bool), Term>,
    derived: FxHashMap<(Term, usize), Term>,
    nullable: FxHashMap<Term, bool>,
    /// The sets of operands met so far. `joined` has the first intersection and the first sum made of each, which
    /// stand for all other orders of the same operands.
    operand_sets: Lists<Term>,
    joined: Vec<[Option<Term>; 2]>,
    /// The derivative of a machine or a quotient E by w is written as the left quotient of E by w. Its partial
    /// derivatives in this store tell when two such terms are equal, which keeps the closure finite.
    exprs: Exprs<'a>,
    /// For each such term: the sum of its partial derivatives, w and E.
    opaque: FxHashMap<Term, (Expr, Term, Term)>,
    by_expr: FxHashMap<Expr, Term>,
}

impl<'a> Derivatives<'a> {
    /// Derivatives by the symbols of `alphabet`.
    pub fn new(terms: &'a mut Terms, budget: &'a Budget, alphabet: &'a Alphabet) -> Self {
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
            by_expr: FxHashMap::from_iter([(EMPTY, Term::EMPTY), (EPSILON, Term::EPSILON)]),
        }
    }

    /// The representative of the terms similar to `term`, or to its mirror image. The other methods take only those.
    pub fn normalise(&mut self, term: Term, mirrored: bool) -> Result<Term, Stop> {
        if let Some(&normal) = self.normal.get(&(term, mirrored)) {
            return Ok(normal);
        }
        let normal = self.budget.deep(|| match self.terms[term] {
            Node::Sum(..) | Node::Meet(..) => self.map_set(term, |d, x| d.normalise(x, mirrored)),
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
                let operands = node.operands().map(|x| self.normalise(x, mirrored));
                let mut operands = operands.collect::<Result<Vec<_>, _>>()?.into_iter();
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
        if let Some(&(expr, word, whole)) = self.opaque.get(&term) {
            let expr = self.exprs.derivative(expr, symbol as u32)?;
            let last = self.terms.make(Node::Letter(letter));
            let word = self.terms.product([word, last].into_iter().filter(|&x| x != Term::EPSILON));
            return Ok(self.opaque(expr, word, whole));
        }
        let node = self.terms[term];
        let passes = matches!(node, Node::Product(head, _) if self.holds_epsilon(head)?);
        let (inner, rest) = match node {
            Node::Any => return Ok(Term::EPSILON),
            Node::Letter(own) if own == letter => return Ok(Term::EPSILON),
            Node::Class(class) if self.terms.class_letters(class).contains(letter) => {
                return Ok(Term::EPSILON);
            }
            Node::Sum(..) | Node::Meet(..) => return self.map_set(term, |d, x| d.by(x, symbol)),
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
        let known = self.terms.nullable(term).or_else(|| self.nullable.get(&term).copied());
        if let Some(known) = known {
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

    /// The term for the derivative of `whole` by `word`, whose partial derivatives sum to `expr`.
    fn opaque(&mut self, expr: Expr, word: Term, whole: Term) -> Term {
        *self.by_expr.entry(expr).or_insert_with(|| {
            let quotient = Node::LeftQuotient(word, whole);
            let term = if word == Term::EPSILON { whole } else { self.terms.make(quotient) };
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
        let is_sum = |node| matches!(node, Node::Sum(..));
        let opens = if of_sum { is_sum } else { |node| matches!(node, Node::Meet(..)) };
        self.terms.chain(term, opens).map(|part| self.budget.tick().map(|()| part)).collect()
    }

    /// `xy`, bracketed to the right, so that a derivative can reuse the tail of a long product.
    fn product(&mut self, x: Term, y: Term) -> Result<Term, Stop> {
        Ok(match (x, y) {
            (Term::EMPTY, _) | (_, Term::EMPTY) => Term::EMPTY,
            (Term::EPSILON, other) | (other, Term::EPSILON) => other,
            _ => {
                let factors = self.factors(x)?.into_iter();
                factors.rfold(y, |rest, factor| self.terms.make(Node::Product(factor, rest)))
            }
        })
    }

    /// Applies `f` to each operand of a sum or an intersection.
    fn map_set(
        &mut self,
        term: Term,
        f: impl Fn(&mut Self, Term) -> Result<Term, Stop>,
    ) -> Result<Term, Stop> {
        let is_sum = matches!(self.terms[term], Node::Sum(..));
        let parts = self.operands(term, is_sum)?.into_iter().map(|part| f(self, part));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        self.set(is_sum, &parts)
    }

    /// The sum or the intersection of `parts`.
    fn set(&mut self, is_sum: bool, parts: &[Term]) -> Result<Term, Stop> {
        let (mut seen, mut kept) = (FxHashSet::from_iter([Term::EMPTY]), Vec::new());
        for &part in parts {
            kept.extend(self.operands(part, is_sum)?.into_iter().filter(|&x| seen.insert(x)));
        }
        if kept.is_empty() || !is_sum && parts.contains(&Term::EMPTY) {
            return Ok(Term::EMPTY);
        }
        let mut sorted = kept.clone();
        sorted.sort_unstable();
        let join = if is_sum { Node::Sum } else { Node::Meet };
        let number = self.operand_sets.intern(&sorted).0 as usize;
        self.joined.resize(self.operand_sets.count(), [None; 2]);
        let chain = || kept[1..].iter().fold(kept[0], |x, &y| self.terms.make(join(x, y)));
        Ok(*self.joined[number][usize::from(is_sum)].get_or_insert_with(chain))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_outside_the_alphabet_leaves_nothing() {
        let (terms, [a, b]) = (&mut Terms::default(), ['a', 'b'].map(Letter::from));
        let (all, letters) = (terms.make(Node::Star(Term::ANY)), [a].into_iter().collect());
        let mut by = |word: &[Letter]| by_word(terms, &Budget::default(), all, word, &letters);
        assert_eq!([by(&[a, a]), by(&[a, b, a])], [Ok(all), Ok(Term::EMPTY)]);
    }
}
