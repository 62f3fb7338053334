//! GLX's functions. Most go straight on to the system's library.

use gl_generator::{Api, Cmd, Fallbacks, Profile, Registry};

use super::Export;

/// Those that a program may link to. Any other is found through `glXGetProcAddress`.
const EXTENSIONS: &str = "ARB_create_context ARB_get_proc_address EXT_swap_control \
    MESA_copy_sub_buffer SGI_make_current_read SGI_swap_control SGI_video_sync SGIX_fbconfig \
    SGIX_pbuffer";
/// These are in src/glx.
const OWN: &str = "CreateContext CreateNewContext CreateContextAttribsARB \
    CreateContextWithConfigSGIX CopyContext DestroyContext MakeCurrent MakeContextCurrent \
    MakeCurrentReadSGI SwapBuffers CopySubBufferMESA WaitGL UseXFont GetProcAddress \
    GetProcAddressARB QueryExtensionsString";

pub fn exports() -> Vec<Export> {
    let extensions: Vec<String> =
        EXTENSIONS.split_whitespace().map(|own| format!("GLX_{own}")).collect();
    let extensions: Vec<&str> = extensions.iter().map(String::as_str).collect();
    let registry = Registry::new(Api::Glx, (1, 4), Profile::Core, Fallbacks::None, extensions);
    registry.cmds.iter().map(export).collect()
}

/// Each argument and result of these is an integer or a pointer, and travels as a machine word.
fn export(cmd: &Cmd) -> Export {
    let name = format!("glX{}", cmd.proto.ident);
    if OWN.split_whitespace().any(|own| own == cmd.proto.ident) {
        return Export { name, code: String::new() };
    }
    let given: Vec<String> = (0..cmd.params.len()).map(|n| format!("a{n}")).collect();
    let declared: Vec<String> = given.iter().map(|own| format!("{own}: usize")).collect();
    let (given, declared) = (given.join(", "), declared.join(", "));
    let code = format!(
        "({declared}) -> usize {{ let pass = unsafe {{ system::function::<extern \"C\" fn({declared}) -> usize>(c\"{name}\") }}; \
         pass.map_or(0, |pass| pass({given})) }}"
    );
    Export { name, code }
}
