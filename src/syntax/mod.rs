//! Text to terms and back.
//!
//! A line is parsed in two passes, each by a lalrpop grammar. The first parts it into a command, arguments and options.
//! The second reads one argument, in the notation in force, into a spanned [`SyntaxTree`], which is then lowered to terms.
//! Its lexer has two halves: `glyph` makes one sign of the many spellings of a thing, and `lexer` settles what each
//! sign means where it stands.

mod argument;
mod error;
mod formula;
mod glyph;
pub mod guess;
mod lexer;
mod line;
mod lower;
mod notation;
mod piece;
mod print;
mod regex;
#[cfg(test)]
mod round_trip;
mod scanner;
mod spelling;
mod tree;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    formula_grammar,
    "/syntax/formula_grammar.rs"
);
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    line_grammar,
    "/syntax/line_grammar.rs"
);

pub use argument::{parse_letters, parse_word};
pub use error::SyntaxError;
pub use formula::{opening_relation, parse_formula, parse_formula_in, relations};
pub use guess::digits::Implied;
pub use lexer::Surroundings;
pub use line::{Call, parse_line};
pub use lower::{Scope, nearest};
pub use notation::{Dialect, Notation, Reading};
pub use piece::{Piece, Span};
pub use print::{
    print, print_claim, print_class, print_flat, print_letter, print_letters, print_word,
};
pub use spelling::{SYMBOLS, is_invisible};
pub use tree::{Formula, SyntaxTree};
