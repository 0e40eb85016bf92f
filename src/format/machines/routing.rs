//! How each edge of a TikZ picture runs: its bend or the side of its loop, and where its label stands.
//!
//! Each edge takes the course that keeps furthest from the states and from the other edges and labels. Lengths are in
//! centimetres, with y upwards, and curves are those that TikZ draws for `bend left`.

use super::layout::DrawnEdge;
use crate::budget::{Budget, Stop};

/// Up to this many edges are routed around each other. With more, edges only avoid the states.
const WOVEN: usize = 150;
const BENDS: [i32; 11] = [0, 15, -15, 25, -25, 35, -35, 50, -50, 65, -65];

pub type Coord = (f64, f64);

/// The course of an edge.
#[derive(Clone, Copy)]
pub enum Route {
    /// A loop that points this way, in degrees.
    Loop(i32),
    /// Bent to the left by so many degrees, with its label at this share of the way, on its left unless `swapped`.
    Bend { angle: i32, share: f64, swapped: bool },
}

/// Sample points along an edge and its label, for measuring overlaps.
#[derive(Clone, Default)]
struct Footprint {
    line: Vec<Coord>,
    label: Vec<Coord>,
}

/// The states of a picture.
pub struct Scene<'a> {
    pub centres: &'a [Coord],
    pub radius: f64,
    /// The states that have an arrow from the left.
    pub initial: Vec<usize>,
}

fn distance(a: Coord, b: Coord) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn towards(from: Coord, degrees: f64, length: f64) -> Coord {
    (from.0 + length * degrees.to_radians().cos(), from.1 + length * degrees.to_radians().sin())
}

/// How deeply two sets of points come within `room` of each other.
fn crowding(these: &[Coord], those: &[Coord], room: f64) -> f64 {
    let near = |a: Coord, b: Coord| (a.0 - b.0).abs() < room && (a.1 - b.1).abs() < room;
    let depth = |&a: &Coord| {
        let depths = those.iter().filter(|&&b| near(a, b)).map(|&b| 1.0 - distance(a, b) / room);
        depths.fold(0.0, f64::max)
    };
    these.iter().map(depth).sum()
}

