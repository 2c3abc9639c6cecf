//! Charts and tables of a failure surface.

use nalgebra::{Rotation3, Vector3};

use super::surface::{Ray, Slice};
use crate::fem::bounds::Residuals;
use crate::geometry::hull::Hull;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Entry, Figure, Table, residuals};

const BREAK: (f64, f64) = (f64::NAN, f64::NAN);

/// The names of the three components, and their unit.
pub(super) struct Axes {
    pub names: [&'static str; 3],
    pub unit: String,
}

pub(super) fn limit(strength: Option<f64>) -> Entry {
    strength.map_or("unlimited".into(), Entry::from)
}

pub(crate) fn checks(found: &Residuals) -> Vec<(String, String)> {
    residuals([
        ("Equilibrium", Some(found.equilibrium)),
        ("Yield", Some(found.yielding)),
    ])
}

impl Axes {
    pub fn label(&self, name: &str) -> String {
        format!("{name} ({})", self.unit)
    }

    pub fn rays(
        &self,
        title: &str,
        rays: impl IntoIterator<Item = ([f64; 3], Option<f64>)>,
    ) -> Table {
        let columns = self
            .names
            .map(|name| format!("Direction {name}"))
            .into_iter()
            .chain([self.label("Strength")]);
        let row = |(direction, strength): ([f64; 3], Option<f64>)| {
            let point = direction
                .map(|component| strength.map(|strength| strength * component + 0.0).into());
            direction
                .map(Entry::from)
                .into_iter()
                .chain([limit(strength)])
                .chain(point)
                .collect()
        };
        let columns = columns
            .chain(self.names.map(|name| self.label(name)))
            .collect();
        Table {
            title: title.to_owned(),
            columns,
            rows: rays.into_iter().map(row).collect(),
        }
    }

    pub fn section(&self, title: &str, names: [&str; 2], slice: &Slice) -> (Chart, Table) {
        let [across, up] = names.map(|name| self.label(name));
        let points = slice
            .curves
            .iter()
            .flat_map(|curve| curve.iter().map(|&point| point.into()).chain([BREAK]));
        let chart = Chart::new(title, &across, &up).with("Failure", Marks::LineAndDots, points);
        let rows = slice.curves.iter().zip(1..).flat_map(|(curve, number)| {
            curve
                .iter()
                .map(move |point| vec![f64::from(number).into(), point[0].into(), point[1].into()])
        });
        (
            chart,
            Table {
                title: title.to_owned(),
                columns: vec!["Curve".into(), across, up],
                rows: rows.collect(),
            },
        )
    }

    /// The hull of the points found, cut off at `window`, as its near edges seen from above and aside.
    pub fn view(&self, surface: &[Ray], slices: &[Slice], window: f64) -> Option<Figure> {
        let reach =
            |ray: &Ray| Vector3::from(ray.direction) * ray.strength.unwrap_or(window).min(window);
        let cut = slices.iter().flat_map(
            |Slice {
                 axes: [first, second],
                 curves,
             }| {
                curves
                    .iter()
                    .flatten()
                    .map(|[a, b]| Vector3::from(*first) * *a + Vector3::from(*second) * *b)
            },
        );
        let hull = Hull::new(&surface.iter().map(reach).chain(cut).collect::<Vec<_>>())
            .filter(|_| !surface.is_empty())?;
        let turn = Rotation3::from_axis_angle(&Vector3::x_axis(), -1.05)
            * Rotation3::from_axis_angle(&Vector3::z_axis(), -0.5);
        let seen = |point: Vector3<f64>| ((turn * point).x, (turn * point).y);
        let near = hull.faces.iter().filter(|face| {
            hull.plane(face)
                .is_some_and(|plane| (turn * plane.normal).z > 0.0)
        });
        let edges = near.flat_map(|&[a, b, c]| {
            [a, b, c, a]
                .map(|corner| seen(hull.points[corner]))
                .into_iter()
                .chain([BREAK])
        });
        let length = 0.6
            * hull
                .points
                .iter()
                .map(|point| point.norm())
                .fold(0.0, f64::max);
        let mut chart = Chart::new("Surface", self.label("Oblique view"), &self.unit).with(
            "Failure surface",
            Marks::Hairline,
            edges,
        );
        for (axis, name) in self.names.iter().enumerate() {
            chart = chart.with(
                &format!("+{name}"),
                Marks::Line,
                [(0.0, 0.0), seen(Vector3::ith(axis, length))],
            );
        }
        Some(
            Chart {
                equal_scales: true,
                ..chart
            }
            .figure(),
        )
    }
}
