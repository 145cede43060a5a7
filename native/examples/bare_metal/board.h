/* A console and a power switch, on QEMU's virt board. */
#ifndef BOARD_H
#define BOARD_H

void print(const char *text);

/* As printf's "%*.*f" would, for up to 17 digits. */
void print_number(double value, int width, int decimals);

_Noreturn void power_off(void);

#endif
