//! The legs of a joint test, and what a law must support to follow them.

use nalgebra::Vector3;

use super::options::{JointLeg, JointTestOptions, Reading, Test};
use super::rig::Rig;
use crate::base::error::{Error, Result};
use crate::materials::joints::interface::Capability;
use crate::materials::joints::interface::driver::Target;
use crate::schema::units::Units;

/// In mm. No law means anything beyond it, so a larger jump is a mistake in the units.
const FURTHEST: f64 = 100.0;

pub(super) struct Plan {
    pub rig: Rig,
    pub needs: Vec<Capability>,
    /// With the test's own signs, in the order in which it passes them.
    pub measured: Vec<Reading>,
}

fn leg(normal: f64, slip: f64, pressed: bool) -> Target {
    Target {
        jump: Vector3::new(normal, slip, 0.0),
        pressed,
    }
}

/// Laboratories count compression, and the way that they shear, as positive or as negative.
fn aligned(options: &JointTestOptions, [length, stress]: [f64; 2]) -> Vec<Reading> {
    let scaled = |at: &Reading| Reading {
        displacement: at.displacement * length,
        traction: at.traction * stress,
    };
    let mut readings: Vec<Reading> = options.measured.iter().map(scaled).collect();
    if matches!(
        options.test,
        Test::Tension | Test::Compression | Test::Shear
    ) {
        let way = if options.test == Test::Compression {
            -1.0
        } else {
            1.0
        };
        let along = readings
            .iter()
            .map(|at| at.displacement)
            .sum::<f64>()
            .signum();
        let against = readings.iter().map(|at| at.traction).sum::<f64>().signum();
        for at in &mut readings {
            (at.displacement, at.traction) = (
                way * (along * at.displacement).max(0.0),
                way * against * at.traction,
            );
        }
        readings.sort_by(|a, b| a.displacement.abs().total_cmp(&b.displacement.abs()));
    }
    readings
}

fn free_path(path: &[JointLeg], [length, stress]: [f64; 2]) -> Result<Vec<Target>> {
    if path.is_empty() {
        return Err(Error::input(
            "analysis.path",
            "this test needs at least one leg; add one",
        ));
    }
    let mut end = leg(0.0, 0.0, false);
    let next = |(index, given): (usize, &JointLeg)| {
        (end.jump.x, end.pressed) = match (given.opening, given.pressure) {
            (Some(_), Some(_)) => {
                let place = format!("analysis.path[{index}]");
                return Err(Error::input(
                    place,
                    "has both an `opening` and a `pressure`; give only one",
                ));
            }
            (Some(opening), None) => (opening * length, false),
            (None, Some(pressure)) => (-pressure * stress, true),
            (None, None) => (end.jump.x, end.pressed),
        };
        end.jump.y = given.slip.map_or(end.jump.y, |slip| slip * length);
        end.jump.z = given.second_slip.map_or(end.jump.z, |slip| slip * length);
        Ok(end)
    };
    path.iter().enumerate().map(next).collect()
}

/// Whether a joint that has been opened is closed again, or its slip turns back.
fn turns_back(legs: &[Target]) -> bool {
    let mut slips: Vec<_> = [Vector3::zeros()]
        .iter()
        .chain(legs.iter().map(|leg| &leg.jump))
        .map(|at| at.yz())
        .collect();
    slips.dedup();
    let closes = |pair: &[Target]| !pair[0].pressed && pair[0].jump.x > pair[1].jump.x.max(0.0);
    legs.windows(2).any(closes)
        || slips
            .windows(3)
            .any(|at| (at[1] - at[0]).dot(&(at[2] - at[1])) < 0.0)
}

pub(super) fn plan(options: &JointTestOptions, units: &Units) -> Result<Plan> {
    let sizes @ [length, stress] =
        ["length", "stress"].map(|quantity| units.in_millimetres(quantity));
    let (measured, normal) = (
        aligned(options, sizes),
        -options.pressure.map_or(0.5, |pressure| pressure * stress),
    );
    let extent = measured
        .iter()
        .map(|at| at.displacement.abs())
        .reduce(f64::max);
    let reach = |usual: f64| {
        options
            .displacement
            .map(|given| given * length)
            .or(extent)
            .unwrap_or(usual)
    };
    let count = options.cycles.unwrap_or(3);
    let growing = |usual: f64| {
        (1..=count).map(move |cycle| reach(usual) * f64::from(cycle) / f64::from(count))
    };
    let legs: Vec<Target> = match options.test {
        Test::Tension => vec![leg(reach(0.3), 0.0, false)],
        Test::Compression => vec![leg(-reach(2.0), 0.0, false)],
        Test::Shear => vec![leg(normal, 0.0, true), leg(normal, reach(1.5), true)],
        Test::ShearCycles => {
            let slips = [0.0]
                .into_iter()
                .chain(growing(1.5).flat_map(|slip| [slip, -slip]))
                .chain([0.0]);
            slips.map(|slip| leg(normal, slip, true)).collect()
        }
        Test::NormalCycles => growing(0.3)
            .flat_map(|to| [leg(to, 0.0, false), leg(normal, 0.0, true)])
            .collect(),
        Test::Path if measured.is_empty() => free_path(&options.path, sizes)?,
        Test::Path => {
            return Err(Error::input(
                "analysis.test",
                "a measured curve cannot be set beside a path; choose its test",
            ));
        }
    };
    let jumps = legs
        .iter()
        .flat_map(|leg| leg.jump.iter().skip(usize::from(leg.pressed)).copied());
    if jumps.chain(extent).any(|jump| jump.abs() > FURTHEST) {
        let message = format!(
            "the joint would move by over {FURTHEST} mm; check the unit, which is {}",
            units.length
        );
        return Err(Error::input("analysis", message));
    }
    let cyclic = matches!(options.test, Test::ShearCycles | Test::NormalCycles);
    let wanted = [
        (Capability::Cycles, cyclic || turns_back(&legs)),
        (Capability::Cap, options.test == Test::Compression),
        (
            Capability::TwoShears,
            legs.iter().any(|leg| leg.jump.z != 0.0),
        ),
    ];
    let axis = (1..3)
        .find(|&axis| legs.iter().any(|leg| leg.jump[axis] != 0.0))
        .unwrap_or(0);
    let mut rig = Rig {
        legs,
        axis: if matches!(options.test, Test::Shear | Test::ShearCycles) {
            1
        } else {
            axis
        },
    };
    if cyclic && !measured.is_empty() {
        rig = rig.through(measured.iter().map(|at| at.displacement));
    }
    Ok(Plan {
        rig,
        needs: wanted
            .iter()
            .filter_map(|&(need, wanted)| wanted.then_some(need))
            .collect(),
        measured,
    })
}
