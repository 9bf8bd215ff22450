//! B-splines as exact polynomial pieces, by the recurrence of Cox and de Boor:
//! B(i, k) = ω(i, k) B(i, k-1) + (1 - ω(i+1, k)) B(i+1, k-1), with ω(i, k) = (x - tᵢ)/(tᵢ₊ₖ - tᵢ).

use super::nodes::{ascending, symbol_note};
use super::numbers::{self, Derivation, Rows, derive, padded};
use crate::analysis::quadrature::Outcome;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Field, Int, Poly, Precision, Ring};
use crate::syntax::Expr;

/// The most coefficients in all the pieces.
const MAX_COEFFICIENTS: usize = 12_000;

pub struct BSplines {
    pub degree: usize,
    pub knots: Vec<Expr>,
    /// Whether each span between knots has a width.
    pub is_wide: Vec<bool>,
    /// Whether it is the one B-spline on 0, 1, …, whose shifts are a basis.
    pub is_cardinal: bool,
}

/// Row i·(degree + 1) + r is B-spline i on span i + r.
struct Pieces {
    degree: usize,
    is_wide: Vec<bool>,
    /// In the Bernstein basis of the span, or else in powers of the distance from its start.
    is_bezier: bool,
}

impl Pieces {
    /// tⱼ - tᵢ, which is exactly zero in any arithmetic for a repeated knot.
    fn distance<T: Field>(&self, knots: &[T], i: usize, j: usize) -> T {
        match self.is_wide[i.min(j)..i.max(j)].contains(&true) {
            true => knots[j].clone() - &knots[i],
            false => T::int(0),
        }
    }

    /// On a span, the line that is 0 at one knot and 1 at another. Its coefficients of 1 - u and u
    /// multiply as those of 1 and x do, so one product serves both bases.
    fn line<T: Field>(
        &self,
        knots: &[T],
        span: usize,
        zero: usize,
        one: usize,
    ) -> Outcome<Poly<T>> {
        let slope = self.distance(knots, zero, one).inverse()?;
        let at = |knot| self.distance(knots, zero, knot) * &slope;
        Ok(Poly::new(vec![at(span), if self.is_bezier { at(span + 1) } else { slope.clone() }]))
    }
}

impl Derivation for Pieces {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let (knots, order) = (&given[0], self.degree + 1);
        let mut rows = vec![vec![T::int(0); order]; (knots.len() - order) * order];
        for span in (0..knots.len() - 1).filter(|&span| self.is_wide[span]) {
            // Entry r is B(span - r, k), or zero if that would need a knot past either end.
            let mut splines = vec![Poly::int(1)];
            for k in 1..order {
                let mut next = vec![Poly::int(0); k + 1];
                for (r, spline) in splines.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                    let i = span - r;
                    if i + k + 1 < knots.len() {
                        next[r] = self.line(knots, span, i, i + k)? * spline + &next[r];
                    }
                    if i > 0 {
                        next[r + 1] = self.line(knots, span, i + k, i)? * spline;
                    }
                }
                splines = next;
            }
            for (r, spline) in splines.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                let row = &mut rows[(span - r) * order + r];
                *row = padded(spline, order);
                for (k, c) in (0..).zip(row).filter(|_| self.is_bezier) {
                    *c = c.over(&Int::binomial(self.degree as u32, k).into())?;
                }
            }
        }
        Ok(rows)
    }
}

impl BSplines {
    pub fn new(degree: usize, knots: Option<Vec<Expr>>) -> Result<Self> {
        let (order, is_cardinal) = (degree + 1, knots.is_none());
        let knots = knots.unwrap_or_else(|| (0..=order as i64).map(Expr::int).collect());
        if knots.len() <= order {
            let (needed, found) = (order + 1, knots.len());
            return Err(Error::input(format!(
                "too few knots: degree {degree} needs {needed} or more, not {found}"
            )));
        }
        let size = (knots.len() - order) * order * order;
        if size > MAX_COEFFICIENTS {
            return Err(Error::limit(format!(
                "the pieces have {size} coefficients, past the limit of {MAX_COEFFICIENTS}"
            )));
        }
        let is_wide = ascending(&knots)?;
        if let Some(i) = is_wide.windows(order).position(|spans| !spans.contains(&true)) {
            let knot = &knots[i + order];
            let message = format!(
                "the knot {} appears more than the {order} times that degree {degree} allows",
                knot.brief()
            );
            return Err(Error::input(message).at(knot.span()));
        }
        Ok(Self { degree, knots, is_wide, is_cardinal })
    }

    pub fn count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    pub fn pieces(&self, is_bezier: bool) -> Result<Rows> {
        let is_wide = self.is_wide.clone();
        derive(&[&self.knots], Pieces { degree: self.degree, is_wide, is_bezier })
    }
}

impl Shape for BSplines {
    fn kind(&self) -> &'static str {
        "b-spline"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["knots", "pieces", "degree", "count"]
    }

    fn other_keys(&self) -> Vec<&'static str> {
        vec!["bezier"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "knots" => numbers::row(&self.knots, precision),
            "degree" => Ok(Property::Count(self.degree as u32)),
            "count" => Ok(Property::Count(self.count() as u32)),
            _ => numbers::matrix(&self.pieces(key == "bezier")?, precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let reading = match self.count() {
            1 => {
                "from knots[r] to knots[r + 1], B(x) = sum of pieces[r][k] (x - knots[r])^k".into()
            }
            _ => format!(
                "from knots[i + r] to knots[i + r + 1], B_i(x) = sum of pieces[{} i + r][k] \
                 (x - knots[i + r])^k",
                self.degree + 1
            ),
        };
        Ok([reading].into_iter().chain(symbol_note(&self.knots, "the knots must ascend")).collect())
    }
}
