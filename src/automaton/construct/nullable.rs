//! Whether a term holds ε, worked out independently of the flag that the store caches.
//!
//! Brzozowski's derivatives rely on [`Terms::nullable`], and automata are used to check them. So the builder takes that
//! flag as a hint and confirms it here.

use rustc_hash::FxHashMap;

use crate::term::{Node, Term, Terms};

/// For each term examined so far: whether it surely holds ε, and whether it possibly does.
#[derive(Default)]
pub struct Nullability(FxHashMap<Term, (bool, bool)>);

impl Nullability {
    /// Whether the syntax of `term` shows that it holds ε. Machines and quotients are not looked into.
    pub fn is_sure(&mut self, terms: &Terms, term: Term) -> bool {
        let (known, mut pending) = (&mut self.0, vec![term]);
        while let Some(&part) = pending.last() {
            if let Some(operand) = terms[part].operands().find(|x| !known.contains_key(x)) {
                pending.push(operand);
                continue;
            }
            let not = |x: (bool, bool)| (!x.1, !x.0);
            let both = |x: (bool, bool), y: (bool, bool)| (x.0 && y.0, x.1 && y.1);
            let bounds = match terms[part] {
                Node::Empty | Node::Any | Node::Letter(_) | Node::Class(_) => (false, false),
                Node::Epsilon | Node::Star(_) | Node::Optional(_) | Node::Power(_, 0) => {
                    (true, true)
                }
                Node::Plus(x) | Node::Power(x, _) | Node::Reverse(x) => known[&x],
                Node::Complement(x) => not(known[&x]),
                Node::Sum(x, y) => not(both(not(known[&x]), not(known[&y]))),
                Node::Product(x, y) | Node::Meet(x, y) => both(known[&x], known[&y]),
                Node::Difference(x, y) => both(known[&x], not(known[&y])),
                _ => (false, true),
            };
            known.insert(part, bounds);
            pending.pop();
        }
        known[&term].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_store() {
        let (mut terms, mut random) = (Terms::default(), fastrand::Rng::with_seed(1));
        let mut pool = vec![Term::EMPTY, Term::EPSILON, Term::ANY, terms.variable("X")];
        let mut nullability = Nullability::default();
        for _ in 0..2000 {
            let [x, y] = [(); 2].map(|()| pool[random.usize(..pool.len())]);
            let binary =
                [Node::Sum, Node::Product, Node::Meet, Node::Difference, Node::LeftQuotient];
            let unary = [Node::Complement, Node::Star, Node::Plus, Node::Optional, Node::Reverse];
            let (pick, power) = (random.usize(..5), Node::Power(x, random.u32(..3)));
            for term in [binary[pick](x, y), unary[pick](x), power].map(|node| terms.make(node)) {
                assert_eq!(nullability.is_sure(&terms, term), terms.nullable(term) == Some(true));
                pool.push(term);
            }
        }
    }
}
