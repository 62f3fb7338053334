/* Plain Xlib and GLX: shared objects, threads, fonts, both buffers, and the three ways to find a
 * function. Prints what it reads back, which must be the same with the layer and without. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

static Display *display;
static XVisualInfo *visual;
static GLXContext first;

static Window open_window(int x) {
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, DefaultRootWindow(display), visual->visual, AllocNone)};
    Window window = XCreateWindow(display, DefaultRootWindow(display), x, 0, 64, 64, 0, visual->depth, InputOutput, visual->visual, CWColormap, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

/* A sum of the buffer's bytes that depends on their places. */
static unsigned checksum(GLenum buffer) {
    unsigned char pixels[64 * 64 * 3];
    unsigned sum = 0;
    glReadBuffer(buffer);
    glReadPixels(0, 0, 64, 64, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    for (unsigned i = 0; i < sizeof pixels; i++) sum += pixels[i] * (i + 1);
    return sum;
}

static unsigned draw_shared(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, 1);
    glEnable(GL_TEXTURE_2D);
    glCallList(1);
    glDisable(GL_TEXTURE_2D);
    return checksum(GL_BACK);
}

static void *on_thread(void *result) {
    GLXContext own = glXCreateContext(display, visual, first, True);
    glXMakeCurrent(display, *(Window *)result, own);
    for (int frame = 0; frame < 20; frame++) *(Window *)result = draw_shared();
    glXDestroyContext(display, own);
    glXMakeCurrent(display, None, NULL);
    return NULL;
}

static void *with_first(void *window) {
    glXMakeCurrent(display, *(Window *)window, first);
    printf("the first context on another thread: %u\n", draw_shared());
    glXMakeCurrent(display, None, NULL);
    return NULL;
}

int main(void) {
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    printf("without a context: %p %u\n", (const void *)glGetString(GL_VERSION), glGenLists(1));

    XInitThreads();
    display = XOpenDisplay(NULL);
    visual = glXChooseVisual(display, DefaultScreen(display), (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None});
    Window window = open_window(0), others[2] = {open_window(70), open_window(140)};
    first = glXCreateContext(display, visual, NULL, True);
    glXMakeCurrent(display, window, first);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){255, 0, 255, 0});
    glNewList(1, GL_COMPILE);
    glRectf(-0.5f, -0.5f, 0.5f, 0.25f);
    glEndList();
    printf("first: %u\n", draw_shared());

    pthread_t threads[2];
    for (int i = 0; i < 2; i++) pthread_create(&threads[i], NULL, on_thread, &others[i]);
    for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
    printf("sharing, on two threads: %lu %lu\n", others[0], others[1]);

    GLXContext sharing = glXCreateContext(display, visual, first, True), apart = glXCreateContext(display, visual, NULL, True);
    glXMakeCurrent(display, window, apart);
    printf("not sharing: %u\n", draw_shared());
    glClearColor(0, 0, 1, 1);
    glXMakeCurrent(display, window, sharing);
    glXDestroyContext(display, apart);
    draw_shared();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255, 0, 0});
    glFinish();
    glXMakeCurrent(display, None, NULL);
    pthread_create(&threads[0], NULL, with_first, &window);
    pthread_join(threads[0], NULL);

    glXMakeCurrent(display, window, first);
    glXUseXFont(XLoadFont(display, "fixed"), 33, 94, 133);
    glDrawBuffer(GL_FRONT_AND_BACK);
    glClear(GL_COLOR_BUFFER_BIT);
    glRasterPos2f(-0.9f, 0);
    glListBase(100);
    glCallLists(7, GL_UNSIGNED_BYTE, "X-fongy");
    glDrawBuffer(GL_FRONT);
    glRectf(0, -1, 1, -0.5f);
    printf("front: %u, back: %u\n", checksum(GL_FRONT), checksum(GL_BACK));

    void (*by_dlsym)(GLfloat) = dlsym(dlopen("libGL.so.1", RTLD_NOW), "glLineWidth");
    void (*by_name)(GLfloat, GLfloat) = (void (*)(GLfloat, GLfloat))glXGetProcAddress((const GLubyte *)"glWindowPos2fARB");
    GLfloat width, position[4];
    by_dlsym(3);
    by_name(5, 6);
    glGetFloatv(GL_LINE_WIDTH, &width);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    printf("found: %g %g, error %u\n", width, position[1], glGetError());
}
