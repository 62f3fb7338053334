//! Models in the labs: by the command line, by the chooser and by dropping.

use super::{BOX, png};
use crate::support::assert_mentions;
use crate::support::cli::Folder;
use crate::support::desktop::{Desktop, wait_for};
use crate::support::drag_and_drop::drop_file;

const CHOOSER_BUTTON: (f32, f32) = (292.0, 91.0);

#[test]
fn a_box_of_six_quads_has_12_triangles_and_fills_the_view_in_its_texture() {
    let folder = Folder::new();
    folder
        .write("box.obj", format!("mtllib box.mtl\nusemtl paint\n{}", BOX.replace("0.5", "4000")));
    folder.write("box.mtl", "newmtl paint\nmap_Kd red.png\nnorm gone.png");
    folder.write("red.png", png([255, 0, 0]));
    let outcome = folder
        .run("rasterlab render model-viewer -o a.png --size 160x90 --json --set model=box.obj");
    assert_mentions(&outcome.stdout, &["\"triangles\":12", "\"size\":[8000.0,8000.0,8000.0]"]);
    assert_mentions(&outcome.stderr, &["warning: ", "box.mtl:3", "gone.png"]);
    let reds = folder.image("a.png").pixels().filter(|own| own.0[0] > 100 && own.0[1] < 10).count();
    assert!((2500..6000).contains(&reds), "{reds}");
}

#[test]
fn a_model_is_chosen_or_dropped_and_stays_when_the_next_is_bad() {
    let (desktop, folder) = (Desktop::start(), Folder::new());
    folder.write("box.obj", BOX);
    folder.write("flat.obj", BOX.replace("0.5\n", "0.1\n"));
    folder.write("bad.obj", format!("{BOX}f 1 2 99"));
    let app = desktop.open_in(folder, "run model-viewer --size 1400x700", 1.0);
    let before = app.wait_to_show("model-viewer").picture;

    app.click(CHOOSER_BUTTON);
    wait_for("the chooser", || {
        crate::support::pictures::locate(&before, &app.screenshot()).is_none().then_some(())
    });
    app.wait_until_idle();
    // The second of the three files.
    app.click((600.0, 217.0));
    app.wait_to_show("box.obj");

    drop_file(&app, &app.folder.path("flat.obj"));
    app.wait_to_show("flat.obj");
    drop_file(&app, &app.folder.path("bad.obj"));
    wait_for("the message", || app.shows_an_error().then_some(()));
    app.wait_to_show("flat.obj");
}
