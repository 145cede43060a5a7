/* QEMU's virt board has RAM from 0x40000000, and puts its device tree at the start of it. */
ENTRY(_start)
PHDRS { code PT_LOAD; data PT_LOAD; }
SECTIONS {
    . = 0x40200000;
    .text : { *(.text.start) *(.text .text.*) } :code
    .rodata : { *(.rodata .rodata.* .note.*) }
    .data : ALIGN(4096) { *(.data .data.* .got .got.*) } :data
    .bss : ALIGN(64) {
        bss_start = .;
        *(.bss .bss.*)
        . = ALIGN(16);
        bss_end = .;
        . += 64K;
        stack_top = .;
    }
    /DISCARD/ : { *(.eh_frame) }
}
