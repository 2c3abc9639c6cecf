//! The stresses in the wall's plane at which masonry fails.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::StrengthOptions;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::keys::Source;
use crate::analyses::homogenization::strength::options::direction;
use crate::analyses::homogenization::strength::surface::{DUCTILE, Ray, Slice, Surveyor};
use crate::analyses::homogenization::strength::{Cell, Failure, Probe};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::fem::bounds::{Motion, Residuals, Stress, uniaxial};

const USUAL_DIRECTIONS: [[f64; 3]; 5] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0],
    [0.0, -1.0, 0.0],
];
/// An open surface is shown out to this many times its greatest strength along an axis.
const OPEN_WINDOW: f64 = 5.0;
/// One that crushes is given room to close.
const CLOSED_WINDOW: f64 = 20.0;
/// A mesh whose two bounds are farther apart than this share deserves a warning.
const WIDE_GAP: f64 = 0.1;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellStrengthResult {
    pub directions: Vec<[f64; 3]>,
    /// For each direction, the largest multiple of it that is carried, or null if there is no limit.
    pub strengths: Vec<Option<f64>>,
    pub surface: Vec<Ray>,
    /// The biaxial section at the chosen angle, then that of shear against stress across the bed joints.
    pub sections: Vec<Slice>,
    pub uniaxial: Vec<Uniaxial>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mechanism: Option<CellMechanism>,
    /// The number that can yield. With none the strengths are exact, and otherwise lower bounds.
    pub triangles: usize,
    /// The worst of all the points found.
    pub certificate: Residuals,
    #[serde(skip)]
    pub options: StrengthOptions,
    #[serde(skip)]
    pub window: f64,
}

/// Strengths under one principal stress, as positive numbers. Null means no limit.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Uniaxial {
    /// From the bed joints to the stress, in degrees.
    pub angle: f64,
    pub tension: Option<f64>,
    pub compression: Option<f64>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellMechanism {
    pub direction: [f64; 3],
    pub strength: f64,
    /// For a meshed cell, what the true strength cannot exceed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<f64>,
    /// The mean strain rate (xx, yy, xy) with engineering shear, at any positive scale.
    pub strain_rate: [f64; 3],
    /// With the length that its 1 stands for.
    #[serde(skip)]
    pub motion: (Motion, f64),
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &StrengthOptions,
) -> Result<CellStrengthResult> {
    let masonry = job
        .description
        .masonry(Source::Cell(keys), &mut job.warnings)?;
    let directions = options.surface.directions(&USUAL_DIRECTIONS)?;
    let chosen = options
        .mechanism
        .map(|given| direction(given, "analysis.mechanism".into()))
        .transpose()?;
    let (scale, monitor) = (
        masonry.scale(0.0),
        job.monitor.named("Finding the failure surface"),
    );
    let cell = Cell::new(&masonry, scale, options.surface.refinement.unwrap_or(1));
    let mut surveyor = Surveyor {
        probe: Probe::new(&cell, monitor),
        unit: scale.stress,
    };
    let (points, solves, step) = if masonry.is_meshed() {
        (60, 14, 15)
    } else {
        (200, 60, 5)
    };

    let strengths = surveyor.strengths(&directions, monitor.part(0.0, 0.1))?;
    let surface = surveyor.surface(
        options.surface.points.unwrap_or(points),
        monitor.part(0.1, 0.45),
    )?;
    let angles: Vec<f64> = (0..=90).step_by(step).map(f64::from).collect();
    let pairs: Vec<_> = angles
        .iter()
        .flat_map(|angle| [1.0, -1.0].map(|sign| sign * uniaxial(angle.to_radians())))
        .collect();
    let limits = surveyor.survey(&pairs, monitor.part(0.45, 0.6))?;
    let along_axes @ [.., pressed] =
        [0, 1, limits.len() - 2, limits.len() - 1].map(|at| limits[at].flatten());
    let greatest = along_axes
        .into_iter()
        .flatten()
        .fold(scale.stress, f64::max);
    let window = greatest
        * if pressed.is_some() {
            CLOSED_WINDOW
        } else {
            OPEN_WINDOW
        };
    let biaxial = [0.0, 90.0].map(|turn| uniaxial((options.angle + turn).to_radians()));
    let sections = surveyor.slices(
        &[biaxial, [Stress::y(), Stress::z()]],
        window,
        solves,
        monitor.part(0.6, 0.95),
    )?;

    let picked = match chosen {
        Some(chosen) => surveyor.strengths(&[chosen], monitor.part(0.95, 0.95))?[0]
            .map(|strength| (chosen, strength)),
        None => directions
            .iter()
            .zip(&strengths)
            .find_map(|(&direction, &strength)| Some((direction, strength?))),
    };
    let mechanism =
        match picked.map(|picked| (picked, cell.failure(picked.0, monitor.part(0.95, 1.0)))) {
            Some((
                (direction, strength),
                Ok(Failure {
                    motion,
                    strain_rate,
                    upper_bound,
                }),
            )) => Some(CellMechanism {
                direction: direction.into(),
                strength,
                upper_bound: upper_bound.map(|bound| (bound * scale.stress).max(strength)),
                strain_rate: strain_rate.into(),
                motion: (motion, masonry.pattern.size().max()),
            }),
            Some((_, Err(Error::Solver(reason)))) => {
                job.warn(format!("No mechanism is shown: {reason}."));
                None
            }
            Some((_, Err(error))) => return Err(error),
            None => None,
        };
    if let Some(CellMechanism {
        strength,
        upper_bound: Some(upper),
        ..
    }) = mechanism
        && upper - strength > WIDE_GAP * upper.max(1e-3 * scale.stress)
    {
        let gap = figure(100.0 * (1.0 - strength / upper), 2);
        job.warn(format!(
            "On this mesh the strength of the mechanism shown may be up to {gap}% too low. Raise `refinement`."
        ));
    }
    job.warnings.extend(surveyor.warning());
    job.warn(DUCTILE);
    let row = |(&angle, pair): (&f64, &[Option<_>])| {
        Some(Uniaxial {
            angle,
            tension: pair[0]?,
            compression: pair[1]?,
        })
    };
    Ok(CellStrengthResult {
        directions: directions.into_iter().map(Into::into).collect(),
        strengths,
        surface,
        sections,
        uniaxial: angles
            .iter()
            .zip(limits.chunks(2))
            .filter_map(row)
            .collect(),
        mechanism,
        triangles: cell.triangles(),
        certificate: surveyor.probe.worst,
        options: options.clone(),
        window,
    })
}
