//! Collects the derivative equations of both sides, or checks saved ones, and concludes that the sides are equal.

use rustc_hash::FxHashSet;

use super::{Expander, Head, induction};
use crate::kernel::{Axiom, Equation, System, Theorem};
use crate::proof::conversion::List;
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Claim, Features, LetterSet, Node, Side, Term};

/// The expansions of a pair of derivatives: one of each side, by the same word.
type Expansions = [Theorem; 2];
/// What the expansions of each pair say.
type Rows = Vec<[Equation; 2]>;

/// A proof by a system of derivative equations.
pub struct SystemProof {
    /// The claim, proved. It has the hypothesis `Σ = a + b` if it rests on the alphabet.
    pub theorem: Theorem,
    /// The side on which the letters stand in the equations.
    side: Side,
    /// For each pair of derivatives, the expansions of both: on letters, and with the letters on the left.
    rows: Rows,
    /// Each fresh letter, with the variable that it stands for.
    variables: Vec<(Term, Term)>,
}

impl SystemProof {
    /// For each pair of derivatives, starting with the two sides, the equation that each satisfies. There is none if
    /// the sides are similar.
    pub fn equations(&self, p: &mut Prover<'_>) -> Proved<Vec<[Equation; 2]>> {
        let mut rows = self.rows.clone();
        for equation in rows.as_flattened_mut() {
            p.budget.spend(p.terms.size(equation.right).min(1 << 20) as usize)?;
            if self.side == Side::Right {
                *equation = p.mirror_equation(*equation)?;
            }
            if !self.variables.is_empty() {
                *equation = equation.substitute(p.terms, &self.variables);
            }
        }
        Ok(rows)
    }
}

/// Proves a true equation without variables, or a true law without `&`, `~` and `Σ`.
///
/// `~` and `Σ` are expanded over the alphabet that is given, or else over the equation's own letters.
pub fn prove(p: &mut Prover<'_>, goal: Equation, over: Option<&LetterSet>) -> Proved<SystemProof> {
    p.budget.doing("proving");
    prove_from(p, goal, None, over)
}

/// Proves `goal` from the derivative equations of an earlier proof, which are checked. Nothing is searched for.
pub fn replay(
    p: &mut Prover<'_>,
    goal: Equation,
    equations: &[[Equation; 2]],
    alphabet: Option<&LetterSet>,
) -> Proved<SystemProof> {
    prove_from(p, goal, Some(equations.into()), alphabet)
}

fn prove_from(
    p: &mut Prover<'_>,
    goal: Equation,
    mut given: Option<Rows>,
    alphabet: Option<&LetterSet>,
) -> Proved<SystemProof> {
    let sides = [goal.left, goal.right];
    let has = |features| Claim::equal(goal.left, goal.right).has(p.terms, features);
    if p.is_boolean_law(goal) {
        return Err(Failure::NoProof("letters do not decide a law with &, ~ or Σ"));
    }
    let opaque = Features::CLASS | Features::MACHINE | Features::QUOTIENT | Features::REVERSE;
    if has(Features::VARIABLE) && has(opaque) {
        let why = "the axioms say nothing of classes, automata, reversal or quotients in a law";
        return Err(Failure::NoProof(why));
    }
    if has(Features::BOOLEAN) && !p.system.has(Axiom::MeetComm) {
        return Err(Failure::NoProof("the axioms in force say nothing of & or ~"));
    }
    let is_foreign = |letters| !p.terms.letters(&sides).minus(letters).is_empty();
    if has(Features::RELATIVE) && alphabet.is_some_and(is_foreign) {
        return Err(Failure::NoProof("it has ~ or Σ, and a letter from outside the alphabet"));
    }
    let own = (alphabet.is_none() && has(Features::RELATIVE)).then(|| p.terms.letters(&sides));
    let expander = Expander::new(alphabet.or(own.as_ref()));
    let as_letters = fresh_letters(p, &sides);
    let side = if p.system == System::Salomaa { Side::Right } else { Side::Left };
    let prepare = |p: &mut Prover<'_>, mut equation: Equation| {
        if !as_letters.is_empty() {
            equation = equation.substitute(p.terms, &as_letters);
        }
        if side == Side::Right { p.mirror_equation(equation) } else { Ok(equation) }
    };
    let prepared = prepare(p, goal)?;
    for equation in given.iter_mut().flatten().flatten() {
        *equation = prepare(p, *equation)?;
    }
    let (mut theorem, rows) = if side == Side::Left {
        SystemBuilder { p, expander }.prove(prepared, given)?
    } else {
        let dual = &mut Prover::new(p.terms, p.budget, System::Kleenean);
        let (mirrored, rows) = SystemBuilder { p: dual, expander }.prove(prepared, given)?;
        (p.mirror(&mirrored)?, rows)
    };
    let variables: Vec<_> = as_letters.iter().map(|&(x, letter)| (letter, x)).collect();
    if !variables.is_empty() {
        theorem = theorem.generalise(p.terms, &variables)?;
    }
    Ok(SystemProof { theorem, side, rows, variables })
}

