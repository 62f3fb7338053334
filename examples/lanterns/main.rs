//! A small game: fly over an island and collect its lanterns. It uses only the public API, so its
//! files also build in the `src` folder of a crate from `rasterlab new`.

use rasterlab::bytemuck::{Pod, Zeroable};
use rasterlab::gl::{Compare, Filter, Format, Framebuffer, Sampling, Size, UniformBuffer, Wrap};
use rasterlab::imgui::{ProgressBar, Ui};
use rasterlab::lab::{Entry, FlyCamera, Input};
use rasterlab::prelude::*;
use rasterlab::scene::{CubeMap, GpuScene, Image, NodeId, Scene, Screen};

options! {
    /// The sun's angle above the horizon, in degrees.
    sun_height: f32 = 28.0, in 5.0..=85.0;
    /// Look the shadow map up.
    shadows: bool = true;
}

const START: FlyCamera = FlyCamera::new(0.0, 3.0, 21.0).with_speed(8.0);
/// A lantern is collected from this many meters away.
const REACH: f32 = 1.8;

/// The uniform block of world.glsl. Matrices and `Vec4`s need no padding in the std140 layout.
#[derive(Clone, Copy, Pod, Zeroable)]
#[bytemuck(crate = "rasterlab::bytemuck")]
#[repr(C)]
struct World {
    to_clip: Mat4,
    to_sun_clip: Mat4,
    eye: Vec4,
    to_sun: Vec4,
}

/// The game's state, and its OpenGL objects.
pub struct Lanterns {
    player: FlyCamera,
    remaining: Vec<NodeId>,
    seconds_played: f32,
    island: GpuScene,
    village: NodeId,
    sails: NodeId,
    lanterns: Vec<NodeId>,
    world: UniformBuffer<World>,
    shadow_map: Framebuffer,
    shadow_program: Program,
    scene_program: Program,
    skybox: Screen,
}

impl Lab for Lanterns {
    const ABOUT: About = About::new(102, "lanterns", "Lanterns")
        .summary("Fly over an island and collect its lanterns.")
        .lesson(include_str!("lesson.md"))
        .captures_mouse()
        .keys(&[("WASD", "fly"), ("E, Q", "go up, down")]);
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let shaders = &shaders
            .clone()
            .with("world.glsl", include_str!("world.glsl"))
            .with("shadow.vert", include_str!("shadow.vert"))
            .with("shadow.frag", include_str!("shadow.frag"))
            .with("scene.vert", include_str!("scene.vert"))
            .with("scene.frag", include_str!("scene.frag"))
            .with("skybox.frag", include_str!("skybox.frag"));
        let shadow_program = Program::new(gl, shaders, &["shadow.vert", "shadow.frag"])?;
        let scene_program = Program::new(gl, shaders, &["scene.vert", "scene.frag"])?;
        let skybox = Screen::new(gl, shaders, "skybox.frag")?;

        // All three programs read the same buffer.
        let world = UniformBuffer::new(gl, &World::zeroed())?;
        for program in [&shadow_program, &scene_program, &skybox.program] {
            program.set_block("World", &world)?;
        }

        // The border is at the far plane, so everything outside the map is lit.
        let shadow_map = Framebuffer::new(gl, Size::new(2048, 2048), &[Format::Depth32F])?;
        let sampling = Sampling::new(Filter::Linear, Wrap::ClampToBorder).border_color([1.0; 4]);
        shadow_map.depth()?.set_sampling(sampling.compare(Compare::LessOrEqual))?;

        let cross = Image::from_bytes("sky.png", include_bytes!("sky.png"))?;
        let sky = CubeMap::from_cross(&cross)?.srgb_texture(gl)?;
        skybox.program.set("u_sky", &sky)?;
        scene_program.set("u_sky", &sky)?.set("u_shadow_map", shadow_map.depth()?)?;

        let scene = Scene::from_bytes("village.gltf", include_bytes!("village.gltf"))?;
        let lanterns = scene.node(scene.find("lanterns")?).children.clone();
        Ok(Self {
            player: START,
            remaining: lanterns.clone(),
            seconds_played: 0.0,
            island: scene.upload_srgb(gl)?,
            village: scene.find("village")?,
            sails: scene.find("sails")?,
            lanterns,
            world,
            shadow_map,
            shadow_program,
            scene_program,
            skybox,
        })
    }

    fn update(&mut self, input: &Input, _: &Options) -> Result<()> {
        self.player.update(input);
        self.player.position.y = self.player.position.y.max(0.6);

        let scene = self.island.scene();
        let position_of = |node| scene.node(node).world_matrix.column(3).xyz();
        self.remaining.retain(|&node| (position_of(node) - self.player.position).norm() > REACH);
        if !self.remaining.is_empty() {
            self.seconds_played += input.dt();
        }

        let turned = glm::rotate_z(&scene.node(self.sails).transform, 0.6 * input.dt());
        self.island.set_transform(self.sails, turned);
        Ok(())
    }

    fn ui(&mut self, ui: &Ui) {
        let (found, all) = (self.collected(), self.lanterns.len());
        let label = if found == all { "All found!".into() } else { format!("{found} of {all}") };
        ProgressBar::new(found as f32 / all as f32).overlay_text(label).build(ui);
        if ui.button("Start again") {
            (self.player, self.seconds_played) = (START, 0.0);
            self.remaining = self.lanterns.clone();
        }
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let camera = self.player.camera(frame.size());
        let height = options.sun_height.to_radians();
        let to_sun = vec3(-0.8 * height.cos(), height.sin(), 0.6 * height.cos());
        // The sun's rays are parallel, so it sees the island through an orthographic projection.
        let sun_view = glm::look_at(&(to_sun * 60.0), &Vec3::zeros(), &Vec3::y());
        self.world.write(&World {
            to_clip: camera.projection * camera.view,
            to_sun_clip: glm::ortho(-34.0, 34.0, -34.0, 34.0, 1.0, 200.0) * sun_view,
            eye: self.player.position.push(1.0),
            to_sun: to_sun.push(0.0),
        })?;

        self.shadow_map.pass("shadow map", |pass| {
            pass.clear(Clear::default().depth(1.0))?;
            let state = DrawState::opaque().polygon_offset(3.0, 4.0);
            self.draw_island(pass, &self.shadow_program, &state)
        })?;
        frame.pass("island", |pass| {
            pass.clear(Clear::default().depth(1.0))?;
            self.scene_program.set("u_shadows", options.shadows)?;
            self.draw_island(pass, &self.scene_program, &DrawState::opaque().cull(gl::Face::Back))
        })?;
        // The sky lies in the far plane, so the depth test lets it fill only the empty pixels.
        frame.pass("skybox", |pass| {
            self.skybox.program.set("u_clip_to_world", camera.to_world())?;
            self.skybox.draw(pass, &DrawState::opaque().depth_test(Compare::LessOrEqual))
        })?;

        frame.readout("collected", self.collected());
        frame.readout("seconds", self.seconds_played);
        frame.readout("position", self.player.position);
        Ok(())
    }
}

impl Lanterns {
    fn collected(&self) -> usize {
        self.lanterns.len() - self.remaining.len()
    }

    fn draw_island(&self, pass: &Pass, program: &Program, state: &DrawState) -> gl::Result<()> {
        for &node in self.remaining.iter().chain([&self.village]) {
            self.island.draw_node(pass, program, node, &Mat4::identity(), state)?;
        }
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    rasterlab::cli::main(&[Entry::of::<Lanterns>()], std::env::args_os())
}
