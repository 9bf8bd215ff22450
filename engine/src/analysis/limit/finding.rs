//! What the arguments share: the block that they work on, how signs are judged, and their result.

use super::scalar::Map;
use super::spectrum::Speed;
use super::system::{State, System};
use super::{Convergence, Value};
use crate::error::Result;
use crate::exact::{Ring, Signs, Surd};

/// Sequences that feed each other.
pub struct Block {
    pub members: Vec<usize>,
    /// The members and all that feed them.
    pub closure: Vec<usize>,
}

impl Block {
    pub fn each(&self, finding: impl Fn(usize) -> Finding) -> Vec<Finding> {
        self.members.iter().copied().map(finding).collect()
    }

    /// The speed of the block's own approach to a fixed point.
    pub fn speed_at(&self, point: &State, system: &System) -> Result<Speed> {
        match self.closure.as_slice() {
            [k] => Map::of(system, *k).speed(&point[k]),
            _ => Speed::of_roots(&system.multipliers(&self.members, point)?, system),
        }
    }
}

/// What was found out about one sequence, and why.
pub struct Finding {
    pub fate: Fate,
    pub reason: String,
}

pub enum Fate {
    Converges(Known),
    NoLimit,
    Undecided,
}

/// A limit.
pub struct Known {
    /// The value in the tower, or else as it will be reported.
    pub value: std::result::Result<Surd, Value>,
    pub convergence: Convergence,
    pub speed: Speed,
    /// The step from which each term lies between the one before and the limit.
    pub monotone_from: Option<usize>,
}

impl Finding {
    pub fn no_limit(reason: impl Into<String>) -> Self {
        Self { fate: Fate::NoLimit, reason: reason.into() }
    }

    pub fn undecided(reason: impl Into<String>) -> Self {
        Self { fate: Fate::Undecided, reason: reason.into() }
    }

    /// A proved limit that is not in the tower.
    pub fn numeric(value: Value, speed: Speed, reason: String) -> Self {
        let known = Known {
            value: Err(value),
            convergence: Convergence::Proved,
            speed,
            monotone_from: None,
        };
        Self { fate: Fate::Converges(known), reason }
    }

    pub fn known(&self) -> Option<&Known> {
        if let Fate::Converges(known) = &self.fate { Some(known) } else { None }
    }

    pub fn monotone_from(mut self, step: Option<usize>) -> Self {
        if let Fate::Converges(known) = &mut self.fate {
            known.monotone_from = step;
        }
        self
    }

    pub fn at_best(mut self, convergence: Convergence) -> Self {
        if let Fate::Converges(known) = &mut self.fate {
            known.convergence = known.convergence.max(convergence);
        }
        self
    }
}

/// Decides signs for a proof: for all values of the symbols, or leniently, for all but those at
/// which some function that is not identically zero vanishes.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub system: &'a System,
    lenient: bool,
}

impl<'a> Judge<'a> {
    pub fn new(system: &'a System) -> Self {
        Self { system, lenient: false }
    }

    pub fn strict(self) -> Self {
        Self { lenient: false, ..self }
    }

    /// In a region that is itself thin, a thin set could be all of it. So it could if the values
    /// of functions hide an identity.
    pub fn lenient(self) -> Self {
        let scope = &self.system.scope;
        Self { lenient: scope.tower.is_regular_region() && scope.has_only_names(), ..self }
    }

    pub fn has(&self, value: &Surd, signs: Signs) -> Result<bool> {
        let tower = &self.system.scope.tower;
        let excused = self.lenient && !value.is_number() && !value.is_zero();
        Ok(tower.budget().portion(8, || {
            tower.proves(value, if excused { signs | Signs::ZERO } else { signs })
        })?)
    }

    pub fn all(&self, values: &[Surd], signs: Signs) -> Result<bool> {
        values.iter().try_fold(true, |all, value| Ok(all && self.has(value, signs)?))
    }

    /// The strict sign, if it is shown.
    pub fn sign(&self, value: &Surd) -> Result<Option<Signs>> {
        for sign in [Signs::POSITIVE, Signs::NEGATIVE] {
            if self.has(value, sign)? {
                return Ok(Some(sign));
            }
        }
        Ok(None)
    }

    pub fn is_finite(&self, value: &Surd) -> Result<bool> {
        Ok(self.lenient || self.system.scope.tower.is_finite(value)?)
    }

    /// A limit, proved as far as this judge's signs are.
    pub fn converges(&self, limit: Surd, speed: Speed, reason: impl Into<String>) -> Finding {
        let convergence =
            if self.lenient { Convergence::AlmostEverywhere } else { Convergence::Proved };
        let known = Known { value: Ok(limit), convergence, speed, monotone_from: None };
        Finding { fate: Fate::Converges(known), reason: reason.into() }
    }
}
