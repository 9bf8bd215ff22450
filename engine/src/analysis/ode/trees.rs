//! Rooted trees, which index the order conditions of a Runge-Kutta method: it has order p when
//! b·Φ(t) = 1/γ(t) for every tree t of at most p vertices (Butcher).
//!
//! A tree is a smaller one with one more child on its root, so Φ(t) = Φ(rest) ∘ AΦ(child), and
//! each product with A is shared by all the trees that have that child.

use super::form::Form;
use crate::analysis::number::Number;
use crate::exact::{Rational, Ring};
use crate::syntax::{Argument, Expr, Kind};
use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

/// The highest order whose trees are listed. It has 235,381 of them.
pub const MAX_ORDER: u32 = 16;

/// The same, where leaves are of two kinds.
const MAX_TIMED_ORDER: u32 = 12;

/// The places of the single vertex, and of the leaf that stands for time.
const VERTEX: usize = 0;
const TIME: usize = 1;

#[derive(Clone, Copy)]
pub struct Tree {
    pub rest: usize,
    /// The child that is last in the forest, and how many times the root has it.
    pub child: usize,
    repeats: u64,
    pub order: u32,
    pub density: u64,
    pub symmetry: u64,
}

/// The trees, by order.
pub struct Forest {
    pub trees: Vec<Tree>,
    /// The trees of each order. The leaf for time is in none: it is never a root.
    orders: Vec<Range<usize>>,
    timed: bool,
}

impl Forest {
    /// Where the nodes are not the row sums, time is a leaf of its own kind.
    pub fn new(timed: bool) -> Self {
        let leaf = Tree { rest: 0, child: 0, repeats: 0, order: 1, density: 1, symmetry: 1 };
        Self { trees: vec![leaf; 1 + usize::from(timed)], orders: vec![0..0, 0..1], timed }
    }

    /// The places of the trees of one order, unless that is past the limit.
    pub fn of_order(&mut self, order: u32) -> Option<Range<usize>> {
        if order > if self.timed { MAX_TIMED_ORDER } else { MAX_ORDER } {
            return None;
        }
        for n in self.orders.len() as u32..=order {
            let start = self.trees.len();
            for child in 0..start {
                let branch = self.trees[child];
                for rest in self.orders[(n - branch.order) as usize].clone() {
                    let stem = self.trees[rest];
                    if stem.child > child {
                        break;
                    }
                    let repeats = if stem.child == child { stem.repeats + 1 } else { 1 };
                    let density = stem.density / u64::from(stem.order) * branch.density;
                    let symmetry = stem.symmetry * branch.symmetry * repeats;
                    let density = density * u64::from(n);
                    self.trees.push(Tree { rest, child, repeats, order: n, density, symmetry });
                }
            }
            self.orders.push(start..self.trees.len());
        }
        Some(self.orders[order as usize].clone())
    }

    /// The two sides of a tree's condition, such as `sum(b_i*a_ij*c_j)` and `1/6`.
    pub fn condition(&self, tree: usize) -> (Expr, Rational) {
        let mut factors = vec![Expr::symbol("b_i")];
        self.factors(tree, 'i', &mut "jklmnpqrsuvwxyz".chars(), &mut factors);
        let sum = Argument { name: None, value: Expr::product(factors) };
        let value = Rational::new(1, self.trees[tree].density).unwrap_or(Rational::int(0));
        (Kind::Call("sum".to_owned(), vec![sum]).into(), value)
    }

    fn factors(&self, tree: usize, index: char, unused: &mut std::str::Chars, all: &mut Vec<Expr>) {
        let (mut children, mut rest) = (Vec::new(), tree);
        while rest != VERTEX {
            children.insert(0, self.trees[rest].child);
            rest = self.trees[rest].rest;
        }
        let leaves = children.iter().filter(|&&child| child == VERTEX).count();
        all.extend((leaves > 0).then(|| Expr::symbol(&format!("c_{index}")).power(leaves as u32)));
        for &child in &children[leaves..] {
            let next = unused.next().unwrap_or('z');
            all.push(Expr::symbol(&format!("a_{index}{next}")));
            self.factors(child, next, unused, all);
        }
    }
}

