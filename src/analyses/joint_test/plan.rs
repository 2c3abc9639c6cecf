//! The legs of a joint test, and what a law must support to follow them.

use nalgebra::{Vector2, Vector3};

use super::options::{JointLeg, JointTestOptions, Reading, Test};
use super::rig::{OPENING, Rig, SECOND_SLIP, SLIP};
use super::scales::Scales;
use crate::base::error::{Error, Result};
use crate::materials::joints::interface::Capability;
use crate::materials::joints::interface::driver::{Control, Target};
use crate::schema::units::Units;

/// In mm. No law means anything beyond it, so a larger jump is a mistake in the units.
const MAX_JUMP: f64 = 100.0;
/// The defaults that the options' help states, in mm and MPa.
const DEFAULT_OPENING: f64 = 0.3;
const DEFAULT_CLOSURE: f64 = 2.0;
const DEFAULT_SLIP: f64 = 1.5;
const DEFAULT_PRESSURE: f64 = 0.5;
const DEFAULT_CYCLES: u32 = 3;

/// A test in mm and MPa.
pub(super) struct Plan {
    pub rig: Rig,
    pub needs: Vec<Capability>,
    /// With the test's own signs, in the order in which it passes them.
    pub measured: Vec<Reading>,
}

impl Plan {
    pub fn new(options: &JointTestOptions, units: &Units) -> Result<Self> {
        let test = options.test;
        let scales = Scales::new(units);
        let measured = aligned_readings(options, scales);
        let measured_extent = measured
            .iter()
            .map(|reading| reading.displacement.abs())
            .reduce(f64::max);

        let legs = legs(options, scales, measured_extent)?;
        require_small_jumps(&legs, measured_extent, units)?;
        let needs = needed_capabilities(test, &legs);

        // Measured cycles have turning points of their own, which the test must follow.
        let mut rig = Rig {
            axis: main_axis(test, &legs),
            legs,
        };
        if test.is_cyclic() && !measured.is_empty() {
            rig = rig.through(&measured);
        }
        Ok(Self {
            rig,
            needs,
            measured,
        })
    }
}

/// The measured curve in mm and MPa. That of a one-way test is given the test's signs and order.
fn aligned_readings(options: &JointTestOptions, scales: Scales) -> Vec<Reading> {
    let mut readings: Vec<Reading> = options
        .measured
        .iter()
        .map(|reading| scales.in_millimetres(reading))
        .collect();
    let test_sign = match options.test {
        Test::Tension | Test::Shear => 1.0,
        Test::Compression => -1.0,
        Test::ShearCycles | Test::NormalCycles | Test::Path => return readings,
    };

    // Laboratories count compression, and the way that they shear, as positive or as negative. The
    // sign of each column's sum tells which. A displacement of the other sign becomes 0.
    let usual_sign = |part: fn(&Reading) -> f64| readings.iter().map(part).sum::<f64>().signum();
    let displacement_sign = usual_sign(|reading| reading.displacement);
    let traction_sign = usual_sign(|reading| reading.traction);
    for reading in &mut readings {
        reading.displacement = test_sign * (displacement_sign * reading.displacement).max(0.0);
        reading.traction *= test_sign * traction_sign;
    }

    readings.sort_by(|a, b| a.displacement.abs().total_cmp(&b.displacement.abs()));
    readings
}

fn opened_to(opening: f64) -> Target {
    Target::at_jump(Vector3::new(opening, 0.0, 0.0))
}

fn slid_under(pressure: f64, slip: f64) -> Target {
    Target {
        imposed: Vector3::new(-pressure, slip, 0.0),
        control: Control::NormalTraction,
    }
}

/// `measured_extent` is the furthest measured displacement, if there is a curve.
fn legs(
    options: &JointTestOptions,
    scales: Scales,
    measured_extent: Option<f64>,
) -> Result<Vec<Target>> {
    let pressure = options
        .pressure
        .map_or(DEFAULT_PRESSURE, |given| given * scales.stress);
    let given_extent = options.displacement.map(|given| given * scales.length);
    let extent_or = |default: f64| given_extent.or(measured_extent).unwrap_or(default);
    let cycles = options.cycles.unwrap_or(DEFAULT_CYCLES);
    let amplitudes =
        |last: f64| (1..=cycles).map(move |cycle| last * f64::from(cycle) / f64::from(cycles));

    Ok(match options.test {
        Test::Tension => vec![opened_to(extent_or(DEFAULT_OPENING))],
        Test::Compression => vec![opened_to(-extent_or(DEFAULT_CLOSURE))],
        Test::Shear => vec![
            slid_under(pressure, 0.0),
            slid_under(pressure, extent_or(DEFAULT_SLIP)),
        ],
        Test::ShearCycles => {
            let mut legs = vec![slid_under(pressure, 0.0)];
            for slip in amplitudes(extent_or(DEFAULT_SLIP)) {
                legs.extend([slid_under(pressure, slip), slid_under(pressure, -slip)]);
            }
            legs.push(slid_under(pressure, 0.0));
            legs
        }
        Test::NormalCycles => amplitudes(extent_or(DEFAULT_OPENING))
            .flat_map(|opening| [opened_to(opening), slid_under(pressure, 0.0)])
            .collect(),
        Test::Path if measured_extent.is_none() => given_legs(&options.path, scales)?,
        Test::Path => {
            let message = "a measured curve cannot be set beside a path; choose its test";
            return Err(Error::input("analysis.test", message));
        }
    })
}

