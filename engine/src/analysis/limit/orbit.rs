//! The first few terms, exactly.

use super::finding::{Block, Finding, Judge};
use super::spectrum::Speed;
use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Fault, Ring, Signs, Surd};

/// The orbit stops at this many terms, or when one is this many words long.
const MAX_TERMS: usize = 70;
const MAX_WORDS: u64 = 40;

pub struct Orbit {
    pub states: Vec<State>,
    /// The denominators met in leaving each state.
    divisors: Vec<Vec<Surd>>,
    end: End,
}

enum End {
    Unfinished,
    DividesByZero,
    /// The last state is the same as this earlier one.
    Repeats(usize),
}

impl System {
    /// The next values of the sequences in `state`.
    pub fn step(&self, state: &State) -> std::result::Result<State, Fault> {
        state
            .keys()
            .map(|&k| Ok((k, self.maps[k].evaluate(&self.values(state))?.checked()?)))
            .collect()
    }
}

impl Orbit {
    /// The orbit of `sequences`, if they all have starts.
    pub fn new(system: &System, sequences: &[usize]) -> Option<Self> {
        let first = sequences
            .iter()
            .map(|&k| Some((k, system.starts.get(&k)?.clone())))
            .collect::<Option<_>>()?;
        let mut orbit = Self { states: vec![first], divisors: Vec::new(), end: End::Unfinished };
        while let Some(last) = orbit.states.last().filter(|_| orbit.states.len() < MAX_TERMS) {
            if orbit.states.len() > 2 && last.values().any(|x| x.words() > MAX_WORDS) {
                break;
            }
            let next = match system.budget().portion(20, || system.step(last)) {
                Ok(next) => next,
                Err(Fault::DivisionByZero) => {
                    return Some(Self { end: End::DividesByZero, ..orbit });
                }
                Err(_) => break,
            };
            let divisors =
                sequences.iter().map(|&k| system.maps[k].denom().evaluate(&system.values(last)));
            orbit.divisors.push(divisors.collect());
            let same = |state: &State| state.iter().all(|(k, x)| x.equals(&next[k]) == Ok(true));
            let earlier = orbit.states.iter().position(same);
            orbit.states.push(next);
            if let Some(earlier) = earlier {
                return Some(Self { end: End::Repeats(earlier), ..orbit });
            }
        }
        Some(orbit)
    }

    /// Whether the step out of state `k` is shown not to divide by zero.
    pub fn can_leave(&self, k: usize, judge: Judge) -> Result<bool> {
        self.divisors.get(k).map_or(Ok(false), |divisors| judge.all(divisors, Signs::NONZERO))
    }

    /// Settles a block whose orbit has ended or come round.
    pub fn settle(&self, block: &Block, judge: Judge) -> Result<Option<Vec<Finding>>> {
        let last = self.states.len() - 1;
        let first = match self.end {
            End::Unfinished => return Ok(None),
            End::DividesByZero => {
                return Ok(Some(
                    block.each(|_| Finding::no_limit(format!("step {} divides by zero", last + 1))),
                ));
            }
            End::Repeats(first) => first,
        };
        for k in 0..last {
            if !self.can_leave(k, judge)? {
                return Ok(None);
            }
        }
        let system = judge.system;
        Ok(Some(block.each(|k| {
            let cycle: Vec<_> = self.states[first..last].iter().map(|state| &state[&k]).collect();
            let spread = Surd::total(cycle.iter().map(|x| (*x - cycle[0]).power(2)));
            if spread.is_zero() {
                return judge.converges(
                    cycle[0].clone(),
                    Speed::Finite,
                    format!("it is constant from step {first} on"),
                );
            }
            let terms: Vec<_> = cycle.iter().take(6).map(|x| system.show(x)).collect();
            let more = if cycle.len() > terms.len() { ", ..." } else { "" };
            let reason =
                format!("it cycles with period {}: {}{more}", cycle.len(), terms.join(", "));
            match system.scope.tower.proves(&spread, Signs::NONZERO) {
                Ok(true) => Finding::no_limit(reason),
                _ => Finding::undecided(reason + "; it has no limit unless these are equal"),
            }
        })))
    }
}
