//! Walls with returns, a barrel vault and a dome.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Parts, arch, wall};
use crate::base::error::{Error, Result};
use crate::blocks::space::{prism, upright};
use crate::geometry::plane::{Point, corners};
use crate::geometry::space::{Point3, around, extent};
use crate::structure::keys::blocks::{Block, Case, Freedom, Load, MAX_BLOCKS};
use crate::structure::keys::solid_templates::{Dome, HeldEdges, Plan, Vault, Walls};
use crate::structure::keys::template::{Arch, ArchLoad, LateralLoad, Wall, WallBond};

/// A block in space.
pub(crate) fn solid_block(
    id: String,
    (vertices, faces): (Vec<Point3>, Vec<Vec<usize>>),
    fixed: bool,
) -> Block {
    Block {
        id,
        vertices: vertices.into_iter().map(Into::into).collect(),
        faces,
        fixed,
        ..Block::default()
    }
}

pub(crate) fn cuboid([low, high]: [Point3; 2]) -> (Vec<Point3>, Vec<Vec<usize>>) {
    let face = |z: f64| {
        corners([low.xy(), high.xy()])
            .map(|corner| corner.push(z))
            .into()
    };
    prism(face(high.z), face(low.z))
}

/// Level ground a little wider than what stands on it.
pub(crate) fn ground_under(blocks: &[Block], id: String) -> Block {
    let [low, high] = extent(
        blocks
            .iter()
            .flat_map(|block| &block.vertices)
            .map(|&vertex| vertex.into()),
        0.0,
    );
    let margin = 0.06 * (high - low).max();
    let depth = Point3::new(margin, margin, margin / 2.0);
    solid_block(
        id,
        cuboid([low - depth, high.xy().add_scalar(margin).push(low.z)]),
        true,
    )
}

fn finished(blocks: Vec<Block>, direction: f64) -> Parts {
    // Rounded, so that a right angle leaves nothing along the other axis.
    let [y, x] = <[f64; 2]>::from(direction.to_radians().sin_cos())
        .map(|part| (part * 1e15).round() / 1e15 + 0.0);
    let load = Load::Body {
        case: Case::Live,
        factor: Point3::new(x, y, 0.0).into(),
        block: None,
    };
    Parts {
        blocks,
        loads: vec![load],
        ..Parts::default()
    }
}

fn check_count(blocks: f64) -> Result<()> {
    match blocks > MAX_BLOCKS as f64 {
        true => Err(Error::input(
            "template",
            format!("it would have over {MAX_BLOCKS} blocks; use larger units"),
        )),
        false => Ok(()),
    }
}

/// The façade's outer face is y = 0, and the returns run back from it.
pub(super) fn walls(given: &Walls) -> Result<Parts> {
    let Walls {
        length,
        height,
        thickness,
        unit_length,
        unit_height,
        bond,
        ..
    } = *given;
    let (load, openings) = (LateralLoad::None, given.openings.clone());
    let facade = Wall {
        bond,
        length,
        height,
        unit_length,
        unit_height,
        top_load: 0.0,
        load,
        openings,
        lintel_bearing: None,
    };
    let depth = given.return_length.unwrap_or(length / 2.0);
    let returns = [given.plan != Plan::Straight, given.plan == Plan::UShape];
    let margins = returns.map(|present| if present { thickness } else { 0.0 });
    if returns[0] && (depth <= thickness || length <= margins[0] + margins[1]) {
        return Err(Error::input(
            "template.thickness",
            "it leaves no room for the returns; make the walls thinner or longer",
        ));
    } else if let Some(index) = given
        .openings
        .iter()
        .position(|at| at.x <= margins[0] || at.x + at.width >= length - margins[1])
    {
        return Err(Error::input(
            format!("template.openings[{index}]"),
            "the opening reaches an end of the façade; move it in",
        ));
    }
    let courses = wall::courses(&facade);
    check_count(courses * ((length + 2.0 * depth * f64::from(returns[0])) / unit_length + 3.0))?;
    let (holes, mut blocks) = (wall::holes(&facade, courses)?, Vec::new());
    for course in 0..courses as usize {
        let [bottom, top] = [course, course + 1].map(|level| height * level as f64 / courses);
        let mut add = |id: String, [x, y]: [[f64; 2]; 2], held: bool| {
            let block = solid_block(
                id,
                cuboid([
                    Point3::new(x[0], y[0], bottom),
                    Point3::new(x[1], y[1], top),
                ]),
                false,
            );
            blocks.push(Block {
                restrained: Vec::from_iter(held.then_some(Freedom::Y)),
                ..block
            });
        };
        // In running bond these courses start with half a unit, which at a bonded corner is the return's end.
        let halved = course.is_multiple_of(2);
        let through = halved && given.bonded;
        let kept = if through {
            [margins[0], length - margins[1]]
        } else {
            [0.0, length]
        };
        let pieces = trimmed(wall::pieces(&facade, &holes, course), kept, unit_length);
        for (index, &x) in pieces.iter().enumerate() {
            let edge = match given.held_edges {
                HeldEdges::None => false,
                HeldEdges::Left => index == 0,
                HeldEdges::Both => index == 0 || index + 1 == pieces.len(),
            };
            add(
                format!("{}-{}", course + 1, index + 1),
                [x, [0.0, thickness]],
                edge && halved && !returns[0],
            );
        }
        let shift = if bond == WallBond::Running && !halved {
            0.5
        } else {
            0.0
        };
        let joints = |unit: u32| [unit, unit + 1].map(|end| (f64::from(end) - shift) * unit_length);
        let run = (0..)
            .map(joints)
            .take_while(|unit| returns[0] && unit[0] < depth)
            .collect();
        let run = trimmed(
            run,
            [if through { 0.0 } else { thickness }, depth],
            unit_length,
        );
        let sides = [
            ("left", [0.0, thickness]),
            ("right", [length - thickness, length]),
        ];
        for ((side, x), _) in sides
            .into_iter()
            .zip(returns)
            .filter(|(_, present)| *present)
        {
            run.iter().zip(1..).for_each(|(&y, number)| {
                add(format!("{side}-{}-{number}", course + 1), [x, y], false)
            });
        }
    }
    blocks.push(ground_under(&blocks, "ground".to_owned()));
    Ok(finished(blocks, given.direction))
}

