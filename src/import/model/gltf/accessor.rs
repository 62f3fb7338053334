//! An accessor: a typed, strided array inside a glTF's buffer.

use gltf::json::Index;
use gltf::json::accessor::{self, ComponentType};

use super::buffers::Buffers;
use super::{Checked, item, valid};

/// All of its elements are known to lie inside their buffers.
pub struct Accessor<'a> {
    pub count: usize,
    /// Without any, the elements are zero.
    dense: Option<Elements<'a>>,
    /// The rising numbers of the elements that differ from those, and their values.
    sparse: Option<(Elements<'a>, Elements<'a>)>,
}

#[derive(Clone, Copy)]
struct Elements<'a> {
    bytes: &'a [u8],
    count: usize,
    stride: usize,
    component: ComponentType,
    components: usize,
    is_normalized: bool,
}

impl<'a> Accessor<'a> {
    pub fn new(index: Index<accessor::Accessor>, buffers: &'a Buffers) -> Checked<Self> {
        let own = item(&buffers.root.accessors, index, "accessor")?;
        let unknown = || format!("accessor {index} is of an unknown type");
        let component = valid(&own.component_type).ok_or_else(unknown)?.0;
        let components = valid(&own.type_).ok_or_else(unknown)?.multiplicity();
        let too_many =
            |count| format!("accessor {index} claims {count} elements, more than its buffer holds");
        let elements =
            |view,
             offset: u64,
             count: u64,
             (component, components, is_normalized): (ComponentType, usize, bool)| {
                let (bytes, stride) = buffers.view(view)?;
                let size = components * component.size();
                let stride = stride.unwrap_or(size).max(size);
                let bytes = bytes.get(offset as usize..).unwrap_or_default();
                let room = bytes.len().checked_sub(size).map_or(0, |rest| rest / stride + 1);
                match count <= room as u64 {
                    true => Ok(Elements {
                        bytes,
                        count: count as usize,
                        stride,
                        component,
                        components,
                        is_normalized,
                    }),
                    false => Err(too_many(count)),
                }
            };
        if own.count.0 > buffers.bytes as u64 {
            return Err(too_many(own.count.0));
        }
        let (form, offset) =
            ((component, components, own.normalized), own.byte_offset.map_or(0, |own| own.0));
        let sparse = |sparse: &accessor::sparse::Sparse| -> Checked<_> {
            let (numbers, values, count) = (&sparse.indices, &sparse.values, sparse.count.0);
            let whole = (valid(&numbers.component_type).ok_or_else(unknown)?.0, 1, false);
            Ok((
                elements(numbers.buffer_view, numbers.byte_offset.0, count, whole)?,
                elements(values.buffer_view, values.byte_offset.0, count, form)?,
            ))
        };
        Ok(Self {
            count: own.count.0 as usize,
            dense: own
                .buffer_view
                .map(|view| elements(view, offset, own.count.0, form))
                .transpose()?,
            sparse: own.sparse.as_ref().map(sparse).transpose()?,
        })
    }

    /// Element `number`, which is below `count`. The components that it lacks are 1.
    pub fn get<const N: usize>(&self, number: usize) -> [f64; N] {
        let replaced =
            self.sparse.and_then(|(numbers, values)| Some(values.get(numbers.find(number)?)));
        replaced.or_else(|| Some(self.dense?.get(number))).unwrap_or([0.0; N])
    }
}

impl Elements<'_> {
    fn get<const N: usize>(&self, number: usize) -> [f64; N] {
        std::array::from_fn(|place| {
            if place >= self.components {
                return 1.0;
            }
            let at = &self.bytes[number * self.stride + place * self.component.size()..];
            let (value, most) = match self.component {
                ComponentType::I8 => (f64::from(at[0] as i8), 127.0),
                ComponentType::U8 => (f64::from(at[0]), 255.0),
                ComponentType::I16 => (i16::from_le_bytes([at[0], at[1]]).into(), 32767.0),
                ComponentType::U16 => (u16::from_le_bytes([at[0], at[1]]).into(), 65535.0),
                ComponentType::U32 => {
                    return u32::from_le_bytes([at[0], at[1], at[2], at[3]]).into();
                }
                ComponentType::F32 => {
                    return f32::from_le_bytes([at[0], at[1], at[2], at[3]]).into();
                }
            };
            if self.is_normalized { (value / most).max(-1.0) } else { value }
        })
    }

    /// Where `wanted` stands among these rising numbers.
    fn find(&self, wanted: usize) -> Option<usize> {
        let (mut low, mut high) = (0, self.count);
        while low < high {
            let middle = low.midpoint(high);
            match (self.get::<1>(middle)[0] as usize).cmp(&wanted) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
