//! Parameters for the law of Lourenço & Rots (1997), assembled from the tables of later papers.
//!
//! The `eindhoven` sets are the mortar of the shear walls of Vermeltfoort et al. (1993), by their
//! precompression. `brick` is the crack through the middle of a unit.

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
            (Key::Compression, 10.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::HardeningClosure, 0.09),
        ],
    },
    Preset {
        name: "eindhoven-mid",
        values: &[
            (Key::NormalStiffness, 110.0),
            (Key::ShearStiffness, 50.0),
            (Key::Tension, 0.16),
            (Key::TensionEnergy, 0.012),
            (Key::Cohesion, 0.224),
            (Key::ShearEnergy, 0.05),
            (Key::Friction, 0.75),
            (Key::Compression, 11.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::HardeningClosure, 0.09),
        ],
    },
    Preset {
        name: "eindhoven-high",
        values: &[
            (Key::NormalStiffness, 82.0),
            (Key::ShearStiffness, 36.0),
            (Key::Tension, 0.16),
            (Key::TensionEnergy, 0.012),
            (Key::Cohesion, 0.224),
            (Key::ShearEnergy, 0.05),
            (Key::Friction, 0.75),
            (Key::Compression, 11.5),
            (Key::ResidualCompression, 1.5),
            (Key::CrushingEnergy, 5.0),
            (Key::HardeningClosure, 0.09),
        ],
    },
    Preset {
        name: "brick",
        values: &[
            (Key::NormalStiffness, 1e4),
            (Key::ShearStiffness, 1e4),
            (Key::Tension, 2.0),
            (Key::TensionEnergy, 0.08),
            (Key::Cohesion, 2.8),
            (Key::ShearEnergy, 0.5),
            (Key::Friction, 1.0),
        ],
    },
];
