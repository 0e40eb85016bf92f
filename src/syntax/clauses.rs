//! Finds the clauses of an implication, `H1, H2 => CLAIM`, among the glyphs of a line.
//!
//! The clauses are not read one by one. What parts them becomes a [`CLAUSE`] glyph and the brackets around them are
//! dropped, so that the lexer reads the whole line at once, and each of its guesses holds for every clause.

use std::ops::Range;

use super::glyph::{CLAUSE, Glyph, PROSE, may_be_membership, sign_at};
use super::guess::mark::is_label;
use super::{Piece, Span, SyntaxError};

/// `glyphs` with a [`CLAUSE`] between each two clauses. The last clause is the conclusion.
pub(super) fn mark(piece: Piece<'_>, glyphs: &[Glyph]) -> Result<Vec<Glyph>, SyntaxError> {
    let line = Line::new(piece, glyphs);
    let mut marked = Vec::with_capacity(glyphs.len());
    let mut tasks = vec![Task::Part(0..glyphs.len(), Role::Conclusion)];
    while let Some(task) = tasks.pop() {
        let (part, role) = match task {
            Task::Part(part, role) => (line.unbracketed(part), role),
            Task::Joint(joint) => {
                let Span { start, end } = line.span(&joint);
                marked.push(Glyph { sign: CLAUSE, spaced: true, start, end });
                continue;
            }
        };
        let joints = line.joints(&part, role)?;
        if joints.is_empty() {
            marked.extend(&glyphs[part]);
            continue;
        }
        let (mut end, mut role) = (part.end, role);
        for joint in joints.iter().rev() {
            line.expect_claim(joint.end..end, role, joint, "after")?;
            tasks.extend([Task::Part(joint.end..end, role), Task::Joint(joint.clone())]);
            (end, role) = (joint.start, Role::Hypothesis);
        }
        line.expect_claim(part.start..end, role, &joints[0], "before")?;
        tasks.push(Task::Part(part.start..end, role));
    }
    Ok(marked)
}

/// Fails if a clause of `marked` has a label, or may be two hypotheses that no comma parts. Either would be read as a product.
pub(super) fn expect_only_claims(piece: Piece<'_>, marked: &[Glyph]) -> Result<(), SyntaxError> {
    let mut clauses = marked.split(|glyph| glyph.sign == CLAUSE).peekable();
    while let Some(clause) = clauses.next() {
        let role = if clauses.peek().is_some() { Role::Hypothesis } else { Role::Conclusion };
        expect_only_claim(piece, clause, role)?;
    }
    Ok(())
}

fn expect_only_claim(piece: Piece<'_>, clause: &[Glyph], role: Role) -> Result<(), SyntaxError> {
    let line = Line::new(piece, clause);
    let whole = 0..clause.len();
    let groups = Vec::from_iter(line.outermost(&whole).map(|at| at..line.last[at] + 1));
    let is_element =
        |sign: &&Run| line.sign(sign.start) == '∈' && is_membership(clause, sign.start);
    if let Some(sign) = groups.iter().find(is_element).filter(|_| line.relations_in(&whole) > 1) {
        return Err(SyntaxError::new(line.span(sign), "this could be membership in a chain, or ε")
            .help("part `w ∈ E` from the next claim by a comma; the empty word is `ε`"));
    }
    for pair in groups.windows(2).filter(|pair| line.is_gap(pair[1].start)) {
        let at_end = |group: &&Run| group.start == 0 || group.end == whole.end;
        if let Some(label) = pair.iter().filter(at_end).find(|x| is_label(line.typed(x))) {
            let message = format!("`{}` could be a label, or a factor", line.typed(label));
            return Err(SyntaxError::new(line.span(label), message)
                .help("leave labels out of an implication; a factor needs no brackets"));
        }
        let is_in_chain = (1..line.relations_in(&whole)).contains(&line.relations[pair[1].start]);
        if is_in_chain && role == Role::Hypothesis {
            let message =
                "this could be a product in a chain, or two claims with no comma between them";
            return Err(SyntaxError::new(line.span(&(pair[0].start..pair[1].end)), message).help(
                "part the hypotheses by commas; in a chain, put the expression in brackets",
            ));
        }
    }
    Ok(())
}

/// The error for a second conclusion, which begins at `span`.
pub(super) fn several_conclusions(span: Span) -> SyntaxError {
    SyntaxError::new(span, "an implication has only one conclusion")
        .help("state one implication for each conclusion")
}

/// Whether the glyph at `at` is a sign of membership between two operands.
pub(super) fn is_membership(glyphs: &[Glyph], at: usize) -> bool {
    may_be_membership(glyphs, at) && is_infix(glyphs, &(at..at + 1))
}

/// Whether `run` stands between two operands. A `+` that touches what comes before it may be one or more.
fn is_infix(glyphs: &[Glyph], run: &Run) -> bool {
    let ends = |x: &Glyph| x.closes() || matches!(x.sign, '+' | '^') && !x.spaced;
    glyphs.get(run.start.wrapping_sub(1)).is_some_and(ends)
        && glyphs.get(run.end).is_some_and(|next| next.opens())
}

