//! Kronrod's extension of a rule, and Patterson's repetition of it.
//!
//! A rule of n nodes gains n + 1 more: the zeros of the monic E for which ω E is orthogonal to every
//! polynomial of degree n, where ω is the node polynomial. The degree is then at least 3n + 1.

use super::{Derived, placed, weight};
use crate::analysis::quadrature::formula::{affine, scaled};
use crate::analysis::quadrature::interpolatory::{
    Nodes, accuracy, exact_accuracy, integral, weights,
};
use crate::analysis::quadrature::{
    Arithmetic, Bits, Embedded, Exact, Outcome, Rule, Source, batch, zeros,
};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Fault, Field, Matrix, Poly, Ring, Surd};
use crate::methods::Arguments;
use crate::syntax::Expr;
use std::cell::OnceCell;

/// The most nodes for which radicals are looked for.
const MAX_IN_RADICALS: usize = 9;

/// The precision at which an extension is first shown to exist. It is enough for an `f64`.
const FIRST_BITS: u64 = 140;

/// The Gauss rule of `start` nodes, extended `times` times.
#[derive(Clone)]
struct Chain {
    source: Source,
    start: usize,
    times: u32,
}

/// The nodes, the weights, and the weights of the rule before, which are zero at the new nodes.
type Columns<T> = [Vec<T>; 3];

/// E, for an `omega` that is orthogonal to the powers below `orthogonal`.
fn extension<T: Field>(
    omega: &Poly<T>,
    orthogonal: usize,
    moments: &[T],
    even: bool,
) -> Outcome<Poly<T>> {
    let n = omega.degree();
    let against = |k| if k < orthogonal { Some(T::int(0)) } else { integral(omega, k, moments) };
    let nu = (0..2 * n + 2).map(against).collect::<Option<Vec<_>>>().ok_or(Fault::Undecided)?;
    let mut e = vec![T::int(0); n + 2];
    e[n + 1] = T::int(1);
    // For an even weight, ω E is odd: half of the unknowns and half of the conditions are left.
    let stride = 1 + usize::from(even);
    let unknowns: Vec<_> = (0..=n + 1 - stride).rev().step_by(stride).collect();
    if orthogonal >= n {
        for j in unknowns {
            let known = T::total((j + 1..=n + 1).map(|i| e[i].clone() * &nu[i + n - j]));
            e[j] = (-known).over(&nu[n])?;
        }
    } else {
        let size = unknowns.len();
        let matrix = Matrix::from_fn(size, size, |i, j| nu[n - unknowns[i] + unknowns[j]].clone());
        let right: Vec<_> = unknowns.iter().map(|j| -nu[2 * n + 1 - j].clone()).collect();
        let solution = matrix.solve(&right)?.ok_or(Fault::DivisionByZero)?;
        unknowns.into_iter().zip(solution).for_each(|(j, value)| e[j] = value);
    }
    Ok(Poly::new(e))
}

impl Chain {
    fn before(&self) -> Self {
        Self { times: self.times.saturating_sub(1), ..self.clone() }
    }

    fn moments<A: Arithmetic>(&self, numbers: &A) -> Outcome<Vec<A::Number>> {
        self.source.moments(numbers, self.least_degree() + 1)
    }

    /// Gauss's polynomial, and then each E.
    fn factors<A: Arithmetic>(&self, numbers: &A) -> Outcome<Vec<Poly<A::Number>>> {
        let moments = self.moments(numbers)?;
        let mut omega = self.source.coefficients(numbers, self.start)?.polynomial();
        let (mut factors, mut orthogonal) = (vec![omega.clone()], self.start);
        for _ in 0..self.times {
            let e = extension(&omega, orthogonal, &moments, self.source.symmetric)?;
            (orthogonal, omega) = (e.degree(), omega * &e);
            factors.push(e);
        }
        Ok(factors)
    }

