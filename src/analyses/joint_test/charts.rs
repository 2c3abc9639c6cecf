//! The charts of a test on a joint.

use super::result::{JointPoint, JointTestResult, LawRun};
use super::rig::{OPENING, SLIP};
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::schema::units::Units;

pub(super) const JUMPS: [&str; 3] = ["Opening", "Slip", "Second slip"];
pub(super) const TRACTIONS: [&str; 3] = ["Normal traction", "Shear traction", "Second shear"];
pub(super) const MODES: [&str; 3] = ["Tension", "Cohesion", "Compression"];

/// A chart has this many colours, so further laws are dashed.
const COLOURS: usize = 6;
/// The cohesion is often lost along with the tension, so it is dashed for both to show.
const MODE_MARKS: [Marks; 3] = [Marks::Line, Marks::Dashes, Marks::Line];
/// Likewise the surface at the peak often lies on the first.
const STAGES: [(&str, Marks); 4] = [
    ("At first", Marks::Line),
    ("At the peak", Marks::Dashes),
    ("Later", Marks::Line),
    ("At the end", Marks::Line),
];

/// `names` has one for each law.
pub(super) fn figures(result: &JointTestResult, names: &[String], units: &Units) -> Vec<Figure> {
    let test = TestCharts {
        result,
        names,
        units,
    };

    let mut charts = vec![test.traction()];
    if !result.measured.is_empty() {
        charts.push(test.residuals());
    }
    charts.push(test.energy());
    if result.axis != OPENING {
        charts.push(test.dilatancy());
    }
    for (run, name) in test.named_runs() {
        charts.push(test.yield_surfaces(run, name));
        charts.push(test.damage(run, name));
    }
    charts.into_iter().map(Chart::figure).collect()
}

struct TestCharts<'a> {
    result: &'a JointTestResult,
    names: &'a [String],
    units: &'a Units,
}

impl TestCharts<'_> {
    fn traction(&self) -> Chart {
        let axis = self.result.axis;
        let chart = self.comparison("Traction", self.traction_label(axis), |point| {
            point.traction[axis]
        });
        let measured = self
            .result
            .measured
            .iter()
            .map(|reading| (reading.displacement, reading.traction));
        chart.with("Measured", Marks::Specks, measured)
    }

    fn residuals(&self) -> Chart {
        let label = format!("Measured less law ({})", self.units.stress);
        let mut chart = self.against_jump("Residual", label);
        for (run, name) in self.named_runs() {
            let displacements = self
                .result
                .measured
                .iter()
                .map(|reading| reading.displacement);
            chart = chart.with(
                name,
                Marks::Specks,
                displacements.zip(run.residuals.iter().copied()),
            );
        }
        chart
    }

    fn energy(&self) -> Chart {
        let label = format!("Dissipated ({})", self.units.label("force/length"));
        self.comparison("Energy", label, |point| point.dissipated)
    }

    fn dilatancy(&self) -> Chart {
        self.comparison("Dilatancy", self.jump_label(OPENING), |point| {
            point.jump[OPENING]
        })
    }

    fn yield_surfaces(&self, run: &LawRun, name: &str) -> Chart {
        let title = self.title_for_law("Yield surface", name);
        let mut chart = Chart::new(
            &title,
            self.traction_label(OPENING),
            self.traction_label(SLIP),
        );
        for (surface, (label, marks)) in run.surfaces.iter().zip(STAGES) {
            chart = chart.with(
                label,
                marks,
                surface.outline.iter().map(|&point| point.into()),
            );
        }
        let path = run.curve.iter().map(|point| point.stress_point.into());
        chart.with("Path", Marks::Hairline, path)
    }

    fn damage(&self, run: &LawRun, name: &str) -> Chart {
        let title = self.title_for_law("Damage", name);
        let mut chart = self.against_jump(&title, "Share lost".to_owned());
        for (mode, (label, marks)) in MODES.into_iter().zip(MODE_MARKS).enumerate() {
            chart = chart.with(label, marks, self.series(run, |point| point.damage[mode]));
        }
        chart
    }

    /// One value of every law, against the test's jump.
    fn comparison(
        &self,
        title: &str,
        y_label: String,
        value: impl Fn(&JointPoint) -> f64,
    ) -> Chart {
        let mut chart = self.against_jump(title, y_label);
        for (index, (run, name)) in self.named_runs().enumerate() {
            let marks = if index < COLOURS {
                Marks::Line
            } else {
                Marks::Dashes
            };
            chart = chart.with(name, marks, self.series(run, &value));
        }
        chart
    }

    fn series(&self, run: &LawRun, value: impl Fn(&JointPoint) -> f64) -> Vec<(f64, f64)> {
        let axis = self.result.axis;
        run.curve
            .iter()
            .map(|point| (point.jump[axis], value(point)))
            .collect()
    }

    fn against_jump(&self, title: &str, y_label: String) -> Chart {
        Chart::new(title, self.jump_label(self.result.axis), y_label)
    }

    fn named_runs(&self) -> impl Iterator<Item = (&LawRun, &String)> {
        self.result.runs.iter().zip(self.names)
    }

    fn title_for_law(&self, title: &str, name: &str) -> String {
        if self.names.len() > 1 {
            format!("{title}: {name}")
        } else {
            title.to_owned()
        }
    }

    fn jump_label(&self, axis: usize) -> String {
        format!("{} ({})", JUMPS[axis], self.units.length)
    }

    fn traction_label(&self, axis: usize) -> String {
        format!("{} ({})", TRACTIONS[axis], self.units.stress)
    }
}
