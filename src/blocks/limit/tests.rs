use proptest::prelude::*;
use serde_json::json;

use super::certificate::{ASSOCIATIVE, check_collapse, check_endless, check_falling};
use super::loading::Loading;
use super::{Limit, Verdict};
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Statics, Strengths};
use crate::blocks::plane::Velocity;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};
use crate::testing::{assembly, seeded};

fn small_models() -> impl Strategy<Value = serde_json::Value> {
    let arch = (0.8..1.4, 3..16).prop_map(
        |(thickness, count)| json!({ "type": "arch", "span": 5, "thickness": thickness, "voussoirs": count }),
    );
    let wall = (1.0..2.5, 0.6..1.6)
        .prop_map(|(length, height)| json!({ "type": "wall", "length": length, "height": height, "unit_length": 0.6, "unit_height": 0.3 }));
    (prop_oneof![arch, wall], 0.45..1.0).prop_map(
        |(template, friction)| json!({ "template": template, "joints": { "friction": friction } }),
    )
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn microlp_clarabel_and_our_method_agree(model in small_models()) {
        let assembly = assembly(model);
        let system = assembly.system();
        let statics = Statics::new(&system);
        let programme = Loading::live(&statics).maximising(&statics, Strengths::Real);
        let [simplex, general, structured] = [Method::Simplex, Method::General, Method::Structured].map(|method| {
            match Solver::default().solve(&programme, method, FINAL_ACCURACY, Monitor::silent()).unwrap() {
                Outcome::Optimal(solution) => *solution.values.last().unwrap(),
                other => panic!("{method:?} gave {other:?}"),
            }
        });
        prop_assert!((simplex - general).abs() < 1e-6 && (simplex - structured).abs() < 1e-6);
    }

    #[test]
    fn the_certificate_rejects_a_tampered_result(model in small_models(), pick: prop::sample::Index, axis in 0..3_usize) {
        let assembly = assembly(model);
        let system = assembly.system();
        let Verdict::Collapse { multiplier, forces, velocities } = Limit::associative(&system, Monitor::silent()).unwrap().verdict else {
            panic!("these models collapse");
        };
        prop_assert!(check_collapse(&system, multiplier, &forces, &velocities, ASSOCIATIVE).is_some());
        for wrong in [multiplier * 1.001, multiplier * 0.999, f64::NAN] {
            prop_assert!(check_collapse(&system, wrong, &forces, &velocities, ASSOCIATIVE).is_none());
        }
        let mut pushed = forces.clone();
        pushed.joints[pick.index(forces.joints.len())][axis] += 1e-3 * system.total(&system.dead());
        prop_assert!(check_collapse(&system, multiplier, &pushed, &velocities, ASSOCIATIVE).is_none());
        let mut sunk = velocities.clone();
        sunk[0].y -= 1.5;
        prop_assert!(check_collapse(&system, multiplier, &forces, &sunk, ASSOCIATIVE).is_none());
        // Lifting everything is compatible, but it is not the mechanism.
        let lifted: Vec<_> = assembly.blocks.iter().zip(&velocities).map(|(block, u)| u + Velocity::y() * if block.fixed { 0.0 } else { 0.01 }).collect();
        prop_assert!(check_collapse(&system, multiplier, &forces, &lifted, ASSOCIATIVE).is_none());
        let mut smooth = assembly.clone();
        smooth.joints.iter_mut().for_each(|joint| joint.strength.friction = 0.01);
        prop_assert!(check_collapse(&smooth.system(), multiplier, &forces, &velocities, ASSOCIATIVE).is_none());
        prop_assert!(check_falling(&system, &velocities).is_none() && check_endless(&system, &forces).is_none());
    }
}
