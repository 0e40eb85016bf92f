//! The spanned syntax tree. It is a flat list, operands first, so that no depth of nesting needs recursion.

use std::ops::Range;

use super::{Piece, Span, SyntaxError};
use crate::term::{Letter, LetterSet, Node, Relation, Term};

/// A place in a [`SyntaxTree`].
pub type Id = u32;

/// An expression without operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    /// `∅`, `ε` or `Σ`.
    Constant(Term),
    /// `a`
    Letter(Letter),
    /// `{a..z}`, by its place in [`SyntaxTree::classes`].
    Class(u32),
    /// A variable, by the place of its printed name in [`SyntaxTree::names`].
    Variable(u32),
    /// An unknown of a system: a variable whose name is complete, so that no subscript can be added to it.
    Unknown(u32),
    /// `@name`, by its place in [`SyntaxTree::names`].
    Name(u32),
}

/// One node of a [`SyntaxTree`].
#[derive(Clone, Debug)]
pub enum Item {
    /// An atom, and where it was typed.
    Atom(Atom, Span),
    /// An operator with one operand.
    Unary(fn(Term) -> Node, Id),
    /// An operator with two.
    Binary(fn(Term, Term) -> Node, Id, Id),
    /// `R^n`
    Power(Id, u32),
}

/// The expressions of one formula.
#[derive(Clone, Debug, Default)]
pub struct SyntaxTree {
    /// Each item stands after its operands.
    pub items: Vec<Item>,
    /// The text of each variable and `@name`. It is kept apart so that tokens are small.
    pub names: Vec<String>,
    /// The letters of each class.
    pub classes: Vec<LetterSet>,
}

impl SyntaxTree {
    /// Adds an item whose operands are in the tree.
    #[inline]
    pub fn add(&mut self, item: Item) -> Id {
        self.items.push(item);
        self.items.len() as Id - 1
    }

    /// Keeps the text of a variable or `@name`, and gives its place.
    pub(super) fn name(&mut self, name: String) -> u32 {
        self.names.push(name);
        self.names.len() as u32 - 1
    }

    /// Keeps a class, and gives the atom for it.
    pub(super) fn class(&mut self, letters: LetterSet) -> Atom {
        self.classes.push(letters);
        Atom::Class(self.classes.len() as u32 - 1)
    }

    /// Whether an `@name` occurs.
    pub fn has_names(&self) -> bool {
        self.names.iter().any(|name| name.starts_with('@'))
    }
}

/// A relation, where it was typed, and the expression after it.
pub type NextSide = (Relation, Span, Id);

/// Expressions joined by relations.
#[derive(Clone, Debug)]
pub struct Formula {
    /// All the expressions.
    pub tree: SyntaxTree,
    /// The first one.
    pub first: Id,
    /// The others.
    pub rest: Vec<NextSide>,
}

impl Formula {
    /// Fails if there is a relation.
    pub fn expect_expression(&self) -> Result<(), SyntaxError> {
        let Some(link) = self.rest.first() else { return Ok(()) };
        Err(SyntaxError::new(link.1.clone(), "expected an expression here, not a claim"))
    }

    /// Fails if one of these `links` is a sign such as `<=>` between two claims. `piece` is what was parsed.
    pub fn expect_no_equivalence(
        &self,
        piece: Piece<'_>,
        links: Range<usize>,
    ) -> Result<(), SyntaxError> {
        const SIGNS: [&str; 8] =
            ["<=>", "<==>", "⇔", "⟺", "↔", "\\iff", "\\Leftrightarrow", "\\Longleftrightarrow"];
        let is_iff = |link: &NextSide| SIGNS.contains(&piece.at(link.1.clone()));
        let is_between = |x: &&[NextSide]| !is_iff(&x[0]) && is_iff(&x[1]) && !is_iff(&x[2]);
        let Some(found) = self.rest[links].windows(3).find(is_between) else { return Ok(()) };
        let span = found[1].1.clone();
        let message =
            format!("`{}` joins two expressions, and not two claims", piece.at(span.clone()));
        Err(SyntaxError::new(span, message)
            .help("state two implications, one each way: `A => B` and `B => A`"))
    }

    /// The one relation of a claim that was typed at `span`.
    pub fn expect_claim(&self, span: Span) -> Result<Relation, SyntaxError> {
        match &self.rest[..] {
            [link] => Ok(link.0),
            [] => Err(SyntaxError::new(span, "this is an expression, not a claim")
                .help("a claim has two sides and one of =, <=, >= or != between them; between patterns it needs a space on each side")),
            [_, second, ..] => Err(SyntaxError::new(second.1.clone(), "a claim has only one relation")
                .help("state one claim a line, put `=>` after a hypothesis, or let `kleenean check` follow a chain")),
        }
    }
}
