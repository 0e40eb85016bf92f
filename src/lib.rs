//! A REPL and proof assistant for Kleenean algebra, the algebra of regular expressions.
#![allow(dead_code, unused_imports)]

mod kernel;
mod proof;
mod term;
