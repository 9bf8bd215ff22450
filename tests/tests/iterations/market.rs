//! The example's reader of Matrix Market files.

#[path = "../../../examples/sparse/market.rs"]
mod reader;

/// The real and the imaginary part of a 2 by 2 matrix, by rows.
fn full(bytes: &[u8]) -> [[f64; 4]; 2] {
    let reader::Entries { size, real, imaginary } = reader::read(bytes).unwrap();
    assert_eq!(size, [2, 2]);
    [real, imaginary].map(|entries| {
        let mut matrix = [0.0; 4];
        entries.into_iter().for_each(|(i, j, value)| matrix[2 * i + j] += value);
        matrix
    })
}

fn file(rest: &str) -> Vec<u8> {
    format!("%%MatrixMarket matrix {rest}").into_bytes()
}

#[test]
fn every_format_field_and_symmetry_is_read() {
    for (text, real, imaginary) in [
        ("coordinate real general\n2 2 3\n1 2 1.5D1\n2 1 -2\n2 1 .5", [0., 15., -1.5, 0.], [0.; 4]),
        ("coordinate pattern symmetric\n2 2 2\n1 1\n2 1", [1., 1., 1., 0.], [0.; 4]),
        ("coordinate integer skew-symmetric\n2 2 1\n2 1 3", [0., -3., 3., 0.], [0.; 4]),
        ("coordinate complex hermitian\n2 2 1\n2 1 1 2", [0., 1., 1., 0.], [0., -2., 2., 0.]),
        ("array real general\n2 2\n1\n2\n3\n4", [1., 3., 2., 4.], [0.; 4]),
        ("array complex symmetric\n2 2\n1 0\n2 5\n3 0", [1., 2., 2., 3.], [0., 5., 5., 0.]),
        ("array real skew-symmetric\n2 2\n7", [0., -7., 7., 0.], [0.; 4]),
    ] {
        assert_eq!(full(&file(text)), [real, imaginary], "{text}");
    }
}

#[test]
fn files_are_read_as_editors_save_them() {
    let text = "\u{feff}%%MATRIXMARKET Matrix Coordinate Real General \r\n% é\r\n\r\n 2\t2 1\r2 2 4\r\n\u{1a}";
    let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [text.as_bytes().to_vec(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert_eq!(full(&bytes)[0], [0.0, 0.0, 0.0, 4.0]);
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, cause) in [
        ("coordinate real", "line 1: expected `%%MatrixMarket"),
        ("array pattern general", "line 1: the field"),
        ("coordinate real general\n% only this", "the sizes is missing"),
        ("coordinate real general\n99999999999 2 0", "line 2: \"99999999999\" is not a whole"),
        ("coordinate real general\n2 2 1\n0 1 1", "line 3: \"0\" is not a whole number from 1"),
        ("coordinate real general\n2 2 1\n1 1 1,5", "line 3: \"1,5\" is not a finite number"),
        ("coordinate real general\n2 2 1\n1 1 nan", "not a finite number"),
        ("coordinate real general\n2 2 1\n1 1 1 1", "line 3: expected 3 numbers"),
        ("coordinate real general\n2 2 2\n1 1 1", "ends after 1 of 2 entries"),
        ("array real general\n1 1\n1\n2", "line 4: more than 1 entries"),
        ("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1", "line 4: a matrix with a symmetry"),
        ("coordinate real skew-symmetric\n2 2 1\n1 1 1", "breaks the symmetry"),
    ] {
        let error = reader::read(&file(text)).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
