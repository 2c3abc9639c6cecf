//! Finds values that look like another quantity or another unit, such as a friction of 33 or a unit
//! weight of 1800.
//!
//! Each is used as it was given. The ranges are wide: they hold what is a slip of the unit, not
//! what is unusual.

use std::ops::Range;

use serde_json::Value;

use super::Description;
use crate::base::words::figure;
use crate::geometry::space::{Point3, extent};
use crate::schema::quantities::Declared;
use crate::schema::units::Units;

/// The weight in kN of one kilogram.
const KILOGRAM: f64 = 9.806_65e-3;
/// The start of a range that takes in every small value but zero, which is the same in any unit.
const ABOVE_ZERO: f64 = f64::MIN_POSITIVE;
/// In metres: the sizes of masonry structures, from a table-top model to a viaduct.
const STRUCTURE: Range<f64> = 0.05..500.0;

/// What a suspect value may have been meant as.
#[derive(Clone, Copy)]
enum Slip {
    AngleForFriction,
    FrictionForAngle,
    /// A mass per volume, in a unit of this many kg/m³.
    Density {
        kilograms: f64,
    },
    MetresPerSecondSquared,
    TooLarge,
    TooSmall,
}

struct Rule {
    /// The end of the path to the value, without the numbers of items.
    keys: &'static [&'static str],
    /// In the default units.
    suspect: Range<f64>,
    slip: Slip,
}

impl Rule {
    const fn new(keys: &'static [&'static str], suspect: Range<f64>, slip: Slip) -> Self {
        Self {
            keys,
            suspect,
            slip,
        }
    }

    const fn too_large_from(limit: f64, keys: &'static [&'static str]) -> Self {
        Self::new(keys, limit..f64::INFINITY, Slip::TooLarge)
    }

    const fn too_small_under(limit: f64, keys: &'static [&'static str]) -> Self {
        Self::new(keys, ABOVE_ZERO..limit, Slip::TooSmall)
    }

    /// `unit_size` is the document's unit for the value, in the default units.
    fn fits(&self, keys: &str, given: f64, unit_size: f64) -> bool {
        let ends_with = |key: &&str| {
            keys.strip_suffix(key)
                .is_some_and(|before| before.ends_with('.'))
        };

        // A number is a density only in the unit that it was typed in.
        let is_possible = unit_size == 1.0 || !matches!(self.slip, Slip::Density { .. });
        is_possible
            && self.suspect.contains(&(given * unit_size))
            && self.keys.iter().any(ends_with)
    }
}

const ANGLES: &[&str] = &["friction_angle", "dispersion_angle", "dilation_angle"];
const SMALL_LENGTHS: &[&str] = &[
    "material.width",
    "bond_length",
    "unit_length",
    "unit_height",
];
const WEIGHTS: &[&str] = &["unit_weight"];
const BOND: &[&str] = &[
    "joints.cohesion",
    "joints.tensile_strength",
    "overrides.cohesion",
    "overrides.tensile_strength",
];
const CRUSHING: &[&str] = &["compressive_strength", "backing.strength"];
const SIZES: &[&str] = &[
    "template.span",
    "template.length",
    "template.height",
    "template.pier_height",
];
const THICKNESSES: &[&str] = &[
    "thickness",
    "axles.length",
    "template.width",
    "template.pier_width",
];

/// The first rule that fits a value gives its warning.
const RULES: &[Rule] = &[
    // Outside this range a friction is no likely angle, and is the usual way to forbid sliding.
    Rule::new(&["friction"], 12.0..90.0, Slip::AngleForFriction),
    // Up to a right angle in radians.
    Rule::new(ANGLES, ABOVE_ZERO..1.6, Slip::FrictionForAngle),
    // Unit weights, in kN/m³. The densities are in kg/m³ and in t/m³.
    Rule::new(WEIGHTS, 300.0..4000.0, Slip::Density { kilograms: 1.0 }),
    Rule::new(WEIGHTS, 1.4..3.1, Slip::Density { kilograms: 1000.0 }),
    Rule::too_large_from(90.0, WEIGHTS),
    Rule::too_small_under(0.1, WEIGHTS),
    // Strengths and moduli, in MPa.
    Rule::too_large_from(10.0, BOND),
    Rule::too_large_from(50.0, &["cohesion", "tensile_strength", "bond_strength"]),
    Rule::too_large_from(300.0, CRUSHING),
    Rule::too_small_under(0.02, &["compressive_strength"]),
    Rule::too_large_from(1e6, &["young"]),
    Rule::too_small_under(1000.0, &["material.young"]),
    Rule::too_small_under(15.0, &["young"]),
    Rule::too_large_from(1e4, &["debonding_stress"]),
    // The sizes of strips, units and ties, in m.
    Rule::too_large_from(0.02, &["material.thickness"]),
    Rule::too_large_from(20.0, SMALL_LENGTHS),
    Rule::too_large_from(2.0, &["elongation_limit"]),
    // Forces in kN, and accelerations in g.
    Rule::too_large_from(5000.0, &["ties.capacity", "axles.load"]),
    Rule::new(
        &["ground_acceleration"],
        0.9..f64::INFINITY,
        Slip::MetresPerSecondSquared,
    ),
    // The sizes of structures, in m.
    Rule::too_large_from(150.0, &["template.span"]),
    Rule::too_large_from(20.0, &["fill.depth", "backing.height"]),
    Rule::too_large_from(100.0, &["axles.offset"]),
    Rule::too_large_from(STRUCTURE.end, SIZES),
    Rule::too_small_under(STRUCTURE.start, SIZES),
    Rule::too_large_from(50.0, THICKNESSES),
];

