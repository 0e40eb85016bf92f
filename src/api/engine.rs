//! The calls that a program can make. Each runs as one command of a session of its own.

use std::time::Duration;

use super::convert::{as_typed, computed, decision, event, pay_to_read, pose};
use super::error::{Error, ErrorKind};
use super::values::{Automaton, Claim, Decision, Expression, Proof};
use crate::automaton::Dfa;
use crate::budget::Limits;
use crate::decide::{HoldsIn, derivative};
use crate::fault::Fault;
use crate::proof::assistant::Wishes;
use crate::session::commands::proofs::{establish, settle};
use crate::session::{Context, Done, Session, Settings};
use crate::syntax::{Notation, Piece};
use crate::term::{self, Alphabet, Implication, Letter, LetterSet, Relation, Verdict};

/// A notation, an alphabet and limits, and the calls that work under them.
///
/// It holds nothing else, so it can be shared among threads. The limits apply to each call anew.
#[derive(Clone, Debug)]
pub struct Engine {
    notation: Notation,
    alphabet: Option<LetterSet>,
    domain: HoldsIn,
    time: Duration,
    steps: u64,
    memory: (usize, fn() -> usize),
}

impl Default for Engine {
    fn default() -> Engine {
        let Limits { time, memory, allocated, .. } = Limits::default();
        let (notation, memory) = (Notation::default(), (memory, allocated));
        Engine {
            notation,
            alphabet: None,
            domain: HoldsIn::Languages,
            time,
            steps: u64::MAX,
            memory,
        }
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

    /// Chooses where a claim must hold to be true, for [`Engine::decide`] and [`Engine::prove`]: for languages, which is
    /// the default, or in every Kleene algebra.
    ///
    /// For the latter, proofs are from Kozen's axioms, and [`Relations`](crate::Relations) can make a claim false if it has no letter. A
    /// claim with `&`, `-`, `~`, `Σ`, a quotient or a reversal has no meaning there, and is an error.
    ///
    /// ```
    /// # use kleenean::{Engine, HoldsIn, Verdict};
    /// let engine = Engine::new().must_hold_in(HoldsIn::KleeneAlgebras);
    /// let decision = engine.decide(&engine.claim("RR = ε => R = ε")?)?;
    /// assert_eq!(decision.verdict, Verdict::False);
    /// let swap = decision.relations.unwrap();
    /// assert_eq!((swap.points, &swap.values[0].1[..]), (2, &[[0, 1], [1, 0]][..]));
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    #[must_use]
    pub fn must_hold_in(self, domain: HoldsIn) -> Engine {
        Engine { domain, ..self }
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

    /// Reads a claim: two expressions joined by `=`, `<=`, `>=` or `!=`, or an implication `H1, H2 => CLAIM`.
    ///
    /// ```
    /// let claim = kleenean::Engine::new().claim("ab ⊆ (a|b)*")?;
    /// assert_eq!(claim.to_string(), "ab <= (a+b)*");
    /// let claim = kleenean::Engine::new().claim("R ⊆ S and S ⊆ T ⇒ R ⊆ T")?;
    /// assert_eq!(claim.to_string(), "R <= S, S <= T => R <= T");
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn claim(&self, text: &str) -> Result<Claim, Error> {
        self.run(ErrorKind::Limit, |cx| {
            pay_to_read(cx, text)?;
            let Implication { hypotheses, conclusion } =
                cx.implication(Piece::new(text))?.implication;
            let typed = |claim: term::Claim| -> Result<Claim, Fault> {
                Ok(Claim::new(
                    as_typed(cx, claim.left)?,
                    claim.relation,
                    as_typed(cx, claim.right)?,
                ))
            };
            hypotheses
                .into_iter()
                .try_fold(typed(conclusion)?, |all, x| Ok(all.assuming(typed(x)?)))
        })
    }

    /// Decides a claim. Derivatives find the verdict, and automata built another way confirm it. An implication is true
    /// only with a proof, and false only with a countermodel.
    ///
    /// ```
    /// # use kleenean::{Engine, HoldsIn, Side, Verdict};
    /// let engine = Engine::new();
    /// let decision = engine.decide(&engine.claim("(R+S)* = R* + S*")?)?;
    /// assert_eq!(decision.verdict, Verdict::False);
    /// let found = decision.counterexample.unwrap();
    /// assert_eq!((&*found.word, found.side), ("ab", Side::Left));
    /// assert_eq!(format!("{} = {}", found.substitution[0].0, found.substitution[0].1), "R = a");
    ///
    /// let decision = engine.decide(&engine.claim("RS = SR => R*S = SR*")?)?;
    /// assert_eq!((decision.verdict, decision.holds_in), (Verdict::True, Some(HoldsIn::KleeneAlgebras)));
    /// # Ok::<(), kleenean::Error>(())
    /// ```
    pub fn decide(&self, claim: &Claim) -> Result<Decision, Error> {
        self.run(ErrorKind::Limit, |cx| {
            let stated = pose(cx, claim, self.domain)?;
            let found = cx.assistant().decide_implication(&stated)?;
            decision(cx, &stated, found)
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

    /// Proves an equation or an inclusion from its hypotheses and the `kleenean` axioms, or Kozen's if it
    /// [must hold in](Engine::must_hold_in) every Kleene algebra.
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
            let stated = pose(cx, claim, self.domain)?;
            let (claim, is_false) = (stated.conclusion, || Fault::wrong("the claim is false"));
            if claim.relation == Relation::Unequal {
                return Err(Fault::unreadable("a proof is about =, <= or >=, and never !="));
            }
            let proof = if !stated.hypotheses.is_empty() {
                let begun = cx.assistant().begin_implication("t1", &stated)?;
                let (found, proof) = settle(cx, &begun, Wishes::default())?;
                let tried = found.conditional.and_then(|conditional| conditional.message);
                proof.ok_or_else(|| tried.map_or_else(is_false, Fault::unknown))?
            } else if cx.decider().decide(claim)?.verdict == Verdict::False {
                return Err(is_false());
            } else {
                establish(cx, "t1", claim, Wishes::default())?
            };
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
