//! Proves `E = a·∂aE + b·∂bE + ρ(E)` by induction on `E` (Havel 1969, 7.1; Salomaa 1966, lemma 4).
//!
//! Terms are in the normal form of [`Modulo::Similar`], and the right side is a [`List::Head`]. A product is
//! distributed over a derivative's summands, which makes the derivatives sets of Antimirov's partial derivatives, and
//! few.

use rustc_hash::FxHashMap;

use crate::kernel::Axiom::*;
use crate::kernel::{Equation, Theorem};
use crate::proof::conversion::Distribution::{self, FirstFactor};
use crate::proof::conversion::{List, TOP};
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Alphabet, LetterSet, Node, Term, Terms};

/// The expansions proved so far over one alphabet.
pub struct Expander<'l> {
    /// The alphabet, if `~` and `Σ` may rely on it.
    letters: Option<&'l LetterSet>,
    done: FxHashMap<Term, Theorem>,
}

/// The right side of an expansion, taken apart. The *tail* of a letter is the derivative by it.
pub struct Head {
    /// Each letter that has a member, with its tail, in alphabet order.
    pub moves: Vec<(Term, Term)>,
    /// Whether ε is a member.
    pub accepts: bool,
}

impl Head {
    /// Takes apart the right side of an expansion.
    pub fn of(terms: &Terms, head: Term) -> Head {
        let (mut moves, mut accepts) = (Vec::new(), false);
        for member in terms.summands(head) {
            match terms[member] {
                Node::Product(letter, tail) => moves.push((letter, tail)),
                _ => accepts |= member == Term::EPSILON,
            }
        }
        Head { moves, accepts }
    }

    /// The derivative by `letter`, if it has a member.
    pub fn tail(&self, letter: Term) -> Option<Term> {
        self.moves.iter().find(|member| member.0 == letter).map(|member| member.1)
    }
}

impl<'l> Expander<'l> {
    /// An expander that has proved nothing yet.
    pub fn new(letters: Option<&'l LetterSet>) -> Expander<'l> {
        Expander { letters, done: FxHashMap::default() }
    }

    /// The expansion of a term in any form.
    pub fn normalise_and_expand(&mut self, p: &mut Prover<'_>, term: Term) -> Proved {
        let normal = p.normalise(term, Modulo::Similar)?;
        let expanded = self.expand(p, normal.right())?;
        Ok(normal.then(expanded)?)
    }

    /// The expansion of a normal form.
    pub fn expand(&mut self, p: &mut Prover<'_>, term: Term) -> Proved {
        let is_letter = |x| matches!(p.terms[x], Node::Letter(_));
        let is_member = matches!(p.terms[term], Node::Product(x, _) if is_letter(x));
        if is_member || term == Term::EMPTY || term == Term::EPSILON {
            return Ok(Theorem::reflexivity(term));
        }
        if let Some(known) = self.done.get(&term) {
            return Ok(known.clone());
        }
        let theorem = p.deep(|p| self.expand_node(p, term))?;
        self.done.insert(term, theorem.clone());
        Ok(theorem)
    }

    fn expand_node(&mut self, p: &mut Prover<'_>, term: Term) -> Proved {
        match p.terms[term] {
            Node::Letter(_) => p.law_back(UnitRight, &[term]),
            Node::Sum(x, y) => {
                let (x, y) = (self.expand(p, x)?, self.expand(p, y)?);
                let merged = p.merge(List::Head, x.right(), y.right())?;
                Ok(p.sum(x, y)?.then(merged)?)
            }
            Node::Product(x, y) => {
                let x = self.expand(p, x)?;
                let multiplied = self.followed_by(p, x.right(), y)?;
                Ok(p.product(x, y)?.then(multiplied)?)
            }
            Node::Star(x) => self.expand_star(p, x),
            Node::Meet(x, y) => {
                let (x, y) = (self.expand(p, x)?, self.expand(p, y)?);
                let tails: Tails<'_> = |p, r, s| p.merge(List::MeetSet, r, s);
                let met = meet_heads(p, x.right(), y.right(), tails)?;
                Ok(p.meet(x, y)?.then(met)?)
            }
            Node::Complement(Term::EMPTY) => {
                let (universe, letters) = (p.law(Universe, &[])?, self.expand(p, Term::ANY)?);
                self.unfold_star(p, universe, letters)
            }
            Node::Complement(x) => self.expand_complement(p, x),
            Node::Power(..) | Node::Any => {
                let unfolded = match term {
                    Term::ANY => Theorem::assume(Equation::alphabet(p.terms, self.letters()?)),
                    _ => Theorem::definition(p.terms, term)?,
                };
                let expanded = self.normalise_and_expand(p, unfolded.right())?;
                Ok(unfolded.then(expanded)?)
            }
            Node::Class(_) => {
                Err(Failure::NoProof("a class of more than 256 letters is too large to spell out"))
            }
            Node::Variable(_) => Err(Failure::NoProof("a variable has no derivatives")),
            _ => Err(Failure::NoProof("the axioms say nothing of automata, reversal or quotients")),
        }
    }

    fn letters(&self) -> Proved<&'l LetterSet> {
        let unknown = "~ and Σ can be expanded only over a known alphabet";
        let large = "an alphabet of more than 256 letters is too large to spell out";
        let letters = self.letters.ok_or(Failure::NoProof(unknown))?;
        (letters.len() <= Alphabet::SPELLED_OUT).then_some(letters).ok_or(Failure::NoProof(large))
    }

