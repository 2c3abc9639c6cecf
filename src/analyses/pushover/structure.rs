//! A structure at rest, and where its blocks have moved to.

use std::collections::BTreeMap;

use nalgebra::{Isometry2, UnitComplex};

use crate::blocks::plane::{Assembly, Velocity};
use crate::geometry::plane::{Point, find_approaches, left};

/// A load that keeps its direction, and moves with its point of the block.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Force {
    pub block: usize,
    pub at: Point,
    pub force: Point,
    pub couple: f64,
    pub live: bool,
}

/// How two blocks bear on one another, per unit of the joint's length. Any but friction may be infinite.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Contact {
    pub friction: f64,
    pub compression: f64,
    pub normal_stiffness: f64,
    pub shear_stiffness: f64,
}

/// How a link stretches. Either may be infinite.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rod {
    /// Whether it runs between its anchors. Otherwise it keeps its direction.
    pub tie: bool,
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
    /// For each pair of edges that touch at rest, the gaps that the drawing's rounding left between them.
    pub misfits: BTreeMap<[(usize, usize); 2], [f64; 2]>,
}

impl<'a> Structure<'a> {
    pub fn new(
        assembly: &'a Assembly,
        forces: Vec<Force>,
        rods: Vec<Rod>,
        contact: &'a dyn Fn([usize; 2]) -> Contact,
        tolerances: Vec<f64>,
    ) -> Self {
        let polygons: Vec<_> = assembly
            .blocks
            .iter()
            .map(|block| Some(&block.polygon))
            .collect();
        let found = find_approaches(
            &polygons,
            tolerances.iter().copied().fold(0.0, f64::max),
            |block| assembly.blocks[block].fixed,
        );
        let touching = found.iter().filter(|near| {
            near.edges
                .iter()
                .all(|&(block, _)| near.gaps.iter().all(|gap| gap.abs() <= tolerances[block]))
        });
        Self {
            misfits: touching.map(|near| (near.edges, near.gaps)).collect(),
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

    pub fn is_elastic(&self) -> bool {
        let mut contacts = self
            .assembly
            .joints
            .iter()
            .map(|joint| (self.contact)(joint.blocks));
        contacts.any(|own| own.normal_stiffness.min(own.shear_stiffness).is_finite())
            || self.rods.iter().any(|rod| rod.stiffness.is_finite())
    }

    /// The furthest that any corner is from one set of poses to another.
    pub fn furthest_between(&self, from: &[Pose], to: &[Pose]) -> f64 {
        let blocks = self.assembly.blocks.iter().zip(from.iter().zip(to));
        blocks
            .flat_map(|(block, (from, to))| {
                block
                    .polygon
                    .vertices
                    .iter()
                    .map(|&at| (to.place(at) - from.place(at)).norm())
            })
            .fold(0.0, f64::max)
    }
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
        self.0.rotation * point + self.0.translation.vector
    }

    /// Moved on by a displacement of `pole` and a turn about it.
    pub fn moved(&self, pole: Point, shift: Point, turn: f64) -> Self {
        let rotation = UnitComplex::new(turn);
        Self(Isometry2::from_parts((pole + shift - rotation * pole).into(), rotation) * self.0)
    }

    /// Moved on along a circle, so that a hinge on the ground stays exactly where it is.
    pub fn swung(&self, pole: Point, motion: &Velocity) -> Self {
        let turn = motion.z;
        let (along, across) = if turn.abs() < 1e-8 {
            (1.0, turn / 2.0)
        } else {
            (turn.sin() / turn, 2.0 * (turn / 2.0).sin().powi(2) / turn)
        };
        self.moved(pole, along * motion.xy() + across * left(motion.xy()), turn)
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
