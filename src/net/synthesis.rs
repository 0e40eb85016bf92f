//! The synthesis theorem (Copi, Elgot and Wright 1958, theorem 2), with the compositions of Havel 1969, 10.1.
//!
//! Each part of an expression gets a net with a starting input. Its output is on when a word of the part ends that
//! began while the starting input was on, however often that was: the net is *disjunctively linear*. The paper has no
//! empty word. Here a part also tells whether it holds ε, and a product then passes the signal around it.
//!
//! Gates for `&` and `~` are right only in a part that is started once, as they would pair words that began at
//! different moments. Elsewhere such a part gets a delay for each state of its automaton.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{NetBuilder, OFF};
use super::{Code, Net, Wire};
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, LetterSet, Node, Term, Terms};

/// Gives the net that a term was read from or named as, if any.
type KnownNets<'a> = &'a dyn Fn(Term) -> Option<Arc<Net>>;

impl Net {
    /// A net that realizes `term` without ε, and whether `term` holds ε. A subterm that `known` has a net for is copied
    /// in unchanged, if it is started only at time 1 and has the same code.
    pub fn realizing(
        terms: &Terms,
        budget: &Budget,
        term: Term,
        letters: &LetterSet,
        known: KnownNets<'_>,
    ) -> Result<(Net, bool), Stop> {
        budget.doing("building the net");
        let mut synthesis = Synthesizer {
            terms,
            known,
            alphabet: Alphabet::of(terms, &[term], letters),
            builder: NetBuilder::new(budget, Code::of(letters)),
            mirrored: false,
            parts: FxHashMap::default(),
        };
        let whole = synthesis.part(term, synthesis.builder.starter)?;
        Ok((synthesis.builder.finish(whole.output)?, whole.nullable))
    }
}

/// The net of a subterm.
#[derive(Clone, Copy)]
struct Subnet {
    output: Wire,
    nullable: bool,
}

const NOTHING: Subnet = Subnet { output: OFF, nullable: false };
const EPSILON: Subnet = Subnet { output: OFF, nullable: true };

struct Synthesizer<'a> {
    terms: &'a Terms,
    known: KnownNets<'a>,
    alphabet: Alphabet,
    builder: NetBuilder<'a>,
    /// Whether the part in hand stands under an odd number of reversals.
    mirrored: bool,
    parts: FxHashMap<(Term, Wire, bool), Subnet>,
}

