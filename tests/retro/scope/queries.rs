use crate::oracle::registry::OPENGL;
use crate::oracle::{Leeway, Oracle};
use crate::support::c_programs::Side;

/// Leaves hardly a variable at its initial value.
const CHANGES: &str = "Color4f 0.1 0.2 0.3 0.4; SecondaryColor3f 0.5 0.6 0.7; Normal3f 0.6 0 0.8; TexCoord4f 1 2 3 4; FogCoordf 2; Indexf 3; EdgeFlag 0
    RasterPos3f 0.2 0.3 0.4; PointSize 3; PointParameterf POINT_SIZE_MIN 2; LineWidth 2; LineStipple 3 0xF0F0; CullFace FRONT; FrontFace CW
    PolygonMode BACK LINE; PolygonOffset 2 3; PixelZoom 2 3; PixelTransferf RED_BIAS 0.5; ReadBuffer BACK_LEFT; ShadeModel FLAT
    LightModeli LIGHT_MODEL_TWO_SIDE 1; ColorMaterial BACK EMISSION; Fogi FOG_MODE LINEAR; Fogf FOG_END 7; Fogfv FOG_COLOR {1 0.5 0 1}
    DepthFunc GREATER; ClearDepth 0.5; DepthMask 0; ClearAccum 0.1 0.2 0.3 0.4; StencilFunc LESS 3 15; StencilOp INCR DECR ZERO; StencilMask 7
    ClearStencil 5; Viewport 1 2 30 40; DepthRange 0.1 0.9; MatrixMode PROJECTION; AlphaFunc LESS 0.5; BlendFunc ONE SRC_ALPHA
    BlendEquation MIN; BlendColor 0.1 0.2 0.3 0.4; LogicOp XOR; ColorMask 1 0 1 0; ClearColor 0.4 0.3 0.2 0.1; DrawBuffer BACK_LEFT; IndexMask 9
    ClearIndex 4; Hint FOG_HINT NICEST; MapGrid1f 5 1 2; MapGrid2f 2 3 4 5 6 7; ListBase 9; Scissor 4 3 2 1; SampleCoverage 0.5 1
    BindTexture TEXTURE_2D 4; Enable TEXTURE_2D; Enable TEXTURE_GEN_T; Enable LIGHTING; Enable NORMALIZE; Enable CLIP_PLANE2; Enable FOG
    Enable POINT_SMOOTH; Enable LINE_STIPPLE; Enable CULL_FACE; Enable POLYGON_OFFSET_LINE; Enable SCISSOR_TEST; Enable STENCIL_TEST
    Enable DEPTH_TEST; Enable BLEND; Disable DITHER; Enable AUTO_NORMAL; Enable MAP2_NORMAL; Enable SAMPLE_COVERAGE
    PixelStorei UNPACK_SKIP_ROWS 3; EnableClientState NORMAL_ARRAY; ColorPointer 3 SHORT 8 noise:8; ClientActiveTexture TEXTURE1";

/// What depends on the driver, and what OpenGL 1.5 does not let glGet ask but Mesa does.
const DRIVERS_OWN: [&str; 17] = [
    "MAX_",
    "_RANGE",
    "_GRANULARITY",
    "SUBPIXEL",
    "COMPRESSED_TEXTURE_FORMATS",
    "_EXT",
    "POINT_SIZE_MAX",
    "WEIGHT_",
    "_POINTER",
    "FUNC_ADD",
    "CURRENT_RASTER_INDEX",
    "STENCIL_VALUE_MASK",
    "STENCIL_WRITEMASK",
    "INDEX_WRITEMASK",
    "INDEX_BITS",
    "TEXTURE_COMPRESSED",
    "SAMPLES_PASSED",
];

/// The names that Mesa answers.
fn variables(oracle: &mut Oracle) -> Vec<&'static str> {
    let mut names: Vec<&str> = OPENGL.constants.keys().map(String::as_str).collect();
    names.retain(|name| {
        name == &"DEPTH_RANGE" || !DRIVERS_OWN.iter().any(|part| name.contains(part))
    });
    names.retain(|name| !name.ends_with("_BIT") && !name.ends_with("_ATTRIB_BITS"));
    names.sort_unstable();
    let outcome = oracle.play(Side::Mesa, &ask(&names, "Double")).unwrap();
    let failed = outcome.failed_calls().join("\n");
    names.retain(|name| !failed.contains(&format!(" {name} ")));
    assert!(names.len() > 250, "{names:?}");
    names
}

