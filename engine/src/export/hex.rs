//! Floats in the hexadecimal notation of C99.

/// The exact value of a finite float, such as `-0x1.8p+1` for -3.
pub fn text(x: f64) -> String {
    let sign = if x.is_sign_negative() { "-" } else { "" };
    let (field, fraction) = ((x.abs().to_bits() >> 52) as i32, x.to_bits() & ((1 << 52) - 1));
    let (whole, exponent) = match (field, fraction) {
        (0, 0) => (0, 0),
        (0, _) => (0, -1022),
        _ => (1, field - 1023),
    };
    let digits = format!("{whole}.{fraction:013x}");
    format!("{sign}0x{}p{exponent:+}", digits.trim_end_matches('0').trim_end_matches('.'))
}
