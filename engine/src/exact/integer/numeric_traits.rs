//! The traits that let `num-rational` build fractions of [`Int`].

use super::{Int, backend};

impl num_traits::Zero for Int {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}

impl num_traits::One for Int {
    fn one() -> Self {
        1.into()
    }
}

impl num_traits::Num for Int {
    type FromStrRadixErr = ();

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ()> {
        backend::parse(text, radix).map(Self::from_raw).ok_or(())
    }
}

impl num_integer::Integer for Int {
    fn div_floor(&self, other: &Self) -> Self {
        self.div_mod(other).0
    }

    fn mod_floor(&self, other: &Self) -> Self {
        self.div_mod(other).1
    }

    fn gcd(&self, other: &Self) -> Self {
        Int::gcd(self, other)
    }

    fn lcm(&self, other: &Self) -> Self {
        Int::lcm(self, other)
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        Int::gcd(self, other) == other.abs()
    }

    fn is_even(&self) -> bool {
        self.is_multiple_of_two_to(1)
    }

    fn is_odd(&self) -> bool {
        !self.is_multiple_of_two_to(1)
    }

    fn div_rem(&self, other: &Self) -> (Self, Self) {
        Int::div_rem(self, other)
    }
}
