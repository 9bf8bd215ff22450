//! A linear map of complex numbers, as sums and real multiples.
//!
//! A value is a node times a power of i. That power costs nothing: it is carried along, and ends as
//! the choice among a + b, a + ib, a - b and a - ib. So each node is two real operations.

use super::Circle;
use std::ops::Neg;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Input(usize),
    /// `left` + i^`turns` `right`.
    Sum {
        left: usize,
        right: usize,
        turns: usize,
    },
    /// A node times one of the graph's constants.
    Scale {
        of: usize,
        constant: usize,
    },
}

/// A node times i^`turns`, or zero.
#[derive(Clone, Copy, Default)]
pub(super) struct Term {
    pub node: Option<usize>,
    pub turns: usize,
}

impl Term {
    /// Times i^`turns`.
    pub fn turned(self, turns: usize) -> Self {
        Self { turns: (self.turns + turns) % 4, ..self }
    }
}

impl Neg for Term {
    type Output = Self;
    fn neg(self) -> Self {
        self.turned(2)
    }
}

/// Each node comes after its operands, and the inputs come first.
pub struct Graph {
    pub length: usize,
    pub nodes: Vec<Node>,
    /// Sums of cosines: angles in the first quadrant of the [`Circle`], and whether each is subtracted.
    pub constants: Vec<Vec<(usize, bool)>>,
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
        Term { node: Some(self.nodes.len() - 1), turns }
    }

    pub(super) fn sum(&mut self, a: Term, b: Term) -> Term {
        let turns = (4 + b.turns - a.turns) % 4;
        match (a.node, b.node) {
            (Some(left), Some(right)) => self.push(Node::Sum { left, right, turns }, a.turns),
            (Some(_), None) => a,
            (None, _) => b,
        }
    }

    /// a + b and a - b.
    pub(super) fn butterfly(&mut self, a: Term, b: Term) -> [Term; 2] {
        [self.sum(a, b), self.sum(a, -b)]
    }

    /// x times a sum of cosines that is none of 0, 1 and -1.
    pub(super) fn scale(&mut self, x: Term, angles: &[usize]) -> Term {
        let Some(of) = x.node else { return x };
        let mut terms: Vec<_> =
            angles.iter().map(|&angle| Circle::fold(self.length, angle)).collect();
        terms.sort_unstable();
        let is_negative = terms[0].1;
        terms.iter_mut().for_each(|term| term.1 ^= is_negative);
        let count = self.constants.len();
        let constant = self.constants.iter().position(|known| *known == terms).unwrap_or(count);
        self.constants.extend((constant == count).then_some(terms));
        let product = self.push(Node::Scale { of, constant }, x.turns);
        if is_negative { -product } else { product }
    }

    /// The angles whose cosines are the two parts of exp(-2πi k/n).
    pub(super) fn angles(&self, k: usize, n: usize) -> [usize; 2] {
        let angle = 4 * self.length / n * (k % n);
        [angle, angle + self.length]
    }
}
