//! The collapse load of the same units as rigid blocks on dry joints, to compare the curve with.

use serde_json::json;

use super::options::Top;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::Limit;
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::Key;
use crate::structure::Description;
use crate::structure::expansion::model;
use crate::structure::templates::{LateralLoad, Template, Wall};

/// A block's freedoms are x, y and then its rotation.
const ROTATION: usize = 2;

/// The beam on top of the wall, in the document's units.
pub(super) struct Beam {
    pub top: Top,
    /// The downward force on it.
    pub precompression: f64,
    /// 1 if it is pushed to the right, and −1 if to the left.
    pub direction: f64,
}

/// The sideways force on the beam at collapse, in the document's unit. `None` if there is no
/// collapse load, or if the solver found none. That is no error, since the curve does not depend on
/// it.
pub(super) fn limit_load(
    description: &Description,
    wall: &Wall,
    beam: &Beam,
    bed: &ChosenLaw,
    monitor: Monitor,
) -> Result<Option<f64>> {
    let model = model(&dry_wall(description, wall, beam, bed)?)?;
    let mut system = model.assembly.system();

    // The beam is the only block that is not the template's, so it comes first.
    system.blocks[0].held[ROTATION] = beam.top != Top::Free;
    match Limit::associative(&system, monitor) {
        Ok(limit) => Ok(limit.verdict.multiplier()),
        Err(Error::Solver(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The wall under a weightless beam, which a live load of one unit of force pushes sideways. Its
/// joints have the bed joints' residual friction and their strength in compression.
fn dry_wall(
    description: &Description,
    wall: &Wall,
    beam: &Beam,
    bed: &ChosenLaw,
) -> Result<Description> {
    let units = description.units;
    let parameter = |key: Key| bed.parameters.get(key);
    let friction = parameter(Key::ResidualFriction).or(parameter(Key::Friction));
    let compressive_strength =
        parameter(Key::Compression).map(|strength| strength / units.stress.size());

    let unloaded = Template::Wall(Wall {
        top_load: 0.0,
        load: LateralLoad::None,
        ..wall.clone()
    });
    let Wall { length, height, .. } = *wall;
    let beam_top = height + wall.unit_height;
    let outline = [
        [0.0, height],
        [length, height],
        [length, beam_top],
        [0.0, beam_top],
    ];
    let middle = [length / 2.0, height];
    let on_beam = |case: &str, force: [f64; 2]| {
        json!({
            "type": "point",
            "case": case,
            "block": "beam",
            "at": middle,
            "force": force,
        })
    };

    Description::from_value(json!({
        "units": units,
        "thickness": description.thickness,
        "unit_weight": description.unit_weight,
        "template": unloaded,
        "joints": { "friction": friction, "compressive_strength": compressive_strength },
        "blocks": [{ "id": "beam", "unit_weight": 0, "polygon": outline }],
        "loads": [
            on_beam("dead", [0.0, -beam.precompression]),
            on_beam("live", [beam.direction, 0.0]),
        ],
    }))
}
