//! The working of each method of analysis, as its paper writes it.

use super::working::{Working, brief, row};
use crate::automaton::analysis::{Method, RightSide, Workings};
use crate::budget::Stop;
use crate::session::Context;
use crate::session::commands::derivatives::sum;
use crate::term::{Graph, Node, Term};

/// The most states whose tables of paths are shown whole.
const PATHS_SHOWN: usize = 6;

/// Writes the analysis of a small automaton.
pub struct AnalysisWriter<'a, 'c> {
    pub cx: &'a Context<'c>,
    pub graph: &'a Graph,
    pub names: &'a [String],
    pub method: Method,
    pub working: &'a mut Working,
}

impl AnalysisWriter<'_, '_> {
    /// Adds the working.
    pub fn write(&mut self, solution: &Workings) -> Result<(), Stop> {
        match self.method {
            Method::Arden => self.rule_r("derivative equations", solution),
            Method::Destination => self.rule_r("destination equations", solution),
            Method::Paths => self.paths(solution),
            Method::Integral => self.integrals(solution),
            Method::Elimination => self.elimination(solution),
        }
    }

    /// The unknown of a state: its name, unless that could be read as a word.
    fn unknown(&self, state: usize) -> String {
        let name = &self.names[state];
        let is_number = name.starts_with(|c: char| c.is_ascii_digit());
        let is_word = name.chars().all(|c| c.is_ascii_lowercase());
        if is_number || is_word { format!("α_{name}") } else { name.clone() }
    }

    /// An expression as a factor: in brackets if it is a sum.
    fn factor(&self, term: Term) -> Result<String, Stop> {
        let text = brief(self.cx, term)?;
        Ok(match self.cx.terms[term] {
            Node::Sum(..) => format!("({})", text.replace(" + ", "+")),
            _ => text,
        })
    }

    /// The right side of an equation, with its constant last.
    fn right_side(&self, row: &RightSide) -> Result<String, Stop> {
        let (mut summands, mut constant) = (Vec::new(), None);
        for &(state, coefficient) in row {
            if state == self.graph.states() {
                constant = Some(brief(self.cx, coefficient)?);
                continue;
            }
            let (unknown, factor) = (self.unknown(state), self.factor(coefficient)?);
            summands.push(match self.method {
                _ if coefficient == Term::EPSILON => unknown,
                Method::Destination => format!("{unknown} {factor}"),
                _ if unknown.starts_with('α') => factor + &unknown,
                _ => format!("{factor} {unknown}"),
            });
        }
        summands.extend(constant);
        Ok(sum(&summands))
    }

    fn equation(&self, state: usize, row: &RightSide) -> Result<String, Stop> {
        Ok(format!("{} = {}", self.unknown(state), self.right_side(row)?))
    }

    /// Havel 1969, 9.2 and 9.3.
    fn rule_r(&mut self, title: &'static str, solution: &Workings) -> Result<(), Stop> {
        let (mut rows, mut reached) = (Vec::new(), self.graph.reachable());
        reached.sort_unstable();
        for state in reached {
            rows.push(vec![self.equation(state, &solution.equations[state])?]);
        }
        let event = self.right_side(&solution.equations[self.graph.states()])?;
        rows.push(vec![format!("the event is {event}")]);
        self.working.heading(title).rows(rows);
        let mut rows = Vec::new();
        for step in &solution.steps {
            let mut line = self.equation(step.state, &step.substituted)?;
            if step.solved != step.substituted {
                line += &format!("  ⟹  {}", self.equation(step.state, &step.solved)?);
            }
            rows.push(vec![line]);
        }
        self.working.heading("by substitution and rule R (⟹)").rows(rows);
        if self.graph.edges.iter().any(|edge| edge.1 == Term::EPSILON) {
            let aside = "where ε-moves put ε in a coefficient, the least solution is the one meant";
            self.working.aside(aside);
        }
        Ok(())
    }

    /// Smith and Yau 1972, 4.
    fn integrals(&mut self, solution: &Workings) -> Result<(), Stop> {
        let (graph, tree) = (self.graph, self.tree()?);
        let useful = graph.useful();
        let mut rows = Vec::new();
        for step in solution.steps.iter().filter(|step| useful[step.state]) {
            let (mut integrals, mut combined) = (Vec::new(), RightSide::new());
            for &(_, label, to) in graph.edges.iter().filter(|edge| edge.0 as usize == step.state) {
                let is_useful = useful[to as usize];
                let integrand = if is_useful { self.unknown(to as usize) } else { "∅".into() };
                integrals.push(format!("∫{integrand} d{}", brief(self.cx, label)?));
                combined.extend(is_useful.then_some((to as usize, label)));
            }
            let is_final = graph.accepting[step.state];
            integrals.extend(is_final.then(|| "ε".into()));
            combined.extend(is_final.then_some((graph.states(), Term::EPSILON)));
            rows.push(vec![self.unknown(step.state), format!("= {}", integrals.join(" + "))]);
            let is_solved = |entry: &(usize, Term)| tree.get(entry.0) > tree.get(step.state);
            let first = if is_final { "rules 1, 2" } else { "rule 1" };
            let second = if combined.iter().any(is_solved) { "rule 3" } else { "collected" };
            let stages =
                [(&combined, first), (&step.substituted, second), (&step.solved, "rule 4")];
            for (row, rule) in stages {
                let right = format!("= {}", self.right_side(row)?);
                if rows.last().is_some_and(|last| last[1] != right) {
                    rows.push(vec![String::new(), right, rule.into()]);
                }
            }
        }
        self.working.heading("integrals, from the last minimal derivative to the first").rows(rows);
        Ok(())
    }

