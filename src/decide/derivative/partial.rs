//! Partial derivatives (Antimirov 1996), extended to `&` and `~` (Caron, Champarnaud and Mignot 2011).
//!
//! The derivative of an expression by a symbol is the sum of its partial derivatives by that symbol.

use rustc_hash::FxHashSet;

use super::store::{EMPTY, EPSILON, Expr, Exprs, NONE, Op};
use crate::automaton::nfa::{Edge, reading};
use crate::budget::Stop;

/// Stacks shared by nested calls, and the counts that choose how intersections are derived.
pub struct Work {
    /// Pairs (x, k): each partial derivative of x, followed by k, is still to be found.
    pending: Vec<(Expr, Expr)>,
    found: Vec<Edge>,
    /// Expressions derived so far that are neither sums nor Boolean.
    plain: usize,
    /// Operands whose whole derivatives have been taken.
    whole: usize,
    splitting: bool,
}

impl Default for Work {
    fn default() -> Work {
        Work {
            pending: Vec::with_capacity(16),
            found: Vec::with_capacity(32),
            plain: 0,
            whole: 0,
            splitting: false,
        }
    }
}

impl Exprs<'_> {
    /// The partial derivatives of an expression that has been derived, sorted.
    #[inline]
    pub fn derived(&self, expr: Expr) -> &[Edge] {
        let (from, to) = self.entries[expr as usize].edges;
        &self.edges[from as usize..to as usize]
    }

    /// The partial derivatives of `event` by every symbol, sorted.
    #[inline]
    pub fn derive(&mut self, expr: Expr) -> Result<&[Edge], Stop> {
        if self.entries[expr as usize].edges.0 == NONE {
            let bases = (self.stack.len(), self.work.pending.len(), self.work.found.len());
            let result = self.budget.deep(|| self.find(expr));
            if result.is_ok() {
                let (from, found) = (self.edges.len(), &mut self.work.found[bases.2..]);
                found.sort_unstable();
                self.edges.extend(
                    found
                        .chunk_by(Edge::eq)
                        .map(|equal| equal[0])
                        .filter(|edge| edge.target != EMPTY),
                );
                self.entries[expr as usize].edges = (from as u32, self.edges.len() as u32);
            }
            self.stack.truncate(bases.0);
            self.work.pending.truncate(bases.1);
            self.work.found.truncate(bases.2);
            result?;
        }
        Ok(self.derived(expr))
    }

    /// The whole derivative of `event` by one symbol.
    #[inline]
    pub fn derivative(&mut self, expr: Expr, symbol: u32) -> Result<Expr, Stop> {
        if self.entries[expr as usize].row == NONE {
            self.derive(expr)?;
            self.budget.spend(self.symbols as usize)?;
            self.work.whole += 1;
            self.entries[expr as usize].row = self.rows.len() as u32;
            let (from, to) = self.entries[expr as usize].edges;
            for symbol in 0..self.symbols {
                let base = self.stack.len();
                self.stack.extend(reading(&self.edges[from as usize..to as usize], symbol));
                let sum = self.sum(base);
                self.rows.push(sum);
            }
        }
        Ok(self.rows[(self.entries[expr as usize].row + symbol) as usize])
    }

    fn find(&mut self, expr: Expr) -> Result<(), Stop> {
        match self.op(expr) {
            Op::Sum(list) => (0..self.lists[list].len())
                .try_for_each(|index| self.include(self.lists[list][index], EPSILON)),
            Op::Meet(list) => self.find_meet(list),
            Op::Complement(inner) => (0..self.symbols).try_for_each(|symbol| {
                let derivative = self.derivative(inner, symbol)?;
                let target = self.complement(derivative);
                self.work.found.push(Edge { symbol, target });
                Ok(())
            }),
            _ => {
                self.work.plain += 1;
                let (head, tail) = self.split(expr);
                self.find_before(head, tail)?;
                if tail != EPSILON && self.nullable(head) {
                    self.include(tail, EPSILON)
                } else {
                    Ok(())
                }
            }
        }
    }

    /// Finds the partial derivatives of `event`, remembering them, and follows each by `rest`.
    fn include(&mut self, expr: Expr, rest: Expr) -> Result<(), Stop> {
        let count = self.derive(expr)?.len();
        self.budget.spend(count)?;
        for index in 0..count {
            let edge = self.derived(expr)[index];
            let target = self.product(edge.target, rest);
            self.work.found.push(Edge { target, ..edge });
        }
        Ok(())
    }

    /// Finds the partial derivatives of `event`, each followed by `rest`.
    fn find_before(&mut self, expr: Expr, rest: Expr) -> Result<(), Stop> {
        let base = self.work.pending.len();
        self.work.pending.push((expr, rest));
        while self.work.pending.len() > base
            && let Some((expr, rest)) = self.work.pending.pop()
        {
            self.budget.tick()?;
            match self.op(expr) {
                Op::Empty | Op::Epsilon => {}
                Op::Symbol(symbol) => self.work.found.push(Edge { symbol, target: rest }),
                Op::Sum(list) => {
                    self.work.pending.extend(self.lists[list].iter().map(|&part| (part, rest)))
                }
                Op::Product(..) => {
                    let factors = self.push_factors(expr);
                    let reached = self.stack[factors..]
                        .iter()
                        .take_while(|&&factor| self.nullable(factor))
                        .count();
                    let mut after = rest;
                    for index in (0..self.stack.len() - factors).rev() {
                        let factor = self.stack[factors + index];
                        self.work.pending.extend((index <= reached).then_some((factor, after)));
                        if index > 0 {
                            after = self.product(factor, after);
                        }
                    }
                    self.stack.truncate(factors);
                }
                // Where the base holds ε, lower powers are inside this one, so their derivatives add nothing.
                op @ (Op::Star(inner) | Op::Plus(inner) | Op::Power(inner, _)) => {
                    let again = match op {
                        Op::Power(_, n) => self.power(inner, n - 1),
                        Op::Plus(_) => self.star(inner),
                        _ => expr,
                    };
                    let after = self.product(again, rest);
                    self.work.pending.push((inner, after));
                }
                Op::Meet(_) | Op::Complement(_) => self.include(expr, rest)?,
                Op::State(_) => self.find_moves(expr, rest)?,
            }
        }
        Ok(())
    }

    /// Finds the edges of an automaton's state, and of the states that its ε-moves reach.
    fn find_moves(&mut self, state: Expr, rest: Expr) -> Result<(), Stop> {
        let (mut seen, mut pending) = (FxHashSet::from_iter([state]), vec![state]);
        while let Some(Op::State(place)) = pending.pop().map(|state| self.op(state)) {
            for index in 0..self.given[place as usize].len() {
                self.budget.tick()?;
                let edge = self.given[place as usize][index];
                if edge.symbol != NONE {
                    let target = self.product(edge.target, rest);
                    self.work.found.push(Edge { target, ..edge });
                } else if seen.insert(edge.target) {
                    pending.push(edge.target);
                }
            }
        }
        Ok(())
    }

    /// An intersection has one whole derivative by each symbol, or it is split into one partial derivative for each
    /// choice among its operands' partial derivatives. The first is far better while the operands have few whole
    /// derivatives, and the second once those grow exponentially, so the counts so far choose.
    fn find_meet(&mut self, list: u32) -> Result<(), Stop> {
        self.work.splitting |= self.work.whole > 64 + 4 * self.work.plain;
        let operands = self.lists[list].len();
        for symbol in 0..self.symbols {
            self.budget.spend(1 + operands / 4)?;
            if self.work.splitting {
                self.split_meet(list, symbol)?;
                continue;
            }
            let base = self.stack.len();
            for index in 0..operands {
                let derivative = self.derivative(self.lists[list][index], symbol)?;
                self.stack.push(derivative);
            }
            let target = self.meet(base);
            self.work.found.push(Edge { symbol, target });
        }
        Ok(())
    }

    fn split_meet(&mut self, list: u32, symbol: u32) -> Result<(), Stop> {
        let mut choices = vec![self.all];
        for index in 0..self.lists[list].len() {
            let targets: Vec<Expr> =
                reading(self.derive(self.lists[list][index])?, symbol).collect();
            let mut longer = Vec::new();
            for &choice in &choices {
                self.budget.spend(targets.len())?;
                longer.extend(
                    targets
                        .iter()
                        .map(|&target| self.meet_of(&[choice, target]))
                        .filter(|&meet| meet != EMPTY),
                );
            }
            choices = longer;
        }
        self.work.found.extend(choices.into_iter().map(|target| Edge { symbol, target }));
        Ok(())
    }
}
