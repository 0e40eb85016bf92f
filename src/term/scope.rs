//! Releasing terms, in a way that leaves none to be used afterwards.
//!
//! A long script runs in flat memory because each command runs in a scope, whose terms are released at its end. The
//! compiler sees to it that none is left behind. A [`Term`](super::Term) is not `Send`, and so neither is anything that
//! holds one; a scope's work and its result must be `Send`. The work can therefore read older terms, but cannot store a
//! term in what it captured, or return one. The way out is [`Kept::store`], which calls the release off.
//!
//! This guards against slips, not against intent: a leaked box, a `RefCell` inside a kept value, or a second store
//! handed to `Kept::store` would get round it.

use std::ops::Deref;

use super::Terms;

/// A value that outlives the running scope and may hold terms.
pub struct Kept<'a, T>(&'a mut T);

impl<T> Deref for Kept<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}

impl<'a, T> Kept<'a, T> {
    /// Wraps a value. This is no way out of a scope: its work must be `Send`, so of the values that hold terms it can
    /// wrap only its own locals.
    pub fn new(value: &'a mut T) -> Kept<'a, T> {
        Kept(value)
    }

    /// Opens the value for terms to be stored in it. The scope then releases none.
    pub fn store(&mut self, terms: &mut Terms) -> &mut T {
        terms.has_escaped = true;
        self.0
    }

    /// Changes the value by a function that neither holds a term nor borrows one.
    pub fn edit(&mut self, change: impl FnOnce(&mut T) + Send + 'static) {
        change(self.0);
    }

    /// A part of the value.
    pub fn part<P>(&mut self, of: fn(&mut T) -> &mut P) -> Kept<'_, P> {
        Kept(of(self.0))
    }
}

impl Terms {
    /// Runs `work`, and then releases the terms that it made, unless it stored any in `kept`.
    pub fn scope<T, R: Send + 'static>(
        &mut self,
        kept: &mut T,
        work: impl FnOnce(&mut Terms, Kept<'_, T>) -> R + Send,
    ) -> R {
        self.keep();
        let outer = std::mem::take(&mut self.has_escaped);
        let result = work(self, Kept(kept));
        if !self.has_escaped {
            self.release();
        }
        self.has_escaped |= outer;
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{Node, Term};

    #[test]
    fn a_scope_releases_only_what_nothing_can_hold() {
        let (terms, held) = (&mut Terms::default(), &mut Vec::new());
        held.push(terms.variable("Before"));
        let passing = terms.scope(held, |terms, _| terms.variable("Passing").index());
        terms.scope(held, |terms, mut held| {
            let stored = terms.variable("Stored");
            held.store(terms).push(stored);
        });
        terms.scope(held, |terms, _| _ = terms.variable("After"));
        let name = |&term: &Term| match terms[term] {
            Node::Variable(variable) => terms.name(variable),
            _ => "",
        };
        assert_eq!(held.iter().map(name).collect::<Vec<_>>(), ["Before", "Stored"]);
        assert_eq!(held[1].index(), passing, "the released term's place is used again");
    }

    /// `Probe::<T>::IS_SEND` is the inherent constant (true) if `T` is `Send`, and else falls back to the trait's.
    #[test]
    fn what_holds_a_term_cannot_leave_a_scope() {
        struct Probe<T>(T);
        trait Otherwise {
            const IS_SEND: bool = false;
        }
        impl<T> Otherwise for Probe<T> {}
        impl<T: Send> Probe<T> {
            const IS_SEND: bool = true;
        }
        let can_leave = [
            Probe::<Term>::IS_SEND,
            Probe::<&mut Vec<Term>>::IS_SEND,
            Probe::<&std::sync::Mutex<Term>>::IS_SEND,
            Probe::<&Term>::IS_SEND,
        ];
        assert_eq!(can_leave, [false, false, false, true]);
    }
}
