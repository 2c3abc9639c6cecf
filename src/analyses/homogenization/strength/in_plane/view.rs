//! Presents the in-plane strength of a cell.

use nalgebra::Matrix3x2;
use serde_json::Value;

use super::options::StrengthOptions;
use super::result::{CellMechanism, CellStrengthResult, Uniaxial};
use crate::analyses::analysis::asking;
use crate::analyses::homogenization::strength::surface::Slice;
use crate::analyses::homogenization::strength::surface_view::{
    Axes, DUCTILITY_CAVEAT, field_checks, strength_entry,
};
use crate::base::words::figure;
use crate::fem::bounds::drawing::mechanism_layers;
use crate::fem::bounds::{Stress, uniaxial};
use crate::geometry::plane::Point;
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::Drawing;
use crate::present::figure::Figure;
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

/// The points that can be picked along each side of a section.
const PICKS_PER_SIDE: u32 = 4;
/// A stress that is nearer to a section's plane than this share of itself lies in it.
const IN_PLANE: f64 = 1e-6;

#[derive(Clone, Copy)]
enum Sense {
    Tension,
    Compression,
}

pub(super) fn present(result: &CellStrengthResult, units: &Units) -> Presentation {
    let axes = Axes {
        names: ["Σxx", "Σyy", "Σxy"],
        unit: units.stress.to_string(),
    };
    let mut shown = Presentation {
        headline: "No mechanism".into(),
        sentence: "The strengths are in the table.".into(),
        note: DUCTILITY_CAVEAT.into(),
        checks: field_checks(&result.certificate),
        tables: vec![axes.strengths_table(&result.directions, &result.strengths)],
        ..Presentation::default()
    };

    // The mechanism's strength, if there is one, is the headline.
    if let Some(mechanism) = &result.mechanism {
        add_mechanism(&mut shown, mechanism, units);
    }
    shown.facts.push(match result.triangles {
        0 => fact("Cell", "exact, of rigid units"),
        count => fact("Cell", format!("{count} triangles; lower bounds")),
    });

    add_sections(&mut shown, result, &axes);
    for sense in [Sense::Tension, Sense::Compression] {
        shown.figures.extend(uniaxial_chart(result, sense, &axes));
    }
    shown
        .figures
        .extend(axes.oblique_view(&result.surface, &result.sections, result.window));
    shown.tables.push(uniaxial_table(&result.uniaxial, &axes));
    shown.tables.push(axes.surface_table(&result.surface));
    shown
}

fn add_mechanism(shown: &mut Presentation, mechanism: &CellMechanism, units: &Units) {
    // A strength is a multiple of its direction, and is shown as the largest component of stress.
    let largest = Stress::from(mechanism.direction).amax();
    let as_stress = |strength: f64| format!("{} {}", figure(strength * largest, 4), units.stress);
    let state = mechanism
        .direction
        .map(|part| figure(part * mechanism.strength, 3))
        .join(", ");
    shown.headline = as_stress(mechanism.strength);
    shown.caption = format!("strength {}", direction_phrase(mechanism.direction));
    shown.sentence = format!("Fails at (Σxx, Σyy, Σxy) = ({state}) {}.", units.stress);
    if let Some(upper) = mechanism.upper_bound {
        shown
            .facts
            .push(fact("Upper bound on this mesh", as_stress(upper)));
    }

    let layers = mechanism_layers(&mechanism.motion, mechanism.size, "Unit");
    let drawing = Drawing::new("Mechanism", Point::zeros(), units.length, layers.into());
    shown.figures.push(Figure::Drawing(drawing));
}

/// To follow "strength".
fn direction_phrase(direction: [f64; 3]) -> String {
    let sense = |part: f64| if part > 0.0 { "tension" } else { "compression" };
    match direction {
        [along, 0.0, 0.0] => format!("in {} along the bed joints", sense(along)),
        [0.0, across, 0.0] => format!("in {} across the bed joints", sense(across)),
        [0.0, 0.0, _] => "in pure shear".into(),
        _ => "as the largest component of stress".into(),
    }
}

