//! The store of normalised expressions on which partial derivatives are taken.
//!
//! Sums and intersections are sorted sets, and products are lists. A few laws beyond similarity (Havel 1969, 7.2) are
//! applied as expressions are made: the more often two derivatives are the very same expression, the sooner a search
//! ends.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::automaton::nfa::{Edge, Lists};
use crate::budget::Budget;

/// An expression of the store. It is also a state of the automaton of partial derivatives.
pub type Expr = u32;

pub const EMPTY: Expr = 0;
pub const EPSILON: Expr = 1;
/// The symbols follow the two constants, in order.
const FIRST_SYMBOL: Expr = 2;
/// Marks an unbounded length, a value not yet computed, or the symbol of an ε-move.
pub const NONE: u32 = u32::MAX;

/// The outermost operator of an expression, with its operands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    Empty,
    Epsilon,
    Symbol(u32),
    /// A factor that is no product, and the rest.
    Product(Expr, Expr),
    /// The index in `lists` of its operands.
    Sum(u32),
    /// The index in `lists` of its operands.
    Meet(u32),
    Star(Expr),
    /// `x^+`, for an x that lacks ε. It is not stored as `xx*`, which would double in size at each level of nesting.
    Plus(Expr),
    /// A base, and an exponent of 2 or more.
    Power(Expr, u32),
    Complement(Expr),
    /// A state of an automaton: a place in `given`.
    State(u32),
}

/// What is known of one expression.
#[derive(Clone, Copy)]
pub struct ExprInfo {
    pub op: Op,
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
pub struct Exprs<'a> {
    pub(super) budget: &'a Budget,
    pub(super) symbols: u32,
    /// `Σ`
    pub(super) any: Expr,
    /// `Σ*`
    pub(super) all: Expr,
    pub(super) entries: Vec<ExprInfo>,
    index: FxHashMap<Op, Expr>,
    pub(super) lists: Lists<Expr>,
    /// The edges of automata's states; the symbol `NONE` marks an ε-move.
    pub(super) given: Vec<Vec<Edge>>,
    /// Operands being gathered. Whoever pushes here pops again, so that calls can nest.
    pub(super) stack: Vec<Expr>,
    pub(super) edges: Vec<Edge>,
    pub(super) rows: Vec<Expr>,
    /// Pairs (x, k): each partial derivative of x, followed by k, is still to be found. A stack, like `stack`.
    pub(super) pending: Vec<(Expr, Expr)>,
    /// The partial derivatives found by the calls in progress. A stack too.
    pub(super) found: Vec<Edge>,
    /// How many expressions that are neither sums nor Boolean have been derived.
    pub(super) plain_derived: usize,
    /// How many expressions have had their whole derivatives taken.
    pub(super) wholly_derived: usize,
    /// Whether intersections are split into partial derivatives.
    pub(super) splits_meets: bool,
}

impl<'a> Exprs<'a> {
    pub fn new(budget: &'a Budget, symbols: usize) -> Exprs<'a> {
        let mut exprs = Exprs {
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
            pending: Vec::with_capacity(16),
            found: Vec::with_capacity(32),
            plain_derived: 0,
            wholly_derived: 0,
            splits_meets: false,
        };
        exprs.push(Op::Empty, false, NONE, 0);
        exprs.push(Op::Epsilon, true, 0, 0);
        for symbol in 0..exprs.symbols {
            let expr = exprs.push(Op::Symbol(symbol), false, 1, 1);
            exprs.stack.push(expr);
        }
        exprs.any = exprs.sum(0);
        exprs.all = exprs.star(exprs.any);
        exprs
    }

    #[inline]
    pub fn op(&self, expr: Expr) -> Op {
        self.entries[expr as usize].op
    }

    #[inline]
    pub fn nullable(&self, expr: Expr) -> bool {
        self.entries[expr as usize].nullable
    }

    pub fn symbol(symbol: usize) -> Expr {
        FIRST_SYMBOL + symbol as u32
    }

    /// Adds an automaton's state. Its edges may lead to states that are added next.
    pub fn state(&mut self, nullable: bool, edges: Vec<Edge>) -> Expr {
        self.given.push(edges);
        self.push(Op::State(self.given.len() as u32 - 1), nullable, 0, NONE)
    }

    fn push(&mut self, op: Op, nullable: bool, shortest: u32, longest: u32) -> Expr {
        let (edges, row) = ((NONE, NONE), NONE);
        self.entries.push(ExprInfo { op, nullable, shortest, longest, edges, row });
        self.entries.len() as Expr - 1
    }

    fn make(&mut self, op: Op) -> Expr {
        match self.index.entry(op) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(slot) => slot.insert(self.entries.len() as Expr),
        };
        let (nullable, shortest, longest) = self.measure(op);
        self.push(op, nullable, shortest, longest)
    }

