/* One run with one harness: turns each request into its reply. */
#ifndef HIL_SESSION_H
#define HIL_SESSION_H

#include "flight/pilot.h"
#include "system/realtime.h"
#include "system/transport.h"

typedef struct session {
    transport link;
    link_counts counts;
    sequence_window received;
    realtime_outcome realtime;
    wake_timer timer;
    uint32_t wake_up_ns; /**< Measured and not yet sent. */

    frame reply; /**< Kept, so that a request sent twice is carried out once. */
    uint8_t reply_payload[FRAME_MAX_PAYLOAD];

    bool flying;
    bool over;
    pilot pilot;
} session;

/** Answers one packet, and after a command has gone out, does that cycle's share of the guidance. */
void session_receive(session *self, const uint8_t *packet, size_t count);

#endif
