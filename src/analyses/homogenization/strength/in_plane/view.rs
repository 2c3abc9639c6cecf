//! Presents the in-plane strength of a cell.

use serde_json::Value;

use super::options::StrengthOptions;
use super::run::{CellMechanism, CellStrengthResult, Uniaxial};
use crate::analyses::analysis::asking;
use crate::analyses::homogenization::strength::surface::{DUCTILE, Slice};
use crate::analyses::homogenization::strength::surface_view::{Axes, checks, limit};
use crate::base::words::figure;
use crate::fem::bounds::drawing::layers;
use crate::fem::bounds::{Stress, uniaxial};
use crate::geometry::plane::Point;
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::Drawing;
use crate::present::presentation::{Figure, Presentation, Table, fact};
use crate::schema::units::Units;

/// The points that can be picked along each side of a section.
const PICKS: u32 = 4;

pub(super) fn present(result: &CellStrengthResult, units: &Units) -> Presentation {
    let axes = Axes {
        names: ["Σxx", "Σyy", "Σxy"],
        unit: units.stress.to_string(),
    };
    let stress = |value: f64| format!("{} {}", figure(value, 4), units.stress);
    let mut shown = Presentation {
        headline: "No mechanism".into(),
        sentence: "The strengths are in the table.".into(),
        note: DUCTILE.into(),
        checks: checks(&result.certificate),
        tables: vec![
            axes.rays(
                "Strengths",
                result
                    .directions
                    .iter()
                    .copied()
                    .zip(result.strengths.iter().copied()),
            ),
        ],
        ..Presentation::default()
    };
    if let Some(CellMechanism {
        direction,
        strength,
        upper_bound,
        motion: (motion, size),
        ..
    }) = &result.mechanism
    {
        let (state, largest) = (
            direction.map(|part| figure(part * strength, 3)).join(", "),
            Stress::from(*direction).amax(),
        );
        shown.headline = stress(strength * largest);
        shown.caption = format!("strength {}", described(direction));
        shown.sentence = format!("Fails at (Σxx, Σyy, Σxy) = ({state}) {}.", units.stress);
        shown.facts.extend(
            upper_bound.map(|upper| fact("Upper bound on this mesh", stress(upper * largest))),
        );
        let layers = layers(motion, *size, "Unit").into();
        shown.figures.push(Figure::Drawing(Drawing::new(
            "Mechanism",
            Point::zeros(),
            units.length,
            layers,
        )));
    }
    shown.facts.push(match result.triangles {
        0 => fact("Cell", "exact, of rigid units"),
        count => fact("Cell", format!("{count} triangles; lower bounds")),
    });
    let angle = result.options.angle;
    let biaxial =
        [angle, angle + 90.0].map(|angle| format!("Σ at {}° to the bed joints", figure(angle, 4)));
    let headings = [
        ("Biaxial", [biaxial[0].as_str(), &biaxial[1]]),
        ("Shear", ["Σyy", "Σxy"]),
    ];
    for ((title, names), slice) in headings.into_iter().zip(&result.sections) {
        let (chart, table) = axes.section(title, names, slice);
        let chart = chart.with(
            "Mechanism shown; pick another point",
            Marks::Dots,
            result
                .mechanism
                .iter()
                .filter_map(|shown| located(shown, slice)),
        );
        shown
            .figures
            .push(chart.picks(picks(slice, &result.options)).figure());
        shown.tables.push(table);
    }
    for (title, sign) in [("Tension", 1.0), ("Compression", -1.0)] {
        let point = |row: &Uniaxial| {
            (
                row.angle,
                if sign > 0.0 {
                    row.tension
                } else {
                    row.compression
                }
                .unwrap_or(f64::NAN),
            )
        };
        let points = result.uniaxial.iter().map(point);
        let picks = points.clone().map(|point| {
            (
                point,
                picking(sign * uniaxial(point.0.to_radians()), &result.options),
            )
        });
        let chart = Chart::new(title, "Angle to the bed joints (°)", axes.label("Strength")).with(
            title,
            Marks::LineAndDots,
            points,
        );
        shown
            .figures
            .extend((!chart.series.is_empty()).then(|| chart.picks(picks).figure()));
    }
    shown
        .figures
        .extend(axes.view(&result.surface, &result.sections, result.window));
    shown.tables.push(Table {
        title: "Strength against angle".into(),
        columns: vec![
            "Angle (°)".into(),
            axes.label("Tension"),
            axes.label("Compression"),
        ],
        rows: result
            .uniaxial
            .iter()
            .map(|row| vec![row.angle.into(), limit(row.tension), limit(row.compression)])
            .collect(),
    });
    shown.tables.push(
        axes.rays(
            "Surface",
            result
                .surface
                .iter()
                .map(|ray| (ray.direction, ray.strength)),
        ),
    );
    shown
}

fn described(direction: &[f64; 3]) -> String {
    let kind = |part: f64| if part > 0.0 { "tension" } else { "compression" };
    match *direction {
        [along, 0.0, 0.0] => format!("in {} along the bed joints", kind(along)),
        [0.0, across, 0.0] => format!("in {} across the bed joints", kind(across)),
        [0.0, 0.0, _] => "in pure shear".into(),
        _ => "as the largest component of stress".into(),
    }
}

/// Where the mechanism's stress is in a section, if it lies in that plane.
fn located(mechanism: &CellMechanism, slice: &Slice) -> Option<(f64, f64)> {
    let (axes, stress) = (
        nalgebra::Matrix3x2::from(slice.axes),
        Stress::from(mechanism.direction) * mechanism.strength,
    );
    let point = axes.tr_mul(&axes).try_inverse()? * axes.tr_mul(&stress);
    ((axes * point - stress).norm() <= 1e-6 * stress.norm()).then_some((point.x, point.y))
}

/// The analysis that shows the mechanism of a stress.
fn picking(stress: Stress, options: &StrengthOptions) -> Value {
    let options = StrengthOptions {
        mechanism: Some((stress / stress.amax()).into()),
        ..options.clone()
    };
    asking("cell-strength", &options)
}

fn picks(slice: &Slice, options: &StrengthOptions) -> Vec<((f64, f64), Value)> {
    let sides = slice.curves.iter().flat_map(|curve| curve.windows(2));
    let along = sides.flat_map(|side| {
        (0..PICKS).map(|step| {
            Point::from(side[0]).lerp(&side[1].into(), f64::from(step) / f64::from(PICKS))
        })
    });
    let axes = nalgebra::Matrix3x2::from(slice.axes);
    along
        .filter(|point| point.amax() > 0.0)
        .map(|point| ((point.x, point.y), picking(axes * point, options)))
        .collect()
}
