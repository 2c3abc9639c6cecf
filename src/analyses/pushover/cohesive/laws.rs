//! The damage-with-friction law of each joint, from the document's properties.
//!
//! In each mode the traction rises elastically to the strength f, and falls in a straight line to
//! nothing (Alfano and Sacco 2006). For a stiffness k and a fracture energy G,
//!
//! ```text
//! cracking starts at a jump of f / k      and is complete at 2 G / f
//! ```

use crate::analyses::pushover::moving_blocks::properties;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::blocks::plane::Joint;
use crate::materials::joints::{Bed, Cracking, DamageFriction};
use crate::schema::units::Units;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::keys::blocks::{FRICTION, JointProperties};

/// The default ratio of normal to shear stiffness: E / G, for a Poisson's ratio of 0.2.
const NORMAL_PER_SHEAR_STIFFNESS: f64 = 2.4;

/// One law for each of the model's joints.
pub(super) fn joint_laws(model: &Model, description: &Description) -> Result<Vec<DamageFriction>> {
    let properties_between = properties(model, description);
    let law_of = |joint: &Joint| {
        let (given, thickness) = properties_between(joint.blocks);
        joint_law(joint, &given, thickness, &description.units)
    };
    model.assembly.joints.iter().map(law_of).collect()
}

fn joint_law(
    joint: &Joint,
    given: &JointProperties,
    thickness: f64,
    units: &Units,
) -> Result<DamageFriction> {
    let normal_stiffness = given
        .normal_stiffness
        .ok_or_else(|| missing("normal_stiffness"))?;
    let shear_stiffness = given
        .shear_stiffness
        .unwrap_or(normal_stiffness / NORMAL_PER_SHEAR_STIFFNESS);
    let slip = Mode {
        stiffness: shear_stiffness,
        strength: given.cohesion.unwrap_or(0.0),
        fracture_energy: given.shear_fracture_energy,
        energy_key: "shear_fracture_energy",
    };
    let opening = Mode {
        stiffness: normal_stiffness,
        strength: given.tensile_strength.unwrap_or(0.0),
        fracture_energy: given.fracture_energy,
        energy_key: "fracture_energy",
    };

    Ok(DamageFriction {
        bed: Bed {
            length: 2.0 * joint.half_length(),
            normal: units.force_per_area(normal_stiffness) * thickness,
            shear: units.force_per_area(shear_stiffness) * thickness,
        },
        friction: given.friction.unwrap_or(FRICTION),
        cracking: cracking(&slip, &opening, units)?,
    })
}

/// The jumps at which cracking starts and is complete. `None` for a dry joint.
fn cracking(slip: &Mode, opening: &Mode, units: &Units) -> Result<Option<Cracking>> {
    if slip.strength == 0.0 && opening.strength == 0.0 {
        return Ok(None);
    }
    let slip = slip.softening(units)?;
    let opening = opening.softening(units)?;
    Ok(Some(Cracking {
        onset: [slip.onset, opening.onset],
        end: [slip.end, opening.end],
    }))
}

/// What the document gives for slip or for opening, in its own units.
struct Mode {
    stiffness: f64,
    strength: f64,
    fracture_energy: Option<f64>,
    energy_key: &'static str,
}

/// The jumps between which a joint cracks.
struct Softening {
    onset: f64,
    end: f64,
}

impl Mode {
    fn softening(&self, units: &Units) -> Result<Softening> {
        if self.strength == 0.0 {
            return Err(Error::input(
                "joints",
                "a bonded joint needs both `cohesion` and `tensile_strength`; give both, or neither",
            ));
        }
        let fracture_energy = self
            .fracture_energy
            .ok_or_else(|| missing(self.energy_key))?;

        // The fracture energy is the area of the triangle under the traction: G = (f / 2) · end.
        let mean_traction = units.force_per_area(self.strength) / 2.0;
        let onset = self.strength / self.stiffness;
        let end = fracture_energy / mean_traction;
        if end > onset {
            return Ok(Softening { onset, end });
        }

        let elastic_energy = figure(mean_traction * onset, 3);
        Err(Error::input(
            format!("joints.{}", self.energy_key),
            format!("must exceed the elastic energy at cracking, {elastic_energy}"),
        ))
    }
}

fn missing(key: &str) -> Error {
    Error::input(format!("joints.{key}"), "deformable joints need it; add it")
}
