//! Loads and velocities of a rigid body, with one component for each freedom.

use nalgebra::SVector;

use super::dimension::{Dimension, Freedom};
use crate::geometry::space::Point3;

/// A force and then its moment, or a velocity and then a spin.
pub(crate) type Screw<const D: usize> = SVector<f64, D>;

/// The screw with one vector along the axes and another about them. In the plane, the components
/// that have no freedom are dropped.
pub(crate) fn join_screw<const D: usize>(along: Point3, about: Point3) -> Screw<D> {
    Screw::from_fn(|index, _| match Dimension::of::<D>().freedom(index) {
        Freedom::Translation { axis } => along[axis],
        Freedom::Rotation { axis } => about[axis],
    })
}

/// A screw's vectors along the axes and about them: the inverse of [`join_screw`].
pub(crate) fn split_screw<const D: usize>(screw: &Screw<D>) -> (Point3, Point3) {
    let mut along = Point3::zeros();
    let mut about = Point3::zeros();
    for index in 0..D {
        match Dimension::of::<D>().freedom(index) {
            Freedom::Translation { axis } => along[axis] = screw[index],
            Freedom::Rotation { axis } => about[axis] = screw[index],
        }
    }
    (along, about)
}

/// A force at the end of `arm`, together with a couple.
pub(crate) fn acting<const D: usize>(force: Point3, arm: Point3, couple: Point3) -> Screw<D> {
    join_screw(force, arm.cross(&force) + couple)
}

/// The size of a load's force, whatever its moment.
pub(crate) fn force_size<const D: usize>(load: &Screw<D>) -> f64 {
    let (force, _) = split_screw(load);
    force.norm()
}
