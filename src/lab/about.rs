//! What the browser and the command line know of a lab before it runs.

use super::FlyCamera;
use crate::scene::Orbit;

/// Each chapter's first lab number, and its title.
const CHAPTERS: [(u32, &str); 9] = [
    (0, "Geometry and transforms"),
    (11, "Visibility"),
    (18, "Light"),
    (25, "Textures"),
    (31, "Framebuffers"),
    (36, "Retro OpenGL"),
    (41, "Large scenes"),
    (48, "Rays"),
    (51, "Your own labs"),
];

/// A lab's description.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct About {
    pub(crate) number: u32,
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) lesson: &'static str,
    pub(crate) orbit: Option<Orbit>,
    pub(crate) click: Option<&'static str>,
    has_handles: bool,
    /// The keys of a game, each with its effect.
    keys: &'static [(&'static str, &'static str)],
    /// What the arrow keys do.
    pub(crate) arrow_keys: Option<&'static str>,
    pub(crate) fly_camera: Option<FlyCamera>,
    pub(crate) captures_mouse: bool,
    pub(crate) samples: u32,
}

impl About {
    /// `name` is what users type, in lower case with hyphens. The number decides the chapter; 1
    /// to 50 are the course's.
    pub const fn new(number: u32, name: &'static str, title: &'static str) -> Self {
        Self {
            number,
            name,
            title,
            summary: "",
            lesson: "",
            orbit: None,
            click: None,
            has_handles: false,
            keys: &[],
            arrow_keys: None,
            fly_camera: None,
            captures_mouse: false,
            samples: 4,
        }
    }

    /// One sentence for the browser and for `list`.
    pub const fn summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    /// The lesson, in Markdown.
    pub const fn lesson(self, lesson: &'static str) -> Self {
        Self { lesson, ..self }
    }

    /// Where the camera starts. Without this, the mouse does not move it.
    pub const fn orbit(self, orbit: Orbit) -> Self {
        Self { orbit: Some(orbit), ..self }
    }

    /// Where the camera starts, for a lab that is seen through a fly camera and not from an orbit.
    /// The window moves it, also while the clock stands, and [`Frame::camera`](super::Frame::camera)
    /// gives it.
    pub const fn fly_camera(self, camera: FlyCamera) -> Self {
        Self { fly_camera: Some(camera), captures_mouse: true, ..self }
    }

    /// For a game that turns a camera of its own by [`Input::mouse_motion`](super::Input::mouse_motion).
    /// A click on the picture then hides the pointer and keeps it in the window, until Esc.
    pub const fn captures_mouse(self) -> Self {
        Self { captures_mouse: true, ..self }
    }

    /// Tells the user what a game's keys do, as in `&[("WASD", "walk"), ("Space", "jump")]`.
    pub const fn keys(self, keys: &'static [(&'static str, &'static str)]) -> Self {
        Self { keys, ..self }
    }

    /// What a click in the picture does, as in "pick a snowman".
    pub const fn click(self, does: &'static str) -> Self {
        Self { click: Some(does), ..self }
    }

    /// For a lab that draws [handles](super::Handle): tells the user that they can be dragged.
    pub const fn handles(self) -> Self {
        Self { has_handles: true, ..self }
    }

    /// For a lab that has no `update`, and works out its picture from
    /// [`Frame::key_log`](super::Frame::key_log). `does` is what the arrows do, as in "drive". W, A, S
    /// and D count as arrows.
    pub const fn arrow_keys(self, does: &'static str) -> Self {
        Self { arrow_keys: Some(does), ..self }
    }

    /// One sample a pixel instead of four, for a lab that smooths edges itself or must not.
    pub const fn single_sampled(self) -> Self {
        Self { samples: 1, ..self }
    }

    /// As in `21-fog`: the name of its lesson, picture and shader folder.
    pub(crate) fn slug(&self) -> String {
        format!("{:02}-{}", self.number, self.name)
    }

    /// Its chapter's number, from 1, and title.
    pub(crate) fn chapter(&self) -> (usize, &'static str) {
        let number = CHAPTERS.partition_point(|&(first, _)| first <= self.number);
        (number, CHAPTERS[number - 1].1)
    }

    /// What the user can do in the picture: each gesture with its effect.
    pub(crate) fn controls(&self) -> Vec<(&'static str, &'static str)> {
        let mut controls = Vec::new();
        if self.captures_mouse {
            controls.push(("click", "capture the mouse"));
        }
        if self.fly_camera.is_some() {
            controls.extend([("WASD", "fly"), ("E, Q", "go up, down")]);
        }
        controls.extend(self.keys);
        controls.extend(self.arrow_keys.map(|does| ("arrows or WASD", does)));
        if !self.captures_mouse {
            controls.extend(self.has_handles.then_some(("drag a ring", "move it")));
            controls.extend(self.click.map(|does| ("click", does)));
            if self.orbit.is_some() {
                controls.extend([("drag", "orbit"), ("right-drag", "pan"), ("scroll", "zoom")]);
            }
        }
        controls
    }

    /// The shortcut for pausing that is sure to work: a game may use Space itself.
    pub(crate) fn pause_key(&self) -> &'static str {
        if self.captures_mouse || !self.keys.is_empty() { "Ctrl+P" } else { "Space" }
    }
}
