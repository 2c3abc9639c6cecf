use approx::assert_abs_diff_eq;
use proptest::prelude::*;

use super::*;
use crate::base::progress::Monitor;
use crate::testing::seeded;

fn solve(programme: &Programme, method: Method) -> Outcome {
    Solver::default()
        .solve(programme, method, FINAL_ACCURACY, Monitor::silent())
        .unwrap()
}

fn optimum(programme: &Programme, method: Method) -> Solution {
    match solve(programme, method) {
        Outcome::Optimal(solution) => solution,
        other => panic!("{method:?} gave {other:?}"),
    }
}

/// Maximise x + 2y with x + y = total and 0 ≤ x, y ≤ 3.
fn sharing(total: f64) -> Programme {
    let mut programme = Programme::default();
    let x = programme.variable(-1.0);
    let y = programme.variable(-2.0);
    programme.bound(x, 0.0, 3.0);
    programme.bound(y, 0.0, 3.0);
    programme.equalities.push([(x, 1.0), (y, 1.0)], total);
    programme
}

#[test]
fn interior_methods_give_values_and_duals_of_one_sign() {
    for method in Method::LADDER {
        let Solution { values, duals } = optimum(&sharing(4.0), method);
        assert_abs_diff_eq!(&values[..], &[1.0, 3.0][..], epsilon = 1e-7);
        assert_abs_diff_eq!(duals[0], 1.0, epsilon = 1e-7);
    }
}

#[test]
fn every_method_tells_infeasible_from_unbounded() {
    // Maximise x with x − y = 1 and y ≥ 0.
    let mut endless = Programme::default();
    let x = endless.variable(-1.0);
    let y = endless.variable(0.0);
    endless.bound(y, 0.0, f64::INFINITY);
    endless.equalities.push([(x, 1.0), (y, -1.0)], 1.0);

    for method in Method::LADDER.into_iter().chain([Method::Simplex]) {
        assert!(
            matches!(solve(&sharing(7.0), method), Outcome::Infeasible(_)),
            "{method:?}"
        );
        assert!(
            matches!(solve(&endless, method), Outcome::Unbounded(_)),
            "{method:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Springs side by side share a load by their stiffness.
    #[test]
    fn squares_share_a_total_inversely_to_their_weights(
        weights in prop::collection::vec(0.01..50.0_f64, 2..20),
        total in 0.1..5.0,
    ) {
        let count = weights.len();
        let mut programme = Programme {
            costs: vec![0.0; count],
            curvatures: weights.clone(),
            ..Programme::default()
        };
        programme.equalities.push((0..count).map(|variable| (variable, 1.0)), total);

        // Rows that never bind tie the springs into groups of two.
        for pair in 0..count / 2 {
            programme.at_most([(2 * pair, 1.0), (2 * pair + 1, 0.5)], 9.0);
        }

        let stretch = total / weights.iter().map(|weight| weight.recip()).sum::<f64>();
        for method in [Method::Structured, Method::General] {
            let Solution { values, duals } = optimum(&programme, method);
            assert_abs_diff_eq!(duals[0], -stretch, epsilon = 1e-6);
            for (value, weight) in values.iter().zip(&weights) {
                assert_abs_diff_eq!(*value, stretch / weight, epsilon = 1e-6);
            }
        }
    }

    /// The furthest that a sum of points, each in its own disc, reaches along a ray.
    #[test]
    fn sums_of_discs_reach_the_sum_of_their_radii(
        radii in prop::collection::vec(0.1..5.0, 1..20),
        angle in 0.0..6.0_f64,
    ) {
        let mut programme = Programme::default();
        let reach = programme.variable(-1.0);
        let mut sum_of_x = vec![(reach, -angle.cos())];
        let mut sum_of_y = vec![(reach, -angle.sin())];
        for &radius in &radii {
            let x = programme.variable(0.0);
            let y = programme.variable(0.0);
            programme.cone([(vec![], radius), (vec![(x, 1.0)], 0.0), (vec![(y, 1.0)], 0.0)]);
            sum_of_x.push((x, 1.0));
            sum_of_y.push((y, 1.0));
        }
        programme.equalities.push(sum_of_x, 0.0);
        programme.equalities.push(sum_of_y, 0.0);

        for method in [Method::Structured, Method::General] {
            let found = optimum(&programme, method).values[reach];
            assert_abs_diff_eq!(found, radii.iter().sum::<f64>(), epsilon = 1e-6);
        }
    }
}
