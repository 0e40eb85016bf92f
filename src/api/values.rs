//! What an engine takes and gives. All of it can be cloned and sent to other threads.

use std::fmt;
use std::sync::Arc;

use crate::automaton::Dfa;
use crate::decide::HoldsIn;
use crate::term::{Detached, Letter, Relation, Side, Verdict};

/// A regular expression, which may have variables. It prints in the `textbook` notation.
///
/// ```
/// use kleenean::{Engine, Notation};
///
/// let pattern = Engine::new().notation(Notation::Regex).expression("(a|b)+c?")?;
/// assert_eq!(pattern.to_string(), "(a+b)^+ c?");
/// # Ok::<(), kleenean::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression {
    pub(super) term: Arc<Detached>,
    pub(super) text: Arc<str>,
    pub(super) variables: Vec<String>,
}

impl Expression {
    /// Its variables, which stand for any language. In the `textbook` notation every capital is one.
    ///
    /// ```
    /// assert_eq!(kleenean::Engine::new().expression("a + B + 'C'")?.variables(), ["B"]);
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn variables(&self) -> &[String] {
        &self.variables
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Expression").field(&self.text).finish()
    }
}

/// Two expressions and a relation, perhaps under hypotheses. With variables it is a law, and is true only if it holds
/// for all languages that meet the hypotheses.
///
/// ```
/// use kleenean::{Claim, Engine, Relation};
///
/// let engine = Engine::new();
/// let claim = Claim::new(engine.expression("a")?, Relation::Subset, engine.expression("a*")?);
/// assert_eq!(claim.to_string(), "a <= a*");
/// assert_eq!(claim.right().to_string(), "a*");
/// # Ok::<(), kleenean::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Claim {
    left: Expression,
    relation: Relation,
    right: Expression,
    hypotheses: Vec<Claim>,
}

impl Claim {
    /// The claim that `left` stands in `relation` to `right`.
    pub fn new(left: Expression, relation: Relation, right: Expression) -> Claim {
        Claim { left, relation, right, hypotheses: Vec::new() }
    }

    /// The same claim under one more hypothesis. An engine refuses it if a hypothesis has hypotheses of its own, or is
    /// false and has no variable, or if any part has `!=`.
    ///
    /// ```
    /// let engine = kleenean::Engine::new();
    /// let claim = engine.claim("R <= S => R <= T")?.assuming(engine.claim("S <= T")?);
    /// assert_eq!(claim.to_string(), "R <= S, S <= T => R <= T");
    /// assert_eq!(claim.hypotheses()[1].to_string(), "S <= T");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn assuming(mut self, hypothesis: Claim) -> Claim {
        self.hypotheses.push(hypothesis);
        self
    }

    /// What is assumed, in order. The sides and the relation are those of the conclusion.
    pub fn hypotheses(&self) -> &[Claim] {
        &self.hypotheses
    }

    /// The left side.
    pub fn left(&self) -> &Expression {
        &self.left
    }

    /// What is claimed of the sides.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// The right side.
    pub fn right(&self) -> &Expression {
        &self.right
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (hypothesis, number) in self.hypotheses.iter().zip(1..) {
            let joint = if number < self.hypotheses.len() { ", " } else { " => " };
            match hypothesis.hypotheses[..] {
                [] => write!(f, "{hypothesis}{joint}")?,
                _ => write!(f, "({hypothesis}){joint}")?,
            }
        }
        write!(f, "{} {} {}", self.left, self.relation.sign(), self.right)
    }
}

/// What [`Engine::decide`](crate::Engine::decide) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// Whether the claim holds.
    pub verdict: Verdict,
    /// Where the sides differ, if they do: it makes `=`, `<=` or `>=` false, and `!=` true.
    pub counterexample: Option<Counterexample>,
    /// Where a true `=`, `<=` or `>=` is known to hold.
    pub holds_in: Option<HoldsIn>,
    /// Relations that refute an implication, if no languages were found to. It then fails in some Kleene algebra, though
    /// it may hold for languages.
    pub relations: Option<Relations>,
    /// What was tried, in words, if the verdict is unknown.
    pub tried: Option<String>,
}

/// Binary relations that meet the hypotheses of a claim and fail its conclusion.
///
/// Product is composition from left to right, `ε` the identity, and star the reflexive and transitive closure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relations {
    /// How many points there are. They are numbered from 0.
    pub points: usize,
    /// Each variable and letter with its pairs of points.
    pub values: Vec<(String, Vec<[usize; 2]>)>,
    /// A pair that one side of the conclusion has and the other lacks.
    pub pair: [usize; 2],
    /// The side that has it.
    pub side: Side,
}

/// A word that one side of a claim has and the other lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The least such word: the shortest, and among those the first in alphabet order.
    pub word: String,
    /// The side that has it.
    pub side: Side,
    /// For a law, each variable and the expression to put in its place. The hypotheses then hold.
    pub substitution: Vec<(String, Expression)>,
}

/// A proof that the kernel has accepted. It prints as `:prove` shows it.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) shown: Vec<String>,
    pub(super) script: String,
}

impl Proof {
    /// The proof as a script, which replays under `kleenean --strict` and in a [`Session`](crate::Session).
    pub fn script(&self) -> &str {
        &self.script
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown.join("\n"))
    }
}

/// A complete deterministic automaton. Its states are numbered from 0, which is the start.
#[derive(Clone, Debug)]
pub struct Automaton(pub(super) Dfa);

impl Automaton {
    /// How many states there are, a dead one included.
    pub fn states(&self) -> usize {
        self.0.states()
    }

    /// Whether `state` exists and is final.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.0.accepting.get(state) == Some(&true)
    }

    /// The characters of its alphabet, in order.
    pub fn letters(&self) -> Vec<char> {
        self.0.alphabet.letters().iter().filter_map(Letter::as_char).collect()
    }

    /// The state that `letter` leads to; none if there is no such state or letter.
    pub fn next(&self, state: usize, letter: char) -> Option<usize> {
        let symbol = self.0.alphabet.symbol(letter.into())?;
        (state < self.states()).then(|| self.0.next(state, symbol))
    }

    /// Whether it accepts `word`, in which each character is a letter.
    pub fn accepts(&self, word: &str) -> bool {
        self.0.accepts(&word.chars().map(Letter::from).collect::<Vec<_>>())
    }
}
