//! Draws a stack of layers, and words its check.

use super::check::Residuals;
use super::keys::Layers;
use super::stack::{XX, XY, YY};
use crate::geometry::plane::Point;
use crate::materials::solids::von_mises::LayerState;
use crate::present::drawing::{Drawing, Layer};
use crate::present::figure::Figure;
use crate::present::presentation::residual_facts;
use crate::present::style;
use crate::schema::units::Units;

/// The width drawn, over the thickness of the stack.
const ASPECT_RATIO: f64 = 1.5;
/// The largest displacement drawn, as a share of the stack's thickness.
const MAX_DISPLACEMENT: f64 = 0.15;
/// The largest strain drawn across a layer, so that none turns inside out.
const MAX_SQUEEZE: f64 = 0.6;

/// One value for each layer, by which to colour it.
pub(super) struct Field<'a> {
    pub label: &'a str,
    pub values: Vec<f64>,
}

/// A level line through the stack.
#[derive(Clone, Copy, Default)]
struct Level {
    height: f64,
    /// The displacement of its middle.
    displacement: Point,
}

/// The layers in the xy plane, deformed as in `states` and coloured by `field`. Each can be
/// selected, to show its row of the table numbered `table`.
pub(super) fn draw_stack(
    title: &str,
    layers: &Layers,
    states: &[LayerState],
    field: Field,
    table: usize,
    units: &Units,
) -> Figure {
    // The layers share εxx, so every face stretches alike.
    let half_width = ASPECT_RATIO * layers.thickness() / 2.0;
    let strain_x = states.first().map_or(0.0, |state| state.strain[XX]);
    let stretch = Point::new(half_width * strain_x, 0.0);

    let faces = faces(layers, states);
    let reduction = displacement_reduction(layers, states, &faces, stretch);
    let ends = |level: Level| {
        [-1.0, 1.0].map(|side: f64| {
            let position = Point::new(side * half_width, level.height);
            (position, (level.displacement + side * stretch) / reduction)
        })
    };

    let mut fill = Layer::new(field.label, style::FIELD);
    let mut outline = Layer::new("Edge of a layer", style::OUTLINE);
    let mut handles = Layer {
        table: Some(table),
        ..Layer::new("", style::UNSEEN)
    };
    for (&below, &above) in faces.iter().zip(&faces[1..]) {
        let [lower_left, lower_right] = ends(below);
        let [upper_left, upper_right] = ends(above);
        fill.push([lower_left, lower_right, upper_right, upper_left]);
        outline.push([lower_left, lower_right, upper_right, upper_left, lower_left]);
        handles.push(ends(Level {
            height: f64::midpoint(below.height, above.height),
            displacement: below.displacement.lerp(&above.displacement, 0.5),
        }));
    }

    let lowest = field.values.iter().copied().fold(0.0, f64::min);
    let highest = field.values.iter().copied().fold(0.0, f64::max);
    fill.colour_by(&field.values, [lowest, highest]);
    Figure::Drawing(Drawing::new(
        title,
        Point::zeros(),
        units.length,
        vec![fill, outline, handles],
    ))
}

/// The faces of the layers, from the bottom up.
fn faces(layers: &Layers, states: &[LayerState]) -> Vec<Level> {
    let mut face = Level::default();
    let mut faces = vec![face];
    for (layer, state) in layers.list().iter().zip(states) {
        face.height += layer.thickness;
        face.displacement += layer.thickness * Point::new(state.strain[XY], state.strain[YY]);
        faces.push(face);
    }
    faces
}

/// What to divide the displacements by, so that they are as large as the drawing's limits allow.
fn displacement_reduction(
    layers: &Layers,
    states: &[LayerState],
    faces: &[Level],
    stretch: Point,
) -> f64 {
    let displacement = faces
        .iter()
        .map(|face| face.displacement.amax())
        .fold(stretch.amax(), f64::max);
    let squeeze = states
        .iter()
        .map(|state| -state.strain[YY])
        .fold(0.0, f64::max);

    let for_displacement = displacement / (MAX_DISPLACEMENT * layers.thickness());
    let for_squeeze = squeeze / MAX_SQUEEZE;
    for_displacement.max(for_squeeze).max(f64::MIN_POSITIVE)
}

pub(super) fn checks(found: &Residuals) -> Vec<(String, String)> {
    let Residuals {
        equilibrium,
        compatibility,
        strength,
    } = *found;
    residual_facts([
        ("Equilibrium", Some(equilibrium)),
        ("Yield", strength),
        ("Compatibility", Some(compatibility)),
    ])
}
