//! Selection: which names were on the stack when something fell inside the view volume.

use crate::retro::math::saturate;

pub const NAME_STACK_DEPTH: usize = 64;

#[derive(Default)]
pub struct Selection {
    /// `None` until `glSelectBuffer`.
    pub capacity: Option<usize>,
    /// The records of the last selection that has ended.
    pub finished: Vec<u32>,
    records: Vec<u32>,
    pub names: Vec<u32>,
    hits: usize,
    overflowed: bool,
    /// The nearest and the farthest depth hit since the names last changed.
    depths: Option<[f32; 2]>,
}

impl Selection {
    #[inline]
    pub fn hit(&mut self, depth: f32) {
        let [near, far] = self.depths.unwrap_or([depth; 2]);
        self.depths = Some([near.min(depth), far.max(depth)]);
    }

    /// Writes the record that is due before the names change.
    #[inline]
    pub fn close_record(&mut self) {
        let Some(depths) = self.depths.take() else { return };
        let [near, far] =
            depths.map(|depth| (f64::from(saturate(depth)) * f64::from(u32::MAX)).round() as u32);
        self.records.extend([self.names.len() as u32, near, far].iter().chain(&self.names));
        let capacity = self.capacity.unwrap_or(0);
        self.overflowed |= self.records.len() > capacity;
        self.records.truncate(capacity);
        self.hits += 1;
    }

    /// The number of hits, or −1 if their records did not fit.
    pub fn finish(&mut self) -> i32 {
        self.close_record();
        self.names.clear();
        self.finished = std::mem::take(&mut self.records);
        let hits = std::mem::take(&mut self.hits) as i32;
        if std::mem::take(&mut self.overflowed) { -1 } else { hits }
    }
}
