//! Standard problems, with reference values and SciPy's work from `tests/reference/ode.py`.

pub struct Problem<const N: usize> {
    pub f: fn(f64, &[f64; N], &mut [f64; N]),
    pub end: f64,
    pub start: [f64; N],
    pub truth: [f64; N],
    /// The absolute tolerance over the relative one.
    pub floor: f64,
    /// For each of SciPy's methods, the line of log evaluations on log error.
    pub scipy: &'static [[f64; 2]],
}

const ORBIT: [f64; 4] = [0.994, 0.0, 0.0, -2.001_585_106_379_082_4];

pub const ARENSTORF: Problem<4> = Problem {
    f: |_, &[x, y, u, v], slope| {
        let mu = 0.012277471;
        let pull = |mass: f64, place: f64| mass / ((x - place).powi(2) + y * y).powf(1.5);
        let (earth, moon) = (pull(1.0 - mu, -mu), pull(mu, 1.0 - mu));
        let along = x + 2.0 * v - earth * (x + mu) - moon * (x - 1.0 + mu);
        *slope = [u, v, along, y - 2.0 * u - (earth + moon) * y];
    },
    end: 17.065_216_560_157_964,
    start: ORBIT,
    truth: ORBIT,
    floor: 1.0,
    scipy: &[[2.5806, -0.1957], [2.8522, -0.0938]],
};

#[rustfmt::skip]
pub const PLEIADES: Problem<28> = Problem {
    f: |_, y, slope| {
        slope[..14].copy_from_slice(&y[14..]);
        slope[14..].fill(0.0);
        for (i, j) in (0..7).flat_map(|i| (0..7).map(move |j| (i, j))).filter(|(i, j)| i != j) {
            let (dx, dy) = (y[j] - y[i], y[7 + j] - y[7 + i]);
            let pull = (j + 1) as f64 / (dx * dx + dy * dy).powf(1.5);
            slope[14 + i] += pull * dx;
            slope[21 + i] += pull * dy;
        }
    },
    end: 3.0,
    start: [
        3.0, 3.0, -1.0, -3.0, 2.0, -2.0, 2.0, 3.0, -3.0, 2.0, 0.0, 0.0, -4.0, 4.0,
        0.0, 0.0, 0.0, 0.0, 0.0, 1.75, -1.5, 0.0, 0.0, 0.0, -1.25, 1.0, 0.0, 0.0,
    ],
    truth: [
        0.370613914395878, 3.23728409205726, -3.2225590324188, 0.659709145577721,
        0.342558170716001, 1.56217210140068, -0.700309292221271, -3.94343758551689,
        -3.2713809739725, 5.22508184345477, -2.59061243497752, 1.19821369339268,
        -0.242968234493621, 1.09144924042941, 3.41700380631242, 1.35458450162554,
        -2.59006559781057, 2.02505373471469, -1.15581510015922, -0.807298817022139,
        0.595239635419778, -3.74124496123479, 0.377345968575125, 0.938685886953572,
        0.366792222720219, -0.34740463538005, 2.34491544818088, -1.94702043426316,
    ],
    floor: 1.0,
    scipy: &[[2.7040, -0.1292], [2.7294, -0.1063]],
};

pub const VAN_DER_POL: Problem<2> = Problem {
    f: |_, &[x, v], slope| *slope = [v, 1000.0 * (1.0 - x * x) * v - x],
    end: 2000.0,
    start: [2.0, 0.0],
    truth: [1.7061677321707, -0.000892809701024567],
    floor: 1.0,
    scipy: &[[2.2936, -0.2015]],
};

pub const ROBERTSON: Problem<3> = Problem {
    f: |_, &[a, b, c], slope| {
        let (first, second) = (1e4 * b * c - 0.04 * a, 3e7 * b * b);
        *slope = [first, -first - second, second];
    },
    end: 1e5,
    start: [1.0, 0.0, 0.0],
    truth: [0.0178659211421068, 7.27475146843936e-08, 0.982134006110379],
    floor: 1e-6,
    scipy: &[[1.4099, -0.2389]],
};

pub const HIRES: Problem<8> = Problem {
    f: |_, y, slope| {
        let bound = 280.0 * y[5] * y[7];
        *slope = [
            -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
            1.71 * y[0] - 8.75 * y[1],
            -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
            8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
            -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
            -bound + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
            bound - 1.81 * y[6],
            1.81 * y[6] - bound,
        ];
    },
    end: 321.8122,
    start: [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0057],
    truth: [
        0.000737131257332566,
        0.000144248572631618,
        5.88872974096756e-05,
        0.00117565134328315,
        0.00238635619883131,
        0.00623896825274282,
        0.00284999839518569,
        0.00285000160481429,
    ],
    floor: 1e-4,
    scipy: &[[1.9234, -0.1940]],
};
