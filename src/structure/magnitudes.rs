//! Finds values that look like another quantity or another unit, such as a friction of 33 or a unit weight of 1800.
//!
//! Each is used as it was given. The ranges are wide: they hold what is a slip of the unit, not what is unusual.

use std::ops::Range;

use serde_json::Value;

use super::Description;
use crate::base::words::figure;
use crate::geometry::space::{Point3, extent};
use crate::schema::quantities::Declared;
use crate::schema::units::Units;

/// The weight in kN of one kilogram.
const KILOGRAM: f64 = 9.806_65e-3;
const ANY_MORE: f64 = f64::INFINITY;
const ANY_LESS: f64 = f64::MIN_POSITIVE;
/// In metres: the sizes between which a masonry structure lies, from a table-top model to a viaduct.
const STRUCTURE: Range<f64> = 0.05..500.0;

/// What a suspect value may have been meant as.
#[derive(Clone, Copy)]
enum Slip {
    AngleForFriction,
    FrictionForAngle,
    /// In kg/m³ times this.
    Density(f64),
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

const fn rule(keys: &'static [&'static str], suspect: Range<f64>, slip: Slip) -> Rule {
    Rule {
        keys,
        suspect,
        slip,
    }
}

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

/// The first rule that fits a value speaks for it.
const RULES: &[Rule] = &[
    // Outside this range it is no likely angle, and is the usual way to forbid sliding.
    rule(&["friction"], 12.0..90.0, Slip::AngleForFriction),
    rule(
        &["friction_angle", "dispersion_angle", "dilation_angle"],
        ANY_LESS..1.6,
        Slip::FrictionForAngle,
    ),
    rule(WEIGHTS, 300.0..4000.0, Slip::Density(1.0)),
    rule(WEIGHTS, 1.4..3.1, Slip::Density(1000.0)),
    rule(WEIGHTS, 90.0..ANY_MORE, Slip::TooLarge),
    rule(WEIGHTS, ANY_LESS..0.1, Slip::TooSmall),
    rule(BOND, 10.0..ANY_MORE, Slip::TooLarge),
    rule(
        &["cohesion", "tensile_strength", "bond_strength"],
        50.0..ANY_MORE,
        Slip::TooLarge,
    ),
    rule(CRUSHING, 300.0..ANY_MORE, Slip::TooLarge),
    rule(&["compressive_strength"], ANY_LESS..0.02, Slip::TooSmall),
    rule(&["young"], 1e6..ANY_MORE, Slip::TooLarge),
    rule(&["material.young"], ANY_LESS..1000.0, Slip::TooSmall),
    rule(&["young"], ANY_LESS..15.0, Slip::TooSmall),
    rule(&["debonding_stress"], 1e4..ANY_MORE, Slip::TooLarge),
    rule(&["material.thickness"], 0.02..ANY_MORE, Slip::TooLarge),
    rule(
        &[
            "material.width",
            "bond_length",
            "unit_length",
            "unit_height",
        ],
        20.0..ANY_MORE,
        Slip::TooLarge,
    ),
    rule(&["elongation_limit"], 2.0..ANY_MORE, Slip::TooLarge),
    rule(
        &["ties.capacity", "axles.load"],
        5000.0..ANY_MORE,
        Slip::TooLarge,
    ),
    rule(
        &["ground_acceleration"],
        0.9..ANY_MORE,
        Slip::MetresPerSecondSquared,
    ),
    rule(&["template.span"], 150.0..ANY_MORE, Slip::TooLarge),
    rule(
        &["fill.depth", "backing.height"],
        20.0..ANY_MORE,
        Slip::TooLarge,
    ),
    rule(&["axles.offset"], 100.0..ANY_MORE, Slip::TooLarge),
    rule(SIZES, STRUCTURE.end..ANY_MORE, Slip::TooLarge),
    rule(SIZES, ANY_LESS..STRUCTURE.start, Slip::TooSmall),
    rule(THICKNESSES, 50.0..ANY_MORE, Slip::TooLarge),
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
            Self::Density(kilograms) => format!(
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

struct Reader<'a> {
    units: &'a Units,
    /// Each rule speaks once, since one slip is often made throughout.
    has_spoken: Vec<bool>,
    warnings: Vec<String>,
}

impl Reader<'_> {
    /// `place` is the path as the user would write it, and `keys` the same without the numbers of items.
    fn walk(&mut self, value: &Value, declared: Declared, place: &str, keys: &str) {
        match value {
            Value::Object(object) => {
                for (key, inner) in object {
                    let Some(child) = declared.child(value, key) else {
                        continue;
                    };
                    self.walk(
                        inner,
                        child,
                        &format!("{place}.{key}"),
                        &format!("{keys}.{key}"),
                    );
                }
            }
            Value::Array(items) if items.first().is_some_and(Value::is_object) => {
                let Some(child) = declared.child(value, "") else {
                    return;
                };
                for (index, item) in items.iter().enumerate() {
                    self.walk(item, child, &format!("{place}[{index}]"), keys);
                }
            }
            _ => value
                .as_f64()
                .into_iter()
                .for_each(|given| self.judge(given, declared.quantity, place, keys)),
        }
    }

    fn judge(&mut self, given: f64, quantity: Option<&str>, place: &str, keys: &str) {
        let size = quantity.map_or(1.0, |quantity| self.units.size(quantity));
        let is_named = |key: &&str| {
            keys.strip_suffix(key)
                .is_some_and(|before| before.ends_with('.'))
        };
        let fits = |rule: &Rule| {
            // A number is a density only in the unit that it was typed in.
            let is_possible = size == 1.0 || !matches!(rule.slip, Slip::Density(_));
            is_possible && rule.suspect.contains(&(given * size)) && rule.keys.iter().any(is_named)
        };
        let Some(index) = RULES.iter().position(fits) else {
            return;
        };
        if std::mem::replace(&mut self.has_spoken[index], true) {
            return;
        }

        let unit = quantity.map_or(String::new(), |quantity| {
            format!(" {}", self.units.label(quantity))
        });
        let remark = RULES[index].slip.remark(given, self.units);
        let place = place.trim_start_matches('.');
        self.warnings.push(format!(
            "`{place}` is {}{unit}, which {remark}.",
            figure(given, 6)
        ));
    }
}

/// `written` is a document that has passed the schema.
pub(crate) fn suspect(written: &Value, root: Declared) -> Vec<String> {
    let units = &serde_json::from_value(written["units"].clone()).unwrap_or_default();
    let mut reader = Reader {
        units,
        has_spoken: vec![false; RULES.len()],
        warnings: Vec::new(),
    };
    reader.walk(written, root, "", "");
    reader.warnings
}

/// Outlines are judged by their extent alone.
pub(crate) fn drawn_size(description: &Description) -> Option<String> {
    let free = description.blocks.iter().filter(|block| !block.fixed);
    let corners = free.flat_map(|block| {
        let flat = block.polygon.iter().map(|&[x, y]| Point3::new(x, y, 0.0));
        flat.chain(block.vertices.iter().map(|&corner| corner.into()))
    });
    let [low, high] = extent(corners, 0.0);
    let size = (high - low).max();

    let unit = description.units.length;
    let is_suspect =
        description.template.is_none() && size > 0.0 && !STRUCTURE.contains(&(size * unit.size()));
    is_suspect.then(|| {
        format!(
            "The blocks are {} {unit} across, which looks like another unit. Check `units.length`.",
            figure(size, 4)
        )
    })
}
