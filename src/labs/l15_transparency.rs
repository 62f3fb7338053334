//! Blending mixes a fragment with what is already there, so the order of the draws matters.

use rasterlab::gl::{Blend, BlendEquation, BlendFactor};
use rasterlab::prelude::*;

use crate::helpers::diagram::DiagramRenderer;
use crate::helpers::objects;
use crate::helpers::pane::Pane;
use crate::helpers::props::conservatory::Conservatory;

choices! {
    enum Factor {
        /// 0
        Zero,
        /// 1
        One,
        /// The fragment's alpha.
        SrcAlpha,
        /// 1 minus the fragment's alpha.
        OneMinusSrcAlpha,
        /// The stored color.
        DstColor,
    }

    enum Equation {
        /// source + destination
        Add,
        /// source − destination
        Subtract,
        /// destination − source
        ReverseSubtract,
        /// The smaller, ignoring the factors.
        Min,
        /// The larger, ignoring the factors.
        Max,
    }

    // In the order of the constants in leaf.frag.
    enum Leaves {
        /// Ignore alpha, and see the cards that they are painted on.
        Opaque,
        /// Discard the fragments below `cutoff`. Edges are hard, but no order is needed.
        AlphaTest,
        /// Blend them. Edges are soft.
        Blended,
    }
}

options! {
    /// The alpha of the red and the green glass.
    opacity: f32 = 0.5, in 0.0..=1.0;
    /// What the glass's color is multiplied by.
    source: Factor = Factor::SrcAlpha, if equation < Equation::Min;
    /// What the stored color is multiplied by.
    destination: Factor = Factor::OneMinusSrcAlpha, if equation < Equation::Min;
    /// How the two products become one color.
    equation: Equation = Equation::Add;
    /// Draw what is blended from far to near. Off, red comes first wherever you stand.
    sort: bool = true;
    /// Let what is blended write its depth. Unsorted, it then hides what is behind it.
    write_depth: bool = false;
    /// What the alpha of the fern's texture does.
    leaves: Leaves = Leaves::Blended;
    /// The least alpha that passes the test.
    cutoff: f32 = 0.5, in 0.0..=1.0, if leaves == Leaves::AlphaTest;
    /// Take the filtered colors as already multiplied by alpha. Off, the leaves get dark rims.
    premultiplied: bool = true, if leaves != Leaves::Opaque;
    /// glColorMask: whether the glass writes red.
    red: bool = true;
    /// Whether it writes green.
    green: bool = true;
    /// Whether it writes blue.
    blue: bool = true;
}

impl Options {
    fn glass_state(&self) -> DrawState {
        let factor = |factor| match factor {
            Factor::Zero => BlendFactor::Zero,
            Factor::One => BlendFactor::One,
            Factor::SrcAlpha => BlendFactor::SourceAlpha,
            Factor::OneMinusSrcAlpha => BlendFactor::OneMinusSourceAlpha,
            Factor::DstColor => BlendFactor::DestinationColor,
        };
        let equation = match self.equation {
            Equation::Add => BlendEquation::Add,
            Equation::Subtract => BlendEquation::Subtract,
            Equation::ReverseSubtract => BlendEquation::ReverseSubtract,
            Equation::Min => BlendEquation::Min,
            Equation::Max => BlendEquation::Max,
        };
        DrawState::opaque()
            .blend(Blend::new(factor(self.source), factor(self.destination)).equation(equation))
            .depth_mask(self.write_depth)
            .color_mask([self.red, self.green, self.blue, true])
    }

    fn leaf_state(&self) -> DrawState {
        if self.leaves != Leaves::Blended {
            return DrawState::opaque();
        }
        // A premultiplied color must not be multiplied by its alpha a second time.
        let source = if self.premultiplied { BlendFactor::One } else { BlendFactor::SourceAlpha };
        let blend = Blend::new(source, BlendFactor::OneMinusSourceAlpha);
        DrawState::opaque().blend(blend).depth_mask(self.write_depth)
    }

    /// What the GPU makes of glass of this `color` over `stored`.
    fn blended(&self, color: Vec3, stored: Vec3) -> Vec3 {
        let factor = |factor| match factor {
            Factor::Zero => Vec3::zeros(),
            Factor::One => Vec3::repeat(1.0),
            Factor::SrcAlpha => Vec3::repeat(self.opacity),
            Factor::OneMinusSrcAlpha => Vec3::repeat(1.0 - self.opacity),
            Factor::DstColor => stored,
        };
        let source = color.component_mul(&factor(self.source));
        let destination = stored.component_mul(&factor(self.destination));
        let mixed = match self.equation {
            Equation::Add => source + destination,
            Equation::Subtract => source - destination,
            Equation::ReverseSubtract => destination - source,
            Equation::Min => color.inf(&stored),
            Equation::Max => color.sup(&stored),
        };
        let is_written = [self.red, self.green, self.blue];
        Vec3::from_fn(|channel, _| {
            if is_written[channel] { mixed[channel].clamp(0.0, 1.0) } else { stored[channel] }
        })
    }
}

pub struct Transparency {
    renderer: DiagramRenderer,
    glass: Program,
    leaf: Program,
    scene: Conservatory,
}

impl Lab for Transparency {
    const ABOUT: About = About::new(15, "transparency", "Transparency")
        .summary(
            "Blend factors and equations, why order matters, alpha test and premultiplied alpha.",
        )
        .lesson(include_str!("../../assets/lessons/15-transparency.md"))
        .orbit(Orbit::new(10.0, 10.0, 9.3).around(1.15, 1.65, 0.0));
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            glass: Program::new(
                gl,
                shaders,
                &["common/object.vert", "15-transparency/glass.frag"],
            )?,
            leaf: Program::new(gl, shaders, &["common/object.vert", "15-transparency/leaf.frag"])?,
            scene: Conservatory::new(gl)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, glass, leaf, scene } = self;
        let pane = Pane::whole(frame);
        pane.camera.set_on(glass)?;
        pane.camera.set_on(leaf)?;
        leaf.set("u_leaves", options.leaves as i32)?
            .set("u_cutoff", options.cutoff)?
            .set("u_premultiplied", options.premultiplied)?;

        // All that is opaque comes first, in any order.
        let [red, green, blue] = &scene.disks;
        renderer.scene(frame, &pane, &scene.solids)?;
        frame.pass("blue disk", |pass| {
            blue.draw(pass, glass.set("u_opacity", 1.0)?, &DrawState::opaque())
        })?;

        // What is transparent comes last, and from far to near.
        let (glass_state, leaf_state) = (options.glass_state(), options.leaf_state());
        let mut draws = vec![(red, &*glass, glass_state), (green, &*glass, glass_state)];
        draws.extend(scene.fronds.iter().map(|frond| (frond, &*leaf, leaf_state)));
        if options.sort {
            // Each disk lies in a plane of one z, so it is the eye's own z that decides their order.
            let eye = pane.camera.eye();
            let distance = |object: &Object| (objects::position(object).z - eye.z).abs();
            draws.sort_by(|a, b| distance(b.0).total_cmp(&distance(a.0)));
        }
        glass.set("u_opacity", options.opacity)?;
        frame.pass("glass and leaves", |pass| {
            draws.iter().try_for_each(|(object, program, state)| object.draw(pass, program, state))
        })?;

        let over_blue = options.blended(Vec3::y(), Vec3::z());
        frame.readout("green-over-blue", over_blue);
        frame.readout("red-over-both", options.blended(Vec3::x(), over_blue));
        Ok(())
    }
}
