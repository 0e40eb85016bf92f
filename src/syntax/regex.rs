//! The `regex` notation: patterns as programmers write them, read by `regex-syntax` and matched against a whole string.
//!
//! One rule tells a pattern from the line around it. A relation, `=>`, a comma, `#` or an option counts only
//! outside brackets and with a space after it, and all but the comma need one before them too. Every other character
//! belongs to the pattern.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind, Look};

use super::glyph::Glyph;
use super::lexer::misplaced_implication;
use super::tree::{Atom, Id, Item, SyntaxTree};
use super::{Dialect, Formula, Piece, Reading, Span, SyntaxError};
use crate::term::{LetterSet, Node, Relation, Term};

/// The large classes that the textbook notation can name between braces, so that they need not be printed in full.
pub(super) fn named_classes() -> &'static [(&'static str, LetterSet)] {
    static CLASSES: LazyLock<Vec<(&str, LetterSet)>> = LazyLock::new(|| {
        let class = |name| {
            let pattern = regex_syntax::parse(if name == "\\N" { "." } else { name }).ok()?;
            let HirKind::Class(class) = pattern.kind() else { return None };
            Some((name, letters(class)))
        };
        ["\\N", "\\D", "\\S", "\\W", "\\w", "\\d", "\\s"].into_iter().filter_map(class).collect()
    });
    &CLASSES
}

fn letters(class: &hir::Class) -> LetterSet {
    let ranges: Vec<(char, char)> = match class {
        hir::Class::Unicode(class) => class.iter().map(|run| (run.start(), run.end())).collect(),
        hir::Class::Bytes(class) => {
            class.iter().map(|run| (run.start().into(), run.end().into())).collect()
        }
    };
    LetterSet::from_ranges(ranges.into_iter().map(|(low, high)| (low.into(), high.into())))
}

/// The offsets of the characters that are neither escaped nor inside brackets.
pub(super) fn outside_brackets(text: &str) -> impl Iterator<Item = usize> + '_ {
    let (mut chars, mut groups, mut classes) = (text.char_indices().peekable(), 0usize, 0usize);
    std::iter::from_fn(move || {
        loop {
            let (at, c) = chars.next()?;
            match c {
                '\\' => _ = chars.next(),
                '[' => {
                    // A `]` that comes first in a class is a member.
                    chars.next_if(|next| next.1 == '^');
                    chars.next_if(|next| next.1 == ']');
                    classes += 1;
                }
                ']' if classes > 0 => classes -= 1,
                _ if classes > 0 => {}
                '(' | '{' => groups += 1,
                ')' | '}' => groups = groups.saturating_sub(1),
                _ if groups == 0 => return Some(at),
                _ => {}
            }
        }
    })
}

/// The relations between the patterns of a piece. One at either end needs a space only on its inner side.
pub(super) fn relations(piece: Piece<'_>) -> Vec<(Relation, Span)> {
    let relation = |at: usize| {
        let (before, from) = piece.text.split_at(at);
        if !before.is_empty() && !before.ends_with(char::is_whitespace) {
            return None;
        }
        let typed = from.split(char::is_whitespace).next()?;
        let relation = match typed {
            "=" | "==" | "===" | "=?" | "≡" => Relation::Equal,
            "!=" | "!==" | "≠" | "≢" => Relation::Unequal,
            "<=" | "⊆" | "≤" => Relation::Subset,
            ">=" | "⊇" | "≥" => Relation::Superset,
            _ => return None,
        };
        Some((relation, piece.start + at..piece.start + at + typed.len()))
    };
    outside_brackets(piece.text).filter_map(relation).collect()
}

