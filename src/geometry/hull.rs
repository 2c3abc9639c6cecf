//! Convex hulls. The one in space grows a point at a time, since a failure surface is explored
//! face by face. Its decisions use exact predicates, so coplanar points cannot tangle it.

use nalgebra::Vector3;

use super::plane::{Point, by_x_then_y};

/// Points within this share of their spread from one plane have no volume.
const FLAT: f64 = 1e-9;
/// A face this thin, relative to its length, has no reliable normal. Its neighbours stand for it.
const SLIVER: f64 = 1e-7;

/// The half-space `normal`·x ≤ `limit`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plane {
    pub normal: Vector3<f64>,
    pub limit: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Hull {
    pub points: Vec<Vector3<f64>>,
    /// Anticlockwise from outside, oldest first.
    pub faces: Vec<[usize; 3]>,
}

impl Hull {
    /// `None` if the points lie in one plane.
    pub fn new(points: &[Vector3<f64>]) -> Option<Self> {
        let mut hull = Self::first_tetrahedron(points)?;
        for &point in points {
            hull.add(point);
        }
        Some(hull)
    }

    /// A large one: each corner is the furthest from the point, line or plane of those before it.
    fn first_tetrahedron(points: &[Vector3<f64>]) -> Option<Self> {
        let furthest = |distance: &dyn Fn(Vector3<f64>) -> f64| {
            let points = points.iter().copied();
            points.max_by(|p, q| distance(*p).total_cmp(&distance(*q)))
        };
        let a = *points.first()?;
        let b = furthest(&|p| (p - a).norm())?;
        let edge = b - a;
        let c = furthest(&|p| (p - a).cross(&edge).norm())?;
        let normal = edge
            .cross(&(c - a))
            .try_normalize(FLAT * edge.norm_squared())?;
        let d = furthest(&|p| normal.dot(&(p - a)).abs())?;

        // The first face must look away from the fourth corner.
        let height = normal.dot(&(d - a));
        let corners = if height < 0.0 {
            vec![a, b, c, d]
        } else {
            vec![a, c, b, d]
        };
        let has_volume = height.abs() > FLAT * edge.norm();
        has_volume.then(|| Self {
            points: corners,
            faces: vec![[0, 1, 2], [1, 0, 3], [2, 1, 3], [0, 2, 3]],
        })
    }

    /// Grows the hull to take in a point. One that is inside already is not kept.
    pub fn add(&mut self, point: Vector3<f64>) {
        // Remove the faces that the point is outside of, for which `orient3d` is negative.
        let is_visible = |face: &mut [usize; 3]| {
            let [a, b, c] = face.map(|corner| exact(self.points[corner]));
            robust::orient3d(a, b, c, exact(point)) < 0.0
        };
        let removed_edges: Vec<[usize; 2]> = self
            .faces
            .extract_if(.., is_visible)
            .flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]])
            .collect();
        if removed_edges.is_empty() {
            return;
        }

        // An edge of only one of those faces is on the horizon, and is joined to the point.
        let apex = self.points.len();
        self.points.push(point);
        for &[a, b] in &removed_edges {
            if !removed_edges.contains(&[b, a]) {
                self.faces.push([a, b, apex]);
            }
        }
    }

    /// A face's plane, with a unit normal. `None` for a sliver.
    pub fn plane(&self, face: &[usize; 3]) -> Option<Plane> {
        // The corner nearest the origin has the least round-off.
        let mut corners = face.map(|corner| self.points[corner]);
        let nearest = (0..3).min_by(|&i, &j| corners[i].norm().total_cmp(&corners[j].norm()))?;
        corners.rotate_left(nearest);
        let [a, b, c] = corners;

        let length = (b - a).norm().max((c - a).norm());
        let twice_area = (b - a).cross(&(c - a));
        let normal = twice_area.try_normalize(SLIVER * length.powi(2))?;
        Some(Plane {
            normal,
            limit: normal.dot(&a),
        })
    }

    /// The points that are corners of a face.
    pub fn vertices(&self) -> Vec<Vector3<f64>> {
        let mut used = self.faces.concat();
        used.sort_unstable();
        used.dedup();
        used.into_iter().map(|corner| self.points[corner]).collect()
    }
}

fn exact(point: Vector3<f64>) -> robust::Coord3D<f64> {
    robust::Coord3D {
        x: point.x,
        y: point.y,
        z: point.z,
    }
}

/// The convex hull of points in the plane, anticlockwise, without corners that barely turn.
pub(crate) fn outline(mut points: Vec<Point>) -> Vec<Point> {
    // Andrew's monotone chain: the lower side from the left, and then the upper from the right.
    points.sort_by(by_x_then_y);
    let mut hull = left_turning_chain(points.iter());
    hull.extend(left_turning_chain(points.iter().rev()));

    // Drop each corner that is within round-off of the chord between its neighbours. The cross
    // product is that distance times the chord's length, and a corner's round-off is in proportion
    // to its distance from the origin.
    let mut corner = 0;
    while corner < hull.len() && hull.len() > 3 {
        let before = hull[(corner + hull.len() - 1) % hull.len()];
        let at = hull[corner];
        let chord = hull[(corner + 1) % hull.len()] - before;
        if (at - before).perp(&chord) <= SLIVER * chord.norm() * at.norm() {
            hull.remove(corner);
        } else {
            corner += 1;
        }
    }
    hull
}

/// The side of the hull from the first of some sorted points up to the last, which is left out.
fn left_turning_chain<'a>(sorted: impl Iterator<Item = &'a Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for &point in sorted {
        while let [.., a, b] = chain[..]
            && (b - a).perp(&(point - a)) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

#[cfg(test)]
mod tests {
    use nalgebra::Matrix3;

    use super::*;

    #[test]
    fn a_lattice_has_the_hull_of_its_cube() {
        // Four points along each side of a cube of side 3, layer by layer.
        let points: Vec<_> = (0..64)
            .map(|n| Vector3::new(n % 4, n / 4 % 4, n / 16).cast::<f64>())
            .collect();

        let hull = Hull::new(&points).unwrap();
        let six_volumes = hull.faces.iter().map(|face| {
            Matrix3::from_columns(&face.map(|corner| hull.points[corner])).determinant()
        });
        assert_eq!(six_volumes.sum::<f64>(), 6.0 * 27.0);

        let one_layer = &points[..16];
        assert!(Hull::new(one_layer).is_none());

        let in_plan = points.iter().map(|point| point.xy()).collect();
        assert_eq!(outline(in_plan).len(), 4);
    }
}
