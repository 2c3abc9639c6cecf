//! The strengths of a cell's parts, and the cell meshed.

use std::sync::Arc;

use crate::analyses::homogenization::cell::pattern::{Part, Pattern};
use crate::fem::bounds::{Criterion, JointLaw, Mesh, Region, Sheet};
use crate::geometry::plane::Point;

/// Where a surface must be closed, an unlimited strength is this many times the typical stress.
/// A wall's toe then needs about 1/2000 of its length.
const UNLIMITED: f64 = 2000.0;
/// Grid lines closer than this share of the period are one line.
const COINCIDENT: f64 = 1e-7;

#[derive(Debug, Clone)]
pub(crate) struct Masonry {
    pub pattern: Pattern,
    pub law: JointLaw,
    /// Tensile and compressive strengths, infinite if there is no limit.
    pub unit: [f64; 2],
    pub mortar: [f64; 2],
    pub unfilled: bool,
}

/// How stresses are made numbers of order one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scale {
    pub stress: f64,
    /// The scaled stress at which an open surface is cut off.
    pub cap: f64,
}

impl Masonry {
    /// `working` is a stress that the loads cause, or zero.
    pub fn scale(&self, working: f64) -> Scale {
        let JointLaw {
            cohesion,
            tension,
            compression,
            ..
        } = self.law;
        let crushing = [compression, self.unit[1]];
        let weakest = |strengths: &[f64]| {
            strengths
                .iter()
                .copied()
                .filter(|&strength| strength > 0.0)
                .fold(f64::INFINITY, f64::min)
        };
        let shearing = weakest(&[cohesion, crushing[0], crushing[1]]);
        let bond = if cohesion > 0.0 {
            weakest(&[shearing, tension.max(0.0), self.unit[0]]).max(1e-3 * shearing)
        } else {
            0.0
        };
        let stress = [bond.max(working), 1e-2 * shearing]
            .into_iter()
            .find(|stress| stress.is_normal())
            .unwrap_or(1.0);
        let finite = crushing
            .into_iter()
            .filter(|strength| strength.is_finite())
            .fold(cohesion, f64::max);
        Scale {
            stress,
            cap: (20.0 * finite / stress).clamp(UNLIMITED, 500.0 * UNLIMITED),
        }
    }

    pub fn scaled_law(&self, scale: Scale) -> JointLaw {
        let JointLaw {
            friction,
            cohesion,
            tension,
            compression,
        } = self.law;
        let [cohesion, tension, compression] =
            [cohesion, tension, compression].map(|stress| stress / scale.stress);
        JointLaw {
            friction,
            cohesion,
            tension,
            compression,
        }
    }

    /// Whether anything but the joints' faces can yield.
    pub fn is_meshed(&self) -> bool {
        let Pattern {
            bed_thickness,
            head_thickness,
            ..
        } = self.pattern;
        self.unit.iter().any(|strength| strength.is_finite())
            || bed_thickness > 0.0
            || (head_thickness > 0.0 && !self.unfilled)
    }

    /// One period, with lengths divided by its longer side.
    pub(super) fn sheet(&self, scale: Scale, refinement: u32) -> Sheet {
        let (pattern, law, size) = (
            &self.pattern,
            self.scaled_law(scale),
            self.pattern.size().max(),
        );
        let limited = |mut criterion: Criterion, [tension, compression]: [f64; 2]| {
            criterion.add_uniaxial(tension / scale.stress, compression / scale.stress);
            Some(Arc::new(criterion)).filter(|criterion| !criterion.circles.is_empty())
        };
        let (unit, mortar) = (
            limited(Criterion::default(), self.unit),
            limited(law.as_mortar(), self.mortar),
        );
        let mut regions = Vec::new();
        let region = |at: Point| {
            regions.push(match pattern.part_at(at * size) {
                Part::HeadJoint if self.unfilled => return None,
                Part::HeadJoint | Part::BedJoint => Region {
                    criterion: mortar.clone(),
                    unit: None,
                },
                Part::Unit => {
                    let (index, centre) = self.unit_at(at * size);
                    Region {
                        criterion: unit.clone(),
                        unit: Some((index, centre / size)),
                    }
                }
            });
            Some(regions.len() - 1)
        };
        let level = if self.is_meshed() { refinement } else { 0 };
        let [along_x, along_y] = pattern.joint_lines();
        let grid = [(along_x, pattern.size().x), (along_y, pattern.size().y)].map(
            |((middles, thickness), period)| {
                grid_lines(&middles, thickness, period, level)
                    .into_iter()
                    .map(|line| line / size)
                    .collect()
            },
        );
        let mesh = Mesh::crossed(&grid, region);
        let mut sheet = Sheet::new(mesh, regions, law, true);
        if self.unfilled {
            sheet.open_joints(|edge| edge.normal().y == 0.0);
        }
        sheet
    }

    /// The number within the period of the unit at a point, and the centre of that copy of it.
    fn unit_at(&self, point: Point) -> (usize, Point) {
        let Pattern { width, courses, .. } = &self.pattern;
        let level = (point.y / self.pattern.course_height()).round();
        let course = level.rem_euclid(courses.len() as f64) as usize;
        let nearest = |sign: f64| {
            let distances = courses[course]
                .iter()
                .map(|joint| (sign * (point.x - joint)).rem_euclid(*width));
            distances
                .enumerate()
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .unwrap_or_default()
        };
        let ((index, behind), (_, ahead)) = (nearest(1.0), nearest(-1.0));
        let centre = Point::new(
            point.x + (ahead - behind) / 2.0,
            level * self.pattern.course_height(),
        );
        (
            courses[..course].iter().map(Vec::len).sum::<usize>() + index,
            centre,
        )
    }
}

/// Lines on the faces of the joints, and between them lines that close in on the faces, where the
/// forces between rocking units gather and the stress in thick joints turns its corners.
fn grid_lines(middles: &[f64], thickness: f64, period: f64, level: u32) -> Vec<f64> {
    let faces = middles
        .iter()
        .flat_map(|middle| [-0.5, 0.5].map(|side| (middle + side * thickness).rem_euclid(period)));
    let mut faces: Vec<f64> = faces.collect();
    faces.sort_by(f64::total_cmp);
    let mut lines = vec![faces[0]];
    faces.push(faces[0] + period);
    faces.dedup_by(|a, b| *a - *b <= COINCIDENT * period);
    for pair in faces.windows(2) {
        let (from, length) = (pair[0], pair[1] - pair[0]);
        if length <= 6.0 * thickness {
            let pieces = if length < 1.5 * thickness {
                level.div_ceil(2)
            } else {
                2 * level
            };
            lines.extend(
                (1..pieces).map(|piece| from + length * f64::from(piece) / f64::from(pieces)),
            );
        } else {
            let nearest = if thickness > 0.0 {
                2.0 * thickness
            } else {
                length / 5.0
            } / f64::from(level);
            let away = (0..level).map(|line| {
                nearest * (length / 2.0 / nearest).powf(f64::from(line) / f64::from(level))
            });
            lines.extend(
                away.clone()
                    .map(|away| from + away)
                    .chain(away.rev().map(|away| pair[1] - away)),
            );
        }
        lines.push(pair[1]);
    }
    lines
}