fn ask(names: &[&str], kind: &str) -> String {
    names.iter().map(|name| format!("Get{kind}v {name} out:16\n")).collect()
}

#[test]
fn every_variable_at_first_and_after_a_change_in_every_type() {
    let mut oracle = Oracle::start();
    let names = variables(&mut oracle);
    for kind in ["Double", "Float", "Integer", "Boolean"] {
        // Mesa spreads a matrix over an integer's range, as if it were a color.
        let names: Vec<&str> = names
            .iter()
            .copied()
            .filter(|name| kind != "Integer" || !name.ends_with("_MATRIX"))
            .collect();
        for changes in ["", CHANGES] {
            let script =
                format!("PushAttrib ALL_ATTRIB_BITS; {changes}\n{}PopAttrib", ask(&names, kind));
            oracle.compare(&script, &script, Leeway::None).map(drop).unwrap();
        }
    }
}

#[test]
fn each_attribute_group_takes_back_its_own_variables_and_no_others() {
    let mut oracle = Oracle::start();
    let questions = ask(&variables(&mut oracle), "Float");
    let groups = OPENGL
        .constants
        .keys()
        .filter(|name| name.ends_with("_BIT") || name.ends_with("_ATTRIB_BITS"));
    for group in groups {
        let stack = if group.starts_with("CLIENT") { "ClientAttrib" } else { "Attrib" };
        let script = format!(
            "PushAttrib ALL_ATTRIB_BITS; Push{stack} {group}; {CHANGES}; Pop{stack}\n{questions}PopAttrib; PixelTransferf RED_BIAS 0; ReadBuffer BACK"
        );
        oracle
            .compare(&script, &script, Leeway::None)
            .map(drop)
            .unwrap_or_else(|why| panic!("{group}: {why}"));
    }
}

#[test]
fn lights_materials_and_texture_parameters() {
    let ask: String = [
        "GetLight<f,i>v LIGHT1 <AMBIENT,DIFFUSE,SPECULAR,POSITION,SPOT_DIRECTION,SPOT_CUTOFF,SPOT_EXPONENT,LINEAR_ATTENUATION>",
        "GetMaterial<f,i>v <FRONT,BACK> <AMBIENT,DIFFUSE,SPECULAR,EMISSION,SHININESS,COLOR_INDEXES>",
        "GetTexParameterfv TEXTURE_2D <TEXTURE_MIN_FILTER,TEXTURE_WRAP_R,TEXTURE_BORDER_COLOR,TEXTURE_MAX_LOD,TEXTURE_MAX_LEVEL,GENERATE_MIPMAP,TEXTURE_COMPARE_FUNC,TEXTURE_RESIDENT>",
        "GetTexEnvfv TEXTURE_ENV <TEXTURE_ENV_MODE,TEXTURE_ENV_COLOR,COMBINE_ALPHA,SRC2_RGB,OPERAND2_RGB,RGB_SCALE>",
        "GetTexGendv <S,Q> <TEXTURE_GEN_MODE,OBJECT_PLANE,EYE_PLANE>",
    ].iter().flat_map(|template| super::each(template)).map(|call| call + " out:4\n").collect();
    let changes = "Scalef 2 -1 4; Lightiv LIGHT1 POSITION {3 4 5 1}; Lightfv LIGHT1 SPOT_DIRECTION {2 0 0}; Lightiv LIGHT1 DIFFUSE {1e9 0 2e9 0}
        Materialfv BACK SPECULAR {0.1 0.2 0.3 0.4}; Materialf BACK SHININESS 9; Materialiv FRONT COLOR_INDEXES {1 2 3}
        TexParameteri TEXTURE_2D TEXTURE_WRAP_R CLAMP; TexEnvi TEXTURE_ENV SRC2_RGB PREVIOUS; TexGeniv S EYE_PLANE {2 2 4 4}";
    let script =
        format!("{ask}PushAttrib LIGHTING_BIT|TEXTURE_BIT; {changes}\n{ask}PopAttrib\n{ask}");
    assert_eq!(Oracle::start().assert_agrees(&script, Leeway::None).failed_calls(), [""; 0]);
}
