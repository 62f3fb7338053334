//! The graphs of a student's function of one variable and of the solution.

use serde::{Deserialize, Serialize};

use super::counterexample::{number, value};
use super::interface::{Input, Interface};
use super::probe::Probe;
use super::reference::Reference;
use super::table::Table;
use crate::gl;

const SAMPLES: usize = 241;
const COLUMNS: usize = 61;
const ROWS: usize = 11;

/// The solution's results along one input.
#[derive(Serialize, Deserialize)]
pub(super) struct Curve {
    inputs: Table,
    expected: Table,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    /// Says what is plotted.
    pub title: String,
    /// The first and the last value of the variable.
    pub across: [f32; 2],
    /// The lowest and the highest value that is shown.
    pub up: [f32; 2],
    /// At even steps. `None` where the result is no number.
    pub yours: Vec<Option<f32>>,
    pub expected: Vec<Option<f32>>,
}

fn variable<'a>(interface: &'a Interface) -> Option<&'a Input> {
    let parameters = Vec::from_iter(interface.inputs.iter().filter(|input| input.is_parameter));
    let input = match (&interface.domain.plot, &parameters[..]) {
        (Some(name), _) => interface.inputs.iter().find(|input| input.name == *name)?,
        (None, [only]) if only.of.name == "float" => only,
        (None, _) => return None,
    };
    (!interface.result.is_matrix).then_some(input)
}

impl Curve {
    /// The variable runs over all that it has in the `cases`, and the other inputs stay the same.
    pub fn of(interface: &Interface, cases: &Table, solution: &Probe) -> gl::Result<Option<Self>> {
        let Some(variable) = variable(interface).filter(|_| cases.len() > 0) else {
            return Ok(None);
        };
        let taken = || cases.rows().map(|row| row[variable.columns.start]);
        let (first, last) = (taken().fold(f32::MAX, f32::min), taken().fold(f32::MIN, f32::max));
        // The first case in which no other input is 0 or 1, since those hide many mistakes.
        let is_telling = |row: &&[f32]| {
            let others =
                interface.inputs.iter().filter(|own| own.of.is_float && own.name != variable.name);
            others.flat_map(|own| &row[own.columns.clone()]).all(|own| ![0.0, 1.0].contains(own))
        };
        let mut row =
            cases.rows().skip(cases.len() / 16).find(is_telling).unwrap_or(cases.row(0)).to_vec();
        let mut inputs = Table::new(cases.width());
        for step in 0..SAMPLES {
            row[variable.columns.clone()]
                .fill(first + (last - first) * step as f32 / (SAMPLES - 1) as f32);
            inputs.push(&row);
        }
        Ok(Some(Self { expected: solution.run(&inputs)?.values, inputs }))
    }

    pub fn fits(&self, interface: &Interface) -> bool {
        let sizes = [&self.inputs, &self.expected].map(|table| (table.width(), table.len()));
        sizes == [(interface.input_width(), SAMPLES), (interface.compared().end, SAMPLES)]
    }
}

impl Plot {
    /// `None` if the function has no single variable, or if the two graphs would look the same.
    pub(super) fn of(interface: &Interface, reference: &Reference, answer: &Probe) -> Option<Self> {
        let (variable, curve) = (variable(interface)?, reference.curve.as_ref()?);
        let results = answer.run(&curve.inputs).ok().filter(|own| own.values.len() == SAMPLES)?;
        let graph = |table: &Table, column: usize| {
            Vec::from_iter(table.rows().map(|row| Some(row[column]).filter(|own| own.abs() < 1e30)))
        };
        let gap = |&column: &usize| {
            let pairs = results.values.rows().zip(curve.expected.rows());
            let gaps = pairs.map(|(a, b)| (a[column] - b[column]).abs());
            gaps.map(|gap| if gap.is_nan() { f32::MAX } else { gap }).fold(0.0, f32::max)
        };
        let column = interface.returned().rev().max_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let (yours, expected) = (graph(&results.values, column), graph(&curve.expected, column));

        let range = |graph: &[Option<f32>]| {
            graph
                .iter()
                .flatten()
                .fold([f32::MAX, f32::MIN], |[low, high], &own| [low.min(own), high.max(own)])
        };
        // A graph that runs away is cut off, so that the expected one keeps its shape.
        let ([low, high], [own_low, own_high]) = (range(&expected), range(&yours));
        let room = if high > low { high - low } else { 1.0 };
        let up = [own_low.clamp(low - room, low), own_high.clamp(high, high + room)];
        if up[0] >= up[1] || gap(&column) < 0.02 * room {
            return None;
        }

        let part =
            (interface.result.size > 1).then(|| format!("'s {}", ["x", "y", "z", "w"][column]));
        let mut title = format!("The result{} against {}", part.unwrap_or_default(), variable.name);
        for other in
            interface.inputs.iter().filter(|own| own.name != variable.name && !own.of.is_matrix)
        {
            let floats = &curve.inputs.row(0)[other.columns.clone()];
            let joint = if title.contains('=') { "and" } else { "for" };
            title += &format!(" {joint} {} ={}", other.name, value(&other.of, floats, ""));
        }
        let across = [0, SAMPLES - 1].map(|step| curve.inputs.row(step)[variable.columns.start]);
        Some(Self { title, across, up, yours, expected })
    }

    /// The numbers at the left, right, bottom and top.
    pub fn labels(&self) -> [String; 4] {
        [self.across[0], self.across[1], self.up[0], self.up[1]].map(number)
    }

    /// For a terminal.
    pub fn to_text(&self) -> String {
        let mut grid = [[' '; COLUMNS]; ROWS];
        for (graph, mark) in [(&self.expected, '.'), (&self.yours, '*')] {
            for (column, value) in graph.iter().step_by((SAMPLES - 1) / (COLUMNS - 1)).enumerate() {
                let share = value.map(|value| (self.up[1] - value) / (self.up[1] - self.up[0]));
                if let Some(share) = share.filter(|share| (0.0..=1.0).contains(share)) {
                    let cell = &mut grid[(share * (ROWS - 1) as f32).round() as usize][column];
                    *cell = if *cell == ' ' { mark } else { '#' };
                }
            }
        }
        let [left, right, bottom, top] = self.labels();
        let margin = bottom.len().max(top.len());
        let mut lines = vec![format!("{} (* yours, . expected, # both):", self.title)];
        for (row, cells) in grid.iter().enumerate() {
            let label = if row == 0 {
                &top
            } else if row == ROWS - 1 {
                &bottom
            } else {
                ""
            };
            lines.push(format!("{label:>margin$} |{}", String::from_iter(cells)).trim_end().into());
        }
        lines.push(format!("{:margin$} +{}", "", "-".repeat(COLUMNS)));
        let rest = COLUMNS - left.len();
        lines.push(format!("{:margin$}  {left}{right:>rest$}", ""));
        lines.join("\n")
    }
}
