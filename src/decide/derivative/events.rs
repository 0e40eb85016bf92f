//! The store of normalised expressions on which partial derivatives are taken.
//!
//! Sums and intersections are sorted sets, and products are lists. A few laws beyond similarity (Havel 1969, 7.2) are
//! applied as expressions are made: the more often two derivatives are the very same expression, the sooner a search ends.

use std::collections::hash_map::Entry as Slot;

use rustc_hash::FxHashMap;

use crate::automaton::nfa::{Edge, Lists};
use crate::budget::Budget;

/// An expression of the store. It is also a state of the automaton of partial derivatives.
pub type Event = u32;

pub const EMPTY: Event = 0;
pub const EPSILON: Event = 1;
/// The symbols follow the two constants, in order.
const FIRST_SYMBOL: Event = 2;
/// Stands for a length without bound, and for what is not yet computed.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Empty,
    Epsilon,
    Symbol(u32),
    /// A factor that is no product, and the rest.
    Product(Event, Event),
    /// A number in `lists`.
    Sum(u32),
    /// A number in `lists`.
    Meet(u32),
    Star(Event),
    /// One or more words of an expression that lacks ε. Written `xx*`, nested ones would double at each level.
    Plus(Event),
    /// A base, and an exponent of 2 or more.
    Power(Event, u32),
    Complement(Event),
    /// A state of an automaton: a place in `given`.
    State(u32),
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub shape: Shape,
    pub nullable: bool,
    /// Bounds on the length of its words.
    shortest: u32,
    longest: u32,
    /// Where its partial derivatives stand in `edges`.
    pub edges: (u32, u32),
    /// Where its whole derivatives stand in `rows`.
    pub row: u32,
}

/// Expressions over numbered symbols, with their derivatives as far as they have been asked for.
pub struct Events<'a> {
    pub(super) budget: &'a Budget,
    pub(super) symbols: u32,
    /// `Σ`
    pub(super) any: Event,
    /// `Σ*`
    pub(super) all: Event,
    pub(super) entries: Vec<Entry>,
    index: FxHashMap<Shape, Event>,
    pub(super) lists: Lists<Event>,
    /// The edges of automata's states; the symbol `NONE` marks an ε-move.
    pub(super) given: Vec<Vec<Edge>>,
    /// Operands being gathered. Whoever pushes here pops again, so that calls can nest.
    pub(super) stack: Vec<Event>,
    pub(super) edges: Vec<Edge>,
    pub(super) rows: Vec<Event>,
    pub(super) work: super::partial::Work,
}

