//! Works out from its headings, or from its cells, where things are in a table of blocks.

use std::collections::{BTreeMap, BTreeSet};

use super::heading::Heading;
use super::lengths::is_length;
use super::rows::{Row, is_polygon};

const AXES: [&[&str]; 3] = [
    &["x", "easting", "east", "xc", "cx", "xmin", "xmax", "xcoord"],
    &[
        "y", "northing", "north", "yc", "cy", "ymin", "ymax", "ycoord",
    ],
    &[
        "z",
        "elevation",
        "level",
        "zc",
        "cz",
        "zmin",
        "zmax",
        "zcoord",
    ],
];
const CENTRED: &[&str] = &["xc", "cx", "c", "centre", "center", "centroid"];
const NAMES: &[&str] = &[
    "block", "blocks", "stone", "voussoir", "element", "polygon", "part", "name", "id",
];
const ORDER: &[&str] = &[
    "point", "vertex", "corner", "node", "order", "seq", "index", "pt",
];

/// How a row gives geometry. Each point has a column for each of its two or three coordinates.
#[derive(Debug, Clone)]
pub(super) enum Shape {
    Corner(Vec<usize>),
    /// A whole block. Two points are opposite corners of a rectangle.
    Corners(Vec<Vec<usize>>),
    /// A point, a width and a height.
    Rectangle {
        columns: Vec<usize>,
        centred: bool,
    },
    /// Well-known text.
    Polygon(usize),
}

#[derive(Debug, Clone)]
pub(super) struct Columns {
    pub headings: Vec<Heading>,
    pub shape: Shape,
    pub block: Option<usize>,
    pub order: Option<usize>,
    pub fixed: Option<usize>,
    pub thickness: Option<usize>,
    pub unit_weight: Option<usize>,
    /// A column that gives the unit of its row's lengths.
    pub unit: Option<usize>,
}

pub(super) fn has_geometry(row: &Row) -> bool {
    let has_point = row.cells.len() > 2
        && row
            .cells
            .iter()
            .filter(|cell| is_length(cell))
            .nth(1)
            .is_some();
    has_point || row.cells.iter().any(|cell| is_polygon(cell))
}

impl Shape {
    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::Corner(columns) | Self::Rectangle { columns, .. } => columns.clone(),
            Self::Corners(points) => points.concat(),
            Self::Polygon(column) => vec![*column],
        }
    }

    /// `first` is the first row of data.
    fn named(headings: &[Heading], first: &Row) -> Option<Self> {
        if let Some(column) = first.cells.iter().position(|cell| is_polygon(cell)) {
            return Some(Self::Polygon(column));
        }

        // The columns of each axis. A heading that names two axes, as a title may, is neither's.
        let axis_of = |heading: &Heading| {
            let mut named = (0..3).filter(|&axis| heading.has(AXES[axis]));
            match (named.next(), named.next()) {
                (Some(axis), None) => Some(axis),
                _ => None,
            }
        };
        let mut axes = BTreeMap::<usize, Vec<usize>>::new();
        for (column, heading) in headings.iter().enumerate() {
            let is_coordinate = |axis: &usize| {
                *axis < 2 || is_length(first.cell(column)) && heading.words.len() < 3
            };
            if let Some(axis) = axis_of(heading).filter(is_coordinate) {
                axes.entry(axis).or_default().push(column);
            }
        }
        let mut axes: Vec<Vec<usize>> = axes.into_values().collect();
        let count = axes.get(1)?.len();
        for columns in axes.iter_mut() {
            columns.sort_by_key(|&column| headings[column].number());
        }

        let point = |number: usize| {
            axes.iter()
                .map(|columns| columns[number])
                .collect::<Vec<usize>>()
        };
        let is_series = |columns: &Vec<usize>| {
            let is_numbered = |&column: &usize| {
                headings[column].number().is_some()
                    || headings[column]
                        .words
                        .iter()
                        .any(|word| word.ends_with("min") || word.ends_with("max"))
            };
            columns.len() == count && columns.iter().all(is_numbered)
        };
        if count > 1 && axes.iter().all(is_series) {
            return Some(Self::Corners((0..count).map(point).collect()));
        }
        let side = |names: &[&str]| headings.iter().position(|heading| heading.has(names));
        match (side(&["width", "w", "length"]), side(&["height", "h"])) {
            (Some(width), Some(height))
                if axes.len() == 2 && !point(0).contains(&width) && !point(0).contains(&height) =>
            {
                let centred = headings[axes[0][0]].has(CENTRED);
                Some(Self::Rectangle {
                    columns: [point(0), vec![width, height]].concat(),
                    centred,
                })
            }
            _ => Some(Self::Corner(point(0))),
        }
    }

    /// With no headings, rows of three or more whole pairs from the column `first_x` on are whole
    /// blocks.
    fn unnamed(data: &[&Row], first_x: usize) -> Self {
        const MIN_COORDINATES: usize = 6;
        let counts = || {
            data.iter()
                .map(|row| row.cells.len().saturating_sub(first_x))
        };
        let pair = |number: usize| vec![first_x + 2 * number, first_x + 2 * number + 1];
        if counts().all(|count| count >= MIN_COORDINATES && count % 2 == 0) {
            let corners = counts().max().unwrap_or(0) / 2;
            Self::Corners((0..corners).map(pair).collect())
        } else {
            Self::Corner(pair(0))
        }
    }
}

