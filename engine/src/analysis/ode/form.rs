//! A Runge-Kutta method as linear algebra, in a basis in which its numbers are simple.
//!
//! A vector of stage values may be written stage by stage, or as the polynomial that takes those
//! values at the nodes. In the second basis a Gauss method of any size is rational, so all that
//! needs only A, b and multiplication by c is decided exactly, though its entries have no formula.

use crate::analysis::number::{Number, all_vanish};
use crate::exact::{Fault, Int, Poly, Ring};

/// A square matrix, as the entries of each row that are not zero.
#[derive(Clone)]
pub struct Sparse<T>(pub Vec<Vec<(usize, T)>>);

impl<T: Number> Sparse<T> {
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        let row = |i| (0..size).map(|j| (j, entry(i, j))).filter(|e| !e.1.is_zero()).collect();
        Self((0..size).map(row).collect())
    }

    pub fn at(&self, i: usize, j: usize) -> T {
        self.0[i].iter().find(|entry| entry.0 == j).map_or_else(|| T::int(0), |e| e.1.clone())
    }

    /// The product of the leading block that is as large as the vector.
    pub fn apply(&self, vector: &[T]) -> Vec<T> {
        let rows = self.0.iter().take(vector.len());
        rows.map(|row| T::dot(row.iter().filter_map(|(j, a)| Some((a, vector.get(*j)?))))).collect()
    }

    /// The product of a row with the matrix.
    pub fn apply_left(&self, row: &[T]) -> Vec<T> {
        let mut product = vec![T::int(0); row.len()];
        for (x, entries) in row.iter().zip(&self.0).filter(|(x, _)| !x.is_zero()) {
            entries.iter().for_each(|(j, a)| product[*j] = x.times(a) + &product[*j]);
        }
        product
    }

    /// det(I - zA), by Berkowitz's recurrence over the leading blocks, which does not divide.
    fn determinant(&self) -> Poly<T> {
        (0..self.0.len()).fold(Poly::int(1), |minor, k| {
            let mut factor = vec![T::int(1), -self.at(k, k)];
            let mut column: Vec<_> = (0..k).map(|i| self.at(i, k)).collect();
            while factor.len() < k + 2 && !column.iter().all(Ring::is_zero) {
                let row = self.0[k].iter().filter_map(|(j, a)| Some((a, column.get(*j)?)));
                factor.push(-T::dot(row));
                column = self.apply(&column);
            }
            truncated(&(minor * &Poly::new(factor)), k + 1)
        })
    }
}

fn truncated<T: Ring>(poly: &Poly<T>, degree: usize) -> Poly<T> {
    Poly::new(poly.coefficients().iter().take(degree + 1).cloned().collect())
}

#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Stages,
    /// 1, c, c², ...
    Powers,
}

/// `a`, `node` and `weights` are `scale` times their true values, which keeps fractions out.
#[derive(Clone)]
pub struct Form<T> {
    pub basis: Basis,
    pub a: Sparse<T>,
    /// Multiplication by c.
    pub node: Sparse<T>,
    /// The vector that is 1 at every stage.
    pub one: Vec<T>,
    /// b, and then any embedded rows.
    pub weights: Vec<Vec<T>>,
    pub scale: T,
}

/// Butcher's simplifying conditions B, C and D.
#[derive(Clone, Copy)]
pub enum Simplifying {
    /// Σ bᵢ cᵢ^(k-1) = 1/k, for one row of weights.
    Quadrature(usize),
    /// Σⱼ aᵢⱼ cⱼ^(k-1) = cᵢ^k/k.
    Stages,
    /// Σᵢ bᵢ cᵢ^(k-1) aᵢⱼ = bⱼ (1 - cⱼ^k)/k, for one row of weights.
    Columns(usize),
}

impl<T: Number> Form<T> {
    /// A method stage by stage. Short rows end in zeros, and without `c` the row sums stand for it.
    pub fn of_stages(a: &[Vec<T>], c: Option<&[T]>, weights: Vec<Vec<T>>, scale: T) -> Self {
        let entry = |i: usize, j: usize| a[i].get(j).cloned().unwrap_or_else(|| T::int(0));
        let node = |i: usize| c.map_or_else(|| T::total(a[i].clone()), |c| c[i].clone());
        Self {
            basis: Basis::Stages,
            a: Sparse::from_fn(a.len(), entry),
            node: Sparse((0..a.len()).map(|i| vec![(i, node(i))]).collect()),
            one: vec![T::int(1); a.len()],
            weights,
            scale,
        }
    }

    pub fn stages(&self) -> usize {
        self.one.len()
    }

