//! The arithmetic operators of [`Int`]. An owned operand lends its storage to the result.

use super::Digits::{Long, Word};
use super::{Int, Raw};
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

// No operation on two words overflows 128 bits. GMP's operators on references return a lazy value,
// which `into` completes.
macro_rules! operator {
    ($trait:ident $method:ident $op:tt [$($left:tt)?] [$($right:tt)?]) => {
        impl $trait<$($right)? Int> for $($left)? Int {
            type Output = Int;
            #[inline]
            #[allow(clippy::useless_conversion)]
            fn $method(self, other: $($right)? Int) -> Int {
                match ($($left)? self.0, $($right)? other.0) {
                    ($($left)? Word(a), $($right)? Word(b)) => Int::from_wide(a as i128 $op b as i128),
                    ($($left)? Word(a), Long(b)) => Int::from_raw((a $op b).into()),
                    (Long(a), $($right)? Word(b)) => Int::from_raw((a $op b).into()),
                    (Long(a), Long(b)) => Int::from_raw((a $op b).into()),
                }
            }
        }
    };
}

macro_rules! operators {
    ($($trait:ident $method:ident $op:tt),*) => {$(
        operator!($trait $method $op [&] [&]);
        operator!($trait $method $op [&] []);
        operator!($trait $method $op [] [&]);
        operator!($trait $method $op [] []);
    )*};
}
operators!(Add add +, Sub sub -, Mul mul *, Div div /, Rem rem %);

macro_rules! shifts {
    ($($owner:tt)?) => {
        impl Shl<u64> for $($owner)? Int {
            type Output = Int;
            #[allow(clippy::useless_conversion)]
            fn shl(self, bits: u64) -> Int {
                match $($owner)? self.0 {
                    Word(0) => Int(Word(0)),
                    $($owner)? Word(word) if bits < 64 => Int::from_wide((word as i128) << bits),
                    $($owner)? Word(word) => Int(Long(Raw::from(word) << bits as usize)),
                    Long(raw) => Int(Long((raw << bits as usize).into())),
                }
            }
        }

        impl Shr<u64> for $($owner)? Int {
            type Output = Int;
            #[allow(clippy::useless_conversion)]
            fn shr(self, bits: u64) -> Int {
                match $($owner)? self.0 {
                    $($owner)? Word(word) => Int(Word(word >> if bits < 63 { bits } else { 63 })),
                    Long(raw) => Int::from_raw((raw >> bits as usize).into()),
                }
            }
        }
    };
}
shifts!();
shifts!(&);

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        match self.0 {
            Word(word) => Int::from_wide(-(word as i128)),
            Long(raw) => Int::from_raw(-raw),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        -self.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Ring;
    use num_bigint::BigInt;
    use num_integer::Integer;

    /// Equality with the parsed text also shows that each result is in its one form.
    #[test]
    fn words_and_long_integers_agree_with_plain_big_integers_around_every_boundary() {
        let int = |x: &BigInt| {
            let size = Int::from_digits(&x.magnitude().to_string()).unwrap();
            if *x < BigInt::ZERO { Int::default() - size } else { size }
        };
        let powers =
            [0, 1, 31, 32, 62, 63, 64, 65, 126, 127, 128, 200].map(|k: u32| BigInt::from(1) << k);
        let near = powers.iter().flat_map(|x| [x - 1, x.clone(), x + 1, x * 3]);
        let values: Vec<BigInt> = near.flat_map(|x: BigInt| [-&x, x]).collect();
        for a in &values {
            let x = int(a);
            assert_eq!((x.to_string(), x.bits()), (a.to_string(), a.bits()));
            assert_eq!((-&x, x.power(3)), (int(&-a), int(&a.pow(3))));
            assert_eq!(x.root(2), int(&a.magnitude().sqrt().into()));
            for k in [0, 1, 62, 63, 64, 65, 130] {
                assert_eq!([&x << k, &x >> k], [a << k, a >> k].each_ref().map(int));
                assert_eq!([x.clone() << k, x.clone() >> k], [&x << k, &x >> k]);
                assert_eq!(x.is_multiple_of_two_to(k), (a >> k) << k == *a);
            }
            for b in &values {
                let y = int(b);
                macro_rules! check {
                    ($($op:tt)*) => {$(
                        let found = [&x $op &y, x.clone() $op &y, &x $op y.clone(), x.clone() $op y.clone()];
                        assert_eq!(found.to_vec(), vec![int(&(a $op b)); 4], "{a} and {b}");
                    )*};
                }
                check!(+ - *);
                assert_eq!((x.cmp(&y), x.gcd(&y)), (a.cmp(b), int(&a.gcd(b))));
                if !y.is_zero() {
                    check!(/ %);
                    assert_eq!(x.div_mod(&y), (int(&a.div_floor(b)), int(&a.mod_floor(b))));
                }
            }
        }
    }
}
