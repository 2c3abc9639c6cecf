//! The expected values are closed forms of the papers' equations.

use std::f64::consts::PI;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use nalgebra::Vector3;
use proptest::prelude::*;

use super::driver::{Target, differences, excess, follow, work};
use super::{Capability, KINDS, Key, PointLaw, State};

fn law(name: &str, preset: &str, changes: &[(Key, f64)]) -> Box<dyn PointLaw> {
    let kind = KINDS.iter().find(|kind| kind.name == name).unwrap();
    let given = changes
        .iter()
        .fold(kind.preset(preset).unwrap(), |all, &(key, value)| {
            all.with(key, value)
        });
    (kind.build)(&given).unwrap()
}

/// Each state with the work so far.
struct Run(Vec<(State, f64)>);

fn run(
    law: &dyn PointLaw,
    legs: &[[f64; 3]],
    pressed: bool,
    steps: usize,
    tolerance: Option<f64>,
) -> Run {
    let mut states = vec![(State::default(), 0.0)];
    for &leg in legs {
        for left in (1..=steps).rev() {
            let from = states[states.len() - 1].0;
            let target = Target {
                jump: leg.into(),
                pressed,
            }
            .towards(&from, 1.0 / left as f64);
            let visit = &mut |from: &State, to: &State| {
                states.push((*to, states[states.len() - 1].1 + work(from, to)))
            };
            follow(law, &from, target, tolerance, visit).unwrap();
        }
    }
    Run(states)
}

fn open(law: &dyn PointLaw, to: f64) -> Run {
    run(law, &[[to, 0.0, 0.0]], false, 4000, Some(1e-6))
}

fn shear(law: &dyn PointLaw, pressure: f64, to: f64) -> Run {
    run(
        law,
        &[[-pressure, 0.0, 0.0], [-pressure, to, 0.0]],
        true,
        2000,
        Some(1e-6),
    )
}

impl Run {
    fn top(&self, part: usize) -> State {
        self.0
            .iter()
            .map(|at| at.0)
            .max_by(|a, b| a.traction[part].abs().total_cmp(&b.traction[part].abs()))
            .unwrap()
    }

    fn peak(&self, part: usize) -> f64 {
        self.top(part).traction[part].abs()
    }

    fn end(&self) -> State {
        self.0[self.0.len() - 1].0
    }

    fn work(&self) -> f64 {
        self.0[self.0.len() - 1].1
    }

    fn first(&self, holds: impl Fn(&State) -> bool) -> (State, f64) {
        *self.0.iter().find(|at| holds(&at.0)).unwrap()
    }

    /// The area between the shear traction and its last value, against the plastic slip.
    fn above_friction(&self) -> f64 {
        let area = |pair: &[(State, f64)]| {
            let [from, to] = [pair[0].0, pair[1].0];
            ((from.traction.y + to.traction.y) / 2.0 - self.end().traction.y)
                * (to.plastic.y - from.plastic.y)
        };
        self.0.windows(2).map(area).sum()
    }
}

#[track_caller]
fn near(found: &[f64], wanted: &[f64]) {
    found
        .iter()
        .zip(wanted)
        .for_each(|(found, wanted)| assert_relative_eq!(found, wanted, max_relative = 5e-3));
}

#[test]
fn lourenco() {
    let law = &*law("lourenco", "eindhoven-low", &[]);
    let (pulled, slid, crushed) = (open(law, 1.0), shear(law, 0.5, 5.0), open(law, -5.0));
    near(&[pulled.peak(0), pulled.work()], &[0.25, 0.018]);
    near(
        &[slid.peak(1), slid.end().traction.y, slid.above_friction()],
        &[0.725, 0.375, 0.125],
    );
    near(
        &[
            crushed.peak(0),
            crushed.top(0).plastic.x,
            crushed.end().traction.x,
        ],
        &[10.5, -0.09, -1.5],
    );
    near(
        &[crushed.work() - law.stored(&crushed.end()) + 1.5 * crushed.end().plastic.x],
        &[5.0],
    );
    let lifted = shear(
        &*self::law("lourenco", "eindhoven-low", &[(Key::Dilatancy, 0.2)]),
        0.5,
        1.0,
    )
    .end();
    near(&[lifted.plastic.x / lifted.plastic.y], &[0.2]);
}

