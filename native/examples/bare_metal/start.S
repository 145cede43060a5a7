/* Brings a Cortex-A53 from reset at EL1 to main, with what libseco needs: floating point, and RAM as normal memory. */
    .section .text.start, "ax"
    .globl _start
_start:
    ldr x0, =stack_top
    mov sp, x0

    mov x0, #(3 << 20)          /* Do not trap floating point and NEON. */
    msr cpacr_el1, x0

    /* With the MMU off all memory is device memory, where the library's unaligned accesses fault. */
    mov x0, #0xFF00             /* Attribute 0 is device memory, and 1 is normal and cached. */
    msr mair_el1, x0
    ldr x0, =0x803520           /* 4 GiB of addresses from TTBR0 alone, with cached walks. */
    msr tcr_el1, x0
    ldr x0, =translation_table
    msr ttbr0_el1, x0
    tlbi vmalle1
    dsb sy
    isb
    mrs x0, sctlr_el1
    mov x1, #0x1005             /* The MMU and both caches on, */
    orr x0, x0, x1
    bic x0, x0, #2              /* and alignment checks off. */
    msr sctlr_el1, x0
    isb

    ldr x0, =bss_start
    ldr x1, =bss_end
1:  cmp x0, x1
    b.hs 2f
    stp xzr, xzr, [x0], #16
    b 1b
2:  bl main

    .globl power_off
power_off:
    ldr w0, =0x84000008         /* PSCI's SYSTEM_OFF. */
    hvc #0
    b power_off

    .section .rodata
    .balign 4096
translation_table:              /* Two blocks of 1 GiB, each at its own address. */
    .quad 0x00000000 | 0x401 | 3 << 53    /* Devices, never executed. */
    .quad 0x40000000 | 0x705              /* RAM. */
    .quad 0, 0

    .section .note.GNU-stack, "", %progbits
