//! A context with no display, straight from an EGL device.

use std::rc::Rc;

use glutin::api::egl::context::PossiblyCurrentContext;
use glutin::api::egl::device::Device;
use glutin::api::egl::display::Display;
use glutin::config::{Api, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::prelude::*;

use super::{Error, core_3_3, libraries, load};
use crate::gl::Context;

/// A context of the first device that has OpenGL 3.3. The thread must have no context.
pub(super) fn context() -> Result<Context, Error> {
    libraries::require(libraries::EGL)?;
    let mut result = Err(Error::no_driver("EGL lists no device"));
    for device in Device::query_devices().map_err(Error::no_driver)? {
        result = result.or_else(|_| context_on(&device));
    }
    result
}

fn context_on(device: &Device) -> Result<Context, Error> {
    let template = ConfigTemplateBuilder::new()
        .with_api(Api::OPENGL)
        .with_surface_type(ConfigSurfaceTypes::empty())
        .build();
    // SAFETY: no native handle is passed, so none can dangle. The context is fresh and current
    // when it is loaded, and our caller saw that the thread has no other.
    unsafe {
        let display = Display::with_device(device, None).map_err(Error::no_driver)?;
        let config = display.find_configs(template).map_err(Error::no_driver)?.next();
        let config = config.ok_or_else(|| Error::no_driver("EGL offers no configuration"))?;
        let context =
            display.create_context(&config, &core_3_3(None)).map_err(Error::old_driver)?;
        let context = context.make_current_surfaceless().map_err(Error::no_driver)?;
        load(&display, Rc::new(Current(context)))
    }
}

struct Current(PossiblyCurrentContext);

impl Drop for Current {
    fn drop(&mut self) {
        // EGL frees a context only once no thread has it current.
        let _ = self.0.make_not_current_in_place();
    }
}
