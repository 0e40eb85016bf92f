//! The hash-consing store.

use std::collections::hash_map::Entry;
use std::marker::PhantomData;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{ClassId, Features, Graph, Letter, LetterSet, MachineId, Node, Term, Variable};

/// The capacity that the index keeps between scopes: enough for an ordinary command.
const USUAL: usize = 200;

/// A node, and what is known of the whole term without a walk.
#[derive(Clone, Copy)]
struct Stored {
    node: Node,
    features: Features,
    nullable: Option<bool>,
    size: u64,
    letters: LetterMask,
}

/// A bit for each of 0-9 and a-z that occurs in a term; every bit if any other letter may.
#[derive(Clone, Copy)]
struct LetterMask(u64);

impl LetterMask {
    fn of(node: Node) -> LetterMask {
        LetterMask(match node {
            Node::Letter(letter) => letter
                .as_char()
                .filter(|c| !c.is_ascii_uppercase())
                .and_then(|c| c.to_digit(36))
                .map_or(u64::MAX, |place| 1 << place),
            Node::Class(_) | Node::Machine(_) => u64::MAX,
            _ => 0,
        })
    }
}

/// Holds each distinct term once. `terms[term]` is its [`Node`].
///
/// A term lasts as long as its store, unless it was made inside [`Terms::scope`].
pub struct Terms {
    entries: Vec<Stored>,
    /// Finds the permanent terms.
    kept_index: FxHashMap<Node, Term>,
    /// Finds the terms of the running scope. It is apart so that it can be cleared at once.
    index: FxHashMap<Node, Term>,
    variables: Vec<Rc<str>>,
    variable_index: FxHashMap<Rc<str>, Variable>,
    classes: Vec<Rc<LetterSet>>,
    class_index: FxHashMap<Rc<LetterSet>, ClassId>,
    machines: Vec<Rc<Graph>>,
    /// How many terms are permanent.
    kept: usize,
    /// Whether the running scope has let one of its terms out, so that it must release none.
    pub(super) has_escaped: bool,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            entries: Vec::new(),
            kept_index: FxHashMap::default(),
            index: FxHashMap::default(),
            variables: Vec::new(),
            variable_index: FxHashMap::default(),
            classes: Vec::new(),
            class_index: FxHashMap::default(),
            machines: Vec::new(),
            kept: 0,
            has_escaped: false,
        };
        for node in [Node::Empty, Node::Epsilon, Node::Any] {
            terms.make(node);
        }
        terms
    }
}

impl Index<Term> for Terms {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.entries[term.index()].node
    }
}

