//! A regrouping in one line: `u0 (v1 u1) … (vn un)` as `(u0 v1) … (un-1 vn) un`.
//!
//! Both sides must be products of letters and of starred words. The source's general word then has a number of rounds
//! for each star, and there is a schema if the rounds of the target's stars are linear in those. They are read off the
//! parses of the shortest words and tried on longer ones. The schema explains; the table of cases proves.

use super::{MarkedTerm, ParseMark};
use crate::proof::{MaybeProved, Prover};
use crate::term::{Node, Term};

/// The most stars in the source, each with a name for its number of rounds.
const STARS: usize = 3;
/// The most positions in a side that is put in one line.
const WIDEST: usize = 24;
/// A schema is tried for up to this many rounds of each star.
const TRIED: i64 = 4;

/// `c₀ + c₁n₁ + c₂n₂ + …` as its coefficients, where `nᵢ` is the number of rounds of the source's ith star.
pub type LinearCount = [i64; STARS + 1];

/// One sign of a general word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemaSign {
    /// A round of a star begins.
    Open,
    /// The round ends.
    Close,
    /// Rounds that are left out.
    Dots,
    /// A piece for this letter, and its number among the pieces for that letter.
    Piece(Term, LinearCount),
}

/// The general word of one side, grouped as that side has it and as the other does.
pub struct Schema {
    /// As the source groups it.
    pub source: Vec<SchemaSign>,
    /// As the target groups it.
    pub target: Vec<SchemaSign>,
    /// The rounds of each star of the source, then those of each star of the target.
    pub rounds: [Vec<LinearCount>; 2],
}

/// A word, starred or not.
struct WordFactor {
    letters: Vec<Term>,
    starred: bool,
}

fn blocks(p: &Prover<'_>, side: &MarkedTerm) -> Option<Vec<WordFactor>> {
    let factors = |term| p.terms.factors(term).filter(|&factor| factor != Term::EPSILON);
    let block = |factor| {
        let (word, starred) =
            if let Node::Star(x) = p.terms[factor] { (x, true) } else { (factor, false) };
        let letters: Vec<Term> = factors(word).collect();
        let plain = letters.iter().all(|&letter| matches!(p.terms[letter], Node::Letter(_)));
        (plain && !letters.is_empty()).then_some(WordFactor { letters, starred })
    };
    (side.letters.len() <= WIDEST).then(|| factors(side.term).map(block).collect())?
}

/// How often each block occurs, given the rounds of the stars.
fn repeats(blocks: &[WordFactor], rounds: &[i64]) -> impl Iterator<Item = i64> {
    let mut rounds = rounds.iter().copied();
    blocks.iter().map(move |block| if block.starred { rounds.next().unwrap_or(0) } else { 1 })
}

fn word(blocks: &[WordFactor], rounds: &[i64]) -> Vec<Term> {
    let repeated = blocks.iter().zip(repeats(blocks, rounds));
    repeated.flat_map(|(block, times)| block.letters.repeat(times as usize)).collect()
}

fn evaluate(counts: &[LinearCount], rounds: &[i64]) -> Vec<i64> {
    let varying = |count: &[i64]| count[1..].iter().zip(rounds).map(|(c, n)| c * n).sum::<i64>();
    counts.iter().map(|count| count[0] + varying(count)).collect()
}

