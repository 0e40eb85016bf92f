//! Lays a net out as a circuit diagram, with horizontal and vertical wires only.
//!
//! Each wire occupies a row from its element to its last use, and branches off that row to each element that it feeds.
//! A wire that runs back to a delay gets a second row. So wires may cross, but never overlap each other or an element.

use std::collections::BTreeSet;

use crate::net::{Element, Net, Wire};

/// The distances to the right and downwards, in centimetres.
pub type Position = (f64, f64);

/// The distance between rows.
const ROW: f64 = 0.85;
/// The distance between vertical wires.
const TRACK: f64 = 0.2;
/// The room for an element, and for each character in the name of its wire.
const ELEMENT: f64 = 0.9;
const CHARACTER: f64 = 0.16;
/// How far from an element's middle its outermost input may enter.
const PINS: f64 = 0.19;

/// A finished drawing.
#[derive(Default)]
pub struct Layout {
    /// The middle of each element, by wire.
    pub places: Vec<Position>,
    /// The wires. They end in the middle of elements, which are to be drawn over them.
    pub lines: Vec<Vec<Position>>,
    /// Where a wire branches.
    pub junctions: Vec<Position>,
    /// Where the output leaves, on the right edge.
    pub exit: Position,
    /// The lowest row.
    pub depth: f64,
}

#[derive(Clone, Copy, Default)]
struct GridRow {
    is_taken: bool,
    /// The x up to which the row holds elements or is crossed by wires.
    filled: f64,
}

struct Canvas<'a> {
    net: &'a Net,
    layout: Layout,
    rows: Vec<GridRow>,
    /// The row of each wire that is drawn.
    row_of: Vec<Option<usize>>,
    /// How many inputs each wire has yet to feed.
    uses: Vec<usize>,
    /// For each wire not yet drawn, the row and x at which it must join each line back to an earlier delay.
    awaited: Vec<Vec<(usize, f64)>>,
    /// Where the element drawn last begins.
    progress: f64,
}

/// A wire that feeds an element twice is drawn into it once.
fn distinct_sources(element: &Element) -> BTreeSet<Wire> {
    element.sources().iter().copied().collect()
}

fn height(row: usize) -> f64 {
    row as f64 * ROW
}

impl Layout {
    /// Lays out a net, in time proportional to its size times its rows.
    pub fn of(net: &Net) -> Layout {
        let size = net.elements().len();
        let mut canvas = Canvas {
            net,
            layout: Layout { places: vec![(0.0, 0.0); size], ..Layout::default() },
            rows: Vec::new(),
            row_of: vec![None; size],
            uses: vec![0; size],
            awaited: vec![Vec::new(); size],
            progress: 0.0,
        };
        for source in net.elements().iter().flat_map(distinct_sources).chain([net.output()]) {
            canvas.uses[source] += 1;
        }
        order(net).into_iter().for_each(|wire| canvas.place(wire));
        let (mut layout, output) = (canvas.layout, net.output());
        let right = canvas.rows.iter().map(|row| row.filled).fold(0.0, f64::max);
        layout.exit = (right + 2.0 * TRACK, layout.places[output].1);
        layout.lines.push(vec![layout.places[output], layout.exit]);
        layout.depth = height(canvas.rows.len() - 1);
        layout
    }
}

/// The wires from left to right. A delay stands just before its first use, so that only loops run back.
fn order(net: &Net) -> Vec<Wire> {
    let elements = net.elements();
    let is_delay = |wire: &Wire| matches!(elements[*wire], Element::Delay(_));
    let (delays, others): (Vec<Wire>, Vec<Wire>) = (0..elements.len()).partition(is_delay);
    let (mut order, mut is_placed) = (Vec::new(), vec![false; elements.len()]);
    for wire in others.into_iter().chain(delays) {
        for &last in elements[wire].sources().iter().filter(|wire| is_delay(wire)).chain([&wire]) {
            let (from, mut next) = (order.len(), Some(last));
            while let Some(wire) = next.filter(|&wire| !is_placed[wire]) {
                is_placed[wire] = true;
                order.insert(from, wire);
                next = elements[wire].sources().first().copied().filter(is_delay);
            }
        }
    }
    order
}

