/* What the machine says about itself. */
#ifndef HIL_BOARD_H
#define HIL_BOARD_H

#include "protocol/wire.h"

/** Writes status lines for the CPU, kernel, governor, temperature and page faults. What is unknown is left out. */
void board_describe(wire_writer *status);

#endif