#[test]
fn macorini() {
    let law = &*law("macorini-izzuddin", "eindhoven-low", &[]);
    let (pulled, slid, crushed) = (open(law, 0.2), shear(law, 0.5, 30.0), open(law, -4.0));
    // From dW = σ du: σ = σt / (1 + x²) and W = (2 G / π) atan x, with x = π σt u / 2 G.
    let x = PI * 0.25 * pulled.end().plastic.x / (2.0 * 0.018);
    near(
        &[pulled.peak(0), pulled.end().traction.x],
        &[0.25, 0.25 / (1.0 + x * x)],
    );
    near(
        &[pulled.work() - law.stored(&pulled.end())],
        &[2.0 * 0.018 / PI * x.atan()],
    );
    near(
        &[slid.peak(1), slid.end().traction.y],
        &[(0.75f64.powi(2) - 0.1875f64.powi(2)).sqrt(), 0.375],
    );
    near(&[crushed.peak(0), crushed.end().traction.x], &[10.5, -1.5]);
    let (spent, work) = crushed.first(|at| at.history[1] >= 5.0);
    near(&[work - law.stored(&spent)], &[5.0]);
}

#[test]
fn minga() {
    let law = &*law("minga", "ispra", &[]);
    let (pulled, slid) = (open(law, 3.7508), shear(law, 0.6, 2.0));
    near(
        &[pulled.peak(0), pulled.work(), pulled.end().plastic.x],
        &[0.04, 0.05, 0.3751],
    );
    assert_abs_diff_eq!(pulled.end().traction.x, 0.0, epsilon = 1e-9);
    near(
        &[slid.peak(1), slid.end().traction.y, slid.above_friction()],
        &[0.578, 0.348, 0.1],
    );
    let crushed = open(law, -1.0);
    near(
        &[crushed.peak(0), crushed.end().traction.x],
        &[6.2, -6.2 / 7.0],
    );
    // Opened, closed and then sheared, it has only friction.
    let closed = run(
        law,
        &[[3.7508, 0.0, 0.0], [0.3626, 0.0, 0.0], [0.3626, 8.0, 0.0]],
        false,
        500,
        None,
    );
    near(&[closed.peak(1) / -closed.end().traction.x], &[0.58]);
    let dry = &*self::law(
        "minga",
        "ispra",
        &[(Key::Tension, 0.0), (Key::Cohesion, 0.0)],
    );
    near(
        &[open(dry, 1.0).peak(0), shear(dry, 0.6, 1.0).peak(1)],
        &[0.0, 0.348],
    );
}

#[test]
fn nie() {
    let (couplet, prism) = (&*law("nie", "couplet", &[]), &*law("nie", "prism", &[]));
    let pulled = open(couplet, 0.2);
    let cracked = pulled.first(|at| couplet.damage(at)[0] >= 1.0).0;
    near(
        &[pulled.peak(0), cracked.jump.x, pulled.work()],
        &[0.3, 0.1203, 0.01222],
    );
    for (pressure, peak, residual) in [
        (0.1, 0.938, 0.0722),
        (0.5, 1.442, 0.424),
        (1.0, 2.007, 0.912),
    ] {
        let slid = shear(couplet, pressure, 0.5);
        let worn = slid.first(|at| couplet.damage(at)[1] >= 1.0).0;
        near(
            &[slid.peak(1), slid.end().traction.y, worn.plastic.y],
            &[peak, residual, 0.25 / (peak - pressure)],
        );
    }
    let crushed = open(prism, -1.3);
    let [(top, before), (end, after)] =
        [8.0, 28.0].map(|work| crushed.first(|at| at.history[1] >= work));
    near(
        &[
            crushed.peak(0),
            top.jump.x,
            end.traction.x,
            end.jump.x,
            after - before,
        ],
        &[29.0, -0.49, -2.0, -1.179, 10.69],
    );
}

