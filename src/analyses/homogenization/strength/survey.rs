//! Directions and plane sections by which a failure surface is shown.

use super::probe::Probe;
use crate::base::error::Result;
use crate::fem::bounds::Stress;
use crate::geometry::hull::outline;
use crate::geometry::plane::{Point, left};

/// A section's straight sides are within this share of the surface, if its solves do not run out.
const TOLERANCE: f64 = 2e-3;

/// Unit directions spread evenly, on a Fibonacci spiral, over the half of space with positive shear.
pub(crate) fn spread(count: usize) -> impl Iterator<Item = Stress> {
    (0..count).map(move |index| {
        let (shear, turn) = (
            (index as f64 + 0.5) / count as f64,
            index as f64 * std::f64::consts::PI * (3.0 - 5.0_f64.sqrt()),
        );
        (Point::new(turn.cos(), turn.sin()) * (1.0 - shear * shear).sqrt()).push(shear)
    })
}

/// The section of the surface by the plane of `basis`, from the inside and within a square `window`.
/// It is one closed curve, or as many open ones as the window leaves.
pub(crate) fn slice(
    probe: &mut Probe,
    basis: [Stress; 2],
    window: f64,
    solves: usize,
) -> Result<Vec<Vec<Point>>> {
    let mut points = vec![Point::zeros()];
    for along in [
        [1.0, 0.0],
        [0.0, 1.0],
        [-1.0, 0.0],
        [0.0, -1.0],
        [-1.0, -1.0],
    ]
    .map(Point::from)
    {
        let reach = probe.unless_missed(|probe| {
            probe.farthest(&[basis[0] * along.x + basis[1] * along.y], &[1.0], window)
        })?;
        points.extend(reach.map(|reach| along * reach[0]));
    }
    let sides = |polygon: &[Point]| -> Vec<[Point; 2]> {
        polygon
            .iter()
            .zip(polygon.iter().cycle().skip(1))
            .map(|(&from, &to)| [from, to])
            .filter(|side| side[0] != side[1])
            .collect()
    };
    let (mut settled, tolerance) = (Vec::new(), if probe.is_exact() { 1e-9 } else { TOLERANCE });
    for _ in 0..solves {
        let coarseness =
            |[from, to]: &[Point; 2]| (to - from).norm() / (1.0 + (from + to).norm()).sqrt();
        let open = sides(&outline(points.clone()))
            .into_iter()
            .filter(|side| !settled.contains(side));
        let Some(side) = open.max_by(|a, b| coarseness(a).total_cmp(&coarseness(b))) else {
            break;
        };
        let outward = left(side[0] - side[1]).normalize();
        let found =
            probe.unless_missed(|probe| probe.farthest(&basis, outward.as_slice(), window))?;
        let beyond =
            |found: &Point| outward.dot(&(found - side[0])) > tolerance * (found.norm() + 1.0);
        points.extend(found.map(Point::from_vec).filter(beyond));
        settled.push(side);
    }
    let polygon = outline(points);
    let on_window = |[from, to]: &[Point; 2]| {
        (0..2).any(|axis| (from[axis] + to[axis]).abs() > 1.999_99 * window)
    };
    let mut sides = sides(&polygon);
    let start = sides.iter().position(on_window).unwrap_or(0);
    sides.rotate_left(start);
    let curve = |run: &[[Point; 2]]| {
        Some(
            [run.first()?[0]]
                .into_iter()
                .chain(run.iter().map(|side| side[1]))
                .collect(),
        )
    };
    Ok(if sides.is_empty() {
        vec![vec![Point::zeros()]]
    } else {
        sides.split(on_window).filter_map(curve).collect()
    })
}
