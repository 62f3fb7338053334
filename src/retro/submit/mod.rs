//! Submission: the only part of the layer that reaches the driver.

mod accumulation;
mod atlas;
mod defines;
mod listing;
mod programs;
mod query;
mod textures;

use std::collections::HashMap;
use std::sync::{Arc, Weak};

pub use atlas::TILE;
pub use defines::defines;
pub use query::Counter;
pub use textures::Sampled;

use super::enums::Enum;
use super::objects::{TextureObject, TextureRef};
use super::record::{Batch, Coverage, Kept, Reason, Setup};
use super::state::{SLOTS, Slots, UNITS};
use super::trace::{self, Event, Trace};
use crate::gl::device::{Data, Device, Draw, Elements, Image, Inputs, Mesh, Target};
use crate::gl::{self, Context, Shaders};
use accumulation::Accumulation;
use atlas::Atlas;
use programs::{Programs, Variant};
use textures::TextureCopies;

pub struct Submitter {
    pub gl: Context,
    pub device: Device,
    pub textures: TextureCopies,
    pub atlas: Atlas,
    /// The pixels of `glDrawPixels`, while they are drawn.
    pub picture: Option<Image>,
    pub trace: Option<Trace>,
    /// The longest side of a texture, by its target.
    pub max_texture_sizes: [u32; 4],
    shaders: Shaders,
    programs: Programs,
    meshes: Copies<Kept, Mesh>,
    accumulation: Accumulation,
}

impl Submitter {
    pub fn new(gl: &Context, shaders: &Shaders) -> gl::Result<Self> {
        // The largest that stay within the limit on an image's bytes.
        let (flat, [solid, cube]) = (gl.driver().max_size.min(8192), Image::size_limits(gl));
        Ok(Self {
            gl: gl.clone(),
            device: Device::new(gl)?,
            textures: TextureCopies::default(),
            atlas: Atlas::default(),
            picture: None,
            trace: None,
            max_texture_sizes: [flat, flat, solid.min(512), cube.min(4096)],
            shaders: shaders.clone(),
            programs: Programs::default(),
            meshes: Copies::default(),
            accumulation: Accumulation::default(),
        })
    }

    pub fn draw(
        &mut self,
        target: &Target,
        setup: &Setup,
        batch: &Batch,
        why: Reason,
    ) -> gl::Result<()> {
        let own = batch.varying.slots();
        let of_mesh = batch.kept.as_ref().map_or(Slots::NONE, |kept| kept.shape.vertices.slots());
        let attributes = (own | of_mesh) & setup.inputs;
        let is_matte =
            setup.key.lights.is_some_and(|lights| batch.is_matte(setup.inputs, lights.tracked));
        let variant = Variant { key: setup.key, attributes, is_matte };
        let program = self.programs.get(&self.gl, &self.shaders, variant)?;
        program.load(&setup.uniforms, setup.inputs - attributes, &batch.constants)?;

        let [own_locations, mesh_locations] = [own, of_mesh].map(|slots| {
            let mut locations = [None; SLOTS];
            for (location, slot) in locations.iter_mut().zip(slots.iter()) {
                *location = attributes.place_of(slot).map(|place| place as u32);
            }
            locations
        });
        let streamed = Inputs {
            data: Data::Streamed(batch.varying.data()),
            count: batch.varying.len(),
            locations: &own_locations[..own.len()],
        };
        let shader = self.trace.as_mut().map(|trace| program.place_in(trace, &self.shaders));
        let mut bytes = size_of_val(batch.varying.data()) + size_of_val(&batch.indices[..]);
        let (vertices, elements, instances) = match &batch.kept {
            None if !batch.strip_ends.is_empty() => {
                (streamed, Elements::Strips(&batch.strip_ends), None)
            }
            None if batch.indices.is_empty() => {
                (streamed, Elements::InOrder(batch.varying.len()), None)
            }
            None => (streamed, Elements::Streamed(&batch.indices), None),
            Some(kept) => {
                let shape = &kept.shape.vertices;
                if self.meshes.get(kept).is_none() {
                    let mesh = Mesh::new(&self.gl, shape.data(), &kept.indices)?;
                    bytes += self.meshes.insert(kept, mesh).bytes();
                }
                let Some(mesh) = self.meshes.get(kept) else { return Ok(()) };
                let locations = &mesh_locations[..of_mesh.len()];
                let vertices = Inputs { data: Data::Kept(mesh), count: shape.len(), locations };
                (vertices, Elements::Kept(mesh), Some(streamed))
            }
        };

        let mut images = [None; UNITS + 1];
        images[..UNITS].copy_from_slice(&setup.images.each_ref().map(Option::as_deref));
        images[UNITS] = match setup.key.coverage {
            Coverage::Bitmap => self.atlas.uploaded(&self.gl, &mut bytes)?,
            _ => self.picture.as_ref(),
        };
        let mode = setup.kind.primitive().code();
        let (raster, images) = (&setup.raster, &images[..]);
        let draw =
            Draw { program: &program.linked, raster, images, mode, vertices, elements, instances };
        if let Some((trace, shader)) = self.trace.as_mut().zip(shader) {
            let (call, ended_by) = (core_call(&draw, setup), why.explain(setup));
            trace.events.push(Event::Draw(trace::Draw {
                call,
                merged: batch.merged,
                shader,
                ended_by,
            }));
            trace.bytes += bytes;
        }
        self.device.draw(target, &draw)
    }