/// The legs of a `path`. What one leaves out stays as the leg before had it.
fn given_legs(path: &[JointLeg], scales: Scales) -> Result<Vec<Target>> {
    if path.is_empty() {
        return Err(Error::input(
            "analysis.path",
            "this test needs at least one leg; add one",
        ));
    }

    let mut legs = Vec::new();
    let mut end = opened_to(0.0);
    for (index, given) in path.iter().enumerate() {
        match (given.opening, given.pressure) {
            (Some(_), Some(_)) => {
                let message = "has both an `opening` and a `pressure`; give only one";
                return Err(Error::input(format!("analysis.path[{index}]"), message));
            }
            (Some(opening), None) => {
                end.imposed.x = opening * scales.length;
                end.control = Control::Opening;
            }
            (None, Some(pressure)) => {
                end.imposed.x = -pressure * scales.stress;
                end.control = Control::NormalTraction;
            }
            (None, None) => {}
        }

        if let Some(slip) = given.slip {
            end.imposed[SLIP] = slip * scales.length;
        }
        if let Some(slip) = given.second_slip {
            end.imposed[SECOND_SLIP] = slip * scales.length;
        }
        legs.push(end);
    }
    Ok(legs)
}

fn require_small_jumps(legs: &[Target], measured_extent: Option<f64>, units: &Units) -> Result<()> {
    // A pressure that takes the opening's place is no jump.
    let imposed_jumps = legs.iter().flat_map(|leg| {
        let first_jump = if leg.holds_pressure() { SLIP } else { OPENING };
        leg.imposed.iter().skip(first_jump).copied()
    });
    if imposed_jumps
        .chain(measured_extent)
        .any(|jump| jump.abs() > MAX_JUMP)
    {
        let message = format!(
            "the joint would move by over {MAX_JUMP} mm; check the unit, which is {}",
            units.length
        );
        return Err(Error::input("analysis", message));
    }
    Ok(())
}

fn moves_along(legs: &[Target], axis: usize) -> bool {
    legs.iter().any(|leg| leg.imposed[axis] != 0.0)
}

/// A test is about its slip, if it has any.
fn main_axis(test: Test, legs: &[Target]) -> usize {
    if test.is_shear() || moves_along(legs, SLIP) {
        SLIP
    } else if moves_along(legs, SECOND_SLIP) {
        SECOND_SLIP
    } else {
        OPENING
    }
}

fn needed_capabilities(test: Test, legs: &[Target]) -> Vec<Capability> {
    let mut needs = Vec::new();
    if test.is_cyclic() || closes_again(legs) || slip_reverses(legs) {
        needs.push(Capability::Cycles);
    }
    if test == Test::Compression {
        needs.push(Capability::Cap);
    }
    if moves_along(legs, SECOND_SLIP) {
        needs.push(Capability::TwoShears);
    }
    needs
}

/// Whether a joint that has been opened is then narrowed or pressed.
fn closes_again(legs: &[Target]) -> bool {
    // A next leg that holds a pressure has a traction of 0 or less in x, so it counts as closing.
    let mut pairs = legs.iter().zip(legs.iter().skip(1));
    pairs.any(|(leg, next)| !leg.holds_pressure() && leg.imposed.x > next.imposed.x.max(0.0))
}

/// Whether the slip ever turns by more than a right angle.
fn slip_reverses(legs: &[Target]) -> bool {
    let mut corners = vec![Vector2::zeros()];
    corners.extend(legs.iter().map(|leg| leg.imposed.yz()));
    corners.dedup();
    corners
        .windows(3)
        .any(|turn| (turn[1] - turn[0]).dot(&(turn[2] - turn[1])) < 0.0)
}