/// A piece as glyphs, as far as it takes to find the clauses of an implication: all of a pattern is letters.
///
/// Patterns for source code have `=>` in them, so it is a sign only between two relations, or at an end of a claim.
pub(super) fn outline(piece: Piece<'_>) -> Vec<Glyph> {
    const ARROWS: [&str; 7] =
        ["=>", "==>", "⇒", "⟹", "\\implies", "\\Rightarrow", "\\Longrightarrow"];
    let (relations, text) = (relations(piece), piece.text);
    let gaps = outside_brackets(text).filter_map(|at| {
        let gap = text[at..].chars().next().filter(|c| c.is_whitespace())?;
        Some(piece.start + at..piece.start + at + gap.len_utf8())
    });
    let mut glyphs = Vec::new();
    for word in piece.parted(gaps).into_iter().filter(|word| !word.text.is_empty()) {
        let (start, end) = (word.start, word.end());
        let before = relations.partition_point(|relation| relation.1.start < start);
        let is_placed = (before > 0 || start == piece.start)
            && (before < relations.len() || end == piece.end())
            && !relations.is_empty();
        let mut push = |sign, start, end| glyphs.push(Glyph { sign, spaced: true, start, end });
        match word.text {
            _ if relations.get(before).is_some_and(|x| x.1.start == start) => push('=', start, end),
            typed if ARROWS.contains(&typed) && is_placed => push('⇒', start, end),
            "," => push(',', start, end),
            "and" => "and".chars().zip(start..).for_each(|(sign, at)| push(sign, at, at + 1)),
            typed if typed.ends_with(',') && !typed.ends_with("\\,") => {
                push('x', start, end - 1);
                push(',', end - 1, end);
            }
            _ => push('x', start, end),
        }
    }
    glyphs
}

/// Parses patterns joined by relations.
pub(super) fn parse(piece: Piece<'_>, dialect: Dialect) -> Result<Formula, SyntaxError> {
    if piece.text.contains(['>', '⇒', '⟹'])
        && let Some(arrow) = outline(piece).iter().find(|glyph| glyph.sign == '⇒')
    {
        return Err(misplaced_implication(piece, arrow.span()));
    }
    parse_clauses(piece, dialect, &[])
}

/// Parses patterns joined by relations, and by the `joints` of an implication, each of which stands as an `=`.
pub(super) fn parse_clauses(
    piece: Piece<'_>,
    dialect: Dialect,
    joints: &[Span],
) -> Result<Formula, SyntaxError> {
    let (mut tree, mut relations) = (SyntaxTree::default(), relations(piece));
    relations.extend(joints.iter().map(|joint| (Relation::Equal, joint.clone())));
    relations.sort_by_key(|relation| relation.1.start);
    let sides = piece.sides(&relations);
    let ids = sides.into_iter().map(|side| pattern(&mut tree, side, dialect));
    let ids = ids.collect::<Result<Vec<Id>, _>>()?;
    let rest = relations.into_iter().zip(&ids[1..]).map(|((sign, span), &id)| (sign, span, id));
    Ok(Formula { first: ids[0], rest: rest.collect(), tree })
}

fn pattern(tree: &mut SyntaxTree, piece: Piece<'_>, dialect: Dialect) -> Result<Id, SyntaxError> {
    if piece.text.is_empty() {
        return Err(SyntaxError::new(piece.span(), "expected a pattern")
            .help("the pattern of the empty string is ()"));
    }
    if let Ok(name) = piece.name() {
        let name = Atom::Name(tree.name(name.into()));
        return Ok(tree.add(Item::Atom(name, piece.span())));
    }
    let mut syntax = syntax_tree(piece)?;
    let shorthands = ast::visit(&syntax, Inspector { piece, shorthands: Vec::new() })?;
    let mut text = piece.text.to_string();
    if dialect.has(Reading::Ascii) && !shorthands.is_empty() {
        text = in_ascii(piece.text, &shorthands);
        syntax = syntax_tree(Piece { text: &text, start: 0 })
            .map_err(|error| SyntaxError { span: piece.span(), ..error })?;
    }
    let meaning = hir::translate::Translator::new().translate(&text, &syntax).map_err(|error| {
        let span = if text == piece.text { place(piece, error.span()) } else { piece.span() };
        SyntaxError::new(span, error.kind().to_string())
    })?;
    hir::visit(&meaning, TreeBuilder { tree, span: piece.span(), made: Vec::new() })
}

