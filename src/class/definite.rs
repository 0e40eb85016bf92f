//! Finite, combinational, definite and reverse definite events (Havel 1969, 11.1, 2 to 4).

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::sorted_set;
use super::{ClassAnswer, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{Node, Term, Word};

impl EventAutomaton<'_> {
    pub(super) fn finite(&self) -> Result<ClassAnswer, Stop> {
        let on_cycle = self.balls().map(|ball| ball[0]).min();
        let Some(state) = on_cycle else { return Ok(ClassAnswer::Yes) };
        let (v, w) = (self.cycle([state])?, self.least_accepted(state)?);
        Ok(ClassAnswer::pumped(vec![self.word_to(state), v, w], None))
    }

    /// Whether the last letter alone decides if a word belongs.
    pub(super) fn combinational(&self) -> Result<ClassAnswer, Stop> {
        if self.accepts(0) {
            return Ok(ClassAnswer::no(&[Word::new()], &[]));
        } else if self.is_mirrored {
            return self.reverse_combinational();
        }
        for state in self.states() {
            self.budget.spend(self.symbols().len())?;
            let accepts = |state, symbol| self.accepts(self.dfa.next(state, symbol));
            if let Some(symbol) = self.symbols().find(|&s| accepts(state, s) != accepts(0, s)) {
                let (inside, outside) = if accepts(0, symbol) { (0, state) } else { (state, 0) };
                let word = |state| [self.word_to(state), vec![self.letter(symbol)]].concat();
                return Ok(ClassAnswer::no(&[word(inside)], &[word(outside)]));
            }
        }
        Ok(ClassAnswer::Yes)
    }

    /// Whether the first letter alone decides if a word other than ε belongs.
    fn reverse_combinational(&self) -> Result<ClassAnswer, Stop> {
        let is_open = |&symbol: &usize| !self.is_settled(self.dfa.next(0, symbol));
        let Some(symbol) = self.symbols().find(is_open) else { return Ok(ClassAnswer::Yes) };
        let endings = self.both_endings(self.dfa.next(0, symbol))?;
        let [inside, outside] = endings.map(|ending| [vec![self.letter(symbol)], ending].concat());
        Ok(ClassAnswer::no(&[inside], &[outside]))
    }

    /// Whether `state` accepts all words or none.
    fn is_settled(&self, state: usize) -> bool {
        [self.trap, self.full].contains(&Some(state))
    }

    /// A word that is accepted from an unsettled state, and one that is not.
    fn both_endings(&self, state: usize) -> Result<[Word; 2], Stop> {
        Ok([self.least_accepted(state)?, self.path(state, |state| !self.accepts(state))?])
    }

    /// Perles, Rabin and Shamir (1963): round k merges the states that every word of k letters leads to the same state.
    /// The event is definite if one block is left, and the number of rounds is its depth. For speed, the smaller block
    /// is merged into the larger, and a round looks only at states with an edge to a state that changed its block.
    pub(super) fn definite(&self) -> Result<ClassAnswer, Stop> {
        let (sources, symbols) = (self.sources()?, self.symbols().len());
        let mut block: Vec<usize> = self.states().collect();
        let mut members: Vec<Vec<usize>> = self.states().map(|state| vec![state]).collect();
        let mut rows = FxHashMap::<Vec<usize>, usize>::default();
        let (mut changed, mut depth) = (block.clone(), 0);
        while members[block[0]].len() < block.len() {
            let mut alike = Vec::new();
            for state in changed.drain(..) {
                self.budget.spend(4 + symbols)?;
                let row = self.dfa.row(state).iter().map(|&target| block[target as usize]);
                alike.push((state, *rows.entry(row.collect()).or_insert(state)));
            }
            if alike.iter().all(|&(p, q)| block[p] == block[q]) {
                return self.not_definite(&block);
            }
            for (p, q) in alike {
                let mut pair = [block[p], block[q]];
                pair.sort_by_key(|&block| members[block].len());
                let [small, large] = pair;
                if small != large {
                    for state in std::mem::take(&mut members[small]) {
                        block[state] = large;
                        members[large].push(state);
                        let edges = sources[state * symbols..][..symbols].iter().flatten();
                        changed.extend(edges.map(|&source| source as usize));
                    }
                }
            }
            changed = sorted_set(changed);
            depth += 1;
        }
        Ok(ClassAnswer::Depth(depth))
    }

    /// The witness, once no more blocks merge. Two states in different blocks then have, under some symbol, successors
    /// in different blocks. Following those reaches a pair on a common cycle v, which no power of v brings together.
    fn not_definite(&self, block: &[usize]) -> Result<ClassAnswer, Stop> {
        let mut pair = [0, self.states().find(|&state| block[state] != block[0]).unwrap_or(0)];
        let mut seen = FxHashSet::default();
        while seen.insert(pair) {
            self.budget.spend(4 + self.symbols().len())?;
            let next = |symbol| pair.map(|state| self.dfa.next(state, symbol));
            pair = self.symbols().map(next).find(|&[p, q]| block[p] != block[q]).unwrap_or(pair);
        }
        let (v, (first_accepts, w)) = (self.cycle(pair)?, self.separating_word(pair[0], pair[1])?);
        pair.rotate_left(usize::from(!first_accepts));
        let [inside, outside] = pair.map(|state| vec![self.word_to(state), v.clone(), w.clone()]);
        Ok(ClassAnswer::pumped(inside, Some(outside)))
    }

    /// The event is reverse definite exactly if no states but those of ∅ and Σ* lie on a cycle.
    pub(super) fn reverse_definite(&self) -> Result<ClassAnswer, Stop> {
        let is_open = |&state: &usize| !self.is_settled(state);
        if let Some(state) = self.balls().map(|ball| ball[0]).filter(is_open).min() {
            let (u, v) = (self.word_to(state), self.cycle([state])?);
            let [has, lacks] = self.both_endings(state)?.map(|w| vec![u.clone(), v.clone(), w]);
            return Ok(ClassAnswer::pumped(has, Some(lacks)));
        }
        self.budget.spend(self.dfa.table.len())?;
        let mut depth = vec![0; self.dfa.states()];
        for state in self.components.all().map(|members| members[0]).filter(is_open) {
            let deepest = self.dfa.row(state).iter().map(|&to| depth[to as usize]).max();
            depth[state] = 1 + deepest.unwrap_or(0);
        }
        Ok(ClassAnswer::Depth(depth[0]))
    }

    /// Whether it is definite or reverse definite. Either is quick to test, and implies generalized definite and
    /// non-counting, which are slow.
    pub(super) fn is_definite_either_way(&self) -> Result<bool, Stop> {
        Ok(self.reverse_definite()?.holds() || self.definite()?.holds())
    }
}

impl FormBuilder<'_> {
    /// A + Σ*B. A word w is `sure` if all of Σ*w is in the event, and B has the sure words without a sure proper
    /// suffix.
    pub(super) fn definite(&mut self) -> Result<Term, Stop> {
        if self.event.is_finite() {
            return self.expression(self.whole);
        }
        let outside = self.terms.make(Node::Complement(self.whole));
        let doubtful = self.terms.make(Node::LeftQuotient(self.all, outside));
        let sure = self.reduced(Node::Complement(doubtful))?;
        let longer = self.product([Term::ANY, sure]);
        let (a, b) = (self.difference(self.whole, sure)?, self.difference(sure, longer)?);
        let endings = self.product([self.all, b]);
        Ok(self.sum([a, endings]))
    }

    /// A + BΣ*, where B has the words that first reach the state of Σ*.
    pub(super) fn reverse_definite(&mut self) -> Result<Term, Stop> {
        let Some(full) = self.event.full else { return self.expression(self.whole) };
        let a = self.with_finals(|state| state != full && self.event.accepts(state))?;
        let (a, b) = (self.expression_of(&a)?, self.first_arrivals(full)?);
        let beginnings = self.product([b, self.all]);
        Ok(self.sum([a, beginnings]))
    }
}