impl Schema {
    /// The schema that regroups `source` as `target`, if there is one.
    pub fn of(p: &Prover<'_>, source: &MarkedTerm, target: &MarkedTerm) -> MaybeProved<Schema> {
        let Some((from, to)) = blocks(p, source).zip(blocks(p, target)) else { return Ok(None) };
        let [stars, others] = [&from, &to].map(|side| side.iter().filter(|x| x.starred).count());
        if stars > STARS {
            return Ok(None);
        }
        let [mut own, mut counts] = [stars, others].map(|n| vec![LinearCount::default(); n]);
        for column in 0..=stars {
            let rounds: Vec<i64> = (1..=stars).map(|star| i64::from(star == column)).collect();
            let Some(marks) = target.parse(p, &word(&from, &rounds))? else { return Ok(None) };
            for (star, count) in counts.iter_mut().enumerate() {
                let seen = marks.iter().filter(|&&mark| mark == ParseMark::Open(star)).count();
                count[column] = seen as i64 - if column == 0 { 0 } else { count[0] };
            }
            own.iter_mut().zip(rounds).for_each(|(count, round)| count[column] = round);
        }
        // So many rounds that the first and last group of each star are far from the middle, where `number` changes
        // from counting forwards to counting backwards.
        let long = vec![2 * (source.letters.len() + target.letters.len()) as i64 + 4; stars];
        let trials = (0..(TRIED + 1).pow(stars as u32)).map(|code| {
            (0..stars as u32).map(|star| code / (TRIED + 1).pow(star) % (TRIED + 1)).collect()
        });
        let fits = |rounds: Vec<_>| word(&from, &rounds) == word(&to, &evaluate(&counts, &rounds));
        if counts.as_flattened().iter().any(|&c| c < 0) || !trials.chain([long.clone()]).all(fits) {
            return Ok(None);
        }
        let pieces = number(&from, &long);
        let source = group(&from, &own, &long, &pieces);
        let target = group(&to, &counts, &long, &pieces);
        Ok(Some(Schema { source, target, rounds: [own, counts] }))
    }
}

/// The pieces of the source's word with `rounds`. Those in the later half of a star are numbered from its end.
fn number(blocks: &[WordFactor], rounds: &[i64]) -> Vec<SchemaSign> {
    let (mut pieces, mut last, mut star) = (Vec::new(), Vec::<(Term, LinearCount)>::new(), 0);
    for (index, (block, times)) in blocks.iter().zip(repeats(blocks, rounds)).enumerate() {
        star += usize::from(block.starred);
        for round in 0..times {
            for &letter in &block.letters {
                if !last.iter().any(|known| known.0 == letter) {
                    // A piece that comes before the star is number 0, so that those in the star are 1 to n.
                    let next_star = blocks[index..].iter().find(|block| block.starred);
                    let in_star = next_star.is_some_and(|block| block.letters.contains(&letter));
                    last.push((letter, [-i64::from(in_star && !block.starred), 0, 0, 0]));
                }
                for (_, count) in last.iter_mut().filter(|known| known.0 == letter) {
                    count[0] += 1;
                    pieces.push(SchemaSign::Piece(letter, *count));
                }
            }
            if block.starred && round == times / 2 {
                for (letter, count) in &mut last {
                    let each = block.letters.iter().filter(|&own| own == letter).count() as i64;
                    count[0] -= each * times;
                    count[star] += each;
                }
            }
        }
    }
    pieces
}

/// `pieces` as `blocks` group them, with only the first and last round of each star whose rounds vary.
fn group(
    blocks: &[WordFactor],
    counts: &[LinearCount],
    rounds: &[i64],
    mut pieces: &[SchemaSign],
) -> Vec<SchemaSign> {
    let mut symbols = Vec::new();
    let mut varies = counts.iter().map(|count| count[1..].iter().any(|&c| c != 0));
    for (block, times) in blocks.iter().zip(repeats(blocks, &evaluate(counts, rounds))) {
        let abridged = block.starred && varies.next() == Some(true);
        for round in 0..times {
            let (own, rest) = pieces.split_at(block.letters.len());
            pieces = rest;
            if !abridged || round == 0 || round == times - 1 {
                symbols.extend(block.starred.then_some(SchemaSign::Open));
                symbols.extend(own);
                symbols.extend(block.starred.then_some(SchemaSign::Close));
            } else if round == 1 {
                symbols.push(SchemaSign::Dots);
            }
        }
    }
    symbols
}
