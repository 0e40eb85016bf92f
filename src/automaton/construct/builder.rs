//! From a term to an automaton, by way of its transition graph (Havel 1969, 8.2 c) and its positions (9.4).
//!
//! The graph is built from the end backwards: each subterm is given the cell that follows it, and returns the cell
//! where it begins. A Boolean subterm or quotient gets an automaton of its own, which is then copied into the graph.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::nullable::Nullability;
use super::subsets::determinise;
use super::{boolean, reduce};
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Node, Term, Terms};

/// A node of the graph.
#[derive(Clone, Copy)]
enum Cell {
    Dead,
    Final,
    /// Reads a symbol and goes on.
    Read(u32, u32),
    /// Goes on to either, reading nothing.
    Fork(u32, u32),
}

const DEAD: u32 = 0;
/// The cell where every word ends.
pub const FINAL: u32 = 1;
/// A term this large is probably a DAG with many repeated subterms, so its cells are cached.
const SHARED: u64 = 1 << 20;
/// [`NfaBuilder::with_opaque_parts`] does not expand a power above this.
const LARGE_POWER: u32 = 1000;

fn no_cells() -> Vec<Cell> {
    let mut cells = Vec::with_capacity(80);
    cells.extend([Cell::Dead, Cell::Final]);
    cells
}

/// Caches of cells. Each key includes the cell that follows.
#[derive(Default)]
struct Known {
    letters: FxHashMap<(u32, u32), u32>,
    /// For a base, the cell where each power begins.
    powers: FxHashMap<(Term, u32, bool), Vec<u32>>,
    large: FxHashMap<(Term, u32, bool), u32>,
}

/// Builds graphs for terms without variables.
pub struct NfaBuilder<'a> {
    pub terms: &'a Terms,
    pub budget: &'a Budget,
    pub alphabet: &'a Alphabet,
    cells: Vec<Cell>,
    known: Known,
    /// The automata of Boolean subterms and quotients, plain and mirrored.
    parts: FxHashMap<(Term, bool), Rc<Nfa>>,
    /// The graph need be right only for words shorter than this.
    horizon: u32,
    /// If parts are opaque: the extra symbol that stands for each.
    opaque: Option<FxHashMap<(Term, bool), u32>>,
    nullability: Nullability,
}

impl<'a> NfaBuilder<'a> {
    pub fn new(terms: &'a Terms, budget: &'a Budget, alphabet: &'a Alphabet) -> NfaBuilder<'a> {
        NfaBuilder {
            terms,
            budget,
            alphabet,
            cells: no_cells(),
            known: Known::default(),
            parts: FxHashMap::default(),
            horizon: u32::MAX,
            opaque: None,
            nullability: Nullability::default(),
        }
    }

    /// Caps exponents, so that the automata are right only for words of at most `length` letters.
    pub fn for_words_up_to(self, length: usize) -> NfaBuilder<'a> {
        NfaBuilder { horizon: u32::try_from(length + 1).unwrap_or(u32::MAX), ..self }
    }

