//! Two quick tests on an inclusion between forms, which guide the search: whether it is an identity, and whether it
//! holds in a few models of the hypotheses. Neither is trusted.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automaton::Dfa;
use crate::budget::Stop;
use crate::decide::countermodel::{Matrix, Model, ones};
use crate::proof::rewriting::{Form, Forms, Shape};
use crate::term::{Alphabet, Node, Term, Terms};

/// The steps given to the automaton of one larger side.
const AUTOMATON_EFFORT: u64 = 50_000;

/// A set of states, with a bit for each.
type States = u128;

/// The value of a form in each model.
pub type Values = Rc<[Matrix]>;

/// The forms of one search, all over letters, and what is known of them.
pub struct Oracle<'a> {
    /// The store of terms.
    pub terms: &'a mut Terms,
    /// The store of forms.
    pub forms: Forms<'a>,
    alphabet: Alphabet,
    /// The automaton of each larger side, unless it is too large.
    automata: FxHashMap<Form, Option<Rc<Dfa>>>,
    identities: FxHashMap<[Form; 2], bool>,
    /// The letters, in the order in which a model has their values.
    letters: Vec<Term>,
    models: Vec<Model>,
    /// The order in which the models are tried.
    order: RefCell<Vec<usize>>,
    values: FxHashMap<Form, Values>,
}

impl<'a> Oracle<'a> {
    /// An oracle for terms on `letters`. It has no models yet.
    pub fn new(terms: &'a mut Terms, forms: Forms<'a>, letters: Vec<Term>) -> Self {
        let alphabet = Alphabet::of_letters(&terms.letters(&letters));
        let (automata, identities, models, order, values) = Default::default();
        Oracle { terms, forms, alphabet, automata, identities, letters, models, order, values }
    }

    /// Tests inclusions in `models` from now on.
    pub fn set_models(&mut self, models: Vec<Model>) {
        self.order = RefCell::new((0..models.len()).collect());
        self.models = models;
        self.values.clear();
    }

    /// Whether `x <= y` holds without hypotheses. It may be denied if the automaton of `y` is large.
    pub fn is_identity(&mut self, x: Form, y: Form) -> Result<bool, Stop> {
        if x == y || x == Form::EMPTY {
            return Ok(true);
        }
        if let Some(&known) = self.identities.get(&[x, y]) {
            return Ok(known);
        }
        let Some(dfa) = self.automaton(y)? else { return Ok(false) };
        let holds = ones(self.run(&dfa, x, 1)?).all(|state| dfa.accepting[state]);
        self.identities.insert([x, y], holds);
        Ok(holds)
    }

    fn automaton(&mut self, form: Form) -> Result<Option<Rc<Dfa>>, Stop> {
        if let Some(known) = self.automata.get(&form) {
            return Ok(known.clone());
        }
        let (term, budget) = (self.forms.term(self.terms, form)?, self.forms.budget);
        budget.spend(200)?;
        let dfa = budget
            .attempt(AUTOMATON_EFFORT, || Dfa::of(self.terms, budget, term, &self.alphabet))?;
        let dfa = dfa.filter(|dfa| dfa.states() <= States::BITS as usize).map(Rc::new);
        Ok(self.automata.entry(form).or_insert(dfa).clone())
    }

    /// The states that the words of `form` lead to from those in `from`.
    fn run(&self, dfa: &Dfa, form: Form, from: States) -> Result<States, Stop> {
        let (parts, budget) = (self.forms.parts(form), self.forms.budget);
        let run = |from, &part: &Form| budget.deep(|| self.run(dfa, part, from));
        match self.forms.shape(form) {
            Shape::Atom(Term::EPSILON) => Ok(from),
            Shape::Atom(atom) if let Node::Letter(letter) = self.terms[atom] => {
                let symbol = self.alphabet.symbol(letter).unwrap_or_default();
                Ok(ones(from).fold(0, |all, state| all | 1 << dfa.next(state, symbol)))
            }
            Shape::Sum => parts.iter().try_fold(0, |all, part| Ok(all | run(from, part)?)),
            Shape::Product => parts.iter().try_fold(from, run),
            Shape::Other(Node::Power(_, n)) => (0..n).try_fold(from, |at, _| run(at, &parts[0])),
            Shape::Star => {
                let (mut all, mut new) = (from, from);
                while new != 0 {
                    new = run(new, &parts[0])? & !all;
                    all |= new;
                }
                Ok(all)
            }
            _ => Ok(0),
        }
    }

