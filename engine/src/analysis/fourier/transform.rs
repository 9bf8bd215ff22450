//! A transform's twiddles and its cost.

use super::{Circle, Graph};
use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::Precision;

pub struct Transform {
    pub circle: Circle,
    pub graph: Graph,
}

impl Transform {
    pub fn new(length: usize) -> Self {
        Self { circle: Circle::new(length), graph: Graph::transform(length) }
    }
}

impl Shape for Transform {
    fn kind(&self) -> &'static str {
        "fourier"
    }

    fn keys(&self) -> Vec<&'static str> {
        [&["length", "twiddles_re", "twiddles_im"], &self.analysis_keys()[1..]].concat()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        vec!["length", "algorithm", "additions", "multiplications", "operations"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let (graph, n) = (&self.graph, self.graph.length);
        // -sin θ is the cosine of a right angle more.
        let twiddles = |shift| {
            let part = |k| self.circle.cosine(4 * k + shift, precision.is_none());
            Property::row(&(0..n).map(part).collect::<Vec<_>>(), precision)
        };
        let count = match key {
            "twiddles_re" => return twiddles(0),
            "twiddles_im" => return twiddles(n),
            "algorithm" => return Ok(Property::Text(graph.algorithm())),
            "length" => n,
            "additions" => graph.additions(),
            "multiplications" => graph.multiplications(),
            _ => graph.additions() + graph.multiplications(),
        };
        Ok(Property::Count(count as u32))
    }

    fn notes(&self) -> Result<Vec<String>> {
        let reading = "X[k] = sum of x[j] w[jk mod length], with w[k] = exp(-2 pi i k/length) = \
                       twiddles_re[k] + i twiddles_im[k]";
        Ok([vec![reading.to_owned()], self.analysis_notes()?].concat())
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        Ok(vec!["the counts are of real operations, for one transform of complex data".to_owned()])
    }
}
