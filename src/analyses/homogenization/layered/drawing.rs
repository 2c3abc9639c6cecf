//! Draws a stack of layers, and words its check.

use super::Residuals;
use super::keys::Layers;
use crate::geometry::plane::Point;
use crate::materials::solids::von_mises::LayerState;
use crate::present::drawing::{Drawing, Layer};
use crate::present::presentation::{Figure, residuals};
use crate::present::style;
use crate::schema::units::Units;

/// The width drawn, over the thickness of the stack.
const WIDTH: f64 = 1.5;
/// The largest displacement drawn, as a share of the stack's thickness.
const TRAVEL: f64 = 0.15;
/// The largest strain drawn across a layer, so that none turns inside out.
const MAX_SQUEEZE: f64 = 0.6;

/// The layers in the xy plane, deformed as in `states` and coloured by one value each. Each can be
/// selected, to show its row of the table numbered `table`.
pub(super) fn draw(
    title: &str,
    layers: &Layers,
    states: &[LayerState],
    (label, values): (&str, Vec<f64>),
    table: usize,
    units: &Units,
) -> Figure {
    let half_width = WIDTH * layers.thickness() / 2.0;
    let stretch = Point::new(
        half_width * states.first().map_or(0.0, |state| state.strain[0]),
        0.0,
    );
    // The height of each face, and the motion of its middle.
    let mut faces = vec![(0.0, Point::zeros())];
    for (index, (layer, state)) in layers.list().iter().zip(states).enumerate() {
        let (height, motion) = faces[index];
        faces.push((
            height + layer.thickness,
            motion + layer.thickness * Point::new(state.strain[3], state.strain[1]),
        ));
    }
    let travel = faces
        .iter()
        .map(|face| face.1.amax())
        .fold(stretch.amax(), f64::max);
    let squeeze = states
        .iter()
        .map(|state| -state.strain[1])
        .fold(0.0, f64::max);
    let slowness = (travel / (TRAVEL * layers.thickness()))
        .max(squeeze / MAX_SQUEEZE)
        .max(f64::MIN_POSITIVE);
    let end = |(height, motion): (f64, Point), side: f64| {
        (
            Point::new(side * half_width, height),
            (motion + side * stretch) / slowness,
        )
    };

    let (mut field, mut outline) = (
        Layer::new(label, style::FIELD),
        Layer::new("Edge of a layer", style::OUTLINE),
    );
    let mut handles = Layer {
        table: Some(table),
        ..Layer::new("", style::UNSEEN)
    };
    for (&below, &above) in faces.iter().zip(&faces[1..]) {
        let corners = [
            end(below, -1.0),
            end(below, 1.0),
            end(above, 1.0),
            end(above, -1.0),
        ];
        field.push(corners);
        outline.push(corners.into_iter().chain([corners[0]]));
        let middle = (f64::midpoint(below.0, above.0), below.1.lerp(&above.1, 0.5));
        handles.push([end(middle, -1.0), end(middle, 1.0)]);
    }
    field.colour_by(
        &values,
        [f64::min, f64::max].map(|extreme| values.iter().copied().fold(0.0, extreme)),
    );
    Figure::Drawing(Drawing::new(
        title,
        Point::zeros(),
        units.length,
        vec![field, outline, handles],
    ))
}

pub(super) fn checks(found: &Residuals) -> Vec<(String, String)> {
    let Residuals {
        equilibrium,
        compatibility,
        strength,
    } = *found;
    residuals([
        ("Equilibrium", Some(equilibrium)),
        ("Yield", strength),
        ("Compatibility", Some(compatibility)),
    ])
}