impl Slip {
    /// What to say of a value, which is `given` in the document's units.
    fn remark(self, given: f64, units: &Units) -> String {
        match self {
            Self::AngleForFriction => format!(
                "looks like an angle. It is a coefficient: for {}°, give {}",
                figure(given, 4),
                figure(given.to_radians().tan(), 3)
            ),
            Self::FrictionForAngle => {
                "looks like radians or a coefficient. It is an angle in degrees".to_owned()
            }
            Self::Density { kilograms } => format!(
                "looks like a density. It is a weight per volume: for {} kg/m³, give {}",
                figure(given * kilograms, 4),
                figure(given * kilograms * KILOGRAM / units.unit_weight.size(), 3)
            ),
            Self::MetresPerSecondSquared => "looks like m/s². It is a share of g".to_owned(),
            Self::TooLarge => {
                "is so large that it looks like another unit. Check it against `units`".to_owned()
            }
            Self::TooSmall => {
                "is so small that it looks like another unit. Check it against `units`".to_owned()
            }
        }
    }
}

/// Goes through a document's numbers, and gathers the warnings.
struct Inspector {
    units: Units,
    /// Each rule warns once, since one slip is often made throughout.
    has_warned: Vec<bool>,
    warnings: Vec<String>,
}

impl Inspector {
    /// `path` is as the user would write it, and `keys` the same without the numbers of items.
    fn walk(&mut self, value: &Value, declared: Declared, path: &str, keys: &str) {
        match value {
            Value::Object(object) => {
                for (key, inner) in object {
                    if let Some(child) = declared.child(value, key) {
                        self.walk(
                            inner,
                            child,
                            &format!("{path}.{key}"),
                            &format!("{keys}.{key}"),
                        );
                    }
                }
            }
            // No rule is about a list of numbers, such as an outline.
            Value::Array(items) if items.first().is_some_and(Value::is_object) => {
                if let Some(child) = declared.item(value) {
                    for (index, item) in items.iter().enumerate() {
                        self.walk(item, child, &format!("{path}[{index}]"), keys);
                    }
                }
            }
            _ => {
                if let Some(given) = value.as_f64() {
                    self.judge(given, declared.quantity, path, keys);
                }
            }
        }
    }

    fn judge(&mut self, given: f64, quantity: Option<&str>, path: &str, keys: &str) {
        let unit_size = quantity.map_or(1.0, |quantity| self.units.size(quantity));
        let Some(index) = RULES
            .iter()
            .position(|rule| rule.fits(keys, given, unit_size))
        else {
            return;
        };
        if self.has_warned[index] {
            return;
        }
        self.has_warned[index] = true;

        let mut amount = figure(given, 6);
        if let Some(quantity) = quantity {
            amount += &format!(" {}", self.units.label(quantity));
        }
        let remark = RULES[index].slip.remark(given, &self.units);
        let path = path.trim_start_matches('.');
        self.warnings
            .push(format!("`{path}` is {amount}, which {remark}."));
    }
}

/// The warnings about a document that has passed the schema.
pub(crate) fn suspect(document: &Value, root: Declared) -> Vec<String> {
    let mut inspector = Inspector {
        units: serde_json::from_value(document["units"].clone()).unwrap_or_default(),
        has_warned: vec![false; RULES.len()],
        warnings: Vec::new(),
    };
    inspector.walk(document, root, "", "");
    inspector.warnings
}

/// A warning if the free blocks of a drawing are too small or too large to be a structure. Outlines
/// are judged by their extent alone.
pub(crate) fn drawn_size(description: &Description) -> Option<String> {
    if description.template.is_some() {
        return None;
    }
    let free = description.blocks.iter().filter(|block| !block.fixed);
    let corners = free.flat_map(|block| {
        let plane_corners = block.polygon.iter().map(|&[x, y]| Point3::new(x, y, 0.0));
        plane_corners.chain(block.corners_in_space())
    });
    let [low, high] = extent(corners, 0.0);
    let size = (high - low).max();

    let unit = description.units.length;
    let is_suspect = size > 0.0 && !STRUCTURE.contains(&(size * unit.size()));
    is_suspect.then(|| {
        format!(
            "The blocks are {} {unit} across, which looks like another unit. Check `units.length`.",
            figure(size, 4)
        )
    })
}
