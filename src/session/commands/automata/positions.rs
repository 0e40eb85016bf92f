//! The working of the position method: the marked expression, FIRST, LAST and FOLLOW, and Havel's Table 2 (1969, 9.4).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::event::GivenEvent;
use super::synthesis::{Built, kept, reduce_sets, restricted};
use super::working::{ROWS_SHOWN, Working, is_brief, set};
use crate::automaton::{EpsilonNfa, START, SubsetDfa, thompson};
use crate::budget::Stop;
use crate::phrase::counted;
use crate::session::Context;
use crate::term::{Features, Graph, Node, Term};

/// The graph of an expression, and a name for each of its positions.
pub struct Positions {
    graph: Graph,
    /// The edges that are positions, from left to right.
    edges: Vec<u32>,
    /// For each of those, the how-manieth of its letter it is.
    ranks: Vec<usize>,
    /// The text of each letter or class.
    labels: FxHashMap<Term, String>,
}

impl Positions {
    /// Marks a restricted expression.
    pub fn of(cx: &Context<'_>, term: Term) -> Result<Positions, Stop> {
        let graph = thompson::graph(cx.terms, cx.budget, term)?;
        let (mut edges, mut ranks, mut counts) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (edge, &(_, label, _)) in (0..).zip(&graph.edges).filter(|x| x.1.1 != Term::EPSILON) {
            edges.push(edge);
            ranks.push(*counts.entry(label).and_modify(|count| *count += 1).or_insert(1));
        }
        let labels = counts
            .into_keys()
            .map(|label| Ok((label, cx.show(label)?)))
            .collect::<Result<_, Stop>>()?;
        Ok(Positions { graph, edges, ranks, labels })
    }

    /// The table whose states are sets of these positions.
    pub fn subsets(&self, cx: &Context<'_>, event: &GivenEvent) -> Result<SubsetDfa, Stop> {
        EpsilonNfa::new(cx.terms, cx.budget, &self.graph, &event.alphabet)?.position_subsets()
    }

    /// The name of the position at this place from the left: `a₂`.
    fn name_at(&self, place: usize) -> String {
        let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
        let rank: String = self.ranks[place].to_string().bytes().filter_map(subscript).collect();
        format!("{}{rank}", self.labels[&self.graph.edges[self.edges[place] as usize].1])
    }

    fn name(&self, position: u32) -> String {
        self.edges.binary_search(&position).map_or("ε".into(), |place| self.name_at(place))
    }

    /// A set of positions.
    pub fn set(&self, positions: &[u32]) -> String {
        set(positions.iter().map(|&position| self.name(position)))
    }

    /// `term` with a variable for each of its positions, the first of which is at `place`. Moves `place` past them.
    fn mark(&self, cx: &mut Context<'_>, term: Term, place: &mut usize) -> Term {
        let count = match cx.terms[term] {
            Node::Letter(_) | Node::Class(_) | Node::Any => 1,
            Node::Machine(machine) => {
                cx.terms.graph(machine).edges.iter().filter(|x| x.1 != Term::EPSILON).count()
            }
            node => {
                let marked = node.map(|operand| self.mark(cx, operand, place));
                return cx.terms.make(marked);
            }
        };
        let names: Vec<String> =
            (*place..*place + count).map(|place| self.name_at(place)).collect();
        *place += count;
        let name = match cx.terms[term] {
            Node::Machine(machine) => {
                format!("{}[{}]", cx.terms.graph(machine).name, names.join(" "))
            }
            _ => names.concat(),
        };
        cx.terms.variable(&name)
    }

