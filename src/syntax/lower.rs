//! From a syntax tree to terms.

use super::tree::{Atom, Item, SyntaxTree};
use super::{Formula, Span, SyntaxError, print_letter, print_letters};
use crate::phrase::nearest;
use crate::term::{Claim, Letter, LetterSet, Node, Term, Terms};

/// What the names and letters of a formula may mean.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    /// The value of each `@name`. With none given, a name stays as a variable that prints as the name.
    pub names: Option<&'a im::HashMap<String, Term>>,
    /// The declared alphabet. A class is cut down to it, and any other letter is an error.
    pub alphabet: Option<&'a LetterSet>,
}

impl Formula {
    /// The term of each expression, in order.
    pub fn lower(&self, terms: &mut Terms, scope: Scope<'_>) -> Result<Vec<Term>, SyntaxError> {
        let mut made: Vec<Term> = Vec::with_capacity(self.tree.items.len());
        for item in &self.tree.items {
            made.push(match *item {
                Item::Atom(atom, ref span) => self.tree.atom(terms, scope, atom, span)?,
                Item::Unary(operator, x) => terms.make(operator(made[x as usize])),
                Item::Binary(operator, x, y) => {
                    terms.make(operator(made[x as usize], made[y as usize]))
                }
                Item::Power(x, n) => terms.make(Node::Power(made[x as usize], n)),
            });
        }
        let sides = [self.first].into_iter().chain(self.rest.iter().map(|link| link.2));
        Ok(sides.map(|id| made[id as usize]).collect())
    }

    /// The claim, if it is one. `span` is the place of the whole formula.
    pub fn claim(
        &self,
        terms: &mut Terms,
        scope: Scope<'_>,
        span: Span,
    ) -> Result<Claim, SyntaxError> {
        let (relation, sides) = (self.expect_claim(span)?, self.lower(terms, scope)?);
        Ok(Claim { left: sides[0], relation, right: sides[1] })
    }
}

impl SyntaxTree {
    fn atom(
        &self,
        terms: &mut Terms,
        scope: Scope<'_>,
        atom: Atom,
        span: &Span,
    ) -> Result<Term, SyntaxError> {
        Ok(match (atom, scope.alphabet) {
            (Atom::Constant(term), _) => term,
            (Atom::Letter(letter), Some(alphabet)) if !alphabet.contains(letter) => {
                return Err(stray(letter, span, alphabet));
            }
            (Atom::Letter(letter), _) => terms.make(Node::Letter(letter)),
            (Atom::Class(class), Some(alphabet)) => {
                let letters = &self.classes[class as usize];
                terms.class(&letters.minus(&letters.minus(alphabet)))
            }
            (Atom::Class(class), None) => terms.class(&self.classes[class as usize]),
            (Atom::Name(name), _) if let Some(names) = scope.names => {
                let name = &self.names[name as usize];
                *names.get(name).ok_or_else(|| undefined(name, span, names))?
            }
            (Atom::Variable(name) | Atom::Unknown(name) | Atom::Name(name), _) => {
                terms.variable(&self.names[name as usize])
            }
        })
    }
}

fn stray(letter: Letter, span: &Span, alphabet: &LetterSet) -> SyntaxError {
    let message =
        format!("{} is not in the alphabet {}", print_letter(letter), print_letters(alphabet));
    SyntaxError::new(span.clone(), message).help(match letter.as_char() {
        Some('e') => "if it is the empty word, write ε or choose --reading e",
        Some('0' | '1') => "if 0 and 1 are ∅ and ε, write those or choose --notation algebra",
        Some('u' | 'n') => "if it is an operator, write `+` or `&`, or choose --reading signs",
        _ => "`:alphabet` declares another, and `:alphabet --clear` none",
    })
}

fn undefined(name: &str, span: &Span, names: &im::HashMap<String, Term>) -> SyntaxError {
    let help = match nearest(name, names.keys().map(String::as_str)) {
        Some(near) => format!("did you mean {near}?"),
        None => format!("define it with `:let {name} = ...`"),
    };
    SyntaxError::new(span.clone(), format!("{name} is not defined")).help(help)
}