    pub fn update_texture(
        &mut self,
        texture: &TextureRef,
        object: &TextureObject,
    ) -> gl::Result<Option<Sampled>> {
        let bytes = self.textures.update(&self.gl, texture, object)?;
        if let Some(trace) = &mut self.trace {
            trace.bytes += bytes;
        }
        Ok(self.textures.current(texture, object))
    }
}

fn core_call(draw: &Draw, setup: &Setup) -> String {
    let (mode, count) = (setup.kind.primitive().name(), draw.elements.count_and_vertices().0);
    match (&draw.elements, draw.instances.as_ref().map_or(1, |instances| instances.count)) {
        (Elements::InOrder(_), _) => format!("glDrawArrays(GL_{mode}, 0, {count})"),
        (Elements::Strips(ends), _) => {
            format!("{} × glDrawArrays(GL_TRIANGLE_STRIP), {count} in all", ends.len())
        }
        (_, 1) => format!("glDrawElements(GL_{mode}, {count})"),
        (_, times) => format!("glDrawElementsInstanced(GL_{mode}, {count}, {times})"),
    }
}

/// What the GPU holds of objects in main memory, for as long as those live.
pub struct Copies<T, Copy> {
    /// By the object's address, which the `Weak` keeps from being used again.
    all: HashMap<usize, (Weak<T>, Copy)>,
    /// Objects go without a word, so their copies are looked for each time there are so many.
    sweep_at: usize,
}

impl<T, Copy> Default for Copies<T, Copy> {
    fn default() -> Self {
        Self { all: HashMap::new(), sweep_at: 0 }
    }
}

impl<T, Copy> Copies<T, Copy> {
    fn get(&self, object: &Arc<T>) -> Option<&Copy> {
        self.all.get(&Arc::as_ptr(object).addr()).map(|(_, copy)| copy)
    }

    fn remove(&mut self, object: &Arc<T>) -> Option<Copy> {
        self.all.remove(&Arc::as_ptr(object).addr()).map(|(_, copy)| copy)
    }

    fn insert(&mut self, object: &Arc<T>, copy: Copy) -> &Copy {
        if self.all.len() >= self.sweep_at {
            self.sweep();
        }
        let entry = self.all.entry(Arc::as_ptr(object).addr());
        &entry.insert_entry((Arc::downgrade(object), copy)).into_mut().1
    }

    fn sweep(&mut self) {
        self.all.retain(|_, (object, _)| object.strong_count() > 0);
        self.sweep_at = self.all.len() + self.all.len() / 4 + 4;
    }
}
