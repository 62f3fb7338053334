// Another name for the file below, so that shaders which use this name keep working.
#include "pixel-sample.glsl"
