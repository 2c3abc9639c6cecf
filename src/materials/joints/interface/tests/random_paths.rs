//! What must hold for every law, on seeded random paths.

use nalgebra::Vector3;
use proptest::prelude::*;

use super::runs::{Run, build, is_at, through_jumps};
use crate::materials::joints::interface::driver::{differences, excess};
use crate::materials::joints::interface::{Capability, KINDS, Key, Kind};

/// The jumps at the corners of a path, in mm.
fn paths() -> impl Strategy<Value = Vec<[f64; 3]>> {
    prop::collection::vec([-0.25..0.15, -0.4..0.4, -0.4..0.4f64], 2..5)
}

/// A path scaled by `size`, and changed into one that this kind of law is meant for.
fn suited_to(kind: &Kind, corners: &[[f64; 3]], size: f64) -> Vec<[f64; 3]> {
    let has_second_slip = f64::from(kind.supports.contains(&Capability::TwoShears));
    let mut suited = Vec::new();
    let mut total_opening = 0.0;
    let mut total_slip = 0.0;

    for corner in corners {
        let [opening, slip, second_slip] = corner.map(|part| size * part);
        if kind.name == "wu" {
            // Wu's law is only for a crack that slides one way and does not close.
            total_opening += opening.max(0.0);
            total_slip = total_slip + slip.abs() + 0.01;
            suited.push([total_opening, total_slip, 0.0]);
        } else {
            suited.push([opening, slip, second_slip * has_second_slip]);
        }
    }
    suited
}

/// The furthest that a run's traction is from a finer run's at any of these corners, as a share of
/// the largest traction.
fn error_at_corners(run: &Run, finer: &Run, corners: &[[f64; 3]]) -> f64 {
    let largest = finer
        .states()
        .map(|state| state.traction.norm())
        .fold(1e-3, f64::max);
    let error = run
        .states()
        .filter(|state| corners.iter().any(|&corner| is_at(state, corner.into())))
        .map(|state| (finer.traction_at(state.jump) - state.traction).norm())
        .fold(0.0, f64::max);
    error / largest
}

fn check_path(kind: &Kind, preset: &str, corners: &[[f64; 3]]) -> Result<(), TestCaseError> {
    let law = &*build(kind.name, preset, &[]);
    let name = format!("{} {preset}", kind.name);

    // Yuen's friction and dilatancy wear away within microns, which steps must be shorter than.
    let refinement = if kind.name == "yuen" { 5 } else { 1 };
    let [coarse, fine, finest] =
        [100, 1000, 10_000].map(|steps| through_jumps(law, corners, refinement * steps));

    for state in coarse.states().chain(fine.states()) {
        let outside = excess(law, state);
        prop_assert!(outside < 1e-6, "{name}: {outside}");
    }
    prop_assert!(finest.work() > -1e-9, "{name} made {}", finest.work());

    // The steps are of first order, and a kink within one costs up to its share of the leg.
    let on_the_way = &corners[..corners.len() - 1];
    let coarse_error = error_at_corners(&coarse, &finest, on_the_way);
    let fine_error = error_at_corners(&fine, &finest, on_the_way);
    prop_assert!(
        fine_error < 0.3 * coarse_error + 1e-3,
        "{name}: {coarse_error} and then {fine_error}"
    );
    Ok(())
}

proptest! {
    #![proptest_config(crate::testing::seeded(40))]

    #[test]
    fn random_closed_paths_stay_inside_dissipate_and_converge(
        mut corners in paths(),
        preset in 0..9usize,
        size in 0.1..2.0f64,
    ) {
        corners.push([0.0; 3]);
        for kind in KINDS {
            let preset = &kind.presets[preset % kind.presets.len()];
            check_path(kind, preset.name, &suited_to(kind, &corners, size))?;
        }
    }

    #[test]
    fn the_tangent_matches_differences(
        corners in paths(),
        dilatancy in 0.0..0.5,
        friction in 0.3..0.58,
    ) {
        let changes = [(Key::Dilatancy, dilatancy), (Key::ResidualFriction, friction)];
        let law = &*build("minga", "ispra", &changes);
        let from = through_jumps(law, &corners[1..], 1).end();
        let jump = Vector3::from(corners[0]);
        let to = law.step(&from, jump).unwrap();

        let measured = differences(law, &from, &to, Vector3::repeat(1e-8)).unwrap();
        prop_assert!((law.tangent(&from, jump).unwrap() - measured).amax() < 1e-4);
    }
}
