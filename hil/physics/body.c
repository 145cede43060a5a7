/*
 * A rigid vehicle on MuJoCo, behind calls that the harness can make without knowing MuJoCo's structs. The model's first
 * body and joint are the free vehicle, its first site is the centre of pressure, and all its actuators are forces.
 */
#include <mujoco/mujoco.h>
#include <stdlib.h>
#include <string.h>

enum {
    VEHICLE = 1, /* Body 0 is the world. */
    POSE = 7,    /* Position and quaternion. */
    SPEEDS = 6   /* Velocity over the ground, and rate in the body's axes. */
};

typedef struct body {
    mjModel *model;
    mjData *data;
} body;

void body_close(body *self) {
    if (self != NULL) {
        mj_deleteData(self->data);
        mj_deleteModel(self->model);
        free(self);
    }
}

static mjModel *compile(const char *xml, char *error, int capacity) {
    mjVFS *files = malloc(sizeof *files);
    if (files == NULL)
        return NULL;
    mj_defaultVFS(files);
    mjModel *model = NULL;
    if (mj_makeEmptyFileVFS(files, "vehicle.xml", (int)strlen(xml)) == 0) {
        memcpy(files->filedata[0], xml, strlen(xml));
        model = mj_loadXML("vehicle.xml", files, error, capacity);
    }
    mj_deleteVFS(files);
    free(files);
    return model;
}

/* MuJoCo's own handler writes a log file into the current folder. The harness notices a state that is not finite. */
static void ignore_warning(const char *text) {
    (void)text;
}

/* Returns null if the model is refused, with MuJoCo's reason in `error`. */
body *body_open(const char *xml, const double *pose, const double *speeds, char *error, int capacity) {
    mju_user_warning = ignore_warning;
    body *self = calloc(1, sizeof *self);
    if (self == NULL || (self->model = compile(xml, error, capacity)) == NULL) {
        body_close(self);
        return NULL;
    }
    self->data = mj_makeData(self->model);
    mju_copy(self->data->qpos, pose, POSE);
    mju_copy(self->data->qvel, speeds, SPEEDS);
    return self;
}

void body_set_mass(body *self, double mass, const double *inertia) {
    mjModel *model = self->model;
    for (int b = 0; b <= VEHICLE; b++)
        model->body_subtreemass[b] += mass - model->body_mass[VEHICLE];
    model->body_mass[VEHICLE] = mass;
    mju_copy3(model->body_inertia + 3 * VEHICLE, inertia);
}

/* Flies one step. Returns how many contacts there are with the ground, or -1 if MuJoCo gave up on the state. */
int body_step(body *self, double duration, double aero_arm, const double *forces, double *pose, double *speeds) {
    self->model->opt.timestep = duration;
    self->model->site_pos[0] = aero_arm;
    mju_copy(self->data->ctrl, forces, self->model->nu);
    mj_step(self->model, self->data);
    mju_copy(pose, self->data->qpos, POSE);
    mju_copy(speeds, self->data->qvel, SPEEDS);
    for (int w = 0; w < mjNWARNING; w++)
        if (self->data->warning[w].number > 0)
            return -1;
    return self->data->ncon;
}