    /// A row of the chart: `part` marked from `place` on, its FIRST and its LAST. Both hold ε if the part does.
    fn ends(
        &self,
        cx: &mut Context<'_>,
        event: &GivenEvent,
        part: Term,
        place: &mut usize,
    ) -> Result<Vec<String>, Stop> {
        let (own, offset) = (Positions::of(cx, part)?, *place);
        let mut nfa = EpsilonNfa::new(cx.terms, cx.budget, &own.graph, &event.alphabet)?;
        let (mut first, last) = (nfa.follow(START)?, nfa.last()?);
        first.extend(last.last().filter(|&&position| position == START));
        let in_whole =
            |edge: u32| own.edges.binary_search(&edge).map_or(START, |at| self.edges[offset + at]);
        let [first, last] =
            [first, last].map(|x| self.set(&x.into_iter().map(in_whole).collect::<Vec<_>>()));
        let marked = self.mark(cx, part, place);
        Ok(vec![cx.show(marked)?, first, last])
    }

    /// Adds the marked expression with FIRST and LAST of its factors and of the whole, and FOLLOW of each position.
    fn chart(
        &self,
        cx: &mut Context<'_>,
        event: &GivenEvent,
        term: Term,
        working: &mut Working,
    ) -> Result<(), Stop> {
        let factors: Vec<Term> = cx.terms.factors(term).collect();
        let is_letter = |&x: &Term| matches!(cx.terms[x], Node::Letter(_));
        let runs: Vec<&[Term]> = factors.chunk_by(|x, y| is_letter(x) && is_letter(y)).collect();
        let (mut rows, mut place) = (vec![["", "FIRST", "LAST"].map(String::from).to_vec()], 0);
        for run in runs.iter().filter(|_| runs.len() > 1) {
            let part = cx.terms.product(run.iter().copied());
            rows.push(self.ends(cx, event, part, &mut place)?);
        }
        let whole = self.ends(cx, event, term, &mut 0)?;
        working.heading("marked expression").line(&whole[0]);
        if cx.terms.has(term, Features::MACHINE) {
            working.aside("the positions of an automaton are its transitions");
        }
        rows.push(whole);
        working.heading("initial and terminal positions").table(rows.clone(), rows.len() - 1);
        let mut nfa = EpsilonNfa::new(cx.terms, cx.budget, &self.graph, &event.alphabet)?;
        let mut rows = vec![vec![String::new(), "FOLLOW".into()]];
        for &position in &self.edges {
            rows.push(vec![self.name(position), self.set(&nfa.follow(position)?)]);
        }
        working.heading("transitions").table(rows, self.edges.len());
        Ok(())
    }

    /// The position automaton: the start, and a state for each position.
    fn automaton(&self, cx: &Context<'_>, event: &GivenEvent) -> Result<Graph, Stop> {
        let mut nfa = EpsilonNfa::new(cx.terms, cx.budget, &self.graph, &event.alphabet)?;
        let (last, mut graph) = (nfa.last()?, Graph { starts: vec![0], ..Graph::default() });
        for (from, &position) in (0..).zip([START].iter().chain(&self.edges)) {
            graph.accepting.push(last.contains(&position));
            for next in nfa.follow(position)? {
                let to = self.edges.partition_point(|&edge| edge <= next) as u32;
                graph.edges.push((from, self.graph.edges[next as usize].1, to));
            }
        }
        Ok(graph)
    }
}

/// Synthesis by the position method.
pub fn synthesise(
    cx: &mut Context<'_>,
    event: &GivenEvent,
    working: &mut Working,
) -> Result<Built, Stop> {
    let term = restricted(cx, event, working)?;
    let (positions, mut graph) = (Positions::of(cx, term)?, None);
    if positions.edges.len() <= ROWS_SHOWN && is_brief(cx, term) {
        positions.chart(cx, event, term, working)?;
        let names = [START].iter().chain(&positions.edges).map(|&x| positions.name(x)).collect();
        graph =
            kept(cx, event, &positions.automaton(cx, event)?).map(|x| Arc::new(x.renamed(names)));
    } else {
        let count = counted(positions.edges.len(), "position");
        working.heading("marked expression").aside(format!("{count}, too much to show here"));
    }
    let subsets = positions.subsets(cx, event)?;
    let dfa =
        reduce_sets(cx, &subsets, |set| positions.set(set), working.heading("sets of positions"))?;
    Ok(Built { dfa, graph })
}
