//! Presents the bounds on a homogenized wall's collapse in its plane.

use serde_json::json;

use super::run::{MeshBounds, Picture, WallCertificate, WallInPlaneResult};
use crate::analyses::collapse::limit::run::Status;
use crate::analyses::collapse::plane::loads::loads;
use crate::analyses::homogenization::strength::surface::DUCTILE;
use crate::analyses::homogenization::wall::Lower;
use crate::base::words::figure;
use crate::fem::bounds::drawing::{layers, typical};
use crate::geometry::plane::{Point, bounds, corners};
use crate::present::chart::{Chart, Marks};
use crate::present::drawing::{Drawing, Layer};
use crate::present::presentation::{Figure, Offer, Presentation, Table, fact, residuals};
use crate::present::style;
use crate::schema::units::Units;

/// The bounds are shown to this many digits.
const DIGITS: i32 = 3;
/// A bound this close to a round figure, in units of its last digit, is that figure.
const ROUND_OFF: f64 = 1e-3;

/// Rounds `outwards`, down for a lower bound and up for an upper, so that the figure is still a bound.
fn bound_figure(bound: f64, outwards: fn(f64) -> f64) -> String {
    if bound <= 0.0 {
        return figure(bound, DIGITS as usize);
    }
    let last_digit = 10_f64.powi((bound.log10().floor() as i32 + 1 - DIGITS).min(0));
    let steps = bound / last_digit;
    let whole = if (steps - steps.round()).abs() < ROUND_OFF {
        steps.round()
    } else {
        outwards(steps)
    };
    figure(whole * last_digit, DIGITS as usize)
}

/// The headline, its caption and the sentence.
fn verdict(result: &WallInPlaneResult) -> (String, String, String) {
    let lower = result
        .last
        .lower_bound
        .map(|bound| bound_figure(bound, f64::floor));
    let upper = result
        .last
        .upper_bound
        .map(|bound| bound_figure(bound, f64::ceil))
        .unwrap_or_default();
    let direction = result.picture.push.words();
    let for_load = if direction.is_empty() {
        String::new()
    } else {
        format!(", with the load{direction}")
    };
    let both_ways = if result.reversed.is_some() && !direction.is_empty() {
        " The other way it carries at least as much."
    } else {
        ""
    };

    match (result.status, lower) {
        (Status::Collapse, Some(lower)) => (
            format!("{lower} to {upper}"),
            format!("lower and upper bounds on the collapse multiplier{for_load}"),
            format!(
                "Carries {lower} times the live load{direction}, and collapses by {upper} times it.{both_ways}"
            ),
        ),
        (Status::Collapse, None) => (
            format!("≤ {upper}"),
            format!("upper bound only{for_load}"),
            format!(
                "The wall was not shown to carry even its dead load. \
                 It collapses by {upper} times the live load{direction}."
            ),
        ),
        (Status::Unstable, _) => (
            "Unstable".into(),
            String::new(),
            "Cannot carry its dead load.".into(),
        ),
        (Status::Unbounded, _) => (
            "Unbounded".into(),
            String::new(),
            format!(
                "Only crushing would bring it down{for_load}, and no compressive strength is given.{both_ways}"
            ),
        ),
    }
}

pub(super) fn present(result: &WallInPlaneResult, units: &Units) -> Presentation {
    let MeshBounds {
        lower_bound,
        triangles,
        ..
    } = result.last;
    let (headline, caption, sentence) = verdict(result);
    let series = |bound: fn(&MeshBounds) -> Option<f64>| {
        result
            .refinements
            .iter()
            .filter_map(move |mesh| Some((mesh.triangles as f64, bound(mesh)?)))
    };
    let chart = Chart::new("Convergence", "Triangles", "Multiplier")
        .with(
            "Upper bound",
            Marks::LineAndDots,
            series(|mesh| mesh.upper_bound),
        )
        .with(
            "Lower bound",
            Marks::LineAndDots,
            series(|mesh| mesh.lower_bound),
        );
    let row = |mesh: &MeshBounds| {
        vec![
            (mesh.triangles as f64).into(),
            mesh.lower_bound.into(),
            mesh.upper_bound.into(),
        ]
    };
    let gap = result
        .gap
        .map(|gap| fact("Gap", format!("{}%", figure(100.0 * gap, 2))));
    let mut blocks = json!({ "type": "limit", "flow": "associative" });
    if result.reversed.is_some() {
        blocks["both_ways"] = true.into();
    }
    Presentation {
        headline,
        caption,
        sentence,
        note: DUCTILE.into(),
        alarming: lower_bound.is_none_or(|lower| lower == 0.0),
        facts: gap
            .into_iter()
            .chain([fact("Triangles", triangles)])
            .collect(),
        checks: checks(&result.certificate),
        figures: drawings(&result.picture, units)
            .chain((result.status == Status::Collapse).then(|| chart.figure()))
            .collect(),
        tables: vec![Table {
            title: "Convergence".into(),
            columns: ["Triangles", "Lower bound", "Upper bound"]
                .map(Into::into)
                .into(),
            rows: result.refinements.iter().map(row).collect(),
        }],
        offers: vec![Offer {
            label: "Compare with blocks".into(),
            analysis: blocks,
        }],
        ..Presentation::default()
    }
}

pub(crate) fn checks(certificate: &WallCertificate) -> Vec<(String, String)> {
    [
        crate::analyses::homogenization::strength::surface_view::checks(&certificate.field),
        residuals([("Work balance", certificate.work_balance)]),
    ]
    .concat()
}

fn drawings(picture: &Picture, units: &Units) -> impl Iterator<Item = Figure> {
    let frame = bounds(
        picture
            .bounds
            .mesh
            .points
            .iter()
            .map(|point| point * picture.size),
        0.0,
    );
    let mut ground = Layer::new("Support", style::SUPPORT);
    let margin = 0.05 * picture.size;
    ground.push_still(corners([
        Point::repeat(-margin),
        Point::new(frame[1].x + margin, 0.0),
    ]));
    let mechanism = picture.bounds.upper.as_ref().map(|upper| {
        (
            "Mechanism",
            layers(&upper.motion, picture.size, "Lintel or loaded unit"),
        )
    });
    let stresses = picture
        .bounds
        .lower
        .as_ref()
        .map(|lower| ("Stress field", stresses(picture, lower, units)));
    mechanism
        .into_iter()
        .chain(stresses)
        .map(move |(title, layers)| {
            let layers = [ground.clone()]
                .into_iter()
                .chain(layers)
                .chain(loads(&picture.marks, frame));
            Figure::Drawing(Drawing::new(
                title,
                Point::zeros(),
                units.length,
                layers.collect(),
            ))
        })
}

fn stresses(
    Picture { size, stress, .. }: &Picture,
    Lower { mesh, field, .. }: &Lower,
    units: &Units,
) -> [Layer; 3] {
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
            values.push((
                ((mean.x - mean.y) / 2.0).hypot(mean.z) - (mean.x + mean.y) / 2.0,
                mesh.area(triangle),
            ));
            layers[2].push_still(outline);
        }
    }
    layers[1].colour_by(
        &values.iter().map(|value| -value.0).collect::<Vec<_>>(),
        [-typical(values), 0.0],
    );
    layers
}
