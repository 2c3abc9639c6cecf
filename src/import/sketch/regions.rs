//! Finds the regions that a drawing's curves enclose.
//!
//! An outline that nothing cuts is a region just as it was drawn, so that stones which overlap a
//! little keep their shapes. Every other region is a face of the planar arrangement of the curves.

use super::curve::{Curve, meeting_tolerance, too_tangled};
use super::leftovers::Leftovers;
use super::outlines::{Outline, Outlines};
use super::region::{Region, Source};
use super::{ends, ground_line, openings};
use crate::base::error::Result;
use crate::base::words::{counted, position};
use crate::geometry::plane::{Area, BoxIndex, Face, Side, Stroke, bounds, faces};
use crate::import::options::{Request, Role};

/// A face is mortar or a sliver if its breadth is under this share of a large stone's, and it is
/// long and thin.
const THIN: f64 = 0.2;
/// The square of the perimeter over the area, for a strip eight times as long as it is wide.
const SLENDER: f64 = 40.0;
/// Whatever its shape, a face under this share of a large stone's breadth is a slip of the pen.
const SPECK: f64 = 0.03;
/// A face is a door or a window if their lines draw this share of its outline.
const MOSTLY: f64 = 0.7;
/// A hole keeps this share of its own size from the edge of its stone.
const CLEARANCE: f64 = 0.01;
/// Outlines that fill this share of the one around them are its stones, and no holes.
const MAX_HOLE_SHARE: f64 = 0.5;

/// The faces of some curves, and which curve each stroke belongs to.
struct Arrangement<'a> {
    faces: Vec<Face>,
    curves: Vec<&'a Curve>,
    owners: Vec<usize>,
    /// The loose lines come first among the curves.
    line_count: usize,
}

pub(super) fn find(
    mut curves: Vec<Curve>,
    request: &Request,
    leftovers: &mut Leftovers,
    notes: &mut Vec<String>,
) -> Result<Vec<Region>> {
    let tolerance = meeting_tolerance(&curves);
    let gap = request.options.close_gaps.unwrap_or(0.0);
    mend_ends(&mut curves, tolerance, gap, notes)?;

    let (closed, lines): (Vec<Curve>, Vec<Curve>) = curves.into_iter().partition(Curve::is_closed);
    let outlines = Outlines::new(closed, &lines, tolerance, leftovers)?;
    let arrangement = Arrangement::new(&lines, &outlines, tolerance)?;

    let intact = outlines.all.iter().filter(|outline| outline.is_intact());
    let as_drawn = |outline: &Outline| Region {
        area: outline.area.clone(),
        role: role_of(outline, &outlines),
        source: Source::Outline,
        layer: outline.curve.layer,
    };
    let mut regions: Vec<Region> = intact.map(as_drawn).collect();
    let used = arrangement.add_regions(&outlines, &mut regions, request.options.tidy, leftovers);

    // Of the lines that bound nothing, those of a support may draw the ground.
    let unused = lines
        .iter()
        .zip(used)
        .filter(|(line, used)| !used && line.role != Role::Opening)
        .map(|(line, _)| line);
    let (grounds, stray): (Vec<&Curve>, Vec<&Curve>) =
        unused.partition(|line| line.role == Role::Support);
    leave_out(&stray, leftovers);

    notes.extend(lost_joints(&stray, &regions));
    openings::mark(&mut regions, request.options.tidy, notes);
    ground_line::add_supports(&grounds, tolerance, &mut regions, leftovers, notes);
    Ok(regions)
}

fn mend_ends(
    curves: &mut [Curve],
    tolerance: f64,
    gap: f64,
    notes: &mut Vec<String>,
) -> Result<()> {
    let [closed, moved] = ends::mend(curves, tolerance, gap)?;
    if closed > 0 {
        notes.push(format!(
            "Closed {} whose ends did not quite meet.",
            counted(closed, "outline")
        ));
    }
    if moved > 0 {
        notes.push(format!(
            "Carried {} on to the curves that they nearly met.",
            counted(moved, "loose end")
        ));
    }
    Ok(())
}

fn leave_out(stray: &[&Curve], leftovers: &mut Leftovers) {
    if let Some(first) = stray.first() {
        let start = position(first.ends()[0].into());
        leftovers.skipped.add(
            &format!("line or arc that encloses nothing (one starts at {start})"),
            stray.len(),
        );
        leftovers
            .lines
            .extend(stray.iter().map(|line| line.points()));
    }
}

