//! Parameters from Oktiovan et al. (2024).
//!
//! The fracture energies, and the prisms' bond, are borrowed from other sets. The paper gives each
//! peak closure as a multiple of fc / kn.

use crate::materials::joints::interface::key::Key;
use crate::materials::joints::interface::kind::Preset;

const TAN_35_DEGREES: f64 = 0.700_207_538;

pub(crate) const PRESETS: &[Preset] = &[
    Preset {
        name: "eindhoven-low",
        values: &[
            (Key::NormalStiffness, 82.0),
            (Key::ShearStiffness, 36.0),
            (Key::Tension, 0.25),
            (Key::TensionEnergy, 0.018),
            (Key::Cohesion, 0.35),
            (Key::ShearEnergy, 0.125),
            (Key::Friction, TAN_35_DEGREES),
            (Key::ResidualFriction, TAN_35_DEGREES),
            (Key::ResidualCohesion, 0.0),
            (Key::Compression, 10.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::PeakClosure, 21.0 / 82.0),
        ],
    },
    Preset {
        name: "eindhoven-mid",
        values: &[
            (Key::NormalStiffness, 110.0),
            (Key::ShearStiffness, 50.0),
            (Key::Tension, 0.16),
            (Key::TensionEnergy, 0.012),
            (Key::Cohesion, 0.22),
            (Key::ShearEnergy, 0.05),
            (Key::Friction, TAN_35_DEGREES),
            (Key::ResidualFriction, TAN_35_DEGREES),
            (Key::ResidualCohesion, 0.0),
            (Key::Compression, 11.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::PeakClosure, 23.0 / 110.0),
        ],
    },
    Preset {
        name: "eindhoven-high",
        values: &[
            (Key::NormalStiffness, 82.0),
            (Key::ShearStiffness, 36.0),
            (Key::Tension, 0.16),
            (Key::TensionEnergy, 0.012),
            (Key::Cohesion, 0.22),
            (Key::ShearEnergy, 0.05),
            (Key::Friction, TAN_35_DEGREES),
            (Key::ResidualFriction, TAN_35_DEGREES),
            (Key::ResidualCohesion, 0.0),
            (Key::Compression, 11.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::PeakClosure, 23.0 / 82.0),
        ],
    },
    Preset {
        name: "brick",
        values: &[
            (Key::NormalStiffness, 820.0),
            (Key::ShearStiffness, 360.0),
            (Key::Tension, 2.0),
            (Key::TensionEnergy, 0.08),
            (Key::Cohesion, 2.8),
            (Key::ShearEnergy, 0.5),
            (Key::Friction, 1.0),
        ],
    },
    Preset {
        name: "couplet",
        values: &[
            (Key::NormalStiffness, 150.0),
            (Key::ShearStiffness, 70.0),
            (Key::Tension, 0.3),
            (Key::TensionEnergy, 0.018),
            (Key::Cohesion, 1.0),
            (Key::ShearEnergy, 0.125),
            (Key::Friction, 1.0),
            (Key::ResidualFriction, TAN_35_DEGREES),
            (Key::ResidualCohesion, 0.1),
        ],
    },
    Preset {
        name: "bending",
        values: &[
            (Key::NormalStiffness, 158.0),
            (Key::ShearStiffness, 68.0),
            (Key::Tension, 0.11),
            (Key::TensionEnergy, 0.018),
            (Key::Cohesion, 0.15),
            (Key::ShearEnergy, 0.125),
            (Key::Friction, 0.569),
            (Key::ResidualFriction, 0.54),
        ],
    },
    Preset {
        name: "prism-upright",
        values: &[
            (Key::NormalStiffness, 521.0),
            (Key::ShearStiffness, 227.0),
            (Key::Tension, 0.11),
            (Key::TensionEnergy, 0.018),
            (Key::Cohesion, 0.15),
            (Key::ShearEnergy, 0.125),
            (Key::Friction, 0.569),
            (Key::ResidualFriction, 0.54),
            (Key::ResidualCohesion, 0.0),
            (Key::Compression, 5.93),
            (Key::ResidualCompression, 0.0),
            (Key::CrushingEnergy, 31.5),
            (Key::PeakClosure, 68.5 * 5.93 / 521.0),
        ],
    },
    Preset {
        name: "prism-on-side",
        values: &[
            (Key::NormalStiffness, 521.0),
            (Key::ShearStiffness, 227.0),
            (Key::Tension, 0.11),
            (Key::TensionEnergy, 0.018),
            (Key::Cohesion, 0.15),
            (Key::ShearEnergy, 0.125),
            (Key::Friction, 0.569),
            (Key::ResidualFriction, 0.54),
            (Key::ResidualCohesion, 0.0),
            (Key::Compression, 7.55),
            (Key::ResidualCompression, 0.0),
            (Key::CrushingEnergy, 31.5),
            (Key::PeakClosure, 85.0 * 7.55 / 521.0),
        ],
    },
];
