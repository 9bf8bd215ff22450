//! Derivatives of expressions, by the rules of calculus.

use super::{Expr, Function, Kind};
use crate::error::{Error, Result};
use crate::exact::{Rational, Ring};

/// A product without its factors of 1.
fn times(factors: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::product(factors.into_iter().filter(|factor| *factor != Expr::int(1)).collect())
}

/// A sum, or `None` for one with no terms.
fn total(terms: impl IntoIterator<Item = Option<Expr>>) -> Option<Expr> {
    let terms: Vec<_> = terms.into_iter().flatten().collect();
    (!terms.is_empty()).then(|| Expr::sum(terms))
}

impl Expr {
    /// A formula that is the derivative wherever both it and the expression are defined.
    pub(crate) fn derivative(&self, variable: &str) -> Result<Self> {
        Ok(self.slope(variable)?.unwrap_or_else(|| Self::int(0)))
    }

    /// Whether the formula for a derivative may be undefined where the derivative exists, as that
    /// of x|x| is at 0.
    pub(crate) fn may_have_corner(&self, variable: &str) -> bool {
        self.contains(&|part| {
            let corner = match part.kind() {
                Kind::Max(..) => true,
                Kind::Apply(function, _) => {
                    use Function::{Abs, Acos, Asin, Sqrt};
                    matches!(function, Sqrt | Abs | Asin | Acos)
                }
                Kind::Power(base, exponent) => {
                    base.to_rational().is_none_or(|base| base.sign().is_eq())
                        && exponent.to_rational().is_none_or(|e| e.to_int().is_none())
                }
                _ => false,
            };
            corner && part.mentions(variable)
        })
    }

    /// The derivative, or `None` if it is plainly zero.
    fn slope(&self, variable: &str) -> Result<Option<Self>> {
        let of = |expr: &Self| expr.slope(variable);
        let slope = match self.kind() {
            Kind::Symbol(name) => (name == variable).then(|| Self::int(1)),
            Kind::Number(..) | Kind::Pi | Kind::Certified(_) => None,
            Kind::Negative(inner) => of(inner)?.map(|slope| -slope),
            Kind::Sum(terms) => total(terms.iter().map(of).collect::<Result<Vec<_>>>()?),
            Kind::Product(factors) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                let [u, v] = [left, right].map(|half| Self::product(half.to_vec()));
                total([of(&u)?.map(|du| times([du, v.clone()])), of(&v)?.map(|dv| times([u, dv]))])
            }
            Kind::Quotient(u, v) => {
                let second = |dv| -times([u.clone(), dv, v.raised(Rational::int(-2))]);
                total([of(u)?.map(|du| du / v.clone()), of(v)?.map(second)])
            }
            Kind::Power(base, exponent) => {
                let in_base = of(base)?.and_then(|slope| match exponent.to_rational() {
                    Some(e) if e.is_zero() => None,
                    Some(e) => {
                        Some(times([e.clone().into(), base.raised(e - Rational::int(1)), slope]))
                    }
                    None if exponent.mentions(variable) => {
                        Some(times([exponent.clone(), self.clone(), slope]) / base.clone())
                    }
                    None => {
                        let lower = Kind::Power(base.clone(), exponent.clone() - Self::int(1));
                        Some(times([exponent.clone(), lower.into(), slope]))
                    }
                });
                let logarithm = Function::Ln.of(base.clone());
                total([in_base, of(exponent)?.map(|slope| times([self.clone(), logarithm, slope]))])
            }
            Kind::Max(a, b) => {
                let gap = Function::Abs.of(a.clone() - b.clone());
                of(&(Self::sum(vec![a.clone(), b.clone(), gap]) / Self::int(2)))?
            }
            Kind::Apply(function, x) => of(x)?.map(|slope| times([function.slope(x), slope])),
            _ => {
                return Err(
                    Error::input(format!("{} is not a number", self.brief())).at(self.span())
                );
            }
        };
        slope.map(Self::within_limits).transpose()
    }

    fn raised(&self, exponent: Rational) -> Self {
        match exponent.to_int().and_then(|n| n.to_i64()) {
            Some(0) => Self::int(1),
            Some(1) => self.clone(),
            _ => Kind::Power(self.clone(), exponent.into()).into(),
        }
    }
}

impl Function {
    fn slope(self, x: &Expr) -> Expr {
        let (one, of) = (Expr::int(1), |function: Self| function.of(x.clone()));
        let cosine = || Self::Sqrt.of(Expr::int(1) - x.clone().power(2));
        match self {
            Self::Sqrt => one / times([Expr::int(2), of(self)]),
            Self::Abs => x.clone() / of(self),
            Self::Exp => of(self),
            Self::Ln => x.raised(Rational::int(-1)),
            Self::Sin => of(Self::Cos),
            Self::Cos => -of(Self::Sin),
            Self::Tan => one + of(self).power(2),
            Self::Atan => (one + x.clone().power(2)).raised(Rational::int(-1)),
            Self::Asin => one / cosine(),
            Self::Acos => -(one / cosine()),
            Self::Sinh => of(Self::Cosh),
            Self::Cosh => of(Self::Sinh),
            Self::Tanh => of(Self::Cosh).raised(Rational::int(-2)),
        }
    }
}
