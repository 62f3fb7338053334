//! The fastest triangle is the one that is never sent. Five ways to know that it would not be seen.

use rasterlab::gl::{Face, Query, QueryKind};
use rasterlab::lab::Handle;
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

/// Whether an object is drawn, or else which test has culled it.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Drawn,
    Frustum,
    Detail,
    Portal,
    Occlusion,
}

/// The name and the color of each [`Outcome`].
const LEGEND: [(&str, Vec3); 5] = [
    ("drawn", palette::GREEN),
    ("frustum", palette::PALE),
    ("detail", palette::BLUE),
    ("portal", palette::ORANGE),
    ("occlusion", palette::PURPLE),
];
const EYE_HEIGHT: f32 = 1.6;

struct Teapot {
    object: Object,
    bounds: Aabb,
}

pub struct Culling {
    renderer: DiagramRenderer,
    plan: Program,
    building: Object,
    ground: Object,
    cube: Object,
    teapots: Vec<Teapot>,
    /// A hierarchy of the teapots' bounding boxes.
    tree: Tree,
    samples: Query,
}

impl Lab for Culling {
    const ABOUT: About = About::new(43, "culling", "Culling")
        .summary("Back faces, the frustum, detail, portals and occlusion, with a plan of what is left out.")
        .lesson(include_str!("../../assets/lessons/43-culling.md"))
        .orbit(Orbit::new(-17.0, 0.0, 5.0))
        .handles();
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let teapot = Object::new(gl, &bezier::teapot(4).scaled(0.29, 0.38, 0.29))?.glossy(0.4);
        let mut teapots = Vec::new();
        for (number, (place, size)) in maze::things().into_iter().enumerate() {
            let model = glm::translation(&place)
                * glm::rotation(number as f32, &Vec3::y())
                * glm::scaling(&Vec3::repeat(size));
            teapots.push(Teapot {
                object: teapot.placed(model).colored(palette::nth(number)),
                bounds: Aabb::around(place + Vec3::y() * 0.6 * size, vec3(1.0, 0.61, 1.0) * size),
            });
        }
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            plan: Program::new(gl, shaders, &["common/object.vert", "43-culling/plan.frag"])?,
            building: Object::new(gl, &MeshData::from_iter([maze::walls(), maze::floor()]))?,
            ground: Object::new(gl, &shapes::plane(2.0 * HALF, 2.0 * HALF, 1))?,
            cube: Object::new(gl, &shapes::cuboid(2.0, 2.0, 2.0))?,
            tree: bvh::top_down(teapots.iter().map(|teapot| teapot.bounds)),
            teapots,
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
        let camera = Camera { view, projection: lens.projection(rect.size.aspect()) };
        let pane = Pane { rect, camera: camera.shifted(0.0, 0.45) };

        let mut outcomes = self.cull_on_cpu(frame, options, &pane, eye);
        self.draw_visible(frame, options, &pane, eye, &mut outcomes)?;
        self.draw_plan(frame, options, room, &pane.camera, &outcomes)?;

        let count =
            |wanted: usize| outcomes.iter().filter(|&&outcome| outcome as usize == wanted).count();
        for (number, (name, _)) in LEGEND.into_iter().enumerate() {
            frame.readout(name, count(number));
        }
        let triangles_each = objects::triangle_count(&self.teapots[0].object);
        frame.readout("triangles", triangles_each * count(Outcome::Drawn as usize));
        frame.readout("back-faces", if options.back_face { "left out" } else { "drawn" });
        Ok(())
    }
}

impl Culling {
    /// The tests that need no GPU, starting with the cheapest.
    fn cull_on_cpu(
        &self,
        frame: &Frame,
        options: &Options,
        pane: &Pane,
        eye: Vec3,
    ) -> Vec<Outcome> {
        let to_clip = pane.camera.projection * pane.camera.view;
        let (frustum, mut tests) = (Frustum::new(&to_clip), 0);
        let mut is_in_frustum = |bounds: &Aabb| {
            tests += usize::from(options.frustum);
            !options.frustum || frustum.side(|plane| side_of_box(plane, bounds)) != Side::Outside
        };
        let windows = portals::visible(&maze::doors(), maze::room_at(eye), eye, &to_clip);

        // What the search of the tree does not reach lies in a box outside the frustum.
        let mut outcomes = vec![Outcome::Frustum; self.teapots.len()];
        for number in self.tree.search(&mut is_in_frustum) {
            let bounds = &self.teapots[number as usize].bounds;
            let pixels_high = bounds.half().y * pane.camera.projection.m22 * pane.size().y
                / (bounds.center() - eye).norm();
            outcomes[number as usize] = if !is_in_frustum(bounds) {
                Outcome::Frustum
            } else if pixels_high < options.detail {
                Outcome::Detail
            } else if options.portals && !shows_through_doors(bounds, &windows, &to_clip) {
                Outcome::Portal
            } else {
                Outcome::Drawn
            };
        }
        frame.readout("box-tests", tests);
        outcomes
    }

