//! What both cells with damage take from a document: the geometry, the element over which a crack
//! is spread, and fracture energies that suit that element.

use super::equations::AlgebraicCell;
use super::options::DamageOptions;
use crate::analyses::homogenization::cell::keys::{Bond, CellKeys, Mortar, Softening};
use crate::analyses::homogenization::cell::materials::Constituents;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::structure::Description;

/// Fracture energy over strength in metres, as Lourenço's review recommends for want of tests.
const TENSILE_DUCTILITY: f64 = 0.029e-3;
/// A fracture energy this many times the usual one is probably in the wrong units.
const SUSPECT_ENERGY_RATIO: f64 = 50.0;

pub(super) struct DamageModel<'a> {
    pub description: &'a Description,
    pub keys: &'a CellKeys,
    pub mortar: &'a Mortar,
    pub cell: AlgebraicCell,
    /// The size of the element along the bed joints and across them.
    pub element: Point,
    /// The total thickness of the bed joints that the element holds.
    pub beds_in_element: f64,
    /// The same for its head joints.
    pub heads_in_element: f64,
    pub warnings: Vec<String>,
}

/// A cell with the laws of one analysis, ready to be loaded.
pub(super) struct BuiltCell<M> {
    pub material: M,
    /// A strain along the bed joints by which the mortar has cracked through.
    pub cracked_strain: f64,
}

/// One way to soften, for the checks on its fracture energy.
pub(super) struct SofteningMode<'a> {
    /// The object in the document that holds the energy's `key`.
    pub place: &'a str,
    pub key: &'a str,
    /// The energy in the document, as force / length.
    pub given: Option<f64>,
    pub strength: f64,
    /// The usual energy over strength, in metres.
    pub ductility: f64,
    /// The energy per area that must be exceeded. With less, the elastic strain would shrink faster
    /// than the crack or the slip grows, and the curve would snap back.
    pub snap_back_energy: f64,
}

/// A strength that must be given, and greater than zero.
pub(super) fn required_strength(strength: Option<f64>, place: &str, key: &str) -> Result<f64> {
    match strength {
        Some(strength) if strength > 0.0 => Ok(strength),
        _ => {
            let message = format!("this analysis needs a `{key}` greater than 0; give one");
            Err(Error::input(place, message))
        }
    }
}

fn unsupported(place: &str, supported: &str) -> Error {
    Error::input(place, format!("this model is only for {supported}"))
}

/// The mortar, if the cell has the only geometry that the equations describe.
fn mortar_of_supported_cell(keys: &CellKeys) -> Result<&Mortar> {
    let pattern = keys.pattern()?;
    let Some(mortar) = keys.mortar.as_ref().filter(|mortar| mortar.thickness > 0.0) else {
        return Err(unsupported(
            "cell.mortar",
            "joints of mortar; give it a `thickness` greater than 0",
        ));
    };

    if keys.bond != Bond::Running {
        return Err(unsupported("cell.bond", "running bond; use \"running\""));
    }
    if !keys.is_half_running_bond() {
        return Err(unsupported(
            "cell.overlap",
            "an overlap of a half; remove it",
        ));
    }

    if pattern.head_thickness != mortar.thickness {
        return Err(unsupported(
            "cell.head_joints.thickness",
            "head joints as thick as the bed joints; remove it",
        ));
    }
    if mortar.thickness >= keys.unit_size().min() {
        return Err(unsupported(
            "cell.mortar.thickness",
            "joints thinner than the unit's length and height; reduce it",
        ));
    }
    Ok(mortar)
}

impl<'a> DamageModel<'a> {
    /// Refuses a cell that the equations cannot represent.
    pub fn new(
        description: &'a Description,
        keys: &'a CellKeys,
        options: &DamageOptions,
    ) -> Result<Self> {
        let mortar = mortar_of_supported_cell(keys)?;
        let Constituents { unit, bed, head } = keys.constituents()?;
        let Some(head) = head else {
            return Err(unsupported(
                "cell.head_joints.unfilled",
                "filled head joints; remove it",
            ));
        };
        let cell = AlgebraicCell {
            unit_size: keys.unit_size(),
            joint: mortar.thickness,
            unit,
            bed,
            head,
            plane: options.plane,
        };

        // An element holds one joint for each pitch of its size, and by default just one.
        let pitch = cell.unit_size.add_scalar(cell.joint);
        let element = options.element_size.map_or(pitch, Point::repeat);
        Ok(Self {
            description,
            keys,
            mortar,
            cell,
            element,
            beds_in_element: element.y / pitch.y * cell.joint,
            heads_in_element: element.x / pitch.x * cell.joint,
            warnings: Vec::new(),
        })
    }

    /// The given fracture energy, or else the usual one, as stress × length.
    pub fn fracture_energy(&mut self, mode: SofteningMode) -> Result<f64> {
        let units = self.description.units;

        // The document gives an energy as force / length, which is this many times stress × length.
        let to_document = units.force_per_area(1.0);
        let usual = mode.strength * mode.ductility / units.length.size();
        let energy = mode.given.map_or(usual, |given| given / to_document);

        let key = format!("{}.{}", mode.place, mode.key);
        let unit_label = units.label("force/length");
        let quoted = |energy: f64| format!("{} {unit_label}", figure(energy * to_document, 3));

        // A crack must be able to absorb what the element releases, which grows with its size.
        if energy <= mode.snap_back_energy {
            let origin = if mode.given.is_some() {
                "only"
            } else {
                "the assumed"
            };
            let max_element = self.element.min() * energy / mode.snap_back_energy;
            let message = format!(
                "with {origin} {} the softening would snap back; give more than {}, or reduce \
                 `analysis.element_size` below {} {}",
                quoted(energy),
                quoted(mode.snap_back_energy),
                figure(max_element, 3),
                units.length,
            );
            return Err(Error::input(key, message));
        }

        if mode.given.is_none() {
            self.warnings.push(format!(
                "`{key}` was assumed to be {}, from Lourenço's typical ratio to the strength.",
                quoted(energy)
            ));
        } else if energy > SUSPECT_ENERGY_RATIO * usual {
            self.warnings.push(format!(
                "`{key}` is far above the usual {}. Check its units.",
                quoted(usual)
            ));
        }
        Ok(energy)
    }

    /// The fracture energy in tension of the material at `place`. `compliance` is the length over
    /// which the crack is spread, divided by E, so that at the peak the element stores strength² ×
    /// compliance / 2 per area of crack.
    pub fn crack_energy(
        &mut self,
        place: &str,
        softening: &Softening,
        strength: f64,
        compliance: f64,
    ) -> Result<f64> {
        self.fracture_energy(SofteningMode {
            place,
            key: "fracture_energy",
            given: softening.fracture_energy,
            strength,
            ductility: TENSILE_DUCTILITY,
            snap_back_energy: strength * strength * compliance / 2.0,
        })
    }
}
