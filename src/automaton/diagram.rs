//! State diagrams: automata as people draw and save them, with named states, and with the outputs of Moore and Mealy
//! machines (Smith and Yau 1972, 1).

use std::collections::BTreeSet;

use super::Dfa;
use crate::term::{Graph, Letter, LetterSet, Term, Terms, Word};

/// What a machine tells of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Whether it leads to a final state.
    #[default]
    Acceptor,
    /// The output of the state that it leads to.
    Moore,
    /// The output of its last transition.
    Mealy,
}

/// A state of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DiagramState {
    /// What it is called.
    pub name: String,
    /// Whether words start here.
    pub initial: bool,
    /// Whether it is final, in an acceptor.
    pub accepting: bool,
    /// Its output in a Moore machine; empty for none.
    pub output: String,
    /// Where its author drew it.
    pub place: Option<(f64, f64)>,
}

/// What an arrow reads.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ArrowLabel {
    /// These letters in turn; none for an ε-move.
    Word(Word),
    /// Any one of several letters.
    Class(LetterSet),
}

impl ArrowLabel {
    /// The label of an ε-move.
    pub const EPSILON: ArrowLabel = ArrowLabel::Word(Word::new());

    /// Any one of `letters`.
    pub fn one_of(letters: LetterSet) -> ArrowLabel {
        match letters.len() {
            1 => ArrowLabel::Word(letters.iter().collect()),
            _ => ArrowLabel::Class(letters),
        }
    }

    /// The letters that occur in any of `labels`.
    pub fn all_letters<'a>(labels: impl IntoIterator<Item = &'a ArrowLabel>) -> LetterSet {
        LetterSet::from_ranges(labels.into_iter().flat_map(|x| x.letters().ranges().to_vec()))
    }

    /// The letters that occur in it.
    pub fn letters(&self) -> LetterSet {
        match self {
            ArrowLabel::Word(word) => word.iter().copied().collect(),
            ArrowLabel::Class(letters) => letters.clone(),
        }
    }
}

/// A transition of a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrow {
    /// The index of its source.
    pub from: usize,
    /// What it reads.
    pub label: ArrowLabel,
    /// The index of its target.
    pub to: usize,
    /// Its output in a Mealy machine; empty for none.
    pub output: String,
}

impl Arrow {
    /// Whether `letter` occurs in its label.
    pub fn reads(&self, letter: Letter) -> bool {
        self.label.letters().contains(letter)
    }
}

/// An automaton with named states. It may be nondeterministic and incomplete, and it holds no terms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// Where its outputs are.
    pub kind: Kind,
    /// The states.
    pub states: Vec<DiagramState>,
    /// The transitions.
    pub arrows: Vec<Arrow>,
    /// Letters that belong to its alphabet even if no arrow reads them.
    pub declared: LetterSet,
}

impl Diagram {
    /// The diagram of a table, with its states called 1, 2, … as in Havel's tables.
    pub fn of_dfa(dfa: &Dfa) -> Diagram {
        let label = |symbol| ArrowLabel::one_of(dfa.alphabet.class(symbol));
        let labels: Vec<ArrowLabel> = (0..dfa.alphabet.len()).map(label).collect();
        let mut diagram = Diagram::default();
        for (from, &accepting) in dfa.accepting.iter().enumerate() {
            let state = diagram.add_state((from + 1).to_string());
            (state.initial, state.accepting) = (from == 0, accepting);
            for (label, &to) in labels.iter().zip(dfa.row(from)) {
                diagram.connect(from, label.clone(), to as usize);
            }
        }
        diagram
    }

    /// The diagram of a graph, given a name for each state. `Σ` stands for `letters`.
    pub fn of_graph(terms: &Terms, graph: &Graph, names: Vec<String>, letters: &LetterSet) -> Self {
        let mut diagram = Diagram::default();
        for (name, &accepting) in names.into_iter().zip(&graph.accepting) {
            diagram.add_state(name).accepting = accepting;
        }
        graph.starts.iter().for_each(|&start| diagram.states[start as usize].initial = true);
        for &(from, label, to) in &graph.edges {
            let label = match label {
                Term::EPSILON => ArrowLabel::EPSILON,
                Term::ANY => ArrowLabel::one_of(letters.clone()),
                _ => ArrowLabel::one_of(terms.letters(&[label])),
            };
            diagram.connect(from as usize, label, to as usize);
        }
        diagram
    }

    /// Adds a state that is neither initial nor final.
    pub fn add_state(&mut self, name: impl Into<String>) -> &mut DiagramState {
        self.states.push_mut(DiagramState { name: name.into(), ..DiagramState::default() })
    }

    /// Adds an arrow without an output.
    pub fn connect(&mut self, from: usize, label: ArrowLabel, to: usize) -> &mut Arrow {
        self.arrows.push_mut(Arrow { from, label, to, output: String::new() })
    }

    /// The initial states.
    pub fn starts(&self) -> Vec<usize> {
        (0..self.states.len()).filter(|&state| self.states[state].initial).collect()
    }

    /// The alphabet.
    pub fn letters(&self) -> LetterSet {
        self.declared.union(&ArrowLabel::all_letters(self.arrows.iter().map(|arrow| &arrow.label)))
    }

    /// The distinct outputs, in order. The empty one is not among them.
    pub fn outputs(&self) -> Vec<&str> {
        let of_states = self.states.iter().map(|state| state.output.as_str());
        let all = of_states.chain(self.arrows.iter().map(|arrow| arrow.output.as_str()));
        Vec::from_iter(BTreeSet::from_iter(all.filter(|output| !output.is_empty())))
    }

