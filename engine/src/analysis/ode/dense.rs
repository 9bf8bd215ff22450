//! Dense output: weights bᵢ(θ), polynomials in θ, with Σ bᵢ(θ) Φᵢ(t) = θ^|t|/γ(t) for every tree
//! through as high an order as these linear equations allow.
//!
//! An explicit method gains the slope at the step's end, which its next step needs anyway. If that
//! leaves it more than one order short, stages are added on the interpolant that it has so far
//! (Enright, Jackson, Nørsett and Thomsen, 1986). What freedom remains makes the next order's error
//! least, and the pieces join with continuous slopes wherever the stages hold those slopes.

use super::butcher::Butcher;
use super::tableau::Tableau;
use super::trees::Weights;
use crate::analysis::number::{Number, decimal, measure};
use crate::error::Result;
use crate::exact::{Fault, Field, Measured, Poly, Rational, Ring, Surd};
use crate::syntax::Expr;

/// The digits that are kept where the weights are not found exactly.
pub const DIGITS: u32 = 30;

/// Higher powers of θ would cost more in rounding than they gain.
const MAX_ORDER: u32 = 7;

/// Where added stages go, in sixteenths of the step.
const PLACES: [i64; 10] = [5, 13, 2, 9, 15, 3, 11, 7, 1, 14];

pub struct Dense {
    /// For each stage, the coefficients of θ, θ², ... in its weight.
    pub weights: Vec<Vec<Expr>>,
    /// The rows of A and the nodes of the stages that follow the method's own.
    pub rows: Vec<Vec<Expr>>,
    pub nodes: Vec<Expr>,
    pub order: u32,
    pub is_exact: bool,
}

/// The numbers that the equations are solved in.
trait Arithmetic {
    type T: Number;
    fn number(&self, value: &Rational) -> Result<Self::T>;
    /// How good a pivot is, or `None` for zero.
    fn merit(&self, value: &Self::T) -> Result<Option<f64>>;
    fn inverse(&self, value: &Self::T) -> Result<Self::T>;
    fn written(&self, value: &Self::T) -> Result<Expr>;
}

impl Arithmetic for Tableau {
    type T = Surd;

    fn number(&self, value: &Rational) -> Result<Surd> {
        Ok(value.into())
    }

    fn merit(&self, value: &Surd) -> Result<Option<f64>> {
        Ok((!value.vanishes()?).then_some(0.0))
    }

    fn inverse(&self, value: &Surd) -> Result<Surd> {
        Ok(value.inverse()?)
    }

    fn written(&self, value: &Surd) -> Result<Expr> {
        Ok(self.scope.closed_form(value)?)
    }
}

struct FixedPoint {
    bits: u64,
    /// The power of ten below which a number is rounding.
    noise: f64,
}

impl Arithmetic for FixedPoint {
    type T = Measured;

    fn number(&self, value: &Rational) -> Result<Measured> {
        Ok(Measured::new(value, &Rational::int(0), self.bits))
    }

    fn merit(&self, value: &Measured) -> Result<Option<f64>> {
        Ok(Some(value.log_size()).filter(|&size| size > self.noise))
    }

    fn inverse(&self, value: &Measured) -> Result<Measured> {
        Ok((self.number(&Rational::int(0))? + value).midpoint_inverse())
    }

    fn written(&self, value: &Measured) -> Result<Expr> {
        let is_noise = value.log_size() < 1.3 * self.noise;
        Ok(if is_noise { Expr::int(0) } else { decimal(&value.midpoint(), DIGITS) })
    }
}

/// Linear equations in reduced echelon form. A row is its unknowns' coefficients, and then one
/// right side for each power of θ.
#[derive(Clone)]
struct Equations<T> {
    unknowns: usize,
    rows: Vec<(usize, Vec<T>)>,
}

