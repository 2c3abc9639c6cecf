//! Checks the samples of a joint test against the test's legs and the law's surface, using nothing from the driver or
//! from the law's return to that surface.

use nalgebra::Vector3;

use super::rig::{Rig, Sample};
use crate::base::certificate::Certificate;
use crate::materials::joints::interface::driver::{Target, excess};
use crate::materials::joints::interface::{PointLaw, State};
use crate::materials::ledger::Ledger;
use crate::numerics::vector::worst;

/// Nothing is judged against less than this traction, in MPa, or this jump, in mm. A dry joint may carry none at all.
const LEAST_TRACTION: f64 = 1e-2;
const LEAST_JUMP: f64 = 1e-4;

pub(crate) struct Checked {
    /// The number of samples before the first that fails.
    pub sound: usize,
    /// The worst residuals of those, each relative to the largest traction, jump or work until then.
    pub certificate: Certificate,
    /// The residuals of the one that fails.
    pub failure: Option<Certificate>,
}

/// What a leg imposes: the normal traction or the opening, and the two slips.
fn imposed(leg: &Target, state: &State) -> Vector3<f64> {
    let normal = if leg.pressed {
        state.traction.x
    } else {
        state.jump.x
    };
    Vector3::new(normal, state.jump.y, state.jump.z)
}

/// How far a state is from the straight leg that began at `start`, or from its end if it should be there.
fn off_leg(leg: &Target, start: &State, state: &State, at_end: bool) -> Vector3<f64> {
    let span = leg.jump - imposed(leg, start);
    let gone = imposed(leg, state) - imposed(leg, start);

    // The slips tell how far along it is, if they move. A pressure is only met by iteration.
    let slides = span.yz().norm() > 1e-9 * LEAST_JUMP;
    let guide = if slides && leg.pressed {
        Vector3::new(0.0, span.y, span.z)
    } else {
        span
    };
    let share = gone.dot(&guide) / guide.norm_squared().max(f64::MIN_POSITIVE);
    gone - span * if at_end { 1.0 } else { share.clamp(0.0, 1.0) }
}

/// `samples` start at rest. `complete` says that the last of them claims to end the test.
pub(crate) fn check(law: &dyn PointLaw, rig: &Rig, samples: &[Sample], complete: bool) -> Checked {
    let mut certificate = Certificate::default();
    let mut ledger = Ledger::default();
    let mut leg_start = State::default();
    let mut largest_traction = LEAST_TRACTION;
    let mut largest_jump = LEAST_JUMP;
    let mut largest_work = LEAST_TRACTION * LEAST_JUMP;

    for (index, Sample { state, leg, .. }) in samples.iter().enumerate().skip(1) {
        ledger.enter(state.traction, state.jump, law.stored(state));
        largest_traction = largest_traction.max(state.traction.amax());
        largest_jump = largest_jump.max(state.jump.amax());
        largest_work = largest_work.max(ledger.work());

        // The joint must balance a pressure that the rig holds, and follow the jumps that it imposes.
        let target = &rig.legs[*leg];
        let ends_leg = samples
            .get(index + 1)
            .map_or(complete, |next| next.leg != *leg);
        let off = off_leg(target, &leg_start, state, ends_leg);
        let off_jump = if target.pressed {
            off.yz().norm()
        } else {
            off.norm()
        };

        let found = Certificate {
            equilibrium: target.pressed.then(|| off.x.abs() / largest_traction),
            strength: Some(worst(0.0, excess(law, state)) / largest_traction),
            compatibility: Some(off_jump / largest_jump),
            dissipation: Some(ledger.created() / largest_work),
            ..Certificate::default()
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
    use crate::materials::joints::interface::KINDS;

    /// What fails when a late sample of a shear test under 0.5 MPa is corrupted.
    fn failure(corrupt: impl Fn(&mut State)) -> Option<Certificate> {
        let law = (KINDS[0].build)(&KINDS[0].preset("eindhoven-low").unwrap()).unwrap();
        let legs = [0.0, 1.0].map(|slip| Target {
            jump: Vector3::new(-0.5, slip, 0.0),
            pressed: true,
        });
        let rig = Rig {
            legs: legs.into(),
            axis: 1,
        };
        let (mut samples, complete) = rig.run(&*law);
        let place = samples.len() - 20;
        corrupt(&mut samples[place].state);

        let checked = check(&*law, &rig, &samples, complete);
        assert_eq!(
            checked.sound,
            if checked.failure.is_some() {
                place
            } else {
                samples.len()
            }
        );
        checked.failure
    }

    #[test]
    fn a_corrupted_sample_ends_the_curve() {
        assert!(failure(|_| ()).is_none());
        assert!(
            failure(|state| state.traction.x *= 1.01)
                .unwrap()
                .equilibrium
                > Some(1e-3)
        );
        assert!(failure(|state| state.traction.y *= 1.01).unwrap().strength > Some(1e-3));
        assert!(failure(|state| state.jump.z = 0.01).unwrap().compatibility > Some(1e-3));
        assert!(
            failure(|state| state.plastic.y -= 10.0)
                .unwrap()
                .dissipation
                > Some(1e-3)
        );
        assert!(failure(|state| state.traction.y = f64::NAN).is_some());
    }
}
