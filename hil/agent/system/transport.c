#include "system/transport.h"

#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static char location[256];

typedef union socket_address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} socket_address;

/* getaddrinfo would do this, but needs shared libraries in a static program. IPv6 may end in %INTERFACE. */
static socket_address parse_address(const char *text, uint16_t port) {
    socket_address address = {.v4 = {.sin_family = AF_INET, .sin_port = htons(port)}};
    if (inet_aton(text, &address.v4.sin_addr))
        return address;

    char host[INET6_ADDRSTRLEN + 1];
    const char *zone = strchrnul(text, '%');
    snprintf(host, sizeof host, "%.*s", (int)(zone - text), text);
    address.v6 = (struct sockaddr_in6){.sin6_family = AF_INET6, .sin6_port = htons(port)};
    if (inet_pton(AF_INET6, host, &address.v6.sin6_addr) != 1)
        errx(2, "--bind must be a numeric IPv4 or IPv6 address");
    if (*zone++ == '%') {
        const bool is_number = zone[strspn(zone, "0123456789")] == '\0';
        address.v6.sin6_scope_id = is_number ? (uint32_t)strtoul(zone, NULL, 10) : if_nametoindex(zone);
        if (address.v6.sin6_scope_id == 0)
            errx(2, "--bind names the interface '%s', which this machine does not have", zone);
    }
    return address;
}

/* The location leaves out the interface, whose name would mean nothing to the harness's machine. */
static void open_udp(transport *link, const options *chosen) {
    socket_address address = parse_address(chosen->address, (uint16_t)chosen->port);
    const bool is_v4 = address.any.sa_family == AF_INET;
    socklen_t length = is_v4 ? sizeof address.v4 : sizeof address.v6;
    link->descriptor = socket(address.any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK, 0);
    if (link->descriptor < 0 || bind(link->descriptor, &address.any, length) != 0)
        err(1, "cannot listen on --bind %s --port %d", chosen->address, chosen->port);

    char host[INET6_ADDRSTRLEN];
    getsockname(link->descriptor, &address.any, &length);
    inet_ntop(address.any.sa_family, is_v4 ? (void *)&address.v4.sin_addr : &address.v6.sin6_addr, host, sizeof host);
    snprintf(location, sizeof location, "udp %s %u", host, ntohs(is_v4 ? address.v4.sin_port : address.v6.sin6_port));
}

static speed_t line_speed(int baud) {
    static const struct {
        int baud;
        speed_t speed;
    } known[] = {{115200, B115200},   {230400, B230400},   {460800, B460800},  {921600, B921600},
                 {1000000, B1000000}, {2000000, B2000000}, {3000000, B3000000}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (known[i].baud == baud)
            return known[i].speed;
    errx(2, "--baud must be 115200, 230400, 460800, 921600, 1000000, 2000000 or 3000000");
}

static void open_serial(transport *link, const options *chosen) {
    speed_t speed = line_speed(chosen->baud);
    struct termios mode;
    link->descriptor = open(chosen->serial, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (link->descriptor < 0 || tcgetattr(link->descriptor, &mode) != 0)
        err(2, "cannot use --serial %s", chosen->serial);
    cfmakeraw(&mode);
    mode.c_cflag = (mode.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CSTOPB | CRTSCTS);
    mode.c_iflag &= ~(tcflag_t)IXOFF;
    if (cfsetspeed(&mode, speed) != 0 || tcsetattr(link->descriptor, TCSAFLUSH, &mode) != 0)
        err(2, "cannot set --baud %d on %s", chosen->baud, chosen->serial);

    /* Holding a new pseudo-terminal's far end open keeps it from hanging up before the harness arrives. */
    const char *far_end = unlockpt(link->descriptor) == 0 ? ptsname(link->descriptor) : NULL;
    if (far_end != NULL && open(far_end, O_RDWR | O_NOCTTY) < 0)
        err(1, "cannot open %s", far_end);
    snprintf(location, sizeof location, "serial %s", far_end != NULL ? far_end : chosen->serial);
}

const char *transport_open(transport *link, const options *chosen) {
    *link = (transport){.serial = chosen->serial != NULL};
    (link->serial ? open_serial : open_udp)(link, chosen);
    return location;
}

static size_t receive_datagram(transport *link) {
    struct sockaddr_storage sender = {0};
    socklen_t length = sizeof sender;
    ssize_t count =
        recvfrom(link->descriptor, link->datagram, sizeof link->datagram, 0, (struct sockaddr *)&sender, &length);
    if (count < 0)
        return 0;
    if (link->peer_chosen && memcmp(&sender, &link->peer, sizeof sender) != 0) {
        link->foreign++;
        return 0;
    }
    link->peer = sender;
    link->peer_length = length;
    return (size_t)count;
}

static size_t receive_from_line(transport *link) {
    for (;;) {
        while (link->line_next < link->line_length) {
            size_t length = slip_decode(&link->slip, link->line[link->line_next++]);
            if (length > 0)
                return length;
        }
        ssize_t count = read(link->descriptor, link->line, sizeof link->line);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return 0;
        if (count <= 0)
            errx(1, "the serial line hung up");
        link->line_length = (size_t)count;
        link->line_next = 0;
    }
}

size_t transport_receive(transport *link, const uint8_t **packet) {
    *packet = link->serial ? link->slip.packet : link->datagram;
    return link->serial ? receive_from_line(link) : receive_datagram(link);
}

void transport_choose_peer(transport *link) {
    link->peer_chosen = true;
}

void transport_send(transport *link, const uint8_t *packet, size_t count) {
    uint8_t line[SLIP_MAX_BYTES];
    ssize_t sent = link->serial
                       ? write(link->descriptor, line, slip_encode(packet, count, line))
                       : sendto(link->descriptor, packet, count, 0, (struct sockaddr *)&link->peer, link->peer_length);
    (void)sent;
}