#[test]
fn xie() {
    let law = &*law("xie", "eindhoven-low", &[]);
    let (pulled, slid, crushed) = (open(law, 0.2), shear(law, 0.3, 1.0), open(law, -8.0));
    let gone = |run: &Run, mode: usize| run.first(|at| law.damage(at)[mode] >= 1.0).0.jump;
    near(
        &[pulled.peak(0), gone(&pulled, 0).x, pulled.work()],
        &[0.25, 0.144, 0.018],
    );
    near(
        &[
            slid.peak(1),
            slid.end().traction.y,
            gone(&slid, 1).y,
            slid.above_friction(),
        ],
        &[0.575, 0.225, 0.7205, 0.125],
    );
    near(
        &[
            open(law, -4.0 / 82.0).peak(0),
            crushed.peak(0),
            gone(&crushed, 2).x,
        ],
        &[2.885, 4.0, -7.465],
    );
    near(&[crushed.work()], &[15.05]);
    let areas = ["delft-bed", "delft-head"]
        .map(|preset| open(&*self::law("xie", preset, &[]), -12.0).work());
    near(&areas, &[15.58, 36.45]);
}

#[test]
fn oktiovan() {
    let couplet = &*law("oktiovan", "couplet", &[]);
    for (pressure, peak, residual) in [(0.1, 1.1, 0.17), (0.5, 1.5, 0.45), (1.0, 2.0, 0.8)] {
        let slid = shear(couplet, pressure, 3.0);
        near(&[slid.peak(1), slid.end().traction.y], &[peak, residual]);
    }
    let wall = &*law(
        "oktiovan",
        "eindhoven-low",
        &[(Key::ResidualCompression, 0.0)],
    );
    near(&[open(wall, 1.0).work() - 0.25 * 0.25 / 164.0], &[0.018]);
    let crushed = open(wall, -4.0);
    near(
        &[
            crushed.peak(0),
            crushed.top(0).jump.x,
            open(wall, -0.5197).end().traction.x,
        ],
        &[10.5, -0.2561, -5.25],
    );
    near(&[crushed.work()], &[4.94]);
}

#[test]
fn yuen() {
    for (preset, pressure, first, energy) in [
        ("couplet-low", 0.1, 0.977, 0.071),
        ("couplet-mid", 0.5, 1.35, 0.123),
        ("couplet-high", 1.0, 1.801, 0.188),
    ] {
        let slid = shear(&*law("yuen", preset, &[]), pressure, 4.0);
        near(
            &[slid.peak(1), slid.end().traction.y, slid.end().history[1]],
            &[first, 0.75 * pressure, energy],
        );
    }
    let law = &*law("yuen", "almeida-m15", &[]);
    let part = open(law, 0.012).end();
    let crack = part.jump.x - part.traction.x / 741.1;
    near(
        &[part.traction.x, part.plastic.x],
        &[1.78 * (-1.78 * crack / 0.01209).exp(), crack / 11.0],
    );
    near(
        &[open(law, 0.1).peak(0), open(law, 0.1).work()],
        &[1.78, 0.01209],
    );
    let worn = shear(law, 1.0, 1.0).end();
    let spare = 0.2142 * (-511.9 * worn.history[2]).exp();
    near(&[1.0 / spare], &[1.0 / 0.2142 + 511.9 * worn.plastic.y]);
}

#[test]
fn wu() {
    let level = [
        (Key::Roughness, 0.0),
        (Key::Cohesion, 15.0),
        (Key::Tension, 3.6),
    ];
    let law = &*law("wu", "variable-width", &level);
    near(&[law.shear_strength(&State::default(), 0.0)], &[3.615]);
    // With level asperities, the mortar's axes are the crack's. It has 0.9 of KN and of KI, and bears fully at δ₁.
    near(
        &[law.bearing(&open(law, 0.01).end())[0]],
        &[0.9 * 0.662 * 0.01],
    );
    let slid = run(
        law,
        &[[0.0, 0.573, 0.0], [0.0, 0.574, 0.0]],
        false,
        500,
        None,
    );
    let strong = &*self::law("wu", "variable-width", &[level[0], (Key::Cohesion, 1e4)]);
    let rises = [0.573, 0.6]
        .map(|slip| strong.bearing(&run(strong, &[[0.0, slip, 0.0]], false, 500, None).end())[1]);
    near(
        &[(rises[1] - rises[0]) / 0.027, rises[0]],
        &[0.9 * 16.73, 0.9 * 5.694 * 0.9976 / 1.9976],
    );
    assert!(slid.end().history[2] == 0.0);
    let worn = run(law, &[[0.0, 12.0, 0.0]], false, 6000, None);
    let [normal, shear] = law.bearing(&worn.end());
    near(&[shear / -normal], &[0.8391]);
    // ω is the mortar's work less what it stores, once it is past the snap in which it loses its cohesion.
    let (from, stored) = (
        worn.0.iter().position(|at| at.0.history[2] > 4.0).unwrap(),
        |at: &State| (at.history[0].powi(2) / 0.662 + at.history[1].powi(2) / 16.73) / 1.8,
    );
    let done: f64 = worn.0[from..]
        .windows(2)
        .map(|pair| (pair[0].0.history[1] + pair[1].0.history[1]) / 2.0 * 0.002)
        .sum();
    let (start, end) = (worn.0[from].0, worn.end());
    near(
        &[end.history[2] - start.history[2]],
        &[done - stored(&end) + stored(&start)],
    );
}

