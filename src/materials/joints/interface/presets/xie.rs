//! Parameters from Xie et al. (2021).
//!
//! The law's cap ignores shear, so the Eindhoven wall's strength in compression is cut to 4 MPa.

use crate::materials::joints::interface::key::Key;
use crate::materials::joints::interface::kind::Preset;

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
            (Key::Friction, 0.75),
            (Key::Compression, 4.0),
            (Key::CrushingEnergy, 15.0),
            (Key::PeakClosure, 0.13),
        ],
    },
    Preset {
        name: "delft-bed",
        values: &[
            (Key::NormalStiffness, 121.16),
            (Key::ShearStiffness, 39.31),
            (Key::Tension, 0.105),
            (Key::TensionEnergy, 0.00775),
            (Key::Cohesion, 0.14),
            (Key::ShearEnergy, 3.0),
            (Key::Friction, 0.43),
            (Key::Compression, 5.93),
            (Key::CrushingEnergy, 15.0),
            (Key::PeakClosure, 0.897),
        ],
    },
    Preset {
        name: "delft-head",
        values: &[
            (Key::NormalStiffness, 10.44),
            (Key::ShearStiffness, 16.36),
            (Key::Tension, 0.0035),
            (Key::TensionEnergy, 0.00078),
            (Key::Cohesion, 0.014),
            (Key::ShearEnergy, 0.1),
            (Key::Friction, 0.43),
            (Key::Compression, 8.1),
            (Key::CrushingEnergy, 34.0),
            (Key::PeakClosure, 3.308),
        ],
    },
];
