//! Makes random OpenGL 1.x programs, keeping clear of what the specification leaves open.
//!
//! In a template, `<a,b>` is one of its choices, `~1:2` a number in that range, and `#` a color.

use std::collections::HashMap;

use crate::oracle::Leeway;

const TRANSFORMS: &str = "Rotatef ~-40:40 ~-1:1 ~-1:1 ~0.2:1
    Translatef ~-0.3:0.3 ~-0.3:0.3 ~-0.1:0.1
    Scalef <~0.7:1.1,~-1.1:-0.7> ~0.7:1.1 ~0.7:1.1
    PushMatrix; Translatef ~-0.4:0.4 ~-0.4:0.4 ~-0.1:0.1
    PopMatrix
    DepthRange ~0:0.4 ~0.6:1
    <Enable,Disable> CULL_FACE; CullFace <FRONT,BACK>
    FrontFace <CW,CCW>";

/// Along its cut through an outline, colors depend on how the polygon is made into triangles.
const CLIP_PLANE: &str = "ClipPlane CLIP_PLANE3 {~-1:1 ~-1:1 ~-1:1 ~0:0.6}; Enable CLIP_PLANE3
    Disable CLIP_PLANE3";

const COLORS: &str = "Color4f #
    Normal3f ~-1:1 ~-1:1 ~0.2:1
    Enable LIGHTING; Enable LIGHT0
    <Enable,Enable,Disable> <LIGHTING,LIGHT0,LIGHT1,NORMALIZE,RESCALE_NORMAL,COLOR_MATERIAL>
    Enable LIGHT1; Lightfv LIGHT1 <AMBIENT,DIFFUSE,SPECULAR> {#}
    Lightfv LIGHT<0,1> POSITION {~-2:2 ~-2:2 ~1.5:3 <0,1>}
    Lightfv LIGHT0 POSITION {~-1:1 ~-1:1 3 1}; Lightf LIGHT0 SPOT_CUTOFF <180,~15:80>; Lightf LIGHT0 SPOT_EXPONENT ~0:8
    Lightf LIGHT<0,1> <LINEAR,QUADRATIC>_ATTENUATION ~0:0.3
    LightModeli LIGHT_MODEL_<TWO_SIDE,LOCAL_VIEWER> <1,1,0>
    LightModeli LIGHT_MODEL_COLOR_CONTROL <SEPARATE_SPECULAR_COLOR,SINGLE_COLOR>
    LightModelfv LIGHT_MODEL_AMBIENT {#}
    Materialfv <FRONT,BACK,FRONT_AND_BACK> <AMBIENT,DIFFUSE,EMISSION,AMBIENT_AND_DIFFUSE> {#}
    Materialfv FRONT_AND_BACK SPECULAR {#}; Materialf <FRONT,FRONT_AND_BACK> SHININESS ~1:30
    ColorMaterial <FRONT,BACK,FRONT_AND_BACK> <AMBIENT,DIFFUSE,SPECULAR,EMISSION,AMBIENT_AND_DIFFUSE>";

const STACKS_AND_QUERIES: &str = "PushAttrib <ALL_ATTRIB_BITS,ENABLE_BIT|LIGHTING_BIT,CURRENT_BIT,LIGHTING_BIT,TEXTURE_BIT,FOG_BIT|POLYGON_BIT,COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT,TRANSFORM_BIT|VIEWPORT_BIT>
    PopAttrib
    GetFloatv <CURRENT_COLOR,CURRENT_NORMAL,MODELVIEW_MATRIX,CURRENT_TEXTURE_COORDS,SHADE_MODEL,ATTRIB_STACK_DEPTH> out:16
    IsEnabled <LIGHTING,FOG,TEXTURE_2D,BLEND,CULL_FACE,CLIP_PLANE3>
    GetLightfv LIGHT<0,1> <POSITION,DIFFUSE> out:4
    <Enable 7,ShadeModel FILL,LineWidth -1,Lightf LIGHT0 SPOT_CUTOFF 99,Fogf FOG_DENSITY -1,BlendFunc LESS ONE>";

const FRAGMENTS: &str = "Enable FOG; Fogi FOG_MODE <LINEAR,EXP,EXP2>; Fogf FOG_DENSITY ~0.05:0.3; Fogf FOG_END ~6:12; Fogfv FOG_COLOR {#}
    <Enable,Enable,Disable> DEPTH_TEST
    DepthFunc <LEQUAL,GREATER,ALWAYS>
    DepthMask <0,1>
    Enable BLEND; BlendFunc <SRC_ALPHA ONE_MINUS_SRC_ALPHA,ONE ONE,ONE_MINUS_DST_COLOR SRC_COLOR>
    Enable STENCIL_TEST; StencilFunc <ALWAYS,GEQUAL> 1 255; StencilOp KEEP KEEP <INCR,REPLACE>
    Enable SCISSOR_TEST; Scissor <0,7,-3> <0,9> <25,40> <30,44>
    ColorMask 1 <0,1> <0,1> 1
    Disable <FOG,BLEND,TEXTURE_2D,STENCIL_TEST,SCISSOR_TEST>";

const SURFACES: &str = "Enable TEXTURE_2D; BindTexture TEXTURE_2D <1,2>
    Enable TEXTURE_2D; TexEnvi TEXTURE_ENV TEXTURE_ENV_MODE <REPLACE,MODULATE,BLEND,ADD>; TexEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR {#}
    TexSubImage2D TEXTURE_2D 0 <0,2> <0,1> 2 2 <RGBA,BGRA> UNSIGNED_BYTE noise:<16,17,18>
    TexParameteri TEXTURE_2D TEXTURE_WRAP_<S,T> <REPEAT,CLAMP,CLAMP_TO_EDGE,MIRRORED_REPEAT>
    Enable TEXTURE_GEN_S; TexGeni S TEXTURE_GEN_MODE <OBJECT_LINEAR,EYE_LINEAR,SPHERE_MAP>
    MatrixMode TEXTURE; Rotatef ~-90:90 0 0 1; MatrixMode MODELVIEW
    Enable ALPHA_TEST; AlphaFunc <GREATER,LESS> ~0.3:0.7
    ClipPlane CLIP_PLANE<0,5> {~-1:1 ~-1:1 ~-1:1 ~0:0.6}; Enable CLIP_PLANE<0,5>
    Enable POLYGON_STIPPLE; PolygonStipple noise:128
    Viewport <0,5,-6> <0,4> <40,48,60> <36,48>";

/// Mesa draws the inner edges of a polygon when its outline is wide, so a program has only one.
const OUTLINES: [&str; 2] = [
    "LineWidth <1,2,3,5>
    PointSize <1,2,3,6>",
    "PolygonMode <FRONT,BACK,FRONT_AND_BACK,FRONT_AND_BACK> <LINE,LINE,POINT,FILL>",
];

const PIXELS: &str = "RasterPos3f ~-0.6:0.4 ~-0.6:0.4 ~-0.5:0.5; Bitmap <8,13> 9 <0,2> <0,3> 7 1 noise:36; Bitmap 8 9 0 0 3 0 noise:37
    Bitmap 16 6 1 1 -5 2 noise:24
    WindowPos3f <3,20,-4> <2,25> ~0:1; DrawPixels 12 8 <RGBA,RGB,BGRA,LUMINANCE_ALPHA> UNSIGNED_BYTE noise:384
    GetFloatv CURRENT_RASTER_<POSITION_VALID,COLOR> out:4";

const NAMES: &str = "LoadName <1,2,3,4,5>
    PushName <6,7,8>
    PopName";

const POLYGONS: [&str; 6] =
    ["TRIANGLES", "TRIANGLE_STRIP", "TRIANGLE_FAN", "QUADS", "QUAD_STRIP", "POLYGON"];
const OTHERS: [&str; 4] = ["POINTS", "LINES", "LINE_STRIP", "LINE_LOOP"];

/// Everything stays well in front of the eye, where Mesa's fog is right too.
const CAMERA: &str = "MatrixMode PROJECTION; <Frustum -0.6 0.6 -0.6 0.6 3 7,Ortho -1 1 -1 1 3 7>; MatrixMode MODELVIEW; Translatef 0 0 -5";
const TEXTURE: &str = "TexImage2D TEXTURE_2D 0 <RGBA,RGB,ALPHA,LUMINANCE,LUMINANCE_ALPHA,INTENSITY> 4 4 0 RGBA UNSIGNED_BYTE noise:<64,65>; TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER LINEAR";

#[derive(Clone)]
pub struct Program {
    start: String,
    pub steps: Vec<Step>,
    end: &'static str,
    pub leeway: Leeway,
    pub draws_pixels: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// For the layer, and for Mesa.
    Calls(String, String),
    NewList {
        name: usize,
        executes: bool,
        body: Vec<Step>,
    },
    CallList(usize),
}

impl Program {
    pub fn random(seed: u64) -> Self {
        let mut dice = Dice(seed);
        let all = [&POLYGONS[..], &OTHERS].concat();
        let (templates, primitives, mut start, leeway): (&[&str], &[&str], String, _) = match seed
            / 2
            % 6
        {
            0 => (&[COLORS, COLORS, FRAGMENTS], &POLYGONS, String::new(), Leeway::Edges),
            1 => {
                let textures = format!(
                    "BindTexture TEXTURE_2D 2; {TEXTURE}; BindTexture TEXTURE_2D 1; {TEXTURE}"
                );
                (&[COLORS, FRAGMENTS, SURFACES, SURFACES], &POLYGONS, textures, Leeway::Edges)
            }
            2 => (&[COLORS, OUTLINES[seed as usize % 2]], &all, String::new(), Leeway::Lines),
            3 => (&[COLORS, PIXELS, PIXELS], &POLYGONS, "Enable DEPTH_TEST".into(), Leeway::Edges),
            4 => (
                &[NAMES, NAMES],
                &all,
                "SelectBuffer 256 out:256; RenderMode SELECT; PushName 0".into(),
                Leeway::None,
            ),
            _ => {
                let start = "FeedbackBuffer 8000 <2D,3D,3D_COLOR,3D_COLOR,3D_COLOR_TEXTURE> out:8000; RenderMode FEEDBACK";
                (&[COLORS, COLORS, "PassThrough ~0:9"], &all, start.into(), Leeway::None)
            }
        };
        let draws_pixels = leeway != Leeway::None;
        let mut templates = [templates, &[TRANSFORMS, STACKS_AND_QUERIES]].concat();
        if !templates.contains(&OUTLINES[1]) && dice.below(3) == 0 {
            templates.push(CLIP_PLANE);
        }
        // Mesa's feedback ignores flat shading.
        let is_flat = draws_pixels && dice.below(4) == 0;
        if is_flat {
            start += "; ShadeModel FLAT";
        }
        let steps =
            Maker { dice: &mut dice, templates, primitives, is_flat, changes: String::new() }
                .steps();
        let end = if draws_pixels { "" } else { "RenderMode RENDER" };
        Self { start: dice.fill(&format!("{CAMERA}; {start}")), steps, end, leeway, draws_pixels }
    }

    /// With the calls `between` after each step.
    pub fn script(&self, between: &str) -> String {
        let steps: String =
            self.steps.iter().map(|step| format!("{}; {between}\n", step.text())).collect();
        format!("{}\n{steps}{}", self.start, self.end)
    }

    /// With each list's calls where the list is called, which is what the specification says a list
    /// means. Mesa's own lists draw left-over vertices, turn polygons over, and sometimes crash.
    pub fn spelled_out(&self) -> String {
        let mut lists = HashMap::new();
        let steps: String =
            self.steps.iter().map(|step| step.spelled_out(&mut lists) + ";\n").collect();
        format!("{}\n{steps}{}", self.start, self.end)
    }
}

impl Step {
    fn text(&self) -> String {
        match self {
            Self::Calls(text, _) => text.clone(),
            Self::CallList(name) => format!("CallList {name}"),
            Self::NewList { name, executes, body } => {
                let mode = if *executes { "COMPILE_AND_EXECUTE" } else { "COMPILE" };
                format!(
                    "NewList {name} {mode}; {}; EndList",
                    body.iter().map(Self::text).collect::<Vec<_>>().join("; ")
                )
            }
        }
    }

    /// No list calls itself or a later one, so each can be spelled out when it is made.
    fn spelled_out(&self, lists: &mut HashMap<usize, String>) -> String {
        match self {
            Self::Calls(_, text) => text.clone(),
            Self::CallList(name) => lists.get(name).cloned().unwrap_or_default(),
            Self::NewList { name, executes, body } => {
                let text =
                    body.iter().map(|step| step.spelled_out(lists)).collect::<Vec<_>>().join("; ");
                lists.insert(*name, text.clone());
                if *executes { text } else { String::new() }
            }
        }
    }
}

fn for_both(calls: String) -> Step {
    Step::Calls(calls.clone(), calls)
}

struct Maker<'a> {
    dice: &'a mut Dice,
    templates: Vec<&'a str>,
    primitives: &'a [&'a str],
    is_flat: bool,
    /// All so far.
    changes: String,
}

impl Maker<'_> {
    /// Each new state costs both drivers a compilation, so there are two rounds of changes, each
    /// followed by draws that differ only in what a batch can hold.
    fn steps(&mut self) -> Vec<Step> {
        const WITHIN_A_BATCH: &str = "<Color4f #,Materialfv FRONT DIFFUSE {#},Rotatef ~10:80 ~-0.2:0.2 0 1>; \
            Translatef ~-0.2:0.2 ~-0.2:0.2 ~0.01:0.05";
        let mut steps = Vec::new();
        for (round, changes) in [8, 3].into_iter().enumerate() {
            steps.extend((0..changes).map(|_| for_both(self.change())));
            if self.dice.below(2) == 0 {
                // A list does not hold queries.
                let change = Some(self.change())
                    .filter(|own| !own.starts_with("Get") && !own.starts_with("Is"));
                let body =
                    [for_both(change.unwrap_or_default()), self.draw(round), self.draw(round)];
                let (executes, body) =
                    (self.dice.below(2) == 0, body[self.dice.below(3)..].to_vec());
                steps.push(Step::NewList { name: round + 1, executes, body });
            }
            for _ in 0..2 + self.dice.below(2) {
                steps.extend([for_both(self.dice.fill(WITHIN_A_BATCH)), self.draw(round + 1)]);
            }
        }
        steps
    }

    fn change(&mut self) -> String {
        let lines: Vec<&str> = self.dice.pick(&self.templates).lines().collect();
        let template = self.dice.pick(&lines);
        let calls = self.dice.fill(template.trim());
        let calls = self.clear_of_mesas_faults(calls);
        self.changes += &calls;
        calls
    }

    /// docs/retro.md lists them.
    fn clear_of_mesas_faults(&self, calls: String) -> String {
        let follows = |earlier, own| self.changes.contains(earlier) && calls.contains(own);
        let (fog, sum) = ("Enable FOG", "SEPARATE_SPECULAR");
        if follows("PopAttrib", "PopAttrib") || follows(fog, sum) || follows(sum, fog) {
            String::new()
        } else if calls.starts_with("PopAttrib") || calls.starts_with("ColorMaterial") {
            format!("GetFloatv CURRENT_COLOR out:4; {calls}")
        } else if self.templates.contains(&PIXELS) {
            calls.replace(" 1}", " 0}")
        } else {
            calls
        }
    }

    /// It may call the lists up to `lists`.
    fn draw(&mut self, lists: usize) -> Step {
        if lists > 0 && self.dice.below(4) == 0 {
            return Step::CallList(1 + self.dice.below(lists));
        }
        let primitive = self.dice.pick(self.primitives);
        let mut positions = self.positions(primitive);
        // Which way Mesa cuts a smooth quad depends on clipping; a polygon it cuts as the layer does.
        let as_polygon = primitive == "QUADS" && !self.is_flat && positions.len() >= 4;
        if as_polygon {
            positions.truncate(4);
        }
        let text = if self.dice.below(4) == 0 {
            self.by_arrays(primitive, &positions)
        } else {
            self.by_vertices(primitive, &positions)
        };
        // A flat quad is no polygon to Mesa, so nothing that shows its diagonal may vary over it.
        let text = match self.is_flat && primitive.starts_with("QUAD") {
            true => Vec::from_iter(text.split("; ").filter(|call| !call.starts_with("TexCoord")))
                .join("; "),
            false => text,
        };
        Step::Calls(text.clone(), if as_polygon { text.replace("QUADS", "POLYGON") } else { text })
    }

    fn by_vertices(&mut self, primitive: &str, positions: &[String]) -> String {
        const EXTRAS: &str = "<,,Color4f #; ,Normal3f ~-1:1 ~-1:1 ~0.2:1; ,TexCoord2f ~-0.5:1.5 ~-0.5:1.5; ,Color4f #; TexCoord2f ~0:1 ~0:1; >";
        // Mesa cuts a primitive in two where it meets a new kind of attribute, which spoils these.
        let first = self.dice.fill(if matches!(primitive, "LINE_LOOP" | "POLYGON" | "QUADS") {
            "Color4f #; Normal3f 0 0.6 0.8; TexCoord2f 1 0; "
        } else {
            ""
        });
        let vertices: String = positions
            .iter()
            .map(|at| format!("{}Vertex3f {at}; ", self.dice.fill(EXTRAS)))
            .collect();
        format!("Begin {primitive}; {first}{vertices}End")
    }

    fn by_arrays(&mut self, primitive: &str, positions: &[String]) -> String {
        let (count, colors, positions) =
            (positions.len(), "# ".repeat(positions.len()), positions.join(" "));
        let order = (0..count).map(|n| n.to_string()).collect::<Vec<_>>().join(" ");
        // After a draw from an array, the current color is undefined.
        self.dice.fill(&format!(
            "EnableClientState VERTEX_ARRAY; EnableClientState COLOR_ARRAY; \
             VertexPointer 3 FLOAT 0 f{{{positions}}}; ColorPointer 4 FLOAT 0 f{{{colors}}}; \
             <DrawArrays {primitive} 0 {count},DrawElements {primitive} {count} UNSIGNED_SHORT us{{{order}}}>; Color4f #"
        ))
    }

    /// Convex and flat, as polygons have to be. Some counts leave vertices over.
    fn positions(&mut self, primitive: &str) -> Vec<String> {
        let count = 3 + self.dice.below(5);
        let [x, y, z, slope_x, slope_y] =
            [0.5, 0.5, 0.4, 0.4, 0.4].map(|most| self.dice.between(-most, most));
        let (radius, first) = (self.dice.between(0.3, 0.9), self.dice.between(0.0, 6.3));
        let turn = self.dice.pick(&[1.0, 1.0, -1.0]) * std::f64::consts::TAU / count as f64;
        let position = |n: usize| {
            // A strip goes to and fro across the circle.
            let steps = if matches!(primitive, "TRIANGLE_STRIP" | "QUAD_STRIP") {
                n.div_ceil(2) as f64 * if n % 2 == 1 { 1.0 } else { -1.0 }
            } else {
                n as f64
            };
            let (up, right) = (first + turn * steps).sin_cos();
            format!(
                "{:.4} {:.4} {:.5}",
                x + radius * right,
                y + radius * up,
                z + radius * (slope_x * right + slope_y * up)
            )
        };
        (0..count).map(position).collect()
    }
}

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + (high - low) * ((mixed ^ mixed >> 31) >> 11) as f64 / (1u64 << 53) as f64
    }

    fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn fill(&mut self, template: &str) -> String {
        let mut text = template.replace('#', "~0:1 ~0:1 ~0:1 ~0.2:1");
        while let Some((start, end)) = text.find('<').zip(text.find('>')) {
            let choice =
                self.pick(&text[start + 1..end].split(',').collect::<Vec<_>>()).to_string();
            text.replace_range(start..=end, &choice);
        }
        while let Some(start) = text.find('~') {
            let end =
                text[start..].find([' ', ';', '}']).map_or(text.len(), |length| start + length);
            let (low, high) = text[start + 1..end].split_once(':').unwrap();
            let number = self.between(low.parse().unwrap(), high.parse().unwrap());
            text.replace_range(start..end, &format!("{number:.3}"));
        }
        text
    }
}
