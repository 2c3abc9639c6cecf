//! Puts each load on its blocks.

use super::site::{Finder, Site};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, listed};
use crate::blocks::mechanics::{Screw, acting};
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;
use crate::schema::vector::Vector;
use crate::structure::keys::blocks::{Case, Load};

/// A line load may miss the blocks over this share of its length without a warning.
const UNNOTICED_MISS: f64 = 1e-3;

/// A load as it is drawn in the plane, in local coordinates.
#[derive(Debug, Clone)]
pub(crate) enum LoadMark {
    Body {
        factor: Point,
    },
    /// Earth that weighs on the blocks, or with `backing`, masonry that does.
    Fill {
        outline: Vec<Point>,
        backing: bool,
    },
    Point {
        at: Point,
        force: Point,
    },
    Moment {
        at: Point,
        moment: f64,
    },
    Line {
        ends: [Point; 2],
        intensities: [Point; 2],
    },
}

impl LoadMark {
    pub fn moved(&self, by: Point) -> Self {
        let mut mark = self.clone();
        let points = match &mut mark {
            Self::Body { .. } => &mut [],
            Self::Fill { outline, .. } => &mut outline[..],
            Self::Point { at, .. } | Self::Moment { at, .. } => std::slice::from_mut(at),
            Self::Line { ends, .. } => &mut ends[..],
        };
        points.iter_mut().for_each(|point| *point += by);
        mark
    }
}

/// One block's share of a load.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Applied {
    pub case: Case,
    pub block: usize,
    pub at: Point3,
    pub force: Point3,
    pub couple: Point3,
    /// Whether it comes from a body load.
    pub spread: bool,
}

/// Each block's dead and live loads, about its centroid.
pub(super) fn totals<const D: usize>(
    applied: &[Applied],
    centroids: Vec<Point3>,
) -> Vec<[Screw<D>; 2]> {
    let mut totals = vec![[Screw::zeros(); 2]; centroids.len()];
    for &Applied {
        case,
        block,
        at,
        force,
        couple,
        spread,
    } in applied
    {
        let arm = if spread {
            Point3::zeros()
        } else {
            at - centroids[block]
        };
        totals[block][usize::from(case == Case::Live)] += acting(force, arm, couple);
    }
    totals
}

/// Shares one load out among blocks.
struct Placer<'a> {
    site: &'a Site<'a>,
    finder: &'a dyn Finder,
    place: String,
    case: Case,
    shares: Vec<Applied>,
    warnings: Vec<String>,
}

/// More shares than this, from loads that each act on every block, would exhaust the memory.
const MAX_SHARES: usize = 2_000_000;

type Placed = (Vec<Applied>, Vec<(Case, LoadMark)>);

impl Site<'_> {
    pub(super) fn loads(&mut self, finder: &dyn Finder) -> Result<Placed> {
        let (mut applied, mut marks) = (Vec::new(), Vec::new());
        for (index, load) in self.description.loads.iter().enumerate() {
            let (case, place) = (load.case(), format!("loads[{index}]"));
            let mut placer = Placer {
                site: self,
                finder,
                place,
                case,
                shares: Vec::new(),
                warnings: Vec::new(),
            };
            marks.push((case, placer.place_load(load)?));
            let Placer {
                mut shares,
                place,
                mut warnings,
                ..
            } = placer;
            shares.retain(|share| !self.is_fixed(share.block));
            if shares.is_empty() {
                warnings.push(format!(
                    "{place} acts only on a fixed block, so it has no effect."
                ));
            }
            self.warnings.append(&mut warnings);
            applied.append(&mut shares);
            if applied.len() > MAX_SHARES {
                return Err(Error::input(
                    place,
                    format!("the loads act on blocks over {MAX_SHARES} times; merge those alike"),
                ));
            }
        }
        Ok((applied, marks))
    }
}

