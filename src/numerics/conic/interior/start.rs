//! The first iterate, which must lie well inside the cones.
//!
//! A cold start has x = y = 0, with s and z on the cones' axes at the sizes that least-squares
//! solutions suggest. A warm start adds a small share of that to an earlier optimum (Skajaa,
//! Andersen & Ye 2013).

use super::cones::Scaling;
use super::layout::{Layout, Triple};
use super::newton::{Cache, Newton};
use crate::numerics::vector::dot;

/// Least squares spreads the duals over every row, while the optimum gathers them on a few.
const DUAL_HEADROOM: f64 = 3.0;
/// How far inside the cones a warm start is moved, as a share of a cold one.
const WARM_INSET: f64 = 0.004;
/// Programmes are scaled to order one, so a typical size below this is round-off, and 1 is taken.
const MIN_TYPICAL_SIZE: f64 = 1e-9;

/// Typical sizes of the slacks s and of their duals z, against which residuals are measured.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    pub primal: f64,
    pub dual: f64,
}

impl Scales {
    /// The sizes of the least s that meets the constraints, and of the least z that balances the
    /// costs, if neither had to lie in the cones. `identity` is the scaling W = I.
    pub fn by_least_squares(
        layout: &Layout,
        newton: &mut Newton,
        identity: &Scaling,
    ) -> Option<Self> {
        newton.factorise(identity)?;
        let mut typical_size = |mut right_side: Triple| {
            newton.solve(&mut right_side, f64::INFINITY);
            let rows = &right_side.z;
            let root_mean_square = (dot(rows, rows) / rows.len() as f64).sqrt();
            if root_mean_square > MIN_TYPICAL_SIZE {
                root_mean_square
            } else {
                1.0
            }
        };

        // With W = I, Newton's equations are those of least squares. Their z is −s for the
        // right-hand side (0, b, h), and minus the duals for (c, 0, 0).
        let primal = typical_size(Triple {
            y: layout.b.clone(),
            z: layout.h.clone(),
            ..layout.zeros()
        });
        let dual = typical_size(Triple {
            x: layout.c.clone(),
            ..layout.zeros()
        });
        Some(Self { primal, dual })
    }
}

/// A solution in the programme's own scale, which is τ = 1 in `state`, and the typical sizes that
/// its residuals were measured by.
pub(super) struct Optimum {
    pub point: Triple,
    pub s: Vec<f64>,
    pub scales: Scales,
}

impl Optimum {
    /// Whether it has the sizes of this programme, and so can start it.
    pub fn fits(&self, layout: &Layout) -> bool {
        self.point.x.len() == layout.c.len()
            && self.point.y.len() == layout.b.len()
            && self.s.len() == layout.h.len()
    }
}

/// The first iterate, with the linear algebra that was set up to find it.
pub(super) struct Start<'a> {
    pub point: Triple,
    pub s: Vec<f64>,
    pub scales: Scales,
    pub is_warm: bool,
    pub newton: Newton<'a>,
    pub scaling: Scaling<'a>,
}

impl<'a> Start<'a> {
    /// Starts warm from an `earlier` optimum if there is one, and otherwise cold. `warm_inset`
    /// replaces [`WARM_INSET`]. `None` on a numerical failure, or if memory runs out.
    pub fn new(
        layout: &'a Layout,
        cache: &'a mut Cache,
        earlier: Option<Optimum>,
        warm_inset: Option<f64>,
    ) -> Option<Self> {
        let scaling = Scaling::new(layout);
        let mut newton = Newton::new(layout, cache)?;
        let is_warm = earlier.is_some();

        let mut from = match earlier {
            Some(earlier) => earlier,
            None => {
                let mut scales = Scales::by_least_squares(layout, &mut newton, &scaling)?;
                scales.dual *= DUAL_HEADROOM;
                Optimum {
                    point: layout.zeros(),
                    s: vec![0.0; layout.h.len()],
                    scales,
                }
            }
        };

        // An optimum lies on the cones' boundary, and a cold start's zeros lie at their tips. No
        // step can start from there, so s and z are moved inside, along the axes.
        let inset = if is_warm {
            warm_inset.unwrap_or(WARM_INSET)
        } else {
            1.0
        };
        scaling.add_identity(inset * from.scales.primal, &mut from.s);
        scaling.add_identity(inset * from.scales.dual, &mut from.point.z);

        Some(Self {
            point: from.point,
            s: from.s,
            scales: from.scales,
            is_warm,
            newton,
            scaling,
        })
    }
}
