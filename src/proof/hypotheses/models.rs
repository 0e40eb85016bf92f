//! Choosing the models that guide the search.
//!
//! Under many hypotheses, most models that are drawn are so poor that false inclusions hold in them. The telling ones
//! are picked out by probes, random products of the subterms at hand: a model is kept if it is the first to show that
//! one probe does not lie in another.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Stop};
use crate::decide::countermodel::{Matrix, Model, Sampler};

/// The numbers of points that successive draws have.
const SIZES: [usize; 6] = [4, 6, 3, 8, 5, 8];
/// How many models are taken as they come, and the most draws made to get them.
const FIRST_MODELS: (usize, usize) = (160, 1_200);
/// The most factors in a probe.
const LONGEST_PROBE: usize = 4;

/// A few distinct models, as they come.
pub fn first(sampler: &mut Sampler, budget: &Budget) -> Result<Vec<Model>, Stop> {
    let (mut models, mut seen) = (Vec::new(), FxHashSet::default());
    for points in SIZES.into_iter().cycle().take(FIRST_MODELS.1) {
        models.extend(sampler.draw(budget, points)?.filter(|model| seen.insert(model.clone())));
        if models.len() == FIRST_MODELS.0 {
            break;
        }
    }
    Ok(models)
}

/// Those that are telling for this many `probes`, among as many models as `steps` allow.
pub fn telling(
    sampler: &mut Sampler,
    budget: &Budget,
    probes: usize,
    steps: u64,
) -> Result<Vec<Model>, Stop> {
    let (mut sieve, mut models) = (Sieve::new(sampler, probes), Vec::new());
    budget.attempt(steps, || {
        for points in SIZES.into_iter().cycle() {
            if let Some(model) = sampler.draw(budget, points)?
                && sieve.learns_from(sampler, budget, &model)?
            {
                models.push(model);
            }
        }
        Ok(())
    })?;
    // The late ones are the rich ones, and make many of the early ones needless.
    let (mut sieve, mut kept) = (Sieve::new(sampler, probes), Vec::new());
    while let Some(model) = models.pop() {
        if sieve.learns_from(sampler, budget, &model)? {
            kept.push(model);
        }
    }
    Ok(kept)
}

struct Sieve {
    /// The factors of each probe, as places among the atoms, their stars and the subterms.
    probes: Vec<Vec<usize>>,
    /// For each probe, those that have included it in every model so far.
    above: Vec<FixedBitSet>,
}

impl Sieve {
    fn new(sampler: &Sampler, count: usize) -> Sieve {
        let (atoms, random) = (sampler.atoms.len(), &mut fastrand::Rng::with_seed(1994));
        let ranges = [0..atoms, 0..2 * atoms, 0..2 * atoms + sampler.subterms()];
        let probe = |range: &Range<usize>| {
            let length = if range.is_empty() { 0 } else { random.usize(1..=LONGEST_PROBE) };
            (0..length).map(|_| random.usize(range.clone())).collect()
        };
        let mut all = FixedBitSet::with_capacity(count);
        all.insert_range(..);
        Sieve {
            probes: ranges.iter().cycle().take(count).map(probe).collect(),
            above: vec![all; count],
        }
    }

    /// Whether `model` refutes an inclusion between probes that no earlier one did.
    fn learns_from(
        &mut self,
        sampler: &mut Sampler,
        budget: &Budget,
        model: &Model,
    ) -> Result<bool, Stop> {
        let stars = model.values.iter().map(|value| value.star(model.points));
        let subterms = sampler.evaluate(budget, model)?.iter().copied();
        let factors: Vec<Matrix> =
            model.values.iter().copied().chain(stars).chain(subterms).collect();
        let identity = Matrix::identity(model.points);
        let values = self
            .probes
            .iter()
            .map(|probe| probe.iter().fold(identity, |all, &at| all * factors[at]));
        let values: Vec<Matrix> = values.collect();
        // For each pair of points, the probes that relate them.
        let mut holders =
            vec![FixedBitSet::with_capacity(values.len()); model.points * model.points];
        let place = |[from, to]: [usize; 2]| from * model.points + to;
        for (probe, value) in values.iter().enumerate() {
            value.arrows().for_each(|pair| holders[place(pair)].insert(probe));
        }
        budget.spend(values.iter().map(|value| 2 + value.count()).sum::<usize>() / 8)?;
        let mut is_telling = false;
        for (above, value) in self.above.iter_mut().zip(values) {
            for holders in value.arrows().map(|pair| &holders[place(pair)]) {
                if !above.is_subset(holders) {
                    above.intersect_with(holders);
                    is_telling = true;
                }
            }
        }
        Ok(is_telling)
    }
}
