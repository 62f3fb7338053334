//! Makes an exercise's test cases, and copies of them that are changed very slightly.

use std::collections::HashSet;
use std::error::Error;

use super::interface::Interface;
use super::probe::FeedbackProgram;
use super::shader_text;
use super::table::Table;
use crate::exercises::outline::Outline;
use crate::gl::Context;

/// Before those outside the domain are left out.
const TRIES: usize = 2048;
const MIN_CASES: usize = 50;
/// For each case.
pub(super) const NEIGHBORS: usize = 12;
/// Rounding a constant to four digits changes it by at most this share.
const RELATIVE_CHANGE: f32 = 5e-4;
/// It moves an input of exactly 0 too.
const ABSOLUTE_CHANGE: f32 = 1e-5;

/// The inputs of each case, and whether any number will do as its result.
pub(super) fn generate(
    gl: &Context,
    interface: &Interface,
    outline: &Outline,
) -> Result<(Table, Vec<bool>), Box<dyn Error>> {
    let program = FeedbackProgram::new(gl, shader_text::generator(interface, outline), 1)?;
    let parts = interface.input_width().div_ceil(4) + 1;
    // `gl_VertexID` could count instead, but Mesa's softpipe starts it again within a long draw.
    let numbers =
        (0..TRIES * parts).map(|vertex| [vertex / parts, vertex % parts].map(|own| own as f32));
    let mut outputs = program.run(&Table::from_rows(4, numbers))?;
    // This makes 0 of -0, which would look the same in a counterexample but divide differently.
    outputs.iter_mut().for_each(|number| *number += 0.0);
    let is_in_domain =
        |case: &&[f32]| case[0] != 0.0 && case.iter().all(|number| number.is_finite());
    let mut cases = Vec::from_iter(outputs.chunks(4 * parts).filter(is_in_domain));
    if cases.len() < MIN_CASES {
        return Err(format!(
            "only {} of {TRIES} tries meet their `require`s, and {MIN_CASES} are needed",
            cases.len()
        )
        .into());
    }
    let mut seen = HashSet::new();
    cases.retain(|case| seen.insert(Vec::from_iter(case.iter().map(|number| number.to_bits()))));
    let inputs = Table::from_rows(interface.input_width(), cases.iter().map(|case| &case[4..]));
    Ok((inputs, cases.iter().map(|case| case[1] != 0.0).collect()))
}

/// [`NEIGHBORS`] rows for each row of `inputs`. They come in opposite pairs, so a case that lies on
/// a boundary has a neighbor on each side of it.
pub(super) fn neighbors(interface: &Interface, inputs: &Table) -> Table {
    let floats = interface.inputs.iter().filter(|input| input.of.is_float);
    let columns = Vec::from_iter(floats.flat_map(|input| input.columns.clone()));
    let (mut neighbors, mut state) = (Table::new(inputs.width()), 1u32);
    for case in inputs.rows() {
        let (mut one, mut other) = (case.to_vec(), case.to_vec());
        for _ in 0..NEIGHBORS / 2 {
            for &column in &columns {
                state = state.wrapping_mul(747_796_405).wrapping_add(2_891_336_453);
                // From 0.5 to 1, with either sign.
                let share = (state >> 8) as f32 / (1 << 24) as f32 - 0.5;
                let change = (share + 0.5f32.copysign(share))
                    * (RELATIVE_CHANGE * case[column].abs() + ABSOLUTE_CHANGE);
                (one[column], other[column]) = (case[column] + change, case[column] - change);
            }
            neighbors.push(&one);
            neighbors.push(&other);
        }
    }
    neighbors
}
