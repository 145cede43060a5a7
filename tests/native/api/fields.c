/* Bad values in every input field of Starship or the lander. They are listed from the header, so none is missed. */
#include "vehicle.h"

#include <float.h>
#include <stdbool.h>

typedef struct field {
    const char *owner;
    const char *name;
    size_t offset;
    const char *type;
} field;

static const field fields[] = {
#include "fields.inc"
};

#define STRING(text) #text
#define NAME_OF(type) STRING(type)

static fixture guidance;
static seco_fault fault = {.size = sizeof fault};

static seco_error give_problem(const void *input) {
    size_t bytes;
    const seco_error error = API(workspace_size)(input, &bytes, NULL);
    if (error != SECO_OK) {
        EXPECT_EQUAL(API(setup)(guidance.workspace, guidance.bytes, input, NULL, NULL), error);
    }
    return API(update)(guidance.workspace, input, &fault);
}

static seco_error give_settings(const void *input) {
    return seco_configure(guidance.workspace, input, &fault);
}

static seco_error give_point(const void *input) {
    return API(begin_replan)(guidance.workspace, input, &fault);
}

typedef struct input {
    const char *type;
    const char *prefix;
    const void *sound;
    seco_error (*give)(const void *);
} input;

static seco_error give_with(const input *in, const field *f, const void *value, size_t bytes) {
    problem_t changed; /* The largest of the inputs. */
    memcpy(&changed, in->sound, *(const size_t *)in->sound);
    memcpy((char *)&changed + f->offset, value, bytes);
    return in->give(&changed);
}

/* A fault says "now.mass" for a point's state, and names a whole vector, table axis or grid for a member or count. */
static bool fault_names(const input *in, const field *f) {
    char name[128];
    snprintf(name, sizeof name, "%s%s", in->prefix, strncmp(f->name, "state.", 6) == 0 ? f->name + 6 : f->name);
    if (name[strlen(name) - 2] == '.') {
        name[strlen(name) - 2] = '\0';
    }
    char *count = strstr(name, "_count");
    if (count) {
        strcpy(count, "s");
    }
    const bool is_count = strcmp(f->type, "int32_t") == 0 && (strstr(name, "grid.") || strstr(name, ".intervals"));
    /* A field that was added to a released table is "table_field" in C. */
    char *table_end = strchr(fault.field, '.');
    if (table_end && !strchr(name, '.') && strlen(name) == strlen(fault.field)) {
        name[table_end - fault.field] = '.';
    }
    return strcmp(fault.field, name) == 0 || (is_count && strcmp(fault.field, "grid.intervals") == 0);
}

static void expect_refusal(const input *in, const field *f, const void *value, size_t bytes) {
    const seco_error error = give_with(in, f, value, bytes);
    if (error != SECO_ERROR_INVALID_INPUT || !fault_names(in, f) || fault.reason[0] == '\0') {
        FAIL("%s.%s gave error %d: \"%s\" \"%s\"", in->type, f->name, error, fault.field, fault.reason);
    }
}

static void non_numbers_and_wild_integers_are_refused_by_name(const input *in, const field *f) {
    const double reals[] = {NAN, INFINITY, -INFINITY};
    const int32_t integers[] = {-1, INT32_MIN, INT32_MAX};
    const bool is_unbounded = strcmp(f->name, "max_outer_iterations") == 0;
    for (size_t i = 0; i < 3; i++) {
        if (strncmp(f->type, "double", 6) == 0) {
            expect_refusal(in, f, &reals[i], sizeof(double));
        } else if (!(is_unbounded && integers[i] > 0)) {
            expect_refusal(in, f, &integers[i], sizeof(int32_t));
        }
    }
}

/* Whatever is accepted must solve without harm, and may claim a plan only if its checks passed. */
static void extreme_numbers_are_survived(const input *in, const field *f, const void *start) {
    const double extremes[] = {0, DBL_MIN / 4, 1e12, -1e12};
    for (size_t i = 0; i < COUNT(extremes) && strncmp(f->type, "double", 6) == 0; i++) {
        memcpy(guidance.workspace, start, guidance.bytes);
        if (give_with(in, f, &extremes[i], sizeof(double)) != SECO_OK) {
            continue;
        }
        if (report_of(guidance).status != SECO_STATUS_RUNNING) {
            EXPECT_OK(seco_begin_solve(guidance.workspace));
        }
        seco_report report = SIZED(seco_report);
        EXPECT_OK(seco_step(guidance.workspace, 300, &report));
        for (int32_t k = 0; k < report.check_count && report.has_new_plan; k++) {
            seco_check check = SIZED(seco_check);
            EXPECT_OK(seco_get_check(guidance.workspace, k, &check));
            EXPECT(check.passed);
        }
        EXPECT(isfinite(V(touchdown)(guidance).state.mass));
    }
}

int main(void) {
    const fixture solved = open_solved();
    guidance = open_default();
    problem_t problem = V(defaults)();
#ifdef FOR_starship
    problem.aerodynamics = (seco_aero_table){2, 2, {0, PI}, {0, 100}, {{.05, .05}, {.05, .05}}, {{.4, .4}, {.4, .4}}};
#else
    problem.terminal_descent.trigger_altitude = 30;
#endif
    const seco_settings settings = default_settings();
    const point_t point = V(sample)(solved, 9);
    const input inputs[] = {{NAME_OF(API(problem)), "", &problem, give_problem},
                            {"seco_settings", "settings.", &settings, give_settings},
                            {NAME_OF(API(point)), "now.", &point, give_point}};

    for (const input *in = inputs; in < inputs + COUNT(inputs); in++) {
        int tried = 0;
        EXPECT_OK(in->give(in->sound));
        for (const field *f = fields; f < fields + COUNT(fields); f++) {
            if (strcmp(f->owner, in->type) == 0 && f->offset > 0 && strncmp(f->name, "reserved_", 9) != 0) {
                memcpy(guidance.workspace, solved.workspace, solved.bytes);
                non_numbers_and_wild_integers_are_refused_by_name(in, f);
                EXPECT(memcmp(guidance.workspace, solved.workspace, solved.bytes) == 0);
                extreme_numbers_are_survived(in, f, solved.workspace);
                tried++;
            }
        }
        EXPECT(tried >= 6);
    }
    close_fixture(guidance);
    return 0;
}
