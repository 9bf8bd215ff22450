//! Collocation methods and their discontinuous relatives.
//!
//! Stage values are polynomials modulo M, whose roots are the nodes. Collocation makes A the
//! integral from 0, and b the integral over the step. Radau IA and Lobatto IIIB and IIIC give up
//! the highest power or two of that, and pin the first column of A to b₁ (and IIIB its last to 0).

use crate::analysis::Shape;
use crate::analysis::ode::Tableau;
use crate::analysis::ode::butcher::Butcher;
use crate::analysis::ode::form::{Basis, Form, Sparse};
use crate::analysis::printed::Leeway;
use crate::error::{Error, Result};
use crate::exact::{Ball, Fault, Field, Int, Matrix, Poly, Rational, RealRoot, Ring, Surd};
use crate::methods::Arguments;
use crate::syntax::{Batch, Expr, Guards, Scope};
use std::rc::Rc;

type Exactly<T> = std::result::Result<T, Fault>;

/// A and b, acting on polynomials.
struct Operator<T> {
    modulus: Poly<T>,
    /// A x^k, for each k.
    columns: Vec<Poly<T>>,
    weights: Vec<T>,
}

fn monomial<T: Ring>(power: usize) -> Poly<T> {
    Poly::new((0..=power).map(|k| T::int((k == power).into())).collect())
}

impl<T: Field> Operator<T> {
    /// `modulus` is monic, and `pinned` columns are pinned: the first, and then the last.
    fn new(modulus: Poly<T>, pinned: usize, one: &T) -> Exactly<Self> {
        let size = modulus.degree();
        let weights =
            (1..=size as i64).map(|k| one.over(&T::int(k))).collect::<Exactly<Vec<_>>>()?;
        let integral = |k: usize| {
            let lower = || Poly::new(modulus.coefficients()[..size].to_vec());
            if k + 1 < size { monomial(k + 1) } else { -lower() }.scale(&weights[k])
        };
        let columns = (0..size - pinned).map(integral).collect();
        let mut operator = Self { modulus, columns, weights };
        let ends = (0..pinned as i64)
            .map(|end| operator.basis(&T::int(end)))
            .collect::<Exactly<Vec<_>>>()?;
        let missing = ends.iter().enumerate().map(|(end, basis)| {
            let wanted = Poly::new(vec![operator.weight(basis) * &T::int((end == 0).into())]);
            wanted - &operator.apply(basis)
        });
        let missing: Vec<_> = missing.collect();
        let tops =
            Matrix::from_fn(pinned, pinned, |k, end| ends[end].coefficient(size - pinned + k));
        for k in 0..pinned {
            let unit: Vec<_> = (0..pinned).map(|m| T::int((m == k).into())).collect();
            let shares = tops.clone().solve(&unit)?.ok_or(Fault::DivisionByZero)?;
            operator
                .columns
                .push(Poly::total(missing.iter().zip(&shares).map(|(p, x)| p.scale(x))));
        }
        Ok(operator)
    }

    /// The Lagrange polynomial of a node.
    fn basis(&self, node: &T) -> Exactly<Poly<T>> {
        let rest = self.modulus.deflate(node);
        Ok(rest.scale(&rest.at(node).inverse()?))
    }

    fn apply(&self, poly: &Poly<T>) -> Poly<T> {
        let mut sum = vec![T::int(0); self.weights.len()];
        for (column, c) in self.columns.iter().zip(poly.coefficients()) {
            let live = column.coefficients().iter().zip(&mut sum).filter(|(a, _)| !a.is_zero());
            live.for_each(|(a, total)| *total = a.clone() * c + &*total);
        }
        Poly::new(sum)
    }

    fn weight(&self, poly: &Poly<T>) -> T {
        T::total(poly.coefficients().iter().zip(&self.weights).map(|(c, w)| c.clone() * w))
    }

    /// The table's entries, in the order of `Butcher::entries`.
    fn entries(&self, nodes: &[T]) -> Exactly<Vec<T>> {
        let bases = nodes.iter().map(|node| self.basis(node)).collect::<Exactly<Vec<_>>>()?;
        let columns: Vec<_> = bases.iter().map(|basis| self.apply(basis)).collect();
        let a = nodes.iter().flat_map(|node| columns.iter().map(|column| column.at(node)));
        Ok(a.chain(bases.iter().map(|basis| self.weight(basis)))
            .chain(nodes.iter().cloned())
            .collect())
    }
}

