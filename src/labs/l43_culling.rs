//! The fastest triangle is the one that is never sent. Five ways to know that it would not be seen.

use rasterlab::gl::{Face, Query, QueryKind};
use rasterlab::lab::{Handle, Setting};
use rasterlab::prelude::*;
use rasterlab::scene::{Lens, Mark};

use crate::helpers::algorithms::bounds::Aabb;
use crate::helpers::algorithms::frustum::{Frustum, Side, side_of_box};
use crate::helpers::algorithms::portals::{self, Window};
use crate::helpers::algorithms::tree::Tree;
use crate::helpers::algorithms::{bezier, bvh};
use crate::helpers::diagram::{Diagram, DiagramRenderer};
use crate::helpers::pane::Pane;
use crate::helpers::props::maze::{self, HALF};
use crate::helpers::{objects, palette};

options! {
    /// Where you stand; or drag it in the plan. y is not used.
    position: Vec3 = vec3(-9.3, 0.0, 11.2), in -11.5..=11.5;
    /// Leave out the triangles that face away.
    back_face: bool = true;
    /// Leave out what is outside the six planes, by a tree of boxes.
    frustum: bool = true;
    /// Leave out what is fewer pixels high than this. Only this changes the picture.
    detail: f32 = 0.0, in 0.0..=40.0;
    /// Leave out what no chain of doors shows.
    portals: bool = true;
    /// Draw each box first, invisibly, and leave the thing out if no sample of that passes.
    occlusion: bool = true;
}

/// What became of a thing.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Drawn,
    Frustum,
    Detail,
    Portal,
    Occlusion,
}

const FATES: [(&str, Vec3); 5] = [
    ("drawn", palette::GREEN),
    ("frustum", palette::PALE),
    ("detail", palette::BLUE),
    ("portal", palette::ORANGE),
    ("occlusion", palette::PURPLE),
];
const EYE_HEIGHT: f32 = 1.6;
const PROBE: Setting<DrawState> = Setting::new("probe", DrawState::hidden);

pub struct Culling {
    renderer: DiagramRenderer,
    plan: Program,
    building: Object,
    ground: Object,
    cube: Object,
    things: Vec<(Object, Aabb)>,
    tree: Tree,
    samples: Query,
}

impl Lab for Culling {
    const ABOUT: About = About::new(43, "culling", "Culling")
        .summary("Back faces, the frustum, detail, portals and occlusion, with a plan of what is left out.")
        .lesson(include_str!("../../assets/lessons/43-culling.md"))
        .orbit(Orbit::new(-17.0, 0.0, 5.0))
        .handles()
        .settings(&[&PROBE]);

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let teapot = Object::new(gl, &bezier::teapot(4).scaled(0.29, 0.38, 0.29))?.glossy(0.4);
        let thing = |(number, (place, size)): (usize, (Vec3, f32))| {
            let model = glm::translation(&place)
                * glm::rotation(number as f32, &Vec3::y())
                * glm::scaling(&Vec3::repeat(size));
            (
                teapot.placed(model).colored(palette::nth(number)),
                Aabb::around(place + Vec3::y() * 0.6 * size, vec3(1.0, 0.61, 1.0) * size),
            )
        };
        let things = Vec::from_iter(maze::things().into_iter().enumerate().map(thing));
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            plan: Program::new(gl, shaders, &["common/object.vert", "43-culling/plan.frag"])?,
            building: Object::new(gl, &MeshData::from_iter([maze::walls(), maze::floor()]))?,
            ground: Object::new(gl, &shapes::plane(2.0 * HALF, 2.0 * HALF, 1))?,
            cube: Object::new(gl, &shapes::cuboid(2.0, 2.0, 2.0))?,
            tree: bvh::top_down(things.iter().map(|(_, bounds)| *bounds)),
            things,
            samples: Query::new(gl, QueryKind::SamplesPassed)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let [rect, room] = Pane::split(frame.size(), 0.52);
        let eye = vec3(options.position.x, EYE_HEIGHT, options.position.z);
        let view =
            glm::rotation(-frame.orbit().yaw.to_radians(), &Vec3::y()) * glm::translation(&-eye);
        // Shifting the picture looks down without tilting, so that door posts stay upright in it.
        let lens = Lens { field_of_view: 45.0, near: 0.05, far: 40.0 };
        let pane = Pane {
            rect,
            camera: Camera { view, projection: lens.projection(rect.size.aspect()) }
                .shifted(0.0, 0.45),
        };
        let to_clip = pane.camera.projection * view;
        let mut fates = self.cull(frame, options, &pane, eye);

