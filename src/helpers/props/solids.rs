//! Transparent spheres and boxes. They have no mesh: the fragment shader intersects them with a ray
//! through each pixel.

use rasterlab::gl::Blend;
use rasterlab::prelude::*;
use rasterlab::scene::Screen;

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::diagram::{Diagram, THIN};

/// A sphere, or the box that [`box_at`] gives for it.
pub struct Solid {
    pub is_box: bool,
    pub center: Vec3,
    pub radius: f32,
    pub color: Vec3,
}

/// A box along the axes that looks about as large as the sphere of this `radius`.
pub fn box_at(center: Vec3, radius: f32) -> Aabb {
    Aabb::around(center, vec3(0.7, 0.8, 0.6) * radius)
}

pub struct SolidRenderer {
    screen: Screen,
}

impl SolidRenderer {
    pub fn new(gl: &Context, shaders: &Shaders) -> gl::Result<Self> {
        Ok(Self { screen: Screen::new(gl, shaders, "45-intersections/solid.frag")? })
    }

    /// Draws `solids` from back to front, and adds the edges of the boxes to `diagram`.
    pub fn draw(
        &self,
        frame: &Frame,
        camera: &Camera,
        mut solids: Vec<Solid>,
        diagram: &mut Diagram,
    ) -> gl::Result<()> {
        let distance = |solid: &Solid| (solid.center - camera.eye()).norm();
        solids.sort_by(|a, b| distance(b).total_cmp(&distance(a)));

        let program = &self.screen.program;
        camera.set_on(program)?;
        for Solid { is_box, center, radius, color } in solids {
            let bounds = box_at(center, radius);
            program
                .set("u_is_box", is_box)?
                .set("u_center", center)?
                .set("u_radius", radius)?
                .set("u_half", bounds.half())?
                .set("u_color", color)?;
            let state = DrawState::overlay().blend(Blend::ALPHA);
            frame.pass("a solid", |pass| self.screen.draw(pass, &state))?;
            if is_box {
                diagram.wire_box(|corner| bounds.point(corner), color, THIN);
            }
        }
        Ok(())
    }
}
