//! Surveys a cell's in-plane surface, and finds the mechanism of one direction.

use super::options::StrengthOptions;
use super::result::{CellMechanism, CellStrengthResult, Uniaxial};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::cell::Cell;
use crate::analyses::homogenization::strength::masonry::{Masonry, Scale};
use crate::analyses::homogenization::strength::options::nonzero_direction;
use crate::analyses::homogenization::strength::surface::Surveyor;
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::fem::bounds::{Stress, uniaxial};

/// Tension along and across the bed joints, shear, and compression along and across them.
const DEFAULT_DIRECTIONS: [[f64; 3]; 5] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0],
    [0.0, -1.0, 0.0],
];
/// An open surface is shown out to this many times its greatest strength along an axis.
const OPEN_WINDOW: f64 = 5.0;
/// A surface that crushes across the bed joints is shown out to this many times, which gives it
/// room to close.
const CLOSED_WINDOW: f64 = 20.0;
/// A mesh whose two bounds are farther apart than this share deserves a warning.
const WIDE_GAP: f64 = 0.1;
/// The gap is measured against at least this share of the typical stress, so that round-off about
/// a strength of zero is no gap.
const MIN_GAP_SCALE: f64 = 1e-3;

/// How finely the surface is surveyed.
struct Detail {
    surface_points: u32,
    solves_per_section: usize,
    /// Between uniaxial strengths, in degrees.
    angle_step: usize,
}

const RIGID_DETAIL: Detail = Detail {
    surface_points: 200,
    solves_per_section: 60,
    angle_step: 5,
};
/// Each point of a meshed cell is far slower to find.
const MESHED_DETAIL: Detail = Detail {
    surface_points: 60,
    solves_per_section: 14,
    angle_step: 15,
};

/// A point of the surface.
#[derive(Clone, Copy)]
struct FailurePoint {
    direction: Stress,
    strength: f64,
}

/// The strengths under one principal stress, as it turns from along the bed joints to across them.
struct UniaxialSurvey {
    rows: Vec<Uniaxial>,
    /// How far out to show the surface.
    window: f64,
}

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &StrengthOptions,
) -> Result<CellStrengthResult> {
    let masonry = Masonry::of_cell(job, keys)?;
    let directions = options.surface.directions(&DEFAULT_DIRECTIONS)?;
    let chosen = options
        .mechanism
        .map(|given| nonzero_direction(given, "analysis.mechanism"));
    let chosen = chosen.transpose()?;

    let scale = masonry.scale(0.0);
    let cell = Cell::new(&masonry, scale, options.surface.refinement());
    let monitor = job.monitor.named("Finding the failure surface");
    let mut surveyor = Surveyor::new(&cell, scale.stress, monitor);
    let detail = if masonry.is_meshed() {
        MESHED_DETAIL
    } else {
        RIGID_DETAIL
    };

    // The strengths that were asked for, and then those for the charts.
    let strengths = surveyor.strengths(&directions, monitor.part(0.0, 0.1))?;
    let points = options.surface.points.unwrap_or(detail.surface_points);
    let surface = surveyor.surface(points, monitor.part(0.1, 0.45))?;
    let UniaxialSurvey { rows, window } = survey_uniaxial(
        &mut surveyor,
        detail.angle_step,
        scale,
        monitor.part(0.45, 0.6),
    )?;
    let planes = section_planes(options.angle);
    let sections = surveyor.slices(
        &planes,
        window,
        detail.solves_per_section,
        monitor.part(0.6, 0.95),
    )?;

    // Only a direction with a limit has a mechanism.
    let failure_point = match chosen {
        Some(chosen) => {
            let strength = surveyor.strengths(&[chosen], monitor.part(0.95, 0.95))?;
            first_limited(&[chosen], &strength)
        }
        None => first_limited(&directions, &strengths),
    };
    let mechanism = match failure_point {
        Some(point) => mechanism_at(job, point, &cell, &masonry, scale, monitor.part(0.95, 1.0))?,
        None => None,
    };

    job.warnings.extend(surveyor.missed_points_warning());
    job.warn(DUCTILITY_CAVEAT);
    Ok(CellStrengthResult {
        directions: directions.into_iter().map(Into::into).collect(),
        strengths,
        surface,
        sections,
        uniaxial: rows,
        mechanism,
        triangles: cell.yielding_triangles(),
        certificate: surveyor.residuals(),
        options: options.clone(),
        window,
    })
}

