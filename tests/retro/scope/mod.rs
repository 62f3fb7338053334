//! Each part of OpenGL 1.5, compared with Mesa. The scripts' language is in oracle/script.rs.

mod errors;
mod fragments;
mod lighting;
mod lists;
mod pixels;
mod queries;
mod rasterizing;
mod render_modes;
mod textures;
mod transforms;
mod vertices;

/// Coordinates are pixels from here on, and z goes from 1 at the near plane to −1.
pub const PIXELS: &str = "MatrixMode PROJECTION; Ortho 0 48 0 48 -1 1; MatrixMode MODELVIEW";

/// In pixels: a triangle with other values of everything at each corner.
pub const TRIANGLE: &str = "Begin TRIANGLES
    Color4f 1 0.2 0 0.3; Normal3f -0.5 -0.3 0.8; TexCoord3f -0.3 -0.2 0.1; Vertex3f 3.3 4.2 -0.6
    Color4f 0 1 0.3 1; Normal3f 0.7 -0.1 0.7; TexCoord3f 1.3 0.1 0.9; Vertex3f 44.6 8.4 -0.1
    Color4f 0.2 0.1 1 0.7; Normal3f 0 0.8 0.6; TexCoord3f 0.4 1.35 0.5; Vertex3f 20.2 45.3 -0.9
    End";

/// Every way to fill the `<a,b,…>`s of `template`.
pub fn each(template: &str) -> Vec<String> {
    let Some((start, end)) = template.find('<').zip(template.find('>')) else {
        return vec![template.into()];
    };
    let fill = |choice| each(&format!("{}{choice}{}", &template[..start], &template[end + 1..]));
    template[start + 1..end].split(',').flat_map(fill).collect()
}

/// Every filling of every template draws, without an error, what Mesa draws. `@` is the triangle.
pub fn assert_all_draw_alike(leeway: crate::oracle::Leeway, templates: &[&str]) {
    let mut oracle = crate::oracle::Oracle::start();
    for script in templates.iter().flat_map(|template| each(template)) {
        oracle.assert_draws_alike(&format!("{PIXELS}\n{}", script.replace('@', TRIANGLE)), leeway);
    }
}