    /// Treats each Boolean subterm, quotient and large power as one new symbol. An inclusion that holds between such
    /// automata also holds between the terms.
    pub fn with_opaque_parts(self) -> NfaBuilder<'a> {
        NfaBuilder { opaque: Some(FxHashMap::default()), ..self }
    }

    /// How many symbols the edges use.
    pub fn symbols(&self) -> usize {
        self.alphabet.len() + self.opaque.as_ref().map_or(0, FxHashMap::len)
    }

    fn add(&mut self, cell: Cell) -> u32 {
        self.cells.push(cell);
        self.cells.len() as u32 - 1
    }

    /// A cell that reads one symbol. Words that end alike share their cells.
    fn letter(&mut self, symbol: u32, next: u32) -> u32 {
        *self.known.letters.entry((symbol, next)).or_insert_with(|| {
            self.cells.push(Cell::Read(symbol, next));
            self.cells.len() as u32 - 1
        })
    }

    /// A cell with the words of both.
    fn either(&mut self, x: u32, y: u32) -> u32 {
        match (x, y) {
            (DEAD, other) | (other, DEAD) => other,
            _ => self.add(Cell::Fork(x, y)),
        }
    }

    /// A cell with the words of all.
    pub fn any_of(&mut self, cells: impl IntoIterator<Item = u32>) -> u32 {
        cells.into_iter().fold(DEAD, |x, y| self.either(x, y))
    }

    /// A cell with every word.
    pub fn everything(&mut self) -> u32 {
        let hub = self.add(Cell::Dead);
        let moves = self.read((0..self.alphabet.len() as u32).map(|symbol| (symbol, hub)));
        self.cells[hub as usize] = Cell::Fork(moves, FINAL);
        hub
    }

    /// The automaton of one term, which starts in state 0.
    pub fn automaton(&mut self, term: Term, mirrored: bool) -> Result<Rc<Nfa>, Stop> {
        if let Some(known) = self.parts.get(&(term, mirrored)) {
            return Ok(known.clone());
        }
        let nfa = Rc::new(self.budget.deep(|| self.build(term, mirrored))?);
        self.parts.insert((term, mirrored), nfa.clone());
        Ok(nfa)
    }

    fn build(&mut self, term: Term, mirrored: bool) -> Result<Nfa, Stop> {
        let budget = self.budget;
        match self.terms[term] {
            Node::Complement(x) => self.complement(x, mirrored),
            Node::Meet(x, y) => {
                let (x, y) = (self.conjunct(x, mirrored)?, self.conjunct(y, mirrored)?);
                boolean::product(budget, &x, &y)
            }
            Node::Difference(x, y) => {
                let (x, y) = (self.conjunct(x, mirrored)?, self.complement(y, mirrored)?);
                boolean::product(budget, &x, &y)
            }
            node @ (Node::LeftQuotient(by, of) | Node::RightQuotient(of, by)) => {
                let (by, of) = (self.automaton(by, mirrored)?, self.automaton(of, mirrored)?);
                if matches!(node, Node::LeftQuotient(..)) == mirrored {
                    boolean::right_quotient(budget, &of, &by)
                } else {
                    boolean::left_quotient(budget, &by, &of)
                }
            }
            _ => {
                // The term gets a graph of its own; the one under construction is set aside meanwhile.
                let cells = std::mem::replace(&mut self.cells, no_cells());
                let known = std::mem::take(&mut self.known);
                let own = self.graph(term, FINAL, mirrored).and_then(|x| self.positions(&[x]));
                (self.cells, self.known) = (cells, known);
                reduce::merge_unless_huge(budget, own?.0, &mut [])
            }
        }
    }

    /// The automaton of an operand of `&`. It is determinised if that is cheap, since a product multiplies the choices.
    pub fn conjunct(&mut self, term: Term, mirrored: bool) -> Result<Rc<Nfa>, Stop> {
        let (budget, nfa) = (self.budget, self.automaton(term, mirrored)?);
        let has_no_choice = |state| nfa.edges(state).is_sorted_by(|x, y| x.symbol < y.symbol);
        if nfa.numbers().all(has_no_choice) {
            return Ok(nfa);
        }
        let effort = 256 + 8 * (nfa.states() * self.alphabet.len()) as u64;
        match budget.attempt(effort, || determinise(budget, &nfa, self.alphabet))? {
            Some(dfa) => boolean::minimal(budget, &dfa).map(Rc::new),
            None => Ok(nfa),
        }
    }

    fn complement(&mut self, term: Term, mirrored: bool) -> Result<Nfa, Stop> {
        let mut dfa = determinise(self.budget, &self.automaton(term, mirrored)?, self.alphabet)?;
        dfa.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        boolean::minimal(self.budget, &dfa)
    }

    /// A cell whose words are those of `term` followed by those of `next`.
    #[inline]
    pub fn graph(&mut self, term: Term, next: u32, mirrored: bool) -> Result<u32, Stop> {
        if let Node::Letter(letter) = self.terms[term] {
            return Ok(self.alphabet.symbol(letter).map_or(DEAD, |x| self.letter(x as u32, next)));
        }
        if self.terms.size(term) < SHARED {
            return self.budget.deep(|| self.operator(term, next, mirrored));
        }
        if let Some(&cell) = self.known.large.get(&(term, next, mirrored)) {
            return Ok(cell);
        }
        let cell = self.budget.deep(|| self.operator(term, next, mirrored))?;
        self.known.large.insert((term, next, mirrored), cell);
        Ok(cell)
    }

    fn operator(&mut self, term: Term, next: u32, mirrored: bool) -> Result<u32, Stop> {
        Ok(match self.terms[term] {
            Node::Empty => DEAD,
            Node::Epsilon => next,
            Node::Variable(_) => return Err(Stop::Size("a variable has no automaton")),
            Node::Letter(_) | Node::Class(_) | Node::Any => {
                let symbols = self.alphabet.symbols_of(self.terms, term);
                self.read(symbols.into_iter().map(|symbol| (symbol as u32, next)))
            }
            Node::Machine(machine) => self.machine(self.terms.graph(machine), next, mirrored)?,
            Node::Sum(x, y) => {
                let (x, y) = (self.graph(x, next, mirrored)?, self.graph(y, next, mirrored)?);
                self.either(x, y)
            }
            // A repeated factor that holds ε is built as a power, which has fewer edges. Either way is correct.
            Node::Product(x, y)
                if self.terms.nullable(y) == Some(true)
                    && matches!(self.terms[x], Node::Product(_, before) if before == y) =>
            {
                let (mut front, mut count) = (x, 1);
                while let Node::Product(rest, last) = self.terms[front]
                    && last == y
                {
                    (front, count) = (rest, count + 1);
                }
                if mirrored {
                    let middle = self.graph(front, next, mirrored)?;
                    self.power(y, count, middle, mirrored)?
                } else {
                    let middle = self.power(y, count, next, mirrored)?;
                    self.graph(front, middle, mirrored)?
                }
            }
            Node::Product(x, y) => {
                let (first, second) = if mirrored { (y, x) } else { (x, y) };
                let middle = self.graph(second, next, mirrored)?;
                self.graph(first, middle, mirrored)?
            }
            Node::Optional(x) => {
                let x = self.graph(x, next, mirrored)?;
                self.either(x, next)
            }
            node @ (Node::Star(x) | Node::Plus(x)) => {
                let hub = self.add(Cell::Dead);
                let body = self.graph(x, hub, mirrored)?;
                self.cells[hub as usize] = Cell::Fork(body, next);
                if matches!(node, Node::Star(_)) { hub } else { body }
            }
            Node::Reverse(x) => self.graph(x, next, !mirrored)?,
            Node::Power(x, n) if self.opaque.is_none() || n <= LARGE_POWER => {
                self.power(x, n.min(self.horizon), next, mirrored)?
            }
            _ => match (self.symbols() as u32, &mut self.opaque) {
                (fresh, Some(opaque)) => {
                    let symbol = *opaque.entry((term, mirrored)).or_insert(fresh);
                    self.add(Cell::Read(symbol, next))
                }
                _ => {
                    let nfa = self.automaton(term, mirrored)?;
                    self.embed(&nfa, next)?
                }
            },
        })
    }

    fn read(&mut self, moves: impl Iterator<Item = (u32, u32)>) -> u32 {
        moves.fold(DEAD, |others, (symbol, target)| {
            let cell = self.add(Cell::Read(symbol, target));
            self.either(others, cell)
        })
    }

    /// A cell for `x^n` followed by `next`.
    ///
    /// If x holds ε, this is built as ε + x'(ε + x'(…)), where x' is x without ε. Built plainly, each position would
    /// have an edge to every later one.
    fn power(&mut self, x: Term, n: u32, next: u32, mirrored: bool) -> Result<u32, Stop> {
        let key = (x, next, mirrored);
        let mut starts = self.known.powers.remove(&key).unwrap_or_else(|| vec![next]);
        let (known, before) = (starts.len() - 1, self.cells.len());
        let is_nullable =
            self.terms.nullable(x) == Some(true) && self.nullability.is_sure(self.terms, x);
        for done in known..n as usize {
            let mut start = self.graph(x, starts[done], mirrored)?;
            if is_nullable {
                let (mut pending, mut firsts) = (vec![start], vec![next]);
                let mut seen = FxHashSet::from_iter([starts[done]]);
                while let Some(cell) = pending.pop() {
                    self.budget.tick()?;
                    match self.cells[cell as usize] {
                        _ if !seen.insert(cell) => {}
                        Cell::Fork(x, y) => pending.extend([x, y]),
                        _ => firsts.push(cell),
                    }
                }
                start = self.any_of(firsts);
            }
            starts.push(start);
            if done == known {
                // Each further copy takes about as many cells as the first.
                let cells = (1 + self.cells.len() - before).saturating_mul(n as usize - known);
                self.budget.reserve(cells.saturating_mul(size_of::<Cell>()))?;
            }
            self.budget.tick()?;
        }
        let start = starts[n as usize];
        self.known.powers.insert(key, starts);
        Ok(start)
    }

    /// Adds a cell for each state, to be filled in, and gives the first.
    fn reserve_states(&mut self, states: usize) -> Result<u32, Stop> {
        self.budget.spend(states)?;
        self.cells.resize(self.cells.len() + states, Cell::Dead);
        Ok((self.cells.len() - states) as u32)
    }

    /// A cell whose words are those of state 0 of `nfa` followed by those of `next`.
    pub fn embed(&mut self, nfa: &Nfa, next: u32) -> Result<u32, Stop> {
        let first = self.reserve_states(nfa.states())?;
        for state in nfa.numbers() {
            self.budget.spend(nfa.edges(state).len())?;
            let moves = self.read(nfa.edges(state).iter().map(|x| (x.symbol, first + x.target)));
            self.cells[(first + state) as usize] =
                Cell::Fork(moves, if nfa.accepts(state) { next } else { DEAD });
        }
        Ok(first)
    }

    fn machine(&mut self, graph: &Graph, next: u32, mirrored: bool) -> Result<u32, Stop> {
        let first = self.reserve_states(graph.states())?;
        let mut exits = vec![DEAD; graph.states()];
        for &(from, label, to) in &graph.edges {
            self.budget.tick()?;
            let (from, to) = if mirrored { (to, from) } else { (from, to) };
            let cell = self.graph(label, first + to, false)?;
            exits[from as usize] = self.either(exits[from as usize], cell);
        }
        let mut ends = [graph.starts.clone(), graph.finals().collect()];
        ends.rotate_left(mirrored.into());
        for (cell, exit) in self.cells[first as usize..].iter_mut().zip(&exits) {
            *cell = Cell::Fork(*exit, DEAD);
        }
        for &last in &ends[1] {
            self.cells[(first + last) as usize] = Cell::Fork(exits[last as usize], next);
        }
        Ok(self.any_of(ends[0].iter().map(|start| first + start)))
    }

    /// The ε-free automaton whose states are `roots` and the cells that follow a letter, and the roots' states.
    pub fn positions(&self, roots: &[u32]) -> Result<(Nfa, Vec<u32>), Stop> {
        let mut marks = vec![u32::MAX; self.cells.len()];
        let mut pending = Vec::with_capacity(16);
        Nfa::explore(self.budget, roots, |position, moves| {
            let mut is_final = false;
            pending.push(position);
            while let Some(cell) = pending.pop() {
                if std::mem::replace(&mut marks[cell as usize], position) != position {
                    self.budget.charge(1);
                    match self.cells[cell as usize] {
                        Cell::Dead => {}
                        Cell::Final => is_final = true,
                        Cell::Read(symbol, target) => moves.push((symbol, target)),
                        Cell::Fork(x, y) => pending.extend([x, y]),
                    }
                }
            }
            Ok(is_final)
        })
    }
}
