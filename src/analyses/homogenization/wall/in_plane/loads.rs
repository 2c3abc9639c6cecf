//! A wall's loads, as they act on homogenized masonry.
//!
//! Masonry cannot span an opening or carry a force at a point. So lintels stay rigid, as does any
//! unit that carries a load of its own, just as in the block model.

use crate::analyses::homogenization::wall::layout::{Layout, Rectangle};
use crate::analyses::homogenization::wall::rounding::rounded_layout;
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::blocks::plane::{Wrench, wrench};
use crate::fem::bounds::{BodyLoad, LineLoad, LoadCases, Loading, Sheet};
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::expansion::expand;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::load_mark::{DrawnLoad, LoadMark};

/// A horizontal resultant under this share of the live load is round-off.
const BALANCED: f64 = 1e-9;
/// A line load lies on free edges if they cover all but this share of its length.
const UNCOVERED_SHARE: f64 = 1e-5;

/// Which way the horizontal part of each live load is taken to act.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Sense {
    AsGiven,
    /// The other way, at the same place.
    Reversed,
}

/// Which way the live load pushes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Push {
    /// No live load has a horizontal part.
    Vertical,
    Right,
    Left,
    /// The horizontal parts cancel.
    Balanced(Sense),
}

impl Push {
    /// To follow "the live load".
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Vertical | Self::Balanced(Sense::AsGiven) => "",
            Self::Right => " acting to the right",
            Self::Left => " acting to the left",
            Self::Balanced(Sense::Reversed) => " reversed horizontally",
        }
    }
}

pub(super) struct WallLoads {
    /// With the rigid parts and the grid lines that the loads need.
    pub layout: Layout,
    pub push: Push,
    /// As forces per thickness of wall, in the document's units. The lengths and areas over which
    /// they are spread are scaled like the layout's.
    pub cases: LoadCases<Loading>,
    /// In the document's coordinates.
    pub marks: Vec<DrawnLoad>,
    /// The index among the document's loads of each line load.
    line_sources: LoadCases<Vec<usize>>,
}

impl WallLoads {
    pub fn new(job: &mut Job, wall: &Smeared, sense: Sense) -> Result<Self> {
        let mut description = expand(job.description)?;
        let mut is_sideways = false;
        let live_loads = description
            .loads
            .iter_mut()
            .filter(|load| load.case() == Case::Live);
        for part in live_loads.flat_map(horizontal_parts) {
            is_sideways |= *part != 0.0;
            if sense == Sense::Reversed {
                *part = -*part;
            }
        }

        let mut loads = Self {
            layout: wall.layout.clone(),
            push: Push::Vertical,
            cases: LoadCases::default(),
            marks: Vec::new(),
            line_sources: LoadCases::default(),
        };

        // Each load goes either on the masonry or on a unit, which then stays rigid.
        let on_units = loads.add_distributed(wall, &description);
        let wrenches = loads.unit_wrenches(job, &mut description, &on_units)?;
        loads.add_rigid_units(wall, &description, &wrenches);
        loads.layout = rounded_layout(loads.layout);

        if is_sideways {
            loads.push = loads.sideways_push(sense);
        }
        Ok(loads)
    }

    /// The sum of the sizes of each case's forces, as if the wall had no openings.
    pub fn magnitudes(&self) -> LoadCases<f64> {
        self.cases
            .map(|loading| loading.magnitude(self.layout.size.product()))
    }

    /// Which way a live load that has horizontal parts pushes, by their resultant.
    fn sideways_push(&self, sense: Sense) -> Push {
        let resultant = self.cases.live.resultant(self.layout.solid_area()).x;
        let round_off = BALANCED * self.magnitudes().live;
        if resultant > round_off {
            Push::Right
        } else if resultant < -round_off {
            Push::Left
        } else {
            Push::Balanced(sense)
        }
    }

    /// Adds the wall's weight, and the loads that masonry can carry itself. Returns the indices of
    /// the rest, which act on single units.
    fn add_distributed(&mut self, wall: &Smeared, description: &Description) -> Vec<usize> {
        let size = wall.size;
        let thickness = description.out_of_plane();

        // The weight of a unit of scaled area, per thickness.
        let weight = description
            .units
            .force_per_volume(description.masonry_weight())
            * size.powi(2);
        self.cases.dead.body.y = -weight;

        let mut on_units = Vec::new();
        for (index, load) in description.loads.iter().enumerate() {
            let case = load.case();
            match *load {
                Load::Body {
                    factor,
                    block: None,
                    ..
                } => {
                    let factor = Point::from(factor);
                    of_case(&mut self.cases, case).body += weight * factor;
                    let mark = LoadMark::Body { factor };
                    self.marks.push(DrawnLoad { case, mark });
                }
                Load::Line {
                    from,
                    to,
                    intensity,
                    end_intensity,
                    block: None,
                    ..
                } if from != to => {
                    let ends = [from, to].map(Point::from);
                    let intensities =
                        [intensity, end_intensity.unwrap_or(intensity)].map(Point::from);
                    let line = LineLoad {
                        ends: ends.map(|end| end / size),
                        intensities: intensities.map(|intensity| intensity * size / thickness),
                    };
                    self.layout.stations.extend(line.ends);
                    of_case(&mut self.cases, case).lines.push(line);
                    of_case(&mut self.line_sources, case).push(index);
                    let mark = LoadMark::Line { ends, intensities };
                    self.marks.push(DrawnLoad { case, mark });
                }
                _ => on_units.push(index),
            }
        }
        on_units
    }

