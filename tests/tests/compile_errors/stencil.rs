derivant::stencil!(Repeated = finite_difference(1, [0, 1, 1]));
derivant::stencil!(Few = finite_difference(2, [0, 1]));
derivant::stencil!(Symbolic = finite_difference(1, [0, a]));
derivant::stencil!(Compact = compact_difference(1, [-1, 0, 1], [-1, 1]));

fn main() {
    let _ = Repeated::ORDER;
}
