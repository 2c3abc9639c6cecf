//! Judges whether a drawing has a believable size in its unit.

use std::ops::RangeInclusive;

use super::drawn::Drawn;
use super::options::Request;
use crate::base::words::figure;
use crate::blocks::space::upright;
use crate::geometry::plane::median;
use crate::geometry::space::{Point3, extent};
use crate::schema::units::LengthUnit::{self, Centimetre, Foot, Inch, Metre, Millimetre};
use crate::structure::keys::blocks::Block;

/// In metres: the length of a believable structure, and of its typical block.
const STRUCTURE: RangeInclusive<f64> = 0.08..=400.0;
const BLOCK: RangeInclusive<f64> = 0.008..=30.0;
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

/// The lengths by which a unit is judged, in the file's own numbers.
struct Lengths {
    width: f64,
    height: f64,
    typical_block: f64,
}

impl Lengths {
    fn measure(blocks: &[Block]) -> Self {
        let [width, height] = of(blocks);
        let stones = blocks.iter().filter(|block| !block.fixed);
        let typical_block = median(stones.map(|block| sides([block]).max()));
        Self {
            width,
            height,
            typical_block,
        }
    }

    fn overall(&self) -> f64 {
        self.width.max(self.height)
    }

    fn is_believable(&self, unit: LengthUnit) -> bool {
        STRUCTURE.contains(&(self.overall() * unit.size()))
            && BLOCK.contains(&(self.typical_block * unit.size()))
    }

    /// How far the lengths are from the usual ones, on a logarithmic scale.
    fn oddness(&self, unit: LengthUnit) -> f64 {
        let product = self.overall() * self.typical_block * unit.size().powi(2);
        (product / (USUAL_STRUCTURE * USUAL_BLOCK)).ln().abs()
    }

    /// The best unit to put in place of one that is not believable.
    fn likely_unit(&self, doubted: LengthUnit) -> Option<LengthUnit> {
        let family: &[LengthUnit] = if matches!(doubted, Foot | Inch) {
            &[Foot, Inch, Metre, Millimetre]
        } else {
            &[Metre, Centimetre, Millimetre]
        };
        family
            .iter()
            .copied()
            .filter(|&unit| self.is_believable(unit))
            .min_by(|&a, &b| self.oddness(a).total_cmp(&self.oddness(b)))
    }

    fn describe(&self, unit: LengthUnit) -> String {
        format!(
            "{} m wide and {} m high",
            figure(self.width * unit.size(), 3),
            figure(self.height * unit.size(), 3)
        )
    }
}

/// The unit of the document. Only when tidying a file that states none is the likely one put in
/// place of metres.
pub(super) fn settle_unit(drawn: &Drawn, request: &Request, notes: &mut Vec<String>) -> LengthUnit {
    let lengths = Lengths::measure(&drawn.blocks);
    let stated = request.unit.or(drawn.unit);
    let unit = stated.unwrap_or(Metre);
    let is_odd = lengths.overall() > 0.0 && !lengths.is_believable(unit);
    let likely = if is_odd {
        lengths.likely_unit(unit)
    } else {
        None
    };

    if stated.is_none() {
        let taken = if request.options.tidy { likely } else { None };
        let assumed = taken.map_or("metres were assumed".to_owned(), |unit| {
            format!("{unit} was taken as the likely unit")
        });
        notes.push(format!(
            "The file gives no units ({}), so {assumed}, which makes it {}. If that is wrong, \
             set the length unit.",
            drawn.missing_unit_hint,
            lengths.describe(taken.unwrap_or(Metre))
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
                    lengths.describe(likely)
                )
            }
            None => "Check the drawing's scale and its unit.".to_owned(),
        };
        notes.push(format!(
            "In {unit} the masonry is {}, which is implausible. {advice}",
            lengths.describe(unit)
        ));
    }
    unit
}
