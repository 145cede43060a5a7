/* Wrong pointers, sizes and order of calls, for Starship or the lander. Each is refused and changes nothing. */
#include "vehicle.h"

static problem_t problem;
static seco_settings settings;
static point_t point;
static seco_report report = {.size = sizeof report};
static seco_check check = {.size = sizeof check};
static seco_iteration iteration = {.size = sizeof iteration};
static seco_fault fault = {.size = sizeof fault};

static void every_call_refuses(seco_workspace *workspace, seco_error expected) {
    EXPECT_EQUAL(seco_configure(workspace, &settings, &fault), expected);
    EXPECT_TEXT(fault.field, "workspace");
    EXPECT_EQUAL(seco_begin_solve(workspace), expected);
    EXPECT_EQUAL(seco_solve(workspace, &report), expected);
    EXPECT_EQUAL(seco_step(workspace, 1, &report), expected);
    EXPECT_EQUAL(seco_finish(workspace, &report), expected);
    EXPECT_EQUAL(seco_get_report(workspace, &report), expected);
    EXPECT_EQUAL(seco_get_check(workspace, 0, &check), expected);
    EXPECT_EQUAL(seco_get_iteration(workspace, 0, &iteration), expected);
    EXPECT_EQUAL(API(update)(workspace, &problem, NULL), expected);
    EXPECT_EQUAL(API(begin_replan)(workspace, &point, NULL), expected);
    EXPECT_EQUAL(API(get_node)(workspace, 0, &point), expected);
    EXPECT_EQUAL(API(sample)(workspace, 0, &point), expected);
}

static void bad_workspaces(fixture solved) {
    every_call_refuses(NULL, SECO_ERROR_NULL);
    EXPECT_EQUAL(API(setup)(NULL, solved.bytes, &problem, NULL, NULL), SECO_ERROR_NULL);
    for (int offset = 1; offset < SECO_WORKSPACE_ALIGNMENT; offset *= 2) {
        seco_workspace *shifted = (seco_workspace *)((char *)solved.workspace + offset);
        every_call_refuses(shifted, SECO_ERROR_MISALIGNED);
        EXPECT_EQUAL(API(setup)(shifted, solved.bytes, &problem, NULL, NULL), SECO_ERROR_MISALIGNED);
    }
    EXPECT_EQUAL(API(setup)(solved.workspace, 0, &problem, NULL, NULL), SECO_ERROR_SHORT_WORKSPACE);
    EXPECT_EQUAL(API(setup)(solved.workspace, solved.bytes - 1, &problem, NULL, &fault), SECO_ERROR_SHORT_WORKSPACE);
    EXPECT_TEXT(fault.field, "workspace");

    /* As small as aligned memory gets, so reading past the header would hit the guard page. */
    void *blank = guarded_allocate(SECO_WORKSPACE_ALIGNMENT);
    for (int fill = 0; fill <= 0xFF; fill++) {
        memset(blank, fill, SECO_WORKSPACE_ALIGNMENT);
        every_call_refuses(blank, SECO_ERROR_NOT_SET_UP);
    }
    guarded_free(blank, SECO_WORKSPACE_ALIGNMENT);
}

