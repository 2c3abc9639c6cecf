//! The surface that the fill rests on, and sums of the forces that act on it.

use crate::geometry::plane::Point;

/// A straight piece of the surface under the fill.
pub(super) struct Facet {
    pub left: Point,
    pub right: Point,
    /// The id of the block that it belongs to. `None` on an abutment.
    pub block: Option<String>,
    /// The id of the block across a pier that the fill presses back against.
    pub facing: Option<String>,
}

impl Facet {
    /// Whether it rises to the right, so that the fill is on its left.
    pub fn rises(&self) -> bool {
        self.right.y > self.left.y
    }
}

/// A sum of forces that all act in one direction.
#[derive(Clone, Copy, Default)]
pub(super) struct ParallelForces {
    total: f64,
    /// The sum of each force times its position.
    first_moment: Point,
}

/// The one force that stands for several.
pub(super) struct Resultant {
    pub force: f64,
    pub at: Point,
}

impl ParallelForces {
    pub fn add_force(&mut self, force: f64, at: Point) {
        self.total += force;
        self.first_moment += force * at;
    }

    pub fn add_all(&mut self, others: Self) {
        self.total += others.total;
        self.first_moment += others.first_moment;
    }

    /// Adds a pressure that is linear along a segment. `projected_area` is the segment's area at
    /// right angles to the forces.
    pub fn add_pressure(
        &mut self,
        [from, to]: [Point; 2],
        projected_area: f64,
        pressure: impl Fn(Point) -> f64,
    ) {
        // Two Gauss points are exact for the force and for its moment.
        let gauss_offset = 0.5 / 3.0_f64.sqrt();
        for share in [0.5 - gauss_offset, 0.5 + gauss_offset] {
            let at = from.lerp(&to, share);
            self.add_force(pressure(at) * projected_area / 2.0, at);
        }
    }

    /// `None` if there is no force.
    pub fn resultant(self) -> Option<Resultant> {
        (self.total > 0.0).then(|| Resultant {
            force: self.total,
            at: self.first_moment / self.total,
        })
    }
}
