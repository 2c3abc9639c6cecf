//! Seeded families of ordinary models of joints, walls and cells must give one answer in any units, and the mirror
//! image of it when they are loaded the other way. Every one of them must be answered in full, and show its checks.

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::common::{number, with};

const INCH: f64 = 25.4;
const POUND: f64 = 4.448_221_615_260_5;

/// A set of units, each with its size in mm, N, MPa and kN/m³.
struct Units {
    names: [&'static str; 4],
    sizes: [f64; 4],
}

const MILLIMETRES: Units = Units {
    names: ["mm", "N", "MPa", "kN/m3"],
    sizes: [1.0; 4],
};
const METRES: Units = Units {
    names: ["m", "kN", "kPa", "kN/m3"],
    sizes: [1e3, 1e3, 1e-3, 1.0],
};
const IMPERIAL: Units = Units {
    names: ["in", "lbf", "psi", "pcf"],
    sizes: [
        INCH,
        POUND,
        POUND / (INCH * INCH),
        1e6 * POUND / (1728.0 * INCH * INCH * INCH),
    ],
};

/// The powers of length, force, stress and unit weight in a quantity.
type Dimension = [i32; 4];
const NUMBER: Dimension = [0; 4];
const LENGTH: Dimension = [1, 0, 0, 0];
const FORCE: Dimension = [0, 1, 0, 0];
const STRESS: Dimension = [0, 0, 1, 0];
const WEIGHT: Dimension = [0, 0, 0, 1];
const STIFFNESS: Dimension = [-1, 0, 1, 0];
const ENERGY: Dimension = [-1, 1, 0, 0];

impl Units {
    fn size(&self, dimension: Dimension) -> f64 {
        self.sizes
            .iter()
            .zip(dimension)
            .map(|(size, power)| size.powi(power))
            .product()
    }
}

/// Writes one model of a family. The same seed gives the same model in any units.
struct Writer {
    random: Pcg32,
    units: &'static Units,
    /// 1, or −1 for the mirror image.
    way: f64,
    /// Which of the family it is.
    index: usize,
}

impl Writer {
    /// A value that is given in mm, N, MPa and kN/m³.
    fn fixed(&self, value: f64, dimension: Dimension) -> f64 {
        value / self.units.size(dimension)
    }

    fn any(&mut self, range: Range<f64>, dimension: Dimension) -> f64 {
        let value = self.random.random_range(range);
        self.fixed(value, dimension)
    }

    /// Each in turn, through the family.
    fn each<T: Clone>(&self, choices: &[T]) -> T {
        choices[self.index % choices.len()].clone()
    }

    fn law(&mut self, names: &[&str]) -> Value {
        let name = self.each(names);
        let preset = match name {
            "minga" => "ispra",
            "yuen" => "atkinson",
            _ => "eindhoven-low",
        };
        json!({
            "type": name, "preset": preset,
            "normal_stiffness": self.any(82.0..150.0, STIFFNESS), "shear_stiffness": self.any(30.0..60.0, STIFFNESS),
            "tensile_strength": self.any(0.08..0.2, STRESS), "fracture_energy": self.any(0.015..0.04, ENERGY),
            "cohesion": self.any(0.25..0.5, STRESS), "shear_fracture_energy": self.any(0.08..0.2, ENERGY),
            "friction": self.any(0.7..0.9, NUMBER),
        })
    }

    fn elastic(&mut self, young: Range<f64>) -> Value {
        json!({ "young": self.any(young, STRESS), "poisson": self.any(0.12..0.25, NUMBER) })
    }

    /// Rigid units on joints with a bond.
    fn bond(&mut self) -> Value {
        json!({
            "cell": { "bond": "running", "unit": { "length": self.any(200.0..300.0, LENGTH), "height": self.any(50.0..100.0, LENGTH) } },
            "joints": {
                "friction": self.any(0.5..0.8, NUMBER), "cohesion": self.any(0.25..0.4, STRESS),
                "tensile_strength": self.any(0.1..0.25, STRESS),
            },
        })
    }

    /// The same with elastic units and mortar, and their strengths.
    fn brickwork(&mut self) -> Value {
        let materials = json!({
            "cell/unit/young": self.any(8000.0..17000.0, STRESS), "cell/unit/poisson": self.any(0.13..0.2, NUMBER),
            "cell/unit/tensile_strength": self.any(1.2..2.0, STRESS), "cell/unit/compressive_strength": self.any(20.0..40.0, STRESS),
            "cell/unit/fracture_energy": self.any(0.08..0.15, ENERGY),
            "cell/mortar": self.elastic(800.0..2500.0), "cell/mortar/thickness": self.any(8.0..14.0, LENGTH),
            "cell/mortar/tensile_strength": self.any(0.15..0.3, STRESS), "cell/mortar/compressive_strength": self.any(4.0..10.0, STRESS),
            "cell/mortar/fracture_energy": self.any(0.015..0.03, ENERGY),
        });
        with(&self.bond(), materials)
    }

