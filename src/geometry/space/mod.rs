//! Polyhedra, and where they touch.

mod contact;
mod facet;
mod feet;
mod mesh;
mod patch;
mod polyhedron;

pub(crate) use contact::{Interpenetration, Touch, find_touches};
pub(crate) use feet::{Sole, find_soles};
pub(crate) use mesh::MeshFault;
pub(crate) use patch::Patch;
pub(crate) use polyhedron::Polyhedron;

/// A point or a vector in space.
pub(crate) type Point3 = nalgebra::Vector3<f64>;

/// The lowest and highest corners of the box around some places, grown by `margin`.
pub(crate) fn extent(places: impl IntoIterator<Item = Point3>, margin: f64) -> [Point3; 2] {
    let empty = [
        Point3::repeat(f64::INFINITY),
        Point3::repeat(f64::NEG_INFINITY),
    ];
    let [low, high] = places.into_iter().fold(empty, |[low, high], place| {
        [low.inf(&place), high.sup(&place)]
    });
    [low.add_scalar(-margin), high.add_scalar(margin)]
}

fn boxes_meet([low, high]: [Point3; 2], [from, to]: [Point3; 2], margin: f64) -> bool {
    (low - to).max() <= margin && (from - high).max() <= margin
}

fn distance_to_edge(place: Point3, [start, end]: [Point3; 2]) -> f64 {
    let along = end - start;
    let share =
        ((place - start).dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (place - start - share * along).norm()
}

/// Each item with the next, and the last with the first.
pub(crate) fn around<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    items
        .iter()
        .zip(items.iter().cycle().skip(1))
        .map(|(&a, &b)| [a, b])
}

/// A plane with axes of its own. The third is its normal.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    pub origin: Point3,
    pub axes: [Point3; 3],
}

impl Frame {
    /// `normal` is a unit vector.
    pub fn new(origin: Point3, normal: Point3) -> Self {
        let first = normal.cross(&Point3::ith(normal.iamin(), 1.0)).normalize();
        Self {
            origin,
            axes: [first, normal.cross(&first), normal],
        }
    }

    pub fn components(&self, vector: Point3) -> Point3 {
        self.axes.map(|axis| axis.dot(&vector)).into()
    }

    pub fn local(&self, place: Point3) -> Point3 {
        self.components(place - self.origin)
    }

    pub fn vector(&self, components: Point3) -> Point3 {
        self.axes
            .iter()
            .zip(&components)
            .map(|(axis, &length)| axis * length)
            .sum()
    }

    pub fn place(&self, point: super::plane::Point) -> Point3 {
        self.origin + self.vector(point.push(0.0))
    }
}