    /// What must vanish for the condition to hold at k = 1, 2, ..., 2s, each times k.
    pub fn defects(&self, condition: Simplifying) -> impl Iterator<Item = Vec<T>> {
        let mut power = match condition {
            Simplifying::Columns(row) => self.weights[row].clone(),
            _ => self.one.clone(),
        };
        (1..=2 * self.stages() as u32).map(move |k| {
            let (factor, unit) = (T::int(k.into()), self.scale.power(k));
            let next = match condition {
                Simplifying::Columns(_) => self.node.apply_left(&power),
                _ => self.node.apply(&power),
            };
            let (left, right) = match condition {
                Simplifying::Quadrature(row) => {
                    (vec![T::dot(self.weights[row].iter().zip(&power))], vec![unit])
                }
                Simplifying::Stages => (self.a.apply(&power), next.clone()),
                Simplifying::Columns(row) => {
                    let ends = self.weights[row].iter().zip(&next);
                    (self.a.apply_left(&power), ends.map(|(b, w)| b.times(&unit) - w).collect())
                }
            };
            power = next;
            left.into_iter().zip(&right).map(|(x, y)| x * &factor - y).collect()
        })
    }

    /// The k through which the condition holds.
    pub fn holds_through(&self, condition: Simplifying) -> Result<u32, Fault> {
        let mut count = 0;
        for defects in self.defects(condition) {
            if !all_vanish(defects)? {
                break;
            }
            count += 1;
        }
        Ok(count)
    }

    fn unit(&self, k: usize) -> Vec<T> {
        (0..self.stages()).map(|i| T::int((i == k).into())).collect()
    }

    /// Whether bᵢaᵢⱼ + bⱼaⱼᵢ = bᵢbⱼ.
    pub fn is_symplectic(&self) -> Result<bool, Fault> {
        // Row k of `gram` takes a vector v to b·(eₖ ∘ v), over the scale once.
        let (b, mut gram) = (&self.weights[0], Vec::<Vec<T>>::new());
        for k in 0..self.stages() {
            gram.push(match (self.basis, gram.last()) {
                (Basis::Stages, _) => self.unit(k).into_iter().map(|x| x * &b[k]).collect(),
                (Basis::Powers, None) => b.clone(),
                (Basis::Powers, Some(last)) => self.node.apply_left(last),
            });
        }
        let half: Vec<_> = gram.iter().map(|row| self.a.apply_left(row)).collect();
        let pairs = (0..b.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
        all_vanish(pairs.map(|(i, j)| half[i][j].clone() + &half[j][i] - &b[i].times(&b[j])))
    }

    /// Whether the method is its own adjoint: PA + AP = 1bᵀ and PcP = 1 - c, where P mirrors the
    /// stages. `ascending` lists them in the order of their nodes.
    pub fn is_symmetric(&self, ascending: &[usize]) -> Result<bool, Fault> {
        let last = self.stages() - 1;
        let mirror = Sparse::from_fn(last + 1, |i, j| match self.basis {
            Basis::Stages => {
                let place = ascending.iter().position(|&k| k == i).unwrap_or(i);
                T::int((ascending[last - place] == j).into())
            }
            Basis::Powers if i > j => T::int(0),
            Basis::Powers => {
                T::from(Int::binomial(j as u32, i as u32)) * &T::int(1 - 2 * (i as i64 % 2))
            }
        });
        for k in 0..=last {
            let (unit, b) = (self.unit(k), &self.weights[0]);
            let image = mirror.apply(&unit);
            let both = |matrix: &Sparse<T>| {
                let after = mirror.apply(&matrix.apply(&unit));
                after.into_iter().zip(matrix.apply(&image)).map(|(x, y)| x + &y)
            };
            let of_a = both(&self.a).zip(&self.one).map(|(x, one)| x - &one.times(&b[k]));
            let of_c = both(&self.node).zip(&image).map(|(x, y)| x - &y.times(&self.scale));
            let of_b = T::dot(b.iter().zip(&image)) - &b[k];
            if !all_vanish([of_b].into_iter().chain(of_c).chain(of_a))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// P and Q, up to one positive factor, in the stability function P/Q = 1 + z b(I - zA)⁻¹1.
    pub fn stability(&self) -> [Poly<T>; 2] {
        let (mut series, mut stage) = (vec![T::int(1)], self.one.clone());
        while series.len() <= self.stages() && !stage.iter().all(Ring::is_zero) {
            series.push(T::dot(self.weights[0].iter().zip(&stage)));
            stage = self.a.apply(&stage);
        }
        let q = self.a.determinant();
        let p = truncated(&(q.clone() * &Poly::new(series)), self.stages());
        let degree = p.degree().max(q.degree());
        [p, q].map(|poly| {
            let terms = poly.coefficients().iter().zip((0..=degree as u32).rev());
            Poly::new(terms.map(|(c, missing)| self.scale.power(missing) * c).collect())
        })
    }
}
