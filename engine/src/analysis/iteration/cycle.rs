//! Cycles of steps x += (d - Ax)/γⱼ. One cycle multiplies the error by ∏(1 - A/γⱼ).

use super::peak::Angle;
use super::sketch::Sketch;
use super::{Algebra, Bound, Envelope, Scheme, float};
use crate::analysis::{Property, Value};
use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Poly, Precision, Rational, Ring, Surd};
use crate::syntax::{Expr, Function, Kind, Relation};

/// The most Chebyshev nodes that are written with square roots, where they can be.
const MAX_RADICAL_NODES: usize = 4;

pub(crate) struct Cycle {
    pub algebra: Algebra,
    pub steps: Steps,
    /// The maximum of a cycle's polynomial on the spectrum.
    pub rate: Expr,
    /// What else the table shows.
    pub named: Vec<(&'static str, Property)>,
    pub spectrum: Vec<[Expr; 2]>,
    /// Whether each row of the system is first divided by its diagonal entry.
    pub by_diagonal: bool,
    pub notes: Vec<String>,
}

pub(crate) enum Steps {
    /// Values of γ, each with how often it is used in a row.
    Runs(Vec<(Expr, usize)>),
    Nodes(Nodes),
}

/// The zeros of Tₙ on an interval: γⱼ = middle - half·cos(π(2j + 1)/(2n)).
pub(crate) struct Nodes {
    pub middle: Surd,
    pub half: Surd,
    pub count: usize,
    pub order: Order,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    Natural,
    /// Lebedev and Finogenov's order if n is a power of two, and otherwise Leja's.
    Stable,
}

impl Nodes {
    /// The j of each step.
    fn indices(&self) -> Result<Vec<usize>> {
        let n = self.count;
        if self.order == Order::Natural {
            return Ok((0..n).collect());
        }
        if n.is_power_of_two() {
            let double = |order: Vec<usize>, _| {
                order.iter().flat_map(|&j| [j, 2 * order.len() - 1 - j]).collect()
            };
            return Ok((0..n.ilog2()).fold(vec![0], double));
        }
        // Any order gives the same polynomial, so floats may choose it. Their products are the
        // same on every machine, and stay in range because [-2, 2] has capacity 1.
        let nearest = |angle: Angle| angle.cos.midpoint().round(Precision::F64)?.to_f64();
        let cosines: Option<Vec<_>> = Angle::odd_multiples(n, 96)?.take(n).map(nearest).collect();
        let (cosines, mut products) = (cosines.ok_or(Fault::Undecided)?, vec![1.0; n]);
        let mut order = vec![n - 1];
        while order.len() < n {
            let (last, mut best) = (cosines[order[order.len() - 1]], 0);
            for j in 0..n {
                products[j] *= 2.0 * (cosines[j] - last).abs();
                // Of two nodes that tie by symmetry, the first is taken.
                best = if products[j] > products[best] * (1.0 + 1e-6) { j } else { best };
            }
            order.push(best);
        }
        Ok(order)
    }

    /// halfⁿ Tₙ(offset/half).
    pub fn homogeneous<T: Ring>(&self, offset: T, half: T) -> T {
        let (mut before, mut now, square) = (T::int(1), offset.clone(), half.power(2));
        for _ in 1..self.count {
            let next = T::int(2) * &offset * &now - &(before * &square);
            before = std::mem::replace(&mut now, next);
        }
        now
    }

    fn exact(&self, algebra: &Algebra) -> Result<Vec<Expr>> {
        let (middle, half) = (algebra.formula(&self.middle)?, algebra.formula(&self.half)?);
        let node = |j: usize| {
            if 2 * j + 1 == self.count || self.half.is_zero() {
                return Ok(middle.clone());
            }
            let turn = Rational::new(2 * j as i64 + 1, 2 * self.count as i64)?;
            let times = |factor: Expr, x: Expr| match factor == Expr::int(1) {
                true => x,
                false => Expr::product(vec![factor, x]),
            };
            let [numer, denom] = [turn.numer(), turn.denom()].map(|n| Rational::from(n.clone()));
            let cosine = Function::Cos.of(times(numer.into(), Kind::Pi.into()) / denom.into());
            let node = middle.clone() - times(half.clone(), cosine);
            match self.count <= MAX_RADICAL_NODES && node.symbols().is_empty() {
                true => algebra.simplified(&node),
                false => Ok(node),
            }
        };
        (0..self.count).map(node).collect()
    }

    /// The nodes, ascending. One rotation gives the next, which is much cheaper than a cosine.
    fn values(&self, algebra: &Algebra, precision: Option<Precision>) -> Result<Vec<Value>> {
        let mut found = vec![None; self.count];
        if let Some((precision, bits)) = precision.map(|p| (p, p.bits() + 72))
            && let (Ok(middle), Ok(half)) = (self.middle.enclose(bits), self.half.enclose(bits))
        {
            for (slot, angle) in found.iter_mut().zip(Angle::odd_multiples(self.count, bits)?) {
                let node: Ball = &middle - &half * angle.cos;
                *slot = node.round(precision).filter(|x| x.is_finite()).map(Value::Rounded);
            }
        }
        if found.iter().all(Option::is_some) {
            return Ok(found.into_iter().flatten().collect());
        }
        let settled =
            |(slot, node): (Option<_>, _)| slot.map_or_else(|| Value::of(node, precision), Ok);
        found.into_iter().zip(self.exact(algebra)?).map(settled).collect()
    }
}

impl Cycle {
    pub fn length(&self) -> usize {
        match &self.steps {
            Steps::Runs(runs) => runs.iter().map(|run| run.1).sum(),
            Steps::Nodes(nodes) => nodes.count,
        }
    }

