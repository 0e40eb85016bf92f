//! A REPL and proof assistant for Kleenean algebra, the algebra of regular expressions.
//!
//! The library runs the same lines as the prompt, and gives the same text and JSON:
//!
//! ```
//! use kleenean::{Session, Status};
//!
//! let reports = Session::new().run("(a+b)* = a* + b*");
//! assert_eq!(reports[0].status(), Status::Fails);
//! assert!(reports[0].json().unwrap().contains(r#""counterexample":"ab""#));
//! ```

mod automaton;
mod budget;
mod class;
mod cli;
mod decide;
mod fault;
mod format;
mod homework;
mod kernel;
mod net;
mod phrase;
mod proof;
mod session;
mod syntax;
mod term;

pub use cli::main;
pub use fault::Status;
pub use session::{Report, Session};
