//! Reachability and least words in graphs and tables, and the conversion of a table to a graph.

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Graph, Term, Terms, Word};

impl Graph {
    /// How many states there are.
    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    /// The final states, in order.
    pub fn finals(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.states() as u32).filter(|&state| self.accepting[state as usize])
    }

    /// The graph of the reverse event: every edge is turned round, and initial and final states change places.
    pub fn reversed(&self) -> Graph {
        let accepting = self.marks(self.starts.iter().map(|&start| start as usize));
        let edges = self.edges.iter().map(|&(from, label, to)| (to, label, from)).collect();
        Graph { name: self.name.clone(), starts: self.finals().collect(), accepting, edges }
    }

    /// The states that some word leads to, breadth first.
    pub fn reachable(&self) -> Vec<usize> {
        let mut targets = vec![Vec::new(); self.states()];
        self.edges.iter().for_each(|&(from, _, to)| targets[from as usize].push(to));
        let (mut seen, mut order) = (vec![false; self.states()], Vec::new());
        let (mut next, mut done) = (&self.starts, 0);
        loop {
            for &state in next {
                if !std::mem::replace(&mut seen[state as usize], true) {
                    order.push(state as usize);
                }
            }
            let Some(&state) = order.get(done) else { return order };
            (next, done) = (&targets[state], done + 1);
        }
    }

    /// For each state, whether it is among `states`.
    pub fn marks(&self, states: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut marks = vec![false; self.states()];
        states.into_iter().for_each(|state| marks[state] = true);
        marks
    }

    /// For each state, whether it lies on the way of an accepted word.
    pub fn useful(&self) -> Vec<bool> {
        let is_live = self.marks(self.reversed().reachable());
        self.marks(self.reachable().into_iter().filter(|&state| is_live[state]))
    }
}

/// For each state but the start, the state and the symbol that its least word comes from: the tree of minimal
/// derivatives of Smith and Yau (1972, 4).
pub type Tree = Vec<Option<(usize, usize)>>;

impl Dfa {
    /// The same automaton as a graph, with an edge for each cell of the table. A term prints it as `name`.
    pub fn graph(&self, terms: &mut Terms, name: &str) -> Graph {
        let label = |symbol| terms.class(&self.alphabet.class(symbol));
        let labels: Vec<Term> = (0..self.alphabet.len()).map(label).collect();
        let mut edges = Vec::with_capacity(self.table.len());
        for (cell, &target) in self.table.iter().enumerate() {
            let source = (cell / labels.len()) as u32;
            edges.extend(terms.summands(labels[cell % labels.len()]).map(|x| (source, x, target)));
        }
        Graph { name: name.into(), starts: vec![0], accepting: self.accepting.clone(), edges }
    }

    /// The event of this automaton as a term, which prints as `name`.
    pub fn term(&self, terms: &mut Terms, name: &str) -> Term {
        let graph = self.graph(terms, name);
        terms.machine(graph)
    }

    /// The tree of least words. The states must be numbered breadth first.
    pub fn tree(&self, budget: &Budget) -> Result<Tree, Stop> {
        budget.spend(self.table.len()).map(|()| self.parents())
    }

    /// As [`Dfa::tree`], but spends no budget. It is for a caller that has just been charged for building the table.
    pub fn parents(&self) -> Tree {
        let mut tree = vec![None; self.states()];
        for (cell, &target) in self.table.iter().enumerate().filter(|cell| *cell.1 != 0) {
            let symbols = self.alphabet.len();
            tree[target as usize].get_or_insert((cell / symbols, cell % symbols));
        }
        tree
    }

    /// The least word that leads to `state`.
    pub fn least_word(&self, tree: &Tree, state: usize) -> Word {
        let steps = std::iter::successors(tree[state], |&(parent, _)| tree[parent]);
        let mut word: Word = steps.map(|(_, symbol)| self.alphabet.letter(symbol)).collect();
        word.reverse();
        word
    }

    /// Whether `state` is not final and is never left. In a reduced automaton, that is the state of `∅`.
    pub fn is_trap(&self, state: usize) -> bool {
        !self.accepting[state] && self.row(state).iter().all(|&target| target as usize == state)
    }
}
