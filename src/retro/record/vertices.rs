//! Interleaved vertices, with only the attributes that are needed.

use nalgebra_glm::Vec4;

use crate::retro::state::{POSITION, Slot, Slots, Values};

#[derive(Clone, Default)]
pub struct Vertices {
    slots: Slots,
    /// The number of slots.
    stride: usize,
    count: usize,
    data: Vec<Vec4>,
}

impl Vertices {
    #[inline]
    pub fn slots(&self) -> Slots {
        self.slots
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn data(&self) -> &[Vec4] {
        &self.data
    }

    /// Starts again, keeping the memory.
    #[inline]
    pub fn clear(&mut self, slots: Slots) {
        self.data.clear();
        (self.slots, self.stride, self.count) = (slots, slots.len(), 0);
    }

    /// `glVertex`.
    #[inline(always)]
    pub fn push(&mut self, position: Vec4, current: &Values) {
        match (self.stride, self.others().next()) {
            // The usual vertex has just a normal or a color.
            (2, Some(other)) => self.data.extend_from_slice(&[position, current[other]]),
            _ => self.push_any(position, current),
        }
        self.count += 1;
    }

    #[inline(never)]
    fn push_any(&mut self, position: Vec4, current: &Values) {
        self.data.push(position);
        self.others().for_each(|slot| self.data.push(current[slot]));
    }

    #[inline(always)]
    fn others(&self) -> impl Iterator<Item = Slot> + use<> {
        (self.slots - Slots::of(POSITION)).iter()
    }

    #[inline]
    pub fn push_values(&mut self, values: &Values) {
        for slot in self.slots.iter() {
            self.data.push(values[slot]);
        }
        self.count += 1;
    }

    /// Adds `count` vertices, whose columns the caller fills.
    #[inline]
    pub fn grow(&mut self, count: usize) {
        self.count += count;
        self.data.resize(self.count * self.stride, Vec4::zeros());
    }

    /// Adds `other`'s vertices, with `current` values for what they lack.
    #[inline]
    pub fn append(&mut self, other: &Self, current: &Values) {
        if other.slots == self.slots {
            self.count += other.count;
            return self.data.extend_from_slice(&other.data);
        }
        let start = self.data.len();
        self.grow(other.count);
        for (place, slot) in self.slots.iter().enumerate() {
            // A value that `other` lacks is read as a column whose stride is 0.
            let (source, stride) = match other.slots.place_of(slot) {
                Some(own) => (other.data.get(own..).unwrap_or_default(), other.stride),
                None => (&current[slot..], 0),
            };
            let data = &mut self.data[..];
            for vertex in 0..other.count {
                data[start + place + vertex * self.stride] = source[vertex * stride];
            }
        }
    }

    #[inline]
    pub fn edit_from(&mut self, first: usize, mut edit: impl FnMut(&mut [Vec4])) {
        let mut rest = &mut self.data[first * self.stride..];
        while let Some(vertex) = rest.split_off_mut(..self.stride.max(1)) {
            edit(vertex);
        }
    }

    /// Gives every vertex `more` slots, which have had `values` until now.
    pub fn widen(&mut self, more: Slots, values: &Values) {
        let narrow = self.clone();
        self.clear(self.slots | more);
        self.append(&narrow, values);
    }

    /// One attribute of each vertex. Empty if they lack it.
    #[inline]
    pub fn column(&self, slot: Slot) -> impl Iterator<Item = &Vec4> {
        let (place, data) = self.slots.place_of(slot).map_or((0, &[][..]), |at| (at, &self.data));
        data.chunks_exact(self.stride.max(1)).map(move |vertex| &vertex[place])
    }

    /// The same, to change it.
    #[inline]
    pub fn column_mut(&mut self, slot: Slot) -> impl Iterator<Item = &mut Vec4> {
        let (place, first) = self.slots.place_of(slot).map_or((0, self.count), |at| (at, 0));
        let vertices = self.data[first * self.stride..].chunks_exact_mut(self.stride.max(1));
        vertices.map(move |vertex| &mut vertex[place])
    }

    /// Overwrites those of `values` that the vertex has.
    #[inline]
    pub fn read(&self, vertex: usize, values: &mut Values) {
        for (slot, value) in self.slots.iter().zip(&self.data[vertex * self.stride..]) {
            values[slot] = *value;
        }
    }
}
