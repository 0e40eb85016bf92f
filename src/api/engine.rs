//! The calls that a program can make. Each runs as one command of a session of its own.

use std::time::Duration;

use super::error::{Error, ErrorKind};
use super::values::{Automaton, Claim, Counterexample, Decision, Expression, Proof};
use crate::automaton::Dfa;
use crate::budget::{Limits, Stop};
use crate::decide::derivative;
use crate::fault::Fault;
use crate::proof::{self, assistant::Wishes};
use crate::session::commands::proofs::establish;
use crate::session::{Context, Done, Session, Settings};
use crate::syntax::{self, Notation, Piece};
use crate::term::{self, Alphabet, Features, Letter, LetterSet, Relation, Term, Verdict, spell};

/// A notation, an alphabet and limits, and the calls that work under them.
///
/// It holds nothing else, so it can be shared among threads. The limits apply to each call anew.
#[derive(Clone, Debug)]
pub struct Engine {
    notation: Notation,
    alphabet: Option<LetterSet>,
    time: Duration,
    steps: u64,
    memory: (usize, fn() -> usize),
}

impl Default for Engine {
    fn default() -> Engine {
        let Limits { time, memory, allocated, .. } = Limits::default();
        let (notation, memory) = (Notation::default(), (memory, allocated));
        Engine { notation, alphabet: None, time, steps: u64::MAX, memory }
    }
}

impl Engine {
    /// The `textbook` notation, no declared alphabet, and 30 seconds a call.
    pub fn new() -> Engine {
        Engine::default()
    }

