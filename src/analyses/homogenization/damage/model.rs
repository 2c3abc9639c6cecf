//! Builds the cells with damage from a document, refusing what they cannot represent.

use super::options::DamageOptions;
use super::{AlgebraicCell, DamageCell, MazarsCell};
use crate::analyses::homogenization::cell::keys::{Bond, CellKeys, Mortar, Softening, Strength};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::materials::solids::damage::{Fracture, Friction, Mazars};
use crate::materials::solids::elasticity::Isotropic;
use crate::structure::Description;
use crate::structure::keys::blocks::FRICTION;

/// Fracture energy over strength in metres, as Lourenço's review recommends for want of tests.
const TENSILE_DUCTILITY: f64 = 0.029e-3;
const SHEAR_DUCTILITY: f64 = 0.093e-3;
/// The same in compression, each up to a strength in MPa.
const COMPRESSIVE_DUCTILITY: [(f64, f64); 3] =
    [(12.0, 1.6e-3), (80.0, 0.68e-3), (f64::INFINITY, 0.33e-3)];
/// A strength on the border of two ranges must fall in the same one in any unit.
const ROUND_OFF: f64 = 1e-12;
/// A fracture energy this many times the usual one is probably in the wrong units.
const SUSPECT: f64 = 50.0;
/// Published values of Bc are rounded, and give their strengths to well within this.
const AGREEMENT: f64 = 0.01;

pub(crate) struct DamageModel<'a> {
    description: &'a Description,
    input: &'a CellKeys,
    mortar: &'a Mortar,
    pub cell: AlgebraicCell,
    /// The size of the element along the bed joints and across them.
    pub element: Point,
    /// The thickness of mortar that it holds in bed joints, and in head joints.
    pub mortar_in_element: [f64; 2],
    /// A strain along the bed joints by which the mortar has cracked through.
    pub cracked_strain: f64,
    pub warnings: Vec<String>,
}

/// One way to soften, for the checks on its fracture energy.
struct Mode<'a> {
    place: &'a str,
    key: &'a str,
    given: Option<f64>,
    strength: f64,
    /// The usual energy over strength, in metres.
    ductility: f64,
    /// The energy per area that the elastic strain alone would release.
    least: f64,
}

fn required(strength: Option<f64>, place: &str, key: &str) -> Result<f64> {
    let message = format!("this analysis needs a `{key}` greater than 0; give one");
    strength
        .filter(|&strength| strength > 0.0)
        .ok_or_else(|| Error::input(place, message))
}

impl<'a> DamageModel<'a> {
    pub fn new(
        description: &'a Description,
        input: &'a CellKeys,
        options: &DamageOptions,
    ) -> Result<Self> {
        let pattern = input.pattern()?;
        let refuse =
            |place, needs: &str| Error::input(place, format!("this model is only for {needs}"));
        let mortar = (input
            .mortar
            .as_ref()
            .filter(|mortar| mortar.thickness > 0.0))
        .ok_or_else(|| {
            refuse(
                "cell.mortar",
                "joints of mortar; give it a `thickness` greater than 0",
            )
        })?;
        let (unit_size, joint) = (
            Point::new(input.unit.length, input.unit.height),
            mortar.thickness,
        );
        if input.bond != Bond::Running {
            return Err(refuse("cell.bond", "running bond; use \"running\""));
        } else if input.overlap.is_some_and(|overlap| overlap != 0.5) {
            return Err(refuse("cell.overlap", "an overlap of a half; remove it"));
        } else if pattern.head_thickness != joint {
            return Err(refuse(
                "cell.head_joints.thickness",
                "head joints as thick as the bed joints; remove it",
            ));
        } else if joint >= unit_size.min() {
            return Err(refuse(
                "cell.mortar.thickness",
                "joints thinner than the unit's length and height; reduce it",
            ));
        }
        let (unit, bed, head) = input.constituents()?;
        let head = head
            .ok_or_else(|| refuse("cell.head_joints.unfilled", "filled head joints; remove it"))?;
        let pitch = unit_size.add_scalar(joint);
        let element = options.element_size.map_or(pitch, Point::repeat);
        Ok(Self {
            description,
            input,
            mortar,
            cell: AlgebraicCell {
                unit_size,
                joint,
                unit,
                bed,
                head,
                plane: options.plane,
            },
            element,
            mortar_in_element: [element.y / pitch.y * joint, element.x / pitch.x * joint],
            cracked_strain: 0.0,
            warnings: Vec::new(),
        })
    }

