//! What limit analysis needs of a joint, whatever its shape.

use super::axes::Axes;
use super::screw::Screw;
use super::strength::{Demands, Rates, Strength};
use crate::geometry::space::Point3;
use crate::numerics::conic::Programme;

/// What one unit of a programme's variable puts on a block.
#[derive(Clone, Copy)]
pub(crate) struct Action {
    pub at: Point3,
    pub force: Point3,
    pub couple: Point3,
}

impl Action {
    pub fn force(at: Point3, force: Point3) -> Self {
        Self {
            at,
            force,
            couple: Point3::zeros(),
        }
    }

    pub fn couple(at: Point3, couple: Point3) -> Self {
        Self {
            at,
            force: Point3::zeros(),
            couple,
        }
    }

    /// The equal and opposite action, on the block across the joint.
    pub fn reaction(self) -> Self {
        Self {
            at: self.at,
            force: -self.force,
            couple: -self.couple,
        }
    }
}

/// The state at which one joint's friction is *frozen*: the part (μ − tan ψ) N of its shear
/// strength is taken at the N in these `values` of its variables, and so acts as a fixed cohesion.
/// `dilation` is tan ψ.
#[derive(Clone, Copy)]
pub(crate) struct Frozen<'a> {
    pub values: &'a [f64],
    pub dilation: f64,
}

/// A joint between two blocks, A and B.
pub(crate) trait Interface<const D: usize>: Sync {
    /// A and then B.
    fn blocks(&self) -> [usize; 2];

    fn centre(&self) -> Point3;

    /// From the centre to the furthest edge.
    fn size(&self) -> f64;

    fn strength(&self) -> Strength;

    /// What a resultant on B, about the centre, asks of the strength.
    fn demands(&self, force: &Screw<D>) -> Demands;

    /// The openings and the slip in a `jump`, which is B's motion less A's. In space they depend on
    /// the `dilation` and on the joint's `force` too, since those decide how a twist is taken up.
    fn rates(&self, jump: &Screw<D>, dilation: f64, force: &Screw<D>) -> Rates;

    /// The same joint in these axes, where its blocks have these indices. The lower becomes A.
    fn in_axes(&self, axes: &Axes, blocks: [usize; 2]) -> Box<dyn Interface<D>>;

    /// What each of its variables puts on B. Those that press and bend it come first.
    fn actions(&self) -> Vec<Action>;

    /// The normal force per unit of each of its first variables.
    fn normal_force_weights(&self) -> &'static [f64];

    /// Adds its variables and yield conditions. Each finite strength is multiplied by
    /// `strength_scale`, which is 1 over the programme's unit of force, or 0 to leave only the
    /// strength that grows with the load. Without `frozen`, friction is the true μN.
    fn add_yield(&self, programme: &mut Programme, strength_scale: f64, frozen: Option<Frozen>);

    /// The force on B, about the centre, for these values of its variables.
    fn resultant(&self, values: &[f64]) -> Screw<D>;

    /// The values of the variables that press and bend it, under this force.
    fn pressures(&self, force: &Screw<D>) -> Vec<f64>;

    /// Sets `costs` to the derivative of the work that friction dissipates, with respect to each
    /// variable, at the values in `frozen`. `rates` is the joint's motion, as the rate that does
    /// work on each variable. `force_unit` is the force that a value of 1 stands for.
    fn friction_costs(&self, rates: &[f64], frozen: Frozen, force_unit: f64, costs: &mut [f64]);
}
