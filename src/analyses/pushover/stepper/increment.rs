//! What one step finds, and how far it goes.

use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Forces, PLANE, System};
use crate::blocks::plane::{Assembly, Velocity};

/// A step may go this many times as far as planned before it is solved again.
pub(crate) const OVERSHOOT: f64 = 1.4;
/// A failed step is halved down to this share of a full one.
pub(crate) const MIN_STEP_SHARE: f64 = 1.0 / 64.0;

/// A step that turns a block by this angle, in radians, counts as a full one.
const FULL_STEP_ROTATION: f64 = 0.02;
/// Sliding is worth a mention if it is over this share of the greatest move, at a joint that
/// carries over this share of the dead load.
const NOTABLE_SLIP: f64 = 0.1;
const NOTABLE_FORCE: f64 = 1e-4;

/// A checked solution of one step's programme.
pub(crate) struct Increment {
    pub multiplier: f64,
    pub forces: Forces,
    /// Each block's displacement and rotation, at its centroid.
    pub moves: Vec<Velocity>,
    /// How far each joint rides up, if it bears and slides.
    pub uplifts: Vec<f64>,
    pub certificate: Certificate,
}

impl Increment {
    /// How far it goes, as a share of a full step: the greater of the furthest that a point moves,
    /// over `full_step`, and the most that a block turns, over `FULL_STEP_ROTATION`.
    pub fn travel(&self, system: &System<PLANE>, full_step: f64) -> f64 {
        let by_translation = system.top_speed(&self.moves) / full_step;
        let by_rotation = self
            .moves
            .iter()
            .map(|motion| motion.z.abs() / FULL_STEP_ROTATION);
        by_rotation.fold(by_translation, f64::max)
    }

    /// Whether a joint that bears slides notably.
    pub fn slides(&self, assembly: &Assembly) -> bool {
        let system = assembly.system();
        let notable_slip = NOTABLE_SLIP * system.top_speed(&self.moves);
        let notable_force = NOTABLE_FORCE * system.total_dead();

        assembly.joints.iter().enumerate().any(|(index, joint)| {
            let force = self.forces.joints[index].xy().norm();
            let slip = system.jump(index, &self.moves).xy().dot(&joint.tangent());
            force > notable_force && slip.abs() > notable_slip
        })
    }
}
