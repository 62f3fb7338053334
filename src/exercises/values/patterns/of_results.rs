//! Repairs that change what a function returns.

use std::f32::consts::{PI, TAU};

use nalgebra_glm::Mat4;

use super::Repair;
use crate::exercises::values::counterexample::number;
use crate::exercises::values::interface::{Interface, Type};
use crate::exercises::values::reference::Reference;
use crate::exercises::values::table::Table;

/// The simplest explanation comes first.
pub(super) fn repairs(interface: &Interface, reference: &Reference, yours: &Table) -> Vec<Repair> {
    let of = &interface.result;
    let each = |says: &str, change: fn(f32) -> f32| {
        Repair::new(says, move |row| row.iter_mut().for_each(|value| *value = change(*value)))
    };
    if of.is_bool() {
        return vec![each("Your answer is always the opposite of the right one.", |own| 1.0 - own)];
    }
    let mut repairs =
        vec![each("Your result is negated: it has the opposite sign of the right one.", |own| {
            -own
        })];
    let size = of.size;
    if of.is_matrix {
        let says = "Your matrix is transposed. GLSL's constructors take a matrix column by column, and `m[0]` is its first column.";
        repairs.push(Repair::new(says, move |row| transpose(row, size)));
        let says = "Your matrix is the inverse of the right one: it transforms the other way.";
        repairs.push(Repair::new(says, move |row| invert(row, size)));
    }
    repairs.extend(signs(of).into_iter().chain(orders(of)));
    repairs.extend([
        each("Your result is not clamped: where it is negative, it should be 0.", |own| {
            if own < 0.0 { 0.0 } else { own }
        }),
        each("Your result is not clamped: where it is above 1, it should be 1.", |own| {
            if own > 1.0 { 1.0 } else { own }
        }),
        each("Your result is not clamped to the range from 0 to 1.", |own| own.clamp(0.0, 1.0)),
        each("Your result is 1 minus the right one.", |own| 1.0 - own),
        each("Your result is 1 divided by the right one.", |own| 1.0 / own),
        each("Your result runs from -1 to 1 where it should run from 0 to 1.", |own| {
            0.5 * own + 0.5
        }),
        each("Your result runs from 0 to 1 where it should run from -1 to 1.", |own| {
            2.0 * own - 1.0
        }),
    ]);
    repairs.extend(scale_and_offset(interface, reference, yours));
    if size > 1 {
        let what = if of.is_matrix { "The columns of your matrix have" } else { "Your result has" };
        let says =
            format!("{what} the right direction, but the wrong length. Normalize to length 1.");
        repairs.push(Repair::new(says, move |row| row.chunks_mut(size).for_each(normalize)));
    }
    repairs
}

/// The components of a vector, or the columns of a matrix: their names and how many floats each has.
fn parts(of: &Type) -> (&'static [&'static str], usize) {
    match of.is_matrix {
        true => (
            &["the first column", "the second column", "the third column", "the fourth column"]
                [..of.size],
            of.size,
        ),
        false => (&["x", "y", "z", "w"][..of.size], 1),
    }
}