    /// The rule, given a way to the zeros of each factor.
    fn columns<A: Arithmetic>(
        &self,
        numbers: &A,
        zeros: impl Fn(&Poly<A::Number>) -> Outcome<Vec<A::Number>>,
    ) -> Outcome<Columns<A::Number>> {
        let factors = self.factors(numbers)?;
        // Each node, and whether the rule before has it.
        let mut nodes: Vec<(A::Number, bool)> = Vec::new();
        for (level, factor) in factors.iter().enumerate() {
            let mut place = 0;
            for zero in zeros(factor)? {
                while let Some((other, _)) = nodes.get(place) {
                    match numbers.sign(&(other.clone() - &zero))?.ok_or(Fault::Undecided)? {
                        std::cmp::Ordering::Less => place += 1,
                        std::cmp::Ordering::Equal => return Err(Fault::DivisionByZero),
                        std::cmp::Ordering::Greater => break,
                    }
                }
                nodes.insert(place, (zero, level + 1 < factors.len()));
                place += 1;
            }
        }
        // The lower half of an even rule is filled in later.
        let skipped = if self.source.symmetric { nodes.len() / 2 } else { 0 };
        let (moments, zero) = (self.moments(numbers)?, A::Number::int(0));
        let column = |factors: &[Poly<A::Number>], all: bool| {
            let used = |k: &usize| *k >= skipped && (all || nodes[*k].1);
            let places: Vec<_> = (0..nodes.len()).filter(used).collect();
            let points: Vec<_> = places.iter().map(|&k| nodes[k].0.clone()).collect();
            let mut column = vec![zero.clone(); nodes.len()];
            let found = weights(&product(factors), &moments, &points)?;
            places.into_iter().zip(found).for_each(|(k, weight)| column[k] = weight);
            Ok::<_, Fault>(column)
        };
        let (new, old) = (column(&factors, true)?, column(&factors[..factors.len() - 1], false)?);
        Ok([nodes.into_iter().map(|node| node.0).collect(), new, old])
    }

    fn in_radicals(&self, exact: &Exact) -> Result<Columns<Expr>> {
        let zeros = |poly: &Poly<Surd>| zeros::in_radicals(exact, poly)?.ok_or(Fault::Undecided);
        let [nodes, new, old] = self.columns(exact, zeros)?;
        Ok([exact.formulas(&nodes)?, exact.formulas(&new)?, exact.formulas(&old)?])
    }

    fn enclose(&self, bits: &Bits) -> Outcome<Vec<Ball>> {
        // The polynomials need all the guard bits, and their zeros far fewer.
        let enough = bits.0 - self.guard() + 3 * self.count() as u64 + 32;
        let mut columns = self.columns(bits, |poly| zeros::of_polynomial(poly, enough))?;
        let exactly = OnceCell::new();
        zeros::snap(&mut columns[0], |x| {
            let omega = exactly.get_or_init(|| self.polynomial(&Exact::numeric()));
            omega.as_ref().is_ok_and(|omega| omega.at(&x.into()).is_zero())
        });
        Ok(columns.concat())
    }

    fn in_balls(&self) -> Outcome<Columns<Expr>> {
        let (n, chain) = (self.count(), self.clone());
        let all = batch("a node or weight", 3 * n, self.guard(), move |bits| chain.enclose(bits));
        let mut attempts = (0..7)
            .map(|doublings| FIRST_BITS << doublings)
            .map(|bits| (bits, all[0].enclose(bits)));
        let (bits, first) = attempts
            .find(|attempt| !matches!(attempt.1, Err(Fault::Undecided)))
            .ok_or(Fault::Undecided)?;
        first?;
        let known = |x: &Expr| {
            if x.enclose(bits).is_ok_and(|x| x.is_zero()) { Expr::int(0) } else { x.clone() }
        };
        Ok([0, 1, 2].map(|k| all[k * n..(k + 1) * n].iter().map(known).collect()))
    }

