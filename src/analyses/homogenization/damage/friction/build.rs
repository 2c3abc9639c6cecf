//! Builds the cell with damage and friction from a document.
//!
//! Each fracture energy is spread over the thickness of its part that one element holds, so that
//! the work to break an element does not depend on its size.

use super::cell::DamageCell;
use crate::analyses::homogenization::damage::model::{
    BuiltCell, DamageModel, SofteningMode, required_strength,
};
use crate::base::error::{Error, Result};
use crate::materials::solids::damage::{Fracture, Friction};
use crate::materials::solids::elasticity::Isotropic;
use crate::structure::keys::blocks::FRICTION;

const MORTAR: &str = "cell.mortar";

/// Shear fracture energy over cohesion in metres, as Lourenço's review recommends for want of
/// tests.
const SHEAR_DUCTILITY: f64 = 0.093e-3;
/// Compressive fracture energy over strength in metres. Stronger materials are more brittle.
const COMPRESSIVE_DUCTILITY: [StrengthRange; 3] = [
    StrengthRange {
        below_megapascals: 12.0,
        ductility: 1.6e-3,
    },
    StrengthRange {
        below_megapascals: 80.0,
        ductility: 0.68e-3,
    },
    StrengthRange {
        below_megapascals: f64::INFINITY,
        ductility: 0.33e-3,
    },
];
/// A strength on the border of two ranges must fall in the same one in any unit.
const ROUND_OFF: f64 = 1e-12;

/// A crack that has opened by this many times Gf / ft carries under 1% of its strength.
const FULL_OPENING: f64 = 5.0;
/// The cell's elastic strain until then is allowed for as this many times the mortar's ft / E.
const ELASTIC_ALLOWANCE: f64 = 2.0;

struct StrengthRange {
    below_megapascals: f64,
    ductility: f64,
}

/// The strengths of the units and joints.
struct Strengths {
    unit_tension: f64,
    tension: f64,
    compression: f64,
    cohesion: f64,
    friction: f64,
    dilatancy: f64,
}

pub(super) fn build(model: &mut DamageModel) -> Result<BuiltCell<DamageCell>> {
    let cell = model.cell;
    let strengths = read_strengths(model)?;

    // A unit cracks along x, over the length of the element that is not head joint.
    let units_in_element = model.element.x - model.heads_in_element;
    let unit_energy = model.crack_energy(
        "cell.unit",
        &model.keys.unit.softening,
        strengths.unit_tension,
        units_in_element / cell.unit.young,
    )?;
    let unit_cracking = Fracture::new(
        strengths.unit_tension,
        cell.unit.young,
        unit_energy / units_in_element,
    );

    // A joint has an energy for each way to fail: opening, crushing and sliding.
    let compliance = joint_compliance(model, |material| material.young);
    let opening_energy = model.crack_energy(
        MORTAR,
        &model.mortar.softening,
        strengths.tension,
        compliance,
    )?;
    let crushing_energy = crushing_energy(model, strengths.compression, compliance)?;
    let cohesion_decay = cohesion_decay(model, strengths.cohesion)?;

    // The laws of the bed joints A and B, which are alike, and of the head joint.
    let joint_laws = |strength: f64, energy: f64| {
        let bed = Fracture::new(strength, cell.bed.young, energy / model.beds_in_element);
        let head = Fracture::new(strength, cell.head.young, energy / model.heads_in_element);
        [bed, bed, head]
    };
    let [bed_a, bed_b, head] = joint_laws(strengths.tension, opening_energy);
    let thicknesses = [
        model.beds_in_element,
        model.beds_in_element,
        model.heads_in_element,
    ];
    let material = DamageCell {
        cell,
        cracking: [bed_a, bed_b, head, unit_cracking],
        crushing: joint_laws(strengths.compression, crushing_energy),
        friction: thicknesses.map(|thickness| Friction {
            coefficient: strengths.friction,
            cohesion: strengths.cohesion,
            // `Friction` takes its decay per shear strain, and a length slid is that strain times
            // the thickness.
            decay: cohesion_decay * thickness,
            dilatancy: strengths.dilatancy,
        }),
    };

    // The strain by which the element has cracked through: a fully open crack spread over its
    // length, and its elastic strain.
    let opening_strain = FULL_OPENING * opening_energy / (strengths.tension * model.element.x);
    let elastic_strain = ELASTIC_ALLOWANCE * strengths.tension / cell.bed.young;
    Ok(BuiltCell {
        material,
        cracked_strain: opening_strain + elastic_strain,
    })
}