impl<T: Number> Equations<T> {
    /// Adds a row, and says whether it agrees with the others.
    fn add(&mut self, mut row: Vec<T>, field: &impl Arithmetic<T = T>) -> Result<bool> {
        let factors: Vec<_> = self.rows.iter().map(|(pivot, _)| row[*pivot].clone()).collect();
        for (j, entry) in row.iter_mut().enumerate() {
            *entry = match self.rows.iter().any(|(pivot, _)| *pivot == j) {
                true => T::int(0),
                false => -T::dot(factors.iter().zip(self.rows.iter().map(|r| &r.1[j]))) + &*entry,
            };
        }
        let merits: Vec<_> = row.iter().map(|x| field.merit(x)).collect::<Result<_>>()?;
        let candidates =
            merits[..self.unknowns].iter().enumerate().filter_map(|(j, m)| Some((j, (*m)?)));
        let Some((pivot, _)) = candidates.max_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Ok(merits.iter().all(Option::is_none));
        };
        let inverse = field.inverse(&row[pivot])?;
        row = row.iter().map(|x| x.times(&inverse)).collect();
        row[pivot] = T::int(1);
        for (_, other) in &mut self.rows {
            let factor = other[pivot].clone();
            other.iter_mut().zip(&row).for_each(|(x, y)| *x = -factor.times(y) + &*x);
        }
        self.rows.push((pivot, row));
        Ok(true)
    }

    /// A basis of the changes to the unknowns that no row feels.
    fn freedom(&self) -> Vec<Vec<T>> {
        let free = (0..self.unknowns).filter(|j| self.rows.iter().all(|row| row.0 != *j));
        let direction = |j: usize| {
            let mut vector: Vec<_> = (0..self.unknowns).map(|i| T::int((i == j).into())).collect();
            self.rows.iter().for_each(|(pivot, row)| vector[*pivot] = -row[j].clone());
            vector
        };
        free.map(direction).collect()
    }
}

/// The weights of the highest order through `most`, and that order. `polish` asks for the least
/// error at the next order, which is not needed of weights that only place another stage.
fn solve<A: Arithmetic>(
    table: &Butcher<A::T>,
    (most, timed): (u32, bool),
    polish: impl Fn(u32) -> bool,
    field: &A,
) -> Result<(Vec<Poly<A::T>>, u32)> {
    let (form, unknowns) = (table.clone().form(A::T::int(1)), table.a.len());
    let (mut weights, mut equations) =
        (Weights::new(&form, timed), Equations { unknowns, rows: Vec::new() });
    let width = unknowns + most as usize + 1;
    let condition = |weights: &Weights<A::T>, tree: usize| {
        let super::trees::Tree { order, density, .. } = weights.forest.trees[tree];
        let density = A::T::int(density as i64);
        let powers = (1..=most + 1).map(|power| A::T::int((power == order).into()));
        weights.stage(tree).iter().map(|x| x.times(&density)).chain(powers).collect::<Vec<_>>()
    };
    let mut order = 0;
    'orders: while order < most {
        let mut higher = equations.clone();
        for tree in weights.of_order(order + 1).ok_or(Fault::TooLarge)? {
            if !higher.add(condition(&weights, tree), field)? {
                break 'orders;
            }
        }
        (equations, order) = (higher, order + 1);
    }
    if polish(order) && equations.rows.len() < unknowns {
        // The normal equations of the next order's conditions, along each free direction.
        let trees = weights.of_order(order + 1).ok_or(Fault::TooLarge)?;
        let factorial: u64 = (1..=u64::from(order) + 1).product();
        let weighted = trees.map(|place| {
            let tree = weights.forest.trees[place];
            let labellings = A::T::int((factorial / tree.density / tree.symmetry) as i64);
            condition(&weights, place).iter().map(|x| x.times(&labellings)).collect()
        });
        let rows: Vec<Vec<_>> = weighted.collect();
        for direction in equations.freedom() {
            let felt: Vec<_> =
                rows.iter().map(|row| A::T::dot(row.iter().zip(&direction))).collect();
            let normal =
                (0..width).map(|j| A::T::dot(felt.iter().zip(rows.iter().map(|row| &row[j]))));
            equations.add(normal.collect(), field)?;
        }
    }
    for mut direction in equations.freedom() {
        direction.resize(width, A::T::int(0));
        equations.add(direction, field)?;
    }
    let mut polys = vec![Poly::int(0); unknowns];
    for (pivot, row) in equations.rows {
        polys[pivot] =
            Poly::new([A::T::int(0)].into_iter().chain(row[unknowns..].to_vec()).collect());
    }
    Ok((polys, order))
}

