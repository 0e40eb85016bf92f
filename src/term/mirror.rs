//! The mirror image of a term.

use rustc_hash::FxHashMap;

use super::{Node, Term, Terms};

impl Terms {
    /// An expression for the reverse event, with the reversal carried down to the letters (Havel 1969, 9.3).
    pub fn mirror(&mut self, term: Term) -> Term {
        let mut mirrored = FxHashMap::default();
        for part in self.subterms(&[term]) {
            let image = match self[part].map(|operand| mirrored[&operand]) {
                Node::Product(x, y) => Node::Product(y, x),
                Node::LeftQuotient(x, y) => Node::RightQuotient(y, x),
                Node::RightQuotient(x, y) => Node::LeftQuotient(y, x),
                Node::Machine(_) => Node::Reverse(part),
                Node::Reverse(_) => self[part].operands().next().map_or(Node::Empty, |x| self[x]),
                node => node,
            };
            mirrored.insert(part, self.make(image));
        }
        mirrored[&term]
    }
}
