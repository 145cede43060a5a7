/* Packets over UDP or a serial line, to and from one peer. */
#ifndef HIL_TRANSPORT_H
#define HIL_TRANSPORT_H

#include "protocol/slip.h"
#include "system/options.h"

#include <sys/socket.h>

typedef struct transport {
    int descriptor;
    bool serial;
    uint64_t foreign; /**< Datagrams ignored because another peer came first. */

    struct sockaddr_storage peer;
    socklen_t peer_length;
    bool peer_chosen;
    uint8_t datagram[FRAME_MAX_BYTES + 1];

    slip_decoder slip;
    uint8_t line[512];
    size_t line_length, line_next;
} transport;

/** Opens the link, or exits with a message. Returns where the harness finds it, such as "udp 127.0.0.1 40000". */
const char *transport_open(transport *link, const options *chosen);

/** Returns the next packet's length, or zero if none is waiting. It never blocks. */
size_t transport_receive(transport *link, const uint8_t **packet);

/** Makes the sender of the last packet the only peer from now on. */
void transport_choose_peer(transport *link);

/** A packet that the link cannot take is lost, as it could be on the way. */
void transport_send(transport *link, const uint8_t *packet, size_t count);

#endif
