/* Plays OpenGL calls from standard input, each program on a fresh context, and writes what they
 * return. It knows nothing of the layer: the tests run one with it and one without.
 *
 *   c FUNCTION COUNT ARGUMENT...   a call; an argument is `n NUMBER`, `b LENGTH BYTE...` or `o LENGTH`
 *   p LENGTH BYTE...               overwrites the last data given to, or mapped by, OpenGL
 *   e                              the program's end; its `o` buffers are written out
 */
#include <GL/glx.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { double n; void *p; } Argument;
typedef struct { unsigned char *bytes; size_t length; int is_output; } Block;

static unsigned char *last_data;
static Block *blocks;
static size_t block_count;

/* Defines NAMES, and `double call(int number, void (*function)(void), Argument *a)`,
 * which gives NaN for a function that returns nothing. */
#include "calls.inc"

static double number(void) {
    double value;
    if (scanf("%lf", &value) != 1) exit(2);
    return value;
}

static char letter(void) {
    char value;
    return scanf(" %c", &value) == 1 ? value : 0;
}

static Argument argument(void) {
    char kind = letter();
    double value = number();
    if (kind == 'n') return (Argument){value, (void *)(intptr_t)value};
    /* With room to spare, since a wrong call may be given too little. */
    Block block = {calloc((size_t)value + 4096, 1), (size_t)value, kind == 'o'};
    for (size_t i = 0; i < block.length; i++) block.bytes[i] = block.is_output ? 0xCD : (int)number();
    if (!block.is_output) last_data = block.bytes;
    blocks = realloc(blocks, (block_count + 1) * sizeof *blocks);
    blocks[block_count++] = block;
    return (Argument){0, block.bytes};
}

static int play_program(void) {
    char kind;
    while ((kind = letter()) == 'c' || kind == 'p') {
        if (kind == 'p') {
            for (int i = 0, length = number(); i < length; i++) last_data[i] = (int)number();
            continue;
        }
        Argument arguments[16];
        int function = number(), count = number();
        for (int i = 0; i < count; i++) arguments[i] = argument();
        double result = call(function, glXGetProcAddress((const GLubyte *)NAMES[function]), arguments);
        if (!isnan(result)) fwrite(&result, sizeof result, 1, stdout);
    }
    for (size_t i = 0; i < block_count; i++) {
        if (blocks[i].is_output) fwrite(blocks[i].bytes, 1, blocks[i].length, stdout);
    }
    return kind == 'e';
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_DOUBLEBUFFER, True, GLX_RED_SIZE, 8,
                          GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, GLX_ACCUM_RED_SIZE, 16, None};
    const int size[] = {GLX_PBUFFER_WIDTH, atoi(argv[1]), GLX_PBUFFER_HEIGHT, atoi(argv[2]), None};
    Display *display = XOpenDisplay(NULL);
    int count, goes_on = 1;
    GLXFBConfig *configs = display ? glXChooseFBConfig(display, 0, wanted, &count) : NULL;
    if (!configs) return 3;
    GLXPbuffer surface = glXCreatePbuffer(display, configs[0], size);
    while (goes_on) {
        GLXContext context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True);
        if (!context || !glXMakeContextCurrent(display, surface, surface, context)) return 4;
        goes_on = play_program();
        fflush(stdout);
        glXMakeContextCurrent(display, None, None, NULL);
        glXDestroyContext(display, context);
        while (block_count) free(blocks[--block_count].bytes);
    }
    return 0;
}
