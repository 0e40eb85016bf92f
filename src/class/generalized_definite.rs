//! Generalized definite events: those built from letters, ∅, ε and Σ* by union and product (Havel 1969, 11.1, 5).

use fixedbitset::FixedBitSet;

use super::automaton::sorted_set;
use super::components::Components;
use super::{ClassAnswer, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{Letter, LetterSet, Node, Term};

impl EventAutomaton<'_> {
    /// These events are the finite unions of products w₀Σ*w₁…Σ*wₙ, known as dot-depth 1/2. By Pin and Weil (1997), an
    /// event is one exactly if, for large n, u vⁿ w in the event implies u vⁿ x vⁿ w in it for every x. So the test
    /// looks for a forbidden pair: states p and q, with q reachable from p, such that one word v loops at both and p
    /// accepts a word that q does not.
    pub(super) fn generalized_definite(&self) -> Result<ClassAnswer, Stop> {
        if self.is_definite_either_way()? {
            return Ok(ClassAnswer::Yes);
        }
        for first in self.balls() {
            let later = self.reachable(&[first[0] as u32])?;
            let is_later = |ball: &&[usize]| later.binary_search(&(ball[0] as u32)).is_ok();
            for second in self.components.balls().filter(is_later) {
                if let answer @ ClassAnswer::No(_) = self.forbidden_pair(first, second)? {
                    return Ok(answer);
                }
            }
        }
        Ok(ClassAnswer::Yes)
    }

    /// No, if there is a forbidden pair with p in `first` and q in `second`. The pairs at which one word loops are the
    /// balls of the product of the two components.
    fn forbidden_pair(&self, first: &[usize], second: &[usize]) -> Result<ClassAnswer, Stop> {
        let states = |pair: usize| (first[pair / second.len()], second[pair % second.len()]);
        let place = |ball: &[usize], state, s| ball.binary_search(&self.dfa.next(state, s)).ok();
        let next = |(p, q), s| Some(place(first, p, s)? * second.len() + place(second, q, s)?);
        let successors = |pair| {
            let pair = states(pair);
            self.symbols().filter_map(move |symbol| next(pair, symbol))
        };
        self.budget.spend(first.len() * second.len())?;
        // If q accepts all that p does, the same holds after any word. So one pair of each ball is enough.
        for ball in Components::of(self.budget, first.len() * second.len(), successors)?.balls() {
            let (p, q) = states(ball[0]);
            let Some(w) = self.word_missing(p, q)? else { continue };
            let (v, x) = (self.cycle([p, q])?, self.path(p, |state| state == q)?);
            let inside = vec![self.word_to(p), v.clone(), w.clone()];
            return Ok(ClassAnswer::pumped(
                inside,
                Some(vec![self.word_to(p), v.clone(), x, v, w]),
            ));
        }
        Ok(ClassAnswer::Yes)
    }

    /// The sorted states that `states` reach.
    fn reachable(&self, states: &[u32]) -> Result<Vec<u32>, Stop> {
        self.budget.spend(self.dfa.states() / 32)?;
        let mut reached = FixedBitSet::with_capacity(self.dfa.states());
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            self.budget.tick()?;
            if !reached.put(state as usize) {
                pending.extend(self.dfa.row(state as usize));
            }
        }
        Ok(reached.ones().map(|state| state as u32).collect())
    }
}

impl FormBuilder<'_> {
    /// The event as a sum of products of sets of letters and Σ*. Each round widens the least word not yet covered into
    /// such a product. The pieces between two Σ* have bounded length, so by Higman's lemma the rounds end. Products
    /// that the others cover are then dropped.
    pub(super) fn generalized_definite(&mut self) -> Result<Term, Stop> {
        if self.event.definite()?.holds() {
            return self.definite();
        } else if self.event.reverse_definite()?.holds() {
            return self.reverse_definite();
        }
        let (mut products, mut rest) = (Vec::new(), self.whole);
        loop {
            let uncovered = EventAutomaton::new(self.event.budget, self.dfa(rest)?)?;
            if !uncovered.is_live(0) {
                break;
            }
            let product = self.widen(&uncovered.least_accepted(0)?)?;
            let before = uncovered.dfa.term(self.terms, "");
            rest = self.terms.make(Node::Difference(before, product));
            products.push(product);
        }
        for index in (0..products.len()).rev() {
            let others = self.sum([&products[..index], &products[index + 1..]].concat());
            if self.includes(others, products[index])? {
                products.remove(index);
            }
        }
        Ok(self.sum(products))
    }

    /// `word` with Σ* put in each gap, and each letter replaced by a set, wherever the result stays in the event.
    fn widen(&mut self, word: &[Letter]) -> Result<Term, Stop> {
        let event = self.event;
        let accept = |states: &[u32], rest: &[Letter]| {
            event.budget.spend(states.len())?;
            Ok(states.iter().all(|&state| event.accepts(event.after(state as usize, rest))))
        };
        let (mut states, mut factors) = (vec![0], Vec::new());
        for gap in 0..=word.len() {
            let closure = event.reachable(&states)?;
            if accept(&closure, &word[gap..])? {
                states = closure;
                factors.push(self.all);
            }
            let Some(rest) = word.get(gap + 1..) else { break };
            let (mut next, mut letters) = (Vec::new(), LetterSet::default());
            for symbol in event.symbols() {
                let image = event.image(&states, symbol);
                if accept(&image, rest)? {
                    next.extend(image);
                    letters = letters.union(&event.dfa.alphabet.class(symbol));
                }
            }
            states = sorted_set(next);
            let is_all = letters.len() > 1 && letters == event.dfa.alphabet.letters();
            factors.push(if is_all { Term::ANY } else { self.terms.one_of(&letters) });
        }
        Ok(self.product(factors))
    }
}
