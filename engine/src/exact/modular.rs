//! Polynomials over the integers modulo a prime, for quick tests and for factoring.

use super::{Int, MultiPoly, Poly, Var};

/// Coefficients in `0..p`, constant term first, with no zero at the end.
pub type Residues = Vec<u64>;

/// A prime below 2^31, so that a product of residues plus a residue fits in 64 bits.
#[derive(Clone, Copy)]
pub struct Prime(pub u64);

fn trimmed(mut poly: Residues) -> Residues {
    while poly.last() == Some(&0) {
        poly.pop();
    }
    poly
}

impl Prime {
    /// The primes from `start` on.
    pub fn from(start: u64) -> impl Iterator<Item = Self> {
        (start..).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).map(Self)
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = power * power % self.0;
            if exponent >> bit & 1 == 1 { square * base % self.0 } else { square }
        })
    }

    pub fn inverse(self, x: u64) -> u64 {
        self.power(x, self.0 - 2)
    }

    pub fn reduce(self, poly: &Poly<Int>) -> Residues {
        trimmed(poly.coefficients().iter().map(|c| c.residue(self.0)).collect())
    }

    /// The image of `poly` as a polynomial in `var`, the others taking fixed, unrelated values.
    pub fn image(self, poly: &MultiPoly, var: Var) -> Residues {
        let mut image = vec![0; poly.degree(var) as usize + 1];
        for (monomial, c) in poly.terms() {
            let others = monomial.iter().enumerate().filter(|&(v, _)| v != var);
            let value = others.fold(c.residue(self.0), |value, (v, &e)| {
                let point = self.power(48_271, (v as u64 + 11).pow(3));
                value * self.power(point, e.into()) % self.0
            });
            let slot = &mut image[monomial.get(var).map_or(0, |&e| e as usize)];
            *slot = (*slot + value) % self.0;
        }
        trimmed(image)
    }

    pub fn scale(self, a: &[u64], factor: u64) -> Residues {
        a.iter().map(|c| c * factor % self.0).collect()
    }

    pub fn monic(self, a: &[u64]) -> Residues {
        self.scale(a, a.last().map_or(0, |&lead| self.inverse(lead)))
    }

    pub fn sub(self, a: &[u64], b: &[u64]) -> Residues {
        let at = |poly: &[u64], k: usize| poly.get(k).copied().unwrap_or(0);
        trimmed(
            (0..a.len().max(b.len())).map(|k| (at(a, k) + self.0 - at(b, k)) % self.0).collect(),
        )
    }

    pub fn mul(self, a: &[u64], b: &[u64]) -> Residues {
        let mut product = vec![0; a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            for (slot, y) in product[i..].iter_mut().zip(b) {
                *slot = (*slot + x * y) % self.0;
            }
        }
        trimmed(product)
    }

    /// The quotient and remainder by a divisor that is not zero.
    pub fn div_rem(self, a: &[u64], divisor: &[u64]) -> (Residues, Residues) {
        let inverse = divisor.last().map_or(0, |&lead| self.inverse(lead));
        let mut rest = a.to_vec();
        let mut quotient = vec![0; (a.len() + 1).saturating_sub(divisor.len())];
        for k in (0..quotient.len()).rev() {
            quotient[k] = rest[k + divisor.len() - 1] * inverse % self.0;
            for (slot, d) in rest[k..].iter_mut().zip(divisor) {
                *slot = (*slot + (self.0 - quotient[k]) * d) % self.0;
            }
        }
        (quotient, trimmed(rest))
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, a: &[u64], b: &[u64]) -> Residues {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let remainder = self.div_rem(&a, &b).1;
            (a, b) = (b, remainder);
        }
        self.monic(&a)
    }

    /// The inverse of `a` modulo a polynomial coprime to it.
    pub fn inverse_mod(self, a: &[u64], modulus: &[u64]) -> Residues {
        let (mut r_old, mut r, mut s_old, mut s) = (a.to_vec(), modulus.to_vec(), vec![1], vec![]);
        while !r.is_empty() {
            let (quotient, remainder) = self.div_rem(&r_old, &r);
            let next = self.sub(&s_old, &self.mul(&quotient, &s));
            (r_old, r, s_old, s) = (r, remainder, s, next);
        }
        self.scale(&s_old, self.inverse(r_old[0]))
    }

    fn power_mod(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Residues {
        let times = |a: &[u64], b: &[u64]| self.div_rem(&self.mul(a, b), modulus).1;
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
        })
    }

    /// The monic irreducible factors of a square-free polynomial, after Cantor and Zassenhaus:
    /// those of degree d are the ones that divide x^(p^d) - x.
    pub fn factor(self, poly: &[u64]) -> Vec<Residues> {
        let (mut rest, mut frobenius, mut factors) = (self.monic(poly), vec![0, 1], Vec::new());
        for degree in 1.. {
            if 2 * degree >= rest.len() {
                break;
            }
            frobenius = self.power_mod(&frobenius, self.0, &rest);
            let group = self.gcd(&rest, &self.sub(&frobenius, &[0, 1]));
            if group.len() > 1 {
                rest = self.div_rem(&rest, &group).0;
                self.split_equal_degrees(group, degree, &mut 1, &mut factors);
            }
        }
        factors.extend((rest.len() > 1).then_some(rest));
        factors
    }

    /// Modulo each factor, the norm of a random polynomial is a square half of the time.
    fn split_equal_degrees(self, f: Residues, d: usize, seed: &mut u64, out: &mut Vec<Residues>) {
        while f.len() > d + 1 {
            let random = (1..f.len()).map(|_| {
                *seed = *seed * 48_271 % 0x7fff_ffff;
                *seed % self.0
            });
            let mut conjugate = trimmed(random.collect());
            let mut norm = conjugate.clone();
            for _ in 1..d {
                conjugate = self.power_mod(&conjugate, self.0, &f);
                norm = self.div_rem(&self.mul(&norm, &conjugate), &f).1;
            }
            let part = self.gcd(&f, &self.sub(&self.power_mod(&norm, self.0 / 2, &f), &[1]));
            if part.len() > 1 && part.len() < f.len() {
                self.split_equal_degrees(self.div_rem(&f, &part).0, d, seed, out);
                return self.split_equal_degrees(part, d, seed, out);
            }
        }
        out.push(f);
    }
}
