//! The algorithms that reduce a transform to shorter ones.
//!
//! All decimate in time. The first input is never multiplied, and is on the left of each sum on its
//! way to an output, so no output is left with a power of i.

use super::Circle;
use super::graph::{Graph, Node, Term};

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
        let powers = std::iter::successors(Some(prime), |power| Some(power * prime));
        match powers.take_while(|&power| n.is_multiple_of(power)).last() {
            Some(power) if power < n => Self::PrimeFactor(power),
            _ if prime == 2 => Self::SplitRadix,
            _ if prime == n => Self::Symmetric,
            _ => Self::CooleyTukey(prime),
        }
    }
}

fn every(x: &[Term], start: usize, step: usize) -> Vec<Term> {
    x.iter().copied().skip(start).step_by(step).collect()
}

impl Graph {
    pub fn transform(length: usize) -> Self {
        let nodes = (0..length).map(Node::Input).collect();
        let mut graph = Self { length, nodes, outputs: Vec::new() };
        let inputs: Vec<_> = (0..length).map(|node| Term { node, turns: 0 }).collect();
        graph.outputs = graph.dft(&inputs).iter().map(|output| output.node).collect();
        graph
    }

    /// The name of the outermost algorithm.
    pub fn algorithm(&self) -> String {
        let n = self.length;
        match Plan::of(n) {
            Plan::Direct => "the definition".to_owned(),
            Plan::SplitRadix => "split radix".to_owned(),
            Plan::Symmetric => "sums over conjugate pairs".to_owned(),
            Plan::CooleyTukey(p) => format!("Cooley-Tukey on {p} x {}", n / p),
            Plan::PrimeFactor(p) => format!("Good-Thomas on {p} x {}", n / p),
        }
    }

    fn dft(&mut self, x: &[Term]) -> Vec<Term> {
        match (Plan::of(x.len()), x) {
            (Plan::Direct, &[a, b]) => self.butterfly(a, b).to_vec(),
            (Plan::Direct, _) => x.to_vec(),
            (Plan::SplitRadix, _) => self.split_radix(x),
            (Plan::Symmetric, _) => self.symmetric(x),
            (Plan::CooleyTukey(p), _) => self.cooley_tukey(x, p),
            (Plan::PrimeFactor(p), _) => self.prime_factor(x, p),
        }
    }

    /// Xₖ = Eₖ + ωᵏ Aₖ + ω³ᵏ Bₖ, from the transforms of x₂ⱼ, x₄ⱼ₊₁ and x₄ⱼ₊₃.
    fn split_radix(&mut self, x: &[Term]) -> Vec<Term> {
        let (n, quarter, mut y) = (x.len(), x.len() / 4, x.to_vec());
        let [even, a, b] = [(0, 2), (1, 4), (3, 4)].map(|(at, step)| self.dft(&every(x, at, step)));
        for k in 0..quarter {
            let (a, b) = (self.twiddle(a[k], k, n), self.twiddle(b[k], 3 * k, n));
            let [sum, difference] = self.butterfly(a, b);
            [y[k], y[k + 2 * quarter]] = self.butterfly(even[k], sum);
            [y[k + quarter], y[k + 3 * quarter]] =
                self.butterfly(even[k + quarter], difference.turned(3));
        }
        y
    }

    /// Xₖ and Xₙ₋ₖ = x₀ + Σ cos(2πjk/n) (xⱼ + xₙ₋ⱼ) ∓ i Σ sin(2πjk/n) (xⱼ - xₙ₋ⱼ).
    fn symmetric(&mut self, x: &[Term]) -> Vec<Term> {
        let (n, mut y) = (x.len(), x.to_vec());
        let pairs: Vec<_> = (1..=n / 2).map(|j| self.butterfly(x[j], x[n - j])).collect();
        y[0] = pairs.iter().fold(x[0], |total, pair| self.sum(total, pair[0]));
        for k in 1..=n / 2 {
            let (mut even, mut odd) = (x[0], None);
            for (j, &[sum, difference]) in (1..).zip(&pairs) {
                let angle = self.angle(j * k, n);
                let cosine = self.scale(sum, angle);
                even = self.sum(even, cosine);
                let sine = self.scale(difference, Circle::complement(self.length, angle));
                odd = Some(odd.map_or(sine, |odd| self.sum(odd, sine)));
            }
            [y[k], y[n - k]] = self.butterfly(even, odd.unwrap_or(even).turned(3));
        }
        y
    }

    fn cooley_tukey(&mut self, x: &[Term], p: usize) -> Vec<Term> {
        let (n, mut y) = (x.len(), x.to_vec());
        let rows: Vec<_> = (0..p).map(|j| self.dft(&every(x, j, p))).collect();
        for k in 0..n / p {
            let twiddled = rows.iter().enumerate().map(|(j, row)| self.twiddle(row[k], j * k, n));
            let column: Vec<_> = twiddled.collect();
            (k..).step_by(n / p).zip(self.dft(&column)).for_each(|(place, value)| y[place] = value);
        }
        y
    }

    /// With j = q j₁ + p j₂ (mod n), the transform is one in two dimensions, with no twiddles. Its
    /// entry (k mod p, k mod q) is Xₖ.
    fn prime_factor(&mut self, x: &[Term], p: usize) -> Vec<Term> {
        let (n, q) = (x.len(), x.len() / p);
        let row = |j1| (0..q).map(|j2| x[(q * j1 + p * j2) % n]).collect::<Vec<_>>();
        let rows: Vec<_> = (0..p).map(|j1| self.dft(&row(j1))).collect();
        let column = |k2: usize| rows.iter().map(|row| row[k2]).collect::<Vec<_>>();
        let columns: Vec<_> = (0..q).map(|k2| self.dft(&column(k2))).collect();
        (0..n).map(|k| columns[k % q][k % p]).collect()
    }
}
