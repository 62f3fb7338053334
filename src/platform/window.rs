//! A window with a context, from winit and glutin.

use std::num::NonZeroU32;
use std::rc::Rc;

use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use winit::error::{ExternalError, OsError};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{CursorGrabMode, WindowAttributes};

use super::{Error, core_3_3, load};
use crate::gl::{Context, Framebuffer, Size};

pub(crate) struct Window {
    gl: Context,
    parts: Rc<Parts>,
}

/// Owned by the [`Context`], so it outlives every GL object. Dropped from top to bottom.
struct Parts {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: winit::window::Window,
}

impl Drop for Parts {
    fn drop(&mut self) {
        // A driver frees a context only once no thread has it current.
        let _ = self.context.make_not_current_in_place();
    }
}

impl Window {
    pub fn open(event_loop: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Self, Error> {
        let window = Self::create(event_loop, |config| match config {
            Some(config) => glutin_winit::finalize_window(event_loop, attributes.clone(), config),
            None => event_loop.create_window(attributes.clone()),
        })?;
        // On Wayland, waiting for vsync would block while the window is hidden. There, `present`
        // has winit pace the frames.
        let Parts { context, surface, .. } = &*window.parts;
        let interval = match event_loop.display_handle().map(|handle| handle.as_raw()) {
            Ok(RawDisplayHandle::Wayland(_)) => SwapInterval::DontWait,
            _ => SwapInterval::Wait(NonZeroU32::MIN),
        };
        // A driver without vsync still draws.
        let _ = surface.set_swap_interval(context, interval);
        Ok(window)
    }

    pub fn gl(&self) -> &Context {
        &self.gl
    }

    pub fn winit(&self) -> &winit::window::Window {
        &self.parts.window
    }

    /// The framebuffer for the next frame, or `None` while the window has no area.
    pub fn next_frame(&self) -> Option<Framebuffer> {
        let size = self.winit().inner_size();
        let (width, height) = (NonZeroU32::new(size.width)?, NonZeroU32::new(size.height)?);
        self.parts.surface.resize(&self.parts.context, width, height);
        Some(Framebuffer::of_window(&self.gl, Size::new(size.width, size.height)))
    }

    pub fn present(&self) -> Result<(), Error> {
        self.winit().pre_present_notify();
        self.parts.surface.swap_buffers(&self.parts.context).map_err(Error::window)
    }

    /// Keeps the pointer in the window. macOS can only lock it in place, and X11 can only confine it.
    pub fn capture_pointer(&self) -> Result<(), ExternalError> {
        (self.winit().set_cursor_grab(CursorGrabMode::Locked))
            .or_else(|_| self.winit().set_cursor_grab(CursorGrabMode::Confined))
    }

    /// Whether each motion of a captured mouse is reported twice. X11 sends it once for the grab, and
    /// once as usual.
    pub fn repeats_captured_motion(&self) -> bool {
        let display = self.winit().display_handle().map(|handle| handle.as_raw());
        matches!(display, Ok(RawDisplayHandle::Xlib(_) | RawDisplayHandle::Xcb(_)))
    }

    pub fn release_pointer(&self) {
        // It fails only if there is nothing to release.
        let _ = self.winit().set_cursor_grab(CursorGrabMode::None);
    }

    fn create(
        event_loop: &impl HasDisplayHandle,
        make_window: impl Fn(Option<&Config>) -> Result<winit::window::Window, OsError>,
    ) -> Result<Self, Error> {
        if Context::current().is_some() {
            return Err(Error::window("this thread already has an OpenGL context"));
        }
        // Windows needs the window before OpenGL; X11 needs OpenGL's visual before the window.
        let early = cfg!(windows).then(|| make_window(None)).transpose().map_err(Error::window)?;
        let early_handle = early.as_ref().map(handle_of).transpose()?;
        let native_display = event_loop.display_handle().map_err(Error::window)?.as_raw();

        // SAFETY: the handles are those of a live event loop and window. `Parts` keeps the window,
        // and through it the connection to the display, for as long as the surface and the context.
        // That context is fresh and current when loaded, and the thread has no other.
        unsafe {
            let display =
                Display::new(native_display, api(early_handle)).map_err(Error::no_driver)?;
            let config = plainest_config(&display, early_handle)?;
            let window =
                early.map_or_else(|| make_window(Some(&config)), Ok).map_err(Error::window)?;
            let handle = handle_of(&window)?;
            let context = display
                .create_context(&config, &core_3_3(Some(handle)))
                .map_err(Error::old_driver)?;

            let size = window.inner_size();
            let side = |pixels| NonZeroU32::new(pixels).unwrap_or(NonZeroU32::MIN);
            let surface = SurfaceAttributesBuilder::<WindowSurface>::new().build(
                handle,
                side(size.width),
                side(size.height),
            );
            let surface =
                display.create_window_surface(&config, &surface).map_err(Error::window)?;
            let context = context.make_current(&surface).map_err(Error::window)?;
            let parts = Rc::new(Parts { context, surface, window });
            Ok(Self { gl: load(&display, parts.clone())?, parts })
        }
    }
}

/// The context of a window that is never shown.
pub(crate) fn hidden_window() -> Result<Context, Error> {
    let event_loop = event_loop()?;
    let attributes = WindowAttributes::default().with_visible(false);
    let window = Window::create(&event_loop, |config| match config {
        Some(config) => glutin_winit::finalize_window(&event_loop, attributes.clone(), config),
        #[expect(deprecated, reason = "this event loop is never run")]
        None => event_loop.create_window(attributes.clone()),
    })?;
    // A process gets no second one anyway, and the window may need it to the end.
    std::mem::forget(event_loop);
    Ok(window.gl)
}

/// The process's one event loop.
pub(crate) fn event_loop() -> Result<EventLoop<()>, Error> {
    if cfg!(target_os = "macos") && std::thread::current().name() != Some("main") {
        return Err(Error::window("macOS opens windows only from the main thread"));
    }
    let mut builder = EventLoop::builder();
    #[cfg(windows)]
    winit::platform::windows::EventLoopBuilderExtWindows::with_any_thread(&mut builder, true);
    #[cfg(target_os = "linux")]
    {
        use super::libraries;
        use winit::platform::x11::EventLoopBuilderExtX11;
        if has_wayland() {
            libraries::require(libraries::WAYLAND)?;
        } else if variable("DISPLAY").is_some() {
            libraries::require(libraries::X11)?;
            builder.with_x11();
        } else {
            return Err(Error::NoDisplay);
        }
        builder.with_any_thread(true);
    }
    builder.build().map_err(|error| match error {
        winit::error::EventLoopError::RecreationAttempt => Error::window(error),
        _ => Error::NoDisplay,
    })
}

#[cfg(target_os = "linux")]
fn variable(name: &str) -> Option<std::path::PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(Into::into)
}

