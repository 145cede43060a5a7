#include "flight/path.h"

#include <math.h>
#include <string.h>

/* All in seconds. */
static const double longest_step = 0.08, shortest_step = 1e-3;
static const double past_touchdown = 0.6;

/* Equal steps that end exactly on the boundary, so that no stage straddles a jump in the controls. */
static double step_toward(double time, double boundary) {
    double left = boundary - time;
    return left > longest_step ? time + left / ceil(left / longest_step) : boundary;
}

/* Gives the point at `time` on the way to `node`, and returns the time of the next point. */
static double approach(const planner *plans, const plan_point *node, double lead, double time, plan_point *point) {
    *point = planner_sample(plans, time);
    if (!point->held || point->phase == node->phase)
        return step_toward(time, node->time);
    if (node->time - lead - time > shortest_step)
        return step_toward(time, node->time - lead);
    point->phase = node->phase;
    memcpy(point->controls, node->controls, sizeof point->controls);
    return step_toward(time, node->time);
}

void path_trace(const planner *plans, const flare *ending, double lead, double time, tracker *tracking) {
    plan_point node = {0};
    tracking->count = 0;
    for (int32_t index = 0; index < plans->node_count && tracking->count < TRACKER_POINTS; index++) {
        node = planner_node(plans, index);
        while (node.time - time > shortest_step && tracking->count < TRACKER_POINTS)
            time = approach(plans, &node, lead, time, &tracking->path[tracking->count++]);
        time = fmax(time, node.time);
    }
    double end = fmax(node.time + ending->duration, time + past_touchdown) + past_touchdown;
    for (; time < end && tracking->count < TRACKER_POINTS; time += longest_step)
        tracking->path[tracking->count++] = flare_sample(ending, &node, time);
}
