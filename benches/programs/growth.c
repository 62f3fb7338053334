/* `growth OBJECTS FRAMES` draws so many objects for so many frames, in all the ways that make the
 * layer keep something: lists, buffers, textures, bitmaps and queries, many of them new each frame.
 * Prints the median frame time in ms, and the resident kB after a tenth of the frames and after all.
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static long resident_kb(void) {
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file || fscanf(file, "%*d %ld", &pages) != 1) exit(1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE) / 1024;
}

static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void draw_new_objects(int frame) {
    static GLfloat points[300][2];
    GLuint list = glGenLists(1), texture, buffer, query, samples;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &frame);
    glEnable(GL_TEXTURE_2D);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STREAM_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_POINTS, 0, 300);
    glEndList();
    for (int again = 0; again < 3; again++) glDrawArrays(GL_POINTS, 0, 300);
    glDisable(GL_TEXTURE_2D);
    glWindowPos2i(5, 5);
    for (int digits = frame; digits; digits /= 10) glutBitmapCharacter(GLUT_BITMAP_8_BY_13, '0' + digits % 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    glDeleteQueries(1, &query);
    glDeleteLists(list, 1);
    glDeleteBuffers(1, &buffer);
    glDeleteTextures(1, &texture);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    if (argc != 3) return 2;
    int objects = atoi(argv[1]), frames = atoi(argv[2]);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGBA | GLUT_DEPTH);
    glutInitWindowSize(256, 256);
    glutCreateWindow("growth");
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    GLuint square = glGenLists(1);
    glNewList(square, GL_COMPILE);
    glRectf(0, 0, 0.01f, 0.01f);
    glEndList();

    double *times = calloc(frames, sizeof *times);
    long early = 0;
    for (int frame = 0; frame < frames; frame++) {
        double start = now_ms();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        for (int i = 0; i < objects; i++) {
            glPushMatrix();
            glTranslatef(i % 181 / 100.0f - 0.9f, i / 181 % 179 / 100.0f - 0.9f, 0);
            glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){i % 7 / 7.0f, 0.5f, 0.5f, 1});
            if (i % 2) glCallList(square);
            else glRectf(0, 0, 0.01f, 0.01f);
            glPopMatrix();
        }
        draw_new_objects(frame);
        glFinish();
        times[frame] = now_ms() - start;
        if (frame == frames / 10) early = resident_kb();
    }
    long late = resident_kb();
    qsort(times, frames, sizeof *times, ascending);
    printf("%.4f %ld %ld\n", times[frames / 2], early, late);
}
