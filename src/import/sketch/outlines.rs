//! The closed curves of a drawing: which are drawn twice, which lie within others, and which are
//! cut by lines.

use super::curve::{Curve, CurveIndex, too_tangled};
use super::leftovers::Leftovers;
use crate::base::error::Result;
use crate::geometry::plane::{
    Area, BoxIndex, Point, PointSet, Stroke, bounds, distance_to_segment,
};
use crate::import::options::Role;

/// Outlines that are within this share of their breadth of each other are one, as a hatch and its
/// polyline are.
const TWINS: f64 = 0.02;
/// An outline is inside another if this share of it is.
const INSIDE: f64 = 0.95;
/// An outline around this many others, which fill this share of it, only shows where the masonry
/// ends.
const MANY: usize = 30;
const FILLED: f64 = 0.4;
/// A line cuts an outline if it runs inside it by this share of the outline's breadth.
const CUTTING: f64 = 0.02;
const MAX_PAIRS: usize = 20_000_000;

pub(super) struct Outline {
    pub curve: Curve,
    pub area: Area,
    /// The area as a number.
    pub measure: f64,
    pub inner_point: Point,
    /// The smallest outline around it.
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// Whether lines run through it.
    pub is_cut: bool,
}

impl Outline {
    /// Whether it is one region just as it was drawn.
    pub fn is_intact(&self) -> bool {
        !self.is_cut && self.children.is_empty()
    }
}

pub(super) struct Outlines {
    pub all: Vec<Outline>,
    index: BoxIndex,
}

impl Outlines {
    pub fn new(
        closed: Vec<Curve>,
        lines: &[Curve],
        tolerance: f64,
        leftovers: &mut Leftovers,
    ) -> Result<Self> {
        let strokes = || closed.iter().flat_map(|curve| &curve.strokes);
        let has_arcs = strokes().any(|stroke| stroke.sag > 0.0);
        let corners: PointSet = if has_arcs {
            strokes().map(|stroke| stroke.ends[0]).collect()
        } else {
            PointSet::default()
        };
        let outline = |curve: Curve| {
            let area = Area::new(shared_corners(&curve, &corners));
            let measure = area.area();
            Outline {
                curve,
                measure,
                inner_point: area.inner_point(),
                area,
                parent: None,
                children: Vec::new(),
                is_cut: false,
            }
        };
        let mut outlines = Self::indexed(closed.into_iter().map(outline).collect());

        let twins = outlines.merge_twins()?;
        leftovers.skipped.add(
            "outline drawn twice",
            twins.iter().filter(|&&twin| twin).count(),
        );
        outlines = outlines.without(&twins);

        outlines.nest();
        let envelopes: Vec<bool> = outlines
            .all
            .iter()
            .map(|outline| outlines.is_envelope(outline))
            .collect();
        if envelopes.contains(&true) {
            for (outline, _) in outlines
                .all
                .iter()
                .zip(&envelopes)
                .filter(|(_, envelope)| **envelope)
            {
                leftovers.skipped.add("outline around many stones", 1);
                leftovers.lines.push(outline.curve.points());
            }
            outlines = outlines.without(&envelopes);
            outlines.nest();
        }

        outlines.find_cuts(lines, tolerance)?;
        Ok(outlines)
    }

    fn indexed(all: Vec<Outline>) -> Self {
        Self {
            index: BoxIndex::new(all.iter().map(|outline| outline.curve.bounds)),
            all,
        }
    }

    fn without(self, dropped: &[bool]) -> Self {
        if !dropped.contains(&true) {
            return self;
        }
        Self::indexed(
            self.all
                .into_iter()
                .zip(dropped)
                .filter(|(_, dropped)| !**dropped)
                .map(|(kept, _)| kept)
                .collect(),
        )
    }

    pub fn meeting(&self, corners: [Point; 2]) -> impl Iterator<Item = usize> {
        self.index.meeting(corners)
    }

    /// The smallest outline around a point.
    pub fn owner(&self, at: Point) -> Option<usize> {
        let around = self.index.at(at).filter(|&number| {
            !self.all[number].curve.doubtful && self.all[number].area.contains(at)
        });
        around.min_by(|&a, &b| self.all[a].measure.total_cmp(&self.all[b].measure))
    }

    /// For each outline, whether it repeats an earlier one. That one takes on its role.
    fn merge_twins(&mut self) -> Result<Vec<bool>> {
        let mut twins = vec![false; self.all.len()];
        let mut pairs = 0;
        for first in 0..self.all.len() {
            if twins[first] {
                continue;
            }
            let near: Vec<usize> = self
                .index
                .at(self.all[first].inner_point)
                .filter(|&other| other > first)
                .collect();
            pairs += near.len();
            if pairs > MAX_PAIRS {
                return Err(too_tangled());
            }
            for other in near {
                if !twins[other] && are_twins(&self.all[first], &self.all[other]) {
                    twins[other] = true;
                    let Curve { role, doubtful, .. } = self.all[other].curve;
                    let kept = &mut self.all[first].curve;
                    kept.role = kept.role.max(role);
                    kept.doubtful &= doubtful;
                }
            }
        }
        Ok(twins)
    }

