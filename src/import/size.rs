//! Judges whether a drawing has a believable size in its unit.

use super::drawn::Drawn;
use super::options::Request;
use crate::base::words::figure;
use crate::blocks::space::upright;
use crate::geometry::plane::typical;
use crate::geometry::space::{Point3, extent};
use crate::schema::units::LengthUnit::{self, Centimetre, Foot, Inch, Metre, Millimetre};
use crate::structure::keys::blocks::Block;

/// In metres: the least and the greatest length of a believable structure, and of its typical block.
const STRUCTURE: [f64; 2] = [0.08, 400.0];
const BLOCK: [f64; 2] = [0.008, 30.0];
/// In metres, a usual length of each. The likely unit is the one that comes nearest to them.
const USUAL_STRUCTURE: f64 = 4.0;
const USUAL_BLOCK: f64 = 0.6;

fn sides<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> Point3 {
    let corners = |block: &'a Block| {
        let flat = block.polygon.iter().map(|&at| upright(at.into()));
        flat.chain(block.vertices.iter().map(|&at| at.into()))
    };
    let [low, high] = extent(blocks.into_iter().flat_map(corners), 0.0);
    (high - low).sup(&Point3::zeros())
}

/// The width and height of the masonry, without its supports.
pub(super) fn of(blocks: &[Block]) -> [f64; 2] {
    let sides = sides(blocks.iter().filter(|block| !block.fixed));
    [sides.x.max(sides.y), sides.z]
}

/// The unit of the document. Only when tidying a file that states none is the likely one put in place of metres.
pub(super) fn settle_unit(drawn: &Drawn, request: &Request, notes: &mut Vec<String>) -> LengthUnit {
    let [wide, high] = of(&drawn.blocks);
    let structure = wide.max(high);
    let block = typical(
        drawn
            .blocks
            .iter()
            .filter(|block| !block.fixed)
            .map(|block| sides([block]).max()),
    );
    let describe = |unit: LengthUnit| {
        format!(
            "{} m wide and {} m high",
            figure(wide * unit.size(), 3),
            figure(high * unit.size(), 3)
        )
    };

    let is_believable = |unit: &LengthUnit| {
        let is_within =
            |length: f64, [least, most]: [f64; 2]| (least..=most).contains(&(length * unit.size()));
        is_within(structure, STRUCTURE) && is_within(block, BLOCK)
    };
    let oddness = |unit: &LengthUnit| {
        (structure * block * unit.size().powi(2) / (USUAL_STRUCTURE * USUAL_BLOCK))
            .ln()
            .abs()
    };
    let stated = request.unit.or(drawn.unit);
    let unit = stated.unwrap_or(Metre);
    let family: &[LengthUnit] = if matches!(unit, Foot | Inch) {
        &[Foot, Inch, Metre, Millimetre]
    } else {
        &[Metre, Centimetre, Millimetre]
    };
    let is_odd = structure > 0.0 && !is_believable(&unit);
    let likely = family
        .iter()
        .copied()
        .filter(|unit| is_odd && is_believable(unit))
        .min_by(|a, b| oddness(a).total_cmp(&oddness(b)));

    if stated.is_none() {
        let taken = likely.filter(|_| request.options.tidy);
        let assumed = taken.map_or("metres were assumed".to_owned(), |unit| {
            format!("{unit} was taken as the likely unit")
        });
        notes.push(format!(
            "The file gives no units ({}), so {assumed}, which makes it {}. If that is wrong, set the length unit.",
            drawn.missing_unit_hint,
            describe(taken.unwrap_or(Metre))
        ));
        if let Some(unit) = taken {
            return unit;
        }
    }
    if is_odd {
        let advice = match likely {
            Some(likely) => {
                format!(
                    "The likely unit is {likely}, in which it is {}. If so, set the length unit.",
                    describe(likely)
                )
            }
            None => "Check the drawing's scale and its unit.".to_owned(),
        };
        notes.push(format!(
            "In {unit} the masonry is {}, which is implausible. {advice}",
            describe(unit)
        ));
    }
    unit
}
