//! Matching a pattern against a form, modulo associativity, and commutativity for sums and meets.
//!
//! A variable takes a stretch of a product or a part of a sum. Each match is handed to a continuation.

use std::ops::Range;

use super::form::{Form, Forms, Shape};
use crate::budget::Stop;

/// The usual value of [`Matcher::widest`].
pub const WIDEST_CHOICE: usize = 8;

/// How a search through all matches ends: it is done, or the budget stopped it.
pub type Matched = Result<(), Stop>;

/// The continuation that is called for each match. It finds the values of the variables in the matcher.
pub type OnMatch<'f, T = ()> = &'f mut dyn FnMut(&mut Matcher<'_, '_>, T) -> Matched;

/// What is left of a form around the part that a pattern matched.
pub struct Remainder {
    /// The list that the part belongs to; a product if the whole form was matched.
    pub shape: Shape,
    /// The other members.
    pub others: Vec<Form>,
    /// How many of them stand before the part.
    pub at: usize,
}

impl Remainder {
    /// The members of a list but those in `range`.
    pub fn without(shape: Shape, parts: &[Form], range: Range<usize>) -> Remainder {
        let others = [&parts[..range.start], &parts[range.end..]].concat();
        Remainder { shape, others, at: range.start }
    }

    /// The form with `part` in the gap.
    pub fn plug(&self, forms: &mut Forms<'_>, part: Form) -> Result<Form, Stop> {
        let (before, after) = self.others.split_at(self.at);
        forms.make(self.shape, &[before, &[part], after].concat())
    }
}

/// The state of a backtracking match.
pub struct Matcher<'m, 'a> {
    /// The store.
    pub forms: &'m mut Forms<'a>,
    /// The value of each variable so far.
    pub values: Vec<Option<Form>>,
    /// Whether a variable may be `ε` in a product and `∅` in a sum.
    pub vanishing: bool,
    /// In a sum longer than this, a variable is tried on single members and on all, and not on every subset.
    pub widest: usize,
}

impl Matcher<'_, '_> {
    /// Matches all of `subject`.
    pub fn whole(&mut self, pattern: Form, subject: Form, found: OnMatch<'_>) -> Matched {
        let (budget, shape) = (self.forms.budget, self.forms.shape(pattern));
        if !self.forms.has_slots(pattern) {
            return if pattern == subject { found(self, ()) } else { Ok(()) };
        }
        let can_vanish = self.vanishing && shape.unit().is_some();
        budget.deep(|| match shape {
            Shape::Slot(slot) => self.bind(slot, subject, found),
            _ if self.forms.shape(subject) != shape && !can_vanish => Ok(()),
            Shape::Sum | Shape::Meet => {
                let all = &self.forms.members(shape, subject);
                self.bag(&Bag { shape, all, exact: true }, pattern, &mut |m, _| found(m, ()))
            }
            Shape::Product => {
                let factors = self.forms.members(shape, subject);
                self.sequence(&self.forms.parts(pattern), &factors, true, &mut |m, _| found(m, ()))
            }
            _ => self.each(&self.forms.parts(pattern), &self.forms.parts(subject), found),
        })
    }

    /// Matches each of `patterns` against the subject in the same place.
    pub fn each(&mut self, patterns: &[Form], subjects: &[Form], found: OnMatch<'_>) -> Matched {
        let Some((&first, rest)) = patterns.split_first() else { return found(self, ()) };
        self.whole(first, subjects[0], &mut |m, ()| m.each(rest, &subjects[1..], found))
    }

    /// Matches `subject`, a stretch of its factors, or some of its summands.
    pub fn part(&mut self, pattern: Form, subject: Form, found: OnMatch<'_, Remainder>) -> Matched {
        let (shape, own) = (self.forms.shape(subject), self.forms.shape(pattern));
        if shape.unit().is_none() || own != shape && !self.forms.is_slot(pattern) {
            let nothing = || Remainder::without(Shape::Product, &[], 0..0);
            return self.whole(pattern, subject, &mut |m, ()| found(m, nothing()));
        }
        let parts = self.forms.parts(subject);
        if shape != Shape::Product {
            return self.bag(
                &Bag { shape, all: &parts, exact: false },
                pattern,
                &mut |m, others| {
                    m.forms.budget.spend(parts.len())?;
                    // A match of a single member is found when the caller descends into that member.
                    if others.len() + 1 >= parts.len() {
                        return Ok(());
                    }
                    found(m, Remainder { shape, at: others.len(), others })
                },
            );
        }
        let patterns = self.forms.members(shape, pattern);
        for start in 0..parts.len() - 1 {
            self.sequence(&patterns, &parts[start..], false, &mut |m, left| {
                let end = parts.len() - left;
                if end < start + 2 {
                    return Ok(());
                }
                m.forms.budget.spend(parts.len())?;
                found(m, Remainder::without(shape, &parts, start..end))
            })?;
        }
        Ok(())
    }

