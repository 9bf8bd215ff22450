// derivant expand 'chebyshev(rho = 0.99)' --name Chebyshev99

/// Solves `x = B x + g` by `chebyshev(rho = 0.99)`.
///
/// A step takes one product with the matrix and 8 operations for each unknown, the
/// residual's norm included, and allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Chebyshev99;

#[allow(dead_code, clippy::approx_constant)]
impl Chebyshev99 {
    /// The limit of q(k): `(20000 - 200*sqrt(199))/9801`.
    pub const Q_LIMIT: f64 = 1.7527449039962069;

    /// The factor by which a step shrinks the error in the long run: `(100 - sqrt(199))/99`.
    pub const RATE: f64 = 0.8676087274781223;

    /// The first coefficients, from q(1):
    /// `20000/10199`, `20398/10597`, `211940000/111979601`, `223959202/120098005`, ...
    const HEAD: [f64; 125] = [
        1.9609765663300323,
        1.9248844012456356,
        1.892666147292309,
        1.8648036826257022,
        1.8413612835898296,
        1.8220895327205797,
        1.806545979538322,
        1.7942012698627932,
        1.7845166397099523,
        1.7769917618644906,
        1.7711886613917127,
        1.7667391967962869,
        1.7633427303434481,
        1.7607588384698845,
        1.7587981860033954,
        1.7573133577007145,
        1.7561905445779056,
        1.7553424361783498,
        1.7547023667619346,
        1.7542196138538462,
        1.7538556878282683,
        1.753581439929885,
        1.7533748284664834,
        1.753219204744329,
        1.7531020042072722,
        1.753013750591292,
        1.7529473002694005,
        1.7528972700034575,
        1.75285960423724,
        1.7528312482714412,
        1.752809901619618,
        1.7527938319917915,
        1.7527817350694745,
        1.7527726288374612,
        1.7527657739776716,
        1.7527606139092082,
        1.752756729632947,
        1.752753805729209,
        1.7527516047559777,
        1.7527499479734927,
        1.7527487008326295,
        1.7527477620501355,
        1.7527470553843778,
        1.7527465234441852,
        1.7527461230282677,
        1.752745821616859,
        1.7527455947307486,
        1.7527454239432674,
        1.7527452953837945,
        1.7527451986112683,
        1.7527451257662212,
        1.7527450709324708,
        1.7527450296566378,
        1.752744998586461,
        1.7527449751985416,
        1.752744957593403,
        1.7527449443412242,
        1.7527449343657135,
        1.7527449268566986,
        1.7527449212043256,
        1.7527449169495306,
        1.7527449137467555,
        1.7527449113358826,
        1.7527449095211103,
        1.75274490815505,
        1.7527449071267547,
        1.7527449063527107,
        1.7527449057700533,
        1.7527449053314605,
        1.7527449050013124,
        1.7527449047527948,
        1.7527449045657246,
        1.7527449044249084,
        1.7527449043189098,
        1.7527449042391199,
        1.7527449041790584,
        1.7527449041338474,
        1.752744904099815,
        1.7527449040741974,
        1.752744904054914,
        1.7527449040403982,
        1.7527449040294716,
        1.7527449040212468,
        1.7527449040150556,
        1.752744904010395,
        1.752744904006887,
        1.7527449040042462,
        1.7527449040022585,
        1.752744904000762,
        1.752744903999636,
        1.752744903998788,
        1.7527449039981498,
        1.7527449039976695,
        1.7527449039973078,
        1.7527449039970355,
        1.7527449039968306,
        1.7527449039966765,
        1.7527449039965604,
        1.7527449039964729,
        1.7527449039964071,
        1.7527449039963576,
        1.7527449039963203,
        1.7527449039962923,
        1.752744903996271,
        1.7527449039962553,
        1.7527449039962433,
        1.7527449039962342,
        1.7527449039962275,
        1.7527449039962224,
        1.7527449039962186,
        1.7527449039962157,
        1.7527449039962135,
        1.7527449039962117,
        1.7527449039962106,
        1.7527449039962097,
        1.7527449039962089,
        1.7527449039962084,
        1.752744903996208,
        1.7527449039962077,
        1.7527449039962075,
        1.7527449039962073,
        1.7527449039962073,
        1.752744903996207,
        1.752744903996207,
        1.752744903996207,
    ];

    /// The coefficients q(1), q(2), ... without end.
    ///
    /// Each is the nearest `f64`: from a table until they reach their limits, and the limits
    /// from then on.
    pub fn coefficients() -> impl Iterator<Item = f64> {
        Self::HEAD.into_iter().chain(core::iter::repeat(Self::Q_LIMIT))
    }

    /// Solves `x = B x + g`, starting from `x` and leaving the last iterate there.
    ///
    /// # Errors
    ///
    /// If the sizes differ, a value is not finite, the iteration diverges because the bounds on
    /// the spectrum are wrong, or the steps run out.
    pub fn solve(
        b: impl derivant::iteration::Operator,
        g: &[f64],
        x: &mut [f64],
        options: impl Into<derivant::iteration::Options>,
    ) -> core::result::Result<derivant::iteration::Report, derivant::iteration::Error> {
        Self::solve_in(b, g, x, options, &mut derivant::iteration::Workspace::new())
    }

    /// The same as `solve`, with a workspace that is kept from one call to the next.
    ///
    /// # Errors
    ///
    /// As for `solve`.
    pub fn solve_in(
        b: impl derivant::iteration::Operator,
        g: &[f64],
        x: &mut [f64],
        options: impl Into<derivant::iteration::Options>,
        workspace: &mut derivant::iteration::Workspace,
    ) -> core::result::Result<derivant::iteration::Report, derivant::iteration::Error> {
        let method = derivant::iteration::SemiIteration::fixed_point(
            Self::RATE,
            Self::coefficients(),
        );
        method.solve(b, g, x, options.into(), workspace)
    }
}