    /// Adds the minimal derivatives and their tree. Gives the place of each state in their list.
    fn tree(&mut self) -> Result<Vec<usize>, Stop> {
        let graph = self.graph;
        let (order, useful) = (graph.reachable(), graph.useful());
        // For each state its least word, and the edge that ends that word.
        let mut least = vec![None; graph.states()];
        least[order[0]] = Some((String::new(), usize::MAX));
        let leaving =
            |state: usize| graph.edges.iter().enumerate().filter(move |x| x.1.0 as usize == state);
        let (mut places, mut rows) = (vec![0; graph.states()], Vec::new());
        for (place, &state) in order.iter().enumerate().filter(|x| useful[*x.1]) {
            let word = least[state].clone().unwrap_or_default().0;
            for (edge, &(_, label, to)) in leaving(state) {
                let longer = format!("{word}{}", brief(self.cx, label)?);
                least[to as usize].get_or_insert((longer, edge));
            }
            places[state] = place;
            let word = if word.is_empty() { "ε" } else { &word };
            rows.push(vec![format!("D_{word} R"), format!("= {}", self.unknown(state))]);
        }
        self.working.heading("minimal derivatives").rows(rows);

        let name = |state: usize| if useful[state] { self.unknown(state) } else { "∅".into() };
        let mut rows = Vec::new();
        let mut pending = vec![(String::new(), String::new(), order[0], true)];
        while let Some((branch, indent, state, is_minimal)) = pending.pop() {
            rows.push(vec![format!("{branch}{}", name(state))]);
            let edges: Vec<_> = leaving(state).filter(|_| is_minimal && useful[state]).collect();
            for (from_last, &(edge, &(_, label, to))) in edges.iter().rev().enumerate() {
                let (fork, stem) =
                    if from_last == 0 { ("└─", "     ") } else { ("├─", "│    ") };
                let is_minimal = least[to as usize].as_ref().is_some_and(|least| least.1 == edge);
                let branch = format!("{indent}{fork}{}─ ", brief(self.cx, label)?);
                pending.push((branch, format!("{indent}{stem}"), to as usize, is_minimal));
            }
        }
        self.working.heading("their tree").rows(rows);
        Ok(places)
    }

    fn elimination(&mut self, solution: &Workings) -> Result<(), Stop> {
        let name = |state: usize, outside| self.names.get(state).map_or(outside, String::as_str);
        let mut rows = Vec::new();
        for step in &solution.steps {
            let mut first = format!("remove {}", name(step.state, ""));
            for &(from, to, label) in &step.changed {
                let edge = format!("{} → {}", name(from, "start"), name(to, "end"));
                rows.push(vec![std::mem::take(&mut first), edge, brief(self.cx, label)?]);
            }
        }
        let heading = "the new labels as each useful state goes, between an added start and end";
        self.working.heading(heading).rows(rows);
        Ok(())
    }

    fn paths(&mut self, paths: &Workings) -> Result<(), Stop> {
        let (graph, names) = (self.graph, self.names);
        let states = graph.states();
        for (k, table) in paths.tables.iter().enumerate() {
            let through = match k {
                0 => "no state".into(),
                1 => format!("state {}", names[0]),
                _ => format!("states up to {}", names[k - 1]),
            };
            self.working.heading(format!("R^{k}: from row to column, through {through}"));
            // For a larger automaton, only the rows of the initial states are shown.
            let is_shown = |&i: &usize| states <= PATHS_SHOWN || graph.starts.contains(&(i as u32));
            let mut rows = vec![row("", names.to_vec())];
            for i in (0..states).filter(is_shown) {
                let cell = |&x: &Term| Ok(brief(self.cx, x)?.replace(" + ", "+"));
                let cells = table[i * states..][..states].iter().map(cell);
                rows.push(row(&names[i], cells.collect::<Result<Vec<_>, Stop>>()?));
            }
            self.working.table(rows, states);
        }
        let cell = |i, j| format!("R^{states}({}, {})", names[i as usize], names[j as usize]);
        let cells = graph.starts.iter().flat_map(|&i| graph.finals().map(move |j| cell(i, j)));
        self.working.line(format!("the event is {}", sum(&cells.collect::<Vec<_>>())));
        Ok(())
    }
}
