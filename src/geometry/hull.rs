//! Convex hulls. The one in space grows a point at a time, since a failure surface is explored
//! face by face. Its decisions use exact predicates, so coplanar points cannot tangle it.

use nalgebra::Vector3;

use super::plane::Point;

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
        let farthest = |distance: &dyn Fn(Vector3<f64>) -> f64| {
            points
                .iter()
                .copied()
                .max_by(|p, q| distance(*p).total_cmp(&distance(*q)))
        };
        let a = *points.first()?;
        let b = farthest(&|p| (p - a).norm())?;
        let c = farthest(&|p| (p - a).cross(&(b - a)).norm())?;
        let normal = (b - a)
            .cross(&(c - a))
            .try_normalize(FLAT * (b - a).norm_squared())?;
        let d = farthest(&|p| normal.dot(&(p - a)).abs())?;
        let height = normal.dot(&(d - a));
        (height.abs() > FLAT * (b - a).norm()).then(|| {
            let first = if height < 0.0 {
                vec![a, b, c, d]
            } else {
                vec![a, c, b, d]
            };
            let mut hull = Self {
                points: first,
                faces: vec![[0, 1, 2], [1, 0, 3], [2, 1, 3], [0, 2, 3]],
            };
            points.iter().for_each(|point| hull.add(*point));
            hull
        })
    }

    pub fn add(&mut self, point: Vector3<f64>) {
        let exact = |point: Vector3<f64>| robust::Coord3D {
            x: point.x,
            y: point.y,
            z: point.z,
        };
        let sees = |face: &mut [usize; 3]| {
            let [a, b, c] = face.map(|corner| exact(self.points[corner]));
            robust::orient3d(a, b, c, exact(point)) < 0.0
        };
        let edges: Vec<_> = self
            .faces
            .extract_if(.., sees)
            .flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]])
            .collect();
        let horizon = edges.iter().filter(|&&[a, b]| !edges.contains(&[b, a]));
        self.faces
            .extend(horizon.map(|&[a, b]| [a, b, self.points.len()]));
        self.points.extend((!edges.is_empty()).then_some(point));
    }

    /// With a unit normal. `None` for a sliver.
    pub fn plane(&self, face: &[usize; 3]) -> Option<Plane> {
        let mut corners = face.map(|corner| self.points[corner]);
        // The corner nearest the origin has the least round-off.
        let nearest = (0..3).min_by(|&i, &j| corners[i].norm().total_cmp(&corners[j].norm()))?;
        corners.rotate_left(nearest);
        let [a, b, c] = corners;
        let normal = (b - a)
            .cross(&(c - a))
            .try_normalize(SLIVER * (b - a).norm().max((c - a).norm()).powi(2))?;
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

/// The convex hull of points in the plane, anticlockwise, without corners that barely turn.
pub(crate) fn outline(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).perp(&(point - a)) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    let mut corner = 0;
    while corner < hull.len() && hull.len() > 3 {
        let [a, b, c] = [hull.len() - 1, 0, 1].map(|step| hull[(corner + step) % hull.len()]);
        if (b - a).perp(&(c - a)) <= SLIVER * (c - a).norm() * b.norm() {
            hull.remove(corner);
        } else {
            corner += 1;
        }
    }
    hull
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lattice_has_the_hull_of_its_cube() {
        let points: Vec<_> = (0..64)
            .map(|n| Vector3::new(n % 4, n / 4 % 4, n / 16).cast::<f64>())
            .collect();
        let hull = Hull::new(&points).unwrap();
        let corners = |face: &[usize; 3]| {
            nalgebra::Matrix3::from_columns(&face.map(|corner| hull.points[corner]))
        };
        assert_eq!(
            hull.faces
                .iter()
                .map(|face| corners(face).determinant())
                .sum::<f64>(),
            6.0 * 27.0
        );
        assert!(Hull::new(&points[..16]).is_none());
        assert_eq!(
            outline(points.iter().map(|point| point.xy()).collect()).len(),
            4
        );
    }
}