    /// How unlike `target` a monomial is: how often it must be cut for each piece to fit into the words of `target`.
    /// A factor that fits nowhere by itself counts by its size.
    pub fn misfits(&mut self, [monomial, target]: [Form; 2]) -> Result<u32, Stop> {
        let Some(dfa) = self.automaton(target)? else { return Ok(0) };
        let is_dead = |&state: &usize| {
            !dfa.accepting[state] && dfa.row(state).iter().all(|&next| next as usize == state)
        };
        let dead = (0..dfa.states()).filter(is_dead).fold(0, |all: States, state| all | 1 << state);
        let anywhere: Vec<States> =
            (0..dfa.states()).map(|state| 1 << state).filter(|x| x & dead == 0).collect();
        // For each place at which the current piece may have begun, the states that it has led to.
        let (mut reached, mut misfits) = (vec![1], 0);
        for &factor in self.forms.members(Shape::Product, monomial).iter() {
            for penalty in [1, 1 + self.forms.size(factor) / 2] {
                let next = reached.iter().map(|&from| self.run(&dfa, factor, from));
                reached = next.collect::<Result<_, _>>()?;
                reached.retain(|states| states & dead == 0);
                if !reached.is_empty() {
                    break;
                }
                (reached, misfits) = (anywhere.clone(), misfits + penalty);
            }
        }
        let ends = reached.iter().any(|&states| ones(states).all(|state| dfa.accepting[state]));
        Ok(misfits + u32::from(!ends))
    }

    /// Whether `x <= y` holds in all the models. If not, it has no proof.
    pub fn is_plausible(&mut self, x: Form, y: Form) -> Result<bool, Stop> {
        let factors = self.forms.members(Shape::Product, x);
        let factors = factors.iter().map(|&factor| self.values(factor));
        let (factors, larger) = (factors.collect::<Result<Vec<_>, _>>()?, self.values(y)?);
        self.in_every_model(factors.len(), |model, identity| {
            factors
                .iter()
                .fold(identity, |all, factor| all * factor[model])
                .is_within(larger[model])
        })
    }

    /// Whether `test` passes on the number and the identity of each model. It makes about `products` products.
    pub fn in_every_model(
        &self,
        products: usize,
        test: impl Fn(usize, Matrix) -> bool,
    ) -> Result<bool, Stop> {
        let passes = |&at: &usize| test(at, Matrix::identity(self.models[at].points));
        // A model that has just told two terms apart is likely to do so again.
        let mut order = self.order.borrow_mut();
        let failed = order.iter().position(|at| !passes(at));
        failed.into_iter().for_each(|place| order[..=place].rotate_right(1));
        self.forms.budget.spend(1 + failed.unwrap_or(order.len()) * products / 6)?;
        Ok(failed.is_none())
    }

    /// The value of `form` in each model.
    pub fn values(&mut self, form: Form) -> Result<Values, Stop> {
        if let Some(known) = self.values.get(&form) {
            return Ok(known.clone());
        }
        let (budget, shape, parts) =
            (self.forms.budget, self.forms.shape(form), self.forms.parts(form));
        let parts = parts.iter().map(|&part| budget.deep(|| self.values(part)));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        budget.spend((1 + parts.len()) * self.models.len() / 6)?;
        let letter = self.letters.iter().position(|&letter| shape == Shape::Atom(letter));
        let value = |(at, model): (usize, &Model)| {
            let (operands, identity) =
                (parts.iter().map(|part| part[at]), Matrix::identity(model.points));
            match shape {
                Shape::Sum => operands.fold(Matrix::default(), |all, next| all | next),
                Shape::Product | Shape::Atom(Term::EPSILON) => {
                    operands.fold(identity, |all, next| all * next)
                }
                Shape::Star => parts[0][at].star(model.points),
                Shape::Other(Node::Power(_, n)) => parts[0][at].power(n, model.points),
                _ => letter.map_or(Matrix::default(), |letter| model.values[letter]),
            }
        };
        let values: Values = self.models.iter().enumerate().map(value).collect();
        Ok(self.values.entry(form).or_insert(values).clone())
    }

    /// The product of `factors`.
    pub fn product(&mut self, factors: &[&[Form]]) -> Result<Form, Stop> {
        self.forms.make(Shape::Product, &factors.concat())
    }

    /// The summands of `forms`, in order, once their products are multiplied out. Stars are left whole.
    pub fn monomials(&mut self, forms: &[Form]) -> Result<Vec<Form>, Stop> {
        let (mut monomials, mut pending) =
            (Vec::new(), Vec::from_iter(forms.iter().rev().copied()));
        while let Some(next) = pending.pop() {
            self.forms.budget.spend(1 + monomials.len() / 16)?;
            let is_product = self.forms.shape(next) == Shape::Product;
            let next = if is_product { self.forms.multiply_out(next)? } else { next };
            if self.forms.shape(next) == Shape::Sum {
                pending.extend(self.forms.parts(next).iter().rev());
            } else if next != Form::EMPTY && !monomials.contains(&next) {
                monomials.push(next);
            }
        }
        Ok(monomials)
    }
}
