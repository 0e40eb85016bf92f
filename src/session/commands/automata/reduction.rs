//! `:reduce`: the table of state pairs, with a shortest distinguishing word for each, and the reduced machine.

use std::sync::Arc;

use serde::Serialize;

use super::event::{DfaJson, GivenEvent};
use super::positions::NamedPositions;
use super::working::{NamedGraph, ROWS_SHOWN, Working, set};
use crate::automaton::{Dfa, Diagram, Kind, PairTable, SubsetDfa};
use crate::fault::Fault;
use crate::format::machines::table;
use crate::phrase::counted;
use crate::session::machines::Machine;
use crate::session::{Command, Context, Finding, Outcome, Page};
use crate::syntax::{Call, print_word};
use crate::term::spell;

pub const COMMAND: Command = Command {
    name: "reduce",
    aliases: &["minimise", "minimize"],
    usage: "E",
    summary: "merge equivalent states, with a shortest distinguishing word for every other pair",
    details: "An automaton that was read keeps the names of its states. Missing transitions lead to a new state ∅, and a nondeterministic automaton first goes through the subset construction. An expression starts from its sets of positions. A Moore or Mealy machine keeps its outputs. In the table of pairs, = marks the equivalent ones.",
    json: "`states` (after reduction), `unreachable`, `classes` (lists of equivalent states), `pairs` (for at most 100 states: two `states` and the least `word` that tells them apart, or null), and `automaton` as for `:synth`, or for a machine with outputs its flow `table`",
    examples: &[":reduce (0+10)*110*"],
    ..Command::running(reduce)
};

/// The most states whose table of pairs is shown, and is given in JSON.
const PAIRS_SHOWN: usize = 24;
const PAIRS_GIVEN: usize = 100;

#[derive(Serialize, Default)]
struct Reduction {
    states: usize,
    unreachable: Vec<String>,
    classes: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pairs: Option<Vec<PairJson>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    automaton: Option<DfaJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<String>,
    #[serde(skip)]
    working: Working,
}

#[derive(Serialize)]
struct PairJson {
    states: [String; 2],
    word: Option<String>,
}

impl Finding for Reduction {
    fn show(&self, page: &mut Page) {
        self.working.show(page);
    }
}

/// The deterministic automaton to reduce.
struct NamedDfa {
    dfa: Dfa,
    names: Vec<String>,
    /// The states in the order that their author gave them.
    order: Vec<usize>,
    /// For a deterministic diagram: which of its states each state is; none for an added trap.
    drawn: Vec<Option<usize>>,
}

fn reduce(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (event, mut found) = (GivenEvent::read(cx, call.body)?, Reduction::default());
    let diagram = event.diagram.as_ref().map(|diagram| diagram.letter_by_letter());
    let table = match &diagram {
        Some(diagram) => found.table_of_diagram(cx, &event, diagram)?,
        None => {
            let positions = NamedPositions::of(cx, &event, &mut found.working)?;
            let subsets = event.nfa(cx, &positions.marked.graph)?.position_subsets()?;
            found.table_of_sets("sets of positions", subsets, |set| positions.set(set))
        }
    };
    let machine = match diagram.filter(|diagram| diagram.kind != Kind::Acceptor) {
        Some(diagram) => found.with_outputs(cx, &table, &diagram)?,
        None => found.acceptor(cx, &event, &table)?,
    };
    cx.set_last(machine, None);
    Ok(Box::new(found))
}

impl Reduction {
    fn table_of_diagram(
        &mut self,
        cx: &mut Context<'_>,
        event: &GivenEvent,
        diagram: &Diagram,
    ) -> Result<NamedDfa, Fault> {
        let named = NamedGraph::of_diagram(cx.terms, diagram);
        let reached = named.graph.marks(&named.graph.reachable());
        self.unreachable =
            named.names.iter().zip(reached).filter(|x| !x.1).map(|x| x.0.clone()).collect();
        if !self.unreachable.is_empty() {
            self.working
                .heading("no word leads to these states, so they are dropped")
                .line(set(self.unreachable.iter()));
        }
        let mut nfa = event.nfa(cx, &named.graph)?;
        let is_deterministic = nfa.is_deterministic();
        if !is_deterministic && diagram.kind != Kind::Acceptor {
            return Err(Fault::unreadable(
                "this machine has outputs and is nondeterministic, so it has no reduced form",
            )
            .help(":outputs gives the event of each output, and those can be reduced"));
        }
        let subsets = nfa.subsets()?;
        if !is_deterministic {
            return Ok(self.table_of_sets("subsets", subsets, |set| named.set(set)));
        }
        let drawn: Vec<_> =
            subsets.sets.iter().map(|set| set.first().map(|&x| x as usize)).collect();
        let name = |state: &Option<usize>| state.map_or("∅".into(), |x| named.names[x].clone());
        let mut order: Vec<usize> = (0..drawn.len()).collect();
        order.sort_by_key(|&state| drawn[state].unwrap_or(usize::MAX));
        if drawn.contains(&None) {
            cx.note("the missing transitions lead to an added state, ∅");
        }
        Ok(NamedDfa { dfa: subsets.dfa, names: drawn.iter().map(name).collect(), order, drawn })
    }

