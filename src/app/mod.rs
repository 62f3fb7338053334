//! The window: the lab browser, and a lab with its options and its lesson.

mod command_line;
mod compositor;
mod failure;
mod gui;
mod inspector;
mod lab_input;
mod loading;
mod pacing;
mod player;
mod reloader;
pub(crate) mod saving;
mod shell;
mod shortcuts;
mod ui;
mod watch;

use std::rc::Rc;
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{WindowAttributes, WindowId};

pub(crate) use failure::Failure;
pub(crate) use loading::Loading;

use crate::exercises::{Exercise, Workspace};
use crate::gl::shader::SourceFolder;
use crate::gl::{Clear, Size};
use crate::lab::{self, Entry, Pixel, View};
use crate::platform::{self, Window};
use gui::Gui;
use lab_input::LabInput;
use pacing::Pacing;
use shell::Shell;
use shortcuts::Chord;

const PREFERRED_SIZE: LogicalSize<f64> = LogicalSize::new(1560.0, 860.0);
/// Window systems count in 16 bits, and scale factors multiply what is asked for.
const MAX_WINDOW_SIDE: u32 = 16384;

pub(crate) struct Launch<'a> {
    pub labs: &'a [Entry],
    /// What the user typed to start us, for the command lines that we hand back.
    pub program: &'a str,
    /// Before the screen's scale factor.
    pub size: Option<Size>,
    /// The lab to open; without one, the browser.
    pub start: Option<Start>,
    pub source: Source,
}

/// Where the code that the window draws with comes from.
pub(crate) enum Source {
    Course,
    /// Any of the shaders may come from this folder.
    Glsl(Rc<SourceFolder>),
    /// With the one to start at.
    Exercises(Workspace, &'static Exercise),
}

pub(crate) struct Start {
    pub view: View,
    pub click: Option<Pixel>,
    pub paused: bool,
    /// Files for its options that are still being read.
    pub loading: Vec<Loading>,
}

impl Start {
    fn of(lab: Entry) -> Self {
        Self { view: View::of(lab), click: None, paused: false, loading: Vec::new() }
    }
}

/// Opens the window, and returns when it is closed.
pub(crate) fn run(launch: Launch) -> Result<(), Failure> {
    let mut app = App { launch: Some(launch), open: None, outcome: Ok(()) };
    platform::event_loop()?.run_app(&mut app).map_err(platform::Error::window)?;
    app.outcome
}

/// winit lets a window be made only once its loop runs, so the app starts out without one.
struct App<'a> {
    launch: Option<Launch<'a>>,
    open: Option<OpenWindow<'a>>,
    outcome: Result<(), Failure>,
}

struct OpenWindow<'a> {
    shell: Shell<'a>,
    gui: Gui,
    pacing: Pacing,
    input: LabInput,
    title: String,
    window: Window,
}

impl App<'_> {
    fn fail(&mut self, event_loop: &ActiveEventLoop, failure: Failure) {
        self.outcome = Err(failure);
        event_loop.exit();
    }
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match self.launch.take().map(|launch| OpenWindow::new(event_loop, launch)) {
            Some(Ok(open)) => self.open = Some(open),
            Some(Err(failure)) => self.fail(event_loop, failure),
            None => {}
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        let is_for_lab = open.input.take(&event, &mut open.shell, &open.window);
        match &event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => return event_loop.exit(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } if !is_for_lab => {
                match Chord::of(event, open.input.modifiers) {
                    Some(chord) if chord.is_quit() => return event_loop.exit(),
                    Some(chord) => open.shell.press(chord),
                    None => {}
                }
            }
            WindowEvent::RedrawRequested if event_loop.exiting() => return,
            WindowEvent::RedrawRequested => {
                return open.draw().unwrap_or_else(|failure| self.fail(event_loop, failure));
            }
            WindowEvent::DroppedFile(path) => open.shell.drop_file(path),
            _ => {}
        }
        open.input.follow_player(&mut open.shell, &mut open.gui, &open.window);
        if is_for_lab && open.input.is_captured() {
            return open.pacing.owe_frames(1);
        }
        // imgui gets the lab's keys too, since they may turn out to be the start of some typing.
        open.pacing.note(&event);
        open.gui.handle(&open.window, event);
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(open), DeviceEvent::MouseMotion { delta }) = (&mut self.open, event)
            && open.input.take_motion(delta, &mut open.shell, &open.window)
        {
            open.pacing.owe_frames(1);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        if open.shell.look_at_files() {
            open.pacing.owe_frames(2);
        }
        let mut frame = open.pacing.next_frame(open.shell.next_change());
        if frame.take_if(|due| *due <= Instant::now()).is_some() {
            open.window.winit().request_redraw();
        }
        let wake = frame.into_iter().chain(open.shell.next_look()).min();
        event_loop.set_control_flow(wake.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // GL objects must go while the display is still there.
        self.open = None;
    }
}