/// Some glyphs in a row, by their indices.
type Run = Range<usize>;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Hypothesis,
    Conclusion,
}

enum Task {
    Part(Run, Role),
    Joint(Run),
}

struct Line<'a> {
    piece: Piece<'a>,
    glyphs: &'a [Glyph],
    /// For a bracket that opens, the one that closes it. For any other glyph, itself.
    last: Vec<usize>,
    /// How many relations stand before each glyph, and before the end.
    relations: Vec<usize>,
}

impl<'a> Line<'a> {
    fn new(piece: Piece<'a>, glyphs: &'a [Glyph]) -> Line<'a> {
        let last = (0..glyphs.len()).collect();
        let (mut line, mut open) = (Line { piece, glyphs, last, relations: vec![0] }, Vec::new());
        for (at, glyph) in glyphs.iter().enumerate() {
            match (open.last().map(|&at| line.sign(at)), glyph.sign) {
                (_, '(' | '[' | '{') => open.push(at),
                (Some('('), ')') | (Some('['), ']') | (Some('{'), '}') => {
                    open.pop().into_iter().for_each(|opener| line.last[opener] = at);
                }
                _ => {}
            }
            let is_relation = glyph.relation().is_some() || is_membership(glyphs, at);
            line.relations.push(line.relations[at] + usize::from(is_relation));
        }
        line
    }

    fn sign(&self, at: usize) -> char {
        sign_at(self.glyphs, at)
    }

    fn span(&self, run: &Run) -> Span {
        self.glyphs[run.start].start..self.glyphs[run.end - 1].end
    }

    /// The text of `run`. Of `\text{ and }` that is the word.
    fn typed(&self, run: &Run) -> &str {
        let typed = self.piece.at(self.span(run));
        let prose = typed.split_once('{').filter(|_| self.sign(run.start) == PROSE);
        prose.map_or(typed, |(_, inner)| inner.trim_matches([' ', ',']))
    }

    fn relations_in(&self, run: &Run) -> usize {
        self.relations[run.end] - self.relations[run.start]
    }

    /// Whether a space parts two operands, the second of which begins at `at`. The space after `\alpha` only ends it.
    fn is_gap(&self, at: usize) -> bool {
        let (before, after) = (self.glyphs[at - 1], self.glyphs[at]);
        is_infix(self.glyphs, &(at..at))
            && before.sign != '+'
            && after.spaced
            && (after.start > before.end + 1 || !self.piece.at(before.span()).starts_with('\\'))
            && !is_membership(self.glyphs, at - 1)
            && !is_membership(self.glyphs, at)
    }

    /// The glyphs of `part` that are outside its brackets.
    fn outermost(&self, part: &Run) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| Some(self.last.get(at)? + 1);
        std::iter::successors(Some(part.start), next).take_while(|&at| at < part.end)
    }

    /// `part` without the brackets around all of it, if they hold a claim.
    fn unbracketed(&self, mut part: Run) -> Run {
        while part.len() > 2
            && self.last[part.start] == part.end - 1
            && self.relations_in(&part) > 0
        {
            part = part.start + 1..part.end - 1;
        }
        part
    }

    /// `word`, in either case, if it begins at `at` and nothing touches it.
    fn word(&self, at: usize, word: &str) -> Option<Run> {
        let is_prose = self.sign(at) == PROSE;
        let run = at..at + if is_prose { 1 } else { word.len() };
        let is_apart = |at: usize| match self.glyphs.get(at.wrapping_sub(1)..=at) {
            Some([before, after]) => before.end < after.start || before.sign == ',',
            _ => true,
        };
        let is_typed = run.end <= self.glyphs.len() && self.typed(&run).eq_ignore_ascii_case(word);
        (is_typed && (is_prose || is_apart(run.start) && is_apart(run.end))).then_some(run)
    }

    /// What begins at `at` and always means "and": a comma, `&&`, `/\`, or the word between two operands.
    fn conjunction(&self, at: usize) -> Option<Run> {
        let after = self.piece.at(self.glyphs[at].end..self.piece.end());
        match (self.sign(at), self.sign(at + 1)) {
            (',', _) => {
                let begins_claim = |and: &Run| self.glyphs.get(and.end).is_some_and(|x| x.opens());
                Some(at..self.word(at + 1, "and").filter(begins_claim).map_or(at + 1, |x| x.end))
            }
            ('&', '&') if after.starts_with('&') => Some(at..at + 2),
            ('/', '-') if after.starts_with('\\') => Some(at..at + 2),
            ('/', _) if after.starts_with("\\ ") => Some(at..at + 1),
            _ => self.word(at, "and").filter(|and| is_infix(self.glyphs, and)),
        }
    }

    /// The loosest signs that part `part`: implication signs, else conjunctions, else wedges.
    fn joints(&self, part: &Run, role: Role) -> Result<Vec<Run>, SyntaxError> {
        let arrows = self.outermost(part).filter(|&at| self.sign(at) == '⇒');
        let arrows: Vec<Run> = arrows.map(|at| at..at + 1).collect();
        match (arrows.first(), role) {
            (Some(_), Role::Conclusion) => {
                let mut between = arrows.windows(2).map(|pair| pair[0].end..pair[1].start);
                between.try_for_each(|part| self.expect_one_claim(part))?;
                return Ok(arrows);
            }
            (Some(arrow), Role::Hypothesis) => {
                let message = "a hypothesis cannot itself be an implication";
                return Err(SyntaxError::new(self.span(arrow), message)
                    .help("assume the instance of its conclusion that you need"));
            }
            (None, _) => {}
        }
        let mut joints: Vec<Run> = Vec::new();
        for at in self.outermost(part) {
            if joints.last().is_none_or(|last| last.end <= at) {
                joints.extend(self.conjunction(at).filter(|joint| joint.end <= part.end));
            }
        }
        if joints.is_empty() && role == Role::Hypothesis {
            joints = self.wedges(part)?;
        }
        match (joints.first(), role) {
            (Some(joint), Role::Conclusion) if self.relations_in(part) > 1 => {
                Err(several_conclusions(self.span(joint)))
            }
            _ => Ok(joints),
        }
    }

    /// Fails if `part`, between two implication signs, has several claims and no brackets around them all. In
    /// `A => B and B => A` the first `B` is no hypothesis, whatever sign stands for the `and`.
    fn expect_one_claim(&self, part: Run) -> Result<(), SyntaxError> {
        if self.relations_in(&part) < 2 || self.unbracketed(part.clone()) != part {
            return Ok(());
        }
        Err(SyntaxError::new(self.span(&part), "this could end one implication and begin another")
            .help("state one implication a line, with all its hypotheses before one `=>`, or put these in brackets"))
    }

    /// The `∧` that mean "and". That needs just one between each two relations, as `∧` is also ε and intersection.
    ///
    /// With none, `part` is one claim or a chain. It is refused if a sign between two relations could join claims.
    fn wedges(&self, part: &Run) -> Result<Vec<Run>, SyntaxError> {
        let is_between = |run: &Run| {
            is_infix(self.glyphs, run)
                && self.relations_in(&(part.start..run.start)) > 0
                && run.end <= part.end
                && self.relations_in(&(run.end..part.end)) > 0
        };
        let signs = self.outermost(part).map(|at| self.word(at, "or").unwrap_or(at..at + 1));
        let signs: Vec<Run> = signs.filter(is_between).collect();
        let wedges = Vec::from_iter(signs.iter().filter(|x| self.sign(x.start) == '∧').cloned());
        let before = wedges.iter().map(|wedge| self.relations_in(&(part.start..wedge.start)));
        if before.eq(1..self.relations_in(part)) {
            return Ok(wedges);
        }
        for sign in &signs {
            let typed = self.typed(sign);
            let is_or = self.sign(sign.start) == '∨' || typed.eq_ignore_ascii_case("or");
            let way = match typed {
                _ if is_or => "state one implication for each case",
                "&" | ";" | "^" => "part the hypotheses by commas",
                "." if self.glyphs[sign.end].spaced && !self.glyphs[sign.start].spaced => {
                    "part the hypotheses by commas"
                }
                _ if self.sign(sign.start) == '∧' => "part the hypotheses by commas",
                _ => continue,
            };
            let message =
                format!("this `{typed}` could join two claims, or belong to an expression");
            return Err(SyntaxError::new(self.span(sign), message)
                .help(format!("{way}; in a chain, put the expression in brackets")));
        }
        Ok(Vec::new())
    }

    /// Fails unless `part`, which stands on this `side` of `joint`, has a relation.
    fn expect_claim(
        &self,
        part: Run,
        role: Role,
        joint: &Run,
        side: &str,
    ) -> Result<(), SyntaxError> {
        if self.relations_in(&part) > 0 {
            return Ok(());
        }
        let typed = self.typed(joint);
        if part.is_empty() {
            let what = if role == Role::Hypothesis { "hypothesis" } else { "conclusion" };
            let message = format!("expected a {what} {side} `{typed}`");
            let error = SyntaxError::new(self.span(joint), message)
                .help("an implication is written `H1, H2 => CLAIM`");
            return Err(SyntaxError { is_unfinished: part.end == self.glyphs.len(), ..error });
        }
        let help = match self.sign(joint.start) {
            _ if self.glyphs[part.clone()].iter().any(|glyph| glyph.sign == '∈') => {
                "`∈` means membership only with a space on each side, and otherwise ε".into()
            }
            '⇒' => format!(
                "`{typed}` stands between claims, as in `R <= S => R* <= S*`; an inclusion is `<=` or `>=`"
            ),
            _ if typed.eq_ignore_ascii_case("and") => {
                format!("`{typed}` joins hypotheses; as three letters it is written ({typed})")
            }
            _ => "each hypothesis has two sides and one of =, <= or >= between them".into(),
        };
        Err(SyntaxError::new(self.span(&part), "this is an expression, not a claim").help(help))
    }
}
