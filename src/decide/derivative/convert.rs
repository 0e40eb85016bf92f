//! From terms to the store of partial derivatives.

use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{EMPTY, EPSILON, Expr, Exprs, NONE};
use crate::automaton::nfa::{Edge, Nfa, reading};
use crate::budget::Stop;
use crate::term::{Alphabet, Graph, Node, Term, Terms};

/// Smaller terms are converted again each time they occur, which is quicker than remembering them.
const REMEMBERED: u64 = 48;

/// Symbols, each with the pair of expressions that it leads to.
type PairMoves = Vec<(u32, (Expr, Expr))>;

/// Converts terms without variables. A mirror image is pushed down to the letters.
struct Converter<'a, 'b> {
    exprs: &'a mut Exprs<'b>,
    terms: &'a Terms,
    alphabet: &'a Alphabet,
    done: FxHashMap<(Term, bool), Expr>,
}

impl Exprs<'_> {
    /// The expressions for `roots`.
    pub fn convert<const N: usize>(
        &mut self,
        terms: &Terms,
        alphabet: &Alphabet,
        roots: [Term; N],
    ) -> Result<[Expr; N], Stop> {
        let mut converter = Converter { exprs: self, terms, alphabet, done: FxHashMap::default() };
        let mut exprs = [EMPTY; N];
        for (expr, root) in exprs.iter_mut().zip(roots) {
            *expr = converter.term(root, false)?;
        }
        Ok(exprs)
    }
}

impl Converter<'_, '_> {
    #[inline]
    fn term(&mut self, term: Term, mirrored: bool) -> Result<Expr, Stop> {
        if let Node::Letter(letter) = self.terms[term] {
            return Ok(self.alphabet.symbol(letter).map_or(EMPTY, Exprs::symbol));
        }
        let remembered = self.terms.size(term) > REMEMBERED
            || matches!(self.terms[term], Node::Machine(_) | Node::Class(_));
        if remembered && let Some(&expr) = self.done.get(&(term, mirrored)) {
            return Ok(expr);
        }
        let expr = self.exprs.budget.deep(|| self.operator(term, mirrored))?;
        if remembered {
            self.done.insert((term, mirrored), expr);
        }
        Ok(expr)
    }

    fn operator(&mut self, term: Term, mirrored: bool) -> Result<Expr, Stop> {
        let base = self.exprs.stack.len();
        Ok(match self.terms[term] {
            Node::Empty => EMPTY,
            Node::Epsilon => EPSILON,
            Node::Any => self.exprs.any,
            Node::Variable(_) => return Err(Stop::Size("a variable has no derivatives")),
            Node::Letter(_) | Node::Class(_) => {
                let symbols = self.alphabet.symbols_of(self.terms, term);
                self.exprs.stack.extend(symbols.into_iter().map(Exprs::symbol));
                self.exprs.sum(base)
            }
            Node::Machine(machine) => self.machine(self.terms.graph(machine), mirrored)?,
            Node::Sum(..) => self.push_operands(term, mirrored).map(|()| self.exprs.sum(base))?,
            Node::Meet(..) => self.push_operands(term, mirrored).map(|()| self.exprs.meet(base))?,
            Node::Product(..) => {
                self.push_operands(term, mirrored)?;
                if mirrored {
                    self.exprs.stack[base..].reverse();
                }
                let mut product = EPSILON;
                for index in base..self.exprs.stack.len() {
                    self.exprs.budget.tick()?;
                    product = self.exprs.product(self.exprs.stack[index], product);
                }
                self.exprs.stack.truncate(base);
                product
            }
            Node::Difference(x, y) => {
                let (x, y) = (self.term(x, mirrored)?, self.term(y, mirrored)?);
                let outside = self.exprs.complement(y);
                self.exprs.meet_of(&[x, outside])
            }
            Node::LeftQuotient(by, of) | Node::RightQuotient(of, by) => {
                let (by, of) = (self.term(by, mirrored)?, self.term(of, mirrored)?);
                let on_the_left = matches!(self.terms[term], Node::LeftQuotient(..)) != mirrored;
                if on_the_left { self.left_quotient(by, of)? } else { self.right_quotient(of, by)? }
            }
            Node::Reverse(x) => self.term(x, !mirrored)?,
            Node::Complement(x) => self.term(x, mirrored).map(|x| self.exprs.complement(x))?,
            Node::Optional(x) => {
                self.term(x, mirrored).map(|x| self.exprs.sum_of(&[EPSILON, x]))?
            }
            Node::Power(x, n) => self.term(x, mirrored).map(|x| self.exprs.power(x, n))?,
            Node::Plus(x) => self.term(x, mirrored).map(|x| self.exprs.plus(x))?,
            Node::Star(x) => self.term(x, mirrored).map(|x| self.exprs.star(x))?,
        })
    }

