//! Builds the cell with Mazars damage from a document.

use super::cell::MazarsCell;
use crate::analyses::homogenization::cell::keys::{Softening, Strength};
use crate::analyses::homogenization::damage::model::{BuiltCell, DamageModel, required_strength};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::damage::Mazars;
use crate::materials::solids::elasticity::Isotropic;

/// Published values of Bc are rounded, and give their strengths to well within this.
const STRENGTH_TOLERANCE: f64 = 0.01;
/// The mortar is taken as cracked through at this many times the strain at which it starts to
/// crack.
const CRACKED_STRAIN_RATIO: f64 = 10.0;

/// What the document says of one part.
#[derive(Clone, Copy)]
struct PartKeys<'a> {
    /// The object in the document that holds its strengths.
    place: &'a str,
    /// The one that holds its elastic constants.
    elastic_place: &'a str,
    elastic: Isotropic,
    strength: &'a Strength,
    softening: &'a Softening,
}

pub(super) fn build(model: &mut DamageModel) -> Result<BuiltCell<MazarsCell>> {
    let cell = model.cell;
    let unit_keys = PartKeys {
        place: "cell.unit",
        elastic_place: "cell.unit",
        elastic: cell.unit,
        strength: &model.keys.unit.strength,
        softening: &model.keys.unit.softening,
    };
    let bed_keys = PartKeys {
        place: "cell.mortar",
        elastic_place: "cell.mortar",
        elastic: cell.bed,
        strength: &model.mortar.strength,
        softening: &model.mortar.softening,
    };
    // The head joints have the mortar's strengths, but may have their own elastic constants.
    let head_keys = PartKeys {
        elastic_place: "cell.head_joints",
        elastic: cell.head,
        ..bed_keys
    };

    let unit = part_law(model, unit_keys)?;
    let bed = part_law(model, bed_keys)?;
    let head = part_law(model, head_keys)?;
    if model.description.joints != Default::default() {
        let warning =
            "This model takes its strengths from the unit and mortar, and ignores `joints`.";
        model.warnings.push(warning.into());
    }

    Ok(BuiltCell {
        material: MazarsCell {
            cell,
            laws: [bed, head, unit],
        },
        cracked_strain: CRACKED_STRAIN_RATIO * bed.tensile_strength / cell.bed.young,
    })
}

fn part_law(model: &mut DamageModel, keys: PartKeys) -> Result<Mazars> {
    let PartKeys {
        place,
        elastic,
        strength,
        softening,
        ..
    } = keys;
    let tensile_strength = required_strength(strength.tensile_strength, place, "tensile_strength")?;
    if elastic.poisson <= 0.0 {
        let key = format!("{}.poisson", keys.elastic_place);
        let message = "must be greater than 0, since this model crushes by lateral strain";
        return Err(Error::input(key, message));
    }

    // A crack is spread over lc, the square root of the element's area, so that the decay in
    // tension is Bt = lc ft / Gf.
    let length = model.element.product().sqrt();
    let energy = model.crack_energy(place, softening, tensile_strength, length / elastic.young)?;
    let law = Mazars {
        elastic,
        tensile_strength,
        tension_decay: length * tensile_strength / energy,
        compression_shape: softening.compression_shape.unwrap_or(1.0),
        // If Bc is not given, this 1 only holds its place until it is fitted below.
        compression_decay: softening.compression_decay.unwrap_or(1.0),
    };
    fit_to_compressive_strength(model, keys, law)
}

/// The law with the Bc, its `compression_decay`, that gives the part's compressive strength. A Bc
/// that the document gives is kept, and must agree with any strength that it gives too.
fn fit_to_compressive_strength(model: &DamageModel, keys: PartKeys, law: Mazars) -> Result<Mazars> {
    let place = keys.place;
    let given_strength = keys.strength.compressive_strength;
    let quoted = |stress| format!("{} {}", figure(stress, 3), model.description.units.stress);

    if keys.softening.compression_decay.is_some() {
        let implied = law.compressive_strength();
        if given_strength.is_some_and(|given| (implied / given - 1.0).abs() > STRENGTH_TOLERANCE) {
            let message = format!(
                "gives a strength of {}, not the `compressive_strength`; remove one of them",
                quoted(implied)
            );
            return Err(Error::input(format!("{place}.compression_decay"), message));
        }
        return Ok(law);
    }

    let strength = required_strength(given_strength, place, "compressive_strength")?;
    if strength < law.compressive_onset() {
        let message = format!(
            "Mazars's law cannot give less than ft / (√2 ν) = {}; raise it or `poisson`, or lower \
             `tensile_strength`",
            quoted(law.compressive_onset())
        );
        return Err(Error::input(
            format!("{place}.compressive_strength"),
            message,
        ));
    }
    Ok(law.calibrated(strength))
}
