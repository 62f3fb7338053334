//! A figure that compares antialiased pictures. The chosen picture is on top. Below it are three
//! magnified details, and the positions of the samples in one pixel.

use rasterlab::gl::{Size, Texture};
use rasterlab::lab::Handle;
use rasterlab::prelude::*;

use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, rectangle};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

/// The magnifier's width, in pixels of the picture.
const MAGNIFIED_PIXELS: f32 = 14.0;
/// The sizes of the picture and of a panel below it, in the figure's own units.
const PICTURE_SIZE: Vec2 = Vec2::new(4.0, 2.0);
const PANEL_SIDE: f32 = 0.94;

/// What the figure shows. The textures have one size, and hold linear light.
pub struct Pictures<'a> {
    pub one_sample: &'a Texture,
    pub chosen: &'a Texture,
    pub converged: &'a Texture,
    pub method_name: &'a str,
    /// `None` if only the driver knows them.
    pub sample_positions: Option<&'a [Vec2]>,
}

pub struct SamplingFigure {
    renderer: DiagramRenderer,
    program: Program,
    square: Object,
}

impl SamplingFigure {
    pub fn new(gl: &Context, shaders: &Shaders) -> gl::Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(
                gl,
                shaders,
                &["common/object.vert", "34-antialiasing/show.frag"],
            )?,
            square: Object::new(gl, &shapes::surface(1, 1, |u, v| vec3(u, v, 0.0)))?,
        })
    }

    /// The x and y of `magnifier` go from −1 to 1 across the picture.
    pub fn draw(&self, frame: &Frame, pictures: &Pictures, magnifier: Vec3) -> gl::Result<()> {
        let pane = Pane::board(frame.size().into(), vec2(-2.08, -2.3), vec2(2.08, 1.06));
        self.renderer.clear(frame)?;
        pane.camera.set_on(&self.program)?;
        self.program.set("u_part", &[Vec2::zeros(), Vec2::repeat(1.0)][..])?;
        self.show(frame, pictures.chosen, -PICTURE_SIZE / 2.0, PICTURE_SIZE)?;

        // The magnified part, in texture coordinates.
        let size = pictures.chosen.size();
        let pixels = vec2(size.width, size.height).cast::<f32>();
        let first_pixel = magnified_pixel(magnifier, size).add_scalar(-MAGNIFIED_PIXELS / 2.0);
        let part_corner = first_pixel.component_div(&pixels);
        let part_size = pixels.map(|side| MAGNIFIED_PIXELS / side);
        self.program.set("u_part", &[part_corner, part_size][..])?;

        let mut diagram = Diagram::flat();
        let details = [
            (pictures.one_sample, "one sample"),
            (pictures.chosen, pictures.method_name),
            (pictures.converged, "converged"),
        ];
        for (panel, (texture, title)) in details.into_iter().enumerate() {
            self.show(frame, texture, panel_corner(panel), Vec2::repeat(PANEL_SIDE))?;
            add_title(&mut diagram, panel, title);
        }
        add_pixel_panel(&mut diagram, details.len(), pictures.sample_positions);

        let frame_corner = part_corner.add_scalar(-0.5).component_mul(&PICTURE_SIZE);
        let frame_size = part_size.component_mul(&PICTURE_SIZE);
        diagram.outline(&rectangle(frame_corner, frame_size), palette::RED, BOLD);
        let to_figure = glm::scaling(&(PICTURE_SIZE / 2.0).push(1.0));
        diagram.handles.push(Handle::new("magnifier", magnifier).within(to_figure));
        self.renderer.diagram(frame, &pane, &diagram)
    }

    /// Draws the part of `texture` that `u_part` selects into a rectangle of the figure.
    fn show(&self, frame: &Frame, texture: &Texture, corner: Vec2, size: Vec2) -> gl::Result<()> {
        let placement = glm::translation(&corner.push(0.0)) * glm::scaling(&size.push(1.0));
        let square = self.square.placed(placement).textured(texture);
        frame.pass("show", |pass| square.draw(pass, &self.program, &DrawState::overlay()))
    }
}

/// The column and row of the pixel under the magnifier's center, in a picture of this `size`.
pub fn magnified_pixel(magnifier: Vec3, size: Size) -> Vec2 {
    let pixels = vec2(size.width, size.height).cast::<f32>();
    let uv = magnifier.xy().add_scalar(1.0) / 2.0;
    uv.component_mul(&pixels).map(f32::floor).inf(&pixels.add_scalar(-1.0))
}

/// The bottom left corner of a panel. They are counted from the left.
fn panel_corner(panel: usize) -> Vec2 {
    vec2(1.02 * panel as f32 - 2.0, -2.03)
}

fn add_title(diagram: &mut Diagram, panel: usize, title: &str) {
    let below = panel_corner(panel) + vec2(PANEL_SIDE / 2.0, -0.12);
    diagram.text(below.push(0.0), title, palette::BLACK);
}

/// A panel that stands for one pixel, with a dot for each sample.
fn add_pixel_panel(diagram: &mut Diagram, panel: usize, sample_positions: Option<&[Vec2]>) {
    let corner = panel_corner(panel);
    diagram.fill(&rectangle(corner, Vec2::repeat(PANEL_SIDE)), palette::WHITE, 1.0);
    add_title(diagram, panel, "one pixel");
    match sample_positions {
        Some(positions) => {
            for position in positions {
                diagram.dot((corner + position * PANEL_SIDE).push(0.0), palette::RED);
            }
        }
        None => {
            let center = corner.add_scalar(PANEL_SIDE / 2.0);
            diagram.text(center.push(0.0), "the driver's", palette::GRAY);
        }
    }
}