    fn layers(&mut self) -> Value {
        let layer = |_| {
            let more = json!({
                "thickness": self.any(10.0..300.0, LENGTH), "yield_stress": self.any(3.0..10.0, STRESS),
                "hardening": self.any(50.0..600.0, STRESS),
            });
            with(&self.elastic(2000.0..20000.0), more)
        };
        (0..3).map(layer).collect()
    }

    /// Pressed, and then sheared.
    fn shear_path(&mut self, strain: f64) -> Value {
        let pressure = json!({ "yy": -self.any(0.1..0.6, STRESS) });
        json!([{ "stress": pressure }, { "stress": pressure, "strain": { "xy": self.way * strain } }])
    }
}

/// A number of the result: where it is, its dimension, and its factor in the mirror image.
struct Answer(&'static str, Dimension, f64);
const SAME: f64 = 1.0;
const REVERSED: f64 = -1.0;

struct Family {
    models: usize,
    /// The share by which two answers may differ.
    tolerance: f64,
    /// Whether the other way of loading has a meaning.
    mirrored: bool,
    answers: &'static [Answer],
    /// The entries that the certificate must have.
    checks: &'static [&'static str],
}

const PATH_CHECKS: &[&str] = &["equilibrium", "yield", "dissipation"];

impl Family {
    /// `None` if the model is refused, or its curve is incomplete.
    fn answered(
        &self,
        write: &dyn Fn(&mut Writer) -> Value,
        mut writer: Writer,
    ) -> Option<Vec<f64>> {
        let [length, force, stress, unit_weight] = writer.units.names;
        let units = json!({ "length": length, "force": force, "stress": stress, "unit_weight": unit_weight });
        let document = with(&write(&mut writer), json!({ "version": 1, "units": units }));
        let report = voussoir::analyze(document.to_string())
            .inspect_err(|error| println!("{error}: {document}"))
            .ok()?;
        let result = json!(report);
        if result["complete"] == false || result["runs"][0]["complete"] == false {
            println!("{}: {document}", result["warnings"]);
            return None;
        }

        assert!(report.to_string().contains("Checked"), "{document}");
        for check in self.checks {
            let limit = if result["analysis"] == "mesoscale-wall" && *check == "equilibrium" {
                1e-3
            } else {
                1e-6
            };
            assert!(
                number(&result["certificate"][check]) <= limit,
                "{check}: {document}"
            );
        }

        let in_millimetres = |&Answer(place, dimension, mirror): &Answer| {
            let sign = if writer.way < 0.0 { mirror } else { 1.0 };
            sign * number(result.pointer(place).unwrap()) * writer.units.size(dimension)
        };
        Some(self.answers.iter().map(in_millimetres).collect())
    }

