//! A binary relation on at most eight points, in one machine word.

use std::ops::{BitOr, Mul};

/// Bit `8i + j` says whether there is an arrow from point `i` to point `j`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Matrix(u64);

const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

impl Matrix {
    /// The most points.
    pub const POINTS: usize = 8;

    /// An arrow from each of the first `points` points to itself. There is at least one point.
    pub fn identity(points: usize) -> Matrix {
        Matrix(DIAGONAL & u64::MAX >> (64 - 8 * points))
    }

    /// One arrow.
    pub fn arrow(from: usize, to: usize) -> Matrix {
        Matrix(1 << (8 * from + to))
    }

    /// The arrows, in order.
    pub fn arrows(self) -> impl Iterator<Item = [usize; 2]> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        let places = rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize);
        places.map(|place| [place / 8, place % 8])
    }

    /// How many arrows there are.
    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The arrows that `other` lacks.
    pub fn minus(self, other: Matrix) -> Matrix {
        Matrix(self.0 & !other.0)
    }

    /// Whether `other` has every arrow of this.
    pub fn is_within(self, other: Matrix) -> bool {
        self.0 & !other.0 == 0
    }

    /// The reflexive and transitive closure, on `points` points.
    pub fn star(self, points: usize) -> Matrix {
        (0..3).fold(self | Matrix::identity(points), |paths, _| paths * paths)
    }

    /// The `n`th power, on `points` points.
    pub fn power(self, n: u32, points: usize) -> Matrix {
        let bits = (0..u32::BITS - n.leading_zeros()).rev().map(|bit| n >> bit & 1 == 1);
        bits.fold(Matrix::identity(points), |x, is_set| if is_set { x * x * self } else { x * x })
    }
}

impl BitOr for Matrix {
    type Output = Matrix;

    fn bitor(self, other: Matrix) -> Matrix {
        Matrix(self.0 | other.0)
    }
}

/// Composition, from left to right.
impl Mul for Matrix {
    type Output = Matrix;

    fn mul(self, other: Matrix) -> Matrix {
        // Multiplying a column by a row of `other` copies that row to each point that the column marks.
        let through = |k: u32| (self.0 >> k & FIRST_COLUMN) * (other.0 >> (8 * k) & 0xFF);
        Matrix((0..8).fold(0, |all, k| all | through(k)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_stars_follow_paths() {
        let path = (0..7).fold(Matrix::default(), |all, i| all | Matrix::arrow(i, i + 1));
        assert_eq!(Matrix::arrow(7, 2) * path, Matrix::arrow(7, 3));
        assert_eq!(Vec::from_iter(path.power(6, 8).arrows()), [[0, 6], [1, 7]]);
        assert!(path.star(8).arrows().all(|[from, to]| from <= to));
        assert_eq!(path.star(8).count(), 36);
        assert_eq!(Matrix::default().star(2), Matrix::arrow(0, 0) | Matrix::arrow(1, 1));
    }
}
