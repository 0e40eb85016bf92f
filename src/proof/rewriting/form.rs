//! Terms without brackets: a sum or meet is a sorted list, and a product a sequence.
//!
//! Two terms have one form when the kernel's conversion of the same [`Modulo`] makes them equal.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::proof::Modulo;
use crate::term::{Alphabet, Claim, Node, Term, Terms};

/// Powers up to this one are written out.
pub const SMALL_POWER: u32 = 16;
/// A power is not written out to more symbols than this.
pub const LONGEST_POWER: u32 = 1_024;
/// A product is not multiplied out into more summands than this.
const MOST_SUMMANDS: usize = 256;

/// A form of a [`Forms`] store. Forms sort in the order in which they were first met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Form(u32);

impl Form {
    /// `∅`
    pub const EMPTY: Form = Form(0);
    /// `ε`
    pub const EPSILON: Form = Form(1);
    /// `~∅`
    pub const ALL: Form = Form(2);
}

/// The outermost operator of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A term without operands.
    Atom(Term),
    /// A variable of a pattern, by its number.
    Slot(usize),
    /// Two summands or more.
    Sum,
    /// Two factors or more.
    Product,
    /// Two members or more.
    Meet,
    /// `R*`
    Star,
    /// `~R`
    Complement,
    /// Any other operator, as a node whose operands are the placeholder `∅`.
    Other(Node),
}

impl Shape {
    /// What a list of this shape is when it has no part.
    pub fn unit(self) -> Option<Form> {
        match self {
            Shape::Sum => Some(Form::EMPTY),
            Shape::Product => Some(Form::EPSILON),
            Shape::Meet => Some(Form::ALL),
            _ => None,
        }
    }

    /// The operator, as a node whose operands are the placeholder `∅`.
    pub fn node(self) -> Node {
        let x = Term::EMPTY;
        match self {
            Shape::Atom(_) | Shape::Slot(_) => Node::Empty,
            Shape::Sum => Node::Sum(x, x),
            Shape::Product => Node::Product(x, x),
            Shape::Meet => Node::Meet(x, x),
            Shape::Star => Node::Star(x),
            Shape::Complement => Node::Complement(x),
            Shape::Other(node) => node,
        }
    }
}

/// What a search gives, which may find nothing or be stopped.
pub type Maybe<T> = Result<Option<T>, Stop>;
type Sides = Result<[Form; 2], Stop>;
/// The forms of the terms that have been read so far.
type FormsOf = FxHashMap<Term, Form>;

struct FormEntry {
    shape: Shape,
    parts: Rc<[Form]>,
    size: u32,
    has_slots: bool,
}

/// A hash-consed store of forms.
pub struct Forms<'a> {
    /// What the search may still use.
    pub budget: &'a Budget,
    /// [`Modulo::Ac`] or [`Modulo::Similar`].
    pub level: Modulo,
    entries: Vec<FormEntry>,
    index: HashTable<Form>,
    letters: FxHashSet<Form>,
    expanded: FxHashMap<Form, Form>,
    written: FxHashMap<Form, Term>,
}