impl Placer<'_> {
    fn place_load(&mut self, load: &Load) -> Result<LoadMark> {
        let (site, case, none) = (self.site, self.case, Point3::zeros());
        let named = load
            .block()
            .map(|id| site.block_named(id, &format!("{}.block", self.place)))
            .transpose()?;
        Ok(match *load {
            Load::Body { factor, .. } => {
                self.shares.extend(
                    named
                        .map_or(0..site.parts.len(), |block| block..block + 1)
                        .map(|block| {
                            let (at, force) = (
                                site.parts[block].centroid,
                                factor.place * site.parts[block].weight,
                            );
                            Applied {
                                case,
                                block,
                                at,
                                force,
                                couple: none,
                                spread: true,
                            }
                        }),
                );
                LoadMark::Body {
                    factor: factor.into(),
                }
            }
            Load::Point { at, force, .. } => LoadMark::Point {
                at: self.concentrated(named, at, force.place, none)?.xy(),
                force: force.into(),
            },
            Load::Moment { at, moment, .. } => {
                let couple = moment.vector().place;
                LoadMark::Moment {
                    at: self.concentrated(named, at, none, couple)?.xy(),
                    moment: couple.z,
                }
            }
            Load::Line {
                from,
                to,
                intensity,
                end_intensity,
                ..
            } => {
                let (ends, intensities) = (
                    [from, to].map(|end| site.local(end)),
                    [intensity, end_intensity.unwrap_or(intensity)],
                );
                self.line(named, ends, intensities.map(|intensity| intensity.place))?;
                LoadMark::Line {
                    ends: ends.map(|end| end.xy()),
                    intensities: intensities.map(Point::from),
                }
            }
        })
    }

    fn share(&mut self, carriers: &[usize], at: Point3, force: Point3, couple: Point3) {
        let (case, [force, couple]) = (
            self.case,
            [force, couple].map(|whole| whole / carriers.len() as f64),
        );
        self.shares.extend(carriers.iter().map(|&block| Applied {
            case,
            block,
            at,
            force,
            couple,
            spread: false,
        }));
    }

    /// Places a force and a couple, and returns where they act.
    fn concentrated(
        &mut self,
        named: Option<usize>,
        at: Option<Vector>,
        force: Point3,
        couple: Point3,
    ) -> Result<Point3> {
        let (site, place) = (self.site, &self.place);
        let at = at
            .map(|at| site.local(at))
            .or(named.map(|block| site.parts[block].centroid));
        let at = at.ok_or_else(|| {
            Error::input(place, "the load has no place; give `at`, `block` or both")
        })?;
        let (carriers, position) = (
            named.map_or_else(|| site.blocks_at(self.finder, at), |block| vec![block]),
            site.position(at),
        );
        match carriers[..] {
            [] => {
                let message = format!("no block lies at {position}; move the load onto one, or name its `block`");
                return Err(Error::input(format!("{place}.at"), message));
            }
            [block] if (at - site.parts[block].centroid).norm() > 2.0 * site.parts[block].radius => {
                self.warnings.push(format!(
                    "{place} acts at {position}, well outside its block {}. It was carried there by a rigid arm.",
                    site.name(block)
                ))
            }
            [_] => {}
            _ => self.warnings.push(format!(
                "{place} stands on the joint between {}, which share it equally. Name its `block` to choose one.",
                listed(&carriers.iter().map(|&block| site.name(block)).collect::<Vec<_>>(), "and")
            )),
        }
        self.share(&carriers, at, force, couple);
        Ok(at)
    }

    fn line(
        &mut self,
        named: Option<usize>,
        ends: [Point3; 2],
        intensities: [Point3; 2],
    ) -> Result<()> {
        let length = (ends[1] - ends[0]).norm();
        if length == 0.0 {
            return Err(Error::input(
                &self.place,
                "`from` and `to` are the same point; part them, or use a point load",
            ));
        }
        let cuts = if named.is_some() {
            vec![0.0, 1.0]
        } else {
            self.finder.cuts(ends)
        };
        let mut missed = 0.0;
        for cut in cuts.windows(2) {
            let middle = (cut[0] + cut[1]) / 2.0;
            let carriers = named.map_or_else(
                || {
                    self.site
                        .blocks_at(self.finder, ends[0].lerp(&ends[1], middle))
                },
                |block| vec![block],
            );
            missed += if carriers.is_empty() {
                cut[1] - cut[0]
            } else {
                0.0
            };
            // Simpson's rule is exact for the force and the moment of a linear intensity.
            for (along, weight) in [(cut[0], 1.0), (middle, 4.0), (cut[1], 1.0)] {
                let force = intensities[0].lerp(&intensities[1], along)
                    * (length * (cut[1] - cut[0]) * weight / 6.0);
                self.share(
                    &carriers,
                    ends[0].lerp(&ends[1], along),
                    force,
                    Point3::zeros(),
                );
            }
        }
        if missed >= 1.0 - UNNOTICED_MISS {
            return Err(Error::input(
                &self.place,
                "the line lies on no block; move it onto their faces, or name its `block`",
            ));
        } else if missed > UNNOTICED_MISS {
            let percent = figure(100.0 * missed, 2);
            self.warnings.push(format!(
                "{percent}% of the length of {} lies on no block and was left out.",
                self.place
            ));
        }
        Ok(())
    }
}
