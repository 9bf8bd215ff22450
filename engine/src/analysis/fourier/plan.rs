//! The algorithms that reduce a transform to shorter ones.
//!
//! A transform is C x + i S x, where C and S are real matrices. So the algorithms are those for real
//! data, which give C x and S x for half the work, and they are applied to complex data as it is. The
//! count of operations is the usual one, but a multiplication by i, which costs a vector a shuffle, is
//! needed only once for each pair of outputs.
//!
//! All decimate in time. The first input is never multiplied, and is on the left of each sum on its
//! way to an output, so no output is left with a power of i.

use super::graph::{Graph, Node, Term};
use std::iter::successors;

/// The largest Hankel matrix that is not split. Below it, the extra sums cost what a split saves.
const MAX_DIRECT: usize = 10;

/// An entry of C x and that of S x: for real data, a real and an imaginary part.
type Parts = [Term; 2];

enum Plan {
    /// A length of 1 or 2.
    Direct,
    SplitRadix,
    /// An odd prime.
    Symmetric,
    /// This factor and its cofactor, which share a prime.
    CooleyTukey(usize),
    /// This factor and its cofactor, which are coprime.
    PrimeFactor(usize),
}

impl Plan {
    fn of(n: usize) -> Self {
        let Some(prime) = (2..=n).find(|&p| n.is_multiple_of(p)).filter(|_| n > 2) else {
            return Self::Direct;
        };
        let powers = successors(Some(prime), |power| Some(power * prime));
        match powers.take_while(|&power| n.is_multiple_of(power)).last() {
            Some(power) if power < n => Self::PrimeFactor(n / power),
            _ if prime == 2 => Self::SplitRadix,
            _ if prime == n => Self::Symmetric,
            _ => Self::CooleyTukey(prime),
        }
    }
}

fn every(x: &[Term], start: usize, step: usize) -> Vec<Term> {
    x.iter().copied().skip(start).step_by(step).collect()
}

/// Sets entry `k` of a transform of real data, and its conjugate.
fn set(y: &mut [Parts], k: usize, [re, im]: Parts) {
    y[(y.len() - k) % y.len()] = [re, -im];
    y[k] = [re, im];
}

impl Graph {
    pub fn transform(length: usize) -> Self {
        let nodes = (0..length).map(Node::Input).collect();
        let mut graph = Self { length, nodes, constants: Vec::new(), outputs: Vec::new() };
        let inputs: Vec<_> = (0..length).map(|k| Term { node: Some(k), turns: 0 }).collect();
        let parts = graph.real(&inputs).into_iter();
        graph.outputs = parts.filter_map(|[re, im]| graph.sum(re, im.turned(1)).node).collect();
        graph
    }

    /// The name of the outermost algorithm.
    pub fn algorithm(&self) -> String {
        let n = self.length;
        match Plan::of(n) {
            Plan::Direct => "the definition".to_owned(),
            Plan::SplitRadix => "split radix".to_owned(),
            Plan::Symmetric => "Rader's ordering of conjugate pairs".to_owned(),
            Plan::CooleyTukey(p) => format!("Cooley-Tukey on {p} x {}", n / p),
            Plan::PrimeFactor(p) => format!("Good-Thomas on {p} x {}", n / p),
        }
    }

    /// The transform of real data.
    fn real(&mut self, x: &[Term]) -> Vec<Parts> {
        let mut y: Vec<_> = x.iter().map(|&x| [x, Term::default()]).collect();
        match (Plan::of(x.len()), x) {
            (Plan::Direct, &[a, b]) => [y[0][0], y[1][0]] = self.butterfly(a, b),
            (Plan::Direct, _) => {}
            (Plan::SplitRadix, _) => self.split_radix(x, &mut y),
            (Plan::Symmetric, _) => self.symmetric(x, &mut y),
            (Plan::CooleyTukey(p), _) => self.cooley_tukey(x, p, &mut y),
            (Plan::PrimeFactor(p), _) => self.prime_factor(x, p, &mut y),
        }
        y
    }

    /// That of the real parts, plus i times that of the imaginary ones.
    fn complex(&mut self, x: &[Parts]) -> Vec<Parts> {
        let [a, b] = [0, 1].map(|part| self.real(&x.iter().map(|x| x[part]).collect::<Vec<_>>()));
        a.iter().zip(b).map(|(a, b)| [self.sum(a[0], -b[1]), self.sum(a[1], b[0])]).collect()
    }

    /// a + b and a - b.
    fn butterflies(&mut self, a: Parts, b: Parts) -> [Parts; 2] {
        let [re, im] = [0, 1].map(|part| self.butterfly(a[part], b[part]));
        [[re[0], im[0]], [re[1], im[1]]]
    }

    /// x exp(-2πi k/n), where the angle is zero or no multiple of a right angle.
    fn twiddle(&mut self, [re, im]: Parts, k: usize, n: usize) -> Parts {
        if k == 0 {
            return [re, im];
        }
        let [along, across] = self.angles(k, n);
        [(re, -im), (im, re)].map(|(a, b)| {
            let (a, b) = (self.scale(a, &[along]), self.scale(b, &[across]));
            self.sum(a, b)
        })
    }

