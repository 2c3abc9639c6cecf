//! Presents a homogenized wall's collapse out of its plane.

use super::panel::Supports;
use super::result::{MeshPressure, WallOutOfPlaneResult, YieldLine};
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::base::words::figure;
use crate::fem::bounds::plate::{EdgeSupport, YieldPattern};
use crate::geometry::plane::Point;
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::present::style;
use crate::schema::units::Units;

pub(super) fn present(result: &WallOutOfPlaneResult, units: &Units) -> Presentation {
    let unit = units.label("force/length²");
    let heading = format!("Upper bound ({unit})");
    let mut shown = Presentation {
        note: DUCTILITY_CAVEAT.into(),
        facts: vec![fact("Triangles", result.last.triangles)],
        checks: result.certificate.checks(),
        figures: vec![
            Figure::Drawing(pattern_drawing(&result.pattern, result.size, units)),
            convergence_chart(&result.refinements, &heading).figure(),
        ],
        tables: vec![
            convergence_table(&result.refinements, &heading),
            yield_line_table(&result.yield_lines, units),
        ],
        ..Presentation::default()
    };

    if result.last.upper_bound > 0.0 {
        let pressure = format!("{} {unit}", figure(result.last.upper_bound, 3));
        shown.headline = format!("≤ {pressure}");
        shown.caption = "upper bound on the pressure".into();
        shown.sentence = format!(
            "With {}, it collapses by a pressure of {pressure} on either face. \
             That is an upper bound: the true capacity may be lower.",
            supports_phrase(result.supports)
        );
    } else {
        shown.headline = "No resistance".into();
        shown.sentence =
            "Any pressure at all moves the wall. Hold more of its edges, or fix one.".into();
        shown.alarming = true;
    }
    shown
}

/// Such as "its left and right edges pinned, its bottom edge fixed and its top edge free". An edge
/// that the document does not name is pinned, which the reader must be able to see.
fn supports_phrase(supports: Supports) -> String {
    let kinds = [
        (EdgeSupport::Pinned, "pinned"),
        (EdgeSupport::Fixed, "fixed"),
        (EdgeSupport::Free, "free"),
    ];
    let mut clauses = Vec::new();
    for (kind, held) in kinds {
        let edges = supports
            .named()
            .into_iter()
            .filter(|&(_, support)| support == kind);
        let names: Vec<String> = edges.map(|(name, _)| name.into()).collect();
        match names.len() {
            0 => {}
            1 => clauses.push(format!("its {} edge {held}", names[0])),
            4 => clauses.push(format!("all four edges {held}")),
            _ => clauses.push(format!("its {} edges {held}", joined(&names))),
        }
    }
    joined(&clauses)
}

/// Such as "a, b and c".
fn joined(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

fn convergence_chart(refinements: &[MeshPressure], heading: &str) -> Chart {
    let points = refinements
        .iter()
        .map(|mesh| (mesh.triangles as f64, mesh.upper_bound));
    Chart::new("Convergence", "Triangles", heading).with("Upper bound", Marks::LineAndDots, points)
}

fn convergence_table(refinements: &[MeshPressure], heading: &str) -> Table {
    let row = |mesh: &MeshPressure| vec![(mesh.triangles as f64).into(), mesh.upper_bound.into()];
    Table {
        title: "Convergence".into(),
        columns: vec!["Triangles".into(), heading.into()],
        rows: refinements.iter().map(row).collect(),
    }
}

fn yield_line_table(lines: &[YieldLine], units: &Units) -> Table {
    let coordinates = ["From x", "From y", "To x", "To y"];
    let mut columns = coordinates
        .map(|name| format!("{name} ({})", units.length))
        .to_vec();
    columns.push("Relative rotation".into());

    let row = |line: &YieldLine| {
        let [[from_x, from_y], [to_x, to_y]] = line.ends;
        [from_x, from_y, to_x, to_y, line.rotation]
            .map(Entry::from)
            .to_vec()
    };
    Table {
        title: "Yield lines".into(),
        columns,
        rows: lines.iter().map(row).collect(),
    }
}

/// `size` is the length that 1 stands for in the pattern.
fn pattern_drawing(pattern: &YieldPattern, size: f64, units: &Units) -> Drawing {
    let mut deflection = Layer::new("Relative deflection", style::FIELD);
    for facet in &pattern.facets {
        deflection.push_still(facet.corners.map(|corner| corner * size));
    }
    let deflections: Vec<_> = pattern
        .facets
        .iter()
        .map(|facet| facet.deflection)
        .collect();
    deflection.colour_by(&deflections, [0.0, 1.0]);

    let mut free = Layer::new("Free edge", style::EDGE);
    let mut pinned = Layer::new("Pinned edge", style::PINNED);
    let mut fixed = Layer::new("Fixed edge", style::FIXED);
    for edge in &pattern.boundary {
        let layer = match edge.support {
            EdgeSupport::Free => &mut free,
            EdgeSupport::Pinned => &mut pinned,
            EdgeSupport::Fixed => &mut fixed,
        };
        layer.push_still(edge.ends.map(|end| end * size));
    }

    // A crack's width goes with the root of its rotation, so that the lesser ones can be seen.
    let mut sagging = Layer::new("Crack on the far face", style::SAGGING);
    let mut hogging = Layer::new("Crack on the loaded face", style::HOGGING);
    for hinge in &pattern.hinges {
        let layer = if hinge.rotation < 0.0 {
            &mut hogging
        } else {
            &mut sagging
        };
        layer.push_still(hinge.ends.map(|end| end * size));
        layer.weights.push(hinge.rotation.abs().sqrt() as f32);
    }

    let layers = vec![deflection, free, pinned, fixed, sagging, hogging];
    Drawing::new("Yield lines", Point::zeros(), units.length, layers)
}