/// A terminal can outlive its compositor and keep the variable. winit would then not try X11.
#[cfg(target_os = "linux")]
fn has_wayland() -> bool {
    let folder = variable("XDG_RUNTIME_DIR").unwrap_or_default();
    variable("WAYLAND_SOCKET").is_some()
        || variable("WAYLAND_DISPLAY").is_some_and(|socket| folder.join(socket).exists())
}

fn handle_of(window: &winit::window::Window) -> Result<RawWindowHandle, Error> {
    Ok(window.window_handle().map_err(Error::window)?.as_raw())
}

fn api(_window: Option<RawWindowHandle>) -> DisplayApiPreference {
    #[cfg(windows)]
    return DisplayApiPreference::Wgl(_window);
    #[cfg(target_os = "macos")]
    return DisplayApiPreference::Cgl;
    #[cfg(not(any(windows, target_os = "macos")))]
    DisplayApiPreference::GlxThenEgl(Box::new(winit::platform::x11::register_xlib_error_hook))
}

/// Labs draw into framebuffers of their own, so the window needs only opaque, single-sampled color.
///
/// # Safety
///
/// `window` must be alive.
unsafe fn plainest_config(
    display: &Display,
    window: Option<RawWindowHandle>,
) -> Result<Config, Error> {
    let mut template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    if let Some(window) = window {
        template = template.compatible_with_native_window(window);
    }
    // SAFETY: the caller's promise.
    let configs = unsafe { display.find_configs(template.build()) }.map_err(Error::no_driver)?;
    configs
        .min_by_key(|config| {
            let see_through = config.supports_transparency() == Some(true);
            (config.num_samples(), !config.hardware_accelerated(), see_through, config.depth_size())
        })
        .ok_or_else(|| Error::no_driver("the display offers no pixel format for OpenGL"))
}