#[test]
fn every_preset_builds() {
    for kind in KINDS {
        for (name, values) in kind.presets {
            assert!(values.len() <= kind.keys.len(), "{name}");
            assert!(
                (kind.build)(&kind.preset(name).unwrap()).is_ok(),
                "{} {name}",
                kind.name
            );
        }
    }
}

fn paths() -> impl Strategy<Value = Vec<[f64; 3]>> {
    prop::collection::vec([-0.25..0.15, -0.4..0.4, -0.4..0.4f64], 2..5)
}

proptest! {
    #![proptest_config(crate::testing::seeded(40))]

    #[test]
    fn random_closed_paths_stay_inside_dissipate_and_converge(mut legs in paths(), preset in 0..9usize, size in 0.1..2.0f64) {
        legs.push([0.0; 3]);
        for kind in KINDS {
            let (name, _) = kind.presets[preset % kind.presets.len()];
            let (law, across) = (&*law(kind.name, name, &[]), f64::from(kind.supports.contains(&Capability::TwoShears)));
            let legs: Vec<_> = legs.iter().map(|leg| [size * leg[0], size * leg[1], size * leg[2] * across]).collect();
            // Wu's law is only for a crack that slides one way and does not close.
            let onward = |end: &mut [f64; 3], leg: &[f64; 3]| {
                *end = [end[0] + leg[0].max(0.0), end[1] + leg[1].abs() + 0.01, 0.0];
                Some(*end)
            };
            let legs = if kind.name == "wu" { legs.iter().scan([0.0; 3], onward).collect() } else { legs };
            // Yuen's friction and dilatancy wear away within microns, which steps must be shorter than.
            let times = if kind.name == "yuen" { 5 } else { 1 };
            let [coarse, fine, finest] = [100, 1000, 10_000].map(|steps| run(law, &legs, false, times * steps, None));
            for (state, _) in coarse.0.iter().chain(&fine.0) {
                prop_assert!(excess(law, state) < 1e-6, "{} {name}: {}", kind.name, excess(law, state));
            }
            prop_assert!(finest.work() > -1e-9, "{} {name} made {}", kind.name, finest.work());
            let largest = finest.0.iter().map(|at| at.0.traction.norm()).fold(1e-3, f64::max);
            let [far, close] = [coarse, fine].map(|run| {
                let apart = |at: &(State, f64)| (finest.first(|other| (other.jump - at.0.jump).norm() < 1e-9).0.traction - at.0.traction).norm();
                run.0.iter().filter(|at| legs[..legs.len() - 1].iter().any(|leg| (at.0.jump - Vector3::from(*leg)).norm() < 1e-9)).map(apart).fold(0.0, f64::max) / largest
            });
            // The steps are of first order, and a kink within one costs up to its share of the leg.
            prop_assert!(close < 0.3 * far + 1e-3, "{} {name}: {far} and then {close}", kind.name);
        }
    }

    #[test]
    fn the_tangent_matches_differences(legs in paths(), dilatancy in 0.0..0.5, friction in 0.3..0.58) {
        let law = &*law("minga", "ispra", &[(Key::Dilatancy, dilatancy), (Key::ResidualFriction, friction)]);
        let (from, jump) = (run(law, &legs[1..], false, 1, None).end(), Vector3::from(legs[0]));
        let slopes = differences(law, &from, &law.step(&from, jump).unwrap(), Vector3::repeat(1e-8)).unwrap();
        prop_assert!((law.tangent(&from, jump).unwrap() - slopes).amax() < 1e-4);
    }
}
