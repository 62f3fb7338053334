//! Something that is made anew only when the options that decide it change.

use rasterlab::geometry::MeshData;
use rasterlab::gl::{Context, Filter, Format, Sampling, Size, Texture, Wrap};
use rasterlab::glm::{self, Vec3};
use rasterlab::lab::{ModelFile, Result};
use rasterlab::scene::{Model, Object};

/// The last value, with the key that it was made for.
pub struct Cached<K, V>(Option<(K, V)>);

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Cached<K, V> {
    pub fn get(&mut self, key: K, make: impl FnOnce() -> Result<V>) -> Result<&mut V> {
        // An old value goes first, so that two are never in memory at once.
        let kept = self.0.take().filter(|(old, _)| *old == key);
        let value = kept.map_or_else(make, |(_, value)| Ok(value))?;
        Ok(&mut self.0.insert((key, value)).1)
    }
}

impl Cached<ModelFile, Option<Object>> {
    /// The user's model as one object without textures, which OpenGL 1.x draws too, after `prepare`.
    pub fn plain(
        &mut self,
        gl: &Context,
        file: &ModelFile,
        prepare: impl FnOnce(MeshData) -> MeshData,
    ) -> Result<Option<Object>> {
        let make =
            || Ok(file.model().map(|model| Object::new(gl, &prepare(model.mesh()))).transpose()?);
        Ok(self.get(file.clone(), make)?.clone())
    }
}

/// The mesh that a lab is about: the user's model, or else the lab's own.
pub struct DisplayedModel {
    own: fn() -> Model,
    objects: Cached<ModelFile, (Vec<Object>, f32)>,
}

impl DisplayedModel {
    pub fn new(own: fn() -> Model) -> Self {
        Self { own, objects: Cached::default() }
    }

    /// Its parts, inside the unit sphere, and how far they reach below the origin. Each has a
    /// texture, if only a white one, so that one program draws them all.
    pub fn objects(&mut self, gl: &Context, file: &ModelFile) -> Result<(&[Object], f32)> {
        let (objects, depth) = self.objects.get(file.clone(), || {
            let own = file.model().is_none().then(self.own);
            let model = file.model().or(own.as_ref()).expect("one of the two is there");
            let white = Self::white(gl)?;
            let textured = |object: Object| {
                if object.texture().is_some() { object } else { object.textured(&white) }
            };
            Ok((model.objects(gl)?.into_iter().map(textured).collect(), model.half_size().y))
        })?;
        Ok((objects, *depth))
    }

    /// The same parts, lifted to stand on y = 0.
    pub fn standing(&mut self, gl: &Context, file: &ModelFile) -> Result<Vec<Object>> {
        let (objects, depth) = self.objects(gl, file)?;
        let lift = glm::translation(&(Vec3::y() * depth));
        Ok(objects.iter().map(|object| object.placed(lift)).collect())
    }

    pub fn white(gl: &Context) -> Result<Texture> {
        let white = Texture::new(gl, Size::new(1, 1), Format::Rgba8, &[[255u8; 4]])?;
        // A software driver would otherwise mix the one texel with itself.
        white.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
        Ok(white)
    }
}
