//! McNaughton and Yamada's analysis (1960): R^k_ij is the set of words that lead from state i to state j without
//! passing through a state after k.

use super::algebra::Algebra;
use super::system::{WORKING_KEPT, Workings};
use crate::budget::Stop;
use crate::term::{Graph, Term};

/// Fills the tables of `graph`, with its states in their own order. The event is the sum of R^n_ij over the initial i
/// and the final j.
pub fn paths(algebra: &mut Algebra, graph: &Graph) -> Result<Workings, Stop> {
    let n = graph.states();
    algebra.budget.reserve(n.saturating_mul(n).saturating_mul(size_of::<Term>()))?;
    let mut table = vec![Term::EMPTY; n * n];
    let stays = (0..n as u32).map(|state| (state, Term::EPSILON, state));
    for (from, label, to) in stays.chain(graph.edges.iter().copied()) {
        let cell = &mut table[from as usize * n + to as usize];
        *cell = algebra.sum(*cell, label)?;
    }
    let mut tables = Vec::new();
    for k in 0..n {
        algebra.budget.spend(n)?;
        tables.extend((n <= WORKING_KEPT).then(|| table.clone()));
        let star = algebra.star(table[k * n + k])?;
        // R_kk holds ε, so in row and column k the general rule comes down to a product with its star.
        let onward = Vec::from_iter((0..n).filter(|&j| j != k && table[k * n + j] != Term::EMPTY));
        for i in (0..n).filter(|&i| i != k) {
            let into = algebra.product(table[i * n + k], star)?;
            table[i * n + k] = into;
            for &j in onward.iter().take_while(|_| into != Term::EMPTY) {
                let through = algebra.product(into, table[k * n + j])?;
                table[i * n + j] = algebra.sum(table[i * n + j], through)?;
            }
        }
        for j in onward {
            table[k * n + j] = algebra.product(star, table[k * n + j])?;
        }
        table[k * n + k] = star;
    }
    let mut expression = Term::EMPTY;
    for &start in &graph.starts {
        for j in graph.finals() {
            expression = algebra.sum(expression, table[start as usize * n + j as usize])?;
        }
    }
    tables.extend((n <= WORKING_KEPT).then_some(table));
    Ok(Workings { tables, ..Workings::bare(expression) })
}