impl<'a> Forms<'a> {
    /// A store for the laws of `level`.
    pub fn new(budget: &'a Budget, level: Modulo) -> Forms<'a> {
        let (entries, index, letters, expanded, written) = Default::default();
        let mut forms = Forms { budget, level, entries, index, letters, expanded, written };
        forms.intern(Shape::Atom(Term::EMPTY), &[]);
        forms.intern(Shape::Atom(Term::EPSILON), &[]);
        forms.intern(Shape::Complement, &[Form::EMPTY]);
        forms
    }

    fn intern(&mut self, shape: Shape, parts: &[Form]) -> Form {
        let hash = |shape: Shape, parts: &[Form]| FxBuildHasher.hash_one((shape, parts));
        let entries = &self.entries;
        let entry = |form: &Form| &entries[form.0 as usize];
        let (key, form) = (hash(shape, parts), Form(entries.len() as u32));
        let same = |known: &Form| entry(known).shape == shape && *entry(known).parts == *parts;
        if let Some(&known) = self.index.find(key, same) {
            return known;
        }
        self.index.insert_unique(key, form, |known| hash(entry(known).shape, &entry(known).parts));
        let own = match shape {
            Shape::Product => 0,
            Shape::Sum | Shape::Meet => parts.len() as u32 - 1,
            _ => 1,
        };
        let size = parts.iter().fold(own, |size, part| size.saturating_add(entry(part).size));
        let has_slots = matches!(shape, Shape::Slot(_)) || parts.iter().any(|x| entry(x).has_slots);
        self.entries.push(FormEntry { shape, parts: parts.into(), size, has_slots });
        form
    }

    /// The outermost operator.
    pub fn shape(&self, form: Form) -> Shape {
        self.entries[form.0 as usize].shape
    }

    /// The operands.
    pub fn parts(&self, form: Form) -> Rc<[Form]> {
        self.entries[form.0 as usize].parts.clone()
    }

    /// How many symbols it is written with, brackets aside.
    pub fn size(&self, form: Form) -> u32 {
        self.entries[form.0 as usize].size
    }

    /// Whether it is a pattern with a variable.
    pub fn has_slots(&self, form: Form) -> bool {
        self.entries[form.0 as usize].has_slots
    }

    /// Whether it is a lone variable of a pattern, which matches everything.
    pub fn is_slot(&self, form: Form) -> bool {
        matches!(self.shape(form), Shape::Slot(_))
    }

    /// Whether it is one letter.
    pub fn is_letter(&self, form: Form) -> bool {
        self.letters.contains(&form)
    }

    /// Whether repeats, `ε` and `∅` are dropped.
    pub fn drops_units(&self) -> bool {
        self.level > Modulo::Ac
    }

    /// `form` read as a list of this shape: its parts, itself alone, or nothing if it is the unit.
    pub fn members(&self, shape: Shape, form: Form) -> Rc<[Form]> {
        let is_dropped = self.drops_units() && shape.unit() == Some(form) && form != Form::ALL;
        if self.shape(form) == shape || is_dropped { self.parts(form) } else { Rc::new([form]) }
    }

    /// The form with this operator on these operands.
    pub fn make(&mut self, shape: Shape, parts: &[Form]) -> Result<Form, Stop> {
        self.budget.spend(4 + parts.len())?;
        let Some(unit) = shape.unit() else {
            if shape == Shape::Complement && self.drops_units() && self.shape(parts[0]) == shape {
                return Ok(self.parts(parts[0])[0]);
            }
            return Ok(self.intern(shape, parts));
        };
        if let [only] = parts {
            return Ok(*only);
        }
        let zero = if shape == Shape::Sum { Form::ALL } else { Form::EMPTY };
        let mut flat = Vec::with_capacity(parts.len() + 4);
        for &part in parts {
            let entry = &self.entries[part.0 as usize];
            if entry.shape == shape {
                self.budget.spend(entry.parts.len())?;
                flat.extend_from_slice(&entry.parts);
            } else if self.drops_units() && part == zero {
                return Ok(zero);
            } else if !self.drops_units() || part != unit {
                flat.push(part);
            }
        }
        if shape != Shape::Product {
            flat.sort_unstable();
            if self.drops_units() {
                flat.dedup();
            }
        }
        Ok(match flat[..] {
            [] => unit,
            [only] => only,
            _ => self.intern(shape, &flat),
        })
    }

    /// `form` with `convert` applied to each operand.
    pub fn map(
        &mut self,
        form: Form,
        mut convert: impl FnMut(&mut Self, Form) -> Result<Form, Stop>,
    ) -> Result<Form, Stop> {
        let (budget, mut parts) = (self.budget, self.parts(form).to_vec());
        for part in &mut parts {
            *part = budget.deep(|| convert(self, *part))?;
        }
        self.make(self.shape(form), &parts)
    }

    /// The form of `term`, in which each of `slots` becomes a variable of a pattern.
    pub fn of(&mut self, terms: &mut Terms, term: Term, slots: &[Term]) -> Result<Form, Stop> {
        let mut done = FxHashMap::default();
        for (number, &slot) in slots.iter().enumerate() {
            done.insert(slot, self.make(Shape::Slot(number), &[])?);
        }
        self.read(terms, term, &mut done)
    }

    /// The forms of both sides of `claim`, in which each of `slots` becomes a variable of a pattern.
    pub fn patterns(&mut self, terms: &mut Terms, claim: Claim, slots: &[Term]) -> Sides {
        Ok([self.of(terms, claim.left, slots)?, self.of(terms, claim.right, slots)?])
    }

    /// The forms of both sides of `claim`.
    pub fn sides(&mut self, terms: &mut Terms, claim: Claim) -> Sides {
        self.patterns(terms, claim, &[])
    }

    fn read(&mut self, terms: &mut Terms, term: Term, done: &mut FormsOf) -> Result<Form, Stop> {
        if let Some(&known) = done.get(&term) {
            return Ok(known);
        }
        let (budget, node, loose) = (self.budget, terms[term], self.drops_units());
        let listed = |opens: fn(Node) -> bool| -> Result<Vec<Term>, Stop> {
            terms.chain(term, opens).map(|part| budget.tick().map(|()| part)).collect()
        };
        let (shape, operands) = match node {
            Node::Sum(..) => (Shape::Sum, listed(|node| matches!(node, Node::Sum(..)))?),
            Node::Product(..) => (Shape::Product, listed(|x| matches!(x, Node::Product(..)))?),
            Node::Meet(..) => (Shape::Meet, listed(|node| matches!(node, Node::Meet(..)))?),
            Node::Star(x) => (Shape::Star, vec![x]),
            Node::Complement(x) => (Shape::Complement, vec![x]),
            Node::Plus(x) if loose => (Shape::Product, vec![x, terms.make(Node::Star(x))]),
            Node::Optional(x) if loose => (Shape::Sum, vec![Term::EPSILON, x]),
            Node::Power(x, n) if loose && n <= SMALL_POWER => {
                let base = budget.deep(|| self.read(terms, x, done))?;
                if n <= 1 || self.size(base).saturating_mul(n) <= LONGEST_POWER {
                    (Shape::Product, vec![x; n as usize])
                } else {
                    (Shape::Other(Node::Power(Term::EMPTY, n)), vec![x])
                }
            }
            Node::Difference(x, y) if loose => {
                (Shape::Meet, vec![x, terms.make(Node::Complement(y))])
            }
            Node::Class(id) if loose && terms.class_letters(id).len() <= Alphabet::SPELLED_OUT => {
                let letters = terms.class_letters(id).clone();
                (Shape::Sum, letters.iter().map(|a| terms.make(Node::Letter(a))).collect())
            }
            _ if node.operands().next().is_none() => (Shape::Atom(term), Vec::new()),
            _ => (Shape::Other(node.map(|_| Term::EMPTY)), node.operands().collect()),
        };
        let parts = operands.into_iter().map(|x| budget.deep(|| self.read(terms, x, done)));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        let form = self.make(shape, &parts)?;
        if let Node::Letter(_) = node {
            self.letters.insert(form);
        }
        done.insert(term, form);
        Ok(form)
    }

    /// A term of this form, bracketed as the parser would bracket it.
    pub fn term(&mut self, terms: &mut Terms, form: Form) -> Result<Term, Stop> {
        if let Some(&known) = self.written.get(&form) {
            return Ok(known);
        }
        let operands = self.terms(terms, &self.parts(form))?;
        let term = compound(terms, self.shape(form), &operands);
        self.written.insert(form, term);
        Ok(term)
    }

    /// A term for each of `forms`.
    pub fn terms(&mut self, terms: &mut Terms, forms: &[Form]) -> Result<Vec<Term>, Stop> {
        let budget = self.budget;
        forms.iter().map(|&form| budget.deep(|| self.term(terms, form))).collect()
    }

    /// `pattern` with `values` in place of its variables.
    pub fn fill(&mut self, pattern: Form, values: &[Form]) -> Result<Form, Stop> {
        match self.shape(pattern) {
            _ if !self.has_slots(pattern) => Ok(pattern),
            Shape::Slot(number) => Ok(values[number]),
            _ => self.map(pattern, |forms, part| forms.fill(part, values)),
        }
    }

    /// `form` with its products multiplied out, at every depth, but for those that would get too long.
    pub fn expand(&mut self, form: Form) -> Result<Form, Stop> {
        if let Some(&known) = self.expanded.get(&form) {
            return Ok(known);
        }
        let mut result = self.map(form, Self::expand)?;
        if self.shape(result) == Shape::Product {
            result = self.multiply_out(result)?;
        }
        self.expanded.insert(form, result);
        Ok(result)
    }

    /// A product as the sum of products without sums among their factors, unless that would be too long.
    pub fn multiply_out(&mut self, product: Form) -> Result<Form, Stop> {
        let factors = self.parts(product);
        let sums = factors.iter().filter(|&&factor| self.shape(factor) == Shape::Sum);
        let count = sums.fold(1usize, |count, &sum| count.saturating_mul(self.parts(sum).len()));
        if count == 1 || count > MOST_SUMMANDS {
            return Ok(product);
        }
        let choices: Vec<_> = factors.iter().map(|&x| self.members(Shape::Sum, x)).collect();
        let mut summands = Vec::with_capacity(count);
        for mut number in 0..count {
            let mut word = Vec::with_capacity(choices.len());
            for options in &choices {
                word.push(options[number % options.len()]);
                number /= options.len();
            }
            summands.push(self.make(Shape::Product, &word)?);
        }
        self.make(Shape::Sum, &summands)
    }

    /// Each distinct form within `roots` once, outermost first.
    pub fn subforms(&self, roots: &[Form]) -> Result<Vec<Form>, Stop> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<Form> = roots.iter().rev().copied().collect();
        while let Some(form) = pending.pop() {
            self.budget.tick()?;
            if seen.insert(form) {
                order.push(form);
                pending.extend(self.parts(form).iter().rev());
            }
        }
        Ok(order)
    }
}

/// The term with this operator on these operands.
pub fn compound(terms: &mut Terms, shape: Shape, operands: &[Term]) -> Term {
    let mut apply = |operands: &[Term]| {
        let mut operands = operands.iter().copied();
        terms.make(shape.node().map(|unused| operands.next().unwrap_or(unused)))
    };
    match (shape, shape.unit()) {
        (Shape::Atom(term), _) => term,
        (_, None) => apply(operands),
        _ => operands.iter().copied().reduce(|x, y| apply(&[x, y])).unwrap_or(Term::EMPTY),
    }
}