    /// Whether an expression holds ε, and bounds on the length of its words.
    fn measure(&self, op: Op) -> (bool, u32, u32) {
        let of = |&expr: &Expr| {
            let entry = &self.entries[expr as usize];
            (entry.nullable, entry.shortest, entry.longest)
        };
        let operands = |list: u32| self.lists[list].iter().map(of);
        match op {
            Op::Product(x, y) => {
                let (x, y) = (of(&x), of(&y));
                (x.0 && y.0, x.1.saturating_add(y.1), x.2.saturating_add(y.2))
            }
            Op::Power(x, n) => (of(&x).0, of(&x).1.saturating_mul(n), of(&x).2.saturating_mul(n)),
            Op::Sum(list) => operands(list)
                .fold((false, NONE, 0), |x, y| (x.0 || y.0, x.1.min(y.1), x.2.max(y.2))),
            Op::Meet(list) => operands(list)
                .fold((true, 0, NONE), |x, y| (x.0 && y.0, x.1.max(y.1), x.2.min(y.2))),
            Op::Plus(x) => (false, of(&x).1, NONE),
            Op::Complement(x) => (!of(&x).0, of(&x).0.into(), NONE),
            _ => (true, 0, NONE),
        }
    }

    /// `xy`
    #[inline]
    pub fn product(&mut self, x: Expr, y: Expr) -> Expr {
        match (x, y) {
            (EMPTY, _) | (_, EMPTY) => EMPTY,
            (EPSILON, other) | (other, EPSILON) => other,
            _ if matches!(self.op(x), Op::Product(..)) => {
                let base = self.push_factors(x);
                let mut product = y;
                while self.stack.len() > base
                    && let Some(factor) = self.stack.pop()
                {
                    product = self.product(factor, product);
                }
                product
            }
            _ => self.prepend(x, y),
        }
    }

    /// `xy` for an x that is no product. Merges x with y's first factor if they are equal stars or powers of one base.
    #[inline]
    fn prepend(&mut self, x: Expr, y: Expr) -> Expr {
        let (next, rest) = self.split(y);
        if x == next && matches!(self.op(x), Op::Star(_)) {
            return y;
        }
        if x == self.all && self.nullable(y) || y == self.all && self.nullable(x) {
            return self.all;
        }
        let as_power = |x| if let Op::Power(base, n) = self.op(x) { (base, n) } else { (x, 1) };
        let ((base, m), (other, n)) = (as_power(x), as_power(next));
        if base != other || m.checked_add(n).is_none() {
            return self.make(Op::Product(x, y));
        }
        let power = self.make(Op::Power(base, m + n));
        if rest == EPSILON { power } else { self.make(Op::Product(power, rest)) }
    }

    /// The first factor and the rest.
    #[inline]
    pub fn split(&self, expr: Expr) -> (Expr, Expr) {
        if let Op::Product(head, tail) = self.op(expr) { (head, tail) } else { (expr, EPSILON) }
    }

    /// Pushes the factors of `expr` on the stack, and tells where they begin.
    pub fn push_factors(&mut self, mut expr: Expr) -> usize {
        let base = self.stack.len();
        while expr != EPSILON {
            let (head, tail) = self.split(expr);
            self.stack.push(head);
            expr = tail;
        }
        self.budget.charge(self.stack.len() - base);
        base
    }