impl Operator<Surd> {
    fn form(&self) -> Form<Surd> {
        let size = self.weights.len();
        let times_x = |i, j| match j + 1 == size {
            true => -self.modulus.coefficient(i),
            false => Surd::int((i == j + 1).into()),
        };
        Form {
            basis: Basis::Powers,
            a: Sparse::from_fn(size, |i, j| self.columns[j].coefficient(i)),
            node: Sparse::from_fn(size, times_x),
            one: (0..size).map(|k| Surd::int((k == 0).into())).collect(),
            weights: vec![self.weights.clone()],
            scale: Surd::int(1),
        }
    }

    /// Puts in the entries that are rational, which no ball could show to be zero or equal.
    fn sharpen(
        &self,
        table: &mut Butcher,
        rational: &[(usize, Surd)],
        scope: &Scope,
    ) -> Result<()> {
        for (j, node) in rational {
            let basis = self.basis(node)?;
            let column = self.apply(&basis);
            table.weights[0][*j] = scope.closed_form(&self.weight(&basis))?;
            table
                .c
                .iter_mut()
                .try_for_each(|c| scope.closed_form(node).map(|node| c[*j] = node))?;
            for (i, row) in table.a.iter_mut().enumerate() {
                let known = rational.iter().find(|known| known.0 == i).map(|known| &known.1);
                if let Some(at) = known.or((column.degree() == 0).then_some(node)) {
                    row[*j] = scope.closed_form(&column.at(at))?;
                }
            }
        }
        for (i, node) in rational {
            let row: Vec<_> = self.columns.iter().map(|column| column.at(node)).collect();
            if row.iter().all(Ring::is_zero) {
                table.a[*i].fill(Expr::int(0));
            } else if row.iter().zip(&self.weights).all(|(a, b)| (a - b).is_zero()) {
                table.a[*i] = table.weights[0].clone();
            }
        }
        Ok(())
    }
}

fn table(entries: &[Expr], stages: usize) -> Butcher {
    Butcher { a: vec![Vec::<()>::new(); stages], weights: vec![Vec::new()], c: None }.with(entries)
}

fn in_radicals(operator: &Operator<Surd>, nodes: &[Surd], scope: &Scope) -> Result<Butcher> {
    let entries = operator.entries(nodes)?;
    let written = entries.iter().map(|x| scope.closed_form(x)).collect::<Exactly<Vec<_>>>()?;
    Ok(table(&written, nodes.len()))
}

/// `problem` gives M and its roots at any precision.
fn in_balls(
    stages: usize,
    pinned: usize,
    problem: impl Fn(u64) -> Exactly<(Poly<Ball>, Vec<Ball>)> + Send + Sync + 'static,
) -> Butcher {
    let batch = Batch::new(move |bits| {
        // Powers of x are a badly conditioned basis.
        let bits = bits + 8 * stages as u64;
        let (modulus, nodes) = problem(bits)?;
        Operator::new(modulus, pinned, &Ball::new(&Rational::int(1), bits))?.entries(&nodes)
    });
    let entry = |k: usize| {
        let (i, j) = (k / stages, k % stages);
        let label = if i < stages { format!("A[{i}]") } else { ["b", "c"][i - stages].to_owned() };
        batch.entry(k, format!("{label}[{j}]"))
    };
    table(&(0..stages * (stages + 2)).map(entry).collect::<Vec<_>>(), stages)
}

/// The roots, ascending, where they are rational, quadratic, or biquadratic about 1/2.
fn radicals(
    modulus: &Poly<Surd>,
    rational: &[(usize, Surd)],
    scope: &Scope,
) -> Result<Option<Vec<Surd>>> {
    let half = Surd::int(1) / Surd::int(2);
    let quadratic = |c: &Surd, b: &Surd| -> Result<[Surd; 2]> {
        let (centre, root) = (-b * &half, scope.tower.sqrt(&((b * &half).power(2) - c))?);
        Ok([&centre - &root, centre + root])
    };
    let rest = rational.iter().fold(modulus.clone(), |rest, (_, root)| rest.deflate(root));
    let offsets = match rest.shift(&half).coefficients() {
        [_] => Vec::new(),
        [c, b, _] => quadratic(c, b)?.to_vec(),
        [c, odd, b, cubic, _] if odd.is_zero() && cubic.is_zero() => {
            let [near, far] = quadratic(c, b)?.map(|square| scope.tower.sqrt(&square));
            let (near, far) = (near?, far?);
            vec![-&far, -&near, near, far]
        }
        _ => return Ok(None),
    };
    let mut roots: Vec<_> = offsets.into_iter().map(|offset| offset + &half).collect();
    rational.iter().for_each(|(place, root)| roots.insert(*place, root.clone()));
    Ok(Some(roots))
}