static void the_other_vehicle(seco_workspace *workspace) {
    OTHER(problem) other = SIZED(OTHER(problem));
    OTHER(point) other_point = SIZED(OTHER(point));
    EXPECT_OK(OTHER(defaults)(&other));
    EXPECT_EQUAL(OTHER(update)(workspace, &other, NULL), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(OTHER(begin_replan)(workspace, &other_point, NULL), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(OTHER(get_node)(workspace, 0, &other_point), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(OTHER(sample)(workspace, 0, &other_point), SECO_ERROR_WRONG_VEHICLE);
}

/* Passes `bad` in place of each required struct. */
static void every_struct_refuses(fixture solved, void *bad, seco_error expected) {
    seco_workspace *workspace = solved.workspace;
    size_t bytes = 0;
    EXPECT_EQUAL(seco_get_heap_usage(bad), expected);
    EXPECT_EQUAL(seco_settings_defaults(bad), expected);
    EXPECT_EQUAL(seco_configure(workspace, bad, &fault), expected);
    EXPECT_TEXT(fault.field, "settings");
    EXPECT_EQUAL(seco_solve(workspace, bad), expected);
    EXPECT_EQUAL(seco_step(workspace, 1, bad), expected);
    EXPECT_EQUAL(seco_finish(workspace, bad), expected);
    EXPECT_EQUAL(seco_get_report(workspace, bad), expected);
    EXPECT_EQUAL(seco_get_check(workspace, 0, bad), expected);
    EXPECT_EQUAL(seco_get_iteration(workspace, 0, bad), expected);
    EXPECT_EQUAL(API(defaults)(bad), expected);
    EXPECT_EQUAL(API(workspace_size)(bad, &bytes, NULL), expected);
    EXPECT_EQUAL(API(setup)(workspace, solved.bytes, bad, NULL, &fault), expected);
    EXPECT_TEXT(fault.field, "problem");
    EXPECT_EQUAL(API(update)(workspace, bad, NULL), expected);
    EXPECT_EQUAL(API(begin_replan)(workspace, bad, &fault), expected);
    EXPECT_TEXT(fault.field, "now");
    EXPECT_EQUAL(API(get_node)(workspace, 0, bad), expected);
    EXPECT_EQUAL(API(sample)(workspace, 0, bad), expected);
}

static void bad_structs(fixture solved) {
    every_struct_refuses(solved, NULL, SECO_ERROR_NULL);
    EXPECT_EQUAL(API(workspace_size)(&problem, NULL, NULL), SECO_ERROR_NULL);

    /* Only the size field exists: a call that trusted it would hit the guard page. */
    size_t *stub = guarded_allocate(sizeof *stub), bytes;
    const size_t sizes[] = {0,       sizeof *stub, sizeof problem - 8, sizeof problem + 8, sizeof problem + (1ul << 32),
                            SIZE_MAX};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        void *bad = stub;
        *stub = sizes[i];
        every_struct_refuses(solved, bad, SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(API(setup)(solved.workspace, solved.bytes, &problem, bad, NULL), SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(API(setup)(solved.workspace, solved.bytes, &problem, NULL, bad), SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(API(workspace_size)(&problem, &bytes, bad), SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(API(update)(solved.workspace, &problem, bad), SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(API(begin_replan)(solved.workspace, &point, bad), SECO_ERROR_STRUCT_SIZE);
        EXPECT_EQUAL(seco_configure(solved.workspace, &settings, bad), SECO_ERROR_STRUCT_SIZE);
    }
    guarded_free(stub, sizeof *stub);
}

static void bad_arguments(fixture solved) {
    const seco_report counts = report_of(solved);
    EXPECT_EQUAL(API(get_node)(solved.workspace, -1, &point), SECO_ERROR_INDEX);
    EXPECT_EQUAL(API(get_node)(solved.workspace, counts.node_count, &point), SECO_ERROR_INDEX);
    EXPECT_EQUAL(seco_get_check(solved.workspace, INT32_MIN, &check), SECO_ERROR_INDEX);
    EXPECT_EQUAL(seco_get_check(solved.workspace, counts.check_count, &check), SECO_ERROR_INDEX);
    EXPECT_EQUAL(seco_get_iteration(solved.workspace, -1, &iteration), SECO_ERROR_INDEX);
    EXPECT_EQUAL(seco_get_iteration(solved.workspace, counts.history_count, &iteration), SECO_ERROR_INDEX);
    EXPECT_EQUAL(API(sample)(solved.workspace, NAN, &point), SECO_ERROR_INVALID_INPUT);
    EXPECT_EQUAL(API(sample)(solved.workspace, INFINITY, &point), SECO_ERROR_INVALID_INPUT);
    EXPECT_EQUAL(seco_step(solved.workspace, 0, &report), SECO_ERROR_INVALID_INPUT);
}

static void bad_grids(fixture solved) {
    problem_t changed = problem;
    changed.GRID_COUNT++;
    EXPECT_EQUAL(API(update)(solved.workspace, &changed, &fault), SECO_ERROR_INVALID_INPUT);
    EXPECT(strncmp(fault.field, "grid", 4) == 0);
    changed.GRID_COUNT = problem.GRID_COUNT + SECO_MAX_NODES + 1 - report_of(solved).node_count;
    EXPECT_EQUAL(API(setup)(solved.workspace, SIZE_MAX, &changed, NULL, &fault), SECO_ERROR_INVALID_INPUT);
    EXPECT(strncmp(fault.field, "grid", 4) == 0);
}

static void calls_out_of_order(fixture solved) {
    report = report_of(solved);
    EXPECT_EQUAL(seco_step(solved.workspace, 1, &report), SECO_ERROR_NOT_RUNNING);
    EXPECT(report.status == SECO_STATUS_UNSOLVED && !report.has_new_plan && report.size == sizeof report);

    const fixture fresh = open_default();
    EXPECT_EQUAL(seco_finish(fresh.workspace, &report), SECO_ERROR_NOT_RUNNING);
    EXPECT_EQUAL(API(get_node)(fresh.workspace, 0, &point), SECO_ERROR_NO_PLAN);
    EXPECT_EQUAL(API(sample)(fresh.workspace, 0, &point), SECO_ERROR_NO_PLAN);
    EXPECT_OK(seco_begin_solve(fresh.workspace));
    EXPECT_OK(API(update)(fresh.workspace, &problem, &fault));
    EXPECT(fault.field[0] == '\0' && fault.reason[0] == '\0');
    EXPECT_EQUAL(seco_step(fresh.workspace, 1, &report), SECO_ERROR_NOT_RUNNING);
    close_fixture(fresh);
}

int main(void) {
    const fixture solved = open_solved();
    problem = V(defaults)();
    settings = default_settings();
    point = V(sample)(solved, 1);
    void *before = memcpy(guarded_allocate(solved.bytes), solved.workspace, solved.bytes);

    bad_workspaces(solved);
    the_other_vehicle(solved.workspace);
    bad_structs(solved);
    bad_arguments(solved);
    bad_grids(solved);
    calls_out_of_order(solved);

    EXPECT(memcmp(before, solved.workspace, solved.bytes) == 0);
    close_fixture(solved);
    return 0;
}