    /// Reads text in this notation.
    ///
    /// ```
    /// # use kleenean::{Engine, Notation};
    /// let claim = Engine::new().notation(Notation::Algebra).claim("1 + xx* = x*")?;
    /// assert_eq!(claim.to_string(), "ε + XX* = X*");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn notation(self, notation: Notation) -> Engine {
        Engine { notation, ..self }
    }

    /// Declares the alphabet, which gives `~` and `Σ` their meaning and makes any other letter an error.
    /// With none declared, each call is over the letters that occur in its arguments.
    ///
    /// ```
    /// # use kleenean::{Engine, Verdict};
    /// let claim = Engine::new().claim("~a* = ∅")?;
    /// assert_eq!(Engine::new().decide(&claim)?.verdict, Verdict::True);
    /// assert_eq!(Engine::new().alphabet('a'..='b').decide(&claim)?.verdict, Verdict::False);
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn alphabet(self, letters: impl IntoIterator<Item = char>) -> Engine {
        Engine { alphabet: Some(letters.into_iter().map(Letter::from).collect()), ..self }
    }

    /// Limits the wall time of each call.
    ///
    /// ```
    /// # use std::time::Duration;
    /// # use kleenean::{Engine, ErrorKind};
    /// let huge = Engine::new().expression("(a+b)*a(a+b)^40")?;
    /// let error = Engine::new().time_limit(Duration::ZERO).automaton(&huge).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Limit);
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn time_limit(self, time: Duration) -> Engine {
        Engine { time, ..self }
    }

    /// Limits the steps of each call. A step takes some 10 to 100 ns, and one release counts the same steps on every
    /// machine, so this limit gives the same marks on a slow machine as on a fast one.
    ///
    /// ```
    /// # use kleenean::{Engine, ErrorKind};
    /// let engine = Engine::new().step_limit(100_000);
    /// assert_eq!(engine.automaton(&engine.expression("(a+b)*a(a+b)^2")?)?.states(), 8);
    /// let error = engine.automaton(&engine.expression("(a+b)*a(a+b)^40")?).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Limit);
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn step_limit(self, steps: u64) -> Engine {
        Engine { steps, ..self }
    }

    /// Stops a call before the program has `bytes` in use. Only the program's allocator knows that number, so
    /// `in_use` must tell it.
    ///
    /// ```
    /// # use kleenean::{Engine, ErrorKind};
    /// use cap::Cap;
    ///
    /// #[global_allocator]
    /// static ALLOCATOR: Cap<std::alloc::System> = Cap::new(std::alloc::System, usize::MAX);
    ///
    /// let engine = Engine::new().memory_limit(8 << 20, || ALLOCATOR.allocated());
    /// let error = engine.automaton(&engine.expression("(a+b)*a(a+b)^40")?).unwrap_err();
    /// assert_eq!((error.kind(), &*error.to_string()), (ErrorKind::Limit, "out of memory"));
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn memory_limit(self, bytes: usize, in_use: fn() -> usize) -> Engine {
        Engine { memory: (bytes, in_use), ..self }
    }

    /// Reads an expression. Printing it shows how it was read.
    ///
    /// ```
    /// let expression = kleenean::Engine::new().expression(r"(a \cup b)^* \epsilon")?;
    /// assert_eq!(expression.to_string(), "(a+b)*ε");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn expression(&self, text: &str) -> Result<Expression, Error> {
        self.run(ErrorKind::Limit, |cx| {
            pay_to_read(cx, text)?;
            let term = cx.expression(Piece::new(text))?;
            as_typed(cx, term)
        })
    }

    /// Reads a claim: two expressions joined by `=`, `<=`, `>=` or `!=`.
    ///
    /// ```
    /// let claim = kleenean::Engine::new().claim("ab ⊆ (a|b)*")?;
    /// assert_eq!(claim.to_string(), "ab <= (a+b)*");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn claim(&self, text: &str) -> Result<Claim, Error> {
        self.run(ErrorKind::Limit, |cx| {
            pay_to_read(cx, text)?;
            let claim = cx.claim(Piece::new(text))?.claim;
            Ok(Claim::new(as_typed(cx, claim.left)?, claim.relation, as_typed(cx, claim.right)?))
        })
    }

    /// Decides a claim. Derivatives find the verdict, and automata built another way confirm it.
    ///
    /// ```
    /// # use kleenean::{Engine, Side, Verdict};
    /// let engine = Engine::new();
    /// let decision = engine.decide(&engine.claim("(R+S)* = R* + S*")?)?;
    /// assert_eq!(decision.verdict, Verdict::False);
    /// let found = decision.counterexample.unwrap();
    /// assert_eq!((&*found.word, found.side), ("ab", Side::Left));
    /// assert_eq!(format!("{} = {}", found.substitution[0].0, found.substitution[0].1), "R = a");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn decide(&self, claim: &Claim) -> Result<Decision, Error> {
        self.run(ErrorKind::Limit, |cx| {
            let claim = attach(cx, claim);
            let found = proof::decide(&mut cx.decider(), claim)?;
            let value = |&(x, value)| Ok((syntax::print(cx.terms, x), computed(cx, value)?));
            let substitution =
                found.substitution.iter().map(value).collect::<Result<_, Fault>>()?;
            let counterexample = found.witness.map(|witness| Counterexample {
                word: spell(&witness.word),
                side: witness.side,
                substitution,
            });
            Ok(Decision { verdict: found.verdict, counterexample })
        })
    }

    /// Brzozowski's derivative: the words that can follow `word`, in which each character is a letter.
    /// The expression may have no variable.
    ///
    /// ```
    /// let engine = kleenean::Engine::new();
    /// assert_eq!(engine.derivative(&engine.expression("(ab)*")?, "aba")?.to_string(), "b(ab)*");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn derivative(&self, expression: &Expression, word: &str) -> Result<Expression, Error> {
        self.run(ErrorKind::Limit, |cx| {
            let (event, word) =
                (event(cx, expression)?, Vec::from_iter(word.chars().map(Letter::from)));
            let spelled = cx.terms.word(&word);
            let letters = cx.letters(&[event, spelled])?;
            let derivative = derivative::by_word(cx.terms, cx.budget, event, &word, &letters)?;
            computed(cx, derivative)
        })
    }

    /// The reduced automaton: the smallest complete deterministic one. The expression may have no variable.
    ///
    /// ```
    /// let engine = kleenean::Engine::new();
    /// let automaton = engine.automaton(&engine.expression("(a+b)*ab")?)?;
    /// assert_eq!((automaton.states(), automaton.letters()), (3, vec!['a', 'b']));
    /// let after_ab = automaton.next(0, 'a').and_then(|state| automaton.next(state, 'b'));
    /// assert!(automaton.is_accepting(after_ab.unwrap()) && !automaton.accepts("aba"));
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn automaton(&self, expression: &Expression) -> Result<Automaton, Error> {
        self.run(ErrorKind::Limit, |cx| {
            let event = event(cx, expression)?;
            let letters = cx.letters(&[event])?;
            let dfa =
                Dfa::of(cx.terms, cx.budget, event, &Alphabet::of(cx.terms, &[event], &letters))?;
            let machine = dfa.term(cx.terms, "");
            cx.confirm(event, machine, "the automaton").map(|()| Automaton(dfa))
        })
    }

    /// The shortest equal expression that a bounded search finds, which may be the same one.
    ///
    /// ```
    /// let engine = kleenean::Engine::new();
    /// assert_eq!(engine.simplify(&engine.expression("(a+ba*)*")?)?.to_string(), "(a+b)*");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn simplify(&self, expression: &Expression) -> Result<Expression, Error> {
        self.run(ErrorKind::Limit, |cx| {
            let term = cx.terms.attach(&expression.term);
            let result = cx.assistant().simplify(term)?;
            computed(cx, result)
        })
    }

    /// Proves an equation or an inclusion from the `kleenean` axioms.
    ///
    /// ```
    /// # use kleenean::{Engine, ErrorKind, Session, Status};
    /// let engine = Engine::new();
    /// let proof = engine.prove(&engine.claim("(ab)*a = a(ba)*")?)?;
    /// assert!(proof.to_string().ends_with("by slide"));
    /// assert!(Session::new().run(proof.script()).iter().all(|line| line.status() == Status::Holds));
    /// assert_eq!(engine.prove(&engine.claim("ab = ba")?).unwrap_err().kind(), ErrorKind::NoProof);
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn prove(&self, claim: &Claim) -> Result<Proof, Error> {
        // The script is to be in the textbook notation, whatever notation the claim was read in.
        self.clone().notation(Notation::Textbook).run(ErrorKind::NoProof, |cx| {
            let claim = attach(cx, claim);
            if claim.relation == Relation::Unequal {
                return Err(Fault::unreadable("a proof is about =, <= or >=, and never !="));
            }
            if cx.decider().decide(claim)?.verdict == Verdict::False {
                return Err(Fault::wrong("the claim is false"));
            }
            let proof = establish(cx, "t1", claim, Wishes::default())?;
            Ok(Proof { shown: proof.shown, script: proof.script })
        })
    }

    /// Runs `work` under the limits. `undecided` is the kind of an error that is no fault of the input or the budget.
    fn run<T>(
        &self,
        undecided: ErrorKind,
        work: impl FnOnce(&mut Context<'_>) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        let ((memory, allocated), time) = (self.memory, self.time);
        let settings = Settings {
            limits: Limits { time, memory, allocated, ..Limits::default() },
            dialect: self.notation.into(),
            alphabet: self.alphabet.clone(),
            ..Settings::default()
        };
        let mut outcome = Ok(None);
        Session::with_settings(settings).attempt_keeping("", |cx| {
            outcome = cx.attempt(self.steps, |cx| work(cx).map(Some));
            Done::saying("")
        });
        let out_of_steps = || Error::of(&Fault::unknown("out of steps"), ErrorKind::Limit);
        outcome.map_err(|fault| Error::of(&fault, undecided))?.ok_or_else(out_of_steps)
    }
}