/// The method on the nodes of the Gauss, Radau or Lobatto rule that has the given ends. They are
/// the roots of a derivative of x^m (x - 1)^n, by Rodrigues' formula.
pub(super) fn classical<const LEFT: u32, const RIGHT: u32, const PINNED: usize>(
    arguments: &Arguments,
) -> Result<Box<dyn Shape>> {
    Ok(Box::new(on_rule(arguments.count("stages") as u32, LEFT, RIGHT, PINNED)?))
}

pub(super) fn on_rule(stages: u32, left: u32, right: u32, pinned: usize) -> Result<Tableau> {
    let scope = Rc::new(Scope::new(Rc::default()));
    let product =
        Poly::with_root(&Int::int(1)).power(stages - left) * &monomial((stages - right) as usize);
    let integers = (left + right..stages).fold(product, |poly, _| poly.derivative());
    let roots = RealRoot::isolate(&integers, scope.tower.budget())?;
    let rational = roots
        .iter()
        .enumerate()
        .filter_map(|(k, root)| Some((k, scope.tower.embed(&root.to_rational()?))));
    let rational: Vec<_> = rational.collect();
    let leading = Rational::from(integers.leading()).inverse()?;
    let monic = integers.map(|c| &leading * Rational::from(c.clone()));
    let operator = Operator::new(monic.map(|c| scope.tower.embed(c)), pinned, &Surd::int(1))?;

    let butcher = match radicals(&operator.modulus, &rational, &scope)? {
        Some(nodes) => in_radicals(&operator, &nodes, &scope)?,
        None => {
            let mut table = in_balls(stages as usize, pinned, move |bits| {
                let nodes = roots.iter().map(|root| root.polished(bits)).collect();
                Ok((monic.map(|c| Ball::new(c, bits)), nodes))
            });
            operator.sharpen(&mut table, &rational, &scope)?;
            table
        }
    };
    Tableau::derived(butcher, operator.form(), scope)
}

fn with_roots<T: Ring>(roots: &[T]) -> Poly<T> {
    roots.iter().fold(Poly::int(1), |product, root| product * &Poly::with_root(root))
}

pub(super) fn on_nodes(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (written, scope) = (arguments.row("nodes"), Rc::new(Scope::new(arguments.budget.clone())));
    let nodes =
        written.iter().map(|node| scope.value(node, Guards::Assume)).collect::<Result<Vec<_>>>()?;
    if nodes.is_empty() {
        return Err(Error::input("there are no nodes").with_help("write collocation([1/3, 1])"));
    }
    if let Some(k) =
        (0..nodes.len()).find(|&k| nodes[..k].iter().any(|x| (x - &nodes[k]).is_zero()))
    {
        let error = Error::input(format!("the node {} is given twice", written[k].brief()));
        return Err(error.at(written[k].span()));
    }
    if nodes.iter().flat_map(Surd::variables).any(|var| scope.embed(var).is_number()) {
        // Relations between such constants are hidden from exact arithmetic, but not from digits.
        if let Some(name) = Expr::sum(written.clone()).symbols().first() {
            return Err(Error::input(format!(
                "give `{name}` a number, since other nodes are not surds"
            )));
        }
        let (stages, exact) = (nodes.len(), written.clone());
        let mut butcher = in_balls(stages, 0, move |bits| {
            let nodes = exact.iter().map(|node| node.enclose(bits)).collect::<Exactly<Vec<_>>>()?;
            Ok((with_roots(&nodes), nodes))
        });
        if let Some(k) = nodes.iter().position(|node| (node - Surd::int(1)).is_zero()) {
            butcher.a[k] = butcher.weights[0].clone();
        }
        nodes
            .iter()
            .zip(&mut butcher.a)
            .filter(|(c, _)| c.is_zero())
            .for_each(|(_, row)| row.fill(Expr::int(0)));
        butcher.c = Some(written);
        return Ok(Box::new(Tableau::assess(&butcher, &[], Leeway::Printed)?));
    }
    let operator = Operator::new(with_roots(&nodes), 0, &Surd::int(1))?;
    Ok(Box::new(Tableau::derived(in_radicals(&operator, &nodes, &scope)?, operator.form(), scope)?))
}
