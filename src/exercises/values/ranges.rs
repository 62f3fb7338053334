//! Works out the range of results that is right for each test case.
//!
//! A right answer may round differently from the solution, and a formula can magnify that. So the
//! solution also runs on slightly changed inputs, and all that it gives for them is right too. Where
//! those results jump, as on the edge of a triangle, the case is not judged.

use std::ops::Range;

use super::cases::NEIGHBORS;
use super::interface::Interface;
use super::table::Table;

/// A range that is wider than this share of its result is a jump.
const JUMP: f32 = 0.15;

/// The lowest and the highest right results. The lowest are NaN for a case that is not judged.
///
/// `nearby` has the solution's results for the neighbors of each case.
pub(super) fn of(
    interface: &Interface,
    expected: &Table,
    nearby: Option<&Table>,
    is_open: &[bool],
) -> (Table, Table) {
    let (tolerance, jump) =
        if interface.result.is_float { (interface.domain.tolerance, JUMP) } else { (0.0, 0.0) };
    let typical =
        [interface.returned(), interface.compared()].map(|own| typical_size(expected, own));
    let width = expected.width();
    let (mut low, mut high) = (Table::new(width), Table::new(width));
    for (case, own) in expected.rows().enumerate() {
        let (mut least, mut most, mut is_judged) = (own.to_vec(), own.to_vec(), true);
        for (column, value) in own.iter().enumerate() {
            for other in nearby
                .iter()
                .flat_map(|all| (0..NEIGHBORS).map(|n| all.row(case * NEIGHBORS + n)[column]))
            {
                (least[column], most[column]) = (least[column].min(other), most[column].max(other));
                is_judged &= other.is_finite();
            }
            let size = value.abs() + typical[column / interface.result.floats()];
            is_judged &= value.is_finite() && most[column] - least[column] <= jump * size;
            least[column] -= tolerance * size;
            most[column] += tolerance * size;
        }
        if is_open[case] {
            (least, most) = (vec![f32::MIN; width], vec![f32::MAX; width]);
        } else if !is_judged {
            least.fill(f32::NAN);
        }
        low.push(&least);
        high.push(&most);
    }
    (low, high)
}

/// The scale of a result that should be 0: the mean size of those that are not, up to 1.
pub(super) fn typical_size(results: &Table, columns: Range<usize>) -> f32 {
    let sizes =
        results.rows().flat_map(|row| &row[columns.clone()]).filter(|value| value.is_normal());
    let (sum, count) =
        sizes.fold((0.0, 0.0), |(sum, count), value| (sum + value.abs().min(1.0), count + 1.0));
    if count > 0.0 { sum / count } else { 1.0 }
}