impl<'a> OpenWindow<'a> {
    fn new(event_loop: &ActiveEventLoop, launch: Launch<'a>) -> Result<Self, Failure> {
        let size = match launch.size {
            Some(size) if size.width.max(size.height) > MAX_WINDOW_SIDE => {
                let rule = format!("a window's limit is {MAX_WINDOW_SIDE} pixels a side");
                return Err(lab::Error::bad_value("size", size, rule).into());
            }
            Some(size) => LogicalSize::new(size.width, size.height).cast(),
            None => default_size(event_loop),
        };
        let title = shell::title(launch.start.as_ref().map(|start| start.view.lab));
        let attributes = WindowAttributes::default().with_title(&title).with_inner_size(size);
        let window = Window::open(event_loop, attributes)?;
        if let Some(start) = &launch.start {
            start.view.check_against(window.gl().driver())?;
        }
        let gui = Gui::new(&window);
        let mut shell = Shell::new(window.gl(), launch, gui.clipboard());
        if let Some(player) = shell.player() {
            player.check_input()?;
        }
        Ok(Self { shell, gui, pacing: Pacing::new(), input: LabInput::default(), title, window })
    }

    fn draw(&mut self) -> Result<(), Failure> {
        let Self { shell, gui, pacing, input, title, window } = self;
        let tick = pacing.start_frame();
        let Some(screen) = window.next_frame() else {
            pacing.note_no_area();
            return Ok(());
        };

        let zoom = shell.zoom();
        let (action, has_drawn) =
            gui.build(window, screen.size(), zoom, tick, |widgets| shell.frame(widgets))?;

        screen.pass("background", |pass| pass.clear(Clear::color(ui::theme::PANEL_RGB)))?;
        shell.show_picture(&screen)?;
        gui.draw(&screen)?;
        // Alpha below 1 would make the window see-through on Wayland.
        screen.pass("opaque", |pass| pass.clear(Clear::default().alpha(1.0)))?;
        window.present()?;

        // Only now, since an action may free textures that the panels have just been drawn with.
        if let Some(action) = action {
            let size = window.winit().inner_size().to_logical(window.winit().scale_factor());
            shell.act(action, Size::new(size.width, size.height));
        }
        input.finish_frame(shell, gui, window);
        // The panels were laid out before either of these.
        if action.is_some() || has_drawn {
            pacing.owe_frames(1);
        }
        if *title != shell.title() {
            *title = shell.title();
            window.winit().set_title(title);
        }
        Ok(())
    }
}

fn default_size(event_loop: &ActiveEventLoop) -> LogicalSize<f64> {
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let screen = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
    match screen.filter(|screen| screen.width > 1.0) {
        Some(screen) => LogicalSize::new(
            PREFERRED_SIZE.width.min(screen.width * 0.95).floor(),
            PREFERRED_SIZE.height.min(screen.height * 0.88).floor(),
        ),
        None => PREFERRED_SIZE,
    }
}