    /// The same machine with arrows of at most one letter, in order. A state is added after each inner letter of a
    /// word, and named after the arrow's source: `q0.1`, `q0.2`.
    pub fn letter_by_letter(&self) -> Diagram {
        let mut split = Diagram { arrows: Vec::new(), ..self.clone() };
        let mut added = vec![0; self.states.len()];
        for arrow in &self.arrows {
            let mut last = arrow.clone();
            if let ArrowLabel::Word(word) = &arrow.label
                && let [inner @ .., end] = &word[..]
            {
                for &letter in inner {
                    added[arrow.from] += 1;
                    let name = format!("{}.{}", self.states[arrow.from].name, added[arrow.from]);
                    split.connect(last.from, ArrowLabel::Word(vec![letter]), split.states.len());
                    last.from = split.states.len();
                    split.add_state(name);
                }
                last.label = ArrowLabel::Word(vec![*end]);
            }
            split.arrows.push(last);
        }
        split.arrows.sort_unstable();
        split.arrows.dedup();
        split
    }

    /// The arrows from `state`, in a diagram whose arrows are [in order](Diagram::letter_by_letter).
    pub fn leaving(&self, state: usize) -> &[Arrow] {
        let first = |state| self.arrows.partition_point(|arrow| arrow.from < state);
        &self.arrows[first(state)..first(state + 1)]
    }

    /// The acceptor of the words that end with an output that `wanted` accepts. An acceptor stays as it is.
    pub fn acceptor(&self, wanted: impl Fn(&str) -> bool) -> Diagram {
        let mut acceptor = Diagram { kind: Kind::Acceptor, ..self.clone() };
        for state in &mut acceptor.states {
            let output = std::mem::take(&mut state.output);
            if self.kind != Kind::Acceptor {
                state.accepting = self.kind == Kind::Moore && wanted(&output);
            }
        }
        if self.kind == Kind::Mealy {
            // Each wanted arrow now leads to a final copy of its target. A deterministic machine stays deterministic.
            let mut twins = vec![None; self.states.len()];
            for index in 0..self.arrows.len() {
                let to = self.arrows[index].to;
                if wanted(&std::mem::take(&mut acceptor.arrows[index].output)) {
                    acceptor.arrows[index].to = *twins[to].get_or_insert_with(|| {
                        acceptor.add_state(format!("{}'", self.states[to].name)).accepting = true;
                        acceptor.states.len() - 1
                    });
                }
            }
            let copy = |arrow: &Arrow| Some(Arrow { from: twins[arrow.from]?, ..arrow.clone() });
            let copies: Vec<Arrow> = acceptor.arrows.iter().filter_map(copy).collect();
            acceptor.arrows.extend(copies);
        }
        acceptor
    }

    /// The acceptor of the event that the machine stands for. With outputs, it is the words that end with any output
    /// but `0`: so with outputs 0 and 1, the event of 1.
    pub fn event(&self) -> Diagram {
        self.acceptor(|output| !matches!(output, "" | "0"))
    }

    /// The graph of an acceptor whose arrows read at most one letter, state for state.
    pub fn graph(&self, terms: &mut Terms, name: &str) -> Graph {
        let mut edges = Vec::with_capacity(self.arrows.len());
        for arrow in &self.arrows {
            let label = match &arrow.label {
                ArrowLabel::Word(word) => terms.word(word),
                ArrowLabel::Class(letters) => terms.class(letters),
            };
            edges.extend(terms.summands(label).map(|x| (arrow.from as u32, x, arrow.to as u32)));
        }
        let starts = self.starts().into_iter().map(|start| start as u32).collect();
        let accepting = self.states.iter().map(|state| state.accepting).collect();
        Graph { name: name.into(), starts, accepting, edges }
    }

    /// Its [event](Diagram::event) as a term, which prints as `name`.
    pub fn term(&self, terms: &mut Terms, name: &str) -> Term {
        let mut acceptor = self.event().letter_by_letter();
        if !self.declared.is_empty() {
            // A term's letters are those on its edges, so the declared ones go on a loop of an unreachable state.
            let aside = acceptor.states.len();
            acceptor.add_state("");
            acceptor.connect(aside, ArrowLabel::one_of(self.declared.clone()), aside);
        }
        let graph = acceptor.graph(terms, name);
        terms.machine(graph)
    }

    /// The same machine with only its initial states and those on the way to a final state or an output.
    pub fn trimmed(&self, terms: &mut Terms) -> Diagram {
        let mut graph = self.graph(terms, "");
        for (state, accepting) in self.states.iter().zip(&mut graph.accepting) {
            *accepting |= !state.output.is_empty();
        }
        for arrow in self.arrows.iter().filter(|arrow| !arrow.output.is_empty()) {
            graph.accepting[arrow.to] = true;
        }
        let useful = graph.useful();
        let keep = |state: usize| useful[state] || self.states[state].initial;
        let kept: Vec<usize> = (0..self.states.len()).filter(|&state| keep(state)).collect();
        let renumber = |arrow: &Arrow| {
            let [from, to] = [arrow.from, arrow.to].map(|state| kept.binary_search(&state).ok());
            Some(Arrow { from: from?, to: to?, ..arrow.clone() })
        };
        let states = kept.iter().map(|&state| self.states[state].clone()).collect();
        let arrows = self.arrows.iter().filter_map(renumber).collect();
        Diagram { kind: self.kind, states, arrows, declared: self.letters() }
    }
}
