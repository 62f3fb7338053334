//! What the browser and the command line know of a lab before it runs.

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
    /// Each further gesture or key, with its effect.
    gestures: &'static [(&'static str, &'static str)],
    pub(crate) takes_keys: bool,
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
            gestures: &[],
            takes_keys: false,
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

    /// What a click in the picture does, as in "pick a snowman".
    pub const fn click(self, does: &'static str) -> Self {
        Self { click: Some(does), ..self }
    }

    /// For a lab that draws [handles](super::Handle): tells the user that they can be dragged.
    pub const fn handles(self) -> Self {
        Self { gestures: &[("drag a ring", "move it")], ..self }
    }

    /// For a lab that asks for [`Frame::keys`](super::Frame::keys).
    pub const fn driven(self) -> Self {
        Self { gestures: &[("arrows or WASD", "drive")], takes_keys: true, ..self }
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
        let camera = [("drag", "orbit"), ("right-drag", "pan"), ("scroll", "zoom")];
        let click = self.click.map(|does| ("click", does));
        let own = self.gestures.iter().copied().chain(click);
        own.chain(self.orbit.into_iter().flat_map(|_| camera)).collect()
    }
}
