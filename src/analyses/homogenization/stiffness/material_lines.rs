//! An orthotropic material as input for other finite-element programs.

use schemars::JsonSchema;
use serde::Serialize;

use super::SolidConstants;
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
    pub fn new(solid: &SolidConstants, plane: Plane, unit: StressUnit) -> Self {
        let &SolidConstants {
            young: [ex, ey, ez],
            poisson_xy,
            poisson_z,
            shear_xy,
            transverse_shear,
        } = solid;
        let [shear_yz, shear_zx] = transverse_shear.unwrap_or([shear_xy; 2]);
        let [poisson_xz, poisson_yz] = [ex, ey].map(|young| poisson_z * young / ez);
        let (state, wrapper) = if plane == Plane::Stress {
            ("stress", "PlaneStress")
        } else {
            ("strain", "PlaneStrain")
        };
        let shear_source =
            transverse_shear.map_or("assumed equal to Gxy", |_| "a two-step layered estimate");
        let notes = format!(
            "Masonry: x (1) along the bed joints, y (2) across them, z (3) through the wall.\n\
             Moduli in {unit}, which must be the model's force per length squared.\n\
             In plane {state} this material has the stiffness of the finite-element cell.\n\
             The cell does not give the rest: Ez and Poisson's ratios with z are mixture\n\
             estimates, and Gyz and Gzx are {shear_source}."
        );
        let commented = |mark: &str| {
            notes
                .lines()
                .fold(String::new(), |text, line| text + mark + line + "\n")
        };
        let row = |values: &[f64], between: &str| {
            values
                .iter()
                .map(|&value| figure(value, DIGITS))
                .collect::<Vec<_>>()
                .join(between)
        };
        Self {
            abaqus: format!(
                "{}** A solid section needs an *ORIENTATION.\n\
                 *MATERIAL, NAME=MASONRY\n*ELASTIC, TYPE=ENGINEERING CONSTANTS\n{}\n{}\n",
                commented("** "),
                row(
                    &[
                        ex, ey, ez, poisson_xy, poisson_xz, poisson_yz, shear_xy, shear_zx
                    ],
                    ", "
                ),
                figure(shear_yz, DIGITS),
            ),
            opensees: format!(
                "{}# Material 1 is for solid elements, and 2 for plane ones.\n\
                 nDMaterial ElasticOrthotropic 1 {}\nnDMaterial {wrapper} 2 1\n",
                commented("# "),
                row(
                    &[
                        ex, ey, ez, poisson_xy, poisson_yz, poisson_z, shear_xy, shear_yz, shear_zx
                    ],
                    " "
                ),
            ),
        }
    }
}