/// Cuts a course to a stretch. A sliver that is left at either end joins its neighbour.
fn trimmed(pieces: Vec<[f64; 2]>, [from, to]: [f64; 2], unit: f64) -> Vec<[f64; 2]> {
    let mut pieces: Vec<_> = pieces
        .into_iter()
        .map(|[a, b]| [a.max(from), b.min(to)])
        .filter(|[a, b]| b - a > 1e-9 * unit)
        .collect();
    let sliver = |[a, b]: [f64; 2]| b - a < wall::SHORTEST_PIECE * unit;
    pieces.dedup_by(|after, before| {
        let joined = after[0] == before[1]
            && (before[0] == from && sliver(*before) || after[1] == to && sliver(*after));
        before[1] = if joined { after[1] } else { before[1] };
        joined
    });
    pieces
}

/// The origin is at mid-span of the near end, level with the springings.
pub(super) fn vault(vault: &Vault) -> Result<Parts> {
    let Vault {
        length,
        units_along,
        ..
    } = *vault;
    check_count(f64::from(vault.ring.voussoirs) * f64::from(units_along + 1))?;
    let (ring, load) = (vault.ring.clone(), ArchLoad::None);
    let section = Arch {
        ring,
        pier_height: 0.0,
        pier_width: None,
        pier_courses: 1,
        load,
        load_position: 0.0,
        tilt: 0.0,
    };
    let mut blocks = Vec::new();
    for (course, block) in arch::parts(&section)?.blocks.into_iter().enumerate() {
        let face = |y: f64| {
            block
                .polygon
                .iter()
                .map(|&at| upright(at.into()) + Point3::y() * y)
                .collect()
        };
        let unit = length / f64::from(units_along);
        let breaks_joint = vault.bond == WallBond::Running && course % 2 == 1 && units_along > 1;
        let shift = if breaks_joint { 0.5 } else { 0.0 };
        let units = (0..=units_along)
            .map(|number| [number, number + 1].map(|end| (f64::from(end) - shift) * unit));
        let run = if block.fixed {
            vec![[0.0, length]]
        } else {
            trimmed(units.collect(), [0.0, length], unit)
        };
        for ([from, to], number) in run.into_iter().zip(1..) {
            let id = if block.fixed {
                block.id.clone()
            } else {
                format!("{}-{number}", course + 1)
            };
            blocks.push(solid_block(id, prism(face(from), face(to)), block.fixed));
        }
    }
    Ok(finished(blocks, vault.direction))
}

/// A hemisphere about the origin. Each block is two flat-faced sectors, so that it can bed on two below it.
pub(super) fn dome(dome: &Dome) -> Result<Parts> {
    let Dome {
        span,
        thickness,
        courses,
        units_around,
        ..
    } = *dome;
    check_count(f64::from(courses) * f64::from(units_around))?;
    let mut blocks = Vec::new();
    for (course, unit) in
        (0..courses).flat_map(|course| (0..units_around).map(move |unit| (course, unit)))
    {
        let rise = |level: u32| {
            (FRAC_PI_2 - dome.oculus.to_radians()) * f64::from(level) / f64::from(courses)
        };
        let section = corners([
            Point::new(span / 2.0, rise(course)),
            Point::new(span / 2.0 + thickness, rise(course + 1)),
        ]);
        let shift = if dome.bond == WallBond::Running {
            course % 2
        } else {
            0
        };
        let vertices = (0..3).flat_map(|step| {
            let turn = TAU * f64::from(2 * unit + shift + step) / f64::from(2 * units_around);
            section.map(|at| {
                at.x * Point3::new(at.y.cos() * turn.cos(), at.y.cos() * turn.sin(), at.y.sin())
            })
        });
        let mut faces = vec![vec![0, 1, 2, 3], vec![11, 10, 9, 8]];
        faces.extend(
            [[0, 1, 2, 3], [4, 5, 6, 7]]
                .iter()
                .flat_map(|ring| around(ring))
                .map(|[a, b]| vec![b, a, a + 4, b + 4]),
        );
        blocks.push(solid_block(
            format!("{}-{}", course + 1, unit + 1),
            (vertices.collect(), faces),
            false,
        ));
    }
    blocks.push(ground_under(&blocks, "ground".to_owned()));
    Ok(finished(blocks, dome.direction))
}
