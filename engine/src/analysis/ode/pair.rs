//! Predictor-corrector pairs, run as predict, evaluate, correct, evaluate.
//!
//! If both have order p, with error constants C* and C, the corrector's local error is
//! C/(C* - C) times the difference of their two answers (Milne).

use super::multistep::{Multistep, float};
use super::region;
use crate::analysis::figure::Figure;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Field, Precision, Rational, Ring};

/// Both have the same number of steps.
pub struct Pair {
    pub predictor: Multistep,
    pub corrector: Multistep,
}

impl Pair {
    pub fn new(predictor: &Multistep, corrector: &Multistep) -> Result<Self> {
        if !predictor.is_explicit() || corrector.is_explicit() {
            return Err(Error::input("the predictor must be explicit, and the corrector implicit"));
        }
        let length = predictor.alpha.len().max(corrector.alpha.len());
        let lengthened = |method: &Multistep| {
            let pad =
                |row: &[Rational]| [&vec![Rational::int(0); length - row.len()], row].concat();
            Multistep { alpha: pad(&method.alpha), beta: pad(&method.beta), ..method.clone() }
        };
        Ok(Self { predictor: lengthened(predictor), corrector: lengthened(corrector) })
    }

    pub fn order(&self) -> u32 {
        self.corrector.order.min(self.predictor.error_power())
    }

    pub fn milne(&self) -> Option<Rational> {
        let [rough, fine] = [&self.predictor, &self.corrector].map(|method| &method.error_constant);
        fine.over(&(rough - fine)).ok().filter(|_| self.predictor.order == self.corrector.order)
    }
}

impl Shape for Pair {
    fn kind(&self) -> &'static str {
        "predictor-corrector"
    }

    fn keys(&self) -> Vec<&'static str> {
        let keys = ["predictor_alpha", "predictor_beta", "alpha", "beta", "order"];
        keys.into_iter().chain(self.milne().map(|_| "milne")).collect()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        [&["steps"], &self.keys()[4..], &["zero_stable", "strongly_stable"]].concat()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match (key, key.strip_prefix("predictor_"), self.milne()) {
            (_, Some(key), _) => self.predictor.property(key, precision),
            ("order", ..) => Ok(Property::Count(self.order())),
            ("milne", _, Some(factor)) => Property::number(factor, precision),
            _ => self.corrector.property(key, precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let milne = self.milne().map(|_| "local error: milne * (corrected - predicted)".to_owned());
        Ok(self.corrector.notes()?.into_iter().take(1).chain(milne).collect())
    }

    /// The characteristic polynomial is ρ - zσ + zβ(ρ* - zσ*), where β is the corrector's last.
    fn figure(&self) -> Result<Option<Figure>> {
        let Self { predictor, corrector } = self;
        corrector.property("a_stable", None)?;
        let last = &corrector.beta[corrector.steps()];
        let term = |j: usize| {
            let linear = last * &predictor.alpha[j] - &corrector.beta[j];
            [corrector.alpha[j].clone(), linear, -(last * &predictor.beta[j])]
                .iter()
                .map(float)
                .collect()
        };
        Ok(Some(region::figure(&(0..=corrector.steps()).map(term).collect::<Vec<_>>())))
    }
}
