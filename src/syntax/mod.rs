//! Text to terms and back.
//!
//! A line is parsed in two passes, each by a lalrpop grammar. The first parts it into a command, arguments and options.
//! The second reads one argument, in the notation in force, into a spanned [`Tree`], which is then lowered to terms.

mod error;
mod lexer;
mod line;
mod lower;
mod notation;
mod piece;
mod print;
mod tree;
mod word;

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

pub use error::SyntaxError;
pub use lexer::{Lexer, Token};
pub use line::{Call, parse_line};
pub use lower::{Scope, nearest};
pub use notation::Notation;
pub use piece::{Piece, Span};
pub use print::{print, print_claim, print_flat, print_letter, print_letters, print_word};
pub use tree::{Formula, Tree};
pub use word::{parse_letters, parse_word};

/// Parses expressions joined by relations: one expression, a claim, or a chain.
pub fn parse_formula(piece: Piece<'_>, notation: Notation) -> Result<Formula, SyntaxError> {
    let mut tree = Tree::default();
    let parsed =
        formula_grammar::FormulaParser::new().parse(&mut tree, Lexer::new(piece, notation));
    let (first, rest) = parsed.map_err(|error| error::explain(error, piece, notation))?;
    Ok(Formula { tree, first, rest })
}