    /// Xₖ = Eₖ + ωᵏ Aₖ + ω³ᵏ Bₖ, from the transforms of x₂ⱼ, x₄ⱼ₊₁ and x₄ⱼ₊₃.
    fn split_radix(&mut self, x: &[Term], y: &mut [Parts]) {
        let (n, quarter) = (x.len(), x.len() / 4);
        let [a, b, even] =
            [(1, 4), (3, 4), (0, 2)].map(|(at, step)| self.real(&every(x, at, step)));
        for k in 0..=n / 8 {
            let mut finish = |graph: &mut Self, k: usize, odd: Parts| {
                let [low, high] = graph.butterflies(even[k], odd);
                set(y, k, low);
                set(y, k + 2 * quarter, high);
            };
            if 8 * k == n {
                // Aₖ and Bₖ are real, and the parts of both twiddles have one size.
                let ([sum, difference], [angle, _]) =
                    (self.butterfly(a[k][0], b[k][0]), self.angles(k, n));
                let odd = [difference, -sum].map(|part| self.scale(part, &[angle]));
                finish(self, k, odd);
            } else {
                let (a, b) = (self.twiddle(a[k], k, n), self.twiddle(b[k], 3 * k, n));
                let [sum, [re, im]] = self.butterflies(a, b);
                finish(self, k, sum);
                finish(self, k + quarter, [im, -re]);
            }
        }
    }

    /// Xₖ = x₀ + Σ cos(2πjk/n) (xⱼ + xₙ₋ⱼ) - i Σ sin(2πjk/n) (xⱼ - xₙ₋ⱼ). With j and k in order as
    /// powers of a primitive root, each sum is a product with a Hankel matrix (Rader).
    fn symmetric(&mut self, x: &[Term], y: &mut [Parts]) {
        let n = x.len();
        let cycle = |g| successors(Some(1), |&j| Some(j * g % n).filter(|&j| j != 1)).collect();
        let powers: Vec<_> =
            (2..n).map(cycle).find(|p: &Vec<_>| p.len() == n - 1).unwrap_or_default();
        let pairs: Vec<_> =
            powers[..n / 2].iter().map(|&j| self.butterfly(x[j], x[n - j])).collect();
        y[0][0] = pairs.iter().fold(x[0], |total, pair| self.sum(total, pair[0]));
        let [re, im] = [(0, x[0]), (1, Term::default())].map(|(part, start)| {
            let entries: Vec<_> = powers.iter().map(|&j| vec![self.angles(j, n)[part]]).collect();
            self.hankel(start, &entries, &pairs.iter().map(|pair| pair[part]).collect::<Vec<_>>())
        });
        (0..n / 2).for_each(|a| set(y, powers[a], [re[a], im[a]]));
    }

    /// `start` + Σ mₐ₊ⱼ xⱼ for each a, where each m is a sum of cosines. A large matrix has the blocks
    /// [A B; B C], and three products serve for four: B(u + v), (A - B)u and (C - B)v.
    fn hankel(&mut self, start: Term, m: &[Vec<usize>], x: &[Term]) -> Vec<Term> {
        if x.len() <= MAX_DIRECT {
            let row = |a: usize| {
                m[a..].iter().zip(x).fold(start, |sum, (angles, &x)| {
                    let term = self.scale(x, angles);
                    self.sum(sum, term)
                })
            };
            return (0..x.len()).map(row).collect();
        }
        let (u, v) = x.split_at(x.len().div_ceil(2));
        let (middle, half_turn) = (&m[u.len()..], 2 * self.length);
        let both = (0..u.len()).map(|j| self.sum(u[j], v.get(j).copied().unwrap_or_default()));
        let both: Vec<_> = both.collect();
        let (shared, mut y) = (self.hankel(start, middle, &both), Vec::new());
        for (block, x) in [(m, u), (&m[2 * u.len()..], v)] {
            let less = |(a, b): (&Vec<usize>, &Vec<usize>)| {
                a.iter().copied().chain(b.iter().map(|angle| angle + half_turn)).collect()
            };
            let difference: Vec<_> = block.iter().zip(middle).map(less).collect();
            let own = self.hankel(Term::default(), &difference, x);
            y.extend(shared.iter().zip(own).map(|(&shared, own)| self.sum(shared, own)));
        }
        y
    }

    fn cooley_tukey(&mut self, x: &[Term], p: usize, y: &mut [Parts]) {
        let (n, q) = (x.len(), x.len() / p);
        let rows: Vec<_> = (0..p).map(|j| self.real(&every(x, j, p))).collect();
        for k in 0..=q / 2 {
            let twiddled = rows.iter().enumerate().map(|(j, row)| self.twiddle(row[k], j * k, n));
            let column: Vec<_> = twiddled.collect();
            (k..).step_by(q).zip(self.complex(&column)).for_each(|(k, value)| set(y, k, value));
        }
    }

    /// With j = q j₁ + p j₂ (mod n), the transform is one in two dimensions, with no twiddles. Its
    /// entry (k mod p, k mod q) is Xₖ.
    fn prime_factor(&mut self, x: &[Term], p: usize, y: &mut [Parts]) {
        let (n, q) = (x.len(), x.len() / p);
        let row = |j1| (0..q).map(|j2| x[(q * j1 + p * j2) % n]).collect::<Vec<_>>();
        let rows: Vec<_> = (0..p).map(|j1| self.real(&row(j1))).collect();
        for k2 in 0..=q / 2 {
            let column = self.complex(&rows.iter().map(|row| row[k2]).collect::<Vec<_>>());
            (k2..n).step_by(q).for_each(|k| set(y, k, column[k % p]));
        }
    }
}
