//! Parameters from Yuen et al.
//!
//! The couplets are van der Pluijm's, under pressures p of 0.1, 0.5 and 1 MPa. Their shear energy
//! is not printed, and is taken as 0.058 + 0.13 p.

use crate::materials::joints::interface::key::Key;
use crate::materials::joints::interface::kind::Preset;

pub(crate) const PRESETS: &[Preset] = &[
    Preset {
        name: "couplet-low",
        values: &[
            (Key::NormalStiffness, 209.9),
            (Key::ShearStiffness, 87.4),
            (Key::Tension, 0.62),
            (Key::TensionEnergy, 0.00458),
            (Key::Cohesion, 0.88),
            (Key::ShearEnergy, 0.071),
            (Key::Friction, 0.868_368),
            (Key::ResidualFriction, 0.75),
            (Key::Dilatancy, 0.525),
            (Key::FrictionDecay, 10547.4),
            (Key::DilatancyDecay, 15836.0),
        ],
    },
    Preset {
        name: "couplet-mid",
        values: &[
            (Key::NormalStiffness, 209.9),
            (Key::ShearStiffness, 87.4),
            (Key::Tension, 0.62),
            (Key::TensionEnergy, 0.00458),
            (Key::Cohesion, 0.88),
            (Key::ShearEnergy, 0.123),
            (Key::Friction, 0.868_368),
            (Key::ResidualFriction, 0.75),
            (Key::Dilatancy, 0.525),
            (Key::FrictionDecay, 1217.7),
            (Key::DilatancyDecay, 1828.3),
        ],
    },
    Preset {
        name: "couplet-high",
        values: &[
            (Key::NormalStiffness, 209.9),
            (Key::ShearStiffness, 87.4),
            (Key::Tension, 0.62),
            (Key::TensionEnergy, 0.00458),
            (Key::Cohesion, 0.88),
            (Key::ShearEnergy, 0.188),
            (Key::Friction, 0.868_368),
            (Key::ResidualFriction, 0.75),
            (Key::Dilatancy, 0.525),
            (Key::FrictionDecay, 398.3),
            (Key::DilatancyDecay, 598.1),
        ],
    },
    Preset {
        name: "atkinson",
        values: &[
            (Key::NormalStiffness, 471.4),
            (Key::ShearStiffness, 196.4),
            (Key::Tension, 0.085),
            (Key::TensionEnergy, 0.0242),
            (Key::Cohesion, 0.128),
            (Key::ShearEnergy, 0.1933),
            (Key::Friction, 0.707),
            (Key::ResidualFriction, 0.693),
            (Key::Dilatancy, 0.0095),
            (Key::FrictionDecay, 50.4),
            (Key::DilatancyDecay, 367.96),
        ],
    },
    Preset {
        name: "almeida-m15",
        values: &[
            (Key::NormalStiffness, 741.1),
            (Key::ShearStiffness, 308.8),
            (Key::Tension, 1.78),
            (Key::TensionEnergy, 0.01209),
            (Key::Cohesion, 2.67),
            (Key::ShearEnergy, 0.121),
            (Key::Friction, 0.8391),
            (Key::ResidualFriction, 0.6249),
            (Key::Dilatancy, 0.1405),
            (Key::FrictionDecay, 511.9),
            (Key::DilatancyDecay, 856.1),
        ],
    },
    Preset {
        name: "almeida-m34",
        values: &[
            (Key::NormalStiffness, 750.5),
            (Key::ShearStiffness, 312.7),
            (Key::Tension, 0.91),
            (Key::TensionEnergy, 0.00293),
            (Key::Cohesion, 1.37),
            (Key::ShearEnergy, 0.02925),
            (Key::Friction, 0.8391),
            (Key::ResidualFriction, 0.6249),
            (Key::Dilatancy, 0.1405),
            (Key::FrictionDecay, 2944.5),
            (Key::DilatancyDecay, 4923.8),
        ],
    },
];
