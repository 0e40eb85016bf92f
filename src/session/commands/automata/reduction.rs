//! `:reduce`: the table of state pairs, with a shortest distinguishing word for each, and the reduced machine.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use super::event::{DfaJson, GivenEvent};
use super::positions::NamedPositions;
use super::working::{NamedGraph, ROWS_SHOWN, Working, row, set};
use crate::automaton::{Dfa, Diagram, Kind, PairTable, SubsetDfa};
use crate::fault::Fault;
use crate::format::machines::table;
use crate::phrase::counted;
use crate::session::machines::Machine;
use crate::session::{Command, Context, Outcome};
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
    pairs: Option<Vec<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    automaton: Option<DfaJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<String>,
}

/// Reduces an event, and writes the working.
struct Reducer<'a, 'c> {
    cx: &'a mut Context<'c>,
    event: &'a GivenEvent,
    working: Working,
    json: Reduction,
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
    let event = GivenEvent::read(cx, call.body)?;
    let (working, json) = Default::default();
    let mut run = Reducer { cx, event: &event, working, json };
    let diagram = event.diagram.as_ref().map(|diagram| diagram.letter_by_letter());
    let table = match &diagram {
        Some(diagram) => run.table_of_diagram(diagram)?,
        None => {
            let term = event.restricted(run.cx, &mut run.working)?;
            let positions = NamedPositions::of(run.cx, &event, term)?;
            let subsets = event.nfa(run.cx, &positions.marked.graph)?.position_subsets()?;
            run.working.heading("sets of positions");
            run.table_of_sets(subsets, |set| positions.set(set))
        }
    };
    let machine = match diagram.filter(|diagram| diagram.kind != Kind::Acceptor) {
        Some(diagram) => run.with_outputs(&table, &diagram)?,
        None => run.acceptor(&table)?,
    };
    run.cx.set_last(machine, None);
    run.working.finish(run.json)
}

impl Reducer<'_, '_> {
    fn table_of_diagram(&mut self, diagram: &Diagram) -> Result<NamedDfa, Fault> {
        let named = NamedGraph::of_diagram(self.cx.terms, diagram);
        let reached = named.names.iter().zip(named.graph.marks(named.graph.reachable()));
        self.json.unreachable = reached.filter(|x| !x.1).map(|x| x.0.clone()).collect();
        if !self.json.unreachable.is_empty() {
            let heading = "no word leads to these states, so they are dropped";
            self.working.heading(heading).line(set(self.json.unreachable.iter()));
        }
        let mut nfa = self.event.nfa(self.cx, &named.graph)?;
        if !nfa.is_deterministic() {
            if diagram.kind != Kind::Acceptor {
                let cause =
                    "this machine has outputs and is nondeterministic, so it has no reduced form";
                let help = ":outputs gives the event of each output, and those can be reduced";
                return Err(Fault::unreadable(cause).help(help));
            }
            self.working.heading("subsets");
            return Ok(self.table_of_sets(nfa.subsets()?, |set| named.set(set)));
        }
        let (dfa, sets) = nfa.subsets()?;
        let drawn: Vec<_> = sets.iter().map(|set| set.first().map(|&x| x as usize)).collect();
        let name = |state: &Option<usize>| state.map_or("∅".into(), |x| named.names[x].clone());
        let mut order: Vec<usize> = (0..drawn.len()).collect();
        order.sort_by_key(|&state| drawn[state].unwrap_or(usize::MAX));
        if drawn.contains(&None) {
            self.cx.note("the missing transitions lead to an added state, ∅");
        }
        Ok(NamedDfa { dfa, names: drawn.iter().map(name).collect(), order, drawn })
    }

    /// Numbers the states of a subset construction, and shows it.
    fn table_of_sets(&mut self, subsets: SubsetDfa, set: impl Fn(&[u32]) -> String) -> NamedDfa {
        let (dfa, sets) = subsets;
        let names: Vec<String> = (1..=dfa.states()).map(|number| number.to_string()).collect();
        self.working.states(&dfa, |x| names[x].clone(), |x| Some(set(&sets[x])));
        NamedDfa { names, order: (0..dfa.states()).collect(), drawn: Vec::new(), dfa }
    }