fn place(piece: Piece<'_>, span: &ast::Span) -> Span {
    piece.start + span.start.offset..piece.start + span.end.offset
}

fn syntax_tree(piece: Piece<'_>) -> Result<Ast, SyntaxError> {
    /// Deeper than any real pattern, and shallow enough for the parts of `regex-syntax` that recurse.
    const DEEPEST: u32 = 2_000;
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(DEEPEST).build();
    parser.parse(piece.text).map_err(|error| {
        let (span, at) = (place(piece, error.span()), error.span().start.offset);
        let nearby = (0..=2).filter_map(|back| piece.text.get(at.saturating_sub(back)..));
        let begins = |typed: &str| nearby.clone().any(|from| from.starts_with(typed));
        let refused = |what| SyntaxError::new(span.clone(), format!("{what} are not supported"));
        match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => {
                SyntaxError::limit(span, format!("a pattern can be nested at most {DEEPEST} deep"))
            }
            ast::ErrorKind::UnsupportedLookAround => {
                refused("look-around assertions (look-ahead and look-behind)")
                    .help("the textbook notation has `&` and `~`, which say the same")
            }
            kind if *kind == ast::ErrorKind::UnsupportedBackreference
                || ["\\k", "\\g", "(?P="].into_iter().any(begins) =>
            {
                refused("back-references")
                    .help("with them, a pattern need not be a regular expression")
            }
            _ if begins("(?>") => refused("atomic groups").help("write a plain group, (?:...)"),
            ast::ErrorKind::EscapeUnexpectedEof => {
                SyntaxError::new(span, "this escape is cut short")
                    .help("a space at the end of a pattern is written [ ]")
            }
            kind => SyntaxError::new(span, kind.to_string()),
        }
    })
}

/// The pattern with each `\d`, `\w` and `\s` replaced by its ASCII class.
fn in_ascii(pattern: &str, shorthands: &[ast::ClassPerl]) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for shorthand in shorthands {
        let name = match shorthand.kind {
            ast::ClassPerlKind::Digit => "digit",
            ast::ClassPerlKind::Space => "space",
            ast::ClassPerlKind::Word => "word",
        };
        text += &pattern[done..shorthand.span.start.offset];
        text += &format!("[{}[:{name}:]]", if shorthand.negated { "^" } else { "" });
        done = shorthand.span.end.offset;
    }
    text + &pattern[done..]
}

/// Finds shorthand classes, and refuses a possessive quantifier, which `regex-syntax` would read as two repetitions.
struct Inspector<'a> {
    piece: Piece<'a>,
    shorthands: Vec<ast::ClassPerl>,
}

impl ast::Visitor for Inspector<'_> {
    type Output = Vec<ast::ClassPerl>;
    type Err = SyntaxError;

    fn finish(self) -> Result<Self::Output, SyntaxError> {
        Ok(self.shorthands)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), SyntaxError> {
        match node {
            Ast::ClassPerl(class) => self.shorthands.push((**class).clone()),
            Ast::Repetition(outer)
                if outer.op.kind == ast::RepetitionKind::OneOrMore
                    && matches!(*outer.ast, Ast::Repetition(_)) =>
            {
                let span = place(self.piece, &outer.op.span);
                return Err(SyntaxError::new(span, "possessive quantifiers are not supported")
                    .help("to repeat a repetition, bracket it: (a*)+"));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), SyntaxError> {
        if let ast::ClassSetItem::Perl(class) = item {
            self.shorthands.push(class.clone());
        }
        Ok(())
    }
}

/// Adds a pattern's items to a tree, operands first.
struct TreeBuilder<'a> {
    tree: &'a mut SyntaxTree,
    span: Span,
    made: Vec<Id>,
}

