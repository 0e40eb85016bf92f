//! Claims, derivatives, the session and the command line.

#[path = "../support/mod.rs"]
mod support;

mod claims;
mod command_line;
mod derivatives;
mod expression;
mod implication_syntax;
mod implications;
mod laws;
mod layout;
mod library;
mod limits;
mod manual;
mod properties;
mod session;