impl Terms {
    /// The term with exactly this node. Nothing is simplified.
    pub fn make(&mut self, node: Node) -> Term {
        if node.operands().all(|operand| operand.index() < self.kept)
            && let Some(&kept) = self.kept_index.get(&node)
        {
            return kept;
        }
        let term = Term::at(self.entries.len());
        match self.index.entry(node) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(slot) => slot.insert(term),
        };
        let mut entry = Stored {
            node,
            features: node.own_features(),
            nullable: self.nullable_node(node),
            size: 1,
            letters: LetterMask::of(node),
        };
        for operand in node.operands() {
            let part = &self.entries[operand.index()];
            entry.features |= part.features;
            entry.size = entry.size.saturating_add(part.size);
            entry.letters.0 |= part.letters.0;
        }
        self.entries.push(entry);
        term
    }

    fn nullable_node(&self, node: Node) -> Option<bool> {
        let not = |x: Option<bool>| x.map(|value| !value);
        let both = |x: Option<bool>, y| {
            if x == Some(false) || y == Some(false) { Some(false) } else { x.and(y) }
        };
        match node {
            Node::Empty | Node::Any | Node::Letter(_) | Node::Class(_) => Some(false),
            Node::Epsilon | Node::Star(_) | Node::Optional(_) | Node::Power(_, 0) => Some(true),
            Node::Variable(_)
            | Node::Machine(_)
            | Node::LeftQuotient(..)
            | Node::RightQuotient(..) => None,
            Node::Plus(x) | Node::Power(x, _) | Node::Reverse(x) => self.nullable(x),
            Node::Complement(x) => not(self.nullable(x)),
            Node::Sum(x, y) => not(both(not(self.nullable(x)), not(self.nullable(y)))),
            Node::Product(x, y) | Node::Meet(x, y) => both(self.nullable(x), self.nullable(y)),
            Node::Difference(x, y) => both(self.nullable(x), not(self.nullable(y))),
        }
    }

    /// The variable with this printed name, as a term.
    pub fn variable(&mut self, name: &str) -> Term {
        let variable = self.variable_index.get(name).copied().unwrap_or_else(|| {
            let (name, variable) =
                (Rc::<str>::from(name), Variable(self.variables.len() as u32, PhantomData));
            self.variables.push(name.clone());
            self.variable_index.insert(name, variable);
            variable
        });
        self.make(Node::Variable(variable))
    }

    /// Any one of `letters`, for a computed result: a plain sum, or a class if there are more than 36.
    pub fn one_of(&mut self, letters: &LetterSet) -> Term {
        const SPELLED_OUT: usize = 36;
        if letters.len() <= SPELLED_OUT {
            self.sum_of_letters(letters)
        } else {
            self.class(letters)
        }
    }

    /// `a + b + c`, in alphabet order.
    pub fn sum_of_letters(&mut self, letters: &LetterSet) -> Term {
        let parts: Vec<Term> =
            letters.iter().map(|letter| self.make(Node::Letter(letter))).collect();
        self.sum(parts)
    }

    /// Any one of `letters`, for a class that was typed: a class node, or a plain sum if no range has over two letters.
    pub fn class(&mut self, letters: &LetterSet) -> Term {
        if letters.ranges().iter().all(|&range| LetterSet::from_ranges([range]).len() <= 2) {
            return self.sum_of_letters(letters);
        }
        let class = self.class_index.get(letters).copied().unwrap_or_else(|| {
            let (letters, class) =
                (Rc::new(letters.clone()), ClassId(self.classes.len() as u32, PhantomData));
            self.classes.push(letters.clone());
            self.class_index.insert(letters, class);
            class
        });
        self.make(Node::Class(class))
    }

    /// The event of an automaton, as a term.
    pub fn machine(&mut self, graph: Graph) -> Term {
        self.machines.push(Rc::new(graph));
        self.make(Node::Machine(MachineId(self.machines.len() as u32 - 1, PhantomData)))
    }

    /// The printed name of a variable.
    pub fn name(&self, variable: Variable) -> &str {
        &self.variables[variable.0 as usize]
    }

    /// The letters of a class.
    pub fn class_letters(&self, class: ClassId) -> &LetterSet {
        &self.classes[class.0 as usize]
    }

    /// The automaton of a machine node.
    pub fn graph(&self, machine: MachineId) -> &Rc<Graph> {
        &self.machines[machine.0 as usize]
    }

    /// Whether any of `features` occurs in `term`.
    pub fn has(&self, term: Term, features: Features) -> bool {
        self.entries[term.index()].features.intersects(features)
    }

    /// Havel's ρ (7.1): whether `term` holds ε. `None` where that may turn on a variable, a machine or a quotient.
    pub fn nullable(&self, term: Term) -> Option<bool> {
        self.entries[term.index()].nullable
    }

    /// The number of nodes in `term` written out as a tree, saturating. A power counts its base once.
    pub fn size(&self, term: Term) -> u64 {
        self.entries[term.index()].size
    }

    /// The letters of `roots` from their cached masks; `None` if a letter outside 0-9 and a-z may occur.
    pub(super) fn plain_letters(&self, roots: &[Term]) -> Option<LetterSet> {
        let mask = roots.iter().fold(0, |mask, root| mask | self.entries[root.index()].letters.0);
        let places = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)))
            .map(u64::trailing_zeros);
        (mask != u64::MAX).then(|| {
            places.map_while(|place| char::from_digit(place, 36)).map(Letter::from).collect()
        })
    }

    /// Makes every term so far permanent.
    pub(super) fn keep(&mut self) {
        if self.kept < self.entries.len() {
            self.kept = self.entries.len();
            self.kept_index.extend(self.index.drain());
            self.index.shrink_to(USUAL);
        }
    }

    /// Forgets the terms made since the last [`Terms::keep`].
    pub(super) fn release(&mut self) {
        self.index.clear();
        self.index.shrink_to(USUAL);
        let large = self.entries.len() - self.kept > 1 << 16;
        for entry in self.entries.drain(self.kept..).rev() {
            match entry.node {
                Node::Variable(_) => {
                    _ = self.variables.pop().map(|name| self.variable_index.remove(&name))
                }
                Node::Class(_) => {
                    _ = self.classes.pop().map(|class| self.class_index.remove(&class))
                }
                Node::Machine(_) => drop(self.machines.pop()),
                _ => {}
            }
        }
        if large {
            self.entries.shrink_to_fit();
        }
    }
}
