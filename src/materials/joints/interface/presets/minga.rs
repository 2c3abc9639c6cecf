//! Parameters from Minga et al. (2018).
//!
//! The paper gives no residual strength in compression, so a seventh of the peak is assumed.

use crate::materials::joints::interface::key::Key;
use crate::materials::joints::interface::kind::Preset;

pub(crate) const PRESETS: &[Preset] = &[
    Preset {
        name: "ispra",
        values: &[
            (Key::NormalStiffness, 48.0),
            (Key::ShearStiffness, 21.0),
            (Key::Tension, 0.04),
            (Key::TensionEnergy, 0.05),
            (Key::Cohesion, 0.23),
            (Key::ShearEnergy, 0.1),
            (Key::Friction, 0.58),
            (Key::Compression, 6.2),
            (Key::ResidualCompression, 6.2 / 7.0),
            (Key::CrushingEnergy, 1.0),
        ],
    },
    Preset {
        name: "new",
        values: &[
            (Key::NormalStiffness, 250.0),
            (Key::ShearStiffness, 105.0),
            (Key::Tension, 0.163),
            (Key::TensionEnergy, 0.05),
            (Key::Cohesion, 0.24),
            (Key::ShearEnergy, 0.1),
            (Key::Friction, 0.75),
            (Key::Compression, 13.4),
            (Key::ResidualCompression, 13.4 / 7.0),
            (Key::CrushingEnergy, 1.0),
        ],
    },
    Preset {
        name: "cracked",
        values: &[
            (Key::NormalStiffness, 10.0),
            (Key::ShearStiffness, 5.0),
            (Key::Tension, 0.01),
            (Key::TensionEnergy, 0.01),
            (Key::Cohesion, 0.01),
            (Key::ShearEnergy, 0.01),
            (Key::Friction, 0.75),
            (Key::Compression, 13.4),
            (Key::ResidualCompression, 13.4 / 7.0),
            (Key::CrushingEnergy, 1.0),
        ],
    },
    Preset {
        name: "two-way",
        values: &[
            (Key::NormalStiffness, 80.0),
            (Key::ShearStiffness, 36.0),
            (Key::Tension, 0.163),
            (Key::TensionEnergy, 0.05),
            (Key::Cohesion, 0.24),
            (Key::ShearEnergy, 0.1),
            (Key::Friction, 0.75),
            (Key::Compression, 13.4),
            (Key::ResidualCompression, 13.4 / 7.0),
            (Key::CrushingEnergy, 1.0),
        ],
    },
];
