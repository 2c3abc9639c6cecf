//! A drawing as layers of like marks, each of which is one entry in the legend.

use schemars::JsonSchema;
use serde::Serialize;

use super::style::{Style, diverging};
use crate::base::words::figure;
use crate::geometry::plane::{Point, bounds};

/// A legend shows a scale of colour in this many steps.
const RAMP_STEPS: u32 = 8;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Drawing {
    pub title: String,
    /// The document's coordinates of the drawing's (0, 0). y is up.
    pub origin: [f64; 2],
    /// The lower left and upper right corners of what should be in view.
    pub bounds: [[f64; 2]; 2],
    /// The unit of length.
    pub unit: String,
    pub layers: Vec<Layer>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Layer {
    /// The legend's words. Empty for a layer that needs none.
    pub label: String,
    pub style: Style,
    /// x and y of every item's points, end to end.
    #[serde(serialize_with = "single_precision")]
    pub points: Vec<f64>,
    /// How far each point moves at the height of the animation.
    pub motion: Vec<f32>,
    /// The number of points in each item.
    pub counts: Vec<u32>,
    /// If not empty, a factor on each item's line width.
    pub weights: Vec<f32>,
    /// If not empty, each item's fill, on the scale of `ramp`.
    pub colours: Vec<String>,
    pub ramp: Option<Ramp>,
    /// The table that has one row for each item, if they can be selected.
    pub table: Option<usize>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Ramp {
    pub low: String,
    pub high: String,
    pub colours: Vec<String>,
}

/// A screen needs only single precision, which halves the JSON.
fn single_precision<S: serde::Serializer>(
    numbers: &[f64],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(numbers.iter().map(|&number| number as f32))
}

impl Drawing {
    /// Leaves out empty layers, and frames the rest both at rest and moved.
    pub fn new(title: &str, origin: Point, unit: impl ToString, mut layers: Vec<Layer>) -> Self {
        layers.retain(|layer| !layer.counts.is_empty());
        let points = layers
            .iter()
            .flat_map(|layer| layer.moved(0.0).chain(layer.moved(1.0)));
        let bounds = bounds(points, 0.0).map(Into::into);
        Self {
            title: title.to_owned(),
            origin: origin.into(),
            bounds,
            unit: unit.to_string(),
            layers,
        }
    }

    /// Frames no more than this box, so that a vast support cannot shrink the structure.
    pub fn within(mut self, [low, high]: [Point; 2]) -> Self {
        self.bounds = [
            Point::from(self.bounds[0]).sup(&low).into(),
            Point::from(self.bounds[1]).inf(&high).into(),
        ];
        self
    }
}

impl Layer {
    pub fn new(label: &str, style: Style) -> Self {
        Self {
            label: label.to_owned(),
            style,
            points: Vec::new(),
            motion: Vec::new(),
            counts: Vec::new(),
            weights: Vec::new(),
            colours: Vec::new(),
            ramp: None,
            table: None,
        }
    }

    /// Adds an item whose points each come with their motion.
    pub fn push(&mut self, item: impl IntoIterator<Item = (Point, Point)>) {
        let before = self.points.len();
        for (point, motion) in item {
            self.points.extend([point.x, point.y]);
            self.motion.extend([motion.x as f32, motion.y as f32]);
        }
        self.counts.push((self.points.len() - before) as u32 / 2);
    }

    pub fn push_still(&mut self, item: impl IntoIterator<Item = Point>) {
        self.push(item.into_iter().map(|point| (point, Point::zeros())));
    }

    /// Colours the items by one value each, on a scale from `low` to `high` that is pale at zero.
    pub fn colour_by(&mut self, values: &[f64], [low, high]: [f64; 2]) {
        let full_scale = low.abs().max(high.abs()).max(f64::MIN_POSITIVE);
        let colour = |value: f64| diverging(value.clamp(low, high) / full_scale);
        self.colours = values.iter().map(|&value| colour(value)).collect();

        let value_at = |step: u32| low + (high - low) * f64::from(step) / f64::from(RAMP_STEPS);
        let colours = (0..=RAMP_STEPS).map(value_at).map(colour).collect();
        self.ramp = Some(Ramp {
            low: figure(low, 3),
            high: figure(high, 3),
            colours,
        });
    }

    /// Each item's points at a share of their motion.
    pub fn items(&self, share: f32) -> impl Iterator<Item = Vec<Point>> {
        let mut points = self.moved(share);
        self.counts
            .iter()
            .map(move |&count| points.by_ref().take(count as usize).collect())
    }

    /// Every point at a share of its motion.
    fn moved(&self, share: f32) -> impl Iterator<Item = Point> {
        let pairs = self.points.chunks(2).zip(self.motion.chunks(2));
        pairs.map(move |(point, motion)| {
            Point::from_fn(|axis, _| point[axis] + f64::from(share * motion[axis]))
        })
    }
}
