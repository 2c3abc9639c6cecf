//! Charts and tables of a failure surface.

use nalgebra::{Rotation3, Vector3};

use super::surface::{Ray, Slice};
use crate::fem::bounds::Residuals;
use crate::geometry::hull::Hull;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Table, residual_facts};

/// Goes with every result that rests on a failure surface.
pub(crate) const DUCTILITY_CAVEAT: &str = "This assumes ductile masonry and associated friction, \
    so it can overestimate real joints, which soften and do not lift as they slide.";

/// A point that ends one line of a series.
const BREAK: (f64, f64) = (f64::NAN, f64::NAN);

/// The oblique view turns the surface about its shear axis, and then tips it back, by these angles
/// in radians.
const VIEW_TURN: f64 = -0.5;
const VIEW_TIP: f64 = -1.05;
/// The axes are drawn out to this share of the farthest point.
const AXIS_LENGTH: f64 = 0.6;

/// The names of the three components, and their unit.
pub(super) struct Axes {
    pub names: [&'static str; 3],
    pub unit: String,
}

pub(super) fn strength_entry(strength: Option<f64>) -> Entry {
    strength.map_or("unlimited".into(), Entry::from)
}

pub(crate) fn field_checks(field: &Residuals) -> Vec<(String, String)> {
    residual_facts([
        ("Equilibrium", Some(field.equilibrium)),
        ("Yield", Some(field.yielding)),
    ])
}

impl Axes {
    pub fn label(&self, name: &str) -> String {
        format!("{name} ({})", self.unit)
    }

    pub fn strengths_table(&self, directions: &[[f64; 3]], strengths: &[Option<f64>]) -> Table {
        let pairs = directions.iter().zip(strengths);
        let rows = pairs.map(|(&direction, &strength)| ray_row(direction, strength));
        self.ray_table("Strengths", rows.collect())
    }

    pub fn surface_table(&self, surface: &[Ray]) -> Table {
        let rows = surface
            .iter()
            .map(|ray| ray_row(ray.direction, ray.strength));
        self.ray_table("Surface", rows.collect())
    }

    fn ray_table(&self, title: &str, rows: Vec<Vec<Entry>>) -> Table {
        let mut columns = self.names.map(|name| format!("Direction {name}")).to_vec();
        columns.push(self.label("Strength"));
        columns.extend(self.names.map(|name| self.label(name)));
        Table {
            title: title.to_owned(),
            columns,
            rows,
        }
    }

    /// `names` are those of the section's horizontal and vertical axes.
    pub fn section_chart(&self, title: &str, names: [&str; 2], slice: &Slice) -> Chart {
        let [across, up] = names.map(|name| self.label(name));
        let mut points = Vec::new();
        for curve in &slice.curves {
            points.extend(curve.iter().map(|&[x, y]| (x, y)));
            points.push(BREAK);
        }
        Chart::new(title, across, up).with("Failure", Marks::LineAndDots, points)
    }

    pub fn section_table(&self, title: &str, names: [&str; 2], slice: &Slice) -> Table {
        let [across, up] = names.map(|name| self.label(name));
        let mut rows = Vec::new();
        for (curve, number) in slice.curves.iter().zip(1..) {
            for &[x, y] in curve {
                rows.push(vec![f64::from(number).into(), x.into(), y.into()]);
            }
        }
        Table {
            title: title.to_owned(),
            columns: vec!["Curve".into(), across, up],
            rows,
        }
    }

    /// The hull of the points found, cut off at `window`, as its near edges seen from above and
    /// aside.
    pub fn oblique_view(&self, surface: &[Ray], slices: &[Slice], window: f64) -> Option<Figure> {
        if surface.is_empty() {
            return None;
        }
        let hull = Hull::new(&points_found(surface, slices, window))?;
        let rotation = Rotation3::from_axis_angle(&Vector3::x_axis(), VIEW_TIP)
            * Rotation3::from_axis_angle(&Vector3::z_axis(), VIEW_TURN);
        let projected = |point: Vector3<f64>| {
            let turned = rotation * point;
            (turned.x, turned.y)
        };

        // The hull is convex, so the faces that point towards the eye hide all the rest.
        let mut edges = Vec::new();
        for face in &hull.faces {
            if hull
                .plane(face)
                .is_some_and(|plane| (rotation * plane.normal).z > 0.0)
            {
                let [a, b, c] = face.map(|corner| projected(hull.points[corner]));
                edges.extend([a, b, c, a, BREAK]);
            }
        }
        let mut chart = Chart::new("Surface", self.label("Oblique view"), &self.unit).with(
            "Failure surface",
            Marks::Hairline,
            edges,
        );
        chart.equal_scales = true;

        let farthest = hull
            .points
            .iter()
            .map(|point| point.norm())
            .fold(0.0, f64::max);
        for (axis, name) in self.names.iter().enumerate() {
            let tip = projected(Vector3::ith(axis, AXIS_LENGTH * farthest));
            chart = chart.with(&format!("+{name}"), Marks::Line, [(0.0, 0.0), tip]);
        }
        Some(chart.figure())
    }
}

/// A direction, its strength, and the point of the surface that they make.
fn ray_row(direction: [f64; 3], strength: Option<f64>) -> Vec<Entry> {
    let mut row = direction.map(Entry::from).to_vec();
    row.push(strength_entry(strength));
    for component in direction {
        // Adding zero turns −0 into 0.
        row.push(strength.map(|strength| strength * component + 0.0).into());
    }
    row
}

/// The ends of the rays, none longer than `window`, and the points of the sections.
fn points_found(surface: &[Ray], slices: &[Slice], window: f64) -> Vec<Vector3<f64>> {
    let mut points = Vec::new();
    for ray in surface {
        let length = ray.strength.unwrap_or(window).min(window);
        points.push(Vector3::from(ray.direction) * length);
    }
    for slice in slices {
        let [first, second] = slice.axes.map(Vector3::from);
        points.extend(
            slice
                .curves
                .iter()
                .flatten()
                .map(|&[a, b]| first * a + second * b),
        );
    }
    points
}
