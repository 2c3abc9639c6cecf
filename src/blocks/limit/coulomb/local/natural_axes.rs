//! The axes and units that a structure fixes for itself.
//!
//! The origin is the mean of the joints' centres, and the vertical stays as it is. The horizontal
//! axes are among the model's own, and point the way that the live load pushes or the structure
//! leans. So they follow the structure if it is moved, mirrored or given a quarter turn.

use crate::blocks::mechanics::{Axes, Dimension, OBLIQUE, System, split_screw, triangular_wave};
use crate::geometry::space::Point3;

/// A structure that leans by less than this share of its size is symmetric.
const SYMMETRIC: f64 = 1e-6;
/// Added to a wave between −1 and 1, this keeps every weight positive.
const WAVE_OFFSET: f64 = 2.0;

/// The place of a joint, an anchor or a load, with a weight that no symmetry changes.
struct Landmark {
    at: Point3,
    weight: f64,
}

/// What tells one side of a structure from the other.
struct Asymmetry {
    up: Point3,
    /// The resultant of the live load, as a share of its total. With no live load it is NaN, which
    /// fails every comparison, so the lean decides.
    push: Point3,
    /// From the origin, in the unit of length.
    landmarks: Vec<Landmark>,
}

pub(super) fn natural_axes<const D: usize>(system: &System<D>) -> Axes {
    let centres = system.joints.iter().map(|joint| joint.centre());
    let origin = centres.sum::<Point3>() / system.joints.len().max(1) as f64;
    let length_unit = system
        .free_blocks()
        .map(|(_, block)| (block.centroid - origin).norm() + block.radius)
        .fold(f64::MIN_POSITIVE, f64::max);
    let force_unit = (system.total_dead() + system.total_live()).max(f64::MIN_POSITIVE);

    let dimension = Dimension::of::<D>();
    let up = Point3::ith(dimension.vertical_axis(), 1.0);
    let mut landmarks = landmarks(system, force_unit);
    for landmark in &mut landmarks {
        landmark.at = (landmark.at - origin) / length_unit;
    }
    let asymmetry = Asymmetry {
        up,
        push: live_resultant(system) / system.total_live(),
        landmarks,
    };

    let first = asymmetry.first_axis();
    let directions = match dimension {
        Dimension::Plane => [first, up, Point3::z()],
        Dimension::Space => [first, asymmetry.second_axis(first), up],
    };
    Axes {
        origin,
        directions,
        length_unit,
        force_unit,
    }
}

impl Asymmetry {
    /// The model's axis that is nearest to the live load's push, or failing that to the structure's
    /// lean.
    fn first_axis(&self) -> Point3 {
        let lean = self.lean(|at| self.horizontal(at).norm());
        let heading = [self.push, lean]
            .into_iter()
            .map(|vector| self.horizontal(vector))
            .find(|heading| heading.norm() > SYMMETRIC)
            .unwrap_or(Point3::x());

        // On a diagonal, round-off must not decide.
        if heading.y.abs() > heading.x.abs() * (1.0 + SYMMETRIC) {
            Point3::new(0.0, heading.y.signum(), 0.0)
        } else {
            Point3::new(heading.x.signum(), 0.0, 0.0)
        }
    }

    /// The other horizontal axis in space. An oblique push tells the sides apart even where the
    /// structure is symmetric.
    fn second_axis(&self, first: Point3) -> Point3 {
        let across = self.up.cross(&first);
        let lean = self.lean(|at| at.dot(&first));
        let sideways = [self.push, lean]
            .into_iter()
            .map(|vector| vector.dot(&across))
            .find(|sideways| sideways.abs() > SYMMETRIC);

        let leans_back = sideways.is_some_and(|sideways| sideways < 0.0);
        if leans_back { -across } else { across }
    }

    /// Which way the landmarks lean, once weighted by a wave in their height and in one other
    /// measure. The wave brings out an asymmetry that a plain mean would balance. The `measure`
    /// must not depend on the choice of axis that is being made.
    fn lean(&self, measure: impl Fn(Point3) -> f64) -> Point3 {
        self.landmarks
            .iter()
            .map(|&Landmark { at, weight }| {
                let height = at.dot(&self.up);

                // The components of `OBLIQUE` serve here only as irregular numbers.
                let phase = (OBLIQUE.x * height + OBLIQUE.y * measure(at)) / OBLIQUE.z;
                weight * (WAVE_OFFSET + triangular_wave(phase)) * at
            })
            .sum()
    }

    fn horizontal(&self, vector: Point3) -> Point3 {
        vector - self.up * self.up.dot(&vector)
    }
}

fn live_resultant<const D: usize>(system: &System<D>) -> Point3 {
    let forces = system.blocks.iter().map(|block| {
        let (force, _) = split_screw(&block.live);
        force
    });
    forces.sum()
}

/// The weights take in friction, loads and restraints, any of which may be all that breaks a
/// symmetry.
fn landmarks<const D: usize>(system: &System<D>, total_load: f64) -> Vec<Landmark> {
    let share = 1.0 / system.joints.len().max(1) as f64;
    let total_live = system.total_live().max(f64::MIN_POSITIVE);
    let mut landmarks = Vec::new();

    for joint in &system.joints {
        let weight = share * (1.0 + joint.strength().friction);
        landmarks.push(Landmark {
            at: joint.centre(),
            weight,
        });
    }
    for anchor in system.links.iter().flat_map(|link| &link.anchors) {
        landmarks.push(Landmark {
            at: anchor.at,
            weight: share,
        });
    }
    for (_, block) in system.free_blocks() {
        let live_share = block.magnitude(&block.live) / total_live;
        let dead_share = block.magnitude(&block.dead) / total_load;
        let restraints = block.held.iter().filter(|&&is_held| is_held).count();
        let weight = live_share + dead_share + restraints as f64 * share;
        landmarks.push(Landmark {
            at: block.centroid,
            weight,
        });
    }
    landmarks
}
