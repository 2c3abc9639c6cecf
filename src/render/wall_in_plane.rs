//! Presents the bounds on a homogenised wall's collapse in its plane.

use serde_json::json;

use super::chart::{Chart, Marks};
use super::drawing::{Drawing, Layer};
use super::loads::loads;
use super::motion::{self, typical};
use super::presentation::{Figure, Offer, Presentation, Table, fact, residuals};
use super::{style, surface};
use crate::analysis::limit::Status;
use crate::analysis::surface::DUCTILE;
use crate::analysis::wall_in_plane::{MeshBounds, Picture, WallCertificate, WallInPlaneResult};
use crate::document::units::Units;
use crate::geometry::{Point, bounds, corners};
use crate::homogenization::wall::in_plane::Lower;
use crate::words::figure;

pub(super) fn present(result: &WallInPlaneResult, units: &Units) -> Presentation {
    let MeshBounds { lower_bound, upper_bound, triangles } = result.last;
    let (headline, caption, sentence) =
        match (result.status, [lower_bound, upper_bound].map(|bound| bound.map(|bound| figure(bound, 3)))) {
            (Status::Collapse, [Some(lower), Some(upper)]) => (
                format!("{lower} to {upper}"),
                "lower and upper bounds on the collapse multiplier",
                format!("Carries {lower} times the live load, and collapses by {upper} times it."),
            ),
            (Status::Collapse, [_, upper]) => (
                format!("≤ {}", upper.unwrap_or_default()),
                "upper bound only",
                "The wall was not shown to carry even its dead load.".into(),
            ),
            (Status::Unstable, _) => ("Unstable".into(), "", "Cannot carry its dead load.".into()),
            (Status::Unbounded, _) => (
                "Unbounded".into(),
                "",
                "Only crushing would bring it down, and no compressive strength is given.".into(),
            ),
        };
    let series = |bound: fn(&MeshBounds) -> Option<f64>| {
        result.refinements.iter().filter_map(move |mesh| Some((mesh.triangles as f64, bound(mesh)?)))
    };
    let chart = Chart::new("Convergence", "Triangles", "Multiplier")
        .with("Upper bound", Marks::LineAndDots, series(|mesh| mesh.upper_bound))
        .with("Lower bound", Marks::LineAndDots, series(|mesh| mesh.lower_bound));
    let row =
        |mesh: &MeshBounds| vec![(mesh.triangles as f64).into(), mesh.lower_bound.into(), mesh.upper_bound.into()];
    let gap = result.gap.map(|gap| fact("Gap", format!("{}%", figure(100.0 * gap, 2))));
    let blocks = json!({ "type": "limit", "flow": "associative" });
    Presentation {
        headline,
        caption: caption.into(),
        sentence,
        note: DUCTILE.into(),
        alarming: lower_bound.is_none(),
        facts: gap.into_iter().chain([fact("Triangles", triangles)]).collect(),
        checks: checks(&result.certificate),
        figures: drawings(&result.picture, units)
            .chain((result.status == Status::Collapse).then(|| chart.figure()))
            .collect(),
        tables: vec![Table {
            title: "Convergence".into(),
            columns: ["Triangles", "Lower bound", "Upper bound"].map(Into::into).into(),
            rows: result.refinements.iter().map(row).collect(),
        }],
        offers: vec![Offer { label: "Compare with blocks".into(), analysis: blocks }],
        ..Presentation::default()
    }
}

pub(super) fn checks(certificate: &WallCertificate) -> Vec<(String, String)> {
    [surface::checks(&certificate.field), residuals([("Work balance", certificate.work_balance)])].concat()
}

fn drawings(picture: &Picture, units: &Units) -> impl Iterator<Item = Figure> {
    let frame = bounds(picture.bounds.mesh.points.iter().map(|point| point * picture.size), 0.0);
    let mut ground = Layer::new("Support", style::SUPPORT);
    let margin = 0.05 * picture.size;
    ground.push_still(corners([Point::repeat(-margin), Point::new(frame[1].x + margin, 0.0)]));
    let mechanism = picture
        .bounds
        .upper
        .as_ref()
        .map(|upper| ("Mechanism", motion::layers(&upper.1, picture.size, "Lintel or loaded unit")));
    let stresses = picture.bounds.lower.as_ref().map(|lower| ("Stress field", stresses(picture, lower, units)));
    mechanism.into_iter().chain(stresses).map(move |(title, layers)| {
        let layers = [ground.clone()].into_iter().chain(layers).chain(loads(&picture.marks, frame));
        Figure::Drawing(Drawing::new(title, Point::zeros(), units.length, layers.collect()))
    })
}

fn stresses(Picture { size, stress, .. }: &Picture, Lower { mesh, field, .. }: &Lower, units: &Units) -> [Layer; 3] {
    let title = format!("Least principal stress ({})", units.stress);
    let mut layers = [
        Layer::new("Lintel or loaded unit", style::SOLID),
        Layer::new(&title, style::FIELD),
        Layer::new("Mesh", style::MESH),
    ];
    let mut values = Vec::new();
    for triangle in 0..mesh.triangles.len() {
        let mean = field.mean(triangle);
        let outline = mesh.corners(triangle).map(|corner| corner * *size);
        layers[usize::from(mean.is_some())].push_still(outline);
        if let Some(mean) = mean.map(|mean| mean * *stress) {
            values.push((((mean.x - mean.y) / 2.0).hypot(mean.z) - (mean.x + mean.y) / 2.0, mesh.area(triangle)));
            layers[2].push_still(outline);
        }
    }
    layers[1].colour_by(&values.iter().map(|value| -value.0).collect::<Vec<_>>(), [-typical(values), 0.0]);
    layers
}
