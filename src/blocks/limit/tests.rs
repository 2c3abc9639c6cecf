use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use super::certificate::{ASSOCIATIVE, check_collapse, check_falling, check_unbounded};
use super::loading::Loading;
use super::verdict::{Limit, Verdict};
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, PLANE, Statics, Strengths};
use crate::blocks::plane::{Assembly, Velocity};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Programme, Solver};
use crate::testing::{assembly, seeded};

/// Arches and walls that stand, and collapse under their live load.
fn small_models() -> impl Strategy<Value = Value> {
    let arch = (0.8..1.4, 3..16).prop_map(|(thickness, count)| {
        json!({ "type": "arch", "span": 5, "thickness": thickness, "voussoirs": count })
    });
    let wall = (1.0..2.5, 0.6..1.6).prop_map(|(length, height)| {
        json!({
            "type": "wall",
            "length": length,
            "height": height,
            "unit_length": 0.6,
            "unit_height": 0.3,
        })
    });
    (prop_oneof![arch, wall], 0.45..1.0).prop_map(
        |(template, friction)| json!({ "template": template, "joints": { "friction": friction } }),
    )
}

fn greatest_load(programme: &Programme, method: Method) -> f64 {
    let outcome = Solver::default().solve(programme, method, FINAL_ACCURACY, Monitor::silent());
    match outcome.unwrap() {
        Outcome::Optimal(solution) => *solution.values.last().unwrap(),
        other => panic!("{method:?} gave {other:?}"),
    }
}

/// A model with its associative state of collapse, for a test to tamper with.
#[derive(Clone)]
struct Collapse {
    assembly: Assembly,
    multiplier: f64,
    forces: Forces,
    velocities: Vec<Velocity>,
}

impl Collapse {
    fn new(model: Value) -> Self {
        let assembly = assembly(model);
        let limit = Limit::associative(&assembly.system(), Monitor::silent()).unwrap();
        let Verdict::Collapse {
            multiplier,
            forces,
            velocities,
        } = limit.verdict
        else {
            panic!("these models collapse");
        };
        Self {
            assembly,
            multiplier,
            forces,
            velocities,
        }
    }

    fn passes(&self) -> bool {
        let system = self.assembly.system();
        check_collapse(
            &system,
            self.multiplier,
            &self.forces,
            &self.velocities,
            ASSOCIATIVE,
        )
        .is_some()
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn microlp_clarabel_and_our_method_agree(model in small_models()) {
        let assembly = assembly(model);
        let system = assembly.system();
        let statics = Statics::new(&system);
        let programme = Loading::live(&statics).maximising(&statics, Strengths::Real);

        let by_simplex = greatest_load(&programme, Method::Simplex);
        for method in [Method::General, Method::Structured] {
            prop_assert!((by_simplex - greatest_load(&programme, method)).abs() < 1e-6);
        }
    }

    #[test]
    fn the_certificate_rejects_a_tampered_result(
        model in small_models(),
        joint: Index,
        freedom in 0..PLANE,
    ) {
        let found = Collapse::new(model);
        let system = found.assembly.system();
        prop_assert!(found.passes());

        for factor in [1.001, 0.999, f64::NAN] {
            let mut misjudged = found.clone();
            misjudged.multiplier *= factor;
            prop_assert!(!misjudged.passes());
        }

        let mut pushed = found.clone();
        let joint = joint.index(system.joints.len());
        pushed.forces.joints[joint][freedom] += 1e-3 * system.total_dead();
        prop_assert!(!pushed.passes());

        let mut sunk = found.clone();
        sunk.velocities[0].y -= 1.5;
        prop_assert!(!sunk.passes());

        // Lifting everything is compatible, but it is not the mechanism.
        let mut lifted = found.clone();
        for (block, _) in system.free_blocks() {
            lifted.velocities[block].y += 0.01;
        }
        prop_assert!(!lifted.passes());

        let mut slippery = found.clone();
        for joint in &mut slippery.assembly.joints {
            joint.strength.friction = 0.01;
        }
        prop_assert!(!slippery.passes());

        // Nor does a collapse pass for either of the other verdicts.
        prop_assert!(check_falling(&system, &found.velocities).is_none());
        prop_assert!(check_unbounded(&system, &found.forces).is_none());
    }
}
