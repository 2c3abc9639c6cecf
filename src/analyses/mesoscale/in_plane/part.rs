//! One elastic part of a wall: a unit or half of one, as a grid of nine-node rectangles.
//!
//! Its nodes run row by row from the lower left, and each has two unknowns, along x and then y. So
//! do the nine of one element.

use super::layout::Span;
use crate::fem::{ELEMENT_DOFS, Rectangle};
use crate::geometry::plane::{Point, corners};

pub(super) const ELEMENT_NODES: usize = 9;
/// A node's share of a point's movement is only round-off below this.
const MIN_SHARE: f64 = 1e-9;

#[derive(Debug, Clone)]
pub(super) struct Part {
    /// Its lower left corner.
    pub low: Point,
    /// Its upper right corner.
    pub high: Point,
    /// Of elements.
    pub columns: usize,
    pub rows: usize,
    pub first_unknown: usize,
}

/// How much one node moves a point.
#[derive(Clone, Copy)]
pub(super) struct NodeShare {
    /// The node's first unknown.
    pub node: usize,
    pub share: f64,
}

impl NodeShare {
    pub fn displacement(self, unknowns: &[f64]) -> Point {
        self.share * Point::new(unknowns[self.node], unknowns[self.node + 1])
    }
}

/// Along one axis, the three lines of nodes of the element that holds a point.
struct NodeLines {
    first: usize,
    /// The quadratic shape function of each line, at the point.
    shares: [f64; 3],
}

impl NodeLines {
    fn around(coordinate: f64, span: Span, elements: usize) -> Self {
        // ξ runs from −1 to 1 across the element. A point on the far edge belongs to the last one.
        let in_elements = (coordinate - span.from) / span.length() * elements as f64;
        let element = (in_elements as usize).min(elements - 1);
        let xi = 2.0 * (in_elements - element as f64) - 1.0;
        Self {
            first: 2 * element,
            shares: [xi * (xi - 1.0) / 2.0, 1.0 - xi * xi, xi * (xi + 1.0) / 2.0],
        }
    }
}

impl Part {
    /// The first unknown of a node, by its column and row among the nodes.
    pub fn node(&self, column: usize, row: usize) -> usize {
        let nodes_in_row = 2 * self.columns + 1;
        self.first_unknown + 2 * (row * nodes_in_row + column)
    }

    /// The first unknown after this part's.
    pub fn end_of_unknowns(&self) -> usize {
        // That of the node which would start one more row.
        self.node(0, 2 * self.rows + 1)
    }

    /// The unknowns of an element, by its column and row among the elements.
    pub fn element_unknowns(&self, column: usize, row: usize) -> [u32; ELEMENT_DOFS] {
        std::array::from_fn(|local| {
            let node = local / 2;
            let axis = local % 2;
            (self.node(2 * column + node % 3, 2 * row + node / 3) + axis) as u32
        })
    }

    pub fn element_shape(&self) -> Rectangle {
        let size = self.high - self.low;
        Rectangle {
            width: size.x / self.columns as f64,
            height: size.y / self.rows as f64,
        }
    }

    pub fn x_span(&self) -> Span {
        Span {
            from: self.low.x,
            to: self.high.x,
        }
    }

    pub fn y_span(&self) -> Span {
        Span {
            from: self.low.y,
            to: self.high.y,
        }
    }

    /// The extent of each column of elements along x.
    pub fn column_spans(&self) -> impl Iterator<Item = Span> + use<> {
        divided(self.x_span(), self.columns)
    }

    /// The extent of each row of elements along y.
    pub fn row_spans(&self) -> impl Iterator<Item = Span> + use<> {
        divided(self.y_span(), self.rows)
    }

    /// The nodes that move a point.
    pub fn node_shares(&self, at: Point) -> impl Iterator<Item = NodeShare> {
        let columns = NodeLines::around(at.x, self.x_span(), self.columns);
        let rows = NodeLines::around(at.y, self.y_span(), self.rows);
        (0..ELEMENT_NODES)
            .map(move |local| NodeShare {
                node: self.node(columns.first + local % 3, rows.first + local / 3),
                share: columns.shares[local % 3] * rows.shares[local / 3],
            })
            .filter(|node| node.share.abs() > MIN_SHARE)
    }

    pub fn displacement(&self, unknowns: &[f64], at: Point) -> Point {
        self.node_shares(at)
            .map(|node| node.displacement(unknowns))
            .sum()
    }

    /// Anticlockwise from the lower left.
    pub fn outline(&self) -> [Point; 4] {
        corners([self.low, self.high])
    }
}

fn divided(whole: Span, pieces: usize) -> impl Iterator<Item = Span> {
    let boundary = move |index: usize| whole.from + whole.length() * index as f64 / pieces as f64;
    (0..pieces).map(move |piece| Span {
        from: boundary(piece),
        to: boundary(piece + 1),
    })
}
