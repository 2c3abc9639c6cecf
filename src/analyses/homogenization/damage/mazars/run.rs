//! Moreno Regan's cell with Mazars damage, along a path.

use nalgebra::Matrix3;
use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::damage::loaded::{PartDamage, load};
use crate::analyses::homogenization::damage::model::DamageModel;
use crate::analyses::homogenization::damage::options::DamageOptions;
use crate::analyses::homogenization::damage::{AlgebraicCell, MazarsState};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::materials::solids::damage::Mazars;

/// Shear under this share of the path's largest strain is taken as none.
const NEGLIGIBLE: f64 = 1e-3;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellMazarsResult {
    #[serde(flatten)]
    pub response: Response,
    pub at_peak: DamageAndStiffness,
    pub at_end: DamageAndStiffness,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    pub unit: Compression,
    pub mortar: Compression,
    #[serde(skip)]
    pub cell: AlgebraicCell,
    /// Whether the path shears the bed joints, which this model cannot fail by.
    #[serde(skip)]
    pub sheared: bool,
}

/// The matrices are in the axes of the bed joints: xx, yy, xy, with engineering shear strain.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DamageAndStiffness {
    pub damage: PartDamage,
    /// The secant stiffness Cd.
    pub stiffness: [[f64; 3]; 3],
    /// I − Cd C₀⁻¹, where C₀ is the undamaged stiffness.
    pub damage_matrix: [[f64; 3]; 3],
}

/// A material's law in compression. One of the two was given, and the other follows from it.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Compression {
    pub compressive_strength: f64,
    /// Mazars's Bc.
    pub compression_decay: f64,
}

impl From<Mazars> for Compression {
    fn from(law: Mazars) -> Self {
        Self {
            compressive_strength: law.compressive_strength(),
            compression_decay: law.compression_decay,
        }
    }
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &DamageOptions,
) -> Result<CellMazarsResult> {
    let mut model = DamageModel::new(job.description, keys, options)?;
    let material = model.with_mazars()?;
    let compliance = (model.cell.stiffness().and_then(Matrix3::try_inverse))
        .ok_or_else(|| Error::solver("the cell's stiffness is singular"))?;
    let loaded = load(job, &model, &material, options)?;
    loaded.warn_of_reversal(job, "");
    let largest = loaded
        .local_strains
        .iter()
        .fold(0.0, |most, strain| strain.amax().max(most));
    let sheared = loaded
        .local_strains
        .iter()
        .any(|strain| strain.z.abs() > NEGLIGIBLE * largest);
    if sheared {
        job.warn("This path shears the bed joints, and shear does no damage in this model, so it overstates the strength. Use `cell-damage`.");
    }
    let describe = |state: &MazarsState| DamageAndStiffness {
        damage: state.damage().into(),
        stiffness: state.secant.transpose().into(),
        damage_matrix: (Matrix3::identity() - state.secant * compliance)
            .transpose()
            .into(),
    };
    let (at_peak, at_end, [mortar, _, unit]) = (
        describe(&loaded.at_peak),
        describe(&loaded.at_end),
        material.laws,
    );
    let (unit, mortar) = (unit.into(), mortar.into());
    Ok(CellMazarsResult {
        response: loaded.response,
        at_peak,
        at_end,
        certificate: loaded.certificate,
        unit,
        mortar,
        cell: model.cell,
        sheared,
    })
}
