/* GLUT programs such as a course hands out. The argument names one. Each prints "drawn" once its
 * picture is in the window, and draws again for a new size. */
#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *scene;
static int is_single, shared_list;

static int is(const char *name) { return !strcmp(scene, name); }

static void solids(void) {
    const GLfloat gold[] = {1, 0.7f, 0.2f, 1}, white[] = {1, 1, 1, 1};
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, gold);
    glMaterialfv(GL_FRONT, GL_SPECULAR, white);
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glutSolidTeapot(0.8);
    glTranslatef(-1.4f, 0.8f, 0);
    glutSolidTorus(0.15, 0.4, 12, 24);
    glDisable(GL_LIGHTING);
    glTranslatef(2.8f, 0, 0);
    glutWireSphere(0.5, 10, 6);
    glRasterPos3f(-2.5f, -2, 0);
    glutBitmapString(GLUT_BITMAP_HELVETICA_18, (const unsigned char *)"Bitmap text");
    glTranslatef(-1, -2, 0);
    glScalef(0.004f, 0.004f, 1);
    glutStrokeString(GLUT_STROKE_ROMAN, (const unsigned char *)"Stroke");
}

static void tessellated_star(void) {
    static GLdouble corners[][3] = {{0, 1, 0}, {-0.2, 0.3, 0}, {-0.9, 0.3, 0}, {-0.3, -0.1, 0}, {-0.5, -0.8, 0},
                                    {0, -0.3, 0}, {0.5, -0.8, 0}, {0.3, -0.1, 0}, {0.9, 0.3, 0}, {0.2, 0.3, 0}};
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, glEnd);
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < 10; i++) gluTessVertex(tessellator, corners[i], corners[i]);
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
}

static void nurbs_hill(void) {
    GLfloat knots[] = {0, 0, 0, 1, 1, 1}, points[3][3][3];
    for (int i = 0; i < 9; i++) memcpy(points[i / 3][i % 3], (GLfloat[]){i / 3 * 0.6f, i % 3 * 0.6f, i == 4 ? 2 : 0}, sizeof points[0][0]);
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    glEnable(GL_AUTO_NORMAL);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 6, knots, 6, knots, 9, 3, points[0][0], 3, 3, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
}

static void utilities(void) {
    static GLubyte texels[24][24][3];
    for (int i = 0; i < 24 * 24; i++) memcpy(texels[i / 24][i % 24], (GLubyte[]){i / 6 % 2 * 255, i / 24 * 10, 160}, 3);
    gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 24, 24, GL_RGB, GL_UNSIGNED_BYTE, texels);
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_2D);
    gluSphere(quadric, 0.7, 20, 14);
    glDisable(GL_TEXTURE_2D);
    gluDeleteQuadric(quadric);
    glTranslatef(-1.5f, 0, 0);
    tessellated_star();
    glTranslatef(2.3f, -0.6f, 0);
    nurbs_hill();
}

static void display(void) {
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    glClearColor(0.1f, 0.2f, 0.2f * glutGetWindow(), 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, (double)width / height, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0.5, 1, 5, 0, 0, 0, 0, 1, 0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHT0);
    if (is("utilities")) utilities();
    else if (shared_list) glCallList(shared_list);
    else solids();
    if (is("leaving")) {
        glBegin(GL_TRIANGLES);
        glVertex2f(0, 0);
        exit(7);
    }
    if (is_single) glFlush();
    else glutSwapBuffers();
    printf("drawn %d at %dx%d\n", glutGetWindow(), width, height);
    fflush(stdout);
}

/* An exit handler that releases the context while a batch is waiting. */
static void close_window(void) { glutDestroyWindow(1); }

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    scene = argc > 1 ? argv[1] : "";
    is_single = is("single");
    glutInitDisplayMode(GLUT_RGB | GLUT_DEPTH | (is_single ? GLUT_SINGLE : GLUT_DOUBLE));
    glutInitWindowSize(300, 200);
    glutInitWindowPosition(0, 0);
    if (is("modern")) glutInitContextVersion(3, 3);
    int window = glutCreateWindow(scene);
    glutDisplayFunc(display);
    if (is("leaving")) atexit(close_window);
    if (is("windows")) {
        glutCreateSubWindow(window, 200, 120, 90, 70);
        glutDisplayFunc(display);
        shared_list = glGenLists(1);
        glNewList(shared_list, GL_COMPILE);
        glutWireCube(1.5);
        glEndList();
        glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
        glutInitWindowPosition(310, 0);
        glutInitWindowSize(120, 160);
        glutCreateWindow("with the subwindow's context");
        glutDisplayFunc(display);
    }
    glutMainLoop();
}
