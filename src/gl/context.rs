//! The OpenGL context, and what its driver offers.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::ptr::NonNull;
use std::rc::{Rc, Weak};

use glow::HasContext;

use super::bindings::ExplicitBindings;
use super::more_functions::MoreFunctions;
use super::overrides::PassOverride;
use super::state_cache::StateCache;
use super::uncached_state::reset_uncached_state;
use super::{Error, Result, Size};

thread_local! {
    static CURRENT: RefCell<Weak<Shared>> = const { RefCell::new(Weak::new()) };
}

/// An OpenGL 3.3 core context, from [`platform`](crate::platform). Clones are the same context.
///
/// The wrappers' safety rests on three facts. A thread has at most one context, which is current
/// for as long as it lives. No object can leave its thread, so objects of two contexts never
/// meet. And every object holds a clone, so the context is destroyed after the last of them.
#[derive(Clone)]
pub struct Context(Rc<Shared>);

struct Shared {
    /// Points at `plain`, or at the inspector's while that records. So a closed inspector costs no
    /// branch.
    in_use: Cell<NonNull<Functions>>,
    plain: Rc<Functions>,
    #[cfg(feature = "course")]
    interceptor: super::inspect::Interceptor,
    cache: StateCache,
    driver: Driver,
    warnings: RefCell<Vec<String>>,
    explicit_bindings: ExplicitBindings,
    pass_override: RefCell<Option<PassOverride>>,
    /// The platform's context, surface and display. Last, so that it is dropped last.
    _owner: Rc<dyn Any>,
}

pub(super) struct Functions {
    raw: glow::Context,
    more: MoreFunctions,
}

impl Functions {
    /// # Safety
    ///
    /// `address_of` must give the functions of the current context.
    pub unsafe fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let raw = glow::Context::from_loader_function_cstr(&address_of);
            Self { raw, more: MoreFunctions::load(&address_of) }
        }
    }
}

/// Who made the driver, and its limits (`glGetString`, `glGetIntegerv`).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Driver {
    /// `GL_VENDOR`.
    pub vendor: String,
    /// `GL_RENDERER`.
    pub renderer: String,
    /// `GL_VERSION`.
    pub version: String,
    /// `GL_SHADING_LANGUAGE_VERSION`.
    pub glsl_version: String,
    /// The longest side that textures, renderbuffers and the viewport all allow.
    pub max_size: u32,
    /// `GL_MAX_SAMPLES`.
    pub max_samples: u32,
    /// How many colors one draw can write.
    pub max_color_attachments: u32,
    /// The most that [`Texture::set_anisotropy`](super::Texture::set_anisotropy) can do: 1 if the
    /// driver lacks the extension.
    pub max_anisotropy: f32,
    /// Its extensions' names, sorted (`glGetStringi`).
    pub extensions: Vec<String>,
}

impl Context {
    /// Loads the functions of a context that `owner` keeps alive. If it is older than 3.3, the
    /// error is its version.
    ///
    /// # Safety
    ///
    /// `address_of` must give the functions of a fresh context, which is current on this thread
    /// now and whenever the result or one of its objects is used. Objects of two contexts must
    /// not meet in one call.
    #[doc(hidden)]
    pub unsafe fn load(
        address_of: impl Fn(&CStr) -> *const c_void,
        owner: Rc<dyn Any>,
    ) -> std::result::Result<Self, String> {
        // SAFETY: the caller's promise.
        let plain = Rc::new(unsafe { Functions::load(&address_of) });
        let raw = &plain.raw;
        // Old drivers ignore the version asked for.
        let version = raw.version();
        if version.is_embedded || (version.major, version.minor) < (3, 3) {
            return Err(format!("{}.{}", version.major, version.minor));
        }
        reset_uncached_state(raw);
        // SAFETY: the caller made the context current.
        let driver = unsafe { Driver::query(raw) };
        Ok(Self(Rc::new(Shared {
            in_use: NonNull::from(&*plain).into(),
            plain,
            #[cfg(feature = "course")]
            interceptor: super::inspect::Interceptor::new(&address_of),
            cache: StateCache::default(),
            driver,
            warnings: RefCell::default(),
            explicit_bindings: ExplicitBindings::default(),
            pass_override: RefCell::default(),
            _owner: owner,
        })))
    }

    /// Makes it the one that [`current`](Self::current) finds.
    pub(crate) fn keep_for_thread(self) -> Self {
        CURRENT.set(Rc::downgrade(&self.0));
        self
    }