    fn bind(&mut self, slot: usize, value: Form, found: OnMatch<'_>) -> Matched {
        if let Some(known) = self.values[slot] {
            return if known == value { found(self, ()) } else { Ok(()) };
        }
        self.values[slot] = Some(value);
        found(self, ())?;
        self.values[slot] = None;
        Ok(())
    }

    /// Matches `patterns` against a prefix of `factors`, or with `exact` against all of them. The continuation is told
    /// how many factors are left.
    fn sequence(
        &mut self,
        patterns: &[Form],
        factors: &[Form],
        exact: bool,
        found: OnMatch<'_, usize>,
    ) -> Matched {
        let Some((&first, rest)) = patterns.split_first() else {
            return if exact && !factors.is_empty() { Ok(()) } else { found(self, factors.len()) };
        };
        let budget = self.forms.budget;
        let mut go_on = |m: &mut Matcher<'_, '_>, taken: usize| {
            budget.deep(|| m.sequence(rest, &factors[taken..], exact, found))
        };
        let Shape::Slot(slot) = self.forms.shape(first) else {
            budget.tick()?;
            let Some(&factor) = factors.first() else { return Ok(()) };
            return self.whole(first, factor, &mut |m, ()| go_on(m, 1));
        };
        if let Some(value) = self.values[slot] {
            let wanted = self.forms.members(Shape::Product, value);
            return if factors.starts_with(&wanted) { go_on(self, wanted.len()) } else { Ok(()) };
        }
        let star_follows = rest.first().is_some_and(|&next| self.forms.shape(next) == Shape::Star);
        let fewest = if exact && rest.is_empty() { factors.len() } else { 0 };
        for taken in fewest.max(usize::from(!self.vanishing))..=factors.len() {
            budget.tick()?;
            let next = factors.get(taken).map(|&next| self.forms.shape(next));
            if !star_follows || next == Some(Shape::Star) {
                let value = self.forms.make(Shape::Product, &factors[..taken])?;
                self.bind(slot, value, &mut |m, ()| go_on(m, taken))?;
            }
        }
        Ok(())
    }

    /// Matches some members of `bag`, or all. The continuation is told those that are left.
    fn bag(&mut self, bag: &Bag<'_>, pattern: Form, found: OnMatch<'_, Vec<Form>>) -> Matched {
        let mut patterns = self.forms.members(bag.shape, pattern).to_vec();
        // Patterns without variables go first, then large ones, as they have the fewest matches.
        patterns.sort_by_key(|&p| (self.forms.has_slots(p), std::cmp::Reverse(self.forms.size(p))));
        self.choose(bag, &patterns, bag.all.to_vec(), found)
    }

    fn choose(
        &mut self,
        bag: &Bag<'_>,
        patterns: &[Form],
        left: Vec<Form>,
        found: OnMatch<'_, Vec<Form>>,
    ) -> Matched {
        let Some((&first, rest)) = patterns.split_first() else {
            return if bag.exact && !left.is_empty() { Ok(()) } else { found(self, left) };
        };
        let budget = self.forms.budget;
        budget.spend(left.len())?;
        let mut go_on = |m: &mut Matcher<'_, '_>, taken: &[Form]| {
            let mut left = left.clone();
            for member in taken {
                budget.spend(1 + left.len() / 8)?;
                match left.binary_search(member) {
                    Ok(at) => _ = left.remove(at),
                    // A summand can serve twice, as R + R = R.
                    Err(_) if m.forms.drops_units() && bag.all.contains(member) => {}
                    Err(_) => return Ok(()),
                }
            }
            budget.deep(|| m.choose(bag, rest, left, found))
        };
        let Shape::Slot(slot) = self.forms.shape(first) else {
            let try_member = |&member| self.whole(first, member, &mut |m, ()| go_on(m, &[member]));
            return left.iter().try_for_each(try_member);
        };
        if let Some(value) = self.values[slot] {
            let wanted = self.forms.members(bag.shape, value);
            return go_on(self, &wanted);
        }
        let choices: Vec<Vec<Form>> = if bag.exact && rest.is_empty() {
            vec![left.clone()]
        } else if left.len() > self.widest {
            left.iter().map(|&member| vec![member]).chain([left.clone(), Vec::new()]).collect()
        } else {
            let subset = |mask: u32| {
                (0..left.len()).filter(|i| mask >> i & 1 == 1).map(|i| left[i]).collect()
            };
            (0..1 << left.len()).rev().map(subset).collect()
        };
        for taken in choices {
            if self.vanishing || !taken.is_empty() {
                let value = self.forms.make(bag.shape, &taken)?;
                self.bind(slot, value, &mut |m, ()| go_on(m, &taken))?;
            }
        }
        Ok(())
    }
}

/// A sum or meet that is being matched.
struct Bag<'b> {
    shape: Shape,
    all: &'b [Form],
    exact: bool,
}
