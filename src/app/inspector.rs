//! The open inspector: the step that is chosen, and the picture of one of its buffers or textures.

use super::player::Player;
use crate::gl::inspect::{Capture, Content, Inspection, Snapshot, Step};
use crate::gl::{self, Context, Format, Framebuffer};
use crate::lab::{Listing, Readout};

pub const NAN_COLOR: [u8; 4] = [255, 0, 255, 255];

pub struct Inspector {
    /// Past the end, it means the last.
    pub chosen: usize,
    /// The name of the snapshot to show, if the step has one of that name.
    pub wanted_snapshot: String,
    /// The chosen step's tables and shaders, and the calls of the lab's set-up.
    pub listings: Vec<(String, Readout)>,
    found: Option<Inspection>,
    is_stale: bool,
    painted: Option<Painted>,
}

/// A snapshot in colors that the eye can tell.
pub struct Painted {
    name: String,
    pub colors: Vec<[u8; 4]>,
    pub picture: Framebuffer,
    pub nans: usize,
    /// The depths that are shown as black and as white.
    pub range: Option<[f32; 2]>,
}

impl Inspector {
    pub fn new() -> Self {
        // With a listing from the start, the picture has its final size when it is first inspected.
        let (wanted_snapshot, listings) = (String::new(), listings_of(&Capture::default(), ""));
        Self {
            chosen: usize::MAX,
            wanted_snapshot,
            listings,
            found: None,
            is_stale: true,
            painted: None,
        }
    }

    pub fn steps(&self) -> &[Step] {
        self.found.as_ref().map_or(&[], |found| &found.steps)
    }

    pub fn snapshots(&self) -> &[Snapshot] {
        self.capture().map_or(&[], |capture| &capture.snapshots)
    }

    pub fn shown(&self) -> Option<(&Snapshot, &Painted)> {
        let painted = self.painted.as_ref()?;
        Some((self.snapshots().iter().find(|snapshot| snapshot.name == painted.name)?, painted))
    }

    pub fn step_by(&mut self, steps: isize) {
        self.chosen =
            self.chosen.saturating_add_signed(steps).min(self.steps().len().saturating_sub(1));
    }

    /// `has_drawn` is whether the player just has. Says whether anything changed.
    pub fn update(
        &mut self,
        gl: &Context,
        player: &mut Player,
        has_drawn: bool,
    ) -> Result<bool, String> {
        self.is_stale |=
            has_drawn || self.capture().is_some_and(|capture| capture.step != self.chosen);
        if self.is_stale && player.progress().is_none() {
            (self.is_stale, self.found, self.painted) = (false, None, None);
            self.found = player.inspect(self.chosen)?;
            if let Some((step, listings)) = self
                .capture()
                .map(|capture| (capture.step, listings_of(capture, &player.set_up_calls())))
            {
                (self.chosen, self.listings) = (step, listings);
            }
        }
        let snapshots = self.snapshots();
        let snapshot = snapshots
            .iter()
            .find(|snapshot| snapshot.name == self.wanted_snapshot)
            .or(snapshots.first());
        let Some(snapshot) = snapshot
            .filter(|snapshot| self.painted.as_ref().is_none_or(|old| old.name != snapshot.name))
        else {
            return Ok(false);
        };
        self.painted = Some(paint(gl, snapshot).map_err(|error| error.to_string())?);
        Ok(true)
    }

    fn capture(&self) -> Option<&Capture> {
        self.found.as_ref()?.capture.as_ref()
    }
}

fn listings_of(capture: &Capture, set_up: &str) -> Vec<(String, Readout)> {
    let Capture { state, uniforms, vertices, calls, shaders, .. } = capture;
    let tables =
        [("state", state), ("uniforms", uniforms), ("vertices", vertices), ("calls", calls)];
    let tables =
        tables.map(|(name, text)| (name, text.as_str())).into_iter().chain([("set-up", set_up)]);
    let tables = tables.map(|(name, text)| (name, Listing::new(text, "txt")));
    let shaders = shaders.iter().map(|(file, text)| {
        (file.rsplit(['/', '\\']).next().unwrap_or(file), Listing::new(text, "glsl"))
    });
    tables.chain(shaders).map(|(name, listing)| (name.into(), listing.into())).collect()
}

fn paint(gl: &Context, snapshot: &Snapshot) -> gl::Result<Painted> {
    // Perspective crowds all depths near 1, where they would look alike.
    let drawn = snapshot.values.iter().map(|value| value[0]).filter(|&depth| depth < 1.0);
    let range = (snapshot.content == Content::Depth)
        .then(|| drawn.fold([1.0, 0.0], |[low, high], depth| [depth.min(low), depth.max(high)]))
        .filter(|[low, high]| low < high);
    let [low, high] = range.unwrap_or([0.0, 1.0]);
    let color_of = |value: &[f32; 4]| {
        let [red, green, blue] = match (snapshot.content, value[0]) {
            _ if value.iter().any(|channel| channel.is_nan()) => return NAN_COLOR,
            (Content::Color, _) => [value[0], value[1], value[2]],
            (Content::Gray, gray) => [gray; 3],
            (Content::Depth, 1.0) => [0.72, 0.84, 1.0],
            (Content::Depth, depth) => [0.1 + 0.9 * (depth - low) / (high - low); 3],
            (Content::Stencil, 0.0) => [0.2, 0.22, 0.28],
            // Steps of the golden angle keep neighboring values far apart.
            (Content::Stencil, mark) => {
                [3.4, 4.9, 1.0].map(|phase| 0.6 + 0.38 * (2.4 * mark + phase).cos())
            }
        };
        [red, green, blue, 1.0].map(|channel| (channel * 255.0 + 0.5) as u8)
    };
    let colors = Vec::from_iter(snapshot.values.iter().map(color_of));
    let picture = Framebuffer::new(gl, snapshot.size, &[Format::Rgba8])?;
    picture.color(0)?.write(&colors)?;
    let nans =
        snapshot.values.iter().filter(|value| value.iter().any(|channel| channel.is_nan())).count();
    Ok(Painted { name: snapshot.name.clone(), colors, picture, nans, range })
}

#[cfg(test)]
mod tests {
    use crate::gl::{Shaders, Size};
    use crate::lab::{Runner, View};

    #[test]
    fn it_ends_at_each_labs_picture_and_leaves_no_trace() {
        let gl = crate::platform::headless().unwrap();
        for (&lab, pipeline) in
            crate::labs::ALL.iter().flat_map(|lab| [(lab, "core"), (lab, "retro")])
        {
            let mut view = View::of(lab);
            if view.set("pipeline", pipeline).is_err() && pipeline == "retro" {
                continue;
            }
            view.size = Size::new(64, 48);
            let mut runner = Runner::open(&gl, &Shaders::default(), lab).unwrap();
            let picture = runner.render(&view).unwrap();

            let found = runner.inspect(&view, usize::MAX).unwrap();
            let color = &found.capture.as_ref().unwrap().snapshots[0];
            let rows = color.values.chunks(64).rev().flatten();
            let seen =
                rows.map(|value| [0, 1, 2].map(|channel| (value[channel] * 255.0).round() as u8));
            assert!(seen.eq(picture.pixels.iter().copied()), "{} by {pipeline}", lab.name());

            runner.inspect(&view, found.steps.len() / 2).unwrap();
            runner.render(&View { time: 1.0, size: Size::new(8, 8), ..view.clone() }).unwrap();
            assert!(runner.render(&view).unwrap().pixels == picture.pixels, "{}", lab.name());
        }
    }
}