/// Whether a column has values, each in two rows or more on average.
fn values_repeat(data: &[&Row], column: usize) -> bool {
    let values: BTreeSet<&str> = data
        .iter()
        .map(|row| row.cell(column))
        .filter(|value| !value.is_empty())
        .collect();
    (1..=data.len() / 2).contains(&values.len())
}

/// The heading of least rank is the likeliest to be that of the blocks' names.
fn rank_as_name(heading: &Heading) -> impl Ord + use<> {
    let by_name = NAMES
        .iter()
        .position(|name| heading.has(&[name]))
        .unwrap_or(NAMES.len());
    (heading.has(ORDER), by_name, heading.words.is_empty())
}

impl Columns {
    /// `None` unless the row has headings for the geometry. `data` are the rows below it.
    pub fn named(row: &Row, data: &[&Row]) -> Option<Self> {
        let headings: Vec<Heading> = row.cells.iter().map(|cell| Heading::new(cell)).collect();
        let shape = Shape::named(&headings, data.first()?)
            .filter(|shape| shape.columns().iter().all(|&at| at < headings.len()))?;

        let mut taken = shape.columns();
        let mut take = |is_it: &dyn Fn(&Heading) -> bool| {
            let column = (0..headings.len())
                .find(|column| !taken.contains(column) && is_it(&headings[*column]));
            taken.extend(column);
            column
        };
        let is_weight = |heading: &Heading| {
            heading.has(&["density", "gamma", "γ", "unitweight"])
                || heading.has(&["unit", "specific"]) && heading.has(&["weight"])
        };
        let unit_weight = take(&is_weight);
        let fixed = take(&|heading| heading.has(&["fixed", "support"]));
        let thickness = take(&|heading| {
            heading.has(&["thickness", "thick", "thk", "depth"]) || heading.words == ["t"]
        });
        let unit = take(&|heading| heading.words == ["units"] || heading.words == ["unit"]).filter(
            |&column| {
                // A unit of masonry is a block.
                super::units::length(data[0].cell(column)).is_some()
                    || headings[column].words == ["units"]
            },
        );
        taken.retain(|&column| Some(column) == unit || headings[column].words != ["unit"]);

        // A column names the blocks of a list of corners only if its values repeat.
        let is_per_corner = matches!(shape, Shape::Corner(_));
        let rank = |&column: &usize| {
            let is_unfit = is_per_corner && !values_repeat(data, column);
            (is_unfit, rank_as_name(&headings[column]))
        };
        let spare = || (0..headings.len()).filter(|column| !taken.contains(column));
        let block = spare()
            .min_by_key(rank)
            .filter(|&column| is_per_corner || column == 0 || headings[column].has(NAMES));
        let order = spare()
            .find(|&column| is_per_corner && Some(column) != block && headings[column].has(ORDER));
        Some(Self {
            headings,
            shape,
            block,
            order,
            fixed,
            thickness,
            unit_weight,
            unit,
        })
    }

    /// With no headings, a row has a name, and then x and y, perhaps z, or all the corners of a
    /// block.
    pub fn unnamed(data: &[&Row]) -> Self {
        let first = data[0];
        let start = first
            .cells
            .iter()
            .take_while(|cell| cell.is_empty())
            .count();
        let polygon = first.cells.iter().position(|cell| is_polygon(cell));
        let shape = match polygon {
            Some(column) => Shape::Polygon(column),
            None => Shape::unnamed(data, start + 1),
        };

        let width = match polygon {
            Some(_) => first.cells.len(),
            None => shape.columns().into_iter().max().unwrap_or(0) + 1,
        };
        Self {
            headings: vec![Heading::default(); width],
            block: (start..first.cells.len()).find(|&column| Some(column) != polygon),
            shape,
            order: None,
            fixed: None,
            thickness: None,
            unit_weight: None,
            unit: None,
        }
    }

    pub fn used(&self) -> Vec<usize> {
        let others = [
            self.block,
            self.order,
            self.fixed,
            self.thickness,
            self.unit_weight,
            self.unit,
        ];
        self.shape
            .columns()
            .into_iter()
            .chain(others.into_iter().flatten())
            .collect()
    }
}
