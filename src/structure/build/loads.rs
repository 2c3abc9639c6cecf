//! Puts each load on its blocks.
//!
//! Every kind of load becomes forces and couples at points of single blocks. The blocks are rigid,
//! so only each block's resultant matters. Couples follow the right-hand rule, which in the plane
//! makes them positive anticlockwise.

use super::site::{BlockFinder, Site};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, listed};
use crate::blocks::mechanics::{Screw, acting};
use crate::geometry::space::Point3;
use crate::schema::vector::Vector;
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::load_mark::{DrawnLoad, LoadMark};

/// A line load may miss the blocks over this share of its length without a warning.
const NEGLIGIBLE_MISS: f64 = 1e-3;
/// A load that is further from its block's centroid than this many radii is worth a warning.
const MAX_ARM: f64 = 2.0;
/// More shares than this, from loads that each act on every block, would exhaust the memory.
const MAX_SHARES: usize = 2_000_000;

/// One block's share of a load.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Applied {
    pub case: Case,
    pub block: usize,
    pub at: Point3,
    pub force: Point3,
    pub couple: Point3,
    pub is_body_load: bool,
}

impl Applied {
    /// From its block's centroid to where it acts.
    pub(super) fn arm(&self, centroid: Point3) -> Point3 {
        if self.is_body_load {
            Point3::zeros()
        } else {
            self.at - centroid
        }
    }
}

/// The resultants of one block's loads about its centroid, without its weight.
#[derive(Clone, Copy)]
pub(super) struct Resultants<const D: usize> {
    pub dead: Screw<D>,
    pub live: Screw<D>,
}

/// The resultants on each block, given each block's centroid.
pub(super) fn resultants<const D: usize>(
    applied: &[Applied],
    centroids: &[Point3],
) -> Vec<Resultants<D>> {
    let unloaded = Resultants {
        dead: Screw::zeros(),
        live: Screw::zeros(),
    };
    let mut resultants = vec![unloaded; centroids.len()];
    for load in applied {
        let action: Screw<D> = acting(load.force, load.arm(centroids[load.block]), load.couple);
        match load.case {
            Case::Dead => resultants[load.block].dead += action,
            Case::Live => resultants[load.block].live += action,
        }
    }
    resultants
}

#[derive(Default)]
pub(super) struct PlacedLoads {
    /// The shares of the free blocks.
    pub applied: Vec<Applied>,
    /// One for each of the description's loads.
    pub marks: Vec<DrawnLoad>,
}

impl Site<'_> {
    pub(super) fn place_loads(&mut self, finder: &dyn BlockFinder) -> Result<PlacedLoads> {
        let mut placed = PlacedLoads::default();
        for (index, load) in self.description.loads.iter().enumerate() {
            let key = format!("loads[{index}]");
            let mut placer = Placer::new(self, finder, load, &key)?;
            placed.marks.push(DrawnLoad {
                case: load.case(),
                mark: placer.place(load)?,
            });
            let Placer {
                mut shares,
                warnings,
                ..
            } = placer;
            self.warnings.extend(warnings);

            shares.retain(|share| !self.is_fixed(share.block));
            if shares.is_empty() {
                self.warnings.push(format!(
                    "{key} acts only on a fixed block, so it has no effect."
                ));
            }

            placed.applied.extend(shares);
            if placed.applied.len() > MAX_SHARES {
                let message =
                    format!("the loads act on blocks over {MAX_SHARES} times; merge those alike");
                return Err(Error::input(key, message));
            }
        }
        Ok(placed)
    }
}

/// Shares one load out among blocks.
struct Placer<'a> {
    site: &'a Site<'a>,
    finder: &'a dyn BlockFinder,
    /// The load's place in the document, for messages.
    key: &'a str,
    case: Case,
    /// The block that the load names, which then carries all of it.
    named_block: Option<usize>,
    shares: Vec<Applied>,
    warnings: Vec<String>,
}