    /// Turns the stack from `base` into a sorted set without `unit`. An operand for which `opens` gives a list is
    /// replaced by that list.
    fn gather(&mut self, base: usize, unit: Expr, opens: impl Fn(Op) -> Option<u32>) {
        for index in base..self.stack.len() {
            if let Some(list) = opens(self.op(self.stack[index])) {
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
        let is_operand = |x| operands.binary_search(&x).is_ok();
        operands.iter().any(|&x| matches!(self.op(x), Op::Complement(inner) if is_operand(inner)))
    }

    /// The sum of the stack from `base`, which is popped.
    pub fn sum(&mut self, base: usize) -> Expr {
        self.gather(base, EMPTY, |op| if let Op::Sum(list) = op { Some(list) } else { None });
        let sum = match self.stack[base..] {
            [] => EMPTY,
            [only] => only,
            _ if self.stack[base..].contains(&self.all) || self.has_opposites(base) => self.all,
            _ => {
                let list = self.lists.intern(&self.stack[base..]).0;
                self.make(Op::Sum(list))
            }
        };
        self.stack.truncate(base);
        sum
    }

    /// The intersection of the stack from `base`, which is popped.
    pub fn meet(&mut self, base: usize) -> Expr {
        self.gather(base, self.all, |op| if let Op::Meet(list) = op { Some(list) } else { None });
        let entries = || self.stack[base..].iter().map(|&operand| &self.entries[operand as usize]);
        let meet = match self.stack[base..] {
            [] => self.all,
            [only] => only,
            _ if entries().map(|x| x.shortest).max() > entries().map(|x| x.longest).min() => EMPTY,
            [EPSILON, ..] if entries().all(|entry| entry.nullable) => EPSILON,
            [EMPTY | EPSILON, ..] => EMPTY,
            _ if self.has_opposites(base) => EMPTY,
            _ => {
                let list = self.lists.intern(&self.stack[base..]).0;
                self.make(Op::Meet(list))
            }
        };
        self.stack.truncate(base);
        meet
    }

    /// The sum of `operands`.
    pub fn sum_of(&mut self, operands: &[Expr]) -> Expr {
        self.stack.extend_from_slice(operands);
        self.sum(self.stack.len() - operands.len())
    }

    /// The intersection of `operands`.
    pub fn meet_of(&mut self, operands: &[Expr]) -> Expr {
        self.stack.extend_from_slice(operands);
        self.meet(self.stack.len() - operands.len())
    }

    /// `~x`
    pub fn complement(&mut self, x: Expr) -> Expr {
        match self.op(x) {
            Op::Empty => self.all,
            Op::Complement(inner) => inner,
            _ if x == self.all => EMPTY,
            _ => self.make(Op::Complement(x)),
        }
    }

    /// `x^n`
    pub fn power(&mut self, x: Expr, n: u32) -> Expr {
        match (self.op(x), n) {
            (_, 0) => EPSILON,
            (_, 1) | (Op::Empty | Op::Epsilon | Op::Star(_), _) => x,
            (Op::Power(y, m), _) if m.checked_mul(n).is_some() => self.make(Op::Power(y, m * n)),
            _ => self.make(Op::Power(x, n)),
        }
    }

    /// `x^+`
    pub fn plus(&mut self, x: Expr) -> Expr {
        match self.op(x) {
            Op::Empty | Op::Plus(_) => x,
            _ if self.nullable(x) => self.star(x),
            _ => self.make(Op::Plus(x)),
        }
    }

    /// `x*`. Under a star, ε and inner stars are dropped, and a product of factors that hold ε becomes their sum.
    pub fn star(&mut self, x: Expr) -> Expr {
        let base = self.stack.len();
        self.stack.push(x);
        let mut index = base;
        while let Some(&part) = self.stack.get(index) {
            self.stack[index] = EMPTY;
            let has_room = self.stack.len() - base < 1 << 16;
            match self.op(part) {
                Op::Epsilon => {}
                Op::Sum(list) => self.stack.extend_from_slice(&self.lists[list]),
                Op::Star(inner) | Op::Plus(inner) => self.stack.push(inner),
                Op::Power(inner, _) if self.nullable(part) => self.stack.push(inner),
                Op::Product(x, y) if self.nullable(part) && has_room => self.stack.extend([x, y]),
                _ => self.stack[index] = part,
            }
            index += 1;
        }
        let every_symbol = (0..self.symbols as usize)
            .all(|symbol| self.stack[base..].contains(&Self::symbol(symbol)));
        match self.sum(base) {
            EMPTY => EPSILON,
            _ if every_symbol && self.all != NONE => self.all,
            body => self.make(Op::Star(body)),
        }
    }
}
