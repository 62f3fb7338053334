//! The model that the user may give a lab, on the GPU.

use rasterlab::gl::{Filter, Format, Sampling, Size, Texture, Wrap};
use rasterlab::lab::ModelFile;
use rasterlab::prelude::*;
use rasterlab::scene::Model;

/// The model that a lab shows: the user's, or else the lab's default.
pub struct ModelOrDefault {
    default: fn() -> Model,
    loaded: Option<ModelFile>,
    objects: Vec<Object>,
    half_height: f32,
}

impl ModelOrDefault {
    /// It has no parts until it is [loaded](Self::load).
    pub fn new(default: fn() -> Model) -> Self {
        Self { default, loaded: None, objects: Vec::new(), half_height: 0.0 }
    }

    /// Uploads the model in `file`, or the default, unless that is already done.
    pub fn load(&mut self, gl: &Context, file: &ModelFile) -> Result<()> {
        if self.loaded.as_ref() == Some(file) {
            return Ok(());
        }
        // The old model goes first, so that two are never on the GPU at once.
        (self.loaded, self.objects) = (None, Vec::new());
        let model = match file.model() {
            Some(model) => model,
            None => &(self.default)(),
        };
        let white = white_texture(gl)?;
        let textured = |object: Object| match object.texture() {
            Some(_) => object,
            None => object.textured(&white),
        };
        self.objects = model.objects(gl)?.into_iter().map(textured).collect();
        (self.loaded, self.half_height) = (Some(file.clone()), model.half_size().y);
        Ok(())
    }

    /// Its parts, inside the unit sphere. Each has a texture, if only a white one, so that one
    /// program draws them all.
    pub fn objects(&self) -> &[Object] {
        &self.objects
    }

    /// How far they reach below the origin.
    pub fn half_height(&self) -> f32 {
        self.half_height
    }

    /// The same parts, lifted to stand on the plane y = 0.
    pub fn standing(&self) -> Vec<Object> {
        let lift = glm::translation(&(Vec3::y() * self.half_height));
        self.objects.iter().map(|object| object.placed(lift)).collect()
    }
}

/// The user's model as one object without textures, which OpenGL 1.x can draw too. `fit` moves and
/// scales its mesh into the lab's scene.
pub fn as_one_object(
    gl: &Context,
    file: &ModelFile,
    fit: impl FnOnce(MeshData) -> MeshData,
) -> Result<Option<Object>> {
    Ok(file.model().map(|model| Object::new(gl, &fit(model.mesh()))).transpose()?)
}

/// Stands in for a missing map: multiplying by it changes nothing.
pub fn white_texture(gl: &Context) -> Result<Texture> {
    let white = Texture::new(gl, Size::new(1, 1), Format::Rgba8, &[[255u8; 4]])?;
    white.set_sampling(Sampling::new(Filter::Nearest, Wrap::ClampToEdge))?;
    Ok(white)
}
