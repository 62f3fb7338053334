/* SDL loads OpenGL by itself. Prints a pixel; with an argument, the version too, and it calls a
 * function of OpenGL 2.0. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <SDL2/SDL.h>

int main(int argc, char **argv) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow(argv[0], 0, 0, 64, 64, SDL_WINDOW_OPENGL);
    SDL_GLContext context = SDL_GL_CreateContext(window);
    if (!context) return 1;
    GLubyte pixel[4];
    glColor3ub(10, 200, 30);
    glRectf(-1, -1, 1, 1);
    glReadPixels(9, 9, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, pixel);
    SDL_GL_SwapWindow(window);
    printf("%d %d %d\n", pixel[0], pixel[1], pixel[2]);
    if (argc > 1) printf("%s\n%s\n%u\n", glGetString(GL_VERSION), glGetString(GL_EXTENSIONS), glCreateProgram() + glCreateProgram());
    SDL_GL_DeleteContext(context);
    SDL_Quit();
}