    /// Numbers the states of a subset construction, and shows it under `heading`.
    fn table_of_sets(
        &mut self,
        heading: &str,
        SubsetDfa { dfa, sets }: SubsetDfa,
        set: impl Fn(&[u32]) -> String,
    ) -> NamedDfa {
        let names: Vec<String> = (1..=dfa.states()).map(|number| number.to_string()).collect();
        self.working.heading(heading).states(&dfa, |x| names[x].clone(), |x| Some(set(&sets[x])));
        NamedDfa { names, order: (0..dfa.states()).collect(), drawn: Vec::new(), dfa }
    }

    fn acceptor(
        &mut self,
        cx: &mut Context<'_>,
        event: &GivenEvent,
        table: &NamedDfa,
    ) -> Result<Machine, Fault> {
        let dfa = &table.dfa;
        let reduced = Arc::new(dfa.minimised(cx.budget)?);
        event.confirm(cx, &reduced)?;
        let images = dfa.images_in(&reduced);
        if dfa.states() <= PAIRS_GIVEN {
            let pairs = PairTable::of_acceptor(cx.budget, dfa)?;
            if pairs.classes() != images {
                return Err(Fault::internal("the table of pairs and the refinement disagree"));
            }
            self.add_pairs(table, &pairs);
        }
        self.add_classes(table, &images);
        self.working.reduced(&reduced);
        self.automaton = Some(DfaJson::of(&reduced));
        Ok(Machine::Table(reduced))
    }

    fn with_outputs(
        &mut self,
        cx: &mut Context<'_>,
        table: &NamedDfa,
        diagram: &Diagram,
    ) -> Result<Machine, Fault> {
        let (reduced, pairs) = diagram.reduced(cx.budget, &table.dfa, &table.drawn)?;
        if table.dfa.states() <= PAIRS_GIVEN {
            self.add_pairs(table, &pairs);
        }
        self.add_classes(table, &pairs.classes());
        for output in diagram.outputs() {
            let [before, after] =
                [diagram, &reduced].map(|x| x.acceptor(|said| said == output).term(cx.terms, ""));
            cx.confirm(before, after, "the reduced machine")?;
        }
        let text = table::write(cx.budget, &reduced)?;
        let rows = text.lines().take(ROWS_SHOWN + 1).map(|line| vec![line.into()]).collect();
        let heading = format!("reduced machine, {}", counted(self.states, "state"));
        self.working.heading(heading).table(rows, self.states);
        self.table = Some(text);
        Ok(Machine::Diagram(Arc::new(reduced)))
    }

    fn add_pairs(&mut self, table: &NamedDfa, pairs: &PairTable<'_>) {
        let name = |&state: &usize| table.names[state].clone();
        let before_last = &table.order[..table.order.len() - 1];
        let mut rows =
            vec![[String::new()].into_iter().chain(before_last.iter().map(name)).collect()];
        let mut all = Vec::new();
        for (index, q) in table.order.iter().enumerate().skip(1) {
            let mut row = vec![name(q)];
            for p in &table.order[..index] {
                let word = pairs.word(*p, *q);
                row.push(word.as_deref().map_or("=".into(), print_word));
                all.push(PairJson { states: [name(p), name(q)], word: word.as_deref().map(spell) });
            }
            rows.push(row);
        }
        if (2..=PAIRS_SHOWN).contains(&table.order.len()) {
            self.working
                .heading("the least word that tells each pair apart")
                .table(rows, before_last.len());
        }
        self.pairs = Some(all);
    }

    /// Lists the states that become each state of the reduced machine.
    fn add_classes(&mut self, table: &NamedDfa, images: &[usize]) {
        self.states = images.iter().max().map_or(0, |last| last + 1);
        self.classes = vec![Vec::new(); self.states];
        for &state in &table.order {
            self.classes[images[state]].push(table.names[state].clone());
        }
        let row =
            |(number, class): (usize, &Vec<String>)| vec![number.to_string(), set(class.iter())];
        let header = vec!["state".into(), "merges".into()];
        let rows = [header].into_iter().chain((1..=ROWS_SHOWN).zip(&self.classes).map(row));
        self.working.heading("classes of equivalent states").table(rows.collect(), self.states);
        if table.order.len() > PAIRS_SHOWN {
            self.working
                .aside(format!("the table of pairs is shown for at most {PAIRS_SHOWN} states"));
        }
    }
}