/// A line that lies in a stone without dividing it may be a joint that was drawn too short.
fn lost_joints(stray: &[&Curve], regions: &[Region]) -> Option<String> {
    /// These are enough to tell.
    const MAX_TRIED: usize = 1000;
    let index = BoxIndex::new(regions.iter().map(|region| region.area.bounds(0.0)));
    let is_in_a_stone = |line: &&Curve| {
        let [start, end] = line.strokes[line.strokes.len() / 2].ends;
        let middle = start.lerp(&end, 0.5);
        let is_around =
            |region: &Region| region.role == Role::Stone && region.area.contains(middle);
        !line.doubtful && index.at(middle).any(|region| is_around(&regions[region]))
    };
    let any_lost = stray.iter().take(MAX_TRIED).any(is_in_a_stone);
    any_lost.then(|| {
        "Some lines lie within stones without dividing them. If they are joints, those stones \
         are too large and the answer too high: draw the lines on to their neighbours, or use \
         `--close-gaps`."
            .to_owned()
    })
}

/// An outline takes its role from its layer, unless it is a hole in the one around it, or lies
/// within such a hole.
fn role_of(outline: &Outline, outlines: &Outlines) -> Role {
    if outline.curve.role != Role::Stone {
        return outline.curve.role;
    }

    let mut inner = outline;
    while let Some(parent) = inner.parent {
        let outer = &outlines.all[parent];
        // A lintel may have a layer of its own.
        let is_named = inner.curve.named_masonry && inner.curve.layer != outer.curve.layer;
        if !is_named && (outer.curve.role == Role::Opening || is_hole(inner, outer, outlines)) {
            return Role::Opening;
        }
        inner = outer;
    }
    Role::Stone
}

/// Whether an outline is a hole in the stone around it, and not a stone drawn within a wall.
fn is_hole(inner: &Outline, outer: &Outline, outlines: &Outlines) -> bool {
    // A quoin lies at the edge. A door reaches only the base.
    let is_clear = |child: &Outline| {
        let [low, high] = bounds(outer.curve.bounds, -CLEARANCE * child.curve.size());
        child.curve.bounds[0].x > low.x && child.curve.bounds[1] < high
    };

    // Where several outlines reach the edge, the stones have been drawn in part.
    let children = outer.children.iter().map(|&child| &outlines.all[child]);
    let at_the_edge = children.filter(|child| !is_clear(child)).take(2).count();

    outer.curve.role == Role::Stone
        && !outer.is_cut
        && is_clear(inner)
        && at_the_edge < 2
        && outlines.filled(outer) < MAX_HOLE_SHARE
}

impl<'a> Arrangement<'a> {
    /// Intact outlines take part only where they may bound a face, since there may be very many of
    /// them.
    fn new(lines: &'a [Curve], outlines: &'a Outlines, tolerance: f64) -> Result<Self> {
        let mut included: Vec<bool> = outlines
            .all
            .iter()
            .map(|outline| !outline.is_intact() || outline.parent.is_some())
            .collect();
        let bounding = lines.iter().filter(|line| !line.doubtful);
        let line_boxes = BoxIndex::new(
            bounding
                .flat_map(|line| &line.strokes)
                .map(|stroke| bounds(stroke.ends, tolerance)),
        );
        let has_stone_lines = lines.iter().any(|line| line.role == Role::Stone);
        for (outline, included) in outlines.all.iter().zip(&mut included) {
            *included |= has_stone_lines
                && !outline.curve.doubtful
                && line_boxes.meeting(outline.curve.bounds).next().is_some();
        }

        let arranged = |included: &[bool]| {
            let closed = outlines
                .all
                .iter()
                .zip(included)
                .filter(|(_, included)| **included);
            Self::of(
                lines
                    .iter()
                    .chain(closed.map(|(outline, _)| &outline.curve))
                    .collect(),
                lines.len(),
                tolerance,
            )
        };
        let first = arranged(&included)?;

        // An outline that no line comes near may still lie in a face.
        let mut any_more = false;
        for face in &first.faces {
            for number in outlines.meeting(face.area.bounds(0.0)) {
                let outline = &outlines.all[number];
                if !included[number]
                    && !outline.curve.doubtful
                    && face.area.contains(outline.inner_point)
                {
                    included[number] = true;
                    any_more = true;
                }
            }
        }
        if any_more {
            arranged(&included)
        } else {
            Ok(first)
        }
    }

    fn of(curves: Vec<&'a Curve>, line_count: usize, tolerance: f64) -> Result<Self> {
        let owned = curves
            .iter()
            .enumerate()
            .flat_map(|(index, curve)| curve.strokes.iter().map(move |&one| (one, index)));
        let (strokes, owners): (Vec<Stroke>, Vec<usize>) = owned.unzip();
        Ok(Self {
            faces: faces(&strokes, tolerance).ok_or_else(too_tangled)?,
            curves,
            owners,
            line_count,
        })
    }

    fn drawers(&self, side: &Side) -> impl Iterator<Item = usize> {
        side.strokes.iter().map(|&stroke| self.owners[stroke])
    }

    fn is_drawn_as(&self, side: &Side, role: Role) -> bool {
        self.drawers(side)
            .any(|curve| self.curves[curve].role == role)
    }

    /// Whether a loose line of the masonry runs along a side.
    fn has_own_line(&self, side: &Side) -> bool {
        self.drawers(side)
            .any(|curve| curve < self.line_count && self.curves[curve].role == Role::Stone)
    }

