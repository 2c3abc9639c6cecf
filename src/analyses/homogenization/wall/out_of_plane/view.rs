//! Presents a homogenized wall's collapse out of its plane.

use super::run::{WallOutOfPlaneResult, YieldLine};
use crate::analyses::homogenization::strength::surface::DUCTILE;
use crate::analyses::homogenization::wall::in_plane::view::checks;
use crate::base::words::figure;
use crate::fem::bounds::plate::{EdgeSupport, YieldPattern};
use crate::geometry::plane::Point;
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::{Drawing, Layer};
use crate::present::presentation::{Figure, Presentation, Table, fact};
use crate::present::style;
use crate::schema::units::Units;

pub(super) fn present(result: &WallOutOfPlaneResult, units: &Units) -> Presentation {
    let (unit, resists) = (units.label("force/length²"), result.last.upper_bound > 0.0);
    let (pressure, heading) = (
        format!("{} {unit}", figure(result.last.upper_bound, 3)),
        format!("Upper bound ({unit})"),
    );
    let history = result
        .refinements
        .iter()
        .map(|mesh| (mesh.triangles as f64, mesh.upper_bound));
    let chart = Chart::new("Convergence", "Triangles", &heading).with(
        "Upper bound",
        Marks::LineAndDots,
        history.clone(),
    );
    let ends =
        ["From x", "From y", "To x", "To y"].map(|name| format!("{name} ({})", units.length));
    let line = |line: &YieldLine| {
        line.ends
            .as_flattened()
            .iter()
            .chain([&line.rotation])
            .map(|&value| value.into())
            .collect()
    };
    Presentation {
        headline: if resists {
            format!("≤ {pressure}")
        } else {
            "No resistance".into()
        },
        caption: if resists {
            "upper bound on the pressure"
        } else {
            ""
        }
        .into(),
        sentence: match resists {
            true => format!(
                "With {}, it collapses by a pressure of {pressure} on either face. \
                 That is an upper bound: the true capacity may be lower.",
                supports(result.edges)
            ),
            false => {
                "Any pressure at all moves the wall. Hold more of its edges, or fix one.".into()
            }
        },
        note: DUCTILE.into(),
        alarming: !resists,
        facts: vec![fact("Triangles", result.last.triangles)],
        checks: checks(&result.certificate),
        figures: vec![
            Figure::Drawing(draw(&result.pattern.0, result.pattern.1, units)),
            chart.figure(),
        ],
        tables: vec![
            Table {
                title: "Convergence".into(),
                columns: vec!["Triangles".into(), heading],
                rows: history
                    .map(|(triangles, bound)| vec![triangles.into(), bound.into()])
                    .collect(),
            },
            Table {
                title: "Yield lines".into(),
                columns: ends
                    .into_iter()
                    .chain(["Relative rotation".into()])
                    .collect(),
                rows: result.yield_lines.iter().map(line).collect(),
            },
        ],
        ..Presentation::default()
    }
}

/// Such as "its left and right edges pinned, its bottom edge fixed and its top edge free". An edge
/// that the document does not name is pinned, which the reader must be able to see.
fn supports(edges: [EdgeSupport; 4]) -> String {
    let kinds = [
        (EdgeSupport::Pinned, "pinned"),
        (EdgeSupport::Fixed, "fixed"),
        (EdgeSupport::Free, "free"),
    ];
    let mut clauses = Vec::new();
    for (kind, held) in kinds {
        let named = ["left", "right", "bottom", "top"].into_iter().zip(edges);
        let names: Vec<String> = named
            .filter(|(_, edge)| *edge == kind)
            .map(|(name, _)| name.into())
            .collect();
        match names.len() {
            0 => {}
            1 => clauses.push(format!("its {} edge {held}", names[0])),
            4 => clauses.push(format!("all four edges {held}")),
            _ => clauses.push(format!("its {} edges {held}", joined(&names))),
        }
    }
    joined(&clauses)
}

fn joined(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

fn draw(pattern: &YieldPattern, size: f64, units: &Units) -> Drawing {
    let mut deflection = Layer::new("Relative deflection", style::FIELD);
    pattern
        .triangles
        .iter()
        .for_each(|(corners, _)| deflection.push_still(corners.map(|corner| corner * size)));
    deflection.colour_by(
        &pattern
            .triangles
            .iter()
            .map(|triangle| triangle.1)
            .collect::<Vec<_>>(),
        [0.0, 1.0],
    );
    let mut edges = [
        ("Free edge", style::EDGE),
        ("Pinned edge", style::PINNED),
        ("Fixed edge", style::FIXED),
    ]
    .map(|(label, style)| Layer::new(label, style));
    pattern.boundary.iter().for_each(|(ends, restraint)| {
        edges[*restraint as usize].push_still(ends.map(|end| end * size))
    });
    let mut cracks = [
        Layer::new("Crack on the far face", style::SAGGING),
        Layer::new("Crack on the loaded face", style::HOGGING),
    ];
    for (ends, rotation) in &pattern.lines {
        let layer = &mut cracks[usize::from(*rotation < 0.0)];
        layer.push_still(ends.map(|end| end * size));
        layer.weights.push(rotation.abs().sqrt() as f32);
    }
    Drawing::new(
        "Yield lines",
        Point::zeros(),
        units.length,
        [deflection]
            .into_iter()
            .chain(edges)
            .chain(cracks)
            .collect(),
    )
}
