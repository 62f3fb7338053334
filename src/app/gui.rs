//! Ties imgui to the window: events and the clipboard in, triangles out.
//!
//! imgui works in the screen's own pixels here, with its fonts and style scaled up instead. So text
//! is sharp, and a mouse position is a pixel at any scale factor.

use std::cell::RefCell;
use std::rc::Rc;

use imgui_glow_renderer::{Renderer, SimpleTextureMap};
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::dpi::PhysicalPosition;
use winit::event::{Event, MouseScrollDelta, WindowEvent};

use super::Failure;
use super::pacing::Tick;
use super::ui::fonts::Fonts;
use super::ui::{Widgets, theme};
use crate::gl::{Context, Framebuffer, Size};
use crate::platform::{Clipboard, Window};

/// A touchpad scrolls by pixels. This many count as one notch of a wheel.
const PIXELS_A_NOTCH: f64 = 50.0;

pub struct Gui {
    imgui: imgui::Context,
    platform: WinitPlatform,
    unscaled_style: imgui::Style,
    clipboard: SharedClipboard,
    scaled: Option<Scaled>,
}

/// What has to be made anew for each scale.
struct Scaled {
    gl: Context,
    scale: f32,
    fonts: Fonts,
    renderer: Renderer,
}

impl Drop for Scaled {
    fn drop(&mut self) {
        self.gl.with_external_renderer(|raw| self.renderer.destroy(raw));
    }
}

impl Gui {
    pub fn new(window: &Window) -> Self {
        let mut imgui = imgui::Context::create();
        // It would leave imgui.ini in the student's folder.
        imgui.set_ini_filename(None);
        // A blinking cursor would need frames while nothing else does.
        imgui.io_mut().config_input_text_cursor_blink = false;
        let clipboard = SharedClipboard(Rc::new(RefCell::new(Clipboard::of(window))));
        imgui.set_clipboard_backend(clipboard.clone());
        theme::apply(imgui.style_mut());

        let mut platform = WinitPlatform::new(&mut imgui);
        platform.attach_window(imgui.io_mut(), window.winit(), HiDpiMode::Locked(1.0));
        Self { unscaled_style: *imgui.style(), imgui, platform, clipboard, scaled: None }
    }

    pub fn clipboard(&self) -> SharedClipboard {
        self.clipboard.clone()
    }

    pub fn handle(&mut self, window: &Window, event: WindowEvent) {
        let io = self.imgui.io_mut();
        match event {
            WindowEvent::CursorLeft { .. } if !io.mouse_down.contains(&true) => {
                io.add_mouse_pos_event([-f32::MAX; 2])
            }
            WindowEvent::MouseWheel { delta: delta @ MouseScrollDelta::PixelDelta(_), .. } => {
                io.add_mouse_wheel_event(notches(window, delta));
            }
            // Keys that are held while the window gains focus were meant for another.
            WindowEvent::KeyboardInput { is_synthetic: true, event, .. }
                if event.state.is_pressed() => {}
            event => {
                let event = Event::<()>::WindowEvent { window_id: window.winit().id(), event };
                self.platform.handle_event(io, window.winit(), &event);
            }
        }
    }

    /// With `None`, the pointer is over no panel.
    pub fn move_pointer(&mut self, position: Option<PhysicalPosition<f64>>) {
        self.imgui.io_mut().add_mouse_pos_event(position.map_or([-f32::MAX; 2], Into::into));
    }

    /// Runs `panels` for one frame. [`draw`](Self::draw) must follow.
    pub fn build<T>(
        &mut self,
        window: &Window,
        size: Size,
        zoom: f32,
        tick: Tick,
        panels: impl FnOnce(&Widgets) -> T,
    ) -> Result<T, Failure> {
        let scale = (window.winit().scale_factor() as f32 * zoom).clamp(0.5, 6.0);
        let scaled = match self.scaled.take().filter(|scaled| scaled.scale == scale) {
            Some(scaled) => scaled,
            None => self.rescale(window.gl(), scale)?,
        };
        let fonts = self.scaled.insert(scaled).fonts;

        let io = self.imgui.io_mut();
        io.display_size = [size.width as f32, size.height as f32];
        io.update_delta_time(tick.elapsed);
        let ui = &*self.imgui.new_frame();
        let result = panels(&Widgets { ui, fonts, scale, pointer_rests: tick.pointer_rests });
        self.platform.prepare_render(ui, window.winit());
        Ok(result)
    }

    pub fn draw(&mut self, screen: &Framebuffer) -> Result<(), Failure> {
        let triangles = self.imgui.render();
        // With nothing to draw, imgui's lists are null pointers, which it must not be asked for.
        let Some(scaled) = self.scaled.as_mut().filter(|_| triangles.total_vtx_count > 0) else {
            return Ok(());
        };
        let drawn = screen.pass("panels", |pass| {
            Ok(pass.with_external_renderer(|raw| {
                scaled.renderer.render(raw, &SimpleTextureMap::default(), triangles)
            }))
        });
        drawn?.map_err(Failure::Gui)
    }

    fn rescale(&mut self, gl: &Context, scale: f32) -> Result<Scaled, Failure> {
        *self.imgui.style_mut() = self.unscaled_style;
        self.imgui.style_mut().scale_all_sizes(scale);
        let fonts = Fonts::load(self.imgui.fonts(), scale);
        // The renderer decodes colors from sRGB. The window does not encode them, so it must.
        let encodes_srgb = true;
        let renderer = gl.with_external_renderer(|raw| {
            Renderer::new(raw, &mut self.imgui, &mut SimpleTextureMap::default(), encodes_srgb)
        });
        let renderer = renderer.map_err(|error| Failure::Gui(error.to_string()))?;
        Ok(Scaled { gl: gl.clone(), scale, fonts, renderer })
    }
}

/// How far the wheel turned, sideways and away from the user.
pub fn notches(window: &Window, delta: MouseScrollDelta) -> [f32; 2] {
    match delta {
        MouseScrollDelta::LineDelta(sideways, away) => [sideways, away],
        MouseScrollDelta::PixelDelta(pixels) => {
            let notch = PIXELS_A_NOTCH * window.winit().scale_factor();
            [pixels.x, pixels.y].map(|distance| (distance / notch) as f32)
        }
    }
}

/// The clipboard, if the system has one, for imgui's text fields and for our buttons.
#[derive(Clone)]
pub struct SharedClipboard(Rc<RefCell<Option<Clipboard>>>);

impl SharedClipboard {
    /// Says whether the text was taken.
    pub fn copy(&self, text: &str) -> bool {
        self.0.borrow_mut().as_mut().is_some_and(|clipboard| clipboard.set(text))
    }
}

impl imgui::ClipboardBackend for SharedClipboard {
    fn get(&mut self) -> Option<String> {
        // imgui hands the text on as a C string.
        Some(self.0.borrow_mut().as_mut()?.get()?.replace('\0', ""))
    }

    fn set(&mut self, text: &str) {
        self.copy(text);
    }
}
