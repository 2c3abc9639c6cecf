//! Units as people write them in a table. Each comes as one of ours, and its size in that.

use crate::schema::units::{LengthUnit, StressUnit, WeightUnit};

/// In m/s².
const GRAVITY: f64 = 9.806_65;

/// In lower case, without spaces or full stops, and with plain digits for powers.
fn plain(unit: &str) -> String {
    let unit = unit
        .to_lowercase()
        .replace('²', "2")
        .replace('³', "3")
        .replace(['µ', 'μ'], "u")
        .replace(['è', 'é'], "e");
    unit.replace(" per ", "/").replace([' ', '^', '.', '_'], "")
}

pub(super) fn length(unit: &str) -> Option<(LengthUnit, f64)> {
    use LengthUnit::{Centimetre, Foot, Inch, Metre, Millimetre};
    let unit = plain(unit);
    let metres = [
        "metres", "meters", "metros", "metre", "meter", "metri", "metro", "m",
    ];
    Some(
        match metres.iter().find_map(|word| unit.strip_suffix(word)) {
            Some("") => (Metre, 1.0),
            Some("c" | "centi" | "zenti") => (Centimetre, 1.0),
            Some("m" | "milli" | "mili") => (Millimetre, 1.0),
            Some("d" | "deci") => (Metre, 0.1),
            Some("u" | "micro") => (Millimetre, 1e-3),
            _ => match unit.as_str() {
                "ft" | "foot" | "feet" | "'" | "ft-in" | "ftin" | "feetandinches" => (Foot, 1.0),
                "in" | "inch" | "inches" | "\"" => (Inch, 1.0),
                "yd" | "yard" | "yards" => (Foot, 3.0),
                "micron" | "microns" => (Millimetre, 1e-3),
                _ => return None,
            },
        },
    )
}

pub(super) fn stress(unit: &str) -> Option<(StressUnit, f64)> {
    use StressUnit::*;
    Some(match plain(unit).trim_end_matches('s') {
        "mpa" | "megapascal" | "mn/m2" => (Megapascal, 1.0),
        "kpa" | "kilopascal" => (Kilopascal, 1.0),
        "pa" | "pascal" | "n/m2" => (Pascal, 1.0),
        "gpa" | "kn/mm2" => (Gigapascal, 1.0),
        "n/mm2" => (NewtonPerMm2, 1.0),
        "kn/m2" => (KilonewtonPerM2, 1.0),
        "psi" | "lb/in2" | "lbf/in2" => (Psi, 1.0),
        "ksi" => (Ksi, 1.0),
        "psf" => (Psf, 1.0),
        "bar" | "dan/cm2" => (Megapascal, 0.1),
        "kg/cm2" | "kgf/cm2" => (Megapascal, GRAVITY / 100.0),
        _ => return None,
    })
}

pub(super) fn is_force(unit: &str) -> bool {
    const FORCES: [&str; 11] = [
        "n",
        "kn",
        "mn",
        "dan",
        "lb",
        "lbf",
        "kip",
        "kgf",
        "newton",
        "kilonewton",
        "pound",
    ];
    FORCES.contains(&plain(unit).trim_end_matches('s'))
}

/// The size in kN/m³ of a unit of weight per volume, or of the weight of a unit of density.
pub(super) fn unit_weight(unit: &str) -> Option<f64> {
    Some(match plain(unit).as_str() {
        "kn/m3" | "knm-3" => 1.0,
        "n/m3" => WeightUnit::NewtonPerM3.size(),
        "n/mm3" => WeightUnit::NewtonPerMm3.size(),
        "pcf" | "lb/ft3" | "lbf/ft3" => WeightUnit::Pcf.size(),
        "kg/m3" | "kgm-3" => GRAVITY / 1000.0,
        "t/m3" | "g/cm3" | "kg/dm3" => GRAVITY,
        _ => return None,
    })
}

pub(super) fn is_known(unit: &str) -> bool {
    length(unit).is_some()
        || stress(unit).is_some()
        || is_force(unit)
        || unit_weight(unit).is_some()
}
