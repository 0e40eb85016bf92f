//! Star height (Havel 1969, 11.2): that of an expression, and proven bounds for that of an event.
//!
//! By Eggan's theorem the height of an event is the least cycle rank of a transition graph for it. Any graph gives an
//! upper bound. The lower bounds rest on McNaughton's theorem (1967), that a graph in which every path of a ball can be
//! traced has at least that ball's rank.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::EventAutomaton;
use super::components::Components;
use super::cycle_rank::Ranks;
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Features, Node, Term, Terms};

/// The steps given to each argument for a bound.
const EFFORT: u64 = 60_000_000;
/// The steps given to building the automaton of the mirror image, when the event's own leaves the height open.
const MIRROR_EFFORT: u64 = 2_000_000;

/// The deepest nesting of stars in `term`, unless it names a machine.
pub fn expression_height(terms: &Terms, term: Term) -> Option<usize> {
    if terms.has(term, Features::MACHINE) {
        return None;
    }
    let mut heights = FxHashMap::<Term, usize>::default();
    for part in terms.subterms(&[term]) {
        let inner = terms[part].operands().map(|operand| heights[&operand]).max().unwrap_or(0);
        let is_star = matches!(terms[part], Node::Star(_) | Node::Plus(_));
        heights.insert(part, inner + usize::from(is_star));
    }
    Some(heights[&term])
}

/// What a bound rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundReason {
    /// Height 0: that of a finite event, and the trivial lower bound for any event.
    Finite,
    /// An infinite event needs at least one star.
    Infinite,
    /// The expression that was given.
    Expression,
    /// A generalized definite event needs no star but Σ*.
    GeneralizedDefinite,
    /// The cycle rank of the reduced automaton of the event or of its mirror image.
    Rank,
    /// The rank of a ball whose derivatives share only finitely many words with any other (Cohen and Brzozowski 1970).
    FiniteIntersections,
    /// The event is pure-group, and its height is computed (McNaughton 1967).
    PureGroup,
}

/// A bound, and what it rests on.
#[derive(Clone, Copy, Debug)]
pub struct Bound(pub usize, pub BoundReason);

/// What is proven about the star height of an event.
pub struct Height {
    /// It is at least this.
    pub lower: Bound,
    /// It is at most this.
    pub upper: Option<Bound>,
}

impl Height {
    /// Bounds the height by the expression, then by the event's automaton, then by that of its mirror image, and stops
    /// as soon as the bounds meet.
    pub fn of(
        terms: &mut Terms,
        budget: &Budget,
        term: Term,
        alphabet: &Alphabet,
    ) -> Result<Height, Stop> {
        let mut height = Height { lower: Bound(0, BoundReason::Finite), upper: None };
        // With `&`, `~` or a quotient, the expression's own height is no bound.
        let is_plain = !terms.has(term, Features::BOOLEAN | Features::QUOTIENT);
        if is_plain && let Some(own) = expression_height(terms, term) {
            height.cap(own, if own == 0 { BoundReason::Finite } else { BoundReason::Expression });
        }
        if height.exact().is_some() {
            return Ok(height);
        }
        let event = EventAutomaton::or_mirror(terms, budget, term, alphabet)?;
        budget.doing("bounding the star height");
        height.narrow(&event)?;
        if height.exact().is_none() && !event.is_mirrored {
            let mirror = terms.make(Node::Reverse(term));
            let build = || Dfa::of(terms, budget, mirror, alphabet);
            if let Some(dfa) = budget.attempt(MIRROR_EFFORT, build)? {
                height.narrow(&EventAutomaton::new(budget, dfa)?)?;
            }
        }
        Ok(height)
    }

    /// The height, if the bounds meet.
    pub fn exact(&self) -> Option<usize> {
        self.upper.map(|upper| upper.0).filter(|&upper| upper == self.lower.0)
    }

    fn raise(&mut self, height: usize, reason: BoundReason) {
        if height > self.lower.0 {
            self.lower = Bound(height, reason);
        }
    }

    fn cap(&mut self, height: usize, reason: BoundReason) {
        if self.upper.is_none_or(|upper| height < upper.0) {
            self.upper = Some(Bound(height, reason));
        }
    }

    /// Adds what the automaton of the event, or of its mirror image, shows.
    fn narrow(&mut self, event: &EventAutomaton<'_>) -> Result<(), Stop> {
        match event.is_finite() {
            true => self.cap(0, BoundReason::Finite),
            false => self.raise(1, BoundReason::Infinite),
        }
        for argument in [Self::by_form, Self::by_group, Self::by_rank] {
            if self.exact().is_none() {
                event.budget.attempt(EFFORT, || argument(self, event))?;
            }
        }
        Ok(())
    }

    fn by_form(&mut self, event: &EventAutomaton<'_>) -> Result<(), Stop> {
        if event.generalized_definite()?.holds() {
            self.cap(1, BoundReason::GeneralizedDefinite);
        }
        Ok(())
    }

