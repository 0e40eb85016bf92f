//! The working of the position method: the marked expression, FIRST, LAST and FOLLOW (Havel 1969, 9.4).

use rustc_hash::FxHashMap;

use super::event::GivenEvent;
use super::working::{NamedGraph, Working, set};
use crate::automaton::{MarkedExpression, START};
use crate::budget::Stop;
use crate::session::Context;
use crate::term::{Features, Node, Term};

/// A marked expression, with a name for each of its positions.
pub struct NamedPositions<'a> {
    event: &'a GivenEvent,
    term: Term,
    pub marked: MarkedExpression,
    /// The text of each letter or class.
    labels: FxHashMap<Term, String>,
}

impl<'a> NamedPositions<'a> {
    /// Marks `term`, the [restricted](GivenEvent::restricted) form of `event`.
    pub fn of(cx: &Context<'_>, event: &'a GivenEvent, term: Term) -> Result<Self, Stop> {
        let marked = MarkedExpression::of(cx.terms, cx.budget, term)?;
        let firsts = marked.marks.iter().filter(|mark| mark.1 == 1);
        let labels = firsts.map(|&(x, _)| Ok((x, cx.show(x)?))).collect::<Result<_, Stop>>()?;
        Ok(NamedPositions { event, term, marked, labels })
    }

    /// The name of the position at this place from the left: `a₂`.
    fn name_at(&self, place: usize) -> String {
        let (label, rank) = self.marked.marks[place];
        let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
        let rank: String = rank.to_string().bytes().filter_map(subscript).collect();
        format!("{}{rank}", self.labels[&label])
    }

    fn name(&self, position: u32) -> String {
        self.marked.place(position).map_or("ε".into(), |x| self.name_at(x))
    }

    /// A set of positions.
    pub fn set(&self, positions: &[u32]) -> String {
        set(positions.iter().map(|&position| self.name(position)))
    }

    /// `term` with a variable for each of its positions, the first of which is at `place`. Moves `place` past them.
    fn mark(&self, cx: &mut Context<'_>, term: Term, place: &mut usize) -> Term {
        let mut next_name = || self.name_at(std::mem::replace(place, *place + 1));
        let name = match cx.terms[term] {
            Node::Letter(_) | Node::Class(_) | Node::Any => next_name(),
            Node::Machine(machine) => {
                let graph = cx.terms.graph(machine);
                let reading = graph.edges.iter().filter(|edge| edge.1 != Term::EPSILON);
                let names: Vec<String> = reading.map(|_| next_name()).collect();
                format!("{}[{}]", graph.name, names.join(" "))
            }
            node => {
                let marked = node.map(|operand| self.mark(cx, operand, place));
                return cx.terms.make(marked);
            }
        };
        cx.terms.variable(&name)
    }

    /// Adds the marked expression with FIRST and LAST of its factors and of the whole, and FOLLOW of each position.
    /// Gives the position automaton.
    pub fn chart(&self, cx: &mut Context<'_>, working: &mut Working) -> Result<NamedGraph, Stop> {
        let NamedPositions { event, term, ref marked, .. } = *self;
        let row = |cx: &mut Context<'_>, part: Term, place: &mut usize| {
            let own = MarkedExpression::of(cx.terms, cx.budget, part)?;
            let name = |x| own.place(x).map_or("ε".into(), |x| self.name_at(*place + x));
            let ends = event.nfa(cx, &own.graph)?.ends()?;
            let [first, last] = ends.map(|positions| set(positions.into_iter().map(name)));
            let part = self.mark(cx, part, place);
            Ok::<_, Stop>(vec![cx.show(part)?, first, last])
        };
        let factors: Vec<Term> = cx.terms.factors(term).collect();
        let is_letter = |&x: &Term| matches!(cx.terms[x], Node::Letter(_));
        let runs: Vec<&[Term]> = factors.chunk_by(|x, y| is_letter(x) && is_letter(y)).collect();
        let (mut rows, mut place) = (vec![["", "FIRST", "LAST"].map(String::from).to_vec()], 0);
        for run in runs.iter().filter(|_| runs.len() > 1) {
            let part = cx.terms.product(run.iter().copied());
            rows.push(row(cx, part, &mut place)?);
        }
        let whole = row(cx, term, &mut 0)?;
        working.heading("marked expression").line(&whole[0]);
        if cx.terms.has(term, Features::MACHINE) {
            working.aside("the positions of an automaton are its transitions");
        }
        rows.push(whole);
        working.heading("initial and terminal positions").table(rows.clone(), rows.len() - 1);
        let mut nfa = event.nfa(cx, &marked.graph)?;
        let mut rows = vec![vec![String::new(), "FOLLOW".into()]];
        for &position in &marked.positions {
            rows.push(vec![self.name(position), self.set(&nfa.follow(position)?)]);
        }
        working.heading("transitions").table(rows, marked.positions.len());
        let names = [START].iter().chain(&marked.positions).map(|&x| self.name(x)).collect();
        Ok(NamedGraph { graph: marked.automaton(&mut nfa)?, names })
    }
}
