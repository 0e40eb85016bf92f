//! Collects the derivative equations of both sides, or checks saved ones, and concludes that the sides are equal.

use rustc_hash::FxHashSet;

use super::{Expander, Head, induction};
use crate::kernel::{Axiom, Equation, System, Theorem};
use crate::proof::conversion::List;
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Claim, Features, Letter, LetterSet, Node, Side, Term};

/// A proof by a system of derivative equations.
pub struct SystemProof {
    /// The claim, proved. It has the hypothesis `Σ = a + b` if it rests on the alphabet.
    pub theorem: Theorem,
    /// The side on which the letters stand in the equations.
    side: Side,
    /// For each pair of derivatives, the expansions of both: on letters, and with the letters on the left.
    rows: Vec<[Equation; 2]>,
    /// Each fresh letter, with the variable that it stands for.
    variables: Vec<(Term, Term)>,
}

impl SystemProof {
    /// For each pair of derivatives, starting with the two sides, the equation that each satisfies. There is none if
    /// the sides are similar.
    pub fn equations(&self, p: &mut Prover<'_>) -> Result<Vec<[Equation; 2]>, Failure> {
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
/// `~` and `Σ` are expanded over `alphabet`, or over the equation's own letters if none is given.
pub fn prove(
    p: &mut Prover<'_>,
    goal: Equation,
    alphabet: Option<&LetterSet>,
) -> Result<SystemProof, Failure> {
    p.budget.doing("proving");
    prove_from(p, goal, None, alphabet)
}

/// Proves `goal` from the derivative equations of an earlier proof, which are checked. Nothing is searched for.
pub fn replay(
    p: &mut Prover<'_>,
    goal: Equation,
    equations: &[[Equation; 2]],
    alphabet: Option<&LetterSet>,
) -> Proved {
    Ok(prove_from(p, goal, Some(equations), alphabet)?.theorem)
}

fn prove_from(
    p: &mut Prover<'_>,
    goal: Equation,
    given: Option<&[[Equation; 2]]>,
    alphabet: Option<&LetterSet>,
) -> Result<SystemProof, Failure> {
    let sides = [goal.left, goal.right];
    let has = |features| Claim::equal(goal.left, goal.right).has(p.terms, features);
    if p.is_boolean_law(goal) {
        return Err(Failure::NoProof("letters do not decide a law with &, ~ or Σ"));
    }
    if has(Features::VARIABLE)
        && has(Features::CLASS | Features::MACHINE | Features::QUOTIENT | Features::REVERSE)
    {
        return Err(Failure::NoProof(
            "the axioms say nothing of classes, automata, reversal or quotients in a law",
        ));
    }
    if has(Features::BOOLEAN) && !p.system.has(Axiom::MeetComm) {
        return Err(Failure::NoProof("the axioms in force say nothing of & or ~"));
    }
    let own_letters =
        (alphabet.is_none() && has(Features::RELATIVE)).then(|| p.terms.letters(&sides));
    let expander = &mut Expander::new(alphabet.or(own_letters.as_ref()));
    let as_letters = fresh_letters(p, &sides);
    let side = if p.system == System::Salomaa { Side::Right } else { Side::Left };
    let prepare = |p: &mut Prover<'_>, mut equation: Equation| {
        if !as_letters.is_empty() {
            equation = equation.substitute(p.terms, &as_letters);
        }
        if side == Side::Right { p.mirror_equation(equation) } else { Ok(equation) }
    };
    let prepared = prepare(p, goal)?;
    let mut given = given.map(<[_]>::to_vec);
    for equation in given.iter_mut().flatten().flatten() {
        *equation = prepare(p, *equation)?;
    }
    let (mut theorem, rows) = if side == Side::Left {
        by_system(p, expander, prepared, given)?
    } else {
        let unrestricted = &mut Prover::new(p.terms, p.budget, System::Kleenean);
        let (mirrored, rows) = by_system(unrestricted, expander, prepared, given)?;
        (p.mirror(&mirrored)?, rows)
    };
    let variables: Vec<_> =
        as_letters.iter().map(|&(variable, letter)| (letter, variable)).collect();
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
    let fresh = Letter::supply().filter(|&letter| !used.contains(letter));
    variables.into_iter().zip(fresh.map(|letter| p.make(Node::Letter(letter)))).collect()
}

/// Proves `goal`, which has no variables, from the `given` equations or else from those it finds. Gives those too.
fn by_system(
    p: &mut Prover<'_>,
    expander: &mut Expander<'_>,
    goal: Equation,
    given: Option<Vec<[Equation; 2]>>,
) -> Result<(Theorem, Vec<[Equation; 2]>), Failure> {
    let (left, right) =
        (p.normalise(goal.left, Modulo::Similar)?, p.normalise(goal.right, Modulo::Similar)?);
    let first = [left.right(), right.right()];
    let rows = match given {
        _ if first[0] == first[1] && given.as_ref().is_none_or(Vec::is_empty) => {
            return Ok((left.then(right.symmetry())?, Vec::new()));
        }
        None => expand_all(p, expander, first, false)?,
        Some(given) => expand_given(p, expander, first, &given)?,
    };
    let equations = rows.iter().map(|row| row.each_ref().map(Theorem::equation)).collect();
    let mut solved = Theorem::system(p.terms, Side::Left, rows)?;
    if !p.system.has(Axiom::ArdenLeft) {
        let rows = expand_all(p, expander, first, true)?;
        solved = induction::conclude(p, expander, &rows)?;
    }
    Ok((left.then(solved)?.then(right.symmetry())?, equations))
}

/// The expansions of all pairs of derivatives of `first`, breadth first. Rule R treats a pair of identical terms as a
/// constant, so that is left out unless `whole` is set.
fn expand_all(
    p: &mut Prover<'_>,
    expander: &mut Expander<'_>,
    first: [Term; 2],
    whole: bool,
) -> Result<Vec<[Theorem; 2]>, Failure> {
    let (mut pairs, mut seen, mut rows) = (vec![first], FxHashSet::from_iter([first]), Vec::new());
    while let Some(&pair) = pairs.get(rows.len()) {
        let (row, tails) = expand_pair(p, expander, pair)?;
        pairs.extend(
            tails.into_iter().filter(|&next| (whole || next[0] != next[1]) && seen.insert(next)),
        );
        rows.push(row);
    }
    Ok(rows)
}

/// The expansions of the pairs that `given` lists. Each must agree with the right side given for it.
fn expand_given(
    p: &mut Prover<'_>,
    expander: &mut Expander<'_>,
    first: [Term; 2],
    given: &[[Equation; 2]],
) -> Result<Vec<[Theorem; 2]>, Failure> {
    let mut rows = Vec::new();
    for equations in given {
        let mut pair = first;
        for (side, equation) in pair.iter_mut().zip(equations) {
            *side = p.normalise(equation.left, Modulo::Similar)?.right();
            if expander.expand(p, *side)?.right()
                != expander.normalise_and_expand(p, equation.right)?.right()
            {
                return Err(Failure::NoProof(
                    "an equation does not expand its left side by its derivatives",
                ));
            }
        }
        if rows.is_empty() && pair != first {
            break;
        }
        rows.push(expand_pair(p, expander, pair)?.0);
    }
    if rows.is_empty() {
        return Err(Failure::NoProof(
            "the first pair of equations must be about the two sides of the goal",
        ));
    }
    Ok(rows)
}

/// Expands both of `pair` by the same letters, and gives the pairs of their tails too.
fn expand_pair(
    p: &mut Prover<'_>,
    expander: &mut Expander<'_>,
    pair: [Term; 2],
) -> Result<([Theorem; 2], Vec<[Term; 2]>), Failure> {
    let mut row = [expander.expand(p, pair[0])?, expander.expand(p, pair[1])?];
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
    let tails = heads[0].moves.iter().zip(&heads[1].moves).map(|(x, y)| [x.1, y.1]).collect();
    Ok((row, tails))
}

fn pad(p: &mut Prover<'_>, expansion: Theorem, letter: Term) -> Proved {
    let (head, nothing) = (expansion.right(), p.law_back(Axiom::ZeroRight, &[letter])?);
    let merged = p.merge(List::Head, head, nothing.right())?;
    Ok(expansion
        .then(p.law_back(Axiom::A9, &[head])?)?
        .then(p.sum(head, nothing)?)?
        .then(merged)?)
}