    /// Expands `head · rest`.
    fn followed_by(&mut self, p: &mut Prover<'_>, head: Term, rest: Term) -> Proved {
        let members = &mut |p: &mut Prover<'_>, member: Term, rest: Term| {
            let Node::Product(letter, tail) = p.terms[member] else {
                let unit = p.append(member, rest)?;
                let expanded = self.expand(p, unit.right())?;
                return Ok(unit.then(expanded)?);
            };
            let longer =
                p.distribute(FirstFactor, List::SumSet, (tail, rest), &mut Prover::append)?;
            Ok(p.law_back(A2, &[letter, tail, rest])?.then(p.product(letter, longer)?)?)
        };
        p.distribute(FirstFactor, List::Head, (head, rest), members)
    }

    /// With `x = G + ρ(x)`, A11 gives `x* = G*`, and so `x* = ε + Gx*`.
    fn expand_star(&mut self, p: &mut Prover<'_>, x: Term) -> Proved {
        let body = self.expand(p, x)?;
        let (moves, optional) = match p.terms[body.right()] {
            Node::Sum(moves, Term::EPSILON) => (moves, p.law(A3, &[moves, Term::EPSILON])?),
            Node::Epsilon => (Term::EMPTY, p.law_back(A9, &[Term::EPSILON])?),
            _ => {
                let (moves, star) = (Theorem::reflexivity(body.right()), p.star(body)?);
                return self.unfold_star(p, star, moves);
            }
        };
        let stripped = p.star(body.then(optional)?)?.then(p.law_back(A11, &[moves])?)?;
        self.unfold_star(p, stripped, Theorem::reflexivity(moves))
    }

    /// From `t = y*` and `y = G`, where the expansion `G` lacks ε, the expansion of `t = ε + Gt`.
    fn unfold_star(&mut self, p: &mut Prover<'_>, star: Theorem, body: Theorem) -> Proved {
        let multiplied = self.followed_by(p, body.right(), star.left())?;
        let looped = p.product(body.clone(), star.clone().symmetry())?.then(multiplied)?;
        let merged = p.merge(List::Head, Term::EPSILON, looped.right())?;
        let unfolded = star.then(p.law(UnfoldLeft, &[body.left()])?)?;
        Ok(unfolded.then(p.sum(Term::EPSILON, looped)?)?.then(merged)?)
    }

    /// Takes the expansion of `x` and complements every tail and the ε. The result is `~x`, as its sum with `x` is `~∅`
    /// and its meet with `x` is `∅`.
    fn expand_complement(&mut self, p: &mut Prover<'_>, x: Term) -> Proved {
        let top = p.make(TOP);
        let (everything, inner) = (self.expand(p, top)?, self.expand(p, x)?);
        let (head, mut members) = (Head::of(p.terms, inner.right()), Vec::new());
        for (letter, _) in Head::of(p.terms, everything.right()).moves {
            let tail = head.tail(letter).unwrap_or(Term::EMPTY);
            let tail = match p.terms[tail] {
                Node::Complement(inner) => inner,
                _ => p.make(Node::Complement(tail)),
            };
            if tail != Term::EMPTY {
                members.push(p.make(Node::Product(letter, tail)));
            }
        }
        members.extend((!head.accepts).then_some(Term::EPSILON));
        let opposite = p.terms.sum(members);
        let cover = p.merge(List::Cover, inner.right(), opposite)?.then(everything.symmetry())?;
        let apart = meet_heads(p, inner.right(), opposite, Prover::contradiction)?;
        let complemented = p.complement_is(cover, apart)?;
        Ok(p.complement(inner)?.then(complemented)?)
    }
}

/// Converts the meet of two tails of one letter.
type Tails<'a> = fn(&mut Prover<'a>, Term, Term) -> Proved;

/// Expands the meet of two expansions.
fn meet_heads<'a>(p: &mut Prover<'a>, x: Term, y: Term, tails: Tails<'a>) -> Proved {
    let members = &mut |p: &mut Prover<'a>, x: Term, y: Term| match (p.terms[x], p.terms[y]) {
        (Node::Product(a, r), Node::Product(b, s)) if a != b => p.law(OtherLetter, &[a, b, r, s]),
        (Node::Product(a, r), Node::Product(_, s)) => {
            let tail = tails(p, r, s)?;
            let vanishes = tail.right() == Term::EMPTY;
            let met = p.law(SameLetter, &[a, r, s])?.then(p.product(a, tail)?)?;
            Ok(if vanishes { met.then(p.law(ZeroRight, &[a])?)? } else { met })
        }
        (Node::Epsilon, Node::Product(a, r)) => p.law(EpsilonLetter, &[a, r]),
        (Node::Product(a, r), Node::Epsilon) => {
            let apart = p.law(EpsilonLetter, &[a, r])?;
            p.commuted(apart)
        }
        _ => p.merge(List::MeetSet, x, y),
    };
    p.distribute(Distribution::Meet, List::Head, (x, y), members)
}
