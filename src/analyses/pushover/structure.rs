//! A structure at rest, and where its blocks have moved to.

use std::collections::BTreeMap;

use nalgebra::{Isometry2, UnitComplex};

use crate::blocks::plane::{Assembly, Velocity};
use crate::geometry::plane::{Point, PolygonEdge, find_approaches, left};

/// Under this angle, in radians, the quotients for motion along an arc give way to their limits.
const SMALL_ROTATION: f64 = 1e-8;

/// Two edges of blocks that face one another. That of the block with the lower index is first.
pub(crate) type EdgePair = [PolygonEdge; 2];

/// A load that keeps its direction, and moves with its point of the block.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Force {
    pub block: usize,
    pub at: Point,
    pub force: Point,
    pub couple: f64,
    pub live: bool,
}

/// How two blocks bear on one another, per unit of the joint's length. Any but friction may be
/// infinite.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Contact {
    pub friction: f64,
    /// The force at which it crushes.
    pub compression: f64,
    pub normal_stiffness: f64,
    pub shear_stiffness: f64,
}

/// How a link stretches. Its stiffness and its limit may be infinite.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rod {
    /// A tie runs between its anchors. Any other link keeps its direction.
    pub is_tie: bool,
    pub stiffness: f64,
    pub elongation_limit: f64,
}

pub(crate) struct Structure<'a> {
    pub assembly: &'a Assembly,
    /// Besides the blocks' weights.
    pub forces: Vec<Force>,
    /// One for each link.
    pub rods: Vec<Rod>,
    /// For any two blocks, the lower index first.
    pub contact: &'a dyn Fn([usize; 2]) -> Contact,
    /// For each block, the gap within which it touches another at rest.
    pub tolerances: Vec<f64>,
    /// For each pair of edges that touch at rest, the gaps that the drawing's rounding left at
    /// their two ends.
    pub misfits: BTreeMap<EdgePair, [f64; 2]>,
}

impl<'a> Structure<'a> {
    pub fn new(
        assembly: &'a Assembly,
        forces: Vec<Force>,
        rods: Vec<Rod>,
        contact: &'a dyn Fn([usize; 2]) -> Contact,
        tolerances: Vec<f64>,
    ) -> Self {
        Self {
            misfits: misfits(assembly, &tolerances),
            assembly,
            forces,
            rods,
            contact,
            tolerances,
        }
    }

    /// With the blocks' weights.
    pub fn loads(&self) -> impl Iterator<Item = Force> {
        let weights = self.assembly.free_blocks().map(|(index, block)| Force {
            block: index,
            at: block.polygon.centroid,
            force: -Point::y() * block.weight,
            couple: 0.0,
            live: false,
        });
        weights.chain(self.forces.iter().copied())
    }

    /// Whether any joint or link has a finite stiffness.
    pub fn is_elastic(&self) -> bool {
        let has_elastic_joint = self.assembly.joints.iter().any(|joint| {
            let contact = (self.contact)(joint.blocks);
            contact.normal_stiffness.is_finite() || contact.shear_stiffness.is_finite()
        });
        has_elastic_joint || self.rods.iter().any(|rod| rod.stiffness.is_finite())
    }

    /// The furthest that any corner moves from one set of poses to another.
    pub fn furthest_between(&self, from: &[Pose], to: &[Pose]) -> f64 {
        let mut furthest: f64 = 0.0;
        for (index, block) in self.assembly.blocks.iter().enumerate() {
            for &corner in &block.polygon.vertices {
                let movement = to[index].place(corner) - from[index].place(corner);
                furthest = furthest.max(movement.norm());
            }
        }
        furthest
    }
}

/// The gaps of the edges that count as touching at rest: those whose gap or overlap, at both ends,
/// is within the tolerances of both blocks.
fn misfits(assembly: &Assembly, tolerances: &[f64]) -> BTreeMap<EdgePair, [f64; 2]> {
    let blocks = &assembly.blocks;
    let polygons: Vec<_> = blocks.iter().map(|block| Some(&block.polygon)).collect();
    let reach = tolerances.iter().copied().fold(0.0, f64::max);

    let mut misfits = BTreeMap::new();
    for approach in find_approaches(&polygons, reach, |block| blocks[block].fixed) {
        let [first, second] = approach.edges.map(|edge| tolerances[edge.polygon]);
        let tolerance = first.min(second);
        if approach.gaps.iter().all(|gap| gap.abs() <= tolerance) {
            misfits.insert(approach.edges, approach.gaps);
        }
    }
    misfits
}

/// From where a block's points were at rest to where they are.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pose(pub Isometry2<f64>);

impl Default for Pose {
    fn default() -> Self {
        Self(Isometry2::identity())
    }
}

impl Pose {
    pub fn place(&self, point: Point) -> Point {
        let Self(isometry) = self;
        isometry.rotation * point + isometry.translation.vector
    }

    /// Moved on by a displacement of `pole` and a turn about it.
    pub fn moved(&self, pole: Point, shift: Point, turn: f64) -> Self {
        let Self(so_far) = self;
        let rotation = UnitComplex::new(turn);
        let translation = pole + shift - rotation * pole;
        Self(Isometry2::from_parts(translation.into(), rotation) * so_far)
    }

    /// Moved on along a circle, so that a hinge on the ground stays exactly where it is. `motion`
    /// is the first-order displacement of `pole`, which is tangent to that circle, and the
    /// rotation.
    pub fn swung(&self, pole: Point, motion: &Velocity) -> Self {
        let tangent = motion.xy();
        let turn = motion.z;

        // An arc of unit length that turns by θ has a chord of sin θ / θ along its tangent, and
        // (1 − cos θ) / θ across it. Writing 1 − cos θ as 2 sin²(θ/2) avoids cancellation.
        let chord = if turn.abs() < SMALL_ROTATION {
            tangent + turn / 2.0 * left(tangent)
        } else {
            let along = turn.sin() / turn;
            let across = 2.0 * (turn / 2.0).sin().powi(2) / turn;
            along * tangent + across * left(tangent)
        };
        self.moved(pole, chord, turn)
    }
}

/// The point whose displacement is watched.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Control {
    pub block: usize,
    pub at: Point,
    /// A unit vector.
    pub direction: Point,
}

impl Control {
    pub fn displacement(&self, poses: &[Pose]) -> f64 {
        (poses[self.block].place(self.at) - self.at).dot(&self.direction)
    }
}