fn survey_uniaxial(
    surveyor: &mut Surveyor,
    angle_step: usize,
    scale: Scale,
    monitor: Monitor,
) -> Result<UniaxialSurvey> {
    let angles: Vec<f64> = (0..=90).step_by(angle_step).map(f64::from).collect();
    let tensions = angles.iter().map(|angle| uniaxial(angle.to_radians()));
    let directions: Vec<_> = tensions.flat_map(|tension| [tension, -tension]).collect();
    let found = surveyor.survey(&directions, monitor)?;

    // Each angle has a pair: its tension, and then its compression.
    let (pairs, _) = found.as_chunks::<2>();

    // An angle is left out if either of its strengths failed its check.
    let mut rows = Vec::new();
    for (&angle, pair) in angles.iter().zip(pairs) {
        if let [Some(tension), Some(compression)] = pair {
            rows.push(Uniaxial {
                angle,
                tension: tension.strength,
                compression: compression.strength,
            });
        }
    }

    // The strengths along the two axes set the size of the charts.
    let [along_beds, across_beds] =
        [pairs[0], pairs[pairs.len() - 1]].map(|pair| pair.map(|checked| checked?.strength));
    let greatest = along_beds
        .into_iter()
        .chain(across_beds)
        .flatten()
        .fold(scale.stress, f64::max);
    let [_, crushing] = across_beds;
    let window = greatest
        * if crushing.is_some() {
            CLOSED_WINDOW
        } else {
            OPEN_WINDOW
        };
    Ok(UniaxialSurvey { rows, window })
}

/// The plane of two principal stresses, of which the first is `angle` degrees from the bed joints,
/// and that of shear against stress across the bed joints.
fn section_planes(angle: f64) -> [[Stress; 2]; 2] {
    let biaxial = [0.0, 90.0].map(|turn| uniaxial((angle + turn).to_radians()));
    [biaxial, [Stress::y(), Stress::z()]]
}

/// The first of the directions whose strength has a limit.
fn first_limited(directions: &[Stress], strengths: &[Option<f64>]) -> Option<FailurePoint> {
    let mut pairs = directions.iter().zip(strengths);
    pairs.find_map(|(&direction, &strength)| {
        Some(FailurePoint {
            direction,
            strength: strength?,
        })
    })
}

/// The mechanism at a point of the surface. The strengths stand without it, so if it fails its
/// check there is only a warning, and `None`.
fn mechanism_at(
    job: &mut Job,
    FailurePoint {
        direction,
        strength,
    }: FailurePoint,
    cell: &Cell,
    masonry: &Masonry,
    scale: Scale,
    monitor: Monitor,
) -> Result<Option<CellMechanism>> {
    let failure = match cell.failure(direction, monitor) {
        Ok(failure) => failure,
        Err(Error::Solver(reason)) => {
            job.warn(format!("No mechanism is shown: {reason}."));
            return Ok(None);
        }
        Err(error) => return Err(error),
    };

    // Round-off must not put the upper bound below the lower.
    let upper_bound = failure
        .upper_bound
        .map(|bound| (bound * scale.stress).max(strength));
    if let Some(upper) = upper_bound
        && upper - strength > WIDE_GAP * upper.max(MIN_GAP_SCALE * scale.stress)
    {
        let gap = figure(100.0 * (1.0 - strength / upper), 2);
        job.warn(format!(
            "On this mesh the strength of the mechanism shown may be up to {gap}% too low. \
             Raise `refinement`."
        ));
    }

    Ok(Some(CellMechanism {
        direction: direction.into(),
        strength,
        upper_bound,
        strain_rate: failure.strain_rate.into(),
        motion: failure.motion,
        size: masonry.pattern.size().max(),
    }))
}
