//! Why there is no context, and what to install.

/// A context or a window could not be opened. The text says what to do about it.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no screen to open a window on.
    #[error("there is no display")]
    NoDisplay,

    /// System libraries could not be loaded.
    #[error("a system library is missing: {libraries}\n{install}")]
    MissingLibrary {
        /// Their file names.
        libraries: String,
        /// The commands that install them.
        install: String,
    },

    /// No OpenGL driver answered.
    #[error("found no OpenGL driver ({0})\n{DRIVER_ADVICE}")]
    NoDriver(String),

    /// The driver does not have OpenGL 3.3 core.
    #[error("the graphics driver does not offer OpenGL 3.3 core ({0})\n{DRIVER_ADVICE}")]
    OldDriver(String),

    /// The window system refused.
    #[error("the window system failed: {0}")]
    Window(String),
}

impl Error {
    pub(crate) fn window(cause: impl ToString) -> Self {
        Self::Window(cause.to_string())
    }

    pub(super) fn no_driver(cause: impl ToString) -> Self {
        Self::NoDriver(cause.to_string())
    }

    pub(super) fn old_driver(_: glutin::error::Error) -> Self {
        // The drivers' own words, such as "BadMatch", would tell a student nothing.
        Self::OldDriver("it refused to make such a context".into())
    }
}

const DRIVER_ADVICE: &str = if cfg!(target_os = "windows") {
    "Install the newest driver from the maker of your graphics card. In a virtual machine or over \
     a remote desktop, install Microsoft's \"OpenCL, OpenGL, and Vulkan Compatibility Pack\"."
} else if cfg!(target_os = "macos") {
    "macOS has OpenGL 3.3 built in. In a virtual machine, turn on 3D acceleration."
} else {
    "Install or update your card's driver, or Mesa:
  Debian, Ubuntu  sudo apt install libgl1 libegl1 libegl-mesa0 libgl1-mesa-dri
  Fedora          sudo dnf install mesa-libGL mesa-libEGL mesa-dri-drivers
  Arch            sudo pacman -S mesa
With LIBGL_ALWAYS_SOFTWARE=1 set, Mesa draws without the card."
};