fn add_stage<T: Number>(table: &mut Butcher<T>, row: Vec<T>, node: T) {
    table.a.push(row);
    table.c.iter_mut().for_each(|c| c.push(node.clone()));
    let size = table.a.len();
    table.a.iter_mut().chain(&mut table.weights).for_each(|row| row.resize(size, T::int(0)));
}

impl Dense {
    pub fn of(tableau: &Tableau) -> Result<Self> {
        let butcher = &tableau.butcher;
        let length: usize = butcher.entries().iter().map(|entry| entry.to_string().len()).sum();
        let small = tableau.rounding.is_none() && tableau.order() <= 5 && length < 700;
        if (small || tableau.symbol().is_some())
            && let Some(values) = butcher.values(&tableau.scope)?
        {
            return Ok(Self { is_exact: true, ..Self::in_field(tableau, &values, tableau)? });
        }
        let digits = tableau.rounding.as_ref().map_or(70, |rounding| rounding.digits.min(70));
        let field = FixedPoint {
            bits: u64::from(digits.max(DIGITS)) * 10 / 3 + 80,
            noise: -0.55 * f64::from(digits),
        };
        let values =
            butcher.entries().into_iter().map(|x| measure(&x, &Rational::int(0), field.bits));
        Self::in_field(tableau, &values.collect::<std::result::Result<Vec<_>, _>>()?, &field)
    }

    fn in_field<A: Arithmetic>(tableau: &Tableau, values: &[A::T], field: &A) -> Result<Self> {
        let (butcher, own) = (&tableau.butcher, tableau.stages());
        let (mut table, one) = (butcher.with(values), A::T::int(1));
        let explicit = butcher.is_explicit() && butcher.opens_at_start();
        let mut end = butcher.closes_at_end().then_some(own - 1);
        if explicit && end.is_none() {
            let b = table.weights[0].clone();
            add_stage(&mut table, b, one.clone());
            end = Some(own);
        }

        let wanted = tableau.order().saturating_sub(1).min(MAX_ORDER);
        let limits = (tableau.order().min(MAX_ORDER), !tableau.orders.sums_agree);
        let polish = |order| {
            explicit && order >= wanted && order < tableau.order() && tableau.symbol().is_none()
        };
        let (mut polys, mut order) = solve(&table, limits, polish, field)?;
        for place in PLACES.into_iter().filter(|_| explicit) {
            if order >= wanted {
                break;
            }
            let theta = field.number(&Rational::new(place, 16)?)?;
            add_stage(&mut table, polys.iter().map(|poly| poly.at(&theta)).collect(), theta);
            (polys, order) = solve(&table, limits, polish, field)?;
        }

        // Each gap at an end is a vector that no condition feels, so Hermite's cubics can close it.
        let start = butcher.opens_at_start().then_some(0);
        for (i, poly) in polys.iter_mut().enumerate() {
            let slope = poly.derivative();
            let gap = |stage: Option<usize>, at| {
                stage.map_or(A::T::int(0), |stage| {
                    A::T::int((stage == i).into()) - &slope.at(&A::T::int(at))
                })
            };
            let gaps = [table.weights[0][i].clone() - &poly.at(&one), gap(start, 0), gap(end, 1)];
            for (gap, cubic) in gaps.iter().zip([[0, 0, 3, -2], [0, 1, -2, 1], [0, 0, -1, 1]]) {
                *poly = poly.clone() + &Poly::new(cubic.map(A::T::int).to_vec()).scale(gap);
            }
        }

        let written =
            |row: &[A::T]| row.iter().map(|x| field.written(x)).collect::<Result<Vec<_>>>();
        let padded = |poly: &Poly<A::T>| {
            (1..=3.max(order as usize + 1)).map(|k| poly.coefficient(k)).collect::<Vec<_>>()
        };
        let mut weights: Vec<_> =
            polys.iter().map(|poly| written(&padded(poly))).collect::<Result<_>>()?;
        while weights[0].len() > 1
            && weights.iter().all(|row| row.last().is_some_and(Expr::is_zero))
        {
            weights.iter_mut().for_each(|row| row.truncate(row.len() - 1));
        }
        Ok(Self {
            weights,
            rows: table.a[own..].iter().map(|row| written(row)).collect::<Result<_>>()?,
            nodes: written(&table.c.unwrap_or_default()[own..])?,
            order,
            is_exact: false,
        })
    }
}
