//! Finds the plane in which an elevation was drawn or surveyed.

use nalgebra::Matrix3;

use super::options::Up;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::geometry::space::{Point3, extent};

/// The cosine of 15°. A plane that is closer to XY than that is seen along z.
const FLAT: f64 = 0.966;
/// If more than this share of the lines' length leaves the best plane, they are no elevation.
const MAX_ASKEW: f64 = 0.08;
/// Depths under this share of the drawing's size are rounding.
const NEGLIGIBLE_DEPTH: f64 = 1e-6;
/// A normal with less than this along y is square to it.
const SQUARE: f64 = 0.1;

#[derive(Debug, Clone, Copy)]
pub(super) struct Elevation {
    across: Point3,
    up: Point3,
    /// What keeps the heights as they were surveyed, though the plane leans.
    datum: f64,
}

impl Elevation {
    /// The plane is that of the lines' directions, so that stones set at different depths do not
    /// tilt it.
    pub fn of(
        lines: impl Iterator<Item = [Point3; 2]> + Clone,
        up: Option<Up>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let plan = Self {
            across: Point3::x(),
            up: Point3::y(),
            datum: 0.0,
        };
        let [low, high] = extent(lines.clone().flatten(), 0.0);
        let size = (high - low).norm();
        if high.z - low.z <= NEGLIGIBLE_DEPTH * size {
            return Ok(plan);
        }

        let Some(normal) = best_normal(lines.clone())? else {
            return Ok(plan);
        };
        let depths = lines.clone().flatten().map(|at| (at - low).dot(&normal));
        let flattened = flattening_note(depths, size);
        if normal.z.abs() > 1.0 - NEGLIGIBLE_DEPTH {
            notes.push(format!("The drawing was read in the XY plane.{flattened}"));
            return Ok(plan);
        }

        let (vertical, name) = match up.unwrap_or(likely_up(normal)) {
            Up::Y => (Point3::y(), "y"),
            Up::Z => (Point3::z(), "z"),
        };
        let lean = normal.dot(&vertical);
        if lean.abs() >= FLAT {
            return Err(Error::input(
                "up",
                format!("the drawing is level if {name} is up; choose the other axis"),
            ));
        }

        // Up is the steepest direction in the plane. Across runs towards +x, if it can.
        let up = (vertical - lean * normal).normalize();
        let across = up.cross(&normal);
        let leading = if across.x.abs() > SQUARE {
            across.x
        } else {
            across.y + across.z
        };
        let across = across * leading.signum();

        // Nothing tells from which side the face was seen, and the load acts to the right.
        let [x, y, z] =
            <[f64; 3]>::from(across).map(|part| figure((100.0 * part).round() / 100.0, 2));
        notes.push(format!(
            "The drawing is not in the XY plane. It was read as an elevation with {name} up, \
             leaning by {}°.{flattened} To the right is along ({x}, {y}, {z}) in the file, so it \
             may be seen from behind.",
            figure((10.0 * lean.abs().asin().to_degrees()).round() / 10.0, 3)
        ));

        // The lowest point keeps its level.
        let lowest = lines
            .flatten()
            .min_by(|a, b| a.dot(&vertical).total_cmp(&b.dot(&vertical)))
            .unwrap_or_default();
        Ok(Self {
            across,
            up,
            datum: lowest.dot(&(vertical - up)),
        })
    }

    pub fn view(&self, place: Point3) -> Point {
        Point::new(self.across.dot(&place), self.up.dot(&place) + self.datum)
    }
}

/// The direction in which the lines run least, each weighted by its length. `None` if the
/// eigenvalues do not converge.
fn best_normal(lines: impl Iterator<Item = [Point3; 2]>) -> Result<Option<Point3>> {
    const MAX_ITERATIONS: usize = 1000;
    let dyad = |[start, end]: [Point3; 2]| {
        let direction = (end - start).try_normalize(0.0).unwrap_or_default();
        (end - start) * direction.transpose()
    };
    let spread: Matrix3<f64> = lines.map(dyad).sum();
    let Some(principal) = spread.try_symmetric_eigen(f64::EPSILON, MAX_ITERATIONS) else {
        return Ok(None);
    };

    let least = principal.eigenvalues.imin();
    if principal.eigenvalues[least] > MAX_ASKEW * spread.trace() {
        let message = "the lines do not lie in one plane; keep only one face of the structure, \
            or export its blocks as closed meshes";
        return Err(Error::input("", message));
    }
    Ok(Some(principal.eigenvectors.column(least).into()))
}

/// A sentence to append to a note, or nothing if the drawing is flat already.
fn flattening_note(depths: impl Iterator<Item = f64> + Clone, size: f64) -> String {
    let deepest = depths.clone().fold(f64::NEG_INFINITY, f64::max);
    let depth = deepest - depths.fold(f64::INFINITY, f64::min);
    if depth > NEGLIGIBLE_DEPTH * size {
        format!(
            " Its depth varies by {}, which was flattened.",
            figure(depth, 2)
        )
    } else {
        String::new()
    }
}

/// A face that is turned about y, or lies close to XY, was drawn with y up.
fn likely_up(normal: Point3) -> Up {
    let is_turned_about_y = normal.y.abs() < SQUARE && normal.z.abs() > (1.0 - FLAT * FLAT).sqrt();
    if normal.z.abs() >= FLAT || is_turned_about_y {
        Up::Y
    } else {
        Up::Z
    }
}
