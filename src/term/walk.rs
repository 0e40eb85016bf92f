//! Building and taking apart long terms. Nothing here recurses, and shared parts are visited once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Features, Letter, LetterSet, Node, Side, Term, Terms};

impl Terms {
    /// `x + y + z`, bracketed to the left as the parser does; `∅` for no parts.
    pub fn sum(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        parts.into_iter().reduce(|x, y| self.make(Node::Sum(x, y))).unwrap_or(Term::EMPTY)
    }

    /// `xyz`, bracketed to the left as the parser does; `ε` for no parts.
    pub fn product(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        parts.into_iter().reduce(|x, y| self.make(Node::Product(x, y))).unwrap_or(Term::EPSILON)
    }

    /// The term for one word.
    pub fn word(&mut self, word: &[Letter]) -> Term {
        let letters: Vec<Term> =
            word.iter().map(|&letter| self.make(Node::Letter(letter))).collect();
        self.product(letters)
    }

    /// The product with `coefficient` on `side` of `rest`.
    pub fn scaled(&mut self, side: Side, coefficient: Term, rest: Term) -> Term {
        self.make(match side {
            Side::Left => Node::Product(coefficient, rest),
            Side::Right => Node::Product(rest, coefficient),
        })
    }

    /// The factor on `side` of a product, then the other.
    pub fn unscaled(&self, side: Side, term: Term) -> Option<(Term, Term)> {
        let Node::Product(x, y) = self[term] else { return None };
        Some(if side == Side::Left { (x, y) } else { (y, x) })
    }

    /// The two operands of a sum.
    pub fn as_sum(&self, term: Term) -> Option<(Term, Term)> {
        let Node::Sum(x, y) = self[term] else { return None };
        Some((x, y))
    }

    /// The parts of a sum, however it is bracketed, left to right. Sharing can make them exponentially many.
    pub fn summands(&self, term: Term) -> impl Iterator<Item = Term> + '_ {
        self.chain(term, |node| matches!(node, Node::Sum(..)))
    }

    /// The parts of a product, however it is bracketed, left to right. Sharing can make them exponentially many.
    pub fn factors(&self, term: Term) -> impl Iterator<Item = Term> + '_ {
        self.chain(term, |node| matches!(node, Node::Product(..)))
    }

    /// Flattens `term`: descends through the nodes that `opens` accepts, and gives the subterms below, left to right.
    pub fn chain(&self, term: Term, opens: fn(Node) -> bool) -> impl Iterator<Item = Term> + '_ {
        let mut pending = vec![term];
        std::iter::from_fn(move || {
            loop {
                let next = pending.pop()?;
                if !opens(self[next]) {
                    return Some(next);
                }
                pending.extend(self[next].operands().rev());
            }
        })
    }

    /// Each distinct subterm once, operands before their term and left before right. A machine's labels count.
    pub fn subterms(&self, roots: &[Term]) -> Vec<Term> {
        let mut seen = FxHashSet::with_capacity_and_hasher(64, Default::default());
        let mut order = Vec::with_capacity(64);
        let mut pending: Vec<(Term, bool)> =
            roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, opened)) = pending.pop() {
            if opened {
                order.push(term);
            } else if seen.insert(term) {
                pending.push((term, true));
                pending.extend(self[term].operands().rev().map(|operand| (operand, false)));
                if let Node::Machine(machine) = self[term] {
                    pending.extend(self.graph(machine).edges.iter().map(|edge| (edge.1, false)));
                }
            }
        }
        order
    }

    /// The letters that occur in `roots`.
    pub fn letters(&self, roots: &[Term]) -> LetterSet {
        if let Some(letters) = self.plain_letters(roots) {
            return letters;
        }
        let mut ranges = Vec::new();
        for term in self.subterms(roots) {
            match self[term] {
                Node::Letter(letter) => ranges.push((letter, letter)),
                Node::Class(class) => ranges.extend(self.class_letters(class).ranges()),
                _ => {}
            }
        }
        LetterSet::from_ranges(ranges)
    }

    /// The variables in `roots`, as terms, in order of first occurrence.
    pub fn variables(&self, roots: &[Term]) -> Vec<Term> {
        if !roots.iter().any(|&root| self.has(root, Features::VARIABLE)) {
            return Vec::new();
        }
        self.subterms(roots)
            .into_iter()
            .filter(|&term| matches!(self[term], Node::Variable(_)))
            .collect()
    }

    /// Rebuilds `term` from the leaves up: `f` is given each subterm with its operands already replaced.
    pub fn rebuild(&mut self, term: Term, mut f: impl FnMut(&mut Terms, Term) -> Term) -> Term {
        let mut done = FxHashMap::default();
        for part in self.subterms(&[term]) {
            let rebuilt = self.make(self[part].map(|operand| done[&operand]));
            done.insert(part, f(self, rebuilt));
        }
        done[&term]
    }

    /// Replaces variables or letters, all at once. The labels of a machine are left alone.
    pub fn substitute(&mut self, term: Term, values: &[(Term, Term)]) -> Term {
        let values: FxHashMap<Term, Term> = values.iter().copied().collect();
        self.rebuild(term, |_, part| values.get(&part).copied().unwrap_or(part))
    }
}
