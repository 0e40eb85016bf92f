//! The methods of analysis, and the choice among them.

use super::algebra::{Algebra, length};
use super::elimination::eliminate_stepwise;
use super::paths::paths;
use super::system::{EquationKind, Workings, solve};
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Node, Term, Terms};

/// The steps allowed for each attempt, when several methods or automata are tried.
const EFFORT: u64 = 4_000_000;
/// Unless it is asked for, [`Method::Paths`] is tried on at most this many states: its table is always quadratic.
const PATHS_TRIED: usize = 500;

/// A way from an automaton to an expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// The derivative equations, solved by rule R.
    Arden,
    /// The destination equations, solved by rule R.
    Destination,
    /// McNaughton and Yamada's tables.
    Paths,
    /// Smith and Yau's integrals. The steps are those of `Arden`, written another way.
    Integral,
    /// State elimination.
    Elimination,
}

impl Method {
    /// Every method, in the order of its discriminant.
    pub const ALL: [Method; 5] =
        [Method::Arden, Method::Destination, Method::Paths, Method::Integral, Method::Elimination];

    /// Whether it is tried on this automaton when no method is asked for.
    fn is_tried(self, graph: &Graph, analysed: &Analysed) -> bool {
        match (self, analysed) {
            (Method::Elimination, _) => true,
            (Method::Integral, _) | (_, Analysed::Reversed) => false,
            _ => self != Method::Paths || graph.states() <= PATHS_TRIED,
        }
    }

    fn apply(self, terms: &mut Terms, budget: &Budget, graph: &Graph) -> Result<Workings, Stop> {
        budget.doing("analysing the automaton");
        let is_tidy = matches!(self, Method::Paths | Method::Elimination);
        let algebra = &mut Algebra::new(terms, budget, is_tidy);
        match self {
            Method::Arden | Method::Integral => solve(algebra, graph, EquationKind::Derivative),
            Method::Destination => solve(algebra, graph, EquationKind::Destination),
            Method::Paths => paths(algebra, graph),
            Method::Elimination => eliminate_stepwise(algebra, graph),
        }
    }
}

/// Which automaton of an event was analysed.
pub enum Analysed {
    /// The one that the caller gave.
    Given,
    /// The reduced automaton.
    Reduced(Dfa),
    /// The reduced automaton of the reverse event, turned round. It is nondeterministic, and can be exponentially
    /// smaller, as for `Σ*aΣ^n`.
    Reversed,
}

/// The analysis of one automaton by one method.
pub struct FoundExpression {
    /// The automaton.
    pub graph: Graph,
    /// Which one that is.
    pub analysed: Analysed,
    /// The method.
    pub method: Method,
    /// The result and its steps.
    pub workings: Workings,
}

/// Finds an expression for a term without variables. `given` is an automaton for it, if the caller has one.
///
/// A `method` is applied to that automaton, or else to the reduced one. With none, every method is tried for a fixed
/// number of steps on each automaton that is cheap to build, and the shortest result wins.
pub fn analyse(
    terms: &mut Terms,
    budget: &Budget,
    term: Term,
    alphabet: &Alphabet,
    given: Option<Graph>,
    method: Option<Method>,
) -> Result<FoundExpression, Stop> {
    let reduced = |terms: &mut Terms| {
        let dfa = Dfa::of(terms, budget, term, alphabet)?;
        budget.spend(4 * dfa.table.len())?;
        Ok((dfa.graph(terms, ""), Analysed::Reduced(dfa)))
    };
    let reversed = |terms: &mut Terms| {
        let reverse = terms.make(Node::Reverse(term));
        let dfa = Dfa::of(terms, budget, reverse, alphabet)?;
        budget.spend(32 * dfa.table.len())?;
        let mut graph = dfa.graph(terms, "").reversed();
        graph.edges.retain(|edge| !dfa.is_trap(edge.0 as usize));
        Ok((graph, Analysed::Reversed))
    };
    let mut automata = Vec::from_iter(given.map(|graph| (graph, Analysed::Given)));
    if method.is_none() {
        automata.extend(budget.attempt(4 * EFFORT, || reduced(terms))?);
        automata.extend(budget.attempt(EFFORT, || reversed(terms))?);
        // The shortest result so far, with its length and the index of its automaton.
        let mut best: Option<(u64, usize, Method, Workings)> = None;
        for (index, (graph, analysed)) in automata.iter().enumerate() {
            for method in Method::ALL.into_iter().filter(|x| x.is_tried(graph, analysed)) {
                let effort = EFFORT + 40 * graph.edges.len() as u64;
                let found = budget.attempt(effort, || method.apply(terms, budget, graph))?;
                let Some(workings) = found else { continue };
                let length = length(terms, workings.expression);
                if best.as_ref().is_none_or(|best| length < best.0) {
                    best = Some((length, index, method, workings));
                }
            }
        }
        if let Some((_, index, method, workings)) = best {
            let (graph, analysed) = automata.swap_remove(index);
            return Ok(FoundExpression { graph, analysed, method, workings });
        }
    }
    let given = automata.into_iter().find(|automaton| matches!(automaton.1, Analysed::Given));
    let (graph, analysed) = given.map_or_else(|| reduced(terms), Ok)?;
    let method = method.unwrap_or(Method::Elimination);
    Ok(FoundExpression { workings: method.apply(terms, budget, &graph)?, graph, analysed, method })
}