impl Synthesizer<'_> {
    /// The net of `term`, or of its mirror image, with `start` as its starting input.
    fn part(&mut self, term: Term, start: Wire) -> Result<Subnet, Stop> {
        if start == OFF {
            return Ok(NOTHING);
        }
        let key = (term, start, self.mirrored);
        if let Some(&part) = self.parts.get(&key) {
            return Ok(part);
        }
        let part = self.builder.budget.deep(|| self.operator(term, start))?;
        self.parts.insert(key, part);
        Ok(part)
    }

    fn operator(&mut self, term: Term, start: Wire) -> Result<Subnet, Stop> {
        let (once, mirrored) = (start == self.builder.starter, self.mirrored);
        let known = if once && !mirrored { (self.known)(term) } else { None };
        if let Some(net) = known.filter(|net| net.code == self.builder.code) {
            let inputs = Vec::from_iter(net.inputs());
            let wires = [self.builder.embed(&net, &inputs)?, self.builder.only_letters()?];
            return Ok(Subnet { output: self.builder.and(wires)?, nullable: false });
        }
        Ok(match self.terms[term] {
            Node::Empty => NOTHING,
            Node::Epsilon => EPSILON,
            Node::Letter(letter) => self.letter(&[letter].into_iter().collect(), start)?,
            Node::Class(class) => self.letter(self.terms.class_letters(class), start)?,
            Node::Any => self.letter(&self.alphabet.letters(), start)?,
            Node::Sum(..) => self.union(term, start)?,
            Node::Product(x, y) => {
                let (x, y) = if mirrored { (y, x) } else { (x, y) };
                let first = self.part(x, start)?;
                self.followed(first, y, start)?
            }
            Node::Power(x, n) => {
                let mut power = EPSILON;
                for done in 1..=n {
                    let before = self.builder.size();
                    power = self.followed(power, x, start)?;
                    if power.output == OFF {
                        break;
                    } else if done == 2 {
                        // Estimate the size from the second copy, as the first also made the shared elements.
                        let copy = self.builder.size() - before;
                        self.builder.ensure_room(copy.saturating_mul(n as usize - 2))?;
                    }
                }
                power
            }
            Node::Plus(x) => self.iterate(x, start)?,
            Node::Star(x) => Subnet { nullable: true, ..self.iterate(x, start)? },
            Node::Optional(x) => Subnet { nullable: true, ..self.part(x, start)? },
            Node::Reverse(x) => {
                self.mirrored = !mirrored;
                let part = self.part(x, start)?;
                self.mirrored = mirrored;
                part
            }
            Node::Complement(x) if once => {
                let (x, any) = (self.part(x, start)?, self.builder.only_letters()?);
                let outside = self.builder.not(x.output)?;
                Subnet { output: self.builder.and([any, outside])?, nullable: !x.nullable }
            }
            node @ (Node::Meet(x, y) | Node::Difference(x, y)) if once => {
                let (x, mut y) = (self.part(x, start)?, self.part(y, start)?);
                if let Node::Difference(..) = node {
                    y = Subnet { output: self.builder.not(y.output)?, nullable: !y.nullable };
                }
                let output = self.builder.and([x.output, y.output])?;
                Subnet { output, nullable: x.nullable && y.nullable }
            }
            _ => {
                let nfa = Nfa::of(self.terms, self.builder.budget, term, &self.alphabet, mirrored)?;
                self.automaton(&nfa, start)?
            }
        })
    }

    /// Figure 5c: the conjunction of the starting input with a letter's bits.
    fn letter(&mut self, letters: &LetterSet, start: Wire) -> Result<Subnet, Stop> {
        let present = self.builder.decoder(letters)?;
        Ok(Subnet { output: self.builder.and([start, present])?, nullable: false })
    }

    /// Figure 5d, with one disjunction for a whole sum.
    fn union(&mut self, sum: Term, start: Wire) -> Result<Subnet, Stop> {
        let (mut pending, mut seen, mut parts) = (vec![sum], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            match self.terms[term] {
                _ if !seen.insert(term) => {}
                Node::Sum(x, y) => pending.extend([y, x]),
                _ => parts.push(self.part(term, start)?),
            }
        }
        let output = self.builder.or(parts.iter().map(|part| part.output))?;
        Ok(Subnet { output, nullable: parts.iter().any(|part| part.nullable) })
    }

    /// Figure 5e: the output of `first`, delayed, starts the net of `next`.
    fn followed(&mut self, first: Subnet, next: Term, start: Wire) -> Result<Subnet, Stop> {
        let ended = self.builder.delay(first.output)?;
        let resume = self.builder.or([ended, if first.nullable { start } else { OFF }])?;
        let second = self.part(next, resume)?;
        let skipped = if second.nullable { first.output } else { OFF };
        let output = self.builder.or([second.output, skipped])?;
        Ok(Subnet { output, nullable: first.nullable && second.nullable })
    }

    /// Figure 5f: the output, delayed, starts the net again. An ε under the star is dropped, so every loop has a delay.
    fn iterate(&mut self, body: Term, start: Wire) -> Result<Subnet, Stop> {
        let ended = self.builder.open_delay()?;
        let again = self.builder.or([start, ended])?;
        let part = self.part(body, again)?;
        self.builder.close(ended, part.output)?;
        Ok(part)
    }

    /// A delay for each state, which is on while some run is in that state.
    fn automaton(&mut self, nfa: &Nfa, start: Wire) -> Result<Subnet, Stop> {
        let states = 0..nfa.states() as u32;
        let mut entered = vec![OFF; nfa.states()];
        for edge in states.clone().flat_map(|state| nfa.edges(state)) {
            if entered[edge.target as usize] == OFF {
                entered[edge.target as usize] = self.builder.open_delay()?;
            }
        }
        let classes: Vec<_> = (0..self.alphabet.len()).map(|s| self.alphabet.class(s)).collect();
        let mut entries = vec![Vec::new(); nfa.states()];
        for state in states.clone() {
            self.builder.budget.spend(nfa.edges(state).len())?;
            let begun = if state == 0 { start } else { OFF };
            let active = self.builder.or([entered[state as usize], begun])?;
            let mut labels = BTreeMap::<u32, Vec<_>>::new();
            for edge in nfa.edges(state) {
                let ranges = classes[edge.symbol as usize].ranges();
                labels.entry(edge.target).or_default().extend(ranges);
            }
            for (target, ranges) in labels {
                let taken = self.letter(&LetterSet::from_ranges(ranges), active)?;
                entries[target as usize].push(taken.output);
            }
        }
        let mut finals = Vec::new();
        for (state, (wires, delay)) in states.zip(entries.into_iter().zip(entered)) {
            let entering = self.builder.or(wires)?;
            if delay != OFF {
                self.builder.close(delay, entering)?;
            }
            finals.extend(nfa.accepts(state).then_some(entering));
        }
        Ok(Subnet { output: self.builder.or(finals)?, nullable: nfa.accepts(0) })
    }
}
