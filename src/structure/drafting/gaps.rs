//! Closes narrow gaps and shallow overlaps, by the gentler of two means that will do.
//!
//! Snapping changes only the blocks that need it. Supports stay as they are. The other blocks are taken from the bottom
//! up, and each is fitted to those before it. Fitting one face to the other, not both to their mean, keeps a joint as
//! smooth as it was drawn. That suits plain outlines only: surveyed stones are grown into their joints by `mortar`.

use rstar::RTree;

use super::mortar::{Joints, close_joints, measure_joints};
use super::{ProblemKind, Survey, written};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, quoted};
use crate::geometry::plane::{Boxed, Point, Polygon, Spots, bounds, envelope, nearest_on_segment};
use crate::structure::Description;

/// A corner that is one tolerance away in both directions is still within this many.
const DIAGONAL: f64 = 1.5;
/// A tolerance beyond this share of a block's size would reshape it.
const WIDEST: f64 = 0.25;

/// The blocks that have been fitted.
#[derive(Default)]
struct Settled {
    corners: Spots,
    edges: Vec<[Point; 2]>,
    index: RTree<Boxed>,
}

impl Settled {
    fn add(&mut self, polygon: &Polygon) {
        for edge in polygon.edges() {
            self.corners.add(edge[0]);
            self.index.insert(Boxed::new(
                envelope(bounds(edge, 0.0)).into(),
                self.edges.len(),
            ));
            self.edges.push(edge);
        }
    }

    /// A corner within reach, or else a point on an edge, or else the point itself.
    fn attract(&self, point: Point, tolerance: f64) -> Point {
        let on_edge = || {
            let near = self
                .index
                .locate_in_envelope_intersecting(&envelope(bounds([point], tolerance)));
            let feet = near.map(|edge| nearest_on_segment(point, self.edges[edge.data]));
            feet.filter(|foot| (foot - point).norm() <= tolerance)
                .min_by(|a, b| (a - point).norm().total_cmp(&(b - point).norm()))
        };
        let corner = self
            .corners
            .nearest(point, DIAGONAL * tolerance)
            .map(|corner| self.corners[corner]);
        corner.or_else(on_edge).unwrap_or(point)
    }

    fn fit(&self, polygon: &Polygon, tolerance: f64) -> Vec<Point> {
        let moved: Vec<Point> = polygon
            .vertices
            .iter()
            .map(|&vertex| self.attract(vertex, tolerance))
            .collect();
        let edges = moved.iter().zip(moved.iter().cycle().skip(1));
        let followed = |(&start, &end): (&Point, &Point)| {
            [start].into_iter().chain(
                self.corners
                    .along([start, end], tolerance)
                    .into_iter()
                    .map(|at| self.corners[at]),
            )
        };
        edges.flat_map(followed).collect()
    }
}

/// Returns the number of blocks that changed.
pub(crate) fn close_gaps(description: &mut Description, tolerance: f64) -> Result<usize> {
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(Error::input(
            "close_gaps",
            format!("must be a length greater than 0, not {tolerance}"),
        ));
    }
    if description.is_solid() {
        return Err(Error::input(
            "close_gaps",
            "this is for plane drawings; in 3D, raise the document's `tolerance`",
        ));
    }
    let mut snapped = description.clone();
    let changed = snap(&mut snapped, tolerance)?;
    let joints = measure_joints(description);
    if joints.deep_overlap || !joints.is_noisy() && is_neat(&snapped, tolerance) {
        *description = snapped;
        return Ok(changed);
    }
    Ok(close_joints(
        description,
        &Joints {
            width: joints.width.min(tolerance),
            widest: tolerance,
            ..joints
        },
    ))
}

/// Closes the joints that were measured, if there is anything to close. Returns the number of blocks that changed.
pub(crate) fn close_surveyed_joints(description: &mut Description, joints: &Joints) -> usize {
    if joints.deep_overlap {
        return 0;
    }
    if joints.width > 0.0 || joints.is_noisy() {
        return close_joints(description, joints);
    }

    // The stones were drawn to touch, so only slips of the pen are left.
    let survey = Survey::of(description);
    if !survey
        .problems
        .iter()
        .any(|problem| matches!(problem.kind, ProblemKind::Gap | ProblemKind::Overlap))
    {
        return 0;
    }
    let tolerance = survey.gap.max(1.5 * joints.overlap);
    close_gaps(description, tolerance).unwrap_or_else(|_| {
        close_joints(
            description,
            &Joints {
                widest: tolerance,
                ..*joints
            },
        )
    })
}

/// Whether snapping has left no overlap, and no scrap of a joint that could key two blocks together.
fn is_neat(description: &Description, tolerance: f64) -> bool {
    let survey = Survey::of(description);
    let is_scrap = |[start, end]: [[f64; 2]; 2]| {
        (Point::from(end) - Point::from(start)).norm() < DIAGONAL * tolerance
    };
    !survey
        .problems
        .iter()
        .any(|problem| problem.kind == ProblemKind::Overlap)
        && !survey.joints.iter().any(|joint| is_scrap(joint.ends))
}

fn snap(description: &mut Description, tolerance: f64) -> Result<usize> {
    let (origin, shapes) = description.shapes();
    let mut order: Vec<_> = shapes
        .into_iter()
        .enumerate()
        .filter_map(|(index, shape)| Some((index, shape.ok()?)))
        .collect();
    let rank = |index: usize, polygon: &Polygon| {
        let [low, _] = polygon.bounds(0.0);
        // Blocks of one course count as level.
        (
            !description.blocks[index].fixed,
            (low.y / tolerance).round(),
            low.x,
        )
    };
    order.sort_by(|(a, first), (b, second)| {
        let (a, b) = (rank(*a, &first.polygon), rank(*b, &second.polygon));
        a.0.cmp(&b.0)
            .then(a.1.total_cmp(&b.1))
            .then(a.2.total_cmp(&b.2))
    });
    let (mut settled, mut changed) = (Settled::default(), 0);
    for (index, mut shape) in order {
        let block = &mut description.blocks[index];
        if !block.fixed {
            if tolerance > WIDEST * shape.polygon.size() {
                let most = format!(
                    "{} {}",
                    figure(0.95 * WIDEST * shape.polygon.size(), 2),
                    description.units.length
                );
                let message = format!(
                    "this would reshape block {}; use at most {most}",
                    quoted(&block.id)
                );
                return Err(Error::input("close_gaps", message));
            }
            let negligible = 1e-3 * shape.tolerance;
            let differs = |fitted: &Polygon| {
                let (new, old) = (&fitted.vertices, &shape.polygon.vertices);
                new.len() != old.len()
                    || new
                        .iter()
                        .zip(old)
                        .any(|(new, old)| (new - old).norm() > negligible)
            };
            // An outline that the fit would spoil stays, and so does the mark of its gap.
            if let Some(fitted) = Polygon::new(settled.fit(&shape.polygon, tolerance), negligible)
                .ok()
                .filter(differs)
            {
                block.polygon = written(&fitted.vertices, origin);
                shape.polygon = fitted;
                changed += 1;
            }
        }
        settled.add(&shape.polygon);
    }
    Ok(changed)
}
