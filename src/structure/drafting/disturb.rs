//! Moves the corners at which stones meet, as another survey of the same masonry would.
//!
//! All the stones at a corner move with it, so the joints stay closed. A corner that lies on
//! another block's face only slides along it, and that face stays on its line. Straight beds and
//! supports are therefore not disturbed.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::mortar::MeasuredJoints;
use super::writing::written;
use crate::base::words::figure;
use crate::geometry::plane::{Point, PointSet};
use crate::structure::Description;
use crate::structure::build::{Outlines, Shape};

/// A corner moves by no more than this share of its distance from the next, so that no outline can
/// fold.
const MAX_MOVEMENT: f64 = 0.25;
/// The sine of the angle up to which two faces are one line.
const PARALLEL_SINE: f64 = 1e-3;

#[derive(Clone, Copy)]
enum Freedom {
    Free,
    /// Only in this direction, which is a unit vector.
    Along(Point),
    Pinned,
}

/// A point at which one or more stones have a corner.
#[derive(Clone, Copy)]
struct Node {
    freedom: Freedom,
    max_movement: f64,
}

impl Node {
    const FREE: Self = Self {
        freedom: Freedom::Free,
        max_movement: f64::INFINITY,
    };

    /// Keeps it on a line. Two lines that cross pin it.
    fn keep_on(&mut self, direction: Point) {
        self.freedom = match self.freedom {
            Freedom::Free => Freedom::Along(direction),
            Freedom::Along(earlier) if earlier.perp(&direction).abs() < PARALLEL_SINE => {
                self.freedom
            }
            _ => Freedom::Pinned,
        };
    }

    /// The part of a surveying error that it can follow.
    fn movement(&self, error: Point) -> Point {
        let allowed = match self.freedom {
            Freedom::Free => error,
            Freedom::Along(direction) => direction * direction.dot(&error),
            Freedom::Pinned => return Point::zeros(),
        };
        allowed.cap_magnitude(self.max_movement)
    }
}

/// A block's outline, with the number of the node at each corner.
struct Stone {
    shape: Shape,
    nodes: Vec<usize>,
}

/// The corners of a drawing, and how each may move.
pub(crate) struct Corners {
    origin: Point,
    nodes: Vec<Node>,
    free_stones: Vec<Stone>,
}

impl Corners {
    pub fn of(description: &Description) -> Self {
        let Outlines { origin, shapes, .. } = Outlines::of(description);

        // Corners within the contact tolerance of each other share a node.
        let mut positions = PointSet::default();
        let mut nodes = Vec::new();
        let mut stones = Vec::new();
        for shape in shapes {
            let mut numbers = Vec::new();
            for &corner in &shape.polygon.vertices {
                let number = positions
                    .nearest(corner, shape.tolerance)
                    .unwrap_or_else(|| {
                        nodes.push(Node::FREE);
                        positions.add(corner)
                    });
                numbers.push(number);
            }
            stones.push(Stone {
                shape,
                nodes: numbers,
            });
        }

        for stone in &stones {
            constrain_faces(stone, &positions, &mut nodes);
        }
        stones.retain(|stone| !stone.shape.fixed);
        Self {
            origin,
            nodes,
            free_stones: stones,
        }
    }

    /// The description with each corner moved by up to `accuracy` in each direction. A seed always
    /// gives the same.
    pub fn disturbed(&self, description: &Description, accuracy: f64, seed: u64) -> Description {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut movements = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let error = accuracy * Point::from_fn(|_, _| random.random_range(-1.0..=1.0));
            movements.push(node.movement(error));
        }

        let mut description = description.clone();
        for Stone { shape, nodes } in &self.free_stones {
            let corners = shape.polygon.vertices.iter().zip(nodes);
            let moved: Vec<Point> = corners
                .map(|(corner, &node)| corner + movements[node])
                .collect();
            description.blocks[shape.block].polygon = written(&moved, self.origin);
        }
        description
    }
}

/// Limits the movement of the nodes along each face of a stone.
fn constrain_faces(stone: &Stone, positions: &PointSet, nodes: &mut [Node]) {
    for (index, &first) in stone.nodes.iter().enumerate() {
        let last = stone.nodes[(index + 1) % stone.nodes.len()];
        let [start, end] = [positions[first], positions[last]];
        let mut on_face = vec![first];
        on_face.extend(positions.along([start, end], stone.shape.tolerance));
        on_face.push(last);

        // A face that carries other stones' corners must stay straight.
        if on_face.len() > 2 {
            let direction = (end - start).try_normalize(0.0).unwrap_or_default();
            for &node in &on_face {
                nodes[node].keep_on(direction);
            }
        }

        for neighbours in on_face.windows(2) {
            let distance = (positions[neighbours[1]] - positions[neighbours[0]]).norm();
            for &node in neighbours {
                nodes[node].max_movement = nodes[node].max_movement.min(MAX_MOVEMENT * distance);
            }
        }

        if stone.shape.fixed {
            nodes[first].freedom = Freedom::Pinned;
        }
    }
}

/// How far the ends of a joint may be from where they were put, to two figures.
pub(crate) fn likely_accuracy(joints: &MeasuredJoints) -> f64 {
    // A line fitted to the ten or so points of a joint's two faces has a standard error of about
    // one deviation between its ends, and this is two.
    let from_noise = 2.0 * joints.noise;

    // Outlines that show no noise were still not drawn to better than a fraction of the joint, or
    // of the stone.
    let from_joint_width = joints.width / 5.0;
    let from_stone_size = joints.stone_size / 200.0;

    let accuracy = from_noise.max(from_joint_width).max(from_stone_size);
    figure(accuracy, 2).parse().unwrap_or(accuracy)
}
