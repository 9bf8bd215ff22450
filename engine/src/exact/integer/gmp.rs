//! Big integers from GMP, through `rug`.

use rug::ops::Pow;
use std::cmp::Ordering;

pub type Raw = rug::Integer;

pub fn bits(x: &Raw) -> u64 {
    x.significant_bits().into()
}

pub fn sign(x: &Raw) -> Ordering {
    x.cmp0()
}

pub fn to_i64(x: &Raw) -> Option<i64> {
    x.to_i64()
}

pub fn trailing_zeros(x: &Raw) -> u64 {
    x.find_one(0).map_or(u64::MAX, u64::from)
}

pub fn parse(text: &str, radix: u32) -> Option<Raw> {
    Raw::from_str_radix(text, radix as i32).ok()
}

pub fn div_rem(a: &Raw, b: &Raw) -> (Raw, Raw) {
    a.div_rem_ref(b).into()
}

pub fn pow(x: &Raw, n: u32) -> Raw {
    x.pow(n).into()
}

pub fn root(x: &Raw, n: u32) -> Raw {
    x.root_ref(n).into()
}

pub fn gcd(a: &Raw, b: &Raw) -> Raw {
    a.gcd_ref(b).into()
}
