//! A wall's loads, as they act on homogenized masonry.
//!
//! Masonry cannot span an opening or carry a force at a point. So lintels stay rigid, as does any
//! unit that carries a load of its own, just as in the block model.

use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::homogenization::wall::{Layout, contains};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::blocks::plane::{Wrench, wrench};
use crate::fem::bounds::{LineLoad, Loading};
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::LoadMark;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::templates;

/// A horizontal resultant under this share of the live load is round-off.
const BALANCED: f64 = 1e-9;

/// Which way the live load pushes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Push {
    /// No live load has a horizontal part.
    Vertical,
    Right,
    Left,
    /// The horizontal parts cancel.
    Balanced {
        reversed: bool,
    },
}

impl Push {
    /// To follow "the live load".
    pub fn words(self) -> &'static str {
        match self {
            Self::Vertical | Self::Balanced { reversed: false } => "",
            Self::Right => " acting to the right",
            Self::Left => " acting to the left",
            Self::Balanced { reversed: true } => " reversed horizontally",
        }
    }
}

pub(super) struct WallLoads {
    /// With the rigid parts and the grid lines that the loads need.
    pub layout: Layout,
    pub push: Push,
    /// Dead and live, per thickness, in the document's force and with lengths scaled like the layout's.
    pub cases: [Loading; 2],
    /// For each case, the index among the document's loads of each of its lines.
    pub lines: [Vec<usize>; 2],
    /// In the document's coordinates.
    pub marks: Vec<(Case, LoadMark)>,
}

impl WallLoads {
    /// If `reversed`, the horizontal part of each live load acts the other way, at the same place.
    pub fn new(job: &mut Job, wall: &Smeared, reversed: bool) -> Result<Self> {
        let mut description = templates::expand(job.description)?;
        let mut is_sideways = false;
        for part in description
            .loads
            .iter_mut()
            .filter(|load| load.case() == Case::Live)
            .flat_map(horizontal_parts)
        {
            is_sideways |= *part != 0.0;
            *part *= if reversed { -1.0 } else { 1.0 };
        }

        let mut loads = Self::placed(job, wall, description)?;
        loads.layout = loads.layout.rounded();

        let resultant = loads.cases[1].resultant(loads.layout.solid_area()).x;
        let round_off = BALANCED * loads.total(Case::Live);
        loads.push = match is_sideways {
            false => Push::Vertical,
            true if resultant > round_off => Push::Right,
            true if resultant < -round_off => Push::Left,
            true => Push::Balanced { reversed },
        };
        Ok(loads)
    }

    /// The sum of the sizes of one case's forces, as if the wall had no openings.
    pub fn total(&self, case: Case) -> f64 {
        self.cases[usize::from(case == Case::Live)].total(self.layout.size.product())
    }

    /// The loads of an expanded `document`.
    fn placed(job: &mut Job, wall: &Smeared, mut description: Description) -> Result<Self> {
        let size = wall.size;
        let (thickness, weight) = (
            description.out_of_plane(),
            description
                .units
                .force_per_volume(description.masonry_weight())
                * size.powi(2),
        );
        let mut loads = Self {
            layout: wall.layout.clone(),
            push: Push::Vertical,
            cases: Default::default(),
            lines: Default::default(),
            marks: Vec::new(),
        };
        loads.cases[0].body.y = -weight;
        let mut local = Vec::new();
        for (index, load) in std::mem::take(&mut description.loads)
            .into_iter()
            .enumerate()
        {
            let case = usize::from(load.case() == Case::Live);
            match load {
                Load::Body {
                    factor,
                    block: None,
                    ..
                } => {
                    loads.cases[case].body += weight * Point::from(factor);
                    loads.marks.push((
                        load.case(),
                        LoadMark::Body {
                            factor: factor.into(),
                        },
                    ));
                }
                Load::Line {
                    from,
                    to,
                    intensity,
                    end_intensity,
                    block: None,
                    ..
                } if from != to => {
                    let (ends, intensities) = (
                        [from, to].map(Point::from),
                        [intensity, end_intensity.unwrap_or(intensity)].map(Point::from),
                    );
                    let line = LineLoad {
                        ends: ends.map(|end| end / size),
                        intensities: intensities.map(|at| at * size / thickness),
                    };
                    loads.layout.stations.extend(line.ends);
                    loads.cases[case].lines.push(line);
                    loads.lines[case].push(index);
                    loads
                        .marks
                        .push((load.case(), LoadMark::Line { ends, intensities }));
                }
                _ => local.push((index, load)),
            }
        }
        let lintels: Vec<Point> = (wall.layout.openings.iter())
            .map(|[low, high]| {
                Point::new(
                    (low.x + high.x) / 2.0,
                    high.y + wall.course_height / size / 2.0,
                )
            })
            .collect();
        let mut wrenches = vec![[Wrench::zeros(); 2]; description.blocks.len()];
        if let Some(&(last, _)) = local.last() {
            // The block model places these. Loads of nothing keep their indices for its messages.
            description.loads = vec![
                Load::Body {
                    case: Case::Dead,
                    factor: [0.0; 2].into(),
                    block: None
                };
                last + 1
            ];
            local
                .iter()
                .for_each(|(index, load)| description.loads[*index] = load.clone());
            let model = job.model(&description)?;
            for (wrenches, block) in wrenches.iter_mut().zip(&model.assembly.blocks) {
                *wrenches = [
                    block.dead - wrench(Point::new(0.0, -block.weight), Point::zeros()),
                    block.live,
                ];
            }
            loads.marks.extend(local.iter().map(|&(index, _)| {
                (
                    model.marks[index].0,
                    model.marks[index].1.moved(model.assembly.origin),
                )
            }));
        }
        for (block, wrenches) in description
            .blocks
            .iter()
            .zip(wrenches)
            .filter(|(block, _)| !block.fixed)
        {
            let corners = [0, 2].map(|corner| Point::from(block.polygon[corner]) / size);
            if wrenches != [Wrench::zeros(); 2]
                || lintels.iter().any(|&lintel| contains(&corners, lintel))
            {
                for (case, wrench) in loads.cases.iter_mut().zip(wrenches) {
                    case.wrenches.push((
                        loads.layout.rigid.len(),
                        wrench.xy().push(wrench.z / size) / thickness,
                    ));
                }
                loads.layout.rigid.push(corners);
            }
        }
        Ok(loads)
    }
}

fn horizontal_parts(load: &mut Load) -> Vec<&mut f64> {
    let vectors = match load {
        Load::Point { force, .. } => vec![force],
        Load::Body { factor, .. } => vec![factor],
        Load::Line {
            intensity,
            end_intensity,
            ..
        } => [intensity].into_iter().chain(end_intensity).collect(),
        Load::Moment { .. } => Vec::new(),
    };
    vectors
        .into_iter()
        .map(|vector| &mut vector.place.x)
        .collect()
}