/// Reading takes linear time and cannot be stopped, so its memory and steps are asked for first.
fn pay_to_read(cx: &Context<'_>, text: &str) -> Result<(), Stop> {
    cx.make_room_to_read(text).and_then(|()| cx.budget.spend(text.len()))
}

fn attach(cx: &mut Context<'_>, claim: &Claim) -> term::Claim {
    let [left, right] = [claim.left(), claim.right()].map(|side| cx.terms.attach(&side.term));
    term::Claim { left, relation: claim.relation(), right }
}

/// The term of an expression that must stand for one language.
fn event(cx: &mut Context<'_>, expression: &Expression) -> Result<Term, Fault> {
    let term = cx.terms.attach(&expression.term);
    if cx.terms.has(term, Features::VARIABLE) {
        return Err(Fault::unreadable("the expression has a variable, so it is no one language"));
    }
    Ok(term)
}

fn detach(cx: &Context<'_>, term: Term, text: String) -> Result<Expression, Fault> {
    let variables = cx.terms.variables(&[term]).into_iter().map(|x| syntax::print(cx.terms, x));
    let variables = variables.collect();
    let term =
        cx.terms.detach(term).ok_or_else(|| Fault::internal("a result holds an automaton"))?;
    Ok(Expression { term: term.into(), text: text.into(), variables })
}

/// An expression that prints with the brackets it was typed with. No variable may look like a declared letter.
fn as_typed(cx: &Context<'_>, term: Term) -> Result<Expression, Fault> {
    let expression = detach(cx, term, syntax::print(cx.terms, term))?;
    let declared = cx.state.alphabet.as_deref();
    let is_letter = |name: &&String| {
        name.parse::<char>().is_ok_and(|c| declared.is_some_and(|all| all.contains(c.into())))
    };
    match expression.variables().iter().find(is_letter) {
        Some(name) => Err(Fault::unreadable(format!(
            "{name} is a variable in this notation; the letter is written '{name}'"
        ))),
        None => Ok(expression),
    }
}

/// An expression that prints without needless brackets.
fn computed(cx: &Context<'_>, term: Term) -> Result<Expression, Fault> {
    detach(cx, term, cx.show(term)?)
}
