//! Moves the corners at which stones meet, as another survey of the same masonry would.
//!
//! All the stones at a corner move with it, so the joints stay closed. A corner that lies on another block's face
//! only slides along it, and that face stays on its line. Straight beds and supports are therefore not disturbed.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::mortar::Joints;
use super::written;
use crate::base::words::figure;
use crate::geometry::plane::{Point, Polygon, Spots, edges_of};
use crate::structure::Description;

/// A corner moves by no more than this share of its distance from the next, so that no outline can fold.
const FURTHEST: f64 = 0.25;
/// The sine of the angle up to which two faces are one line.
const PARALLEL: f64 = 1e-3;
/// The cosine of 80°. Faces that are closer to square than that make a right angle.
const SQUARE: f64 = 0.17;
/// Stones are regular if this share of them have four sides, with two or more right angles.
const REGULAR: f64 = 0.7;
/// A stone that fills this share of its box is squared, whatever else its outline does.
const FILLS_ITS_BOX: f64 = 0.93;
/// A turn with a smaller sine only follows a curve.
const LEAST_TURN: f64 = 0.35;

#[derive(Clone, Copy)]
enum Freedom {
    Free,
    Along(Point),
    Pinned,
}

impl Freedom {
    fn keep_on(&mut self, direction: Point) {
        *self = match *self {
            Self::Free => Self::Along(direction),
            Self::Along(own) if own.perp(&direction).abs() < PARALLEL => Self::Along(own),
            _ => Self::Pinned,
        };
    }
}

/// The corners of a drawing, and how each may move.
pub(crate) struct Corners {
    origin: Point,
    freedoms: Vec<Freedom>,
    /// How far each may move.
    room: Vec<f64>,
    /// For each free block, its place in the document, and its corners with their numbers.
    outlines: Vec<(usize, Vec<(Point, usize)>)>,
}

impl Corners {
    pub fn of(description: &Description) -> Self {
        let (origin, shapes) = description.shapes();
        let shapes: Vec<_> = shapes
            .into_iter()
            .enumerate()
            .filter_map(|(block, shape)| Some((block, shape.ok()?)))
            .collect();
        let mut spots = Spots::default();
        let mut number = |at: Point, tolerance: f64| {
            (
                at,
                spots
                    .nearest(at, tolerance)
                    .unwrap_or_else(|| spots.add(at)),
            )
        };
        let mut outlines: Vec<(usize, Vec<(Point, usize)>)> = shapes
            .iter()
            .map(|(block, shape)| {
                (
                    *block,
                    shape
                        .polygon
                        .vertices
                        .iter()
                        .map(|&at| number(at, shape.tolerance))
                        .collect(),
                )
            })
            .collect();

        let count = outlines
            .iter()
            .flat_map(|(_, outline)| outline)
            .map(|(_, spot)| spot + 1)
            .max()
            .unwrap_or(0);
        let mut freedoms = vec![Freedom::Free; count];
        let mut room = vec![f64::INFINITY; count];
        for ((block, outline), (_, shape)) in outlines.iter().zip(&shapes) {
            for index in 0..outline.len() {
                let [first, last] = [outline[index].1, outline[(index + 1) % outline.len()].1];
                let between = spots.along([spots[first], spots[last]], shape.tolerance);
                let direction = (spots[last] - spots[first])
                    .try_normalize(0.0)
                    .unwrap_or_default();
                let on_face: Vec<usize> =
                    [first].into_iter().chain(between).chain([last]).collect();
                if on_face.len() > 2 {
                    on_face
                        .iter()
                        .for_each(|&spot| freedoms[spot].keep_on(direction));
                }
                for pair in on_face.windows(2) {
                    let distance = (spots[pair[1]] - spots[pair[0]]).norm();
                    pair.iter()
                        .for_each(|&spot| room[spot] = room[spot].min(FURTHEST * distance));
                }
                if description.blocks[*block].fixed {
                    freedoms[first] = Freedom::Pinned;
                }
            }
        }

        outlines.retain(|(block, _)| !description.blocks[*block].fixed);
        Self {
            origin,
            freedoms,
            room,
            outlines,
        }
    }

    /// The document with each corner moved by up to `accuracy` in each direction. A seed always gives the same.
    pub fn disturbed(&self, description: &Description, accuracy: f64, seed: u64) -> Description {
        let mut random = Pcg32::seed_from_u64(seed);
        let movement = |(freedom, &room): (&Freedom, &f64)| {
            let error = accuracy * Point::from_fn(|_, _| random.random_range(-1.0..=1.0));
            match freedom {
                Freedom::Free => error.cap_magnitude(room),
                Freedom::Along(direction) => {
                    (direction * direction.dot(&error)).cap_magnitude(room)
                }
                Freedom::Pinned => Point::zeros(),
            }
        };
        let movements: Vec<Point> = self.freedoms.iter().zip(&self.room).map(movement).collect();

        let mut description = description.clone();
        for (block, outline) in &self.outlines {
            let corners: Vec<Point> = outline
                .iter()
                .map(|&(at, spot)| at + movements[spot])
                .collect();
            description.blocks[*block].polygon = written(&corners, self.origin);
        }
        description
    }
}

/// Whether the stones are rubble, as against squared stones and voussoirs.
pub(crate) fn is_irregular(description: &Description) -> bool {
    const FEWEST: usize = 6;
    let shapes = description.shapes().1.into_iter().zip(&description.blocks);
    let stones: Vec<Polygon> = shapes
        .filter(|(_, block)| !block.fixed)
        .filter_map(|(shape, _)| Some(shape.ok()?.polygon))
        .collect();
    let regular = stones.iter().filter(|stone| is_dressed(stone)).count();
    stones.len() >= FEWEST && (regular as f64) < REGULAR * stones.len() as f64
}

fn is_dressed(stone: &Polygon) -> bool {
    let directions: Vec<Point> = stone
        .edges()
        .map(|[start, end]| (end - start).normalize())
        .collect();
    let turns =
        || edges_of(&directions).filter(|[before, after]| before.perp(after).abs() > LEAST_TURN);
    let [low, high] = stone.bounds(0.0);

    // The sides of a voussoir lean alike, so its corners pair off about the right angle.
    let mut cosines: Vec<f64> = turns().map(|[before, after]| before.dot(&after)).collect();
    cosines.sort_by(f64::total_cmp);
    let is_even =
        matches!(cosines[..], [a, b, c, d] if b - a < SQUARE / 2.0 && d - c < SQUARE / 2.0);
    is_even || stone.area >= FILLS_ITS_BOX * (high - low).product()
}

/// How far the ends of a joint may be from where they were put. A line fitted to the ten or so points of a joint's
/// two faces has a standard error of about one deviation between its ends, and this is two. Where the outlines show
/// no noise, they were still not drawn to better than a fraction of the joint.
pub(crate) fn likely_accuracy(joints: &Joints) -> f64 {
    let accuracy = (2.0 * joints.noise)
        .max(joints.width / 5.0)
        .max(joints.stone_size / 200.0);
    figure(accuracy, 2).parse().unwrap_or(accuracy)
}
