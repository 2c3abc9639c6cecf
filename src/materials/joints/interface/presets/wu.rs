//! Parameters that Wu, Farahat & Tanabe (1993) suggest, for a crack of fixed or of variable width.

use crate::materials::joints::interface::key::Key;
use crate::materials::joints::interface::kind::Preset;

pub(crate) const PRESETS: &[Preset] = &[
    Preset {
        name: "fixed-width",
        values: &[
            (Key::ConcreteStrength, 25.0),
            (Key::CrackWidth, 0.5),
            (Key::AggregateSize, 16.0),
            (Key::Cohesion, 25.0),
            (Key::Tension, 25.0 / 12.0),
            (Key::FirstFriction, 0.364),
            (Key::Friction, 0.8391),
            (Key::Dilatancy, 0.5774),
            (Key::Roughness, 0.1763),
            (Key::AggregateShare, 0.5),
            (Key::MortarStiffness, 0.9),
            (Key::AggregateWear, 1.0),
        ],
    },
    Preset {
        name: "variable-width",
        values: &[
            (Key::ConcreteStrength, 25.0),
            (Key::CrackWidth, 0.5),
            (Key::AggregateSize, 16.0),
            (Key::Cohesion, 25.0),
            (Key::Tension, 25.0 / 12.0),
            (Key::FirstFriction, 0.122_785),
            (Key::Friction, 0.8391),
            (Key::Dilatancy, 0.5774),
            (Key::Roughness, 0.1763),
            (Key::AggregateShare, 0.5),
            (Key::MortarStiffness, 0.9),
            (Key::AggregateWear, 1.0),
        ],
    },
];