/// Each variable of `roots`, with a letter that they do not have.
fn fresh_letters(p: &mut Prover<'_>, roots: &[Term]) -> Vec<(Term, Term)> {
    let variables = p.terms.variables(roots);
    if variables.is_empty() {
        return Vec::new();
    }
    let used = p.terms.letters(roots);
    let fresh = used.fresh();
    variables.into_iter().zip(fresh.map(|letter| p.make(Node::Letter(letter)))).collect()
}

/// Expands the pairs of derivatives of an equation without variables.
struct SystemBuilder<'s, 'a> {
    p: &'s mut Prover<'a>,
    expander: Expander<'s>,
}

impl SystemBuilder<'_, '_> {
    /// Proves `goal` from the `given` equations or else from those it finds. Gives those too.
    fn prove(mut self, goal: Equation, given: Option<Rows>) -> Proved<(Theorem, Rows)> {
        let left = self.p.normalise(goal.left, Modulo::Similar)?;
        let right = self.p.normalise(goal.right, Modulo::Similar)?;
        let first = [left.right(), right.right()];
        if first[0] == first[1] && given.as_ref().is_none_or(Vec::is_empty) {
            return Ok((left.then(right.symmetry())?, Vec::new()));
        }
        let rows = match given {
            None => self.expand_all(first, false)?,
            Some(given) => self.expand_given(first, &given)?,
        };
        let equations = rows.iter().map(|row| row.each_ref().map(Theorem::equation)).collect();
        let mut solved = Theorem::system(self.p.terms, Side::Left, rows)?;
        if !self.p.system.has(Axiom::ArdenLeft) {
            let rows = self.expand_all(first, true)?;
            solved = induction::conclude(self.p, &mut self.expander, &rows)?;
        }
        Ok((left.then(solved)?.then(right.symmetry())?, equations))
    }

    /// The expansions of all pairs of derivatives of `first`, breadth first. Rule R treats a pair of identical terms as
    /// a constant, so that is left out unless `whole` is set.
    fn expand_all(&mut self, first: [Term; 2], whole: bool) -> Proved<Vec<Expansions>> {
        let (mut pairs, mut seen, mut rows) = (vec![first], FxHashSet::from_iter([first]), vec![]);
        while let Some(&pair) = pairs.get(rows.len()) {
            let (row, [left, right]) = self.expand_pair(pair)?;
            let tails = left.moves.iter().zip(right.moves).map(|(x, y)| [x.1, y.1]);
            pairs.extend(tails.filter(|&next| (whole || next[0] != next[1]) && seen.insert(next)));
            rows.push(row);
        }
        Ok(rows)
    }

    /// The expansions of the pairs that `given` lists. Each must agree with the right side given for it.
    fn expand_given(&mut self, first: [Term; 2], given: &Rows) -> Proved<Vec<Expansions>> {
        let mut rows = Vec::new();
        for &[x, y] in given {
            let pair = [self.check(x)?, self.check(y)?];
            if rows.is_empty() && pair != first {
                break;
            }
            rows.push(self.expand_pair(pair)?.0);
        }
        let why = "the first pair of equations must be about the two sides of the goal";
        if rows.is_empty() { Err(Failure::NoProof(why)) } else { Ok(rows) }
    }

    /// The normal form of the left side of `equation`, if the right side is its expansion.
    fn check(&mut self, equation: Equation) -> Proved<Term> {
        let left = self.p.normalise(equation.left, Modulo::Similar)?.right();
        let found = self.expander.expand(self.p, left)?.right();
        let given = self.expander.normalise_and_expand(self.p, equation.right)?.right();
        let why = "an equation does not expand its left side by its derivatives";
        if found == given { Ok(left) } else { Err(Failure::NoProof(why)) }
    }

    /// Expands both of a pair by the same letters, and takes the results apart too.
    fn expand_pair(&mut self, [x, y]: [Term; 2]) -> Proved<(Expansions, [Head; 2])> {
        let SystemBuilder { p, expander } = self;
        let mut row = [expander.expand(p, x)?, expander.expand(p, y)?];
        let mut heads = row.each_ref().map(|expansion| Head::of(p.terms, expansion.right()));
        p.budget.spend(8 + heads[0].moves.len())?;
        if heads[0].accepts != heads[1].accepts {
            return Err(Failure::FALSE);
        }
        let [first, second] = heads.each_ref().map(|head| head.moves.iter().map(|member| member.0));
        if first.ne(second) {
            // A tail with & or ~ can be empty without being ∅. The other side then gets a member a∅ to match.
            for own in [0, 1] {
                for &(letter, _) in &heads[1 - own].moves {
                    if heads[own].tail(letter).is_none() {
                        row[own] = pad(p, row[own].clone(), letter)?;
                    }
                }
            }
            heads = row.each_ref().map(|expansion| Head::of(p.terms, expansion.right()));
        }
        Ok((row, heads))
    }
}

fn pad(p: &mut Prover<'_>, expansion: Theorem, letter: Term) -> Proved {
    let (head, nothing) = (expansion.right(), p.law_back(Axiom::ZeroRight, &[letter])?);
    let merged = p.merge(List::Head, head, nothing.right())?;
    let padded = expansion.then(p.law_back(Axiom::A9, &[head])?)?;
    Ok(padded.then(p.sum(head, nothing)?)?.then(merged)?)
}
