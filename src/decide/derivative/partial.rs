//! Partial derivatives (Antimirov 1996), extended to `&` and `~` (Caron, Champarnaud and Mignot 2011).
//!
//! The derivative of an expression by a symbol is the sum of its partial derivatives by that symbol.

use rustc_hash::FxHashSet;

use super::store::{EMPTY, EPSILON, Expr, Exprs, NONE, Op};
use crate::automaton::nfa::{Edge, reading};
use crate::budget::Stop;

impl Exprs<'_> {
    /// The partial derivatives of `expr`, sorted. [`Exprs::derive`] must have been called on it.
    #[inline]
    pub fn derived(&self, expr: Expr) -> &[Edge] {
        let (from, to) = self.entries[expr as usize].edges;
        &self.edges[from as usize..to as usize]
    }

    /// The partial derivatives of `expr` by every symbol, sorted.
    #[inline]
    pub fn derive(&mut self, expr: Expr) -> Result<&[Edge], Stop> {
        if self.entries[expr as usize].edges.0 == NONE {
            let bases = (self.stack.len(), self.pending.len(), self.found.len());
            let result = self.budget.deep(|| self.find(expr));
            if result.is_ok() {
                let (from, found) = (self.edges.len(), &mut self.found[bases.2..]);
                found.sort_unstable();
                let distinct = found.chunk_by(Edge::eq).map(|equal| equal[0]);
                self.edges.extend(distinct.filter(|edge| edge.target != EMPTY));
                self.entries[expr as usize].edges = (from as u32, self.edges.len() as u32);
            }
            self.stack.truncate(bases.0);
            self.pending.truncate(bases.1);
            self.found.truncate(bases.2);
            result?;
        }
        Ok(self.derived(expr))
    }

    /// The whole derivative of an expression by one symbol: the sum of its partial derivatives.
    #[inline]
    pub fn derivative(&mut self, expr: Expr, symbol: u32) -> Result<Expr, Stop> {
        if self.entries[expr as usize].row == NONE {
            self.derive(expr)?;
            self.budget.spend(self.symbols as usize)?;
            self.wholly_derived += 1;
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

    /// Pushes the partial derivatives of `expr` on `found`.
    fn find(&mut self, expr: Expr) -> Result<(), Stop> {
        match self.op(expr) {
            Op::Sum(list) => (0..self.lists[list].len())
                .try_for_each(|index| self.include(self.lists[list][index], EPSILON)),
            Op::Meet(list) => self.find_meet(list),
            Op::Complement(inner) => (0..self.symbols).try_for_each(|symbol| {
                let derivative = self.derivative(inner, symbol)?;
                let target = self.complement(derivative);
                self.found.push(Edge { symbol, target });
                Ok(())
            }),
            _ => {
                self.plain_derived += 1;
                let (head, tail) = self.split(expr);
                self.find_before(head, tail)?;
                let reaches_tail = tail != EPSILON && self.nullable(head);
                if reaches_tail { self.include(tail, EPSILON) } else { Ok(()) }
            }
        }
    }

    /// Pushes the partial derivatives of `expr`, each followed by `rest`, and caches them on `expr`.
    fn include(&mut self, expr: Expr, rest: Expr) -> Result<(), Stop> {
        let count = self.derive(expr)?.len();
        self.budget.spend(count)?;
        for index in 0..count {
            let edge = self.derived(expr)[index];
            let target = self.product(edge.target, rest);
            self.found.push(edge.to(target));
        }
        Ok(())
    }

    /// Pushes the partial derivatives of `expr`, each followed by `rest`, without caching them.
    fn find_before(&mut self, expr: Expr, rest: Expr) -> Result<(), Stop> {
        let base = self.pending.len();
        self.pending.push((expr, rest));
        while self.pending.len() > base
            && let Some((expr, rest)) = self.pending.pop()
        {
            self.budget.tick()?;
            match self.op(expr) {
                Op::Empty | Op::Epsilon => {}
                Op::Symbol(symbol) => self.found.push(Edge { symbol, target: rest }),
                Op::Sum(list) => {
                    self.pending.extend(self.lists[list].iter().map(|&part| (part, rest)))
                }
                Op::Product(..) => {
                    let factors = self.push_factors(expr);
                    let nullable = self.stack[factors..].iter().take_while(|&&x| self.nullable(x));
                    let reached = nullable.count();
                    let mut after = rest;
                    for index in (0..self.stack.len() - factors).rev() {
                        let factor = self.stack[factors + index];
                        self.pending.extend((index <= reached).then_some((factor, after)));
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
                    self.pending.push((inner, after));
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
                    self.found.push(edge.to(target));
                } else if seen.insert(edge.target) {
                    pending.push(edge.target);
                }
            }
        }
        Ok(())
    }

    /// Derives an intersection in one of two ways: one result for each symbol, from the operands' whole derivatives; or
    /// one result for each choice among their partial derivatives. The first is far better until the whole derivatives
    /// grow exponentially many, so this switches to the second, for good, once they far outnumber the plain ones.
    fn find_meet(&mut self, list: u32) -> Result<(), Stop> {
        self.splits_meets |= self.wholly_derived > 64 + 4 * self.plain_derived;
        let operands = self.lists[list].len();
        for symbol in 0..self.symbols {
            self.budget.spend(1 + operands / 4)?;
            if self.splits_meets {
                self.split_meet(list, symbol)?;
                continue;
            }
            let base = self.stack.len();
            for index in 0..operands {
                let derivative = self.derivative(self.lists[list][index], symbol)?;
                self.stack.push(derivative);
            }
            let target = self.meet(base);
            self.found.push(Edge { symbol, target });
        }
        Ok(())
    }

    fn split_meet(&mut self, list: u32, symbol: u32) -> Result<(), Stop> {
        let mut choices = vec![self.all];
        for index in 0..self.lists[list].len() {
            let targets = Vec::from_iter(reading(self.derive(self.lists[list][index])?, symbol));
            let mut longer = Vec::new();
            for &choice in &choices {
                self.budget.spend(targets.len())?;
                let meets = targets.iter().map(|&target| self.meet_of(&[choice, target]));
                longer.extend(meets.filter(|&meet| meet != EMPTY));
            }
            choices = longer;
        }
        self.found.extend(choices.into_iter().map(|target| Edge { symbol, target }));
        Ok(())
    }
}