fn listed(names: &[&str]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

fn signs(of: &Type) -> Vec<Repair> {
    let (names, width) = parts(of);
    let mut choices = Vec::from_iter(1..(1u32 << names.len()) - 1);
    choices.sort_by_key(|bits| bits.count_ones());
    let repair = |bits: u32| {
        let is_chosen = move |part: &usize| bits >> part & 1 == 1;
        let chosen = Vec::from_iter((0..names.len()).filter(is_chosen).map(|part| names[part]));
        let says =
            format!("In your result, the sign of {} is wrong. The rest is right.", listed(&chosen));
        Repair::new(says, move |row| {
            (0..row.len())
                .filter(|index| is_chosen(&(index / width)))
                .for_each(|index| row[index] = -row[index])
        })
    };
    choices.into_iter().map(repair).collect()
}

fn orders(of: &Type) -> Vec<Repair> {
    let (names, width) = parts(of);
    let count = names.len();
    let digits = |code: usize| {
        Vec::from_iter((0..count as u32).map(|place| code / count.pow(place) % count))
    };
    let orders = (0..count.pow(count as u32))
        .map(digits)
        .filter(|order| (0..count).all(|own| order.contains(&own)));
    let moved = |order: &[usize]| {
        Vec::from_iter((0..count).filter(|&own| order[own] != own).map(|own| names[own]))
    };
    let mut orders = Vec::from_iter(orders.filter(|order| !moved(order).is_empty()));
    orders.sort_by_key(|order| moved(order).len());
    let repair = |order: Vec<usize>| {
        let moved = moved(&order);
        let fault = if moved.len() == 2 { "are swapped" } else { "are in the wrong order" };
        Repair::new(format!("In your result, {} {fault}.", listed(&moved)), move |row| {
            let old = row.to_vec();
            (0..row.len())
                .for_each(|index| row[index] = old[order[index / width] * width + index % width]);
        })
    };
    orders.into_iter().map(repair).collect()
}

/// The factor and the offset are the medians of all cases.
fn scale_and_offset(interface: &Interface, reference: &Reference, yours: &Table) -> Vec<Repair> {
    let median = |relate: fn(f32, f32) -> f32| {
        let pairs = reference.judged_cases().flat_map(|case| {
            interface
                .returned()
                .map(move |own| (yours.row(case)[own], reference.expected.row(case)[own]))
        });
        let telling = pairs.filter(|(_, right)| (1e-3..1e9).contains(&right.abs()));
        let mut all = Vec::from_iter(telling.map(|(own, right)| relate(own, right)));
        all.sort_by(f32::total_cmp);
        all.get(all.len() / 2).copied().filter(|median| median.is_normal())
    };
    let scale = median(|own, right| own / right).map(|factor| {
        Repair::new(factor_in_words(factor), move |row| {
            row.iter_mut().for_each(|own| *own /= factor)
        })
    });
    let offset = median(|own, right| own - right).map(|offset| {
        let way = if offset > 0.0 { "large" } else { "small" };
        let says = format!("Your result is always too {way} by {}.", number(offset.abs()));
        Repair::new(says, move |row| row.iter_mut().for_each(|own| *own -= offset))
    });
    scale.into_iter().chain(offset).collect()
}

fn factor_in_words(factor: f32) -> String {
    let is_near = |a: f32, b: f32| (a / b - 1.0).abs() < 2e-3;
    if is_near(factor, 180.0 / PI) {
        return "Your result is 180 / π times the right one, as if it were in degrees instead of radians.".into();
    }
    let is_small = factor.abs() < 1.0;
    let size = if is_small { 1.0 / factor } else { factor };
    let named = [(PI, "π"), (TAU, "2π"), (2.0 * TAU, "4π"), (180.0 / PI, "180 / π")];
    let name = named.iter().find(|(value, _)| is_near(size, *value));
    let size = name.map_or_else(|| number(size), |(_, name)| name.to_string());
    format!(
        "Your result is the right one {} by {size}.",
        if is_small { "divided" } else { "multiplied" }
    )
}

/// Names the parts that are wrong, if others are always right.
pub(super) fn wrong_parts(
    interface: &Interface,
    reference: &Reference,
    yours: &Table,
) -> Option<String> {
    let (names, width) = parts(&interface.result);
    let is_wrong = |&part: &usize| {
        let columns = part * width..(part + 1) * width;
        reference
            .judged_cases()
            .any(|case| !reference.accepts(case, yours.row(case), columns.clone()))
    };
    let wrong = Vec::from_iter((0..names.len()).filter(is_wrong).map(|part| names[part]));
    // Where several results are right, a part may differ from the solution's and still be right.
    let most = if interface.domain.compare.is_some() { 1 } else { names.len() };
    let verb = if wrong.len() == 1 { "is" } else { "are" };
    (1..=most.min(names.len() - 1)).contains(&wrong.len()).then(|| {
        format!("In your result, only {} {verb} wrong. The rest is right.", listed(&wrong))
    })
}

pub(super) fn normalize(vector: &mut [f32]) {
    let length = vector.iter().map(|part| part * part).sum::<f32>().sqrt();
    if length > 0.0 {
        vector.iter_mut().for_each(|part| *part /= length);
    }
}

pub(super) fn transpose(matrix: &mut [f32], size: usize) {
    for column in 0..size {
        (0..column).for_each(|row| matrix.swap(column * size + row, row * size + column));
    }
}

fn invert(matrix: &mut [f32], size: usize) {
    let mut padded = Mat4::identity();
    (0..matrix.len()).for_each(|index| padded[(index % size, index / size)] = matrix[index]);
    let inverse = padded.try_inverse().unwrap_or(Mat4::repeat(f32::NAN));
    (0..matrix.len()).for_each(|index| matrix[index] = inverse[(index % size, index / size)]);
}