impl Canvas<'_> {
    /// Takes the free row that is nearest to `near`, the lower of two.
    fn take_row(&mut self, near: usize) -> usize {
        let is_free = |&row: &usize| self.rows.get(row).is_none_or(|row| !row.is_taken);
        let free = (0..=self.rows.len()).rev().filter(is_free);
        let row = free.min_by_key(|row| row.abs_diff(near)).unwrap_or_default();
        self.rows.resize(self.rows.len().max(row + 1), GridRow::default());
        self.rows[row].is_taken = true;
        row
    }

    /// Reserves a strip of `width` across all rows from the least of `rows` to the greatest, and gives its left edge.
    fn claim(&mut self, rows: &[usize], width: f64) -> f64 {
        let (top, bottom) = (rows.iter().min().unwrap_or(&0), rows.iter().max().unwrap_or(&0));
        let span = &mut self.rows[*top..=*bottom];
        let left = span.iter().map(|row| row.filled).fold(0.0, f64::max);
        span.iter_mut().for_each(|row| row.filled = left + width);
        left
    }

    /// Draws a wire up to `x` for one of its uses: it branches there, or ends and frees its row.
    fn tap(&mut self, wire: Wire, row: usize, x: f64) {
        self.uses[wire] -= 1;
        if self.uses[wire] > 0 {
            self.layout.junctions.push((x, height(row)));
        } else {
            self.layout.lines.push(vec![self.layout.places[wire], (x, height(row))]);
            self.rows[row].is_taken = false;
        }
    }

    fn place(&mut self, wire: Wire) {
        let element = &self.net.elements()[wire];
        let drawn = |from: Wire| Some((self.row_of[from]?, from));
        let mut taps = Vec::from_iter(distinct_sources(element).into_iter().filter_map(drawn));
        taps.sort_unstable();
        let x_of = |tap: &(usize, Wire)| self.layout.places[tap.1].0;
        let latest = |a: &&_, b: &&_| x_of(a).total_cmp(&x_of(b));
        // Reuse the row of a wire whose last use is this element.
        let ending = taps.iter().filter(|tap| self.uses[tap.1] == 1).max_by(latest);
        let near = taps.iter().max_by(latest).map_or(self.rows.len(), |tap| tap.0);
        let row = ending.map_or_else(|| self.take_row(near), |tap| tap.0);
        let y = height(row);

        let above = taps.partition_point(|tap| tap.0 < row);
        let below = taps.iter().filter(|tap| tap.0 > row).count();
        let back = element.sources().iter().find(|&&from| self.row_of[from].is_none());
        let back = back.map(|&from| (self.take_row(row), from));
        let rows = Vec::from_iter(taps.iter().chain(&back).map(|tap| tap.0).chain([row]));
        let tracks = above.max(below).max(back.iter().len()) as f64;
        if back.is_some() {
            // Keep the delay near its loop. Its input is not drawn yet, so nothing else stops it going far to the left.
            self.rows[row].filled = self.rows[row].filled.max(self.progress);
        }
        let left = self.claim(&rows, (tracks + 0.5) * TRACK);
        let name = CHARACTER * self.net.name(wire).len().max(2) as f64;
        let middle = self.claim(&[row], ELEMENT + name) + ELEMENT / 2.0;
        self.progress = left;

        let level = if ending.is_some() { above as f64 } else { (taps.len() as f64 - 1.0) / 2.0 };
        let pitch = PINS / level.max(taps.len() as f64 - 1.0 - level).max(0.75);
        for (index, &(from_row, from)) in taps.iter().enumerate() {
            // A wire from a farther row turns farther right, so that the wires into one element do not cross.
            let track = if index < above { above - index } else { index + below + 1 - taps.len() };
            let (x, pin) = (left + track as f64 * TRACK, y + (index as f64 - level) * pitch);
            self.layout.lines.push(vec![(x, height(from_row)), (x, pin), (middle, pin)]);
            self.tap(from, from_row, x);
        }
        if let Some((lane, from)) = back {
            let x = left + TRACK;
            self.layout.lines.push(vec![(x, height(lane)), (x, y), (middle, y)]);
            self.awaited[from].push((lane, x));
        }
        (self.layout.places[wire], self.row_of[wire]) = ((middle, y), Some(row));
        self.rows[row].is_taken = self.uses[wire] > 0 || *element == Element::Input;

        for (lane, end) in std::mem::take(&mut self.awaited[wire]) {
            let x = self.claim(&[row, lane], TRACK) + TRACK / 2.0;
            self.layout.lines.push(vec![(x, y), (x, height(lane)), (end, height(lane))]);
            self.rows[lane].is_taken = false;
            self.tap(wire, row, x);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;

    /// The length that two stretches of one axis share, or how far they are apart, negated.
    fn shared([a, b]: [f64; 2], [c, d]: [f64; 2]) -> f64 {
        a.max(b).min(c.max(d)) - a.min(b).max(c.min(d))
    }

    #[test]
    fn wires_overlap_neither_each_other_nor_elements() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut text = String::from("inputs w0, w1\n");
            for wire in 2..14 {
                let ([a, b, c], any) = ([(); 3].map(|()| random.usize(..wire)), random.usize(..14));
                text += &match random.u8(..4) {
                    0 => format!("w{wire} = delay w{any}\n"),
                    1 => format!("w{wire} = not w{a}\n"),
                    2 => format!("w{wire} = w{a} and w{b}\n"),
                    _ => format!("w{wire} = w{a} or w{b} or w{c}\n"),
                };
            }
            text += &format!("output w{}", random.usize(..14));
            let layout = Layout::of(&super::super::read(&text, &Budget::default()).unwrap());
            let segments = Vec::from_iter(layout.lines.iter().flat_map(|line| line.windows(2)));
            for (index, segment) in segments.iter().enumerate() {
                let (xs, ys) = ([segment[0].0, segment[1].0], [segment[0].1, segment[1].1]);
                for other in &segments[..index] {
                    let across = shared(xs, [other[0].0, other[1].0]);
                    let down = shared(ys, [other[0].1, other[1].1]);
                    assert!(across.min(down) < -0.01 || across.max(down) < 0.01, "{text}");
                }
                for &(x, y) in layout.places.iter().filter(|place| !xs.contains(&place.0)) {
                    let across = shared(xs, [x - 0.4, x + 0.4]);
                    assert!(across.min(shared(ys, [y - 0.3, y + 0.3])) < 0.0, "{text}");
                }
            }
        }
    }
}
