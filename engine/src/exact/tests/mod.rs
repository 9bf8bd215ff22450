//! Seeded property tests of the exact core. Expected values come from identities and from the
//! hardware's correctly rounded operations.

mod examples;
mod laws;
mod numbers;
mod polynomials;
mod signs;

use super::{Int, Rational};
use fastrand::Rng;

/// An integer of up to `bits` bits, of either sign.
pub fn integer(rng: &mut Rng, bits: u64) -> Int {
    let words = (0..bits.div_ceil(64)).map(|_| rng.u64(..));
    let value = words.fold(Int::default(), |all, word| (all << 64) + Int::from(word));
    let value = value >> (bits.next_multiple_of(64) - rng.u64(1..=bits));
    if rng.bool() { value } else { -value }
}

pub fn rational(rng: &mut Rng, bits: u64) -> Rational {
    Rational::new(integer(rng, bits), integer(rng, bits).abs() + Int::from(1)).unwrap()
}

pub fn ratio(num: i64, den: i64) -> Rational {
    Rational::new(num, den).unwrap()
}
