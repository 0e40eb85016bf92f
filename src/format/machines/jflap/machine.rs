//! The states and transitions of a JFLAP file, in either layout.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::label;
use super::xml::{Version, child, content, role};
use crate::automaton::{Arrow, Diagram, DiagramState, Kind};
use crate::budget::Budget;
use crate::format::machines::error::{FormatError, at_line, cite, invalid};
use crate::term::LetterSet;

/// The most labels of one file that get a note.
const NOTED: usize = 8;

pub(super) fn read(
    budget: &Budget,
    root: Node<'_, '_>,
    kind: Kind,
    version: Version,
    notes: &mut Vec<String>,
) -> Result<Diagram, FormatError> {
    let diagram = Diagram { kind, ..Diagram::default() };
    let (ids, noted) = Default::default();
    let mut reader = MachineReader { budget, version, diagram, ids, noted, notes };
    match version {
        Version::UpTo7 => reader.up_to_7(child(root, "automaton").unwrap_or(root))?,
        Version::Eight => reader.eight(root)?,
    }
    reader.finish()
}

struct MachineReader<'a> {
    budget: &'a Budget,
    version: Version,
    diagram: Diagram,
    /// The index of each state by its id.
    ids: FxHashMap<String, usize>,
    /// The labels that call for a note.
    noted: FxHashSet<String>,
    notes: &'a mut Vec<String>,
}

fn field(node: Node<'_, '_>, name: &str) -> Option<String> {
    node.attribute(name).map(String::from).or_else(|| child(node, name).map(content))
}

/// The id that an element gives a state or refers to one by.
fn id(node: Node<'_, '_>) -> String {
    field(node, "id").unwrap_or_else(|| content(node)).trim().into()
}

fn fault<T>(node: Node<'_, '_>, cause: String) -> Result<T, FormatError> {
    at_line(node.document().text_pos_at(node.range().start).row as usize, cause)
}

impl MachineReader<'_> {
    fn up_to_7(&mut self, automaton: Node<'_, '_>) -> Result<(), FormatError> {
        // Some releases save every state as a building block.
        for node in automaton.children().filter(|&node| matches!(role(node), "state" | "block")) {
            let coordinate =
                |name| field(node, name)?.trim().parse().ok().filter(|x: &f64| x.is_finite());
            let state = DiagramState {
                initial: child(node, "initial").is_some(),
                accepting: child(node, "final").is_some(),
                output: self.output(node, "output", Kind::Moore),
                place: coordinate("x").zip(coordinate("y")),
                name: String::new(),
            };
            self.add_state(node, state)?;
        }
        for node in automaton.children().filter(|&node| role(node) == "transition") {
            self.add_arrow(node, "read")?.output = self.output(node, "transout", Kind::Mealy);
        }
        Ok(())
    }

    fn eight(&mut self, root: Node<'_, '_>) -> Result<(), FormatError> {
        let members = |set| {
            child(root, set).into_iter().flat_map(|set| set.children()).filter(Node::is_element)
        };
        for node in members("state_set") {
            self.add_state(node, DiagramState::default())?;
        }
        // Where no start was chosen, the element is there but holds no id.
        for node in members("start_state").filter(|&node| !id(node).is_empty()) {
            let state = self.state(node)?;
            self.diagram.states[state].initial = true;
        }
        for node in members("final_states") {
            let state = self.state(node)?;
            self.diagram.states[state].accepting = true;
        }
        let mut outputs = FxHashMap::default();
        for node in members("output_set") {
            let state = self.state(child(node, "state").unwrap_or(node))?;
            self.diagram.states[state].output = self.output(node, "output", Kind::Moore);
            let input = label::read(&self.held(node, "input")).0;
            outputs.insert((state, input), self.output(node, "output", Kind::Mealy));
        }
        for node in members("transition_set") {
            let arrow = self.add_arrow(node, "input")?;
            arrow.output =
                outputs.get(&(arrow.from, arrow.label.clone())).cloned().unwrap_or_default();
        }
        let symbols =
            members("input_alph").map(|node| label::as_held(&content(node), Version::Eight));
        let letters = symbols.flat_map(|symbol| label::read(&symbol).0.letters().ranges().to_vec());
        self.diagram.declared = LetterSet::from_ranges(letters);
        Ok(())
    }

    fn held(&self, node: Node<'_, '_>, name: &str) -> String {
        label::as_held(&field(node, name).unwrap_or_default(), self.version)
    }

    /// The output in the field `name`, if the machine is of the kind that has its outputs there.
    fn output(&self, node: Node<'_, '_>, name: &str, kind: Kind) -> String {
        if self.diagram.kind == kind { self.held(node, name).trim().into() } else { String::new() }
    }

    fn add_state(&mut self, node: Node<'_, '_>, state: DiagramState) -> Result<(), FormatError> {
        self.budget.spend(16)?;
        let Some(id) = field(node, "id").map(|id| id.trim().to_string()) else {
            return fault(node, "a state has no id".into());
        };
        let name = field(node, "name").map(|name| name.trim().to_string());
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}"));
        if self.ids.insert(id.clone(), self.diagram.states.len()).is_some() {
            return fault(node, format!("two states have the id {}", cite(&id)));
        }
        self.diagram.states.push(DiagramState { name, ..state });
        Ok(())
    }

    /// The state that an element refers to.
    fn state(&self, node: Node<'_, '_>) -> Result<usize, FormatError> {
        self.budget.spend(8)?;
        let id = id(node);
        let cause = || format!("<{}> names the id {}, which no state has", role(node), cite(&id));
        self.ids.get(&id).map_or_else(|| fault(node, cause()), |&state| Ok(state))
    }

    fn add_arrow(&mut self, node: Node<'_, '_>, reads: &str) -> Result<&mut Arrow, FormatError> {
        let end = |name| match child(node, name) {
            Some(end) => self.state(end),
            None => fault(node, format!("a transition has no <{name}>")),
        };
        let (from, to, text) = (end("from")?, end("to")?, self.held(node, reads));
        let (label, note) = label::read(&text);
        if let Some(note) = note
            && self.noted.insert(text.clone())
            && self.noted.len() <= NOTED
        {
            let [from, to] = [from, to].map(|state| cite(&self.diagram.states[state].name));
            self.notes.push(format!("the label {} from {from} to {to} {note}", cite(&text)));
        }
        let index = self.diagram.arrows.len();
        self.diagram.connect(from, label, to);
        Ok(&mut self.diagram.arrows[index])
    }

    fn finish(mut self) -> Result<Diagram, FormatError> {
        if self.noted.len() > NOTED {
            self.notes.push(format!("{} more labels are as doubtful", self.noted.len() - NOTED));
        }
        let states = &mut self.diagram.states;
        let Some(start) = states.iter().rposition(|state| state.initial) else {
            return invalid(match states.len() {
                0 => "the automaton has no states, and so no initial state to start from",
                _ => {
                    "the automaton has no initial state; in JFLAP, right-click the start state and tick Initial"
                }
            });
        };
        if states[..start].iter().any(|state| state.initial) {
            let name = cite(&states[start].name);
            self.notes.push(format!(
                "several states are initial; like JFLAP, this keeps the last, {name}"
            ));
            states[..start].iter_mut().for_each(|state| state.initial = false);
        }
        Ok(self.diagram)
    }
}
