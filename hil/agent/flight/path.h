/* What the tracker follows: the last good plan, and then the flare. */
#ifndef HIL_PATH_H
#define HIL_PATH_H

#include "flight/flare.h"
#include "flight/planner.h"
#include "flight/tracker.h"

/**
 * Fills the tracker's path from `time` on. Where the plan's controls jump into a new phase, as at ignition and
 * downselection, the path's do so `lead` seconds earlier, to make up for the engines' lag.
 */
void path_trace(const planner *plans, const flare *ending, double lead, double time, tracker *tracking);

#endif
