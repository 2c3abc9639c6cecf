//! Draws loads.

use crate::geometry::plane::Point;
use crate::present::drawing::Layer;
use crate::present::style;
use crate::structure::build::LoadMark;
use crate::structure::keys::blocks::Case;

/// The length of a load's arrow, as a share of the structure's size.
const ARROW: f64 = 0.13;

pub(super) fn fills(marks: &[(Case, LoadMark)]) -> [Layer; 2] {
    let mut layers = [
        Layer::new("Fill", style::FILL),
        Layer::new("Backing", style::BACKING),
    ];
    for (_, mark) in marks {
        if let LoadMark::Fill { outline, backing } = mark {
            layers[usize::from(*backing)].push_still(outline.iter().copied());
        }
    }
    layers
}

/// Arrows for a structure that fills `frame`.
pub(crate) fn loads(marks: &[(Case, LoadMark)], frame: [Point; 2]) -> [Layer; 2] {
    let mut layers = [
        Layer::new("Dead load", style::DEAD_LOAD),
        Layer::new("Live load", style::LIVE_LOAD),
    ];
    let length = ARROW * (frame[1] - frame[0]).max();
    let towards = |at: Point, force: Point, length: f64| {
        force
            .try_normalize(0.0)
            .map(|unit| vec![at - length * unit, at])
    };
    for (case, mark) in marks {
        let arrows: Vec<Vec<Point>> = match *mark {
            LoadMark::Fill { .. } => Vec::new(),
            LoadMark::Point { at, force } => towards(at, force, length).into_iter().collect(),
            LoadMark::Body { factor } => {
                let [low, high] = frame;
                let upwind = if factor.x < 0.0 {
                    high.x + 0.25 * length
                } else {
                    low.x - 0.25 * length
                };
                let heads = [0.3, 0.55, 0.8].map(|share| match factor.x.abs() >= factor.y.abs() {
                    true => Point::new(upwind, low.y + share * (high.y - low.y)),
                    false => Point::new(
                        low.x + (share - 0.05) * (high.x - low.x),
                        high.y + 0.8 * length,
                    ),
                });
                heads
                    .into_iter()
                    .filter_map(|head| towards(head, factor, 0.6 * length))
                    .collect()
            }
            LoadMark::Moment { at, moment } => {
                let angles = (0..=18).map(|step| moment.signum() * f64::from(step) * 0.26);
                vec![
                    angles
                        .map(|angle| at + 0.35 * length * Point::new(angle.cos(), angle.sin()))
                        .collect(),
                ]
            }
            LoadMark::Line { ends, intensities } => {
                let steps = (2.0 * (ends[1] - ends[0]).norm() / length)
                    .clamp(2.0, 24.0)
                    .round();
                let peak = intensities[0].norm().max(intensities[1].norm());
                let arrow = |step: u32| {
                    let [at, force] = [ends, intensities]
                        .map(|pair| pair[0].lerp(&pair[1], f64::from(step) / steps));
                    towards(at, force, 0.4 * length * force.norm() / peak)
                };
                (0..=steps as u32).filter_map(arrow).collect()
            }
        };
        arrows
            .into_iter()
            .for_each(|arrow| layers[usize::from(*case == Case::Live)].push_still(arrow));
    }
    layers
}