const STARTS: [Look; 3] = [Look::Start, Look::StartLF, Look::StartCRLF];
const ENDS: [Look; 3] = [Look::End, Look::EndLF, Look::EndCRLF];

/// Whether one of `anchors` comes after something that can match a character.
fn has_inner_anchor<'a>(parts: impl Iterator<Item = &'a Hir>, anchors: [Look; 3]) -> bool {
    let from_first = parts.skip_while(|part| part.properties().maximum_len() == Some(0));
    let mut later = from_first.skip(1).map(|part| part.properties().look_set());
    later.any(|looks| anchors.into_iter().any(|anchor| looks.contains(anchor)))
}

impl TreeBuilder<'_> {
    fn atom(&mut self, atom: Atom) -> Id {
        self.tree.add(Item::Atom(atom, self.span.clone()))
    }

    fn join(&mut self, operator: fn(Term, Term) -> Node, parts: Vec<Id>) -> Id {
        let joined = parts.into_iter().reduce(|x, y| self.tree.add(Item::Binary(operator, x, y)));
        joined.unwrap_or_else(|| self.atom(Atom::Constant(Term::EPSILON)))
    }

    fn repeat(&mut self, body: Id, min: u32, max: Option<u32>) -> Id {
        let mut add = |item| self.tree.add(item);
        let mut parts = Vec::new();
        match (min, max) {
            (1, None) => return add(Item::Unary(Node::Plus, body)),
            (0, _) => {}
            (1, _) => parts.push(body),
            _ => parts.push(add(Item::Power(body, min))),
        }
        match max.map(|max| max - min) {
            None => parts.push(add(Item::Unary(Node::Star, body))),
            Some(0) => {}
            Some(more) => {
                let optional = add(Item::Unary(Node::Optional, body));
                parts.push(if more == 1 { optional } else { add(Item::Power(optional, more)) });
            }
        }
        self.join(Node::Product, parts)
    }
}

impl hir::Visitor for TreeBuilder<'_> {
    type Output = Id;
    type Err = SyntaxError;

    fn finish(self) -> Result<Id, SyntaxError> {
        Ok(self.made[0])
    }

    fn visit_post(&mut self, node: &Hir) -> Result<(), SyntaxError> {
        let mut parts = self.made.split_off(self.made.len() - node.kind().subs().len());
        let refused = |what: &str| {
            Err(SyntaxError::new(self.span.clone(), format!("{what} are not supported"))
                .help("a pattern is matched against the whole string, and only `^` and `$` at its ends are allowed"))
        };
        let id = match node.kind() {
            HirKind::Look(look) if !STARTS.contains(look) && !ENDS.contains(look) => {
                return refused("word boundaries, a kind of look-around,");
            }
            HirKind::Concat(subs)
                if has_inner_anchor(subs.iter(), STARTS)
                    || has_inner_anchor(subs.iter().rev(), ENDS) =>
            {
                return refused("anchors inside a pattern");
            }
            HirKind::Repetition(repetition)
                if repetition.max != Some(1) && !node.properties().look_set().is_empty() =>
            {
                return refused("anchors inside a repetition");
            }
            HirKind::Empty | HirKind::Look(_) => self.atom(Atom::Constant(Term::EPSILON)),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                let letters = text.chars().map(|c| self.atom(Atom::Letter(c.into()))).collect();
                self.join(Node::Product, letters)
            }
            HirKind::Class(class) => {
                let class = self.tree.class(letters(class));
                self.atom(class)
            }
            HirKind::Repetition(times) => self.repeat(parts[0], times.min, times.max),
            HirKind::Capture(_) => parts[0],
            HirKind::Concat(subs) => {
                let mut subs = subs.iter();
                parts.retain(|_| !matches!(subs.next().map(Hir::kind), Some(HirKind::Look(_))));
                self.join(Node::Product, parts)
            }
            HirKind::Alternation(_) => self.join(Node::Sum, parts),
        };
        self.made.push(id);
        Ok(())
    }
}
