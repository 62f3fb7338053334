//! Begin and end, vertices, and the current values that each vertex takes along.

use nalgebra_glm::{Vec4, vec4};

use super::prelude::*;
use crate::retro::objects::Op;
use crate::retro::state::{COLOR, EDGE_FLAG, FOG_COORD, NORMAL, SECONDARY_COLOR, Slot, TEX_COORD};
use crate::retro::trace::{Arguments, Call};

/// # Vertices
impl Gl {
    /// `glBegin`.
    #[inline(always)]
    pub fn begin(&mut self, primitive: Primitive) {
        self.op(call!(move glBegin, primitive), || Op::Begin(primitive));
    }

    /// `glEnd`.
    #[inline(always)]
    pub fn end(&mut self) {
        self.op(call!(move glEnd), || Op::End);
    }

    /// `glVertex2f`.
    #[inline(always)]
    pub fn vertex2(&mut self, x: f32, y: f32) {
        self.op(call!(move glVertex2f, x, y), || Op::Vertex(vec4(x, y, 0.0, 1.0)));
    }

    /// `glVertex3f`.
    #[inline(always)]
    pub fn vertex3(&mut self, x: f32, y: f32, z: f32) {
        self.op(call!(move glVertex3f, x, y, z), || Op::Vertex(vec4(x, y, z, 1.0)));
    }

    /// `glVertex3fv`.
    #[inline(always)]
    pub fn vertex3v(&mut self, position: impl Into<[f32; 3]>) {
        let [x, y, z] = position.into();
        self.vertex3(x, y, z);
    }

    /// `glVertex4f`.
    #[inline(always)]
    pub fn vertex4(&mut self, x: f32, y: f32, z: f32, w: f32) {
        self.op(call!(move glVertex4f, x, y, z, w), || Op::Vertex(vec4(x, y, z, w)));
    }

    /// `glNormal3f`.
    #[inline(always)]
    pub fn normal3(&mut self, x: f32, y: f32, z: f32) {
        self.attribute(call!(move glNormal3f, x, y, z), NORMAL, vec4(x, y, z, 1.0));
    }

    /// `glNormal3fv`.
    #[inline(always)]
    pub fn normal3v(&mut self, normal: impl Into<[f32; 3]>) {
        let [x, y, z] = normal.into();
        self.normal3(x, y, z);
    }

    /// `glColor3f`.
    #[inline(always)]
    pub fn color3(&mut self, red: f32, green: f32, blue: f32) {
        self.attribute(call!(move glColor3f, red, green, blue), COLOR, vec4(red, green, blue, 1.0));
    }

    /// `glColor3fv`.
    #[inline(always)]
    pub fn color3v(&mut self, color: impl Into<[f32; 3]>) {
        let [red, green, blue] = color.into();
        self.color3(red, green, blue);
    }

    /// `glColor4f`.
    #[inline(always)]
    pub fn color4(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        self.attribute(
            call!(move glColor4f, red, green, blue, alpha),
            COLOR,
            vec4(red, green, blue, alpha),
        );
    }

    /// `glSecondaryColor3f`: added after texturing, under `ColorSum`.
    #[inline(always)]
    pub fn secondary_color3(&mut self, red: f32, green: f32, blue: f32) {
        let color = vec4(red, green, blue, 1.0);
        self.attribute(call!(move glSecondaryColor3f, red, green, blue), SECONDARY_COLOR, color);
    }

    /// `glTexCoord2f`.
    #[inline(always)]
    pub fn tex_coord2(&mut self, s: f32, t: f32) {
        self.attribute(call!(move glTexCoord2f, s, t), TEX_COORD, vec4(s, t, 0.0, 1.0));
    }

    /// `glTexCoord4f`.
    #[inline(always)]
    pub fn tex_coord4(&mut self, s: f32, t: f32, r: f32, q: f32) {
        self.attribute(call!(move glTexCoord4f, s, t, r, q), TEX_COORD, vec4(s, t, r, q));
    }

    /// `glMultiTexCoord4f`.
    #[inline(always)]
    pub fn multi_tex_coord4(&mut self, unit: Unit, s: f32, t: f32, r: f32, q: f32) {
        let slot = TEX_COORD + unit as usize;
        self.attribute(call!(move glMultiTexCoord4f, unit, s, t, r, q), slot, vec4(s, t, r, q));
    }

    /// `glFogCoordf`: the distance that fog uses under [`FogSource::FogCoord`].
    #[inline(always)]
    pub fn fog_coord(&mut self, distance: f32) {
        self.attribute(call!(move glFogCoordf, distance), FOG_COORD, vec4(distance, 0.0, 0.0, 1.0));
    }

    /// `glEdgeFlag`: whether the edges that start at the next vertices show in line and point mode.
    #[inline(always)]
    pub fn edge_flag(&mut self, shows: bool) {
        self.attribute(call!(move glEdgeFlag, shows), EDGE_FLAG, vec4(shows.into(), 0.0, 0.0, 1.0));
    }

    /// `glIndexf`. In RGBA mode only a query reads it.
    pub fn index(&mut self, index: f32) {
        self.anywhere(call!(move glIndexf, index), move |machine| {
            machine.state.current_index = index;
            Ok(())
        });
    }

    /// `glRectf`.
    pub fn rect(&mut self, x1: f32, y1: f32, x2: f32, y2: f32) {
        self.command(call!(move glRectf, x1, y1, x2, y2), move |machine| {
            machine.begin(Primitive::Polygon)?;
            for [x, y] in [[x1, y1], [x2, y1], [x2, y2], [x1, y2]] {
                machine.vertex(vec4(x, y, 0.0, 1.0));
            }
            machine.end()
        });
    }

    #[inline(always)]
    fn attribute(&mut self, call: Call<impl Arguments>, slot: Slot, value: Vec4) {
        self.op(call, || Op::Attribute(slot, value));
    }
}