    /// Pushes the operands of a chain of one operator, last first.
    fn push_operands(&mut self, mut term: Term, mirrored: bool) -> Result<(), Stop> {
        let operator = discriminant(&self.terms[term]);
        let is_link = |node: Node| discriminant(&node) == operator;
        while let Node::Sum(rest, last) | Node::Meet(rest, last) | Node::Product(rest, last) =
            self.terms[term]
            && is_link(self.terms[term])
        {
            if rest != last && is_link(self.terms[last]) {
                self.exprs.budget.deep(|| self.push_operands(last, mirrored))?;
            } else {
                let operand = self.term(last, mirrored)?;
                self.exprs.stack.push(operand);
            }
            term = rest;
        }
        let operand = self.term(term, mirrored)?;
        self.exprs.stack.push(operand);
        Ok(())
    }

    fn machine(&mut self, graph: &Graph, mirrored: bool) -> Result<Expr, Stop> {
        let (first, states) = (self.exprs.entries.len() as u32, graph.accepting.len());
        let finals = (0..states as u32).filter(|&state| graph.accepting[state as usize]).collect();
        let given = graph.starts.clone();
        let (starts, mut pending) = if mirrored { (finals, given) } else { (given, finals) };
        let (mut edges, mut silent_sources) = (vec![Vec::new(); states], vec![Vec::new(); states]);
        for &(from, label, to) in &graph.edges {
            self.exprs.budget.tick()?;
            let (from, to) = if mirrored { (to, from) } else { (from, to) };
            if label == Term::EPSILON {
                edges[from as usize].push(Edge { symbol: NONE, target: first + to });
                silent_sources[to as usize].push(from);
            }
            for symbol in self.alphabet.symbols_of(self.terms, label) {
                edges[from as usize].push(Edge { symbol: symbol as u32, target: first + to });
            }
        }
        let mut nullable = vec![false; states];
        while let Some(state) = pending.pop() {
            nullable[state as usize] = true;
            pending.append(&mut silent_sources[state as usize]);
        }
        for (nullable, edges) in nullable.into_iter().zip(edges) {
            self.exprs.state(nullable, edges);
        }
        Ok(self.exprs.sum_of(&starts.iter().map(|start| first + start).collect::<Vec<_>>()))
    }

    /// The sum of the partial derivatives of `of` by the words of `by`.
    fn left_quotient(&mut self, by: Expr, of: Expr) -> Result<Expr, Stop> {
        let mut reached = Vec::new();
        Nfa::explore(self.exprs.budget, &[(by, of)], |(p, q), moves| {
            reached.extend(self.exprs.nullable(p).then_some(q));
            self.pair_moves(p, q, moves).map(|()| false)
        })?;
        Ok(self.exprs.sum_of(&reached))
    }

    /// `of / by`: the automaton of `of`, in which a state is final if it accepts some word of `by`.
    fn right_quotient(&mut self, of: Expr, by: Expr) -> Result<Expr, Stop> {
        let budget = self.exprs.budget;
        let mut states = Vec::new();
        let (nfa, _) = Nfa::explore(budget, &[of], |expr, moves| {
            states.push((expr, by));
            moves.extend(self.exprs.derive(expr)?.iter().map(|edge| (edge.symbol, edge.target)));
            Ok(false)
        })?;
        let (pairs, roots) = Nfa::explore(budget, &states, |(p, q), moves| {
            self.pair_moves(p, q, moves).map(|()| self.exprs.nullable(p) && self.exprs.nullable(q))
        })?;
        let (turned, mut live) = (pairs.turned(budget)?, FxHashSet::default());
        let mut pending: Vec<u32> = pairs.finals().collect();
        while let Some(pair) = pending.pop() {
            budget.tick()?;
            if live.insert(pair) {
                pending.extend(turned.edges(pair).iter().map(|edge| edge.target));
            }
        }
        let first = self.exprs.entries.len() as u32;
        for (state, root) in (0..).zip(roots) {
            let edges = nfa.edges(state).iter().map(|edge| edge.to(first + edge.target)).collect();
            self.exprs.state(live.contains(&root), edges);
        }
        Ok(first)
    }

    fn pair_moves(&mut self, p: Expr, q: Expr, moves: &mut PairMoves) -> Result<(), Stop> {
        self.exprs.derive(p)?;
        self.exprs.derive(q)?;
        for edge in self.exprs.derived(p) {
            self.exprs.budget.spend(self.exprs.derived(q).len())?;
            let targets = reading(self.exprs.derived(q), edge.symbol);
            moves.extend(targets.map(|target| (edge.symbol, (edge.target, target))));
        }
        Ok(())
    }
}
