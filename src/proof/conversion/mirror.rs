//! Duality: reversing every product in a proof gives a proof of the mirror image. Also the means to replay a proof.

use rustc_hash::FxHashMap;

use super::memo::StarLemma;
use crate::kernel::Axiom::{self, *};
use crate::kernel::{Equation, Rule, Theorem, steps};
use crate::proof::{Failure, Proved, Prover};
use crate::term::{Features, Node, Term};

impl Prover<'_> {
    /// `term` with every product reversed. Unlike [`Terms::mirror`](crate::term::Terms::mirror), this leaves `^R` in
    /// place: the kernel has no law for it, so mirroring twice must give back the very same term.
    fn mirror_term(&mut self, term: Term) -> Proved<Term> {
        if let Some(&known) = self.memo.mirrored.get(&term) {
            return Ok(known);
        }
        if self.terms.has(term, Features::MACHINE | Features::QUOTIENT) {
            return Err(Failure::NoProof("the axioms say nothing of automata or quotients"));
        }
        let mut steps = 0;
        let mirrored = self.terms.mirror_with(term, &mut self.memo.mirrored, |_, _, image| {
            steps += image.operands().count();
            image
        });
        self.budget.spend(steps)?;
        Ok(mirrored)
    }

    /// `equation` with every product reversed.
    pub fn mirror_equation(&mut self, equation: Equation) -> Proved<Equation> {
        let (left, right) = (self.mirror_term(equation.left)?, self.mirror_term(equation.right)?);
        Ok(Equation { left, right })
    }

    /// The dual of `theorem`, hypotheses included, proved in this prover's system whichever system `theorem` is of.
    pub fn mirror(&mut self, theorem: &Theorem) -> Proved {
        self.map_proof(theorem, Self::mirror_step)
    }

    fn mirror_step(&mut self, theorem: &Theorem, mut premises: Vec<Theorem>) -> Proved {
        let equation = self.mirror_equation(theorem.equation())?;
        let mut rule = theorem.rule().clone();
        match &mut rule {
            Rule::Axiom(axiom, values) => return self.mirror_axiom(*axiom, *values),
            Rule::Definition => return self.mirror_definition(equation.left),
            Rule::Labelled(..) => return Ok(premises.remove(0)),
            Rule::Instantiation(_, values) | Rule::Generalisation(_, values) => {
                for (_, value) in values.iter_mut() {
                    *value = self.mirror_term(*value)?;
                }
            }
            Rule::Arden(side, _) | Rule::System(side, _) | Rule::Induction(side, _) => {
                *side = side.other()
            }
            Rule::Congruence(..) if matches!(self.terms[equation.left], Node::Product(..)) => {
                premises.reverse()
            }
            _ => {}
        }
        self.apply_rule(&rule, equation, premises)
    }

    /// Makes the proof of `root` anew. `step` is given each inference, and what has become of its premises.
    pub(in crate::proof) fn map_proof(
        &mut self,
        root: &Theorem,
        mut step: impl FnMut(&mut Self, &Theorem, Vec<Theorem>) -> Proved,
    ) -> Proved {
        let mut done: FxHashMap<_, Theorem> = FxHashMap::default();
        for theorem in steps(root, |_| true) {
            self.budget.spend(4)?;
            let premises = theorem.rule().premises().iter().map(|p| done[&p.identity()].clone());
            done.insert(theorem.identity(), step(self, theorem, premises.collect())?);
        }
        Ok(done[&root.identity()].clone())
    }

    /// Applies `rule` to `premises`, ignoring the premises stored in `rule`. `equation` is the expected conclusion.
    pub(in crate::proof) fn apply_rule(
        &mut self,
        rule: &Rule,
        equation: Equation,
        premises: Vec<Theorem>,
    ) -> Proved {
        let mut premises = premises.into_iter();
        let missing = Failure::NoProof("the rule needs one more premise");
        let mut next = || premises.next().ok_or(missing);
        Ok(match rule {
            Rule::Reflexivity => Theorem::reflexivity(equation.left),
            Rule::Axiom(axiom, values) => self.law(*axiom, &values[..axiom.parameters().len()])?,
            Rule::Definition => Theorem::definition(self.terms, equation.left)?,
            Rule::Hypothesis => Theorem::assume(equation),
            Rule::Symmetry(_) => next()?.symmetry(),
            Rule::Transitivity(_) => next()?.then(next()?)?,
            Rule::Congruence(..) => self.operands(equation.left, |_, _, _| next())?,
            Rule::Instantiation(_, values) => next()?.instantiate(self.terms, values)?,
            Rule::Generalisation(_, values) => next()?.generalise(self.terms, values)?,
            Rule::Discharge(_) => next()?.discharge(next()?),
            Rule::Arden(side, _) => self.arden(next()?, *side, next().ok().as_slice())?,
            Rule::Induction(side, _) => self.induction(next()?, *side)?,
            Rule::Labelled(_, label) => next()?.labelled((**label).clone()),
            Rule::System(side, _) => {
                let rows = std::iter::from_fn(|| Some([next().ok()?, next().ok()?])).collect();
                self.arden_system(*side, rows)?
            }
        })
    }

    fn mirror_axiom(&mut self, axiom: Axiom, mut values: [Term; 4]) -> Proved {
        for value in &mut values {
            *value = self.mirror_term(*value)?;
        }
        let [r, s, t, _] = values;
        let dual = match axiom {
            A2 => return self.law_back(A2, &[t, s, r]),
            A4 => return self.law(A5, &[s, t, r]),
            A5 => return self.law(A4, &[t, r, s]),
            EpsilonProduct => return self.law(axiom, &[s, r]),
            EpsilonComm => return self.law_back(axiom, &[r, s]),
            EpsilonLetter => {
                let word = self.make(Node::Product(s, r));
                let lacks = self.lacks_epsilon(word, &[])?.ok_or(Failure::Missing(axiom))?;
                return self.commuted(lacks);
            }
            SameLetter => SameLastLetter,
            SameLastLetter => SameLetter,
            OtherLetter => OtherLastLetter,
            OtherLastLetter => OtherLetter,
            A7 => UnitRight,
            UnitRight => A7,
            A8 => ZeroRight,
            ZeroRight => A8,
            A10 => UnfoldLeft,
            UnfoldLeft => A10,
            other => other,
        };
        self.law(dual, &values[..dual.parameters().len()])
    }

    fn mirror_definition(&mut self, term: Term) -> Proved {
        let unfolded = Theorem::definition(self.terms, term)?;
        let commuted = match self.terms[term] {
            Node::Plus(x) => self.lemma(StarLemma::StarCommutes, &[x])?,
            Node::Power(x, n) if n > 0 => self.power_commutes(x, n - 1)?,
            _ => return Ok(unfolded),
        };
        Ok(unfolded.then(commuted)?)
    }

    /// `x x^n = x^n x`
    fn power_commutes(&mut self, x: Term, n: u32) -> Proved {
        let power = self.make(Node::Power(x, n));
        if let Some(known) = self.memo.commuted.get(&power) {
            return Ok(known.clone());
        }
        let moved = if n == 0 {
            self.law(UnitRight, &[x])?.then(self.law_back(A7, &[x])?)?
        } else {
            let inner = self.deep(|p| p.power_commutes(x, n - 1))?;
            let rest = self.make(Node::Power(x, n - 1));
            self.product(x, inner)?.then(self.law(A2, &[x, rest, x])?)?
        };
        let unfolded = Theorem::definition(self.terms, power)?;
        let opened = self.product(x, unfolded.clone())?.then(moved)?;
        let theorem = opened.then(self.product(unfolded.symmetry(), x)?)?;
        self.memo.commuted.insert(power, theorem.clone());
        Ok(theorem)
    }
}