    fn nest(&mut self) {
        for outline in &mut self.all {
            outline.children.clear();
        }
        for number in 0..self.all.len() {
            let inner = &self.all[number];
            let mut around: Vec<usize> = self
                .index
                .at(inner.inner_point)
                .filter(|&other| self.all[other].measure > inner.measure)
                .collect();
            around.sort_by(|&a, &b| self.all[a].measure.total_cmp(&self.all[b].measure));
            let parent = around
                .into_iter()
                .find(|&other| is_inside(inner, &self.all[other]));
            self.all[number].parent = parent;
            if let Some(parent) = parent {
                self.all[parent].children.push(number);
            }
        }
    }

    /// The share of an outline that those within it take up.
    pub fn filled(&self, outline: &Outline) -> f64 {
        outline
            .children
            .iter()
            .map(|&child| self.all[child].measure)
            .sum::<f64>()
            / outline.measure
    }

    fn is_envelope(&self, outline: &Outline) -> bool {
        outline.children.len() >= MANY
            && outline.curve.role == Role::Stone
            && self.filled(outline) >= FILLED
    }

    fn find_cuts(&mut self, lines: &[Curve], tolerance: f64) -> Result<()> {
        // A ground line never parts a stone, and the lines of a door do so only if they lie within
        // it.
        let index = CurveIndex::new(
            lines
                .iter()
                .filter(|line| !line.doubtful && line.role != Role::Support),
        );
        for outline in self
            .all
            .iter_mut()
            .filter(|outline| !outline.curve.doubtful)
        {
            let [low, high] = bounds(outline.curve.bounds, tolerance);
            let may_cut = |line: &&Curve| {
                line.role == Role::Stone || line.bounds[0] >= low && line.bounds[1] <= high
            };
            let near = index
                .meeting(outline.curve.bounds)
                .map(|line| index.curves[line])
                .filter(may_cut);
            let depth = tolerance.max(CUTTING * outline.area.breadth());
            outline.is_cut = near
                .flat_map(|line| &line.strokes)
                .any(|stroke| runs_inside(stroke, outline, depth));
        }
        index.check()
    }
}

/// The corners of a closed curve. Where neighbours share an arc, each takes the other's corners on
/// it too, so that both follow the same chords.
fn shared_corners(curve: &Curve, corners: &PointSet) -> Vec<Point> {
    let follow = |&Stroke { ends, sag }: &Stroke| {
        let between = if sag > 0.0 {
            corners.along(ends, sag)
        } else {
            Vec::new()
        };
        [ends[0]]
            .into_iter()
            .chain(between.into_iter().map(|corner| corners[corner]))
    };
    curve.strokes.iter().flat_map(follow).collect()
}

fn are_twins(one: &Outline, other: &Outline) -> bool {
    let slack = TWINS * one.area.breadth();
    let same_box =
        (0..2).all(|side| (one.curve.bounds[side] - other.curve.bounds[side]).amax() <= slack);
    same_box
        && (one.measure - other.measure).abs() <= TWINS * one.measure
        && shared_area(one, other) >= INSIDE * one.measure
}

fn shared_area(one: &Outline, other: &Outline) -> f64 {
    one.area
        .within(&other.area.outline)
        .iter()
        .map(Area::area)
        .sum()
}

fn is_inside(inner: &Outline, outer: &Outline) -> bool {
    let [low, high] = bounds(outer.curve.bounds, (1.0 - INSIDE) * inner.curve.size());
    !inner.curve.doubtful
        && !outer.curve.doubtful
        && inner.curve.bounds[0] >= low
        && inner.curve.bounds[1] <= high
        && outer.area.contains(inner.inner_point)
        && shared_area(inner, outer) >= INSIDE * inner.measure
}

fn runs_inside(stroke: &Stroke, outline: &Outline, depth: f64) -> bool {
    let [start, end] = stroke.ends;
    let [low, high] = outline.curve.bounds;
    if (start.inf(&end) - high).max() > 0.0 || (low - start.sup(&end)).max() > 0.0 {
        return false;
    }

    // Between two crossings of the outline, a stroke is wholly inside or wholly outside.
    let crossing = |[a, b]: [Point; 2]| {
        let [before, after] = [a, b].map(|corner| (end - start).perp(&(corner - start)));
        let at = a.lerp(&b, before / (before - after));
        let share = (at - start).dot(&(end - start)) / (end - start).norm_squared();
        (before * after <= 0.0 && (0.0..1.0).contains(&share)).then_some(share)
    };
    let mut shares: Vec<f64> = outline
        .area
        .edges()
        .filter_map(crossing)
        .chain([0.0, 1.0])
        .collect();
    shares.sort_by(f64::total_cmp);
    let is_deep = |at: Point| {
        outline.area.contains(at)
            && outline
                .area
                .edges()
                .all(|edge| distance_to_segment(at, edge) > depth + stroke.sag)
    };
    shares
        .windows(2)
        .any(|pair| is_deep(start.lerp(&end, (pair[0] + pair[1]) / 2.0)))
}