impl Scene<'_> {
    /// A route for each edge.
    pub fn routes(&self, budget: &Budget, edges: &[DrawnEdge]) -> Result<Vec<Route>, Stop> {
        let tail = |state: usize, gap| towards(self.centres[state], 180.0, self.radius + gap);
        let arrow = |&state: &usize| [0, 1, 2, 3].map(|step| tail(state, 0.2 * f64::from(step)));
        let arrows: Vec<Coord> = self.initial.iter().flat_map(arrow).collect();
        let mut routes = vec![Route::Loop(90); edges.len()];
        let mut shapes = vec![Footprint::default(); edges.len()];
        let is_woven = edges.len() <= WOVEN;
        for index in (0..if is_woven { 3 } else { 1 }).flat_map(|_| 0..edges.len()) {
            let edge = &edges[index];
            let twin = edges.binary_search_by_key(&(edge.to, edge.from), |x| (x.from, x.to));
            shapes[index] = Footprint::default();
            let others = || shapes.iter().take(if is_woven { WOVEN } else { 0 });
            let lines: Vec<Coord> =
                others().flat_map(|x| &x.line).chain(&arrows).copied().collect();
            let labels: Vec<Coord> = others().flat_map(|shape| &shape.label).copied().collect();
            let mut best = (f64::INFINITY, Footprint::default());
            for (route, oddness) in candidates(edge, twin.is_ok()) {
                if oddness >= best.0 {
                    continue;
                }
                let shape = self.shape(edge, route);
                budget.spend(shape.line.len() * (lines.len() + self.centres.len()) / 16)?;
                let margin = if edge.from == edge.to { 0.0 } else { 0.2 };
                let labels_on_lines =
                    crowding(&shape.label, &lines, 0.3) + crowding(&labels, &shape.line, 0.3);
                let cost = oddness
                    + 20.0 * crowding(&shape.line, self.centres, self.radius + margin)
                    + 30.0 * crowding(&shape.label, self.centres, self.radius + 0.2)
                    + 2.0 * crowding(&shape.line, &lines, 0.22)
                    + 10.0 * labels_on_lines
                    + 15.0 * crowding(&shape.label, &labels, 0.55);
                if cost < best.0 {
                    (best, routes[index]) = ((cost, shape), route);
                }
            }
            shapes[index] = best.1;
        }
        Ok(routes)
    }

    fn shape(&self, edge: &DrawnEdge, route: Route) -> Footprint {
        let (from, to) = (self.centres[edge.from], self.centres[edge.to]);
        // Points along the line, the point where the label is anchored, and the direction of the label from there.
        let (line, foot, outwards) = match route {
            Route::Loop(way) => {
                let way = f64::from(way);
                let at = |(turn, out): (f64, f64)| towards(from, way + turn, self.radius + out);
                let turns = [-18.0, -16.0, -10.0, 0.0, 10.0, 16.0, 18.0];
                let lengths = [0.15, 0.35, 0.55, 0.62, 0.55, 0.35, 0.15];
                (turns.into_iter().zip(lengths).map(at).collect(), at((0.0, 0.62)), way)
            }
            Route::Bend { angle, share, swapped } => {
                let heading = (to.1 - from.1).atan2(to.0 - from.0).to_degrees();
                let (leaves, enters) = (heading + angle as f64, heading + 180.0 - angle as f64);
                let first = towards(from, leaves, self.radius);
                let last = towards(to, enters, self.radius);
                let reach = 0.3915 * distance(first, last);
                let (second, third) = (towards(first, leaves, reach), towards(last, enters, reach));
                let at = |t: f64| {
                    let s = 1.0 - t;
                    let weights = [s.powi(3), 3.0 * t * s.powi(2), 3.0 * t * t * s, t.powi(3)];
                    let weighted = [first, second, third, last].into_iter().zip(weights);
                    weighted.fold((0.0, 0.0), |sum, ((x, y), by)| (sum.0 + x * by, sum.1 + y * by))
                };
                let steps = (distance(first, last) / 0.2).clamp(4.0, 60.0) as u32;
                let line = (1..steps).map(|step| at(f64::from(step) / f64::from(steps))).collect();
                (line, at(share), heading + if swapped { -90.0 } else { 90.0 })
            }
        };
        let half = 0.075 * edge.label.chars().count().saturating_sub(1) as f64;
        // TikZ anchors a label by the middle of a side, or by a corner if the line is slanted.
        let (across, up) = towards((0.0, 0.0), outwards, 1.0);
        let shift = |lean: f64, by: f64| if lean.abs() > 0.05 { by * lean.signum() } else { 0.0 };
        let middle = (foot.0 + shift(across, half + 0.21), foot.1 + shift(up, 0.26));
        let spread: &[f64] = if half > 0.0 { &[-1.0, 0.0, 1.0] } else { &[0.0] };
        let label = spread.iter().map(|side| (middle.0 + side * half, middle.1)).collect();
        Footprint { line, label }
    }
}

/// The routes that an edge can take, each with a penalty for how unusual it looks.
fn candidates(edge: &DrawnEdge, has_twin: bool) -> Vec<(Route, f64)> {
    if edge.from == edge.to {
        let ways = [90, 270, 0, 180, 45, 135, 315, 225];
        let ranked = |(rank, way)| (Route::Loop(way), 0.3 * f64::from(rank));
        return (0..).zip(ways).map(ranked).collect();
    }
    let mut routes = Vec::new();
    for angle in BENDS.into_iter().filter(|&angle| angle != 0 || !has_twin) {
        for (share, swapped) in [0.5, 0.3, 0.7].into_iter().flat_map(|x| [(x, false), (x, true)]) {
            let is_inside = angle != 0 && swapped != (angle < 0);
            let penalties = [(angle < 0, 0.2), (is_inside, 1.5), (share != 0.5, 0.8)];
            let penalty: f64 = penalties.iter().filter(|x| x.0).map(|x| x.1).sum();
            let oddness = 0.07 * f64::from(angle.abs()) + penalty;
            routes.push((Route::Bend { angle, share, swapped }, oddness));
        }
    }
    routes
}