    fn failure(&self, fault: Fault) -> Error {
        let (before, n) = (self.before().count(), self.count());
        match fault {
            Fault::NotReal => Error::input(format!(
                "there is no real extension to {n} nodes: some of the nodes that it needs are complex or repeated"
            )),
            Fault::DivisionByZero => Error::input(format!(
                "the rule of {before} nodes has no one extension to {n} distinct nodes"
            )),
            Fault::Undecided => Error::new(
                ErrorKind::Undecided,
                format!(
                    "it could not be decided whether the rule of {before} nodes extends to {n} distinct real nodes"
                ),
            ),
            _ => fault.into(),
        }
    }
}

fn product<T: Ring>(factors: &[Poly<T>]) -> Poly<T> {
    factors.iter().fold(Poly::int(1), |product, factor| product * factor)
}

impl Nodes for Chain {
    fn source(&self) -> &Source {
        &self.source
    }

    fn count(&self) -> usize {
        ((self.start + 1) << self.times) - 1
    }

    fn least_degree(&self) -> usize {
        if self.times == 0 { 2 * self.start - 1 } else { 3 * (self.count() / 2) + 1 }
    }

    fn is_symmetric(&self) -> bool {
        self.source.symmetric
    }

    fn guard(&self) -> u64 {
        // Measured on Legendre's weight, which loses 1,079 bits at 127 nodes and 2,681 at 255.
        self.source.guard(self.count()) + u64::from(3 * self.times / 2 + 2) * self.count() as u64
    }

    fn polynomial<A: Arithmetic>(&self, numbers: &A) -> Outcome<Poly<A::Number>> {
        Ok(product(&self.factors(numbers)?))
    }
}

fn rule(arguments: &Arguments, start: usize, times: u32) -> Derived {
    let (weight, n) = (weight(arguments)?, ((start + 1) << times) - 1);
    let source = weight.source(3 * (n / 2) + 2, 2 * n + 1)?;
    source.require_positive(n / 2 + 1)?;
    let chain = Chain { source, start, times };
    let exactly = (n <= MAX_IN_RADICALS).then(|| {
        let exact = chain.source.exact()?;
        let before = exact_accuracy(&chain.before(), &exact)?.0;
        Ok::<_, Error>((chain.in_radicals(&exact)?, exact_accuracy(&chain, &exact)?, before))
    });
    let ([mut nodes, mut shares, mut older], accuracy, degree) = match exactly {
        Some(Ok(found)) => found,
        _ if chain.source.is_numeric() => {
            let columns = chain.in_balls().map_err(|fault| chain.failure(fault))?;
            let before = if times == 1 { 2 * start - 1 } else { accuracy(&chain.before(), true).0 };
            (columns, accuracy(&chain, true), before)
        }
        _ => {
            return Err(Error::input(
                "no closed form was found for this extension with symbols in the weight",
            )
            .with_help("give a number for each parameter"));
        }
    };
    let symmetric = chain.source.symmetric;
    if symmetric {
        zeros::mirror(&mut nodes, &mut shares);
        zeros::mirror_weights(&mut older);
    }
    let embedded = Some(Embedded { weights: scaled(&weight.mass, &older), degree: degree as u32 });
    let nodes = affine(&chain.source.origin, &Expr::int(1), &nodes);
    placed(
        arguments,
        Rule { symmetric, embedded, ..Rule::new(weight, nodes, &shares, accuracy) }.with_warnings(),
    )
}

pub(super) fn kronrod(arguments: &Arguments) -> Derived {
    rule(arguments, arguments.count("n"), 1)
}

pub(super) fn patterson(arguments: &Arguments) -> Derived {
    let (n, start) = (arguments.count("n"), arguments.count("start"));
    let sizes: Vec<_> = (1..16)
        .map(|times| ((start + 1) << times) - 1)
        .filter(|&size| size <= n.max(255).max(2 * start + 1))
        .collect();
    let Some(position) = sizes.iter().position(|&size| size == n) else {
        let sizes: Vec<_> = sizes.iter().map(usize::to_string).collect();
        return Err(Error::input(format!("extending the rule of {start} never gives {n} nodes"))
            .at(arguments.place("n"))
            .with_help(format!("choose n from {}", sizes.join(", "))));
    };
    rule(arguments, start, position as u32 + 1)
}
