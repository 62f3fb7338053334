//! Puts the pictures on the screen, in the room that the panels have left for them.

use super::inspector::Inspector;
use super::player::Player;
use crate::gl::{Context, DrawState, Framebuffer, Rect, Result, Shaders};
use crate::scene::Screen;

#[derive(Clone, Copy)]
pub enum Showing {
    Picture(Rect),
    /// The inspector's.
    Snapshot(Rect),
    /// Yours, and the expected.
    Beside(Rect, Rect),
    /// With the share that shows yours.
    Wipe(Rect, f32),
    Difference(Rect),
}

#[derive(Default)]
pub struct Compositor {
    compare: Option<Screen>,
}

impl Compositor {
    pub fn draw(
        &mut self,
        gl: &Context,
        screen: &Framebuffer,
        showing: Showing,
        player: &Player,
        inspector: Option<&Inspector>,
    ) -> Result<()> {
        let blit = |picture: Option<&Framebuffer>, rect| {
            picture.map_or(Ok(()), |own| own.blit(screen, rect))
        };
        let (rect, wipe) = match showing {
            Showing::Picture(rect) => return blit(player.shown(), rect),
            Showing::Snapshot(rect) => {
                return blit(
                    inspector.and_then(Inspector::shown).map(|(_, painted)| &painted.picture),
                    rect,
                );
            }
            Showing::Beside(yours, expected) => {
                return blit(player.shown(), yours).and(blit(player.expected(), expected));
            }
            Showing::Wipe(rect, share) => (rect, Some(share)),
            Showing::Difference(rect) => (rect, None),
        };
        let Some((yours, expected)) = player.shown().zip(player.expected()) else { return Ok(()) };
        let compare = match self.compare.take() {
            Some(compare) => compare,
            None => Screen::new(gl, &Shaders::default(), "window/compare.frag")?,
        };
        let compare = self.compare.insert(compare);
        (compare.program.set("u_yours", yours.color(0)?)?.set("u_expected", expected.color(0)?)?)
            .set("u_difference", wipe.is_none())?
            .set("u_wipe", wipe.unwrap_or_default())?;
        screen.pass("comparison", |pass| compare.draw(&pass.viewport(rect), &DrawState::overlay()))
    }
}