        let Self { renderer, plan, building, ground, cube, things, samples, .. } = self;
        let state = if options.back_face {
            DrawState::opaque().cull(Face::Back)
        } else {
            DrawState::opaque()
        };
        renderer.clear(frame)?;
        renderer.objects(frame, &pane, [&*building], &state)?;
        pane.pass(frame, "things", |pass| {
            for ((thing, bounds), fate) in
                things.iter().zip(&mut fates).filter(|(_, fate)| **fate == Fate::Drawn)
            {
                if options.occlusion && !bounds.overlaps(&Aabb::around(eye, Vec3::repeat(0.2))) {
                    // Waiting for the answer is simple, and slow. Games use the one of the frame before.
                    let proxy = cube
                        .placed(glm::translation(&bounds.center()) * glm::scaling(&bounds.half()));
                    samples.measure(|| {
                        renderer.draw(pass, &pane.camera, [&proxy], &frame.setting(&PROBE))
                    })?;
                    if samples.result()? == 0 {
                        *fate = Fate::Occlusion;
                        continue;
                    }
                }
                renderer.draw(pass, &pane.camera, [thing], &state)?;
            }
            Ok(())
        })?;

        let (mut board, mut diagram) =
            (Pane::board(room, vec2(-12.5, -17.0), Vec2::repeat(12.5)), Diagram::flat());
        board.camera.view = glm::rotation(90f32.to_radians(), &Vec3::x());
        board.camera.set_on(plan.set("u_to_clip", to_clip)?)?;
        board.pass(frame, "plan", |pass| ground.draw(pass, plan, &DrawState::overlay()))?;
        maze::wall_lines()
            .into_iter()
            .for_each(|[from, to]| diagram.line(from, to, palette::BLACK, 3.0));
        diagram.marks.extend(things.iter().zip(&fates).map(|((_, own), &fate)| {
            Mark::dot(own.center(), FATES[fate as usize].1, 4.0 + 11.0 * own.half().x)
        }));
        diagram.handle(Handle::new("position", options.position), palette::RED, "");
        let legend = [(-8.0, 13.5), (0.0, 13.5), (8.0, 13.5), (-4.5, 15.6), (4.5, 15.6)];
        for ((number, (name, color)), (x, z)) in FATES.into_iter().enumerate().zip(legend) {
            diagram.text(vec3(x, 0.0, z), name, if number == 1 { palette::GRAY } else { color });
            frame.readout(name, fates.iter().filter(|&&fate| fate as usize == number).count());
        }
        renderer.diagram(frame, &board, &diagram)?;
        frame.readout(
            "triangles",
            objects::triangle_count(&things[0].0)
                * fates.iter().filter(|&&fate| fate == Fate::Drawn).count(),
        );
        frame.readout("back-faces", if options.back_face { "left out" } else { "drawn" });
        Ok(())
    }
}

impl Culling {
    /// The tests that need no GPU, from the cheapest on.
    fn cull(&self, frame: &Frame, options: &Options, pane: &Pane, eye: Vec3) -> Vec<Fate> {
        let to_clip = pane.camera.projection * pane.camera.view;
        let (frustum, mut tests) = (Frustum::new(&to_clip), 0);
        let mut may_be_seen = |bounds: &Aabb| {
            tests += usize::from(options.frustum);
            !options.frustum || frustum.side(|plane| side_of_box(plane, bounds)) != Side::Outside
        };
        let windows = portals::visible(&maze::doors(), maze::room_at(eye), eye, &to_clip);

        let mut fates = vec![Fate::Frustum; self.things.len()];
        for number in self.tree.search(&mut may_be_seen) {
            let bounds = &self.things[number as usize].1;
            let pixels = bounds.half().y * pane.camera.projection.m22 * pane.size().y
                / (bounds.center() - eye).norm();
            // Between them, the two diagonals of its box reach as far to each side as it does.
            let diagonals = [1.0, -1.0].map(|z| {
                portals::window_of(
                    [bounds.point(vec3(-1.0, 0.0, -z)), bounds.point(vec3(1.0, 0.0, z))],
                    &to_clip,
                )
            });
            let shows_it = |&(room, (left, right)): &(usize, Window)| {
                room == maze::room_at(bounds.center())
                    && diagonals.iter().any(|own| own.0 <= right && left <= own.1)
            };
            fates[number as usize] = match () {
                () if !may_be_seen(bounds) => Fate::Frustum,
                () if pixels < options.detail => Fate::Detail,
                () if options.portals && !windows.iter().any(shows_it) => Fate::Portal,
                () => Fate::Drawn,
            };
        }
        frame.readout("box-tests", tests);
        fates
    }
}