    /// What the loads at the indices `on_units` put on each block, besides its weight. The block
    /// model places them, so the description is left with no other load.
    fn unit_wrenches(
        &mut self,
        job: &mut Job,
        description: &mut Description,
        on_units: &[usize],
    ) -> Result<Vec<LoadCases<Wrench>>> {
        let mut wrenches = vec![LoadCases::<Wrench>::default(); description.blocks.len()];
        let Some(&last) = on_units.last() else {
            return Ok(wrenches);
        };

        // The others become loads of nothing, so that these keep their indices in any message.
        let nothing = Load::Body {
            case: Case::Dead,
            factor: [0.0; 2].into(),
            block: None,
        };
        let mut loads = vec![nothing; last + 1];
        for &index in on_units {
            loads[index] = description.loads[index].clone();
        }
        description.loads = loads;
        let model = job.model(description)?;

        for (on_block, block) in wrenches.iter_mut().zip(&model.assembly.blocks) {
            // A block's dead load includes its weight, which `add_distributed` has counted already.
            let weight = wrench(Point::new(0.0, -block.weight), Point::zeros());
            *on_block = LoadCases {
                dead: block.dead - weight,
                live: block.live,
            };
        }
        for &index in on_units {
            let load = &model.marks[index];
            self.marks.push(DrawnLoad {
                case: load.case,
                mark: load.mark.moved(model.assembly.origin),
            });
        }
        Ok(wrenches)
    }

    /// Keeps each lintel and each loaded unit as a rigid part, with its wrenches.
    fn add_rigid_units(
        &mut self,
        wall: &Smeared,
        description: &Description,
        wrenches: &[LoadCases<Wrench>],
    ) {
        let size = wall.size;
        let thickness = description.out_of_plane();

        // A wrench is (Fx, Fy, M). All three are taken per thickness, and M with a scaled lever
        // arm.
        let scaled = |wrench: Wrench| wrench.xy().push(wrench.z / size) / thickness;

        // A lintel is the block half a course above the middle of an opening.
        let half_course = wall.course_height / size / 2.0;
        let above =
            |opening: &Rectangle| Point::new(opening.centre().x, opening.high.y + half_course);
        let lintel_points: Vec<Point> = wall.layout.openings.iter().map(above).collect();

        for (block, &LoadCases { dead, live }) in description.blocks.iter().zip(wrenches) {
            if block.fixed {
                continue;
            }
            // The template's units are rectangles, whose corners start at the lower left.
            let outline = Rectangle {
                low: Point::from(block.polygon[0]) / size,
                high: Point::from(block.polygon[2]) / size,
            };
            let is_loaded = dead != Wrench::zeros() || live != Wrench::zeros();
            let is_lintel = lintel_points.iter().any(|&point| outline.contains(point));
            if is_loaded || is_lintel {
                let body = self.layout.rigid.len();
                self.layout.rigid.push(outline);
                self.cases.dead.on_bodies.push(BodyLoad {
                    body,
                    wrench: scaled(dead),
                });
                self.cases.live.on_bodies.push(BodyLoad {
                    body,
                    wrench: scaled(live),
                });
            }
        }
    }

    /// Refuses the first line load that does not lie wholly on the free edges of `sheet`. `scaled`
    /// are these loads as the programmes have them.
    pub fn refuse_stray_lines(&self, scaled: &LoadCases<Loading>, sheet: &Sheet) -> Result<()> {
        let dead = scaled.dead.lines.iter().zip(&self.line_sources.dead);
        let live = scaled.live.lines.iter().zip(&self.line_sources.live);
        for (line, index) in dead.chain(live) {
            let seams = sheet.seams.iter().filter(|seam| line.covers(seam));
            let covered: f64 = seams.map(|seam| seam.edge.length()).sum();
            if covered < (1.0 - UNCOVERED_SHARE) * line.length() {
                return Err(Error::input(
                    format!("loads[{index}]"),
                    "on a homogenized wall a line load must lie along the top, an end or the edge \
                     of an opening; move it there",
                ));
            }
        }
        Ok(())
    }
}

fn of_case<T>(cases: &mut LoadCases<T>, case: Case) -> &mut T {
    match case {
        Case::Dead => &mut cases.dead,
        Case::Live => &mut cases.live,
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
        .map(|vector| &mut vector.value.x)
        .collect()
}
