//! The mirror image of a term.

use rustc_hash::FxHashMap;

use super::{Node, Term, Terms};

impl Terms {
    /// An expression for the reverse event, with the reversal carried down to the letters (Havel 1969, 9.3).
    pub fn mirror(&mut self, term: Term) -> Term {
        self.mirror_with(term, &mut FxHashMap::default(), |terms, part, image| match terms[part] {
            Node::Machine(_) => Node::Reverse(part),
            Node::Reverse(x) => terms[x],
            _ => image,
        })
    }

    /// `term` with the operands of every product and quotient exchanged.
    ///
    /// `adjust` is given each subterm and its image, and may replace that. `known` holds the images found so far, by
    /// this call or earlier ones; those subterms are not visited again.
    pub fn mirror_with(
        &mut self,
        term: Term,
        known: &mut FxHashMap<Term, Term>,
        mut adjust: impl FnMut(&Terms, Term, Node) -> Node,
    ) -> Term {
        let (mut next, mut parents) = (Some(term), Vec::new());
        while let Some(part) = next.filter(|part| !known.contains_key(part)) {
            next = self[part].operands().find(|operand| !known.contains_key(operand));
            if next.is_some() {
                parents.push(part);
                continue;
            }
            let image = match self[part].map(|operand| known[&operand]) {
                Node::Product(x, y) => Node::Product(y, x),
                Node::LeftQuotient(x, y) => Node::RightQuotient(y, x),
                Node::RightQuotient(x, y) => Node::LeftQuotient(y, x),
                node => node,
            };
            known.insert(part, self.make(adjust(self, part, image)));
            next = parents.pop();
        }
        known[&term]
    }
}
