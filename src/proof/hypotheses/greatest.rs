//! Rule R for an inclusion: where `A` lacks ε, `X <= AX + B` gives `X <= A*B`, and so does the mirror image.
//!
//! By the hypothesis, `A*(X + B)` solves `Y = AY + B`. It includes `X`, and `A*B` is the only solution.

use super::argument::{Chain, Known, Link, Reason, Role};
use super::attempts::{self, Depth};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::solve::LinearForm;
use crate::proof::{MaybeProved, Modulo, Proved, Prover};
use crate::term::{Claim, Node, Relation, Side, Term};

/// Adds the bound that each of the facts at `places` gives, and returns the places of those bounds.
pub fn upper_bounds(p: &mut Prover<'_>, known: &mut Known, places: &[usize]) -> Proved<Vec<usize>> {
    let mut bounds = Vec::new();
    for &place in places {
        for side in [Side::Left, Side::Right] {
            if let Some(bound) = upper_bound(p, known, place, side)? {
                bounds.push(bound);
                break;
            }
        }
    }
    Ok(bounds)
}

fn upper_bound(
    p: &mut Prover<'_>,
    known: &mut Known,
    place: usize,
    side: Side,
) -> MaybeProved<usize> {
    let Claim { left: x, relation, right } = known.theorems[place].claim.ascending();
    if relation != Relation::Subset || !matches!(p.terms[x], Node::Variable(_)) {
        return Ok(None);
    }
    let Ok(form) = LinearForm::of(p, right, side, &[(x, 0)].into_iter().collect())? else {
        return Ok(None);
    };
    let Some(&a) = form.coefficients.get(&0) else { return Ok(None) };
    let (a, b) = (tidied(p, a)?, tidied(p, form.constant)?);
    let facts: Vec<Theorem> = known.theorems.iter().map(|fact| fact.theorem.clone()).collect();
    if !p.system.has(Axiom::arden(side)) || p.lacks_epsilon(a, &facts)?.is_none() {
        return Ok(None);
    }

    let (star, base) = (p.make(Node::Star(a)), p.make(Node::Sum(x, b)));
    let y = p.terms.scaled(side, star, base);
    let y = tidied(p, y)?;
    let looped = p.terms.scaled(side, a, y);
    let looped = p.make(Node::Sum(looped, b));
    let shown = p.tidy(looped, Modulo::Similar)?;
    let solves = Claim::equal(y, shown.right());
    let Ok((chain, theorem)) = attempts::prove(p, known, &[place], solves, Depth::Glance)? else {
        return Ok(None);
    };
    let solved = p.arden(theorem.clone().then(shown.symmetry())?, side, &facts)?;
    let solved = solved.clone().then(p.tidy(solved.right(), Modulo::Similar)?)?;
    let theorem = if chain.claim == solves { theorem } else { theorem.symmetry() };
    let (equation, bound) = (known.add(p, Role::Solving, chain, theorem)?, solved.right());

    let below = Equation::inclusion(p.terms, x, y);
    let Some(below) = p.prove_on_atoms(below)? else { return Ok(None) };
    let solved = p.le_of_equal(solved)?;
    let links = vec![
        Link { relation: Relation::Subset, to: y, reason: Reason::Identity },
        Link { relation: Relation::Equal, to: bound, reason: Reason::Arden(equation) },
    ];
    let chain = Chain { claim: Claim::subset(x, bound), links };
    let theorem = p.le_trans(below, solved)?;
    known.add(p, Role::Solving, chain, theorem).map(Some)
}

fn tidied(p: &mut Prover<'_>, term: Term) -> Proved<Term> {
    Ok(p.tidy(term, Modulo::Similar)?.right())
}