    fn acceptor(&mut self, table: &NamedDfa) -> Result<Machine, Fault> {
        let dfa = &table.dfa;
        let reduced = Arc::new(dfa.minimised(self.cx.budget)?);
        self.event.confirm(self.cx, &reduced)?;
        let images = dfa.images_in(&reduced);
        if dfa.states() <= PAIRS_GIVEN {
            let pairs = PairTable::of_acceptor(self.cx.budget, dfa)?;
            if pairs.classes() != images {
                return Err(Fault::internal("the table of pairs and the refinement disagree"));
            }
            self.add_pairs(table, &pairs);
        }
        self.add_classes(table, &images);
        self.working.reduced(&reduced);
        self.json.automaton = Some(DfaJson::of(&reduced));
        Ok(Machine::Table(reduced))
    }

    fn with_outputs(&mut self, table: &NamedDfa, diagram: &Diagram) -> Result<Machine, Fault> {
        let (reduced, pairs) = diagram.reduced(self.cx.budget, &table.dfa, &table.drawn)?;
        if table.dfa.states() <= PAIRS_GIVEN {
            self.add_pairs(table, &pairs);
        }
        self.add_classes(table, &pairs.classes());
        for output in diagram.outputs() {
            let term = |x: &Diagram| x.acceptor(|said| said == output).term(self.cx.terms, "");
            let [before, after] = [diagram, &reduced].map(term);
            self.cx.confirm(before, after, "the reduced machine")?;
        }
        let text = table::write(self.cx.budget, &reduced)?;
        let rows = text.lines().take(ROWS_SHOWN + 1).map(|line| vec![line.into()]).collect();
        let heading = format!("reduced machine, {}", counted(self.json.states, "state"));
        self.working.heading(heading).table(rows, self.json.states);
        self.json.table = Some(text);
        Ok(Machine::Diagram(Arc::new(reduced)))
    }

    fn add_pairs(&mut self, table: &NamedDfa, pairs: &PairTable<'_>) {
        let name = |&state: &usize| table.names[state].clone();
        let before_last = &table.order[..table.order.len() - 1];
        let (mut rows, mut all) = (vec![row("", before_last.iter().map(name))], Vec::new());
        for (index, q) in table.order.iter().enumerate().skip(1) {
            let mut row = vec![name(q)];
            for p in &table.order[..index] {
                let word = pairs.word(*p, *q);
                row.push(word.as_deref().map_or("=".into(), print_word));
                all.push(json!({"states": [name(p), name(q)], "word": word.as_deref().map(spell)}));
            }
            rows.push(row);
        }
        if (2..=PAIRS_SHOWN).contains(&table.order.len()) {
            let heading = "the least word that tells each pair apart";
            self.working.heading(heading).table(rows, before_last.len());
        }
        self.json.pairs = Some(all);
    }

    /// Lists the states that become each state of the reduced machine.
    fn add_classes(&mut self, table: &NamedDfa, images: &[usize]) {
        let states = images.iter().max().map_or(0, |last| last + 1);
        let mut classes = vec![Vec::new(); states];
        table.order.iter().for_each(|&x| classes[images[x]].push(table.names[x].clone()));
        let mut rows = vec![row("state", ["merges".into()])];
        for (number, class) in (1..=ROWS_SHOWN).zip(&classes) {
            rows.push(vec![number.to_string(), set(class.iter())]);
        }
        (self.json.states, self.json.classes) = (states, classes);
        self.working.heading("classes of equivalent states").table(rows, states);
        if table.order.len() > PAIRS_SHOWN {
            let aside = format!("the table of pairs is shown for at most {PAIRS_SHOWN} states");
            self.working.aside(aside);
        }
    }
}
