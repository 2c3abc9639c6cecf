//! Draws a homogenized wall's mechanism and its stress field.

use super::meshed::Lower;
use super::result::Picture;
use crate::analyses::collapse::plane::loads::loads;
use crate::fem::bounds::drawing::{Sample, mechanism_layers, scale_top};
use crate::fem::bounds::mohr_radius;
use crate::geometry::plane::{Point, bounds, corners};
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::style;
use crate::schema::units::Units;

const RIGID_LABEL: &str = "Lintel or loaded unit";
/// The ground is drawn this share of the wall's size deep, and as far beyond each end.
const GROUND_MARGIN: f64 = 0.05;

/// The mechanism and the stress field, if each was found.
pub(super) fn drawings(picture: &Picture, units: &Units) -> Vec<Figure> {
    let mut figures = Vec::new();
    if let Some(upper) = &picture.bounds.upper {
        let layers = mechanism_layers(&upper.motion, picture.size, RIGID_LABEL);
        figures.push(with_ground_and_loads("Mechanism", layers, picture, units));
    }
    if let Some(lower) = &picture.bounds.lower {
        let layers = stress_layers(lower, picture, units);
        figures.push(with_ground_and_loads(
            "Stress field",
            layers,
            picture,
            units,
        ));
    }
    figures
}

fn with_ground_and_loads(
    title: &str,
    wall: [Layer; 3],
    picture: &Picture,
    units: &Units,
) -> Figure {
    let points = picture.bounds.mesh.points.iter();
    let frame @ [_, top_right] = bounds(points.map(|point| point * picture.size), 0.0);
    let margin = GROUND_MARGIN * picture.size;
    let mut ground = Layer::new("Support", style::SUPPORT);
    ground.push_still(corners([
        Point::repeat(-margin),
        Point::new(top_right.x + margin, 0.0),
    ]));

    let mut layers = vec![ground];
    layers.extend(wall);
    layers.extend(loads(&picture.marks, frame));
    Figure::Drawing(Drawing::new(title, Point::zeros(), units.length, layers))
}

/// The rigid parts, the masonry coloured by its greatest compression, and the mesh.
fn stress_layers(lower: &Lower, picture: &Picture, units: &Units) -> [Layer; 3] {
    let title = format!("Least principal stress ({})", units.stress);
    let mut rigid = Layer::new(RIGID_LABEL, style::SOLID);
    let mut masonry = Layer::new(&title, style::FIELD);
    let mut mesh = Layer::new("Mesh", style::MESH);

    let mut compressions = Vec::new();
    for triangle in 0..lower.mesh.triangles.len() {
        let outline = lower
            .mesh
            .corners(triangle)
            .map(|corner| corner * picture.size);
        let Some(mean) = lower.field.mean(triangle) else {
            rigid.push_still(outline);
            continue;
        };
        let stress = mean * picture.stress;
        compressions.push(Sample {
            // The least principal stress, with compression positive.
            value: mohr_radius(&stress) - (stress.x + stress.y) / 2.0,
            area: lower.mesh.area(triangle),
        });
        masonry.push_still(outline);
        mesh.push_still(outline);
    }

    let least_stresses: Vec<_> = compressions.iter().map(|sample| -sample.value).collect();
    masonry.colour_by(&least_stresses, [-scale_top(&compressions), 0.0]);
    [rigid, masonry, mesh]
}