    /// The γⱼ in order of use.
    pub fn values(&self, precision: Option<Precision>) -> Result<Vec<Value>> {
        match &self.steps {
            Steps::Runs(runs) => runs.iter().try_fold(Vec::new(), |row, (gamma, times)| {
                Ok([row, vec![Value::of(gamma.clone(), precision)?; *times]].concat())
            }),
            Steps::Nodes(nodes) => {
                let values = nodes.values(&self.algebra, precision)?;
                Ok(nodes.indices()?.into_iter().map(|j| values[j].clone()).collect())
            }
        }
    }
}

impl Scheme for Cycle {
    fn keys(&self) -> Vec<&'static str> {
        ["steps"].into_iter().chain(self.named.iter().map(|part| part.0)).chain(["rate"]).collect()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        matches!(self.steps, Steps::Nodes(_)).then_some("indices").into_iter().collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match (key, self.named.iter().find(|part| part.0 == key), &self.steps) {
            ("steps", ..) => self.values(precision).map(Property::Row),
            ("indices", _, Steps::Nodes(nodes)) => {
                let indices = nodes.indices()?.into_iter().map(|j| Expr::int(j as i64));
                Property::row(&indices.collect::<Vec<_>>(), precision)
            }
            (_, Some((_, Property::Number(Value::Exact(number)))), _) => {
                Property::number(number.clone(), precision)
            }
            (_, Some((_, other)), _) => Ok(other.clone()),
            _ => Property::number(self.rate.clone(), precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let step = match (self.by_diagonal, self.length()) {
            (true, _) => "x += (d - A x)/D, where D is the diagonal of A, and B = I - A/D",
            (_, 1) => "x += (d - A x)/steps[0], again and again",
            _ => "x += (d - A x)/steps[j] for each j in turn; rate is for one whole cycle",
        };
        let notes = [step.to_owned()].into_iter().chain(self.notes.iter().cloned());
        Ok(notes.chain(self.algebra.assuming()).collect())
    }

    fn error_note(&self) -> String {
        let matrix = if self.by_diagonal { "A/D" } else { "A" };
        format!(
            "a cycle multiplies the error by error_polynomial({matrix}); steps_needed, in whole cycles, is sure if {matrix} is symmetric"
        )
    }

    fn conditions(&self) -> Vec<Relation> {
        self.algebra.conditions.clone()
    }

    fn bounds(&self) -> Vec<Expr> {
        self.spectrum.concat()
    }

    fn envelope(&self) -> Result<Envelope> {
        let each = Envelope::new(self.rate.clone(), Bound::Geometric);
        Ok(Envelope { span: self.length() as u32, ..each })
    }

    fn cycle(&self) -> Option<usize> {
        Some(self.length())
    }

    fn polynomial(&self, _: usize) -> Result<Vec<Expr>> {
        let polynomial = match &self.steps {
            Steps::Runs(runs) => {
                runs.iter().try_fold(Poly::int(1), |product, (gamma, times)| {
                    let slope = -self.algebra.value(gamma)?.inverse()?;
                    Result::Ok(Poly::new(vec![Surd::int(1), slope]).power(*times as u32) * &product)
                })?
            }
            Steps::Nodes(nodes) => {
                let half = Poly::new(vec![nodes.half.clone()]);
                let unscaled = nodes.homogeneous(-Poly::with_root(&nodes.middle), half);
                unscaled.scale(&unscaled.coefficient(0).inverse()?)
            }
        };
        polynomial.coefficients().iter().map(|c| self.algebra.formula(c)).collect()
    }

    fn maximum(&self, _: usize) -> Result<Expr> {
        Ok(self.rate.clone())
    }

    /// As many whole cycles as `steps` holds, and at least one.
    fn sketch(&self, steps: usize) -> Result<Sketch> {
        let zeros = self.values(Some(Precision::F64))?;
        let zeros = zeros.iter().map(super::algebra::nearest).collect::<Result<Vec<_>>>()?;
        let cycles = (steps / zeros.len()).max(1);
        let spectrum = self.spectrum.iter().map(|[low, high]| Ok([float(low)?, float(high)?]));
        Ok(Sketch {
            variable: if self.by_diagonal { "eigenvalue of A/D" } else { "eigenvalue of A" },
            spectrum: spectrum.collect::<Result<_>>()?,
            products: cycles * zeros.len(),
            decades: Box::new(move |x| {
                let factors = zeros.iter().map(|gamma| (1.0 - x / gamma).abs().log10());
                factors.sum::<f64>() * cycles as f64
            }),
        })
    }
}
