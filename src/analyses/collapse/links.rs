//! The forces in a model's ties, strips and restraints, as they appear in results.

use schemars::JsonSchema;
use serde::Serialize;

use crate::blocks::mechanics::{Dimension, Forces, System};
use crate::geometry::space::Point3;
use crate::schema::vector::Vector;
use crate::structure::build::LinkRole;

/// A link within this share of its capacity is at it.
const CAPACITY_TOLERANCE: f64 = 1e-5;

#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
pub(crate) struct Links {
    /// In the document's order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ties: Vec<LinkResult>,
    /// In the document's order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub strips: Vec<StripResult>,
    /// Those of the document, and then those of a bridge's fill.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub restraints: Vec<LinkResult>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LinkResult {
    /// The ids of the blocks that it holds.
    pub blocks: Vec<String>,
    /// Where it holds the first, and the direction of a positive force on that block.
    pub at: Vector,
    pub direction: Vector,
    /// Absent if `unstable`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub force: Option<f64>,
    pub capacity: f64,
}

#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
pub(crate) struct StripResult {
    pub tension_capacity: f64,
    pub peeling_capacity: f64,
    /// The strip's pull at each joint that it crosses.
    pub tension: Vec<LinkResult>,
    /// Its shear there, if it has any capacity for that.
    pub peeling: Vec<LinkResult>,
}

impl Links {
    /// `origin` is where the system's own origin lies in the document's axes.
    pub(super) fn new<const D: usize>(
        system: &System<D>,
        roles: &[LinkRole],
        forces: Option<&Forces<D>>,
        origin: Point3,
        block_id: &dyn Fn(usize) -> String,
    ) -> Self {
        let vector = |value| Vector {
            value,
            components: Dimension::of::<D>().translations(),
        };

        let mut links = Self::default();
        for (index, (link, &role)) in system.links.iter().zip(roles).enumerate() {
            let first_anchor = &link.anchors[0];
            let result = LinkResult {
                blocks: link
                    .anchors
                    .iter()
                    .map(|anchor| block_id(anchor.block))
                    .collect(),
                at: vector(first_anchor.at + origin),
                direction: vector(first_anchor.direction),
                force: forces.map(|forces| forces.links[index]),
                capacity: link.range.greatest,
            };
            links.add(role, result);
        }
        links
    }

    fn add(&mut self, role: LinkRole, link: LinkResult) {
        match role {
            LinkRole::Tie => self.ties.push(link),
            LinkRole::Restraint => self.restraints.push(link),
            LinkRole::Strip { strip, peeling, .. } => {
                // Strips keep the document's order, even if an earlier one has no links.
                if self.strips.len() <= strip {
                    self.strips.resize(strip + 1, StripResult::default());
                }
                let strip = &mut self.strips[strip];
                if peeling {
                    strip.peeling_capacity = link.capacity;
                    strip.peeling.push(link);
                } else {
                    strip.tension_capacity = link.capacity;
                    strip.tension.push(link);
                }
            }
        }
    }
}

impl LinkResult {
    pub fn is_at_capacity(&self) -> bool {
        self.force
            .is_some_and(|force| force.abs() >= (1.0 - CAPACITY_TOLERANCE) * self.capacity)
    }
}