    /// Returns, for each loose line, whether it bounds a region of its own kind.
    fn add_regions(
        &self,
        outlines: &Outlines,
        regions: &mut Vec<Region>,
        tidy: bool,
        leftovers: &mut Leftovers,
    ) -> Vec<bool> {
        let owner_of = |face: &Face| {
            let owner = outlines.owner(face.area.inner_point())?;
            Some(&outlines.all[owner])
        };
        let owners: Vec<Option<&Outline>> = self.faces.iter().map(owner_of).collect();
        let is_new = |face: &usize| owners[*face].is_none_or(|owner| !owner.is_intact());

        let new_faces = (0..self.faces.len())
            .filter(is_new)
            .map(|face| &self.faces[face].area);
        let large = large_breadth(new_faces.chain(regions.iter().map(|region| &region.area)));

        // Such a face is closed only by the ground's line, or by outlines.
        let leans = |face: &Face| !face.sides.iter().all(|side| self.has_own_line(side));
        let leaning: Vec<bool> = self
            .faces
            .iter()
            .zip(&owners)
            .map(|(face, owner)| owner.is_none() && leans(face))
            .collect();

        let mut used = vec![false; self.line_count];
        for (number, face) in self.faces.iter().enumerate() {
            let (role, source) = match owners[number] {
                Some(owner) => (role_of(owner, outlines), Source::Division),
                None => (
                    self.role_of_loose(face, &leaning),
                    Source::Lines {
                        borrows: leaning[number],
                    },
                ),
            };
            for line in self
                .curves_around(face)
                .filter(|&curve| curve < self.line_count)
            {
                used[line] |= self.curves[line].role != Role::Support || role == Role::Support;
            }
            if !is_new(&number) {
                continue;
            }

            let is_plain = source == Source::Lines { borrows: false } && face.area.holes.is_empty();
            if role != Role::Support && (tidy || !is_plain) && is_mortar(&face.area, large) {
                leftovers
                    .skipped
                    .add("strip of mortar, or sliver between lines", 1);
                continue;
            }

            regions.push(Region {
                area: face.area.clone(),
                role,
                source,
                layer: self.layer_of(face, owners[number], role),
            });
        }
        used
    }

    fn curves_around(&self, face: &Face) -> impl Iterator<Item = usize> {
        face.sides.iter().flat_map(|side| self.drawers(side))
    }

    /// That of the outline which a face lies in, or else of the first curve of its own role.
    fn layer_of(&self, face: &Face, owner: Option<&Outline>, role: Role) -> usize {
        if let Some(owner) = owner {
            return owner.curve.layer;
        }
        self.curves_around(face)
            .map(|curve| self.curves[curve])
            .find(|curve| curve.role == role)
            .map_or(0, |curve| curve.layer)
    }

    /// The role of a face that lies in no outline.
    fn role_of_loose(&self, face: &Face, leaning: &[bool]) -> Role {
        let length = |chosen: &dyn Fn(&Side) -> bool| {
            face.sides
                .iter()
                .filter(|side| chosen(side))
                .map(|side| side.length)
                .sum::<f64>()
        };
        let is_support_line = |side: &Side| {
            self.drawers(side)
                .any(|curve| curve < self.line_count && self.curves[curve].role == Role::Support)
        };
        if face.sides.iter().all(is_support_line) {
            return Role::Support;
        }

        // The space under an arch has no line of its own: it lies between the stones and the
        // ground.
        let is_borrowed = |side: &Side| {
            !self.has_own_line(side) || side.beyond.is_some_and(|other| !leaning[other])
        };
        let on_ground = face
            .sides
            .iter()
            .any(|side| self.is_drawn_as(side, Role::Support) && !self.has_own_line(side));
        let is_void = face.sides.iter().all(is_borrowed) && on_ground
            || !face.sides.iter().any(|side| self.has_own_line(side));
        let is_door =
            length(&|side| self.is_drawn_as(side, Role::Opening)) >= MOSTLY * length(&|_| true);
        if is_void || is_door {
            Role::Opening
        } else {
            Role::Stone
        }
    }
}

/// The breadth of a large stone: the upper quartile, since many of the areas may be mortar.
fn large_breadth<'a>(areas: impl Iterator<Item = &'a Area>) -> f64 {
    let mut breadths: Vec<f64> = areas.map(Area::breadth).collect();
    breadths.sort_by(f64::total_cmp);
    let quartile = breadths.len().saturating_sub(1) * 3 / 4;
    breadths.get(quartile).copied().unwrap_or(0.0)
}

/// `large` is the breadth of a large stone.
fn is_mortar(area: &Area, large: f64) -> bool {
    let is_strip =
        area.breadth() < THIN * large && area.perimeter().powi(2) > SLENDER * area.area();
    let is_web = area.holes.len() > 2 && area.area() < Area::new(area.outline.clone()).area() / 2.0;
    is_strip || is_web || area.breadth() < SPECK * large
}