fn read_strengths(model: &mut DamageModel) -> Result<Strengths> {
    let unit = &model.keys.unit.strength;
    let mortar = &model.mortar.strength;
    let bond = model.description.joints.common;
    let unit_tension = required_strength(unit.tensile_strength, "cell.unit", "tensile_strength")?;

    // A joint fails in its mortar or in its bond with the unit, whichever is the weaker.
    let tension = weaker(mortar.tensile_strength, bond.tensile_strength);
    let tension_place = if bond.tensile_strength == Some(0.0) {
        "joints"
    } else {
        MORTAR
    };
    let tension = required_strength(tension, tension_place, "tensile_strength")?;
    let compression = weaker(mortar.compressive_strength, bond.compressive_strength);
    let compression = required_strength(compression, MORTAR, "compressive_strength")?;

    let friction = bond.friction.unwrap_or(FRICTION);
    let dilatancy = model.mortar.joint_softening.dilatancy.unwrap_or(0.0);
    if dilatancy > friction {
        let message =
            "is greater than `joints.friction`, so sliding would create energy; reduce it";
        return Err(Error::input("cell.mortar.dilatancy", message));
    }
    if bond.cohesion.is_none() {
        let warning =
            "`joints.cohesion` is not given, so the joints resist sliding by friction alone.";
        model.warnings.push(warning.into());
    }

    if unit
        .compressive_strength
        .is_some_and(|strength| strength < compression)
    {
        let message = "is below the mortar's, but this model crushes only joints; give the \
                       masonry's strength as the mortar's";
        return Err(Error::input("cell.unit.compressive_strength", message));
    }
    Ok(Strengths {
        unit_tension,
        tension,
        compression,
        cohesion: bond.cohesion.unwrap_or(0.0),
        friction,
        dilatancy,
    })
}

/// The lesser of those that are given.
fn weaker(mortar: Option<f64>, bond: Option<f64>) -> Option<f64> {
    mortar.into_iter().chain(bond).reduce(f64::min)
}

/// Thickness over modulus for the element's bed joints or its head joints, whichever is greater.
/// Those store the more energy, and so would snap back first.
fn joint_compliance(model: &DamageModel, modulus: fn(&Isotropic) -> f64) -> f64 {
    let beds = model.beds_in_element / modulus(&model.cell.bed);
    let heads = model.heads_in_element / modulus(&model.cell.head);
    beds.max(heads)
}

fn crushing_energy(model: &mut DamageModel, strength: f64, compliance: f64) -> Result<f64> {
    let megapascals = strength * model.description.units.stress.size();
    let range = COMPRESSIVE_DUCTILITY
        .iter()
        .find(|range| megapascals < (1.0 - ROUND_OFF) * range.below_megapascals);

    model.fracture_energy(SofteningMode {
        place: MORTAR,
        key: "compressive_fracture_energy",
        given: model.mortar.joint_softening.compressive_fracture_energy,
        strength,
        ductility: range.map_or(0.0, |range| range.ductility),
        snap_back_energy: strength * strength * compliance / 2.0,
    })
}

/// c₀ / GII, the first cohesion over the shear fracture energy. The cohesion falls as exp(−this ×
/// the length slid).
fn cohesion_decay(model: &mut DamageModel, cohesion: f64) -> Result<f64> {
    if cohesion <= 0.0 {
        return Ok(0.0);
    }

    let compliance = joint_compliance(model, Isotropic::shear);
    let energy = model.fracture_energy(SofteningMode {
        place: MORTAR,
        key: "shear_fracture_energy",
        given: model.mortar.joint_softening.shear_fracture_energy,
        strength: cohesion,
        ductility: SHEAR_DUCTILITY,
        // The cohesion first falls by c₀² / GII per length slid, which must be less than the
        // joint's elastic stiffness, 1 / compliance.
        snap_back_energy: cohesion * cohesion * compliance,
    })?;
    Ok(cohesion / energy)
}