    /// The fracture energy as stress × length.
    fn energy(
        &mut self,
        Mode {
            place,
            key,
            given,
            strength,
            ductility,
            least,
        }: Mode,
    ) -> Result<f64> {
        let units = self.description.units;
        let (usual, to_document) = (
            strength * ductility / units.length.size(),
            units.force_per_area(1.0),
        );
        let energy = given.map_or(usual, |given| given / to_document);
        let words = |energy: f64| {
            format!(
                "{} {}",
                figure(energy * to_document, 3),
                units.label("force/length")
            )
        };
        if energy <= least {
            let message = format!(
                "with {} {} the softening would snap back; give more than {}, or reduce `analysis.element_size` below {} {}",
                if given.is_some() {
                    "only"
                } else {
                    "the assumed"
                },
                words(energy),
                words(least),
                figure(self.element.min() * energy / least, 3),
                units.length,
            );
            return Err(Error::input(format!("{place}.{key}"), message));
        } else if given.is_none() {
            let source = "from Lourenço's typical ratio to the strength";
            self.warnings.push(format!(
                "`{place}.{key}` was assumed to be {}, {source}.",
                words(energy)
            ));
        } else if energy > SUSPECT * usual {
            self.warnings.push(format!(
                "`{place}.{key}` is far above the usual {}. Check its units.",
                words(usual)
            ));
        }
        Ok(energy)
    }

    /// The energy of a crack. `compliance` is the greatest length / E over which it is spread.
    fn crack_energy(
        &mut self,
        place: &str,
        softening: &Softening,
        strength: f64,
        compliance: f64,
    ) -> Result<f64> {
        let (given, least) = (
            softening.fracture_energy,
            strength * strength * compliance / 2.0,
        );
        self.energy(Mode {
            place,
            key: "fracture_energy",
            given,
            strength,
            ductility: TENSILE_DUCTILITY,
            least,
        })
    }

    /// Each energy is spread over the thickness of its part that the element holds.
    pub fn with_friction(&mut self) -> Result<DamageCell> {
        let (cell, unit, mortar, place) = (self.cell, &self.input.unit, self.mortar, "cell.mortar");
        let (bond, keys) = (self.description.joints.common, &mortar.joint_softening);
        let weaker =
            |own: Option<f64>, bond: Option<f64>| own.into_iter().chain(bond).reduce(f64::min);
        let unit_tension = required(
            unit.strength.tensile_strength,
            "cell.unit",
            "tensile_strength",
        )?;
        let tension_place = if bond.tensile_strength == Some(0.0) {
            "joints"
        } else {
            place
        };
        let tension = required(
            weaker(mortar.strength.tensile_strength, bond.tensile_strength),
            tension_place,
            "tensile_strength",
        )?;
        let compression = weaker(
            mortar.strength.compressive_strength,
            bond.compressive_strength,
        );
        let compression = required(compression, place, "compressive_strength")?;
        let (coefficient, cohesion) = (
            bond.friction.unwrap_or(FRICTION),
            bond.cohesion.unwrap_or(0.0),
        );
        let dilatancy = keys.dilatancy.unwrap_or(0.0);
        if dilatancy > coefficient {
            let message =
                "is greater than `joints.friction`, so sliding would create energy; reduce it";
            return Err(Error::input("cell.mortar.dilatancy", message));
        } else if bond.cohesion.is_none() {
            self.warnings.push(
                "`joints.cohesion` is not given, so the joints resist sliding by friction alone."
                    .into(),
            );
        }
        if unit
            .strength
            .compressive_strength
            .is_some_and(|strength| strength < compression)
        {
            let message = "is below the mortar's, but this model crushes only joints; give the masonry's strength as the mortar's";
            return Err(Error::input("cell.unit.compressive_strength", message));
        }

        let [in_beds, in_heads] = self.mortar_in_element;
        let joints = [
            (cell.bed, in_beds),
            (cell.bed, in_beds),
            (cell.head, in_heads),
        ];
        let compliance = |modulus: fn(&Isotropic) -> f64| {
            (in_beds / modulus(&cell.bed)).max(in_heads / modulus(&cell.head))
        };
        let (normal, in_units) = (
            compliance(|material| material.young),
            self.element.x - in_heads,
        );
        let unit_energy = self.crack_energy(
            "cell.unit",
            &unit.softening,
            unit_tension,
            in_units / cell.unit.young,
        )?;
        let opening = self.crack_energy(place, &mortar.softening, tension, normal)?;
        let megapascals = compression * self.description.units.stress.size();
        let crushing = self.energy(Mode {
            place,
            key: "compressive_fracture_energy",
            given: keys.compressive_fracture_energy,
            strength: compression,
            ductility: COMPRESSIVE_DUCTILITY
                .iter()
                .find(|range| megapascals < (1.0 - ROUND_OFF) * range.0)
                .map_or(0.0, |range| range.1),
            least: compression * compression * normal / 2.0,
        })?;
        let (key, given) = ("shear_fracture_energy", keys.shear_fracture_energy);
        let least = cohesion * cohesion * compliance(Isotropic::shear);
        let sliding = Mode {
            place,
            key,
            given,
            strength: cohesion,
            ductility: SHEAR_DUCTILITY,
            least,
        };
        let wear = if cohesion > 0.0 {
            cohesion / self.energy(sliding)?
        } else {
            0.0
        };

        let laws = |strength, energy: f64| {
            joints.map(|(joint, length)| Fracture::new(strength, joint.young, energy / length))
        };
        let [a, b, head] = laws(tension, opening);
        self.cracked_strain =
            5.0 * opening / (tension * self.element.x) + 2.0 * tension / cell.bed.young;
        Ok(DamageCell {
            cell,
            cracking: [
                a,
                b,
                head,
                Fracture::new(unit_tension, cell.unit.young, unit_energy / in_units),
            ],
            crushing: laws(compression, crushing),
            friction: joints.map(|(_, length)| Friction {
                coefficient,
                cohesion,
                decay: wear * length,
                dilatancy,
            }),
        })
    }