    fn by_rank(&mut self, event: &EventAutomaton<'_>) -> Result<(), Stop> {
        let mut ranks = Ranks::new(event.budget, &event.dfa);
        let bounds: Vec<_> = event.balls().map(|ball| ranks.of(ball)).collect::<Result<_, _>>()?;
        self.cap(bounds.iter().map(|rank| *rank.end()).max().unwrap_or(0), BoundReason::Rank);
        if self.exact().is_none() {
            let overlaps = event.overlapping()?;
            for (ball, rank) in event.balls().zip(bounds) {
                if !ball.iter().any(|&state| overlaps[state]) {
                    self.raise(*rank.start(), BoundReason::FiniteIntersections);
                }
            }
        }
        Ok(())
    }

    /// The height of a pure-group event, by McNaughton's algorithm as Lombardy and Sakarovitch (2003) give it. The
    /// letters permute the closed sets of states, and the orbit of a closed set of final states is a graph for the
    /// words that lead into that set. For each final state take the least rank of an orbit of a set that contains it.
    /// The height is the greatest of those.
    fn by_group(&mut self, event: &EventAutomaton<'_>) -> Result<(), Stop> {
        if !event.is_pure_group()? {
            return Ok(());
        }
        let finals = event.finals();
        let mut best = vec![(usize::MAX, usize::MAX); event.dfa.states()];
        let mut ranks = FxHashMap::<Vec<u32>, RangeInclusive<usize>>::default();
        event.closed_sets(finals.clone(), |set| {
            if !ranks.contains_key(set) && !set.is_empty() {
                let (rank, orbit) = event.orbit(set)?;
                ranks.extend(orbit.into_iter().map(|set| (set, rank.clone())));
            }
            for &state in set {
                let (lower, upper) = &mut best[state as usize];
                (*lower, *upper) = (*ranks[set].start().min(lower), *ranks[set].end().min(upper));
            }
            Ok(true)
        })?;
        let bounds = || finals.iter().map(|&state| best[state as usize]);
        self.raise(bounds().map(|(lower, _)| lower).max().unwrap_or(0), BoundReason::PureGroup);
        self.cap(bounds().map(|(_, upper)| upper).max().unwrap_or(0), BoundReason::PureGroup);
        Ok(())
    }
}

impl EventAutomaton<'_> {
    /// Whether each letter that occurs in the event permutes the live states.
    fn is_pure_group(&self) -> Result<bool, Stop> {
        self.budget.spend(self.dfa.table.len())?;
        let live: Vec<u32> =
            self.states().filter(|&state| self.is_live(state)).map(|state| state as u32).collect();
        Ok(self.symbols().all(|symbol| {
            let image = self.image(&live, symbol);
            image == live || image.iter().all(|&state| !self.is_live(state as usize))
        }))
    }

    /// The images of a set of live states in a pure-group automaton, and the rank of their graph.
    fn orbit(&self, set: &[u32]) -> Result<(RangeInclusive<usize>, Vec<Vec<u32>>), Stop> {
        let next = |set: &Vec<u32>, symbol| Ok(self.image(set, symbol));
        let is_live = |set: &Vec<u32>| self.is_live(set[0] as usize);
        let (table, sets) =
            Dfa::explore(self.budget, &self.dfa.alphabet, set.to_vec(), next, is_live)?;
        let ball: Vec<usize> = (0..table.states()).filter(|&node| table.accepting[node]).collect();
        Ok((Ranks::new(self.budget, &table).of(&ball)?, sets))
    }

    /// For each state, whether it shares infinitely many words with another.
    fn overlapping(&self) -> Result<Vec<bool>, Stop> {
        let size = self.dfa.states();
        self.budget.spend(size * size)?;
        let successors = |pair: usize| {
            let (p, q) = (pair / size, pair % size);
            let onward = move |s| Some(self.next_live(p, s)? * size + self.next_live(q, s)?);
            self.symbols().filter_map(onward)
        };
        let components = Components::of(self.budget, size * size, successors)?;
        // For each component of pairs: whether both states accept some common word, and whether infinitely many.
        let mut shares: Vec<(bool, bool)> = Vec::new();
        let mut overlaps = vec![false; size];
        for pairs in components.all() {
            self.budget.spend(pairs.len() * self.symbols().len())?;
            let both_accept = |pair: &usize| self.accepts(pair / size) && self.accepts(pair % size);
            let (mut some, mut many) = (pairs.iter().any(both_accept), false);
            for next in pairs.iter().flat_map(|&pair| successors(pair)) {
                let later = shares.get(components.number(next)).copied().unwrap_or_default();
                (some, many) = (some || later.0, many || later.1);
            }
            many |= some && components.is_on_cycle(pairs[0]);
            shares.push((some, many));
            for pair in pairs.iter().filter(|&pair| many && pair / size != pair % size) {
                overlaps[pair / size] = true;
            }
        }
        Ok(overlaps)
    }
}
