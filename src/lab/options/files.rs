//! Options that are the user's files.

use std::path::Path;
use std::sync::Arc;

use super::{Kind, OptionType, Value};
use crate::import::{Image, Model, Panorama, Progress, Tangents};
use crate::lab::Result;

/// An option that is the user's PNG or JPEG, if they gave one. The file is read when the option is
/// set, so a bad one never reaches the lab. A picture dropped on the window goes to the first such
/// option.
///
/// Two are equal if they come from the same reading, which tells a lab when to upload again.
#[derive(Clone, Debug, PartialEq)]
pub struct ImageFile(File);

/// The same for the user's OBJ, glTF or GLB. Its parts with a normal map have tangents; with
/// `TANGENTS`, all have tangents and texture coordinates, which takes longer.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelFile<const TANGENTS: bool = false>(File);

/// The same for the user's panorama.
#[derive(Clone, Debug, PartialEq)]
pub struct PanoramaFile(File);

impl PanoramaFile {
    /// No file: the default of such an option.
    pub const NONE: Self = Self(File::None);

    /// The panorama, if there is one.
    pub fn panorama(&self) -> Option<&Panorama> {
        if let File::Panorama(panorama) = &self.0 { Some(panorama) } else { None }
    }
}

impl ImageFile {
    /// No file: the default of such an option.
    pub const NONE: Self = Self(File::None);

    /// The picture, if there is one.
    pub fn image(&self) -> Option<&Image> {
        if let File::Image(image) = &self.0 { Some(image) } else { None }
    }
}

impl<const TANGENTS: bool> ModelFile<TANGENTS> {
    /// No file: the default of such an option.
    pub const NONE: Self = Self(File::None);

    /// The model, if there is one.
    pub fn model(&self) -> Option<&Model> {
        if let File::Model(model) = &self.0 { Some(model) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileKind {
    Image,
    Model(Tangents),
    Panorama,
}

#[derive(Clone, Debug)]
pub enum File {
    None,
    Image(Arc<Image>),
    Model(Arc<Model>),
    Panorama(Arc<Panorama>),
}

impl FileKind {
    pub(crate) fn open(self, path: &Path, progress: &Progress) -> Result<File> {
        Ok(match self {
            Self::Panorama => File::Panorama(Arc::new(Panorama::open(path)?)),
            Self::Image => File::Image(Arc::new(Image::open(path)?)),
            Self::Model(tangents) => File::Model(Arc::new(Model::read(path, tangents, progress)?)),
        })
    }

    /// As `list --json` calls it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Image => "image",
            Self::Model(_) => "model",
            Self::Panorama => "panorama",
        }
    }

    pub(crate) fn formats(self) -> &'static str {
        match self {
            Self::Image => "a PNG or JPEG",
            Self::Model(_) => "an OBJ, glTF or GLB",
            Self::Panorama => "a Radiance, OpenEXR, PNG or JPEG",
        }
    }

    /// Whether a file of this name is likely to be one.
    pub(crate) fn suits(self, path: &Path) -> bool {
        let extensions: &[&str] = match self {
            Self::Image => &["png", "jpg", "jpeg"],
            Self::Panorama => &["hdr", "exr", "png", "jpg", "jpeg"],
            Self::Model(_) => &["obj", "gltf", "glb"],
        };
        path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
    }
}

impl File {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::None => None,
            Self::Image(image) => Some(image.path()),
            Self::Model(model) => Some(model.path()),
            Self::Panorama(panorama) => Some(panorama.path()),
        }
    }

    pub(crate) fn warnings(&self) -> &[String] {
        match self {
            Self::Model(model) => model.warnings(),
            Self::Panorama(panorama) => panorama.warnings(),
            Self::None | Self::Image(_) => &[],
        }
    }
}

impl PartialEq for File {
    fn eq(&self, other: &Self) -> bool {
        // Each reading holds its own copy of the path.
        self.path().map(std::ptr::from_ref) == other.path().map(std::ptr::from_ref)
    }
}

macro_rules! file_option {
    ($($type:ty => $kind:expr,)*) => {$(
        impl OptionType for $type {
            type Range = ();

            fn kind((): ()) -> Kind {
                Kind::File($kind)
            }

            fn into_value(self) -> Value {
                Value::File(self.0)
            }

            fn from_value(value: &Value) -> Option<Self> {
                if let Value::File(file) = value { Some(Self(file.clone())) } else { None }
            }
        }
    )*};
}

file_option! {
    ImageFile => FileKind::Image,
    PanoramaFile => FileKind::Panorama,
    ModelFile<false> => FileKind::Model(Tangents::ForNormalMaps),
    ModelFile<true> => FileKind::Model(Tangents::Everywhere),
}
