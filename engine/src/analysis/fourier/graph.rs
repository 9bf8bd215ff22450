//! A linear map of complex numbers, as sums and real multiples.
//!
//! A value is a node times a power of i. That power costs nothing: it is carried along, and ends as
//! the choice among a + b, a + ib, a - b and a - ib. So each node is two real operations.

use super::Circle;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Input(usize),
    /// `left` + i^`turns` `right`.
    Sum {
        left: usize,
        right: usize,
        turns: usize,
    },
    /// A node times the cosine of an angle inside the first quadrant of the [`Circle`].
    Scale {
        of: usize,
        angle: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub node: usize,
    pub turns: usize,
}

impl Term {
    /// Times i^`turns`.
    pub fn turned(self, turns: usize) -> Self {
        Self { turns: (self.turns + turns) % 4, ..self }
    }
}

/// Each node comes after its operands, and the inputs come first.
pub struct Graph {
    pub length: usize,
    pub nodes: Vec<Node>,
    pub outputs: Vec<usize>,
}

impl Graph {
    /// The real additions, subtractions included.
    pub fn additions(&self) -> usize {
        2 * self.nodes.iter().filter(|node| matches!(node, Node::Sum { .. })).count()
    }

    pub fn multiplications(&self) -> usize {
        2 * self.nodes.iter().filter(|node| matches!(node, Node::Scale { .. })).count()
    }

    fn push(&mut self, node: Node, turns: usize) -> Term {
        self.nodes.push(node);
        Term { node: self.nodes.len() - 1, turns }
    }

    pub(super) fn sum(&mut self, a: Term, b: Term) -> Term {
        let turns = (4 + b.turns - a.turns) % 4;
        self.push(Node::Sum { left: a.node, right: b.node, turns }, a.turns)
    }

    /// a + b and a - b.
    pub(super) fn butterfly(&mut self, a: Term, b: Term) -> [Term; 2] {
        [self.sum(a, b), self.sum(a, b.turned(2))]
    }

    /// x times a cosine that is none of 0, 1 and -1.
    pub(super) fn scale(&mut self, x: Term, angle: usize) -> Term {
        let (angle, is_negative) = Circle::fold(self.length, angle);
        self.push(Node::Scale { of: x.node, angle }, x.turns).turned(2 * usize::from(is_negative))
    }

    /// The angle of `k` nths of a turn.
    pub(super) fn angle(&self, k: usize, n: usize) -> usize {
        4 * self.length / n * (k % n)
    }

    /// x exp(-2πi k/n): free at a right angle, and four operations halfway between two.
    pub(super) fn twiddle(&mut self, x: Term, k: usize, n: usize) -> Term {
        let (right, angle) = (self.length, self.angle(k, n));
        let (x, angle) = (x.turned(3 * (angle / right)), angle % right);
        if angle == 0 {
            x
        } else if 2 * angle == right {
            let diagonal = self.sum(x, x.turned(3));
            self.scale(diagonal, angle)
        } else {
            let [along, across] = [angle, right - angle].map(|angle| self.scale(x, angle));
            self.sum(along, across.turned(3))
        }
    }
}