/// The elementary weights of one method, computed as they are needed.
pub struct Weights<'a, T> {
    form: &'a Form<T>,
    pub forest: Forest,
    /// AΦ(t), for each tree.
    slopes: Vec<OnceCell<Vec<T>>>,
    /// bA for each row of weights, which spares the largest trees their product with A.
    lifted: Vec<Vec<T>>,
}

impl<'a, T: Number> Weights<'a, T> {
    pub fn new(form: &'a Form<T>, timed: bool) -> Self {
        let lifted = form.weights.iter().map(|row| form.a.apply_left(row)).collect();
        Self { form, forest: Forest::new(timed), slopes: Vec::new(), lifted }
    }

    /// The trees of one order, which the other functions then take.
    pub fn of_order(&mut self, order: u32) -> Option<Range<usize>> {
        let trees = self.forest.of_order(order)?;
        self.slopes.resize_with(self.forest.trees.len(), OnceCell::new);
        Some(trees)
    }

    fn is_time(&self, tree: usize) -> bool {
        self.forest.timed && tree == TIME
    }

    fn slope(&self, tree: usize) -> &[T] {
        self.slopes[tree].get_or_init(|| match self.is_time(tree) {
            true => self.form.node.apply(&self.form.one),
            false => self.form.a.apply(&self.stage(tree)),
        })
    }

    /// Φ(t), times the form's scale once for each vertex but the root.
    pub fn stage(&self, tree: usize) -> Cow<'_, [T]> {
        let Tree { rest, child, .. } = self.forest.trees[tree];
        match (tree, rest) {
            (VERTEX, _) => Cow::Borrowed(&self.form.one),
            (_, VERTEX) => Cow::Borrowed(self.slope(child)),
            _ => self.stage(rest).iter().zip(self.slope(child)).map(|(x, y)| x.times(y)).collect(),
        }
    }

    /// γ b·Φ(t) - 1 for each of some rows of weights, given and times the scale to the tree's order.
    pub fn defects(&self, tree: usize, rows: &[usize], unit: &T) -> Vec<T> {
        let Tree { rest, child, density, .. } = self.forest.trees[tree];
        let (stage, weights) = match tree != VERTEX && rest == VERTEX && !self.is_time(child) {
            true => (self.stage(child), &self.lifted),
            false => (self.stage(tree), &self.form.weights),
        };
        let density = T::int(density as i64);
        let defect = |&row: &usize| T::dot(weights[row].iter().zip(&*stage)) * &density - unit;
        rows.iter().map(defect).collect()
    }

    /// The sum over the trees of one order of ((b·Φ - 1/γ)/σ)², times (order! scale^order)².
    pub fn error_squared(&mut self, order: u32) -> Option<T> {
        let (unit, factorial) = (self.form.scale.power(order), (1..=order.into()).product::<u64>());
        let terms = self.of_order(order)?.map(|place| {
            let tree = self.forest.trees[place];
            let labellings = T::int((factorial / tree.density / tree.symmetry) as i64);
            T::total(self.defects(place, &[0], &unit)).times(&labellings).power(2)
        });
        Some(T::total(terms))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts are Cayley's, and n!/(γσ) counts a tree's increasing labellings, of which there
    /// are (n - 1)! in all.
    #[test]
    fn trees_have_their_known_counts_densities_and_symmetries() {
        let mut forest = Forest::new(false);
        let counts = [1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766, 12486, 32973];
        for (order, count) in (1..).zip(counts) {
            let trees = forest.of_order(order).unwrap();
            let factorial: u64 = (1..=order.into()).product();
            let labellings = forest.trees[trees.clone()].iter();
            let labellings: u64 = labellings.map(|t| factorial / t.density / t.symmetry).sum();
            assert_eq!((trees.len(), labellings * u64::from(order)), (count, factorial));
        }
        let conditions = forest.of_order(4).unwrap().map(|tree| forest.condition(tree));
        let written: Vec<_> = conditions.map(|(sum, value)| format!("{sum} = {value}")).collect();
        let expected = [
            "sum(b_i*c_i^3) = 1/4",
            "sum(b_i*c_i*a_ij*c_j) = 1/8",
            "sum(b_i*a_ij*c_j^2) = 1/12",
            "sum(b_i*a_ij*a_jk*c_k) = 1/24",
        ];
        assert_eq!(written, expected);
    }
}