    pub fn with_mazars(&mut self) -> Result<MazarsCell> {
        let (cell, unit, mortar) = (self.cell, &self.input.unit, self.mortar);
        let unit = self.mazars("cell.unit", cell.unit, &unit.strength, &unit.softening)?;
        let bed = self.mazars("cell.mortar", cell.bed, &mortar.strength, &mortar.softening)?;
        let head = self.mazars(
            "cell.mortar",
            cell.head,
            &mortar.strength,
            &mortar.softening,
        )?;
        if self.description.joints != Default::default() {
            self.warnings.push(
                "This model takes its strengths from the unit and mortar, and ignores `joints`."
                    .into(),
            );
        }
        self.cracked_strain = 10.0 * bed.tensile_strength / cell.bed.young;
        Ok(MazarsCell {
            cell,
            laws: [bed, head, unit],
        })
    }

    fn mazars(
        &mut self,
        place: &str,
        elastic: Isotropic,
        strength: &Strength,
        keys: &Softening,
    ) -> Result<Mazars> {
        let tensile_strength = required(strength.tensile_strength, place, "tensile_strength")?;
        if elastic.poisson <= 0.0 {
            let own = if place == "cell.mortar" && elastic != self.cell.bed {
                "cell.head_joints"
            } else {
                place
            };
            let message = "must be greater than 0, since this model crushes by lateral strain";
            return Err(Error::input(format!("{own}.poisson"), message));
        }
        let length = self.element.product().sqrt();
        let energy = self.crack_energy(place, keys, tensile_strength, length / elastic.young)?;
        let law = Mazars {
            elastic,
            tensile_strength,
            tension_decay: length * tensile_strength / energy,
            compression_shape: keys.compression_shape.unwrap_or(1.0),
            compression_decay: keys.compression_decay.unwrap_or(1.0),
        };
        let stress = |value| format!("{} {}", figure(value, 3), self.description.units.stress);
        if keys.compression_decay.is_some() {
            let found = law.compressive_strength();
            if strength
                .compressive_strength
                .is_some_and(|given| (found / given - 1.0).abs() > AGREEMENT)
            {
                let message = format!(
                    "gives a strength of {}, not the `compressive_strength`; remove one of them",
                    stress(found)
                );
                return Err(Error::input(format!("{place}.compression_decay"), message));
            }
            return Ok(law);
        }
        let wanted = required(strength.compressive_strength, place, "compressive_strength")?;
        if wanted < law.compressive_onset() {
            let message = format!(
                "Mazars's law cannot give less than ft / (√2 ν) = {}; raise it or `poisson`, or lower `tensile_strength`",
                stress(law.compressive_onset())
            );
            return Err(Error::input(
                format!("{place}.compressive_strength"),
                message,
            ));
        }
        Ok(law.calibrated(wanted))
    }
}
