//! The real window, on an X server of its own, worked by xdotool.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use image::RgbImage;
use x11rb::connection::Connection;
use x11rb::protocol::xfixes::ConnectionExt as _;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, ImageFormat, MapState};
use x11rb::rust_connection::RustConnection;

use super::cli::{Folder, PROGRAM};
use super::pictures::locate;

/// Long enough for a busy machine. Nothing waits this long unless it is about to fail.
const PATIENCE: Duration = Duration::from_secs(60);

#[track_caller]
pub fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(2).max(start.elapsed() / 50));
    }
}

pub struct Desktop {
    pub x: RustConnection,
    pub display: String,
    server: Child,
}

impl Desktop {
    pub fn start() -> Self {
        // Without -noreset, clients that are started back to back fail at random.
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "1920x1080x24",
        ]);
        let mut server = xvfb
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is missing; run scripts/test");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        Self { x: x11rb::connect(Some(&display)).unwrap().0, display, server }
    }

    /// Starts `rasterlab` with `args` on a screen of this scale factor.
    pub fn open(&self, args: &str, scale: f32) -> App<'_> {
        self.open_in(Folder::new(), args, scale)
    }

    pub fn open_in(&self, folder: Folder, args: &str, scale: f32) -> App<'_> {
        let mut command = folder.command(PROGRAM);
        command.args(args.split_whitespace()).stdout(Stdio::null());
        self.launch(command, folder, scale)
    }

    pub fn launch(&self, mut command: Command, folder: Folder, scale: f32) -> App<'_> {
        let earlier = self.windows();
        command.env("DISPLAY", &self.display).env("WINIT_X11_SCALE_FACTOR", scale.to_string());
        let mut app =
            App { desktop: self, process: command.spawn().unwrap(), folder, window: 0, scale };
        app.window = wait_for("the window", || {
            self.windows().into_iter().find(|window| !earlier.contains(window))
        });
        app
    }

    /// The top left of the whole screen.
    #[allow(dead_code, reason = "the retro tests use it")]
    pub fn screenshot(&self, size: (u16, u16)) -> RgbImage {
        self.capture(self.x.setup().roots[0].root, (0, 0), size)
    }

    fn capture(&self, window: u32, (x, y): (i16, i16), (width, height): (u16, u16)) -> RgbImage {
        let request = self.x.get_image(ImageFormat::Z_PIXMAP, window, x, y, width, height, !0);
        let bgrx = request.unwrap().reply().unwrap().data;
        let rgb = bgrx.chunks(4).flat_map(|pixel| [pixel[2], pixel[1], pixel[0]]).collect();
        RgbImage::from_raw(width.into(), height.into(), rgb).unwrap()
    }

    pub fn windows(&self) -> Vec<u32> {
        let is_shown = |window: &u32| {
            let attributes = self.x.get_window_attributes(*window).unwrap().reply();
            attributes.is_ok_and(|attributes| attributes.map_state == MapState::VIEWABLE)
        };
        let tree = self.x.query_tree(self.x.setup().roots[0].root).unwrap().reply().unwrap();
        tree.children.into_iter().filter(is_shown).collect()
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // Asked politely, it removes its socket.
        let _ = Command::new("sh").args(["-c", &format!("kill {}", self.server.id())]).status();
        let _ = self.server.wait();
    }
}

pub struct App<'a> {
    pub desktop: &'a Desktop,
    pub folder: Folder,
    pub window: u32,
    pub process: Child,
    scale: f32,
}

/// The lab's picture in the window, and the command that the window gave for it.
pub struct Shown {
    pub command: String,
    pub picture: RgbImage,
    pub corner: (u32, u32),
}