    /// Draws the walls, and then each remaining teapot that passes an occlusion query.
    fn draw_visible(
        &mut self,
        frame: &Frame,
        options: &Options,
        pane: &Pane,
        eye: Vec3,
        outcomes: &mut [Outcome],
    ) -> gl::Result<()> {
        let Self { renderer, building, cube, teapots, samples, .. } = self;
        let state = if options.back_face {
            DrawState::opaque().cull(Face::Back)
        } else {
            DrawState::opaque()
        };
        renderer.clear(frame)?;
        renderer.objects(frame, pane, [&*building], &state)?;
        pane.pass(frame, "teapots", |pass| {
            for (Teapot { object, bounds }, outcome) in teapots.iter().zip(outcomes) {
                if *outcome != Outcome::Drawn {
                    continue;
                }
                // From inside a box its faces may be hidden although the teapot is not.
                let is_around_eye = bounds.overlaps(&Aabb::around(eye, Vec3::repeat(0.2)));
                if options.occlusion && !is_around_eye {
                    let proxy = cube
                        .placed(glm::translation(&bounds.center()) * glm::scaling(&bounds.half()));
                    samples.measure(|| {
                        renderer.draw(pass, &pane.camera, [&proxy], &DrawState::hidden())
                    })?;
                    // Waiting for the answer is simple but slow. Games use that of the last frame.
                    if samples.result()? == 0 {
                        *outcome = Outcome::Occlusion;
                        continue;
                    }
                }
                renderer.draw(pass, &pane.camera, [object], &state)?;
            }
            Ok(())
        })
    }

    /// The building from above, with what `camera` sees of it and a dot for each teapot.
    fn draw_plan(
        &self,
        frame: &Frame,
        options: &Options,
        rect: gl::Rect,
        camera: &Camera,
        outcomes: &[Outcome],
    ) -> gl::Result<()> {
        let mut board = Pane::board(rect, vec2(-12.5, -17.0), Vec2::repeat(12.5));
        board.camera.view = glm::rotation(90f32.to_radians(), &Vec3::x());
        board.camera.set_on(&self.plan)?;
        self.plan.set("u_to_clip", camera.projection * camera.view)?;
        board.pass(frame, "plan", |pass| {
            self.ground.draw(pass, &self.plan, &DrawState::overlay())
        })?;

        let mut diagram = Diagram::flat();
        for [from, to] in maze::wall_lines() {
            diagram.line(from, to, palette::BLACK, 3.0);
        }
        for (Teapot { bounds, .. }, &outcome) in self.teapots.iter().zip(outcomes) {
            let (_, color) = LEGEND[outcome as usize];
            diagram.marks.push(Mark::dot(bounds.center(), color, 4.0 + 11.0 * bounds.half().x));
        }
        diagram.handle(Handle::new("position", options.position), palette::RED, "");
        let places = [(-8.0, 13.5), (0.0, 13.5), (8.0, 13.5), (-4.5, 15.6), (4.5, 15.6)];
        for ((name, color), (x, z)) in LEGEND.into_iter().zip(places) {
            let readable = if color == palette::PALE { palette::GRAY } else { color };
            diagram.text(vec3(x, 0.0, z), name, readable);
        }
        self.renderer.diagram(frame, &board, &diagram)
    }
}

/// Whether a box overlaps, on the screen, one of the `windows` through which its room is seen.
fn shows_through_doors(bounds: &Aabb, windows: &[(usize, Window)], to_clip: &Mat4) -> bool {
    // Together, the two diagonals of the box reach as far to each side as the box does.
    let diagonals = [1.0, -1.0].map(|z| {
        let ends = [bounds.point(vec3(-1.0, 0.0, -z)), bounds.point(vec3(1.0, 0.0, z))];
        portals::window_of(ends, to_clip)
    });
    windows.iter().any(|&(room, (left, right))| {
        room == maze::room_at(bounds.center())
            && diagonals.iter().any(|&(start, end)| start <= right && left <= end)
    })
}
