//! Thompson's transition graph of an expression (1968; Havel 1969, 8.2 c and 9.4).
//!
//! The construction knows only `+`, `.` and `*`. A [`Restriction`] first takes every other operator out of the way.

use rustc_hash::FxHashMap;

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Node, Term, Terms};

/// Rewrites expressions so that the graph and position methods can take them.
pub struct Restriction<'a> {
    terms: &'a mut Terms,
    budget: &'a Budget,
    alphabet: &'a Alphabet,
    done: FxHashMap<Term, Term>,
    /// Each outermost part with `&`, `-`, `~` or a quotient, and the machine that stands in its place.
    pub parts: Vec<(Term, Term)>,
}

impl<'a> Restriction<'a> {
    /// A rewriter over `alphabet`, with no parts replaced so far.
    pub fn new(terms: &'a mut Terms, budget: &'a Budget, alphabet: &'a Alphabet) -> Self {
        Restriction { terms, budget, alphabet, done: FxHashMap::default(), parts: Vec::new() }
    }

    /// Writes out powers, carries out reversals, and replaces each Boolean part or quotient by its reduced automaton.
    /// The result has no operators but `+`, `.`, `*`, `^+` and `?`. Machines may stand in it.
    pub fn of(&mut self, term: Term) -> Result<Term, Stop> {
        if let Some(&known) = self.done.get(&term) {
            return Ok(known);
        }
        let restricted = self.budget.deep(|| self.anew(term))?;
        self.done.insert(term, restricted);
        Ok(restricted)
    }

    fn anew(&mut self, term: Term) -> Result<Term, Stop> {
        Ok(match self.terms[term] {
            Node::Meet(..)
            | Node::Difference(..)
            | Node::Complement(_)
            | Node::LeftQuotient(..)
            | Node::RightQuotient(..) => {
                let dfa = Dfa::of(self.terms, self.budget, term, self.alphabet)?;
                let mut graph = dfa.graph(self.terms, &format!("M_{}", self.parts.len() + 1));
                let useful = graph.useful();
                graph.edges.retain(|edge| useful[edge.2 as usize]);
                let machine = self.terms.machine(graph);
                self.parts.push((term, machine));
                machine
            }
            Node::Reverse(x) => match self.terms[x] {
                Node::Machine(machine) => {
                    let graph = self.terms.graph(machine).reversed();
                    self.terms.machine(Graph { name: format!("{}^R", graph.name), ..graph })
                }
                _ => {
                    self.budget.spend(self.terms.size(x).min(1 << 20) as usize)?;
                    let mirrored = self.terms.mirror(x);
                    self.of(mirrored)?
                }
            },
            Node::Power(_, 0) => Term::EPSILON,
            Node::Power(x, exponent) => {
                // By squaring: the copies are shared until the graph is built.
                let (mut square, mut factors) = (self.of(x)?, Vec::new());
                for bit in 0..=exponent.ilog2() {
                    factors.extend((exponent >> bit & 1 == 1).then_some(square));
                    square = self.terms.make(Node::Product(square, square));
                }
                self.terms.product(factors)
            }
            node => {
                for operand in node.operands() {
                    self.of(operand)?;
                }
                self.terms.make(node.map(|operand| self.done[&operand]))
            }
        })
    }
}

/// The transition graph of a [restricted](Restriction) expression, from state 0 to the last. The edges that read a
/// letter stand in the order of their letters in the expression.
pub fn graph(terms: &Terms, budget: &Budget, term: Term) -> Result<Graph, Stop> {
    budget.doing("building the transition graph");
    budget.reserve(usize::try_from(terms.size(term)).unwrap_or(usize::MAX).saturating_mul(64))?;
    let mut builder = Thompson { terms, budget, states: 1, edges: Vec::new() };
    let exit = builder.after(0, term)?;
    let accepting = (0..builder.states).map(|state| state == exit).collect();
    Ok(Graph { name: String::new(), starts: vec![0], accepting, edges: builder.edges })
}

struct Thompson<'a> {
    terms: &'a Terms,
    budget: &'a Budget,
    states: u32,
    edges: Vec<(u32, Term, u32)>,
}

impl Thompson<'_> {
    /// Adds the graph of `term` from `entry`, and gives its exit. No new edge enters the entry or leaves the exit, so
    /// the exit of a factor can be the entry of the next.
    fn after(&mut self, entry: u32, term: Term) -> Result<u32, Stop> {
        let terms = self.terms;
        self.budget.deep(|| match terms[term] {
            Node::Empty => Ok(self.join(&[], Term::EPSILON)),
            Node::Product(..) => terms.factors(term).try_fold(entry, |at, x| self.after(at, x)),
            Node::Sum(..) => {
                let exits = terms.summands(term).map(|x| Ok(self.branch(entry, x)?.1));
                let exits = exits.collect::<Result<Vec<u32>, Stop>>()?;
                Ok(self.join(&exits, Term::EPSILON))
            }
            node @ (Node::Star(x) | Node::Plus(x) | Node::Optional(x)) => {
                let (first, last) = self.branch(entry, x)?;
                if !matches!(node, Node::Optional(_)) {
                    self.edges.push((last, Term::EPSILON, first));
                }
                let skips = !matches!(node, Node::Plus(_));
                Ok(self.join(&[last, entry][..1 + usize::from(skips)], Term::EPSILON))
            }
            Node::Machine(machine) => self.embed(entry, terms.graph(machine)),
            _ => Ok(self.join(&[entry], term)),
        })
    }

    /// Adds the graph of `term` behind an ε-move from `entry`, and gives its own entry and exit.
    fn branch(&mut self, entry: u32, term: Term) -> Result<(u32, u32), Stop> {
        let first = self.join(&[entry], Term::EPSILON);
        Ok((first, self.after(first, term)?))
    }

    /// A new state, with an edge to it from each of `sources`.
    fn join(&mut self, sources: &[u32], label: Term) -> u32 {
        self.edges.extend(sources.iter().map(|&source| (source, label, self.states)));
        self.states += 1;
        self.states - 1
    }

    fn embed(&mut self, entry: u32, graph: &Graph) -> Result<u32, Stop> {
        self.budget.spend(graph.states() + graph.edges.len())?;
        let base = self.states;
        self.states += graph.states() as u32;
        self.edges.extend(graph.starts.iter().map(|&start| (entry, Term::EPSILON, base + start)));
        self.edges.extend(graph.edges.iter().map(|&(from, x, to)| (base + from, x, base + to)));
        let finals: Vec<u32> = graph.finals().map(|state| base + state).collect();
        Ok(self.join(&finals, Term::EPSILON))
    }
}