    #[track_caller]
    fn assert_invariant(&self, write: impl Fn(&mut Writer) -> Value) {
        let versions = [
            (&MILLIMETRES, 1.0),
            (&METRES, 1.0),
            (&IMPERIAL, 1.0),
            (&MILLIMETRES, -1.0),
        ];
        let versions = &versions[..if self.mirrored { 4 } else { 3 }];
        let mut answered = 0;

        for index in 0..self.models {
            let answer = |&(units, way): &(&'static Units, f64)| {
                self.answered(
                    &write,
                    Writer {
                        random: Pcg32::seed_from_u64(index as u64),
                        units,
                        way,
                        index,
                    },
                )
            };
            let Some(answers) = versions.iter().map(answer).collect::<Option<Vec<_>>>() else {
                continue;
            };
            answered += 1;

            for (first, other) in answers[1..]
                .iter()
                .flat_map(|others| answers[0].iter().zip(others))
            {
                assert!(
                    *first != 0.0 && (other / first - 1.0).abs() <= self.tolerance,
                    "model {index}: {answers:?}"
                );
            }
        }
        assert_eq!(answered, self.models);
    }
}

#[test]
fn joint_test() {
    let answers = &[
        Answer("/runs/0/peak/traction", STRESS, REVERSED),
        Answer("/runs/0/peak/displacement", LENGTH, REVERSED),
    ];
    Family { models: 14, tolerance: 1e-6, mirrored: true, answers, checks: PATH_CHECKS }.assert_invariant(|model| {
        let law = model.law(&["lourenco", "macorini-izzuddin", "minga", "nie", "xie", "oktiovan", "yuen"]);
        let path =
            json!([{ "pressure": model.any(0.1..0.7, STRESS) }, { "slip": model.way * model.any(0.5..1.5, LENGTH) }]);
        json!({ "analysis": { "type": "joint-test", "test": "path", "path": path, "laws": [law] } })
    });
}

/// Equilibrium is found to 1e-3 of the load, so two runs can differ by a few times that.
#[test]
fn mesoscale_wall() {
    let answers = &[
        Answer("/peak/force", FORCE, REVERSED),
        Answer("/limit_load", FORCE, SAME),
    ];
    Family { models: 4, tolerance: 5e-3, mirrored: true, answers, checks: PATH_CHECKS }.assert_invariant(|model| {
        let unit_length = model.any(200.0..260.0, LENGTH);
        let unit_height = model.any(60.0..90.0, LENGTH);
        json!({
            "template": {
                "type": "wall", "length": 2.0 * unit_length, "height": 5.0 * unit_height,
                "unit_length": unit_length, "unit_height": unit_height,
            },
            "thickness": model.any(100.0..250.0, LENGTH), "unit_weight": model.any(16.0..22.0, WEIGHT),
            "analysis": {
                "type": "mesoscale-wall", "precompression": model.any(0.2..0.6, STRESS), "top": model.each(&["free", "level", "locked"]),
                "displacements": [model.way * model.fixed(0.8, LENGTH)], "step": model.fixed(0.02, LENGTH),
                "unit": model.elastic(5000.0..15000.0), "bed_joints": model.law(&["lourenco", "minga", "xie", "nie"]),
            },
        })
    });
}

/// A sideways load has one direction, so only the axial one has a mirror image. The walls are slender enough to
/// buckle, since one that crushes snaps back, and its curve is then incomplete.
#[test]
fn one_way_wall() {
    let answers = &[
        Answer("/peak/force", FORCE, SAME),
        Answer("/euler_load", FORCE, SAME),
    ];
    for (load, mirrored) in [("pressure", false), ("line", false), ("axial", true)] {
        Family { models: 2, tolerance: 1e-3, mirrored, answers, checks: PATH_CHECKS }.assert_invariant(|model| {
            json!({
                "template": {
                    "type": "block", "width": model.any(100.0..130.0, LENGTH), "height": model.any(3400.0..4000.0, LENGTH), "courses": 6,
                    "top_load": model.any(1e3..1e4, FORCE), "top_load_position": 0.5 - model.way * model.any(0.1..0.2, NUMBER),
                },
                "thickness": model.fixed(1000.0, LENGTH), "unit_weight": model.any(16.0..22.0, WEIGHT),
                "analysis": {
                    "type": "one-way-wall", "load": load, "base": model.each(&["bedded", "pinned"]), "max_displacement": model.fixed(15.0, LENGTH),
                    "unit": model.elastic(3000.0..8000.0), "bed_joints": model.law(&["minga", "lourenco"]),
                },
            })
        });
    }
}

#[test]
fn cohesive_pushover() {
    let answers = &[
        Answer("/peak/multiplier", NUMBER, SAME),
        Answer("/ultimate_displacement", LENGTH, SAME),
    ];
    Family { models: 6, tolerance: 1e-3, mirrored: true, answers, checks: PATH_CHECKS }.assert_invariant(|model| {
        let bond = json!({
            "tensile_strength": model.any(0.02..0.05, STRESS), "fracture_energy": model.any(0.01..0.03, ENERGY),
            "cohesion": model.any(0.05..0.1, STRESS), "shear_fracture_energy": model.any(0.05..0.1, ENERGY),
        });
        let dry = json!({ "friction": model.any(0.6..0.8, NUMBER), "normal_stiffness": model.any(1.0..10.0, STIFFNESS) });
        json!({
            "template": {
                "type": "block", "width": model.any(400.0..700.0, LENGTH), "height": model.any(2000.0..3000.0, LENGTH),
                "courses": model.each(&[1, 3]), "load": "none",
            },
            "loads": [{ "type": "body", "case": "live", "factor": [model.way, 0] }],
            "thickness": model.fixed(1000.0, LENGTH), "unit_weight": model.any(16.0..22.0, WEIGHT),
            "joints": with(&dry, model.each(&[bond, json!({}), json!({})])),
            "analysis": { "type": "cohesive-pushover", "law": model.each(&["damage-friction", "damage-friction", "no-tension"]) },
        })
    });
}

#[test]
fn cell_damage() {
    let answers = &[Answer("/peak_stress", STRESS, REVERSED)];
    Family {
        models: 6,
        tolerance: 1e-4,
        mirrored: true,
        answers,
        checks: PATH_CHECKS,
    }
    .assert_invariant(|model| {
        let analysis =
            json!({ "type": "cell-damage", "path": model.shear_path(0.004), "steps": 30 });
        with(&model.brickwork(), json!({ "analysis": analysis }))
    });
}

/// Shear does no damage in this model, so its mirror image is that of the bed joints' angle.
#[test]
fn cell_mazars() {
    let answers = &[
        Answer("/peak_stress", STRESS, SAME),
        Answer("/at_end/stiffness/1/1", STRESS, SAME),
    ];
    Family { models: 6, tolerance: 1e-4, mirrored: true, answers, checks: PATH_CHECKS }.assert_invariant(|model| {
        let analysis = json!({
            "type": "cell-mazars", "steps": 30, "element_size": model.fixed(50.0, LENGTH),
            "bed_joint_angle": model.way * model.any(0.0..10.0, NUMBER),
            "path": [{ "strain": model.each(&[json!({ "yy": -0.006 }), json!({ "xx": 4e-4 }), json!({ "yy": 4e-4 })]) }],
        });
        with(&model.brickwork(), json!({ "analysis": analysis }))
    });
}

#[test]
fn cell_cracking() {
    let answers = &[
        Answer("/peak_stress", STRESS, REVERSED),
        Answer("/states/1/stiffness/0/0", STRESS, SAME),
    ];
    let checks = &["equilibrium", "work_balance"];
    Family { models: 2, tolerance: 1e-6, mirrored: true, answers, checks }.assert_invariant(|model| {
        let path = json!([{ "strain": { "xx": 0, "yy": 0, "xy": model.way * 1e-3 } }]);
        let analysis =
            json!({ "type": "cell-cracking", "path": path, "criterion": model.each(&["coulomb", "energy"]) });
        with(&model.brickwork(), json!({ "analysis": analysis }))
    });
}

#[test]
fn cell_stiffness() {
    let answers = &[
        Answer("/young_x", STRESS, SAME),
        Answer("/young_y", STRESS, SAME),
        Answer("/shear_modulus", STRESS, SAME),
    ];
    let checks = &["equilibrium", "work_balance"];
    Family { models: 4, tolerance: 1e-6, mirrored: false, answers, checks }.assert_invariant(|model| {
        let analysis = json!({ "type": "cell-stiffness", "plane": model.each(&["stress", "strain"]) });
        with(
            &model.brickwork(),
            json!({ "cell/bond": model.each(&["running", "stack", "flemish", "english"]), "analysis": analysis }),
        )
    });
}

#[test]
fn cell_strength() {
    let answers = &[
        Answer("/strengths/0", STRESS, SAME),
        Answer("/strengths/1", STRESS, SAME),
    ];
    let checks = &["equilibrium", "yield"];
    Family { models: 4, tolerance: 1e-5, mirrored: true, answers, checks }.assert_invariant(|model| {
        let directions = json!([[1, 0, 0.5 * model.way], [0, -model.any(0.1..0.8, NUMBER), model.way]]);
        let analysis = json!({ "type": "cell-strength", "directions": directions, "points": 20 });
        with(
            &model.bond(),
            json!({ "cell/bond": model.each(&["running", "stack", "flemish", "english"]), "analysis": analysis }),
        )
    });
}

/// A moment per length is a force.
#[test]
fn cell_bending() {
    let answers = &[
        Answer("/strengths/0", FORCE, SAME),
        Answer("/strengths/1", FORCE, SAME),
    ];
    let checks = &["equilibrium", "yield"];
    Family { models: 2, tolerance: 1e-5, mirrored: true, answers, checks }.assert_invariant(|model| {
        let analysis = json!({
            "type": "cell-bending", "precompression": model.any(0.0..0.4, STRESS), "points": 20,
            "directions": [[1, 0, 0.5 * model.way], [0, model.way, 0]],
        });
        let wall = json!({
            "thickness": model.any(100.0..220.0, LENGTH), "joints/compressive_strength": model.any(5.0..10.0, STRESS),
            "analysis": analysis,
        });
        with(&model.bond(), wall)
    });
}

/// The mirror image of a stack has its layers in the other order.
#[test]
fn layered_stiffness() {
    let answers = &[
        Answer("/young_x", STRESS, SAME),
        Answer("/young_y", STRESS, SAME),
        Answer("/poisson_xy", NUMBER, SAME),
    ];
    let checks = &["equilibrium", "compatibility"];
    Family {
        models: 10,
        tolerance: 1e-9,
        mirrored: true,
        answers,
        checks,
    }
    .assert_invariant(|model| {
        let mut layers = model.layers();
        if model.way < 0.0 {
            layers.as_array_mut().unwrap().reverse();
        }
        json!({ "layers": layers, "analysis": { "type": "layered-stiffness" } })
    });
}

#[test]
fn layered_plasticity() {
    let answers = &[
        Answer("/peak_stress", STRESS, REVERSED),
        Answer("/layers/0/strain/3", NUMBER, REVERSED),
    ];
    let checks = &["equilibrium", "compatibility", "yield"];
    Family { models: 10, tolerance: 1e-6, mirrored: true, answers, checks }.assert_invariant(|model| {
        json!({ "layers": model.layers(), "analysis": { "type": "layered-plasticity", "path": model.shear_path(0.01) } })
    });
}