fn add_sections(shown: &mut Presentation, result: &CellStrengthResult, axes: &Axes) {
    let principal = |angle: f64| format!("Σ at {}° to the bed joints", figure(angle, 4));
    let first = principal(result.options.angle);
    let second = principal(result.options.angle + 90.0);
    let headings = [
        ("Biaxial", [first.as_str(), &second]),
        ("Shear", ["Σyy", "Σxy"]),
    ];

    for ((title, names), slice) in headings.into_iter().zip(&result.sections) {
        let marked = result
            .mechanism
            .as_ref()
            .and_then(|mechanism| point_in_section(mechanism, slice));
        let chart = axes
            .section_chart(title, names, slice)
            .with("Mechanism shown; pick another point", Marks::Dots, marked)
            .with_picks(section_picks(slice, &result.options));
        shown.figures.push(chart.figure());
        shown.tables.push(axes.section_table(title, names, slice));
    }
}

/// Where the mechanism's stress is in a section, if it lies in that plane.
fn point_in_section(mechanism: &CellMechanism, slice: &Slice) -> Option<(f64, f64)> {
    let axes = Matrix3x2::from(slice.axes);
    let stress = Stress::from(mechanism.direction) * mechanism.strength;

    // The plane's nearest point to the stress, by least squares.
    let nearest = axes.tr_mul(&axes).try_inverse()? * axes.tr_mul(&stress);
    let distance = (axes * nearest - stress).norm();
    (distance <= IN_PLANE * stress.norm()).then_some((nearest.x, nearest.y))
}

/// Points along a section, each with the analysis that shows its mechanism.
fn section_picks(slice: &Slice, options: &StrengthOptions) -> Vec<((f64, f64), Value)> {
    let axes = Matrix3x2::from(slice.axes);
    let mut picks = Vec::new();
    for side in slice.curves.iter().flat_map(|curve| curve.windows(2)) {
        for step in 0..PICKS_PER_SIDE {
            let share = f64::from(step) / f64::from(PICKS_PER_SIDE);
            let point = Point::from(side[0]).lerp(&side[1].into(), share);
            // The origin has no direction.
            if point.amax() > 0.0 {
                picks.push((
                    (point.x, point.y),
                    mechanism_analysis(axes * point, options),
                ));
            }
        }
    }
    picks
}

/// The analysis that shows the mechanism of a stress.
fn mechanism_analysis(stress: Stress, options: &StrengthOptions) -> Value {
    let options = StrengthOptions {
        mechanism: Some((stress / stress.amax()).into()),
        ..options.clone()
    };
    asking("cell-strength", &options)
}

/// `None` if the strength is unlimited at every angle.
fn uniaxial_chart(result: &CellStrengthResult, sense: Sense, axes: &Axes) -> Option<Figure> {
    let mut points = Vec::new();
    let mut picks = Vec::new();
    for row in &result.uniaxial {
        let tension = uniaxial(row.angle.to_radians());
        let (strength, direction) = match sense {
            Sense::Tension => (row.tension, tension),
            Sense::Compression => (row.compression, -tension),
        };
        // An unlimited strength breaks the line.
        let point = (row.angle, strength.unwrap_or(f64::NAN));
        points.push(point);
        picks.push((point, mechanism_analysis(direction, &result.options)));
    }

    let title = match sense {
        Sense::Tension => "Tension",
        Sense::Compression => "Compression",
    };
    let chart = Chart::new(title, "Angle to the bed joints (°)", axes.label("Strength")).with(
        title,
        Marks::LineAndDots,
        points,
    );
    (!chart.series.is_empty()).then(|| chart.with_picks(picks).figure())
}

fn uniaxial_table(rows: &[Uniaxial], axes: &Axes) -> Table {
    let entries = |row: &Uniaxial| {
        vec![
            row.angle.into(),
            strength_entry(row.tension),
            strength_entry(row.compression),
        ]
    };
    Table {
        title: "Strength against angle".into(),
        columns: vec![
            "Angle (°)".into(),
            axes.label("Tension"),
            axes.label("Compression"),
        ],
        rows: rows.iter().map(entries).collect(),
    }
}
