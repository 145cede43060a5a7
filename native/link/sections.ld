/* Gives the compiler's sections the usual names, which every board's linker script already places. */
SECTIONS {
    .text : { *(.text .text.* __managedcode __unbox) }
    .rodata : { *(.rodata .dotnet_eh_table) }
    .data : { *(.data __modules) }
}
