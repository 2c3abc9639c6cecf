//! An orthotropic material as input for other finite-element programs.

use schemars::JsonSchema;
use serde::Serialize;

use super::solid::SolidConstants;
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;
use crate::schema::units::StressUnit;

/// Enough that rounding stays far below the mesh's error.
const DIGITS: usize = 6;

/// Text to paste into an input file. Its comments say where each constant comes from.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MaterialLines {
    pub abaqus: String,
    /// In Tcl.
    pub opensees: String,
}

impl MaterialLines {
    pub(super) fn new(solid: &SolidConstants, plane: Plane, unit: StressUnit) -> Self {
        let notes = notes(solid, plane, unit);
        Self {
            abaqus: abaqus(solid, &notes),
            opensees: opensees(solid, plane, &notes),
        }
    }
}

/// Says which axes and units are meant, and where each constant comes from.
fn notes(solid: &SolidConstants, plane: Plane, unit: StressUnit) -> String {
    let state = match plane {
        Plane::Stress => "stress",
        Plane::Strain => "strain",
    };
    let shear_source = if solid.transverse_shear_estimated {
        "a two-step layered estimate"
    } else {
        "assumed equal to Gxy"
    };
    format!(
        "Masonry: x (1) along the bed joints, y (2) across them, z (3) through the wall.\n\
         Moduli in {unit}, which must be the model's force per length squared.\n\
         In plane {state} this material has the stiffness of the finite-element cell.\n\
         The cell does not give the rest: Ez and Poisson's ratios with z are mixture\n\
         estimates, and Gyz and Gzx are {shear_source}."
    )
}

fn abaqus(solid: &SolidConstants, notes: &str) -> String {
    // A data line holds eight constants, so the ninth has its own.
    let first_line = [
        solid.young_x,
        solid.young_y,
        solid.young_z,
        solid.poisson_xy,
        solid.poisson_xz(),
        solid.poisson_yz(),
        solid.shear_xy,
        solid.shear_zx,
    ];
    format!(
        "{}** A solid section needs an *ORIENTATION.\n\
         *MATERIAL, NAME=MASONRY\n*ELASTIC, TYPE=ENGINEERING CONSTANTS\n{}\n{}\n",
        commented(notes, "** "),
        joined(&first_line, ", "),
        figure(solid.shear_yz, DIGITS),
    )
}

fn opensees(solid: &SolidConstants, plane: Plane, notes: &str) -> String {
    let wrapper = match plane {
        Plane::Stress => "PlaneStress",
        Plane::Strain => "PlaneStrain",
    };
    let constants = [
        solid.young_x,
        solid.young_y,
        solid.young_z,
        solid.poisson_xy,
        solid.poisson_yz(),
        solid.poisson_z,
        solid.shear_xy,
        solid.shear_yz,
        solid.shear_zx,
    ];
    format!(
        "{}# Material 1 is for solid elements, and 2 for plane ones.\n\
         nDMaterial ElasticOrthotropic 1 {}\nnDMaterial {wrapper} 2 1\n",
        commented(notes, "# "),
        joined(&constants, " "),
    )
}

fn commented(text: &str, mark: &str) -> String {
    text.lines().flat_map(|line| [mark, line, "\n"]).collect()
}

fn joined(values: &[f64], separator: &str) -> String {
    let figures: Vec<_> = values.iter().map(|&value| figure(value, DIGITS)).collect();
    figures.join(separator)
}