impl<'a> Events<'a> {
    pub fn new(budget: &'a Budget, symbols: usize) -> Events<'a> {
        let mut events = Events {
            budget,
            symbols: symbols as u32,
            any: EMPTY,
            all: NONE,
            entries: Vec::with_capacity(96),
            index: FxHashMap::with_capacity_and_hasher(96, Default::default()),
            lists: Lists::default(),
            given: Vec::new(),
            stack: Vec::with_capacity(32),
            edges: Vec::with_capacity(128),
            rows: Vec::new(),
            work: Default::default(),
        };
        events.push(Shape::Empty, false, NONE, 0);
        events.push(Shape::Epsilon, true, 0, 0);
        for symbol in 0..events.symbols {
            let event = events.push(Shape::Symbol(symbol), false, 1, 1);
            events.stack.push(event);
        }
        events.any = events.sum(0);
        events.all = events.star(events.any);
        events
    }

    #[inline]
    pub fn shape(&self, event: Event) -> Shape {
        self.entries[event as usize].shape
    }

    #[inline]
    pub fn nullable(&self, event: Event) -> bool {
        self.entries[event as usize].nullable
    }

    pub fn symbol(symbol: usize) -> Event {
        FIRST_SYMBOL + symbol as u32
    }

    /// Adds an automaton's state. Its edges may lead to states that are added next.
    pub fn state(&mut self, nullable: bool, edges: Vec<Edge>) -> Event {
        self.given.push(edges);
        self.push(Shape::State(self.given.len() as u32 - 1), nullable, 0, NONE)
    }

    fn push(&mut self, shape: Shape, nullable: bool, shortest: u32, longest: u32) -> Event {
        self.entries.push(Entry {
            shape,
            nullable,
            shortest,
            longest,
            edges: (NONE, NONE),
            row: NONE,
        });
        self.entries.len() as Event - 1
    }

    fn make(&mut self, shape: Shape) -> Event {
        match self.index.entry(shape) {
            Slot::Occupied(known) => return *known.get(),
            Slot::Vacant(slot) => slot.insert(self.entries.len() as Event),
        };
        let (nullable, shortest, longest) = self.measure(shape);
        self.push(shape, nullable, shortest, longest)
    }

    /// Whether an expression holds ε, and bounds on the length of its words.
    fn measure(&self, shape: Shape) -> (bool, u32, u32) {
        let of = |&event: &Event| {
            let entry = &self.entries[event as usize];
            (entry.nullable, entry.shortest, entry.longest)
        };
        match shape {
            Shape::Product(x, y) => {
                let (x, y) = (of(&x), of(&y));
                (x.0 && y.0, x.1.saturating_add(y.1), x.2.saturating_add(y.2))
            }
            Shape::Power(x, n) => {
                (of(&x).0, of(&x).1.saturating_mul(n), of(&x).2.saturating_mul(n))
            }
            Shape::Sum(list) => self.lists[list]
                .iter()
                .map(of)
                .fold((false, NONE, 0), |x, y| (x.0 || y.0, x.1.min(y.1), x.2.max(y.2))),
            Shape::Meet(list) => self.lists[list]
                .iter()
                .map(of)
                .fold((true, 0, NONE), |x, y| (x.0 && y.0, x.1.max(y.1), x.2.min(y.2))),
            Shape::Plus(x) => (false, of(&x).1, NONE),
            Shape::Complement(x) => (!of(&x).0, of(&x).0.into(), NONE),
            _ => (true, 0, NONE),
        }
    }

    /// `xy`
    #[inline]
    pub fn product(&mut self, x: Event, y: Event) -> Event {
        match (x, y) {
            (EMPTY, _) | (_, EMPTY) => EMPTY,
            (EPSILON, other) | (other, EPSILON) => other,
            _ if matches!(self.shape(x), Shape::Product(..)) => {
                let base = self.push_factors(x);
                let mut product = y;
                while self.stack.len() > base
                    && let Some(factor) = self.stack.pop()
                {
                    product = self.product(factor, product);
                }
                product
            }
            _ => match self.shape(x) {
                Shape::Star(_) if x == self.split(y).0 => y,
                _ if x == self.all && self.nullable(y) || y == self.all && self.nullable(x) => {
                    self.all
                }
                _ => {
                    let (next, rest) = self.split(y);
                    let counted = |event| {
                        if let Shape::Power(base, n) = self.shape(event) {
                            (base, n)
                        } else {
                            (event, 1)
                        }
                    };
                    match (counted(x), counted(next)) {
                        ((base, m), (other, n)) if base == other && m.checked_add(n).is_some() => {
                            let power = self.make(Shape::Power(base, m + n));
                            if rest == EPSILON {
                                power
                            } else {
                                self.make(Shape::Product(power, rest))
                            }
                        }
                        _ => self.make(Shape::Product(x, y)),
                    }
                }
            },
        }
    }

    /// The first factor and the rest.
    #[inline]
    pub fn split(&self, event: Event) -> (Event, Event) {
        if let Shape::Product(head, tail) = self.shape(event) {
            (head, tail)
        } else {
            (event, EPSILON)
        }
    }

    /// Pushes the factors of `event` on the stack, and tells where they begin.
    pub fn push_factors(&mut self, mut event: Event) -> usize {
        let base = self.stack.len();
        while event != EPSILON {
            let (head, tail) = self.split(event);
            self.stack.push(head);
            event = tail;
        }
        self.budget.charge(self.stack.len() - base);
        base
    }

    /// Makes the stack from `base` a sorted set without `unit`, opening the operands that `opens` finds a list in.
    fn gather(&mut self, base: usize, unit: Event, opens: impl Fn(Shape) -> Option<u32>) {
        for index in base..self.stack.len() {
            if let Some(list) = opens(self.shape(self.stack[index])) {
                self.stack[index] = unit;
                self.stack.extend_from_slice(&self.lists[list]);
            }
        }
        self.budget.charge((self.stack.len() - base) / 4);
        self.stack[base..].sort_unstable();
        let mut end = base;
        for index in base..self.stack.len() {
            let operand = self.stack[index];
            if operand != unit && (end == base || operand != self.stack[end - 1]) {
                self.stack[end] = operand;
                end += 1;
            }
        }
        self.stack.truncate(end);
    }

    /// Whether the sorted stack from `base` holds an expression and its complement.
    fn has_opposites(&self, base: usize) -> bool {
        let operands = &self.stack[base..];
        operands.iter().any(|&x| matches!(self.shape(x), Shape::Complement(inner) if operands.binary_search(&inner).is_ok()))
    }

    /// The sum of the stack from `base`, which is popped.
    pub fn sum(&mut self, base: usize) -> Event {
        self.gather(
            base,
            EMPTY,
            |shape| if let Shape::Sum(list) = shape { Some(list) } else { None },
        );
        let sum = match self.stack[base..] {
            [] => EMPTY,
            [only] => only,
            _ if self.stack[base..].contains(&self.all) || self.has_opposites(base) => self.all,
            _ => {
                let list = self.lists.intern(&self.stack[base..]).0;
                self.make(Shape::Sum(list))
            }
        };
        self.stack.truncate(base);
        sum
    }

    /// The intersection of the stack from `base`, which is popped.
    pub fn meet(&mut self, base: usize) -> Event {
        self.gather(
            base,
            self.all,
            |shape| if let Shape::Meet(list) = shape { Some(list) } else { None },
        );
        let entries = || self.stack[base..].iter().map(|&operand| &self.entries[operand as usize]);
        let meet = match self.stack[base..] {
            [] => self.all,
            [only] => only,
            _ if entries().map(|entry| entry.shortest).max()
                > entries().map(|entry| entry.longest).min() =>
            {
                EMPTY
            }
            [EMPTY, ..] => EMPTY,
            [EPSILON, ..] => Event::from(entries().all(|entry| entry.nullable)),
            _ if self.has_opposites(base) => EMPTY,
            _ => {
                let list = self.lists.intern(&self.stack[base..]).0;
                self.make(Shape::Meet(list))
            }
        };
        self.stack.truncate(base);
        meet
    }

    /// The sum of `operands`.
    pub fn sum_of(&mut self, operands: &[Event]) -> Event {
        self.stack.extend_from_slice(operands);
        self.sum(self.stack.len() - operands.len())
    }

    /// The intersection of `operands`.
    pub fn meet_of(&mut self, operands: &[Event]) -> Event {
        self.stack.extend_from_slice(operands);
        self.meet(self.stack.len() - operands.len())
    }

    /// `~x`
    pub fn complement(&mut self, x: Event) -> Event {
        match self.shape(x) {
            Shape::Empty => self.all,
            Shape::Complement(inner) => inner,
            _ if x == self.all => EMPTY,
            _ => self.make(Shape::Complement(x)),
        }
    }

    /// `x^n`
    pub fn power(&mut self, x: Event, n: u32) -> Event {
        match (self.shape(x), n) {
            (_, 0) => EPSILON,
            (_, 1) | (Shape::Empty | Shape::Epsilon | Shape::Star(_), _) => x,
            (Shape::Power(base, m), _) if m.checked_mul(n).is_some() => {
                self.make(Shape::Power(base, m * n))
            }
            _ => self.make(Shape::Power(x, n)),
        }
    }

    /// `x^+`
    pub fn plus(&mut self, x: Event) -> Event {
        match self.shape(x) {
            Shape::Empty | Shape::Plus(_) => x,
            _ if self.nullable(x) => self.star(x),
            _ => self.make(Shape::Plus(x)),
        }
    }

    /// `x*`. Under a star, ε and inner stars are dropped, and a product of factors that hold ε becomes their sum.
    pub fn star(&mut self, x: Event) -> Event {
        let base = self.stack.len();
        self.stack.push(x);
        let mut index = base;
        while let Some(&part) = self.stack.get(index) {
            self.stack[index] = EMPTY;
            match self.shape(part) {
                Shape::Epsilon => {}
                Shape::Sum(list) => self.stack.extend_from_slice(&self.lists[list]),
                Shape::Star(inner) | Shape::Plus(inner) => self.stack.push(inner),
                Shape::Power(inner, _) if self.nullable(part) => self.stack.push(inner),
                Shape::Product(head, tail)
                    if self.nullable(part) && self.stack.len() - base < 1 << 16 =>
                {
                    self.stack.extend([head, tail])
                }
                _ => self.stack[index] = part,
            }
            index += 1;
        }
        let every_symbol = (0..self.symbols as usize)
            .all(|symbol| self.stack[base..].contains(&Self::symbol(symbol)));
        match self.sum(base) {
            EMPTY => EPSILON,
            _ if every_symbol && self.all != NONE => self.all,
            body => self.make(Shape::Star(body)),
        }
    }
}
