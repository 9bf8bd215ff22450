//! Reading the Matrix Market format: coordinates or an array, of any field and symmetry.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The most rows or columns that a file may declare.
const MAX_SIZE: usize = 50_000_000;

/// A matrix as a list of entries, with indices from 0. Entries that share a place add up.
#[derive(Debug, PartialEq)]
pub struct Entries {
    pub size: [usize; 2],
    pub real: Vec<(usize, usize, f64)>,
    /// Empty unless the matrix is complex.
    pub imaginary: Vec<(usize, usize, f64)>,
}

/// The text, in UTF-8 or UTF-16. Only comments may hold anything but ASCII.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let encoding = match bytes {
        [0x1f, 0x8b, ..] => return Err("it is compressed: unpack it first".to_owned()),
        [_, 0, ..] => UTF_16LE,
        [0, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    };
    let text = encoding.decode(bytes).0;
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}

fn number(word: &str) -> Result<f64, String> {
    // Fortran writes 1.5D+02.
    let value = word.parse().or_else(|_| word.replace(['d', 'D'], "e").parse::<f64>());
    value.ok().filter(|value| value.is_finite()).ok_or(format!("{word:?} is not a finite number"))
}

fn whole(word: &str, range: std::ops::RangeInclusive<usize>) -> Result<usize, String> {
    let (least, most) = (range.start(), range.end());
    let value = word.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| format!("{word:?} is not a whole number from {least} to {most}"))
}

struct Header {
    coordinates: bool,
    /// How many numbers make a value.
    parts: usize,
    /// The signs with which the real and the imaginary part are mirrored, if they are.
    mirror: Option<[f64; 2]>,
}

fn header(line: &str) -> Result<Header, String> {
    let line = line.to_lowercase();
    let words: Vec<_> = line.trim_start().trim_start_matches('%').split_whitespace().collect();
    let ["matrixmarket", "matrix", format, field, symmetry] = words[..] else {
        return Err("expected `%%MatrixMarket matrix FORMAT FIELD SYMMETRY`".to_owned());
    };
    let coordinates = match format {
        "coordinate" => true,
        "array" => false,
        _ => return Err(format!("the format {format:?} is neither coordinate nor array")),
    };
    let parts = match field {
        "pattern" if coordinates => 0,
        "real" | "double" | "integer" => 1,
        "complex" => 2,
        _ => return Err(format!("the field {field:?} is not known for this format")),
    };
    let mirror = match symmetry {
        "general" => None,
        "symmetric" => Some([1.0, 1.0]),
        "skew-symmetric" => Some([-1.0, -1.0]),
        "hermitian" => Some([1.0, -1.0]),
        _ => return Err(format!("the symmetry {symmetry:?} is not known")),
    };
    Ok(Header { coordinates, parts, mirror })
}

fn words(line: &str, count: usize) -> Result<Vec<&str>, String> {
    let words: Vec<_> = line.split_whitespace().collect();
    match words.len() == count {
        true => Ok(words),
        false => Err(format!("expected {count} numbers between spaces, found {}", words.len())),
    }
}

/// Reads a file's bytes. An error names the line and the cause.
pub fn read(bytes: &[u8]) -> Result<Entries, String> {
    let text = decode(bytes)?;
    let at = |number: usize| move |cause: String| format!("line {number}: {cause}");
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (first, line) = lines.next().ok_or("it is empty")?;
    let Header { coordinates, parts, mirror } = header(line).map_err(at(first))?;

    let uncommented = lines.map(|(number, line)| (number, line.split('%').next().unwrap_or("")));
    let mut lines = uncommented.filter(|(_, line)| !line.trim().is_empty());
    let (second, line) = lines.next().ok_or("the line with the sizes is missing")?;
    let sizes = words(line, 2 + usize::from(coordinates)).map_err(at(second))?;
    let size = |k: usize| whole(sizes[k], 1..=MAX_SIZE).map_err(at(second));
    let (rows, columns) = (size(0)?, size(1)?);
    if mirror.is_some() && rows != columns {
        return Err(at(second)("a matrix with a symmetry must be square".to_owned()));
    }
    // An array runs down its columns, and with a symmetry only below the diagonal.
    let skew = usize::from(mirror.is_some_and(|signs| signs[0] < 0.0));
    let top = |column: usize| mirror.map_or(0, |_| column + skew);
    let mut places = (0..columns).flat_map(|j| (top(j)..rows).map(move |i| (i, j)));
    let declared = match coordinates {
        true => whole(sizes[2], 0..=usize::MAX).map_err(at(second))?,
        false => (0..columns).map(|j| rows - top(j)).sum(),
    };

    let mut matrix = Entries { size: [rows, columns], real: Vec::new(), imaginary: Vec::new() };
    let (mut found, mut triangles) = (0, [false; 2]);
    for (line_number, line) in lines {
        let mut entry = || {
            let words = words(line, parts + 2 * usize::from(coordinates))?;
            let (i, j) = match places.next().filter(|_| !coordinates) {
                _ if found == declared => return Err(format!("more than {declared} entries")),
                Some(place) => place,
                None => (whole(words[0], 1..=rows)? - 1, whole(words[1], 1..=columns)? - 1),
            };
            let mut value = [1.0, 0.0];
            for (part, word) in value.iter_mut().zip(&words[words.len() - parts..]) {
                *part = number(word)?;
            }
            for (k, list) in [&mut matrix.real, &mut matrix.imaginary].into_iter().enumerate() {
                match mirror.map(|signs| signs[k]) {
                    _ if value[k] == 0.0 => {}
                    Some(..0.0) if i == j => {
                        return Err("this value on the diagonal breaks the symmetry".to_owned());
                    }
                    Some(sign) if i != j => {
                        list.extend([(i, j, value[k]), (j, i, sign * value[k])])
                    }
                    _ => list.push((i, j, value[k])),
                }
            }
            triangles[usize::from(i < j)] |= i != j;
            match mirror.is_some() && triangles == [true; 2] {
                true => Err("a matrix with a symmetry must list one triangle only".to_owned()),
                false => Ok(()),
            }
        };
        entry().map_err(at(line_number))?;
        found += 1;
    }
    match found == declared {
        true => Ok(matrix),
        false => Err(format!("it ends after {found} of {declared} entries")),
    }
}
