//! Big integers in pure Rust, from `num-bigint`.

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

pub type Raw = num_bigint::BigInt;

pub fn bits(x: &Raw) -> u64 {
    x.bits()
}

pub fn sign(x: &Raw) -> Ordering {
    x.sign().cmp(&num_bigint::Sign::NoSign)
}

pub fn to_i64(x: &Raw) -> Option<i64> {
    if x.iter_u64_digits().len() > 1 { None } else { x.to_i64() }
}

pub fn trailing_zeros(x: &Raw) -> u64 {
    x.trailing_zeros().unwrap_or(u64::MAX)
}

pub fn parse(text: &str, radix: u32) -> Option<Raw> {
    Raw::parse_bytes(text.as_bytes(), radix)
}

pub fn div_rem(a: &Raw, b: &Raw) -> (Raw, Raw) {
    a.div_rem(b)
}

pub fn pow(x: &Raw, n: u32) -> Raw {
    x.pow(n)
}

pub fn root(x: &Raw, n: u32) -> Raw {
    x.nth_root(n)
}

/// Lehmer's algorithm. The one in `num-bigint` removes a bit or two in each pass over the
/// numbers; this removes about sixty, by running Euclid on their leading words.
pub fn gcd(a: &Raw, b: &Raw) -> Raw {
    let (mut a, mut b) = (a.abs(), b.abs());
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_zero() {
        if let (Some(mut x), Some(mut y)) = (a.to_u128(), b.to_u128()) {
            while y != 0 {
                (x, y) = (y, x % y);
            }
            return x.into();
        }
        let shift = a.bits() - 124;
        let lead = |x: &Raw| (x >> shift).to_i128().unwrap_or(0);
        (a, b) = match cofactors(lead(&a), lead(&b)) {
            [_, 0, _, _] => {
                let remainder = a % &b;
                (b, remainder)
            }
            [p, q, r, s] => (&a * p + &b * q, a * r + b * s),
        };
    }
    a
}

/// The matrix of those Euclidean steps that are the same for all numbers which begin with `x`
/// and `y`.
fn cofactors(mut x: i128, mut y: i128) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1_i128, 0, 0, 1];
    while y >> 63 != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    // A cofactor is at most 2^124 divided by the last divisor, which is at least 2^63.
    [p, q, r, s].map(|cofactor| cofactor as i64)
}