impl<'a> Placer<'a> {
    fn new(
        site: &'a Site<'a>,
        finder: &'a dyn BlockFinder,
        load: &Load,
        key: &'a str,
    ) -> Result<Self> {
        let named_block = match load.block() {
            Some(id) => Some(site.block_named(id, &format!("{key}.block"))?),
            None => None,
        };
        Ok(Self {
            site,
            finder,
            key,
            case: load.case(),
            named_block,
            shares: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// Adds the load's shares, and returns how it is drawn.
    fn place(&mut self, load: &Load) -> Result<LoadMark> {
        match *load {
            Load::Body { factor, .. } => {
                self.place_body_load(factor.value);
                Ok(LoadMark::Body {
                    factor: factor.into(),
                })
            }
            Load::Point { at, force, .. } => {
                let at = self.place_concentrated(at, force.value, Point3::zeros())?;
                Ok(LoadMark::Point {
                    at: at.xy(),
                    force: force.into(),
                })
            }
            Load::Moment { at, moment, .. } => {
                let couple = moment.vector().value;
                let at = self.place_concentrated(at, Point3::zeros(), couple)?;
                Ok(LoadMark::Moment {
                    at: at.xy(),
                    moment: couple.z,
                })
            }
            Load::Line {
                from,
                to,
                intensity,
                end_intensity,
                ..
            } => {
                let line = LineLoad {
                    from: self.site.local(from),
                    to: self.site.local(to),
                    start_intensity: intensity.value,
                    end_intensity: end_intensity.unwrap_or(intensity).value,
                };
                self.place_line_load(&line)?;
                Ok(line.mark())
            }
        }
    }

    /// `factor` is the force per unit of weight.
    fn place_body_load(&mut self, factor: Point3) {
        let carriers = match self.named_block {
            Some(block) => block..block + 1,
            None => 0..self.site.masses.len(),
        };
        for block in carriers {
            let mass = &self.site.masses[block];
            self.shares.push(Applied {
                case: self.case,
                block,
                at: mass.centroid,
                force: factor * mass.weight,
                couple: Point3::zeros(),
                is_body_load: true,
            });
        }
    }

    /// Places a force and a couple, and returns where they act.
    fn place_concentrated(
        &mut self,
        at: Option<Vector>,
        force: Point3,
        couple: Point3,
    ) -> Result<Point3> {
        let at = match (at, self.named_block) {
            (Some(at), _) => self.site.local(at),
            (None, Some(block)) => self.site.masses[block].centroid,
            (None, None) => {
                let message = "the load has no place; give `at`, `block` or both";
                return Err(Error::input(self.key, message));
            }
        };

        let carriers = self.carriers_at(at);
        match carriers[..] {
            [] => {
                let message = format!(
                    "no block lies at {}; move the load onto one, or name its `block`",
                    self.site.position_text(at)
                );
                return Err(Error::input(format!("{}.at", self.key), message));
            }
            [block] => self.warn_if_far_outside(block, at),
            _ => self.warn_of_sharing(&carriers),
        }
        self.share_equally(&carriers, at, force, couple);
        Ok(at)
    }

    /// Each block takes the part of the line that lies on it.
    fn place_line_load(&mut self, line: &LineLoad) -> Result<()> {
        let length = (line.to - line.from).norm();
        if length == 0.0 {
            let message = "`from` and `to` are the same point; part them, or use a point load";
            return Err(Error::input(self.key, message));
        }
        let cuts = match self.named_block {
            Some(_) => vec![0.0, 1.0],
            None => self.finder.cuts([line.from, line.to]),
        };

        let mut missed_share = 0.0;
        for stretch in cuts.windows(2) {
            let [start, end] = [stretch[0], stretch[1]];
            let middle = (start + end) / 2.0;
            let carriers = self.carriers_at(line.point(middle));
            if carriers.is_empty() {
                missed_share += end - start;
                continue;
            }

            // Three point loads by Simpson's rule, with weights 1/6, 4/6 and 1/6, give exactly the
            // force and the moment of a linear intensity.
            for (along, weight) in [(start, 1.0), (middle, 4.0), (end, 1.0)] {
                let tributary_length = length * (end - start) * weight / 6.0;
                let force = line.intensity(along) * tributary_length;
                self.share_equally(&carriers, line.point(along), force, Point3::zeros());
            }
        }
        self.check_missed_share(missed_share)
    }

    fn carriers_at(&self, at: Point3) -> Vec<usize> {
        match self.named_block {
            Some(block) => vec![block],
            None => self.site.blocks_at(self.finder, at),
        }
    }

    fn share_equally(&mut self, carriers: &[usize], at: Point3, force: Point3, couple: Point3) {
        let count = carriers.len() as f64;
        for &block in carriers {
            self.shares.push(Applied {
                case: self.case,
                block,
                at,
                force: force / count,
                couple: couple / count,
                is_body_load: false,
            });
        }
    }

    fn warn_if_far_outside(&mut self, block: usize, at: Point3) {
        let mass = &self.site.masses[block];
        if (at - mass.centroid).norm() > MAX_ARM * mass.radius {
            self.warnings.push(format!(
                "{} acts at {}, well outside its block {}. It was carried there by a rigid arm.",
                self.key,
                self.site.position_text(at),
                self.site.name(block)
            ));
        }
    }

    fn warn_of_sharing(&mut self, carriers: &[usize]) {
        let names: Vec<String> = carriers
            .iter()
            .map(|&block| self.site.name(block))
            .collect();
        self.warnings.push(format!(
            "{} stands on the joint between {}, which share it equally. Name its `block` to \
             choose one.",
            self.key,
            listed(&names, "and")
        ));
    }

    /// Refuses a line that lies on no block, and warns of one that partly does not.
    fn check_missed_share(&mut self, missed_share: f64) -> Result<()> {
        if missed_share >= 1.0 - NEGLIGIBLE_MISS {
            let message =
                "the line lies on no block; move it onto their faces, or name its `block`";
            return Err(Error::input(self.key, message));
        }
        if missed_share > NEGLIGIBLE_MISS {
            let percent = figure(100.0 * missed_share, 2);
            self.warnings.push(format!(
                "{percent}% of the length of {} lies on no block and was left out.",
                self.key
            ));
        }
        Ok(())
    }
}

/// A force per length that varies linearly along a segment, in local coordinates.
struct LineLoad {
    from: Point3,
    to: Point3,
    start_intensity: Point3,
    end_intensity: Point3,
}

impl LineLoad {
    /// `along` runs from 0 at `from` to 1 at `to`.
    fn point(&self, along: f64) -> Point3 {
        self.from.lerp(&self.to, along)
    }

    fn intensity(&self, along: f64) -> Point3 {
        self.start_intensity.lerp(&self.end_intensity, along)
    }

    fn mark(&self) -> LoadMark {
        LoadMark::Line {
            ends: [self.from.xy(), self.to.xy()],
            intensities: [self.start_intensity.xy(), self.end_intensity.xy()],
        }
    }
}
