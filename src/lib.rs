//! A REPL and proof assistant for Kleenean algebra, the algebra of regular expressions.
//!
//! An [`Engine`] gives typed answers, under limits that the caller sets:
//!
//! ```
//! use kleenean::{Claim, Engine, Relation, Side, Verdict};
//!
//! let engine = Engine::new().alphabet("ab".chars()).step_limit(10_000_000);
//! let (answer, key) = (engine.expression("a* + b*")?, engine.expression("(a+b)*")?);
//! let decision = engine.decide(&Claim::new(answer, Relation::Equal, key))?;
//! assert_eq!(decision.verdict, Verdict::False);
//! let missed = decision.counterexample.unwrap();
//! assert_eq!((&*missed.word, missed.side), ("ab", Side::Right));
//! # Ok::<(), kleenean::Error>(())
//! ```
//!
//! A [`Session`] runs the same lines as the prompt, and gives the same text and JSON:
//!
//! ```
//! use kleenean::{Session, Status};
//!
//! let reports = Session::new().run("(a+b)* = a* + b*");
//! assert_eq!(reports[0].status(), Status::Fails);
//! assert!(reports[0].json().unwrap().contains(r#""counterexample":"ab""#));
//! ```
//!
//! The default feature `cli` adds the `kleenean` command and the crates for the terminal.

#![warn(unnameable_types)]
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the session has parts that only the command uses")
)]

mod api;
mod automaton;
mod budget;
mod class;
#[cfg(feature = "cli")]
mod cli;
mod decide;
mod fault;
mod format;
#[cfg(feature = "cli")]
mod homework;
mod kernel;
mod net;
mod phrase;
mod proof;
mod session;
mod syntax;
mod term;

pub use api::{
    Automaton, Claim, Counterexample, Decision, Engine, Error, ErrorKind, Expression, Proof,
    Relations,
};
#[cfg(feature = "cli")]
pub use cli::main;
pub use decide::HoldsIn;
pub use fault::Status;
pub use session::{Report, Session};
pub use syntax::Notation;
pub use term::{Relation, Side, Verdict};
