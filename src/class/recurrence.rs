//! A far term of an integer sequence that obeys a linear recurrence.
//!
//! The shortest recurrence is found by Berlekamp and Massey's algorithm modulo a prime, and then checked exactly. The
//! term comes from xⁿ modulo its polynomial (Fiduccia 1985), in a logarithmic number of products.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::budget::{Budget, Stop};

/// Exponents p of Mersenne primes 2ᵖ − 1, the moduli. The next is tried if the coefficients are too large for one.
const MERSENNE_EXPONENTS: [usize; 4] = [61, 521, 4423, 44497];
/// The limit on the size of numbers, in bits. One multiplication cannot be interrupted, so it must stay short.
const MOST_BITS: u64 = 3_400_000;
const TOO_LARGE: Stop =
    Stop::Size("counting these words needs numbers of more than a million digits");

fn product(budget: &Budget, x: &BigInt, y: &BigInt) -> Result<BigInt, Stop> {
    if x.bits() + y.bits() > MOST_BITS {
        return Err(TOO_LARGE);
    }
    budget.spend(1 + ((x.bits() / 64 + 1) * (y.bits() / 64 + 1) / 32) as usize)?;
    Ok(x * y)
}

fn dot<'a>(
    budget: &Budget,
    xs: impl IntoIterator<Item = &'a BigInt>,
    ys: impl IntoIterator<Item = &'a BigInt>,
) -> Result<BigInt, Stop> {
    let mut sum = BigInt::zero();
    for (x, y) in xs.into_iter().zip(ys) {
        budget.tick()?;
        if !x.is_zero() && !y.is_zero() {
            sum += product(budget, x, y)?;
        }
    }
    Ok(sum)
}

/// Term `n` of the sequence that begins with `first`. It must obey a recurrence over the integers whose order is at
/// most half as long as `first`.
pub fn far_term(budget: &Budget, first: &[BigInt], n: u64) -> Result<BigInt, Stop> {
    let coefficients = recurrence(budget, first)?;
    let order = coefficients.len() - 1;
    let mut power = vec![BigInt::one()];
    for bit in (1..u64::BITS - n.leading_zeros()).rev() {
        let mut next = vec![BigInt::zero(); 2 * power.len()];
        let shift = (n >> bit & 1) as usize;
        for (i, x) in power.iter().enumerate().filter(|pair| !pair.1.is_zero()) {
            budget.spend(i)?;
            for (j, y) in power[..=i].iter().enumerate().filter(|pair| !pair.1.is_zero()) {
                next[i + j + shift] += product(budget, x, y)? << usize::from(i != j);
            }
        }
        while next.len() > order {
            let Some(top) = next.pop().filter(|top| !top.is_zero()) else { continue };
            budget.spend(order)?;
            for (lower, coefficient) in next.iter_mut().rev().zip(&coefficients[1..]) {
                if !coefficient.is_zero() {
                    *lower -= product(budget, &top, coefficient)?;
                }
            }
        }
        power = next;
    }
    // The last squaring would multiply the largest numbers. Applying `power` to the sequence twice gives the same
    // result with fewer such products.
    let shifted = (0..power.len()).map(|i| dot(budget, &power, &first[i + (n & 1) as usize..]));
    dot(budget, &power, &shifted.collect::<Result<Vec<_>, _>>()?)
}

/// The shortest c, with c₀ = 1, for which c₀sᵢ + c₁sᵢ₋₁ + … = 0 for every i.
///
/// Checking this on `terms` is enough: the sums obey the sequence's own recurrence, so if the first of them are 0, all
/// are.
fn recurrence(budget: &Budget, terms: &[BigInt]) -> Result<Vec<BigInt>, Stop> {
    'primes: for p in MERSENNE_EXPONENTS {
        let coefficients = berlekamp_massey(budget, terms, p)?;
        for window in terms.windows(coefficients.len()) {
            if !dot(budget, &coefficients, window.iter().rev())?.is_zero() {
                continue 'primes;
            }
        }
        return Ok(coefficients);
    }
    Err(Stop::Size(
        "the recurrence that counts these words has coefficients of more than 10,000 digits",
    ))
}

/// The shortest recurrence modulo 2ᵖ − 1, with each coefficient as near to zero as it can be.
fn berlekamp_massey(budget: &Budget, terms: &[BigInt], p: usize) -> Result<Vec<BigInt>, Stop> {
    let prime: &BigInt = &((BigInt::one() << p) - 1);
    let half: BigInt = prime >> 1;
    let nearest = |x: BigInt| ((x + &half) % prime + prime) % prime - &half;
    let mut residues = Vec::new();
    let (mut current, mut previous) = (vec![BigInt::one()], vec![BigInt::one()]);
    let (mut inverse, mut gap) = (BigInt::one(), 0);
    for (index, term) in terms.iter().enumerate() {
        budget.spend(term.bits() as usize / 64)?;
        residues.push(term % prime);
        gap += 1;
        let error = nearest(dot(budget, &current, residues.iter().rev())?);
        if error.is_zero() {
            continue;
        }
        let (factor, mut next) = (nearest(&error * &inverse), current.clone());
        let grows = 2 * (current.len() - 1) <= index;
        next.resize(if grows { index + 3 - current.len() } else { current.len() }, BigInt::zero());
        for (own, earlier) in next[gap..].iter_mut().zip(&previous) {
            *own = nearest(&*own - product(budget, &factor, earlier)?);
        }
        let replaced = std::mem::replace(&mut current, next);
        if grows {
            budget.spend((prime.bits() * prime.bits() / 256) as usize)?;
            (previous, inverse, gap) = (replaced, error.modinv(prime).unwrap_or_default(), 0);
        }
    }
    Ok(current)
}