impl App<'_> {
    /// `WINDOW` in `args` stands for the window.
    pub fn xdotool(&self, args: &str) {
        let args = args.replace("WINDOW", &self.window.to_string());
        self.folder.output(&format!("DISPLAY={} xdotool {args}", self.desktop.display));
    }

    /// With no window manager, nothing else gives the window the keyboard.
    pub fn key(&self, keys: &str) {
        self.xdotool(&format!("windowfocus --sync WINDOW key {keys}"));
    }

    pub fn click_pixel(&self, x: u32, y: u32) {
        self.xdotool(&format!("mousemove --window WINDOW {x} {y} click 1"));
    }

    /// Clicks a place in the panels, given as at scale factor 1.
    pub fn click(&self, (x, y): (f32, f32)) {
        self.click_pixel((x * self.scale) as u32, (y * self.scale) as u32);
    }

    /// Clicks a place in the picture, and waits until the window has hidden and grabbed the pointer.
    pub fn capture_mouse(&self, place: (f32, f32)) {
        self.xdotool("windowfocus --sync WINDOW");
        self.click(place);
        wait_for("the mouse to be captured", || self.has_mouse().then_some(()));
    }

    /// Whether the pointer is invisible and cannot leave the window.
    pub fn has_mouse(&self) -> bool {
        let x = &self.desktop.x;
        x.xfixes_query_version(4, 0).unwrap().reply().unwrap();
        // A cursor that has never been shown has no image yet.
        let cursor = x.xfixes_get_cursor_image().unwrap().reply();
        if !cursor.is_ok_and(|cursor| cursor.cursor_image.iter().all(|argb| argb >> 24 == 0)) {
            return false;
        }
        self.xdotool("mousemove 1919 1079");
        let pointer = x.query_pointer(self.window).unwrap().reply().unwrap();
        pointer.win_x < self.size().0 as i16
    }

    pub fn wait_for_title(&self, part: &str) {
        wait_for(part, || {
            let name = self.desktop.x.get_property(
                false,
                self.window,
                AtomEnum::WM_NAME,
                AtomEnum::ANY,
                0,
                256,
            );
            let title = String::from_utf8(name.unwrap().reply().unwrap().value).unwrap();
            (title.contains("rasterlab") && title.contains(part)).then_some(())
        });
    }

    pub fn size(&self) -> (u16, u16) {
        let geometry = self.desktop.x.get_geometry(self.window).unwrap().reply().unwrap();
        (geometry.width, geometry.height)
    }

    pub fn screenshot(&self) -> RgbImage {
        self.capture((0, 0), self.size())
    }

    pub fn capture(&self, corner: (i16, i16), size: (u16, u16)) -> RgbImage {
        self.desktop.capture(self.window, corner, size)
    }

    pub fn count_pixels(&self, is_counted: impl Fn([u8; 3]) -> bool) -> usize {
        self.screenshot().pixels().filter(|pixel| is_counted(pixel.0)).count()
    }

    /// Whether there is text in the color of errors.
    pub fn shows_an_error(&self) -> bool {
        self.count_pixels(|[red, green, blue]| {
            red > 235 && green.abs_diff(145) < 9 && blue.abs_diff(135) < 9
        }) > 100
    }

    pub fn clipboard(&self) -> String {
        self.folder
            .run(&format!("xclip -display {} -selection clipboard -out", self.desktop.display))
            .stdout
    }

    /// Presses `keys` until the clipboard holds text that is `wanted`.
    #[track_caller]
    pub fn copy(&self, keys: &str, wanted: impl Fn(&str) -> bool) -> String {
        wait_for("the copied command", || {
            self.key(keys);
            std::thread::sleep(Duration::from_millis(150));
            Some(self.clipboard()).filter(|text| wanted(text))
        })
    }

    /// Waits until the window's `render` command has `part`, and the window shows exactly its picture.
    #[track_caller]
    pub fn wait_to_show(&self, part: &str) -> Shown {
        wait_for(part, || {
            let command = self.copy("ctrl+shift+c", |text| {
                text.starts_with("rasterlab render") && text.contains(part)
            });
            let elsewhere = Folder::new();
            elsewhere.output(&command);
            let picture = elsewhere.image(&elsewhere.files()[0]);
            Some(Shown { corner: locate(&picture, &self.screenshot())?, command, picture })
        })
    }

    /// The processor time that it has used, in the kernel's ticks of 10 ms.
    pub fn ticks(&self) -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.process.id())).unwrap();
        stat.rsplit(')')
            .next()
            .unwrap()
            .split_whitespace()
            .skip(11)
            .take(2)
            .map(|n| n.parse::<u64>().unwrap())
            .sum()
    }

    /// Waits for a whole second in which it does no work.
    pub fn wait_until_idle(&self) {
        wait_for("the window to rest", || {
            let before = self.ticks();
            std::thread::sleep(Duration::from_secs(1));
            (self.ticks() == before).then_some(())
        });
    }

    /// Ctrl+Q must end it, with status 0.
    pub fn quit(&mut self) {
        self.key("ctrl+q");
        assert_eq!(wait_for("it to quit", || self.process.try_wait().unwrap()).code(), Some(0));
    }
}

impl Drop for App<'_> {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