    /// This thread's context, if it has one.
    pub(crate) fn current() -> Option<Self> {
        CURRENT.with_borrow(Weak::upgrade).map(Self)
    }

    /// The driver's name and limits.
    pub fn driver(&self) -> &Driver {
        &self.0.driver
    }

    /// Waits until everything asked for has been drawn (`glFinish`).
    pub fn finish(&self) {
        // SAFETY: the context is current.
        unsafe { self.raw().finish() }
    }

    /// Likely mistakes that stopped nothing, such as a misspelled uniform, since the last call.
    pub fn take_warnings(&self) -> Vec<String> {
        self.0.warnings.take()
    }

    pub(super) fn warn(&self, warning: String) {
        self.0.warnings.borrow_mut().push(warning);
    }

    #[inline]
    pub(super) fn raw(&self) -> &glow::Context {
        &self.functions().raw
    }

    pub(super) fn more_functions(&self) -> MoreFunctions {
        self.functions().more
    }

    #[inline]
    fn functions(&self) -> &Functions {
        // SAFETY: both tables that it can point at are ours, and live as long as we do.
        unsafe { self.0.in_use.get().as_ref() }
    }

    #[cfg(feature = "course")]
    pub(super) fn interceptor(&self) -> &super::inspect::Interceptor {
        &self.0.interceptor
    }

    /// Sends all calls through the interceptor, or with `false` straight to the driver again.
    #[cfg(feature = "course")]
    pub(super) fn set_intercepted(&self, is_intercepted: bool) {
        let functions = if is_intercepted { self.interceptor().functions() } else { &self.0.plain };
        self.0.in_use.set(functions.into());
        self.cache().forget();
    }

    #[inline]
    pub(super) fn cache(&self) -> &StateCache {
        &self.0.cache
    }

    pub(super) fn explicit_bindings(&self) -> &ExplicitBindings {
        &self.0.explicit_bindings
    }

    pub(super) fn pass_override(&self) -> &RefCell<Option<PassOverride>> {
        &self.0.pass_override
    }

    /// `glGetError`. Debug callbacks would say more, but macOS has none.
    pub(crate) fn check(&self, during: &str) -> Result<()> {
        // SAFETY: the context is current.
        match unsafe { self.raw().get_error() } {
            glow::NO_ERROR => Ok(()),
            code => Err(Error::Driver { code, during: during.into() }),
        }
    }

    pub(crate) fn check_size(&self, size: Size) -> Result<()> {
        let limit = self.driver().max_size;
        if [size.width, size.height].iter().all(|side| (1..=limit).contains(side)) {
            Ok(())
        } else {
            Err(Error::Size { size, limit })
        }
    }
}

impl Driver {
    /// # Safety
    ///
    /// The context must be current.
    unsafe fn query(raw: &glow::Context) -> Self {
        // SAFETY: all are OpenGL 3.3 enums, and only the viewport's has two values.
        unsafe {
            let limit = |name| raw.get_parameter_i32(name) as u32;
            let mut viewport = [0; 2];
            raw.get_parameter_i32_slice(glow::MAX_VIEWPORT_DIMS, &mut viewport);
            let mut extensions = Vec::from_iter(raw.supported_extensions().iter().cloned());
            extensions.sort();
            Self {
                vendor: raw.get_parameter_string(glow::VENDOR),
                renderer: raw.get_parameter_string(glow::RENDERER),
                version: raw.get_parameter_string(glow::VERSION),
                glsl_version: raw.get_parameter_string(glow::SHADING_LANGUAGE_VERSION),
                max_size: limit(glow::MAX_TEXTURE_SIZE)
                    .min(limit(glow::MAX_RENDERBUFFER_SIZE))
                    .min(viewport[0].min(viewport[1]) as u32),
                max_samples: limit(glow::MAX_SAMPLES),
                max_color_attachments: limit(glow::MAX_COLOR_ATTACHMENTS)
                    .min(limit(glow::MAX_DRAW_BUFFERS)),
                max_anisotropy: match extensions
                    .iter()
                    .any(|name| name.ends_with("_texture_filter_anisotropic"))
                {
                    true => raw.get_parameter_f32(glow::MAX_TEXTURE_MAX_ANISOTROPY),
                    false => 1.0,
                },
                extensions,
            }
        }
    }
}
