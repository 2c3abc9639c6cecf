//! Checks the samples of a joint test against the test's legs and the law's surface, using nothing
//! from the driver or from the law's return to that surface.

use nalgebra::Vector3;

use super::rig::{Record, Rig, Sample};
use crate::base::certificate::Certificate;
use crate::materials::joints::interface::driver::{Target, excess};
use crate::materials::joints::interface::{PointLaw, State};
use crate::materials::ledger::Ledger;
use crate::numerics::vector::worst;

/// Residuals are divided by the largest traction or jump so far, but by no less than these, in MPa
/// and mm. A dry joint may carry no traction at all.
const MIN_TRACTION: f64 = 1e-2;
const MIN_JUMP: f64 = 1e-4;
/// A leg whose slips change by no more than this holds them still, but for round-off.
const MIN_SLIP: f64 = 1e-9 * MIN_JUMP;

pub(super) struct Checked {
    /// The number of samples before the first that fails.
    pub sound: usize,
    /// The worst residuals of those, each relative to the largest traction, jump or work until
    /// then.
    pub certificate: Certificate,
    /// The residuals of the one that fails.
    pub failure: Option<Certificate>,
}

/// What a leg imposes: the normal traction or the opening, and the two slips.
fn imposed(leg: &Target, state: &State) -> Vector3<f64> {
    let normal = if leg.holds_pressure() {
        state.traction.x
    } else {
        state.jump.x
    };
    Vector3::new(normal, state.jump.y, state.jump.z)
}

/// How far a state is from the nearest point of the straight leg that began at `start`.
fn distance_from_leg(leg: &Target, start: &State, state: &State) -> Vector3<f64> {
    let span = leg.imposed - imposed(leg, start);
    let travelled = imposed(leg, state) - imposed(leg, start);

    // Project onto the leg to find how far along it the state is. A held pressure is only met by
    // iteration, so it is left out of the projection if the slips move.
    let slides = span.yz().norm() > MIN_SLIP;
    let guide = if slides && leg.holds_pressure() {
        Vector3::new(0.0, span.y, span.z)
    } else {
        span
    };
    let share = travelled.dot(&guide) / guide.norm_squared().max(f64::MIN_POSITIVE);
    travelled - span * share.clamp(0.0, 1.0)
}

/// How far a state is from the end of that leg.
fn distance_from_end(leg: &Target, start: &State, state: &State) -> Vector3<f64> {
    let span = leg.imposed - imposed(leg, start);
    let travelled = imposed(leg, state) - imposed(leg, start);
    travelled - span
}

/// The largest of each quantity so far, against which residuals are judged.
struct Largest {
    traction: f64,
    jump: f64,
    work: f64,
}

impl Largest {
    const AT_REST: Self = Self {
        traction: MIN_TRACTION,
        jump: MIN_JUMP,
        work: MIN_TRACTION * MIN_JUMP,
    };

    fn include(&mut self, state: &State, work: f64) {
        self.traction = self.traction.max(state.traction.amax());
        self.jump = self.jump.max(state.jump.amax());
        self.work = self.work.max(work);
    }
}

/// The joint must balance a pressure that the rig holds, and follow the jumps that it imposes.
/// `distance` is that of a state from where it should be on the leg.
fn path_residuals(leg: &Target, distance: Vector3<f64>, largest: &Largest) -> Certificate {
    let mut residuals = Certificate::default();
    if leg.holds_pressure() {
        residuals.equilibrium = Some(distance.x.abs() / largest.traction);
        residuals.compatibility = Some(distance.yz().norm() / largest.jump);
    } else {
        residuals.compatibility = Some(distance.norm() / largest.jump);
    }
    residuals
}

/// Checks each sample in turn, and stops at the first that fails.
pub(super) fn check(law: &dyn PointLaw, rig: &Rig, record: &Record) -> Checked {
    let samples = &record.samples;
    let mut certificate = Certificate::default();
    let mut ledger = Ledger::default();
    let mut leg_start = State::default();
    let mut largest = Largest::AT_REST;

    for (index, Sample { state, leg, .. }) in samples.iter().enumerate().skip(1) {
        ledger.enter(state.traction, state.jump, law.stored(state));
        largest.include(state, ledger.work());

        // The last sample of a leg must be at its end, and any other somewhere along it.
        let target = &rig.legs[*leg];
        let next = samples.get(index + 1);
        let ends_leg = next.map_or(record.is_finished, |next| next.leg != *leg);
        let distance = if ends_leg {
            distance_from_end(target, &leg_start, state)
        } else {
            distance_from_leg(target, &leg_start, state)
        };

        // It must also be within the law's surface, and have made no energy.
        let found = Certificate {
            strength: Some(worst(0.0, excess(law, state)) / largest.traction),
            dissipation: Some(ledger.created() / largest.work),
            ..path_residuals(target, distance, &largest)
        };
        if found.passed().is_none() {
            return Checked {
                sound: index,
                certificate,
                failure: Some(found),
            };
        }

        certificate = certificate.and(found);
        if ends_leg {
            leg_start = *state;
        }
    }
    Checked {
        sound: samples.len(),
        certificate,
        failure: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::joint_test::rig::SLIP;
    use crate::materials::joints::interface::KINDS;
    use crate::materials::joints::interface::driver::Control;

    /// What fails when a late sample of a shear test under 0.5 MPa is corrupted.
    fn failure(corrupt: impl Fn(&mut State)) -> Option<Certificate> {
        let lourenco = KINDS[0];
        let law = (lourenco.build)(&lourenco.preset("eindhoven-low").unwrap()).unwrap();
        let legs = [0.0, 1.0].map(|slip| Target {
            imposed: Vector3::new(-0.5, slip, 0.0),
            control: Control::NormalTraction,
        });
        let rig = Rig {
            legs: legs.into(),
            axis: SLIP,
        };

        let mut record = rig.run(&*law);
        let count = record.samples.len();
        let corrupted = count - 20;
        corrupt(&mut record.samples[corrupted].state);

        let checked = check(&*law, &rig, &record);
        let sound = if checked.failure.is_some() {
            corrupted
        } else {
            count
        };
        assert_eq!(checked.sound, sound);
        checked.failure
    }

    #[test]
    fn a_corrupted_sample_ends_the_curve() {
        assert!(failure(|_| ()).is_none());

        let unbalanced = failure(|state| state.traction.x *= 1.01).unwrap();
        assert!(unbalanced.equilibrium > Some(1e-3));

        let overstressed = failure(|state| state.traction.y *= 1.01).unwrap();
        assert!(overstressed.strength > Some(1e-3));

        let off_the_path = failure(|state| state.jump.z = 0.01).unwrap();
        assert!(off_the_path.compatibility > Some(1e-3));

        let storing_too_much = failure(|state| state.plastic.y -= 10.0).unwrap();
        assert!(storing_too_much.dissipation > Some(1e-3));

        assert!(failure(|state| state.traction.y = f64::NAN).is_some());
    }
}
