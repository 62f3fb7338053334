//! Numbers in rows of equal width: one row for each test case.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Encoded", try_from = "Encoded")]
pub(super) struct Table {
    /// At least 1.
    width: usize,
    numbers: Vec<f32>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { width, numbers: Vec::new() }
    }

    /// Each row is cut to the `width`, or filled up with zeros.
    pub fn from_rows<R: AsRef<[f32]>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let mut table = Self::new(width);
        rows.into_iter().for_each(|row| table.push(row.as_ref()));
        table
    }

    pub fn push(&mut self, row: &[f32]) {
        let end = self.numbers.len() + self.width;
        self.numbers.extend(row);
        self.numbers.resize(end, 0.0);
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.numbers.len() / self.width
    }

    pub fn row(&self, case: usize) -> &[f32] {
        &self.numbers[case * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f32]> {
        self.numbers.chunks(self.width)
    }

    /// A copy with `change` done to each row.
    pub fn changed(&self, change: impl FnMut(&mut [f32])) -> Self {
        let mut copy = self.clone();
        copy.numbers.chunks_mut(self.width).for_each(change);
        copy
    }

    pub fn is_constant(&self) -> bool {
        self.rows().all(|row| are_identical(row, self.row(0)))
    }
}

/// Unlike `==`, it takes one NaN to be the same as another.
pub(super) fn are_identical(a: &[f32], b: &[f32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b || (a.is_nan() && b.is_nan()))
}

/// JSON has no NaN, so the numbers are stored as little-endian bytes.
#[derive(Serialize, Deserialize)]
struct Encoded {
    width: usize,
    base64: String,
}

impl From<Table> for Encoded {
    fn from(table: Table) -> Self {
        let bytes = Vec::from_iter(table.numbers.iter().flat_map(|number| number.to_le_bytes()));
        Self { width: table.width, base64: STANDARD.encode(bytes) }
    }
}

impl TryFrom<Encoded> for Table {
    type Error = &'static str;

    fn try_from(Encoded { width, base64 }: Encoded) -> Result<Self, Self::Error> {
        let bytes = STANDARD.decode(base64).map_err(|_| "a table is not in Base64")?;
        let numbers = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes));
        let is_whole = width > 0 && numbers.len().is_multiple_of(width);
        is_whole.then_some(Self { width, numbers }).ok_or("a table has a part of a row")
    }
}
