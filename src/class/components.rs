//! The strongly connected components of a graph, by Tarjan's algorithm (1972) without recursion.

use std::ops::Range;

use crate::budget::{Budget, Stop};

const UNSEEN: u32 = u32::MAX;

/// The components, numbered so that no edge leads to a higher one.
#[derive(Default)]
pub struct Components {
    number: Vec<u32>,
    /// The nodes, component by component, and where each component lies among them, with whether it has a cycle.
    nodes: Vec<usize>,
    spans: Vec<(Range<usize>, bool)>,
}

impl Components {
    /// The components of the graph on `0..size`.
    pub fn of<I: Iterator<Item = usize>>(
        budget: &Budget,
        size: usize,
        successors: impl Fn(usize) -> I,
    ) -> Result<Components, Stop> {
        budget.reserve(size.saturating_mul(48))?;
        let mut found = Components { number: vec![UNSEEN; size], ..Components::default() };
        // `open` is Tarjan's stack. A node's position in it serves as its index, since only nodes that are on the stack
        // together are compared.
        let (mut place, mut open, mut path) = (vec![UNSEEN; size], Vec::new(), Vec::new());
        for root in 0..size {
            let mut entering = (place[root] == UNSEEN).then_some(root);
            loop {
                budget.tick()?;
                if let Some(node) = entering.take() {
                    place[node] = open.len() as u32;
                    open.push(node);
                    path.push((node, successors(node), UNSEEN));
                }
                let Some((node, edges, low)) = path.last_mut() else { break };
                match edges.next() {
                    Some(next) if place[next] == UNSEEN => entering = Some(next),
                    Some(next) if found.number[next] == UNSEEN => *low = place[next].min(*low),
                    Some(_) => {}
                    None => {
                        let (own, low) = (place[*node], *low);
                        path.pop();
                        match path.last_mut() {
                            Some(parent) if low < own => parent.2 = parent.2.min(low),
                            _ => found.add(open.drain(own as usize..), low == own),
                        }
                    }
                }
            }
        }
        Ok(found)
    }

    fn add(&mut self, members: impl Iterator<Item = usize>, has_cycle: bool) {
        let start = self.nodes.len();
        self.nodes.extend(members);
        self.nodes[start..].sort_unstable();
        self.nodes[start..].iter().for_each(|&node| self.number[node] = self.spans.len() as u32);
        self.spans.push((start..self.nodes.len(), has_cycle));
    }

    /// The number of a node's component.
    pub fn number(&self, node: usize) -> usize {
        self.number[node] as usize
    }

    /// Whether a node lies on a cycle.
    pub fn is_on_cycle(&self, node: usize) -> bool {
        self.spans[self.number(node)].1
    }

    /// The sorted nodes of each component, in the order of their numbers.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = &[usize]> {
        self.spans.iter().map(|(span, _)| &self.nodes[span.clone()])
    }

    /// The components that have a cycle, in the same order.
    pub fn balls(&self) -> impl DoubleEndedIterator<Item = &[usize]> {
        self.all().filter(|members| self.is_on_cycle(members[0]))
    }
}
