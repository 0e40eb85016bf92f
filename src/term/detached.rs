//! A term apart from any store, for programs that keep one or send it to another thread.

use rustc_hash::FxHashMap;

use super::{Letter, LetterSet, Node, Term, Terms};

/// The distinct subterms of a term, each after its operands. The last is the term itself.
pub struct Detached(Vec<Subterm>);

/// A node whose operands are places in the list.
enum Subterm {
    Constant(usize),
    Letter(Letter),
    Class(LetterSet),
    Variable(String),
    Unary(fn(Term) -> Node, usize),
    Binary(fn(Term, Term) -> Node, usize, usize),
    Power(usize, u32),
}

impl Terms {
    /// A copy of `term` that needs no store; none if it holds an automaton.
    pub fn detach(&self, term: Term) -> Option<Detached> {
        let subterms = self.subterms(&[term]);
        let at: FxHashMap<Term, usize> = subterms.iter().copied().zip(0..).collect();
        let unary = |operator, x| Subterm::Unary(operator, at[&x]);
        let binary = |operator, x, y| Subterm::Binary(operator, at[&x], at[&y]);
        let copy = |&term: &Term| {
            Some(match self[term] {
                Node::Empty | Node::Epsilon | Node::Any => Subterm::Constant(term.index()),
                Node::Letter(letter) => Subterm::Letter(letter),
                Node::Class(class) => Subterm::Class(self.class_letters(class).clone()),
                Node::Variable(variable) => Subterm::Variable(self.name(variable).into()),
                Node::Machine(_) => return None,
                Node::Sum(x, y) => binary(Node::Sum, x, y),
                Node::Product(x, y) => binary(Node::Product, x, y),
                Node::Meet(x, y) => binary(Node::Meet, x, y),
                Node::Difference(x, y) => binary(Node::Difference, x, y),
                Node::LeftQuotient(x, y) => binary(Node::LeftQuotient, x, y),
                Node::RightQuotient(x, y) => binary(Node::RightQuotient, x, y),
                Node::Complement(x) => unary(Node::Complement, x),
                Node::Star(x) => unary(Node::Star, x),
                Node::Plus(x) => unary(Node::Plus, x),
                Node::Optional(x) => unary(Node::Optional, x),
                Node::Reverse(x) => unary(Node::Reverse, x),
                Node::Power(x, n) => Subterm::Power(at[&x], n),
            })
        };
        subterms.iter().map(copy).collect::<Option<_>>().map(Detached)
    }

    /// The same term in this store.
    pub fn attach(&mut self, term: &Detached) -> Term {
        let mut made: Vec<Term> = Vec::with_capacity(term.0.len());
        for subterm in &term.0 {
            made.push(match *subterm {
                Subterm::Constant(index) => Term::at(index),
                Subterm::Letter(letter) => self.make(Node::Letter(letter)),
                Subterm::Class(ref letters) => self.class(letters),
                Subterm::Variable(ref name) => self.variable(name),
                Subterm::Unary(operator, x) => self.make(operator(made[x])),
                Subterm::Binary(operator, x, y) => self.make(operator(made[x], made[y])),
                Subterm::Power(x, n) => self.make(Node::Power(made[x], n)),
            });
        }
        made.pop().unwrap_or(Term::EMPTY)
    }
}
