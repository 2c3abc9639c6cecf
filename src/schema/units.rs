//! The document's units. Models are built in its units of length and force.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// In kN.
const POUND: f64 = 4.448_221_615_260_5e-3;
/// In m.
const INCH: f64 = 0.0254;
const FOOT: f64 = 0.3048;
/// A megapascal, in the kN/m² that the default units of force and length make.
const MEGAPASCAL: f64 = 1e3;

/// Declares a kind of unit: each with its symbol and its size in the default unit, which is first.
macro_rules! unit {
    ($kind:ident: $first:ident $first_symbol:literal $(, $name:ident $symbol:literal = $size:expr)*) => {
        #[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[schemars(extend("x-sizes" = { $first_symbol: 1.0 $(, $symbol: ($size))* }))]
        pub(crate) enum $kind {
            #[default]
            #[serde(rename = $first_symbol)]
            $first,
            $(#[serde(rename = $symbol)] $name,)*
        }

        impl $kind {
            /// This unit in the default unit.
            pub fn size(self) -> f64 {
                match self {
                    Self::$first => 1.0,
                    $(Self::$name => $size,)*
                }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str(match self {
                    Self::$first => $first_symbol,
                    $(Self::$name => $symbol,)*
                })
            }
        }
    };
}

unit! {
    LengthUnit: Metre "m",
    Centimetre "cm" = 0.01,
    Millimetre "mm" = 0.001,
    Foot "ft" = FOOT,
    Inch "in" = INCH
}

unit! {
    ForceUnit: Kilonewton "kN",
    Newton "N" = 1e-3,
    Meganewton "MN" = 1e3,
    Pound "lbf" = POUND,
    Kip "kip" = 1e3 * POUND
}

unit! {
    StressUnit: Megapascal "MPa",
    Pascal "Pa" = 1e-6,
    Kilopascal "kPa" = 1e-3,
    Gigapascal "GPa" = 1e3,
    NewtonPerMm2 "N/mm2" = 1.0,
    KilonewtonPerM2 "kN/m2" = 1e-3,
    Psi "psi" = 1e-3 * POUND / (INCH * INCH),
    Ksi "ksi" = POUND / (INCH * INCH),
    Psf "psf" = 1e-3 * POUND / (FOOT * FOOT)
}

unit! {
    WeightUnit: KilonewtonPerM3 "kN/m3",
    NewtonPerM3 "N/m3" = 1e-3,
    NewtonPerMm3 "N/mm3" = 1e6,
    PoundPerFt3 "lbf/ft3" = POUND / (FOOT * FOOT * FOOT),
    Pcf "pcf" = POUND / (FOOT * FOOT * FOOT)
}

/// Each unit is independent of the others. Moments are in force × length, and angles in degrees.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Units {
    pub length: LengthUnit,
    pub force: ForceUnit,
    pub stress: StressUnit,
    pub unit_weight: WeightUnit,
}

impl Units {
    /// A stress of the document, as force per length squared.
    pub fn force_per_area(&self, stress: f64) -> f64 {
        stress * self.stress.size() * MEGAPASCAL * self.length.size().powi(2) / self.force.size()
    }

    /// A unit weight of the document, as force per length cubed.
    pub fn force_per_volume(&self, unit_weight: f64) -> f64 {
        unit_weight * self.unit_weight.size() * self.length.size().powi(3) / self.force.size()
    }

    /// The size of the unit of a quantity such as `force·length/length`, in the default units.
    pub fn size(&self, quantity: &str) -> f64 {
        let base = |name: &str| match name {
            "length" => self.length.size(),
            "force" => self.force.size(),
            "stress" => self.stress.size(),
            "unit_weight" => self.unit_weight.size(),
            _ => 1.0,
        };
        let (numerator, denominator) = quantity.split_once('/').unwrap_or((quantity, ""));
        numerator.split('·').map(base).product::<f64>() / base(denominator)
    }

    /// That unit in N, mm and MPa, in which the joint laws work.
    pub fn in_millimetres(&self, quantity: &str) -> f64 {
        let law_units = Self {
            length: LengthUnit::Millimetre,
            force: ForceUnit::Newton,
            ..Self::default()
        };
        self.size(quantity) / law_units.size(quantity)
    }

    /// The unit of a quantity that the schema names, such as `force/length`.
    pub fn label(&self, quantity: &str) -> String {
        quantity
            .replace("unit_weight", &self.unit_weight.to_string())
            .replace("length", &self.length.to_string())
            .replace("force", &self.force.to_string())
            .replace("stress", &self.stress.to_string())
    }
}
